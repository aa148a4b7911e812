//! Tells code from data by following control flow, since a straight sweep loses its footing in raw data.

use std::collections::{BTreeMap, BTreeSet};

use vm_core::{CodeId, Cursor, Fault, Position};

use crate::commands::Kind;
use crate::container::Image;
use crate::decode;
use crate::operand::{Operand, Statement};

/// The instructions that were found. No two overlap.
#[derive(Default)]
pub(crate) struct Reached {
    /// Each with its length in bytes.
    pub code: BTreeMap<Position, (Statement, u32)>,
    /// Where control arrives at something that is no instruction, and why it is not.
    pub failures: BTreeMap<Position, Fault>,
    /// Whether some instruction falls through to the end of its block.
    pub runs_off: bool,
    /// Labels that are taken as addresses, not jumped to.
    pointers: BTreeSet<Position>,
}

/// What control can reach from the start of each block.
pub(crate) fn follow(image: &Image) -> Reached {
    let mut reached = Reached::default();
    for (code, block) in (0..).map(CodeId).zip(&image.blocks) {
        reached.follow_from(
            image,
            Position {
                code,
                offset: block.start as u32,
            },
        );
    }
    reached
}

/// The same, and then the code that nothing leads to, such as a subroutine that is never called.
pub(crate) fn find_code(image: &Image) -> Reached {
    let mut reached = follow(image);
    for (code, block) in (0..).map(CodeId).zip(&image.blocks) {
        let mut at = Position {
            code,
            offset: block.start as u32,
        };
        while (at.offset as usize) < block.end {
            let end = reached.next_start(at).unwrap_or(block.end as u32);
            if end > at.offset && reached.looks_like_code(image, at, end) {
                reached.follow_from(image, at);
            }
            at.offset = reached
                .code
                .get(&at)
                .map_or(end, |(_, length)| at.offset + length);
        }
    }
    reached
}

fn decode_before(image: &Image, at: Position, end: u32) -> Result<(Statement, u32), Fault> {
    let mut cursor = Cursor::new(&image.bytes()[..end as usize], at.offset);
    let statement = decode::statement(image.game, &mut cursor)?;
    Ok((statement, cursor.offset() - at.offset))
}

impl Reached {
    fn follow_from(&mut self, image: &Image, start: Position) {
        let mut waiting = vec![start];
        while let Some(at) = waiting.pop() {
            let block = &image.blocks[at.code.0 as usize];
            if !block.contains(&(at.offset as usize)) || self.covers(at) {
                continue;
            }
            let end = self.next_start(at).unwrap_or(block.end as u32);
            let (statement, length) = match decode_before(image, at, end) {
                Ok(decoded) => decoded,
                Err(fault) => {
                    self.failures.insert(at, fault);
                    continue;
                }
            };
            let targets = statement
                .labels()
                .filter_map(|label| image.resolve(at.code, label));
            match statement.command.plain_name() {
                "GET_LABEL_POINTER" => self.pointers.extend(targets),
                _ => waiting.extend(targets),
            }
            if statement.command.falls_through(image.game) {
                self.runs_off |= (at.offset + length) as usize == block.end;
                waiting.push(Position {
                    offset: at.offset + length,
                    ..at
                });
            }
            self.code.insert(at, (statement, length));
        }
    }

    /// Whether a position is at or inside an instruction.
    pub fn covers(&self, at: Position) -> bool {
        let before = self.code.range(..=at).next_back();
        before.is_some_and(|(start, (_, length))| {
            start.code == at.code && at.offset < start.offset + length
        })
    }

    fn next_start(&self, at: Position) -> Option<u32> {
        self.code
            .range(at..)
            .next()
            .filter(|(start, _)| start.code == at.code)
            .map(|(start, _)| start.offset)
    }

    /// Unreached bytes are code if they are well-typed commands up to a jump or to the next known code.
    /// Zeros are not: they would read as NOPs.
    fn looks_like_code(&self, image: &Image, mut at: Position, end: u32) -> bool {
        while let Ok((statement, length)) = decode_before(image, at, end) {
            if statement.command.id == 0
                || !is_well_typed(&statement)
                || self.pointers.contains(&at)
            {
                return false;
            }
            at.offset += length;
            if at.offset == end || !statement.command.falls_through(image.game) {
                return true;
            }
        }
        false
    }

    /// Whether control meets nothing but well-typed commands.
    pub fn is_sound(&self) -> bool {
        self.failures.is_empty()
            && self
                .code
                .values()
                .all(|(statement, _)| is_well_typed(statement))
    }

    /// How many bytes are well-typed commands.
    pub fn sound_bytes(&self) -> u32 {
        self.code
            .values()
            .filter(|(statement, _)| is_well_typed(statement))
            .map(|(_, length)| length)
            .sum()
    }

    /// Whether two games find the same commands with the same operands.
    pub fn reads_as(&self, other: &Reached) -> bool {
        self.reading().eq(other.reading())
    }

    fn reading(&self) -> impl Iterator<Item = (Position, &str, &[Operand])> {
        self.code
            .iter()
            .map(|(&at, (statement, _))| (at, statement.command.name, &statement.operands[..]))
    }
}

fn is_well_typed(statement: &Statement) -> bool {
    let fits = |(parameter, operand): (&crate::commands::Parameter, &Operand)| match operand {
        Operand::Variable(_) => true,
        _ if parameter.needs_variable() => false,
        Operand::Text { .. } => parameter.kind.is_text() || parameter.kind == Kind::Any,
        Operand::Int { .. } | Operand::Float { .. } => !parameter.kind.is_text(),
    };
    let command = statement.command;
    (command.is_test || !statement.negated || command.name == "GOSUB")
        && command.parameters.iter().zip(&statement.operands).all(fits)
}
