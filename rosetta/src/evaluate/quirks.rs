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
                "`and` and `or` work out their right side even when the left has settled the \
                 answer."
            }
            Self::LastFirst => {
                "Arguments are pushed from last to first, and a stored value before its index."
            }
            Self::StartsAtOnce => {
                "A started script runs at once, until it first waits; it does not wait for its \
                 turn."
            }
            Self::SlotOrder => {
                "Scripts take turns in the order of their slots, and a new one takes the lowest \
                 free slot."
            }
            Self::NewestFirst => {
                "A new script goes to the front of the list, so the newest has the first turn."
            }
            Self::ObjectOrder => {
                "Step events run object by object, so scripts take turns in the order of their \
                 declarations."
            }
            Self::Jiffies => {
                "A delay is in sixtieths of a second, and ends in the frame that takes it below \
                 zero."
            }
            Self::ShortDelays => "A delay is cut to 16 bits, with no sign.",
            Self::LongFrames => {
                "The clock gains 40 ms a frame, so a time passes in fewer frames than at 30 a \
                 second."
            }
        }
    }
}

/// One place at which a quirk changed something.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Witness {
    /// Where in the source it happened.
    pub offset: usize,
    /// What changed, as a phrase.
    pub detail: String,
}

/// A quirk, and a number of times that it changes something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Uses {
    pub quirk: Quirk,
    pub count: u64,
}

/// The quirks that one evaluation follows.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rules {
    /// Each quirk, and how often it has changed something so far.
    followed: Vec<Uses>,
    /// One quirk that is followed only so many times.
    limit: Option<Uses>,
    /// The last of those times.
    pub witness: Option<Witness>,
}

impl Rules {
    pub fn new(quirks: &[Quirk]) -> Rules {
        let mut rules = Rules::default();
        for &quirk in quirks {
            rules.followed.push(Uses { quirk, count: 0 });
        }
        rules
    }

    /// The same rules, but with one quirk followed only its first few times.
    pub fn limited_to(self, limit: Uses) -> Rules {
        Rules {
            limit: Some(limit),
            ..self
        }
    }

    pub fn has(&self, quirk: Quirk) -> bool {
        self.followed.iter().any(|uses| uses.quirk == quirk)
    }

    /// How often a quirk has changed something.
    pub fn uses(&self, quirk: Quirk) -> u64 {
        match self.followed.iter().find(|uses| uses.quirk == quirk) {
            Some(uses) => uses.count,
            None => 0,
        }
    }

    /// Says whether to follow a quirk at a place where it would change something, and if so counts
    /// that. `detail` describes the change, and is called only if this use is the witness.
    pub fn apply(&mut self, quirk: Quirk, offset: usize, detail: impl FnOnce() -> String) -> bool {
        let Some(uses) = self.followed.iter_mut().find(|uses| uses.quirk == quirk) else {
            return false;
        };
        if self.limit == Some(*uses) {
            return false;
        }

        uses.count += 1;
        if self.limit == Some(*uses) {
            let detail = detail();
            self.witness = Some(Witness { offset, detail });
        }
        true
    }
}
