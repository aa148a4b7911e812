//! Sentences: "use the key with the door", waiting for the game's sentence script to carry them out.

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::Engine;
use crate::limits::SENTENCES;
use crate::variables::system;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Sentence {
    verb: u8,
    objects: [u16; 2],
    frozen: u8,
}

/// A stack: the newest goes first, so a sentence can put off its own work until another is done.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Sentences(Vec<Sentence>);

impl Sentences {
    pub(crate) fn freeze(&mut self, freeze: bool) {
        for sentence in &mut self.0 {
            sentence.frozen = sentence
                .frozen
                .saturating_add_signed(if freeze { 1 } else { -1 });
        }
    }

    pub(crate) fn has_one_ready(&self) -> bool {
        self.0.last().is_some_and(|sentence| sentence.frozen == 0)
    }
}

impl Engine {
    /// Adds a sentence to those that wait.
    pub fn push_sentence(&mut self, verb: i32, first: i32, second: i32) -> Result<(), Fault> {
        if self.sentences.0.len() >= SENTENCES {
            return Err(fault!(
                "too many sentences are waiting: the limit is {SENTENCES}"
            ));
        }
        self.sentences.0.push(Sentence {
            verb: verb as u8,
            objects: [first as u16, second as u16],
            frozen: 0,
        });
        Ok(())
    }

    /// Drops the waiting sentences, the one being carried out, and this frame's click.
    pub fn stop_sentences(&mut self) -> Result<(), Fault> {
        self.sentences.0.clear();
        self.clear_clicks();
        self.stop_script(self.vars[system::SENTENCE_SCRIPT])
    }

    /// Whether a sentence is waiting or being carried out.
    pub fn sentence_is_busy(&self) -> bool {
        self.sentences.has_one_ready()
            || self
                .threads
                .bears_number(self.vars[system::SENTENCE_SCRIPT])
    }

    /// Hands the newest sentence to the sentence script, unless that is still at work on the last.
    pub(crate) fn run_next_sentence(&mut self) -> Result<(), Fault> {
        let script = self.vars[system::SENTENCE_SCRIPT];
        let at_work =
            |slot| i32::from(self.threads[slot].number) == script && self.threads[slot].frozen == 0;
        if !self.sentences.has_one_ready() || self.threads.live().any(at_work) {
            return Ok(());
        }
        match self.sentences.0.pop() {
            // Using a thing with itself is dropped without a word.
            Some(Sentence {
                verb,
                objects: [first, second],
                ..
            }) if second == 0 || first != second => self.run_hook(
                system::SENTENCE_SCRIPT,
                &[verb.into(), first.into(), second.into()],
            ),
            _ => Ok(()),
        }
    }
}
