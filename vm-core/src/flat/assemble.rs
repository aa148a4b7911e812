//! A two-pass assembler for a flat program. It knows labels, comments and directives, and leaves
//! each instruction to the machine.
//!
//! A jump may name a label that comes later. So the first pass only measures each line, to learn
//! where the labels are, and the second makes the bytes.

use crate::source::{Diagnostic, Error, Labels, Scanner, SourceMap, TextFile, collect_lines};
use crate::{CodeId, Position};

const COMMENT: char = ';';

/// Assembles one instruction. It reads the mnemonic and the operands from the line, and gives their
/// bytes. How many bytes must not depend on where a later label is.
pub type Assembler = fn(&mut Scanner, &Symbols) -> Result<Vec<u8>, Diagnostic>;

/// The symbol table, and the offset of the instruction that is being assembled.
#[derive(Debug)]
pub struct Symbols {
    labels: Labels<u32>,
    offset: u32,
    is_first_pass: bool,
}

impl Symbols {
    /// The offset of the instruction's first byte, which a relative jump counts from.
    pub fn offset(&self) -> u32 {
        self.offset
    }

    /// Reads a label or a number, as an offset that fits in `T`. In the first pass, a label that is
    /// yet to come stands for the instruction's own offset.
    pub fn target<T: TryFrom<u32>>(&self, line: &mut Scanner) -> Result<T, Diagnostic> {
        const EXPECTED: &str = "a label or an offset";

        let start = line.here();
        let target = match line.word(EXPECTED) {
            Ok((name, _)) if self.is_first_pass => *self.labels.get(name).unwrap_or(&self.offset),
            Ok((name, span)) => *self.labels.resolve(name, line.file(), span)?,
            Err(_) => line.integer(EXPECTED)?,
        };

        let too_far = || line.error(line.since(start), "this target is out of the jump's reach");
        T::try_from(target).map_err(|_| too_far())
    }

    fn new(offset: u32) -> Self {
        Self {
            labels: Labels::new("label"),
            offset,
            is_first_pass: false,
        }
    }
}

/// What a source file gives.
#[derive(Default)]
pub(super) struct Assembled {
    pub code: Vec<u8>,
    pub source_map: SourceMap,
}

/// A line without its labels, as the first pass left it.
struct Statement<'a> {
    text: Scanner<'a>,
    offset: u32,
    length: usize,
}

/// One file that is being assembled.
struct Assembly<'a> {
    machine: &'a str,
    assembler: Option<Assembler>,
    /// How many bytes the program may have.
    limit: usize,
    symbols: Symbols,
    statements: Vec<Statement<'a>>,
}

pub(super) fn assemble(
    file: &TextFile,
    machine: &str,
    assembler: Option<Assembler>,
    limit: usize,
) -> Result<Assembled, Error> {
    let mut assembly = Assembly {
        machine,
        assembler,
        limit,
        symbols: Symbols::new(0),
        statements: Vec::new(),
    };

    assembly.symbols.is_first_pass = true;
    collect_lines(file.lines(COMMENT), |line| assembly.measure(line))?;

    assembly.symbols.is_first_pass = false;
    let assembled = assembly.emit()?;
    if assembled.code.is_empty() {
        return Err(Diagnostic::new(file.name(), "there is no code here").into());
    }
    Ok(assembled)
}

/// The bytes that one instruction's text gives at an offset, if it assembles at all.
pub(super) fn assemble_line(text: &str, offset: u32, assembler: Assembler) -> Option<Vec<u8>> {
    let file = TextFile::new("", text);
    let mut line = file.lines(COMMENT).next()?;
    let bytes = assembler(&mut line, &Symbols::new(offset)).ok()?;
    line.at_end().then_some(bytes)
}

impl<'a> Assembly<'a> {
    /// The first pass, over one line.
    fn measure(&mut self, line: &mut Scanner<'a>) -> Result<(), Diagnostic> {
        self.define_labels(line)?;
        if line.at_end() {
            return Ok(());
        }

        let text = *line;
        let offset = self.symbols.offset;
        let length = self.bytes_of(line)?.len();
        if offset as usize + length > self.limit {
            let why = format!("this is past the limit of {} bytes of code", self.limit);
            return Err(line.error(line.since(text.here()), why));
        }

        self.symbols.offset += length as u32;
        self.statements.push(Statement {
            text,
            offset,
            length,
        });
        Ok(())
    }

