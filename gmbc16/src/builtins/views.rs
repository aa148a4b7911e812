//! Studio 2's functions for cameras and views. Studio 1 reaches the same through `view_*` variables.

use super::{Args, Builtin, command, done, function, give};
use crate::error::{Result, fail};
use crate::game::{NONE, VIEWS, View};
use crate::limits;
use crate::machine::Gmbc16;
use crate::value::Value;
use crate::world::{Camera, Port};

pub(super) static TABLE: &[Builtin] = &[
    function("camera_create", 0, |vm, _| {
        add(
            vm,
            View {
                area: [0; 4],
                border: [0; 2],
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
        let (speed, follows) = ([optional(6), optional(7)], optional(5) as i32);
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
        let cameras = &mut vm.world.stage.cameras;
        done(
            (a.position(0) >= VIEWS && a.position(0) == cameras.len().wrapping_sub(1))
                .then(|| cameras.pop()),
        )
    }),
    function("camera_get_active", 0, |vm, _| {
        give(
            vm.world
                .stage
                .ports
                .get(vm.world.current_view as usize)
                .map_or(NONE, |it| it.camera),
        )
    }),
    function("camera_get_default", 0, |_, _| give(0)),
    function("camera_get_view_x", 1, |vm, a| {
        get(vm, a, |it| it.position[0])
    }),
    function("camera_get_view_y", 1, |vm, a| {
        get(vm, a, |it| it.position[1])
    }),
    function("camera_get_view_width", 1, |vm, a| {
        get(vm, a, |it| it.size[0])
    }),
    function("camera_get_view_height", 1, |vm, a| {
        get(vm, a, |it| it.size[1])
    }),
    function("camera_get_view_border_x", 1, |vm, a| {
        get(vm, a, |it| it.border[0])
    }),
    function("camera_get_view_border_y", 1, |vm, a| {
        get(vm, a, |it| it.border[1])
    }),
    function("camera_get_view_speed_x", 1, |vm, a| {
        get(vm, a, |it| it.speed[0])
    }),
    function("camera_get_view_speed_y", 1, |vm, a| {
        get(vm, a, |it| it.speed[1])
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
    function("view_get_xport", 1, |vm, a| give(port(vm, a)?.area[0])),
    function("view_get_yport", 1, |vm, a| give(port(vm, a)?.area[1])),
    function("view_get_wport", 1, |vm, a| give(port(vm, a)?.area[2])),
    function("view_get_hport", 1, |vm, a| give(port(vm, a)?.area[3])),
    command("view_set_camera", 2, |vm, a| {
        done(port(vm, a)?.camera = a.int(1))
    }),
    command("view_set_visible", 2, |vm, a| {
        done(port(vm, a)?.visible = a.truth(1))
    }),
    command("view_set_xport", 2, |vm, a| {
        done(port(vm, a)?.area[0] = a.int(1))
    }),
    command("view_set_yport", 2, |vm, a| {
        done(port(vm, a)?.area[1] = a.int(1))
    }),
    command("view_set_wport", 2, |vm, a| {
        done(port(vm, a)?.area[2] = a.int(1))
    }),
    command("view_set_hport", 2, |vm, a| {
        done(port(vm, a)?.area[3] = a.int(1))
    }),
];

fn pair(a: &Args, first: usize) -> [f32; 2] {
    [a.float(first), a.float(first + 1)]
}

fn add(vm: &mut Gmbc16, camera: Camera) -> Result<Value> {
    let cameras = &mut vm.world.stage.cameras;
    if cameras.len() >= limits::ADDED_ASSETS {
        fail!(
            "there are more than the limit of {} cameras",
            limits::ADDED_ASSETS
        );
    }
    cameras.push(camera);
    give(cameras.len() - 1)
}

fn get(vm: &mut Gmbc16, a: &Args, field: fn(&Camera) -> f32) -> Result<Value> {
    give(
        vm.world
            .stage
            .camera_mut(a.int(0))
            .map_or(-1.0, |camera| field(camera)),
    )
}

fn set(vm: &mut Gmbc16, a: &Args, change: impl FnOnce(&mut Camera)) -> Result<()> {
    done(vm.world.stage.camera_mut(a.int(0)).map(change))
}

fn port<'a>(vm: &'a mut Gmbc16, a: &Args) -> Result<&'a mut Port> {
    let Some(port) = vm.world.stage.ports.get_mut(a.position(0)) else {
        fail!("there is no view {}", a[0])
    };
    Ok(port)
}
