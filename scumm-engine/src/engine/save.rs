//! Saving and restoring the engine: for the host, and for the game's own save, load and restart
//! instructions.

use std::mem;
use std::sync::Arc;

use vm_core::save::{self, Identity, SaveError};
use vm_core::{Fault, Flow, Options};

use super::Engine;
use crate::actors::ActorId;
use crate::save::{OwnState, Request, Snapshot, read_engine, slot_file, string_file};
use crate::scripts::Start;
use crate::variables::system;

/// What scripts find in [`system::GAME_LOADED`] afterwards.
const SAVED: i32 = 201;
const LOADED: i32 = 203;
const LOAD_FAILED: i32 = 204;

impl Engine {
    /// Which game this is, for telling its saves from another's.
    pub fn identity(&self) -> Identity {
        let container = &self.data.container;
        Identity::new(&container.names().index, [container.data()])
    }

    /// The engine's whole state, as bytes.
    pub fn save(&self) -> Vec<u8> {
        save::to_bytes(self)
    }

    /// Goes on from bytes that [`Engine::save`] gave, in this release or any earlier one. A refused
    /// state changes nothing.
    pub fn restore(&mut self, bytes: &[u8]) -> Result<(), SaveError> {
        self.restore_state(read_engine(bytes)?)
    }

    /// Goes on from an engine that has been deserialised, as part of a machine's state. A refused
    /// one changes nothing.
    pub fn restore_state(&mut self, loaded: Engine) -> Result<(), SaveError> {
        let mut loaded = self.adopt(loaded)?;
        loaded.sound.keep_setting_of(&self.sound);
        loaded.sound.fit_to(&self.data);
        loaded.hides_subtitles = self.hides_subtitles;
        *self = loaded;
        Ok(())
    }

    /// Gives a saved state this game's files, if its tables are ones that can be indexed safely.
    fn adopt(&self, mut loaded: Engine) -> Result<Engine, SaveError> {
        let exists = |actor: ActorId| self.actors.id(actor.number()).is_some();
        let fits = loaded.actors.count() == self.actors.count()
            && exists(loaded.camera.subject)
            && loaded.tasks.actors().all(exists)
            && loaded.vars.global_count() == self.vars.global_count()
            && !loaded.verbs.is_empty();
        if !fits {
            return Err(SaveError::Damaged("its tables do not fit this game".into()));
        }
        loaded.data = Arc::clone(&self.data);
        Ok(loaded)
    }

    /// The game's own save (1) or load (2), which happens once this frame's scripts have had their
    /// turns.
    pub fn request_save_or_load(&mut self, kind: i32) {
        self.game_saves.request = match kind {
            0 => None,
            1 => Some(Request::Save),
            _ => Some(Request::Load),
        };
    }

    /// The same, for one of the game's slots. Only the low byte of its number counts.
    pub fn request_save_or_load_in(&mut self, kind: i32, slot: i32) {
        self.request_save_or_load(kind);
        self.game_saves.requested_slot = Some(slot as u8);
    }

    pub(super) fn serve_save_request(&mut self, own: &mut dyn OwnState) -> Result<(), Fault> {
        let slot = self.game_saves.requested_slot.take();
        match self.game_saves.request.take() {
            None => Ok(()),
            Some(Request::Save) => {
                self.take_snapshot(slot, own);
                self.vars[system::GAME_LOADED] = SAVED;
                Ok(())
            }
            Some(Request::Load) => {
                let mut snapshot = self.game_saves.read_slot(slot);
                if snapshot.is_none() && self.release().empty_slot_loads_last_save {
                    snapshot = self.game_saves.snapshot.clone();
                }
                let loaded =
                    snapshot.is_some_and(|snapshot| self.go_back_to(&snapshot, own).is_ok());
                self.vars[system::GAME_LOADED] = if loaded { LOADED } else { LOAD_FAILED };
                self.start_script(self.release().after_load_script, Start::default(), &[])
            }
        }
    }

    /// This and the next keep whole engines on the native stack. They stay out of line, or every
    /// step of every frame would have to make room for those.
    #[inline(never)]
    fn take_snapshot(&mut self, slot: Option<u8>, own: &dyn OwnState) {
        // The game's saves are set aside meanwhile, or each snapshot would hold all the earlier
        // ones.
        let mut game_saves = mem::take(&mut self.game_saves);
        let snapshot = Snapshot {
            engine: self.save(),
            machine: own.encode(),
        };
        if let Some(slot) = slot {
            self.outbox
                .write_file(slot_file(slot), &save::to_bytes(&snapshot));
        }
        game_saves.write_slot(slot, snapshot);
        self.game_saves = game_saves;
    }

