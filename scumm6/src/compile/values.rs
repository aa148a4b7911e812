//! The code that leaves an expression's value on the stack.

use scumm_engine::source::compile::{Compiled, Expression, Form, Number, Place};
use scumm_engine::source::lifted::{Role, Size};
use vm_core::source::Span;

use super::{Access, Coder, READ};

/// The opcode of `pushByte`. That of `pushWord` is the next.
const PUSH: u8 = 0x00;

impl Coder<'_, '_> {
    /// Pushes a value. `role` is what a number would stand for there.
    pub(super) fn push(&mut self, value: &Expression, role: Role) -> Compiled {
        match &value.form {
            Form::Number(number) => self.push_number(*number, role, value.span)?,
            Form::Place(place) => {
                self.push_indices(place)?;
                self.access(READ, place)?;
            }
            Form::Call(call) => self.function(call)?,
            Form::Not(operand) => {
                self.push(operand, Role::Number)?;
                self.emit("not");
            }
            Form::Compare(left, comparison, right) => {
                self.push(left, Role::Number)?;
                self.push(right, Role::Number)?;
                self.apply(*comparison);
            }
            // ANCHOR: chain
            Form::Chain(first, rest) => {
                self.push(first, role.of_first_operand())?;
                for (operator, operand) in rest {
                    self.push(operand, Role::Number)?;
                    self.apply(*operator);
                }
            }
            // ANCHOR_END: chain
            Form::Choose(parts) => {
                let [condition, then, otherwise] = &**parts;
                self.choose(condition, then, otherwise)?;
            }
            Form::Flip(_) | Form::All(_) | Form::Any(_) => {
                let [yes, no] = [1, 0].map(|truth| Expression::number(truth, value.span));
                self.choose(value, &yes, &no)?;
            }
            Form::Text(_) => return Err(self.out.error(value.span, "expected a number, not text")),
            Form::List(_) => {
                return Err(self.out.error(value.span, "expected one value, not a list"));
            }
        }
        Ok(())
    }

    /// Pushes one value or the other.
    fn choose(
        &mut self,
        condition: &Expression,
        then: &Expression,
        otherwise: &Expression,
    ) -> Compiled {
        let (second, end) = (self.out.target(), self.out.target());
        self.out.branch(condition, false, second)?;
        self.push(then, Role::Number)?;
        self.out.jump(end)?;

        self.out.bind(second);
        self.push(otherwise, Role::Number)?;
        self.out.bind(end);
        Ok(())
    }

    /// Pushes some values, and then their count.
    pub(super) fn push_list(&mut self, items: &[Expression], role: Role) -> Compiled {
        for item in items {
            self.push(item, role)?;
        }
        let span = items.last().map(|last| last.span).unwrap_or_default();
        self.push_implied(items.len() as i32, span)
    }

    /// Pushes a number that the source does not write.
    pub(super) fn push_implied(&mut self, value: i32, span: Span) -> Compiled {
        self.push(&Expression::number(value, span), Role::Number)
    }

    fn push_number(&mut self, number: Number, role: Role, span: Span) -> Compiled {
        let value = number.value;
        let names_thing = number.is_named || role.names_thing(value);
        let usual = self.out.style().size_of_number(value, names_thing);

        let size = number.size.unwrap_or(usual);
        let operand = match size {
            Size::Byte => self.out.in_range(value, 0..=255, "a byte", span)? as u16,
            Size::Word => self.out.word(value, "a number", span)? as u16,
        };
        self.emit_sized(PUSH, size, operand);
        Ok(())
    }

    pub(super) fn push_indices(&mut self, place: &Place) -> Compiled {
        for index in &place.indices {
            self.push(index, Role::Number)?;
        }
        Ok(())
    }

    /// Reads, writes or changes a place whose indices have been pushed.
    pub(super) fn access(&mut self, access: Access, place: &Place) -> Compiled {
        let Some(&Some(byte_form)) = access.get(place.indices.len()) else {
            return Err(self
                .out
                .error(place.span, "an array has at most two indices"));
        };

        let is_array = !place.indices.is_empty();
        let usual = self.out.style().size_of_variable(place.word, is_array);
        let size = place.size.unwrap_or(usual);
        if size == Size::Byte && Size::least_for(place.word.into()) != size {
            return Err(self.out.error(place.span, "`.b` reaches only g0 to g255"));
        }
        self.emit_sized(byte_form, size, place.word);
        Ok(())
    }

    /// Emits an opcode's byte form or its word form, with its operand.
    fn emit_sized(&mut self, byte_form: u8, size: Size, operand: u16) {
        let [low, high] = operand.to_le_bytes();
        match size {
            Size::Byte => self.out.instruction(&[byte_form, low]),
            Size::Word => self.out.instruction(&[byte_form + 1, low, high]),
        }
    }
}
