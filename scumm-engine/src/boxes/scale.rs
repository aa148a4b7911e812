//! Perspective: an actor's size as a straight-line function of how far down the room it stands.

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::container::Block;
use crate::limits::SCALE_SLOTS;

/// Set in a box's scale when the rest of it is a slot's index.
pub(super) const BY_DEPTH: u16 = 0x8000;
const RAMPS_IN_A_ROOM: usize = 4;

/// Two heights in a room, and the scale at each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ScaleRamp {
    /// The two scales, out of 255.
    pub scales: [u16; 2],
    /// The y at which each holds.
    pub heights: [u16; 2],
}

/// The ramps that boxes can name. They outlive a room, unless the next one fills the same slot.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Scales([ScaleRamp; SCALE_SLOTS]);

impl Scales {
    /// Takes the ramps of a room's `SCAL` block.
    pub(crate) fn load(&mut self, block: Block<'_>) {
        for (index, slot) in self.0.iter_mut().take(RAMPS_IN_A_ROOM).enumerate() {
            let word = |at: usize| block.word(8 * index + at).unwrap_or(0);
            let ramp = ScaleRamp {
                scales: [word(0), word(4)],
                heights: [word(2), word(6)],
            };
            if ramp != ScaleRamp::default() {
                *slot = ramp;
            }
        }
    }

    /// Fills a slot, counted from 1.
    pub fn set(&mut self, slot: i32, ramp: ScaleRamp) -> Result<(), Fault> {
        let found = self.0.get_mut(slot.wrapping_sub(1) as usize);
        *found.ok_or_else(|| {
            fault!("there is no scale slot {slot}: they run from 1 to {SCALE_SLOTS}")
        })? = ramp;
        Ok(())
    }

    /// The scale at height `y` of a box whose stored scale is `stored`.
    pub(crate) fn resolve(&self, stored: u16, y: i32) -> u8 {
        if stored & BY_DEPTH == 0 {
            return stored as u8;
        }
        let ramp = self
            .0
            .get(usize::from(stored & !BY_DEPTH))
            .copied()
            .unwrap_or_default();
        let ([near, far], [top, bottom]) =
            (ramp.scales.map(i64::from), ramp.heights.map(i64::from));
        let change = ((far - near) * (i64::from(y.max(0)) - top)).checked_div(bottom - top);
        change.map_or(255, |change| (near + change).clamp(1, 255) as u8)
    }
}
