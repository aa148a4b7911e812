//! IF, WHILE and REPEAT, which all come down to tests and jumps.

use super::Compiler;
use super::expression::{self, ADD, AT_LEAST, EQUAL, SET};
use super::lexer::{Line, Token};
use super::problem::Problem;
use crate::limits::TESTS_IN_LIST;
use crate::link::Label;
use crate::operation::OR_LIST;

impl<'a> Compiler<'a> {
    pub(super) fn conditional(&mut self, line: &'a Line) {
        if let [test @ .., goto, label] = line.rest()
            && goto.word() == "GOTO"
            && !test.is_empty()
        {
            return self.attempt(|this| this.conditional_goto(line.first(), test, label));
        }
        let (otherwise, end) = (self.linker.new_label(), self.linker.new_label());
        self.tests_then_skip(line, otherwise);
        let closing = self.block(line, &["ENDIF", "ELSE"]);
        if let Some(other) = closing.filter(|closing| closing.keyword() == "ELSE") {
            self.jump("GOTO", other.first(), end);
            self.linker.define(otherwise);
            self.block(line, &["ENDIF"]);
        } else {
            self.linker.define(otherwise);
        }
        self.linker.define(end);
    }

    pub(super) fn while_loop(&mut self, line: &'a Line) {
        let (top, end) = (self.linker.new_label(), self.linker.new_label());
        self.linker.define(top);
        self.tests_then_skip(line, end);
        let closing = self.block(line, &["ENDWHILE"]).unwrap_or(line);
        self.jump("GOTO", closing.first(), top);
        self.linker.define(end);
    }

    /// The test comes last and has no ANDOR, so the body runs at least once.
    pub(super) fn repeat(&mut self, line: &'a Line) {
        let (keyword, top) = (line.first(), self.linker.new_label());
        let counted = self
            .start_counting(line)
            .map_err(|problem| self.problems.push(problem));
        self.linker.define(top);
        let closing = self
            .block(line, &["ENDREPEAT"])
            .map_or(keyword, Line::first);
        if let Ok((times, counter)) = counted {
            self.attempt(|this| this.alternate(ADD, closing, false, &[counter, &keyword.like(1)]));
            self.attempt(|this| this.alternate(AT_LEAST, closing, false, &[counter, times]));
            self.jump("GOTO_IF_FALSE", closing, top);
        }
    }

    fn start_counting(&mut self, line: &'a Line) -> Result<(&'a Token, &'a Token), Problem> {
        let keyword = line.first();
        let [times, counter] = line.rest() else {
            return Err(keyword.problem("REPEAT takes a count and a variable, as in `REPEAT 10 i`"));
        };
        if self.term(times).variable.is_some() {
            return Err(times.problem("REPEAT's count must be a number; use WHILE for a variable"));
        }
        self.alternate(SET, keyword, false, &[counter, &keyword.like(0)])?;
        Ok((times, counter))
    }

    /// The tests that open an IF or WHILE, and the jump that passes over its body.
    fn tests_then_skip(&mut self, line: &'a Line, past: Label) {
        let keyword = line.first();
        let mut tests = vec![line];
        while let Some(next) = self
            .lines
            .first()
            .filter(|next| matches!(next.keyword(), "AND" | "OR"))
        {
            tests.push(next);
            self.lines = &self.lines[1..];
        }
        self.attempt(|this| this.open_list(&tests));
        for test in tests {
            self.attempt(|this| this.test(test.first(), test.rest()));
        }
        if !keyword.text.ends_with("NOT") {
            self.jump("GOTO_IF_FALSE", keyword, past);
        } else if self.table.by_name("GOTO_IF_TRUE").is_some() {
            self.jump("GOTO_IF_TRUE", keyword, past);
        } else {
            let message = format!(
                "{} needs GOTO_IF_TRUE, which {} lacks",
                keyword.text, self.game
            );
            let help = "put NOT before each test, or pass --game gta3, lcs or vcs";
            self.problems
                .push(keyword.problem(message).with_help(Some(help.into())));
        }
    }

    fn open_list(&mut self, tests: &[&Line]) -> Result<(), Problem> {
        let joiner = tests.get(1).map_or("AND", |second| second.keyword());
        if let Some(other) = tests[1..].iter().find(|test| test.keyword() != joiner) {
            return Err(other
                .first()
                .problem("AND and OR cannot be mixed in one list of tests"));
        }
        if let Some(extra) = tests.get(TESTS_IN_LIST) {
            return Err(extra
                .first()
                .problem(format!("a list may have {TESTS_IN_LIST} tests")));
        }
        self.andor(tests[0].first(), tests.len(), joiner == "OR")
    }

    /// The Stories games leave ANDOR out for a single test, and count one higher for several.
    fn andor(&mut self, at: &Token, tests: usize, is_or: bool) -> Result<(), Problem> {
        if tests == 1 && self.game.is_stories() {
            return Ok(());
        }
        let value = tests as i32 - self.game.andor_shortfall() + if is_or { OR_LIST } else { 0 };
        self.command(&at.like("ANDOR"), &[at.like(value)], false)
    }

    pub(super) fn test(&mut self, keyword: &Token, tokens: &[Token]) -> Result<(), Problem> {
        let negated = tokens.first().is_some_and(|first| first.word() == "NOT");
        match &tokens[usize::from(negated)..] {
            [] => Err(keyword.problem(format!("{} needs a test", keyword.text))),
            comparison if expression::is_expression(comparison) => {
                self.comparison(comparison, negated)
            }
            [name, arguments @ ..] => self.call(name, arguments, negated),
        }
    }

    /// `IF test GOTO label`. Where there is no GOTO_IF_TRUE, the other jump hops over a GOTO.
    fn conditional_goto(
        &mut self,
        keyword: &Token,
        test: &[Token],
        label: &Token,
    ) -> Result<(), Problem> {
        let target = self
            .label_named(label.word())
            .ok_or_else(|| self.unknown_label(label))?;
        self.andor(keyword, 1, false)?;
        self.test(keyword, test)?;
        if keyword.word() == "IFNOT" {
            self.jump("GOTO_IF_FALSE", label, target);
        } else if self.table.by_name("GOTO_IF_TRUE").is_some() {
            self.jump("GOTO_IF_TRUE", label, target);
        } else {
            let past = self.linker.new_label();
            self.jump("GOTO_IF_FALSE", label, past);
            self.jump("GOTO", label, target);
            self.linker.define(past);
        }
        Ok(())
    }

    /// Jumps to `otherwise` unless a variable equals one of some values.
    pub(super) fn skip_unless_among(
        &mut self,
        variable: &Token,
        values: &[&Token],
        otherwise: Label,
    ) {
        let body = self.linker.new_label();
        let mut lists = values.chunks(TESTS_IN_LIST).peekable();
        while let Some(list) = lists.next() {
            self.attempt(|this| this.andor(list[0], list.len(), true));
            for value in list {
                self.attempt(|this| this.alternate(EQUAL, value, false, &[variable, value]));
            }
            match lists.peek() {
                Some(_) => self.jump("GOTO_IF_TRUE", list[0], body),
                None => self.jump("GOTO_IF_FALSE", list[0], otherwise),
            }
        }
        self.linker.define(body);
    }
}
