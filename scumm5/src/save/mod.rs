//! What goes into a save: the engine's state, and the little that v5 keeps beside it.
//!
//! This is the host's save. A game can also save and load itself, for which see `schedule`.

use scumm_engine::Engine;
use serde::{Deserialize, Serialize};
use vm_core::save::{Resumption, Save, SaveError};

use crate::machine::Scumm5;
use crate::schedule::OwnState;

/// All that a run's future depends on, but for the game's files.
#[derive(Serialize, Deserialize)]
pub(crate) struct State {
    engine: Engine,
    own: OwnState,
}

impl Save for Scumm5 {
    type State = State;

    const FORMAT_1: &'static [&'static str] =
        &[include_str!("format-1.txt"), scumm_engine::save::FORMAT_1];

    fn save(&self) -> State {
        let suspended = self.own.suspended.clone();
        State {
            engine: self.engine.clone(),
            own: OwnState { suspended },
        }
    }

    fn restore(&mut self, state: State) -> Result<(), SaveError> {
        self.engine.restore_state(state.engine)?;
        self.own.suspended = state.own.suspended;
        Ok(())
    }

    fn resumptions(&self) -> Vec<Resumption> {
        self.engine.resumptions()
    }

    fn transplant(
        &mut self,
        state: State,
        check: &dyn Fn(Resumption) -> Result<(), SaveError>,
    ) -> Result<(), SaveError> {
        let engine = self.engine.fitted(state.engine, check)?;
        self.restore(State { engine, ..state })
    }
}

#[cfg(test)]
mod tests {
    use vm_core::conformance::save_schema;

    use crate::machine::Scumm5;

    #[test]
    fn the_schema_is_as_users_saves_have_it() {
        insta::assert_snapshot!(save_schema::<Scumm5>().unwrap());
    }
}
