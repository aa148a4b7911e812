//! A sentence on what an instruction does, and the table of a game's commands that is made of them.

use vm_core::Opcode;

use crate::commands::{Accepts, Command, Kind, Parameter, Table};
use crate::link::{Argument, Linker};
use crate::operand::{Address, Operand, Shape, Statement, TextForm, Variable};
use crate::operation::{OR_LIST, Operation};
use crate::{Game, text};

pub(crate) fn meaning(game: Game, statement: &Statement) -> String {
    let command = statement.command;
    let operand = |index: usize| {
        let pair = command.parameter(index).zip(statement.operands.get(index));
        pair.map_or(String::new(), |(parameter, operand)| {
            text::operand(game, parameter.kind, operand)
        })
    };
    let last = statement.operands.len().saturating_sub(1);
    let sentence = match command.operation {
        Operation::Assign(how) => {
            format!("Sets {} to {}.", operand(0), how.describe(&operand(0), &operand(last)))
        }
        Operation::Calculate(how) => {
            format!("Sets {} to {}.", operand(last), how.describe(&operand(0), &operand(last - 1)))
        }
        Operation::Compare(how) => {
            format!("Tests whether {}, for the compare flag.", how.describe(&operand(0), &operand(1)))
        }
        Operation::AndOr => list_meaning(game, statement.operands.first().and_then(Operand::as_int)),
        Operation::Goto => format!("Jumps to {}.", operand(0)),
        Operation::Branch(when) => format!("Jumps to {} if the compare flag is {when}.", operand(0)),
        Operation::Gosub => {
            format!("Pushes the next offset on the GOSUB stack, and jumps to {}.", operand(0))
        }
        Operation::Return => "Pops an offset from the GOSUB stack, and goes on there.".into(),
        Operation::Wait => {
            format!("Ends this script's turn, until the first later frame that is {} ms on.", operand(0))
        }
        Operation::Service(service) => service.meaning.into(),
        Operation::World if command.is_ignored => {
            "Is reported as an event. The game itself does nothing.".into()
        }
        Operation::World if command.is_test => {
            "Asks the game's world, which is not modelled: the test is false unless the input answers it."
                .into()
        }
        Operation::World => {
            "Acts on the game's world, which is not modelled: it is reported and counted.".into()
        }
    };
    if statement.negated && command.is_test {
        sentence + " The NOT bit inverts the result."
    } else {
        sentence
    }
}

fn list_meaning(game: Game, operand: Option<i32>) -> String {
    let shortfall = game.andor_shortfall();
    match operand {
        Some(0) => "Says that one test follows, which sets the compare flag by itself.".into(),
        Some(count @ 1..=8) => format!("Joins the next {} tests with AND.", count + shortfall),
        Some(count @ 21..=28) => format!(
            "Joins the next {} tests with OR.",
            count - OR_LIST + shortfall
        ),
        _ => "Says how many tests follow, and whether AND or OR joins them.".into(),
    }
}

pub(crate) fn opcodes(game: Game) -> Vec<Opcode> {
    Table::of(game)
        .commands()
        .filter_map(|command| opcode(game, command))
        .collect()
}

fn opcode(game: Game, command: &'static Command) -> Option<Opcode> {
    let parameters = command.parameters[..command.required()].iter();
    let operands = (0..)
        .zip(parameters)
        .map(|(index, parameter)| example(game, index, parameter))
        .collect();
    let statement = Statement {
        command,
        negated: false,
        operands,
    };
    let arguments: Vec<_> = statement
        .operands
        .iter()
        .map(|operand| (Argument::Value(operand.clone()), ()))
        .collect();
    let mut linker = Linker::new(game);
    linker.command(command, false, &arguments).ok()?;
    Some(Opcode {
        code: format!("{:04x}", command.id),
        mnemonic: command.name.into(),
        operands: command
            .parameters
            .iter()
            .map(Parameter::to_string)
            .collect::<Vec<_>>()
            .join(", "),
        meaning: meaning(game, &statement),
        example: linker.finish(None).ok()?,
    })
}

fn example(game: Game, index: u16, parameter: &Parameter) -> Operand {
    let is_global = parameter.accepts != Accepts::Local;
    let base = if is_global {
        Address::Global(8 + 16 * index)
    } else {
        Address::Local(4 * index)
    };
    let variable = |shape| {
        Operand::Variable(Variable {
            base,
            shape,
            index: None,
        })
    };
    match (parameter.kind, parameter.needs_variable()) {
        (Kind::Text8, true) if game == Game::SanAndreas => variable(Shape::Text8),
        (Kind::Text16 | Kind::Text, true) if game == Game::SanAndreas => variable(Shape::Text16),
        (Kind::Text8, true) if !game.tags_text() => Operand::Text {
            text: [].into(),
            form: TextForm::Padded(8),
        },
        (_, true) => variable(Shape::Number),
        (kind, _) if kind.is_text() => Operand::Text {
            text: (*b"TEXT").into(),
            form: TextForm::usual(game, kind),
        },
        (Kind::Float, _) => Operand::float(game, 1.5),
        (Kind::Label, _) => Operand::label(0),
        (Kind::Byte, _) => Operand::Int { value: 0, bytes: 1 },
        _ => Operand::int(game, 1),
    }
}
