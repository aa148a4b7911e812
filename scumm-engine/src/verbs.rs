//! Verbs: the words and pictures that the player clicks, from "Open" to a line of dialogue.

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::Engine;
use crate::geometry::Point;
use crate::objects::ObjectId;
use crate::screen::VerbBox;

/// A place in the verb table. Slot 0 takes what scripts do to verbs that do not exist.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct VerbSlot(pub(crate) u16);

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
    /// The shelf that it has been put away on, or 0 while it is in use.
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
    pub(crate) shown: VerbBox,
    /// The object last given by [`VerbChange::ImageFrom`], which is not loaded twice.
    image_object: ObjectId,
}

impl Verb {
    /// Whether the player can choose it now.
    pub(crate) fn is_active(&self) -> bool {
        self.id != 0 && self.shelf == 0 && self.mode == VerbMode::On
    }
}

/// The verb table.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Verbs(Vec<Verb>);

impl Verbs {
    pub(crate) fn new(count: usize) -> Self {
        Verbs(vec![
            Verb {
                color: 2,
                charset: 1,
                ..Verb::default()
            };
            count.max(1)
        ])
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Every slot from 1 up.
    pub(crate) fn slots(&self) -> impl DoubleEndedIterator<Item = VerbSlot> + use<> {
        (1..self.0.len() as u16).map(VerbSlot)
    }

    /// The slot of verb `id` if it is in use, and otherwise slot 0.
    pub fn slot(&self, id: i32) -> VerbSlot {
        self.find(id, 0).unwrap_or_default()
    }

    fn find(&self, id: i32, shelf: i32) -> Option<VerbSlot> {
        self.slots()
            .find(|&slot| i32::from(self[slot].id) == id && i32::from(self[slot].shelf) == shelf)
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

impl Engine {
    /// Makes verb `id` afresh, hidden, and gives its slot.
    pub fn new_verb(&mut self, id: i32) -> Result<VerbSlot, Fault> {
        let free = || self.verbs.slots().find(|&slot| self.verbs[slot].id == 0);
        let slot = self.verbs.find(id, 0).or_else(free);
        let slot = slot.ok_or_else(|| {
            fault!(
                "too many verbs: the game has room for {}",
                self.verbs.0.len() - 1
            )
        })?;
        let charset = self.default_charset();
        let verb = &mut self.verbs[slot];
        (verb.id, verb.shelf, verb.mode) = (id as u16, 0, VerbMode::Off);
        (verb.color, verb.hover_color, verb.dim_color) = (2, 0, 8);
        (verb.charset, verb.key, verb.centered) = (charset, 0, false);
        verb.image_object = ObjectId::NONE;
        if matches!(verb.face, VerbFace::Image { .. }) {
            verb.face = VerbFace::Blank;
        }
        Ok(slot)
    }

    /// Changes a verb. The screen shows it after [`Engine::refresh_verb`].
    pub fn change_verb(&mut self, slot: VerbSlot, change: VerbChange<'_>) {
        let verb = &mut self.verbs[slot];
        match change {
            VerbChange::Text(text) => {
                (verb.face, verb.image_object) = (VerbFace::Text(text.to_vec()), ObjectId::NONE)
            }
            VerbChange::TextFrom(string) => {
                verb.face = self
                    .strings
                    .text(string)
                    .map_or(VerbFace::Blank, |text| VerbFace::Text(text.to_vec()));
                verb.image_object = ObjectId::NONE;
            }
            VerbChange::Image(object) => {
                verb.face = VerbFace::Image {
                    room: self.room.resource,
                    object,
                }
            }
            VerbChange::ImageFrom(object, _) if object == verb.image_object => {}
            VerbChange::ImageFrom(object, room) => {
                (verb.face, verb.image_object) = (
                    VerbFace::Image {
                        room: self.room.resolve(room),
                        object,
                    },
                    object,
                );
            }
            VerbChange::At(origin) => {
                verb.origin = origin;
                verb.shown.move_to(origin);
            }
            VerbChange::Mode(mode) => verb.mode = mode,
            VerbChange::Color(color) => verb.color = color,
            VerbChange::HoverColor(color) => verb.hover_color = color,
            VerbChange::DimColor(color) => verb.dim_color = color,
            VerbChange::BackColor(color) => verb.back_color = color,
            VerbChange::Key(key) => verb.key = key,
            VerbChange::Center => verb.centered = true,
            VerbChange::Delete => self.delete_verb(slot),
        }
    }

    /// Draws or erases a verb as it now is, and drops the mouse's highlight.
    pub fn refresh_verb(&mut self, slot: VerbSlot) {
        self.draw_verb(slot, false);
        self.hover_verb(VerbSlot(0));
    }

    fn delete_verb(&mut self, slot: VerbSlot) {
        if slot == VerbSlot(0) {
            return;
        }
        let verb = &mut self.verbs[slot];
        (verb.id, verb.mode, verb.face) = (0, VerbMode::Off, VerbFace::Blank);
        if std::mem::take(&mut verb.shelf) == 0 {
            self.refresh_verb(slot);
        }
    }

    /// Saves, restores or deletes the verbs from `first` to `last` on a shelf.
    pub fn shelve_verbs(&mut self, action: Shelving, first: i32, last: i32, shelf: i32) {
        let from = if matches!(action, Shelving::Save) {
            0
        } else {
            shelf
        };
        let mut ids: Vec<i32> = self
            .verbs
            .slots()
            .map(|slot| self.verbs[slot].id.into())
            .collect();
        ids.retain(|id| (first..=last).contains(id));
        ids.sort_unstable();
        ids.dedup();
        for id in ids {
            let Some(slot) = self.verbs.find(id, from) else {
                continue;
            };
            match action {
                Shelving::Save => self.move_verb_to_shelf(slot, shelf as u16),
                Shelving::Restore => {
                    self.delete_verb(self.verbs.slot(id));
                    self.move_verb_to_shelf(slot, 0);
                }
                Shelving::Delete => self.delete_verb(slot),
            }
        }
    }

    fn move_verb_to_shelf(&mut self, slot: VerbSlot, shelf: u16) {
        self.verbs[slot].shelf = shelf;
        self.refresh_verb(slot);
    }
}
