//! Writes operands in each game's encoding: the decoder's inverse, shared by the compiler and the assembler.

use crate::Game;
use crate::commands::Kind;
use crate::operand::{
    Address, CELL, Operand, SIXTEENTHS, Shape, TextForm, Variable, stories_tag, tag,
};

type Encoded = Result<(), String>;

/// Appends one operand, or says why the game cannot store it.
pub(crate) fn operand(game: Game, kind: Kind, operand: &Operand, out: &mut Vec<u8>) -> Encoded {
    let is_bare_text = kind == Kind::Buffer || (kind == Kind::Text8 && !game.tags_text());
    match *operand {
        Operand::Int { value, .. } if kind == Kind::Byte => {
            out.push(u8::try_from(value).map_err(|_| format!("{value} does not fit in one byte"))?);
            Ok(())
        }
        _ if kind == Kind::Byte => Err("expected a number from 0 to 255".into()),
        Operand::Text { ref text, form } => write_text(game, kind, text, form, out),
        _ if is_bare_text => Err(format!("{game} takes only literal text here")),
        Operand::Int { value, bytes } => write_int(game, value, bytes, out),
        Operand::Float { bits, bytes } => write_float(game, bits, bytes, out),
        Operand::Variable(variable) if game.is_stories() => {
            write_stories_variable(game, variable, out)
        }
        Operand::Variable(variable) => write_variable(game, variable, out),
    }
}

fn write_int(game: Game, value: i32, bytes: u8, out: &mut Vec<u8>) -> Encoded {
    let tag = match (game.is_stories(), bytes) {
        (true, 0) if value == 0 => stories_tag::INT_ZERO,
        (true, 1) if i8::try_from(value).is_ok() => stories_tag::INT8,
        (true, 2) if i16::try_from(value).is_ok() => stories_tag::INT16,
        (true, 4) => stories_tag::INT32,
        (false, 1) if i8::try_from(value).is_ok() => tag::INT8,
        (false, 2) if i16::try_from(value).is_ok() => tag::INT16,
        (false, 4) => tag::INT32,
        _ => return Err(format!("{game} cannot store {value} in {bytes} bytes")),
    };
    out.push(tag);
    out.extend(&value.to_le_bytes()[..usize::from(bytes)]);
    Ok(())
}

fn write_float(game: Game, bits: u32, bytes: u8, out: &mut Vec<u8>) -> Encoded {
    let value = f32::from_bits(bits);
    match (game, bytes) {
        (Game::Gta3, 2) => {
            let sixteenths = (value * SIXTEENTHS).trunc();
            if !(f32::from(i16::MIN)..=f32::from(i16::MAX)).contains(&sixteenths) {
                return Err(format!(
                    "{value:?} is out of range: {game}'s float literals span -2048 to 2047.9375"
                ));
            }
            out.push(tag::FLOAT);
            out.extend((sixteenths as i16).to_le_bytes());
        }
        (Game::ViceCity | Game::SanAndreas, 4) => {
            out.push(tag::FLOAT);
            out.extend(bits.to_le_bytes());
        }
        (_, 0..=4) if game.is_stories() && bits.trailing_zeros() / 8 >= u32::from(4 - bytes) => {
            out.push(if bytes == 4 {
                stories_tag::FLOAT
            } else {
                stories_tag::FLOAT_ZERO + bytes
            });
            out.extend(&bits.to_le_bytes()[usize::from(4 - bytes)..]);
        }
        _ => return Err(format!("{game} cannot store {value:?} in {bytes} bytes")),
    }
    Ok(())
}

fn write_text(game: Game, kind: Kind, text: &[u8], form: TextForm, out: &mut Vec<u8>) -> Encoded {
    let too_long = |room: usize| {
        format!(
            "this text has {} characters, and there is room for {room}",
            text.len()
        )
    };
    let first = text.first().copied().unwrap_or(0);
    match form {
        TextForm::Padded(size) => {
            match (game, size) {
                (_, 128) if kind == Kind::Buffer => {}
                (Game::SanAndreas, 8) if kind != Kind::Buffer => out.push(tag::TEXT8),
                (Game::SanAndreas, 16) if kind != Kind::Buffer => out.push(tag::TEXT16),
                (_, 8) if crate::decode::is_untagged_text(game, kind, first) => {}
                _ => {
                    return Err(format!(
                        "{game} cannot store this text in {size} bytes here"
                    ));
                }
            }
            let padding = usize::from(size)
                .checked_sub(text.len())
                .ok_or_else(|| too_long(size.into()))?;
            out.extend(text.iter().copied().chain(std::iter::repeat_n(0, padding)));
        }
        TextForm::Counted if !game.is_stories() && kind != Kind::Buffer => {
            out.extend([
                tag::COUNTED,
                u8::try_from(text.len()).map_err(|_| too_long(255))?,
            ]);
            out.extend(text);
        }
        TextForm::Terminated { .. } if game == Game::ViceCityStories && !text.contains(&0) => {
            out.push(stories_tag::TERMINATED);
            out.extend(text.iter().chain(&[0]));
        }
        _ => return Err(format!("{game} cannot store this text here")),
    }
    Ok(())
}

fn write_variable(game: Game, variable: Variable, out: &mut Vec<u8>) -> Encoded {
    let Variable { base, shape, index } = variable;
    if game != Game::SanAndreas && (index.is_some() || shape != Shape::Number) {
        let what = if index.is_some() {
            "an index in a variable"
        } else {
            "a text variable"
        };
        return Err(format!("{what} needs San Andreas or later; pass --game sa"));
    }
    out.push(shape.tag(base.is_global(), index.is_some()));
    out.extend(base.number().to_le_bytes());
    if let Some(index) = index {
        let flag = if index.variable.is_global() {
            tag::GLOBAL_INDEX
        } else {
            0
        };
        out.extend(index.variable.number().to_le_bytes());
        out.extend([index.count, index.element | flag]);
    }
    Ok(())
}

fn write_stories_variable(game: Game, variable: Variable, out: &mut Vec<u8>) -> Encoded {
    let ranges = stories_tag::ranges(game);
    let is_array = variable.index.is_some();
    let unnamed = || format!("{game} has no operand for this variable");
    match variable.base {
        _ if variable.shape != Shape::Number => return Err(unnamed()),
        Address::Local(cell) if cell < game.locals() => {
            out.push(
                cell as u8
                    + if is_array {
                        ranges.local_arrays
                    } else {
                        ranges.locals
                    },
            );
        }
        Address::Local(cell) if cell < game.own_cells() && !is_array => {
            out.push(ranges.timers + (cell - game.locals()) as u8);
        }
        Address::Global(offset) if usize::from(offset) % CELL == 0 => {
            let [low, high] = (offset / CELL as u16).to_le_bytes();
            if high >= stories_tag::GLOBAL_ARRAYS - ranges.globals {
                return Err(unnamed());
            }
            out.extend([
                high + if is_array {
                    stories_tag::GLOBAL_ARRAYS
                } else {
                    ranges.globals
                },
                low,
            ]);
        }
        _ => return Err(unnamed()),
    }
    match variable.index.map(|index| (index.variable, index.count)) {
        Some((Address::Local(cell @ 0..=255), count)) => out.extend([cell as u8, count]),
        Some(_) => return Err(format!("in {game} an array's index must be a local")),
        None => {}
    }
    Ok(())
}
