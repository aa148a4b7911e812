//! Motion planning: steps towards a goal, and shortest ways across a grid of obstacles.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::maths::{direction, distance, step};
use super::motion::{plus, solid_or_all};
use super::{Args, Builtin, command, done, function, give};
use crate::error::{Result, fail};
use crate::game::PathPoint;
use crate::limits;
use crate::runner::Runner;
use crate::value::Value;
use crate::world::{Filter, Region};

/// How `mp_potential_step` looks for a way round.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(super) struct Steering {
    most_turn: f64,
    turn_step: f64,
    look_ahead: f64,
    turns_on_the_spot: bool,
}

impl Default for Steering {
    fn default() -> Steering {
        Steering {
            most_turn: 30.0,
            turn_step: 10.0,
            look_ahead: 3.0,
            turns_on_the_spot: true,
        }
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Obstacles {
    origin: [f64; 2],
    cell: [f64; 2],
    columns: usize,
    /// Row by row.
    pub blocked: Vec<bool>,
}

pub(super) static TABLE: &[Builtin] = &[
    function("mp_linear_step", 4, |vm, a| {
        linear_step(vm, a.point(0), a[2], solid_or_all(a.truth(3)))
    }),
    function("mp_linear_step_object", 4, |vm, a| {
        linear_step(vm, a.point(0), a[2], Filter::Target(vm.target(a, 3)))
    }),
    function("mp_potential_step", 4, |vm, a| {
        potential_step(vm, a.point(0), a[2], solid_or_all(a.truth(3)))
    }),
    function("mp_potential_step_object", 4, |vm, a| {
        potential_step(vm, a.point(0), a[2], Filter::Target(vm.target(a, 3)))
    }),
    command("mp_potential_settings", 4, |vm, a| {
        let steering = Steering {
            most_turn: a[0],
            turn_step: a[1],
            look_ahead: a[2],
            turns_on_the_spot: a.truth(3),
        };
        done(vm.surroundings.steering = steering)
    }),
    function("mp_grid_create", 6, |vm, a| {
        let count = a.size(2).saturating_mul(a.size(3));
        if count > limits::COLLECTION_VALUES {
            fail!(
                "a grid would have more than the limit of {} cells",
                limits::COLLECTION_VALUES
            );
        }
        vm.heap.charge(count);
        let grid = Obstacles {
            origin: a.point(0),
            cell: a.point(4),
            columns: a.size(2),
            blocked: vec![false; count],
        };
        give(vm.collections.obstacles.add(&mut vm.heap, grid))
    }),
    command("mp_grid_destroy", 1, |vm, a| {
        done(vm.collections.obstacles.remove(a.handle(0)))
    }),
    command("mp_grid_clear_all", 1, |vm, a| {
        done(grid(vm, a)?.blocked.fill(false))
    }),
    command("mp_grid_add_cell", 3, |vm, a| {
        done(cell(vm, a)?.map(|cell| *cell = true))
    }),
    command("mp_grid_clear_cell", 3, |vm, a| {
        done(cell(vm, a)?.map(|cell| *cell = false))
    }),
    function("mp_grid_get_cell", 3, |vm, a| {
        give(if cell(vm, a)?.is_none_or(|cell| *cell) {
            -1
        } else {
            0
        })
    }),
    command("mp_grid_add_rectangle", 5, |vm, a| fill(vm, a, true)),
    command("mp_grid_clear_rectangle", 5, |vm, a| fill(vm, a, false)),
    command("mp_grid_add_instances", 3, add_instances),
    function("mp_grid_path", 7, find_path),
];

/// Returns whether the instance is at the goal.
pub(super) fn linear_step(
    vm: &mut Runner,
    goal: [f64; 2],
    length: f64,
    whom: Filter,
) -> Result<Value> {
    let here = vm.me().point().to_array();
    let (arrives, heading) = (distance(here, goal) <= length, direction(here, goal));
    let next = if arrives {
        goal
    } else {
        plus(here, step(length, heading))
    };
    give(here == goal || try_step(vm, next, heading, whom) && arrives)
}

fn try_step(vm: &mut Runner, next: [f64; 2], heading: f64, whom: Filter) -> bool {
    let is_free = vm.is_free(next, whom);
    if is_free {
        let me = vm.me_mut();
        me.move_to(next.into());
        me.motion.set_polar(me.motion.speed, heading as f32);
    }
    is_free
}

/// Takes the free heading nearest to the goal's that the instance can turn to.
pub(super) fn potential_step(
    vm: &mut Runner,
    goal: [f64; 2],
    length: f64,
    whom: Filter,
) -> Result<Value> {
    let (here, motion, steering) = (
        vm.me().point().to_array(),
        vm.me().motion,
        vm.surroundings.steering,
    );
    if distance(here, goal) <= length {
        return linear_step(vm, goal, length, whom);
    }
    let turn_step = steering.turn_step.max(1.0);
    let detours = (0..(180.0 / turn_step).ceil() as i32)
        .flat_map(|n| [-n, n])
        .map(|n| f64::from(n) * turn_step);
    for heading in detours.map(|detour| direction(here, goal) + detour) {
        let turn = (heading - f64::from(motion.direction) + 180.0).rem_euclid(360.0) - 180.0;
        if turn.abs() <= steering.most_turn
            && vm.is_free(
                plus(here, step(length * steering.look_ahead, heading)),
                whom,
            )
            && try_step(vm, plus(here, step(length, heading)), heading, whom)
        {
            return give(false);
        }
    }
    if steering.turns_on_the_spot {
        vm.me_mut()
            .motion
            .set_polar(motion.speed, motion.direction + steering.most_turn as f32);
    }
    give(false)
}

fn grid<'a>(vm: &'a mut Runner, a: &Args) -> Result<&'a mut Obstacles> {
    vm.collections.obstacles.first(a)
}

