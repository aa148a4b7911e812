//! The opcode table: one row for each of the 32 opcodes.
//!
//! The decoder, the assembler, the disassembler and the reference manual are all driven by it. The
//! mnemonics are UndertaleModTool's.

use gmbc16_runner::arithmetic::Operator;
use vm_core::Opcode;

use Operand::*;

/// In `pops` and `pushes`, the top of the stack is on the right.
pub(crate) const OPCODES: &[Row] = &[
    Row::new(0x07, "conv")
        .operands(&[Type, Type])
        .pops(&["a"])
        .pushes(&["b"])
        .means("Converts the top value from the first type to the second.")
        .runs(Operation::Convert)
        .example(&[0x0752_0000]),
    Row::new(0x08, "mul")
        .operands(&[Type, Type])
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Multiplies, or repeats a string.")
        .runs(Operation::Binary(Operator::Mul))
        .example(&[0x0855_0000]),
    Row::new(0x09, "div")
        .operands(&[Type, Type])
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Divides a by b.")
        .runs(Operation::Binary(Operator::Div))
        .example(&[0x0955_0000]),
    Row::new(0x0A, "rem")
        .operands(&[Type, Type])
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Divides a by b as whole numbers: GML's div.")
        .runs(Operation::Binary(Operator::Rem))
        .example(&[0x0a55_0000]),
    Row::new(0x0B, "mod")
        .operands(&[Type, Type])
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Gives the remainder of a divided by b, with the sign of a.")
        .runs(Operation::Binary(Operator::Mod))
        .example(&[0x0b55_0000]),
    Row::new(0x0C, "add")
        .operands(&[Type, Type])
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Adds two numbers, or joins two strings.")
        .runs(Operation::Binary(Operator::Add))
        .example(&[0x0c55_0000]),
    Row::new(0x0D, "sub")
        .operands(&[Type, Type])
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Subtracts b from a.")
        .runs(Operation::Binary(Operator::Sub))
        .example(&[0x0d55_0000]),
    Row::new(0x0E, "and")
        .operands(&[Type, Type])
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Gives the bits that are set in both.")
        .runs(Operation::Binary(Operator::And))
        .example(&[0x0e33_0000]),
    Row::new(0x0F, "or")
        .operands(&[Type, Type])
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Gives the bits that are set in either.")
        .runs(Operation::Binary(Operator::Or))
        .example(&[0x0f33_0000]),
    Row::new(0x10, "xor")
        .operands(&[Type, Type])
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Gives the bits that are set in exactly one.")
        .runs(Operation::Binary(Operator::Xor))
        .example(&[0x1033_0000]),
    Row::new(0x11, "neg")
        .operands(&[Type])
        .pops(&["a"])
        .pushes(&["result"])
        .means("Negates a number.")
        .runs(Operation::Negate)
        .example(&[0x1105_0000]),
    Row::new(0x12, "not")
        .operands(&[Type])
        .pops(&["a"])
        .pushes(&["result"])
        .means("Inverts a bool, or the bits of any other type.")
        .runs(Operation::Not)
        .example(&[0x1204_0000]),
    Row::new(0x13, "shl")
        .operands(&[Type, Type])
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Shifts a left by b bits.")
        .runs(Operation::Binary(Operator::Shl))
        .example(&[0x1333_0000]),
    Row::new(0x14, "shr")
        .operands(&[Type, Type])
        .pops(&["a", "b"])
        .pushes(&["result"])
        .means("Shifts a right by b bits, keeping its sign.")
        .runs(Operation::Binary(Operator::Shr))
        .example(&[0x1433_0000]),
    Row::new(0x15, "cmp")
        .operands(&[Type, Type, Relation])
        .pops(&["a", "b"])
        .pushes(&["bool"])
        .means("Compares a with b. Numbers within epsilon are equal.")
        .runs(Operation::Compare)
        .example(&[0x1555_0100]),
    Row::new(0x45, "pop")
        .operands(&[Type, Type, Variable])
        .pops(&["value", "[owner [index]]"])
        .means("Stores into a variable; pop.e reorders the stack.")
        .runs(Operation::Pop)
        .example(&[0x4555_ffff, 0xa000_0000]),
    Row::new(0x84, "pushi")
        .operands(&[Type, Constant])
        .pushes(&["int"])
        .means("Pushes a 16-bit integer.")
        .runs(Operation::PushImmediate)
        .example(&[0x840f_0025]),
    Row::new(0x86, "dup")
        .operands(&[Type, Count])
        .pops(&["a"])
        .pushes(&["a", "a"])
        .means("Copies count + 1 times the type's size, in bytes, from the top.")
        .runs(Operation::Dup)
        .example(&[0x8605_0000]),
    Row::new(0x9C, "ret")
        .operands(&[Type])
        .pops(&["value"])
        .means("Returns a value from a script.")
        .runs(Operation::Return)
        .example(&[0x9c05_0000]),
    Row::new(0x9D, "exit")
        .operands(&[Type])
        .means("Leaves a script or an event. A script's caller gets 0.")
        .runs(Operation::Exit)
        .example(&[0x9d02_0000]),
    Row::new(0x9E, "popz")
        .operands(&[Type])
        .pops(&["a"])
        .means("Discards the top value.")
        .runs(Operation::Discard)
        .example(&[0x9e05_0000]),
    Row::new(0xB6, "b")
        .operands(&[Distance])
        .means("Jumps.")
        .runs(Operation::Jump)
        .example(&[0xb600_0001]),
    Row::new(0xB7, "bt")
        .operands(&[Distance])
        .pops(&["bool"])
        .means("Jumps if the top value is true.")
        .runs(Operation::Branch { when: true })
        .example(&[0xb700_0001]),
    Row::new(0xB8, "bf")
        .operands(&[Distance])
        .pops(&["bool"])
        .means("Jumps if the top value is false.")
        .runs(Operation::Branch { when: false })
        .example(&[0xb800_0001]),
    Row::new(0xBA, "pushenv")
        .operands(&[Distance])
        .pops(&["target"])
        .means("Starts a with statement, or jumps to its popenv if no instance matches.")
        .runs(Operation::PushEnv)
        .example(&[0xba00_0001]),
    Row::new(0xBB, "popenv")
        .operands(&[Distance])
        .means("Jumps back as the next instance of a with, or else restores self and other.")
        .runs(Operation::PopEnv)
        .example(&[0xbb7f_ffff]),
    Row::new(0xC0, "push")
        .operands(&[Type, ConstantOrVariable])
        .pops(&["[owner [index]]"])
        .pushes(&["value"])
        .means("Pushes a constant, or any variable.")
        .runs(Operation::Push)
        .example(&[0xc002_0000, 32_000]),
    Row::new(0xC1, "pushloc")
        .operands(&[Type, Variable])
        .pushes(&["value"])
        .means("Pushes a local variable.")
        .runs(Operation::Push)
        .example(&[0xc105_fff9, 0xa000_0000]),
    Row::new(0xC2, "pushglb")
        .operands(&[Type, Variable])
        .pushes(&["value"])
        .means("Pushes a global variable.")
        .runs(Operation::Push)
        .example(&[0xc205_fffb, 0xa000_0000]),
    Row::new(0xC3, "pushbltn")
        .operands(&[Type, Variable])
        .pushes(&["value"])
        .means("Pushes a variable that the runner provides.")
        .runs(Operation::Push)
        .example(&[0xc305_ffff, 0xa000_0000]),
    Row::new(0xD9, "call")
        .operands(&[Type, Function, Count])
        .pops(&["last", "..", "first"])
        .pushes(&["result"])
        .means("Calls a script or a built-in function.")
        .runs(Operation::Call)
        .example(&[0xd902_0001, 0]),
    Row::new(0xFF, "chkindex")
        .operands(&[Type])
        .pops(&["index"])
        .pushes(&["index"])
        .means("Halts unless the top value is an index from 0 to 31999.")
        .runs(Operation::CheckIndex)
        .example(&[0xff0f_ffff]),
];

