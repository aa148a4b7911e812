//! The numbered strings that scripts build and messages quote.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::limits::STRINGS;
use crate::message;

/// Byte buffers by number. A copy of the engine shares each until it is written.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Strings {
    table: BTreeMap<u16, Arc<Vec<u8>>>,
}

impl Strings {
    /// The whole buffer of string `id`, with any zeros in it.
    pub fn get(&self, id: i32) -> Option<&[u8]> {
        let id = u16::try_from(id).ok()?;
        let buffer = self.table.get(&id)?;
        Some(buffer.as_slice())
    }

    /// The whole buffer of string `id`, to change.
    pub fn get_mut(&mut self, id: i32) -> Option<&mut [u8]> {
        let id = u16::try_from(id).ok()?;
        let buffer = self.table.get_mut(&id)?;
        Some(Arc::make_mut(buffer).as_mut_slice())
    }

    /// The text of string `id`, without its closing zero.
    pub fn text(&self, id: i32) -> Option<&[u8]> {
        self.get(id).map(message::text)
    }

    /// The text of a string that a script relies on having.
    pub(crate) fn existing_text(&self, id: i32) -> Result<&[u8], Fault> {
        self.text(id)
            .ok_or_else(|| fault!("string {id} does not exist"))
    }

    /// Makes `bytes` the buffer of string `id`.
    pub fn set(&mut self, id: i32, bytes: Vec<u8>) -> Result<(), Fault> {
        if !(0..STRINGS as i32).contains(&id) {
            return Err(fault!("string {id} is out of range: there are {STRINGS}"));
        }
        self.table.insert(id as u16, Arc::new(bytes));
        Ok(())
    }

    /// Makes string `id` hold `text` and a closing zero.
    pub fn set_text(&mut self, id: i32, text: &[u8]) -> Result<(), Fault> {
        self.set(id, [text, &[0]].concat())
    }

    /// Forgets string `id`.
    pub fn free(&mut self, id: i32) {
        if let Ok(id) = id.try_into() {
            self.table.remove(&id);
        }
    }
}
