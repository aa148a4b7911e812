//! The disassembler. What it writes assembles back into the same bytes, so anything that it cannot
//! show as an instruction or as a field of the header, it shows as raw data.

use std::collections::BTreeSet;
use std::ops::Range;

use scm_gta3_format::Executable;
use scm_gta3_format::container::{Block, Image, MAIN};
use scm_gta3_format::link::Product;
use scm_gta3_format::operand::{Statement, quoted};
use scm_gta3_format::traverse::Traversal;
use vm_core::{CodeId, Line, Position, hex};

use super::{header_directives, print, trailer_directives};

/// How many bytes a line of `.bytes` has.
const DATA_PER_LINE: usize = 16;

/// A program whose code and labels have been found.
pub(crate) struct Disassembler<'a> {
    executable: &'a Executable,
    image: &'a Image,
    traversal: Traversal,
    /// The places that some instruction's label leads to.
    labels: BTreeSet<Position>,
}

impl<'a> Disassembler<'a> {
    pub fn new(executable: &'a Executable) -> Self {
        let image = &executable.image;
        let mut disassembler = Disassembler {
            executable,
            image,
            traversal: Traversal::all_code(image),
            labels: BTreeSet::new(),
        };

        for (at, found) in &disassembler.traversal.instructions {
            for label in found.statement.labels() {
                if let Some(target) = disassembler.nameable_target(at.code, label) {
                    disassembler.labels.insert(target);
                }
            }
        }
        disassembler
    }

    /// Where a label leads, if a name could stand there. Any other label stays a number.
    fn nameable_target(&self, from: CodeId, label: i32) -> Option<Position> {
        // Without a header, a name would assemble to a negative label.
        if label >= 0 && self.image.header().is_none() {
            return None;
        }
        let target = self.image.target(from, label)?;

        let is_in_header = (target.offset as usize) < self.image.block(target.code).start;
        let is_inside_instruction =
            self.traversal.covers(target) && !self.traversal.instructions.contains_key(&target);
        if is_in_header || is_inside_instruction {
            return None;
        }
        Some(target)
    }

    /// Everything in the image, in order. The header and any trailer are data.
    pub fn lines(&self) -> Vec<Line> {
        let header = 0..self.image.block(MAIN).start;
        let mut lines = self.data_lines(MAIN, header, "header");
        for code in self.image.block_ids() {
            lines.extend(self.block_lines(code));
        }

        lines.extend(self.data_lines(MAIN, self.image.trailer(), "trailer"));
        lines
    }

    /// A block's instructions, and the data between them.
    fn block_lines(&self, code: CodeId) -> Vec<Line> {
        let block = self.image.block(code);
        let script = self.executable.block_name(code);
        let positions = position(code, block.start)..position(code, block.end);

        let mut lines = Vec::new();
        let mut listed_up_to = block.start;
        for (&at, found) in self.traversal.instructions.range(positions) {
            let start = at.offset as usize;
            let end = start + found.length as usize;
            lines.extend(self.data_lines(code, listed_up_to..start, &script));
            lines.push(Line {
                script: script.clone(),
                at,
                bytes: self.image.bytes()[start..end].to_vec(),
                text: self.text(code, &found.statement),
                data: false,
            });
            listed_up_to = end;
        }

        lines.extend(self.data_lines(code, listed_up_to..block.end, &script));
        lines
    }

    /// An instruction of a block, as it is listed.
    pub fn text(&self, code: CodeId, statement: &Statement) -> String {
        let name_of_label = |label| Some(self.image.label_name(self.nameable_target(code, label)?));
        print::statement(self.image.game, statement, name_of_label)
    }

    /// Rows of bytes, broken wherever a label points.
    fn data_lines(&self, code: CodeId, offsets: Range<usize>, script: &str) -> Vec<Line> {
        let has_label = |&offset: &usize| self.labels.contains(&position(code, offset));

        let mut lines = Vec::new();
        let mut start = offsets.start;
        while start < offsets.end {
            let full_row = offsets.end.min(start + DATA_PER_LINE);
            let end = (start + 1..full_row).find(has_label).unwrap_or(full_row);
            let bytes = &self.image.bytes()[start..end];
            lines.push(Line {
                script: script.into(),
                at: position(code, start),
                bytes: bytes.to_vec(),
                text: format!(".bytes {}", hex(bytes, " ")),
                data: true,
            });
            start = end;
        }
        lines
    }

    /// The whole program as assembly.
    pub fn program(&self) -> String {
        let blocks = self.image.block_ids().map(|code| self.block(code));
        self.opening() + &String::from_iter(blocks) + &trailer_directives(self.image)
    }

    /// The directives that come before the code.
    pub fn opening(&self) -> String {
        let mut text = format!(".machine scm\n.game {}\n", self.image.game.name());
        match self.image.header() {
            Some(parsed) => text += &header_directives(self.image, parsed),
            None => text += ".cleo\n",
        }
        if self.executable.product == Product::CleoMission {
            text += ".cleo_mission\n";
        }
        text
    }

    /// One block as assembly. Each line's comment has its offset, and if control reaches a line
    /// that is not code, the reason why it is not.
    pub fn block(&self, code: CodeId) -> String {
        let mut text = String::from("\n");
        match self.image.kind_of(code) {
            Block::Main => {}
            Block::Mission(number) => text += &format!(".mission mission_{number}\n"),
            Block::Streamed(_) => {
                let name = self.executable.block_name(code);
                text += &format!(".streamed {}\n", quoted(name.as_bytes()));
            }
        }

        for line in self.block_lines(code) {
            text += &self.label_line(line.at);
            text += &format!("    {:<63} ; {:04x}", line.text, line.at.offset);
            if let Some(fault) = self.traversal.failures.get(&line.at) {
                text += &format!(" {fault}");
            }
            text.push('\n');
        }

        let end = position(code, self.image.block(code).end);
        text + &self.label_line(end)
    }

    /// The line that defines a label at a position, or nothing if none leads there.
    fn label_line(&self, at: Position) -> String {
        if self.labels.contains(&at) {
            format!("{}:\n", self.image.label_name(at))
        } else {
            String::new()
        }
    }
}

fn position(code: CodeId, offset: usize) -> Position {
    let offset = offset as u32;
    Position { code, offset }
}
