//! Actors: who they are, where they stand, and whether they show.

mod turn;
mod walk;

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::Engine;
use crate::boxes::{self, BoxId, NO_BOX};
use crate::costume::Puppet;
use crate::geometry::{Point, direction};
use crate::objects::{Class, ObjectId};
use crate::variables::system;
use walk::Walk;
pub use walk::moving;

/// The scale at which a costume is drawn as it is stored.
pub const FULL_SIZE: u8 = 255;

/// An actor that exists. [`Engine::actor_id`] makes one from a script's number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ActorId(pub(crate) u8);

impl ActorId {
    /// The number that scripts use.
    pub fn number(self) -> i32 {
        self.0.into()
    }

    /// Actors are also the first objects, and keep their classes there.
    pub(crate) fn object(self) -> ObjectId {
        ObjectId(self.0.into())
    }
}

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
    target_facing: i32,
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
        self.width = 24;
        self.talk_color = 15;
        self.talk_offset = Point::new(0, -80);
        (self.scale_x, self.scale_y, self.box_scale) = (FULL_SIZE, FULL_SIZE, FULL_SIZE.into());
        self.sounds = [0; 8];
        self.target_facing = self.facing;
        self.layer = 0;
        self.moving = 0;
        self.walk.speed = Point::new(8, 2);
        (self.ignores_boxes, self.ignores_turns, self.force_clip) = (false, false, 0);
        (self.walk_script, self.talk_script) = (0, 0);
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
        for (scale, new) in [(&mut self.scale_x, x), (&mut self.scale_y, y)] {
            if new != -1 {
                *scale = new as u8;
            }
        }
        self.puppet.needs_redraw = true;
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
        u8::try_from(number)
            .ok()
            .filter(|&n| usize::from(n) < self.0.len())
            .map(ActorId)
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

impl Engine {
    /// The actor numbered `number`.
    pub fn actor_id(&self, number: i32) -> Result<ActorId, Fault> {
        let last = self.actors.count() - 1;
        self.actors
            .id(number)
            .ok_or_else(|| fault!("there is no actor {number}: the last is {last}"))
    }

    /// The actor that the player controls.
    pub(crate) fn ego(&self) -> Result<ActorId, Fault> {
        self.actor_id(self.vars[system::EGO])
    }

    /// Whether an actor is in the current room.
    pub fn is_here(&self, id: ActorId) -> bool {
        self.actors[id].room == self.room.number
    }

    /// Puts an actor back to its defaults, but for its place, facing, costume and name.
    pub fn reset_actor(&mut self, id: ActorId) {
        self.stop_moving(id);
        let restart = self.traits().reset_restarts_animation;
        self.actors[id].reset();
        self.actors[id].puppet.reset_settings(restart);
        self.objects.clear_classes(id.object()).ok();
    }

    /// Dresses an actor. One who is on stage starts the new costume's first animation.
    pub fn set_costume(&mut self, id: ActorId, costume: i32) {
        let was_visible = self.actors[id].visible;
        self.hide_actor(id);
        let actor = &mut self.actors[id];
        actor.costume = costume as u16;
        actor.costume_is_new = true;
        actor.puppet.change_costume();
        if was_visible {
            self.show_actor(id);
        }
    }

    /// Frees an actor from the walk boxes, or binds it to them again.
    pub fn set_ignores_boxes(&mut self, id: ActorId, ignores: bool) {
        let actor = &mut self.actors[id];
        (actor.ignores_boxes, actor.force_clip) = (ignores, 0);
        if self.is_here(id) {
            self.put_actor(id, self.actors[id].position, self.room.number);
        }
    }

    /// Moves an actor at once. In the current room it lands on the nearest walkable spot.
    pub fn put_actor(&mut self, id: ActorId, at: Point, room: u8) {
        self.set_actor_room(id, room);
        self.actors[id].position = at;
        self.actors[id].puppet.needs_redraw = true;
        self.room.ego_placed |= self.vars[system::EGO] == id.number();
        match (self.actors[id].visible, self.is_here(id)) {
            (true, true) => {
                self.stand_if_moving(id);
                self.settle(id);
            }
            (true, false) => self.hide_actor(id),
            (false, true) => self.show_actor(id),
            (false, false) => {}
        }
    }

