//! Compiles a command that is written by name. Most go straight to the linker, but for a few the
//! compiler must fill in a count, a number or a label.

use scm_gta3_format::Game;
use scm_gta3_format::commands::{Accepts, Command, Kind, Parameter};
use scm_gta3_format::container::MODEL_NAME_BYTES;
use scm_gta3_format::link::Argument;
use scm_gta3_format::operand::Operand;

use super::expression::EQUAL;
use super::{Compiled, Generator, OpenCutscene};
use crate::error::CompileError;
use crate::lexer::{self, Token, TokenKind};
use crate::sources::is_file_name;

impl Generator<'_> {
    /// A command or an alternator with its arguments, as a statement or as a test.
    pub(super) fn call(&mut self, name: &Token, arguments: &[Token], negated: bool) -> Compiled {
        let arguments = &lexer::join_arguments(arguments)[..];
        match (name.word(), arguments) {
            ("MISSION_END", []) => {
                self.command(&name.synthetic("TERMINATE_THIS_SCRIPT"), &[], negated)
            }
            ("SCRIPT_END", []) => self.command(
                &name.synthetic("TERMINATE_THIS_CUSTOM_SCRIPT"),
                &[],
                negated,
            ),
            ("LOAD_AND_LAUNCH_MISSION" | "LOAD_AND_LAUNCH_MISSION_EXCLUSIVE", _) => {
                self.launch_mission(name, arguments)
            }
            // The game ignores the second operand. gta3sc repeats the label there.
            ("GOSUB_FILE", [label, file]) if is_file_name(file.word()) => {
                self.command(name, &[label.clone(), label.clone()], negated)
            }
            ("START_NEW_SCRIPT", [label, passed @ ..]) => {
                let inputs = self.input_parameters(label, passed)?;
                self.command_with_list(name, arguments, &inputs, negated)
            }
            ("CLEO_CALL", [label, count, passed @ ..]) => {
                check_placeholder(count)?;
                self.cleo_call(name, label, passed, negated)
            }
            ("CLEO_RETURN", [count, results @ ..]) => {
                check_placeholder(count)?;
                let mut arguments = vec![count.synthetic(results.len())];
                arguments.extend_from_slice(results);
                self.command(name, &arguments, negated)
            }
            ("CALL" | "CALLNOT", [label, passed @ ..]) if self.game.is_stories() => {
                self.stories_call(name, label, passed, negated)
            }
            ("SCRIPT_NAME", [script_name]) => {
                self.claim_script_name(script_name)?;
                self.command(name, arguments, negated)
            }
            ("SKIP_CUTSCENE_START" | "SKIP_CUTSCENE_END", []) if self.game == Game::SanAndreas => {
                self.skip_cutscene(name)
            }
            ("REGISTER_STREAMED_SCRIPT", _) => {
                Err(name.error("streamed scripts (script.img) are not supported"))
            }
            ("IS_THING_NOT_EQUAL_TO_THING", [left, right]) => {
                self.alternate(EQUAL, name, !negated, &[left, right])
            }
            (word, _) if self.commands.is_alternator(word) => {
                let operands: Vec<&Token> = arguments.iter().collect();
                self.alternate(word, name, negated, &operands)
            }
            (word, [only]) => {
                let argument = self.totals.fill_in(word, only, &self.resolver)?;
                self.command(name, &[argument], negated)
            }
            _ => self.command(name, arguments, negated),
        }
    }

    /// A command of the table, with one argument for each parameter.
    pub(super) fn command(&mut self, name: &Token, arguments: &[Token], negated: bool) -> Compiled {
        self.command_with_list(name, arguments, &[], negated)
    }

    /// The same, given the parameters that the first members of the command's list must fit.
    fn command_with_list(
        &mut self,
        name: &Token,
        tokens: &[Token],
        list: &[Parameter],
        negated: bool,
    ) -> Compiled {
        let command = self.resolver.command(name)?;
        command
            .check_count(tokens.len())
            .map_err(|cause| name.error(cause))?;

        let rest_of_list = command.list().into_iter().cycle();
        let parameters = command.required().iter().chain(list).chain(rest_of_list);
        let mut arguments = Vec::with_capacity(tokens.len());
        for (token, parameter) in tokens.iter().zip(parameters) {
            arguments.push((self.argument(token, parameter, command)?, token.span));
        }

        self.emit(command, negated, name, &arguments)
    }

    /// One argument. Where a model is wanted, a name that means nothing else is taken for one.
    fn argument(
        &mut self,
        token: &Token,
        parameter: &Parameter,
        command: &Command,
    ) -> Result<Argument, CompileError> {
        let term = self.resolver.term(token);
        if let Some(argument) = self.resolver.fit(&term, parameter, command) {
            return Ok(argument);
        }

        if parameter.enumeration == "MODEL" && token.kind == TokenKind::Word && term.is_undeclared()
        {
            let model = self.model_number(token)?;
            return Ok(Argument::Value(Operand::int(self.game, model)));
        }
        Err(self.resolver.mismatch(&term, parameter, command))
    }

    /// A model that the game does not number is listed in the header, and called -1, -2 and so on.
    fn model_number(&mut self, name: &Token) -> Result<i32, CompileError> {
        let longest = MODEL_NAME_BYTES - 1;
        if name.text.len() > longest || !name.text.is_ascii() {
            let message = format!("a model's name is ASCII, of {longest} characters at most");
            return Err(name.error(message));
        }
        if self.sources.is_cleo() {
            let message = "a CLEO script has no header to list this model in; give its number";
            return Err(name.error(message));
        }

        let next_number = -(self.models.len() as i32) - 1;
        Ok(*self.models.entry(name.text.clone()).or_insert(next_number))
    }

    /// A mission is launched by its number. An exclusive one's number has its bits inverted.
    fn launch_mission(&mut self, name: &Token, arguments: &[Token]) -> Compiled {
        let is_exclusive = name.text.ends_with("EXCLUSIVE");
        if is_exclusive {
            // Only the games that have exclusive missions have a command of this name.
            self.resolver.command(name)?;
        }
        let file = match arguments {
            [file] if is_file_name(file.word()) => file,
            _ => return Err(name.error(format!("{} takes the name of a .sc file", name.text))),
        };

        // A file that could not be read has been reported already, so any number will do for it.
        let number = self.mission_numbers.get(file.word()).copied().unwrap_or(0) as i32;
        let operand = if is_exclusive { !number } else { number };
        let launch = name.synthetic("LOAD_AND_LAUNCH_MISSION_INTERNAL");
        self.command(&launch, &[file.synthetic(operand)], false)
    }

    /// `CLEO_CALL label 0 inputs outputs`. The function's CLEO_RETURN says how many are outputs.
    fn cleo_call(
        &mut self,
        name: &Token,
        label: &Token,
        passed: &[Token],
        negated: bool,
    ) -> Compiled {
        let scope = self.resolver.scope_at(label)?;
        let output_count = scope.and_then(|scope| scope.results).unwrap_or(0);
        let Some(input_count) = passed.len().checked_sub(output_count) else {
            let message =
                format!("this function returns {output_count} values, and each needs a variable");
            return Err(label.error(message));
        };

        let mut list = self.input_parameters(label, &passed[..input_count])?;
        let output = Parameter {
            accepts: Accepts::Variable,
            ..Parameter::of(Kind::Any)
        };
        list.resize(passed.len(), output);

        let mut arguments = vec![label.clone(), label.synthetic(input_count)];
        arguments.extend_from_slice(passed);
        self.command_with_list(name, &arguments, &list, negated)
    }

    /// `CALL label inputs -> outputs`. The function's locals start where the caller's end.
    fn stories_call(
        &mut self,
        name: &Token,
        label: &Token,
        passed: &[Token],
        negated: bool,
    ) -> Compiled {
        let is_arrow = |token: &Token| token.kind == TokenKind::Operator && token.text == "->";
        let mut halves = passed.splitn(2, is_arrow);
        let inputs = halves.next().unwrap_or_default();
        let outputs = halves.next().unwrap_or_default();

        // The results are the function's next locals after its inputs, and so have their types.
        let values = [inputs, outputs].concat();
        let mut list = self.input_parameters(label, &values)?;
        for output in &mut list[inputs.len()..] {
            output.accepts = Accepts::Variable;
        }

        let cells_in_use = self.resolver.scope.map_or(0, |scope| scope.next_cell);
        let mut arguments = vec![
            name.synthetic(inputs.len()),
            name.synthetic(outputs.len()),
            name.synthetic(cells_in_use),
            label.clone(),
        ];
        arguments.extend(values);
        self.command_with_list(name, &arguments, &list, negated)
    }

    /// Arguments are copied into the first locals at a label, so they must have those locals'
    /// types.
    fn input_parameters(
        &self,
        label: &Token,
        passed: &[Token],
    ) -> Result<Vec<Parameter>, CompileError> {
        let types = match self.resolver.scope_at(label)? {
            Some(scope) => &scope.types[..],
            None => &[],
        };
        if let Some(extra) = passed.get(types.len()) {
            let message = format!(
                "too many arguments: the scope at {} has {} locals",
                label.text,
                types.len()
            );
            return Err(extra.error(message));
        }

        let mut parameters = Vec::new();
        for (token, local_type) in passed.iter().zip(types) {
            let kind = local_type.kind();
            if kind.is_text() && self.game != Game::ViceCityStories {
                return Err(token.error(format!("{} passes only integers and floats", self.game)));
            }
            parameters.push(Parameter::of(kind));
        }
        Ok(parameters)
    }

    fn claim_script_name(&mut self, name: &Token) -> Compiled {
        let is_new = self.script_names.insert(name.text.to_ascii_uppercase());
        if !is_new {
            return Err(name.error(format!("another script is already named {}", name.text)));
        }
        Ok(())
    }

    /// The start is given the end's label, where the game jumps if the player skips the scene.
    fn skip_cutscene(&mut self, name: &Token) -> Compiled {
        match (name.word(), self.open_cutscene.take()) {
            ("SKIP_CUTSCENE_START", None) => {
                let end = self.linker.new_label();
                self.open_cutscene = Some(OpenCutscene {
                    end,
                    span: name.span,
                });
                self.emit_implied(
                    "SKIP_CUTSCENE_START_INTERNAL",
                    name,
                    &[Argument::Label(end)],
                )
            }
            ("SKIP_CUTSCENE_END", Some(cutscene)) => {
                self.linker.define(cutscene.end);
                self.command(name, &[], false)
            }
            _ => Err(name.error("SKIP_CUTSCENE_START and SKIP_CUTSCENE_END must come in pairs")),
        }
    }
}

/// The compiler replaces a count that is written as 0, so any other value there would be lost.
fn check_placeholder(count: &Token) -> Compiled {
    if count.word() != "0" {
        return Err(count.error("write 0 before the values: the compiler puts their count there"));
    }
    Ok(())
}
