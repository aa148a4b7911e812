//! What the tracer, the debugger and saves see of the machine.

use std::fmt;

use serde_json::{Map, Value as Json};
use vm_core::save::{self, Identity, SaveError};
use vm_core::{Cursor, Fault, Inspect, Machine, Position, Thread, ThreadState, fault};

use crate::instruction::{Instruction, Other};
use crate::machine::{Scm, State};
use crate::operand::{Address, CELL, NOT_BIT, Operand, Statement, Variable};
use crate::operation::{FRAME_MS, cell, float};
use crate::schedule::{Registers, Script};
use crate::{decode, meaning, text};

/// Four bytes of a variable. A local's address includes the id of its script.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cell {
    address: Address,
    script: Option<u32>,
}

/// What a cell holds. It is shown as a float only where a source declared one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Word {
    bits: i32,
    is_float: bool,
}

impl PartialEq for Word {
    fn eq(&self, other: &Word) -> bool {
        self.bits == other.bits
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.is_float {
            write!(f, "{:?}", float(self.bits))
        } else {
            write!(f, "{}", self.bits)
        }
    }
}

impl Scm {
    fn statement_at(&self, at: Position) -> Result<Statement, Fault> {
        decode::statement(self.game, &mut Cursor::new(self.code(at.code), at.offset))
    }

    fn running(&self) -> Option<&Script> {
        self.state
            .scripts
            .loaded()
            .map(|index| &self.state.scripts.list[index])
    }

    fn registers_of<'a>(&'a self, script: &'a Script) -> &'a Registers {
        let is_loaded = self
            .running()
            .is_some_and(|running| running.id == script.id);
        if is_loaded {
            &self.state.registers
        } else {
            &script.registers
        }
    }

    fn cell(&self, address: Address) -> Cell {
        Cell {
            address,
            script: self
                .running()
                .map(|script| script.id)
                .filter(|_| !address.is_global()),
        }
    }

    /// The place in the list of a cell's script, if the cell is parked there and not in memory.
    fn parked(&self, cell: Cell) -> Result<Option<usize>, Fault> {
        let Some(id) = cell
            .script
            .filter(|_| cell.address.number() < self.game.own_cells())
        else {
            return Ok(None);
        };
        let index = self
            .state
            .scripts
            .list
            .iter()
            .position(|script| script.id == id);
        let index = index.ok_or_else(|| fault!("script {id} has ended"))?;
        Ok(Some(index).filter(|&index| Some(index) != self.state.scripts.loaded()))
    }

    fn slot_of(&self, cell: Cell) -> Result<crate::variables::Slot, Fault> {
        let slot = self.slot(cell.address, 0, CELL, self.game.mission_cells());
        slot.ok_or_else(|| fault!("there is no variable {}", cell.address))
    }

    /// The name that the source gave to a cell's variable, as seen from where its script is.
    fn named(&self, cell: Cell) -> Option<(&crate::names::Named, usize)> {
        let script = cell.script.and_then(|id| {
            self.state
                .scripts
                .list
                .iter()
                .find(|script| script.id == id)
        });
        self.program.names.holding(
            cell.address,
            script
                .map(|script| self.registers_of(script).at)
                .unwrap_or_default(),
        )
    }

    pub(crate) fn read_cell(&self, cell: Cell) -> Result<Word, Fault> {
        let bits = match self.parked(cell)? {
            Some(index) => i32::from_le_bytes(
                self.state.scripts.list[index].locals.as_chunks().0
                    [usize::from(cell.address.number())],
            ),
            None => self.state.memory.get(self.slot_of(cell)?),
        };
        Ok(Word {
            bits,
            is_float: self.named(cell).is_some_and(|(named, _)| named.is_float),
        })
    }

    pub(crate) fn write_cell(&mut self, cell: Cell, word: Word) -> Result<(), Fault> {
        let bytes = word.bits.to_le_bytes();
        match self.parked(cell)? {
            Some(index) => {
                self.state.scripts.list[index].locals.as_chunks_mut().0
                    [usize::from(cell.address.number())] = bytes
            }
            None => drop(self.state.memory.store(self.slot_of(cell)?, &bytes)),
        }
        Ok(())
    }

    /// The globals that are not zero. A store beyond the declared ones counts too.
    fn set_globals(&self) -> impl Iterator<Item = (u16, i32)> {
        let (image, loaded) = (self.state.memory.image(), self.program.image.bytes());
        let declared = self
            .program
            .image
            .found()
            .map_or(0..image.len(), |found| found.bodies[0].clone());
        let cells = (0..=u16::MAX)
            .step_by(CELL)
            .zip(image.as_chunks::<CELL>().0);
        let is_set = move |&(offset, cell): &(u16, &[u8; CELL])| match usize::from(offset) {
            at if declared.contains(&at) => *cell != [0; CELL],
            at => loaded.get(at..at + CELL) != Some(cell),
        };
        cells
            .filter(is_set)
            .map(|(offset, cell)| (offset, i32::from_le_bytes(*cell)))
    }

