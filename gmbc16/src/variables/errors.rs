//! What to tell a game's author about a variable that cannot be read.

use gmbc16_runner::game::scope;
use gmbc16_runner::value::{ROW_STRIDE, Value};
use gmbc16_runner::{Runner, variables};
use vm_core::{Fault, Machine, fault};

use super::{Address, Operand, Place};
use crate::link::{Class, NO_NAME};
use crate::machine::Gmbc16;

/// Why an address that an operand resolved to holds no value.
#[cold]
pub(super) fn no_value(vm: &Gmbc16, operand: Operand, address: Address) -> Fault {
    let name = qualified_name(&vm.runner, operand);
    let whole = vm.read(&Address::of(address.place)).unwrap_or(Value::UNSET);
    let Some(index) = address.index.filter(|_| whole != Value::UNSET) else {
        return fault!("{name} is read before it is set");
    };
    let Some(array) = vm.runner.heap.array(whole) else {
        return fault!("{name} is indexed, but it is {}", whole.described());
    };

    let row = index / ROW_STRIDE;
    let column = index % ROW_STRIDE;
    let length = array.row(row).len();
    if row == 0 {
        fault!("{name}[{column}] is out of range: the array's length is {length}")
    } else {
        fault!("{name}[{row}, {column}] is out of range: that row's length is {length}")
    }
}

/// A variable as an error names it: `global.score`, `obj_player.hp`.
fn qualified_name(runner: &Runner, operand: Operand) -> String {
    let name = runner.names.get(operand.binding.name);
    if matches!(
        operand.binding.class,
        Class::Argument(_) | Class::ArgumentList
    ) {
        return name.into();
    }

    match runner.instance(operand.target) {
        Some(slot) => {
            let object = runner.world.instances[slot].object;
            format!("{}.{name}", runner.game.object_name(object))
        }
        None => format!("{}.{name}", scope::describe(operand.target)),
    }
}

/// The error for an address that has outlived its call or its instance.
#[cold]
pub(super) fn gone(runner: &Runner, place: Place) -> Fault {
    let name = plain_name(runner, place);
    match place {
        Place::Instance { instance, .. } | Place::InstanceBuiltin { instance, .. } => {
            let name = runner.names.number(&name).unwrap_or(NO_NAME);
            variables::no_instance(runner, instance.id, name)
        }
        _ => fault!("the call that {name} belongs to is over"),
    }
}

/// A variable's name, without its owner.
pub(crate) fn plain_name(runner: &Runner, place: Place) -> String {
    match place {
        Place::Global { name }
        | Place::Local { name, .. }
        | Place::Instance { name, .. }
        | Place::Setting { name } => runner.names.get(name).into(),
        Place::Argument { number, .. } => format!("argument{number}"),
        Place::ListedArgument { .. } => "argument".into(),
        Place::InstanceBuiltin { variable, .. } | Place::GameBuiltin { variable } => {
            variable.name.into()
        }
    }
}
