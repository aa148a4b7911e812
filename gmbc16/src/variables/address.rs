//! The address of a variable. It stays good while the game runs on, so a debugger can watch it.

use gmbc16_runner::value::Owner;
use gmbc16_runner::variables::BuiltinVariable;
use gmbc16_runner::world::Slot;

use crate::link::{Binding, Class};

/// A variable, or one element of it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Address {
    pub place: Place,
    pub index: Option<usize>,
}

/// One variable. A `name` is the number of its name.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    Global {
        name: u32,
    },
    Local {
        slot: CallSlot,
        name: u32,
    },
    /// `argument0` and so on.
    Argument {
        slot: CallSlot,
        number: u16,
    },
    /// `argument[i]`, whose index has been used to find the slot.
    ListedArgument {
        slot: CallSlot,
    },
    Instance {
        instance: InstanceRef,
        name: u32,
    },
    /// A built-in variable that each instance has.
    InstanceBuiltin {
        instance: InstanceRef,
        variable: &'static BuiltinVariable,
    },
    /// A built-in variable of the whole game.
    GameBuiltin {
        variable: &'static BuiltinVariable,
    },
    Setting {
        name: u32,
    },
}

/// Where an argument or a local is kept, for as long as its call lasts.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct CallSlot {
    /// The serial number of the call.
    pub call: u32,
    /// The position among the runner's globals and locals.
    pub position: u32,
}

/// An instance, by its id.
#[derive(Clone, Copy)]
pub(crate) struct InstanceRef {
    pub id: i32,
    /// Where it was last seen, which nearly always saves a search.
    pub slot: Slot,
}

impl PartialEq for InstanceRef {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Address {
    /// The whole of a variable.
    #[inline]
    pub fn of(place: Place) -> Address {
        Address { place, index: None }
    }
}

impl Place {
    /// A variable of one instance.
    #[inline]
    pub fn on(instance: InstanceRef, binding: Binding) -> Place {
        match binding.class {
            Class::Builtin(variable) => Place::InstanceBuiltin { instance, variable },
            _ => Place::Instance {
                instance,
                name: binding.name,
            },
        }
    }

    /// Whether an index means an element of the array that the variable holds. For the others it
    /// picks one of several variables, as in `alarm[0]`.
    #[inline]
    pub fn holds_arrays(self) -> bool {
        matches!(
            self,
            Place::Global { .. }
                | Place::Local { .. }
                | Place::Argument { .. }
                | Place::Instance { .. }
        )
    }

    /// Who the variable is, to an array that has to know whether it may be written to.
    #[inline]
    pub fn as_owner(self) -> Owner {
        match self {
            Place::Global { name } => Owner::Global(name),
            Place::Local { slot, .. } | Place::Argument { slot, .. } => Owner::Local {
                call: slot.call,
                slot: slot.position,
            },
            Place::Instance { instance, name } => Owner::Instance {
                instance: instance.id,
                name,
            },
            _ => Owner::Nobody,
        }
    }
}
