//! Lifts one instruction. The opcode table has already said which of the hundreds of ids add, which
//! compare and which jump, so this only puts that in the lifted form's words.

use scm_gta3_format::operand::{Operand, Variable};
use vm_core::lift::{Binary, Place, Unary};

use super::vocabulary::Slot;
use super::{Expression, Gta, Literal, Located, Operation, Statement, Survey, Type};
use crate::arithmetic::{Arithmetic, Relation};
use crate::opcodes::{self, Opcodes};

/// How the machine carries an instruction out, unless it leaves that to the world.
pub(super) fn operation(survey: &Survey, instruction: &Located) -> Option<opcodes::Operation> {
    let row = Opcodes::of(survey.image.game).row(instruction.command())?;
    Some(row.operation)
}

/// An instruction that stands by itself.
pub(super) fn statement(survey: &Survey, instruction: &Located) -> Statement {
    if instruction.name() == "GOTO"
        && let Some(target) = survey.near_target(instruction, 0)
    {
        return Statement::Jump(target);
    }
    if !instruction.command().falls_through(survey.image.game) {
        return Statement::Return(Some(call(survey, instruction)));
    }
    if instruction.is_jump() {
        let indices = 0..instruction.operands().len();
        let targets = indices.filter_map(|index| survey.near_target(instruction, index));
        let targets = targets.collect();
        return Statement::Opaque { targets };
    }
    assignment(survey, instruction).unwrap_or_else(|| Statement::Do(test(survey, instruction)))
}

/// `a = b`, `a += b`, or CLEO's `a = b + c`.
fn assignment(survey: &Survey, instruction: &Located) -> Option<Statement> {
    use opcodes::Operation::{Assign, Calculate};

    let value = |index| operand(survey, instruction, index);
    let place = |index| match value(index) {
        Expression::Load(place) => Some(place),
        _ => None,
    };
    match operation(survey, instruction)? {
        Assign(Arithmetic::Set) => Some(Statement::Set(place(0)?, value(1))),
        Assign(arithmetic) => {
            let operator = operator(arithmetic)?;
            Some(Statement::Update(place(0)?, operator, value(1)))
        }
        Calculate(arithmetic) => {
            let operator = operator(arithmetic)?;
            let result = Expression::binary(value(0), operator, value(1));
            Some(Statement::Set(place(2)?, result))
        }
        _ => None,
    }
}

/// The lifted form has no operator for a conversion, for timed arithmetic and the like.
fn operator(arithmetic: Arithmetic) -> Option<Binary> {
    Some(match arithmetic {
        Arithmetic::Add | Arithmetic::AddFloat => Binary::Add,
        Arithmetic::Subtract | Arithmetic::SubtractFloat => Binary::Subtract,
        Arithmetic::Multiply | Arithmetic::MultiplyFloat => Binary::Multiply,
        Arithmetic::Divide | Arithmetic::DivideFloat => Binary::Divide,
        Arithmetic::Remainder => Binary::Remainder,
        Arithmetic::And => Binary::BitAnd,
        Arithmetic::Or => Binary::BitOr,
        Arithmetic::Xor => Binary::BitXor,
        Arithmetic::ShiftLeft => Binary::ShiftLeft,
        Arithmetic::ShiftRight => Binary::ShiftRight,
        _ => return None,
    })
}

/// An instruction as a value, which is what it gives the compare flag.
pub(super) fn test(survey: &Survey, instruction: &Located) -> Expression {
    let value = |index| operand(survey, instruction, index);
    let result = match comparison(survey, instruction) {
        Some(operator) => Expression::binary(value(0), operator, value(1)),
        None => call(survey, instruction),
    };

    // The NOT bit means nothing to a command that is no test.
    if instruction.statement.negated && instruction.command().is_test {
        Expression::unary(Unary::Not, result)
    } else {
        result
    }
}

fn comparison(survey: &Survey, instruction: &Located) -> Option<Binary> {
    let opcodes::Operation::Compare(relation) = operation(survey, instruction)? else {
        return None;
    };
    match relation {
        Relation::Equal | Relation::EqualFloat => Some(Binary::Equal),
        Relation::Greater | Relation::GreaterFloat => Some(Binary::Greater),
        Relation::AtLeast | Relation::AtLeastFloat => Some(Binary::GreaterOrEqual),
        Relation::BitSet => None,
    }
}

fn call(survey: &Survey, instruction: &Located) -> Expression {
    let indices = 0..instruction.operands().len();
    let arguments = indices.map(|index| operand(survey, instruction, index));
    let command = Operation::Command(instruction.command().name);
    Expression::call(command, arguments.collect(), instruction.at.offset)
}

/// One of an instruction's operands.
pub(super) fn operand(survey: &Survey, instruction: &Located, index: usize) -> Expression {
    let literal = match instruction.operands()[index] {
        Operand::Int { value, .. } => match survey.target(instruction, index) {
            Some(target) => Literal::Label(target),
            None => Literal::Int(value),
        },
        Operand::Float { bits, .. } => Literal::Float(bits),
        Operand::Text { ref text, .. } => Literal::Text(text.clone()),
        Operand::Variable(variable) => {
            let kind = instruction.command().kind_of(index);
            let value_type = Type::of(survey.image.game, variable, kind);
            return Expression::Load(place(variable, value_type, instruction.at.offset));
        }
    };
    Expression::Constant(literal)
}

/// An element of an array has its index as a selector.
fn place(variable: Variable, value_type: Option<Type>, at: u32) -> Place<Gta> {
    let location = variable.base;
    let mut place = Place::new(
        Slot {
            location,
            value_type,
        },
        at,
    );
    if let Some(index) = variable.index {
        let slot = Slot {
            location: index.variable,
            value_type: Some(Type::Int),
        };
        place.selectors.push(Expression::load(slot, at));
    }
    place
}
