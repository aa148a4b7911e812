//! Puts new code into an existing file, and keeps every other byte of it.
//!
//! The code sits in the middle of the file, before the strings. When it changes size the strings,
//! textures and sounds move, and every pointer to them has to follow.

use std::collections::HashMap;

use super::TEXTURE_ALIGNMENT;
use super::code::{self, Layout, Reference};
use super::output::Output;
use crate::read::reader::{At, Chunk, Chunks, File};
use crate::read::{FormatError, event_lists};
use gmbc16_runner::game::Game;

type Result<T> = std::result::Result<T, FormatError>;

const REWRITTEN: [&[u8]; 4] = [b"CODE", b"VARI", b"FUNC", b"STRG"];
/// The type of layer that holds tiles and named sprites.
const ASSET_LAYER: u32 = 3;

/// A copy of `file` with zeros for bytecode, so that the text is the only source of the code.
pub fn without_bytecode(file: &[u8], game: &Game) -> Vec<u8> {
    let mut copy = file.to_vec();
    for code in &game.code {
        copy[code.file_offset..][..code.bytes.len()].fill(0);
    }
    copy
}

/// `base`, with the code, variables, functions and strings of `game`.
pub fn relink(base: &[u8], game: &Game, references: &[Reference]) -> Result<Vec<u8>> {
    let file = File::new(base);
    let chunks = Chunks::read(&file)?;
    let first = chunks
        .0
        .windows(4)
        .position(|run| run.iter().map(|chunk| chunk.tag).eq(REWRITTEN));
    let first = first.ok_or(FormatError::Inconsistent(
        "its chunks are in an unusual order".into(),
    ))?;
    let (front, rest) = chunks.0.split_at(first);
    let (middle, tail) = rest.split_at(REWRITTEN.len());

    // The old strings keep their bytes, which need not be valid UTF-8.
    let old = middle[3]
        .body
        .list(|at| Ok((at.offset + 4, at.counted()?)))?;
    let new = game
        .strings
        .iter()
        .skip(old.len())
        .map(|text| text.as_bytes());
    let mut out = Output::new(old.iter().map(|&(_, text)| text).chain(new));
    out.raw(&base[..middle[0].body.offset - 8]);
    let index_of: HashMap<_, _> = old.iter().map(|&(offset, _)| offset).zip(0..).collect();
    for &chunk in front {
        for pointer in string_fields(chunk, game)? {
            if let Some(&index) = index_of.get(&pointer.size(0)?)
                && pointer.offset + 4 <= out.here()
            {
                out.point_at_string(pointer.offset, index);
            }
        }
    }

    let end = |chunk: &Chunk| chunk.body.offset + chunk.length;
    let layout = Layout {
        padded: front.iter().chain(middle).all(|chunk| end(chunk) % 16 == 0),
        strings_end: end(&middle[3]) % TEXTURE_ALIGNMENT,
        variable_counts: middle[1].body.ints(0)?,
    };
    code::write(&mut out, game, references, &layout);
    let (old_start, new_start) = (end(&middle[3]), out.here());
    let old_end = tail.last().map_or(old_start, end);
    out.raw(&base[old_start..old_end]);
    for &chunk in tail {
        for pointer in blob_pointers(chunk, game)? {
            let target = pointer.size(0)?;
            if target >= old_start && (old_start..=old_end - 4).contains(&pointer.offset) {
                out.patch(
                    pointer.offset - old_start + new_start,
                    (target - old_start + new_start) as u32,
                );
            }
        }
    }
    let mut bytes = out.finish();
    bytes.extend_from_slice(&base[old_end..]);
    Ok(bytes)
}

/// The words of a chunk that may point at a string.
fn string_fields<'a>(chunk: Chunk<'a>, game: &Game) -> Result<Vec<At<'a>>> {
    let fields = |offsets: &[usize]| -> Result<_> {
        Ok(chunk
            .body
            .list(|at| {
                Ok(offsets
                    .iter()
                    .map(|&field| at.plus(field))
                    .collect::<Vec<_>>())
            })?
            .concat())
    };
    match chunk.tag {
        _ if chunk.length == 0 => Ok(Vec::new()),
        b"GEN8" => Ok([4, 8, 40, 100].map(|field| chunk.body.plus(field)).into()),
        b"SPRT" | b"BGND" | b"PATH" | b"SCPT" => fields(&[0]),
        b"FONT" => fields(&[0, 4]),
        b"TPAG" => Ok(Vec::new()),
        b"OBJT" => Ok(chunk.body.list(object_strings)?.concat()),
        b"ROOM" => Ok(chunk
            .body
            .list(|at| room_strings(at, game.header.is_studio_2()))?
            .concat()),
        // The other chunks hold names and small numbers, none of which can pass for an address.
        _ => Ok((0..chunk.length / 4)
            .map(|word| chunk.body.plus(4 * word))
            .collect()),
    }
}

fn object_strings(object: At) -> Result<Vec<At>> {
    let mut fields = vec![object];
    for handlers in event_lists(object)? {
        let action_names =
            handlers.list(|handler| handler.plus(4).list(|action| Ok(action.plus(28))))?;
        fields.extend(action_names.concat());
    }
    Ok(fields)
}

fn room_strings(room: At, has_layers: bool) -> Result<Vec<At>> {
    let mut fields = vec![room, room.plus(4)];
    for layer in if has_layers {
        room.follow(88)?.list(Ok)?
    } else {
        Vec::new()
    } {
        fields.push(layer);
        if layer.u32(8)? == ASSET_LAYER {
            fields.extend(layer.follow(40)?.list(Ok)?);
        }
    }
    Ok(fields)
}

/// The pointers within the texture and sound chunks.
fn blob_pointers<'a>(chunk: Chunk<'a>, game: &Game) -> Result<Vec<At<'a>>> {
    if chunk.length == 0 || !matches!(chunk.tag, b"TXTR" | b"AUDO") {
        return Ok(Vec::new());
    }
    let mut pointers = chunk.body.rows(4, Ok)?;
    if chunk.tag == b"TXTR" {
        // From Studio 2.0.6 on, a word about mipmaps comes before the pointer. The header does not say
        // which Studio 2 wrote the file, but that word is too small to be an address.
        pointers.extend(chunk.body.list(|texture| {
            let has_mipmaps = game.header.is_studio_2() && texture.size(4)? < chunk.body.offset;
            Ok(texture.plus(if has_mipmaps { 8 } else { 4 }))
        })?);
    }
    Ok(pointers)
}
