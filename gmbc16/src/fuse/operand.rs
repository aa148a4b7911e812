//! The places that a fusion reads and writes without a search.

use gmbc16_runner::value::{Owner, Value};

use crate::machine::Gmbc16;

/// An operand of a closure. Each kind is a type, so the closure is compiled for just that kind.
pub(super) trait Operand: 'static {
    /// The number, or a NaN for anything else.
    fn number(&self, vm: &Gmbc16) -> f64;
}

pub(super) type Closure = Box<dyn Fn(&Gmbc16) -> f64>;

/// A global, or an argument or local of the running call.
#[derive(Clone, Copy)]
pub(crate) struct VariableSlot {
    offset: u32,
    /// All ones if the offset counts from the call's base, which saves a branch.
    mask: u32,
}

impl VariableSlot {
    pub fn global(name: u32) -> VariableSlot {
        VariableSlot {
            offset: name,
            mask: 0,
        }
    }

    pub fn in_call(offset: i32) -> VariableSlot {
        VariableSlot {
            offset: offset.cast_unsigned(),
            mask: u32::MAX,
        }
    }

    #[inline(always)]
    pub fn index(self, vm: &Gmbc16) -> usize {
        (vm.call.base & self.mask).wrapping_add(self.offset) as usize
    }

    #[inline(always)]
    pub fn get(self, vm: &Gmbc16) -> Value {
        vm.runner
            .globals_and_locals
            .get(self.index(vm))
            .copied()
            .unwrap_or(Value::UNSET)
    }
}

/// A variable of self. It remembers where it was last found: instances that run the same code
/// mostly have the same variables.
#[derive(Clone)]
pub(crate) struct OfSelf {
    name: u32,
    hint: std::cell::Cell<u32>,
}

impl OfSelf {
    pub fn new(name: u32) -> OfSelf {
        OfSelf {
            name,
            hint: 0.into(),
        }
    }

    #[inline(always)]
    pub fn get(&self, vm: &Gmbc16) -> Value {
        let variables = &vm.runner.world.instances[vm.runner.context.this].variables;
        variables
            .position(self.name, &self.hint)
            .map_or(Value::UNSET, |position| variables.at(position))
    }

    /// Only if it has been set before.
    #[inline(always)]
    pub fn set(&self, vm: &mut Gmbc16, value: Value) -> Option<()> {
        let variables = &mut vm
            .runner
            .world
            .instances
            .in_place(vm.runner.context.this)
            .variables;
        variables
            .position(self.name, &self.hint)
            .map(|position| *variables.at_mut(position) = value)
    }
}

#[derive(Clone)]
pub(crate) enum Home {
    Slot(VariableSlot),
    OfSelf(OfSelf),
}

impl Home {
    #[inline(always)]
    pub fn get(&self, vm: &Gmbc16) -> Value {
        match self {
            Home::Slot(slot) => slot.get(vm),
            Home::OfSelf(variable) => variable.get(vm),
        }
    }

    #[inline(always)]
    pub fn as_owner(&self, vm: &Gmbc16) -> Owner {
        match self {
            Home::Slot(slot) if slot.mask == 0 => Owner::Global(slot.offset),
            Home::Slot(slot) => Owner::Local {
                call: vm.call.serial,
                slot: slot.index(vm) as u32,
            },
            Home::OfSelf(variable) => Owner::Instance {
                instance: vm.runner.world.instances[vm.runner.context.this].id,
                name: variable.name,
            },
        }
    }

    #[inline(always)]
    pub fn element(&self, vm: &Gmbc16, position: f64) -> Value {
        index(position)
            .and_then(|index| vm.runner.heap.array(self.get(vm))?.get(index))
            .unwrap_or(Value::UNSET)
    }
}

#[inline(always)]
pub(super) fn index(number: f64) -> Option<usize> {
    (0.0..=f64::from(i32::MAX))
        .contains(&number)
        .then_some(number as i32 as usize)
}

impl Operand for f64 {
    #[inline(always)]
    fn number(&self, _: &Gmbc16) -> f64 {
        *self
    }
}

impl Operand for VariableSlot {
    #[inline(always)]
    fn number(&self, vm: &Gmbc16) -> f64 {
        self.get(vm).or_nan()
    }
}

impl Operand for OfSelf {
    #[inline(always)]
    fn number(&self, vm: &Gmbc16) -> f64 {
        self.get(vm).or_nan()
    }
}

impl Operand for Closure {
    #[inline(always)]
    fn number(&self, vm: &Gmbc16) -> f64 {
        self(vm)
    }
}
