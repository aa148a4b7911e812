//! `ds_grid`. Most of its functions are one action over one area, a rectangle or a disk.

use serde::{Deserialize, Serialize};

use super::super::{Args, Builtin, command, done, function, give};
use super::{grow, sort_order};
use crate::arithmetic::{Operator, ResultType, calculate};
use crate::error::Result;
use crate::runner::Runner;
use crate::value::{Heap, Value};

#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(super) struct Grid {
    pub width: usize,
    pub height: usize,
    /// Row by row.
    pub cells: Vec<Value>,
}

impl Grid {
    pub fn new(heap: &mut Heap, width: usize, height: usize) -> Result<Grid> {
        let count = width.saturating_mul(height);
        grow(heap, count.max(width).max(height), count)?;
        Ok(Grid {
            width,
            height,
            cells: vec![Value::ZERO; count],
        })
    }

    fn cell(&self, x: usize, y: usize) -> Option<usize> {
        (x < self.width && y < self.height)
            .then(|| y.checked_mul(self.width)?.checked_add(x))?
            .filter(|&cell| cell < self.cells.len())
    }

    /// The cells between two corners, column by column.
    fn between(&self, a: [f64; 2], b: [f64; 2]) -> impl Iterator<Item = [usize; 2]> + use<> {
        let span = |axis: usize, length: usize| {
            a[axis].min(b[axis]) as usize
                ..((a[axis].max(b[axis]).floor() + 1.0) as usize)
                    .min(length)
                    .min(self.cells.len())
        };
        let (columns, rows) = (span(0, self.width), span(1, self.height));
        columns.flat_map(move |x| rows.clone().map(move |y| [x, y]))
    }
}

/// Which cells the arguments after the grid's number mean. The discriminant is how many those are.
#[derive(Clone, Copy)]
enum Area {
    Cell = 2,
    Disk = 3,
    Region = 4,
}
use Area::*;

const SET: Option<Operator> = None;
const ADD: Option<Operator> = Some(Operator::Add);
const MULTIPLY: Option<Operator> = Some(Operator::Mul);

