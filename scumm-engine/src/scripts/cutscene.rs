//! Cutscenes, and the overrides that let the player skip them.

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use super::Slot;
use crate::limits::CUTSCENES;

/// A cutscene that has begun and not ended.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Cutscene {
    /// The first argument of its start hook, which its end hook gets too.
    pub(crate) kind: i32,
    /// Its way out, while it can be skipped.
    pub(crate) escape: Option<Override>,
}

/// The script to wake when the player skips a cutscene, and the offset at which it goes on.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Override {
    pub(crate) slot: Slot,
    pub(crate) offset: u32,
}

/// The open cutscenes, one inside another.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Cutscenes {
    /// An override also works outside any cutscene, and is kept here.
    outside: Cutscene,
    open: Vec<Cutscene>,
    /// The script that is beginning a cutscene. The start hook's freeze passes it by.
    pub(crate) beginning: Option<Slot>,
}

impl Cutscenes {
    /// Opens a cutscene for the script in a slot.
    pub(crate) fn begin(&mut self, kind: i32, script: Option<Slot>) -> Result<(), Fault> {
        if self.open.len() >= CUTSCENES {
            return Err(fault!(
                "cutscenes are nested too deeply: the limit is {CUTSCENES}"
            ));
        }
        self.open.push(Cutscene { kind, escape: None });
        self.beginning = script;
        Ok(())
    }

    /// Closes the innermost cutscene.
    pub(crate) fn end(&mut self) -> Result<Cutscene, Fault> {
        self.open.pop().ok_or_else(|| fault!("no cutscene is open"))
    }

    /// Every way out that is open.
    pub(crate) fn escapes(&self) -> impl Iterator<Item = Override> {
        let all = self.open.iter().chain([&self.outside]);
        all.filter_map(|cutscene| cutscene.escape)
    }

    /// The cutscene that overrides and skips apply to.
    pub(crate) fn innermost(&mut self) -> &mut Cutscene {
        self.open.last_mut().unwrap_or(&mut self.outside)
    }
}
