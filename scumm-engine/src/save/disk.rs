//! What the original engine would have written to disk for its scripts: the game's own saves, by
//! slot, and strings that outlive a restart.
//!
//! All of it is part of the state, so a run never depends on a file. A host that wants it to outlast
//! the run keeps what is [written](vm_core::Outbox::write_file), and hands that to a later run as
//! input.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use vm_core::save;
use vm_core::{Fault, fault};

use crate::limits::STRINGS;

/// How the host's name for a slot begins. The slot's number follows.
const SLOT_FILE: &str = "slot-";
/// The same for a string. The script's name for it follows, in hex, since it may be any bytes.
const STRING_FILE: &str = "string-";

/// What a script has asked for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Request {
    Save,
    Load,
}

/// The game's own save: the engine and the machine's own state, each as bytes.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Snapshot {
    #[serde(with = "serde_bytes")]
    pub(crate) engine: Vec<u8>,
    #[serde(with = "serde_bytes")]
    pub(crate) machine: Vec<u8>,
}

/// The game's disk. Its own load leaves this as it is.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct GameSaves {
    /// The save or load that is to happen once the scripts have had their turns.
    pub(crate) request: Option<Request>,
    /// The slot that it is for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) requested_slot: Option<u8>,
    /// The game as it last saved itself.
    pub(crate) snapshot: Option<Arc<Snapshot>>,
    /// The slot that holds that. Without one, it answers for any slot.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    snapshot_slot: Option<u8>,
    /// The saves in the other slots.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    other_slots: BTreeMap<u8, Arc<Snapshot>>,
    /// Strings that outlive a load or a restart, such as Indy's best score, by file name.
    files: BTreeMap<Vec<u8>, Vec<u8>>,
}

impl GameSaves {
    pub(crate) fn wants_to_load(&self) -> bool {
        self.request == Some(Request::Load)
    }

    pub(crate) fn write_slot(&mut self, slot: Option<u8>, snapshot: Snapshot) {
        if let (Some(last_slot), Some(last)) = (self.snapshot_slot, self.snapshot.take()) {
            self.other_slots.insert(last_slot, last);
        }
        self.other_slots.retain(|&other, _| Some(other) != slot);
        self.snapshot = Some(Arc::new(snapshot));
        self.snapshot_slot = slot;
    }

    /// The save in a slot, if there is one.
    pub(crate) fn read_slot(&mut self, slot: Option<u8>) -> Option<Arc<Snapshot>> {
        // The first load shows which slot a save that has none was meant for.
        if self.snapshot.is_some() && self.snapshot_slot.is_none() {
            self.snapshot_slot = slot;
        }
        match slot {
            Some(other) if slot != self.snapshot_slot => self.other_slots.get(&other).cloned(),
            _ => self.snapshot.clone(),
        }
    }

    /// Puts each save through `fit`, and keeps those for which that gives one.
    pub(crate) fn refit(&mut self, mut fit: impl FnMut(&Snapshot) -> Option<Snapshot>) {
        let mut fit = |snapshot: Arc<Snapshot>| fit(&snapshot).map(Arc::new);
        self.snapshot = self.snapshot.take().and_then(&mut fit);
        if self.snapshot.is_none() {
            self.snapshot_slot = None;
        }
        for (slot, snapshot) in std::mem::take(&mut self.other_slots) {
            self.other_slots
                .extend(fit(snapshot).map(|fitted| (slot, fitted)));
        }
    }

    pub(crate) fn write_file(&mut self, name: &[u8], text: &[u8]) -> Result<(), Fault> {
        if self.files.len() >= STRINGS {
            return Err(fault!("more than {STRINGS} strings have been put aside"));
        }
        self.files.insert(name.to_vec(), text.to_vec());
        Ok(())
    }

    pub(crate) fn read_file(&self, name: &[u8]) -> Option<&[u8]> {
        self.files.get(name).map(Vec::as_slice)
    }

    /// Takes a file that a host has kept. The game's last save stays as it is, since the game may be
    /// in a close-up that ends by loading it.
    pub(crate) fn put(&mut self, name: &str, hex: &str) -> Result<(), Fault> {
        let bytes =
            from_hex(hex).ok_or_else(|| fault!("a file's bytes are pairs of hex digits"))?;

        if let Some(Ok(slot)) = name.strip_prefix(SLOT_FILE).map(str::parse) {
            let snapshot = save::from_bytes(&bytes).map_err(|why| fault!("{why}"))?;
            if self.snapshot_slot != Some(slot) {
                self.other_slots.insert(slot, Arc::new(snapshot));
            }
            return Ok(());
        }
        match name.strip_prefix(STRING_FILE).and_then(from_hex) {
            Some(own_name) => self.write_file(&own_name, &bytes),
            None => Err(fault!("a SCUMM game has no file `{name}`")),
        }
    }
}

/// The name under which a host keeps a slot.
pub(crate) fn slot_file(slot: u8) -> String {
    format!("{SLOT_FILE}{slot}")
}

/// The name under which a host keeps a string.
pub(crate) fn string_file(name: &[u8]) -> String {
    format!("{STRING_FILE}{}", vm_core::hex(name, ""))
}

fn from_hex(text: &str) -> Option<Vec<u8>> {
    let (pairs, []) = text.as_bytes().as_chunks() else {
        return None;
    };
    let digit = |character: u8| char::from(character).to_digit(16);
    let byte = |&[high, low]: &[u8; 2]| Some((digit(high)? * 16 + digit(low)?) as u8);
    pairs.iter().map(byte).collect()
}