    /// The cells that a variable operand means now.
    fn cells_of(&self, variable: Variable) -> Vec<Cell> {
        let index = variable.index.map_or(Ok(0), |index| {
            self.read_cell(self.cell(index.variable))
                .map(|word| word.bits)
        });
        let (width, step) = (
            variable.shape.bytes() / CELL,
            if variable.base.is_global() { CELL } else { 1 },
        );
        let first = i64::from(variable.base.number())
            + i64::from(index.unwrap_or(0)) * (width * step) as i64;
        let numbers =
            (0..width).filter_map(|cell| u16::try_from(first + (cell * step) as i64).ok());
        let address = if variable.base.is_global() {
            Address::Global
        } else {
            Address::Local
        };
        numbers.map(|number| self.cell(address(number))).collect()
    }

    /// The variables that take the results of the innermost function, if an instruction returns.
    fn results_pending(&self, returns: bool) -> Vec<Cell> {
        let function = self
            .running()
            .and_then(|script| script.functions.last())
            .filter(|_| returns);
        function
            .iter()
            .flat_map(|function| &function.outputs)
            .flat_map(|&output| self.cells_of(output))
            .collect()
    }

    fn thread(&self, script: &Script) -> Thread {
        let left = script.wake.saturating_sub(self.clock());
        let is_running = self
            .running()
            .is_some_and(|running| running.id == script.id);
        let has_had_its_turn = self.state.scripts.visited.is_none();
        let is_asleep = left > if has_had_its_turn { FRAME_MS.into() } else { 0 };
        let state = match (is_running, is_asleep) {
            (true, _) => ThreadState::Running,
            (_, true) => ThreadState::Sleeping,
            _ => ThreadState::Ready,
        };
        let notes = [
            script.is_mission.then(|| "mission".into()),
            is_asleep.then(|| format!("{left} ms left")),
        ];
        let note = notes
            .into_iter()
            .flatten()
            .collect::<Vec<String>>()
            .join(", ");
        Thread {
            id: script.id,
            name: script.name.clone(),
            state,
            at: Some(self.registers_of(script).at),
            note,
        }
    }

    /// Whether a saved state keeps every promise that the handlers rely on.
    fn can_run(&self, state: &State) -> bool {
        let is_sound = |registers: &Registers| registers.cells <= self.game.mission_cells();
        let is_whole =
            |script: &Script| script.locals.len() == usize::from(self.game.own_cells()) * CELL;
        let scripts = &state.scripts;
        state
            .memory
            .is_like(&crate::variables::Memory::new(&self.program.image))
            && is_sound(&state.registers)
            && scripts
                .list
                .iter()
                .all(|script| is_whole(script) && is_sound(&script.registers))
            && scripts
                .visited
                .map_or(scripts.turn == Default::default(), |index| {
                    index < scripts.list.len()
                })
    }
}

