//! The variables that the runner keeps for the whole game.

use super::BuiltinVariable;
use super::instance::{FromReal, with_setter};
use crate::game::{NONE, scope};
use crate::machine::Gmbc16;
use crate::world::Slot;

const fn computed(name: &'static str, get: fn(&Gmbc16, Slot, usize) -> f64) -> BuiltinVariable {
    BuiltinVariable {
        name,
        per_instance: false,
        get,
        set: None,
    }
}

/// A field of the machine that can be read.
macro_rules! read_only {
    ($name:literal, $($field:tt)+) => { computed($name, |vm, _, _| vm.$($field)+.into()) };
}

/// A field of the machine that can be read and written.
macro_rules! field {
    ($name:literal, $($field:tt)+) => {
        with_setter(read_only!($name, $($field)+), |vm, _, _, number| vm.$($field)+ = FromReal::from_real(number))
    };
}

/// A field of the camera of the view that the index picks.
macro_rules! camera {
    ($name:literal, $($field:tt)+) => {
        with_setter(
            computed($name, |vm, _, view| vm.world.stage.camera_of(view).map_or(0.0, |it| it.$($field)+.into())),
            |vm, _, view, number| {
                let id = vm.world.stage.ports.get(view).map_or(NONE, |port| port.camera);
                if let Some(camera) = vm.world.stage.camera_mut(id) {
                    camera.$($field)+ = FromReal::from_real(number);
                }
            },
        )
    };
}

/// A field of the port of the view that the index picks.
macro_rules! port {
    ($name:literal, $($field:tt)+) => {
        with_setter(
            computed($name, |vm, _, view| vm.world.stage.ports.get(view).map_or(0.0, |it| it.$($field)+.into())),
            |vm, _, view, number| {
                if let Some(port) = vm.world.stage.ports.get_mut(view) {
                    port.$($field)+ = FromReal::from_real(number);
                }
            },
        )
    };
}

pub(super) static VARIABLES: &[BuiltinVariable] = &[
    with_setter(read_only!("room", world.stage.room), |vm, _, _, room| {
        vm.go_to_room(room as i32)
    }),
    computed("room_first", |vm, _, _| {
        vm.game
            .header
            .room_order
            .first()
            .map_or(-1.0, |&room| room.into())
    }),
    computed("room_last", |vm, _, _| {
        vm.game
            .header
            .room_order
            .last()
            .map_or(-1.0, |&room| room.into())
    }),
    field!("room_width", world.stage.size[0]),
    field!("room_height", world.stage.size[1]),
    field!("room_persistent", world.stage.persistent),
    with_setter(
        read_only!("room_speed", world.steps_per_second()),
        |vm, _, _, speed| {
            if vm.game.header.is_studio_2() {
                vm.world.game_speed = speed
            } else {
                vm.world.stage.speed = speed as i32
            }
        },
    ),
    field!("score", world.score),
    with_setter(read_only!("lives", world.lives), |vm, _, _, lives| {
        vm.set_lives(lives)
    }),
    with_setter(read_only!("health", world.health), |vm, _, _, health| {
        vm.set_health(health)
    }),
    computed("instance_count", |vm, _, _| {
        vm.world.instances.count(scope::ALL) as f64
    }),
    computed("instance_id", |vm, _, index| {
        let instances = &vm.world.instances;
        instances
            .active(scope::ALL)
            .nth(index)
            .map_or(scope::NOONE, |slot| instances[slot].id)
            .into()
    }),
    // The running code.
    read_only!("argument_count", frame.arguments),
    read_only!("argument_relative", surroundings.relative),
    read_only!("event_type", context.event.kind),
    read_only!("event_number", context.event.number),
    read_only!("event_object", context.owner),
    // Time, which is counted in steps.
    read_only!("fps", world.steps_per_second()),
    read_only!("fps_real", world.steps_per_second()),
    computed("delta_time", |vm, _, _| {
        (1e6 / vm.world.steps_per_second()).round()
    }),
    computed("current_time", |vm, _, _| {
        (vm.world.microseconds / 1e3).floor()
    }),
    computed("current_second", |vm, _, _| {
        (vm.world.microseconds / 1e6).floor() % 60.0
    }),
    computed("current_minute", |vm, _, _| {
        (vm.world.microseconds / 60e6).floor() % 60.0
    }),
    computed("current_hour", |vm, _, _| {
        (vm.world.microseconds / 3600e6).floor() % 24.0
    }),
    // Input.
    read_only!("mouse_x", world.mouse()[0]),
    read_only!("mouse_y", world.mouse()[1]),
    with_setter(
        read_only!("mouse_button", world.devices.buttons.current()),
        |vm, _, _, _| {
            vm.world.devices.buttons.clear_all();
        },
    ),
    field!("mouse_lastbutton", world.devices.buttons.last),
    with_setter(
        read_only!("keyboard_key", world.devices.keys.current()),
        |vm, _, _, key| {
            vm.world.devices.keys.last = key as i32;
        },
    ),
    field!("keyboard_lastkey", world.devices.keys.last),
    // Views.
    field!("view_enabled", world.stage.views_enabled),
    read_only!("view_current", world.current_view),
    port!("view_visible", visible),
    port!("view_camera", camera),
    port!("view_xport", area[0]),
    port!("view_yport", area[1]),
    port!("view_wport", area[2]),
    port!("view_hport", area[3]),
    camera!("view_xview", position[0]),
    camera!("view_yview", position[1]),
    camera!("view_wview", size[0]),
    camera!("view_hview", size[1]),
    camera!("view_hborder", border[0]),
    camera!("view_vborder", border[1]),
    camera!("view_hspeed", speed[0]),
    camera!("view_vspeed", speed[1]),
    camera!("view_angle", angle),
    camera!("view_object", follows),
];