    fn define_labels(&mut self, line: &mut Scanner) -> Result<(), Diagnostic> {
        let mut ahead = *line;
        while let Ok((name, span)) = ahead.word("a label")
            && ahead.eat(":")
        {
            let offset = self.symbols.offset;
            self.symbols
                .labels
                .define(name, offset, line.file(), span)?;
            *line = ahead;
        }
        Ok(())
    }

    /// The second pass, over the whole file.
    fn emit(&mut self) -> Result<Assembled, Error> {
        let mut assembled = Assembled::default();
        let mut mistakes = Vec::new();

        for statement in std::mem::take(&mut self.statements) {
            if let Err(mistake) = self.emit_one(&statement, &mut assembled) {
                mistakes.push(mistake);
            }
            if mistakes.len() == crate::limits::ERRORS {
                break;
            }
        }
        Error::check(mistakes)?;

        for (name, &offset) in self.symbols.labels.iter() {
            assembled.source_map.add_label(name, position(offset));
        }
        Ok(assembled)
    }

    fn emit_one(&mut self, statement: &Statement, out: &mut Assembled) -> Result<(), Diagnostic> {
        let mut line = statement.text;
        self.symbols.offset = statement.offset;

        let bytes = self.bytes_of(&mut line)?;
        if bytes.len() != statement.length {
            let why = "this instruction's length depends on a later label, which it may not";
            return Err(line.error(line.since(statement.text.here()), why));
        }

        if !bytes.is_empty() {
            let at = position(statement.offset);
            out.source_map.add_line(at, line.file(), line.line_number());
        }
        out.code.extend(bytes);
        Ok(())
    }

    /// Reads a directive or an instruction, to the end of its line.
    fn bytes_of(&self, line: &mut Scanner) -> Result<Vec<u8>, Diagnostic> {
        let bytes = if line.eat(".") {
            self.directive(line)?
        } else if let Some(assembler) = self.assembler {
            assembler(line, &self.symbols)?
        } else {
            let machine = self.machine;
            return Err(line.expected(format!("`.byte`, since {machine} has no assembler")));
        };

        line.finish()?;
        Ok(bytes)
    }

    fn directive(&self, line: &mut Scanner) -> Result<Vec<u8>, Diagnostic> {
        if line.eat_word("machine") {
            if !line.eat_word(self.machine) {
                return Err(line.expected(format!("`{}`", self.machine)));
            }
            return Ok(Vec::new());
        }
        if !line.eat_word("byte") {
            return Err(line.expected("`byte` or `machine`"));
        }

        let mut bytes = vec![line.integer("a byte")?];
        while line.eat(",") {
            bytes.push(line.integer("a byte")?);
        }
        Ok(bytes)
    }
}

/// An offset in a flat program's one piece of code.
pub(super) fn position(offset: u32) -> Position {
    Position {
        code: CodeId(0),
        offset,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `by TARGET` is the distance to a target, in one signed byte. `to TARGET` is the target
    /// itself, in one byte if it is below 2, and otherwise in two.
    fn jumps(line: &mut Scanner, symbols: &Symbols) -> Result<Vec<u8>, Diagnostic> {
        let (mnemonic, _) = line.word("a jump")?;
        let target: u8 = symbols.target(line)?;
        Ok(match mnemonic {
            "by" => vec![target.wrapping_sub(symbols.offset() as u8)],
            _ if target < 2 => vec![target],
            _ => vec![target, 0],
        })
    }

    fn code(text: &str) -> Result<Vec<u8>, String> {
        match assemble(&TextFile::new("a.asm", text), "toy", Some(jumps), 4) {
            Ok(assembled) => Ok(assembled.code),
            Err(error) => Err(error.diagnostics()[0].to_string()),
        }
    }

    #[test]
    fn a_relative_jump_counts_from_its_own_offset() {
        let text = "start: .byte 9\nby end\nby start\nend:";
        assert_eq!(code(text), Ok(vec![9, 2, -2i8 as u8]));
    }

    #[test]
    fn a_length_may_depend_on_an_earlier_label_but_not_on_a_later_one() {
        assert_eq!(code(".byte 9, 9\nhere: to here"), Ok(vec![9, 9, 2, 0]));

        let error = code("to end\n.byte 9, 9\nend:").unwrap_err();
        assert!(error.starts_with("a.asm:1:1: this instruction's length"));
    }

    #[test]
    fn code_past_the_limit_is_refused_at_its_line() {
        let error = code(".byte 1, 2, 3, 4\n.byte 5").unwrap_err();
        assert!(error.starts_with("a.asm:2:1: this is past the limit of 4"));
    }
}
