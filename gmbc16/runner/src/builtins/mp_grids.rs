//! Motion planning over a grid. A game marks the cells that are blocked, and asks for a path.

use super::parameters::Target;
use super::path_editing::path_mut;
use super::{Builtin, function};
use crate::collections::{Handle, MpGrids};
use crate::error::Result;
use crate::game::PathPoint;
use crate::geometry::{Point, Size, Vector};
use crate::limits;
use crate::planning::MpGrid;
use crate::runner::Runner;
use crate::value::Heap;
use crate::world::Region;

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("mp_grid_create", mp_grid_create),
        function("mp_grid_destroy", mp_grid_destroy),
        function("mp_grid_clear_all", mp_grid_clear_all),
        function("mp_grid_add_cell", mp_grid_add_cell),
        function("mp_grid_clear_cell", mp_grid_clear_cell),
        function("mp_grid_get_cell", mp_grid_get_cell),
        function("mp_grid_add_rectangle", mp_grid_add_rectangle),
        function("mp_grid_clear_rectangle", mp_grid_clear_rectangle),
        function("mp_grid_add_instances", mp_grid_add_instances),
        function("mp_grid_path", mp_grid_path),
    ]
}

/// Lays a grid of open cells over the room, and gives its number.
fn mp_grid_create(
    grids: &mut MpGrids,
    heap: &mut Heap,
    top_left: Point,
    cells: Size<usize>,
    cell_size: Size<f64>,
) -> Result<usize> {
    let grid = MpGrid::new(top_left, cells, cell_size)?;
    heap.charge(grid.bytes());
    Ok(grids.add(heap, grid))
}

/// Destroys a grid.
fn mp_grid_destroy(grids: &mut MpGrids, id: Handle) {
    grids.remove(id);
}

/// Opens every cell.
fn mp_grid_clear_all(grids: &mut MpGrids, id: Handle) -> Result<()> {
    grids.get_mut(id)?.clear();
    Ok(())
}

/// Blocks the cell in a column and a row.
fn mp_grid_add_cell(grids: &mut MpGrids, id: Handle, cell: Vector<i64>) -> Result<()> {
    grids.get_mut(id)?.set_blocked(cell, true);
    Ok(())
}

/// Opens the cell in a column and a row.
fn mp_grid_clear_cell(grids: &mut MpGrids, id: Handle, cell: Vector<i64>) -> Result<()> {
    grids.get_mut(id)?.set_blocked(cell, false);
    Ok(())
}

/// 0 if a cell is open, and -1 if it is blocked or outside the grid.
fn mp_grid_get_cell(grids: &MpGrids, id: Handle, cell: Vector<i64>) -> Result<i32> {
    let is_open = grids.get(id)?.is_open(cell);
    Ok(if is_open { 0 } else { -1 })
}

/// Blocks the cells that lie over a rectangle of the room.
fn mp_grid_add_rectangle(
    grids: &mut MpGrids,
    id: Handle,
    corner: Point,
    opposite: Point,
) -> Result<()> {
    let grid = grids.get_mut(id)?;
    for cell in grid.cells_between(corner, opposite) {
        grid.set_blocked(cell, true);
    }
    Ok(())
}

/// Opens the cells that lie over a rectangle of the room.
fn mp_grid_clear_rectangle(
    grids: &mut MpGrids,
    id: Handle,
    corner: Point,
    opposite: Point,
) -> Result<()> {
    let grid = grids.get_mut(id)?;
    for cell in grid.cells_between(corner, opposite) {
        grid.set_blocked(cell, false);
    }
    Ok(())
}

/// Blocks the cells that `target` reaches into, by its masks if `is_precise`, or else by its boxes.
fn mp_grid_add_instances(
    runner: &mut Runner,
    id: Handle,
    Target(target): Target,
    is_precise: bool,
) -> Result<()> {
    let grid = runner.collections.mp_grids.get_mut(id)?;

    for slot in runner.world.instances.active(target) {
        let Some(shape) = runner.world.shape(&runner.game, slot) else {
            continue;
        };
        let top_left = Vector::new(shape.bounds.left, shape.bounds.top).to_f64();
        let bottom_right = Vector::new(shape.bounds.right, shape.bounds.bottom).to_f64();

        for cell in grid.cells_between(top_left, bottom_right) {
            let first_pixel = grid.point_in(cell, 0.0);
            let last_pixel = grid.point_in(cell, 1.0) - Point::new(1.0, 1.0);
            if Region::Rectangle(first_pixel, last_pixel).touches(&shape, is_precise) {
                grid.set_blocked(cell, true);
            }
        }
    }
    Ok(())
}

/// Looks for a way through the open cells, and says whether there is one. If there is, the path is
/// made to go from the start, through the middle of each cell between, to the goal.
fn mp_grid_path(
    runner: &mut Runner,
    id: Handle,
    path: i32,
    start: Point,
    goal: Point,
    allow_diagonal: bool,
) -> Result<bool> {
    let grid = runner.collections.mp_grids.get(id)?;
    let way = grid.shortest_way(grid.cell_at(start), grid.cell_at(goal), allow_diagonal);
    let Some(way) = way.filter(|way| way.len() < limits::PATH_POINTS) else {
        return Ok(false);
    };

    let at_full_speed = |Point { x, y }| PathPoint { x, y, speed: 100.0 };
    let mut points = vec![at_full_speed(start)];
    if let [_first, between @ .., _last] = &way[..] {
        for &cell in between {
            points.push(at_full_speed(grid.point_in(cell, 0.5)));
        }
    }
    points.push(at_full_speed(goal));
    runner.heap.charge(size_of_val(&points[..]));

    let path = path_mut(runner, path)?;
    path.points = points;
    path.smooth = false;
    path.closed = false;
    Ok(true)
}
