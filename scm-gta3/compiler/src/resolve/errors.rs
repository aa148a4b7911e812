//! Words the error for a name that means nothing, or a term that does not fit. Each looks for the
//! likeliest cause, so that the message can say what to do.

use scm_gta3_format::Game;
use scm_gta3_format::commands::{self, Command, Kind, Parameter};
use vm_core::source::nearest;

use super::fit::longest_text;
use super::{Resolver, Term, TypedVariable, split_subscript};
use crate::error::CompileError;
use crate::lexer::{Token, TokenKind};
use crate::number::Number;
use crate::symbols::TIMERS;

/// The keywords that a misspelt command may have been meant for.
const KEYWORDS: [&str; 36] = [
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
    "CONTINUE",
    "ENDSWITCH",
    "DUMP",
    "ENDDUMP",
    "REQUIRE",
    "FILE",
    "DECLARE_MISSION",
    "ASM",
    "ALIAS_INT",
    "ALIAS_FLOAT",
    "SCRIPT_START",
    "SCRIPT_END",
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

impl Resolver<'_> {
    pub(super) fn unknown_variable(&self, token: &Token, name: &str) -> CompileError {
        let mut scopes = self.symbols.scopes.iter();
        if TIMERS.contains(&name) || scopes.any(|scope| scope.locals.contains_key(name)) {
            let message = format!("{name} is a local, and exists only inside its `{{ }}` scope");
            return token.error(message);
        }

        // The program's own names are likelier to be meant than the game's.
        let locals = self.scope.iter().flat_map(|scope| scope.locals.keys());
        let declared = locals
            .chain(self.symbols.globals.keys())
            .chain(self.symbols.constants.keys());
        let error = token.error(format!("there is no variable or constant {name}"));
        match nearest(name, declared) {
            Some(near) => error.suggest(name, [near]),
            None => error.suggest(name, self.constants.names()),
        }
    }

    /// The error for an element whose index is a name that means nothing, if it is one.
    fn unknown_index(&self, element: &Token) -> Option<CompileError> {
        let (_, subscript) = split_subscript(element.word());
        let index = element.synthetic(subscript?);
        let is_unknown = self.term(&index).is_undeclared() && !self.is_built_in(&index);
        (is_unknown && !index.text.contains('['))
            .then(|| self.unknown_variable(element, &index.text))
    }

    pub fn unknown_label(&self, token: &Token) -> CompileError {
        let error = token.error(format!("there is no label {}", token.text));
        error.suggest(&token.text, self.symbols.labels.keys())
    }

    pub(super) fn unknown_command(&self, token: &Token) -> CompileError {
        let name = token.word();
        if let Some(holder) = self.commands.displacer_of(name) {
            let message = format!(
                "{name} has the id {:04X}, as {} has",
                holder.id, holder.name
            );
            let is_built_in = commands::Table::of(self.game).by_id(holder.id).is_some();
            let help = if is_built_in {
                "a built-in command keeps its id, so the plug-in's needs another"
            } else {
                "the first to have an id keeps it, so give --commands its own plug-in first"
            };
            return token.error(message).with_help(help);
        }

        let other_games: Vec<&str> = commands::games_with(name)
            .into_iter()
            .map(Game::name)
            .collect();
        if !other_games.is_empty() {
            let flags = other_games.join(" or ");
            return token.error(format!(
                "{} has no {name}; it needs --game {flags}",
                self.game
            ));
        }
        if KEYWORDS.contains(&name) {
            return token.error(format!("{name} cannot stand here"));
        }
        if self.term(token).names_a_variable() {
            return token.error(format!(
                "{name} is a variable, so an operator must follow it"
            ));
        }

        let commands = self.commands.commands().map(|command| command.name);
        let names = commands
            .chain(self.commands.alternator_names())
            .chain(KEYWORDS);
        let error = token.error(format!("there is no command {}", token.text));
        match nearest(name, names) {
            Some(near) => error.suggest(name, [near]),
            None if self.sources.is_cleo() => error.with_help(commands::PLUG_IN_HINT),
            None => error,
        }
    }

    /// Fails if a term is malformed, or is a name that means nothing.
    pub fn check_meaning(&self, term: &Term, parameter: &Parameter) -> Result<(), CompileError> {
        let token = term.token;
        if parameter.kind == Kind::Label {
            return Err(self.unknown_label(token));
        }
        if let Some(Err(error)) = &term.variable {
            return Err(self.unknown_index(token).unwrap_or(error.clone()));
        }

        // Any word will do as text.
        if parameter.kind.is_text() && !parameter.needs_variable() && !term.has_dollar {
            return Ok(());
        }
        if let Some(Err(cause)) = &term.number {
            return Err(token.error(cause));
        }

        let is_known = term.number.is_some() || term.names_a_variable() || self.is_built_in(token);
        if token.kind == TokenKind::Word && !is_known {
            let (name, _) = split_subscript(token.word().trim_start_matches('$'));
            return Err(self.unknown_variable(token, name));
        }
        Ok(())
    }

    /// Says why a term does not fit a command's parameter.
    pub fn mismatch(&self, term: &Term, parameter: &Parameter, command: &Command) -> CompileError {
        if let Err(error) = self.check_meaning(term, parameter) {
            return error;
        }
        let is_quoted_value = parameter.kind == Kind::Any && term.token.is_quoted();
        let is_text = (parameter.kind.is_text() || is_quoted_value) && term.is_undeclared();
        if is_text && !parameter.needs_variable() {
            return bad_text(term.token, longest_text(parameter.kind, command));
        }

        let name = command.name;
        let found = self.describe(term);
        let error = term.token.error(format!(
            "{name} needs <{parameter}> here, but this is {found}"
        ));
        match term.int() {
            Some(value) if parameter.kind == Kind::Float => {
                error.with_help(&format!("write {value}.0"))
            }
            _ => error,
        }
    }

    /// Says why none of an alternator's commands takes some terms. `at` is the operator or name.
    pub fn no_alternative(&self, alternator: &str, at: &Token, terms: &[Term]) -> CompileError {
        let given = terms.len();
        if let Some(command) = self.commands.alternatives(alternator).next() {
            let wanted = command.parameters.len();
            if wanted != given {
                return at.error(format!(
                    "{alternator} takes {wanted} operands, but has {given} here"
                ));
            }
        }

        // Beside a text variable, a word that means nothing else is text.
        let mut variables = terms.iter().filter_map(Term::variable);
        let has_text = variables.any(|variable| variable.value_type.kind().is_text());
        let expected = Parameter::of(if has_text { Kind::Text } else { Kind::Any });
        for term in terms {
            if let Err(error) = self.check_meaning(term, &expected) {
                return error;
            }
        }

        let descriptions: Vec<String> = terms.iter().map(|term| self.describe(term)).collect();
        let found = descriptions.join(" and ");
        let error = at.error(format!("no form of `{}` takes {found}", at.text));
        match self.advice(alternator, &found.to_lowercase()) {
            Some(advice) => error.with_help(advice),
            None => error,
        }
    }

    /// What to do about operands that an alternator does not take. `found` describes them.
    fn advice(&self, alternator: &str, found: &str) -> Option<&'static str> {
        if found.contains("constant") && self.game == Game::Gta3 {
            Some("named constants in expressions need Vice City or later; pass --game vc")
        } else if !found.contains("variable") {
            Some("one side must be a variable")
        } else if alternator == "CSET" {
            Some("`=#` converts between an INT variable and a FLOAT variable")
        } else if alternator.ends_with("TIMED") {
            Some("timed arithmetic is for floats")
        } else if found.contains("int") && found.contains("float") {
            Some(
                "nothing converts by itself: write 1.0 for a float, or convert a variable with \
                 `=#`",
            )
        } else {
            None
        }
    }

    /// What a term is, as a phrase for a message.
    pub fn describe(&self, term: &Term) -> String {
        match term.number() {
            Some(Number::Int(_)) => return "an integer".into(),
            Some(Number::Float(_)) => return "a float".into(),
            None => {}
        }

        let token = term.token;
        if let Some(TypedVariable {
            variable,
            value_type,
            ..
        }) = term.variable()
        {
            let storage = if variable.base.is_global() {
                "global"
            } else {
                "local"
            };
            format!("a {storage} {value_type} variable")
        } else if token.kind == TokenKind::Operator {
            "an operator".into()
        } else if self.is_built_in(token) {
            "a named constant".into()
        } else {
            format!("text of {} characters", token.text.len())
        }
    }
}

/// Says why some text cannot be stored. The games have one byte for each character.
fn bad_text(token: &Token, longest: usize) -> CompileError {
    match token.text.chars().find(|&c| u8::try_from(c).is_err()) {
        Some(foreign) => {
            let code = u32::from(foreign);
            token.error(format!(
                "{foreign} (U+{code:04X}) cannot be stored: text is Latin-1"
            ))
        }
        None => token.error(format!(
            "this text does not fit: {longest} characters at most"
        )),
    }
}
