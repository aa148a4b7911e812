//! Lines of assembly that give back exactly the bytes that they came from, however odd those are.

use std::collections::HashMap;
use std::ops::Range;

use gmbc16_runner::game::{Code, Game, scope};

use super::encode::encode;
use super::print::{Printer, row_scope, word_directive};
use super::symbols::Symbols;
use crate::decode::{WORD, variables_in, walk_from};
use crate::instruction::{Constant, Instruction, Pop, PushConstant, PushVariable};

/// The row of a game's VARI or FUNC chunk that each name leads to.
pub(crate) struct Rows(Symbols);

impl Rows {
    pub fn of(game: &Game) -> Rows {
        Rows(Symbols::of(game))
    }
}

/// Writes any part of one code entry.
pub(crate) struct Assembly<'a> {
    game: &'a Game,
    code: &'a Code,
    base: Option<&'a Rows>,
    printer: Printer<'a>,
    pub(super) local_rows: HashMap<&'a str, u32>,
}

impl<'a> Assembly<'a> {
    /// With the rows of a `base`, a row is spelled out wherever a name alone would lead to another.
    pub fn new(game: &'a Game, code: &'a Code, base: Option<&'a Rows>) -> Self {
        Assembly {
            game,
            code,
            base,
            printer: Printer::with_labels(game, &code.bytes),
            local_rows: base.map(|_| local_rows(game, code)).unwrap_or_default(),
        }
    }

    /// The same, but it spells out the row of every local.
    pub fn with_rows_of_locals(mut self) -> Self {
        self.local_rows.clear();
        self
    }

    /// The label at an offset. The end of the entry needs none.
    pub fn label(&self, offset: u32) -> Option<String> {
        let is_inside = (offset as usize) < self.code.bytes.len();
        self.printer.label(offset).filter(|_| is_inside)
    }

    /// The lines for some whole instructions, each with its offset.
    pub fn lines(&self, span: Range<u32>) -> Vec<(u32, String)> {
        let mut lines = Vec::new();
        for (range, instruction) in walk_from(&self.code.bytes[..span.end as usize], span.start) {
            let bytes = &self.code.bytes[range.start as usize..range.end as usize];
            match instruction.filter(|instruction| has_its_row(self.game, instruction)) {
                Some(instruction) => {
                    lines.push((range.start, self.line(instruction, range.start, bytes)))
                }
                None => {
                    let (words, _) = bytes.as_chunks();
                    let offsets = range.step_by(WORD as usize);
                    lines.extend(offsets.zip(words.iter().copied().map(word_directive)));
                }
            }
        }
        lines
    }

    fn line(&self, instruction: Instruction, offset: u32, bytes: &[u8]) -> String {
        let mut text = self.printer.instruction(&instruction, offset);
        if let Some(Rows(symbols)) = self.base
            && let Some(row) = unusual_row(self.game, symbols, &self.local_rows, &instruction)
        {
            text += &format!("#{row}");
        }
        match stray_bits(instruction, offset, bytes) {
            0 => text,
            stray => format!("{text} ^{stray:#x}"),
        }
    }
}

/// The row that the code first uses for each local that its table lists.
fn local_rows<'a>(game: &'a Game, code: &'a Code) -> HashMap<&'a str, u32> {
    let mut used = HashMap::new();
    for variable in variables_in(&code.bytes) {
        if let Some(row) = game.variables.get(variable.row as usize)
            && row.scope == scope::LOCAL
        {
            used.entry(row.name.as_str()).or_insert(variable.row);
        }
    }

    let mut listed = HashMap::new();
    for (_, name) in code.locals.iter().flatten() {
        if let Some(&row) = used.get(name.as_str()) {
            listed.insert(name.as_str(), row);
        }
    }
    listed
}

/// An instruction whose reference leads nowhere has no name to be written with.
fn has_its_row(game: &Game, instruction: &Instruction) -> bool {
    if let Some(variable) = instruction.variable() {
        return (variable.row as usize) < game.variables.len();
    }
    match *instruction {
        Instruction::Call(call) => (call.function as usize) < game.functions.len(),
        Instruction::PushConstant(PushConstant {
            constant: Constant::String(index),
            ..
        }) => (index as usize) < game.strings.len(),
        _ => true,
    }
}

/// The instruction's row, if its name would lead to another one.
fn unusual_row(
    game: &Game,
    symbols: &Symbols,
    local_rows: &HashMap<&str, u32>,
    instruction: &Instruction,
) -> Option<u32> {
    if let Instruction::Call(call) = instruction {
        let usual = symbols.known_function(&game.functions[call.function as usize]);
        return (usual != Some(call.function)).then_some(call.function);
    }

    let variable = instruction.variable()?;
    let row = &game.variables[variable.row as usize];
    let usual = match row_scope(variable.target().unwrap_or(row.scope)) {
        scope::LOCAL => local_rows.get(row.name.as_str()).copied(),
        scope => symbols.known_variable(scope, &row.name),
    };
    (usual != Some(variable.row)).then_some(variable.row)
}

/// The bits in which `bytes` differ from what the assembler makes of the instruction's text.
fn stray_bits(mut instruction: Instruction, offset: u32, bytes: &[u8]) -> u128 {
    // The text has no place for an unused owner, or for the payload of a NaN.
    match &mut instruction {
        Instruction::PushVariable(PushVariable { variable, .. })
        | Instruction::Pop(Pop { variable, .. })
            if variable.access.uses_stack() =>
        {
            variable.scope = 0
        }
        Instruction::PushConstant(push) => match &mut push.constant {
            Constant::Double(number) if number.is_nan() => *number = f64::NAN,
            Constant::Float(number) if number.is_nan() => *number = f32::NAN,
            _ => {}
        },
        _ => {}
    }

    let mut stray = [0; size_of::<u128>()];
    for (index, assembled) in encode(&instruction, offset).into_iter().enumerate() {
        stray[index] = assembled ^ bytes[index];
    }
    u128::from_le_bytes(stray)
}
