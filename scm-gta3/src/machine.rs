//! The machine: an image that is also its memory, a list of scripts, and its answers to the questions
//! of [`Machine`].

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use vm_core::{CodeId, Cursor, Fault, Input, Machine, Options, Outbox, Step, Turn, fault};

use crate::container::{Form, MAIN};
use crate::execute::World;
use crate::inspect::{Cell, Word};
use crate::instruction::{Execute, Instruction};
use crate::load::Loaded;
use crate::operand::Address;
use crate::schedule::{Registers, Scripts};
use crate::variables::Memory;
use crate::{Game, decode};

#[derive(Clone)]
pub(crate) struct Scm {
    pub program: Rc<Loaded>,
    pub game: Game,
    pub state: State,
}

/// All that a save holds.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct State {
    /// The running script's registers and locals are kept here, and parked when its turn ends.
    pub registers: Registers,
    pub memory: Memory,
    pub scripts: Scripts,
    /// The global that DECLARE_MISSION_FLAG named.
    pub mission_flag: Option<Address>,
    pub world: World,
    pub random: u32,
    /// CLEO's shared variables.
    pub shared: BTreeMap<i32, i32>,
    pub outbox: Outbox,
}

impl Scm {
    /// One script starts at offset 0, and hops over the header by its GOTOs.
    pub fn new(program: Rc<Loaded>, options: &Options) -> Scm {
        let game = program.image.game;
        let mut state = State {
            registers: Registers::default(),
            memory: Memory::new(&program.image),
            scripts: Scripts::default(),
            mission_flag: None,
            world: World::default(),
            random: options.seed.unwrap_or(1),
            shared: BTreeMap::new(),
            outbox: Outbox::default(),
        };
        state
            .scripts
            .push(&program.image, vm_core::Position::default());
        Scm {
            program,
            game,
            state,
        }
    }
}

impl Machine for Scm {
    type Instruction = Instruction;
    type Address = Cell;
    type Value = Word;

    /// The main block is fetched from the same memory that its globals are stored in.
    #[inline]
    fn code(&self, code: CodeId) -> &[u8] {
        match self.program.image.form {
            Form::Whole(_) if code == MAIN => self.state.memory.image(),
            _ => self.program.image.through(code),
        }
    }

    fn decode(&self, code: CodeId, cursor: &mut Cursor) -> Result<Instruction, Fault> {
        Instruction::new(
            decode::statement(self.game, cursor)?,
            &self.program.image,
            code,
        )
    }

    #[inline(always)]
    fn execute(&mut self, instruction: &Instruction) -> Step {
        instruction.execute(self)
    }

    #[inline(always)]
    fn set_pc(&mut self, offset: u32) {
        self.state.registers.at.offset = offset;
    }

    #[inline]
    fn schedule(&mut self) -> Result<Turn, Fault> {
        Ok(self.next_turn())
    }

    fn end_of_code(&mut self) -> Result<(), Fault> {
        match self.program.image.form {
            Form::Bare => self.terminate().map(drop),
            _ => Err(fault!(
                "ran off the end of the code; a script ends with TERMINATE_THIS_SCRIPT"
            )),
        }
    }

    fn read(&self, cell: &Cell) -> Result<Word, Fault> {
        self.read_cell(*cell)
    }

    fn write(&mut self, cell: &Cell, word: Word) -> Result<(), Fault> {
        self.write_cell(*cell, word)
    }

    fn input(&mut self, input: &Input) -> Result<(), Fault> {
        self.state.world.hear(self.game, input)
    }

    fn outbox(&mut self) -> &mut Outbox {
        &mut self.state.outbox
    }
}
