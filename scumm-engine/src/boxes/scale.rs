//! Perspective: an actor's size as a straight-line function of how far down the room it stands.

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::container::Block;
use crate::limits::SCALE_SLOTS;

/// The scale at which a costume is drawn as it is stored.
pub const FULL_SIZE: u8 = 255;
/// Set in a box's scale when the rest of it is a slot's index.
pub(crate) const BY_DEPTH: u16 = 0x8000;
/// A room's `SCAL` block has this many ramps, each of four words.
pub(crate) const RAMPS_IN_A_ROOM: usize = 4;
const RAMP_BYTES: usize = 8;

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
            let word = |number: usize| block.word(RAMP_BYTES * index + 2 * number).unwrap_or(0);
            let [first_scale, first_y, second_scale, second_y] = std::array::from_fn(word);
            let ramp = ScaleRamp {
                scales: [first_scale, second_scale],
                heights: [first_y, second_y],
            };
            if ramp != ScaleRamp::default() {
                *slot = ramp;
            }
        }
    }

    /// Fills a slot, counted from 1.
    pub fn set(&mut self, slot: i32, ramp: ScaleRamp) -> Result<(), Fault> {
        let Some(place) = self.0.get_mut(slot.wrapping_sub(1) as usize) else {
            return Err(fault!(
                "there is no scale slot {slot}: they run from 1 to {SCALE_SLOTS}"
            ));
        };
        *place = ramp;
        Ok(())
    }

    /// The scale at height `y` of a box whose stored scale is `stored`.
    pub(crate) fn resolve(&self, stored: u16, y: i32) -> u8 {
        if stored & BY_DEPTH == 0 {
            return stored as u8;
        }
        match self.0.get(usize::from(stored & !BY_DEPTH)) {
            Some(ramp) => ramp.scale_at(y),
            None => FULL_SIZE,
        }
    }
}

impl ScaleRamp {
    /// The scale on the straight line through the ramp's two ends.
    fn scale_at(self, y: i32) -> u8 {
        let [first_scale, second_scale] = self.scales.map(i64::from);
        let [first_y, second_y] = self.heights.map(i64::from);
        if first_y == second_y {
            return FULL_SIZE;
        }

        let distance = i64::from(y.max(0)) - first_y;
        let change = (second_scale - first_scale) * distance / (second_y - first_y);
        (first_scale + change).clamp(1, FULL_SIZE.into()) as u8
    }
}
