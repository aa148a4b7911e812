//! A motion planning grid: cells laid over the room, each open or blocked, and the search for a
//! way through them.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use crate::error::{Result, fail};
use crate::geometry::{Point, Size, Vector};
use crate::limits;

/// A column and a row, which may lie outside the grid.
type Square = Vector<i64>;

/// The steps from a cell to its neighbours. Their order decides between ways of equal length.
const STRAIGHT_STEPS: [Vector<i8>; 4] = [
    Vector { x: -1, y: 0 },
    Vector { x: 1, y: 0 },
    Vector { x: 0, y: -1 },
    Vector { x: 0, y: 1 },
];
const DIAGONAL_STEPS: [Vector<i8>; 4] = [
    Vector { x: -1, y: -1 },
    Vector { x: 1, y: -1 },
    Vector { x: -1, y: 1 },
    Vector { x: 1, y: 1 },
];

/// What the `mp_grid_*` functions work on.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct MpGrid {
    /// Where in the room its top left corner lies.
    origin: Point,
    cell_size: Size<f64>,
    columns: usize,
    /// Row by row.
    blocked: Vec<bool>,
}

impl MpGrid {
    /// A grid whose cells are all open.
    pub fn new(origin: Point, cells: Size<usize>, cell_size: Size<f64>) -> Result<MpGrid> {
        let count = cells.width.saturating_mul(cells.height);
        if count > limits::COLLECTION_VALUES {
            let limit = limits::COLLECTION_VALUES;
            fail!("a grid would have more than the limit of {limit} cells");
        }
        Ok(MpGrid {
            origin,
            cell_size,
            columns: cells.width,
            blocked: vec![false; count],
        })
    }

    pub fn bytes(&self) -> usize {
        self.blocked.len()
    }

    /// The number of columns and rows. A grid with no cells has neither.
    fn size(&self) -> Size<i64> {
        Size {
            width: self.columns.min(self.blocked.len()) as i64,
            height: (self.blocked.len() / self.columns.max(1)) as i64,
        }
    }

    fn index(&self, cell: Square) -> Option<usize> {
        let size = self.size();
        let is_inside = (0..size.width).contains(&cell.x) && (0..size.height).contains(&cell.y);
        is_inside.then(|| (cell.y * size.width + cell.x) as usize)
    }

    /// The index of a cell that is in the grid and not blocked.
    fn open_index(&self, cell: Square) -> Option<usize> {
        self.index(cell).filter(|&index| !self.blocked[index])
    }

    pub fn is_open(&self, cell: Square) -> bool {
        self.open_index(cell).is_some()
    }

    pub fn set_blocked(&mut self, cell: Square, blocked: bool) {
        if let Some(index) = self.index(cell) {
            self.blocked[index] = blocked;
        }
    }

    pub fn clear(&mut self) {
        self.blocked.fill(false);
    }

    /// The cell that lies over a point of the room.
    pub fn cell_at(&self, point: Point) -> Square {
        let offset = point - self.origin;
        let column = (offset.x / self.cell_size.width).floor() as i32;
        let row = (offset.y / self.cell_size.height).floor() as i32;
        Square::new(column.into(), row.into())
    }

    /// The point of the room that lies a share of the way across a cell, and as far down it.
    pub fn point_in(&self, cell: Square, share: f64) -> Point {
        Point {
            x: self.origin.x + (cell.x as f64 + share) * self.cell_size.width,
            y: self.origin.y + (cell.y as f64 + share) * self.cell_size.height,
        }
    }

    /// The cells that lie over a rectangle of the room.
    pub fn cells_between(
        &self,
        corner: Point,
        opposite: Point,
    ) -> impl Iterator<Item = Square> + use<> {
        let span =
            |from: i64, to: i64, length: i64| from.min(to).max(0)..length.min(from.max(to) + 1);

        let corner = self.cell_at(corner);
        let opposite = self.cell_at(opposite);
        let columns = span(corner.x, opposite.x, self.size().width);
        let rows = span(corner.y, opposite.y, self.size().height);
        rows.flat_map(move |y| columns.clone().map(move |x| Square { x, y }))
    }

    /// The cells of a way with the fewest steps, with both of its ends.
    ///
    /// A breadth-first search spreads out from the goal until it reaches the start. Each cell
    /// remembers the step that reached it, so undoing those steps leads from the start to the goal.
    pub fn shortest_way(
        &self,
        start: Square,
        goal: Square,
        allow_diagonal: bool,
    ) -> Option<Vec<Square>> {
        let mut steps = STRAIGHT_STEPS.to_vec();
        if allow_diagonal {
            steps.extend(DIAGONAL_STEPS);
        }

        let start_index = self.open_index(start)?;
        let mut reached_by = vec![None; self.blocked.len()];
        reached_by[self.open_index(goal)?] = Some(Vector::new(0, 0));
        let mut frontier = VecDeque::from([goal]);

        while reached_by[start_index].is_none() {
            let cell = frontier.pop_front()?;
            for &step in &steps {
                let next = cell + step.map(i64::from);
                if let Some(index) = self.open_index(next)
                    && reached_by[index].is_none()
                    && !self.cuts_corner(cell, next)
                {
                    reached_by[index] = Some(step);
                    frontier.push_back(next);
                }
            }
        }

        let mut cell = start;
        let mut way = vec![start];
        while cell != goal {
            cell = cell - reached_by[self.index(cell)?]?.map(i64::from);
            way.push(cell);
        }
        Some(way)
    }

    /// Whether a step between two open neighbours would brush a blocked cell.
    fn cuts_corner(&self, from: Square, to: Square) -> bool {
        !self.is_open(Square::new(to.x, from.y)) || !self.is_open(Square::new(from.x, to.y))
    }
}