    /// Changes an actor's room without showing or hiding it. One who leaves stops talking.
    pub fn set_actor_room(&mut self, id: ActorId, room: u8) {
        if self.actors[id].visible
            && room != self.room.number
            && self.vars[system::TALK_ACTOR] == id.number()
        {
            self.stop_talk();
        }
        self.actors[id].room = room;
    }

    /// Plays an animation. The last twelve numbers are commands instead: four to turn, four to face at
    /// once, and four to stop, each with a direction in its low two bits.
    pub fn animate_actor(&mut self, id: ActorId, animation: i32) {
        let degrees = direction::from_code(animation);
        let here = self.is_here(id);
        match animation {
            244..=247 if here => self.turn_to(id, degrees),
            248..=251 if here => self.face_at_once(id, degrees),
            248..=251 => self.set_facing(id, degrees),
            252..=255 if here => self.stand(id),
            244..=255 => {}
            _ => self.start_animation(id, animation),
        }
    }

    /// Stops an actor where it is, in its standing pose.
    pub fn stand(&mut self, id: ActorId) {
        self.stop_moving(id);
        self.start_animation(id, self.actors[id].puppet.stand_frame.into());
    }

    fn stand_if_moving(&mut self, id: ActorId) {
        if self.actors[id].moving != 0 {
            self.stand(id);
        }
    }

    pub(crate) fn hide_actor(&mut self, id: ActorId) {
        if self.actors[id].visible {
            self.stand_if_moving(id);
            self.actors[id].visible = false;
            self.actors[id].puppet.hide();
        }
    }

    pub(crate) fn show_actor(&mut self, id: ActorId) {
        if self.room.number == 0 || self.actors[id].visible {
            return;
        }
        self.settle(id);
        if std::mem::take(&mut self.actors[id].costume_is_new) {
            self.start_animation(id, self.actors[id].puppet.init_frame.into());
        }
        self.stop_moving(id);
        self.actors[id].visible = true;
        self.actors[id].puppet.needs_redraw = true;
    }

    /// Brings an actor to rest on the nearest walkable spot, facing as its box demands.
    fn settle(&mut self, id: ActorId) {
        let (at, walk_box) = self.nearest_walkable(id, self.actors[id].position);
        let actor = &mut self.actors[id];
        actor.position = at;
        actor.walk.goal_box = walk_box;
        actor.walk.goal.x = -1;
        actor.puppet.forget_sound_cue();
        self.enter_box(id, walk_box);
        self.stop_moving(id);
        if walk_box != NO_BOX && self.room.boxes.flags(walk_box) & boxes::flag::FACING != 0 {
            self.turn_to(id, self.actors[id].facing);
        }
    }

    /// The spot nearest to `wanted` where this actor may stand, and its box.
    pub(crate) fn nearest_walkable(&self, id: ActorId, wanted: Point) -> (Point, BoxId) {
        if self.actors[id].ignores_boxes {
            return (wanted, NO_BOX);
        }
        self.room
            .boxes
            .nearest(wanted, self.objects.is(id.object(), Class::PLAYER))
    }

    /// Notes an actor's box, and scales the actor as that box says.
    pub(crate) fn enter_box(&mut self, id: ActorId, walk_box: BoxId) {
        let keeps_scale = self.traits().boxes_can_keep_scale
            && self.room.boxes.flags(walk_box) & boxes::flag::KEEP_SCALE != 0;
        let actor = &mut self.actors[id];
        actor.walk_box = walk_box;
        if !actor.ignores_boxes && !keeps_scale {
            actor.box_scale = self.room.boxes.stored_scale(walk_box);
            actor.scale_x = self.room.scales.resolve(actor.box_scale, actor.position.y);
            actor.scale_y = actor.scale_x;
        }
    }
}
