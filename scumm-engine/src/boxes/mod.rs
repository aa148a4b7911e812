//! Walk boxes: the floor of a room, and the routes across it.

mod quad;
mod scale;

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::actors::FULL_SIZE;
use crate::container::Block;
use crate::geometry::Point;
use crate::resources::point_at;
use quad::Quad;
pub use scale::{ScaleRamp, Scales};

/// A box's number in its room.
pub(crate) type BoxId = u8;

/// Box 0 is a placeholder in every room: an actor in it is in no box.
pub(crate) const NO_BOX: BoxId = 0;

const BOX_BYTES: usize = 20;
const END_OF_ROW: u8 = 0xFF;

/// The bits of a box's flags.
pub(crate) mod flag {
    /// How actors must face here: 1 east or west, 2 north or south, 3 west, 4 east, 5 north, 6 south.
    pub(crate) const FACING: u8 = 0x07;
    /// Actors face west when they walk east.
    pub(crate) const FLIP_X: u8 = 0x08;
    /// Actors face north when they walk south.
    pub(crate) const FLIP_Y: u8 = 0x10;
    /// If closed, it is closed to the player only.
    pub(crate) const PLAYER_ONLY: u8 = 0x20;
    /// Actors keep their scale here, in releases that read the bit so.
    pub(crate) const KEEP_SCALE: u8 = 0x20;
    /// Nobody walks here.
    pub(crate) const CLOSED: u8 = 0x80;
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct WalkBox {
    outline: Quad,
    z_plane: u8,
    flags: u8,
    scale: u16,
}

/// The current room's boxes.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Boxes {
    boxes: Vec<WalkBox>,
    /// `routes[from][to]` is the next box on the way.
    routes: Arc<Vec<Vec<Option<BoxId>>>>,
    /// Directions that scripts have imposed on boxes, as they gave them.
    forced_facings: BTreeMap<BoxId, u16>,
}

/// How to get from one box to its neighbour.
pub(crate) enum Crossing {
    /// Walk to this point on their common edge.
    Via(Point),
    /// The straight line to the goal already passes through that edge.
    Direct,
}

impl Boxes {
    /// Reads a `BOXD` block and the `BOXM` block of its routes.
    pub(crate) fn parse(outlines: Block<'_>, routes: Option<Block<'_>>) -> Self {
        let read = |number: usize| {
            let at = 2 + number * BOX_BYTES;
            let [z_plane, flags] = outlines.word(at + 16)?.to_le_bytes();
            let corners =
                [0, 4, 8, 12].map(|corner| point_at(outlines, at + corner).unwrap_or_default());
            Some(WalkBox {
                outline: Quad(corners),
                z_plane,
                flags,
                scale: outlines.word(at + 18)?,
            })
        };
        let count = outlines.body().first().copied().unwrap_or(0);
        let boxes: Vec<_> = (0..count.into()).map_while(read).collect();
        let routes = parse_routes(routes.map_or(&[], Block::body), boxes.len());
        Boxes {
            boxes,
            routes: Arc::new(routes),
            forced_facings: BTreeMap::new(),
        }
    }

    fn get(&self, id: impl TryInto<usize>) -> Option<&WalkBox> {
        self.boxes.get(id.try_into().ok()?)
    }

    fn get_mut(&mut self, id: i32) -> Option<&mut WalkBox> {
        self.boxes.get_mut(usize::try_from(id).ok()?)
    }

    /// How many boxes there are, counting the placeholder.
    pub(crate) fn count(&self) -> usize {
        self.boxes.len()
    }

    /// The bits of a box's flags.
    pub fn flags(&self, id: BoxId) -> u8 {
        self.get(id).map_or(0, |found| found.flags)
    }

    /// The z-plane that hides actors who stand in a box, or 0.
    pub(crate) fn z_plane(&self, id: BoxId) -> u8 {
        self.get(id).map_or(0, |found| found.z_plane)
    }

    /// Sets a box's flags. A value with one of bits 14 and 15 imposes a direction instead.
    pub fn set_flags(&mut self, id: i32, value: i32) {
        if value & 0xC000 != 0 {
            self.forced_facings.insert(id as BoxId, value as u16);
        } else if let Some(found) = self.get_mut(id) {
            found.flags = value as u8;
        }
    }

    /// The way that an actor who wants to face `degrees` must face in a box with an imposed direction:
    /// that direction (bit 15), or the nearer of it and its opposite (bit 14).
    pub(crate) fn impose_facing(&self, id: BoxId, degrees: i32) -> i32 {
        let Some(&forced) = self.forced_facings.get(&id) else {
            return degrees;
        };
        let axis = i32::from(forced & 0x3FFF);
        if forced & 0x8000 != 0 || (axis - 89..axis + 90).contains(&degrees) {
            axis
        } else {
            axis + 180
        }
    }

    /// Gives a box a fixed scale.
    pub fn set_scale(&mut self, id: i32, scale: i32) {
        if let Some(found) = self.get_mut(id) {
            found.scale = scale as u16;
        }
    }

    /// Makes a box scale actors by their depth, with the ramp in `slot`, counted from 1.
    pub fn set_scale_slot(&mut self, id: i32, slot: i32) {
        self.set_scale(id, slot.wrapping_sub(1) | i32::from(scale::BY_DEPTH));
    }

    pub(crate) fn stored_scale(&self, id: BoxId) -> u16 {
        self.get(id).map_or(FULL_SIZE.into(), |found| found.scale)
    }

    /// Whether a point is in a box.
    pub fn contains(&self, id: i32, point: Point) -> bool {
        id != i32::from(NO_BOX)
            && self
                .get(id)
                .is_some_and(|found| found.outline.contains(point))
    }

