//! Studio 2's functions for cameras and views. Studio 1 reaches the same through `view_*` variables.

use super::{Args, Builtin, command, done, function, give};
use crate::error::{Result, fail};
use crate::game::{NONE, VIEWS, View};
use crate::limits;
use crate::runner::Runner;
use crate::value::Value;
use crate::world::{Camera, Port};

pub(super) static TABLE: &[Builtin] = &[
    function("camera_create", 0, |vm, _| {
        add(
            vm,
            View {
                area: Default::default(),
                border: Default::default(),
                ..View::default()
            }
            .into(),
        )
    }),
    function("camera_create_view", 4, |vm, a| {
        let optional = |index: usize| {
            if index < a.values.len() {
                a.float(index)
            } else {
                -1.0
            }
        };
        let (speed, follows) = ([optional(6), optional(7)].into(), optional(5) as i32);
        add(
            vm,
            Camera {
                position: pair(a, 0),
                size: pair(a, 2),
                angle: a.float(4),
                follows,
                speed,
                border: pair(a, 8),
            },
        )
    }),
    // Only the newest can be given back, which serves a game that makes one for each step.
    command("camera_destroy", 1, |vm, a| {
        let cameras = &mut vm.world.room.cameras;
        done(
            (a.position(0) >= VIEWS && a.position(0) == cameras.len().wrapping_sub(1))
                .then(|| cameras.pop()),
        )
    }),
    function("camera_get_active", 0, |vm, _| {
        give(
            vm.world
                .room
                .ports
                .get(vm.world.current_view as usize)
                .map_or(NONE, |it| it.camera),
        )
    }),
    function("camera_get_default", 0, |_, _| give(0)),
    function("camera_get_view_x", 1, |vm, a| {
        get(vm, a, |it| it.position.x)
    }),
    function("camera_get_view_y", 1, |vm, a| {
        get(vm, a, |it| it.position.y)
    }),
    function("camera_get_view_width", 1, |vm, a| {
        get(vm, a, |it| it.size.width)
    }),
    function("camera_get_view_height", 1, |vm, a| {
        get(vm, a, |it| it.size.height)
    }),
    function("camera_get_view_border_x", 1, |vm, a| {
        get(vm, a, |it| it.border.x)
    }),
    function("camera_get_view_border_y", 1, |vm, a| {
        get(vm, a, |it| it.border.y)
    }),
    function("camera_get_view_speed_x", 1, |vm, a| {
        get(vm, a, |it| it.speed.x)
    }),
    function("camera_get_view_speed_y", 1, |vm, a| {
        get(vm, a, |it| it.speed.y)
    }),
    function("camera_get_view_angle", 1, |vm, a| {
        get(vm, a, |it| it.angle)
    }),
    function("camera_get_view_target", 1, |vm, a| {
        get(vm, a, |it| it.follows as f32)
    }),
    command("camera_set_view_pos", 3, |vm, a| {
        set(vm, a, |it| it.position = pair(a, 1))
    }),
    command("camera_set_view_size", 3, |vm, a| {
        set(vm, a, |it| it.size = pair(a, 1))
    }),
    command("camera_set_view_border", 3, |vm, a| {
        set(vm, a, |it| it.border = pair(a, 1))
    }),
    command("camera_set_view_speed", 3, |vm, a| {
        set(vm, a, |it| it.speed = pair(a, 1))
    }),
    command("camera_set_view_angle", 2, |vm, a| {
        set(vm, a, |it| it.angle = a.float(1))
    }),
    command("camera_set_view_target", 2, |vm, a| {
        set(vm, a, |it| it.follows = a.int(1))
    }),
    function("view_get_camera", 1, |vm, a| give(port(vm, a)?.camera)),
    function("view_get_visible", 1, |vm, a| give(port(vm, a)?.visible)),
    function("view_get_xport", 1, |vm, a| give(port(vm, a)?.area.x)),
    function("view_get_yport", 1, |vm, a| give(port(vm, a)?.area.y)),
    function("view_get_wport", 1, |vm, a| give(port(vm, a)?.area.width)),
    function("view_get_hport", 1, |vm, a| give(port(vm, a)?.area.height)),
    command("view_set_camera", 2, |vm, a| {
        done(port(vm, a)?.camera = a.int(1))
    }),
    command("view_set_visible", 2, |vm, a| {
        done(port(vm, a)?.visible = a.truth(1))
    }),
    command("view_set_xport", 2, |vm, a| {
        done(port(vm, a)?.area.x = a.int(1))
    }),
    command("view_set_yport", 2, |vm, a| {
        done(port(vm, a)?.area.y = a.int(1))
    }),
    command("view_set_wport", 2, |vm, a| {
        done(port(vm, a)?.area.width = a.int(1))
    }),
    command("view_set_hport", 2, |vm, a| {
        done(port(vm, a)?.area.height = a.int(1))
    }),
];

fn pair<T: From<[f32; 2]>>(a: &Args, first: usize) -> T {
    [a.float(first), a.float(first + 1)].into()
}

fn add(vm: &mut Runner, camera: Camera) -> Result<Value> {
    let cameras = &mut vm.world.room.cameras;
    if cameras.len() >= limits::ADDED_ASSETS {
        fail!(
            "there are more than the limit of {} cameras",
            limits::ADDED_ASSETS
        );
    }
    cameras.push(camera);
    give(cameras.len() - 1)
}

fn get(vm: &mut Runner, a: &Args, field: fn(&Camera) -> f32) -> Result<Value> {
    give(
        vm.world
            .room
            .camera_mut(a.int(0))
            .map_or(-1.0, |camera| field(camera)),
    )
}

fn set(vm: &mut Runner, a: &Args, change: impl FnOnce(&mut Camera)) -> Result<()> {
    done(vm.world.room.camera_mut(a.int(0)).map(change))
}

fn port<'a>(vm: &'a mut Runner, a: &Args) -> Result<&'a mut Port> {
    let Some(port) = vm.world.room.ports.get_mut(a.position(0)) else {
        fail!("there is no view {}", a[0])
    };
    Ok(port)
}
