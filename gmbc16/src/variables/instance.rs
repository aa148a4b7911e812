//! The variables that every instance has.

use super::BuiltinVariable;
use crate::game::Sprite;
use crate::machine::Gmbc16;
use crate::value::is_true;
use crate::world::Slot;

type Set = fn(&mut Gmbc16, Slot, usize, f64);

const fn computed(name: &'static str, get: fn(&Gmbc16, Slot, usize) -> f64) -> BuiltinVariable {
    BuiltinVariable {
        name,
        per_instance: true,
        get,
        set: None,
    }
}

pub(super) const fn with_setter(variable: BuiltinVariable, set: Set) -> BuiltinVariable {
    BuiltinVariable {
        set: Some(set),
        ..variable
    }
}

/// How a field takes a GML number.
pub(super) trait FromReal {
    fn from_real(number: f64) -> Self;
}

impl FromReal for f64 {
    fn from_real(number: f64) -> f64 {
        number
    }
}

impl FromReal for f32 {
    fn from_real(number: f64) -> f32 {
        number as f32
    }
}

impl FromReal for i32 {
    fn from_real(number: f64) -> i32 {
        number as i32
    }
}

impl FromReal for bool {
    fn from_real(number: f64) -> bool {
        is_true(number)
    }
}

/// A field of [`Instance`](crate::world::Instance) that can be read.
macro_rules! read_only {
    ($name:literal, $($field:tt)+) => {
        computed($name, |vm, slot, _| vm.world.instances[slot].$($field)+.into())
    };
}

/// A field that can be read and written.
macro_rules! field {
    ($name:literal, $($field:tt)+) => {
        with_setter(read_only!($name, $($field)+), |vm, slot, _, number| {
            vm.world.instances[slot].$($field)+ = FromReal::from_real(number)
        })
    };
}

