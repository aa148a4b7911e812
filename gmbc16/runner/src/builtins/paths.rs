//! Follows paths and measures them. A position on a path runs from 0 at its start to 1 at its end.

use super::parameters::{AssetId, Index};
use super::{Builtin, function};
use crate::error::{Result, fail};
use crate::game::{NONE, Path, PathPoint};
use crate::runner::Runner;
use crate::world::Instance;

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("path_start action_path", path_start),
        function("path_end action_path_end", path_end),
        function("path_exists", path_exists),
        function("path_get_name", path_get_name),
        function("path_get_number", path_get_number),
        function("path_get_closed", path_get_closed),
        function("path_get_kind", path_get_kind),
        function("path_get_precision", path_get_precision),
        function("path_get_length", path_get_length),
        function("path_get_x", path_get_x),
        function("path_get_y", path_get_y),
        function("path_get_speed", path_get_speed),
        function("path_get_point_x", path_get_point_x),
        function("path_get_point_y", path_get_point_y),
        function("path_get_point_speed", path_get_point_speed),
    ]
}

pub(super) fn path(runner: &Runner, id: AssetId) -> Result<&Path> {
    let Some(path) = runner.world.assets.path(&runner.game, id.index) else {
        fail!("there is no path {}", id.as_given)
    };
    Ok(path)
}

/// Sets the instance going along a path, or back along it if the speed is negative.
///
/// If `is_absolute`, the path lies where it was drawn and the instance jumps to it. Otherwise the
/// path is laid down at the instance. `end_action` is one of the `path_action_*` constants.
fn path_start(runner: &mut Runner, id: i32, speed: f64, end_action: i32, is_absolute: bool) {
    let line = runner.world.assets.polyline(&runner.game, id);
    let this = runner.this_mut();
    let Some(line) = line.filter(|line| line.length() > 0.0) else {
        path_end(this);
        return;
    };

    let position = if speed < 0.0 { 1.0 } else { 0.0 };
    let setting_out = line.at(position.into()).position();
    if is_absolute {
        this.move_to(setting_out);
    }
    let to_first_point = line.at(0.0).position() - setting_out;

    this.path.index = id;
    this.path.speed = speed as f32;
    this.path.end_action = end_action;
    this.path.anchor = (this.point() + to_first_point).to_f32();
    this.path.position = position;
    this.path.previous = position;
    this.path.scale = 1.0;
    this.path.orientation = 0.0;
}

/// Takes the instance off its path, and leaves it where it is.
fn path_end(this: &mut Instance) {
    this.path.index = NONE;
}

/// Whether there is a path with this id.
fn path_exists(runner: &Runner, id: AssetId) -> bool {
    path(runner, id).is_ok()
}

/// A path's name.
fn path_get_name(runner: &Runner, id: AssetId) -> Result<String> {
    Ok(path(runner, id)?.name.clone())
}

/// How many control points a path has.
fn path_get_number(runner: &Runner, id: AssetId) -> Result<usize> {
    Ok(path(runner, id)?.points.len())
}

/// Whether a path goes on from its last point to its first.
fn path_get_closed(runner: &Runner, id: AssetId) -> Result<bool> {
    Ok(path(runner, id)?.closed)
}

/// 1 if a path is a smooth curve, and 0 if it is straight lines.
fn path_get_kind(runner: &Runner, id: AssetId) -> Result<bool> {
    Ok(path(runner, id)?.smooth)
}

/// How finely a smooth path is worked out, from 1 to 8.
fn path_get_precision(runner: &Runner, id: AssetId) -> Result<u32> {
    Ok(path(runner, id)?.precision)
}

/// A path's length in pixels, or 0 if it does not exist.
fn path_get_length(runner: &mut Runner, id: i32) -> f64 {
    let line = runner.world.assets.polyline(&runner.game, id);
    line.map_or(0.0, |line| line.length())
}

/// The point at a position on a path. It is all zeros if the path does not exist.
fn point_along(runner: &mut Runner, id: i32, position: f64) -> PathPoint {
    match runner.world.assets.polyline(&runner.game, id) {
        Some(line) => line.at(position),
        None => PathPoint::default(),
    }
}

/// How far across the room a path is, at a position on it.
fn path_get_x(runner: &mut Runner, id: i32, position: f64) -> f64 {
    point_along(runner, id, position).x
}

/// How far down the room a path is, at a position on it.
fn path_get_y(runner: &mut Runner, id: i32, position: f64) -> f64 {
    point_along(runner, id, position).y
}

/// The speed at a position on a path, as a percentage of the instance's `path_speed`.
fn path_get_speed(runner: &mut Runner, id: i32, position: f64) -> f64 {
    point_along(runner, id, position).speed
}

/// One of a path's control points. It is all zeros if there are not that many.
fn control_point(runner: &Runner, id: AssetId, Index(index): Index) -> Result<PathPoint> {
    let points = &path(runner, id)?.points;
    Ok(points.get(index).copied().unwrap_or_default())
}

/// How far across the room a control point is.
fn path_get_point_x(runner: &Runner, id: AssetId, index: Index) -> Result<f64> {
    Ok(control_point(runner, id, index)?.x)
}

/// How far down the room a control point is.
fn path_get_point_y(runner: &Runner, id: AssetId, index: Index) -> Result<f64> {
    Ok(control_point(runner, id, index)?.y)
}

/// The speed at a control point, as a percentage.
fn path_get_point_speed(runner: &Runner, id: AssetId, index: Index) -> Result<f64> {
    Ok(control_point(runner, id, index)?.speed)
}
