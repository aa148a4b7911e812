//! Verbs: the words and pictures that the player clicks, from "Open" to a line of dialogue.

mod draw;

use std::collections::BTreeSet;
use std::ops::{Index, IndexMut, RangeInclusive};

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::geometry::Point;
use crate::ids::ObjectId;
pub use crate::ids::VerbSlot;
use crate::room::Room;
use crate::strings::Strings;
use draw::VerbBox;

/// The shelf of a verb that has not been put away.
pub(crate) const IN_USE: u16 = 0;
/// The colours that a verb starts with.
const DEFAULT_COLOR: u8 = 2;
const DEFAULT_DIM_COLOR: u8 = 8;
/// The font of a slot that has never held a verb.
const FIRST_CHARSET: u8 = 1;

/// Whether a verb shows, and whether it can be clicked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum VerbMode {
    /// Hidden.
    #[default]
    Off,
    /// Shown and clickable.
    On,
    /// Shown in its dim colour, and not clickable.
    Dim,
}

/// What a verb looks like.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum VerbFace {
    /// Nothing yet.
    #[default]
    Blank,
    /// A message, whose escapes are expanded each time that it is drawn.
    Text(Vec<u8>),
    /// The first image of an object.
    Image {
        /// The room that stores the object.
        room: u8,
        /// The object.
        object: ObjectId,
    },
}

/// One verb.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Verb {
    /// The number that scripts know it by, or 0 for a free slot.
    pub id: u16,
    /// The shelf that it has been put away on, or [`IN_USE`]. ScummVM calls it the *save id*.
    pub(crate) shelf: u16,
    /// Whether it shows.
    pub(crate) mode: VerbMode,
    /// What it shows.
    pub(crate) face: VerbFace,
    /// Where a script last placed it.
    pub origin: Point,
    /// Whether its text is centred on its origin.
    pub(crate) centered: bool,
    /// Its usual colour.
    pub(crate) color: u8,
    /// Its colour under the mouse.
    pub(crate) hover_color: u8,
    /// Its colour when dimmed.
    pub(crate) dim_color: u8,
    /// The colour left behind when it is erased.
    pub(crate) back_color: u8,
    /// Its font.
    pub(crate) charset: u8,
    /// The key that chooses it.
    pub(crate) key: u8,
    /// Where it was last drawn.
    shown: VerbBox,
    /// The object last given by [`VerbChange::ImageFrom`], which is not loaded twice.
    image_object: ObjectId,
}

impl Verb {
    /// Whether the player can choose it now.
    pub(crate) fn is_active(&self) -> bool {
        self.is_shown() && self.mode == VerbMode::On
    }

    /// Whether it belongs on the screen.
    pub(crate) fn is_shown(&self) -> bool {
        self.id != 0 && self.shelf == IN_USE && self.mode != VerbMode::Off
    }

    /// Makes it verb `id`, hidden and with the default settings. Its place and its text stay.
    fn reset(&mut self, id: u16, charset: u8) {
        self.id = id;
        self.shelf = IN_USE;
        self.mode = VerbMode::Off;
        self.color = DEFAULT_COLOR;
        self.hover_color = 0;
        self.dim_color = DEFAULT_DIM_COLOR;
        self.charset = charset;
        self.key = 0;
        self.centered = false;
        self.image_object = ObjectId::NONE;
        if self.is_image() {
            self.face = VerbFace::Blank;
        }
    }

    pub(crate) fn is_image(&self) -> bool {
        matches!(self.face, VerbFace::Image { .. })
    }

    /// Makes a change, and leaves the screen as it is.
    pub(crate) fn change(&mut self, change: VerbChange<'_>, strings: &Strings, room: &Room) {
        match change {
            VerbChange::Text(text) => self.set_text(Some(text)),
            VerbChange::TextFrom(string) => self.set_text(strings.text(string)),
            VerbChange::Image(object) => {
                self.face = VerbFace::Image {
                    room: room.resource,
                    object,
                }
            }
            VerbChange::ImageFrom(object, home) => {
                if object != self.image_object {
                    self.face = VerbFace::Image {
                        room: room.resolve(home),
                        object,
                    };
                    self.image_object = object;
                }
            }
            VerbChange::At(origin) => {
                self.origin = origin;
                self.shown.move_to(origin);
            }
            VerbChange::Mode(mode) => self.mode = mode,
            VerbChange::Color(color) => self.color = color,
            VerbChange::HoverColor(color) => self.hover_color = color,
            VerbChange::DimColor(color) => self.dim_color = color,
            VerbChange::BackColor(color) => self.back_color = color,
            VerbChange::Key(key) => self.key = key,
            VerbChange::Center => self.centered = true,
            VerbChange::Delete => self.delete(),
        }
    }

    fn set_text(&mut self, text: Option<&[u8]>) {
        self.face = match text {
            Some(text) => VerbFace::Text(text.to_vec()),
            None => VerbFace::Blank,
        };
        self.image_object = ObjectId::NONE;
    }

