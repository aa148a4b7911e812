//! The variables that an instruction reads and writes, for cross-references.

use scumm_engine::source::message;
use vm_core::lift::UseKind::{self, Read, Write};

use crate::compile::RESULT;
use crate::decode::SPELLING;
use crate::instruction::{Call, Index, Instruction, Operand, Place, Term};

/// The word of each variable that an instruction names, and what it does with that.
pub(crate) fn of(instruction: &Instruction) -> Vec<(u16, UseKind)> {
    let mut accesses = Accesses(Vec::new());
    accesses.instruction(instruction);
    accesses.0
}

struct Accesses(Vec<(u16, UseKind)>);

impl Accesses {
    fn instruction(&mut self, instruction: &Instruction) {
        match instruction {
            Instruction::Move(assignment) => {
                self.operand(assignment.value);
                self.place(assignment.to, Write);
            }
            Instruction::Update(update) => {
                self.operand(update.value);
                self.change(update.to);
            }
            Instruction::Increment(increment) => self.change(increment.to),
            Instruction::Jump(_) => {}
            Instruction::Compare(compare) => {
                self.place(compare.variable, Read);
                self.operand(compare.value);
            }
            Instruction::TestZero(test) => self.place(test.variable, Read),
            Instruction::SetRange(range) => {
                for further in 0..range.values.len() as u16 {
                    let word = range.first.word.wrapping_add(further);
                    self.place(
                        Place {
                            word,
                            ..range.first
                        },
                        Write,
                    );
                }
            }
            Instruction::Expression(expression) => {
                for term in &expression.terms {
                    self.term(term);
                }
                self.place(expression.to, Write);
            }
            Instruction::Call(call) => self.call(call),
            Instruction::Patched(patched) => self.instruction(&patched.original),
        }
    }

    fn term(&mut self, term: &Term) {
        match term {
            Term::Push(operand) => self.operand(*operand),
            Term::Run(nested) => {
                self.instruction(nested);
                self.0.push((RESULT, Read));
            }
            Term::Apply(_) | Term::Unknown(_) => {}
        }
    }

    fn call(&mut self, call: &Call) {
        for &operand in call.values.iter().chain(&call.list) {
            self.operand(operand);
        }
        for word in message::variables(&call.text, SPELLING) {
            self.0.push((word, Read));
        }
        for clause in &call.clauses {
            self.call(clause);
        }
        if let Some(result) = call.result {
            self.place(result, Write);
        }
    }

    fn operand(&mut self, operand: Operand) {
        if let Operand::Variable(place) = operand {
            self.place(place, Read);
        }
    }

    fn change(&mut self, place: Place) {
        self.place(place, Read);
        self.place(place, Write);
    }

    /// `b400[9]` is `b409`. Where the index is a variable, only the table's first word is known.
    fn place(&mut self, place: Place, kind: UseKind) {
        let word = match place.index {
            Index::None => place.word,
            Index::Literal(index) => place.word.wrapping_add(index),
            Index::Variable(index) => {
                self.0.push((index, Read));
                place.word
            }
        };
        self.0.push((word, kind));
    }
}
