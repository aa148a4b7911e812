//! Where v6's instructions for talk, verbs and the cursor add to the engine's.

use scumm_engine::Engine;
use scumm_engine::talk::PrintSlot;
use scumm_engine::verbs::VerbChange;
use vm_core::Fault;

use crate::Scumm6;

impl Scumm6 {
    /// The engine, after any change of speaker.
    pub(crate) fn speaking(&mut self, speaker: Option<i32>) -> &mut Engine {
        if let Some(speaker) = speaker {
            self.engine.set_speaker(speaker);
        }
        &mut self.engine
    }

    pub(crate) fn talk(&mut self, actor: i32, message: &[u8]) -> Result<(), Fault> {
        self.speaking(Some(actor)).print_begin(PrintSlot::Talk);
        self.engine.print_text(PrintSlot::Talk, message)
    }

    pub(crate) fn change_verb(&mut self, change: VerbChange) {
        self.engine.change_verb(self.selected.verb_slot, change);
    }

    /// Every instruction of the cursor's family ends by copying two counts to globals.
    pub(crate) fn cursor<T>(&mut self, change: impl FnOnce(&mut Engine) -> T) -> T {
        let result = change(&mut self.engine);
        self.engine.publish_input_state();
        result
    }
}
