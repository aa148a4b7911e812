//! Cutscenes, and the overrides that let the player skip them.

use serde::{Deserialize, Serialize};
use vm_core::{Fault, Flow, fault};

use super::Slot;
use crate::Engine;
use crate::limits::CUTSCENES;
use crate::schedule::Work;
use crate::variables::system;

/// The length of the jump that follows `beginOverride`, in both versions.
const JUMP_BYTES: u32 = 3;

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Cutscene {
    /// The first argument of its start hook, which its end hook gets too.
    kind: i32,
    /// The script to wake when the player skips, and where.
    escape: Option<(Slot, u32)>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Cutscenes {
    /// An override also works outside any cutscene, and is kept here.
    outside: Cutscene,
    open: Vec<Cutscene>,
    /// The script that is beginning a cutscene. The start hook's freeze passes it by.
    pub(crate) beginning: Option<Slot>,
}

impl Cutscenes {
    fn innermost(&mut self) -> &mut Cutscene {
        self.open.last_mut().unwrap_or(&mut self.outside)
    }
}

// ANCHOR: cutscene
impl Engine {
    /// Opens a cutscene. All that this means for the player is up to the game's start hook.
    pub fn begin_cutscene(&mut self, arguments: &[i32]) -> Result<(), Fault> {
        if self.cutscenes.open.len() >= CUTSCENES {
            return Err(fault!(
                "cutscenes are nested too deeply: the limit is {CUTSCENES}"
            ));
        }
        self.cutscenes.open.push(Cutscene {
            kind: arguments.first().copied().unwrap_or(0),
            escape: None,
        });
        self.cutscenes.beginning = self.threads.current;
        self.count_cutscenes(self.threads.current, 1);
        self.then(&[Work::CutsceneBegun])?;
        self.run_hook(system::CUTSCENE_START_SCRIPT, arguments)
    }

    /// Closes the innermost cutscene, and runs the end hook.
    pub fn end_cutscene(&mut self) -> Result<(), Fault> {
        let ended = self
            .cutscenes
            .open
            .pop()
            .ok_or_else(|| fault!("no cutscene is open"))?;
        self.count_cutscenes(
            self.threads.current,
            if ended.escape.is_some() { -2 } else { -1 },
        );
        self.vars[system::OVERRIDE] = 0;
        self.run_hook(system::CUTSCENE_END_SCRIPT, &[ended.kind])
    }

    /// Remembers the jump that comes next as the way out of this cutscene, and steps over it.
    pub fn begin_override(&mut self) -> Flow {
        self.cutscenes.innermost().escape =
            self.threads.current.map(|slot| (slot, self.threads.pc));
        self.vars[system::OVERRIDE] = 0;
        Flow::jump(self.threads.pc.saturating_add(JUMP_BYTES))
    }

    /// From here on the cutscene cannot be skipped.
    pub fn end_override(&mut self) {
        self.cutscenes.innermost().escape = None;
        self.vars[system::OVERRIDE] = 0;
    }

    /// The player skips: the script wakes at its way out, whatever it was waiting for.
    pub(crate) fn skip_cutscene(&mut self) {
        let Some((slot, offset)) = self.cutscenes.innermost().escape.take() else {
            return;
        };
        let thread = &mut self.threads[slot];
        (thread.at.offset, thread.delay, thread.frozen) = (offset, None, 0);
        self.count_cutscenes(Some(slot), -1);
        self.vars[system::OVERRIDE] = 1;
    }
    // ANCHOR_END: cutscene

    fn count_cutscenes(&mut self, slot: Option<Slot>, change: i8) {
        if let Some(slot) = slot {
            self.threads[slot].cutscenes =
                self.threads[slot].cutscenes.saturating_add_signed(change);
        }
    }
}
