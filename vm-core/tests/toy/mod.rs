//! A toy machine with four registers and cooperative threads, whose code is also its memory.

#![allow(dead_code, reason = "each test file uses its own part of the toy")]

use std::ops::Range;

use enum_dispatch::enum_dispatch;
use serde::{Deserialize, Serialize};
use vm_core::describe::Describe;
use vm_core::save::{Identity, Save, SaveError};
use vm_core::{
    CodeId, Cursor, Decoded, Fault, Flow, Input, Key, Machine, Outbox, Position, Predecode,
    Receiver, Step, Thread, ThreadState, Turn, fault,
};

pub const ADD: u8 = 1;
pub const LOOP: u8 = 2;
pub const PRINT: u8 = 3;
pub const YIELD: u8 = 4;
pub const POKE: u8 = 5;
pub const CALL: u8 = 6;
pub const RETURN: u8 = 7;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Toy {
    code: Vec<u8>,
    identity: Identity,
    registers: [u8; 4],
    pc: u32,
    returns: Vec<u32>,
    yielded: bool,
    ended: bool,
    outbox: Outbox,
}

impl Toy {
    pub fn new(code: &[u8]) -> Self {
        Self {
            code: code.to_vec(),
            identity: Identity::new("toy", [code]),
            ..Self::default()
        }
    }

    fn add(&mut self, register: usize, amount: u8) {
        self.registers[register] = self.registers[register].wrapping_add(amount);
    }

    fn branch(&self, register: usize, target: u32) -> Flow {
        if self.registers[register] == 0 {
            Flow::Next
        } else {
            Flow::jump(target)
        }
    }
}

#[enum_dispatch]
trait Execute: Sized + 'static {
    // enum_dispatch copies these attributes to the `match` that it writes.
    #[allow(unused_attributes, clippy::inline_fn_without_body)]
    #[inline(always)]
    fn execute(&self, vm: &mut Toy) -> Step;

    fn unwrap<R: Receiver<Toy>>(self, receiver: R) -> R::Output {
        receiver.receive(self, Self::execute)
    }
}

#[enum_dispatch(Execute)]
#[derive(Clone, Debug)]
pub enum Instruction {
    Add,
    Loop,
    Rare,
}

#[derive(Clone, Debug)]
pub struct Add(usize, u8);

impl Execute for Add {
    fn execute(&self, vm: &mut Toy) -> Step {
        vm.add(self.0, self.1);
        Ok(Flow::Next)
    }
}

#[derive(Clone, Debug)]
pub struct Loop(usize, u32);

impl Execute for Loop {
    fn execute(&self, vm: &mut Toy) -> Step {
        Ok(vm.branch(self.0, self.1))
    }
}

#[derive(Clone, Debug)]
pub enum Rare {
    Print(usize),
    Yield,
    Poke(usize, u8),
    Call(u32),
    Return,
}

impl Execute for Rare {
    fn execute(&self, vm: &mut Toy) -> Step {
        match *self {
            Self::Print(register) => {
                vm.outbox.print(vm.registers[register].to_string());
                return Ok(Flow::Next);
            }
            Self::Poke(register, at) => {
                *vm.code
                    .get_mut(usize::from(at))
                    .ok_or_else(|| fault!("poke at {at}"))? = vm.registers[register];
                return Ok(Flow::Rewrote);
            }
            Self::Yield => vm.yielded = true,
            Self::Call(target) => vm.returns.push(std::mem::replace(&mut vm.pc, target)),
            Self::Return => {
                vm.pc = vm
                    .returns
                    .pop()
                    .ok_or_else(|| fault!("return without a call"))?
            }
        }
        Ok(Flow::Switch)
    }
}

pub enum Fused {
    AddLoop(Add, u32),
    Plain(Instruction),
}

impl Machine for Toy {
    type Instruction = Instruction;
    type Address = usize;
    type Value = u8;

    fn code(&self, _: CodeId) -> &[u8] {
        &self.code
    }

    fn decode(&self, _: CodeId, cursor: &mut Cursor) -> Result<Instruction, Fault> {
        let byte = cursor.u8("opcode")?;
        let register = usize::from(byte >> 6);
        cursor.bits(0xc0, || format!("register {register}"));
        Ok(match byte & 0x3f {
            ADD => Add(register, cursor.u8("amount")?).into(),
            LOOP => Loop(register, cursor.u8("target")?.into()).into(),
            PRINT => Rare::Print(register).into(),
            YIELD => Rare::Yield.into(),
            POKE => Rare::Poke(register, cursor.u8("offset")?).into(),
            CALL => Rare::Call(cursor.u8("target")?.into()).into(),
            RETURN => Rare::Return.into(),
            _ => return Err(fault!("unknown opcode {byte:02x}")),
        })
    }

