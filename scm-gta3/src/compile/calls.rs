//! Commands written by name, and the few that the compiler has to help with.

use super::Compiler;
use super::lexer::{self, Token, TokenKind};
use super::problem::{Problem, Span};
use super::sources::{Role, is_file_name};
use super::symbols::Scope;
use crate::Game;
use crate::commands::{Accepts, Command, Kind, Parameter};
use crate::container::header::MODEL_NAME;
use crate::link::Argument;

impl<'a> Compiler<'a> {
    /// A command or alternator with its arguments, as a statement or as a test.
    pub(super) fn call(
        &mut self,
        name: &Token,
        arguments: &[Token],
        negated: bool,
    ) -> Result<(), Problem> {
        let arguments = &lexer::arguments(arguments)[..];
        match (name.word(), arguments) {
            ("MISSION_END", []) => self.command(&name.like("TERMINATE_THIS_SCRIPT"), &[], negated),
            ("SCRIPT_END", []) => {
                self.command(&name.like("TERMINATE_THIS_CUSTOM_SCRIPT"), &[], negated)
            }
            ("LOAD_AND_LAUNCH_MISSION" | "LOAD_AND_LAUNCH_MISSION_EXCLUSIVE", _) => {
                self.launch(name, arguments)
            }
            // The game ignores the second operand. gta3sc repeats the label there.
            ("GOSUB_FILE", [label, file]) if is_file_name(file.word()) => {
                self.command(name, &[label.clone(), label.clone()], negated)
            }
            ("START_NEW_SCRIPT", [label, passed @ ..]) => {
                self.start_script(name, label, passed, negated)
            }
            // The compiler replaces the count, so a value in its place would be lost.
            ("CLEO_CALL", [_, count, ..]) | ("CLEO_RETURN", [count, ..]) if count.word() != "0" => {
                Err(count.problem("write 0 before the values: the compiler puts their count there"))
            }
            ("CLEO_CALL", [label, _, passed @ ..]) => self.cleo_call(name, label, passed, negated),
            ("CLEO_RETURN", [count, results @ ..]) => self.command(
                name,
                &[&[count.like(results.len())], results].concat(),
                negated,
            ),
            ("CALL" | "CALLNOT", [label, passed @ ..]) if self.game.is_stories() => {
                self.stories_call(name, label, passed, negated)
            }
            ("SCRIPT_NAME", [text])
                if !self.script_names.insert(text.text.to_ascii_uppercase()) =>
            {
                Err(text.problem(format!("another script is already named {}", text.text)))
            }
            ("SKIP_CUTSCENE_START" | "SKIP_CUTSCENE_END", []) if self.game == Game::SanAndreas => {
                self.skip_cutscene(name)
            }
            ("REGISTER_STREAMED_SCRIPT", _) => {
                Err(name.problem("streamed scripts (script.img) are not supported"))
            }
            ("IS_THING_NOT_EQUAL_TO_THING", [a, b]) => {
                self.alternate(super::expression::EQUAL, name, !negated, &[a, b])
            }
            (word, _) if self.table.alternatives(word).is_some() => {
                self.alternate(word, name, negated, &arguments.iter().collect::<Vec<_>>())
            }
            (word, [zero])
                if word.ends_with("_TOTAL") || word == "SET_TOTAL_NUMBER_OF_MISSIONS" =>
            {
                self.command(name, &[self.total(word, zero)?], negated)
            }
            _ => self.command(name, arguments, negated),
        }
    }

    /// A command of the table, with one argument for each parameter.
    pub(super) fn command(
        &mut self,
        name: &Token,
        arguments: &[Token],
        negated: bool,
    ) -> Result<(), Problem> {
        self.command_passing(name, arguments, &[], negated)
    }

    /// As [`Self::command`], with the types that the first members of its list must have.
    fn command_passing(
        &mut self,
        name: &Token,
        tokens: &[Token],
        list: &[Parameter],
        negated: bool,
    ) -> Result<(), Problem> {
        let command = self.find_command(name)?;
        command
            .check_count(tokens.len())
            .map_err(|cause| name.problem(cause))?;
        let parameters = command.parameters[..command.required()].iter().chain(list);
        let parameters = parameters.chain(command.list().into_iter().cycle());
        let mut arguments: Vec<(Argument, Span)> = Vec::with_capacity(tokens.len());
        for (token, parameter) in tokens.iter().zip(parameters) {
            arguments.push((
                self.argument(&self.term(token), parameter, command)?,
                token.span,
            ));
        }
        self.emit(command, negated, name, &arguments)
    }

