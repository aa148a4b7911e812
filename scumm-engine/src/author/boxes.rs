//! Where actors may walk: boxes, their scales, and the table of routes between them.

use super::image::MAX_SIDE;
use super::{Args, Result, words};
use crate::boxes::Boxes;
use crate::container::{Block, block};

/// ScummVM has room for 64 when a script rebuilds the routes, and box 0 is not a real one.
const MAX_BOXES: usize = 63;
const MAX_SLOPES: usize = 4;
const FULL_SIZE: i32 = 255;
/// In a box's scale: the other bits choose one of the room's slopes.
const SLOPE: i32 = 0x8000;
/// Where box 0 lies.
const NOWHERE: i32 = -32000;
const END_OF_ROW: u8 = 0xFF;

type Point = (i32, i32);

#[derive(Clone)]
struct WalkBox {
    /// Clockwise from the top left.
    corners: [Point; 4],
    plane: u8,
    scale: i32,
}

/// A room's boxes, and the settings that the next one will get.
#[derive(Default)]
pub(super) struct Floor {
    boxes: Vec<WalkBox>,
    /// Two scales, each followed by the y at which it holds.
    slopes: Vec<[i32; 4]>,
    scale: Option<i32>,
    pub(crate) plane: u8,
}

impl Floor {
    /// Either one size, or a size at each of two heights.
    pub(crate) fn set_scale(&mut self, args: &mut Args) -> Result<()> {
        let size = |args: &mut Args| args.number("a size", 1..=FULL_SIZE);
        let y =
            |args: &mut Args| args.number("the y at which that size holds", 0..=MAX_SIDE as i32);
        if args.remaining() <= 1 {
            return size(args).map(|size| self.scale = Some(size));
        }
        let slope = [size(args)?, y(args)?, size(args)?, y(args)?];
        if slope[1] == slope[3] {
            return Err("the two sizes need different values of y".into());
        }
        let slot = self
            .slopes
            .iter()
            .position(|&other| other == slope)
            .unwrap_or(self.slopes.len());
        if slot == MAX_SLOPES {
            return Err(format!(
                "a room has at most {MAX_SLOPES} scales that change with y"
            ));
        } else if slot == self.slopes.len() {
            self.slopes.push(slope);
        }
        self.scale = Some(SLOPE | slot as i32);
        Ok(())
    }

    pub(crate) fn add_box(&mut self, args: &mut Args) -> Result<()> {
        let range = || -(MAX_SIDE as i32)..=MAX_SIDE as i32;
        let mut corners = [(0, 0); 4];
        for corner in &mut corners {
            *corner = (
                args.number("a corner's x", range())?,
                args.number("a corner's y", range())?,
            );
        }
        let new = WalkBox {
            corners,
            plane: self.plane,
            scale: self.scale.unwrap_or(FULL_SIZE),
        };
        if !new
            .edges()
            .all(|edge| corners.iter().all(|&corner| side(edge, corner) >= 0))
        {
            return Err("a box must be convex, with its corners in clockwise order".into());
        }
        if let Some(other) = self
            .boxes
            .iter()
            .position(|old| old.shares_a_slant(&new) && !old.joins(&new))
        {
            return Err(format!(
                "this box meets box {} along a slanted edge; actors cross only level or upright ones",
                other + 1
            ));
        }
        if self.boxes.len() == MAX_BOXES {
            return Err(format!("a room has at most {MAX_BOXES} boxes"));
        }
        self.boxes.push(new);
        Ok(())
    }

    /// The blocks `BOXD`, `BOXM` and `SCAL`. A room without boxes is all floor.
    pub(crate) fn encode(&self, width: i32, height: i32) -> Vec<u8> {
        let plain = |corners| WalkBox {
            corners,
            plane: 0,
            scale: FULL_SIZE,
        };
        let mut boxes = vec![plain([(NOWHERE, NOWHERE); 4])];
        boxes.extend_from_slice(&self.boxes);
        if self.boxes.is_empty() {
            boxes.push(plain([
                (0, 0),
                (width - 1, 0),
                (width - 1, height - 1),
                (0, height - 1),
            ]));
        }
        let routes = routes(&boxes);
        let all = || 0..boxes.len() as u8;
        let step = |from, to| {
            if from == to {
                Some(to)
            } else {
                routes.next_on_route(from, to)
            }
        };
        let rows = all().flat_map(|from| row(&all().map(|to| step(from, to)).collect::<Vec<_>>()));
        let matrix = block(b"BOXM", &rows.collect::<Vec<_>>());
        let mut slopes = self.slopes.clone();
        slopes.resize(MAX_SLOPES, [0; 4]);
        [
            outlines(&boxes),
            matrix,
            block(b"SCAL", &words(&slopes.concat())),
        ]
        .concat()
    }
}

/// Positive if the point is on the inner side of a clockwise edge.
fn side((from, to): (Point, Point), point: Point) -> i32 {
    (to.0 - from.0) * (point.1 - from.1) - (to.1 - from.1) * (point.0 - from.0)
}

impl WalkBox {
    fn edges(&self) -> impl Iterator<Item = (Point, Point)> {
        (0..4).map(|at| (self.corners[at], self.corners[(at + 1) % 4]))
    }

    fn shares_a_slant(&self, other: &Self) -> bool {
        let mut slants = self
            .edges()
            .filter(|(from, to)| from.0 != to.0 && from.1 != to.1);
        slants.any(|(from, to)| other.edges().any(|edge| edge == (to, from)))
    }

    /// Whether an actor can step from one to the other.
    fn joins(&self, other: &Self) -> bool {
        routes(&[self.clone(), other.clone()])
            .next_on_route(0, 1)
            .is_some()
    }
}

/// The block `BOXD`.
fn outlines(boxes: &[WalkBox]) -> Vec<u8> {
    let mut body = words(&[boxes.len() as i32]);
    for WalkBox {
        corners,
        plane,
        scale,
    } in boxes
    {
        body.extend(corners.iter().flat_map(|&(x, y)| words(&[x, y])));
        let flags = 0;
        body.extend([*plane, flags]);
        body.extend(words(&[*scale]));
    }
    block(b"BOXD", &body)
}

/// The engine finds the routes, so they are those that a script's `box.rebuild` would give.
fn routes(boxes: &[WalkBox]) -> Boxes {
    let bytes = outlines(boxes);
    let mut floor = Block::at(&bytes, 0)
        .map(|outlines| Boxes::parse(outlines, None))
        .unwrap_or_default();
    floor.rebuild_routes();
    floor
}

/// A row of `BOXM` is triples: to reach any box from this to that, go by that one.
fn row(steps: &[Option<u8>]) -> Vec<u8> {
    let (mut row, mut first) = (Vec::new(), 0);
    for run in steps.chunk_by(|a, b| a == b) {
        let last = first + run.len() as u8 - 1;
        row.extend(run[0].into_iter().flat_map(|step| [first, last, step]));
        first = last + 1;
    }
    row.push(END_OF_ROW);
    row
}