pub(super) static TABLE: &[Builtin] = &[
    function("ds_grid_create", 2, |vm, a| {
        let grid = Grid::new(&mut vm.heap, a.size(0), a.size(1))?;
        give(vm.collections.grids.add(&mut vm.heap, grid))
    }),
    command("ds_grid_destroy", 1, |vm, a| {
        done(vm.collections.grids.remove(a.handle(0)))
    }),
    function("ds_grid_width", 1, |vm, a| give(grid(vm, a)?.width)),
    function("ds_grid_height", 1, |vm, a| give(grid(vm, a)?.height)),
    command("ds_grid_clear", 2, |vm, a| {
        done(grid(vm, a)?.cells.fill(a.value(1)))
    }),
    command("ds_grid_copy", 2, |vm, a| {
        let copy = vm.collections.grids.nth(a, 1)?.clone();
        grow(&mut vm.heap, 0, copy.cells.len())?;
        done(*grid(vm, a)? = copy)
    }),
    command("ds_grid_resize", 3, resize),
    command("ds_grid_shuffle", 1, |vm, a| {
        done(
            vm.world
                .random
                .shuffle(&mut vm.collections.grids.first(a)?.cells),
        )
    }),
    command("ds_grid_sort", 3, sort),
    function("ds_grid_get", 3, |vm, a| {
        give(cell(vm, a)?.map_or(Value::UNDEFINED, |cell| *cell))
    }),
    function("ds_grid_set ds_grid_set_pre", 4, |vm, a| {
        set(vm, a).map(|_| a.value(3))
    }),
    function("ds_grid_set_post", 4, set),
    command("ds_grid_add", 4, |vm, a| change(vm, a, Cell, ADD)),
    command("ds_grid_multiply", 4, |vm, a| change(vm, a, Cell, MULTIPLY)),
    command("ds_grid_set_region", 6, |vm, a| change(vm, a, Region, SET)),
    command("ds_grid_add_region", 6, |vm, a| change(vm, a, Region, ADD)),
    command("ds_grid_multiply_region", 6, |vm, a| {
        change(vm, a, Region, MULTIPLY)
    }),
    command("ds_grid_set_disk", 5, |vm, a| change(vm, a, Disk, SET)),
    command("ds_grid_add_disk", 5, |vm, a| change(vm, a, Disk, ADD)),
    command("ds_grid_multiply_disk", 5, |vm, a| {
        change(vm, a, Disk, MULTIPLY)
    }),
    command("ds_grid_set_grid_region", 8, |vm, a| paste(vm, a, SET)),
    command("ds_grid_add_grid_region", 8, |vm, a| paste(vm, a, ADD)),
    command("ds_grid_multiply_grid_region", 8, |vm, a| {
        paste(vm, a, MULTIPLY)
    }),
    function("ds_grid_get_sum", 5, |vm, a| measure(vm, a, Region, sum)),
    function("ds_grid_get_max", 5, |vm, a| measure(vm, a, Region, max)),
    function("ds_grid_get_min", 5, |vm, a| measure(vm, a, Region, min)),
    function("ds_grid_get_mean", 5, |vm, a| measure(vm, a, Region, mean)),
    function("ds_grid_get_disk_sum", 4, |vm, a| measure(vm, a, Disk, sum)),
    function("ds_grid_get_disk_max", 4, |vm, a| measure(vm, a, Disk, max)),
    function("ds_grid_get_disk_min", 4, |vm, a| measure(vm, a, Disk, min)),
    function("ds_grid_get_disk_mean", 4, |vm, a| {
        measure(vm, a, Disk, mean)
    }),
    function("ds_grid_value_exists", 6, |vm, a| {
        give(search(vm, a, Region)?[0] >= 0)
    }),
    function("ds_grid_value_x", 6, |vm, a| {
        give(search(vm, a, Region)?[0])
    }),
    function("ds_grid_value_y", 6, |vm, a| {
        give(search(vm, a, Region)?[1])
    }),
    function("ds_grid_value_disk_exists", 5, |vm, a| {
        give(search(vm, a, Disk)?[0] >= 0)
    }),
    function("ds_grid_value_disk_x", 5, |vm, a| {
        give(search(vm, a, Disk)?[0])
    }),
    function("ds_grid_value_disk_y", 5, |vm, a| {
        give(search(vm, a, Disk)?[1])
    }),
];

fn grid<'a>(vm: &'a mut Runner, a: &Args) -> Result<&'a mut Grid> {
    vm.collections.grids.first(a)
}

fn cell<'a>(vm: &'a mut Runner, a: &Args) -> Result<Option<&'a mut Value>> {
    let grid = grid(vm, a)?;
    Ok(grid
        .cell(a.position(1), a.position(2))
        .map(|cell| &mut grid.cells[cell]))
}

/// Returns the old value.
fn set(vm: &mut Runner, a: &Args) -> Result<Value> {
    give(cell(vm, a)?.map_or(Value::UNDEFINED, |cell| std::mem::replace(cell, a.value(3))))
}

/// The area's cells, each with its value.
fn covered(vm: &mut Runner, a: &Args, area: Area) -> Result<Vec<([usize; 2], Value)>> {
    let (grid, centre) = (grid(vm, a)?, a.point(1));
    let corners = match area {
        Cell => [centre, centre],
        Disk => [centre.map(|it| it - a[3]), centre.map(|it| it + a[3])],
        Region => [centre, a.point(3)],
    };
    let in_disk =
        |at: &[usize; 2]| super::super::maths::distance(at.map(|it| it as f64), centre) <= a[3];
    let cells = grid
        .between(corners[0], corners[1])
        .filter(|at| !matches!(area, Disk) || in_disk(at));
    Ok(cells
        .filter_map(|[x, y]| Some(([x, y], grid.cells[grid.cell(x, y)?])))
        .collect())
}

