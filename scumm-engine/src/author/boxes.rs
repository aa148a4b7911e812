//! Where actors may walk: boxes, their scales, and the table of routes between them.

use super::image::MAX_SIDE;
use super::{Args, Result, words};
use crate::boxes::Boxes;
use crate::boxes::scale::{BY_DEPTH, FULL_SIZE, RAMPS_IN_A_ROOM};
use crate::container::{Block, block};
use crate::geometry::Point;

/// ScummVM has room for 64 when a script rebuilds the routes, and box 0 is not a real one.
const MAX_BOXES: usize = 63;
/// Where box 0 lies.
const NOWHERE: Point = Point::new(-32000, -32000);
/// Ends each box's row in `BOXM`.
const END_OF_ROW: u8 = 0xFF;

#[derive(Clone)]
struct WalkBox {
    /// Clockwise from the top left.
    corners: [Point; 4],
    z_plane: u8,
    scale: u16,
}

/// Two sizes, and the y at which each holds.
#[derive(Clone, Copy, Default, PartialEq)]
struct Ramp {
    first_size: i32,
    first_y: i32,
    second_size: i32,
    second_y: i32,
}

/// A room's boxes, and the settings that the next one will get.
#[derive(Default)]
pub(super) struct Floor {
    boxes: Vec<WalkBox>,
    ramps: Vec<Ramp>,
    /// The next box's scale, as it is stored.
    scale: Option<u16>,
    /// The next box's z-plane.
    pub(crate) z_plane: u8,
}

impl Floor {
    /// `.scale`: either one size, or a size at each of two heights.
    pub(crate) fn set_scale(&mut self, args: &mut Args) -> Result<()> {
        let size = |args: &mut Args| args.number::<i32>("a size", 1..=FULL_SIZE.into());
        let y =
            |args: &mut Args| args.number("the y at which that size holds", 0..=MAX_SIDE as i32);
        if args.remaining() <= 1 {
            self.scale = Some(size(args)? as u16);
            return Ok(());
        }

        let ramp = Ramp {
            first_size: size(args)?,
            first_y: y(args)?,
            second_size: size(args)?,
            second_y: y(args)?,
        };
        if ramp.first_y == ramp.second_y {
            return Err("the two sizes need different values of y".into());
        }
        self.scale = Some(BY_DEPTH | self.slot_of(ramp)? as u16);
        Ok(())
    }

    /// A ramp's place among the room's, to which it is added if it is new.
    fn slot_of(&mut self, ramp: Ramp) -> Result<usize> {
        if let Some(slot) = self.ramps.iter().position(|&other| other == ramp) {
            return Ok(slot);
        }
        if self.ramps.len() == RAMPS_IN_A_ROOM {
            return Err(format!(
                "a room has at most {RAMPS_IN_A_ROOM} scales that change with y"
            ));
        }
        self.ramps.push(ramp);
        Ok(self.ramps.len() - 1)
    }

    /// `.box`: four corners.
    pub(crate) fn add_box(&mut self, args: &mut Args) -> Result<()> {
        let mut corners = [Point::default(); 4];
        for corner in &mut corners {
            *corner = args.point("a corner's x", "a corner's y")?;
        }
        let new = WalkBox {
            corners,
            z_plane: self.z_plane,
            scale: self.scale.unwrap_or(FULL_SIZE.into()),
        };

        if !new.is_convex_and_clockwise() {
            return Err("a box must be convex, with its corners in clockwise order".into());
        }
        for (number, old) in (1..).zip(&self.boxes) {
            if old.shares_a_slant(&new) && !old.joins(&new) {
                return Err(format!(
                    "this box meets box {number} along a slanted edge; \
                     actors cross only level or upright ones"
                ));
            }
        }
        if self.boxes.len() == MAX_BOXES {
            return Err(format!("a room has at most {MAX_BOXES} boxes"));
        }
        self.boxes.push(new);
        Ok(())
    }

