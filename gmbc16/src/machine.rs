//! The machine: a stack, a heap and a world of instances, and its answers to the questions of [`Machine`].

use std::collections::BTreeMap;
use std::rc::Rc;

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};
use vm_core::save::Identity;
use vm_core::{CodeId, Cursor, Fault, Flow, Input, Machine, Outbox, Position, Step, Turn};

use crate::builtins::{Collections, Surroundings};
use crate::error::fail;
use crate::execute::{Context, DEFAULT_EPSILON, Frame, Stack, Withs};
use crate::game::Game;
use crate::inspect::{Address, Shown};
use crate::instruction::{Execute, Instruction, Type};
use crate::link::Links;
use crate::schedule::Agenda;
use crate::value::{Heap, Value};
use crate::world::{Change, Fields, World};

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Gmbc16 {
    #[serde(skip)]
    pub game: Rc<Game>,
    #[serde(skip)]
    pub links: Rc<Links>,
    #[serde(skip)]
    pub identity: Identity,

    /// The globals, then the arguments and locals of each call that is under way.
    pub cells: Vec<Value>,
    pub stack: Stack,
    pub heap: Heap,
    /// Whether `frame` is running. Otherwise the agenda says what runs next.
    pub running: bool,
    pub frame: Frame,
    /// The offset of the next instruction.
    pub pc: u32,
    pub callers: Vec<Frame>,
    pub context: Context,
    pub withs: Withs,
    pub agenda: Agenda,
    pub world: World,
    pub calls_made: u32,
    /// Whether the game has used an answer from something that is not modelled.
    pub is_misinformed: bool,
    pub epsilon: f64,
    /// Names of variables that the game made up as it ran, and the globals among them.
    pub late_names: IndexSet<String>,
    pub late_globals: Fields,
    /// The runner's variables that have no effect here, by name and index.
    pub settings: BTreeMap<(u32, i32), Value>,
    pub collections: Collections,
    pub surroundings: Surroundings,
    pub outbox: Outbox,
}

impl Gmbc16 {
    pub fn new(game: Rc<Game>, links: Rc<Links>, identity: Identity, seed: u32) -> Gmbc16 {
        let mut heap = Heap::default();
        heap.literals = game.strings.as_slice().into();
        Gmbc16 {
            cells: vec![Value::UNSET; links.names.len()],
            stack: Stack::default(),
            heap,
            running: false,
            frame: Frame::default(),
            pc: 0,
            callers: Vec::new(),
            context: Context::default(),
            withs: Withs::default(),
            agenda: Agenda::default(),
            world: World::new(&game, seed),
            calls_made: 0,
            is_misinformed: false,
            epsilon: DEFAULT_EPSILON,
            late_names: IndexSet::new(),
            late_globals: Fields::default(),
            settings: BTreeMap::new(),
            collections: Collections::default(),
            surroundings: Surroundings::new(&game),
            outbox: Outbox::default(),
            game,
            links,
            identity,
        }
    }

    /// Pushes a value that may have just been allocated.
    #[inline]
    pub fn push_new(&mut self, value: Value, kind: Type) -> Step {
        self.stack.push(value, kind)?;
        self.collect_if_due()?;
        Ok(Flow::Next)
    }

    /// Ends an instruction that may have allocated, or set off events.
    #[inline]
    pub fn finish_instruction(&mut self) -> Step {
        self.collect_if_due()?;
        Ok(if self.agenda.has_fired() {
            self.suspend()
        } else {
            Flow::Next
        })
    }

    /// Garbage is collected only as an instruction ends, when every value is in the machine's state.
    #[inline]
    pub fn collect_if_due(&mut self) -> Result<(), Fault> {
        if self.heap.wants_collection() {
            self.collect()
        } else {
            Ok(())
        }
    }

    #[cold]
    fn collect(&mut self) -> Result<(), Fault> {
        let fields = || self.world.all_fields().chain([&self.late_globals]);
        let roots = (self.cells.iter().chain(self.settings.values()).copied())
            .chain(self.stack.slots().iter().map(|&(value, _)| value))
            .chain(fields().flat_map(Fields::iter).map(|(_, value)| value))
            .chain(self.collections.values());
        let elsewhere = fields().map(Fields::bytes).sum::<usize>()
            + self.collections.bytes()
            + self.surroundings.bytes()
            + self.world.assets.bytes();
        self.heap.collect(roots, elsewhere)
    }
}

impl Machine for Gmbc16 {
    type Instruction = Instruction;
    type Address = Address;
    type Value = Shown;

    #[inline]
    fn code(&self, code: CodeId) -> &[u8] {
        self.game
            .code
            .get(code.0 as usize)
            .map_or(&[], |code| &code.bytes)
    }

    #[inline]
    fn decode(&self, _: CodeId, cursor: &mut Cursor) -> Result<Instruction, Fault> {
        crate::decode::decode(cursor)
    }

    #[inline(always)]
    fn execute(&mut self, instruction: &Instruction) -> Step {
        instruction.execute(self)
    }

    #[inline(always)]
    fn set_pc(&mut self, offset: u32) {
        self.pc = offset;
    }

    #[inline]
    fn schedule(&mut self) -> Result<Turn, Fault> {
        if !self.running
            && let Some(pause) = self.work_through_agenda()?
        {
            return Ok(pause);
        }
        Ok(Turn::Run(Position {
            code: CodeId(self.frame.code),
            offset: self.pc,
        }))
    }

    /// Most entries have no `exit`: they just end.
    fn end_of_code(&mut self) -> Result<(), Fault> {
        self.leave(Value::ZERO).map(drop)
    }

    fn read(&self, address: &Address) -> Result<Shown, Fault> {
        self.show(address)
    }

    fn write(&mut self, address: &Address, value: Shown) -> Result<(), Fault> {
        self.change(address, value)
    }

    fn input(&mut self, input: &Input) -> Result<(), Fault> {
        const LEFT: u8 = 1;
        const RIGHT: u8 = 2;
        let key = |code: i32, down| match u8::try_from(code) {
            Ok(code) => Ok(Change::Key { code, down }),
            Err(_) => fail!("a key code is from 0 to 255, not {code}"),
        };
        let [next_step, step_after] = &mut self.world.devices.waiting;
        match *input {
            Input::Down(code) => next_step.push(key(code, true)?),
            Input::Up(code) => next_step.push(key(code, false)?),
            Input::Key(code) => {
                next_step.push(key(code, true)?);
                step_after.push(key(code, false)?);
            }
            Input::Move(x, y) => next_step.push(Change::Move([x, y])),
            Input::Click(x, y) | Input::RightClick(x, y) => {
                let code = if matches!(input, Input::Click(..)) {
                    LEFT
                } else {
                    RIGHT
                };
                next_step.extend([Change::Move([x, y]), Change::Button { code, down: true }]);
                step_after.push(Change::Button { code, down: false });
            }
            Input::Shot => {}
            _ => fail!("a GameMaker game has no action `{input}`"),
        }
        Ok(())
    }

    fn outbox(&mut self) -> &mut Outbox {
        &mut self.outbox
    }
}
