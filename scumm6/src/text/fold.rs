//! `disasm --fold`, which says what stack code means. It runs a script on text instead of values:
//! a push leaves a phrase, an operator joins two phrases, and an instruction that leaves nothing
//! makes a statement. Compiler textbooks call this symbolic execution.

use std::collections::BTreeMap;

use scumm_engine::container::Script;
use vm_core::Cursor;

use super::print::{operands, target};
use crate::decode::{Encoded, decode};
use crate::instruction::Instruction;
use crate::instruction::operator::*;
use crate::opcodes::is_list;

/// The longest phrase that is kept whole. Without a bound, each `dup; add` would double one.
const LONGEST: usize = 400;
/// How many values are followed across a jump.
const CARRIED: usize = 4;
/// The precedence of a phrase that never needs brackets.
const ATOM: u8 = u8::MAX;

/// Each statement, by the offset of the instruction that completes it.
pub(crate) fn fold(script: &Script) -> BTreeMap<u32, String> {
    let mut statements = BTreeMap::new();
    let mut folder = Folder::default();

    let mut offset = script.start as u32;
    loop {
        let mut cursor = Cursor::new(script.bytes, offset);
        let Ok(encoded) = decode(&mut cursor) else {
            return statements;
        };

        folder.arrive(offset);
        match folder.fold(encoded) {
            Folded::Value(phrase) => folder.push(phrase),
            Folded::Statement(text) => {
                statements.insert(offset, text);
            }
        }
        folder.leave(encoded);
        offset = cursor.offset();
    }
}

/// A value on the stack, as text.
#[derive(Clone, PartialEq)]
struct Phrase {
    text: String,
    /// How tightly its outermost operator binds, as in C. Higher is tighter.
    precedence: u8,
    /// Its value, if it is a number. A list's count must be one.
    number: Option<i32>,
}

impl Phrase {
    fn atom(text: impl Into<String>) -> Self {
        Phrase {
            text: text.into(),
            precedence: ATOM,
            number: None,
        }
    }

    /// Its text as the operand of an operator, in brackets if that operator binds more tightly.
    fn within(&self, precedence: u8) -> String {
        if self.precedence < precedence {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }
}

/// What one instruction comes to.
enum Folded {
    Value(Phrase),
    Statement(String),
}

/// The sign and the precedence of an opcode that is written between its operands.
fn infix(opcode: u8) -> Option<(&'static str, u8)> {
    match opcode {
        MULTIPLY => Some(("*", 8)),
        DIVIDE => Some(("/", 8)),
        ADD => Some(("+", 7)),
        SUBTRACT => Some(("-", 7)),
        GREATER => Some((">", 6)),
        LESS => Some(("<", 6)),
        LESS_EQUAL => Some(("<=", 6)),
        GREATER_EQUAL => Some((">=", 6)),
        EQUAL => Some(("==", 5)),
        NOT_EQUAL => Some(("!=", 5)),
        BIT_AND => Some(("&", 4)),
        BIT_OR => Some(("|", 3)),
        LOGICAL_AND => Some(("&&", 2)),
        LOGICAL_OR => Some(("||", 1)),
        _ => None,
    }
}

fn increment_sign(by: i32) -> &'static str {
    if by > 0 { "++" } else { "--" }
}

/// The machine that runs on phrases.
#[derive(Default)]
struct Folder {
    stack: Vec<Phrase>,
    /// What each jump forwards left on the stack, by its target. That is how a `switch`, which
    /// keeps its value there from case to case, stays readable.
    carried: BTreeMap<u32, Vec<Phrase>>,
    /// Whether the last instruction never goes on to the next.
    is_cut_off: bool,
}

impl Folder {
    /// Comes to an instruction. Where paths meet, only what they agree on is still known.
    fn arrive(&mut self, offset: u32) {
        let carried = self.carried.remove(&offset);

        if self.is_cut_off {
            self.stack = carried.unwrap_or_default();
        } else if carried.is_some_and(|carried| carried != self.stack) {
            self.stack.clear();
        }
    }

    /// Leaves an instruction, and notes what it takes along if it jumps.
    fn leave(&mut self, encoded: Encoded) {
        let instruction = encoded.instruction();
        self.is_cut_off = matches!(instruction, Instruction::Jump(_) | Instruction::Stop(_));

        if let Some(target) = target(encoded) {
            let top = &self.stack[self.stack.len().saturating_sub(CARRIED)..];
            let carried = self.carried.entry(target).or_insert_with(|| top.to_vec());
            if carried != top {
                carried.clear();
            }
        }
    }

