//! The compare flag, and the ANDOR list that several tests feed it through.

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::Game;
use crate::operation::OR_LIST;

// ANCHOR: condition
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Condition {
    pub flag: bool,
    /// The tests that the open list still waits for.
    pub pending: u8,
    pub is_or: bool,
}

impl Condition {
    /// The state after ANDOR. A list starts from the value that leaves its first test's result as it is.
    #[inline]
    pub fn open(self, game: Game, operand: i32) -> Result<Condition, Fault> {
        let (count, is_or) = match operand {
            0 => {
                return Ok(Condition {
                    flag: self.flag,
                    pending: 0,
                    is_or: false,
                });
            }
            1..=8 => (operand, false),
            21..=28 => (operand - OR_LIST, true),
            _ => {
                return Err(fault!(
                    "ANDOR {operand} is none of 0, 1 to 8 (AND) and 21 to 28 (OR)"
                ));
            }
        };
        Ok(Condition {
            flag: !is_or,
            pending: (count + game.andor_shortfall()) as u8,
            is_or,
        })
    }

    /// Takes a test's result. Every test of a list runs: there is no short circuit.
    #[inline(always)]
    pub fn record(&mut self, result: bool) {
        self.flag = match (self.pending, self.is_or) {
            (0, _) => result,
            (_, false) => self.flag & result,
            (_, true) => self.flag | result,
        };
        self.pending = self.pending.saturating_sub(1);
        self.is_or &= self.pending > 0;
    }
}
// ANCHOR_END: condition
