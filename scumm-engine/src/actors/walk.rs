//! Walking. A walk is a chain of straight legs, one to the edge of each box on the route, and an actor
//! takes one step of a leg in each frame.

use serde::{Deserialize, Serialize};

use super::{Actor, ActorId};
use crate::Engine;
use crate::boxes::{BoxId, Crossing, NO_BOX};
use crate::geometry::Point;
use crate::geometry::direction::{EAST, NORTH, SOUTH, WEST};

/// The bits of [`Actor::moving`]. Scripts read them as one number.
pub mod moving {
    /// A walk has been asked for, and has no leg yet.
    pub(crate) const NEW_LEG: u8 = 1;
    /// Part of the way along a leg.
    pub(crate) const IN_LEG: u8 = 2;
    /// Turning on the spot.
    pub const TURNING: u8 = 4;
    /// The leg ends at the goal.
    pub(crate) const LAST_LEG: u8 = 8;
    /// Set and cleared by scripts to pause a walk. Only later engines obey it.
    pub const PAUSED: u8 = 0x80;
}

/// What a walk script is told when an actor sets off.
const START_WALKING: i32 = 1;

/// A walk in progress.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Walk {
    /// The most pixels in a step along each axis, at full size.
    pub(crate) speed: Point,
    pub(crate) goal: Point,
    pub(crate) goal_box: BoxId,
    /// The way to face on arriving, or -1.
    goal_facing: i32,
    leg_start: Point,
    leg_end: Point,
    /// The box that this leg leads into.
    leg_box: BoxId,
    /// A step at full size, in 65536ths of a pixel.
    pub(crate) velocity: Point,
    /// The parts of a pixel that earlier steps left over.
    fraction: [u16; 2],
}

impl Actor {
    /// Aims at `end`, as fast as the slower axis allows.
    fn aim(&mut self, end: Point) {
        let (dx, dy) = (end.x - self.position.x, end.y - self.position.y);
        // Full speed along one axis, and whatever keeps the line straight along the other.
        let lead_with = |speed: i32, lead: i32, other: i32| {
            let full = if lead < 0 {
                (speed << 16).wrapping_neg()
            } else {
                speed << 16
            };
            let product = full.wrapping_mul(other);
            if lead == 0 {
                (0, product)
            } else {
                (full, product.wrapping_div(lead))
            }
        };
        let (mut y, mut x) = lead_with(self.walk.speed.y, dy, dx);
        if (x >> 16).abs() > self.walk.speed.x {
            (x, y) = lead_with(self.walk.speed.x, dx, dy);
        }
        self.walk.velocity = Point { x, y };
        (self.walk.leg_start, self.walk.leg_end, self.walk.fraction) = (self.position, end, [0; 2]);
        self.target_facing = match dy.abs() * 3 > dx.abs() {
            true if y > 0 => SOUTH,
            true => NORTH,
            false if x > 0 => EAST,
            false => WEST,
        };
    }

    /// Moves one step along the leg, and says whether any of it is left.
    fn stride(&mut self) -> bool {
        let Walk {
            leg_start: start,
            leg_end: end,
            velocity,
            ..
        } = self.walk;
        let at = self.position;
        if (at.x - start.x).abs() >= (end.x - start.x).abs()
            && (at.y - start.y).abs() >= (end.y - start.y).abs()
        {
            return false;
        }
        let along =
            |at: i32, start: i32, end: i32, velocity: i32, scale: u8, fraction: &mut u16| {
                let exact = (at << 16 | i32::from(*fraction))
                    .wrapping_add((velocity >> 8) * i32::from(scale));
                *fraction = exact as u16;
                if ((exact >> 16) - start).abs() > (end - start).abs() {
                    end
                } else {
                    exact >> 16
                }
            };
        let [fraction_x, fraction_y] = &mut self.walk.fraction;
        self.position.x = along(at.x, start.x, end.x, velocity.x, self.scale_x, fraction_x);
        self.position.y = along(at.y, start.y, end.y, velocity.y, self.scale_y, fraction_y);
        self.position != end
    }
}

impl Engine {
    /// Sends an actor to the walkable spot nearest to `wanted`, to end facing `degrees` (-1 for as it
    /// arrives). An actor in another room is there at once.
    pub fn walk_to(&mut self, id: ActorId, wanted: Point, degrees: i32) {
        let (spot, _) = self.nearest_walkable(id, wanted);
        if !self.is_here(id) {
            let actor = &mut self.actors[id];
            actor.position = spot;
            if degrees != -1 && !actor.ignores_turns {
                actor.facing = degrees;
            }
            return;
        }
        // A spot on the border of two boxes stays with the box that was the goal before.
        let old_box = self.actors[id].walk.goal_box;
        let stays =
            !self.actors[id].ignores_boxes && self.room.boxes.contains(old_box.into(), spot);
        let (goal, goal_box) = if stays {
            (spot, old_box)
        } else {
            self.nearest_walkable(id, spot)
        };
        let actor = &mut self.actors[id];
        if actor.ignores_boxes {
            actor.walk_box = NO_BOX;
        } else if actor.moving != 0 && (actor.walk.goal, actor.walk.goal_facing) == (goal, degrees)
        {
            return;
        }
        if actor.position != goal {
            actor.walk = Walk {
                goal,
                goal_box,
                goal_facing: degrees,
                leg_box: actor.walk_box,
                ..actor.walk
            };
            actor.moving = actor.moving & moving::IN_LEG | moving::NEW_LEG;
        } else if actor.facing != degrees {
            self.turn_to(id, degrees);
        }
    }

