//! The room, the globals and the instances, as JSON and as a table.

use std::collections::BTreeMap;

use gmbc16_runner::game::scope;
use gmbc16_runner::value::Value;
use gmbc16_runner::world::{Instance, Slot};
use gmbc16_runner::{Runner, variables};
use serde_json::{Map, Value as Json, json};

use super::values;
use crate::limits::SUMMARY_VALUES;

/// The built-in variables that the JSON has for each instance.
const IN_JSON: [&str; 15] = [
    "x",
    "y",
    "hspeed",
    "vspeed",
    "speed",
    "direction",
    "depth",
    "sprite_index",
    "image_index",
    "image_speed",
    "image_xscale",
    "image_yscale",
    "image_angle",
    "image_alpha",
    "visible",
];
/// What an instance takes from the budget before any of its own variables.
const INSTANCE_COST: usize = 32;
/// The built-in variables that the table has a column for.
const IN_TABLE: [&str; 5] = ["x", "y", "hspeed", "vspeed", "depth"];

pub(super) fn summary(runner: &Runner) -> Map<String, Json> {
    let mut budget = SUMMARY_VALUES;
    let globals = by_name(runner, variables::globals(runner), &mut budget);

    let slots = active_by_id(runner);
    let mut instances = Vec::new();
    for &slot in &slots {
        let Some(left) = budget.checked_sub(INSTANCE_COST) else {
            break;
        };
        budget = left;
        instances.push(instance(runner, slot, &mut budget));
    }
    let left_out = slots.len() - instances.len();

    let world = &runner.world;
    let room_name = runner.room(world.room.index).ok().map(|room| &room.name);
    let mut summary = Map::new();
    summary.insert("globals".into(), globals);
    summary.insert("room".into(), json!(room_name));
    summary.insert("room_index".into(), json!(world.room.index));
    summary.insert("score".into(), runner.heap.json(world.score.into()));
    summary.insert("lives".into(), runner.heap.json(world.lives.into()));
    summary.insert("health".into(), runner.heap.json(world.health.into()));
    summary.insert("rng_draws".into(), json!(world.random.draws));
    summary.insert("instances".into(), instances.into());
    if left_out > 0 {
        summary.insert("instances_left_out".into(), json!(left_out));
    }
    summary
}

fn active_by_id(runner: &Runner) -> Vec<Slot> {
    let instances = &runner.world.instances;
    let mut slots: Vec<_> = instances.active(scope::ALL).collect();
    slots.sort_by_key(|&slot| instances[slot].id);
    slots
}

/// Variables in the order of their names.
fn by_name(
    runner: &Runner,
    variables: impl Iterator<Item = (u32, Value)>,
    budget: &mut usize,
) -> Json {
    let mut sorted = BTreeMap::new();
    for (name, value) in variables {
        sorted.insert(runner.names.get(name), runner.heap.json_from(value, budget));
    }
    sorted.into_iter().collect()
}

fn builtin(runner: &Runner, slot: Slot, name: &str) -> Json {
    match variables::builtin(name) {
        Some(variable) => runner.heap.json(variable.get(runner, slot, 0).into()),
        None => Json::Null,
    }
}

/// The number of each alarm that is set, with the steps until it rings.
fn running_alarms(instance: &Instance) -> impl Iterator<Item = (usize, i32)> {
    let alarms = instance.alarms.into_iter().enumerate();
    alarms.filter(|&(_, steps)| steps >= 0)
}

fn instance(runner: &Runner, slot: Slot, budget: &mut usize) -> Json {
    let instance = &runner.world.instances[slot];
    let object = runner.game.object_name(instance.object);
    let mut entry = json!({ "id": instance.id, "object": object });
    for name in IN_JSON {
        entry[name] = builtin(runner, slot, name);
    }

    let alarms = running_alarms(instance).map(|(number, steps)| (number.to_string(), steps));
    entry["alarms"] = alarms.collect();
    let defined = instance
        .variables
        .iter()
        .filter(|(_, value)| !value.is_undefined());
    entry["vars"] = by_name(runner, defined, budget);
    entry
}

/// A row of headings, and then a row for each instance.
pub(super) fn instance_table(runner: &Runner) -> Vec<Vec<String>> {
    let headings = [&["id", "object"][..], &IN_TABLE, &["variables"]].concat();
    let mut rows = vec![headings.into_iter().map(String::from).collect()];
    for slot in active_by_id(runner) {
        rows.push(instance_row(runner, slot));
    }
    rows
}

fn instance_row(runner: &Runner, slot: Slot) -> Vec<String> {
    let instance = &runner.world.instances[slot];
    let object = runner.game.object_name(instance.object);
    let mut row = vec![instance.id.to_string(), object.into()];
    for name in IN_TABLE {
        let number = builtin(runner, slot, name).as_f64().unwrap_or(f64::NAN);
        row.push((number as f32).to_string());
    }

    let mut variables = Vec::new();
    for (number, steps) in running_alarms(instance) {
        variables.push(format!("alarm[{number}]={steps}"));
    }
    for (name, value) in instance.variables.iter() {
        let value = values::abbreviate(&runner.heap, value);
        variables.push(format!("{}={value}", runner.names.get(name)));
    }
    row.push(variables.join(" "));
    row
}
