//! Studio 2's functions for the room's eight views. Each draws what a camera sees into its *port*,
//! a rectangle of the window. Studio 1 reaches the same through the `view_*` variables.

use super::parameters::Index;
use super::{Builtin, function};
use crate::error::{Result, fail};
use crate::world::{Port, RoomState};

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("view_get_camera", view_get_camera),
        function("view_get_visible", view_get_visible),
        function("view_get_xport", view_get_xport),
        function("view_get_yport", view_get_yport),
        function("view_get_wport", view_get_wport),
        function("view_get_hport", view_get_hport),
        function("view_set_camera", view_set_camera),
        function("view_set_visible", view_set_visible),
        function("view_set_xport", view_set_xport),
        function("view_set_yport", view_set_yport),
        function("view_set_wport", view_set_wport),
        function("view_set_hport", view_set_hport),
    ]
}

fn port(room: &mut RoomState, view: f64) -> Result<&mut Port> {
    let Index(index) = Index::new(view);
    let Some(port) = room.ports.get_mut(index) else {
        fail!("there is no view {view}")
    };
    Ok(port)
}

/// The camera that a view shows.
fn view_get_camera(room: &mut RoomState, view: f64) -> Result<i32> {
    Ok(port(room, view)?.camera)
}

/// Whether a view is drawn.
fn view_get_visible(room: &mut RoomState, view: f64) -> Result<bool> {
    Ok(port(room, view)?.visible)
}

/// The left edge of a view's port.
fn view_get_xport(room: &mut RoomState, view: f64) -> Result<i32> {
    Ok(port(room, view)?.area.x)
}

/// The top edge of a view's port.
fn view_get_yport(room: &mut RoomState, view: f64) -> Result<i32> {
    Ok(port(room, view)?.area.y)
}

/// The width of a view's port.
fn view_get_wport(room: &mut RoomState, view: f64) -> Result<i32> {
    Ok(port(room, view)?.area.width)
}

/// The height of a view's port.
fn view_get_hport(room: &mut RoomState, view: f64) -> Result<i32> {
    Ok(port(room, view)?.area.height)
}

/// Makes a view show a camera.
fn view_set_camera(room: &mut RoomState, view: f64, camera: i32) -> Result<()> {
    port(room, view)?.camera = camera;
    Ok(())
}

/// Sets whether a view is drawn.
fn view_set_visible(room: &mut RoomState, view: f64, visible: bool) -> Result<()> {
    port(room, view)?.visible = visible;
    Ok(())
}

/// Moves the left edge of a view's port.
fn view_set_xport(room: &mut RoomState, view: f64, x: i32) -> Result<()> {
    port(room, view)?.area.x = x;
    Ok(())
}

/// Moves the top edge of a view's port.
fn view_set_yport(room: &mut RoomState, view: f64, y: i32) -> Result<()> {
    port(room, view)?.area.y = y;
    Ok(())
}

/// Sets the width of a view's port.
fn view_set_wport(room: &mut RoomState, view: f64, width: i32) -> Result<()> {
    port(room, view)?.area.width = width;
    Ok(())
}

/// Sets the height of a view's port.
fn view_set_hport(room: &mut RoomState, view: f64, height: i32) -> Result<()> {
    port(room, view)?.area.height = height;
    Ok(())
}
