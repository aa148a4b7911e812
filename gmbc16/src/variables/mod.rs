//! Where a variable lives. An instruction gives a target and a name: the target picks the globals,
//! the running call or some instances, and the name picks a variable there.

mod game;
mod instance;
mod settings;

use vm_core::{Fault, fault};

use crate::error::{Result, fail};
use crate::game::scope;
use crate::instruction::{Access, Variable, owner};
use crate::limits;
use crate::link::{Binding, Class, NAMED_ARGUMENTS};
use crate::machine::Gmbc16;
use crate::value::{Owner, ROW_STRIDE, Value};
use crate::world::Slot;

/// A number that the runner keeps. Both functions take an instance and an index, and most use only
/// one of them, or neither.
pub(crate) struct BuiltinVariable {
    pub name: &'static str,
    pub per_instance: bool,
    pub get: fn(&Gmbc16, Slot, usize) -> f64,
    /// Read-only variables have none.
    pub set: Option<fn(&mut Gmbc16, Slot, usize, f64)>,
}

pub(crate) fn builtin_variables() -> impl Iterator<Item = &'static BuiltinVariable> {
    instance::VARIABLES.iter().chain(game::VARIABLES)
}

/// What a name means if the runner provides it.
pub(crate) fn builtin_class(name: &str) -> Option<Class> {
    match name
        .strip_prefix("argument")
        .map(|rest| (rest, rest.parse::<u16>()))
    {
        Some(("", _)) => Some(Class::Arguments),
        Some((_, Ok(index @ ..NAMED_ARGUMENTS))) => Some(Class::Argument(index)),
        _ => {
            let number = builtin_variables()
                .find(|variable| variable.name == name)
                .map(Class::Builtin);
            number.or_else(|| settings::initial(name).map(|_| Class::Setting))
        }
    }
}

// ANCHOR: place
/// One variable.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    /// A global, an argument or a local.
    Cell(usize),
    Field(Slot, u32),
    /// A global whose name the code never spells out.
    LateGlobal(u32),
    Builtin(&'static BuiltinVariable, Slot),
    Setting(u32),
}

impl Gmbc16 {
    /// The variable that a read means. An object stands for its oldest instance.
    #[inline]
    pub(crate) fn place(
        &self,
        target: i32,
        binding: Binding,
        index: Option<usize>,
    ) -> Result<Place> {
        let name = binding.name;
        Ok(match (binding.class, target) {
            (Class::Local(slot), scope::LOCAL) => {
                Place::Cell(self.frame.base as usize + usize::from(slot))
            }
            (Class::Argument(number), _) => self.argument(number.into())?,
            (Class::Arguments, _) => self.argument(index.unwrap_or(0))?,
            (Class::Setting, _) => Place::Setting(name),
            (Class::Builtin(variable), _) if !variable.per_instance => {
                Place::Builtin(variable, Slot::NOBODY)
            }
            (_, scope::GLOBAL) if (name as usize) < self.links.names.len() => {
                Place::Cell(name as usize)
            }
            (_, scope::GLOBAL) => Place::LateGlobal(name),
            _ => match self.instance(target) {
                Some(slot) => Place::on(slot, binding),
                None => return Err(self.no_instance(target, name)),
            },
        })
    }
    // ANCHOR_END: place

    #[inline]
    fn argument(&self, number: usize) -> Result<Place> {
        match (self.frame.base as usize).checked_sub(number + 1) {
            Some(cell) if cell >= self.frame.bottom as usize => Ok(Place::Cell(cell)),
            _ => fail!(
                "argument[{number}] is used, but the script was given {}",
                self.frame.arguments
            ),
        }
    }

    /// The one instance that a target stands for. By its id, even a deactivated one can be reached.
    #[inline]
    pub(crate) fn instance(&self, target: i32) -> Option<Slot> {
        match target {
            scope::SELF => Some(self.context.me),
            scope::OTHER => Some(self.context.other),
            scope::FIRST_INSTANCE.. => self.world.instances.members(target).first().copied(),
            _ => self.world.instances.active(target).next(),
        }
    }

