//! What each instruction does.

mod arithmetic;
mod calls;
mod stack;
mod unmodelled;
mod with;

use vm_core::{Flow, Step};

use crate::error::fail;
use crate::instruction::*;
use crate::machine::Gmbc16;
use crate::value::{ROW_STRIDE, Value};
pub(crate) use arithmetic::{DEFAULT_EPSILON, Orders, truncated};
pub(crate) use calls::{Context, Frame};
pub(crate) use stack::Stack;
pub(crate) use with::Withs;

impl Execute for PushConstant {
    #[inline]
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        let value = match self.constant {
            Constant::Short(number) => i32::from(number).into(),
            Constant::Int(number) | Constant::Bool(number) => number.into(),
            Constant::Double(number) => number.into(),
            Constant::Float(number) => number.into(),
            Constant::Long(number) => {
                let value = vm.heap.new_integer(number);
                return vm.push_new(value, Type::Long);
            }
            Constant::String(index) if (index as usize) < vm.heap.literals.len() => {
                Value::literal(index)
            }
            Constant::String(index) => fail!("there is no string {index}"),
        };
        vm.stack.push(value, self.constant.kind().on_stack())?;
        Ok(Flow::Next)
    }
}

impl Execute for PushVariable {
    #[inline]
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        let (target, index) = vm.pop_owner(self.variable)?;
        let binding = vm.links.variable(self.variable.row)?;
        let value = vm
            .load(target, binding, index)
            .or_else(|fault| vm.excuse_variable(binding, fault))?;
        vm.push_new(value, Type::Variable)
    }
}

impl Execute for Pop {
    #[inline]
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        let on_top = if self.order == Type::Int {
            Some(vm.stack.pop()?)
        } else {
            None
        };
        let (target, index) = vm.pop_owner(self.variable)?;
        let value = on_top.map_or_else(|| vm.stack.pop(), Ok)?;
        vm.store(target, vm.links.variable(self.variable.row)?, index, value)?;
        vm.finish_instruction()
    }
}

impl Execute for Swap {
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        vm.stack.sink_top(if self.with_index { 3 } else { 2 })?;
        Ok(Flow::Next)
    }
}

impl Execute for Dup {
    #[inline]
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        vm.stack
            .duplicate((usize::from(self.extra) + 1) * self.unit.size())?;
        Ok(Flow::Next)
    }
}

impl Execute for Discard {
    #[inline]
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        vm.stack.pop()?;
        Ok(Flow::Next)
    }
}

// ANCHOR: arithmetic
impl Execute for Convert {
    #[inline]
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        let value = vm.stack.pop()?;
        let converted = vm.convert(value, self.to)?;
        vm.push_new(converted, self.to.on_stack())
    }
}

impl Execute for Binary {
    #[inline]
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        let (b, a) = (vm.stack.pop()?, vm.stack.pop()?);
        let kind = self.left.wider(self.right);
        let result = vm.calculate(self.operator, a, b, kind)?;
        vm.push_new(result, kind)
    }
}

impl Execute for Compare {
    #[inline]
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        let (b, a) = (vm.stack.pop()?, vm.stack.pop()?);
        let holds = vm.compare(self.relation, a, b)?;
        vm.stack.push(holds.into(), Type::Bool)?;
        Ok(Flow::Next)
    }
}
// ANCHOR_END: arithmetic

impl Execute for Negate {
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        let value = vm.stack.pop()?;
        if !value.is_number() && value != Value::UNKNOWN {
            fail!("cannot negate {}", value.described());
        }
        let negated = vm.calculate(Operator::Mul, value, Value::from(-1), self.0)?;
        vm.push_new(negated, self.0.on_stack())
    }
}

impl Execute for Not {
    #[inline]
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        let value = vm.stack.pop()?;
        let inverted = match self.0 {
            Type::Bool => (!vm.truth(value)?).into(),
            kind => vm.calculate(Operator::Xor, value, Value::from(-1), kind)?,
        };
        vm.push_new(inverted, self.0.on_stack())
    }
}

impl Execute for Jump {
    #[inline]
    fn execute(&self, _: &mut Gmbc16) -> Step {
        Ok(Flow::jump(self.0))
    }
}

impl Branch {
    /// The operand is a bool already, so the rule of 0.5 does not apply.
    #[inline]
    pub fn taken_on(self, operand: f64) -> Option<u32> {
        ((operand != 0.0) == self.when).then_some(self.target)
    }
}

impl Execute for Branch {
    #[inline]
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        let value = vm.stack.pop()?;
        Ok(self
            .taken_on(vm.number(value)?)
            .map_or(Flow::Next, Flow::jump))
    }
}

impl Execute for PushEnv {
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        let target = vm.pop_int()?;
        Ok(if vm.begin_with(target)? {
            Flow::Next
        } else {
            Flow::jump(self.0)
        })
    }
}

impl Execute for PopEnv {
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        if vm.withs.depth() <= vm.frame.with_floor {
            fail!("popenv outside any with");
        }
        match self.0 {
            Some(body) if vm.next_in_with() => return Ok(Flow::jump(body)),
            _ => vm.leave_withs(vm.withs.depth() - 1),
        }
        Ok(Flow::Next)
    }
}

impl Execute for Call {
    #[inline]
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        vm.call(self.function, self.arguments.into())
    }
}

impl Execute for Return {
    #[inline]
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        let result = vm.stack.pop()?;
        vm.leave(result)
    }
}

impl Execute for Exit {
    #[inline]
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        vm.leave(Value::ZERO)
    }
}

impl Execute for CheckIndex {
    fn execute(&self, vm: &mut Gmbc16) -> Step {
        let index = vm.pop_int()?;
        if !(0..ROW_STRIDE as i32).contains(&index) {
            fail!(
                "the array index {index} is not between 0 and {}",
                ROW_STRIDE - 1
            );
        }
        vm.stack.push(index.into(), Type::Int)?;
        Ok(Flow::Next)
    }
}
