//! The numbered strings that scripts build and messages quote.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::limits;
use crate::source::message;

/// The text at the start of `bytes`: up to the first zero that is not an escape's argument.
pub(crate) fn text(bytes: &[u8]) -> &[u8] {
    &bytes[..message::length(bytes).unwrap_or(bytes.len())]
}

/// Byte buffers by number. A copy of the engine shares each until it is written.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Strings {
    table: BTreeMap<u16, Arc<Vec<u8>>>,
}

impl Strings {
    /// The whole buffer of string `id`, with any zeros in it.
    pub fn get(&self, id: i32) -> Option<&[u8]> {
        self.table
            .get(&id.try_into().ok()?)
            .map(|bytes| bytes.as_slice())
    }

    /// The whole buffer of string `id`, to change.
    pub fn get_mut(&mut self, id: i32) -> Option<&mut [u8]> {
        self.table
            .get_mut(&id.try_into().ok()?)
            .map(|bytes| Arc::make_mut(bytes).as_mut_slice())
    }

    /// The text of string `id`, without its closing zero.
    pub fn text(&self, id: i32) -> Option<&[u8]> {
        self.get(id).map(text)
    }

    /// Makes `bytes` the buffer of string `id`.
    pub fn set(&mut self, id: i32, bytes: Vec<u8>) -> Result<(), Fault> {
        match u16::try_from(id) {
            Ok(id) if usize::from(id) < limits::STRINGS => self.table.insert(id, Arc::new(bytes)),
            _ => {
                return Err(fault!(
                    "string {id} is out of range: there are {}",
                    limits::STRINGS
                ));
            }
        };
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
