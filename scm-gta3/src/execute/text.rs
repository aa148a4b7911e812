//! Text variables, and the commands that print.

use vm_core::{Fault, Flow, Machine, Step};

use super::format;
use crate::Game;
use crate::commands::Kind;
use crate::container::MAIN;
use crate::machine::Scm;
use crate::operand::{Operand, Shape, Statement, TextForm, Variable, until_zero};
use crate::operation::float;

/// Bytes are shown as Latin-1, which gives each a character of its own.
fn latin1(bytes: &[u8]) -> String {
    until_zero(bytes)
        .iter()
        .map(|&byte| char::from(byte))
        .collect()
}

impl Scm {
    /// An operand as text.
    pub(super) fn text(&mut self, statement: &Statement, index: usize) -> Result<String, Fault> {
        match statement.operands.get(index) {
            Some(Operand::Text { text, .. }) => Ok(latin1(text)),
            Some(&Operand::Variable(variable)) if variable.shape != Shape::Number => {
                let length = variable.shape.bytes();
                self.locate(variable, length)
                    .map(|slot| latin1(self.state.memory.bytes(slot, length)))
            }
            _ if self.game == Game::ViceCityStories => self
                .int(statement, index)
                .map(|offset| self.text_at(offset)),
            _ => self
                .state
                .outbox
                .unmodelled("text behind a pointer")
                .map(|()| String::new()),
        }
    }

    /// In Vice City Stories text is the offset of a literal, or 0 for none.
    fn text_at(&self, offset: i32) -> String {
        let from = |image: &[u8]| {
            image
                .get(offset as usize..)
                .map(|rest| latin1(&rest[..rest.len().min(255)]))
        };
        let found = from(self.code(MAIN)).or_else(|| from(self.program.image.bytes()));
        found.filter(|_| offset != 0).unwrap_or_default()
    }

    /// Fills a text variable, padded with zeros. Text that is too long is cut, and keeps its closing zero.
    pub(super) fn store_text(&mut self, statement: &Statement, index: usize, text: &str) -> Step {
        let variable: Variable = statement.variable(index)?;
        let length = match (
            statement
                .command
                .parameter(index)
                .map(|parameter| parameter.kind),
            variable.shape,
        ) {
            (_, Shape::Number) => {
                return self
                    .state
                    .outbox
                    .unmodelled("text behind a pointer")
                    .map(|()| Flow::Next);
            }
            (Some(Kind::Text8), _) => Shape::Text8.bytes(),
            (_, shape) => shape.bytes(),
        };
        let mut bytes: Vec<u8> = text
            .chars()
            .map(|c| u8::try_from(c).unwrap_or(b'?'))
            .collect();
        if bytes.len() > length {
            bytes.truncate(length - 1);
        }
        bytes.resize(length, 0);
        self.locate(variable, length)
            .map(|slot| self.state.memory.store(slot, &bytes))
    }

    /// Any operands as cells. Text gives its offset in Vice City Stories, and elsewhere has no cell to give.
    pub(super) fn values(
        &mut self,
        statement: &Statement,
        indices: std::ops::Range<usize>,
    ) -> Result<Vec<i32>, Fault> {
        let value = |index: usize| match statement.operands.get(index) {
            Some(&Operand::Text {
                form: TextForm::Terminated { offset },
                ..
            }) => Ok(offset as i32),
            Some(Operand::Text { .. }) => self
                .state
                .outbox
                .unmodelled("text behind a pointer")
                .map(|()| 0),
            _ => self.int(statement, index),
        };
        indices.map(value).collect()
    }
}

pub(super) fn set(vm: &mut Scm, statement: &Statement) -> Step {
    if vm.game == Game::ViceCityStories {
        let offset = vm.values(statement, 1..2)?[0];
        return vm.store(statement.variable(0)?, offset);
    }
    let text = vm.text(statement, 1)?;
    vm.store_text(statement, 0, &text)
}

pub(super) fn equal(vm: &mut Scm, statement: &Statement) -> Step {
    let result = vm.text(statement, 0)? == vm.text(statement, 1)?;
    vm.test(statement, result)
}

pub(super) fn is_empty(vm: &mut Scm, statement: &Statement) -> Step {
    let result = vm.text(statement, 0)?.is_empty();
    vm.test(statement, result)
}

pub(super) fn join(vm: &mut Scm, statement: &Statement) -> Step {
    let joined = vm.text(statement, 0)? + &vm.text(statement, 1)?;
    vm.store_text(statement, 2, &joined)
}

/// The games' key for a name: a CRC-32 of its capitals, without the final inversion.
pub(super) fn hash(vm: &mut Scm, statement: &Statement) -> Step {
    let bytes: Vec<u8> = vm
        .text(statement, 0)?
        .chars()
        .map(|c| (c as u8).to_ascii_uppercase())
        .collect();
    vm.result(statement, !crc32fast::hash(&bytes) as i32)
}

/// Prints the text, then any number. With empty text, the number stands alone.
pub(super) fn write_debug(vm: &mut Scm, statement: &Statement) -> Step {
    let mut line = vm.text(statement, 0)?;
    if let Some(parameter) = statement.command.parameters.get(1) {
        let (cell, gap) = (
            vm.int(statement, 1)?,
            if line.is_empty() { "" } else { " " },
        );
        line += &if parameter.kind == Kind::Float {
            format!("{gap}{:?}", float(cell))
        } else {
            format!("{gap}{cell}")
        };
    }
    vm.state.outbox.print(line);
    Ok(Flow::Next)
}

pub(super) fn print(vm: &mut Scm, statement: &Statement) -> Step {
    let line = vm.text(statement, 0)?;
    vm.state.outbox.print(line);
    Ok(Flow::Next)
}

pub(super) fn print_formatted(vm: &mut Scm, statement: &Statement) -> Step {
    let line = format::format(vm, statement, 0, statement.command.required())?;
    vm.state.outbox.print(line);
    Ok(Flow::Next)
}

pub(super) fn format_into(vm: &mut Scm, statement: &Statement) -> Step {
    let text = format::format(vm, statement, 1, 2)?;
    vm.store_text(statement, 0, &text)
}

pub(super) fn format_float(vm: &mut Scm, statement: &Statement) -> Step {
    let text = format::format(vm, statement, 1, 0)?;
    vm.store_text(statement, 2, &text)
}