    /// Pops what an instruction pops, and says what it makes of that.
    fn fold(&mut self, encoded: Encoded) -> Folded {
        let operand = operands(encoded).join(", ");

        match encoded.instruction() {
            Instruction::Push(push) => Folded::Value(Phrase {
                number: Some(push.value),
                ..Phrase::atom(operand)
            }),
            Instruction::Load(_) => Folded::Value(Phrase::atom(operand)),
            Instruction::LoadElement(load) => {
                let indices = self.pop_indices(load.has_row);
                Folded::Value(Phrase::atom(format!("{operand}{indices}")))
            }
            Instruction::Not(_) => {
                let value = self.pop().within(ATOM);
                Folded::Value(Phrase::atom(format!("!{value}")))
            }
            Instruction::Duplicate(_) => Folded::Value(self.top()),
            Instruction::Store(_) => {
                let value = self.pop().text;
                Folded::Statement(format!("{operand} = {value}"))
            }
            Instruction::StoreElement(store) => {
                let value = self.pop().text;
                let indices = self.pop_indices(store.has_row);
                Folded::Statement(format!("{operand}{indices} = {value}"))
            }
            Instruction::Increment(increment) => {
                let sign = increment_sign(increment.by);
                Folded::Statement(format!("{operand}{sign}"))
            }
            Instruction::IncrementElement(increment) => {
                let index = self.pop().text;
                let sign = increment_sign(increment.by);
                Folded::Statement(format!("{operand}[{index}]{sign}"))
            }
            Instruction::Jump(_) => Folded::Statement(format!("goto {operand}")),
            Instruction::Branch(branch) => {
                let keyword = if branch.when { "if" } else { "unless" };
                let condition = self.pop().text;
                Folded::Statement(format!("{keyword} ({condition}) goto {operand}"))
            }
            _ => match infix(encoded.row.opcode) {
                Some((sign, precedence)) => self.fold_operator(sign, precedence),
                None => self.fold_call(encoded),
            },
        }
    }

    /// Operators apply from the left, so an equally strong one on the right needs brackets.
    fn fold_operator(&mut self, sign: &str, precedence: u8) -> Folded {
        let right = self.pop().within(precedence + 1);
        let left = self.pop().within(precedence);

        Folded::Value(Phrase {
            text: format!("{left} {sign} {right}"),
            precedence,
            number: None,
        })
    }

    /// Any other instruction is written as a call, with the arguments that its row says it pops.
    fn fold_call(&mut self, encoded: Encoded) -> Folded {
        let row = encoded.row;

        let mut arguments = Vec::new();
        for name in row.popped.iter().rev() {
            if is_list(name) {
                arguments.push(self.pop_list());
            } else {
                arguments.push(self.pop().text);
            }
        }
        arguments.reverse();
        arguments.extend(operands(encoded));

        let text = format!("{}({})", row.mnemonic, arguments.join(", "));
        if row.pushed.is_empty() {
            Folded::Statement(text)
        } else {
            Folded::Value(Phrase::atom(text))
        }
    }

    fn push(&mut self, phrase: Phrase) {
        if phrase.text.len() > LONGEST {
            self.stack.push(Phrase::atom("..."));
        } else {
            self.stack.push(phrase);
        }
    }

    /// A value that was pushed out of sight, before a label or by another script, is `pop()`.
    fn pop(&mut self) -> Phrase {
        self.stack.pop().unwrap_or_else(|| Phrase::atom("pop()"))
    }

    fn top(&self) -> Phrase {
        match self.stack.last() {
            Some(phrase) => phrase.clone(),
            None => Phrase::atom("top()"),
        }
    }

    fn pop_indices(&mut self, has_row: bool) -> String {
        let column = self.pop().text;
        if has_row {
            let row = self.pop().text;
            format!("[{row}][{column}]")
        } else {
            format!("[{column}]")
        }
    }

    /// A list whose length is not known might have taken anything, so nothing is known after it.
    fn pop_list(&mut self) -> String {
        let count = self.pop();

        if let Some(number) = count.number
            && let Ok(length) = usize::try_from(number)
            && let Some(first) = self.stack.len().checked_sub(length)
        {
            let values: Vec<_> = self.stack.drain(first..).map(|value| value.text).collect();
            return format!("[{}]", values.join(", "));
        }

        self.stack.clear();
        format!("list({})", count.text)
    }
}