impl Inspect for Scm {
    const NAME: &'static str = "scm";
    const TABLES: &'static [&'static str] = &["flags"];

    fn script_name(&self, at: Position) -> String {
        self.program.block_name(at.code)
    }

    fn opcode(&self, at: Position) -> u32 {
        let word = Cursor::new(self.code(at.code), at.offset).u16("command");
        word.map_or(0, |word| (word & !NOT_BIT).into())
    }

    fn text(&self, at: Position, _: &Instruction) -> String {
        let label = |label| {
            self.program
                .image
                .resolve(at.code, label)
                .map(|to| self.program.label_name(to))
        };
        self.statement_at(at).map_or_else(
            |fault| format!("({fault})"),
            |statement| text::statement(self.game, &statement, label),
        )
    }

    fn meaning(&self, at: Position, _: &Instruction) -> String {
        self.statement_at(at)
            .map(|statement| meaning::meaning(self.game, &statement))
            .unwrap_or_default()
    }

    fn threads(&self) -> Vec<Thread> {
        self.state
            .scripts
            .list
            .iter()
            .rev()
            .filter(|script| !script.has_ended)
            .map(|script| self.thread(script))
            .collect()
    }

    fn callers(&self) -> Vec<Position> {
        let suspended = self
            .running()
            .into_iter()
            .flat_map(|script| &script.functions)
            .flat_map(|call| &call.returns);
        suspended
            .chain(&self.state.registers.returns)
            .rev()
            .map(|caller| caller.at)
            .collect()
    }

    fn variables(&self) -> Vec<Cell> {
        let locals =
            (0..self.state.registers.cells).map(|number| self.cell(Address::Local(number)));
        let is_worth_listing = |&cell: &Cell| {
            self.named(cell).is_some() || self.read_cell(cell).is_ok_and(|word| word.bits != 0)
        };
        locals
            .filter(is_worth_listing)
            .chain(
                self.set_globals()
                    .map(|(offset, _)| self.cell(Address::Global(offset))),
            )
            .collect()
    }

    /// `&8`, `3@`, a timer or a name from the source. `ID:` before a local picks another script's.
    fn address(&self, name: &str) -> Result<Cell, Fault> {
        let (script, name) = match name
            .split_once(':')
            .and_then(|(id, name)| Some((id.parse::<u32>().ok()?, name)))
        {
            Some((id, name)) => (
                self.state
                    .scripts
                    .list
                    .iter()
                    .find(|script| script.id == id),
                name,
            ),
            None => (self.running(), name),
        };
        let at = script
            .map(|script| self.registers_of(script).at)
            .unwrap_or_default();
        let timer = ["timera", "timerb"]
            .iter()
            .position(|timer| name.eq_ignore_ascii_case(timer));
        let address = (timer.map(|timer| Address::Local(self.game.locals() + timer as u16)))
            .or_else(|| name.strip_suffix('@')?.parse().ok().map(Address::Local))
            .or_else(|| {
                name.trim_start_matches('&')
                    .parse()
                    .ok()
                    .map(Address::Global)
            })
            .or_else(|| self.program.names.find(name.trim_start_matches('$'), at))
            .ok_or_else(|| {
                fault!("there is no variable `{name}`; a global is &8, and a local 0@")
            })?;
        let owner = || {
            script
                .map(|script| script.id)
                .ok_or_else(|| fault!("no such script is running, so {name} has no owner"))
        };
        let cell = Cell {
            address,
            script: (!address.is_global()).then(owner).transpose()?,
        };
        self.slot_of(cell).map(|_| cell)
    }

    fn address_name(&self, cell: &Cell) -> String {
        let name = match self.named(*cell) {
            Some((named, _)) if named.cells == 1 => named.name.to_string(),
            Some((named, index)) => format!("{}[{index}]", named.name),
            None => cell.address.to_string(),
        };
        cell.script
            .filter(|_| self.cell(cell.address) != *cell)
            .map_or(name.clone(), |id| format!("{id}:{name}"))
    }

    fn parse_value(&self, address: &Cell, text: &str) -> Result<Word, Fault> {
        let is_float = self
            .named(*address)
            .is_some_and(|(named, _)| named.is_float);
        let int = text.parse().ok().filter(|_| !is_float);
        let bits = int.or_else(|| {
            text.parse()
                .ok()
                .filter(|_| is_float || text.contains('.'))
                .map(cell)
        });
        bits.map(|bits| Word { bits, is_float })
            .ok_or_else(|| fault!("`{text}` is no 32-bit integer or float"))
    }

    fn stores(&self, instruction: &Instruction) -> Vec<Cell> {
        match instruction {
            Instruction::Assign(assign) => self.cells_of(assign.target),
            Instruction::Calculate(calculate) => self.cells_of(calculate.target),
            Instruction::Other(Other(statement))
                if statement.command.plain_name() != "CLEO_RETURN" =>
            {
                let is_stored =
                    |&(index, _): &(usize, &Operand)| statement.command.stores_into(index);
                let stored = statement.operands.iter().enumerate().filter(is_stored);
                let variables = stored.filter_map(|(index, _)| statement.variable(index).ok());
                let results = self.results_pending(statement.command.name.starts_with("RETURN"));
                variables
                    .flat_map(|variable| self.cells_of(variable))
                    .chain(results)
                    .collect()
            }
            Instruction::Other(_) | Instruction::Return(_) => self.results_pending(true),
            _ => Vec::new(),
        }
    }

    fn summary(&self) -> Map<String, Json> {
        let globals = self
            .set_globals()
            .map(|(offset, value)| (offset.to_string(), value.into()));
        Map::from_iter([
            ("game".into(), self.game.name().into()),
            ("globals".into(), Json::Object(globals.collect())),
        ])
    }

    fn table(&self, _: &str) -> Vec<Vec<String>> {
        let heading = [
            "script",
            "name",
            "compare flag",
            "list",
            "GOSUBs",
            "unwound",
        ]
        .map(String::from)
        .to_vec();
        let row = |script: &Script| {
            let Registers {
                condition, returns, ..
            } = self.registers_of(script);
            let list = match (condition.pending, condition.is_or) {
                (0, _) => "none".into(),
                (tests, is_or) => format!("{}, {tests} to come", if is_or { "OR" } else { "AND" }),
            };
            let (id, flag, depth) = (
                script.id.to_string(),
                condition.flag.to_string(),
                returns.len().to_string(),
            );
            vec![
                id,
                script.name.clone(),
                flag,
                list,
                depth,
                script.was_unwound.to_string(),
            ]
        };
        std::iter::once(heading)
            .chain(self.state.scripts.list.iter().rev().map(row))
            .collect()
    }

    fn frame_seconds(&self) -> f64 {
        f64::from(FRAME_MS) / 1000.0
    }

    fn identity(&self) -> Identity {
        Identity::new(
            &self.game.to_string(),
            [self.game.name().as_bytes(), &self.program.image.file],
        )
    }

    fn save(&self) -> Vec<u8> {
        save::encode(&self.state)
    }

    fn restore(&mut self, bytes: &[u8]) -> Result<(), SaveError> {
        let state = save::decode(bytes)?;
        if !self.can_run(&state) {
            return Err(SaveError::Damaged(
                "its scripts or memory do not fit this program".into(),
            ));
        }
        self.state = state;
        Ok(())
    }
}
