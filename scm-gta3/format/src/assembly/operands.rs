//! Reads the operands of a line of assembly. Each keeps the encoding that it is written with.

use crate::Game;
use crate::commands::Kind;
use crate::operand::{ELEMENT_LETTERS, Index, Location, Operand, Shape, TextForm, Variable};
use vm_core::source::{Diagnostic, Scanner};

use super::Namespace;

/// A variable, or a literal with any size after it.
pub(super) fn operand(
    game: Game,
    kind: Kind,
    names: &dyn Namespace,
    line: &mut Scanner,
) -> Result<Operand, Diagnostic> {
    // Each notation for a variable has a sigil after any first word, as in `s&8`, `$name` and `3@`.
    let mut ahead = *line;
    take_word(&mut ahead);
    if ahead.rest().starts_with(['&', '$', '@']) {
        return Ok(Operand::Variable(variable(names, line)?));
    }

    let mut literal = literal(game, kind, line)?;
    if line.eat(":") {
        resize(&mut literal, line)?;
    }
    Ok(literal)
}

/// Takes what could be a number or a name, which may be nothing.
fn take_word<'a>(line: &mut Scanner<'a>) -> &'a str {
    let (word, _) = line.take_while(|c| c.is_alphanumeric() || matches!(c, '.' | '-' | '+' | '_'));
    word
}

/// Text, a float or an integer, stored as a compiler would store it.
fn literal(game: Game, kind: Kind, line: &mut Scanner) -> Result<Operand, Diagnostic> {
    let start = line.here();
    if line.peek() == Some('"') {
        return Ok(Operand::Text {
            text: string(line)?.into(),
            form: TextForm::usual(game, kind),
        });
    }

    if line.eat("float(") {
        let bits = line.integer("a float's bits")?;
        line.expect(")")?;
        return Ok(Operand::float(game, f32::from_bits(bits)));
    }

    let mut ahead = *line;
    let word = take_word(&mut ahead);
    if word.contains(['.', 'e', 'E'])
        && let Ok(value) = word.parse::<f32>()
        && value.is_finite()
    {
        *line = ahead;
        return Ok(Operand::float(game, value));
    }

    // Hexadecimal may stand for any 32 bits, so an unsigned value will do too.
    let value: i64 = line.integer("an operand")?;
    if i32::try_from(value).is_err() && u32::try_from(value).is_err() {
        return Err(line.error(line.since(start), "this does not fit in 32 bits"));
    }
    Ok(usual_int(game, kind, value as i32))
}

/// An integer as a compiler would store it for a parameter.
pub fn usual_int(game: Game, kind: Kind, value: i32) -> Operand {
    if kind == Kind::Label {
        Operand::label(value)
    } else {
        Operand::int(game, value)
    }
}

/// Reads what follows a literal's colon, and gives the literal that size.
fn resize(literal: &mut Operand, line: &mut Scanner) -> Result<(), Diagnostic> {
    match literal {
        Operand::Text { form, .. } if line.eat_word("counted") => *form = TextForm::Counted,
        Operand::Text { form, .. } => *form = TextForm::Padded(line.integer("a size")?),
        Operand::Int { bytes, .. } | Operand::Float { bytes, .. } => {
            *bytes = line.integer("a size")?
        }
        Operand::Variable(_) => {}
    }
    Ok(())
}

/// A location, with `s` or `v` before it for text, and `(INDEX,COUNTi)` after it for an array.
fn variable(names: &dyn Namespace, line: &mut Scanner) -> Result<Variable, Diagnostic> {
    let shape = if line.eat("s") {
        Shape::Text8
    } else if line.eat("v") {
        Shape::Text16
    } else {
        Shape::Number
    };
    let base = location(names, line)?;

    let mut variable = Variable {
        base,
        shape,
        index: None,
    };
    if line.eat("(") {
        variable.index = Some(index(names, line)?);
        line.expect(")")?;
    }
    Ok(variable)
}

fn index(names: &dyn Namespace, line: &mut Scanner) -> Result<Index, Diagnostic> {
    let variable = location(names, line)?;
    line.expect(",")?;

    let (digits, span) = line.take_while(|c| c.is_ascii_digit());
    let Ok(count) = digits.parse() else {
        return Err(line.error(span, "expected a count of elements, up to 255"));
    };

    let element = element_type(line)?;
    Ok(Index {
        variable,
        count,
        element,
    })
}

/// A letter, or for a type that has none, a comma and its number.
fn element_type(line: &mut Scanner) -> Result<u8, Diagnostic> {
    for (number, letter) in (0..).zip(ELEMENT_LETTERS) {
        if line.eat(&letter.to_string()) {
            return Ok(number);
        }
    }

    if !line.eat(",") {
        return Err(line.expected("an element type: i, f, s or v"));
    }
    let number: u8 = line.integer("an element type")?;
    Ok(number & Index::ELEMENT_BITS)
}

/// `&8`, `$name` or `3@`.
fn location(names: &dyn Namespace, line: &mut Scanner) -> Result<Location, Diagnostic> {
    if line.eat("&") {
        let offset = line.integer("a global's offset")?;
        return Ok(Location::Global(offset));
    }
    if line.eat("$") {
        let (name, span) = line.word("a global's name")?;
        return names.variable(name, line.file(), span);
    }

    let number = line.integer("a variable, such as `&8`, `$name` or `0@`")?;
    line.expect("@")?;
    Ok(Location::Local(number))
}

/// Quoted text, with the escapes `\"`, `\\` and `\xNN`.
pub fn string(line: &mut Scanner) -> Result<Vec<u8>, Diagnostic> {
    let (inside, span) = line.quoted("text in quotes")?;
    unescape(inside)
        .ok_or_else(|| line.error(span, r#"text is Latin-1, with the escapes \", \\ and \xNN"#))
}

fn unescape(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        if character != '\\' {
            bytes.push(u8::try_from(character).ok()?);
            continue;
        }

        match characters.next()? {
            '"' => bytes.push(b'"'),
            '\\' => bytes.push(b'\\'),
            'x' => {
                let (digits, after) = characters.as_str().split_at_checked(2)?;
                bytes.push(u8::from_str_radix(digits, 16).ok()?);
                characters = after.chars();
            }
            _ => return None,
        }
    }
    Some(bytes)
}

/// Pairs of hex digits and quoted text, to the end of the line.
pub fn data(line: &mut Scanner) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::new();
    while let Some(next) = line.peek() {
        if next == '"' {
            bytes.extend(string(line)?);
            continue;
        }

        let mut ahead = *line;
        let (mut digits, _) = ahead.take_while(|c| c.is_ascii_hexdigit());
        if digits.is_empty() || digits.len() % 2 != 0 {
            return Err(line.expected("pairs of hex digits, or text in quotes"));
        }
        *line = ahead;

        while let Some((pair, rest)) = digits.split_at_checked(2)
            && let Ok(byte) = u8::from_str_radix(pair, 16)
        {
            bytes.push(byte);
            digits = rest;
        }
    }
    Ok(bytes)
}
