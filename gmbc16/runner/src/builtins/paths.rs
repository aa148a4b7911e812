//! Following, measuring and changing paths.

use super::{Args, Builtin, command, done, function, give};
use crate::error::{Result, fail};
use crate::game::{NONE, Path, PathPoint};
use crate::limits;
use crate::runner::Runner;

pub(super) static TABLE: &[Builtin] = &[
    command("path_start action_path", 4, start),
    command("path_end action_path_end", 0, |vm, _| {
        done(vm.me_mut().path.index = NONE)
    }),
    function("path_exists", 1, |vm, a| give(path(vm, a).is_ok())),
    function("path_get_name", 1, |vm, a| {
        vm.give_text(path(vm, a)?.name.clone())
    }),
    function("path_get_number", 1, |vm, a| {
        give(path(vm, a)?.points.len())
    }),
    function("path_get_closed", 1, |vm, a| give(path(vm, a)?.closed)),
    function("path_get_kind", 1, |vm, a| give(path(vm, a)?.smooth)),
    function("path_get_precision", 1, |vm, a| {
        give(f64::from(path(vm, a)?.precision))
    }),
    function("path_get_length", 1, |vm, a| {
        give(
            vm.world
                .assets
                .polyline(&vm.game, a.int(0))
                .map_or(0.0, |line| line.length()),
        )
    }),
    function("path_get_x", 2, |vm, a| give(along(vm, a).x)),
    function("path_get_y", 2, |vm, a| give(along(vm, a).y)),
    function("path_get_speed", 2, |vm, a| give(along(vm, a).speed)),
    function("path_get_point_x", 2, |vm, a| give(corner(vm, a)?.x)),
    function("path_get_point_y", 2, |vm, a| give(corner(vm, a)?.y)),
    function("path_get_point_speed", 2, |vm, a| {
        give(corner(vm, a)?.speed)
    }),
    function("path_add", 0, |vm, _| {
        give(add(
            vm,
            Path {
                closed: true,
                precision: 4,
                ..Path::default()
            },
        )?)
    }),
    function("path_duplicate", 1, |vm, a| {
        give(add(vm, path(vm, a)?.clone())?)
    }),
    command("path_delete", 1, |vm, a| {
        done(
            vm.world
                .assets
                .paths_mut(a.int(0))
                .delete(&vm.game.paths, a.int(0)),
        )
    }),
    command("path_assign", 2, |vm, a| {
        let copy = vm.path_mut(a.int(1))?.clone();
        vm.heap.charge(size_of_val(&copy.points[..]));
        let path = vm.path_mut(a.int(0))?;
        done(
            *path = Path {
                name: std::mem::take(&mut path.name),
                ..copy
            },
        )
    }),
    command("path_append", 2, |vm, a| {
        let points = vm.path_mut(a.int(1))?.points.clone();
        insert(vm, a, usize::MAX, &points)
    }),
    command("path_add_point", 4, |vm, a| {
        insert(vm, a, usize::MAX, &[point(a, 1)])
    }),
    command("path_insert_point", 5, |vm, a| {
        insert(vm, a, a.size(1), &[point(a, 2)])
    }),
    command("path_change_point", 5, |vm, a| {
        done(
            points(vm, a)?
                .get_mut(a.position(1))
                .map(|old| *old = point(a, 2)),
        )
    }),
    command("path_delete_point", 2, |vm, a| {
        let points = points(vm, a)?;
        done((a.position(1) < points.len()).then(|| points.remove(a.position(1))))
    }),
    command("path_clear_points", 1, |vm, a| done(points(vm, a)?.clear())),
    command("path_reverse", 1, |vm, a| done(points(vm, a)?.reverse())),
    command("path_set_closed", 2, |vm, a| {
        done(vm.path_mut(a.int(0))?.closed = a.truth(1))
    }),
    command("path_set_kind", 2, |vm, a| {
        done(vm.path_mut(a.int(0))?.smooth = a.truth(1))
    }),
    command("path_set_precision", 2, |vm, a| {
        done(vm.path_mut(a.int(0))?.precision = a[1] as u32)
    }),
    command("path_shift", 3, |vm, a| {
        transform(vm, a, |x, y| [x + a[1], y + a[2]])
    }),
    command("path_mirror", 1, |vm, a| transform(vm, a, |x, y| [-x, y])),
    command("path_flip", 1, |vm, a| transform(vm, a, |x, y| [x, -y])),
    command("path_rescale path_scale", 3, |vm, a| {
        transform(vm, a, |x, y| [x * a[1], y * a[2]])
    }),
    command("path_rotate", 2, |vm, a| {
        let (sine, cosine) = a[1].to_radians().sin_cos();
        transform(vm, a, |x, y| [x * cosine + y * sine, y * cosine - x * sine])
    }),
];

