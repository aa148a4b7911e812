//! Rooms, layers and the game as a whole.

use super::{Args, Builtin, command, done, function, give};
use crate::error::{Result, fail};
use crate::game::{Layer, NONE, Placement, Room, scope};
use crate::limits;
use crate::queue::Request;
use crate::runner::Runner;

/// The unit of `game_set_speed` that is not steps per second.
const MICROSECONDS: i32 = 1;

pub(super) static TABLE: &[Builtin] = &[
    command("room_goto action_another_room", 1, |vm, a| go(vm, a.int(0))),
    command("room_restart action_current_room", 0, |vm, _| {
        go(vm, vm.world.room.index)
    }),
    command("room_goto_next action_next_room", 0, |vm, _| {
        go_along(vm, 1)
    }),
    command("room_goto_previous action_previous_room", 0, |vm, _| {
        go_along(vm, -1)
    }),
    function("room_next", 1, |vm, a| give(neighbour(vm, a.int(0), 1))),
    function("room_previous", 1, |vm, a| {
        give(neighbour(vm, a.int(0), -1))
    }),
    function("action_if_next_room", 0, |vm, _| {
        give(neighbour(vm, vm.world.room.index, 1) != NONE)
    }),
    function("action_if_previous_room", 0, |vm, _| {
        give(neighbour(vm, vm.world.room.index, -1) != NONE)
    }),
    function("room_exists", 1, |vm, a| give(vm.room(a.int(0)).is_ok())),
    function("room_get_name", 1, |vm, a| {
        vm.give_text(
            vm.room(a.int(0))
                .map_or("<undefined>".into(), |it| it.name.clone()),
        )
    }),
    function("room_add", 0, |vm, _| {
        give(add(
            vm,
            Room::new(String::new(), [640, 480].into(), &vm.game.header),
        )?)
    }),
    function("room_duplicate", 1, |vm, a| {
        give(add(vm, vm.room(a.int(0))?.clone())?)
    }),
    command("room_set_width", 2, |vm, a| {
        done(room(vm, a)?.size.width = a.int(1))
    }),
    command("room_set_height", 2, |vm, a| {
        done(room(vm, a)?.size.height = a.int(1))
    }),
    command("room_set_view_enabled", 2, |vm, a| {
        done(room(vm, a)?.views_enabled = a.truth(1))
    }),
    command("room_set_view", 16, set_view),
    // A room that is being kept already stays so. Only `room_persistent`, from inside it, ends that.
    command("room_set_persistent", 2, |vm, a| {
        done(room(vm, a)?.persistent = a.truth(1))
    }),
    command("room_instance_clear", 1, |vm, a| {
        done(room(vm, a)?.instances.clear())
    }),
    function("room_instance_add", 4, |vm, a| {
        let id = vm.world.new_id()?;
        vm.heap.charge(size_of::<Placement>());
        room(vm, a)?
            .instances
            .push(Placement::new(id, a.int(3), [a.int(1), a.int(2)].into()));
        give(id)
    }),
    // The game.
    command("game_end action_end_game", 0, |vm, _| {
        done(vm.queue.request(Request::End))
    }),
    command("game_restart action_restart_game", 0, |vm, _| {
        done(vm.queue.request(Request::Restart))
    }),
    function("game_get_speed", 1, |vm, a| {
        give(in_unit(vm.world.steps_per_second(), a.int(0)))
    }),
    command("game_set_speed", 2, |vm, a| {
        done((vm.world.game_speed, vm.world.room.speed) = (in_unit(a[0], a.int(1)), 0))
    }),
    function("get_timer", 0, |vm, _| give(vm.world.microseconds.floor())),
    // Layers.
    function("layer_get_id", 1, |vm, a| {
        give(vm.layer_id(a, 0).unwrap_or(NONE))
    }),
    function("layer_exists", 1, |vm, a| give(vm.layer_id(a, 0).is_some())),
    function("layer_get_depth", 1, |vm, a| {
        give(layer(vm, a).map_or(NONE, |layer| layer.depth))
    }),
    function("layer_get_visible", 1, |vm, a| {
        give(layer(vm, a).is_some_and(|layer| layer.visible))
    }),
    function("layer_get_name", 1, |vm, a| {
        let name = layer(vm, a).map(|layer| layer.name.clone());
        vm.give_text(name.unwrap_or_default())
    }),
    command("layer_set_visible", 2, |vm, a| {
        done(layer(vm, a).map(|layer| layer.visible = a.truth(1)))
    }),
    function("layer_create", 1, |vm, a| {
        let name = if a.values.len() > 1 {
            vm.text(a, 1).to_string()
        } else {
            String::new()
        };
        if vm.world.room.layers.len() >= limits::ADDED_ASSETS || name.len() > limits::NAME_BYTES {
            fail!(
                "a room may have {} layers, with names of {} bytes",
                limits::ADDED_ASSETS,
                limits::NAME_BYTES
            );
        }
        give(vm.world.room.add_layer(name, a.int(0)))
    }),
    command("layer_depth", 2, |vm, a| {
        layer(vm, a)
            .into_iter()
            .for_each(|layer| layer.depth = a.int(1));
        each_on_layer(vm, a, |vm, slot, layer| vm.world.move_to_layer(slot, layer))
    }),
    command("layer_add_instance", 2, |vm, a| {
        done(
            vm.layer_id(a, 0)
                .zip(vm.instance(a.int(1)))
                .map(|(layer, slot)| vm.world.move_to_layer(slot, layer)),
        )
    }),
    command("layer_destroy_instances", 1, |vm, a| {
        each_on_layer(vm, a, |vm, slot, _| vm.destroy(slot, true))
    }),
    command("layer_destroy", 1, |vm, a| {
        each_on_layer(vm, a, |vm, slot, _| vm.destroy(slot, true))?;
        let id = vm.layer_id(a, 0);
        done(vm.world.room.layers.retain(|layer| Some(layer.id) != id))
    }),
];

