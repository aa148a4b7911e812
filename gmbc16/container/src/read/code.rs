//! Reads the CODE, VARI and FUNC chunks, and follows the chains that tie them together.

use std::collections::HashMap;

use gmbc16_runner::game::{Code, Game, VariableRow};

use crate::error::Result;
use crate::format::{NAME, REFERENCE_MASK, WORD, chain, entry, function, local, variable};
use crate::reader::{At, Chunk, Chunks, File};

pub(super) fn read(chunks: &Chunks, game: &mut Game) -> Result<()> {
    let code_chunk = chunks.require("CODE")?;
    let mut image = Image {
        start: code_chunk.body.offset,
        bytes: code_chunk.body.bytes(code_chunk.length)?.to_vec(),
    };

    if let Some(chunk) = chunks.find("VARI") {
        for (row, at) in variable_rows(chunk).enumerate() {
            game.variables.push(VariableRow {
                name: at.string(NAME)?,
                scope: at.i32(variable::SCOPE)?,
                id: at.i32(variable::ID)?,
            });
            image.link(at.plus(variable::CHAIN), row)?;
        }
    }

    let mut locals = HashMap::new();
    if let Some(chunk) = chunks.find("FUNC") {
        let rows = chunk.body.rows(function::BYTES, Ok)?;
        for (row, at) in rows.iter().enumerate() {
            game.functions.push(at.string(NAME)?);
            image.link(at.plus(function::CHAIN), row)?;
        }
        locals = local_tables(chunk.body.after_rows(rows.len(), function::BYTES))?;
    }

    game.code = code_chunk.body.list(|at| entry(at, &image))?;
    for code in &mut game.code {
        code.locals = locals.remove(&code.name);
    }
    Ok(())
}

/// No count says how many rows there are. They fill the chunk.
fn variable_rows(chunk: Chunk<'_>) -> impl Iterator<Item = At<'_>> {
    let rows = chunk.length.saturating_sub(variable::FIRST_ROW) / variable::BYTES;
    (0..rows).map(move |row| chunk.body.plus(variable::FIRST_ROW + row * variable::BYTES))
}

/// For each row of the VARI chunk, the offset in the file of the first instruction that uses it.
/// For a row that nothing uses, it is past the end of the file.
pub fn first_uses(bytes: &[u8]) -> Result<Vec<usize>> {
    let file = File::new(bytes);
    let chunks = Chunks::read(&file)?;
    let rows = chunks.find("VARI").into_iter().flat_map(variable_rows);
    rows.map(|row| row.plus(variable::CHAIN).size(chain::FIRST_USE))
        .collect()
}

/// A copy of the CODE chunk, to patch references in.
struct Image {
    /// Where it starts in the file.
    start: usize,
    bytes: Vec<u8>,
}

impl Image {
    // ANCHOR: chain
    /// An instruction does not name its variable or function. The row points at its first use,
    /// and each use holds the distance to the next. Walk that chain, leaving the row's number.
    fn link(&mut self, head: At, row: usize) -> Result<()> {
        let mut instruction = head.follow(chain::FIRST_USE)?;
        for _ in 0..head.u32(chain::COUNT)? {
            let reference = instruction.u32(chain::REFERENCE)?;
            let distance = reference & REFERENCE_MASK;
            let patched = (reference & !REFERENCE_MASK) | row as u32;

            let Some(word) = self.word_mut(instruction.plus(chain::REFERENCE)) else {
                return Err(head.error("this chain of references leads out of the code"));
            };
            *word = patched.to_le_bytes();
            instruction = instruction.plus(distance as usize);
        }
        Ok(())
    }
    // ANCHOR_END: chain

    fn word_mut(&mut self, at: At) -> Option<&mut [u8; WORD]> {
        let start = at.offset.checked_sub(self.start)?;
        self.bytes.get_mut(start..)?.first_chunk_mut()
    }

    /// The bytes at an offset of the file, if they all lie in the chunk.
    fn get(&self, file_offset: usize, length: usize) -> Option<&[u8]> {
        let start = file_offset.checked_sub(self.start)?;
        self.bytes.get(start..)?.get(..length)
    }
}

fn entry(at: At, image: &Image) -> Result<Code> {
    let name = at.string(NAME)?;
    let length = at.size(entry::LENGTH)?;
    let distance = at.i32(entry::DISTANCE)? as isize;

    let outside = || {
        at.error(format!(
            "the bytecode of {name} lies outside the CODE chunk"
        ))
    };
    let file_offset = at.plus(entry::DISTANCE).offset.checked_add_signed(distance);
    let file_offset = file_offset.ok_or_else(outside)?;
    let bytes = image.get(file_offset, length).ok_or_else(outside)?;
    if length % WORD != 0 {
        let cause = format!("{name} is {length} bytes long, which is no whole number of words");
        return Err(at.error(cause));
    }

    // Entries may overlap, so each copy counts towards what the file may ask for.
    at.spend(length)?;
    Ok(Code {
        name,
        bytes: bytes.to_vec(),
        file_offset,
        local_count: at.u16(entry::LOCAL_COUNT)?,
        argument_count: at.u16(entry::ARGUMENT_COUNT)?,
        locals: None,
    })
}

/// The slots and names of each entry's locals, by the entry's name.
fn local_tables(start: At) -> Result<HashMap<String, Vec<(u32, String)>>> {
    let mut at = start.plus(WORD);
    let mut next_line = || {
        let line = (at.u32(local::NUMBER)?, at.string(local::NAME)?);
        at = at.plus(local::BYTES);
        Ok(line)
    };

    let mut tables = HashMap::new();
    for _ in 0..start.u32(0)? {
        let (count, entry_name) = next_line()?;
        let mut locals = Vec::new();
        for _ in 0..count {
            locals.push(next_line()?);
        }
        tables.insert(entry_name, locals);
    }
    Ok(tables)
}
