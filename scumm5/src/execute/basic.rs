//! Variables, arithmetic and jumps.

use vm_core::{Fault, Flow, Step, fault};

use super::Execute;
use crate::Scumm5;
use crate::instruction::{
    Compare, Count, Jump, Move, Operator, Relation, SetRange, TestZero, Update,
};
use crate::variables::after;

impl Operator {
    /// The result, or `None` for a division by zero.
    #[inline(always)]
    pub(crate) fn checked(self, left: i32, right: i32) -> Option<i32> {
        Some(match self {
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide if right == 0 => return None,
            Self::Divide => left.wrapping_div(right),
            Self::And => left & right,
            Self::Or => left | right,
        })
    }

    #[inline]
    pub(crate) fn apply(self, left: i32, right: i32) -> Result<i32, Fault> {
        self.checked(left, right)
            .ok_or_else(|| fault!("division by zero"))
    }
}

// ANCHOR: compare
impl Relation {
    /// Variables hold 32 bits, but a comparison sees only the low 16 of each side.
    #[inline(always)]
    pub(crate) fn holds(self, value: i32, variable: i32) -> bool {
        let (value, variable) = (value as i16, variable as i16);
        match self {
            Self::Equal => value == variable,
            Self::NotEqual => value != variable,
            Self::Less => value < variable,
            Self::LessEqual => value <= variable,
            Self::Greater => value > variable,
            Self::GreaterEqual => value >= variable,
        }
    }
}

/// Every v5 branch skips the body of an `if`, so it is taken when its test fails.
#[inline(always)]
pub(crate) fn jump_unless(holds: bool, target: u32) -> Flow {
    if holds {
        Flow::Next
    } else {
        Flow::jump(target)
    }
}

impl Execute for Compare {
    #[inline]
    fn execute(&self, m: &mut Scumm5) -> Step {
        let variable = m.load(self.variable)?;
        Ok(jump_unless(
            self.relation.holds(m.value(self.value)?, variable),
            self.target,
        ))
    }
}
// ANCHOR_END: compare

impl Execute for TestZero {
    #[inline]
    fn execute(&self, m: &mut Scumm5) -> Step {
        Ok(jump_unless(
            (m.load(self.variable)? == 0) == self.zero,
            self.target,
        ))
    }
}

impl Execute for Jump {
    #[inline]
    fn execute(&self, _: &mut Scumm5) -> Step {
        Ok(Flow::jump(self.target))
    }
}

impl Execute for Move {
    #[inline]
    fn execute(&self, m: &mut Scumm5) -> Step {
        let (to, value) = (m.resolve(self.to)?, m.value(self.value)?);
        m.engine.write(to, value)?;
        Ok(Flow::Next)
    }
}

impl Execute for Update {
    #[inline]
    fn execute(&self, m: &mut Scumm5) -> Step {
        let (to, value) = (m.resolve(self.to)?, m.value(self.value)?);
        let result = self.operator.apply(m.engine.read(to)?, value)?;
        m.engine.write(to, result)?;
        Ok(Flow::Next)
    }
}

impl Execute for Count {
    #[inline]
    fn execute(&self, m: &mut Scumm5) -> Step {
        let to = m.resolve(self.to)?;
        let result = m.engine.read(to)?.wrapping_add(self.by);
        m.engine.write(to, result)?;
        Ok(Flow::Next)
    }
}

impl Execute for SetRange {
    fn execute(&self, m: &mut Scumm5) -> Step {
        let first = m.resolve(self.first)?;
        for (count, &value) in (0..).zip(&self.values) {
            m.engine.write(after(first, count), value.into())?;
        }
        Ok(Flow::Next)
    }
}
