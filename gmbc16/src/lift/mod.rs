//! Lifting: from GameMaker's instructions to the statements that all the machines share.
//!
//! Most instructions do to the lifter's stack of trees just what they would do to the machine's
//! stack of values. That is this file. The rest are *idioms*: rows of instructions that the compiler
//! always writes together, and that mean one thing. `variables.rs` has those for `a[i, j]`, `+=` and
//! `++`, and `blocks.rs` those for `with`, `repeat` and `switch`.
//!
//! Types are left behind, since a compiler can work them out again from the tree.

mod blocks;
mod variables;
mod vocabulary;

use std::collections::HashMap;
use std::ops::Range;

use gmbc16_runner::arithmetic::{Operator, Relation};
use gmbc16_runner::game::Game;
use vm_core::lift::{Binary, Lifter, Unary};

pub(crate) use self::blocks::PARKED_RESULT;
use self::blocks::{Detour, Ending};
pub(crate) use self::vocabulary::*;
use crate::decode::walk;
use crate::instruction::{self as decoded, Instruction, Type};

/// The opcode of the general `push`, as opposed to `pushi`, `pushloc`, `pushglb` and `pushbltn`.
const PUSH: u8 = 0xC0;

/// One code entry in the lifted form.
pub(crate) fn lift(game: &Game, bytes: &[u8]) -> Code {
    let words: Vec<_> = walk(bytes).collect();
    let mut lifter = Lifter::default();

    // No idiom reaches across a word that starts no instruction.
    for run in words.chunk_by(|(_, a), (_, b)| a.is_some() && b.is_some()) {
        if let [(span, None)] = run {
            lifter.begin(span.clone());
            lifter.emit(Statement::Opaque { targets: vec![] });
        } else {
            Reader::new(game, run, &mut lifter).read_all();
        }
    }
    lifter.finish(Vec::new())
}

/// Goes down a row of instructions, and feeds them to the lifter.
struct Reader<'a> {
    game: &'a Game,
    lifter: &'a mut Lifter<Gml>,
    instructions: Vec<Instruction>,
    /// Where each instruction starts, and then where the last one ends.
    offsets: Vec<u32>,
    /// The indices of the instructions that are being lifted.
    taken: Range<usize>,
    /// The ends of the blocks that have been opened, by the index of their first instruction.
    endings: HashMap<usize, Ending>,
    /// By offset, the places within those ends that `break` or `continue` jumps to.
    detours: HashMap<u32, Detour>,
}

impl<'a> Reader<'a> {
    fn new(
        game: &'a Game,
        run: &[(Range<u32>, Option<Instruction>)],
        lifter: &'a mut Lifter<Gml>,
    ) -> Self {
        let starts = run.iter().map(|(span, _)| span.start);
        let end = run.last().map(|(span, _)| span.end);
        Reader {
            game,
            lifter,
            instructions: run.iter().filter_map(|&(_, decoded)| decoded).collect(),
            offsets: starts.chain(end).collect(),
            taken: 0..0,
            endings: HashMap::new(),
            detours: HashMap::new(),
        }
    }

    fn read_all(&mut self) {
        while let Some(&instruction) = self.instructions.get(self.taken.end) {
            self.taken = self.taken.end..self.taken.end;
            self.take(1);

            if let Some(ending) = self.endings.remove(&self.taken.start) {
                self.take(ending.length - 1);
                self.lifter.emit(ending.statement);
            } else if self.instruction(instruction).is_none() {
                self.give_up();
            }
        }
    }

