//! How a handler reads its operands and leaves its results, as integers, floats or text. These are
//! thin layers over `variables`, which knows only cells.

use scm_gta3_format::Game;
use scm_gta3_format::commands::Kind;
use scm_gta3_format::container::MAIN;
use scm_gta3_format::operand::{CELL, Operand, Shape, Statement, TextForm, Variable, until_zero};
use vm_core::{Fault, Flow, Machine, Step};

use crate::arithmetic::{bits, float};
use crate::instruction::OperandRef;
use crate::machine::Scm;
use crate::variables::Value;

/// CLEO takes an integer as a pointer to text in the game's own memory, which is not modelled.
const TEXT_POINTER: &str = "text behind a pointer";
/// The most characters that are read through an offset in Vice City Stories.
const LONGEST_LITERAL: usize = 255;

impl Scm {
    /// An operand as an integer.
    pub(super) fn int(&mut self, operand: OperandRef) -> Result<i32, Fault> {
        self.load(operand.rvalue()?)
    }

    /// An operand as a float.
    pub(super) fn float(&mut self, operand: OperandRef) -> Result<f32, Fault> {
        Ok(float(self.int(operand)?))
    }

    pub(super) fn store_int(&mut self, operand: OperandRef, value: i32) -> Step {
        self.store(operand.variable()?, value)
    }

    pub(super) fn store_float(&mut self, operand: OperandRef, value: f32) -> Step {
        self.store(operand.variable()?, bits(value))
    }

    /// Gives a test's result to the compare flag, inverted if the statement has the NOT bit.
    pub(super) fn record_test(&mut self, statement: &Statement, result: bool) -> Step {
        let condition = &mut self.state.registers.condition;
        condition.record(result != statement.negated);
        Ok(Flow::Next)
    }

    /// An operand of any type, as the one cell that passes it on. Text gives its offset in Vice
    /// City Stories, and elsewhere would give a pointer.
    pub(super) fn value(&mut self, operand: OperandRef) -> Result<Value, Fault> {
        let Some(Operand::Text { form, .. }) = operand.get() else {
            return self.int(operand);
        };
        if let TextForm::Terminated { offset } = *form {
            return Ok(offset as Value);
        }

        self.state.outbox.unmodelled(TEXT_POINTER)?;
        Ok(0)
    }

    /// The same for several operands, from left to right.
    pub(super) fn values(&mut self, operands: &[OperandRef]) -> Result<Vec<Value>, Fault> {
        operands
            .iter()
            .map(|&operand| self.value(operand))
            .collect()
    }

    /// An operand as text.
    pub(super) fn text(&mut self, operand: OperandRef) -> Result<String, Fault> {
        match operand.get() {
            Some(Operand::Text { text, .. }) => Ok(latin1(text)),
            Some(&Operand::Variable(variable)) if variable.shape != Shape::Number => {
                self.load_text(variable)
            }
            _ if self.game == Game::ViceCityStories => {
                let offset = self.int(operand)?;
                Ok(self.literal_at(offset))
            }
            _ => {
                self.state.outbox.unmodelled(TEXT_POINTER)?;
                Ok(String::new())
            }
        }
    }

    /// A text variable is two or four cells in a row, with four characters in each.
    fn load_text(&mut self, variable: Variable) -> Result<String, Fault> {
        let cells = variable.shape.cells();
        let first = self.resolve_cells(variable, cells)?;

        let mut bytes = Vec::new();
        for cell in 0..cells {
            bytes.extend(self.read(&first.plus(cell))?.to_le_bytes());
        }
        Ok(latin1(&bytes))
    }

    /// In Vice City Stories text is the offset of a literal, or 0 for none.
    fn literal_at(&self, offset: Value) -> String {
        if offset == 0 {
            return String::new();
        }

        // A literal of the main block is read from memory, since it may have been stored over.
        let offset = offset as usize;
        let in_main_block = self.code(MAIN).get(offset..);
        let in_file = self.program.image.bytes().get(offset..);
        let rest = in_main_block.or(in_file).unwrap_or_default();
        latin1(&rest[..rest.len().min(LONGEST_LITERAL)])
    }

    /// Fills a text variable, padded with zeros. Text that is too long is cut, and ends in a zero.
    pub(super) fn store_text(&mut self, operand: OperandRef, text: &str) -> Step {
        let variable = operand.variable()?;
        if variable.shape == Shape::Number {
            self.state.outbox.unmodelled(TEXT_POINTER)?;
            return Ok(Flow::Next);
        }
        let cells = match operand.kind() {
            Kind::Text8 => Shape::Text8.cells(),
            _ => variable.shape.cells(),
        };

        let room = cells * CELL;
        let mut bytes: Vec<u8> = text
            .chars()
            .map(|c| u8::try_from(c).unwrap_or(b'?'))
            .collect();
        if bytes.len() > room {
            bytes.truncate(room - 1);
        }
        bytes.resize(room, 0);

        let first = self.resolve_cells(variable, cells)?;
        let (fours, _) = bytes.as_chunks();
        for (cell, &four) in fours.iter().enumerate() {
            self.write(&first.plus(cell), Value::from_le_bytes(four))?;
        }
        Ok(Flow::Next)
    }
}

/// Bytes up to the first zero. They are taken as Latin-1, which gives each a character of its own.
fn latin1(bytes: &[u8]) -> String {
    until_zero(bytes).iter().copied().map(char::from).collect()
}
