//! The ways in which a machine departs from the plain rules. The evaluator can follow any set of
//! them, which is how a comparison finds out which one made a difference.

use serde::Serialize;

/// One rule that some machine has and the plain evaluator lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Quirk {
    /// Arithmetic wraps at 32 bits.
    Wraps,
    /// Numbers are 64-bit floats.
    Rounds,
    /// A comparison sees 16 bits of each side.
    ShortComparisons,
    /// An array's element holds 16 bits.
    ShortElements,
    /// `and` and `or` work out both sides.
    BothSides,
    /// Arguments are worked out from last to first, and a stored value before its index.
    LastFirst,
    /// A started script runs at once.
    StartsAtOnce,
    /// Scripts take turns in the order of their slots.
    SlotOrder,
    /// The newest script has the first turn.
    NewestFirst,
    /// Scripts take turns in the order of their declarations.
    ObjectOrder,
    /// Time is counted down in sixtieths of a second.
    Jiffies,
    /// A delay has 16 bits, and no sign.
    ShortDelays,
    /// A frame lasts 40 ms.
    LongFrames,
}

impl Quirk {
    /// A sentence on the rule, and on why the machine has it.
    pub fn rule(self) -> &'static str {
        match self {
            Self::Wraps => "Integers have 32 bits, and overflow wraps around.",
            Self::Rounds => "Numbers are 64-bit floats, which hold every integer only up to 2^53.",
            Self::ShortComparisons => {
                "Variables hold 32 bits, but the comparison opcodes cut both sides to 16."
            }
            Self::ShortElements => "Variables hold 32 bits, but an array's elements hold 16.",
            Self::BothSides => {
                "`and` and `or` work out their right side even when the left has settled the answer."
            }
            Self::LastFirst => {
                "Arguments are pushed from last to first, and a stored value before its index."
            }
            Self::StartsAtOnce => {
                "A started script runs at once, until it first waits; it does not wait for its turn."
            }
            Self::SlotOrder => {
                "Scripts take turns in the order of their slots, and a new one takes the lowest free slot."
            }
            Self::NewestFirst => {
                "A new script goes to the front of the list, so the newest has the first turn."
            }
            Self::ObjectOrder => {
                "Step events run object by object, so scripts take turns in the order of their declarations."
            }
            Self::Jiffies => {
                "A delay is in sixtieths of a second, and ends in the frame that takes it below zero."
            }
            Self::ShortDelays => "A delay is cut to 16 bits, with no sign.",
            Self::LongFrames => {
                "The clock gains 40 ms a frame, so a time passes in fewer frames than at 30 a second."
            }
        }
    }
}

/// One place at which a quirk changed something.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Witness {
    /// An offset in the source.
    pub offset: usize,
    pub detail: String,
}

/// The quirks that one evaluation follows.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rules {
    /// Each, and how often it has changed something.
    followed: Vec<(Quirk, u64)>,
    /// One that is followed only so many times.
    rationed: Option<(Quirk, u64)>,
    /// The last of those times.
    pub witness: Option<Witness>,
}

impl Rules {
    pub fn new(quirks: &[Quirk], rationed: Option<(Quirk, u64)>) -> Self {
        Self {
            followed: quirks.iter().map(|&quirk| (quirk, 0)).collect(),
            rationed,
            witness: None,
        }
    }

    pub fn has(&self, quirk: Quirk) -> bool {
        self.followed.iter().any(|&(known, _)| known == quirk)
    }

    pub fn uses(&self, quirk: Quirk) -> u64 {
        self.followed
            .iter()
            .find(|&&(known, _)| known == quirk)
            .map_or(0, |&(_, uses)| uses)
    }

    /// Whether to follow a quirk at a place where it would change something.
    pub fn bend(&mut self, quirk: Quirk, offset: usize, detail: impl FnOnce() -> String) -> bool {
        let Some((_, uses)) = self.followed.iter_mut().find(|(known, _)| *known == quirk) else {
            return false;
        };
        if self.rationed == Some((quirk, *uses)) {
            return false;
        }
        *uses += 1;
        if self.rationed == Some((quirk, *uses)) {
            self.witness = Some(Witness {
                offset,
                detail: detail(),
            });
        }
        true
    }
}
