//! Compiles expressions for GameMaker's typed stack. Each function says what type it has left on
//! top, so that the next instruction can name it, or convert it where it does not fit.

use std::fmt::{self, Display};

use super::Backend;
use crate::backend::output::emit;
use crate::tree::{Connective, Expr, Operator, Place, Relation, Test};

/// The instance number that stands for the globals.
const GLOBAL: i32 = -5;

/// The type of a value on the stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Type {
    Double,
    Int32,
    Int64,
    Bool,
    /// A value that carries its own type, as everything read from a variable does.
    Variable,
    String,
}

impl Type {
    /// The type that an operator leaves, given those of its operands.
    pub fn of_result(left: Type, right: Type) -> Type {
        if left == Type::Variable || right == Type::Variable {
            Type::Variable
        } else if left == Type::Double || right == Type::Double {
            Type::Double
        } else {
            left
        }
    }
}

/// A type is shown as the letter that follows a mnemonic, as in `conv.i.v`.
impl Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Type::Double => "d",
            Type::Int32 => "i",
            Type::Int64 => "l",
            Type::Bool => "b",
            Type::Variable => "v",
            Type::String => "s",
        })
    }
}

impl Backend<'_> {
    /// Emits code that leaves a value on the stack, and gives the type that it has there.
    pub(super) fn push(&mut self, value: &Expr) -> Type {
        match value {
            Expr::Number(number) => {
                match i16::try_from(*number) {
                    Ok(short) => emit!(self.out, "pushi.e {short}"),
                    Err(_) => emit!(self.out, "push.i {number}"),
                }
                Type::Int32
            }
            Expr::Read(place) => {
                self.push_place(place);
                Type::Variable
            }
            Expr::Binary(operator, left, right) => self.push_binary(*operator, left, right),
            Expr::Call(call) => {
                self.call(call);
                Type::Variable
            }
            Expr::Truth(test) => {
                self.push_test(test);
                Type::Bool
            }
        }
    }

    /// Pushes a value, and converts it to a type.
    pub(super) fn push_as(&mut self, value: &Expr, wanted: Type) -> Type {
        let pushed = self.push(value);
        self.convert(pushed, wanted)
    }

    /// Pushes a value as a type that arithmetic and comparisons take.
    pub(super) fn push_number(&mut self, value: &Expr) -> Type {
        match self.push(value) {
            Type::Bool => self.convert(Type::Bool, Type::Int32),
            Type::Int64 => self.convert(Type::Int64, Type::Double),
            other => other,
        }
    }

    /// Converts the value on top of the stack.
    pub(super) fn convert(&mut self, from: Type, to: Type) -> Type {
        if from != to {
            emit!(self.out, "conv.{from}.{to}");
        }
        to
    }

    fn push_place(&mut self, place: &Place) {
        let name = self.name(place);
        match place {
            Place::Element(_, index) => {
                self.push_index(index);
                emit!(self.out, "push.v [array]{name}");
            }
            Place::Global(_) => emit!(self.out, "pushglb.v {name}"),
            _ if name.starts_with("local.") => emit!(self.out, "pushloc.v {name}"),
            _ => emit!(self.out, "push.v {name}"),
        }
    }

    /// An element is addressed by the array's owner and an index, both on the stack.
    pub(super) fn push_index(&mut self, index: &Expr) {
        emit!(self.out, "pushi.e {GLOBAL}");
        self.push_as(index, Type::Int32);
    }

    /// An instruction names its right operand's type first.
    fn push_binary(&mut self, operator: Operator, left: &Expr, right: &Expr) -> Type {
        let opcode = arithmetic_opcode(operator);
        if matches!(operator, Operator::BitAnd | Operator::BitOr) {
            let left = self.push_as(left, Type::Int64);
            let right = self.push_as(right, Type::Int64);
            emit!(self.out, "{opcode}.{right}.{left}");
            return Type::Int64;
        }

        let left = self.push_number(left);
        let mut right = self.push_number(right);
        // Two Int32s would wrap, and no GML number does.
        if left == Type::Int32 && right == Type::Int32 {
            right = self.convert(right, Type::Double);
        }
        emit!(self.out, "{opcode}.{right}.{left}");
        Type::of_result(left, right)
    }

    /// Emits code that leaves a `Bool` on the stack.
    pub(super) fn push_test(&mut self, test: &Test) {
        match test {
            Test::Compare(relation, left, right) => {
                let left = self.push_number(left);
                let right = self.push_number(right);
                emit!(self.out, "cmp.{right}.{left} {}", comparison(*relation));
            }
            Test::Not(test) => {
                self.push_test(test);
                emit!(self.out, "not.b");
            }
            Test::Join(connective, left, right) => self.push_join(*connective, left, right),
        }
    }

    /// GML short-circuits. The jump pops the left side's value, so it has to be pushed again.
    fn push_join(&mut self, connective: Connective, left: &Test, right: &Test) {
        let settled = self.out.new_label();
        let end = self.out.new_label();

        self.push_test(left);
        match connective {
            Connective::And => emit!(self.out, "bf {}", self.out.label_name(settled)),
            Connective::Or => emit!(self.out, "bt {}", self.out.label_name(settled)),
        }
        self.push_test(right);
        emit!(self.out, "b {}", self.out.label_name(end));

        self.out.define_label(settled);
        emit!(self.out, "push.e {}", u8::from(connective.settled_by()));
        self.out.define_label(end);
    }
}

/// Despite its name, `rem` is GML's `div`, which gives the whole quotient.
fn arithmetic_opcode(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "add",
        Operator::Subtract => "sub",
        Operator::Multiply => "mul",
        Operator::Divide => "rem",
        Operator::Remainder => "mod",
        Operator::BitAnd => "and",
        Operator::BitOr => "or",
    }
}

/// The operand of `cmp`.
fn comparison(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "EQ",
        Relation::Unequal => "NEQ",
        Relation::Less => "LT",
        Relation::AtMost => "LTE",
        Relation::Greater => "GT",
        Relation::AtLeast => "GTE",
    }
}