    /// The last box that holds a point, looking no further down than an open "player only" box.
    pub fn special_box_at(&self, point: Point) -> Option<BoxId> {
        let searchable =
            |&id: &BoxId| self.flags(id) & (flag::CLOSED | flag::PLAYER_ONLY) != flag::PLAYER_ONLY;
        (0..self.boxes.len() as BoxId)
            .rev()
            .take_while(searchable)
            .find(|&id| self.contains(id.into(), point))
    }

    /// The walkable spot nearest to `wanted`, and its box. The search widens in three rounds, and later
    /// boxes win ties.
    pub(crate) fn nearest(&self, wanted: Point, is_player: bool) -> (Point, BoxId) {
        let is_open =
            |flags: u8| flags & flag::CLOSED == 0 || (flags & flag::PLAYER_ONLY != 0 && !is_player);
        let mut best = (wanted, NO_BOX);
        for reach in [Some(30), Some(80), None] {
            let mut least = 0xFFFF;
            best.1 = NO_BOX;
            for (id, candidate) in self.boxes.iter().enumerate().skip(1).rev() {
                if !is_open(candidate.flags)
                    || reach.is_some_and(|reach| !candidate.outline.is_near(wanted, reach))
                {
                    continue;
                }
                let inside = candidate.outline.contains(wanted);
                let (spot, distance) = if inside {
                    (wanted, 0)
                } else {
                    candidate.outline.nearest_on_outline(wanted)
                };
                if distance < least {
                    (best, least) = ((spot, id as BoxId), distance);
                }
            }
            if reach.is_some_and(|reach| least <= reach * reach) {
                break;
            }
        }
        best
    }

    /// The neighbour of `from` that is on the way to `to`.
    pub(crate) fn next_on_route(&self, from: BoxId, to: BoxId) -> Option<BoxId> {
        let next = self.routes.get(usize::from(from))?.get(usize::from(to))?;
        next.filter(|_| to != NO_BOX)
    }

    /// Where to cross from box `from` into its neighbour `to`, for someone at `start`. In the walk's
    /// last box `goal` is given, and the crossing aims at it.
    pub(crate) fn crossing(
        &self,
        from: BoxId,
        to: BoxId,
        start: Point,
        goal: Option<Point>,
    ) -> Crossing {
        let gate = self
            .get(from)
            .zip(self.get(to))
            .and_then(|(from, to)| from.outline.gate_to(to.outline));
        let Some(gate) = gate else {
            return Crossing::Via(Point::default());
        };
        let view = |point: Point| {
            if gate.upright {
                point
            } else {
                point.transposed()
            }
        };
        let start = view(start);
        let drift = goal
            .map(view)
            .filter(|goal| goal.x != start.x)
            .map_or(0, |goal| {
                let (rise, run) = (
                    (goal.y - start.y).wrapping_mul(gate.x - start.x),
                    goal.x - start.x,
                );
                // The original rounds a drift of less than a pixel upwards, on upright edges only.
                let rounds_up = gate.upright && rise.signum() != run.signum();
                if rise.wrapping_div(run) == 0 && rounds_up {
                    -1
                } else {
                    rise.wrapping_div(run)
                }
            });
        let aim = start.y.wrapping_add(drift);
        match aim.clamp(gate.top, gate.bottom) {
            y if y == aim && goal.is_some() => Crossing::Direct,
            y => Crossing::Via(view(Point::new(gate.x, y))),
        }
    }

    /// Works the routes out again, after scripts have opened or closed boxes (Floyd and Warshall's way).
    pub fn rebuild_routes(&mut self) {
        let is_open = |candidate: &WalkBox| candidate.flags & flag::CLOSED == 0;
        let direct = |from: usize, to: usize| match (&self.boxes[from], &self.boxes[to]) {
            _ if from == to => Some((0u16, to as BoxId)),
            (a, b) if is_open(a) && is_open(b) => {
                a.outline.gate_to(b.outline).map(|_| (1, to as BoxId))
            }
            _ => None,
        };
        let all = 0..self.boxes.len();
        let mut best: Vec<Vec<_>> = all
            .clone()
            .map(|from| all.clone().map(|to| direct(from, to)).collect())
            .collect();
        for via in all.clone() {
            for from in all.clone() {
                let Some((there, first)) = best[from][via] else {
                    continue;
                };
                for to in all.clone() {
                    let Some((onward, _)) = best[via][to] else {
                        continue;
                    };
                    if best[from][to].is_none_or(|(known, _)| there + onward < known) {
                        best[from][to] = Some((there + onward, first));
                    }
                }
            }
        }
        let first_steps = |row: &Vec<Option<(u16, BoxId)>>| {
            row.iter().map(|route| route.map(|route| route.1)).collect()
        };
        self.routes = Arc::new(best.iter().map(first_steps).collect());
    }
}

/// Each box has a row of triples: "for goals from this box to that one, go to this box next".
fn parse_routes(matrix: &[u8], count: usize) -> Vec<Vec<Option<BoxId>>> {
    let mut rest = matrix.strip_prefix(&[END_OF_ROW]).unwrap_or(matrix);
    let mut routes = vec![vec![None; count]; count];
    for row in &mut routes {
        while let &[first @ 0..=254, last, next, ref tail @ ..] = rest {
            row.iter_mut()
                .take(usize::from(last) + 1)
                .skip(first.into())
                .for_each(|step| *step = Some(next));
            rest = tail;
        }
        rest = rest.get(1..).unwrap_or_default();
    }
    routes
}