    /// Lifts one instruction, or the idiom that it begins. It gives `None` if it cannot.
    fn instruction(&mut self, instruction: Instruction) -> Option<()> {
        match instruction {
            Instruction::PushConstant(push) => self.constant(push),
            Instruction::PushVariable(push) => self.load(push.variable),
            Instruction::Pop(pop) => self.store(pop),
            Instruction::Convert(convert) => self.convert(convert),
            Instruction::Binary(binary) => self.binary(binary),
            Instruction::Compare(compare) => self.compare(compare.relation),
            Instruction::Negate(_) => self.unary(Unary::Negate, None),
            Instruction::Not(decoded::Not(Type::Bool)) => self.unary(Unary::Not, Some(Type::Bool)),
            Instruction::Not(decoded::Not(kind)) => self.unary(Unary::Complement, Some(kind)),
            Instruction::Call(call) => self.call(call),
            Instruction::Branch(branch) => self.branch(branch),
            Instruction::Jump(decoded::Jump(target)) => self.jump(target),
            Instruction::Dup(_) => self.dup(),
            Instruction::CheckIndex(_) => self.check_index(),
            Instruction::PushEnv(decoded::PushEnv(target)) => self.open_with(target),
            Instruction::Discard(_) if self.lifter.peek(0).is_some() => {
                let value = self.lifter.pop()?;
                self.emit(Statement::Do(value))
            }
            Instruction::Discard(_) | Instruction::PopEnv(decoded::PopEnv(None)) => {
                self.exit_from_blocks()
            }
            Instruction::Return(_) => {
                let value = self.lifter.pop()?;
                self.emit(Statement::Return(Some(value)))
            }
            Instruction::Exit(_) => self.emit(Statement::Return(None)),
            Instruction::Swap(_) | Instruction::PopEnv(_) => None,
        }
    }

    fn constant(&mut self, push: decoded::PushConstant) -> Option<()> {
        use decoded::Constant::*;
        let value = match push.constant {
            Short(number @ (0 | 1)) if push.opcode == PUSH => Literal::Truth(number == 1),
            Short(number) => Literal::Int(number.into()),
            Int(number) | Bool(number) => Literal::Int(number),
            Long(number) => Literal::Long(number),
            Double(number) => Literal::Real(number),
            Float(number) => Literal::Real(number.into()),
            String(index) => Literal::Text(self.game.strings.get(index as usize)?.clone()),
        };
        let at = self.here();
        self.push(Expression::Constant(Constant { value, at }))
    }

    /// A conversion that keeps its value leaves no mark. Any other waits for [`Self::pop_as`].
    fn convert(&mut self, decoded::Convert { from, to }: decoded::Convert) -> Option<()> {
        let value = self.lifter.pop()?;
        let keeps_its_value = matches!(
            (from, to),
            (_, Type::Variable)
                | (Type::Bool, Type::Int)
                | (Type::Bool | Type::Int, Type::Long)
                | (Type::Bool | Type::Int | Type::Long, Type::Double)
        );
        if keeps_its_value {
            self.push(value)
        } else {
            self.push_call(Operation::Convert(to), vec![value])
        }
    }

    /// Pops a value for a user that always wants this type, so that its conversion goes unsaid.
    fn pop_as(&mut self, wanted: Type) -> Option<Expression> {
        match self.lifter.pop()? {
            Expression::Call(mut call) if call.operation == Operation::Convert(wanted) => {
                call.arguments.pop()
            }
            value => Some(value),
        }
    }

    fn unary(&mut self, operator: Unary, converts_to: Option<Type>) -> Option<()> {
        let operand = match converts_to {
            Some(kind) => self.pop_as(kind)?,
            None => self.lifter.pop()?,
        };
        self.push(Expression::unary(operator, operand))
    }

    fn binary(&mut self, binary: decoded::Binary) -> Option<()> {
        let (right, left) = if binary.operator.is_bitwise() {
            (self.pop_as(binary.right)?, self.pop_as(binary.left)?)
        } else {
            (self.lifter.pop()?, self.lifter.pop()?)
        };
        self.push(Expression::binary(left, operator_of(binary), right))
    }

    fn compare(&mut self, relation: Relation) -> Option<()> {
        if relation == Relation::Equal && self.is_part(1, Part::Copy) {
            return self.case();
        }
        let right = self.lifter.pop()?;
        let left = self.lifter.pop()?;
        self.push(Expression::binary(left, comparison_of(relation), right))
    }

    /// The first argument is pushed last, so popping gives them in the order of the source.
    fn call(&mut self, call: decoded::Call) -> Option<()> {
        let mut arguments = Vec::new();
        for _ in 0..call.arguments {
            arguments.push(self.lifter.pop()?);
        }
        let row = call.function;
        let name = self.game.functions.get(row as usize)?.as_str().into();
        self.push_call(Operation::Function { row, name }, arguments)
    }

