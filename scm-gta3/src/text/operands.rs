//! Reads the operands of a line of assembly.

use vm_core::source::{Diagnostic, Labels, Scanner};

use super::{ELEMENTS, usual_int};
use crate::Game;
use crate::commands::Kind;
use crate::operand::{Address, Index, Operand, Shape, TextForm, Variable, tag};

/// The offsets of the globals that `.var` has named.
pub(super) type Globals = Labels<u16>;

pub(super) fn operand(
    game: Game,
    kind: Kind,
    globals: &Globals,
    line: &mut Scanner,
) -> Result<Operand, Diagnostic> {
    let (mut ahead, start) = (*line, line.here());
    let (word, _) = ahead.take_while(|c| c.is_alphanumeric() || matches!(c, '.' | '-' | '+' | '_'));
    let operand = if line.peek() == Some('"') {
        Operand::Text {
            text: string(line)?.into(),
            form: TextForm::usual(game, kind),
        }
    } else if ahead.rest().starts_with(['&', '$', '@']) {
        return variable(globals, line).map(Operand::Variable);
    } else if line.eat("float(") {
        let bits = line.integer("a float's bits")?;
        line.expect(")")?;
        Operand::float(game, f32::from_bits(bits))
    } else if let Some(value) = word
        .parse()
        .ok()
        .filter(|value: &f32| is_float(word) && value.is_finite())
    {
        *line = ahead;
        Operand::float(game, value)
    } else {
        // Hexadecimal may stand for any 32 bits.
        let value: i64 = line.integer("an operand")?;
        let value = i32::try_from(value).or(u32::try_from(value).map(|bits| bits as i32));
        usual_int(
            game,
            kind,
            value.map_err(|_| line.error(line.since(start), "this does not fit in 32 bits"))?,
        )
    };
    if line.eat(":") {
        resized(operand, line)
    } else {
        Ok(operand)
    }
}

fn is_float(word: &str) -> bool {
    word.contains(['.', 'e', 'E'])
}

fn resized(operand: Operand, line: &mut Scanner) -> Result<Operand, Diagnostic> {
    Ok(match operand {
        Operand::Text { text, .. } if line.eat_word("counted") => Operand::Text {
            text,
            form: TextForm::Counted,
        },
        Operand::Text { text, .. } => Operand::Text {
            text,
            form: TextForm::Padded(line.integer("a size")?),
        },
        Operand::Int { value, .. } => Operand::Int {
            value,
            bytes: line.integer("a size")?,
        },
        Operand::Float { bits, .. } => Operand::Float {
            bits,
            bytes: line.integer("a size")?,
        },
        Operand::Variable(_) => operand,
    })
}

/// `&8`, `$name` or `3@`, with `s` or `v` before it for text, and `(INDEX,COUNTi)` after it for an array.
fn variable(globals: &Globals, line: &mut Scanner) -> Result<Variable, Diagnostic> {
    let shape = [("s", Shape::Text8), ("v", Shape::Text16)]
        .into_iter()
        .find(|(letter, _)| line.eat(letter));
    let (shape, base) = (
        shape.map_or(Shape::Number, |(_, shape)| shape),
        address(globals, line)?,
    );
    if !line.eat("(") {
        return Ok(Variable {
            base,
            shape,
            index: None,
        });
    }
    let variable = address(globals, line)?;
    line.expect(",")?;
    let (digits, span) = line.take_while(|c| c.is_ascii_digit());
    let count = digits
        .parse()
        .map_err(|_| line.error(span, "expected a count of elements, up to 255"))?;
    let element = match ELEMENTS
        .iter()
        .position(|letter| line.eat(&letter.to_string()))
    {
        Some(element) => element as u8,
        None if line.eat(",") => line.integer::<u8>("an element type")? & !tag::GLOBAL_INDEX,
        None => return Err(line.expected("an element type: i, f, s or v")),
    };
    line.expect(")")?;
    Ok(Variable {
        base,
        shape,
        index: Some(Index {
            variable,
            count,
            element,
        }),
    })
}

fn address(globals: &Globals, line: &mut Scanner) -> Result<Address, Diagnostic> {
    if line.eat("&") {
        return line.integer("a global's offset").map(Address::Global);
    }
    if line.eat("$") {
        let (name, span) = line.word("a global's name")?;
        return globals
            .resolve(name, line.file(), span)
            .copied()
            .map(Address::Global);
    }
    let cell = line.integer("a variable, such as `&8`, `$name` or `0@`")?;
    line.expect("@").map(|()| Address::Local(cell))
}

/// Quoted text, with the escapes `\"`, `\\` and `\xNN`.
pub(super) fn string(line: &mut Scanner) -> Result<Vec<u8>, Diagnostic> {
    let (mut rest, span) = line.quoted("text in quotes")?;
    let mut bytes = Vec::new();
    while let Some(first) = rest.chars().next() {
        let (byte, length) = match rest.as_bytes() {
            [b'\\', b'x', ..] => (
                rest.get(2..4)
                    .and_then(|hex| u8::from_str_radix(hex, 16).ok()),
                4,
            ),
            [b'\\', escaped @ (b'"' | b'\\'), ..] => (Some(*escaped), 2),
            [b'\\', ..] => (None, 0),
            _ => (u8::try_from(first).ok(), first.len_utf8()),
        };
        bytes.push(byte.ok_or_else(|| {
            line.error(span, r#"text is Latin-1, with the escapes \", \\ and \xNN"#)
        })?);
        rest = &rest[length..];
    }
    Ok(bytes)
}

/// Pairs of hex digits and quoted text, to the end of the line.
pub(super) fn data(line: &mut Scanner) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::new();
    while let Some(next) = line.peek() {
        if next == '"' {
            bytes.extend(string(line)?);
            continue;
        }
        let mut ahead = *line;
        let (digits, _) = ahead.take_while(|c| c.is_ascii_hexdigit());
        if digits.is_empty() || digits.len() % 2 != 0 {
            return Err(line.expected("pairs of hex digits, or text in quotes"));
        }
        bytes.extend(
            (0..digits.len())
                .step_by(2)
                .filter_map(|at| u8::from_str_radix(&digits[at..at + 2], 16).ok()),
        );
        *line = ahead;
    }
    Ok(bytes)
}
