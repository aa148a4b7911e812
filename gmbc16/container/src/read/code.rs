//! The CODE, VARI and FUNC chunks, and the chains that tie them together.

use std::collections::HashMap;

use super::reader::{At, Chunks, Result};
use crate::REFERENCE_MASK;
use gmbc16_runner::game::{Code, Game, VariableRow};

pub(crate) const CODE_RECORD: usize = 20;
const VARIABLE_HEADER: usize = 12;
const VARIABLE_ROW: usize = 20;
const FUNCTION_ROW: usize = 12;

pub(super) fn read(chunks: &Chunks, game: &mut Game) -> Result<()> {
    let chunk = chunks.require("CODE")?;
    let mut image = Image {
        start: chunk.body.offset,
        bytes: chunk.body.bytes(chunk.length)?.to_vec(),
    };

    if let Some(variables) = chunks.find("VARI") {
        for row in 0..variables.length.saturating_sub(VARIABLE_HEADER) / VARIABLE_ROW {
            let at = variables.body.plus(VARIABLE_HEADER + row * VARIABLE_ROW);
            game.variables.push(VariableRow {
                name: at.string(0)?,
                scope: at.i32(4)?,
                id: at.i32(8)?,
            });
            image.link(at.plus(12), row)?;
        }
    }
    let mut locals = HashMap::new();
    if let Some(functions) = chunks.find("FUNC") {
        let rows = functions.body.rows(FUNCTION_ROW, Ok)?;
        for (row, at) in rows.iter().enumerate() {
            game.functions.push(at.string(0)?);
            image.link(at.plus(4), row)?;
        }
        locals = local_tables(functions.body.plus(4 + rows.len() * FUNCTION_ROW))?;
    }
    game.code = chunk.body.list(|at| entry(at, &image))?;
    for code in &mut game.code {
        code.locals = locals.remove(&code.name);
    }
    Ok(())
}

/// A copy of the CODE chunk, to patch references in.
struct Image {
    start: usize,
    bytes: Vec<u8>,
}

impl Image {
    // ANCHOR: chain
    /// An instruction does not name its variable or function. The row points at its first use,
    /// and each use holds the distance to the next. Walk that chain, leaving the row's number.
    fn link(&mut self, chain: At, row: usize) -> Result<()> {
        let mut instruction = chain.follow(4)?;
        for _ in 0..chain.u32(0)? {
            let reference = instruction.u32(4)?;
            let patched = reference & !REFERENCE_MASK | row as u32;
            let place = instruction.plus(4).offset.checked_sub(self.start);
            place
                .and_then(|place| self.bytes.get_mut(place..place + 4))
                .ok_or_else(|| chain.error("this chain of references leads out of the code"))?
                .copy_from_slice(&patched.to_le_bytes());
            instruction = instruction.plus((reference & REFERENCE_MASK) as usize);
        }
        Ok(())
    }
    // ANCHOR_END: chain
}

fn entry(at: At, image: &Image) -> Result<Code> {
    let (name, length) = (at.string(0)?, at.size(4)?);
    let outside = || {
        at.error(format!(
            "the bytecode of {name} lies outside the CODE chunk"
        ))
    };
    let file_offset = (at.offset + 12)
        .checked_add_signed(at.i32(12)? as isize)
        .ok_or_else(outside)?;
    let start = file_offset.checked_sub(image.start).ok_or_else(outside)?;
    let bytes = image
        .bytes
        .get(start..start.saturating_add(length))
        .ok_or_else(outside)?;
    if length % 4 != 0 {
        return Err(at.error(format!(
            "{name} is {length} bytes long, which is no whole number of words"
        )));
    }
    // Entries may overlap, so each copy counts towards what the file may ask for.
    at.spend(length)?;
    let (local_count, argument_count) = (at.u16(8)?, at.u16(10)?);
    Ok(Code {
        name,
        bytes: bytes.to_vec(),
        file_offset,
        local_count,
        argument_count,
        locals: None,
    })
}

/// The names of each entry's locals, by the entry's name.
fn local_tables(start: At) -> Result<HashMap<String, Vec<(u32, String)>>> {
    let (mut tables, mut at) = (HashMap::new(), start.plus(4));
    for _ in 0..start.u32(0)? {
        let (count, name) = (at.u32(0)?, at.string(4)?);
        let mut locals = Vec::new();
        at = at.plus(8);
        for _ in 0..count {
            locals.push((at.u32(0)?, at.string(4)?));
            at = at.plus(8);
        }
        tables.insert(name, locals);
    }
    Ok(tables)
}
