//! v6's instructions for structured statements.
//!
//! A stack makes this easy. The code for any expression is the code for its operands, left to right,
//! and then one instruction that pops them. This file has statements, `values.rs` has expressions
//! and `calls.rs` has commands.

mod calls;
mod values;

use scumm_engine::source::compile::{
    Action, Compiled, Expression, Form, Generator, Output, Place, Style, Subject, Target,
};
use scumm_engine::source::lifted::Role;
use vm_core::lift::Binary;

use crate::opcodes::{self, Row};
use crate::text::table;

/// Chooses v6's instructions.
pub(crate) struct V6Generator;

/// Compiles one statement, or one test.
struct Coder<'o, 'c> {
    out: &'o mut Output<'c>,
}

/// The byte forms of the instructions that do one thing to a variable, to an element, and to an
/// element of a row. Each word form is the next opcode.
type Access = [Option<u8>; 3];
const READ: Access = [Some(0x02), Some(0x06), Some(0x0A)];
const WRITE: Access = [Some(0x42), Some(0x46), Some(0x4A)];
const INCREMENT: Access = [Some(0x4E), Some(0x52), None];
const DECREMENT: Access = [Some(0x56), Some(0x5A), None];

impl Generator for V6Generator {
    fn action(&self, action: &Action, out: &mut Output) -> Compiled {
        let mut coder = Coder { out };
        match action {
            Action::Assign(places, value) => coder.assign(places, value),
            Action::Update(place, operator, value) => coder.update(place, *operator, value),
            Action::Increment(place, by) => coder.increment(place, *by),
            Action::Call(call) => coder.command(call),
        }
    }

    fn jump(&self, target: Target, out: &mut Output) {
        Coder { out }.emit("jump");
        out.aim(target);
    }

    fn branch(&self, test: &Expression, when: bool, target: Target, out: &mut Output) -> Compiled {
        let mut coder = Coder { out };
        coder.push(test, Role::Number)?;
        coder.emit(if when { "if" } else { "ifNot" });
        out.aim(target);
        Ok(())
    }

    fn subject(&self, subject: &Expression, out: &mut Output) -> Compiled<Subject> {
        Coder { out }.push(subject, Role::Number)?;
        Ok(Subject::OnStack)
    }

    /// Tests a copy of the subject. If this is the case for it, the subject itself is dropped.
    fn case(&self, _: &Subject, values: &[Expression], next: Target, out: &mut Output) -> Compiled {
        let (test, branch) = match (values, out.style()) {
            ([_], Style::ScummC) => ("neq", "if"),
            ([_], _) => ("eq", "ifNot"),
            _ => ("isAnyOf", "ifNot"),
        };

        let mut coder = Coder { out };
        coder.emit("dup");
        match values {
            [value] => coder.push(value, Role::Number)?,
            several => coder.push_list(several, Role::Number)?,
        }
        coder.emit(test);
        coder.emit(branch);
        coder.out.aim(next);
        coder.emit("pop");
        Ok(())
    }

    fn drop_subject(&self, out: &mut Output) {
        Coder { out }.emit("pop");
    }
}

/// The row for a mnemonic that the compiler itself names.
fn row(mnemonic: &str) -> &'static Row {
    table::find(mnemonic).expect("the compiler names only rows of the table")
}

impl Coder<'_, '_> {
    /// Emits an instruction that has nothing after its opcode, but perhaps a target.
    fn emit(&mut self, mnemonic: &str) {
        self.out.instruction(&row(mnemonic).code());
    }

    /// A store pops its indices from under its value, so they are pushed first. In `a = b = 1`, the
    /// value is copied for each place but the first, so only that one can have indices.
    fn assign(&mut self, places: &[Place], value: &Expression) -> Compiled {
        let [first, others @ ..] = places else {
            return Ok(());
        };
        if let (Form::Text(_), [], []) = (&value.form, &first.indices[..], others) {
            return self.assign_text(first, value);
        }

        self.push_indices(first)?;
        self.push(value, Role::Number)?;
        for place in others.iter().rev() {
            if !place.indices.is_empty() {
                let problem = "only the first of a row of assignments can be to an element";
                return Err(self.out.error(place.span, problem));
            }
            self.emit("dup");
            self.access(WRITE, place)?;
        }
        self.access(WRITE, first)
    }

    /// `place += value`. One index is worked out once, and copied. Two cannot be copied.
    fn update(&mut self, place: &Place, operator: Binary, value: &Expression) -> Compiled {
        self.push_indices(place)?;
        match &place.indices[..] {
            [] => {}
            [_] => self.emit("dup"),
            several => {
                if let Some(index) = several.iter().find(|index| index.has_call()) {
                    let problem = "this index would be worked out twice; keep it in a variable";
                    return Err(self.out.error(index.span, problem));
                }
                self.push_indices(place)?;
            }
        }

        self.access(READ, place)?;
        self.push(value, Role::Number)?;
        self.apply(operator);
        self.access(WRITE, place)
    }

    fn increment(&mut self, place: &Place, by: i8) -> Compiled {
        let (access, operator) = match by {
            1 => (INCREMENT, Binary::Add),
            _ => (DECREMENT, Binary::Subtract),
        };
        if place.indices.len() > 1 {
            return self.update(place, operator, &Expression::number(1, place.span));
        }
        self.push_indices(place)?;
        self.access(access, place)
    }

    /// The instruction for an operator, whose operands have been pushed.
    fn apply(&mut self, operator: Binary) {
        let found = opcodes::OPERATORS.iter().find(|(_, own)| *own == operator);
        let (opcode, _) = found.expect("v6 has every operator that is parsed");
        self.out.instruction(&[*opcode]);
    }
}
