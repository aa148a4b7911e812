//! What a number may stand for, and its name if it does.

use gmbc16_runner::game::AssetKind;

/// What a number stands for. To the machine they are all alike.
#[derive(Debug, Default, Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// There is no evidence yet.
    #[default]
    Unknown,
    /// It is used as a condition. That suggests a bool, but anything can be tested.
    Tested,
    /// It is more than 0 and 1, so it is no bool.
    Varied,
    Bool,
    /// An object, an instance or a word such as `all`: whatever `with` takes.
    Target,
    Instance,
    Asset(AssetKind),
    /// One of a family of built-in constants, such as the keys.
    Family(&'static str),
    /// A character's code.
    Character,
    /// Which event of a type. The argument before it gives the type.
    EventNumber,
    /// A plain quantity, or else the evidence conflicts. It gets no name.
    Number,
}

pub(super) const OBJECT: Kind = Kind::Asset(AssetKind::Object);
pub(super) const KEY: Kind = Kind::Family("key");
pub(super) const COLOUR: Kind = Kind::Family("colour");

impl Kind {
    /// The kind that a word in `signatures.txt` means.
    pub fn of_word(word: &'static str) -> Kind {
        match word {
            "_" => Kind::Unknown,
            "bool" => Kind::Bool,
            "target" => Kind::Target,
            "instance" => Kind::Instance,
            "character" => Kind::Character,
            "event_number" => Kind::EventNumber,
            "number" => Kind::Number,
            "object" => OBJECT,
            "sprite" => Kind::Asset(AssetKind::Sprite),
            "sound" => Kind::Asset(AssetKind::Sound),
            "room" => Kind::Asset(AssetKind::Room),
            "background" => Kind::Asset(AssetKind::Background),
            "path" => Kind::Asset(AssetKind::Path),
            "script" => Kind::Asset(AssetKind::Script),
            "font" => Kind::Asset(AssetKind::Font),
            "timeline" => Kind::Asset(AssetKind::Timeline),
            family => Kind::Family(family),
        }
    }

    /// What the number of an event of this type stands for.
    pub fn of_event_number(event_type: i32) -> Kind {
        use gmbc16_runner::game::kind::*;
        match u8::try_from(event_type) {
            Ok(STEP) => Kind::Family("event_step"),
            Ok(OTHER) => Kind::Family("event_other"),
            Ok(DRAW) => Kind::Family("event_draw"),
            Ok(MOUSE) => Kind::Family("event_mouse"),
            Ok(KEY_HELD | KEY_PRESS | KEY_RELEASE) => KEY,
            Ok(COLLISION) => OBJECT,
            _ => Kind::Unknown,
        }
    }

    /// What two pieces of evidence say together. A hint gives way to anything firmer, and two firm
    /// kinds cancel out. So a kind can only move towards `Number`, and in a few steps.
    pub fn join(self, other: Kind) -> Kind {
        if self == other {
            return self;
        }
        self.outranks(other)
            .or(other.outranks(self))
            .unwrap_or(Kind::Number)
    }

    fn outranks(self, other: Kind) -> Option<Kind> {
        let does = match other {
            Kind::Unknown => true,
            Kind::Tested => self != Kind::Unknown,
            Kind::Varied => !matches!(self, Kind::Unknown | Kind::Tested | Kind::Bool),
            Kind::Target => self == OBJECT || self == Kind::Instance,
            Kind::Character => self == KEY,
            OBJECT => self == Kind::Instance,
            _ => false,
        };
        does.then_some(self)
    }
}
