//! Placing, dressing, showing and animating one actor.

use std::mem;
use std::ops::RangeInclusive;

use super::{Actor, ActorId};
use crate::boxes::{BoxId, NO_BOX, Spot, flag};
use crate::costume::Costume;
use crate::draw_errors::DrawErrors;
use crate::geometry::{Point, direction};
use crate::objects::{Class, Objects};
use crate::resources::Resources;
use crate::room::Room;
use crate::scripts::Threads;
use crate::tasks::Tasks;

/// The last twelve animation numbers are commands, with a direction in their low two bits.
const TURN: RangeInclusive<i32> = 244..=247;
const FACE_AT_ONCE: RangeInclusive<i32> = 248..=251;
const STOP: RangeInclusive<i32> = 252..=255;

/// The x of the goal of an actor who has none.
const NO_GOAL: i32 = -1;

/// One actor, with what it needs in order to move.
pub(crate) struct ActorContext<'a> {
    pub(crate) id: ActorId,
    pub(crate) actor: &'a mut Actor,
    /// The current room, which need not be the actor's.
    pub(crate) room: &'a Room,
    /// The actor's classes are kept with the objects'.
    pub(crate) objects: &'a Objects,
    pub(crate) data: &'a Resources,
    /// An actor can have a script in place of its walking or talking animation. These two are for
    /// stopping and starting it.
    pub(crate) threads: &'a mut Threads,
    pub(crate) tasks: &'a mut Tasks,
    pub(crate) errors: DrawErrors<'a>,
}

impl<'a> ActorContext<'a> {
    pub(super) fn is_here(&self) -> bool {
        self.actor.is_in(self.room)
    }

    pub(super) fn is_of_class(&self, class: Class) -> bool {
        self.objects.is(self.id.object(), class)
    }

    /// Puts it back to its defaults, but for its place, facing, costume and name.
    pub(crate) fn reset(&mut self) {
        self.stop_moving();
        self.actor.reset();
        self.actor
            .puppet
            .reset_settings(self.data.release.reset_restarts_animation);
    }

    /// Dresses it. If it is on stage, it starts the new costume's first animation.
    pub(crate) fn set_costume(&mut self, costume: u16) {
        let was_visible = self.actor.visible;
        self.hide();

        self.actor.costume = costume;
        self.actor.costume_is_new = true;
        self.actor.puppet.change_costume();

        if was_visible {
            self.show();
        }
    }

    /// Moves it at once, within its room. In the current room it lands on the nearest walkable
    /// spot.
    pub(crate) fn put(&mut self, at: Point) {
        self.actor.position = at;
        self.actor.puppet.needs_redraw = true;

        if !self.is_here() {
            self.hide();
        } else if self.actor.visible {
            self.stand_if_moving();
            self.settle();
        } else {
            self.show();
        }
    }

    /// Takes it off the stage.
    pub(crate) fn hide(&mut self) {
        if self.actor.visible {
            self.stand_if_moving();
            self.actor.visible = false;
            self.actor.puppet.hide();
        }
    }

    /// Brings it onto the stage.
    pub(crate) fn show(&mut self) {
        if self.room.number == 0 || self.actor.visible {
            return;
        }
        self.settle();
        if mem::take(&mut self.actor.costume_is_new) {
            self.start_animation(self.actor.puppet.init_frame.into());
        }
        self.stop_moving();

        self.actor.visible = true;
        self.actor.puppet.needs_redraw = true;
    }

    /// Brings it to rest on the nearest walkable spot, facing as its box demands.
    fn settle(&mut self) {
        let Spot { point, walk_box } = self.nearest_walkable(self.actor.position);
        self.actor.position = point;
        self.actor.walk.goal_box = walk_box;
        self.actor.walk.goal.x = NO_GOAL;
        self.actor.puppet.sound_cued = false;
        self.enter_box(walk_box);
        self.stop_moving();

        if walk_box != NO_BOX && self.room.boxes.flags(walk_box) & flag::FACING != 0 {
            self.actor.turn_to(self.actor.facing);
        }
    }

    pub(super) fn nearest_walkable(&self, wanted: Point) -> Spot {
        let is_player = self.is_of_class(Class::PLAYER);
        self.actor
            .nearest_walkable(wanted, &self.room.boxes, is_player)
    }

    pub(super) fn enter_box(&mut self, walk_box: BoxId) {
        self.actor.enter_box(walk_box, self.room, self.data.release);
    }

    /// Plays an animation, or obeys one of the commands that scripts give in place of one.
    pub(crate) fn animate(&mut self, animation: i32) {
        let degrees = direction::from_code(animation);
        if TURN.contains(&animation) {
            if self.is_here() {
                self.actor.turn_to(degrees);
            }
        } else if FACE_AT_ONCE.contains(&animation) {
            if self.is_here() {
                self.face_at_once(degrees);
            } else {
                self.set_facing(degrees);
            }
        } else if STOP.contains(&animation) {
            if self.is_here() {
                self.stand();
            }
        } else {
            self.start_animation(animation);
        }
    }

    /// Stops it where it is, in its standing pose.
    pub(crate) fn stand(&mut self) {
        self.stop_moving();
        self.start_animation(self.actor.puppet.stand_frame.into());
    }

    fn stand_if_moving(&mut self) {
        if self.actor.moving != 0 {
            self.stand();
        }
    }

    /// Starts one of its costume's animations, if it is in the current room.
    pub(crate) fn start_animation(&mut self, animation: i32) {
        if let Some(costume) = self.costume_if_here() {
            self.actor
                .puppet
                .start(&costume, animation, self.actor.facing);
        }
    }

    pub(super) fn costume_if_here(&mut self) -> Option<Costume<'a>> {
        if !self.is_here() {
            return None;
        }
        self.actor.find_costume(self.data, &mut self.errors)
    }

    /// Starts or stops its mouth, by an animation or by its talk script.
    pub(crate) fn move_mouth(&mut self, open: bool) {
        let puppet = &self.actor.puppet;
        let animation = if open {
            puppet.talk_start_frame
        } else {
            puppet.talk_stop_frame
        };
        if self.id.number() == 0 || !self.is_here() || animation == puppet.frame {
            return;
        }

        match self.actor.talk_script {
            0 => self.start_animation(animation.into()),
            script => {
                let arguments = [self.id.number(), animation.into(), 0];
                self.tasks.queue_actor_script(script, arguments);
            }
        }
    }
}
