//! Saves and restores a run. The state is already one plain struct, so the only work is to check
//! that a state from a file is one that the handlers can run.

use scm_gta3_format::operand::CELL;
use vm_core::save::{Resumption, Save, SaveError};

use crate::machine::{Scm, State};
use crate::schedule::{Registers, Script, TurnState};

impl Save for Scm {
    type State = State;

    const FORMAT_1: &'static [&'static str] = &[include_str!("format-1.txt")];

    fn save(&self) -> State {
        self.state.clone()
    }

    fn restore(&mut self, state: State) -> Result<(), SaveError> {
        if !self.can_run(&state) {
            let cause = "its scripts or memory do not fit this program";
            return Err(SaveError::Damaged(cause.into()));
        }
        self.state = state;
        self.state.scripts.reindex();
        self.state.world.reindex();
        Ok(())
    }

    fn transplant(
        &mut self,
        _: State,
        _: &dyn Fn(Resumption) -> Result<(), SaveError>,
    ) -> Result<(), SaveError> {
        let why = "an SCM save holds the old code itself, in one memory with the variables, \
                   and every build gives both new addresses";
        Err(SaveError::Unfit(why.into()))
    }
}

impl Scm {
    /// Whether a state keeps every promise that the handlers and the scheduler rely on.
    fn can_run(&self, state: &State) -> bool {
        let scripts = &state.scripts;
        let has_valid_turn = match scripts.current {
            Some(index) => index < scripts.list.len(),
            None => scripts.turn == TurnState::Nobody,
        };

        has_valid_turn
            && state.memory.could_belong_to(&self.program.image)
            && self.are_valid_registers(&state.registers)
            && scripts
                .list
                .iter()
                .all(|script| self.is_valid_script(script))
    }

    fn is_valid_script(&self, script: &Script) -> bool {
        let local_bytes = usize::from(self.game.script_cells()) * CELL;
        script.locals.len() == local_bytes && self.are_valid_registers(&script.registers)
    }

    fn are_valid_registers(&self, registers: &Registers) -> bool {
        registers.addressable_cells <= self.game.mission_cells()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_schema_is_as_users_saves_have_it() {
        insta::assert_snapshot!(vm_core::conformance::save_schema::<Scm>().unwrap());
    }
}