// The opcodes that push, among which a compiler has to choose.
pub(crate) const PUSH_IMMEDIATE: u8 = 0x84;
pub(crate) const PUSH: u8 = 0xC0;
pub(crate) const PUSH_LOCAL: u8 = 0xC1;
pub(crate) const PUSH_GLOBAL: u8 = 0xC2;
pub(crate) const PUSH_BUILTIN: u8 = 0xC3;

/// What an instruction holds besides its opcode.
#[derive(Clone, Copy)]
enum Operand {
    /// A nibble for the type of a value on the stack.
    Type,
    Relation,
    Count,
    /// How far a jump goes, in words.
    Distance,
    Constant,
    Variable,
    ConstantOrVariable,
    Function,
}

/// What an opcode does. It tells the decoder which [`Instruction`](crate::instruction::Instruction)
/// to make, and that selects the handler.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operation {
    Convert,
    Binary(Operator),
    Negate,
    Not,
    Compare,
    Push,
    PushImmediate,
    Pop,
    Dup,
    Discard,
    Jump,
    Branch { when: bool },
    PushEnv,
    PopEnv,
    Call,
    Return,
    Exit,
    CheckIndex,
}

/// One opcode.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub code: u8,
    pub mnemonic: &'static str,
    /// How many of its operands are types: none, one or two.
    pub types: usize,
    pops: &'static [&'static str],
    pushes: &'static [&'static str],
    pub meaning: &'static str,
    pub operation: Operation,
    /// The words of one such instruction.
    example: &'static [u32],
}

