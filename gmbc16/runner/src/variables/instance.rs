//! The built-in variables that every instance has.

use super::builtin::BuiltinVariable as Row;
use crate::game::Sprite;
use crate::geometry::Bounds;
use crate::runner::Runner;
use crate::value::is_true;
use crate::world::{Instance, Motion, Slot};

pub(super) static VARIABLES: &[Row] = &[
    // Where it is.
    Row::field(
        "x",
        |this| this.position.x.into(),
        |this, value| this.position.x = value as f32,
    ),
    Row::field(
        "y",
        |this| this.position.y.into(),
        |this, value| this.position.y = value as f32,
    ),
    Row::field(
        "xprevious",
        |this| this.previous.x.into(),
        |this, value| this.previous.x = value as f32,
    ),
    Row::field(
        "yprevious",
        |this| this.previous.y.into(),
        |this, value| this.previous.y = value as f32,
    ),
    Row::field(
        "xstart",
        |this| this.start.x.into(),
        |this, value| this.start.x = value as f32,
    ),
    Row::field(
        "ystart",
        |this| this.start.y.into(),
        |this, value| this.start.y = value as f32,
    ),
    // What it is.
    Row::read_only_field("id", |this| this.id.into()),
    Row::read_only_field("object_index", |this| this.object.into()),
    Row::of_instance("sprite_index", sprite_index, set_sprite_index),
    Row::field(
        "mask_index",
        |this| this.properties.mask.into(),
        |this, value| this.properties.mask = value as i32,
    ),
    Row::field(
        "depth",
        |this| this.properties.depth.into(),
        |this, value| this.properties.depth = value as i32,
    ),
    Row::field(
        "visible",
        |this| this.properties.visible.into(),
        |this, value| this.properties.visible = is_true(value),
    ),
    Row::field(
        "solid",
        |this| this.properties.solid.into(),
        |this, value| this.properties.solid = is_true(value),
    ),
    Row::field(
        "persistent",
        |this| this.properties.persistent.into(),
        |this, value| this.properties.persistent = is_true(value),
    ),
    Row::of_instance("layer", layer, set_layer),
    Row::of_instance("alarm", alarm, set_alarm),
    // How it moves.
    Row::field("hspeed", |this| this.motion.hspeed.into(), set_hspeed),
    Row::field("vspeed", |this| this.motion.vspeed.into(), set_vspeed),
    Row::field("speed", |this| this.motion.speed.into(), set_speed),
    Row::field(
        "direction",
        |this| this.motion.direction.into(),
        set_direction,
    ),
    Row::field(
        "friction",
        |this| this.motion.friction.into(),
        |this, value| this.motion.friction = value as f32,
    ),
    Row::field(
        "gravity",
        |this| this.motion.gravity.into(),
        |this, value| this.motion.gravity = value as f32,
    ),
    Row::field(
        "gravity_direction",
        |this| this.motion.gravity_direction.into(),
        |this, value| this.motion.gravity_direction = value as f32,
    ),
    // How it looks.
    Row::field(
        "image_index",
        |this| this.image.index.into(),
        |this, value| this.image.index = value as f32,
    ),
    Row::field(
        "image_speed",
        |this| this.image.speed.into(),
        |this, value| this.image.speed = value as f32,
    ),
    Row::field(
        "image_xscale",
        |this| this.image.scale.x.into(),
        |this, value| this.image.scale.x = value as f32,
    ),
    Row::field(
        "image_yscale",
        |this| this.image.scale.y.into(),
        |this, value| this.image.scale.y = value as f32,
    ),
    Row::field(
        "image_angle",
        |this| this.image.angle.into(),
        |this, value| this.image.angle = value as f32,
    ),
    Row::field(
        "image_alpha",
        |this| this.image.alpha.into(),
        |this, value| this.image.alpha = value as f32,
    ),
    Row::field(
        "image_blend",
        |this| this.image.blend.into(),
        |this, value| this.image.blend = value as i32,
    ),
    Row::field("image_single", image_single, set_image_single),
    Row::measurement("image_number", |runner, slot, _| {
        sprite(runner, slot).map_or(0.0, |sprite| sprite.frames.into())
    }),
    Row::measurement("sprite_width", |runner, slot, _| {
        scaled_across(runner, slot, |sprite| sprite.size.width)
    }),
    Row::measurement("sprite_height", |runner, slot, _| {
        scaled_down(runner, slot, |sprite| sprite.size.height)
    }),
    Row::measurement("sprite_xoffset", |runner, slot, _| {
        scaled_across(runner, slot, |sprite| sprite.origin.x)
    }),
    Row::measurement("sprite_yoffset", |runner, slot, _| {
        scaled_down(runner, slot, |sprite| sprite.origin.y)
    }),
    // Its bounding box, whose right and bottom edges GML counts as inside.
    Row::measurement("bbox_left", |runner, slot, _| {
        bounds(runner, slot).left.into()
    }),
    Row::measurement("bbox_top", |runner, slot, _| {
        bounds(runner, slot).top.into()
    }),
    Row::measurement("bbox_right", |runner, slot, _| {
        f64::from(bounds(runner, slot).right) - 1.0
    }),
    Row::measurement("bbox_bottom", |runner, slot, _| {
        f64::from(bounds(runner, slot).bottom) - 1.0
    }),
    // Its path.
    Row::read_only_field("path_index", |this| this.path.index.into()),
    Row::field(
        "path_position",
        |this| this.path.position.into(),
        |this, value| this.path.position = value as f32,
    ),
    Row::field(
        "path_positionprevious",
        |this| this.path.previous.into(),
        |this, value| this.path.previous = value as f32,
    ),
    Row::field(
        "path_speed",
        |this| this.path.speed.into(),
        |this, value| this.path.speed = value as f32,
    ),
    Row::field(
        "path_scale",
        |this| this.path.scale.into(),
        |this, value| this.path.scale = value as f32,
    ),
    Row::field(
        "path_orientation",
        |this| this.path.orientation.into(),
        |this, value| this.path.orientation = value as f32,
    ),
    Row::field(
        "path_endaction",
        |this| this.path.end_action.into(),
        |this, value| this.path.end_action = value as i32,
    ),
    // Its timeline.
    Row::field(
        "timeline_index",
        |this| this.timeline.index.into(),
        |this, value| this.timeline.index = value as i32,
    ),
    Row::field(
        "timeline_position",
        |this| this.timeline.position.into(),
        |this, value| this.timeline.position = value as f32,
    ),
    Row::field(
        "timeline_speed",
        |this| this.timeline.speed.into(),
        |this, value| this.timeline.speed = value as f32,
    ),
    Row::field(
        "timeline_running",
        |this| this.timeline.running.into(),
        |this, value| this.timeline.running = is_true(value),
    ),
    Row::field(
        "timeline_loop",
        |this| this.timeline.looping.into(),
        |this, value| this.timeline.looping = is_true(value),
    ),
];

