//! What v6 keeps outside the engine: how it starts, and how it goes into a save.

use scumm_engine::save::OwnState;
use scumm_engine::variables::{Var, system};
use scumm_engine::verbs::VerbSlot;
use serde::{Deserialize, Serialize};
use vm_core::Fault;
use vm_core::save::{self, SaveError};

use crate::Scumm6;
use crate::arrays::{Arrays, Element};
use crate::stack::Stack;

/// What the `actor.` and `verb.` families act on.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Selected {
    pub actor: i32,
    pub verb: i32,
    pub verb_slot: VerbSlot,
}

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
    /// Makes the arrays that the index file lists. All hold words, whatever type it gives.
    pub(crate) fn define_first_arrays(&mut self) -> Result<(), Fault> {
        let data = self.engine.data.clone();
        data.container
            .index()
            .arrays()
            .iter()
            .try_for_each(|entry| {
                let [last_row, last_column] = entry.bounds.map(i32::from);
                self.define_array(
                    Var::from_word(entry.variable),
                    Element::Word,
                    last_row,
                    last_column,
                )
            })
    }

    pub(crate) fn restart(&mut self) -> Result<(), Fault> {
        self.engine.restart()?;
        // The player's choice of speech or text is written before the first boot only.
        self.engine.vars[system::VOICE_MODE] = 0;
        self.arrays = Arrays::new(self.engine.data.sizes.arrays);
        self.define_first_arrays()
    }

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