    fn branch(&mut self, decoded::Branch { when, target }: decoded::Branch) -> Option<()> {
        let value = self.pop_as(Type::Bool)?;
        let unless = if when {
            Condition::False(value)
        } else {
            Condition::True(value)
        };
        self.emit(Statement::Branch { unless, target })
    }

    /// Leaves the instructions that have been taken as assembly, and with them whatever is on the
    /// stack, which would otherwise spoil the statements that follow.
    fn give_up(&mut self) {
        let taken = &self.instructions[self.taken.clone()];
        let targets = taken.iter().filter_map(Instruction::target).collect();
        self.lifter.emit(Statement::Opaque { targets });
        self.lifter
            .spill(|_, _| Statement::Opaque { targets: vec![] });
    }

    /// Counts some more instructions as a part of what is being lifted.
    fn take(&mut self, count: usize) {
        let start = self.offsets[self.taken.end];
        self.taken.end += count;
        self.lifter.begin(start..self.offsets[self.taken.end]);
    }

    /// The instructions after those that have been taken.
    fn rest(&self) -> &[Instruction] {
        &self.instructions[self.taken.end..]
    }

    /// The offset of the first instruction that has been taken.
    fn here(&self) -> u32 {
        self.offsets[self.taken.start]
    }

    fn index_of(&self, offset: u32) -> Option<usize> {
        self.offsets.binary_search(&offset).ok()
    }

    /// Whether this part of an idiom is on the stack, with so many values above it.
    fn is_part(&self, above: usize, part: Part) -> bool {
        let value = self.lifter.peek(above);
        matches!(value, Some(Expression::Call(call)) if call.operation == Operation::Part(part))
    }

    fn push(&mut self, value: Expression) -> Option<()> {
        self.lifter.push(value);
        Some(())
    }

    fn push_call(&mut self, operation: Operation, arguments: Vec<Expression>) -> Option<()> {
        self.push(Expression::call(operation, arguments, self.here()))
    }

    fn emit(&mut self, statement: Statement) -> Option<()> {
        self.lifter.emit(statement);
        Some(())
    }
}

/// One opcode serves for both `&` and an `&&` that does not stop early. Its types tell them apart.
fn operator_of(binary: decoded::Binary) -> Binary {
    let is_logical = binary.left == Type::Bool && binary.right == Type::Bool;
    match binary.operator {
        Operator::And if is_logical => Binary::And,
        Operator::Or if is_logical => Binary::Or,
        Operator::Xor if is_logical => Binary::Xor,
        Operator::And => Binary::BitAnd,
        Operator::Or => Binary::BitOr,
        Operator::Xor => Binary::BitXor,
        Operator::Add => Binary::Add,
        Operator::Sub => Binary::Subtract,
        Operator::Mul => Binary::Multiply,
        Operator::Div => Binary::Divide,
        Operator::Rem => Binary::Quotient,
        Operator::Mod => Binary::Remainder,
        Operator::Shl => Binary::ShiftLeft,
        Operator::Shr => Binary::ShiftRight,
    }
}

fn comparison_of(relation: Relation) -> Binary {
    match relation {
        Relation::Less => Binary::Less,
        Relation::AtMost => Binary::LessOrEqual,
        Relation::Equal => Binary::Equal,
        Relation::Unequal => Binary::NotEqual,
        Relation::AtLeast => Binary::GreaterOrEqual,
        Relation::Greater => Binary::Greater,
    }
}

/// Whether an instruction pushes this whole number.
fn pushes(instruction: &Instruction, wanted: i32) -> bool {
    let Instruction::PushConstant(push) = instruction else {
        return false;
    };
    match push.constant {
        decoded::Constant::Short(number) => i32::from(number) == wanted,
        decoded::Constant::Int(number) => number == wanted,
        _ => false,
    }
}

/// Whether an instruction applies this operator.
fn applies(instruction: &Instruction, operator: Operator) -> bool {
    matches!(instruction, Instruction::Binary(binary) if binary.operator == operator)
}