    /// A variable's target and index, from the instruction or from the stack.
    #[inline]
    pub(crate) fn pop_owner(&mut self, variable: Variable) -> Result<(i32, Option<usize>)> {
        if let Some(target) = variable.target() {
            return Ok((target, None));
        }
        let index = if variable.access == Access::Array {
            Some(self.pop_int()?)
        } else {
            None
        };
        if let Some(index @ ..0) = index {
            let name = self.name(self.links.variable(variable.row)?.name);
            fail!("the array {name} is given the negative index {index}");
        }
        Ok((self.pop_int()?, index.map(|index| index as usize)))
    }

    #[inline]
    pub(crate) fn load(
        &mut self,
        target: i32,
        binding: Binding,
        index: Option<usize>,
    ) -> Result<Value> {
        let place = self.place(target, binding, index)?;
        if let Place::Setting(name) = place {
            return self.load_setting(name, index.unwrap_or(0));
        }
        let held = self.held(place, index);
        match index.filter(|_| binding.holds_arrays()) {
            _ if held == Value::UNSET => {
                fail!(
                    "{} is read before it is set",
                    self.full_name(target, binding)
                )
            }
            Some(index) => self.element(held, index, target, binding),
            None => Ok(held),
        }
    }

    /// What a variable holds. Only the runner's own variables use the index.
    #[inline]
    pub(crate) fn held(&self, place: Place, index: Option<usize>) -> Value {
        match place {
            Place::Cell(cell) => self.cells.get(cell).copied().unwrap_or(Value::UNSET),
            Place::Field(slot, name) => self.world.instances[slot].fields.get(name),
            Place::LateGlobal(name) => self.late_globals.get(name),
            Place::Builtin(variable, slot) => (variable.get)(self, slot, index.unwrap_or(0)).into(),
            Place::Setting(name) => self
                .settings
                .get(&(name, index.unwrap_or(0) as i32))
                .copied()
                .unwrap_or(Value::UNSET),
        }
    }

    #[inline]
    fn element(&self, held: Value, index: usize, target: i32, binding: Binding) -> Result<Value> {
        let Some(array) = self.heap.array(held) else {
            fail!(
                "{} is indexed, but it is {}",
                self.full_name(target, binding),
                held.described()
            )
        };
        array.get(index).ok_or_else(|| {
            let (row, column, name) = (
                index / ROW_STRIDE,
                index % ROW_STRIDE,
                self.full_name(target, binding),
            );
            match (row, array.row(row).len()) {
                (0, length) => {
                    fault!("{name}[{column}] is out of range: the array's length is {length}")
                }
                (_, length) => {
                    fault!("{name}[{row}, {column}] is out of range: that row's length is {length}")
                }
            }
        })
    }

    // ANCHOR: store
    /// Unlike a read, a store through an object goes to every one of its instances.
    #[inline]
    pub(crate) fn store(
        &mut self,
        target: i32,
        binding: Binding,
        index: Option<usize>,
        value: Value,
    ) -> Result<()> {
        let is_many = target == scope::ALL || (0..scope::FIRST_INSTANCE).contains(&target);
        if is_many && binding.is_per_instance() {
            let slots: Vec<_> = self.world.instances.active(target).collect();
            return slots
                .into_iter()
                .try_for_each(|slot| self.store_at(Place::on(slot, binding), index, value));
        }
        match self.place(target, binding, index) {
            Ok(place) => self.store_at(
                place,
                index.filter(|_| !matches!(binding.class, Class::Arguments)),
                value,
            ),
            Err(fault) => self.excuse_variable(binding, fault).map(drop),
        }
    }
    // ANCHOR_END: store

    #[inline]
    pub(crate) fn store_at(
        &mut self,
        place: Place,
        index: Option<usize>,
        value: Value,
    ) -> Result<()> {
        match (place, index) {
            (Place::Builtin(variable, slot), _) => {
                let Some(set) = variable.set else {
                    fail!("{} cannot be changed", variable.name)
                };
                let number = self
                    .number(value)
                    .map_err(|fault| fault!("{}: {fault}", variable.name))?;
                set(self, slot, index.unwrap_or(0), number);
            }
            (Place::Setting(name), _) => self.store_setting(name, index.unwrap_or(0), value)?,
            (_, Some(index)) => self.store_element(place, index, value)?,
            (Place::Cell(cell), None) => match self.cells.get_mut(cell) {
                Some(cell) => *cell = value,
                None => fail!("this code has no such local variable"),
            },
            (Place::Field(slot, name), None) => {
                self.heap
                    .charge(self.world.instances.in_place(slot).fields.set(name, value));
            }
            (Place::LateGlobal(name), None) => self.heap.charge(self.late_globals.set(name, value)),
        }
        Ok(())
    }

