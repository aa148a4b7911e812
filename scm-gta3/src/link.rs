//! Lays commands out in a main block and missions, and turns labels into offsets.

use vm_core::CodeId;
use vm_core::source::SourceMap;

use crate::commands::{Command, Kind};
use crate::container::header::{Header, Sizes};
use crate::names::Names;
use crate::operand::{NOT_BIT, Operand, tag};
use crate::{Game, encode};

/// A place in the code that may not be known yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Label(pub usize);

/// An operand before linking.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Argument {
    Value(Operand),
    Label(Label),
}

/// Block 0 is the main block, and block k is mission k - 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub block: usize,
    pub offset: usize,
}

impl Position {
    /// The same place once the blocks are joined, given where each starts.
    pub fn in_image(self, starts: &[usize]) -> vm_core::Position {
        vm_core::Position {
            code: CodeId(self.block as u32),
            offset: (starts[self.block] + self.offset) as u32,
        }
    }
}

/// What the compiler and the assembler make.
pub(crate) struct Built {
    pub game: Game,
    pub file: Vec<u8>,
    pub has_header: bool,
    pub map: SourceMap,
    pub names: Names,
}

/// Code being written. `Place` is whatever the caller wants back with an error.
pub(crate) struct Linker<Place> {
    game: Game,
    blocks: Vec<Vec<u8>>,
    labels: Vec<Option<Position>>,
    uses: Vec<(Label, Position, Place)>,
}

impl<Place: Copy> Linker<Place> {
    pub fn new(game: Game) -> Self {
        Linker {
            game,
            blocks: vec![Vec::new()],
            labels: Vec::new(),
            uses: Vec::new(),
        }
    }

    pub fn start_mission(&mut self) {
        self.blocks.push(Vec::new());
    }

    pub fn here(&self) -> Position {
        let block = self.blocks.len() - 1;
        Position {
            block,
            offset: self.blocks[block].len(),
        }
    }

    pub fn new_label(&mut self) -> Label {
        self.labels.push(None);
        Label(self.labels.len() - 1)
    }

    /// A label remembers its block, so one at the very end of a mission is not taken for the next one's start.
    pub fn define(&mut self, label: Label) {
        self.labels[label.0] = Some(self.here());
    }

    pub fn position(&self, label: Label) -> Option<Position> {
        self.labels[label.0]
    }

    pub fn data(&mut self, bytes: &[u8]) {
        self.block().extend(bytes);
    }

    fn block(&mut self) -> &mut Vec<u8> {
        let last = self.blocks.len() - 1;
        &mut self.blocks[last]
    }

    pub fn command(
        &mut self,
        command: &Command,
        negated: bool,
        arguments: &[(Argument, Place)],
    ) -> Result<(), (Place, String)> {
        self.data(&(command.id | if negated { NOT_BIT } else { 0 }).to_le_bytes());
        for (index, (argument, place)) in arguments.iter().enumerate() {
            let (game, kind) = (
                self.game,
                command
                    .parameter(index)
                    .map_or(Kind::Any, |parameter| parameter.kind),
            );
            let written = match argument {
                Argument::Value(operand) => encode::operand(game, kind, operand, self.block()),
                Argument::Label(_) => encode::operand(game, kind, &Operand::label(0), self.block()),
            };
            written.map_err(|cause| (*place, cause))?;
            match argument {
                Argument::Label(_) if kind == Kind::Byte => {
                    return Err((*place, "a label needs four bytes".into()));
                }
                Argument::Label(label) => self.uses.push((*label, self.here(), *place)),
                Argument::Value(_) => {}
            }
        }
        if command.list().is_some() && !command.counts_its_list() {
            self.data(&[tag::END]);
        }
        Ok(())
    }

    /// The offset in the image at which each block will start.
    pub fn block_starts(&self, header: Option<&Header>) -> Vec<usize> {
        let mut next = header.map_or(0, |header| header.code_start(self.blocks.len() - 1));
        let starts = self.blocks.iter().map(|block| {
            next += block.len();
            next - block.len()
        });
        starts.collect()
    }

    /// Fills in the labels and joins the blocks. With no header the result is a CLEO script.
    pub fn finish(mut self, header: Option<&Header>) -> Result<Vec<u8>, Vec<(Place, String)>> {
        let code_start = header.map(|header| header.code_start(self.blocks.len() - 1));
        let mut errors = Vec::new();
        for &(label, user, place) in &self.uses {
            match label_value(self.labels[label.0], user.block, code_start) {
                Ok(value) => self.blocks[user.block][user.offset - 4..user.offset]
                    .copy_from_slice(&value.to_le_bytes()),
                Err(cause) => errors.push((place, cause.to_string())),
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        let missions = self.blocks[1..].iter().map(Vec::len).collect();
        let sizes = Sizes {
            main: code_start.unwrap_or(0) + self.blocks[0].len(),
            missions,
        };
        let mut file = header
            .map(|header| header.write(&sizes))
            .unwrap_or_default();
        file.extend(self.blocks.iter().flatten());
        Ok(file)
    }
}

// ANCHOR: label
/// The main block never moves, so its labels are offsets in the file. A mission is loaded anywhere, so its
/// labels count from its own start, and say so by being negative.
fn label_value(
    target: Option<Position>,
    from: usize,
    code_start: Option<usize>,
) -> Result<i32, &'static str> {
    let target = target.ok_or("this label is never defined")?;
    match (target.block, code_start) {
        (0, Some(code_start)) => Ok((code_start + target.offset) as i32),
        (block, _) if block != from => {
            Err("this label is inside a mission, where nothing outside it may refer")
        }
        _ if target.offset == 0 => Err(
            "this jumps to offset 0 of a mission or CLEO script, which no label can name (-0 is 0, the main \
             block's start); put a command such as NOP before the target",
        ),
        _ => Ok(-(target.offset as i32)),
    }
}
// ANCHOR_END: label