impl Row {
    const fn new(code: u8, mnemonic: &'static str) -> Row {
        Row {
            code,
            mnemonic,
            types: 0,
            pops: &[],
            pushes: &[],
            meaning: "",
            operation: Operation::Exit,
            example: &[],
        }
    }

    const fn operands(self, operands: &[Operand]) -> Row {
        let types = match operands {
            [Type, Type, ..] => 2,
            [Type, ..] => 1,
            _ => 0,
        };
        Row { types, ..self }
    }

    const fn pops(self, pops: &'static [&'static str]) -> Row {
        Row { pops, ..self }
    }

    const fn pushes(self, pushes: &'static [&'static str]) -> Row {
        Row { pushes, ..self }
    }

    const fn means(self, meaning: &'static str) -> Row {
        Row { meaning, ..self }
    }

    const fn runs(self, operation: Operation) -> Row {
        Row { operation, ..self }
    }

    const fn example(self, example: &'static [u32]) -> Row {
        Row { example, ..self }
    }

    /// The row as the reference manual shows it.
    pub fn entry(&self) -> Opcode {
        let stack_effect = [self.pops, &["->"], self.pushes].concat();
        Opcode {
            code: format!("{:02x}", self.code),
            mnemonic: self.mnemonic.into(),
            operands: stack_effect.join(" "),
            meaning: self.meaning.into(),
            example: self
                .example
                .iter()
                .flat_map(|word| word.to_le_bytes())
                .collect(),
        }
    }
}

/// The table again, with each row at the position of its opcode.
static BY_CODE: [Option<&Row>; 256] = {
    let mut by_code = [None; 256];
    let mut position = 0;
    while position < OPCODES.len() {
        let row = &OPCODES[position];
        by_code[row.code as usize] = Some(row);
        position += 1;
    }
    by_code
};

#[inline]
pub(crate) fn by_code(code: u8) -> Option<&'static Row> {
    BY_CODE[usize::from(code)]
}

/// The first row that runs an operation.
pub(crate) fn by_operation(operation: Operation) -> Option<&'static Row> {
    OPCODES.iter().find(|row| row.operation == operation)
}
