//! Saves: the whole state as bytes, for the host and for the game's own save and load instructions.

use std::collections::BTreeMap;
use std::mem;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use vm_core::save::{self, Identity, SaveError};
use vm_core::{Fault, Flow, fault};

use crate::Engine;
use crate::schedule::Work;
use crate::scripts::Start;
use crate::variables::system;

/// What scripts find in [`system::GAME_LOADED`] afterwards.
const SAVED: i32 = 201;
const LOADED: i32 = 203;
const LOAD_FAILED: i32 = 204;

/// State that a machine keeps outside the engine.
pub trait OwnState {
    /// The state as bytes.
    fn encode(&self) -> Vec<u8>;
    /// Replaces the state with one that was encoded.
    fn decode(&mut self, bytes: &[u8]) -> Result<(), SaveError>;
}

impl<T: Serialize + DeserializeOwned> OwnState for T {
    fn encode(&self) -> Vec<u8> {
        save::encode(self)
    }

    fn decode(&mut self, bytes: &[u8]) -> Result<(), SaveError> {
        save::decode(bytes).map(|state| *self = state)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
enum Request {
    Save,
    Load,
}

/// What scripts have put aside. It is part of the state, so a run never depends on a file that it wrote,
/// and a load leaves it as it is.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Keepsakes {
    request: Option<Request>,
    /// The engine and the machine's own state, as the game last saved them. Games do this around a
    /// close-up or a side game, and load to come back.
    snapshot: Option<Arc<(Vec<u8>, Vec<u8>)>>,
    /// Strings that outlive a load or a restart, such as Indy's best score, by file name.
    strings: BTreeMap<Vec<u8>, Vec<u8>>,
}

impl Engine {
    /// Which game this is, for telling its saves from another's.
    pub fn identity(&self) -> Identity {
        Identity::new(
            &self.data.container.names().index,
            [self.data.container.data()],
        )
    }

    /// The engine's whole state.
    pub fn save(&self) -> Vec<u8> {
        save::encode(self)
    }

    /// Goes on from a state that [`Engine::save`] gave. A refused one changes nothing.
    pub fn restore(&mut self, bytes: &[u8]) -> Result<(), SaveError> {
        let mut loaded = self.decode_state(bytes)?;
        loaded.sound.keep_setting_of(&self.sound);
        *self = loaded;
        Ok(())
    }

    fn decode_state(&self, bytes: &[u8]) -> Result<Engine, SaveError> {
        let loaded = Engine {
            data: self.data.clone(),
            ..save::decode(bytes)?
        };
        let actors = loaded
            .pending
            .iter()
            .filter_map(Work::actor)
            .chain([loaded.camera.subject]);
        let fits = loaded.actors.count() == self.actors.count()
            && actors
                .into_iter()
                .all(|actor| self.actors.id(actor.number()).is_some())
            && loaded.vars.global_count() == self.vars.global_count()
            && !loaded.verbs.is_empty();
        if fits {
            Ok(loaded)
        } else {
            Err(SaveError::Damaged("its tables do not fit this game".into()))
        }
    }

    /// The game's own save (1) or load (2), which happens once this frame's scripts have had their turns.
    pub fn request_save_or_load(&mut self, kind: i32) {
        self.keepsakes.request = match kind {
            0 => None,
            1 => Some(Request::Save),
            _ => Some(Request::Load),
        };
    }

    pub(crate) fn wants_to_load(&self) -> bool {
        self.keepsakes.request == Some(Request::Load)
    }

    pub(crate) fn serve_save_request(&mut self, own: &mut dyn OwnState) -> Result<(), Fault> {
        let Some(request) = self.keepsakes.request.take() else {
            return Ok(());
        };
        let mut keepsakes = mem::take(&mut self.keepsakes);
        self.vars[system::GAME_LOADED] = match (request, &keepsakes.snapshot) {
            (Request::Save, _) => {
                keepsakes.snapshot = Some(Arc::new((self.save(), own.encode())));
                SAVED
            }
            (Request::Load, Some(snapshot))
                if self.go_back_to(&snapshot.0, &snapshot.1, own).is_ok() =>
            {
                LOADED
            }
            (Request::Load, _) => LOAD_FAILED,
        };
        self.keepsakes = keepsakes;
        let script = if request == Request::Load {
            self.traits().after_load_script
        } else {
            0
        };
        self.start_script(script, Start::default(), &[])
    }

    fn go_back_to(
        &mut self,
        engine: &[u8],
        machine: &[u8],
        own: &mut dyn OwnState,
    ) -> Result<(), SaveError> {
        let loaded = self.decode_state(engine)?;
        own.decode(machine)?;
        self.pass_on_to(loaded);
        self.clear_clicks();
        if let Some(flag) = self.traits().room_loaded {
            self.vars[flag] = 1;
        }
        self.redraw_everything();
        Ok(())
    }

    /// Becomes `next`, but for what belongs to the run rather than to the story.
    fn pass_on_to(&mut self, next: Engine) {
        let mut old = mem::replace(self, next);
        old.input.adopt(&self.input);
        old.pending
            .retain(|work| matches!(work, Work::Frame(_) | Work::Turns(_)));
        (self.input, self.random, self.outbox, self.sound) =
            (old.input, old.random, old.outbox, old.sound);
        (self.pending, self.keepsakes) = (old.pending, old.keepsakes);
    }

    /// Starts the game again from its boot script, within this frame.
    pub fn restart(&mut self) -> Result<Flow, Fault> {
        self.sound.stop_all();
        self.pass_on_to(Engine::new(self.data.clone(), &vm_core::Options::default()));
        self.boot()?;
        Ok(Flow::Switch)
    }

    /// Ends the game, once this frame's scripts have had their turns.
    pub fn quit(&mut self) {
        self.has_quit = true;
    }

    /// Puts a string aside under a file name.
    pub fn keep_string(&mut self, id: i32, name: &[u8]) -> Result<(), Fault> {
        let text = self
            .strings
            .text(id)
            .ok_or_else(|| fault!("string {id} does not exist"))?;
        if self.keepsakes.strings.len() >= crate::limits::STRINGS {
            return Err(fault!(
                "more than {} strings have been put aside",
                crate::limits::STRINGS
            ));
        }
        self.keepsakes.strings.insert(name.to_vec(), text.to_vec());
        self.vars[system::SOUND_RESULT] = 0;
        Ok(())
    }

    /// Fetches a string that was put aside. If there is none, string `id` stays as it is.
    pub fn fetch_string(&mut self, id: i32, name: &[u8]) -> Result<(), Fault> {
        self.keepsakes
            .strings
            .get(name)
            .map_or(Ok(()), |text| self.strings.set_text(id, text))
    }
}
