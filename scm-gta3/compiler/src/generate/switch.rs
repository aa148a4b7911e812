//! Compiles SWITCH. San Andreas has commands for a sorted *jump table*, which comes before all the
//! bodies. The Stories games have none, so there each body is guarded by its own tests, in a chain.

use std::collections::BTreeMap;

use scm_gta3_format::Game;
use scm_gta3_format::commands::{Constants, Kind, Parameter};
use scm_gta3_format::limits::TESTS_IN_LIST;
use scm_gta3_format::link::{Argument, Label};
use scm_gta3_format::operand::{Operand, Variable};

use super::control::Connective;
use super::expression::EQUAL;
use super::{Closers, Compiled, Generator};
use crate::error::CompileError;
use crate::lexer::{Line, Token};
use crate::limits::SWITCH_CASES;
use crate::symbols::Type;

/// SWITCH_START and SWITCH_CONTINUED each take this many operands.
const TABLE_OPERANDS: usize = 18;
/// The value of the cases that pad a table.
const UNUSED_CASE: i32 = -1;

const ARM_OPENERS: &[&str] = &["CASE", "DEFAULT"];
const ARM_CLOSERS: Closers = &["CASE", "DEFAULT", "ENDSWITCH"];

/// The CASE and DEFAULT lines that share one body.
struct Arm<'a> {
    values: Vec<&'a Token>,
    is_default: bool,
    body: Label,
}

/// What a BREAK needs to know of its SWITCH.
#[derive(Clone, Copy)]
pub(super) struct BreakTarget {
    end: Label,
    /// Whether a BREAK just before the ENDSWITCH needs no jump.
    may_fall_out: bool,
}

impl<'a> Generator<'a> {
    pub(super) fn switch(&mut self, line: &'a Line) {
        let end = self.linker.new_label();
        let arms = self.look_ahead_for_arms();

        // The variable that a chain of tests compares. A jump table has already dealt with it.
        let mut chained = None;
        match self.open_switch(line, &arms, end) {
            Ok(variable) if self.game.is_stories() => chained = Some(variable),
            Ok(_) => {}
            Err(error) => self.errors.push(error),
        }

        if let Some(stray) = self.lines.first()
            && !ARM_CLOSERS.contains(&stray.keyword())
        {
            self.errors
                .push(stray.first().error("expected CASE or DEFAULT"));
            self.statements(ARM_CLOSERS);
        }

        for (index, arm) in arms.iter().enumerate() {
            let is_last = index + 1 == arms.len();
            self.arm(arm, chained, is_last && arm.is_default, end);
        }

        // When every test of a chain has failed, a DEFAULT further up must be jumped back to.
        let ends_with_default = arms.last().is_some_and(|last| last.is_default);
        if chained.is_some()
            && !ends_with_default
            && let Some(default) = arms.iter().find(|arm| arm.is_default)
        {
            self.emit_jump("GOTO", line.first(), default.body);
        }

        self.body(line, &["ENDSWITCH"]);
        self.linker.define(end);
    }

    /// Finds this SWITCH's own cases, which its table needs before their bodies are compiled.
    fn look_ahead_for_arms(&mut self) -> Vec<Arm<'a>> {
        let mut arms: Vec<Arm> = Vec::new();
        let mut inner_switches: usize = 0;
        let mut follows_a_case = false;