    /// Frees its slot, and leaves the screen as it is.
    pub(crate) fn delete(&mut self) {
        self.id = 0;
        self.shelf = IN_USE;
        self.mode = VerbMode::Off;
        self.face = VerbFace::Blank;
    }
}

/// The verb table.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Verbs(Vec<Verb>);

impl Verbs {
    /// A table of so many free slots, and at least slot 0.
    pub(crate) fn new(count: usize) -> Self {
        let free = Verb {
            color: DEFAULT_COLOR,
            charset: FIRST_CHARSET,
            ..Verb::default()
        };
        Verbs(vec![free; count.max(1)])
    }

    /// Whether it lacks even slot 0, as only a damaged save's can.
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Every slot from 1 up.
    pub(crate) fn slots(&self) -> impl DoubleEndedIterator<Item = VerbSlot> + use<> {
        (1..self.0.len() as u16).map(VerbSlot)
    }

    /// The slot of verb `id` if it is in use, and otherwise slot 0.
    pub fn slot(&self, id: i32) -> VerbSlot {
        self.find(id, IN_USE.into()).unwrap_or(VerbSlot::NONE)
    }

    /// The slot of verb `id` on a shelf.
    pub(crate) fn find(&self, id: i32, shelf: i32) -> Option<VerbSlot> {
        self.slots()
            .find(|&slot| i32::from(self[slot].id) == id && i32::from(self[slot].shelf) == shelf)
    }

    /// Makes verb `id` afresh, in its own slot or else in the first free one.
    pub(crate) fn create(&mut self, id: i32, charset: u8) -> Result<VerbSlot, Fault> {
        let first_free = || self.slots().find(|&slot| self[slot].id == 0);
        let Some(slot) = self.find(id, IN_USE.into()).or_else(first_free) else {
            return Err(fault!(
                "too many verbs: the game has room for {}",
                self.0.len() - 1
            ));
        };
        self[slot].reset(id as u16, charset);
        Ok(slot)
    }

    /// The numbers within a range that some slot has, each once and lowest first.
    pub(crate) fn ids_within(&self, range: RangeInclusive<i32>) -> BTreeSet<i32> {
        let ids = self.slots().map(|slot| i32::from(self[slot].id));
        ids.filter(|id| range.contains(id)).collect()
    }

    /// The message of verb `id`, if it is in use and has one.
    pub(crate) fn text(&self, id: i32) -> Option<&[u8]> {
        match &self[self.find(id, IN_USE.into())?].face {
            VerbFace::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The verb that a key chooses.
    pub(crate) fn with_key(&self, key: u16) -> Option<&Verb> {
        let mut verbs = self.slots().map(|slot| &self[slot]);
        verbs.find(|verb| verb.is_active() && u16::from(verb.key) == key)
    }

    /// The verb that a click at a point of the screen chooses. Later slots are in front.
    pub(crate) fn at(&self, point: Point) -> Option<VerbSlot> {
        self.slots().rev().find(|&slot| {
            let verb = &self[slot];
            verb.is_active() && verb.shown.holds(point, verb.centered)
        })
    }
}

impl Index<VerbSlot> for Verbs {
    type Output = Verb;

    fn index(&self, slot: VerbSlot) -> &Verb {
        self.0.get(usize::from(slot.0)).unwrap_or(&self.0[0])
    }
}

impl IndexMut<VerbSlot> for Verbs {
    fn index_mut(&mut self, slot: VerbSlot) -> &mut Verb {
        let known = usize::from(slot.0) < self.0.len();
        &mut self.0[if known { slot.0.into() } else { 0 }]
    }
}

/// One thing that a script can do to a verb.
#[derive(Clone, Copy, Debug)]
pub enum VerbChange<'a> {
    /// Show this message.
    Text(&'a [u8]),
    /// Show the text that this string holds now.
    TextFrom(i32),
    /// Show an object of the current room.
    Image(ObjectId),
    /// Show an object of any room.
    ImageFrom(ObjectId, u8),
    /// Move it.
    At(Point),
    /// Show, hide or dim it.
    Mode(VerbMode),
    /// Set its usual colour.
    Color(u8),
    /// Set its colour under the mouse.
    HoverColor(u8),
    /// Set its colour when dimmed.
    DimColor(u8),
    /// Set the colour left when it is erased.
    BackColor(u8),
    /// Set the key that chooses it.
    Key(u8),
    /// Centre its text.
    Center,
    /// Free its slot.
    Delete,
}

/// What a script can do to a range of verbs at once, as when a dialogue replaces the usual ones.
#[derive(Clone, Copy, Debug)]
pub enum Shelving {
    /// Hide them on a shelf.
    Save,
    /// Bring them back, in place of any with the same numbers.
    Restore,
    /// Delete them from a shelf.
    Delete,
}
