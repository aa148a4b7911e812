//! Walking. A walk is a chain of straight legs, one to the edge of each box on the route, and an
//! actor takes one step of a leg in each frame.

use serde::{Deserialize, Serialize};

use super::{Actor, ActorContext};
use crate::boxes::{BoxId, Crossing, NO_BOX, Spot};
use crate::geometry::Point;
use crate::geometry::direction::{self, EAST, NORTH, SOUTH, WEST};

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
/// Velocities are fixed-point numbers, with this many bits for the parts of a pixel.
const FRACTION_BITS: u32 = 16;
/// Scales are out of 255, which the original takes for 256.
const SCALE_BITS: u32 = 8;
/// An actor faces east or west on a leg that is at least this many times wider than tall.
const FLATNESS: i32 = 3;

/// A walk in progress.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Walk {
    /// The most pixels in a step along each axis, at full size.
    pub(super) speed: Point,
    /// Where the walk ends.
    pub(super) goal: Point,
    pub(super) goal_box: BoxId,
    /// The way to face on arriving, or [`direction::ANY`].
    goal_facing: i32,
    leg_start: Point,
    leg_end: Point,
    /// The box that this leg leads into.
    leg_box: BoxId,
    /// A step at full size, in 65536ths of a pixel.
    pub(super) velocity: Point,
    /// The parts of a pixel that earlier steps left over.
    fraction_x: u16,
    fraction_y: u16,
}

/// A leg, as seen along one axis.
struct Axis {
    start: i32,
    end: i32,
    velocity: i32,
}

impl Axis {
    /// Whether someone at `at` has come as far as the leg goes.
    fn is_covered(&self, at: i32) -> bool {
        (at - self.start).abs() >= (self.end - self.start).abs()
    }

    /// Where a step from `at` lands. A smaller actor takes smaller steps.
    fn step(&self, at: i32, fraction: &mut u16, scale: u8) -> i32 {
        let length = (self.velocity >> SCALE_BITS) * i32::from(scale);
        let exact = ((at << FRACTION_BITS) | i32::from(*fraction)).wrapping_add(length);
        *fraction = exact as u16;

        let landing = exact >> FRACTION_BITS;
        let overshoots = (landing - self.start).abs() > (self.end - self.start).abs();
        if overshoots { self.end } else { landing }
    }
}

/// The velocity that covers `distance` at full `speed` along y, and keeps the line straight.
fn velocity_led_by_y(speed: i32, distance: Point) -> Point {
    let mut y = speed << FRACTION_BITS;
    if distance.y < 0 {
        y = y.wrapping_neg();
    }

    let x = y.wrapping_mul(distance.x);
    if distance.y == 0 {
        Point { x, y: 0 }
    } else {
        Point {
            x: x.wrapping_div(distance.y),
            y,
        }
    }
}

impl Actor {
    /// Starts a leg to `end`, as fast as the slower axis allows.
    fn aim(&mut self, end: Point) {
        let distance = Point {
            x: end.x - self.position.x,
            y: end.y - self.position.y,
        };
        let speed = self.walk.speed;
        let mut velocity = velocity_led_by_y(speed.y, distance);
        if (velocity.x >> FRACTION_BITS).abs() > speed.x {
            velocity = velocity_led_by_y(speed.x, distance.transposed()).transposed();
        }

        self.walk.velocity = velocity;
        self.walk.leg_start = self.position;
        self.walk.leg_end = end;
        self.walk.fraction_x = 0;
        self.walk.fraction_y = 0;

        let is_steep = distance.y.abs() * FLATNESS > distance.x.abs();
        self.target_facing = match is_steep {
            true if velocity.y > 0 => SOUTH,
            true => NORTH,
            false if velocity.x > 0 => EAST,
            false => WEST,
        };
    }

    /// Moves one step along the leg, and says whether any of it is left.
    fn stride(&mut self) -> bool {
        let walk = &mut self.walk;
        let across = Axis {
            start: walk.leg_start.x,
            end: walk.leg_end.x,
            velocity: walk.velocity.x,
        };
        let down = Axis {
            start: walk.leg_start.y,
            end: walk.leg_end.y,
            velocity: walk.velocity.y,
        };

        let at = &mut self.position;
        if across.is_covered(at.x) && down.is_covered(at.y) {
            return false;
        }
        at.x = across.step(at.x, &mut walk.fraction_x, self.scale_x);
        at.y = down.step(at.y, &mut walk.fraction_y, self.scale_y);
        *at != walk.leg_end
    }

    /// Whether one of the [`moving`] bits is set.
    fn is(&self, bit: u8) -> bool {
        self.moving & bit != 0
    }
}

