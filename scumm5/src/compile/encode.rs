//! From an [`Instruction`] to bytes: the decoder, backwards. A target is always an instruction's
//! last word, and is left off for the compiler to add.

use crate::decode::step;
use crate::instruction::*;
use crate::opcodes::{BYTE, END, FIRST_MODE_BIT, Field, LIST_ITEM, Row, WORD};
use crate::text::table;

/// An instruction's bytes, less any target.
pub(super) fn encode(instruction: &Instruction) -> Vec<u8> {
    let mut encoder = Encoder::default();
    encoder.instruction(instruction);
    encoder.bytes
}

#[derive(Default)]
struct Encoder {
    bytes: Vec<u8>,
    /// Where the latest byte of mode bits is.
    modes_at: usize,
    /// Which of those bits the next operand takes.
    next_bit: u8,
}

impl Encoder {
    fn instruction(&mut self, instruction: &Instruction) {
        if let Instruction::Call(call) = instruction {
            // A sub-opcode's row names the instruction, but its opcode comes first.
            let entry = table::find(call.row.mnemonic).expect("the call was made from the table");
            return self.row(entry.row, call, &mut call.operands());
        }

        self.open_modes(instruction.row().code);
        match instruction {
            Instruction::Move(Move { to, value })
            | Instruction::Update(Update { to, value, .. })
            | Instruction::Compare(Compare {
                variable: to,
                value,
                ..
            }) => {
                self.place(*to);
                self.operand(*value, WORD);
            }
            Instruction::Increment(increment) => self.place(increment.to),
            Instruction::TestZero(test) => self.place(test.variable),
            Instruction::SetRange(range) => self.set_range(range),
            Instruction::Expression(expression) => self.expression(expression),
            Instruction::Jump(_) | Instruction::Call(_) | Instruction::Patched(_) => {}
        }
    }

    fn set_range(&mut self, range: &SetRange) {
        self.place(range.first);
        self.bytes.push(range.values.len() as u8);
        for &value in &range.values {
            self.literal(value.into(), if range.has_words { WORD } else { BYTE });
        }
    }

    fn expression(&mut self, expression: &Expression) {
        self.place(expression.to);
        for term in &expression.terms {
            match term {
                Term::Push(value) => {
                    self.open_modes(step::PUSH);
                    self.operand(*value, WORD);
                }
                Term::Apply(operator) => {
                    let steps = step::OPERATORS.iter();
                    let own = steps.filter(|step| step.operator == *operator);
                    self.bytes.extend(own.map(|step| step.code));
                }
                Term::Run(nested) => {
                    self.bytes.push(step::RUN);
                    self.instruction(nested);
                }
                Term::Unknown(byte) => self.bytes.push(*byte),
            }
        }
        self.bytes.push(END);
    }

    /// A row's byte, and then each of its fields from the call.
    fn row(&mut self, row: &Row, call: &Call, values: &mut Operands) {
        self.open_modes(row.code);
        for &field in row.fields {
            match field {
                Field::Out(_) => self.place(values.result()),
                Field::In(_) => self.without_mode(values.next(), WORD),
                Field::Fixed(_, width) => self.without_mode(values.next(), width),
                Field::Byte(_) => self.operand(values.next(), BYTE),
                Field::Word(_) => self.operand(values.next(), WORD),
                Field::List(_) => self.list(&call.list),
                Field::Bytes(_) => {
                    for &value in &call.list {
                        self.without_mode(value, BYTE);
                    }
                    self.bytes.push(0);
                }
                Field::Message(_) | Field::Plain(_) => {
                    self.bytes.extend(&call.text);
                    self.bytes.push(0);
                }
                Field::MoreModes(filler) => self.open_modes(filler),
                Field::Ignored(_) => self.next_bit >>= 1,
                Field::EndIf(value) if call.values[..] == [Operand::Literal(value)] => break,
                Field::Choice(_) => self.row(call.row, call, values),
                Field::Clauses(_) => self.clauses(&call.clauses),
                Field::EndIf(_) | Field::Stray(_) | Field::Target => {}
                // Only basic operations have these.
                Field::Counted(_) | Field::Steps => {}
            }
        }
    }

    fn list(&mut self, values: &[Operand]) {
        for &value in values {
            self.open_modes(LIST_ITEM);
            self.operand(value, WORD);
        }
        self.bytes.push(END);
    }

    fn clauses(&mut self, clauses: &[Call]) {
        for clause in clauses {
            self.row(clause.row, clause, &mut clause.operands());
        }
        if !clauses.last().is_some_and(|last| last.row.is_last_clause) {
            self.bytes.push(END);
        }
    }

    /// Emits a byte that the next operands put their mode bits in.
    fn open_modes(&mut self, byte: u8) {
        self.modes_at = self.bytes.len();
        self.next_bit = FIRST_MODE_BIT;
        self.bytes.push(byte);
    }

    /// An operand that takes the next mode bit, and sets it if it is a variable.
    fn operand(&mut self, operand: Operand, width: usize) {
        if let Operand::Variable(_) = operand {
            self.bytes[self.modes_at] |= self.next_bit;
        }
        self.next_bit >>= 1;
        self.without_mode(operand, width);
    }

    fn without_mode(&mut self, operand: Operand, width: usize) {
        match operand {
            Operand::Literal(value) => self.literal(value, width),
            Operand::Variable(place) => self.place(place),
        }
    }

    fn literal(&mut self, value: i32, width: usize) {
        self.bytes.extend(&value.to_le_bytes()[..width]);
    }

    fn place(&mut self, place: Place) {
        let index = match place.index {
            Index::None => return self.literal(place.word.into(), WORD),
            Index::Literal(index) => index,
            Index::Variable(word) => word | INDEXED,
        };
        self.literal((place.word | INDEXED).into(), WORD);
        self.literal(index.into(), WORD);
    }
}
