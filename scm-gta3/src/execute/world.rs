//! Commands that need the game's world. Each is reported and counted, and the input may script its answer.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use vm_core::source::nearest;
use vm_core::{Fault, Flow, Happening, Input, Step, fault};

use crate::Game;
use crate::commands::{Command, Constants, Kind, Parameter, Table};
use crate::machine::Scm;
use crate::operand::{Operand, Shape, Statement};
use crate::operation::{Operation, cell, float};

const USAGE: &str = "`answer COMMAND VALUES` or `answer COMMAND ARGUMENTS = VALUES`";

/// An argument or a result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Datum {
    Int(i32),
    Float(f32),
    Text(String),
}

/// What a command answers from now on, when its first arguments are these. `None` matches anything.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Answer {
    command: u16,
    arguments: Vec<Option<Datum>>,
    truth: Option<bool>,
    outputs: Vec<Datum>,
}

/// All that is known of the world: what the input has said.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct World {
    /// Whether the player is wasted or busted in this frame.
    pub is_player_down: bool,
    /// Oldest first. The newest that matches wins.
    answers: Vec<Answer>,
    held: BTreeSet<i32>,
    tapped: BTreeSet<i32>,
}

impl World {
    pub fn hear(&mut self, game: Game, input: &Input) -> Result<(), Fault> {
        match input {
            Input::Wasted => self.is_player_down = true,
            Input::Key(code) => drop(self.tapped.insert(*code)),
            Input::Down(code) => drop(self.held.insert(*code)),
            Input::Up(code) => drop(self.held.remove(code)),
            Input::Other(words) if words == &["busted"] => self.is_player_down = true,
            Input::Other(words) if words.first().is_some_and(|verb| verb == "answer") => {
                let answer = Answer::parse(game, &words[1..])?;
                self.answers.retain(|older| {
                    older.command != answer.command
                        || !older.arguments.starts_with(&answer.arguments)
                });
                self.answers.push(answer);
            }
            _ => {
                return Err(fault!(
                    "SCM has no `{input}`: it takes wasted, busted, key, down, up, and {USAGE}"
                ));
            }
        }
        Ok(())
    }

    pub fn end_frame(&mut self) {
        self.is_player_down = false;
        if !self.tapped.is_empty() {
            self.tapped.clear();
        }
    }

    fn answer(&self, command: &Command, arguments: &[Datum]) -> Option<&Answer> {
        let matches = |(wanted, given): (&Option<Datum>, &Datum)| {
            wanted.as_ref().is_none_or(|wanted| wanted == given)
        };
        self.answers.iter().rfind(|answer| {
            answer.command == command.id && answer.arguments.iter().zip(arguments).all(matches)
        })
    }

    /// With no answer, a test is false unless it asks about a key that is down.
    fn is_true_by_default(&self, command: &Command, arguments: &[Datum]) -> bool {
        let asks_key = matches!(command.plain_name(), "IS_KEY_PRESSED" | "IS_BUTTON_PRESSED");
        asks_key
            && matches!(arguments.last(), Some(Datum::Int(code)) if self.held.contains(code) || self.tapped.contains(code))
    }
}

// ANCHOR: world
pub(super) fn ask(vm: &mut Scm, statement: &Statement) -> Step {
    let command = statement.command;
    let is_output = |index: &usize| {
        command
            .parameter(*index)
            .is_some_and(|parameter| parameter.is_output)
    };
    let (outputs, inputs): (Vec<_>, Vec<_>) = (0..statement.operands.len()).partition(is_output);
    let arguments = inputs
        .into_iter()
        .map(|index| argument(vm, statement, index))
        .collect::<Result<Vec<_>, _>>()?;

    let args = arguments.iter().map(Datum::json).collect();
    vm.state.outbox.post(Happening::Command {
        name: command.name.into(),
        args,
    });
    if !command.is_ignored {
        vm.state.outbox.unmodelled(command.name)?;
    }

    let answer = vm.state.world.answer(command, &arguments).cloned();
    for (&index, value) in outputs
        .iter()
        .zip(answer.iter().flat_map(|answer| &answer.outputs))
    {
        value.store(vm, statement, index)?;
    }
    let by_default = || {
        command
            .is_test
            .then(|| vm.state.world.is_true_by_default(command, &arguments))
    };
    match answer.and_then(|answer| answer.truth).or_else(by_default) {
        Some(result) => vm.test(statement, result),
        None => Ok(Flow::Next),
    }
}
// ANCHOR_END: world

