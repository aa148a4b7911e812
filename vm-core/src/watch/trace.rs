//! A row of TSV for each instruction.

use std::collections::HashMap;
use std::io::{self, Write};

use crate::{Observer, Position, View, printable};

/// Writes the columns `frame`, `script`, `offset`, `opcode` and `text`.
pub struct Trace<W> {
    out: W,
    /// Disassembling is slow and most instructions run many times, so each row is kept.
    rows: HashMap<Position, Row>,
    status: io::Result<()>,
}

/// What is written for one instruction, but for the frame.
#[derive(Default)]
struct Row {
    /// The instruction's bytes, which show whether it has been rewritten since.
    bytes: Vec<u8>,
    columns: String,
}

impl Row {
    fn new(machine: &dyn View, at: Position) -> Row {
        let script = machine.script_name(at);
        let instruction = machine.disassemble(at);
        let end = instruction.next.unwrap_or(at.offset);
        let bytes = machine.code(at.code).get(at.offset as usize..end as usize);
        Row {
            bytes: bytes.unwrap_or_default().to_vec(),
            columns: format!(
                "{}\t{:04x}\t{:02x}\t{}",
                printable(&script),
                at.offset,
                instruction.opcode,
                printable(&instruction.text)
            ),
        }
    }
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
        let code = machine.code(at.code).get(at.offset as usize..);
        let row = self.rows.entry(at).or_default();
        if row.bytes.is_empty() || !code.unwrap_or_default().starts_with(&row.bytes) {
            *row = Row::new(machine, at);
        }
        if self.status.is_ok() {
            self.status = writeln!(self.out, "{frame}\t{}", row.columns);
        }
    }
}
