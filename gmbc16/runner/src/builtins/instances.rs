//! Making, finding and destroying instances, and setting off their events.

use super::maths::distance;
use super::{Args, Builtin, command, done, function, give};
use crate::error::{Result, fail};
use crate::game::{Event, NONE, asset, scope};
use crate::geometry::Bounds;
use crate::queue::Task;
use crate::runner::Runner;
use crate::value::Value;
use crate::world::{Instance, Slot, Status};

pub(super) static TABLE: &[Builtin] = &[
    function("instance_create", 3, |vm, a| {
        vm.create(a.int(2), a.point(0).into())
            .and_then(|new| vm.give_id(Some(new)))
    }),
    function("instance_create_depth", 4, |vm, a| {
        let new = vm.create(a.int(3), a.point(0).into())?;
        vm.world.instances[new].properties.depth = a.int(2);
        vm.give_id(Some(new))
    }),
    function("instance_create_layer", 4, |vm, a| {
        let Some(layer) = vm.layer_id(a, 2) else {
            fail!("the room has no layer {}", vm.heap.quoted(a.value(2)))
        };
        let new = vm.create(a.int(3), a.point(0).into())?;
        vm.world.move_to_layer(new, layer);
        vm.give_id(Some(new))
    }),
    function("instance_copy", 1, copy),
    command("instance_change action_change_object", 2, |vm, a| {
        vm.change_object(vm.context.this, a.int(0), a.truth(1))
    }),
    command("instance_destroy action_kill_object", 0, |vm, a| {
        let doomed = if a.values.is_empty() {
            vec![vm.context.this]
        } else {
            reachable(vm, vm.target(a, 0))
        };
        done(
            doomed
                .into_iter()
                .for_each(|slot| vm.destroy(slot, a.values.len() < 2 || a.truth(1))),
        )
    }),
    function("instance_exists", 1, |vm, a| {
        give(vm.world.instances.count(vm.target(a, 0)) > 0)
    }),
    function("instance_number", 1, |vm, a| {
        give(vm.world.instances.count(vm.target(a, 0)))
    }),
    function("instance_find", 2, |vm, a| {
        vm.give_id(
            vm.world
                .instances
                .active(vm.target(a, 0))
                .nth(a.position(1)),
        )
    }),
    function("instance_id_get", 1, |vm, a| {
        vm.give_id(vm.world.instances.active(scope::ALL).nth(a.position(0)))
    }),
    function("instance_nearest", 3, |vm, a| by_distance(vm, a, 1.0)),
    function("instance_furthest", 3, |vm, a| by_distance(vm, a, -1.0)),
    // Activation.
    command("instance_activate_all", 0, |vm, _| {
        set_status(vm, scope::ALL, Status::Active, |_, _| true)
    }),
    command("instance_activate_object", 1, |vm, a| {
        set_status(vm, vm.target(a, 0), Status::Active, |_, _| true)
    }),
    command("instance_activate_region", 5, |vm, a| {
        set_status(vm, scope::ALL, Status::Active, |vm, it| {
            in_region(vm, a, it)
        })
    }),
    command("instance_activate_layer", 1, |vm, a| {
        set_status(vm, scope::ALL, Status::Active, |vm, it| on_layer(vm, a, it))
    }),
    command("instance_deactivate_all", 1, |vm, a| {
        set_status(vm, scope::ALL, Status::Deactivated, |vm, slot| {
            !(a.truth(0) && slot == vm.context.this)
        })
    }),
    command("instance_deactivate_object", 1, |vm, a| {
        set_status(vm, vm.target(a, 0), Status::Deactivated, |_, _| true)
    }),
    command("instance_deactivate_region", 6, |vm, a| {
        set_status(vm, scope::ALL, Status::Deactivated, |vm, slot| {
            in_region(vm, a, slot) && !(a.truth(5) && slot == vm.context.this)
        })
    }),
    command("instance_deactivate_layer", 1, |vm, a| {
        set_status(vm, scope::ALL, Status::Deactivated, |vm, it| {
            on_layer(vm, a, it)
        })
    }),
    // Events.
    command("event_inherited action_inherited", 0, |vm, _| {
        let parent =
            asset(&vm.game.objects, vm.context.object).map_or(NONE, |object| object.parent);
        perform(vm, vm.context.event, Some(parent))
    }),
    command("event_perform", 2, |vm, a| {
        perform(vm, Event::new(a[0] as u8, a.int(1)), None)
    }),
    command("event_perform_object", 3, |vm, a| {
        perform(vm, Event::new(a[1] as u8, a.int(2)), Some(a.int(0)))
    }),
    command("event_user", 1, |vm, a| {
        perform(vm, Event::USER.nth(a.int(0)), None)
    }),
    function("alarm_get", 1, |vm, a| {
        give(vm.me().alarms.get(a.position(0)).copied().unwrap_or(-1))
    }),
    command("alarm_set", 2, |vm, a| {
        done(
            vm.me_mut()
                .alarms
                .get_mut(a.position(0))
                .map(|alarm| *alarm = a.int(1)),
        )
    }),
];

/// An object's active instances, or one instance even if it is deactivated.
fn reachable(vm: &Runner, target: i32) -> Vec<Slot> {
    let instances = &vm.world.instances;
    if target >= scope::FIRST_INSTANCE {
        instances.members(target).into()
    } else {
        instances.active(target).collect()
    }
}

fn copy(vm: &mut Runner, a: &Args) -> Result<Value> {
    let twin = Instance {
        id: vm.world.new_id()?,
        status: Status::Active,
        is_being_destroyed: false,
        ..vm.me().clone()
    };
    vm.heap.charge(twin.variables.bytes());
    let new = vm.world.instances.add(&vm.game, twin)?;
    if a.truth(0) {
        vm.fire_create(new);
    }
    vm.give_id(Some(new))
}

fn by_distance(vm: &mut Runner, a: &Args, sign: f64) -> Result<Value> {
    let instances = &vm.world.instances;
    let measured = instances.active(vm.target(a, 2)).map(|slot| {
        (
            sign * distance(instances[slot].point().to_array(), a.point(0)),
            slot,
        )
    });
    vm.give_id(
        measured
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, slot)| slot),
    )
}

fn set_status(
    vm: &mut Runner,
    target: i32,
    status: Status,
    test: impl Fn(&Runner, Slot) -> bool,
) -> Result<()> {
    let chosen: Vec<_> = vm
        .world
        .instances
        .members(target)
        .iter()
        .copied()
        .filter(|&slot| test(vm, slot))
        .collect();
    done(
        chosen
            .into_iter()
            .for_each(|slot| vm.world.instances.set_status(&vm.game, slot, status)),
    )
}

/// The arguments are left, top, width, height, and whether the inside is meant.
fn in_region(vm: &Runner, a: &Args, slot: Slot) -> bool {
    let region = Bounds::spanning(
        a.point(0).into(),
        [a[0] + a[2] - 1.0, a[1] + a[3] - 1.0].into(),
    );
    vm.world.bounds(&vm.game, slot).meets(region) == a.truth(4)
}

fn on_layer(vm: &Runner, a: &Args, slot: Slot) -> bool {
    vm.layer_id(a, 0) == Some(vm.world.instances[slot].layer)
}

fn perform(vm: &mut Runner, event: Event, object: Option<i32>) -> Result<()> {
    done(vm.queue.fire(Task::Event {
        this: vm.context.this,
        other: vm.context.other,
        event,
        object,
    }))
}
