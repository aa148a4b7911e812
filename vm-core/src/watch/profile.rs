//! Counts of the instructions that ran.

use std::collections::{BTreeMap, HashMap};

use crate::{Observer, Position, View};

/// Counts each instruction, and sums the counts by opcode or by script afterwards.
#[derive(Clone, Debug, Default)]
pub struct Profile(HashMap<Position, u64>);

impl Profile {
    /// Each mnemonic and its count, commonest first.
    pub fn by_opcode(&self, machine: &dyn View) -> Vec<(String, u64)> {
        self.sum_by(|at| machine.disassemble(at).mnemonic().to_owned())
    }

    /// Each script and its count, busiest first.
    pub fn by_script(&self, machine: &dyn View) -> Vec<(String, u64)> {
        self.sum_by(|at| machine.script_name(at))
    }

    fn sum_by(&self, name: impl Fn(Position) -> String) -> Vec<(String, u64)> {
        let mut sums = BTreeMap::new();
        for (&at, count) in &self.0 {
            *sums.entry(name(at)).or_default() += count;
        }
        let mut sums: Vec<_> = sums.into_iter().collect();
        sums.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        sums
    }
}

impl Observer for Profile {
    fn ran(&mut self, _: &dyn View, _: u32, at: Position) {
        *self.0.entry(at).or_default() += 1;
    }
}
