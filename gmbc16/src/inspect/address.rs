//! Variables as the debugger names them: `global.hp`, `local.i`, `100003.x`, `obj_ball.alarm[0]`.

use std::fmt::{self, Display};

use vm_core::fault;
use vm_core::source::nearest;

use crate::decode::walk;
use crate::error::{Result, fail};
use crate::game::{AssetKind, scope};
use crate::instruction::{Pop, SCOPE_NAMES, Type};
use crate::link::{Binding, Class};
use crate::machine::Gmbc16;
use crate::value::{Kind, ROW_STRIDE, Value};
use crate::variables::{Place, builtin_class};

/// A variable is an owner and a name. The index picks an element, or one of the runner's variables.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Address {
    holder: Holder,
    name: String,
    index: Option<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Holder {
    Global,
    /// The runner's own variables that belong to no instance, such as `room`.
    Runner,
    Instance(i32),
    /// An argument or a local: the serial number of its call, and its cell.
    Call(u32, usize),
}

/// A value that has left the machine.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Shown {
    /// The bits of a number, so that a NaN equals itself.
    Real(u64),
    Text(String),
    Undefined,
    /// An array, a large integer or no value at all, as text.
    Other(String),
}

impl Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Shown::Real(bits) => write!(f, "{}", f64::from_bits(*bits) + 0.0),
            Shown::Text(text) => f.write_str(&crate::text::string_literal(text)),
            Shown::Undefined => f.write_str("undefined"),
            Shown::Other(text) => f.write_str(&vm_core::printable(text)),
        }
    }
}

impl Shown {
    pub fn parse(text: &str) -> Result<Shown> {
        Ok(match (text.trim(), text.trim().parse::<f64>()) {
            (_, Ok(number)) => Shown::Real(number.to_bits()),
            (word @ ("true" | "false"), _) => Shown::Real(f64::from(word == "true").to_bits()),
            ("undefined", _) => Shown::Undefined,
            (text, _) => match serde_json::from_str(text) {
                Ok(text) => Shown::Text(text),
                Err(_) => {
                    fail!("a value is a number, a string in quotes, true, false or undefined")
                }
            },
        })
    }
}

/// `name[i]` or `name[row, column]`.
fn split_index(text: &str) -> Result<(&str, Option<usize>)> {
    let Some((name, inside)) = text.strip_suffix(']').and_then(|text| text.split_once('[')) else {
        return Ok((text, None));
    };
    let (row, column) = inside.split_once(',').unwrap_or(("0", inside));
    match [row, column].map(|part| part.trim().parse::<usize>()) {
        [Ok(row @ ..ROW_STRIDE), Ok(column @ ..ROW_STRIDE)] => {
            Ok((name, Some(row * ROW_STRIDE + column)))
        }
        _ => fail!(
            "an index is a number from 0 to {}, or two of them",
            ROW_STRIDE - 1
        ),
    }
}

impl Gmbc16 {
    pub(super) fn shown(&self, value: Value) -> Shown {
        match (value.kind(), self.heap.text(value)) {
            (Kind::Real(number), _) => Shown::Real(number.to_bits()),
            (_, Some(text)) => Shown::Text(text.to_string()),
            (Kind::Undefined, _) => Shown::Undefined,
            (Kind::Unset, _) => Shown::Other("unset".into()),
            _ => Shown::Other(self.heap.json(value).to_string()),
        }
    }

    /// The arguments and locals that the running code names.
    fn own_bindings(&self) -> Vec<Binding> {
        let code = self
            .game
            .code
            .get(self.frame.code as usize)
            .filter(|_| self.running);
        let used = code.into_iter().flat_map(|code| walk(&code.bytes));
        let mut own: Vec<_> = used
            .filter_map(|(_, it)| self.links.variable(it?.variable()?.row).ok())
            .collect();
        let order = |binding: &Binding| match binding.class {
            Class::Argument(number) => Some((0, number)),
            Class::Local(slot) => Some((1, slot)),
            _ => None,
        };
        own.retain(|binding| order(binding).is_some());
        own.sort_by_key(order);
        own.dedup_by_key(|binding| order(binding));
        own
    }

