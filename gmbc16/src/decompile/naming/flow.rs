//! How evidence spreads from one variable to another.
//!
//! A *slot* is anything that holds a value: a variable, a script's argument or its result. Each
//! assignment is an edge from one slot to another, and evidence travels along it both ways:
//!
//! ```text
//! a = sprite_index;  b = a;           what is put in goes forward:  b holds a sprite
//! b = a;  draw_sprite(b, ...);        what is wanted goes back:     a must hold a sprite
//! ```
//!
//! The two are kept apart. Otherwise one script that prints both sprites and scores would make
//! every score a sprite.

use std::collections::{BTreeSet, HashMap};

use super::kinds::Kind;

/// Something that holds a value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Slot {
    /// A row of the VARI chunk.
    Variable(u32),
    /// The same, in the instances of one family of objects, if no other code can reach it.
    Private {
        row: u32,
        family: i32,
    },
    Argument {
        entry: usize,
        number: i32,
    },
    Result {
        entry: usize,
    },
}

/// All that is known of one slot.
#[derive(Default)]
pub(super) struct Evidence {
    pub given: Kind,
    pub wanted: Kind,
    /// The least and the greatest of the constants that it is given, or compared with.
    pub least: i32,
    pub greatest: i32,
    pub is_compared_with_noone: bool,
    /// Whether it is tested for 0, here or further on. Then 0 means "none", and not the first asset.
    pub is_tested: bool,
    flows_to: Vec<Slot>,
    flows_from: Vec<Slot>,
}

#[derive(Default)]
pub(super) struct Flow {
    slots: HashMap<Slot, Evidence>,
}

impl Flow {
    pub fn of(&mut self, slot: Slot) -> &mut Evidence {
        self.slots.entry(slot).or_default()
    }

    pub fn give(&mut self, slot: Slot, kind: Kind) {
        let evidence = self.of(slot);
        evidence.given = evidence.given.join(kind);
    }

    pub fn want(&mut self, slot: Slot, kind: Kind) {
        let evidence = self.of(slot);
        evidence.wanted = evidence.wanted.join(kind);
        evidence.is_tested |= kind == Kind::Tested;
    }

    pub fn connect(&mut self, from: Slot, to: Slot) {
        self.of(from).flows_to.push(to);
        self.of(to).flows_from.push(from);
    }

    /// Spreads the evidence until nothing changes. A slot goes back on the *worklist* only when one
    /// of its kinds has changed, which can happen only a few times.
    pub fn spread(&mut self) {
        let mut worklist: BTreeSet<Slot> = self.slots.keys().copied().collect();
        while let Some(slot) = worklist.pop_first() {
            let evidence = self.of(slot);
            let (given, wanted, is_tested) = (evidence.given, evidence.wanted, evidence.is_tested);
            let (forward, back) = (evidence.flows_to.clone(), evidence.flows_from.clone());

            for next in forward {
                let evidence = self.of(next);
                let joined = evidence.given.join(given);
                if joined != evidence.given {
                    evidence.given = joined;
                    worklist.insert(next);
                }
            }
            for earlier in back {
                let evidence = self.of(earlier);
                let joined = (
                    evidence.wanted.join(wanted),
                    evidence.is_tested || is_tested,
                );
                if joined != (evidence.wanted, evidence.is_tested) {
                    (evidence.wanted, evidence.is_tested) = joined;
                    worklist.insert(earlier);
                }
            }
        }
    }
}