fn go(vm: &mut Runner, room: i32) -> Result<()> {
    vm.room(room)?;
    done(vm.queue.request(Request::Room(room)))
}

fn neighbour(vm: &Runner, room: i32, distance: isize) -> i32 {
    let order = &vm.game.header.room_order;
    let position = order
        .iter()
        .position(|&id| id == room)
        .and_then(|it| it.checked_add_signed(distance));
    position
        .and_then(|position| order.get(position).copied())
        .unwrap_or(NONE)
}

fn go_along(vm: &mut Runner, distance: isize) -> Result<()> {
    match neighbour(vm, vm.world.room.index, distance) {
        NONE => fail!(
            "there is no room {} this one",
            if distance > 0 { "after" } else { "before" }
        ),
        room => go(vm, room),
    }
}

fn room<'a>(vm: &'a mut Runner, a: &Args) -> Result<&'a mut Room> {
    let Some(room) = vm.world.assets.rooms.edit(&vm.game.rooms, a.int(0)) else {
        fail!("there is no room {}", a[0])
    };
    Ok(room)
}

/// The new room's instances get ids of their own.
fn add(vm: &mut Runner, mut room: Room) -> Result<i32> {
    vm.heap.charge(size_of_val(&room.instances[..]));
    let mut new_ids = std::collections::HashMap::new();
    for placement in &mut room.instances {
        let id = vm.world.new_id()?;
        new_ids.insert(std::mem::replace(&mut placement.id, id), id);
    }
    room.layers
        .iter_mut()
        .flat_map(|layer| &mut layer.instances)
        .for_each(|id| *id = *new_ids.get(id).unwrap_or(id));
    vm.world.assets.rooms.add(&vm.game.rooms, room)
}

fn set_view(vm: &mut Runner, a: &Args) -> Result<()> {
    if let Some(view) = room(vm, a)?.views.get_mut(a.position(1)) {
        (view.visible, view.follows) = (a.truth(2), a.int(15));
        (view.area, view.port) = (
            [3, 4, 5, 6].map(|n| a.int(n)).into(),
            [7, 8, 9, 10].map(|n| a.int(n)).into(),
        );
        (view.border, view.speed) = ([a.int(11), a.int(12)].into(), [a.int(13), a.int(14)].into());
    }
    Ok(())
}

/// Steps per second and microseconds per step convert into each other in the same way.
fn in_unit(speed: f64, unit: i32) -> f64 {
    if unit == MICROSECONDS {
        1e6 / speed
    } else {
        speed
    }
}

impl Runner {
    /// The layer that an argument names, by its name or its id.
    pub(super) fn layer_id(&self, a: &Args, index: usize) -> Option<i32> {
        let name = self.heap.text(a.value(index));
        let is_meant = |layer: &&Layer| {
            name.map_or(layer.id == a.int(index), |name| {
                layer.name.eq_ignore_ascii_case(name)
            })
        };
        self.world
            .room
            .layers
            .iter()
            .find(is_meant)
            .map(|layer| layer.id)
    }
}

fn layer<'a>(vm: &'a mut Runner, a: &Args) -> Option<&'a mut Layer> {
    let id = vm.layer_id(a, 0)?;
    vm.world.room.layers.iter_mut().find(|layer| layer.id == id)
}

fn each_on_layer(
    vm: &mut Runner,
    a: &Args,
    act: fn(&mut Runner, crate::world::Slot, i32),
) -> Result<()> {
    let Some(layer) = vm.layer_id(a, 0) else {
        return Ok(());
    };
    let instances = &vm.world.instances;
    let slots: Vec<_> = instances
        .active(scope::ALL)
        .filter(|&slot| instances[slot].layer == layer)
        .collect();
    done(slots.into_iter().for_each(|slot| act(vm, slot, layer)))
}
