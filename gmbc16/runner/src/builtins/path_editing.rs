//! Makes and changes paths. A change reaches the instances that are already following the path.

use super::binding::{Arguments, Parameter};
use super::parameters::{AssetId, Index};
use super::paths::path;
use super::{Builtin, function};
use crate::error::{Result, fail};
use crate::game::{NONE, Path, PathPoint};
use crate::geometry::{Point, Rotation};
use crate::limits;
use crate::runner::Runner;

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("path_add", path_add),
        function("path_duplicate", path_duplicate),
        function("path_delete", path_delete),
        function("path_assign", path_assign),
        function("path_append", path_append),
        function("path_add_point", path_add_point),
        function("path_insert_point", path_insert_point),
        function("path_change_point", path_change_point),
        function("path_delete_point", path_delete_point),
        function("path_clear_points", path_clear_points),
        function("path_reverse", path_reverse),
        function("path_set_closed", path_set_closed),
        function("path_set_kind", path_set_kind),
        function("path_set_precision", path_set_precision),
        function("path_shift", path_shift),
        function("path_mirror", path_mirror),
        function("path_flip", path_flip),
        function("path_rescale path_scale", path_rescale),
        function("path_rotate", path_rotate),
    ]
}

/// The arguments `x, y, speed`.
impl Parameter for PathPoint {
    const LEAST_ARGUMENTS: usize = 3;

    fn take(arguments: &mut Arguments) -> PathPoint {
        PathPoint {
            x: arguments.take(),
            y: arguments.take(),
            speed: arguments.take(),
        }
    }
}

/// An index that is past the end of every path.
const AT_THE_END: usize = usize::MAX;

pub(super) fn path_mut(runner: &mut Runner, id: i32) -> Result<&mut Path> {
    let paths = runner.world.assets.paths_mut(id);
    let Some(path) = paths.edit(&runner.game.paths, id) else {
        fail!("there is no path {id}")
    };
    Ok(path)
}

fn add(runner: &mut Runner, path: Path) -> Result<i32> {
    runner.heap.charge(size_of_val(&path.points[..]));
    let paths = runner.world.assets.paths_mut(NONE);
    paths.add(&runner.game.paths, path)
}

fn insert(runner: &mut Runner, id: i32, index: usize, added: &[PathPoint]) -> Result<()> {
    runner.heap.charge(size_of_val(added));
    let points = &mut path_mut(runner, id)?.points;
    if points.len() + added.len() > limits::PATH_POINTS {
        let limit = limits::PATH_POINTS;
        fail!("a path would have more than the limit of {limit} points");
    }

    let index = index.min(points.len());
    points.splice(index..index, added.iter().copied());
    Ok(())
}

/// Makes a path that is closed, straight and without points, and gives its id.
fn path_add(runner: &mut Runner) -> Result<i32> {
    let path = Path {
        closed: true,
        precision: 4,
        ..Path::default()
    };
    add(runner, path)
}

/// Adds a copy of a path, and gives its id.
fn path_duplicate(runner: &mut Runner, source: AssetId) -> Result<i32> {
    let copy = path(runner, source)?.clone();
    add(runner, copy)
}

/// Deletes a path.
fn path_delete(runner: &mut Runner, id: i32) {
    let paths = runner.world.assets.paths_mut(id);
    paths.delete(&runner.game.paths, id);
}

/// Makes a path a copy of another, in all but its name.
fn path_assign(runner: &mut Runner, id: i32, source: i32) -> Result<()> {
    let mut copy = path_mut(runner, source)?.clone();
    runner.heap.charge(size_of_val(&copy.points[..]));

    let path = path_mut(runner, id)?;
    copy.name = path.name.clone();
    *path = copy;
    Ok(())
}

/// Adds all of another path's points at the end of a path.
fn path_append(runner: &mut Runner, id: i32, source: i32) -> Result<()> {
    let points = path_mut(runner, source)?.points.clone();
    insert(runner, id, AT_THE_END, &points)
}