impl Runner {
    pub(super) fn path_mut(&mut self, id: i32) -> Result<&mut Path> {
        let Some(path) = self.world.assets.paths_mut(id).edit(&self.game.paths, id) else {
            fail!("there is no path {id}")
        };
        Ok(path)
    }
}

fn path<'a>(vm: &'a Runner, a: &Args) -> Result<&'a Path> {
    let Some(path) = vm.world.assets.path(&vm.game, a.int(0)) else {
        fail!("there is no path {}", a[0])
    };
    Ok(path)
}

fn points<'a>(vm: &'a mut Runner, a: &Args) -> Result<&'a mut Vec<PathPoint>> {
    Ok(&mut vm.path_mut(a.int(0))?.points)
}

fn point(a: &Args, first: usize) -> PathPoint {
    PathPoint {
        x: a[first],
        y: a[first + 1],
        speed: a[first + 2],
    }
}

fn along(vm: &mut Runner, a: &Args) -> PathPoint {
    vm.world
        .assets
        .polyline(&vm.game, a.int(0))
        .map(|line| line.at(a[1]))
        .unwrap_or_default()
}

fn corner(vm: &Runner, a: &Args) -> Result<PathPoint> {
    Ok(path(vm, a)?
        .points
        .get(a.position(1))
        .copied()
        .unwrap_or_default())
}

fn add(vm: &mut Runner, path: Path) -> Result<i32> {
    vm.heap.charge(size_of_val(&path.points[..]));
    vm.world.assets.paths_mut(NONE).add(&vm.game.paths, path)
}

fn insert(vm: &mut Runner, a: &Args, position: usize, new: &[PathPoint]) -> Result<()> {
    vm.heap.charge(size_of_val(new));
    let points = points(vm, a)?;
    if points.len() + new.len() > limits::PATH_POINTS {
        fail!(
            "a path would have more than the limit of {} points",
            limits::PATH_POINTS
        );
    }
    let position = position.min(points.len());
    done(points.splice(position..position, new.iter().copied()))
}

/// Moves each point, taken from the middle of the path's bounding box.
fn transform(vm: &mut Runner, a: &Args, change: impl Fn(f64, f64) -> [f64; 2]) -> Result<()> {
    let points = points(vm, a)?;
    let middle = |of: fn(&PathPoint) -> f64| {
        (points.iter().map(of).fold(f64::INFINITY, f64::min)
            + points.iter().map(of).fold(f64::NEG_INFINITY, f64::max))
            / 2.0
    };
    let centre = [middle(|point| point.x), middle(|point| point.y)];
    for point in points {
        [point.x, point.y] =
            super::motion::plus(centre, change(point.x - centre[0], point.y - centre[1]));
    }
    Ok(())
}

/// The arguments are the path, a speed, what to do at the end, and whether the path lies where it
/// was drawn rather than starting at the instance.
fn start(vm: &mut Runner, a: &Args) -> Result<()> {
    let Some(line) = vm
        .world
        .assets
        .polyline(&vm.game, a.int(0))
        .filter(|line| line.length() > 0.0)
    else {
        return done(vm.me_mut().path.index = NONE);
    };
    let (me, position) = (vm.me_mut(), if a[1] < 0.0 { 1.0 } else { 0.0 });
    let (first, from) = (line.at(0.0), line.at(position.into()));
    if a.truth(3) {
        me.move_to([from.x, from.y].into());
    }
    let anchor = super::motion::plus(me.point().to_array(), [first.x - from.x, first.y - from.y])
        .map(|it| it as f32);
    let path = &mut me.path;
    (path.index, path.speed, path.end_action, path.anchor) =
        (a.int(0), a.float(1), a.int(2), anchor.into());
    (path.position, path.previous, path.scale, path.orientation) = (position, position, 1.0, 0.0);
    Ok(())
}