/// Stores `value` in a cell, or combines it with what is there. A number and a string do not combine.
fn combine(
    vm: &mut Runner,
    a: &Args,
    [x, y]: [usize; 2],
    operator: Option<Operator>,
    value: Value,
) -> Result<()> {
    let Some(cell) = grid(vm, a)?.cell(x, y) else {
        return Ok(());
    };
    let old = grid(vm, a)?.cells[cell];
    let new = match operator {
        Some(operator) if old.is_number() && value.is_number() => {
            calculate(vm, operator, old, value, ResultType::ANY)?
        }
        Some(Operator::Add) if old.is_string() && value.is_string() => {
            calculate(vm, Operator::Add, old, value, ResultType::ANY)?
        }
        Some(Operator::Mul) => old,
        _ => value,
    };
    done(grid(vm, a)?.cells[cell] = new)
}

fn change(vm: &mut Runner, a: &Args, area: Area, operator: Option<Operator>) -> Result<()> {
    covered(vm, a, area)?
        .into_iter()
        .try_for_each(|(at, _)| combine(vm, a, at, operator, a.value(1 + area as usize)))
}

/// From a region of the second grid to a place in the first.
fn paste(vm: &mut Runner, a: &Args, operator: Option<Operator>) -> Result<()> {
    let source = Args::new(a.values_from(1).iter().copied(), &vm.heap);
    let shift = [0, 1].map(|axis| a[6 + axis].trunc() - a[2 + axis].min(a[4 + axis]).trunc());
    for (from, value) in covered(vm, &source, Region)? {
        let to = [0, 1].map(|axis| from[axis] as f64 + shift[axis]);
        if to[0] >= 0.0 && to[1] >= 0.0 {
            combine(vm, a, to.map(|it| it as usize), operator, value)?;
        }
    }
    Ok(())
}

fn sum(numbers: &[f64]) -> f64 {
    numbers.iter().sum::<f64>() + 0.0
}

fn max(numbers: &[f64]) -> f64 {
    numbers.iter().copied().reduce(f64::max).unwrap_or(0.0)
}

fn min(numbers: &[f64]) -> f64 {
    numbers.iter().copied().reduce(f64::min).unwrap_or(0.0)
}

fn mean(numbers: &[f64]) -> f64 {
    sum(numbers) / numbers.len().max(1) as f64
}

fn measure(vm: &mut Runner, a: &Args, area: Area, of: fn(&[f64]) -> f64) -> Result<Value> {
    give(of(&covered(vm, a, area)?
        .into_iter()
        .filter_map(|(_, value)| vm.heap.real(value))
        .collect::<Vec<_>>()))
}

fn search(vm: &mut Runner, a: &Args, area: Area) -> Result<[i32; 2]> {
    let found = covered(vm, a, area)?
        .into_iter()
        .find(|&(_, value)| vm.equal(value, a.value(1 + area as usize)));
    Ok(found.map_or([-1; 2], |(at, _)| at.map(|it| it as i32)))
}

fn resize(vm: &mut Runner, a: &Args) -> Result<()> {
    let mut new = Grid::new(&mut vm.heap, a.size(1), a.size(2))?;
    let old = grid(vm, a)?;
    for [x, y] in old.between([0.0; 2], a.point(1)) {
        if let (Some(from), Some(to)) = (old.cell(x, y), new.cell(x, y)) {
            new.cells[to] = old.cells[from];
        }
    }
    done(*old = new)
}

/// Sorts the rows by one column.
fn sort(vm: &mut Runner, a: &Args) -> Result<()> {
    let (grid, column) = (vm.collections.grids.first(a)?, a.position(1));
    if column < grid.width {
        let mut rows: Vec<_> = grid.cells.chunks_exact(grid.width).collect();
        let order = |x: &[Value], y: &[Value]| sort_order(&vm.heap, x[column], y[column]);
        rows.sort_by(|x, y| if a.truth(2) { order(x, y) } else { order(y, x) });
        grid.cells = rows.concat();
    }
    Ok(())
}
