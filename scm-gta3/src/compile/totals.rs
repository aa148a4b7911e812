//! The totals that a program writes as 0, and that the compiler counts over the source.

use super::Compiler;
use super::lexer::Token;
use super::problem::Problem;

/// What the counted totals come to.
#[derive(Default)]
pub(super) struct Totals {
    progress: i32,
    respect: i32,
    missions: i32,
    collectables: i32,
}

impl Compiler<'_> {
    /// The argument of a command that sets a total. One that is not counted stays as it is written.
    pub(super) fn total(&self, command: &str, written: &Token) -> Result<Token, Problem> {
        let total = match command {
            "SET_PROGRESS_TOTAL" => self.totals.progress,
            "SET_TOTAL_NUMBER_OF_MISSIONS" => self.totals.missions,
            "SET_MISSION_RESPECT_TOTAL" => self.totals.respect,
            "SET_COLLECTABLE1_TOTAL" => self.totals.collectables,
            _ => return Ok(written.clone()),
        };
        match self.term(written).int() {
            Some(value) if value == 0 || value == total => Ok(written.like(total)),
            _ => Err(written.problem(format!(
                "write 0 here: the compiler counts this total, and finds {total}"
            ))),
        }
    }

    pub(super) fn count_totals(&mut self) {
        for line in self.sources.lines() {
            match (line.keyword(), line.rest()) {
                ("PLAYER_MADE_PROGRESS", [amount]) => {
                    self.totals.progress = self
                        .totals
                        .progress
                        .wrapping_add(self.term(amount).int().unwrap_or(0));
                }
                ("REGISTER_MISSION_PASSED" | "REGISTER_ODDJOB_MISSION_PASSED", _) => {
                    self.totals.missions += 1
                }
                ("AWARD_PLAYER_MISSION_RESPECT", [amount]) => {
                    self.totals.respect = self
                        .totals
                        .respect
                        .wrapping_add(self.term(amount).int().unwrap_or(0));
                }
                ("CREATE_COLLECTABLE1", _) => self.totals.collectables += 1,
                _ => {}
            }
        }
    }
}
