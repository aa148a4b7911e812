//! Walk boxes: the floor of a room, as four-cornered figures that share their edges.
//!
//! An actor stands in one box at a time. The box says how large the actor is, what hides it, and
//! which box comes next on the way to any other.

mod quad;
mod routes;
pub(crate) mod scale;

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::container::Block;
use crate::geometry::Point;
use crate::resources::point_at;
pub(crate) use quad::Crossing;
use quad::Quad;
use routes::Routes;
use scale::{BY_DEPTH, FULL_SIZE};
pub use scale::{ScaleRamp, Scales};

/// A box's number in its room.
pub(crate) type BoxId = u8;

/// Box 0 is a placeholder in every room: an actor in it is in no box.
pub(crate) const NO_BOX: BoxId = 0;

/// The layout of a `BOXD` block: a count, and then a record for each box.
mod stored {
    pub(super) const FIRST_BOX: usize = 2;
    pub(super) const BOX_BYTES: usize = 20;
    /// The offsets within a record.
    pub(super) const CORNERS: [usize; 4] = [0, 4, 8, 12];
    pub(super) const Z_PLANE: usize = 16;
    pub(super) const FLAGS: usize = 17;
    pub(super) const SCALE: usize = 18;
}

/// The bits of a box's flags.
pub(crate) mod flag {
    /// How actors must face here: one of the [`facing`](super::facing) rules, or 0.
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

/// The ways in which a box can make actors face, as on a ladder or a narrow ledge.
pub(crate) mod facing {
    pub(crate) const EAST_OR_WEST: u8 = 1;
    pub(crate) const NORTH_OR_SOUTH: u8 = 2;
    pub(crate) const WEST: u8 = 3;
    pub(crate) const EAST: u8 = 4;
    pub(crate) const NORTH: u8 = 5;
    pub(crate) const SOUTH: u8 = 6;
}

/// The parts of a direction that a script imposes on a box.
mod forced {
    /// Actors face that way.
    pub(super) const ONE_WAY: u16 = 0x8000;
    /// Actors face that way or its opposite, whichever is nearer.
    pub(super) const EITHER_WAY: u16 = 0x4000;
    pub(super) const DEGREES: u16 = 0x3FFF;
    /// A script that asks for a box's flags is given the whole direction, if this is its low byte.
    pub(super) const REPORTED: u8 = 0xC0;
}

/// The search for a walkable spot looks within this many pixels, then this many, then everywhere.
const SEARCH_ROUNDS: [Option<i32>; 3] = [Some(30), Some(80), None];
/// It ignores a spot whose squared distance is this or more.
const OUT_OF_REACH: i32 = 0xFFFF;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct WalkBox {
    outline: Quad,
    /// The z-plane that hides actors who stand in it, or 0.
    z_plane: u8,
    flags: u8,
    /// A fixed scale, or with [`BY_DEPTH`] the slot of a ramp.
    scale: u16,
}

impl WalkBox {
    fn read(block: Block<'_>, number: usize) -> Option<Self> {
        let record = stored::FIRST_BOX + number * stored::BOX_BYTES;
        let corner = |offset| point_at(block, record + offset).unwrap_or_default();
        Some(WalkBox {
            outline: Quad(stored::CORNERS.map(corner)),
            z_plane: *block.body().get(record + stored::Z_PLANE)?,
            flags: *block.body().get(record + stored::FLAGS)?,
            scale: block.word(record + stored::SCALE)?,
        })
    }

    fn is_closed(&self) -> bool {
        self.flags & flag::CLOSED != 0
    }

    fn admits(&self, is_player: bool) -> bool {
        !self.is_closed() || (self.flags & flag::PLAYER_ONLY != 0 && !is_player)
    }
}

/// A place to stand, and the box that it is in.
#[derive(Clone, Copy)]
pub(crate) struct Spot {
    pub(crate) point: Point,
    pub(crate) walk_box: BoxId,
}

/// A box, as it is drawn for a person.
pub(crate) struct Outline {
    pub(crate) number: usize,
    pub(crate) corners: [Point; 4],
    pub(crate) is_closed: bool,
}

/// The current room's boxes.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Boxes {
    boxes: Vec<WalkBox>,
    routes: Arc<Routes>,
    /// Directions that scripts have imposed on boxes, as they gave them.
    forced_facings: BTreeMap<BoxId, u16>,
}

impl Boxes {
    /// One of the floors in a `ROOM` block, counted from 0.
    pub(crate) fn in_room(room: Block<'_>, index: usize) -> Option<Self> {
        let outlines = room.children_tagged(b"BOXD").nth(index)?;
        let matrix = room.children_tagged(b"BOXM").nth(index);
        Some(Boxes::parse(outlines, matrix))
    }

