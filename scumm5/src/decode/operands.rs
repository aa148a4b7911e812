//! Mode bits, variable words, literals and jump targets.

use scumm_engine::variables::{Var, system};
use vm_core::{Cursor, Fault};

use crate::instruction::{INDEXED, Index, LITERAL_INDEX, Operand, Place};
use crate::opcodes::{FIRST_MODE_BIT, Row};

// ANCHOR: modes
/// A byte whose top bits are handed out, one to each operand that follows it.
pub(super) struct Modes {
    byte: u8,
    next_bit: u8,
    /// Where the byte is, so that `explain` can label each bit as its operand is met.
    offset: u32,
}

impl Modes {
    /// The modes of the byte that was just read.
    #[inline]
    pub fn new(cursor: &Cursor, byte: u8) -> Self {
        Self {
            byte,
            next_bit: FIRST_MODE_BIT,
            offset: cursor.offset() - 1,
        }
    }

    /// An operand that is a variable if its bit is set, and otherwise a literal of `width` bytes.
    #[inline]
    pub fn operand(
        &mut self,
        cursor: &mut Cursor,
        name: &'static str,
        width: usize,
    ) -> Result<Operand, Fault> {
        let bit = self.next_bit;
        self.next_bit >>= 1;
        if self.byte & bit != 0 {
            cursor.bits_at(self.offset, bit.into(), || {
                format!("the {name} is a variable")
            });
            place(cursor, name).map(Operand::Variable)
        } else {
            cursor.bits_at(self.offset, bit.into(), || {
                format!("the {name} is a literal")
            });
            literal(cursor, name, width).map(Operand::Literal)
        }
    }
    // ANCHOR_END: modes

    /// The modes of the opcode or sub-opcode just read, whose `selector` bits chose `row`.
    #[inline]
    pub fn of(cursor: &mut Cursor, byte: u8, row: &Row, selector: u8) -> Self {
        cursor.means(|| row.mnemonic.into());
        cursor.bits(selector.into(), || row.mnemonic.into());
        Self::new(cursor, byte)
    }

    #[inline]
    pub fn word(&mut self, cursor: &mut Cursor, name: &'static str) -> Result<Operand, Fault> {
        self.operand(cursor, name, 2)
    }

    /// Passes over a bit that no operand uses.
    pub fn ignore(&mut self, cursor: &mut Cursor, bits: u8) {
        cursor.bits_at(self.offset, bits.into(), || "ignored".into());
        self.next_bit >>= 1;
    }
}

/// A byte is unsigned and a word is signed. Only `delay` has three bytes.
#[inline]
pub(super) fn literal(cursor: &mut Cursor, name: &'static str, width: usize) -> Result<i32, Fault> {
    let value = match width {
        1 => cursor.u8(name)?.into(),
        2 => cursor.i16(name)?.into(),
        _ => cursor
            .array(name)
            .map(|[low, middle, high]| i32::from_le_bytes([low, middle, high, 0]))?,
    };
    cursor.means(|| value.to_string());
    Ok(value)
}

#[inline]
pub(super) fn place(cursor: &mut Cursor, name: &'static str) -> Result<Place, Fault> {
    let word = cursor.u16(name)?;
    label_variable(cursor, word, ["not indexed", "indexed by the next word"]);
    if word & INDEXED == 0 {
        return Ok(Place {
            word,
            index: Index::None,
        });
    }
    let second = cursor.u16("index")?;
    let index = if second & INDEXED != 0 {
        label_variable(cursor, second, ["", "the index is a variable"]);
        Index::Variable(second & !INDEXED)
    } else {
        cursor.means(|| (second & LITERAL_INDEX).to_string());
        cursor.bits(INDEXED.into(), || "the index is a literal".into());
        cursor.bits(LITERAL_INDEX.into(), || {
            (second & LITERAL_INDEX).to_string()
        });
        Index::Literal(second & LITERAL_INDEX)
    };
    Ok(Place {
        word: word & !INDEXED,
        index,
    })
}

/// Labels the word just read. `flag` is what its [`INDEXED`] bit means when clear, and when set.
#[inline]
fn label_variable(cursor: &mut Cursor, word: u16, flag: [&'static str; 2]) {
    let variable = Var::from_word(word & !INDEXED);
    let (scope, scope_bits, number, number_bits) = match variable {
        Var::Global(number) => ("global", 0xC000, number, 0x1FFF),
        Var::Local(number) => ("local", 0xC000, number, 0x0FFF),
        Var::Bit(number) => ("bit variable", 0x8000, number, 0x5FFF),
    };
    cursor.means(|| match system::name(system::ONLY_V5, word & !INDEXED) {
        Some(name) => format!("{variable}, {name}"),
        None => variable.to_string(),
    });
    cursor.bits(scope_bits, || scope.into());
    cursor.bits(INDEXED.into(), || {
        flag[usize::from(word & INDEXED != 0)].into()
    });
    cursor.bits(number_bits, || format!("number {number}"));
}

/// A jump's distance, made absolute. One that leaves the script halts only if it is taken.
#[inline]
pub(super) fn target(cursor: &mut Cursor) -> Result<u32, Fault> {
    let distance = cursor.i16("target")?;
    let target = cursor.offset().wrapping_add_signed(distance.into());
    cursor.means(|| match target as i32 {
        ..0 => format!("{distance:+} from the end of this instruction: before the script's start"),
        _ => format!("{distance:+} from the end of this instruction: offset {target:04x}"),
    });
    Ok(target)
}
