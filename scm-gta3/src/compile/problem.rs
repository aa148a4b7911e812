//! The compiler's errors, and the wording of those about names that mean nothing.

use vm_core::source::{self, Diagnostic, TextFile, nearest};

use super::Compiler;
use super::lexer::Token;
use crate::commands::{self, Constants};

const KEYWORDS: [&str; 25] = [
    "IF",
    "IFNOT",
    "ELSE",
    "ENDIF",
    "WHILE",
    "WHILENOT",
    "ENDWHILE",
    "REPEAT",
    "ENDREPEAT",
    "SWITCH",
    "CASE",
    "DEFAULT",
    "BREAK",
    "ENDSWITCH",
    "AND",
    "OR",
    "NOT",
    "VAR_INT",
    "VAR_FLOAT",
    "VAR_TEXT_LABEL",
    "LVAR_INT",
    "LVAR_FLOAT",
    "LVAR_TEXT_LABEL",
    "MISSION_START",
    "MISSION_END",
];

/// Some bytes of one of the program's files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Span {
    pub file: u16,
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Problem {
    pub span: Span,
    message: String,
}

impl Problem {
    pub fn new(span: Span, message: impl Into<String>) -> Problem {
        Problem {
            span,
            message: message.into(),
        }
    }

    pub fn with_help(self, help: Option<String>) -> Problem {
        let message = help.map(|help| format!("{}; {help}", self.message));
        Problem {
            message: message.unwrap_or(self.message),
            span: self.span,
        }
    }

    pub fn suggest<S: AsRef<str>>(
        self,
        written: &str,
        names: impl IntoIterator<Item = S>,
    ) -> Problem {
        self.with_help(
            nearest(written, names).map(|name| format!("did you mean `{}`?", name.as_ref())),
        )
    }

    pub fn diagnostic(&self, texts: &[TextFile]) -> Diagnostic {
        let Span { file, start, end } = self.span;
        texts[usize::from(file)].error(
            source::Span {
                start: start as usize,
                end: end as usize,
            },
            &self.message,
        )
    }
}

impl Compiler<'_> {
    pub(super) fn unknown_variable(&self, token: &Token, name: &str) -> Problem {
        if self
            .symbols
            .scopes
            .iter()
            .any(|scope| scope.locals.contains_key(name))
            || matches!(name, "TIMERA" | "TIMERB")
        {
            return token.problem(format!(
                "{name} is a local, and exists only inside its `{{ }}` scope"
            ));
        }
        let locals = self
            .scope
            .into_iter()
            .flat_map(|scope| self.symbols.scopes[scope].locals.keys());
        let declared = locals
            .chain(self.symbols.globals.keys())
            .chain(self.symbols.constants.keys());
        let problem = token.problem(format!("there is no variable or constant {name}"));
        match nearest(name, declared) {
            Some(near) => problem.suggest(name, [near]),
            None => problem.suggest(name, Constants::of(self.game).names()),
        }
    }

    pub(super) fn unknown_label(&self, token: &Token) -> Problem {
        token
            .problem(format!("there is no label {}", token.text))
            .suggest(&token.text, self.symbols.labels.keys())
    }

    pub(super) fn unknown_command(&self, token: &Token) -> Problem {
        let name = token.word();
        let others: Vec<_> = commands::games_with(name)
            .iter()
            .map(|game| game.name())
            .collect();
        if !others.is_empty() {
            return token.problem(format!(
                "{} has no {name}; it needs --game {}",
                self.game,
                others.join(" or ")
            ));
        }
        if KEYWORDS.contains(&name) {
            return token.problem(format!("{name} cannot stand here"));
        }
        if self.term(token).variable.is_some() {
            return token.problem(format!(
                "{name} is a variable, so an operator must follow it"
            ));
        }
        let names = self.table.commands().map(|command| command.name);
        let names = names.chain(self.table.alternator_names()).chain(KEYWORDS);
        token
            .problem(format!("there is no command {}", token.text))
            .suggest(name, names)
    }
}