fn sprite_index(runner: &Runner, slot: Slot, _: usize) -> f64 {
    runner.world.instances[slot].properties.sprite.into()
}

/// If the instance is at an image that the new sprite does not have, it goes to the first.
fn set_sprite_index(runner: &mut Runner, slot: Slot, _: usize, id: f64) {
    let id = id as i32;
    let sprite = runner.world.assets.sprite(&runner.game, id);
    let images = sprite.map_or(0, |sprite| sprite.frames);

    let this = &mut runner.world.instances[slot];
    if this.properties.sprite != id && images > 0 && this.image.index >= images as f32 {
        this.image.index = 0.0;
    }
    this.properties.sprite = id;
}

fn layer(runner: &Runner, slot: Slot, _: usize) -> f64 {
    runner.world.instances[slot].layer.into()
}

fn set_layer(runner: &mut Runner, slot: Slot, _: usize, layer: f64) {
    runner.world.move_to_layer(slot, layer as i32);
}

/// An alarm that does not exist reads as one that is off.
fn alarm(runner: &Runner, slot: Slot, index: usize) -> f64 {
    let alarms = &runner.world.instances[slot].alarms;
    alarms.get(index).map_or(-1.0, |&steps| steps.into())
}

fn set_alarm(runner: &mut Runner, slot: Slot, index: usize, steps: f64) {
    if let Some(alarm) = runner.world.instances.in_place(slot).alarms.get_mut(index) {
        *alarm = steps as i32;
    }
}

fn set_hspeed(this: &mut Instance, hspeed: f64) {
    let Motion { vspeed, .. } = this.motion;
    this.motion.set_velocity(hspeed as f32, vspeed);
}

fn set_vspeed(this: &mut Instance, vspeed: f64) {
    let Motion { hspeed, .. } = this.motion;
    this.motion.set_velocity(hspeed, vspeed as f32);
}

fn set_speed(this: &mut Instance, speed: f64) {
    let Motion { direction, .. } = this.motion;
    this.motion.set_polar(speed as f32, direction);
}

fn set_direction(this: &mut Instance, direction: f64) {
    let Motion { speed, .. } = this.motion;
    this.motion
        .set_polar(speed, direction.rem_euclid(360.0) as f32);
}

/// An old way to say "this image, and no animation". It is -1 while the instance is animated.
fn image_single(this: &Instance) -> f64 {
    if this.image.speed == 0.0 {
        this.image.index.into()
    } else {
        -1.0
    }
}

fn set_image_single(this: &mut Instance, index: f64) {
    if index < 0.0 {
        this.image.speed = 1.0;
    } else {
        this.image.index = index as f32;
        this.image.speed = 0.0;
    }
}

fn sprite(runner: &Runner, slot: Slot) -> Option<&Sprite> {
    let id = runner.world.instances[slot].properties.sprite;
    runner.world.assets.sprite(&runner.game, id)
}

/// A horizontal length of the instance's sprite, as the instance stretches it.
fn scaled_across(runner: &Runner, slot: Slot, length: fn(&Sprite) -> i32) -> f64 {
    let scale = f64::from(runner.world.instances[slot].image.scale.x);
    sprite(runner, slot).map_or(0.0, |sprite| f64::from(length(sprite)) * scale)
}

/// The same for a vertical length.
fn scaled_down(runner: &Runner, slot: Slot, length: fn(&Sprite) -> i32) -> f64 {
    let scale = f64::from(runner.world.instances[slot].image.scale.y);
    sprite(runner, slot).map_or(0.0, |sprite| f64::from(length(sprite)) * scale)
}

fn bounds(runner: &Runner, slot: Slot) -> Bounds {
    runner.world.bounds(&runner.game, slot)
}
