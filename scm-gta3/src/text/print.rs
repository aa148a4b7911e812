//! Writes one instruction as a line of assembly.

use scm_gta3_format::Game;
use scm_gta3_format::assembly::usual_int;
use scm_gta3_format::commands::Kind;
use scm_gta3_format::operand::{LABEL_BYTES, Operand, Statement, TextForm, quoted};

/// One instruction. `name_of_label` gives the name for a label's value, where it has one.
pub(crate) fn statement(
    game: Game,
    statement: &Statement,
    name_of_label: impl Fn(i32) -> Option<String>,
) -> String {
    let mut line = String::new();
    if statement.negated {
        line += "NOT ";
    }
    line += statement.command.name;

    for (index, given) in statement.operands.iter().enumerate() {
        let kind = statement.command.kind_of(index);
        line.push(' ');

        // A name always assembles to four bytes, so a label that takes fewer stays a number.
        if let Operand::Int { value, bytes } = *given
            && kind == Kind::Label
            && bytes == LABEL_BYTES
            && let Some(name) = name_of_label(value)
        {
            line += &format!("@{name}");
        } else {
            line += &operand(game, kind, given);
        }
    }
    line
}

/// One operand. A literal has its size after a colon, if a compiler would store it another way.
pub(crate) fn operand(game: Game, kind: Kind, operand: &Operand) -> String {
    match *operand {
        Operand::Int { value, bytes } => {
            if kind == Kind::Byte || *operand == usual_int(game, kind, value) {
                value.to_string()
            } else {
                format!("{value}:{bytes}")
            }
        }
        Operand::Float { bits, bytes } => {
            if *operand == Operand::float(game, f32::from_bits(bits)) {
                float(bits)
            } else {
                format!("{}:{bytes}", float(bits))
            }
        }
        Operand::Variable(variable) => variable.to_string(),
        Operand::Text { ref text, form } => match form {
            _ if form == TextForm::usual(game, kind) => quoted(text),
            TextForm::Terminated { .. } => quoted(text),
            TextForm::Padded(size) => format!("{}:{size}", quoted(text)),
            TextForm::Counted => format!("{}:counted", quoted(text)),
        },
    }
}

/// An infinity or a NaN has no digits that would give its bits back, so those are written out.
fn float(bits: u32) -> String {
    let value = f32::from_bits(bits);
    if value.is_finite() {
        format!("{value:?}")
    } else {
        format!("float({bits:#x})")
    }
}
