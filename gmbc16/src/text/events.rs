//! The names of events, in the text form and in the names of code entries.

use gmbc16_runner::game::{Event, kind};

/// The two spellings of a type of event.
pub(super) struct KindName {
    /// Its word after `.event`.
    pub word: &'static str,
    /// Its word in the name that GameMaker gives to a handler's code entry.
    pub in_entry: &'static str,
}

/// Each type of event, at the position of its number.
pub(super) const KIND_NAMES: [KindName; kind::COUNT as usize] = [
    KindName::new("create", "Create"),
    KindName::new("destroy", "Destroy"),
    KindName::new("alarm", "Alarm"),
    KindName::new("step", "Step"),
    KindName::new("collision", "Collision"),
    KindName::new("keyboard", "Keyboard"),
    KindName::new("mouse", "Mouse"),
    KindName::new("other", "Other"),
    KindName::new("draw", "Draw"),
    KindName::new("key_press", "KeyPress"),
    KindName::new("key_release", "KeyRelease"),
    KindName::new("trigger", "Trigger"),
    KindName::new("clean_up", "CleanUp"),
    KindName::new("gesture", "Gesture"),
    KindName::new("pre_create", "PreCreate"),
];

/// The events that the text form names with a single word.
pub(super) const EVENT_NAMES: [(&str, Event); 21] = [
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

impl KindName {
    const fn new(word: &'static str, in_entry: &'static str) -> KindName {
        KindName { word, in_entry }
    }
}
