//! The events that an object can answer.

use serde::{Deserialize, Serialize};

/// A type of event and a number within it, as `event_type` and `event_number` report them.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Event {
    /// One of the constants in [`kind`].
    pub kind: u8,
    /// Which alarm, which key, which object to collide with, and so on.
    pub number: i32,
}

/// The types of event. An object's record has one list of handlers for each.
pub mod kind {
    /// An instance has been made.
    pub const CREATE: u8 = 0;
    /// An instance is being destroyed.
    pub const DESTROY: u8 = 1;
    /// An alarm has counted down. The number says which.
    pub const ALARM: u8 = 2;
    /// The three events of every step.
    pub const STEP: u8 = 3;
    /// Two instances touch. The number is the other's object.
    pub const COLLISION: u8 = 4;
    /// A key is down. The number is its code.
    pub const KEY_HELD: u8 = 5;
    /// The mouse's buttons, and its entering and leaving an instance.
    pub const MOUSE: u8 = 6;
    /// Whatever has no type of its own.
    pub const OTHER: u8 = 7;
    /// The stages of drawing a frame.
    pub const DRAW: u8 = 8;
    /// A key has gone down. The number is its code.
    pub const KEY_PRESS: u8 = 9;
    /// A key has come up. The number is its code.
    pub const KEY_RELEASE: u8 = 10;
    /// An instance goes away, for whatever reason.
    pub const CLEAN_UP: u8 = 12;
    /// An instance is about to get its Create event.
    pub const PRE_CREATE: u8 = 14;

    /// How many types there are, counting two that this runner never sends.
    pub const COUNT: u8 = 15;
}

impl Event {
    /// The instance has been made.
    pub const CREATE: Event = Event::new(kind::CREATE, 0);
    /// The instance is being destroyed.
    pub const DESTROY: Event = Event::new(kind::DESTROY, 0);
    /// The instance has been destroyed, or is left behind in a room.
    pub const CLEAN_UP: Event = Event::new(kind::CLEAN_UP, 0);
    /// Comes before Create.
    pub const PRE_CREATE: Event = Event::new(kind::PRE_CREATE, 0);

    /// Comes in every step, just before instances move.
    pub const STEP: Event = Event::new(kind::STEP, 0);
    /// Comes first in every step.
    pub const BEGIN_STEP: Event = Event::new(kind::STEP, 1);
    /// Comes in every step, after the collisions.
    pub const END_STEP: Event = Event::new(kind::STEP, 2);

    /// The instance has left the room.
    pub const OUTSIDE_ROOM: Event = Event::new(kind::OTHER, 0);
    /// The instance is not wholly inside the room.
    pub const BOUNDARY: Event = Event::new(kind::OTHER, 1);
    /// The first room has been set up.
    pub const GAME_START: Event = Event::new(kind::OTHER, 2);
    /// The game ends or restarts.
    pub const GAME_END: Event = Event::new(kind::OTHER, 3);
    /// A room has been set up.
    pub const ROOM_START: Event = Event::new(kind::OTHER, 4);
    /// The room is about to be left.
    pub const ROOM_END: Event = Event::new(kind::OTHER, 5);
    /// `lives` has fallen to 0.
    pub const NO_MORE_LIVES: Event = Event::new(kind::OTHER, 6);
    /// The sprite has shown its last image.
    pub const ANIMATION_END: Event = Event::new(kind::OTHER, 7);
    /// The instance has reached an end of its path.
    pub const PATH_END: Event = Event::new(kind::OTHER, 8);
    /// `health` has fallen to 0.
    pub const NO_MORE_HEALTH: Event = Event::new(kind::OTHER, 9);
    /// The first of 16 events that only `event_user` sends.
    pub const USER: Event = Event::new(kind::OTHER, 10);
    /// The instance has left view 0. Those for the other views follow.
    pub const OUTSIDE_VIEW: Event = Event::new(kind::OTHER, 40);
    /// The instance is not wholly inside view 0. Those for the other views follow.
    pub const VIEW_BOUNDARY: Event = Event::new(kind::OTHER, 50);

    /// Draws the instance, once for each view.
    pub const DRAW: Event = Event::new(kind::DRAW, 0);
    /// Draws on top of the views.
    pub const DRAW_GUI: Event = Event::new(kind::DRAW, 64);
    /// Comes before any instance's Draw.
    pub const DRAW_BEGIN: Event = Event::new(kind::DRAW, 72);
    /// Comes after every instance's Draw.
    pub const DRAW_END: Event = Event::new(kind::DRAW, 73);
    /// Comes before any instance's Draw GUI.
    pub const GUI_BEGIN: Event = Event::new(kind::DRAW, 74);
    /// Comes after every instance's Draw GUI.
    pub const GUI_END: Event = Event::new(kind::DRAW, 75);
    /// Comes before the first view is drawn.
    pub const PRE_DRAW: Event = Event::new(kind::DRAW, 76);
    /// Comes after the last view is drawn.
    pub const POST_DRAW: Event = Event::new(kind::DRAW, 77);

    /// An event from its type and its number.
    pub const fn new(kind: u8, number: i32) -> Event {
        Event { kind, number }
    }

    /// The collision with instances of an object.
    pub const fn collision(object: i32) -> Event {
        Event::new(kind::COLLISION, object)
    }

    /// The event `n` places further in a run of numbered ones.
    pub const fn nth(self, n: i32) -> Event {
        Event::new(self.kind, self.number.wrapping_add(n))
    }
}
