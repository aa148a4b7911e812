//! The events that an object can answer, and their names in the text form.

use serde::{Deserialize, Serialize};

/// A type of event and a number within it, as `event_type` and `event_number` report them.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Event {
    pub kind: u8,
    pub number: i32,
}

/// The types of event. An object's record has one list of handlers for each.
pub(crate) mod kind {
    pub const CREATE: u8 = 0;
    pub const DESTROY: u8 = 1;
    pub const ALARM: u8 = 2;
    pub const STEP: u8 = 3;
    pub const COLLISION: u8 = 4;
    pub const KEY_HELD: u8 = 5;
    pub const MOUSE: u8 = 6;
    pub const OTHER: u8 = 7;
    pub const DRAW: u8 = 8;
    pub const KEY_PRESS: u8 = 9;
    pub const KEY_RELEASE: u8 = 10;
    pub const CLEAN_UP: u8 = 12;
    pub const PRE_CREATE: u8 = 14;
}

/// Each type's word in the text form, and in the names that GameMaker gives to code entries.
pub(crate) const KIND_NAMES: [(&str, &str); 15] = [
    ("create", "Create"),
    ("destroy", "Destroy"),
    ("alarm", "Alarm"),
    ("step", "Step"),
    ("collision", "Collision"),
    ("keyboard", "Keyboard"),
    ("mouse", "Mouse"),
    ("other", "Other"),
    ("draw", "Draw"),
    ("key_press", "KeyPress"),
    ("key_release", "KeyRelease"),
    ("trigger", "Trigger"),
    ("clean_up", "CleanUp"),
    ("gesture", "Gesture"),
    ("pre_create", "PreCreate"),
];

/// The events that the text form names with a single word.
pub(crate) const EVENT_NAMES: [(&str, Event); 21] = [
    ("create", Event::CREATE),
    ("destroy", Event::DESTROY),
    ("clean_up", Event::CLEAN_UP),
    ("pre_create", Event::PRE_CREATE),
    ("step", Event::STEP),
    ("begin_step", Event::BEGIN_STEP),
    ("end_step", Event::END_STEP),
    ("outside_room", Event::OUTSIDE_ROOM),
    ("boundary", Event::BOUNDARY),
    ("game_start", Event::GAME_START),
    ("game_end", Event::GAME_END),
    ("room_start", Event::ROOM_START),
    ("room_end", Event::ROOM_END),
    ("no_more_lives", Event::NO_MORE_LIVES),
    ("animation_end", Event::ANIMATION_END),
    ("path_end", Event::PATH_END),
    ("no_more_health", Event::NO_MORE_HEALTH),
    ("draw", Event::DRAW),
    ("draw_begin", Event::DRAW_BEGIN),
    ("draw_end", Event::DRAW_END),
    ("draw_gui", Event::DRAW_GUI),
];

impl Event {
    pub const CREATE: Event = Event::new(kind::CREATE, 0);
    pub const DESTROY: Event = Event::new(kind::DESTROY, 0);
    pub const CLEAN_UP: Event = Event::new(kind::CLEAN_UP, 0);
    pub const PRE_CREATE: Event = Event::new(kind::PRE_CREATE, 0);

    pub const STEP: Event = Event::new(kind::STEP, 0);
    pub const BEGIN_STEP: Event = Event::new(kind::STEP, 1);
    pub const END_STEP: Event = Event::new(kind::STEP, 2);

    pub const OUTSIDE_ROOM: Event = Event::new(kind::OTHER, 0);
    pub const BOUNDARY: Event = Event::new(kind::OTHER, 1);
    pub const GAME_START: Event = Event::new(kind::OTHER, 2);
    pub const GAME_END: Event = Event::new(kind::OTHER, 3);
    pub const ROOM_START: Event = Event::new(kind::OTHER, 4);
    pub const ROOM_END: Event = Event::new(kind::OTHER, 5);
    pub const NO_MORE_LIVES: Event = Event::new(kind::OTHER, 6);
    pub const ANIMATION_END: Event = Event::new(kind::OTHER, 7);
    pub const PATH_END: Event = Event::new(kind::OTHER, 8);
    pub const NO_MORE_HEALTH: Event = Event::new(kind::OTHER, 9);
    /// The first of 16.
    pub const USER: Event = Event::new(kind::OTHER, 10);
    /// The first of one for each view.
    pub const OUTSIDE_VIEW: Event = Event::new(kind::OTHER, 40);
    /// The first of one for each view.
    pub const VIEW_BOUNDARY: Event = Event::new(kind::OTHER, 50);

    pub const DRAW: Event = Event::new(kind::DRAW, 0);
    pub const DRAW_GUI: Event = Event::new(kind::DRAW, 64);
    pub const DRAW_BEGIN: Event = Event::new(kind::DRAW, 72);
    pub const DRAW_END: Event = Event::new(kind::DRAW, 73);
    pub const GUI_BEGIN: Event = Event::new(kind::DRAW, 74);
    pub const GUI_END: Event = Event::new(kind::DRAW, 75);
    pub const PRE_DRAW: Event = Event::new(kind::DRAW, 76);
    pub const POST_DRAW: Event = Event::new(kind::DRAW, 77);

    pub const fn new(kind: u8, number: i32) -> Event {
        Event { kind, number }
    }

    /// The event `n` places further in a run of numbered ones.
    pub const fn nth(self, n: i32) -> Event {
        Event::new(self.kind, self.number.wrapping_add(n))
    }
}
