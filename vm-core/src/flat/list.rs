//! Lists a flat program by a *linear sweep*: it decodes from offset 0, and then from the end of
//! each instruction. A byte that does not decode is data.

use super::assemble::{Assembler, assemble_line, position};
use crate::{CodeId, Line, View, printable};

/// How many bytes of data go on one line.
const DATA_PER_LINE: usize = 8;
/// Where a listing's comments begin, after its indent.
const COMMENT_COLUMN: usize = 24;

/// Every byte of `code`, in order, as the machine behind `view` decodes it.
pub(super) fn lines(code: &[u8], view: &dyn View) -> Vec<Line> {
    // If the machine keeps the file anywhere else, its offsets say nothing of these bytes.
    let can_decode = view.code(CodeId(0)).starts_with(code);

    let mut lines: Vec<Line> = Vec::new();
    let mut offset = 0;
    while offset < code.len() {
        if can_decode && let Some(line) = instruction(code, offset, view) {
            offset += line.bytes.len();
            lines.push(line);
            continue;
        }

        match lines.last_mut() {
            Some(last) if last.data && last.bytes.len() < DATA_PER_LINE => {
                last.bytes.push(code[offset]);
                last.text = byte_directive(&last.bytes);
            }
            _ => lines.push(data(code, offset, view)),
        }
        offset += 1;
    }
    lines
}

fn instruction(code: &[u8], offset: usize, view: &dyn View) -> Option<Line> {
    let at = position(offset as u32);
    let disassembly = view.disassemble(at);
    let bytes = code.get(offset..disassembly.next? as usize)?;
    if bytes.is_empty() {
        return None;
    }

    Some(Line {
        script: view.script_name(at),
        at,
        bytes: bytes.to_vec(),
        text: disassembly.text,
        data: false,
    })
}

fn data(code: &[u8], offset: usize, view: &dyn View) -> Line {
    let at = position(offset as u32);
    let bytes = vec![code[offset]];
    Line {
        script: view.script_name(at),
        at,
        text: byte_directive(&bytes),
        bytes,
        data: true,
    }
}

fn byte_directive(bytes: &[u8]) -> String {
    let numbers: Vec<_> = bytes.iter().map(|byte| format!("{byte:#04x}")).collect();
    format!(".byte {}", numbers.join(", "))
}

/// Assembly that builds back into the same bytes. An instruction whose text would not, or that has
/// no assembler to read it, is written as its bytes.
pub(super) fn listing(machine: &str, lines: &[Line], assembler: Option<Assembler>) -> String {
    let mut listing = format!(".machine {machine}\n\n");

    for line in lines {
        let offset = line.at.offset;
        let text = printable(&line.text);
        let rebuilt = assembler.and_then(|assembler| assemble_line(&text, offset, assembler));

        if line.data || rebuilt.as_ref() == Some(&line.bytes) {
            listing += &format!("    {text:COMMENT_COLUMN$} ; {offset:04x}\n");
        } else {
            let bytes = byte_directive(&line.bytes);
            listing += &format!("    {bytes:COMMENT_COLUMN$} ; {offset:04x}  {text}\n");
        }
    }
    listing
}
