//! Writes the input as it is played, in the form that `run --input` replays.

use std::fs::File;
use std::io::{Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use vm_core::Input;

use crate::cli::{Failure, Outcome, write};

pub struct Recorder {
    path: PathBuf,
    file: File,
    length: u64,
    /// Where the recording last put the mouse.
    mouse: Option<(i32, i32)>,
}

/// A point in a recording.
#[derive(Clone, Copy)]
pub struct Mark(u64);

impl Recorder {
    pub fn create(path: &Path) -> Outcome<Self> {
        Ok(Self {
            path: path.into(),
            file: write::stream(path)?,
            length: 0,
            mouse: None,
        })
    }

    /// Notes an action that follows a frame, unless it leaves the mouse where it was.
    pub fn add(&mut self, frame: u32, input: &Input) -> Outcome {
        if let Input::Move(x, y) | Input::Click(x, y) | Input::RightClick(x, y) = *input
            && self.mouse.replace((x, y)) == Some((x, y))
            && matches!(input, Input::Move(..))
        {
            return Ok(());
        }
        self.line(&format!("{frame} {input}\n"))
    }

    pub fn finish(&mut self, frame: u32) -> Outcome {
        self.line(&format!(
            "# The game stopped here: replay it with --frames {frame}\n"
        ))
    }

    pub fn mark(&self) -> Mark {
        Mark(self.length)
    }

    /// Forgets what came after a mark, as loading a game undoes it.
    pub fn rewind(&mut self, Mark(length): Mark) -> Outcome {
        (self.length, self.mouse) = (length, None);
        let rewound = self
            .file
            .set_len(length)
            .and_then(|()| self.file.seek(SeekFrom::Start(length)));
        rewound.map(drop).map_err(|error| self.failure(&error))
    }

    /// Each line goes straight to the file, so that a game that is killed keeps its recording.
    fn line(&mut self, line: &str) -> Outcome {
        self.length += line.len() as u64;
        self.file
            .write_all(line.as_bytes())
            .map_err(|error| self.failure(&error))
    }

    fn failure(&self, error: &std::io::Error) -> Failure {
        Failure::at(&self.path, format!("cannot be written: {error}"))
    }
}
