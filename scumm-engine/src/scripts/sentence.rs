//! Sentences, such as "use the key with the door", that wait for the game's sentence script to
//! carry them out.

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::limits::SENTENCES;

/// A verb, and the one or two objects that it is for.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Sentence {
    pub(crate) verb: u8,
    pub(crate) first_object: u16,
    /// It is 0 if the verb takes only one.
    pub(crate) second_object: u16,
    /// How many freezes are still to be undone.
    frozen: u8,
}

impl Sentence {
    /// Whether it uses a thing with itself. The engine drops such a sentence without a word.
    pub(crate) fn is_reflexive(self) -> bool {
        self.second_object != 0 && self.first_object == self.second_object
    }
}

/// A stack: the newest goes first, so a sentence can put off its own work until another is done.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Sentences(Vec<Sentence>);

impl Sentences {
    pub(crate) fn push(
        &mut self,
        verb: u8,
        first_object: u16,
        second_object: u16,
    ) -> Result<(), Fault> {
        if self.0.len() >= SENTENCES {
            return Err(fault!(
                "too many sentences are waiting: the limit is {SENTENCES}"
            ));
        }
        self.0.push(Sentence {
            verb,
            first_object,
            second_object,
            frozen: 0,
        });
        Ok(())
    }

    /// Whether the newest sentence can be carried out.
    pub(crate) fn has_one_ready(&self) -> bool {
        self.0.last().is_some_and(|sentence| sentence.frozen == 0)
    }

    pub(crate) fn pop(&mut self) -> Option<Sentence> {
        self.0.pop()
    }

    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    /// Holds back the sentences that wait. Later ones are not affected.
    pub(crate) fn freeze(&mut self) {
        for sentence in &mut self.0 {
            sentence.frozen = sentence.frozen.saturating_add(1);
        }
    }

    /// Undoes one freeze.
    pub(crate) fn unfreeze(&mut self) {
        for sentence in &mut self.0 {
            sentence.frozen = sentence.frozen.saturating_sub(1);
        }
    }
}
