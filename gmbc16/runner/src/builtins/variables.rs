//! Reaches variables by names that the game puts together as it runs.

use super::parameters::Text;
use super::{Builtin, function};
use crate::error::Result;
use crate::game::scope;
use crate::runner::Runner;
use crate::value::Value;
use crate::variables::by_name;

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("variable_global_exists", variable_global_exists),
        function("variable_global_get", variable_global_get),
        function("variable_global_set", variable_global_set),
        function("variable_instance_exists", variable_instance_exists),
        function("variable_instance_get", variable_instance_get),
        function("variable_instance_set", variable_instance_set),
        function("variable_instance_get_names", variable_instance_get_names),
    ]
}

/// Whether a global has been set.
fn variable_global_exists(runner: &Runner, name: Text) -> bool {
    by_name::get(runner, scope::GLOBAL, &name).is_some()
}

/// The value of a global, or `undefined` if it has not been set.
fn variable_global_get(runner: &Runner, name: Text) -> Option<Value> {
    by_name::get(runner, scope::GLOBAL, &name)
}

/// Stores into a global, which the game's code need not mention anywhere.
fn variable_global_set(runner: &mut Runner, name: Text, value: Value) -> Result<()> {
    by_name::set(runner, scope::GLOBAL, &name, value)
}

/// Whether an instance has a variable, be it built in or its own.
fn variable_instance_exists(runner: &Runner, instance: i32, name: Text) -> bool {
    by_name::get(runner, instance, &name).is_some()
}

/// The value of an instance's variable, or `undefined` if it has none of that name.
fn variable_instance_get(runner: &Runner, instance: i32, name: Text) -> Option<Value> {
    by_name::get(runner, instance, &name)
}

/// Stores into a variable of an instance, or of every instance of an object.
fn variable_instance_set(
    runner: &mut Runner,
    instance: i32,
    name: Text,
    value: Value,
) -> Result<()> {
    by_name::set(runner, instance, &name, value)
}

/// An array of the names of an instance's own variables.
fn variable_instance_get_names(runner: &mut Runner, instance: i32) -> Result<Vec<Value>> {
    let mut names = Vec::new();
    if let Some(slot) = runner.instance(instance) {
        for (name, _) in runner.world.instances[slot].variables.iter() {
            names.push(runner.heap.new_text(runner.names.get(name))?);
        }
    }
    Ok(names)
}