fn argument(vm: &mut Scm, statement: &Statement, index: usize) -> Result<Datum, Fault> {
    let kind = statement
        .command
        .parameter(index)
        .map_or(Kind::Any, |parameter| parameter.kind);
    match (&statement.operands[index], kind) {
        (Operand::Text { .. }, _) => vm.text(statement, index).map(Datum::Text),
        (Operand::Variable(variable), _) if variable.shape != Shape::Number => {
            vm.text(statement, index).map(Datum::Text)
        }
        (_, Kind::Text8) if vm.game == Game::ViceCityStories => {
            vm.text(statement, index).map(Datum::Text)
        }
        (Operand::Float { .. }, _) | (_, Kind::Float) => vm
            .int(statement, index)
            .map(|bits| Datum::Float(float(bits))),
        _ => vm.int(statement, index).map(Datum::Int),
    }
}

impl Datum {
    /// A float is given by the fewest digits that name it.
    fn json(&self) -> Json {
        match self {
            Self::Int(value) => (*value).into(),
            Self::Float(value) => value
                .to_string()
                .parse::<f64>()
                .map_or(Json::Null, Json::from),
            Self::Text(text) => text.as_str().into(),
        }
    }

    fn store(&self, vm: &mut Scm, statement: &Statement, index: usize) -> Step {
        match self {
            Self::Int(value) => vm.store(statement.variable(index)?, *value),
            Self::Float(value) => vm.store(statement.variable(index)?, cell(*value)),
            Self::Text(text) => vm.store_text(statement, index, text),
        }
    }

    fn parse(game: Game, word: &str, parameter: &Parameter) -> Result<Datum, Fault> {
        let (name, constants) = (
            word.trim_matches('"').to_ascii_uppercase(),
            Constants::of(game),
        );
        let named = || {
            constants
                .within(parameter.enumeration, &name)
                .or_else(|| constants.anywhere(&name))
        };
        let int = || word.parse().ok().or_else(named).map(Self::Int);
        let float = || word.parse().ok().map(Self::Float);
        let datum = match parameter.kind {
            Kind::Float => float(),
            Kind::Any => int().or_else(float),
            kind if kind.is_text() => Some(Self::Text(name.clone())),
            _ => int(),
        };
        datum.ok_or_else(|| fault!("expected <{parameter}>, found `{word}`"))
    }
}

impl Answer {
    fn parse(game: Game, words: &[String]) -> Result<Answer, Fault> {
        let (name, words) = words
            .split_first()
            .ok_or_else(|| fault!("expected {USAGE}"))?;
        let command = world_command(game, name)?;
        let equals = words.iter().position(|word| word == "=");
        let (arguments, values) =
            equals.map_or((&[][..], words), |at| (&words[..at], &words[at + 1..]));
        let truth = values
            .first()
            .and_then(|first| first.to_ascii_lowercase().parse().ok());
        let values = &values[usize::from(truth.is_some())..];

        let (outputs, inputs): (Vec<_>, Vec<_>) = command
            .parameters
            .iter()
            .partition(|parameter| parameter.is_output);
        if arguments.len() > inputs.len()
            || values.len() > outputs.len()
            || (truth.is_none() && values.is_empty())
        {
            let test = if command.is_test {
                "`true` or `false`, then "
            } else {
                ""
            };
            return Err(fault!(
                "{} answers with {test}up to {} values; write {USAGE}",
                command.signature(),
                outputs.len()
            ));
        }
        let argument = |(word, parameter): (&String, &Parameter)| {
            (word != "*")
                .then(|| Datum::parse(game, word, parameter))
                .transpose()
        };
        let output = |(word, parameter): (&String, &Parameter)| Datum::parse(game, word, parameter);
        Ok(Answer {
            command: command.id,
            arguments: arguments
                .iter()
                .zip(inputs)
                .map(argument)
                .collect::<Result<_, _>>()?,
            truth,
            outputs: values
                .iter()
                .zip(outputs)
                .map(output)
                .collect::<Result<_, _>>()?,
        })
    }
}

fn world_command(game: Game, name: &str) -> Result<&'static Command, Fault> {
    let table = Table::of(game);
    match table.by_name(&name.to_ascii_uppercase()) {
        Some(command) if matches!(command.operation, Operation::World) => Ok(command),
        Some(command) => Err(fault!(
            "{} needs no answer: the machine executes it",
            command.name
        )),
        None => {
            let near = nearest(name, table.commands().map(|command| command.name));
            let advice = near
                .map(|near| format!("; did you mean `{near}`?"))
                .unwrap_or_default();
            Err(fault!("{game} has no command `{name}`{advice}"))
        }
    }
}
