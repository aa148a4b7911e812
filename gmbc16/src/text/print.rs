//! One instruction as text.

use std::borrow::Cow;

use super::words::{name_text, string_literal};
use crate::game::{Game, scope};
use crate::instruction::*;

pub(crate) fn variable_name(game: &Game, row: u32) -> Cow<'_, str> {
    game.variables
        .get(row as usize)
        .map_or_else(|| format!("var{row}").into(), |row| name_text(&row.name))
}

pub(crate) fn function_name(game: &Game, row: u32) -> Cow<'_, str> {
    game.functions
        .get(row as usize)
        .map_or_else(|| format!("function{row}").into(), |name| name_text(name))
}

pub(crate) fn number_text(constant: Constant) -> String {
    let shortest = |text: String| text.strip_suffix(".0").map_or(text.clone(), str::to_owned);
    match constant {
        Constant::Double(number) => shortest(format!("{number:?}")),
        Constant::Float(number) => shortest(format!("{number:?}")),
        Constant::Int(number) | Constant::Bool(number) => number.to_string(),
        Constant::Long(number) => number.to_string(),
        Constant::Short(number) => number.to_string(),
        Constant::String(index) => index.to_string(),
    }
}

/// The scope of the row that an instruction's own scope implies.
pub(super) fn row_scope(target: i32) -> i32 {
    if matches!(target, scope::GLOBAL | scope::LOCAL) {
        target
    } else {
        scope::SELF
    }
}

pub(crate) struct Printer<'a> {
    pub game: &'a Game,
    /// The offsets that have labels, in order. The last is the end of the entry.
    labels: Vec<u32>,
}

impl<'a> Printer<'a> {
    /// A printer that shows targets as offsets.
    pub fn new(game: &'a Game) -> Self {
        Printer {
            game,
            labels: Vec::new(),
        }
    }

    /// A printer with labels where UndertaleModTool has them: at each block's start.
    pub fn with_labels(game: &'a Game, bytes: &[u8]) -> Self {
        let (mut starts, mut labels) = (vec![bytes.len() as u32], vec![0, bytes.len() as u32]);
        for (range, instruction) in crate::decode::walk(bytes) {
            starts.push(range.start);
            labels.extend(instruction.and_then(|instruction| instruction.target()));
            if let Some(op::B | op::BT | op::BF | op::PUSHENV | op::RET | op::EXIT) =
                instruction.map(|it| it.opcode())
            {
                labels.push(range.end);
            }
        }
        starts.sort_unstable();
        labels.retain(|label| starts.binary_search(label).is_ok());
        labels.sort_unstable();
        labels.dedup();
        Printer { game, labels }
    }

    pub fn label(&self, offset: u32) -> Option<String> {
        let index = self.labels.binary_search(&offset).ok()?;
        Some(if index + 1 == self.labels.len() {
            "[end]".into()
        } else {
            format!("[{index}]")
        })
    }

    pub fn instruction(&self, instruction: &Instruction, offset: u32) -> String {
        let mut text = opcode_row(instruction.opcode())
            .map_or("", |row| row.mnemonic)
            .to_owned();
        text.extend(
            instruction
                .types()
                .into_iter()
                .flatten()
                .flat_map(|kind| ['.', kind.letter()]),
        );
        let operand = self.operand(instruction, offset);
        if operand.is_empty() {
            text
        } else {
            format!("{text} {operand}")
        }
    }

    fn operand(&self, instruction: &Instruction, offset: u32) -> String {
        match *instruction {
            Instruction::PushConstant(PushConstant {
                constant: Constant::String(index),
                ..
            }) => {
                format!(
                    "{}@{index}",
                    string_literal(
                        self.game
                            .strings
                            .get(index as usize)
                            .map_or("", |text| text)
                    )
                )
            }
            Instruction::PushConstant(push) => number_text(push.constant),
            Instruction::PushVariable(PushVariable { variable, .. })
            | Instruction::Pop(Pop { variable, .. }) => self.variable(variable),
            Instruction::Swap(swap) => {
                (crate::decode::SWAP_WITHOUT_INDEX + i16::from(swap.with_index)).to_string()
            }
            Instruction::Dup(dup) => dup.extra.to_string(),
            Instruction::Compare(compare) => compare.relation.word().into(),
            Instruction::Call(call) => {
                format!(
                    "{}(argc={})",
                    function_name(self.game, call.function),
                    call.arguments
                )
            }
            Instruction::PopEnv(PopEnv(None)) => "<drop>".into(),
            _ => match instruction.target() {
                Some(target) if self.labels.is_empty() => format!("{target:04x}"),
                Some(target) => self.label(target).unwrap_or_else(|| {
                    format!("{:+}", target.wrapping_sub(offset).cast_signed() / 4)
                }),
                None => String::new(),
            },
        }
    }

    fn variable(&self, variable: Variable) -> String {
        let name = variable_name(self.game, variable.row);
        // With the owner on the stack the instruction has no scope, so the row's is shown.
        let own_scope = self
            .game
            .variables
            .get(variable.row as usize)
            .map_or(scope::SELF, |row| row_scope(row.scope));
        let (prefix, scope) = match variable.access {
            Access::Array => ("[array]", own_scope),
            Access::StackTop => ("[stacktop]", own_scope),
            Access::RoomInstance => return format!("[instance]{}.{name}", variable.scope),
            Access::Plain => ("", variable.scope.into()),
        };
        match scope_name(scope) {
            Some(word) => format!("{prefix}{word}.{name}"),
            None if scope == 0 => name.into(),
            None => format!("{scope}.{name}"),
        }
    }
}
