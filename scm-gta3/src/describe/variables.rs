//! Goes between the names that a user types for variables and their addresses.
//!
//! The debugger holds on to an address while other scripts run, so a local's address here names its
//! script by id, where a handler's just means whichever script is running.

use scm_gta3_format::Game;
use scm_gta3_format::limits::GLOBALS_END;
use scm_gta3_format::names::{Contents, NamedVariable};
use scm_gta3_format::operand::{CELL, Location};
use vm_core::{Fault, Machine, Position, fault};

use crate::machine::Scm;
use crate::schedule::Script;
use crate::variables::{Address, Owner, Value};

impl Scm {
    /// The address that a location has for the running script, and keeps after its turn.
    pub(super) fn lasting_address(&self, location: Location) -> Address {
        let owner = match self.running_script() {
            Some(script) => Owner::Script(script.id),
            None => Owner::Running,
        };
        address_of(location, owner)
    }

    /// Reads `&8`, `3@`, a timer or a name from the source. `ID:` before a local picks its script.
    pub(super) fn find_variable(&self, written: &str) -> Result<Address, Fault> {
        let mut script = self.running_script();
        let mut name = written;
        if let Some((id, after_id)) = written.split_once(':')
            && let Ok(id) = id.parse()
        {
            script = self.script_with_id(id);
            name = after_id;
        }

        let Some(location) = self.find_location(name, self.pc_of(script)) else {
            return Err(fault!(
                "there is no variable `{name}`; a global is &8, and a local 0@"
            ));
        };
        let address = match script {
            Some(script) => address_of(location, Owner::Script(script.id)),
            None if location.is_global() => address_of(location, Owner::Running),
            None => return Err(fault!("no such script is running, so {name} has no owner")),
        };

        // A number may be beyond the last variable.
        self.slot(address)?;
        Ok(address)
    }

    fn find_location(&self, name: &str, pc: Position) -> Option<Location> {
        let named = || self.program.names.find(name.trim_start_matches('$'), pc);
        plain_location(self.game, name).or_else(named)
    }

    /// The reverse of [`Self::find_variable`].
    pub(super) fn name_of_variable(&self, address: Address) -> String {
        let name = match self.declaration_of(address) {
            Some((variable, _)) if variable.cells == 1 => variable.name.to_string(),
            Some((variable, cell)) => format!("{}[{cell}]", variable.name),
            None => address.to_string(),
        };

        match address {
            Address::Local {
                owner: Owner::Script(id),
                ..
            } if !self.is_running(id) => format!("{id}:{name}"),
            _ => name,
        }
    }

    pub(super) fn is_declared_float(&self, address: Address) -> bool {
        self.declaration_of(address)
            .is_some_and(|(variable, _)| variable.contents == Contents::Floats)
    }

    /// The source's variable that a cell is part of, and which of its cells that is. For a local,
    /// this depends on the scope that its script is in.
    pub(super) fn declaration_of(&self, address: Address) -> Option<(&NamedVariable, usize)> {
        let names = &self.program.names;
        match address {
            Address::Global { offset } => {
                let location = Location::Global(offset.try_into().ok()?);
                names.containing(location, Position::default())
            }
            Address::Local { owner, number } => {
                let script = match owner {
                    Owner::Running => self.running_script(),
                    Owner::Script(id) => self.script_with_id(id),
                };
                names.containing(Location::Local(number), self.pc_of(script))
            }
        }
    }

    /// Where a script is, or the start of the program if there is no such script.
    fn pc_of(&self, script: Option<&Script>) -> Position {
        match script {
            Some(script) => self.registers_of(script).pc,
            None => Position::default(),
        }
    }

    /// The running script's locals that have a name, or are not zero.
    pub(super) fn locals_worth_listing(&self) -> Vec<Address> {
        let mut locals = Vec::new();
        for number in 0..self.state.registers.addressable_cells {
            let address = self.lasting_address(Location::Local(number));
            let is_set = self.read(&address).is_ok_and(|value| value != 0);
            if is_set || self.declaration_of(address).is_some() {
                locals.push(address);
            }
        }
        locals
    }

    /// The offset and value of each declared global that is not zero. Any other cell of the main
    /// block counts too, if a store has made it differ from the file.
    pub(super) fn globals_that_are_set(&self) -> Vec<(u32, Value)> {
        let image = &self.program.image;
        let main_block = self.state.memory.main_block();
        let declared = match image.header() {
            Some(header) => header.globals(),
            None => 0..main_block.len(),
        };

        let (cells, _) = main_block.as_chunks::<CELL>();
        let mut globals = Vec::new();
        for (offset, cell) in (0..GLOBALS_END).step_by(CELL).zip(cells) {
            let value = Value::from_le_bytes(*cell);
            let is_set = if declared.contains(&offset) {
                value != 0
            } else {
                !image.bytes()[offset..].starts_with(cell)
            };
            if is_set {
                globals.push((offset as u32, value));
            }
        }
        globals
    }
}

/// The address of a location. `owner` matters only if it is a local.
fn address_of(location: Location, owner: Owner) -> Address {
    match location {
        Location::Global(offset) => Address::Global {
            offset: offset.into(),
        },
        Location::Local(number) => Address::Local { owner, number },
    }
}

/// Reads the names that need no source: `&8`, `3@` and the timers.
pub(crate) fn plain_location(game: Game, name: &str) -> Option<Location> {
    if name.eq_ignore_ascii_case("timera") {
        return Some(Location::Local(game.locals()));
    }
    if name.eq_ignore_ascii_case("timerb") {
        return Some(Location::Local(game.locals() + 1));
    }
    if let Some(digits) = name.strip_suffix('@')
        && let Ok(number) = digits.parse()
    {
        return Some(Location::Local(number));
    }
    name.trim_start_matches('&')
        .parse()
        .ok()
        .map(Location::Global)
}
