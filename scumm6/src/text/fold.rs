//! `disasm --fold`: what stack code means. It runs a script on text instead of values: a push leaves a
//! phrase, an operator joins phrases, and an instruction that leaves nothing makes a statement.

use std::collections::BTreeMap;

use scumm_engine::container::Script;
use vm_core::Cursor;

use super::{operands, target};
use crate::decode::{Encoded, decode};
use crate::instruction::operator::*;
use crate::instruction::{Bump, BumpElement, Instruction, LoadElement, StoreElement};
use crate::opcodes::Pop;

/// What stands for a value that was pushed out of sight: before a label, or by another script.
const UNKNOWN: &str = "pop()";
/// The longest phrase that is kept whole. Without a bound, each `dup; add` would double one.
const LONGEST: usize = 400;
/// How many values are followed across a jump.
const CARRIED: usize = 4;

/// A value on the stack, as text.
#[derive(Clone, PartialEq)]
struct Phrase {
    text: String,
    /// How tightly its outermost operator binds, as in C. Higher is tighter.
    binding: u8,
    /// Its value, if it is a number. A list's count must be.
    number: Option<i32>,
}

const ATOM: u8 = u8::MAX;

impl Phrase {
    fn atom(text: impl Into<String>) -> Self {
        Phrase {
            text: text.into(),
            binding: ATOM,
            number: None,
        }
    }

    fn within(&self, binding: u8) -> String {
        if self.binding < binding {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }
}

fn infix(opcode: u8) -> Option<(&'static str, u8)> {
    Some(match opcode {
        MULTIPLY => ("*", 8),
        DIVIDE => ("/", 8),
        ADD => ("+", 7),
        SUBTRACT => ("-", 7),
        GREATER => (">", 6),
        LESS => ("<", 6),
        AT_MOST => ("<=", 6),
        AT_LEAST => (">=", 6),
        EQUAL => ("==", 5),
        UNEQUAL => ("!=", 5),
        BIT_AND => ("&", 4),
        BIT_OR => ("|", 3),
        BOTH => ("&&", 2),
        EITHER => ("||", 1),
        _ => return None,
    })
}

/// Each statement, by the offset of the instruction that completes it.
pub(crate) fn fold(script: &Script) -> BTreeMap<u32, String> {
    let mut cursor = Cursor::new(script.bytes, script.start as u32);
    let instructions: Vec<_> = std::iter::from_fn(|| {
        cursor = Cursor::new(script.bytes, cursor.offset());
        Some((cursor.start(), decode(&mut cursor).ok()?))
    })
    .collect();
    let mut folder = Folder::default();
    let mut statement = |&(offset, encoded): &(u32, Encoded)| {
        folder.arrive(offset);
        let statement = folder.fold(encoded);
        folder.leave(encoded);
        Some((offset, statement?))
    };
    instructions.iter().filter_map(&mut statement).collect()
}

#[derive(Default)]
struct Folder {
    stack: Vec<Phrase>,
    /// What each jump forwards left on the stack, by its target. That is how a `switch`, which keeps its
    /// value there from case to case, stays readable.
    promised: BTreeMap<u32, Vec<Phrase>>,
    /// Whether the last instruction never goes on to the next.
    cut_off: bool,
}

impl Folder {
    /// Where paths meet, only what they agree on is still known.
    fn arrive(&mut self, offset: u32) {
        match self.promised.remove(&offset) {
            promised if self.cut_off => self.stack = promised.unwrap_or_default(),
            Some(promised) if promised != self.stack => self.stack.clear(),
            _ => {}
        }
    }

    fn leave(&mut self, encoded: Encoded) {
        self.cut_off = matches!(encoded.into(), Instruction::Jump(_) | Instruction::Stop(_));
        if let Some(target) = target(encoded) {
            let top = &self.stack[self.stack.len().saturating_sub(CARRIED)..];
            let promised = self.promised.entry(target).or_insert_with(|| top.to_vec());
            if promised != top {
                promised.clear();
            }
        }
    }

    /// The statement that this instruction completes, if it completes one.
    fn fold(&mut self, encoded: Encoded) -> Option<String> {
        let operand = operands(encoded).join(", ");
        let step = |by| if by > 0 { "++" } else { "--" };
        let phrase = match encoded.into() {
            Instruction::Push(push) => Phrase {
                number: Some(push.0),
                ..Phrase::atom(operand)
            },
            Instruction::Load(_) => Phrase::atom(operand),
            Instruction::LoadElement(LoadElement { has_row, .. }) => {
                Phrase::atom(operand + &self.indices(has_row))
            }
            Instruction::Not(_) => Phrase::atom(format!("!{}", self.pop().within(ATOM))),
            Instruction::Duplicate(_) => self.top(),
            Instruction::Store(_) => return Some(format!("{operand} = {}", self.pop().text)),
            Instruction::Bump(Bump { by, .. }) => return Some(operand + step(by)),
            Instruction::BumpElement(BumpElement { by, .. }) => {
                return Some(operand + &self.indices(false) + step(by));
            }
            Instruction::StoreElement(StoreElement { has_row, .. }) => {
                let value = self.pop().text;
                return Some(format!("{operand}{} = {value}", self.indices(has_row)));
            }
            Instruction::Jump(_) => return Some(format!("goto {operand}")),
            Instruction::Branch(branch) => {
                let word = if branch.when { "if" } else { "unless" };
                return Some(format!("{word} ({}) goto {operand}", self.pop().text));
            }
            _ => match infix(encoded.row.code[0]) {
                Some((sign, binding)) => self.operation(sign, binding),
                None if encoded.row.pushes.is_empty() => return Some(self.call(encoded)),
                None => Phrase::atom(self.call(encoded)),
            },
        };
        self.stack.push(if phrase.text.len() > LONGEST {
            Phrase::atom("...")
        } else {
            phrase
        });
        None
    }

    fn pop(&mut self) -> Phrase {
        self.stack.pop().unwrap_or_else(|| Phrase::atom(UNKNOWN))
    }

    fn top(&self) -> Phrase {
        self.stack
            .last()
            .cloned()
            .unwrap_or_else(|| Phrase::atom("top()"))
    }

    fn indices(&mut self, has_row: bool) -> String {
        let column = self.pop().text;
        if has_row {
            format!("[{}][{column}]", self.pop().text)
        } else {
            format!("[{column}]")
        }
    }

    fn operation(&mut self, sign: &str, binding: u8) -> Phrase {
        let (right, left) = (self.pop(), self.pop());
        let text = format!(
            "{} {sign} {}",
            left.within(binding),
            right.within(binding + 1)
        );
        Phrase {
            text,
            binding,
            number: None,
        }
    }

    fn call(&mut self, encoded: Encoded) -> String {
        let mut arguments: Vec<_> = encoded
            .row
            .pops
            .iter()
            .rev()
            .map(|pop| self.argument(pop))
            .collect();
        arguments.reverse();
        arguments.extend(operands(encoded));
        format!("{}({})", encoded.row.mnemonic, arguments.join(", "))
    }

    fn argument(&mut self, pop: &Pop) -> String {
        let top = self.pop();
        if !pop.list {
            return top.text;
        }
        match top
            .number
            .and_then(|count| self.stack.len().checked_sub(count.try_into().ok()?))
        {
            Some(first) => {
                let values: Vec<_> = self.stack.drain(first..).map(|value| value.text).collect();
                format!("[{}]", values.join(", "))
            }
            None => {
                self.stack.clear();
                format!("list({})", top.text)
            }
        }
    }
}
