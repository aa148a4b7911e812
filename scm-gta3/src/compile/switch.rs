//! SWITCH: a sorted table in San Andreas, and a chain of tests in the Stories games.

use std::collections::BTreeMap;

use super::Compiler;
use super::lexer::{Line, Token};
use super::problem::Problem;
use super::symbols::Type;
use crate::Game;
use crate::commands::{Constants, Kind, Parameter};
use crate::limits::SWITCH_CASES;
use crate::link::{Argument, Label};
use crate::operand::Operand;

/// SWITCH_START and SWITCH_CONTINUED each take this many operands.
const TABLE_OPERANDS: usize = 18;

/// The CASE and DEFAULT lines that share one body.
struct Arm<'a> {
    values: Vec<&'a Token>,
    is_default: bool,
    body: Label,
}

impl<'a> Compiler<'a> {
    pub(super) fn switch(&mut self, line: &'a Line) {
        let end = self.linker.new_label();
        let arms = self.arms();
        let variable = self
            .open_switch(line, &arms, end)
            .map_err(|problem| self.problems.push(problem))
            .ok();
        let chained = variable.filter(|_| self.game.is_stories());
        if let Some(stray) = self
            .lines
            .first()
            .filter(|first| !opens_arm(first) && first.keyword() != "ENDSWITCH")
        {
            self.problems
                .push(stray.first().problem("expected CASE or DEFAULT"));
            self.statements(&["CASE", "DEFAULT", "ENDSWITCH"]);
        }
        let closing_default = arms
            .last()
            .filter(|last| last.is_default)
            .map(|last| last.body);
        for arm in &arms {
            self.arm(arm, chained, closing_default == Some(arm.body), end);
        }
        if let Some(default) = arms
            .iter()
            .find(|arm| arm.is_default && closing_default.is_none() && chained.is_some())
        {
            self.jump("GOTO", line.first(), default.body);
        }
        self.block(line, &["ENDSWITCH"]);
        self.linker.define(end);
    }

