//! Studio 2's cameras. A camera says what part of the room is seen, and a view where in the window.
//!
//! A camera that does not exist gives -1 for everything, and ignores changes.

use super::parameters::Index;
use super::{Builtin, function};
use crate::error::{Result, fail};
use crate::game::{NONE, VIEWS, asset};
use crate::geometry::{Size, Vector};
use crate::limits;
use crate::world::{Camera, RoomState, World};

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("camera_create", camera_create),
        function("camera_create_view", camera_create_view),
        function("camera_destroy", camera_destroy),
        function("camera_get_active", camera_get_active),
        function("camera_get_default", camera_get_default),
        function("camera_get_view_x", camera_get_view_x),
        function("camera_get_view_y", camera_get_view_y),
        function("camera_get_view_width", camera_get_view_width),
        function("camera_get_view_height", camera_get_view_height),
        function("camera_get_view_border_x", camera_get_view_border_x),
        function("camera_get_view_border_y", camera_get_view_border_y),
        function("camera_get_view_speed_x", camera_get_view_speed_x),
        function("camera_get_view_speed_y", camera_get_view_speed_y),
        function("camera_get_view_angle", camera_get_view_angle),
        function("camera_get_view_target", camera_get_view_target),
        function("camera_set_view_pos", camera_set_view_pos),
        function("camera_set_view_size", camera_set_view_size),
        function("camera_set_view_border", camera_set_view_border),
        function("camera_set_view_speed", camera_set_view_speed),
        function("camera_set_view_angle", camera_set_view_angle),
        function("camera_set_view_target", camera_set_view_target),
    ]
}

const NO_SPEED_LIMIT: f32 = -1.0;
const NO_CAMERA: f32 = -1.0;

fn add(room: &mut RoomState, camera: Camera) -> Result<usize> {
    if room.cameras.len() >= limits::ADDED_ASSETS {
        let limit = limits::ADDED_ASSETS;
        fail!("there are more than the limit of {limit} cameras");
    }
    room.cameras.push(camera);
    Ok(room.cameras.len() - 1)
}

/// Makes a camera that sees nothing yet, and gives its id.
fn camera_create(room: &mut RoomState) -> Result<usize> {
    let camera = Camera {
        position: Vector::default(),
        size: Size::default(),
        angle: 0.0,
        follows: NONE,
        speed: Vector::new(NO_SPEED_LIMIT, NO_SPEED_LIMIT),
        border: Vector::default(),
    };
    add(room, camera)
}

/// Makes a camera that sees a rectangle of the room, and gives its id. It may follow an object.
fn camera_create_view(
    room: &mut RoomState,
    position: Vector<f32>,
    size: Size<f32>,
    angle: Option<f32>,
    follows: Option<f32>,
    speed: Vector<Option<f32>>,
    border: Vector<Option<f32>>,
) -> Result<usize> {
    let camera = Camera {
        position,
        size,
        angle: angle.unwrap_or(0.0),
        follows: follows.map_or(NONE, |object| object as i32),
        speed: speed.map(|speed| speed.unwrap_or(NO_SPEED_LIMIT)),
        border: border.map(|border| border.unwrap_or(0.0)),
    };
    add(room, camera)
}

/// Destroys a camera. Only the newest is really given back, which serves a game that makes one for
/// each step, and never one of the room's own.
fn camera_destroy(room: &mut RoomState, Index(id): Index) {
    if id >= VIEWS && room.cameras.len().checked_sub(1) == Some(id) {
        room.cameras.pop();
    }
}

/// The camera of the view that is being drawn.
fn camera_get_active(world: &World) -> i32 {
    asset(&world.room.ports, world.current_view).map_or(NONE, |port| port.camera)
}

/// The camera that is used when views are off.
fn camera_get_default() -> i32 {
    0
}

/// The left edge of what a camera sees.
fn camera_get_view_x(room: &RoomState, id: i32) -> f32 {
    asset(&room.cameras, id).map_or(NO_CAMERA, |camera| camera.position.x)
}

/// The top edge of what a camera sees.
fn camera_get_view_y(room: &RoomState, id: i32) -> f32 {
    asset(&room.cameras, id).map_or(NO_CAMERA, |camera| camera.position.y)
}

/// The width of what a camera sees.
fn camera_get_view_width(room: &RoomState, id: i32) -> f32 {
    asset(&room.cameras, id).map_or(NO_CAMERA, |camera| camera.size.width)
}

/// The height of what a camera sees.
fn camera_get_view_height(room: &RoomState, id: i32) -> f32 {
    asset(&room.cameras, id).map_or(NO_CAMERA, |camera| camera.size.height)
}

/// How near to its left or right edge a camera lets the instance that it follows come.
fn camera_get_view_border_x(room: &RoomState, id: i32) -> f32 {
    asset(&room.cameras, id).map_or(NO_CAMERA, |camera| camera.border.x)
}

/// How near to its top or bottom edge a camera lets the instance that it follows come.
fn camera_get_view_border_y(room: &RoomState, id: i32) -> f32 {
    asset(&room.cameras, id).map_or(NO_CAMERA, |camera| camera.border.y)
}

/// The most that a camera moves across in a step.
fn camera_get_view_speed_x(room: &RoomState, id: i32) -> f32 {
    asset(&room.cameras, id).map_or(NO_CAMERA, |camera| camera.speed.x)
}

/// The most that a camera moves up or down in a step.
fn camera_get_view_speed_y(room: &RoomState, id: i32) -> f32 {
    asset(&room.cameras, id).map_or(NO_CAMERA, |camera| camera.speed.y)
}

/// How many degrees a camera is turned by.
fn camera_get_view_angle(room: &RoomState, id: i32) -> f32 {
    asset(&room.cameras, id).map_or(NO_CAMERA, |camera| camera.angle)
}

/// The object or instance that a camera follows, or -1.
fn camera_get_view_target(room: &RoomState, id: i32) -> f32 {
    asset(&room.cameras, id).map_or(NO_CAMERA, |camera| camera.follows as f32)
}

/// Moves the top left corner of what a camera sees.
fn camera_set_view_pos(room: &mut RoomState, id: i32, position: Vector<f32>) {
    if let Some(camera) = room.camera_mut(id) {
        camera.position = position;
    }
}

/// Sets how much of the room a camera sees.
fn camera_set_view_size(room: &mut RoomState, id: i32, size: Size<f32>) {
    if let Some(camera) = room.camera_mut(id) {
        camera.size = size;
    }
}

/// Sets how near to its edges a camera lets the instance that it follows come.
fn camera_set_view_border(room: &mut RoomState, id: i32, border: Vector<f32>) {
    if let Some(camera) = room.camera_mut(id) {
        camera.border = border;
    }
}

/// Sets the most that a camera moves in a step. A negative speed is no limit.
fn camera_set_view_speed(room: &mut RoomState, id: i32, speed: Vector<f32>) {
    if let Some(camera) = room.camera_mut(id) {
        camera.speed = speed;
    }
}

/// Sets how many degrees a camera is turned by.
fn camera_set_view_angle(room: &mut RoomState, id: i32, angle: f32) {
    if let Some(camera) = room.camera_mut(id) {
        camera.angle = angle;
    }
}

/// Makes a camera follow an object or an instance, or with -1 nothing.
fn camera_set_view_target(room: &mut RoomState, id: i32, target: i32) {
    if let Some(camera) = room.camera_mut(id) {
        camera.follows = target;
    }
}
