//! A row of TSV for each instruction.

use std::collections::HashMap;
use std::io::{self, Write};

use crate::{Observer, Position, View, printable};

/// Writes the columns `frame`, `script`, `offset`, `opcode` and `text`.
pub struct Trace<W> {
    out: W,
    /// Each instruction's bytes and columns. The bytes show whether it has been rewritten.
    rows: HashMap<Position, (Vec<u8>, String)>,
    status: io::Result<()>,
}

impl<W: Write> Trace<W> {
    /// Begins a trace with its heading.
    pub fn new(mut out: W) -> Self {
        let status = writeln!(out, "frame\tscript\toffset\topcode\ttext");
        Self {
            out,
            rows: HashMap::new(),
            status,
        }
    }

    /// The first failure to write since the last call, if there was one.
    pub fn check(&mut self) -> io::Result<()> {
        std::mem::replace(&mut self.status, Ok(()))
    }

    /// Flushes the trace.
    pub fn finish(mut self) -> io::Result<()> {
        self.check().and_then(|()| self.out.flush())
    }
}

impl<W: Write> Observer for Trace<W> {
    fn ran(&mut self, machine: &dyn View, frame: u32, at: Position) {
        let code = machine
            .code(at.code)
            .get(at.offset as usize..)
            .unwrap_or_default();
        let (bytes, row) = self.rows.entry(at).or_default();
        if bytes.is_empty() || !code.starts_with(bytes) {
            let (script, instruction) = (machine.script_name(at), machine.disassemble(at));
            let (script, text) = (printable(&script), printable(&instruction.text));
            *bytes = code[..instruction.next.map_or(0, |next| next - at.offset) as usize].to_vec();
            *row = format!(
                "{script}\t{:04x}\t{:02x}\t{text}",
                at.offset, instruction.opcode
            );
        }
        if self.status.is_ok() {
            self.status = writeln!(self.out, "{frame}\t{row}");
        }
    }
}