    /// The blocks `BOXD`, `BOXM` and `SCAL`. A room without boxes is all floor.
    pub(crate) fn encode(&self, width: i32, height: i32) -> Vec<u8> {
        let mut boxes = vec![WalkBox::plain([NOWHERE; 4])];
        boxes.extend_from_slice(&self.boxes);
        if self.boxes.is_empty() {
            let right = width - 1;
            let bottom = height - 1;
            boxes.push(WalkBox::plain([
                Point::new(0, 0),
                Point::new(right, 0),
                Point::new(right, bottom),
                Point::new(0, bottom),
            ]));
        }
        [outlines(&boxes), matrix(&boxes), self.scales()].concat()
    }

    /// The block `SCAL`.
    fn scales(&self) -> Vec<u8> {
        let mut body = Vec::new();
        for slot in 0..RAMPS_IN_A_ROOM {
            let ramp = self.ramps.get(slot).copied().unwrap_or_default();
            body.extend(words(&[
                ramp.first_size,
                ramp.first_y,
                ramp.second_size,
                ramp.second_y,
            ]));
        }
        block(b"SCAL", &body)
    }
}

impl WalkBox {
    fn plain(corners: [Point; 4]) -> Self {
        WalkBox {
            corners,
            z_plane: 0,
            scale: FULL_SIZE.into(),
        }
    }

    /// Each edge's two ends.
    fn edges(&self) -> impl Iterator<Item = (Point, Point)> {
        (0..4).map(|index| (self.corners[index], self.corners[(index + 1) % 4]))
    }

    /// It is if every corner is on the inner side of every edge, as a cross product's sign tells.
    fn is_convex_and_clockwise(&self) -> bool {
        self.edges().all(|(from, to)| {
            self.corners.iter().all(|corner| {
                (to.x - from.x) * (corner.y - from.y) >= (to.y - from.y) * (corner.x - from.x)
            })
        })
    }

    /// Whether two boxes have a whole edge in common that is neither level nor upright.
    fn shares_a_slant(&self, other: &Self) -> bool {
        let mut slants = self
            .edges()
            .filter(|(from, to)| from.x != to.x && from.y != to.y);
        slants.any(|(from, to)| other.edges().any(|edge| edge == (to, from)))
    }

    /// Whether an actor can step from one to the other.
    fn joins(&self, other: &Self) -> bool {
        let pair = [self.clone(), other.clone()];
        routes(&pair).next_on_route(0, 1).is_some()
    }
}

/// The block `BOXD`.
fn outlines(boxes: &[WalkBox]) -> Vec<u8> {
    let mut body = words(&[boxes.len() as i32]);
    for walk_box in boxes {
        for corner in walk_box.corners {
            body.extend(words(&[corner.x, corner.y]));
        }
        let flags = 0;
        body.extend([walk_box.z_plane, flags]);
        body.extend(walk_box.scale.to_le_bytes());
    }
    block(b"BOXD", &body)
}

/// The engine finds the routes, so they are those that a script's `box.rebuild` would give.
fn routes(boxes: &[WalkBox]) -> Boxes {
    let bytes = outlines(boxes);
    let mut floor = match Block::at(&bytes, 0) {
        Some(outlines) => Boxes::parse(outlines, None),
        None => Boxes::default(),
    };
    floor.rebuild_routes();
    floor
}

/// The block `BOXM`.
fn matrix(boxes: &[WalkBox]) -> Vec<u8> {
    let routes = routes(boxes);
    let count = boxes.len() as u8;
    let mut body = Vec::new();
    for from in 0..count {
        let step_towards = |to| {
            if from == to {
                Some(to)
            } else {
                routes.next_on_route(from, to)
            }
        };
        let steps: Vec<Option<u8>> = (0..count).map(step_towards).collect();
        body.extend(row(&steps));
    }
    block(b"BOXM", &body)
}

/// A row of `BOXM` is triples: to reach any box from this to that, go by that one.
fn row(steps: &[Option<u8>]) -> Vec<u8> {
    let mut row = Vec::new();
    let mut first = 0;
    for run in steps.chunk_by(|a, b| a == b) {
        let last = first + run.len() as u8 - 1;
        if let Some(step) = run[0] {
            row.extend([first, last, step]);
        }
        first = last + 1;
    }
    row.push(END_OF_ROW);
    row
}
