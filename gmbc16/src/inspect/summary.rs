//! The room, the globals and the instances, as JSON and as a table.

use std::collections::BTreeMap;

use serde_json::{Map, Value as Json, json};

use crate::game::scope;
use crate::limits::SUMMARY_VALUES;
use crate::machine::Gmbc16;
use crate::text::string_literal;
use crate::value::Value;
use crate::variables::builtin_variables;
use crate::world::Slot;

/// The runner's variables that each instance is listed with.
const LISTED: [&str; 15] = [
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

pub(super) fn summary(vm: &Gmbc16) -> Map<String, Json> {
    let world = &vm.world;
    let number = |number: f64| vm.heap.json(number.into());
    let mut budget = SUMMARY_VALUES;
    let globals = by_name(vm, vm.globals(), &mut budget);
    let slots = by_id(vm);
    let instances: Vec<_> = slots
        .iter()
        .map_while(|&slot| instance(vm, slot, &mut budget))
        .collect();
    let left_out = (instances.len() < slots.len())
        .then(|| ("instances_left_out", json!(slots.len() - instances.len())));
    let entries = [
        ("globals", globals),
        (
            "room",
            json!(vm.room(world.stage.room).ok().map(|room| &room.name)),
        ),
        ("room_index", json!(world.stage.room)),
        ("score", number(world.score)),
        ("lives", number(world.lives)),
        ("health", number(world.health)),
        ("rng_draws", json!(world.random.draws)),
        ("instances", instances.into()),
    ];
    entries
        .into_iter()
        .chain(left_out)
        .map(|(key, value)| (key.into(), value))
        .collect()
}

fn by_id(vm: &Gmbc16) -> Vec<Slot> {
    let mut slots: Vec<_> = vm.world.instances.active(scope::ALL).collect();
    slots.sort_by_key(|&slot| vm.world.instances[slot].id);
    slots
}

/// Variables in the order of their names.
fn by_name(vm: &Gmbc16, variables: impl Iterator<Item = (u32, Value)>, budget: &mut usize) -> Json {
    let named = variables.map(|(name, value)| (vm.name(name), vm.heap.json_from(value, budget)));
    named.collect::<BTreeMap<_, _>>().into_iter().collect()
}

fn listed(vm: &Gmbc16, slot: Slot, name: &str) -> Json {
    let variable = builtin_variables().find(|variable| variable.name == name);
    variable.map_or(Json::Null, |variable| {
        vm.heap.json((variable.get)(vm, slot, 0).into())
    })
}

fn instance(vm: &Gmbc16, slot: Slot, budget: &mut usize) -> Option<Json> {
    *budget = budget.checked_sub(2 * (LISTED.len() + 1))?;
    let instance = &vm.world.instances[slot];
    let mut entry = json!({ "id": instance.id, "object": vm.game.object_name(instance.object) });
    LISTED
        .into_iter()
        .for_each(|name| entry[name] = listed(vm, slot, name));
    let running = instance
        .alarms
        .iter()
        .enumerate()
        .filter(|&(_, &steps)| steps >= 0);
    entry["alarms"] = running
        .map(|(number, steps)| (number.to_string(), json!(steps)))
        .collect();
    entry["vars"] = by_name(
        vm,
        instance
            .fields
            .iter()
            .filter(|(_, value)| !value.is_undefined()),
        budget,
    );
    Some(entry)
}

pub(super) fn instance_table(vm: &Gmbc16) -> Vec<Vec<String>> {
    const NUMBERS: [&str; 5] = ["x", "y", "hspeed", "vspeed", "depth"];
    let row = |slot| {
        let instance = &vm.world.instances[slot];
        let alarms = (0..)
            .zip(instance.alarms)
            .filter(|&(_, steps)| steps >= 0)
            .map(|(n, steps)| format!("alarm[{n}]={steps}"));
        let field = |(name, value)| format!("{}={}", vm.name(name), glimpse(vm, value));
        let fields = instance.fields.iter().map(field);
        let numbers = NUMBERS.map(|name| {
            listed(vm, slot, name)
                .as_f64()
                .map_or("NaN".into(), |it| (it as f32).to_string())
        });
        let head = [
            instance.id.to_string(),
            vm.game.object_name(instance.object).into(),
        ];
        head.into_iter()
            .chain(numbers)
            .chain([alarms.chain(fields).collect::<Vec<_>>().join(" ")])
            .collect()
    };
    let heading = ["id", "object"]
        .into_iter()
        .chain(NUMBERS)
        .chain(["variables"])
        .map(String::from)
        .collect();
    [heading]
        .into_iter()
        .chain(by_id(vm).into_iter().map(row))
        .collect()
}

/// The start of a value, for a cell of a table. `print` shows all of it.
fn glimpse(vm: &Gmbc16, value: Value) -> String {
    const CHARACTERS: usize = 80;
    match vm.heap.text(value) {
        Some(text) if text.len() > CHARACTERS => {
            format!("{}...", string_literal(&format!("{text:.CHARACTERS$}")))
        }
        None if value.as_array().is_some() => {
            vm.heap.json_from(value, &mut (CHARACTERS / 4)).to_string()
        }
        _ => vm.shown(value).to_string(),
    }
}
