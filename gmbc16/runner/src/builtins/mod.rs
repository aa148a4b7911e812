//! The functions that the runner provides, as tables: names, the least number of arguments, a body.
//!
//! A function that is in no table is counted as not modelled, and gives 0.

#![expect(
    clippy::unit_arg,
    reason = "`done(step)` lets a command be one expression in its table"
)]

mod actions;
mod assets;
mod buffers;
mod collections;
mod collision;
mod input;
mod instances;
mod maths;
mod motion;
mod paths;
mod planning;
mod rooms;
mod strings;
mod surroundings;
mod values;
mod views;

use std::ops::Index;
use std::rc::Rc;

use smallvec::SmallVec;

use crate::error::Result;
use crate::game::scope;
use crate::runner::Runner;
use crate::value::{Heap, Value, is_true, parse_real};
use crate::world::{Instance, Slot};
pub(crate) use collections::Collections;
pub(crate) use surroundings::{APPLICATION_SURFACE, Surroundings};

// ANCHOR: builtin
/// One built-in function.
pub struct Builtin {
    /// Its name, and after it any other spellings.
    names: &'static str,
    /// The least number of arguments.
    pub arguments: usize,
    /// What it does.
    pub body: Body,
    /// It gives a plausible answer for something that is not modelled, and is counted as such.
    pub is_stand_in: bool,
}

/// What a built-in function does.
#[derive(Clone, Copy)]
pub enum Body {
    /// From numbers to a number.
    Pure(fn(&Args) -> f64),
    /// Gives a result.
    Function(fn(&mut Runner, &Args) -> Result<Value>),
    /// Gives 0.
    Command(fn(&mut Runner, &Args) -> Result<()>),
    /// Calls the script that its first argument names with the others.
    Script,
}
// ANCHOR_END: builtin

const fn builtin(names: &'static str, arguments: usize, body: Body) -> Builtin {
    Builtin {
        names,
        arguments,
        body,
        is_stand_in: false,
    }
}

const fn pure(names: &'static str, arguments: usize, body: fn(&Args) -> f64) -> Builtin {
    builtin(names, arguments, Body::Pure(body))
}

const fn function(
    names: &'static str,
    arguments: usize,
    body: fn(&mut Runner, &Args) -> Result<Value>,
) -> Builtin {
    builtin(names, arguments, Body::Function(body))
}

const fn command(
    names: &'static str,
    arguments: usize,
    body: fn(&mut Runner, &Args) -> Result<()>,
) -> Builtin {
    builtin(names, arguments, Body::Command(body))
}

/// Ends a function with its result.
fn give(result: impl Into<Value>) -> Result<Value> {
    Ok(result.into())
}

/// Ends a command with its last step.
fn done<T>(_: T) -> Result<()> {
    Ok(())
}

impl Builtin {
    const fn stand_in(self) -> Builtin {
        Builtin {
            is_stand_in: true,
            ..self
        }
    }
}

impl Body {
    /// Calls the function.
    #[inline]
    pub fn run(self, vm: &mut Runner, args: &Args) -> Result<Value> {
        match self {
            Body::Pure(body) => give(body(args)),
            Body::Function(body) => body(vm, args),
            Body::Command(body) => body(vm, args).map(|()| Value::ZERO),
            Body::Script => Ok(Value::ZERO),
        }
    }
}

fn all() -> impl Iterator<Item = &'static Builtin> {
    let tables = [
        maths::TABLE,
        strings::TABLE,
        values::TABLE,
        buffers::TABLE,
        instances::TABLE,
        motion::TABLE,
        planning::TABLE,
        collision::TABLE,
        paths::TABLE,
        rooms::TABLE,
        views::TABLE,
        assets::TABLE,
        input::TABLE,
        actions::TABLE,
    ];
    tables
        .into_iter()
        .chain(collections::TABLES)
        .chain(surroundings::TABLES)
        .flatten()
}