impl ActorContext<'_> {
    /// Sends it to the walkable spot nearest to `wanted`, to end facing `degrees`. An actor in
    /// another room is there at once.
    pub(crate) fn walk_to(&mut self, wanted: Point, degrees: i32) {
        let nearest = self.nearest_walkable(wanted).point;
        if !self.is_here() {
            self.actor.position = nearest;
            if degrees != direction::ANY && !self.actor.ignores_turns {
                self.actor.facing = degrees;
            }
            return;
        }

        let goal = self.goal_at(nearest);
        let actor = &mut *self.actor;
        let is_same_walk = actor.walk.goal == goal.point && actor.walk.goal_facing == degrees;
        if actor.ignores_boxes {
            actor.walk_box = NO_BOX;
        } else if actor.moving != 0 && is_same_walk {
            return;
        }

        if actor.position != goal.point {
            actor.walk.goal = goal.point;
            actor.walk.goal_box = goal.walk_box;
            actor.walk.goal_facing = degrees;
            actor.walk.leg_box = actor.walk_box;
            actor.moving = (actor.moving & moving::IN_LEG) | moving::NEW_LEG;
        } else if actor.facing != degrees {
            actor.turn_to(degrees);
        }
    }

    /// A spot on the border of two boxes stays with the box that was the goal before.
    fn goal_at(&self, point: Point) -> Spot {
        let walk_box = self.actor.walk.goal_box;
        if !self.actor.ignores_boxes && self.room.boxes.contains(walk_box.into(), point) {
            Spot { point, walk_box }
        } else {
            self.nearest_walkable(point)
        }
    }

    /// Sends it to stand `gap` pixels to the near side of a point.
    pub(crate) fn walk_beside(&mut self, point: Point, gap: i32) {
        let x = if point.x < self.actor.position.x {
            point.x.wrapping_add(gap)
        } else {
            point.x.wrapping_sub(gap)
        };
        self.walk_to(Point::new(x, point.y), direction::ANY);
    }

    /// Sets the most pixels in its step along each axis. A leg under way begins again.
    pub(crate) fn set_speed(&mut self, speed: Point) {
        if self.actor.walk.speed == speed {
            return;
        }
        self.actor.walk.speed = speed;
        if self.actor.moving != 0 {
            self.begin_leg(self.actor.walk.leg_end);
        }
    }

    /// Ends a walk or a turn, and leaves the animation as it is.
    pub(crate) fn stop_moving(&mut self) {
        if self.actor.walk_script != 0 {
            // A walk script that is inside a cutscene goes on.
            self.threads.stop_script(self.actor.walk_script.into()).ok();
        }
        self.actor.moving = 0;
    }

    /// One frame of its walk or its turn.
    pub(crate) fn advance(&mut self) {
        if self.actor.is(moving::NEW_LEG) {
            self.actor.moving &= !moving::NEW_LEG;
            self.find_leg();
            return;
        }
        if self.actor.is(moving::IN_LEG) && self.step() {
            return;
        }

        if self.actor.is(moving::LAST_LEG) {
            self.arrive();
        } else if self.actor.is(moving::TURNING) {
            self.keep_turning();
        } else {
            self.enter_box(self.actor.walk.leg_box);
            self.actor.moving &= moving::IN_LEG;
            self.find_leg();
        }
    }

    fn arrive(&mut self) {
        self.actor.moving = 0;
        self.enter_box(self.actor.walk.goal_box);
        self.start_animation(self.actor.puppet.stand_frame.into());

        let goal_facing = self.actor.walk.goal_facing;
        if self.actor.target_facing != goal_facing {
            self.actor.turn_to(goal_facing);
        }
    }

    /// Follows the route until it finds a leg with some length to it, and takes the first step.
    fn find_leg(&mut self) {
        let Walk { goal, goal_box, .. } = self.actor.walk;
        if self.actor.walk_box == NO_BOX {
            self.enter_box(goal_box);
            self.actor.walk.leg_box = goal_box;
        }

        // Bounded, since a damaged room's routes can run in a circle.
        let boxes = &self.room.boxes;
        for _ in 0..boxes.count() {
            let here = self.actor.walk_box;
            if here == goal_box {
                break;
            }
            let Some(next) = boxes.next_on_route(here, goal_box) else {
                // There is no way there, so the walk ends in this box.
                self.actor.walk.goal_box = here;
                self.actor.moving |= moving::LAST_LEG;
                return;
            };

            self.actor.walk.leg_box = next;
            let aim = (next == goal_box).then_some(goal);
            let Crossing::Via(gate) = boxes.crossing(here, next, self.actor.position, aim) else {
                break;
            };
            if self.begin_leg(gate) {
                return;
            }
            self.enter_box(next);
        }

        self.actor.moving |= moving::LAST_LEG;
        self.begin_leg(goal);
    }

    /// Takes the first step towards `end`, and says whether there is further to go.
    fn begin_leg(&mut self, end: Point) -> bool {
        if self.actor.position == end {
            return false;
        }
        self.actor.aim(end);
        self.step()
    }

    /// Takes a step, and says whether the leg goes on.
    fn step(&mut self) -> bool {
        let degrees = self.next_facing(true);
        self.actor.puppet.needs_redraw = true;
        let looks_walking = self.actor.puppet.frame == self.actor.puppet.walk_frame;
        let sets_off = !self.actor.is(moving::IN_LEG) && !looks_walking;
        if sets_off || self.actor.facing != degrees {
            self.start_walk_animation(degrees);
        }

        let leg_box = self.actor.walk.leg_box;
        if self.actor.walk_box != leg_box
            && self
                .room
                .boxes
                .contains(leg_box.into(), self.actor.position)
        {
            self.enter_box(leg_box);
        }

        let goes_on = self.actor.stride();
        if goes_on {
            self.actor.moving |= moving::IN_LEG;
        } else {
            self.actor.moving &= !moving::IN_LEG;
        }
        goes_on
    }

    fn start_walk_animation(&mut self, degrees: i32) {
        if self.actor.walk_script == 0 {
            self.set_facing(degrees);
            self.start_animation(self.actor.puppet.walk_frame.into());
        } else {
            let arguments = [self.id.number(), START_WALKING, degrees];
            self.tasks
                .queue_actor_script(self.actor.walk_script, arguments);
        }
    }
}