    fn address_at(&self, place: Place, name: &str, index: Option<usize>) -> Address {
        let holder = match place {
            Place::Cell(cell) if cell >= self.links.names.len() => {
                Holder::Call(self.frame.serial, cell)
            }
            Place::Cell(_) | Place::LateGlobal(_) => Holder::Global,
            Place::Builtin(variable, _) if !variable.per_instance => Holder::Runner,
            Place::Field(slot, _) | Place::Builtin(_, slot) => {
                Holder::Instance(self.world.instances[slot].id)
            }
            Place::Setting(_) => Holder::Runner,
        };
        Address {
            holder,
            name: name.into(),
            index,
        }
    }

    /// The running code's own variables, those of its instance, and the globals that are set.
    pub(super) fn set_variables(&self) -> Vec<Address> {
        let own = self
            .own_bindings()
            .into_iter()
            .filter_map(|it| Some((self.place(scope::LOCAL, it, None).ok()?, it.name)));
        let me = self.running.then_some(self.context.me).into_iter();
        let fields = me.flat_map(|me| {
            self.world.instances[me]
                .fields
                .iter()
                .map(move |(name, _)| (Place::Field(me, name), name))
        });
        let globals = self
            .globals()
            .map(|(name, _)| (Place::LateGlobal(name), name));
        own.chain(fields)
            .chain(globals)
            .map(|(place, name)| self.address_at(place, self.name(name), None))
            .collect()
    }

    pub(super) fn globals(&self) -> impl Iterator<Item = (u32, Value)> {
        let named = (0..self.links.names.len() as u32).zip(self.cells.iter().copied());
        named
            .chain(self.late_globals.iter())
            .filter(|&(_, value)| value != Value::UNSET)
    }

    fn binding(&self, name: &str, may_be_builtin: bool) -> Result<Binding> {
        match (
            builtin_class(name).filter(|_| may_be_builtin),
            self.name_number(name),
        ) {
            (Some(class), number) => Ok(Binding {
                name: number.unwrap_or(u32::MAX),
                class,
            }),
            (None, Some(name)) => Ok(Binding {
                name,
                class: Class::Named,
            }),
            (None, None) => match nearest(name, &self.links.names) {
                Some(near) => fail!("the game has no variable `{name}`; did you mean `{near}`?"),
                None => fail!("the game has no variable `{name}`"),
            },
        }
    }

    /// A name alone is a local if there is one, and then a variable of self, and then a global.
    pub(super) fn parse_address(&self, text: &str) -> Result<Address> {
        let (text, index) = split_index(text.trim())?;
        let (owner, name) = text
            .split_once('.')
            .map_or((None, text), |(owner, name)| (Some(owner), name));
        let own = self
            .own_bindings()
            .into_iter()
            .find(|binding| self.name(binding.name) == name);
        if let (None | Some("local"), Some(binding)) = (owner, own) {
            return Ok(self.address_at(self.place(scope::LOCAL, binding, None)?, name, index));
        }
        let binding = self.binding(name, owner != Some("global"))?;
        let target = match owner {
            Some("local") => fail!("the running code has no local `{name}`"),
            Some(owner) => self.parse_target(owner)?,
            None => self.likely_owner(binding),
        };
        Ok(self.address_at(self.place(target, binding, index)?, name, index))
    }

    fn parse_target(&self, owner: &str) -> Result<i32> {
        let special = SCOPE_NAMES
            .iter()
            .find(|(word, _)| *word == owner)
            .map(|&(_, scope)| scope);
        let object = || {
            self.game
                .asset_names()
                .find(|&(kind, _, name)| kind == AssetKind::Object && name == owner)
        };
        let target = special
            .or_else(|| owner.parse().ok())
            .or_else(|| object().map(|(_, id, _)| id));
        target.ok_or_else(|| fault!("`{owner}` is no scope, object or instance id"))
    }

    fn likely_owner(&self, binding: Binding) -> i32 {
        let is_set = |target| {
            self.place(target, binding, None)
                .is_ok_and(|place| self.held(place, None) != Value::UNSET)
        };
        let is_global = || {
            self.game
                .variables
                .iter()
                .any(|row| row.scope == scope::GLOBAL && row.name == self.name(binding.name))
        };
        let is_named = matches!(binding.class, Class::Named);
        match self.running {
            true if is_set(scope::SELF) => scope::SELF,
            _ if is_named && (is_set(scope::GLOBAL) || is_global()) => scope::GLOBAL,
            true => scope::SELF,
            false => {
                let mut ids = self
                    .world
                    .instances
                    .active(scope::ALL)
                    .map(|slot| self.world.instances[slot].id);
                ids.find(|&id| is_set(id)).unwrap_or(scope::ALL)
            }
        }
    }

