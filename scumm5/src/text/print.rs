//! From an instruction to its line of assembly.

use scumm_engine::source::{Listed, message};

use super::{SIGNS, formula};
use crate::SPELLING;
use crate::instruction::*;
use crate::opcodes::{Field, Op, PrintSetting};

/// An instruction as the assembler reads it.
pub fn text(instruction: &Instruction) -> String {
    let operands = match instruction {
        Instruction::Move(Move { to, value }) | Instruction::Update(Update { to, value, .. }) => {
            vec![place(*to), operand(*value)]
        }
        Instruction::Count(it) => vec![place(it.to)],
        Instruction::Jump(it) => vec![SPELLING.label(it.target)],
        Instruction::Compare(it) => vec![
            place(it.variable),
            operand(it.value),
            SPELLING.label(it.target),
        ],
        Instruction::TestZero(it) => vec![place(it.variable), SPELLING.label(it.target)],
        Instruction::SetRange(it) => {
            vec![place(it.first), list(it.values.iter().map(i16::to_string))]
        }
        Instruction::Expression(it) => vec![place(it.to), formula::print(&it.terms)],
        Instruction::Call(call) => operands(call),
    };
    format!("{} {}", instruction.row().mnemonic, operands.join(", "))
        .trim_end()
        .to_owned()
}

/// A sentence on what an instruction does, and one for each of its clauses.
pub fn meaning(instruction: &Instruction) -> String {
    let clauses = if let Instruction::Call(call) = instruction {
        &call.clauses[..]
    } else {
        &[]
    };
    let clauses = clauses
        .iter()
        .map(|clause| format!(" `{}`: {}", clause.row.mnemonic, clause.row.meaning));
    instruction.row().meaning.to_owned() + &clauses.collect::<String>()
}

/// An instruction for a listing. A comparison is easy to read backwards, so a comment spells it out.
pub fn listed(instruction: &Instruction) -> Listed {
    let note = match instruction {
        Instruction::Compare(it) => {
            let sign = SIGNS
                .iter()
                .find(|(_, relation, _)| *relation == it.relation)
                .map_or("", |found| found.0);
            format!("unless {} {sign} {}", place(it.variable), operand(it.value))
        }
        _ => String::new(),
    };
    Listed {
        text: text(instruction),
        targets: targets(instruction),
        note,
    }
}

fn targets(instruction: &Instruction) -> Vec<u32> {
    match instruction {
        Instruction::Jump(Jump { target })
        | Instruction::Compare(Compare { target, .. })
        | Instruction::TestZero(TestZero { target, .. }) => vec![*target],
        Instruction::Call(call) if matches!(call.row.fields.last(), Some(Field::Target)) => {
            vec![call.target]
        }
        Instruction::Expression(expression) => {
            expression.instructions().flat_map(targets).collect()
        }
        _ => vec![],
    }
}

fn operands(call: &Call) -> Vec<String> {
    let mut parts: Vec<String> = call
        .result
        .map(place)
        .into_iter()
        .chain(call.args.iter().copied().map(operand))
        .collect();
    for field in call.row.fields {
        match field {
            // An empty list is left out where nothing follows it.
            Field::List(_)
                if call.list.is_empty()
                    && !matches!(call.row.fields.last(), Some(Field::Target)) => {}
            Field::List(_) | Field::Bytes(_) => {
                parts.push(list(call.list.iter().copied().map(operand)))
            }
            Field::Message(_) => parts.push(message::quote(&call.text, SPELLING)),
            Field::Plain(_) => parts.push(message::quote_plain(&call.text)),
            Field::Target => parts.push(SPELLING.label(call.target)),
            Field::Clauses(_) => parts.extend(call.clauses.iter().map(clause)),
            _ => {}
        }
    }
    parts
}

fn clause(call: &Call) -> String {
    match operands(call).join(", ") {
        text if call.op() == Op::PrintSetting(PrintSetting::Text) => text,
        operands if operands.is_empty() => call.row.mnemonic.to_owned(),
        operands => format!("{}({operands})", call.row.mnemonic),
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

pub(super) fn operand(operand: Operand) -> String {
    match operand {
        Operand::Literal(value) => value.to_string(),
        Operand::Variable(variable) => place(variable),
    }
}

fn place(place: Place) -> String {
    let name = SPELLING.variable(place.word);
    match place.index {
        Index::None => name,
        Index::Literal(index) => format!("{name}[{index}]"),
        Index::Variable(word) => format!("{name}[{}]", SPELLING.variable(word)),
    }
}