    #[inline(always)]
    fn execute(&mut self, instruction: &Instruction) -> Step {
        instruction.execute(self)
    }

    #[inline(always)]
    fn set_pc(&mut self, offset: u32) {
        self.pc = offset;
    }

    fn schedule(&mut self) -> Result<Turn, Fault> {
        Ok(if self.ended {
            Turn::Finished
        } else if std::mem::take(&mut self.yielded) {
            Turn::EndOfFrame
        } else {
            Turn::Run(Position {
                code: CodeId(0),
                offset: self.pc,
            })
        })
    }

    fn end_of_code(&mut self) -> Result<(), Fault> {
        self.ended = true;
        Ok(())
    }

    fn read(&self, register: &usize) -> Result<u8, Fault> {
        Ok(self.registers[*register])
    }

    fn write(&mut self, register: &usize, value: u8) -> Result<(), Fault> {
        self.registers[*register] = value;
        Ok(())
    }

    fn input(&mut self, input: &Input) -> Result<(), Fault> {
        let Input::Key(code) = input else {
            return Err(fault!("the toy has no `{input}`"));
        };
        self.write(&3, *code as u8)
    }

    fn key_code(&self, key: Key) -> Option<i32> {
        match key {
            Key::Character(character) => Some(character as i32),
            Key::Left => Some(1),
            _ => None,
        }
    }

    fn outbox(&mut self) -> &mut Outbox {
        &mut self.outbox
    }
}

impl Predecode for Toy {
    type Fused = Fused;

    fn unwrap<R: Receiver<Self>>(instruction: Instruction, receiver: R) -> R::Output {
        instruction.unwrap(receiver)
    }

    fn fuse(&self, _: CodeId, window: &[Decoded<Instruction>]) -> (Fused, usize) {
        match (
            &window[0].instruction,
            window.get(1).map(|second| &second.instruction),
        ) {
            (Instruction::Add(add), Some(Instruction::Loop(Loop(register, target))))
                if add.0 == *register =>
            {
                (Fused::AddLoop(add.clone(), *target), 2)
            }
            (first, _) => (Fused::Plain(first.clone()), 1),
        }
    }

    #[inline(always)]
    fn execute_fused(&mut self, fused: &Fused) -> Step {
        match *fused {
            // There is no need to decline; it is here so that the tests take that path.
            Fused::AddLoop(Add(register, _), _) if self.registers[register] % 7 == 3 => {
                Ok(Flow::Decline)
            }
            Fused::AddLoop(Add(register, amount), target) => {
                self.add(register, amount);
                Ok(self.branch(register, target))
            }
            Fused::Plain(ref instruction) => instruction.execute(self),
        }
    }

    fn is_fixed(&self, _: CodeId, bytes: Range<u32>) -> bool {
        !bytes.contains(&20)
    }
}

impl Describe for Toy {
    const NAME: &'static str = "toy";

    fn text(&self, _: Position, instruction: &Instruction) -> String {
        match instruction {
            Instruction::Add(Add(register, amount)) => format!("add r{register}, {amount}"),
            Instruction::Loop(Loop(register, target)) => format!("loop r{register}, {target}"),
            Instruction::Rare(rare) => format!("{rare:?}")
                .to_lowercase()
                .replace('(', " ")
                .replace(')', ""),
        }
    }

    fn meaning(&self, at: Position, instruction: &Instruction) -> String {
        format!("Does `{}`.", self.text(at, instruction))
    }

    fn threads(&self) -> Vec<Thread> {
        let at = Some(Position {
            code: CodeId(0),
            offset: self.pc,
        });
        vec![Thread {
            id: 0,
            name: "main".into(),
            state: ThreadState::Running,
            at,
            note: String::new(),
        }]
    }

    fn callers(&self) -> Vec<Position> {
        self.returns
            .iter()
            .rev()
            .map(|&offset| Position {
                code: CodeId(0),
                offset,
            })
            .collect()
    }

    fn variables(&self) -> Vec<usize> {
        (0..4).collect()
    }

    fn address_name(&self, register: &usize) -> String {
        format!("r{register}")
    }

    fn scope(&self, register: &usize) -> &'static str {
        if *register == 3 { "input" } else { "globals" }
    }

    /// r2 passes for an array that has itself as both of its elements.
    fn elements(&self, register: &usize) -> Vec<usize> {
        if *register == 2 {
            vec![2, 2]
        } else {
            Vec::new()
        }
    }

    fn parse_value(&mut self, _: &usize, text: &str) -> Result<u8, Fault> {
        text.parse().map_err(Fault::new)
    }

    fn identity(&self) -> Identity {
        self.identity.clone()
    }
}

impl Save for Toy {
    type State = Toy;

    fn save(&self) -> Toy {
        self.clone()
    }

    fn restore(&mut self, state: Toy) -> Result<(), SaveError> {
        *self = state;
        Ok(())
    }
}
