//! Code for expressions. Each leaves one value on the stack, whose type is known while compiling.

use std::rc::Rc;

use gmbc16_runner::arithmetic::{Operator, Relation};

use super::{Generator, Item};
use crate::gml::syntax::{Expression, Infix, Prefix};
use crate::instruction::*;

impl Generator<'_> {
    // ANCHOR: expression
    /// Emits an expression, and returns the type of what it leaves on the stack.
    pub(super) fn expression(&mut self, expression: &Expression) -> Type {
        match expression {
            Expression::Number(number) => self.number(*number),
            Expression::Long(integer) => self.push(Constant::Long(*integer)),
            Expression::Text(text) => self.text(text),
            Expression::Instance(which) => self.id_of(*which),
            Expression::Read(place) => self.read(place),
            Expression::Call(name, arguments) => self.call(name.clone(), arguments, 0),
            Expression::Prefix(operator, operand) => self.prefix(*operator, operand),
            Expression::Chain(first, rest) => self.chain(first, rest),
            Expression::ShortCircuit { stops_at, operands } => {
                self.short_circuit(*stops_at, operands)
            }
            Expression::Choice(parts) => self.choice(parts),
            Expression::Step(step) => self.step(step, true),
        }
    }

    // ANCHOR: expression_as
    /// Emits an expression, and a conversion if it has some other type.
    pub(super) fn expression_as(&mut self, expression: &Expression, wanted: Type) -> Type {
        let found = self.expression(expression);
        self.convert(found, wanted)
    }
    // ANCHOR_END: expression_as
    // ANCHOR_END: expression

    /// GML has one kind of number, but a constant is pushed in the smallest form that holds it.
    fn number(&mut self, number: f64) -> Type {
        let integer = number as i64;
        if integer as f64 != number || integer == i64::MAX {
            self.push(Constant::Double(number))
        } else if let Ok(short) = i16::try_from(integer) {
            self.push_immediate(short)
        } else if let Ok(int) = i32::try_from(integer) {
            self.push(Constant::Int(int))
        } else {
            self.push(Constant::Long(integer))
        }
    }

    fn text(&mut self, text: &Rc<str>) -> Type {
        self.add(Item::Text(text.clone()));
        Type::String
    }

    /// Arguments are pushed from last to first. The last `pushed` of them are there already.
    pub(super) fn call(&mut self, name: Rc<str>, arguments: &[Expression], pushed: u16) -> Type {
        for argument in arguments.iter().rev() {
            self.expression_as(argument, Type::Variable);
        }
        self.add(Item::Call(name, arguments.len() as u16 + pushed));
        Type::Variable
    }

    fn prefix(&mut self, operator: Prefix, operand: &Expression) -> Type {
        let found = self.expression(operand);
        let wanted = match (operator, found) {
            (Prefix::Not, _) => Type::Bool,
            (_, Type::Bool) => Type::Int,
            (Prefix::Complement, Type::Variable | Type::Double) => {
                integer_type(self.settings.wide_complement)
            }
            _ => found,
        };

        self.convert(found, wanted);
        match operator {
            Prefix::Negate => self.emit(Negate(wanted)),
            Prefix::Not | Prefix::Complement => self.emit(Not(wanted)),
        }
        wanted
    }

    // ANCHOR: chain
    fn chain(&mut self, first: &Expression, rest: &[(Infix, Expression)]) -> Type {
        let mut left = self.expression(first);
        for (operator, operand) in rest {
            left = self.infix(left, *operator, operand);
        }
        left
    }

    /// Emits the rest of an operation whose left operand is on the stack.
    pub(super) fn infix(&mut self, left: Type, operator: Infix, operand: &Expression) -> Type {
        let left = self.convert(left, operand_type(operator, left));
        let right = self.expression(operand);
        let right = self.convert(right, operand_type(operator, right));

        match operator {
            Infix::Arithmetic(operator) | Infix::Logical(operator) => {
                self.binary(left, operator, right)
            }
            Infix::Compare(relation) => self.compare(left, relation, right),
        }
    }
    // ANCHOR_END: chain

    pub(super) fn compare(&mut self, left: Type, relation: Relation, right: Type) -> Type {
        self.emit(Compare {
            relation,
            right,
            left,
        });
        Type::Bool
    }

    pub(super) fn binary(&mut self, left: Type, operator: Operator, right: Type) -> Type {
        self.emit(Binary {
            operator,
            right,
            left,
        });
        left.wider(right)
    }

    // ANCHOR: short_circuit
    /// A branch takes its bool off the stack, so the place that it leads to pushes one again.
    fn short_circuit(&mut self, stops_at: bool, operands: &[Expression]) -> Type {
        let (stopped, end) = (self.new_label(), self.new_label());
        for (index, operand) in operands.iter().enumerate() {
            if index > 0 {
                self.branch(stops_at, stopped);
            }
            self.expression_as(operand, Type::Bool);
        }
        self.jump(end);

        self.place_label(stopped);
        self.push(Constant::Short(stops_at.into()));
        self.place_label(end);
        Type::Bool
    }
    // ANCHOR_END: short_circuit

    /// Both ways must leave the same type, and a variable can hold any.
    fn choice(&mut self, [test, if_true, if_false]: &[Expression; 3]) -> Type {
        let (otherwise, end) = (self.new_label(), self.new_label());
        self.expression_as(test, Type::Bool);
        self.branch(false, otherwise);
        self.expression_as(if_true, Type::Variable);
        self.jump(end);

        self.place_label(otherwise);
        self.expression_as(if_false, Type::Variable);
        self.place_label(end);
        Type::Variable
    }
}

pub(super) fn integer_type(is_wide: bool) -> Type {
    if is_wide { Type::Long } else { Type::Int }
}

// ANCHOR: operand_type
/// The type that an operand is converted to, before an operator takes it.
fn operand_type(operator: Infix, found: Type) -> Type {
    use Operator::{And, Div, Or, Shl, Shr, Xor};
    let operator = match operator {
        Infix::Compare(_) => return found,
        Infix::Logical(_) => return Type::Bool,
        Infix::Arithmetic(operator) => operator,
    };
    match (operator, found) {
        (Div, Type::Variable) => Type::Variable,
        (Div, _) => Type::Double,
        (Shl | Shr, _) => Type::Long,
        (And | Or | Xor, Type::Variable | Type::Double) => Type::Long,
        (_, Type::Bool) => Type::Int,
        _ => found,
    }
}
// ANCHOR_END: operand_type
