//! The disassembler. What it writes assembles back into the same bytes.

use std::collections::BTreeSet;
use std::ops::Range;

use vm_core::{CodeId, Line, Position, hex};

use super::trace::{self, Reached};
use super::{label_name, quoted};
use crate::container::header::{Found, Header, Sizes};
use crate::container::{Form, Image, MAIN};
use crate::load::Loaded;

const BYTES_PER_LINE: usize = 16;

pub(crate) struct Listing<'a> {
    program: &'a Loaded,
    image: &'a Image,
    reached: Reached,
    labels: BTreeSet<Position>,
}

impl<'a> Listing<'a> {
    pub fn new(program: &'a Loaded) -> Self {
        let (image, reached) = (&program.image, trace::find_code(&program.image));
        let mut listing = Listing {
            program,
            image,
            reached,
            labels: BTreeSet::new(),
        };
        let uses = listing
            .reached
            .code
            .iter()
            .flat_map(|(at, (statement, _))| statement.labels().map(|label| (at.code, label)));
        listing.labels = uses
            .filter_map(|(from, label)| listing.target(from, label))
            .collect();
        listing
    }

    /// Where a label leads, if a name could stand there. Any other label stays a number, sign and all.
    fn target(&self, from: CodeId, label: i32) -> Option<Position> {
        let at = self
            .image
            .resolve(from, label)
            .filter(|_| label < 0 || self.image.found().is_some())?;
        let is_inside = self.reached.covers(at) && !self.reached.code.contains_key(&at);
        (at.offset as usize >= self.image.blocks[at.code.0 as usize].start && !is_inside)
            .then_some(at)
    }

    /// Everything in the image, in order. The header and any trailer are data.
    pub fn lines(&self) -> Vec<Line> {
        let mut lines = self.data(MAIN, 0..self.image.blocks[0].start, "header");
        (0..self.image.blocks.len())
            .for_each(|block| lines.extend(self.block_lines(CodeId(block as u32))));
        let end = self.image.bytes().len();
        lines.extend(self.data(MAIN, end - self.image.trailer().len()..end, "trailer"));
        lines
    }

    fn block_lines(&self, code: CodeId) -> Vec<Line> {
        let (block, script) = (
            &self.image.blocks[code.0 as usize],
            self.program.block_name(code),
        );
        let (mut lines, mut offset) = (Vec::new(), block.start);
        let position = |offset: usize| Position {
            code,
            offset: offset as u32,
        };
        for (&at, (statement, length)) in self.reached.code.range(position(0)..position(block.end))
        {
            lines.extend(self.data(code, offset..at.offset as usize, &script));
            offset = (at.offset + length) as usize;
            let name = |label| self.target(code, label).map(label_name);
            let text = super::statement(self.image.game, statement, name);
            let bytes = self.image.bytes()[at.offset as usize..offset].to_vec();
            lines.push(Line {
                script: script.clone(),
                at,
                bytes,
                text,
                data: false,
            });
        }
        lines.extend(self.data(code, offset..block.end, &script));
        lines
    }

    /// Rows of bytes, broken wherever a label points.
    fn data(&self, code: CodeId, mut range: Range<usize>, script: &str) -> Vec<Line> {
        let mut lines = Vec::new();
        while !range.is_empty() {
            let at = Position {
                code,
                offset: range.start as u32,
            };
            let is_label = |&offset: &usize| {
                self.labels.contains(&Position {
                    code,
                    offset: offset as u32,
                })
            };
            let most = range.end.min(range.start + BYTES_PER_LINE);
            let end = (range.start + 1..most).find(is_label).unwrap_or(most);
            let bytes = self.image.bytes()[range.start..end].to_vec();
            lines.push(Line {
                script: script.into(),
                at,
                text: format!(".bytes {}", hex(&bytes, " ")),
                bytes,
                data: true,
            });
            range.start = end;
        }
        lines
    }

    /// The whole program as assembly.
    pub fn text(&self) -> String {
        let mut text = format!(".machine scm\n.game {}\n", self.image.game.name());
        match &self.image.form {
            Form::Whole(found) => text += &self.header(found),
            Form::Cleo | Form::Bare => text += ".cleo\n",
        }
        (0..self.image.blocks.len()).for_each(|block| text += &self.block(CodeId(block as u32)));
        text + &rows(".trailer", self.image.trailer())
    }

    /// One block as assembly, with each line's offset in a comment, and why data that control reaches is not code.
    pub fn block(&self, code: CodeId) -> String {
        let mut text = if code == MAIN {
            "\n".into()
        } else {
            format!("\n.mission mission_{}\n", code.0 - 1)
        };
        let label = |at: Position| {
            if self.labels.contains(&at) {
                format!("{}:\n", label_name(at))
            } else {
                String::new()
            }
        };
        for line in self.block_lines(code) {
            let failure = self
                .reached
                .failures
                .get(&line.at)
                .map(|fault| format!(" {fault}"))
                .unwrap_or_default();
            text += &format!(
                "{}    {:<63} ; {:04x}{failure}\n",
                label(line.at),
                line.text,
                line.at.offset
            );
        }
        text + &label(Position {
            code,
            offset: self.image.through(code).len() as u32,
        })
    }

    /// The directives that make this header. A segment that they would not reproduce is given as it is.
    fn header(&self, found: &Found) -> String {
        let mut header = found.header.clone();
        header.models.resize(header.models.len().max(1), Vec::new());
        let mut text = format!(".globals {}\n", header.globals);
        if header.tags != Header::new(self.image.game).tags {
            text += &rows(".tags", &header.tags);
        }
        for (entry, name) in header
            .models
            .iter()
            .enumerate()
            .filter(|(entry, name)| *entry > 0 || !name.is_empty())
        {
            text += &format!(
                ".{} {}\n",
                if entry == 0 { "signature" } else { "model" },
                quoted(name)
            );
        }
        let counts = [
            ("exclusive_missions", header.exclusive_missions.into()),
            ("mission_locals", header.mission_locals),
            ("mission_globals", header.mission_globals.into()),
        ];
        let counts = counts.into_iter().filter(|&(_, count)| count > 0);
        let saved = header.saved.iter().map(|&global| ("saved", global.into()));
        text.extend(
            counts
                .chain(saved)
                .map(|(name, number)| format!(".{name} {number}\n")),
        );

        let blocks = &self.image.blocks;
        let sizes = Sizes {
            main: blocks[0].end,
            missions: blocks[1..].iter().map(Range::len).collect(),
        };
        let bodies = found
            .bodies
            .iter()
            .map(|body| &self.image.bytes()[body.clone()]);
        for (segment, body) in std::iter::once(&self.image.file[..self.image.origin])
            .chain(bodies)
            .enumerate()
        {
            if header.body(segment, &sizes) != body {
                let directive = format!(".segment {segment}");
                text += &if body.is_empty() {
                    directive + "\n"
                } else {
                    rows(&directive, body)
                };
            }
        }
        text
    }
}

fn rows(directive: &str, bytes: &[u8]) -> String {
    bytes
        .chunks(2 * BYTES_PER_LINE)
        .map(|row| format!("{directive} {}\n", hex(row, " ")))
        .collect()
}
