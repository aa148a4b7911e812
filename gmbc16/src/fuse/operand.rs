//! The places that a fusion reads and writes without a search.

use crate::machine::Gmbc16;
use crate::value::Value;
use crate::variables::Place;

/// An operand of a closure. Each kind is a type, so the closure is compiled for just that kind.
pub(super) trait Operand: 'static {
    /// The number, or a NaN for anything else.
    fn number(&self, vm: &Gmbc16) -> f64;
}

pub(super) type Closure = Box<dyn Fn(&Gmbc16) -> f64>;

/// A global, or an argument or local of the running call.
#[derive(Clone, Copy)]
pub(crate) struct Cell {
    offset: u32,
    /// All ones if the offset counts from the frame's base, which saves a branch.
    mask: u32,
}

impl Cell {
    pub fn global(name: u32) -> Cell {
        Cell {
            offset: name,
            mask: 0,
        }
    }

    pub fn in_frame(offset: i32) -> Cell {
        Cell {
            offset: offset.cast_unsigned(),
            mask: u32::MAX,
        }
    }

    #[inline(always)]
    pub fn index(self, vm: &Gmbc16) -> usize {
        (vm.frame.base & self.mask).wrapping_add(self.offset) as usize
    }

    #[inline(always)]
    pub fn get(self, vm: &Gmbc16) -> Value {
        vm.cells
            .get(self.index(vm))
            .copied()
            .unwrap_or(Value::UNSET)
    }
}

/// A variable of self. It remembers where it was last found: instances that run the same code
/// mostly have the same variables.
#[derive(Clone)]
pub(crate) struct Field {
    name: u32,
    hint: std::cell::Cell<u32>,
}

impl Field {
    pub fn new(name: u32) -> Field {
        Field {
            name,
            hint: 0.into(),
        }
    }

    #[inline(always)]
    pub fn get(&self, vm: &Gmbc16) -> Value {
        let fields = &vm.world.instances[vm.context.this].variables;
        fields
            .position(self.name, &self.hint)
            .map_or(Value::UNSET, |position| fields.at(position))
    }

    /// Only if it has been set before.
    #[inline(always)]
    pub fn set(&self, vm: &mut Gmbc16, value: Value) -> Option<()> {
        let fields = &mut vm.world.instances.in_place(vm.context.this).variables;
        fields
            .position(self.name, &self.hint)
            .map(|position| *fields.at_mut(position) = value)
    }
}

#[derive(Clone)]
pub(crate) enum Home {
    Cell(Cell),
    Field(Field),
}

impl Home {
    #[inline(always)]
    pub fn get(&self, vm: &Gmbc16) -> Value {
        match self {
            Home::Cell(cell) => cell.get(vm),
            Home::Field(field) => field.get(vm),
        }
    }

    #[inline(always)]
    pub fn place(&self, vm: &Gmbc16) -> Place {
        match self {
            Home::Cell(cell) => Place::Cell(cell.index(vm)),
            Home::Field(field) => Place::Field(vm.context.this, field.name),
        }
    }

    #[inline(always)]
    pub fn element(&self, vm: &Gmbc16, position: f64) -> Value {
        index(position)
            .and_then(|index| vm.heap.array(self.get(vm))?.get(index))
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

impl Operand for Cell {
    #[inline(always)]
    fn number(&self, vm: &Gmbc16) -> f64 {
        self.get(vm).or_nan()
    }
}

impl Operand for Field {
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
