//! Turns a score, a MIDI file or a WAV file into a sound resource.
//!
//! Scores and MIDI files both become a [`Piece`](piece::Piece), which is then written as iMUSE's
//! own kind of MIDI, with the AdLib instruments inside it.

mod bars;
mod cues;
mod instrument;
mod midi;
mod parts;
mod piece;
mod score;
#[cfg(test)]
mod tests;
mod track;
mod wave;

use std::ops::RangeInclusive;

use vm_core::source::{Diagnostic, Scanner, Span, TextFile};

use crate::container::{Kind, block};
use score::Score;

type Result<T> = std::result::Result<T, Diagnostic>;

/// A file of the game's folder.
pub(crate) struct File {
    /// What errors call it.
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
}

/// What a score may use of the game's source.
pub(crate) trait Game {
    /// Reads a file's name in quotes, and then the file.
    fn file(&mut self, line: &mut Scanner) -> Result<File>;

    /// Reads a number, which may be one of the game's constants. So a script and a score can share
    /// the name of a hook.
    fn number(&self, line: &mut Scanner, what: &str, range: RangeInclusive<i32>) -> Result<i32>;
}

/// The whole `SOUN` block for a file, whose first bytes say what kind it is.
pub(crate) fn encode(file: &File, game: &mut dyn Game) -> Result<Vec<u8>> {
    let rendition = if file.bytes.starts_with(b"RIFF") {
        chunk(b"SBL ", &wave::encode(file)?)
    } else {
        let mut score = Score::new(game)?;
        if file.bytes.starts_with(b"MThd") {
            score.add_midi(file)?;
        } else if TextFile::decode(&file.name, &file.bytes).is_err() {
            let problem = "this is not a score, a standard MIDI file or a WAV file";
            return Err(Diagnostic::new(&file.name, problem));
        } else {
            score.add_text(file)?;
        }
        chunk(b"ADL ", &track::encode(&score.finish(&file.name)?)?)
    };
    Ok(block(Kind::Sound.tag(), &chunk(b"SOU ", &rendition)))
}

/// A block inside a sound. As in a MIDI file, its size leaves out its header.
fn chunk(tag: &[u8; 4], body: &[u8]) -> Vec<u8> {
    [tag, &(body.len() as u32).to_be_bytes(), body].concat()
}

/// Where something was written, kept for an error that only a later line can reveal.
#[derive(Clone)]
struct Written {
    file: TextFile,
    span: Span,
}

impl Written {
    fn at(line: &Scanner, span: Span) -> Self {
        let file = line.file().clone();
        Self { file, span }
    }

    fn text(&self) -> &str {
        &self.file.text()[self.span.start..self.span.end]
    }

    fn error(&self, message: impl std::fmt::Display) -> Diagnostic {
        self.file.error(self.span, message)
    }
}

/// Reads one of a few words, and gives its meaning. `what` is for errors: "a wave".
fn choice<T: Copy>(line: &mut Scanner, what: &str, choices: &[(&str, T)]) -> Result<T> {
    for &(name, meaning) in choices {
        if line.eat_word(name) {
            return Ok(meaning);
        }
    }
    let names: Vec<&str> = choices.iter().map(|&(name, _)| name).collect();
    Err(line.expected(format_args!("{what} ({})", names.join(", "))))
}

/// Reads a word that must come next.
fn expect_word(line: &mut Scanner, word: &str) -> Result<()> {
    if line.eat_word(word) {
        return Ok(());
    }
    Err(line.expected(format_args!("`{word}`")))
}

/// Reads a number that fits in a byte. One below zero is stored in two's complement.
fn byte(game: &dyn Game, line: &mut Scanner, what: &str, range: RangeInclusive<i32>) -> Result<u8> {
    Ok(game.number(line, what, range)? as u8)
}
