//! The opcodes, with their mnemonics and meanings.

use vm_core::Opcode;

pub(crate) mod op {
    pub const CONV: u8 = 0x07;
    pub const NEG: u8 = 0x11;
    pub const NOT: u8 = 0x12;
    pub const CMP: u8 = 0x15;
    pub const POP: u8 = 0x45;
    pub const PUSHI: u8 = 0x84;
    pub const DUP: u8 = 0x86;
    pub const RET: u8 = 0x9C;
    pub const EXIT: u8 = 0x9D;
    pub const POPZ: u8 = 0x9E;
    pub const B: u8 = 0xB6;
    pub const BT: u8 = 0xB7;
    pub const BF: u8 = 0xB8;
    pub const PUSHENV: u8 = 0xBA;
    pub const POPENV: u8 = 0xBB;
    pub const PUSH: u8 = 0xC0;
    pub const PUSHBLTN: u8 = 0xC3;
    pub const CALL: u8 = 0xD9;
    pub const BREAK: u8 = 0xFF;
}

pub(crate) struct Row {
    pub mnemonic: &'static str,
    /// The words of one such instruction. The top byte of the first is the opcode.
    example: &'static [u32],
    /// What it pops and pushes, with the top of the stack on the right.
    pub stack: &'static str,
    pub meaning: &'static str,
}

impl Row {
    pub const fn opcode(&self) -> u8 {
        (self.example[0] >> 24) as u8
    }
}

const fn row(
    mnemonic: &'static str,
    example: &'static [u32],
    stack: &'static str,
    meaning: &'static str,
) -> Row {
    Row {
        mnemonic,
        example,
        stack,
        meaning,
    }
}

const BINARY: &str = "a b -> result";

#[rustfmt::skip]
pub(crate) static OPCODES: [Row; 32] = [
    row("conv", &[0x0752_0000], "a -> b", "Converts the top value from the first type to the second."),
    row("mul", &[0x0855_0000], BINARY, "Multiplies, or repeats a string."),
    row("div", &[0x0955_0000], BINARY, "Divides a by b."),
    row("rem", &[0x0a55_0000], BINARY, "Divides a by b as whole numbers: GML's div."),
    row("mod", &[0x0b55_0000], BINARY, "Gives the remainder of a divided by b, with the sign of a."),
    row("add", &[0x0c55_0000], BINARY, "Adds two numbers, or joins two strings."),
    row("sub", &[0x0d55_0000], BINARY, "Subtracts b from a."),
    row("and", &[0x0e33_0000], BINARY, "Gives the bits that are set in both."),
    row("or", &[0x0f33_0000], BINARY, "Gives the bits that are set in either."),
    row("xor", &[0x1033_0000], BINARY, "Gives the bits that are set in exactly one."),
    row("neg", &[0x1105_0000], "a -> result", "Negates a number."),
    row("not", &[0x1204_0000], "a -> result", "Inverts a bool, or the bits of any other type."),
    row("shl", &[0x1333_0000], BINARY, "Shifts a left by b bits."),
    row("shr", &[0x1433_0000], BINARY, "Shifts a right by b bits, keeping its sign."),
    row("cmp", &[0x1555_0100], "a b -> bool", "Compares a with b. Numbers within epsilon are equal."),
    row("pop", &[0x4555_ffff, 0xa000_0000], "value [owner [index]] ->", "Stores into a variable; pop.e reorders the stack."),
    row("pushi", &[0x840f_0025], "-> int", "Pushes a 16-bit integer."),
    row("dup", &[0x8605_0000], "a -> a a", "Copies count + 1 times the type's size, in bytes, from the top."),
    row("ret", &[0x9c05_0000], "value ->", "Returns a value from a script."),
    row("exit", &[0x9d02_0000], "->", "Leaves a script or an event. A script's caller gets 0."),
    row("popz", &[0x9e05_0000], "a ->", "Discards the top value."),
    row("b", &[0xb600_0001], "->", "Jumps."),
    row("bt", &[0xb700_0001], "bool ->", "Jumps if the top value is true."),
    row("bf", &[0xb800_0001], "bool ->", "Jumps if the top value is false."),
    row("pushenv", &[0xba00_0001], "target ->", "Starts a with statement, or jumps to its popenv if no instance matches."),
    row("popenv", &[0xbb7f_ffff], "->", "Jumps back as the next instance of a with, or else restores self and other."),
    row("push", &[0xc002_0000, 32_000], "[owner [index]] -> value", "Pushes a constant, or any variable."),
    row("pushloc", &[0xc105_fff9, 0xa000_0000], "-> value", "Pushes a local variable."),
    row("pushglb", &[0xc205_fffb, 0xa000_0000], "-> value", "Pushes a global variable."),
    row("pushbltn", &[0xc305_ffff, 0xa000_0000], "-> value", "Pushes a variable that the runner provides."),
    row("call", &[0xd902_0001, 0], "last .. first -> result", "Calls a script or a built-in function."),
    row("chkindex", &[0xff0f_ffff], "index -> index", "Halts unless the top value is an index from 0 to 31999."),
];

pub(crate) fn opcode_row(opcode: u8) -> Option<&'static Row> {
    OPCODES.iter().find(|row| row.opcode() == opcode)
}

pub(crate) fn opcodes() -> Vec<Opcode> {
    let opcode = |row: &Row| Opcode {
        code: format!("{:02x}", row.opcode()),
        mnemonic: row.mnemonic.into(),
        operands: row.stack.into(),
        meaning: row.meaning.into(),
        example: row
            .example
            .iter()
            .flat_map(|word| word.to_le_bytes())
            .collect(),
    };
    OPCODES.iter().map(opcode).collect()
}
