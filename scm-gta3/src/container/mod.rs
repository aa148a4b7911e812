//! A compiled file: its header, its main block and its missions.

mod detect;
pub(crate) mod header;

use std::ops::Range;

use vm_core::{CodeId, Position};

pub(crate) use self::detect::detect_game;
use self::header::Found;
use crate::Game;
use crate::limits::FILE_BYTES;

/// Sanny Builder ends a file with its source, the length of the code, and this mark.
const TRAILER_MARK: &[u8] = b"__SBFTR\0";
pub(crate) const MAIN: CodeId = CodeId(0);

/// What kind of file the code came in.
#[derive(Clone, Debug)]
pub(crate) enum Form {
    /// A `main.scm`.
    Whole(Found),
    /// A CLEO script. It has no header, and the main block that its positive labels mean is not here.
    Cleo,
    /// Bytes with no file around them. Labels of either sign count from their start.
    Bare,
}

#[derive(Clone, Debug)]
pub(crate) struct Image {
    pub game: Game,
    pub form: Form,
    pub file: Vec<u8>,
    /// Where offset 0 lies in the file.
    pub origin: usize,
    /// The code of the main block, then of each mission. They follow one another with no gaps.
    pub blocks: Vec<Range<usize>>,
}

impl Image {
    /// Reads a file that has a header. An error has the offset and the cause.
    pub fn with_header(file: Vec<u8>, origin: usize, game: Game) -> Result<Image, (usize, String)> {
        if file.len() > FILE_BYTES {
            return Err((
                FILE_BYTES,
                format!("an SCM file may have {} MB", FILE_BYTES >> 20),
            ));
        }
        let end = code_length(&file).max(origin) - origin;
        let found = header::read(&file[origin..origin + end], origin > 0)
            .map_err(|(at, why)| (origin + at, why))?;
        let code_start = found.bodies.last().map_or(0, |last| last.end);
        let bounds: Vec<_> = [&[code_start], &found.mission_starts[..], &[end]].concat();
        if let Some(mission) = found
            .mission_starts
            .iter()
            .zip(&bounds)
            .position(|(&at, &before)| at < before || at > end)
        {
            let start = found.mission_starts[mission];
            let why = format!(
                "mission {mission} is said to start at {start}, out of order or past the {end} bytes here"
            );
            return Err((origin + found.bodies[2].start, why));
        }
        let blocks = bounds.windows(2).map(|pair| pair[0]..pair[1]).collect();
        Ok(Image {
            game,
            form: Form::Whole(found),
            file,
            origin,
            blocks,
        })
    }

    pub fn headerless(file: Vec<u8>, form: Form, game: Game) -> Image {
        let code = 0..code_length(&file);
        Image {
            game,
            form,
            file,
            origin: 0,
            blocks: vec![code],
        }
    }

    /// The bytes that offsets count in.
    pub fn bytes(&self) -> &[u8] {
        &self.file[self.origin..]
    }

    /// The image up to the end of a block, so that no instruction can run on into the next one.
    pub fn through(&self, code: CodeId) -> &[u8] {
        self.blocks
            .get(code.0 as usize)
            .map_or(&[], |block| &self.bytes()[..block.end])
    }

    pub fn found(&self) -> Option<&Found> {
        match &self.form {
            Form::Whole(found) => Some(found),
            Form::Cleo | Form::Bare => None,
        }
    }

    /// How many locals a script that starts in a block may address. A CLEO file may be a mission.
    pub fn cells_in(&self, code: CodeId) -> u16 {
        let is_mission = code != MAIN || matches!(self.form, Form::Cleo);
        if is_mission {
            self.game.mission_cells()
        } else {
            self.game.own_cells()
        }
    }

    /// What follows the last block.
    pub fn trailer(&self) -> &[u8] {
        &self.bytes()[self.blocks.last().map_or(0, |last| last.end)..]
    }

    /// Where a label leads from inside a block, if anywhere. A block's very end is still that block.
    pub fn resolve(&self, from: CodeId, label: i32) -> Option<Position> {
        let distance = label.unsigned_abs() as usize;
        let (code, offset) = match (&self.form, label < 0) {
            (Form::Cleo, false) => return None,
            (Form::Whole(_), true) if from == MAIN => return None,
            (_, true) => (from, self.blocks.get(from.0 as usize)?.start + distance),
            (_, false) => (MAIN, distance),
        };
        (offset <= self.through(code).len()).then_some(Position {
            code,
            offset: offset as u32,
        })
    }
}

pub(crate) fn has_trailer(file: &[u8]) -> bool {
    code_length(file) < file.len()
}

fn code_length(file: &[u8]) -> usize {
    let stated = file
        .strip_suffix(TRAILER_MARK)
        .and_then(<[u8]>::last_chunk)
        .map(|&word| u32::from_le_bytes(word));
    stated.map_or(file.len(), |length| file.len().min(length as usize))
}