    #[inline(never)]
    fn go_back_to(&mut self, snapshot: &Snapshot, own: &mut dyn OwnState) -> Result<(), SaveError> {
        let mut loaded = self.adopt(read_engine(&snapshot.engine)?)?;
        own.decode(&snapshot.machine)?;

        // The reading pace is the player's setting, and no part of the story.
        loaded.vars[system::JIFFIES_PER_LETTER] = self.vars[system::JIFFIES_PER_LETTER];
        for &global in self.release().kept_by_load {
            loaded.vars[global] = self.vars[global];
        }
        for &(global, value) in self.release().after_load {
            loaded.vars[global] = value;
        }
        self.replace_game(loaded);

        self.input.clear_clicks();
        self.patch_room();
        self.redraw_everything();
        Ok(())
    }

    /// Starts the game again from its boot script, within this frame.
    pub fn restart(&mut self) -> Result<Flow, Fault> {
        self.sound.stop_all();
        self.replace_game(Engine::new(Arc::clone(&self.data), &Options::default()));
        self.boot()?;
        Ok(Flow::Switch)
    }

    /// Becomes `next`, but for what belongs to the run rather than to the story.
    fn replace_game(&mut self, next: Engine) {
        let mut old = mem::replace(self, next);
        old.input.take_switches_of(&self.input);

        self.input = old.input;
        self.random = old.random;
        self.outbox = old.outbox;
        self.sound = old.sound;
        self.game_saves = old.game_saves;
        self.hides_subtitles = old.hides_subtitles;
        self.has_quit = old.has_quit;
        self.quit_heard = old.quit_heard;
        self.tasks.continue_frame_of(old.tasks);
    }

    /// Puts a string aside under a file name. One that does not exist is only counted.
    pub fn keep_string(&mut self, id: i32, name: &[u8]) -> Result<(), Fault> {
        match self.strings.text(id) {
            Some(text) => {
                self.game_saves.write_file(name, text)?;
                self.outbox.write_file(string_file(name), text);
            }
            None => self.outbox.absorb("saved string does not exist", id)?,
        }
        self.vars[system::SOUND_RESULT] = 0;
        Ok(())
    }

    /// Fetches a string that was put aside. If there is none, string `id` stays as it is.
    pub fn fetch_string(&mut self, id: i32, name: &[u8]) -> Result<(), Fault> {
        match self.game_saves.read_file(name) {
            Some(text) => self.strings.set_text(id, text),
            None => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::resources::Resources;
    use crate::variables::system::Global;

    /// The program sets this to 7 before its own save, and to 99 after it.
    const MARK: Global = Global(100);

    /// The engine's bytes in a save that the first release made, and whatever follows them.
    fn released_bytes() -> Vec<u8> {
        let path = testkit::repository().join("scumm-engine/tests/own_save/v5.sav");
        let file = std::fs::read(path).unwrap();
        // They begin with the count of its variables, 1024.
        let start = file
            .windows(2)
            .position(|bytes| bytes == [0x80, 0x08])
            .unwrap();
        file[start..].to_vec()
    }

    fn restored(bytes: &[u8]) -> Engine {
        let mut engine = Engine::new(Resources::none(), &Options::default());
        engine.restore(bytes).unwrap();
        engine
    }

    #[test]
    fn an_engine_alone_restores_either_format_and_then_the_games_own_save() {
        let released = released_bytes();
        let today = restored(&released).save();
        for bytes in [released, today] {
            let mut engine = restored(&bytes);
            assert_eq!(engine.vars[MARK], 99);

            // That machine's own state was an empty list, and is still in format 1.
            let mut own = vec![1, 2, 3];
            engine.request_save_or_load(2);
            engine.serve_save_request(&mut own).unwrap();
            assert_eq!(engine.vars[system::GAME_LOADED], LOADED);
            assert_eq!(engine.vars[MARK], 7);
            assert!(own.is_empty());
        }
    }

    #[test]
    fn a_save_that_is_cut_short_is_refused_and_changes_nothing() {
        let released = released_bytes();
        let mut engine = restored(&released);
        let before = engine.save();
        for bytes in [&released, &before] {
            assert!(engine.restore(&bytes[..bytes.len() / 2]).is_err());
            assert!(engine.save() == before);
        }
    }
}