    /// Reads a `BOXD` block and the `BOXM` block of its routes.
    pub(crate) fn parse(outlines: Block<'_>, matrix: Option<Block<'_>>) -> Self {
        let count = outlines.body().first().copied().unwrap_or(0);
        let boxes: Vec<WalkBox> = (0..count.into())
            .map_while(|number| WalkBox::read(outlines, number))
            .collect();

        let routes = Routes::parse(matrix.map_or(&[], Block::body), boxes.len());
        Boxes {
            boxes,
            routes: Arc::new(routes),
            forced_facings: BTreeMap::new(),
        }
    }

    /// Every box but the placeholder.
    pub(crate) fn outlines(&self) -> impl Iterator<Item = Outline> {
        let boxes = self.boxes.iter().enumerate().skip(1);
        boxes.map(|(number, walk_box)| Outline {
            number,
            corners: walk_box.outline.0,
            is_closed: walk_box.is_closed(),
        })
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

    /// What a script is told of a box's flags. Sam & Max keeps marks of its own as directions.
    pub fn reported_flags(&self, id: BoxId) -> i32 {
        match self.forced_facings.get(&id) {
            Some(&imposed) if imposed as u8 == forced::REPORTED => imposed.into(),
            _ => self.flags(id).into(),
        }
    }

    /// Becomes another floor of the same room. The directions that scripts have imposed stay.
    pub(crate) fn change_to(&mut self, other: Boxes) {
        self.boxes = other.boxes;
        self.routes = other.routes;
    }

    /// The z-plane that hides actors who stand in a box, or 0.
    pub(crate) fn z_plane(&self, id: BoxId) -> u8 {
        self.get(id).map_or(0, |found| found.z_plane)
    }

    /// Sets a box's flags. A value with one of bits 14 and 15 imposes a direction instead.
    pub fn set_flags(&mut self, id: i32, value: i32) {
        let value = value as u16;
        if value & (forced::ONE_WAY | forced::EITHER_WAY) != 0 {
            self.forced_facings.insert(id as BoxId, value);
        } else if let Some(found) = self.get_mut(id) {
            found.flags = value as u8;
        }
    }

    /// The way that an actor who wants to face `degrees` must face in a box on which a script may
    /// have imposed a direction.
    pub(crate) fn impose_facing(&self, id: BoxId, degrees: i32) -> i32 {
        let Some(&imposed) = self.forced_facings.get(&id) else {
            return degrees;
        };
        let axis = i32::from(imposed & forced::DEGREES);
        let is_nearer = (axis - 89..axis + 90).contains(&degrees);
        if imposed & forced::ONE_WAY != 0 || is_nearer {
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
        self.set_scale(id, slot.wrapping_sub(1) | i32::from(BY_DEPTH));
    }

    /// A box's scale as it is stored, for [`Scales::resolve`].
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
        for id in (0..self.boxes.len() as BoxId).rev() {
            if self.flags(id) & (flag::CLOSED | flag::PLAYER_ONLY) == flag::PLAYER_ONLY {
                break;
            }
            if self.contains(id.into(), point) {
                return Some(id);
            }
        }
        None
    }

    /// The walkable spot nearest to `wanted`. Later boxes win ties.
    pub(crate) fn nearest(&self, wanted: Point, is_player: bool) -> Spot {
        let mut best = Spot {
            point: wanted,
            walk_box: NO_BOX,
        };
        for reach in SEARCH_ROUNDS {
            let mut least = OUT_OF_REACH;
            best.walk_box = NO_BOX;

            for (id, candidate) in self.boxes.iter().enumerate().skip(1).rev() {
                let is_in_reach =
                    reach.is_none_or(|reach| candidate.outline.is_near(wanted, reach));
                if !candidate.admits(is_player) || !is_in_reach {
                    continue;
                }
                let point = candidate.outline.nearest_point(wanted);
                let distance = wanted.squared_distance(point);
                if distance < least {
                    best = Spot {
                        point,
                        walk_box: id as BoxId,
                    };
                    least = distance;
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
        if to == NO_BOX {
            return None;
        }
        self.routes.next(from, to)
    }

    /// Where to cross from box `from` into its neighbour `to`, for someone at `start`. In the
    /// walk's last box `goal` is given, and the crossing aims at it.
    pub(crate) fn crossing(
        &self,
        from: BoxId,
        to: BoxId,
        start: Point,
        goal: Option<Point>,
    ) -> Crossing {
        if let (Some(from), Some(to)) = (self.get(from), self.get(to))
            && let Some(gate) = from.outline.gate_to(to.outline)
        {
            gate.crossing(start, goal)
        } else {
            // A stored route can join boxes that share no edge.
            Crossing::Via(Point::default())
        }
    }

    /// Works the routes out again, after scripts have opened or closed boxes.
    pub fn rebuild_routes(&mut self) {
        let are_neighbours = |from: usize, to: usize| {
            let from = &self.boxes[from];
            let to = &self.boxes[to];
            !from.is_closed() && !to.is_closed() && from.outline.gate_to(to.outline).is_some()
        };
        self.routes = Arc::new(Routes::shortest(self.boxes.len(), are_neighbours));
    }
}
