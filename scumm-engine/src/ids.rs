//! The numbers by which the engine's parts refer to each other's things. Each has a type of its
//! own, because to a script they are all just numbers and easy to confuse.

use std::num::NonZeroU8;

use serde::{Deserialize, Serialize};

/// An actor that exists. [`Engine::actor_id`](crate::Engine::actor_id) makes one from a script's
/// number.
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

/// An object's number. The lowest numbers are the actors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct ObjectId(pub u16);

impl ObjectId {
    /// No object.
    pub(crate) const NONE: ObjectId = ObjectId(0);

    /// The number that scripts use.
    pub fn number(self) -> i32 {
        self.0.into()
    }
}

impl From<i32> for ObjectId {
    /// A number out of range becomes one that no game has.
    fn from(number: i32) -> Self {
        ObjectId(number.try_into().unwrap_or(u16::MAX))
    }
}

/// A place in the verb table. Slot 0 takes what scripts do to verbs that do not exist.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct VerbSlot(pub(crate) u16);

impl VerbSlot {
    /// No verb.
    pub(crate) const NONE: VerbSlot = VerbSlot(0);
}

/// A place in the table of running scripts. They take their turns in the order of their slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Slot(pub(crate) NonZeroU8);

impl Default for Slot {
    /// The first: slot 0 is never handed out.
    fn default() -> Self {
        Slot(NonZeroU8::MIN)
    }
}

impl Slot {
    #[inline]
    pub(crate) fn number(self) -> u8 {
        self.0.get()
    }

    /// Its bit in a set of slots.
    #[inline]
    pub(crate) fn bit(self) -> u128 {
        1 << (self.number() % 128)
    }
}
