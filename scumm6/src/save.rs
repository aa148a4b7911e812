//! What v6 keeps outside the engine: how it starts, and how it goes into a save.

use scumm_engine::save::OwnState;
use vm_core::save::{self, SaveError};

use crate::arrays::Arrays;
use crate::machine::{Scumm6, Selected};
use crate::stack::Stack;

/// The parts of the machine that the engine does not know.
pub(crate) struct Own<'a> {
    pub stack: &'a mut Stack,
    pub arrays: &'a mut Arrays,
    pub selected: &'a mut Selected,
}

impl OwnState for Own<'_> {
    fn encode(&self) -> Vec<u8> {
        save::encode(&(&self.stack, &self.arrays, &self.selected))
    }

    fn decode(&mut self, bytes: &[u8]) -> Result<(), SaveError> {
        let (stack, arrays, selected): (_, Arrays, _) = save::decode(bytes)?;
        if !arrays.could_replace(self.arrays) {
            return Err(SaveError::Damaged("its arrays do not fit this game".into()));
        }
        (*self.stack, *self.arrays, *self.selected) = (stack, arrays, selected);
        Ok(())
    }
}

impl Scumm6 {
    pub(crate) fn encode(&self) -> Vec<u8> {
        save::encode(&(
            self.engine.save(),
            save::encode(&(&self.stack, &self.arrays, &self.selected)),
        ))
    }

    /// A refused state changes nothing.
    pub(crate) fn decode_state(&mut self, bytes: &[u8]) -> Result<(), SaveError> {
        let (engine_bytes, own_bytes): (Vec<u8>, Vec<u8>) = save::decode(bytes)?;
        let mut loaded = self.clone();
        let Scumm6 {
            engine,
            stack,
            arrays,
            selected,
        } = &mut loaded;
        engine.restore(&engine_bytes)?;
        Own {
            stack,
            arrays,
            selected,
        }
        .decode(&own_bytes)?;
        *self = loaded;
        Ok(())
    }
}
