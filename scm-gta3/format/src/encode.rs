//! Writes an operand in a game's encoding. This is the decoder's inverse, and the linker's tool.

use crate::Game;
use crate::commands::Kind;
use crate::operand::{
    BUFFER_BYTES, CELL, Location, Operand, SIXTEENTHS, Shape, TEXT8_BYTES, TEXT16_BYTES, TextForm,
    Variable, significant_bytes,
};
use crate::tags::stories::Ranges;
use crate::tags::trilogy::VariableForm;
use crate::tags::{is_untagged_text, stories, trilogy};

/// Nothing, or the reason why the game cannot store an operand.
type Encoded = Result<(), String>;

/// Appends one operand, for a parameter of this kind.
pub(crate) fn operand(game: Game, kind: Kind, operand: &Operand, out: &mut Vec<u8>) -> Encoded {
    if kind == Kind::Byte {
        return write_byte(operand, out);
    }

    let has_no_tag = kind == Kind::Buffer || (kind == Kind::Text8 && !game.tags_text());
    match *operand {
        Operand::Text { ref text, form } => write_text(game, kind, text, form, out),
        _ if has_no_tag => Err(format!("{game} takes only literal text here")),
        Operand::Int { value, bytes } => write_int(game, value, bytes, out),
        Operand::Float { bits, bytes } => write_float(game, bits, bytes, out),
        Operand::Variable(variable) if game.is_stories() => {
            write_stories_variable(game, variable, out)
        }
        Operand::Variable(variable) => write_trilogy_variable(game, variable, out),
    }
}

fn write_byte(operand: &Operand, out: &mut Vec<u8>) -> Encoded {
    let Some(value) = operand.as_int() else {
        return Err("expected a number from 0 to 255".into());
    };
    let Ok(byte) = u8::try_from(value) else {
        return Err(format!("{value} does not fit in one byte"));
    };
    out.push(byte);
    Ok(())
}

fn write_int(game: Game, value: i32, bytes: u8, out: &mut Vec<u8>) -> Encoded {
    let tag = match (game.is_stories(), bytes) {
        (true, 0) if value == 0 => stories::INT_ZERO,
        (true, 1) if i8::try_from(value).is_ok() => stories::INT8,
        (true, 2) if i16::try_from(value).is_ok() => stories::INT16,
        (true, 4) => stories::INT32,
        (false, 1) if i8::try_from(value).is_ok() => trilogy::INT8,
        (false, 2) if i16::try_from(value).is_ok() => trilogy::INT16,
        (false, 4) => trilogy::INT32,
        _ => return Err(format!("{game} cannot store {value} in {bytes} bytes")),
    };
    out.push(tag);
    out.extend(&value.to_le_bytes()[..usize::from(bytes)]);
    Ok(())
}

fn write_float(game: Game, bits: u32, bytes: u8, out: &mut Vec<u8>) -> Encoded {
    let value = f32::from_bits(bits);
    let word = bits.to_le_bytes();
    match bytes {
        2 if game == Game::Gta3 => return write_sixteenths(value, out),
        4 if matches!(game, Game::ViceCity | Game::SanAndreas) => out.push(trilogy::FLOAT),
        4 if game.is_stories() => out.push(stories::FLOAT),
        0..4 if game.is_stories() && bytes >= significant_bytes(bits) => {
            out.push(stories::FLOAT_ZERO + bytes);
        }
        _ => return Err(format!("{game} cannot store {value:?} in {bytes} bytes")),
    }

    let left_out = word.len() - usize::from(bytes);
    out.extend(&word[left_out..]);
    Ok(())
}

/// GTA III drops whatever is finer than a sixteenth.
fn write_sixteenths(value: f32, out: &mut Vec<u8>) -> Encoded {
    let count = (value * SIXTEENTHS).trunc();
    if !(f32::from(i16::MIN)..=f32::from(i16::MAX)).contains(&count) {
        return Err(format!(
            "{value:?} is out of range: GTA III's float literals span -2048 to 2047.9375"
        ));
    }

    out.push(trilogy::FLOAT);
    out.extend((count as i16).to_le_bytes());
    Ok(())
}

