//! The keyboard and the mouse.

use super::{Builtin, command, done, function, give};
use crate::error::Result;
use crate::runner::Runner;
use crate::value::Value;
use crate::world::{ANY_KEY, ButtonState};

const ANY_BUTTON: i32 = -1;

pub(super) static TABLE: &[Builtin] = &[
    function("keyboard_check keyboard_check_direct", 1, |vm, a| {
        key(vm, ButtonState::Held, a.int(0))
    }),
    function("keyboard_check_pressed", 1, |vm, a| {
        key(vm, ButtonState::Pressed, a.int(0))
    }),
    function("keyboard_check_released", 1, |vm, a| {
        key(vm, ButtonState::Released, a.int(0))
    }),
    command("keyboard_clear", 1, |vm, a| {
        done(vm.world.devices.keys.clear(a.int(0)))
    }),
    command("keyboard_key_press", 1, |vm, a| {
        done(vm.world.devices.simulate(a[0] as u8, true))
    }),
    command("keyboard_key_release", 1, |vm, a| {
        done(vm.world.devices.simulate(a[0] as u8, false))
    }),
    command("keyboard_set_map", 2, |vm, a| {
        done(vm.world.devices.key_map.insert(a[0] as u8, a[1] as u8))
    }),
    function("keyboard_get_map", 1, |vm, a| {
        give(
            vm.world
                .devices
                .key_map
                .get(&(a[0] as u8))
                .map_or(a[0], |&key| key.into()),
        )
    }),
    command("keyboard_unset_map", 0, |vm, _| {
        done(vm.world.devices.key_map.clear())
    }),
    command("io_clear", 0, |vm, _| {
        vm.world.devices.keys.clear_all();
        done(vm.world.devices.buttons.clear_all())
    }),
    function("mouse_check_button action_if_mouse", 1, |vm, a| {
        button(vm, ButtonState::Held, a.int(0))
    }),
    function("mouse_check_button_pressed", 1, |vm, a| {
        button(vm, ButtonState::Pressed, a.int(0))
    }),
    function("mouse_check_button_released", 1, |vm, a| {
        button(vm, ButtonState::Released, a.int(0))
    }),
    command("mouse_clear", 1, |vm, a| match a.int(0) {
        ANY_BUTTON => done(vm.world.devices.buttons.clear_all()),
        button => done(vm.world.devices.buttons.clear(button)),
    }),
    // No input action turns the wheel.
    function("mouse_wheel_up mouse_wheel_down", 0, |_, _| give(false)),
    function(
        "window_mouse_get_x display_mouse_get_x device_mouse_raw_x",
        0,
        |vm, _| give(vm.world.devices.mouse.x),
    ),
    function(
        "window_mouse_get_y display_mouse_get_y device_mouse_raw_y",
        0,
        |vm, _| give(vm.world.devices.mouse.y),
    ),
    command("window_mouse_set display_mouse_set", 2, |vm, a| {
        done(vm.world.devices.mouse = [a.int(0), a.int(1)].into())
    }),
    function(
        "device_mouse_x window_views_mouse_get_x window_view_mouse_get_x",
        0,
        |vm, _| give(vm.world.mouse().x),
    ),
    function(
        "device_mouse_y window_views_mouse_get_y window_view_mouse_get_y",
        0,
        |vm, _| give(vm.world.mouse().y),
    ),
    function("device_mouse_x_to_gui", 1, |vm, _| {
        give(vm.surroundings.on_gui(vm.world.devices.mouse.to_array())[0])
    }),
    function("device_mouse_y_to_gui", 1, |vm, _| {
        give(vm.surroundings.on_gui(vm.world.devices.mouse.to_array())[1])
    }),
    // The mouse is device 0, and nobody touches the screen.
    function("device_mouse_check_button", 2, |vm, a| {
        if a[0] == 0.0 {
            button(vm, ButtonState::Held, a.int(1))
        } else {
            give(false)
        }
    }),
    function("device_mouse_check_button_pressed", 2, |vm, a| {
        if a[0] == 0.0 {
            button(vm, ButtonState::Pressed, a.int(1))
        } else {
            give(false)
        }
    }),
    function("device_mouse_check_button_released", 2, |vm, a| {
        if a[0] == 0.0 {
            button(vm, ButtonState::Released, a.int(1))
        } else {
            give(false)
        }
    }),
];

fn key(vm: &Runner, stroke: ButtonState, code: i32) -> Result<Value> {
    give(vm.world.devices.keys.check(stroke, code, ANY_KEY))
}

fn button(vm: &Runner, stroke: ButtonState, code: i32) -> Result<Value> {
    give(vm.world.devices.buttons.check(stroke, code, ANY_BUTTON))
}