    pub(super) fn find_command(&self, name: &Token) -> Result<&'static Command, Problem> {
        self.table
            .by_name(name.word())
            .ok_or_else(|| self.unknown_command(name))
    }

    /// A mission is launched by its number. An exclusive one's number has its bits inverted.
    fn launch(&mut self, name: &Token, arguments: &[Token]) -> Result<(), Problem> {
        let is_exclusive = name.text.ends_with("EXCLUSIVE");
        if is_exclusive {
            self.find_command(name)?;
        }
        let (file, key) = match arguments {
            [file] if is_file_name(file.word()) => (file, file.word()),
            _ => return Err(name.problem(format!("{} takes the name of a .sc file", name.text))),
        };
        // A file that could not be read has been reported already.
        let number = self.missions.get(key).map_or(0, |&number| number as i32);
        let launch = name.like("LOAD_AND_LAUNCH_MISSION_INTERNAL");
        self.command(
            &launch,
            &[file.like(if is_exclusive { !number } else { number })],
            false,
        )
    }

    fn start_script(
        &mut self,
        name: &Token,
        label: &Token,
        passed: &[Token],
        negated: bool,
    ) -> Result<(), Problem> {
        let inputs = self.inputs(label, passed)?;
        self.command_passing(
            name,
            &[std::slice::from_ref(label), passed].concat(),
            &inputs,
            negated,
        )
    }

    /// The count is written as 0 and worked out here: what is not a result is an input.
    fn cleo_call(
        &mut self,
        name: &Token,
        label: &Token,
        passed: &[Token],
        negated: bool,
    ) -> Result<(), Problem> {
        let returns = self
            .scope_of(label)?
            .and_then(|scope| scope.returns)
            .unwrap_or(0);
        let short = || {
            label.problem(format!(
                "this function returns {returns} values, and each needs a variable"
            ))
        };
        let count = passed.len().checked_sub(returns).ok_or_else(short)?;
        let mut list = self.inputs(label, &passed[..count])?;
        list.resize(
            passed.len(),
            Parameter {
                accepts: Accepts::Variable,
                ..Parameter::of(Kind::Any)
            },
        );
        self.command_passing(
            name,
            &[&[label.clone(), label.like(count)], passed].concat(),
            &list,
            negated,
        )
    }

    /// `CALL label inputs -> outputs`. The function's locals start where the caller's end.
    fn stories_call(
        &mut self,
        name: &Token,
        label: &Token,
        passed: &[Token],
        negated: bool,
    ) -> Result<(), Problem> {
        let arrow = passed
            .iter()
            .position(|token| token.kind == TokenKind::Operator && token.text == "->");
        let (inputs, outputs) = arrow.map_or((passed, &[][..]), |arrow| {
            (&passed[..arrow], &passed[arrow + 1..])
        });
        let values = [inputs, outputs].concat();
        let mut list = self.inputs(label, &values)?;
        list[inputs.len()..]
            .iter_mut()
            .for_each(|output| output.accepts = Accepts::Variable);
        let in_use = self
            .scope
            .map_or(0, |scope| self.symbols.scopes[scope].next_cell);
        let counts = [
            name.like(inputs.len()),
            name.like(outputs.len()),
            name.like(in_use),
            label.clone(),
        ];
        self.command_passing(name, &[&counts[..], &values].concat(), &list, negated)
    }

    fn scope_of(&self, label: &Token) -> Result<Option<&'a Scope>, Problem> {
        let target = self
            .symbols
            .labels
            .get(label.word())
            .ok_or_else(|| self.unknown_label(label))?;
        Ok(target.scope.map(|scope| &self.symbols.scopes[scope]))
    }

    /// Arguments are copied into the first locals at the label, so they must have the same types.
    fn inputs(&self, label: &Token, passed: &[Token]) -> Result<Vec<Parameter>, Problem> {
        let types = self.scope_of(label)?.map_or(&[][..], |scope| &scope.types);
        if let Some(extra) = passed.get(types.len()) {
            let message = format!(
                "too many arguments: the scope at {} has {} locals",
                label.text,
                types.len()
            );
            return Err(extra.problem(message));
        }
        let is_copied = |kind: Kind| !kind.is_text() || self.game == Game::ViceCityStories;
        let parameters = passed
            .iter()
            .zip(types)
            .map(|(token, of)| match is_copied(of.kind()) {
                true => Ok(Parameter::of(of.kind())),
                false => {
                    Err(token.problem(format!("{} passes only integers and floats", self.game)))
                }
            });
        parameters.collect()
    }

    /// The start jumps to the end when the player skips the scene.
    fn skip_cutscene(&mut self, name: &Token) -> Result<(), Problem> {
        match (name.word(), self.skip_to.take()) {
            ("SKIP_CUTSCENE_START", None) => {
                let end = self.linker.new_label();
                self.skip_to = Some((end, name.span));
                self.emit_named(
                    "SKIP_CUTSCENE_START_INTERNAL",
                    name,
                    &[Argument::Label(end)],
                )
            }
            ("SKIP_CUTSCENE_END", Some((end, _))) => {
                self.linker.define(end);
                self.command(name, &[], false)
            }
            _ => Err(name.problem("SKIP_CUTSCENE_START and SKIP_CUTSCENE_END must come in pairs")),
        }
    }

    /// A model that the game does not number is listed in the header, and called -1, -2 and so on.
    pub(super) fn model(&mut self, name: &Token) -> Result<i32, Problem> {
        if name.text.len() >= MODEL_NAME || !name.text.is_ascii() {
            return Err(name.problem(format!(
                "a model's name is ASCII, of {} characters at most",
                MODEL_NAME - 1
            )));
        }
        if self.sources.is_cleo() {
            return Err(
                name.problem("a CLEO script has no header to list this model in; give its number")
            );
        }
        let next = -(self.models.len() as i32) - 1;
        Ok(*self.models.entry(name.text.clone()).or_insert(next))
    }

    /// Vice City has room for two exclusive missions, and San Andreas for three.
    pub(super) fn exclusive_missions(&mut self) -> u16 {
        let count = self
            .sources
            .files
            .iter()
            .filter(|file| file.role == Role::ExclusiveMission)
            .count();
        let room = if self.game == Game::SanAndreas { 3 } else { 2 };
        let mut launches = self
            .sources
            .lines()
            .filter(|line| line.keyword() == "LOAD_AND_LAUNCH_MISSION_EXCLUSIVE");
        if count > room {
            let message = format!("{} has room for {room} exclusive missions", self.game);
            self.problems
                .extend(launches.nth(room).map(|line| line.first().problem(message)));
        }
        count as u16
    }
}