        for line in self.lines {
            match line.keyword() {
                "SWITCH" => inner_switches += 1,
                "ENDSWITCH" if inner_switches == 0 => break,
                "ENDSWITCH" => inner_switches -= 1,
                _ => {}
            }

            let is_a_case = inner_switches == 0 && ARM_OPENERS.contains(&line.keyword());
            if is_a_case && !follows_a_case {
                arms.push(Arm {
                    values: Vec::new(),
                    is_default: false,
                    body: self.linker.new_label(),
                });
            }
            follows_a_case = is_a_case;

            if is_a_case && let Some(arm) = arms.last_mut() {
                match (line.keyword(), line.rest()) {
                    ("CASE", [value]) => arm.values.push(value),
                    ("DEFAULT", []) => arm.is_default = true,
                    _ => {
                        let message = "CASE takes one value, and DEFAULT none";
                        self.errors.push(line.first().error(message));
                    }
                }
            }
        }
        arms
    }

    /// Checks the variable and the cases, emits San Andreas's table, and gives the variable.
    fn open_switch(
        &mut self,
        line: &'a Line,
        arms: &[Arm],
        end: Label,
    ) -> Result<&'a Token, CompileError> {
        let keyword = line.first();
        if matches!(self.game, Game::Gta3 | Game::ViceCity) {
            return Err(keyword.error("SWITCH needs San Andreas or later; pass --game sa"));
        }
        let [token] = line.rest() else {
            return Err(keyword.error("SWITCH takes one variable"));
        };
        let variable = self.switch_variable(token)?;
        let cases = self.cases(arms)?;

        let mut defaults = arms.iter().filter(|arm| arm.is_default);
        let default = defaults.next().map(|arm| arm.body);
        if defaults.next().is_some() {
            return Err(keyword.error("this SWITCH has more than one DEFAULT"));
        }

        if self.game == Game::SanAndreas {
            self.jump_table(keyword, variable, &cases, default, end)?;
        }
        Ok(token)
    }

    fn switch_variable(&self, token: &Token) -> Result<Variable, CompileError> {
        let term = self.resolver.term(token);
        self.resolver
            .check_meaning(&term, &Parameter::of(Kind::Int))?;

        match term.variable() {
            Some(typed) if typed.value_type == Type::Int => Ok(typed.variable),
            _ => {
                let found = self.resolver.describe(&term);
                Err(token.error(format!("SWITCH needs an INT variable, but this is {found}")))
            }
        }
    }

    /// The body for each value, in order of value.
    fn cases(&self, arms: &[Arm]) -> Result<BTreeMap<i32, Label>, CompileError> {
        let mut cases = BTreeMap::new();
        for arm in arms {
            for token in &arm.values {
                let value = self.case_value(token)?;
                if cases.insert(value, arm.body).is_some() {
                    return Err(token.error(format!("this SWITCH already has a case for {value}")));
                }
                if cases.len() > SWITCH_CASES && self.game == Game::SanAndreas {
                    return Err(token.error(format!("a SWITCH may have {SWITCH_CASES} cases")));
                }
            }
        }
        Ok(cases)
    }

    fn case_value(&self, token: &Token) -> Result<i32, CompileError> {
        let term = self.resolver.term(token);
        self.resolver
            .check_meaning(&term, &Parameter::of(Kind::Int))?;

        let value = term
            .int()
            .or(Constants::of(self.game).anywhere(token.word()));
        value.ok_or_else(|| token.error("CASE needs an integer or a named constant"))
    }

    /// The pairs are sorted, for the game's binary search, and padded to fill the last command.
    fn jump_table(
        &mut self,
        at: &Token,
        variable: Variable,
        cases: &BTreeMap<i32, Label>,
        default: Option<Label>,
        end: Label,
    ) -> Compiled {
        let int = |value| Argument::Value(Operand::int(Game::SanAndreas, value));
        let mut operands = vec![
            Argument::Value(Operand::Variable(variable)),
            int(cases.len() as i32),
            int(default.is_some().into()),
            Argument::Label(default.unwrap_or(end)),
        ];
        for (&value, &body) in cases {
            operands.extend([int(value), Argument::Label(body)]);
        }
        while operands.len() % TABLE_OPERANDS != 0 {
            operands.extend([int(UNUSED_CASE), Argument::Label(end)]);
        }

        let (first_part, other_parts) = operands.split_at(TABLE_OPERANDS);
        self.emit_implied("SWITCH_START", at, first_part)?;
        for part in other_parts.chunks(TABLE_OPERANDS) {
            self.emit_implied("SWITCH_CONTINUED", at, part)?;
        }
        Ok(())
    }

    /// One body. In a chain its tests come first, but a DEFAULT that comes last needs none.
    fn arm(&mut self, arm: &Arm, chained: Option<&Token>, is_closing_default: bool, end: Label) {
        let Some(opening) = self.peek_line(ARM_OPENERS) else {
            return;
        };
        // The look ahead has read the arm's own CASE and DEFAULT lines.
        while self.take_line(ARM_OPENERS).is_some() {}

        let next_arm = self.linker.new_label();
        if let Some(variable) = chained
            && !is_closing_default
        {
            if arm.values.is_empty() {
                self.emit_jump("GOTO", opening.first(), next_arm);
            } else {
                self.skip_unless_among(variable, &arm.values, next_arm);
            }
        }

        self.linker.define(arm.body);
        let may_fall_out = chained.is_some() && is_closing_default;
        let outer_target = self.break_target.replace(BreakTarget { end, may_fall_out });
        let body = self.statements(ARM_CLOSERS);
        self.break_target = outer_target;

        let last_statement = body.iter().rfind(|line| line.keyword() != "}");
        if last_statement.is_none_or(|last| last.keyword() != "BREAK") {
            self.errors
                .push(opening.first().error("this case must end with BREAK"));
        }
        self.linker.define(next_arm);
    }

    /// Jumps to `otherwise` unless a variable equals one of some values. That may take several OR
    /// lists, and each but the last jumps straight to the body if it is true.
    fn skip_unless_among(&mut self, variable: &Token, values: &[&Token], otherwise: Label) {
        let body = self.linker.new_label();
        let mut lists = values.chunks(TESTS_IN_LIST).peekable();
        while let Some(list) = lists.next() {
            let first_value = list[0];
            let opened = self.andor(first_value, list.len(), Connective::Or);
            self.recover(opened);
            for value in list {
                let compared = self.alternate(EQUAL, value, false, &[variable, value]);
                self.recover(compared);
            }

            match lists.peek() {
                Some(_) => self.emit_jump("GOTO_IF_TRUE", first_value, body),
                None => self.emit_jump("GOTO_IF_FALSE", first_value, otherwise),
            }
        }
        self.linker.define(body);
    }

    pub(super) fn break_statement(&mut self, line: &Line) -> Compiled {
        let keyword = line.first();
        self.check_stands_alone(line);
        let Some(target) = self.break_target else {
            return Err(keyword.error("BREAK belongs in a SWITCH"));
        };

        let falls_out = target.may_fall_out && self.peek_line(&["ENDSWITCH"]).is_some();
        if !falls_out {
            self.emit_jump("GOTO", keyword, target.end);
        }
        Ok(())
    }
}
