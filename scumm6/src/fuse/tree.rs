//! Runs stack code on expressions instead of values, to find out what it computes.

use scumm_engine::variables::Var;
use vm_core::Decoded;

use crate::instruction::Instruction;
use crate::instruction::operator::*;

/// The most values that a fusion stands in for at once. The stack must have room for them, so that
/// a fusion never hides an overflow.
pub(super) const DEPTH: usize = 32;

/// The most nodes that `dup` copies. Without a bound, each `dup; add` would double a tree.
const COPIED_NODES: usize = 12;

/// A value that depends only on what the machine holds, and changes none of it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Tree {
    Constant(i32),
    Variable(Var),
    /// What was on top of the stack before the first instruction.
    Top,
    /// An array's variable, then the row and the column.
    Element(Var, Box<[Tree; 2]>),
    Binary(u8, Box<[Tree; 2]>),
}

impl Tree {
    fn nodes(&self) -> usize {
        match self {
            Tree::Constant(_) | Tree::Variable(_) | Tree::Top => 1,
            Tree::Element(_, pair) | Tree::Binary(_, pair) => 1 + pair[0].nodes() + pair[1].nodes(),
        }
    }
}

// ANCHOR: trees
/// What the first instructions of a window leave on `stack`, and how many they are. It stops at one
/// that has another effect or pops what is not there, and always short of the last.
pub(super) fn leading_trees(
    window: &[Decoded<Instruction>],
    mut stack: Vec<Tree>,
) -> (Vec<Tree>, usize) {
    let leading = window[..window.len() - 1].iter();
    let taken = leading
        .take_while(|decoded| imitate(&decoded.instruction, &mut stack).is_some())
        .count();
    (stack, taken)
}

fn imitate(instruction: &Instruction, stack: &mut Vec<Tree>) -> Option<()> {
    let room = stack.len() < DEPTH;
    let tree = match instruction {
        Instruction::Push(push) if room => Tree::Constant(push.value),
        Instruction::Load(load) if room => Tree::Variable(load.var),
        Instruction::Duplicate(_) if room => stack
            .last()
            .filter(|top| top.nodes() <= COPIED_NODES)?
            .clone(),
        Instruction::Not(_) => Tree::Binary(EQUAL, Box::new([stack.pop()?, Tree::Constant(0)])),
        Instruction::LoadElement(load) if load.has_row => {
            Tree::Element(load.array, pop_pair(stack)?)
        }
        Instruction::LoadElement(load) => {
            Tree::Element(load.array, Box::new([Tree::Constant(0), stack.pop()?]))
        }
        other => Tree::Binary(operator(other)?, pop_pair(stack)?),
    };
    stack.push(tree);
    Some(())
}
// ANCHOR_END: trees

fn pop_pair(stack: &mut Vec<Tree>) -> Option<Box<[Tree; 2]>> {
    stack.split_off(stack.len().checked_sub(2)?).try_into().ok()
}

fn operator(instruction: &Instruction) -> Option<u8> {
    Some(match instruction {
        Instruction::Equal(_) => EQUAL,
        Instruction::NotEqual(_) => NOT_EQUAL,
        Instruction::Greater(_) => GREATER,
        Instruction::Less(_) => LESS,
        Instruction::LessEqual(_) => LESS_EQUAL,
        Instruction::GreaterEqual(_) => GREATER_EQUAL,
        Instruction::Add(_) => ADD,
        Instruction::Subtract(_) => SUBTRACT,
        Instruction::Multiply(_) => MULTIPLY,
        Instruction::Divide(_) => DIVIDE,
        Instruction::LogicalAnd(_) => LOGICAL_AND,
        Instruction::LogicalOr(_) => LOGICAL_OR,
        Instruction::BitAnd(_) => BIT_AND,
        Instruction::BitOr(_) => BIT_OR,
        _ => return None,
    })
}
