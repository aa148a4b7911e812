//! Actors: who they are, where they stand, and whether they show.
//!
//! An [`Actor`] is plain data. To do something with one takes a little more, such as the room's
//! floor, and an `ActorContext` borrows just that. Its methods are in `context`, `turn` and `walk`.

mod context;
pub(crate) mod draw;
mod turn;
mod walk;

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

pub use crate::boxes::scale::FULL_SIZE;
use crate::boxes::{self, BoxId, Boxes, NO_BOX, Spot};
use crate::costume::{Costume, Puppet};
use crate::draw_errors::DrawErrors;
use crate::geometry::{Point, direction};
pub use crate::ids::ActorId;
use crate::release::Release;
use crate::resources::Resources;
use crate::room::Room;
pub(crate) use context::ActorContext;
use walk::Walk;
pub use walk::moving;

/// What a reset gives an actor.
const DEFAULT_WIDTH: i32 = 24;
const DEFAULT_TALK_COLOR: u8 = 15;
const DEFAULT_TALK_OFFSET: Point = Point::new(0, -80);
const DEFAULT_SPEED: Point = Point::new(8, 2);

/// What a script gives for an axis whose scale is to stay as it is.
const SAME_SCALE: i32 = -1;

/// A character, or anything else that moves or animates in front of the room.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Actor {
    /// The room that it is in, or 0.
    pub room: u8,
    /// Where its feet are.
    pub position: Point,
    /// How far above its feet it is drawn.
    pub elevation: i32,
    /// The way it faces, in degrees.
    pub facing: i32,
    /// Whether it is on stage.
    pub(crate) visible: bool,
    /// Its costume, or 0.
    pub costume: u16,
    /// Its width on the screen, out of [`FULL_SIZE`].
    pub scale_x: u8,
    /// Its height on the screen, out of [`FULL_SIZE`].
    pub(crate) scale_y: u8,
    /// Its box's scale as stored, or what a script last set.
    pub box_scale: u16,
    /// The box that it stands in.
    pub walk_box: BoxId,
    /// What it is doing, as [`moving`] bits.
    pub moving: u8,
    /// Whether it may stand and walk anywhere.
    pub ignores_boxes: bool,
    /// Whether it keeps its facing whatever it is told.
    pub ignores_turns: bool,
    /// The z-plane that hides it, or 0 to take its box's.
    pub force_clip: u8,
    /// Actors of a higher layer are drawn behind.
    pub layer: i32,
    /// How much room others leave it.
    pub width: i32,
    /// The colour of its talk.
    pub talk_color: u8,
    /// Where its talk goes, from its feet.
    pub talk_offset: Point,
    /// What the sentence line calls it.
    pub name: Vec<u8>,
    /// The sounds that its costume can cue.
    pub sounds: [u16; 8],
    /// A script that takes the place of its walking animation, or 0.
    pub walk_script: u16,
    /// A script that takes the place of its talking animation, or 0.
    pub talk_script: u16,
    /// The state of its costume's animation.
    pub puppet: Puppet,
    /// The way that it is turning to face.
    target_facing: i32,
    /// Whether its costume's first animation is still to be started.
    costume_is_new: bool,
    walk: Walk,
}

impl Actor {
    fn new() -> Self {
        let mut actor = Actor {
            facing: direction::SOUTH,
            ..Actor::default()
        };
        actor.reset();
        actor
    }

    /// Back to the defaults, but for its place, facing, costume and name.
    fn reset(&mut self) {
        self.elevation = 0;
        self.width = DEFAULT_WIDTH;
        self.talk_color = DEFAULT_TALK_COLOR;
        self.talk_offset = DEFAULT_TALK_OFFSET;
        self.scale_x = FULL_SIZE;
        self.scale_y = FULL_SIZE;
        self.box_scale = FULL_SIZE.into();
        self.sounds.fill(0);
        self.target_facing = self.facing;
        self.layer = 0;
        self.moving = 0;
        self.walk.speed = DEFAULT_SPEED;
        self.ignores_boxes = false;
        self.ignores_turns = false;
        self.force_clip = 0;
        self.walk_script = 0;
        self.talk_script = 0;
    }

    pub(crate) fn is_in(&self, room: &Room) -> bool {
        self.room == room.number
    }