fn cell<'a>(vm: &'a mut Runner, a: &Args) -> Result<Option<&'a mut bool>> {
    let grid = grid(vm, a)?;
    Ok(grid
        .index([a[1] as i64, a[2] as i64])
        .map(|index| &mut grid.blocked[index]))
}

impl Obstacles {
    fn size(&self) -> [i64; 2] {
        [
            self.columns.min(self.blocked.len()) as i64,
            (self.blocked.len() / self.columns.max(1)) as i64,
        ]
    }

    fn index(&self, [x, y]: [i64; 2]) -> Option<usize> {
        let [columns, rows] = self.size();
        ((0..columns).contains(&x) && (0..rows).contains(&y)).then(|| (y * columns + x) as usize)
    }

    fn open(&self, cell: [i64; 2]) -> Option<usize> {
        self.index(cell).filter(|&index| !self.blocked[index])
    }

    fn cell_at(&self, point: [f64; 2]) -> [i64; 2] {
        [0, 1].map(|axis| {
            (((point[axis] - self.origin[axis]) / self.cell[axis]).floor() as i32).into()
        })
    }

    /// The point that lies a share of the way across a cell.
    fn point_in(&self, cell: [i64; 2], share: f64) -> [f64; 2] {
        [0, 1].map(|axis| self.origin[axis] + (cell[axis] as f64 + share) * self.cell[axis])
    }

    fn cells_between(&self, a: [f64; 2], b: [f64; 2]) -> impl Iterator<Item = [i64; 2]> + use<> {
        let (a, b, size) = (self.cell_at(a), self.cell_at(b), self.size());
        let [columns, rows] = [0, 1]
            .map(|axis| a[axis].min(b[axis]).max(0)..(a[axis].max(b[axis]) + 1).min(size[axis]));
        rows.flat_map(move |y| columns.clone().map(move |x| [x, y]))
    }

    /// The cells of a way with the fewest steps, by a search that spreads out from the goal.
    fn way(&self, start: [i64; 2], goal: [i64; 2], diagonally: bool) -> Option<Vec<[i64; 2]>> {
        const STEPS: [[i8; 2]; 8] = [
            [-1, 0],
            [1, 0],
            [0, -1],
            [0, 1],
            [-1, -1],
            [1, -1],
            [-1, 1],
            [1, 1],
        ];
        // For each cell that has been reached, the step that led to it.
        let mut came_by = vec![None; self.blocked.len()];
        came_by[self.open(goal)?] = Some([0, 0]);
        let (mut frontier, start_index) = (VecDeque::from([goal]), self.open(start)?);
        while came_by[start_index].is_none() {
            let [x, y] = frontier.pop_front()?;
            for &step in &STEPS[..if diagonally { 8 } else { 4 }] {
                let next = [x + i64::from(step[0]), y + i64::from(step[1])];
                let cuts_no_corner = self.open([next[0], y]).and(self.open([x, next[1]]));
                if let Some(index) = cuts_no_corner
                    .and(self.open(next))
                    .filter(|&index| came_by[index].is_none())
                {
                    came_by[index] = Some(step);
                    frontier.push_back(next);
                }
            }
        }
        let onward = |&cell: &[i64; 2]| {
            let step = came_by[self.index(cell)?].filter(|_| cell != goal)?;
            Some([cell[0] - i64::from(step[0]), cell[1] - i64::from(step[1])])
        };
        Some(std::iter::successors(Some(start), onward).collect())
    }
}

fn fill(vm: &mut Runner, a: &Args, blocked: bool) -> Result<()> {
    let grid = grid(vm, a)?;
    for cell in grid.cells_between(a.point(1), a.point(3)) {
        grid.index(cell)
            .into_iter()
            .for_each(|index| grid.blocked[index] = blocked);
    }
    Ok(())
}

fn add_instances(vm: &mut Runner, a: &Args) -> Result<()> {
    let (target, grid) = (vm.target(a, 1), vm.collections.obstacles.first(a)?);
    for shape in vm
        .world
        .instances
        .active(target)
        .filter_map(|slot| vm.world.shape(&vm.game, slot))
    {
        for cell in grid.cells_between(
            [shape.bounds.left, shape.bounds.top].map(f64::from),
            [shape.bounds.right, shape.bounds.bottom].map(f64::from),
        ) {
            let area = Region::Rectangle(
                grid.point_in(cell, 0.0).into(),
                grid.point_in(cell, 1.0).map(|edge| edge - 1.0).into(),
            );
            if let Some(index) = grid
                .index(cell)
                .filter(|_| area.touches(&shape, a.truth(2)))
            {
                grid.blocked[index] = true;
            }
        }
    }
    Ok(())
}

/// The path goes from the start, through the middle of each cell between, to the goal.
fn find_path(vm: &mut Runner, a: &Args) -> Result<Value> {
    let (grid, start, goal) = (grid(vm, a)?, a.point(2), a.point(4));
    let way = grid.way(grid.cell_at(start), grid.cell_at(goal), a.truth(6));
    let Some(way) = way.filter(|way| way.len() < limits::PATH_POINTS) else {
        return give(false);
    };
    let between = way
        .iter()
        .skip(1)
        .take(way.len().saturating_sub(2))
        .map(|&cell| grid.point_in(cell, 0.5));
    let points: Vec<_> = [start]
        .into_iter()
        .chain(between)
        .chain([goal])
        .map(|[x, y]| PathPoint { x, y, speed: 100.0 })
        .collect();
    vm.heap.charge(size_of_val(&points[..]));
    let path = vm.path_mut(a.int(1))?;
    (path.points, path.smooth, path.closed) = (points, false, false);
    give(true)
}