    fn store_element(&mut self, place: Place, index: usize, value: Value) -> Result<()> {
        if index >= ROW_STRIDE * ROW_STRIDE {
            fail!("an array has at most {ROW_STRIDE} rows");
        }
        let array = self
            .heap
            .owned_by(self.as_owner(place), self.held(place, None));
        self.heap.store(array, index, value);
        self.store_at(place, None, array)
    }

    /// Who a variable is, to an array that asks.
    #[inline]
    pub(crate) fn as_owner(&self, place: Place) -> Owner {
        match place {
            Place::Cell(cell) if cell < self.links.names.len() => Owner::Global(cell as u32),
            Place::Cell(cell) => Owner::Local {
                call: self.frame.serial,
                slot: cell as u32,
            },
            Place::Field(slot, name) => Owner::Field {
                instance: self.world.instances[slot].id,
                name,
            },
            Place::LateGlobal(name) => Owner::Global(name),
            Place::Builtin(..) | Place::Setting(_) => Owner::Nobody,
        }
    }

    pub(crate) fn name(&self, number: u32) -> &str {
        let late = || {
            self.late_names
                .get_index(number as usize - self.links.names.len())
        };
        self.links
            .names
            .get(number as usize)
            .or_else(late)
            .map_or("?", String::as_str)
    }

    pub(crate) fn name_number(&self, name: &str) -> Option<u32> {
        let late = || Some((self.links.names.len() + self.late_names.get_index_of(name)?) as u32);
        self.links.name_numbers.get(name).copied().or_else(late)
    }

    /// The number of a name that the game has put together as it runs.
    pub(crate) fn intern_name(&mut self, name: &str) -> Result<u32> {
        if let Some(number) = self.name_number(name) {
            return Ok(number);
        }
        if self.late_names.len() >= limits::ADDED_ASSETS || name.len() > limits::NAME_BYTES {
            fail!(
                "a game may add {} names of {} bytes",
                limits::ADDED_ASSETS,
                limits::NAME_BYTES
            );
        }
        let number = (self.links.names.len() + self.late_names.len()) as u32;
        self.late_names.insert(name.into());
        Ok(number)
    }

    /// A variable as an error names it: `global.score`, `obj_player.hp`.
    #[cold]
    fn full_name(&self, target: i32, binding: Binding) -> String {
        let name = self.name(binding.name);
        match (binding.class, self.instance(target)) {
            (Class::Argument(_) | Class::Arguments, _) => name.into(),
            (_, Some(slot)) => format!(
                "{}.{name}",
                self.game.object_name(self.world.instances[slot].object)
            ),
            _ => format!("{}.{name}", owner(target)),
        }
    }

    #[cold]
    fn no_instance(&self, target: i32, name: u32) -> Fault {
        let name = self.name(name);
        match target {
            0..scope::FIRST_INSTANCE => {
                let object = self.game.object_name(target);
                fault!(
                    "{object}.{name} is used, but {} has no instance",
                    owner(target)
                )
            }
            _ => fault!(
                "the variable {name} of {} is used, but there is no such instance",
                owner(target)
            ),
        }
    }
}

impl Place {
    #[inline]
    fn on(slot: Slot, binding: Binding) -> Place {
        match binding.class {
            Class::Builtin(variable) => Place::Builtin(variable, slot),
            _ => Place::Field(slot, binding.name),
        }
    }
}

impl Binding {
    /// Whether an index means an element of the value, rather than one of several variables.
    #[inline]
    pub fn holds_arrays(self) -> bool {
        matches!(
            self.class,
            Class::Named | Class::Local(_) | Class::Argument(_)
        )
    }

    #[inline]
    pub fn is_per_instance(self) -> bool {
        match self.class {
            Class::Builtin(variable) => variable.per_instance,
            class => matches!(class, Class::Named | Class::Local(_)),
        }
    }
}