fn write_text(game: Game, kind: Kind, text: &[u8], form: TextForm, out: &mut Vec<u8>) -> Encoded {
    match form {
        TextForm::Padded(size) => return write_padded_text(game, kind, text, size, out),
        TextForm::Counted if !game.is_stories() && kind != Kind::Buffer => {
            let length = u8::try_from(text.len()).map_err(|_| too_long(text, u8::MAX))?;
            out.extend([trilogy::COUNTED_TEXT, length]);
            out.extend(text);
        }
        TextForm::Terminated { .. } if game == Game::ViceCityStories && !text.contains(&0) => {
            out.push(stories::TERMINATED_TEXT);
            out.extend(text);
            out.push(0);
        }
        _ => return Err(format!("{game} cannot store this text here")),
    }
    Ok(())
}

fn write_padded_text(game: Game, kind: Kind, text: &[u8], size: u8, out: &mut Vec<u8>) -> Encoded {
    let first_byte = text.first().copied().unwrap_or(0);
    let has_tag = game == Game::SanAndreas && kind != Kind::Buffer;
    match size {
        TEXT8_BYTES if has_tag => out.push(trilogy::TEXT8),
        TEXT16_BYTES if has_tag => out.push(trilogy::TEXT16),
        TEXT8_BYTES if is_untagged_text(game, kind, first_byte) => {}
        BUFFER_BYTES if kind == Kind::Buffer => {}
        _ => {
            return Err(format!(
                "{game} cannot store this text in {size} bytes here"
            ));
        }
    }

    let Some(padding) = usize::from(size).checked_sub(text.len()) else {
        return Err(too_long(text, size));
    };
    out.extend(text);
    out.extend(std::iter::repeat_n(0, padding));
    Ok(())
}

fn too_long(text: &[u8], room: u8) -> String {
    let length = text.len();
    format!("this text has {length} characters, and there is room for {room}")
}

fn write_trilogy_variable(game: Game, variable: Variable, out: &mut Vec<u8>) -> Encoded {
    let form = VariableForm {
        shape: variable.shape,
        is_array: variable.index.is_some(),
    };
    if game != Game::SanAndreas && form != VariableForm::PLAIN {
        let what = if form.is_array {
            "an index in a variable"
        } else {
            "a text variable"
        };
        return Err(format!("{what} needs San Andreas or later; pass --game sa"));
    }

    match variable.base {
        Location::Global(_) => out.push(form.global_tag()),
        Location::Local(_) => out.push(form.local_tag()),
    }
    out.extend(variable.base.number().to_le_bytes());

    if let Some(index) = variable.index {
        let mut flags = index.element;
        if index.variable.is_global() {
            flags |= trilogy::GLOBAL_INDEX;
        }
        out.extend(index.variable.number().to_le_bytes());
        out.extend([index.count, flags]);
    }
    Ok(())
}

fn write_stories_variable(game: Game, variable: Variable, out: &mut Vec<u8>) -> Encoded {
    let no_operand = || format!("{game} has no operand for this variable");
    if variable.shape != Shape::Number {
        return Err(no_operand());
    }

    let ranges = Ranges::of(game);
    let is_array = variable.index.is_some();
    match variable.base {
        Location::Local(number) if number < game.locals() => {
            let first_tag = if is_array {
                ranges.local_arrays
            } else {
                ranges.locals
            };
            out.push(first_tag + number as u8);
        }
        Location::Local(number) if number < game.script_cells() && !is_array => {
            let timer = number - game.locals();
            out.push(ranges.timers + timer as u8);
        }
        Location::Global(offset) if usize::from(offset) % CELL == 0 => {
            let [within_page, page] = (offset / CELL as u16).to_le_bytes();
            if page >= ranges.pages() {
                return Err(no_operand());
            }
            let first_tag = if is_array {
                ranges.global_arrays
            } else {
                ranges.globals
            };
            out.extend([first_tag + page, within_page]);
        }
        _ => return Err(no_operand()),
    }

    if let Some(index) = variable.index {
        let Location::Local(number @ 0..=255) = index.variable else {
            return Err(format!("in {game} an array's index must be a local"));
        };
        out.extend([number as u8, index.count]);
    }
    Ok(())
}