    pub(super) fn describe(
        &self,
        Address {
            holder,
            name,
            index,
        }: &Address,
    ) -> String {
        let owner = match *holder {
            Holder::Global => "global.".into(),
            Holder::Instance(id @ 0..) => format!("{id}."),
            Holder::Instance(_) => "self.".into(),
            Holder::Call(..) if builtin_class(name).is_none() => "local.".into(),
            Holder::Call(..) | Holder::Runner => String::new(),
        };
        match index.map(|index| (index / ROW_STRIDE, index % ROW_STRIDE)) {
            None => format!("{owner}{name}"),
            Some((0, column)) => format!("{owner}{name}[{column}]"),
            Some((row, column)) => format!("{owner}{name}[{row},{column}]"),
        }
    }

    /// The variable, and whether the address's index is into its value.
    fn find(&self, address: &Address) -> Result<(Place, bool)> {
        let target = match address.holder {
            Holder::Call(serial, cell) => {
                let mut under_way = self
                    .callers
                    .iter()
                    .chain(self.running.then_some(&self.frame));
                if !under_way.any(|frame| frame.serial == serial) {
                    fail!("the call that {} belongs to is over", address.name);
                }
                return Ok((Place::Cell(cell), address.name != "argument"));
            }
            Holder::Global => scope::GLOBAL,
            Holder::Instance(id @ 0..) => id,
            Holder::Instance(_) | Holder::Runner => scope::SELF,
        };
        let binding = self.binding(&address.name, target != scope::GLOBAL)?;
        Ok((
            self.place(target, binding, address.index)?,
            binding.holds_arrays(),
        ))
    }

    pub(crate) fn show(&self, address: &Address) -> Result<Shown> {
        let (place, holds_arrays) = self.find(address)?;
        let held = self.held(place, address.index);
        let element = |index| {
            self.heap
                .array(held)
                .and_then(|array| array.get(index))
                .unwrap_or(Value::UNSET)
        };
        Ok(self.shown(address.index.filter(|_| holds_arrays).map_or(held, element)))
    }

    pub(crate) fn change(&mut self, address: &Address, value: Shown) -> Result<()> {
        let (place, holds_arrays) = self.find(address)?;
        let value = match value {
            Shown::Real(bits) => f64::from_bits(bits).into(),
            Shown::Text(text) => self.heap.new_text(&text)?,
            Shown::Undefined => Value::UNDEFINED,
            Shown::Other(text) => fail!("{text} cannot be stored"),
        };
        self.store_at(
            place,
            address
                .index
                .filter(|_| holds_arrays || !matches!(place, Place::Cell(_))),
            value,
        )
    }

    /// What a `pop` is about to store into: each whole variable, and the element if it has an index.
    pub(super) fn stored_by(&self, pop: &Pop) -> Option<Vec<Address>> {
        let binding = self.links.variable(pop.variable.row).ok()?;
        let operand = |depth: usize| {
            self.heap.real(
                self.stack
                    .peek(depth + usize::from(pop.order == Type::Int))?,
            )
        };
        let (target, index) = match pop.variable.access.operands() {
            0 => (pop.variable.target()?, None),
            1 => (operand(0)? as i32, None),
            _ => (operand(1)? as i32, Some(operand(0)? as usize)),
        };
        let targets: Vec<i32> = match target {
            scope::ALL | 0..scope::FIRST_INSTANCE if binding.is_per_instance() => self
                .world
                .instances
                .active(target)
                .map(|slot| self.world.instances[slot].id)
                .collect(),
            _ => vec![target],
        };
        let whole = index.filter(|_| binding.holds_arrays()).map(|_| None);
        let places = targets
            .into_iter()
            .filter_map(|target| self.place(target, binding, index).ok());
        let addresses = |place| {
            [Some(index), whole]
                .into_iter()
                .flatten()
                .map(move |index| self.address_at(place, self.name(binding.name), index))
        };
        Some(places.flat_map(addresses).collect())
    }
}
