//! From an instruction to its line of assembly.

use scumm_engine::source::{Listed, message};

use super::signs::{self, Precedence};
use crate::decode::{SPELLING, step};
use crate::instruction::*;
use crate::opcodes::Field;

/// An instruction as the assembler reads it.
pub(crate) fn text(instruction: &Instruction) -> String {
    let operands = match instruction {
        Instruction::Move(Move { to, value }) | Instruction::Update(Update { to, value, .. }) => {
            vec![place(*to), operand(*value)]
        }
        Instruction::Increment(increment) => vec![place(increment.to)],
        Instruction::Jump(jump) => vec![SPELLING.label(jump.target)],
        Instruction::Compare(compare) => vec![
            place(compare.variable),
            operand(compare.value),
            SPELLING.label(compare.target),
        ],
        Instruction::TestZero(test) => vec![place(test.variable), SPELLING.label(test.target)],
        Instruction::SetRange(range) => {
            let values = range.values.iter().map(i16::to_string);
            vec![place(range.first), list(values)]
        }
        Instruction::Expression(expression) => {
            vec![place(expression.to), formula(&expression.terms)]
        }
        Instruction::Call(call) => operands(call),
        Instruction::Patched(patched) => return text(&patched.original),
    };

    let line = format!("{} {}", instruction.row().mnemonic, operands.join(", "));
    line.trim_end().to_owned()
}

/// A sentence on what an instruction does, and one for each of its clauses.
pub(crate) fn meaning(instruction: &Instruction) -> String {
    let mut meaning = instruction.row().meaning.to_owned();

    if let Instruction::Call(call) = instruction {
        for clause in &call.clauses {
            meaning += &format!(" `{}`: {}", clause.row.mnemonic, clause.row.meaning);
        }
    }
    if let Instruction::Patched(patched) = instruction {
        meaning += &format!(" It is patched against a bug: {}", patched.patch.bug());
    }
    meaning
}

/// An instruction for a listing. A comparison is easy to read backwards, so a note spells it out.
pub(crate) fn listed(instruction: &Instruction) -> Listed {
    let mut note = String::new();
    if let Instruction::Compare(compare) = instruction {
        let variable = place(compare.variable);
        let sign = signs::sign(compare.relation);
        let value = operand(compare.value);
        note = format!("unless {variable} {sign} {value}");
    }

    Listed {
        text: text(instruction),
        targets: targets(instruction),
        note,
    }
}

/// The offsets that an instruction may jump to.
pub(crate) fn targets(instruction: &Instruction) -> Vec<u32> {
    match instruction {
        Instruction::Jump(jump) => vec![jump.target],
        Instruction::Compare(compare) => vec![compare.target],
        Instruction::TestZero(test) => vec![test.target],
        Instruction::Call(call) if call.row.has_target() => vec![call.target],
        Instruction::Expression(expression) => {
            expression.instructions().flat_map(targets).collect()
        }
        _ => Vec::new(),
    }
}

/// The text of each operand of a call. In every row, the result and the single values come first.
fn operands(call: &Call) -> Vec<String> {
    let mut parts = Vec::new();
    if let Some(result) = call.result {
        parts.push(place(result));
    }
    for &value in &call.values {
        parts.push(operand(value));
    }

    for field in call.row.fields {
        match field {
            // An empty list is left out where nothing follows it.
            Field::List(_) if call.list.is_empty() && !call.row.has_target() => {}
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

/// A clause is its name, with any operands in brackets. The text of `print` needs no name.
fn clause(call: &Call) -> String {
    let name = call.row.mnemonic;
    let operands = operands(call).join(", ");

    if call.row.is_last_clause {
        operands
    } else if operands.is_empty() {
        name.to_owned()
    } else {
        format!("{name}({operands})")
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    let items: Vec<_> = items.collect();
    format!("[{}]", items.join(", "))
}

fn operand(operand: Operand) -> String {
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

/// A part of a formula, as text.
struct Phrase {
    text: String,
    /// That of its outermost operator.
    precedence: Precedence,
}

impl Phrase {
    fn atom(text: String) -> Phrase {
        Phrase {
            text,
            precedence: Precedence::Atom,
        }
    }
}

/// An expression's steps are postfix, and this writes them as an ordinary formula by running them
/// on a stack of phrases. Steps that make no one formula show `?` for each missing value or
/// operator. That does not assemble, so a listing falls back to the bytes.
fn formula(terms: &[Term]) -> String {
    let mut stack = Vec::new();
    for term in terms {
        let phrase = match term {
            Term::Push(value) => Phrase::atom(operand(*value)),
            Term::Run(nested) => Phrase::atom(format!("{{{}}}", text(nested))),
            Term::Unknown(_) => continue,
            Term::Apply(operator) => {
                let missing = || Phrase::atom("?".to_owned());
                let right = stack.pop().unwrap_or_else(missing);
                let left = stack.pop().unwrap_or_else(missing);
                join(left, *operator, right)
            }
        };
        stack.push(phrase);
    }

    let texts: Vec<_> = stack.into_iter().map(|phrase| phrase.text).collect();
    texts.join(" ? ")
}

/// Operators apply from the left, so an equally strong one on the right needs brackets.
fn join(mut left: Phrase, operator: Operator, mut right: Phrase) -> Phrase {
    let precedence = signs::precedence(operator);
    if left.precedence < precedence {
        left.text = format!("({})", left.text);
    }
    if right.precedence <= precedence {
        right.text = format!("({})", right.text);
    }

    let step = step::OPERATORS
        .iter()
        .find(|step| step.operator == operator);
    let sign = step.map_or("", |step| step.sign);
    Phrase {
        text: format!("{} {sign} {}", left.text, right.text),
        precedence,
    }
}