    /// Reads ahead for this SWITCH's own cases, which its table needs before their bodies.
    fn arms(&mut self) -> Vec<Arm<'a>> {
        let mut arms: Vec<Arm> = Vec::new();
        let (mut depth, mut after_case) = (0usize, false);
        for line in self.lines {
            match (line.keyword(), depth) {
                ("SWITCH", _) => depth += 1,
                ("ENDSWITCH", 0) => break,
                ("ENDSWITCH", _) => depth -= 1,
                ("CASE" | "DEFAULT", 0) if !after_case => {
                    arms.push(Arm {
                        values: Vec::new(),
                        is_default: false,
                        body: self.linker.new_label(),
                    });
                }
                _ => {}
            }
            after_case = depth == 0 && opens_arm(line);
            let Some(arm) = arms.last_mut().filter(|_| after_case) else {
                continue;
            };
            match (line.keyword(), line.rest()) {
                ("CASE", [value]) => arm.values.push(value),
                ("DEFAULT", []) => arm.is_default = true,
                _ => self.problems.push(
                    line.first()
                        .problem("CASE takes one value, and DEFAULT none"),
                ),
            }
        }
        arms
    }

    /// Checks the cases, emits San Andreas's table, and gives the variable.
    fn open_switch(
        &mut self,
        line: &'a Line,
        arms: &[Arm],
        end: Label,
    ) -> Result<&'a Token, Problem> {
        let keyword = line.first();
        if matches!(self.game, Game::Gta3 | Game::ViceCity) {
            return Err(keyword.problem("SWITCH needs San Andreas or later; pass --game sa"));
        }
        let [token] = line.rest() else {
            return Err(keyword.problem("SWITCH takes one variable"));
        };
        let term = self.term(token);
        self.check_meaning(&term, &Parameter::of(Kind::Int))?;
        let Some(Ok((variable, Type::Int))) = term.variable else {
            return Err(token.problem(format!(
                "SWITCH needs an INT variable, but this is {}",
                self.describe(&term)
            )));
        };
        let cases = self.cases(arms)?;
        let defaults: Vec<_> = arms
            .iter()
            .filter(|arm| arm.is_default)
            .map(|arm| arm.body)
            .collect();
        if defaults.len() > 1 {
            return Err(keyword.problem("this SWITCH has more than one DEFAULT"));
        }
        if self.game == Game::SanAndreas {
            self.switch_table(
                keyword,
                Operand::Variable(variable),
                &cases,
                defaults.first().copied(),
                end,
            )?;
        }
        Ok(token)
    }

    fn cases(&self, arms: &[Arm]) -> Result<BTreeMap<i32, Label>, Problem> {
        let mut cases = BTreeMap::new();
        for (token, body) in arms
            .iter()
            .flat_map(|arm| arm.values.iter().map(|&token| (token, arm.body)))
        {
            let term = self.term(token);
            self.check_meaning(&term, &Parameter::of(Kind::Int))?;
            let value = term
                .int()
                .or(Constants::of(self.game).anywhere(token.word()));
            let value =
                value.ok_or_else(|| token.problem("CASE needs an integer or a named constant"))?;
            if cases.insert(value, body).is_some() {
                return Err(token.problem(format!("this SWITCH already has a case for {value}")));
            }
            if cases.len() > SWITCH_CASES && self.game == Game::SanAndreas {
                return Err(token.problem(format!("a SWITCH may have {SWITCH_CASES} cases")));
            }
        }
        Ok(cases)
    }

    /// The pairs are sorted, for the game's binary search, and padded to fill the last command.
    fn switch_table(
        &mut self,
        at: &Token,
        variable: Operand,
        cases: &BTreeMap<i32, Label>,
        default: Option<Label>,
        end: Label,
    ) -> Result<(), Problem> {
        let int = |value| Argument::Value(Operand::int(Game::SanAndreas, value));
        let mut operands = vec![
            Argument::Value(variable),
            int(cases.len() as i32),
            int(default.is_some().into()),
        ];
        operands.push(Argument::Label(default.unwrap_or(end)));
        operands.extend(
            cases
                .iter()
                .flat_map(|(&value, &body)| [int(value), Argument::Label(body)]),
        );
        while operands.len() % TABLE_OPERANDS != 0 {
            operands.extend([int(-1), Argument::Label(end)]);
        }
        for (index, part) in operands.chunks(TABLE_OPERANDS).enumerate() {
            self.emit_named(
                if index == 0 {
                    "SWITCH_START"
                } else {
                    "SWITCH_CONTINUED"
                },
                at,
                part,
            )?;
        }
        Ok(())
    }

    /// One body. In a chain, its tests come first, and a DEFAULT that comes last needs neither test nor jump.
    fn arm(&mut self, arm: &Arm, chained: Option<&Token>, is_closing_default: bool, end: Label) {
        let Some(opening) = self.lines.first().filter(|first| opens_arm(first)) else {
            return;
        };
        self.lines = &self.lines[self.lines.iter().take_while(|line| opens_arm(line)).count()..];
        let next = self.linker.new_label();
        match chained.filter(|_| !is_closing_default) {
            Some(_) if arm.values.is_empty() => self.jump("GOTO", opening.first(), next),
            Some(variable) => self.skip_unless_among(variable, &arm.values, next),
            None => {}
        }
        self.linker.define(arm.body);
        let outer = self
            .break_to
            .replace((end, chained.is_some() && is_closing_default));
        let body = self.statements(&["CASE", "DEFAULT", "ENDSWITCH"]);
        self.break_to = outer;
        if body
            .iter()
            .rfind(|line| line.keyword() != "}")
            .is_none_or(|last| last.keyword() != "BREAK")
        {
            self.problems
                .push(opening.first().problem("this case must end with BREAK"));
        }
        self.linker.define(next);
    }

    pub(super) fn leave_switch(&mut self, line: &Line) -> Result<(), Problem> {
        let keyword = line.first();
        self.stands_alone(line);
        let (end, may_fall_out) = self
            .break_to
            .ok_or_else(|| keyword.problem("BREAK belongs in a SWITCH"))?;
        if !(may_fall_out
            && self
                .lines
                .first()
                .is_some_and(|next| next.keyword() == "ENDSWITCH"))
        {
            self.jump("GOTO", keyword, end);
        }
        Ok(())
    }
}

fn opens_arm(line: &Line) -> bool {
    matches!(line.keyword(), "CASE" | "DEFAULT")
}
