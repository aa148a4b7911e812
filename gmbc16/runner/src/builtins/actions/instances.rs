//! The actions that make and destroy instances, and that change how one looks.

use super::relative::Place;
use crate::builtins::collisions::position_destroy;
use crate::builtins::{Builtin, function};
use crate::error::Result;
use crate::geometry::Vector;
use crate::queue::Task;
use crate::runner::Runner;
use crate::world::Instance;

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("action_create_object", action_create_object),
        function("action_create_object_motion", action_create_object_motion),
        function("action_create_object_random", action_create_object_random),
        function("action_kill_position", action_kill_position),
        function("action_sprite_set", action_sprite_set),
        function("action_sprite_transform", action_sprite_transform),
        function(
            "action_sprite_colour action_sprite_color",
            action_sprite_colour,
        ),
    ]
}

/// Makes an instance of an object.
fn action_create_object(runner: &mut Runner, object: i32, Place(position): Place) -> Result<()> {
    runner.create(object, position)?;
    Ok(())
}

/// Makes an instance, and sets it moving once its Create event has run.
fn action_create_object_motion(
    runner: &mut Runner,
    object: i32,
    Place(position): Place,
    speed: f32,
    direction: f32,
) -> Result<()> {
    let this = runner.create(object, position)?;
    runner.queue.fire(Task::Launch {
        this,
        speed,
        direction,
    });
    Ok(())
}

/// Makes an instance of any one of up to four objects. Those that are left blank are negative.
fn action_create_object_random(
    runner: &mut Runner,
    first: i32,
    second: i32,
    third: i32,
    fourth: i32,
    Place(position): Place,
) -> Result<()> {
    let mut objects = vec![first, second, third, fourth];
    objects.retain(|&object| object >= 0);

    if let Some(&object) = objects.get(runner.world.random.pick(objects.len())) {
        runner.create(object, position)?;
    }
    Ok(())
}

/// Destroys every instance that covers a point.
fn action_kill_position(runner: &mut Runner, Place(point): Place) {
    position_destroy(runner, point);
}

/// Sets the instance's sprite, the image that it shows, and how fast it is animated. A negative
/// image leaves the one that it was showing.
fn action_sprite_set(this: &mut Instance, sprite: i32, image: f64, speed: f32) {
    this.properties.sprite = sprite;
    this.image.speed = speed;

    let keeps_its_image = image < 0.0;
    if !keeps_its_image {
        this.image.index = image as f32;
    }
}

/// Scales the instance's sprite, turns it, and mirrors it or flips it.
fn action_sprite_transform(this: &mut Instance, mut scale: Vector<f32>, angle: f32, mirror: i32) {
    const HORIZONTALLY: i32 = 0b01;
    const VERTICALLY: i32 = 0b10;

    if mirror & HORIZONTALLY != 0 {
        scale.x = -scale.x;
    }
    if mirror & VERTICALLY != 0 {
        scale.y = -scale.y;
    }
    this.image.scale = scale;
    this.image.angle = angle;
}

/// Tints the instance's sprite, and sets how opaque it is.
fn action_sprite_colour(this: &mut Instance, colour: i32, alpha: f32) {
    this.image.blend = colour;
    this.image.alpha = alpha;
}