/// Adds a control point at the end of a path.
fn path_add_point(runner: &mut Runner, id: i32, point: PathPoint) -> Result<()> {
    insert(runner, id, AT_THE_END, &[point])
}

/// Puts a control point before the one that has an index.
fn path_insert_point(runner: &mut Runner, id: i32, index: usize, point: PathPoint) -> Result<()> {
    insert(runner, id, index, &[point])
}

/// Replaces a control point.
fn path_change_point(
    runner: &mut Runner,
    id: i32,
    Index(index): Index,
    point: PathPoint,
) -> Result<()> {
    if let Some(old) = path_mut(runner, id)?.points.get_mut(index) {
        *old = point;
    }
    Ok(())
}

/// Takes out a control point.
fn path_delete_point(runner: &mut Runner, id: i32, Index(index): Index) -> Result<()> {
    let points = &mut path_mut(runner, id)?.points;
    if index < points.len() {
        points.remove(index);
    }
    Ok(())
}

/// Takes out every control point.
fn path_clear_points(runner: &mut Runner, id: i32) -> Result<()> {
    path_mut(runner, id)?.points.clear();
    Ok(())
}

/// Makes a path run the other way.
fn path_reverse(runner: &mut Runner, id: i32) -> Result<()> {
    path_mut(runner, id)?.points.reverse();
    Ok(())
}

/// Sets whether a path goes on from its last point to its first.
fn path_set_closed(runner: &mut Runner, id: i32, closed: bool) -> Result<()> {
    path_mut(runner, id)?.closed = closed;
    Ok(())
}

/// Makes a path a smooth curve, or else straight lines.
fn path_set_kind(runner: &mut Runner, id: i32, smooth: bool) -> Result<()> {
    path_mut(runner, id)?.smooth = smooth;
    Ok(())
}

/// Sets how finely a smooth path is worked out, from 1 to 8.
fn path_set_precision(runner: &mut Runner, id: i32, precision: u32) -> Result<()> {
    path_mut(runner, id)?.precision = precision;
    Ok(())
}

/// Moves every control point. `change` works on its offset from the centre of them all.
fn transform(path: &mut Path, change: impl Fn(Point) -> Point) {
    let mut top_left = Point::new(f64::INFINITY, f64::INFINITY);
    let mut bottom_right = Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY);
    for point in &path.points {
        top_left = Point::new(top_left.x.min(point.x), top_left.y.min(point.y));
        bottom_right = Point::new(bottom_right.x.max(point.x), bottom_right.y.max(point.y));
    }
    let centre = (top_left + bottom_right).map(|sum| sum / 2.0);

    for point in &mut path.points {
        let moved = centre + change(point.position() - centre);
        point.x = moved.x;
        point.y = moved.y;
    }
}

/// Moves a whole path.
fn path_shift(runner: &mut Runner, id: i32, shift: Point) -> Result<()> {
    transform(path_mut(runner, id)?, |offset| offset + shift);
    Ok(())
}

/// Swaps a path's left and right.
fn path_mirror(runner: &mut Runner, id: i32) -> Result<()> {
    transform(path_mut(runner, id)?, |Point { x, y }| Point::new(-x, y));
    Ok(())
}

/// Turns a path upside down.
fn path_flip(runner: &mut Runner, id: i32) -> Result<()> {
    transform(path_mut(runner, id)?, |Point { x, y }| Point::new(x, -y));
    Ok(())
}

/// Stretches a path from its centre.
fn path_rescale(runner: &mut Runner, id: i32, scale: Point) -> Result<()> {
    let stretch = |Point { x, y }| Point::new(x * scale.x, y * scale.y);
    transform(path_mut(runner, id)?, stretch);
    Ok(())
}

/// Turns a path anticlockwise about its centre.
fn path_rotate(runner: &mut Runner, id: i32, degrees: f64) -> Result<()> {
    let rotation = Rotation::by_degrees(degrees);
    transform(path_mut(runner, id)?, |offset| rotation.apply(offset));
    Ok(())
}