    /// Sends an actor to stand `gap` pixels to the near side of another, if both are in the room.
    pub fn walk_to_actor(&mut self, id: ActorId, other: ActorId, gap: i32) {
        if self.is_here(id) && self.is_here(other) {
            let Point { x, y } = self.actors[other].position;
            let x = if x < self.actors[id].position.x {
                x.wrapping_add(gap)
            } else {
                x.wrapping_sub(gap)
            };
            self.walk_to(id, Point::new(x, y), -1);
        }
    }

    /// Sets the most pixels in an actor's step along each axis.
    pub fn set_walk_speed(&mut self, id: ActorId, speed: Point) {
        let actor = &mut self.actors[id];
        if std::mem::replace(&mut actor.walk.speed, speed) != speed && actor.moving != 0 {
            self.begin_leg(id, self.actors[id].walk.leg_end);
        }
    }

    /// Ends a walk or a turn, and leaves the animation as it is.
    pub(crate) fn stop_moving(&mut self, id: ActorId) {
        if self.actors[id].walk_script != 0 {
            // A walk script that is inside a cutscene goes on.
            self.stop_script(self.actors[id].walk_script.into()).ok();
        }
        self.actors[id].moving = 0;
    }

    /// One frame of every walk and turn in the room.
    pub(crate) fn walk_actors(&mut self) {
        for id in self.actors.ids() {
            if self.actors[id].moving != 0 && self.is_here(id) {
                self.advance(id);
            }
        }
    }

    fn advance(&mut self, id: ActorId) {
        let is = |engine: &Engine, bit: u8| engine.actors[id].moving & bit != 0;
        if is(self, moving::NEW_LEG) {
            self.actors[id].moving &= !moving::NEW_LEG;
            self.find_leg(id);
        } else if is(self, moving::IN_LEG) && self.step(id) {
            // The leg goes on in the next frame.
        } else if is(self, moving::LAST_LEG) {
            self.arrive(id);
        } else if is(self, moving::TURNING) {
            match self.next_facing(id, false) {
                degrees if degrees == self.actors[id].facing => self.actors[id].moving = 0,
                degrees => self.set_facing(id, degrees),
            }
        } else {
            self.enter_box(id, self.actors[id].walk.leg_box);
            self.actors[id].moving &= moving::IN_LEG;
            self.find_leg(id);
        }
    }

    fn arrive(&mut self, id: ActorId) {
        let Walk {
            goal_box,
            goal_facing,
            ..
        } = self.actors[id].walk;
        self.actors[id].moving = 0;
        self.enter_box(id, goal_box);
        self.start_animation(id, self.actors[id].puppet.stand_frame.into());
        if self.actors[id].target_facing != goal_facing {
            self.turn_to(id, goal_facing);
        }
    }

    /// Follows the route until it finds a leg with some length to it, and takes the first step.
    fn find_leg(&mut self, id: ActorId) {
        let Walk { goal, goal_box, .. } = self.actors[id].walk;
        if self.actors[id].walk_box == NO_BOX {
            self.enter_box(id, goal_box);
            self.actors[id].walk.leg_box = goal_box;
        }
        // Bounded, since a damaged room's routes can run in a circle.
        for _ in 0..self.room.boxes.count() {
            let actor = &mut self.actors[id];
            if actor.walk_box == goal_box {
                break;
            }
            let Some(next) = self.room.boxes.next_on_route(actor.walk_box, goal_box) else {
                actor.walk.goal_box = actor.walk_box;
                actor.moving |= moving::LAST_LEG;
                return;
            };
            actor.walk.leg_box = next;
            match self.room.boxes.crossing(
                actor.walk_box,
                next,
                actor.position,
                (next == goal_box).then_some(goal),
            ) {
                Crossing::Direct => break,
                Crossing::Via(gate) if self.begin_leg(id, gate) => return,
                Crossing::Via(_) => self.enter_box(id, next),
            }
        }
        self.actors[id].moving |= moving::LAST_LEG;
        self.begin_leg(id, goal);
    }

    /// Takes the first step towards `end`, and says whether there is further to go.
    fn begin_leg(&mut self, id: ActorId, end: Point) -> bool {
        if self.actors[id].position == end {
            return false;
        }
        self.actors[id].aim(end);
        self.step(id)
    }

    /// Takes a step, and says whether the leg goes on.
    fn step(&mut self, id: ActorId) -> bool {
        let degrees = self.next_facing(id, true);
        let actor = &mut self.actors[id];
        actor.puppet.needs_redraw = true;
        let sets_off =
            actor.moving & moving::IN_LEG == 0 && actor.puppet.frame != actor.puppet.walk_frame;
        if sets_off || actor.facing != degrees {
            self.start_walk_animation(id, degrees);
        }
        let Actor {
            walk_box,
            position,
            walk: Walk { leg_box, .. },
            ..
        } = self.actors[id];
        if walk_box != leg_box && self.room.boxes.contains(leg_box.into(), position) {
            self.enter_box(id, leg_box);
        }
        let actor = &mut self.actors[id];
        let goes_on = actor.stride();
        actor.moving = if goes_on {
            actor.moving | moving::IN_LEG
        } else {
            actor.moving & !moving::IN_LEG
        };
        goes_on
    }

    fn start_walk_animation(&mut self, id: ActorId, degrees: i32) {
        match self.actors[id].walk_script {
            0 => {
                self.set_facing(id, degrees);
                self.start_animation(id, self.actors[id].puppet.walk_frame.into());
            }
            script => self.queue_actor_script(script, &[id.number(), START_WALKING, degrees]),
        }
    }
}