/// Every built-in, by each of its names.
pub fn by_name() -> impl Iterator<Item = (&'static str, &'static Builtin)> {
    all().flat_map(|builtin| {
        builtin
            .names
            .split_whitespace()
            .map(move |name| (name, builtin))
    })
}

/// A call's arguments. Indexing gives one as a number: like the native runner, the built-ins are
/// lenient, and take 0 for what is none.
pub struct Args {
    values: SmallVec<[Value; 8]>,
    numbers: SmallVec<[f64; 8]>,
}

impl Index<usize> for Args {
    type Output = f64;

    #[inline]
    fn index(&self, index: usize) -> &f64 {
        self.numbers.get(index).unwrap_or(&0.0)
    }
}

impl Args {
    /// The arguments, first to last.
    #[inline]
    pub fn new(values: impl Iterator<Item = Value>, heap: &Heap) -> Args {
        let mut args = Args {
            values: SmallVec::new(),
            numbers: SmallVec::new(),
        };
        for value in values {
            args.values.push(value);
            args.numbers.push(
                heap.real(value)
                    .or_else(|| parse_real(heap.text(value)?))
                    .unwrap_or(0.0),
            );
        }
        args
    }

    /// Whether the first is what a function gives when it finds nothing.
    pub fn start_with_a_failure(&self) -> bool {
        self.value(0).is_undefined() || self[0] == -1.0
    }

    fn value(&self, index: usize) -> Value {
        self.values.get(index).copied().unwrap_or(Value::UNDEFINED)
    }

    fn values_from(&self, first: usize) -> &[Value] {
        self.values.get(first..).unwrap_or_default()
    }

    fn int(&self, index: usize) -> i32 {
        self[index] as i32
    }

    fn float(&self, index: usize) -> f32 {
        self[index] as f32
    }

    /// A count, where anything negative is 0.
    fn size(&self, index: usize) -> usize {
        self[index] as usize
    }

    /// A position in a list, where anything negative is out of range.
    fn position(&self, index: usize) -> usize {
        usize::try_from(self[index] as i64).unwrap_or(usize::MAX)
    }

    /// The number of something that the game has made. What is no number names nothing, not even 0.
    fn handle(&self, index: usize) -> usize {
        if self.value(index).is_number() {
            self.position(index)
        } else {
            usize::MAX
        }
    }

    fn truth(&self, index: usize) -> bool {
        is_true(self[index])
    }

    /// This argument and the next.
    fn point(&self, index: usize) -> [f64; 2] {
        [self[index], self[index + 1]]
    }
}

impl Runner {
    /// An argument as a string.
    fn text(&self, args: &Args, index: usize) -> Rc<str> {
        self.heap.display(args.value(index))
    }

    fn give_text(&mut self, text: impl AsRef<str>) -> Result<Value> {
        self.heap.new_text(text.as_ref())
    }

    fn give_id(&self, slot: Option<Slot>) -> Result<Value> {
        give(slot.map_or(scope::NOONE, |slot| self.world.instances[slot].id))
    }

    fn me(&self) -> &Instance {
        &self.world.instances[self.context.this]
    }

    fn me_mut(&mut self) -> &mut Instance {
        &mut self.world.instances[self.context.this]
    }

    /// An argument that names instances, with `self` and `other` turned into ids.
    fn target(&self, args: &Args, index: usize) -> i32 {
        match args.int(index) {
            _ if !args.value(index).is_number() => scope::NOONE,
            scope::SELF => self.me().id,
            scope::OTHER => self.world.instances[self.context.other].id,
            target => target,
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_name_is_in_two_rows() {
        let mut seen = std::collections::HashSet::new();
        let twice: Vec<_> = super::by_name()
            .map(|(name, _)| name)
            .filter(|name| !seen.insert(*name))
            .collect();
        assert_eq!(twice, [""; 0]);
    }
}