    /// Where its feet are drawn, which is above where it stands if it has an elevation.
    pub(crate) fn drawn_position(&self) -> Point {
        Point::new(
            self.position.x,
            self.position.y.wrapping_sub(self.elevation),
        )
    }

    /// Its width at its present scale.
    pub fn scaled_width(&self) -> i32 {
        self.width.wrapping_mul(self.scale_x.into()) / i32::from(FULL_SIZE)
    }

    /// Sets how far above its feet it is drawn.
    pub fn set_elevation(&mut self, elevation: i32) {
        let elevation = i32::from(elevation as i16);
        self.puppet.needs_redraw |= self.elevation != elevation;
        self.elevation = elevation;
    }

    /// Sets its scale. An axis given as -1 stays as it is.
    pub fn set_scale(&mut self, x: i32, y: i32) {
        if x != SAME_SCALE {
            self.scale_x = x as u8;
        }
        if y != SAME_SCALE {
            self.scale_y = y as u8;
        }
        self.puppet.needs_redraw = true;
    }

    /// The spot nearest to `wanted` where this actor may stand.
    pub(crate) fn nearest_walkable(&self, wanted: Point, boxes: &Boxes, is_player: bool) -> Spot {
        if self.ignores_boxes {
            return Spot {
                point: wanted,
                walk_box: NO_BOX,
            };
        }
        boxes.nearest(wanted, is_player)
    }

    /// Notes the box that it is in, and takes the scale that the box gives.
    fn enter_box(&mut self, walk_box: BoxId, room: &Room, release: &Release) {
        self.walk_box = walk_box;

        let flags = room.boxes.flags(walk_box);
        let keeps_scale = release.boxes_can_keep_scale && flags & boxes::flag::KEEP_SCALE != 0;
        if !self.ignores_boxes && !keeps_scale {
            self.box_scale = room.boxes.stored_scale(walk_box);
            self.scale_x = room.scales.resolve(self.box_scale, self.position.y);
            self.scale_y = self.scale_x;
        }
    }

    /// Its costume, if it wears one. One that the game lacks is reported.
    fn find_costume<'a>(
        &self,
        data: &'a Resources,
        errors: &mut DrawErrors,
    ) -> Option<Costume<'a>> {
        let number = self.costume;
        if number == 0 {
            return None;
        }
        let costume = Costume::find(data, number);
        if costume.is_none() {
            errors.report(
                "missing costume",
                format_args!("costume {number} is absent or damaged"),
            );
        }
        costume
    }
}

/// Every actor of the game.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Actors(Vec<Actor>);

impl Actors {
    pub(crate) fn new(count: usize) -> Self {
        Actors(vec![Actor::new(); count])
    }

    /// How many there are, counting actor 0.
    pub(crate) fn count(&self) -> usize {
        self.0.len()
    }

    /// Every actor from 1 up. Actor 0 exists, but takes no part in a frame.
    pub(crate) fn ids(&self) -> impl DoubleEndedIterator<Item = ActorId> + use<> {
        (1..self.0.len() as u8).map(ActorId)
    }

    /// The actor numbered `number`, if there is one.
    pub fn id(&self, number: i32) -> Option<ActorId> {
        let number = u8::try_from(number).ok()?;
        (usize::from(number) < self.count()).then_some(ActorId(number))
    }

    /// The same, for an actor that a script relies on.
    pub(crate) fn existing(&self, number: i32) -> Result<ActorId, Fault> {
        let last = self.count() - 1;
        self.id(number)
            .ok_or_else(|| fault!("there is no actor {number}: the last is {last}"))
    }

    /// The sound of the first actor in the room whose costume has cued one. The others' cues are
    /// forgotten.
    pub(crate) fn take_cued_sound(&mut self, room: &Room) -> Option<u16> {
        let first = self
            .ids()
            .find(|&id| self[id].is_in(room) && self[id].puppet.sound_cued)?;
        for id in self.ids() {
            self[id].puppet.sound_cued = false;
        }
        Some(self[first].sounds[0])
    }
}

impl Index<ActorId> for Actors {
    type Output = Actor;

    fn index(&self, id: ActorId) -> &Actor {
        &self.0[usize::from(id.0)]
    }
}

impl IndexMut<ActorId> for Actors {
    fn index_mut(&mut self, id: ActorId) -> &mut Actor {
        &mut self.0[usize::from(id.0)]
    }
}
