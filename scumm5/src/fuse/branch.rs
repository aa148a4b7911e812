//! Branches, each in a form that needs no `match` on its relation.

use scumm_engine::variables::VarIndex;
use vm_core::Flow;

use crate::execute::jump_unless;
use crate::instruction::Relation;
use crate::machine::Scumm5;

/// A comparison with a literal. On a circle of 16-bit numbers, all six relations ask one question:
/// does the variable lie on this arc?
#[derive(Clone, Copy)]
pub struct Within {
    variable: VarIndex,
    first: i16,
    length: u16,
    target: u32,
}

impl Within {
    /// `None` if no number passes.
    pub fn new(relation: Relation, value: i16, variable: VarIndex, target: u32) -> Option<Self> {
        let (first, last) = match relation {
            Relation::Equal => (value, value),
            Relation::NotEqual => (value.wrapping_add(1), value.wrapping_sub(1)),
            Relation::Less => (value.checked_add(1)?, i16::MAX),
            Relation::LessEqual => (value, i16::MAX),
            Relation::Greater => (i16::MIN, value.checked_sub(1)?),
            Relation::GreaterEqual => (i16::MIN, value),
        };
        Some(Self {
            variable,
            first,
            length: last.wrapping_sub(first) as u16,
            target,
        })
    }

    #[inline(always)]
    pub fn run(&self, vm: &Scumm5) -> Flow {
        let along = (vm.engine.vars[self.variable] as i16).wrapping_sub(self.first) as u16;
        jump_unless(along <= self.length, self.target)
    }
}

/// A comparison of two variables. Each relation is an arc of their difference.
#[derive(Clone, Copy)]
pub struct Ordered {
    variable: VarIndex,
    value: VarIndex,
    first: i32,
    length: u32,
    target: u32,
}

impl Ordered {
    pub fn new(relation: Relation, value: VarIndex, variable: VarIndex, target: u32) -> Self {
        let (first, last): (i32, i32) = match relation {
            Relation::Equal => (0, 0),
            Relation::NotEqual => (1, -1),
            Relation::Less => (1, i32::MAX),
            Relation::LessEqual => (0, i32::MAX),
            Relation::Greater => (i32::MIN, -1),
            Relation::GreaterEqual => (i32::MIN, 0),
        };
        Self {
            variable,
            value,
            first,
            length: last.wrapping_sub(first) as u32,
            target,
        }
    }

    #[inline(always)]
    pub fn run(&self, vm: &Scumm5) -> Flow {
        let cut = |cell: VarIndex| i32::from(vm.engine.vars[cell] as i16);
        let along = (cut(self.variable) - cut(self.value)).wrapping_sub(self.first) as u32;
        jump_unless(along <= self.length, self.target)
    }
}

/// `equalZero` or `notEqualZero`.
#[derive(Clone, Copy)]
pub struct Zero {
    pub variable: VarIndex,
    pub zero: bool,
    pub target: u32,
}

impl Zero {
    #[inline(always)]
    pub fn run(&self, vm: &Scumm5) -> Flow {
        jump_unless(
            (vm.engine.vars[self.variable] == 0) == self.zero,
            self.target,
        )
    }
}
