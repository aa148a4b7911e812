//! One instruction as text.

use std::borrow::Cow;

use gmbc16_runner::game::{Game, scope};

use super::encode::swap_size;
use super::words::{name_text, string_literal};
use crate::decode::{WORD, walk};
use crate::instruction::*;

pub(crate) fn variable_name(game: &Game, row: u32) -> Cow<'_, str> {
    match game.variables.get(row as usize) {
        Some(variable) => name_text(&variable.name),
        None => format!("var{row}").into(),
    }
}

pub(crate) fn function_name(game: &Game, row: u32) -> Cow<'_, str> {
    match game.functions.get(row as usize) {
        Some(name) => name_text(name),
        None => format!("function{row}").into(),
    }
}

/// A word that starts no instruction.
pub(crate) fn word_directive(bytes: [u8; 4]) -> String {
    format!(".word {:#010x}", u32::from_le_bytes(bytes))
}

/// The scope that a variable's row in the VARI chunk has, if an instruction gives it this target.
pub(super) fn row_scope(target: i32) -> i32 {
    match target {
        scope::GLOBAL | scope::LOCAL => target,
        _ => scope::SELF,
    }
}

/// Whether UndertaleModTool starts a new block after this instruction.
fn ends_block(instruction: &Instruction) -> bool {
    use Instruction::{Branch, Exit, Jump, PushEnv, Return};
    matches!(
        instruction,
        Jump(_) | Branch(_) | PushEnv(_) | Return(_) | Exit(_)
    )
}

/// Prints instructions, with the names that a game gives to their operands.
pub(crate) struct Printer<'a> {
    game: &'a Game,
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

    /// A printer for one code entry, with labels where UndertaleModTool has them: at the start of
    /// each basic block.
    pub fn with_labels(game: &'a Game, bytes: &[u8]) -> Self {
        let end = bytes.len() as u32;
        let mut starts = Vec::new();
        let mut labels = vec![0, end];
        for (range, instruction) in walk(bytes) {
            starts.push(range.start);
            let Some(instruction) = instruction else {
                continue;
            };
            labels.extend(instruction.target());
            if ends_block(&instruction) {
                labels.push(range.end);
            }
        }
        starts.push(end);

        // A jump into the middle of an instruction gets no label.
        labels.retain(|label| starts.binary_search(label).is_ok());
        labels.sort_unstable();
        labels.dedup();
        Printer { game, labels }
    }

    pub fn label(&self, offset: u32) -> Option<String> {
        let index = self.labels.binary_search(&offset).ok()?;
        if index + 1 == self.labels.len() {
            Some("[end]".into())
        } else {
            Some(format!("[{index}]"))
        }
    }

    pub fn instruction(&self, instruction: &Instruction, offset: u32) -> String {
        let mut text = instruction.row().mnemonic.to_owned();
        for kind in instruction.types() {
            text.push('.');
            text.push(kind.letter());
        }
        if let Some(operand) = self.operand(instruction, offset) {
            text.push(' ');
            text.push_str(&operand);
        }
        text
    }

    fn operand(&self, instruction: &Instruction, offset: u32) -> Option<String> {
        Some(match *instruction {
            Instruction::PushConstant(push) => self.constant(push.constant),
            Instruction::PushVariable(push) => self.variable(push.variable),
            Instruction::Pop(pop) => self.variable(pop.variable),
            Instruction::Swap(swap) => swap_size(swap).to_string(),
            Instruction::Dup(dup) => dup.extra.to_string(),
            Instruction::Compare(compare) => relation_word(compare.relation).into(),
            Instruction::Call(call) => {
                let name = function_name(self.game, call.function);
                format!("{name}(argc={})", call.arguments)
            }
            Instruction::PopEnv(PopEnv(None)) => "<drop>".into(),
            _ => self.target(offset, instruction.target()?),
        })
    }

    fn constant(&self, constant: Constant) -> String {
        let Constant::String(index) = constant else {
            return constant.to_string();
        };
        let text = self
            .game
            .strings
            .get(index as usize)
            .map_or("", |text| text);
        format!("{}@{index}", string_literal(text))
    }

    /// Where a jump leads: an offset, a label, or else a distance in words.
    fn target(&self, offset: u32, target: u32) -> String {
        if self.labels.is_empty() {
            return format!("{target:04x}");
        }
        let words = target.wrapping_sub(offset).cast_signed() / WORD.cast_signed();
        self.label(target).unwrap_or_else(|| format!("{words:+}"))
    }

    fn variable(&self, variable: Variable) -> String {
        let name = variable_name(self.game, variable.row);
        // With the owner on the stack the instruction has no scope, so the row's is shown.
        let row = self.game.variables.get(variable.row as usize);
        let scope_of_row = row.map_or(scope::SELF, |row| row_scope(row.scope));

        let (prefix, scope) = match variable.access {
            Access::Array => ("[array]", scope_of_row),
            Access::StackTop => ("[stacktop]", scope_of_row),
            Access::RoomInstance => return format!("[instance]{}.{name}", variable.scope),
            Access::Plain => ("", variable.scope.into()),
        };
        match scope::name(scope) {
            Some(word) => format!("{prefix}{word}.{name}"),
            None if scope == 0 => name.into(),
            None => format!("{scope}.{name}"),
        }
    }
}