pub(super) static VARIABLES: &[BuiltinVariable] = &[
    field!("x", position[0]),
    field!("y", position[1]),
    field!("xprevious", previous[0]),
    field!("yprevious", previous[1]),
    field!("xstart", start[0]),
    field!("ystart", start[1]),
    read_only!("id", id),
    read_only!("object_index", object),
    with_setter(
        read_only!("sprite_index", traits.sprite),
        |vm, slot, _, id| set_sprite(vm, slot, id as i32),
    ),
    field!("mask_index", traits.mask),
    field!("depth", traits.depth),
    field!("visible", traits.visible),
    field!("solid", traits.solid),
    field!("persistent", traits.persistent),
    with_setter(read_only!("layer", layer), |vm, slot, _, layer| {
        vm.move_to_layer(slot, layer as i32)
    }),
    with_setter(
        computed("alarm", |vm, slot, index| {
            vm.world.instances[slot]
                .alarms
                .get(index)
                .map_or(-1.0, |&n| n.into())
        }),
        |vm, slot, index, steps| {
            if let Some(alarm) = vm.world.instances.in_place(slot).alarms.get_mut(index) {
                *alarm = steps as i32;
            }
        },
    ),
    // Motion.
    with_setter(
        read_only!("hspeed", motion.hspeed),
        |vm, slot, _, hspeed| {
            let motion = &mut vm.world.instances.in_place(slot).motion;
            motion.set_velocity(hspeed as f32, motion.vspeed);
        },
    ),
    with_setter(
        read_only!("vspeed", motion.vspeed),
        |vm, slot, _, vspeed| {
            let motion = &mut vm.world.instances.in_place(slot).motion;
            motion.set_velocity(motion.hspeed, vspeed as f32);
        },
    ),
    with_setter(read_only!("speed", motion.speed), |vm, slot, _, speed| {
        let motion = &mut vm.world.instances.in_place(slot).motion;
        motion.set_polar(speed as f32, motion.direction);
    }),
    with_setter(
        read_only!("direction", motion.direction),
        |vm, slot, _, direction| {
            let motion = &mut vm.world.instances.in_place(slot).motion;
            motion.set_polar(motion.speed, direction.rem_euclid(360.0) as f32);
        },
    ),
    field!("friction", motion.friction),
    field!("gravity", motion.gravity),
    field!("gravity_direction", motion.gravity_direction),
    // The image.
    field!("image_index", image.index),
    field!("image_speed", image.speed),
    field!("image_xscale", image.scale[0]),
    field!("image_yscale", image.scale[1]),
    field!("image_angle", image.angle),
    field!("image_alpha", image.alpha),
    field!("image_blend", image.blend),
    with_setter(
        computed("image_single", single_image),
        |vm, slot, _, index| {
            let image = &mut vm.world.instances[slot].image;
            if index < 0.0 {
                image.speed = 1.0
            } else {
                (image.index, image.speed) = (index as f32, 0.0)
            }
        },
    ),
    computed("image_number", |vm, slot, _| {
        sprite(vm, slot).map_or(0.0, |sprite| sprite.frames.into())
    }),
    computed("sprite_width", |vm, slot, _| {
        scaled(vm, slot, 0, |sprite| sprite.size)
    }),
    computed("sprite_height", |vm, slot, _| {
        scaled(vm, slot, 1, |sprite| sprite.size)
    }),
    computed("sprite_xoffset", |vm, slot, _| {
        scaled(vm, slot, 0, |sprite| sprite.origin)
    }),
    computed("sprite_yoffset", |vm, slot, _| {
        scaled(vm, slot, 1, |sprite| sprite.origin)
    }),
    computed("bbox_left", |vm, slot, _| {
        vm.world.bounds(&vm.game, slot).near[0].into()
    }),
    computed("bbox_top", |vm, slot, _| {
        vm.world.bounds(&vm.game, slot).near[1].into()
    }),
    computed("bbox_right", |vm, slot, _| {
        f64::from(vm.world.bounds(&vm.game, slot).far[0]) - 1.0
    }),
    computed("bbox_bottom", |vm, slot, _| {
        f64::from(vm.world.bounds(&vm.game, slot).far[1]) - 1.0
    }),
    // Paths and timelines.
    read_only!("path_index", path.index),
    field!("path_position", path.position),
    field!("path_positionprevious", path.previous),
    field!("path_speed", path.speed),
    field!("path_scale", path.scale),
    field!("path_orientation", path.orientation),
    field!("path_endaction", path.end_action),
    field!("timeline_index", timeline.index),
    field!("timeline_position", timeline.position),
    field!("timeline_speed", timeline.speed),
    field!("timeline_running", timeline.running),
    field!("timeline_loop", timeline.looping),
];

fn sprite(vm: &Gmbc16, slot: Slot) -> Option<&Sprite> {
    vm.world
        .assets
        .sprite(&vm.game, vm.world.instances[slot].traits.sprite)
}

/// An image that the new sprite does not have becomes its first.
fn set_sprite(vm: &mut Gmbc16, slot: Slot, id: i32) {
    let frames = vm
        .world
        .assets
        .sprite(&vm.game, id)
        .map_or(0, |sprite| sprite.frames);
    let instance = &mut vm.world.instances[slot];
    if std::mem::replace(&mut instance.traits.sprite, id) != id
        && frames > 0
        && instance.image.index >= frames as f32
    {
        instance.image.index = 0.0;
    }
}

fn scaled(vm: &Gmbc16, slot: Slot, axis: usize, measure: fn(&Sprite) -> [i32; 2]) -> f64 {
    let scale = vm.world.instances[slot].image.scale[axis];
    sprite(vm, slot).map_or(0.0, |sprite| {
        f64::from(measure(sprite)[axis]) * f64::from(scale)
    })
}

/// An old way to say "this image, and no animation".
fn single_image(vm: &Gmbc16, slot: Slot, _: usize) -> f64 {
    let image = vm.world.instances[slot].image;
    if image.speed == 0.0 {
        image.index.into()
    } else {
        -1.0
    }
}
