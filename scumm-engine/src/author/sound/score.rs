//! Reads a score a line at a time. Settings and instruments are dealt with here, and the other
//! lines go on to `parts` and `cues`.

use std::collections::{BTreeMap, BTreeSet};

use vm_core::source::{Diagnostic, Scanner, Span, TextFile};

use super::bars::{Metre, Part};
use super::instrument::{FIELDS, Instrument};
use super::parts::Stave;
use super::piece::{Action, END, Label, Piece};
use super::{File, Game, Result, Written, byte, choice, expect_word};
use crate::limits::INCLUDE_DEPTH;

const COMMENT: char = ';';
const STATEMENTS: [&str; 13] = [
    "include",
    "midi",
    "tempo",
    "metre",
    "priority",
    "instrument",
    "part",
    "repeat",
    "jump",
    "marker",
    "mute",
    "unmute",
    "transpose",
];
const MICROS_A_MINUTE: u32 = 60_000_000;

/// The instruments that a score can name.
#[derive(Default)]
pub(super) struct Band(BTreeMap<String, Instrument>);

/// A score, as far as it has been read.
pub(super) struct Score<'a> {
    pub(super) game: &'a mut dyn Game,
    pub(super) piece: Piece,
    pub(super) band: Band,
    pub(super) parts: BTreeMap<String, Part>,
    /// The instrument whose lines these are.
    instrument: Option<String>,
    pub(super) metre: Option<Metre>,
    /// The lines of bars since the last blank line or statement, which are played together.
    pub(super) system: Vec<Stave>,
    /// The latest label, or else the start.
    pub(super) passage: Label,
    /// How many events there were when the last bars ended. The rest stand on the last bar line.
    pub(super) settled: usize,
    included: BTreeSet<String>,
    depth: usize,
}

impl Band {
    pub(super) fn get(&self, name: &str) -> Option<&Instrument> {
        self.0.get(name)
    }

    pub(super) fn read_name(&self, line: &mut Scanner) -> Result<&Instrument> {
        let (name, span) = line.word("an instrument's name")?;
        self.get(name).ok_or_else(|| {
            let error = line.error(span, format!("there is no instrument `{name}`"));
            error.suggest(name, self.0.keys())
        })
    }
}

impl<'a> Score<'a> {
    /// An empty score, which knows the built-in instruments.
    pub(super) fn new(game: &'a mut dyn Game) -> Result<Self> {
        let piece = Piece::new();
        let mut score = Self {
            game,
            passage: piece.label_at(0),
            piece,
            band: Band::default(),
            parts: BTreeMap::new(),
            instrument: None,
            metre: Some(Metre { count: 4, unit: 4 }),
            system: Vec::new(),
            settled: 0,
            included: BTreeSet::new(),
            depth: 0,
        };
        score.add_lines(&TextFile::new("band.music", include_str!("band.music")))?;
        Ok(score)
    }

    pub(super) fn add_text(&mut self, file: &File) -> Result<()> {
        self.included.insert(file.name.clone());
        self.add_lines(&TextFile::decode(&file.name, &file.bytes)?)
    }

    pub(super) fn finish(mut self, name: &str) -> Result<Piece> {
        self.check_no_ties()?;
        if self.piece.length == 0 {
            return Err(Diagnostic::new(name, "there is no music in this file"));
        }

        // iMUSE finds the tempo after a jump by reading up to it, so there must be one to find.
        let is_opening_tempo = |action: &Action| matches!(action, Action::Tempo { .. });
        let opening = self.piece.events.iter().filter(|event| event.tick == 0);
        if !opening.map(|event| &event.action).any(is_opening_tempo) {
            self.piece.add(0, tempo(120));
        }
        let end = self.piece.label_at(self.piece.length);
        self.piece.labels.insert(END.into(), end);
        Ok(self.piece)
    }

    fn add_lines(&mut self, file: &TextFile) -> Result<()> {
        let mut last_line = 0;
        for mut line in file.lines(COMMENT) {
            let mut skipped = last_line + 1..line.line_number();
            if skipped.any(|number| file.line(number).trim().is_empty()) {
                self.end_system()?;
            }
            last_line = line.line_number();

            let start = line.here();
            self.add_line(&mut line)?;
            line.finish()?;
            let size = self.piece.check_size(self.piece.length.into());
            size.map_err(|problem| line.error(line.since(start), problem))?;
        }
        self.instrument = None;
        self.end_system()
    }

    fn add_line(&mut self, line: &mut Scanner) -> Result<()> {
        let (word, span) = line.word("a statement, a label or a part's name")?;
        let instrument = self.instrument.take();
        if line.eat("|") {
            return self.add_bars(Written::at(line, span), line);
        }
        self.end_system()?;
        if line.eat(":") {
            return self.add_label(word, line, span);
        }
        if FIELDS.contains(&word) {
            self.instrument = instrument;
            return self.describe_instrument(word, line, span);
        }

        match word {
            "include" => self.include(line)?,
            "midi" => {
                self.check_no_ties()?;
                let file = self.game.file(line)?;
                self.add_midi(&file)?;
            }
            "tempo" => {
                let beats = self.game.number(line, "quarter notes a minute", 10..=600)?;
                self.piece.add(self.piece.length, tempo(beats as u32));
            }
            "metre" => self.metre = read_metre(line)?,
            "priority" => self.piece.priority = byte(self.game, line, "a priority", 1..=255)?,
            "instrument" => self.begin_instrument(line)?,
            "part" => self.add_part(line)?,
            "repeat" => self.repeat(line)?,
            "jump" | "marker" | "mute" | "unmute" | "transpose" => {
                self.add_cue(word, line, span, self.piece.length)?
            }
            _ if self.parts.contains_key(word) => return Err(line.expected("`|` to begin a bar")),
            _ => {
                let error = line.error(span, format!("there is no statement `{word}`"));
                return Err(error.suggest(word, STATEMENTS.iter().chain(&FIELDS)));
            }
        }
        Ok(())
    }

    fn include(&mut self, line: &mut Scanner) -> Result<()> {
        let start = line.here();
        let file = self.game.file(line)?;
        if self.included.contains(&file.name) {
            return Err(line.error(line.since(start), "this file is already included"));
        }
        if self.depth == INCLUDE_DEPTH {
            let problem = format!("files may include one another only {INCLUDE_DEPTH} deep");
            return Err(line.error(line.since(start), problem));
        }

        self.depth += 1;
        self.add_text(&file)?;
        self.depth -= 1;
        Ok(())
    }

    /// `instrument NAME`, or `instrument NAME, like OTHER`. It takes the place of any of that name.
    fn begin_instrument(&mut self, line: &mut Scanner) -> Result<()> {
        let (name, _) = line.word("a name for the instrument")?;
        let instrument = if line.eat(",") {
            expect_word(line, "like")?;
            self.band.read_name(line)?.clone()
        } else {
            Instrument::new()
        };
        self.band.0.insert(name.into(), instrument);
        self.instrument = Some(name.into());
        Ok(())
    }

    fn describe_instrument(&mut self, field: &str, line: &mut Scanner, span: Span) -> Result<()> {
        let open = self.instrument.as_ref();
        match open.and_then(|name| self.band.0.get_mut(name)) {
            Some(instrument) => instrument.set(field, line, self.game),
            None => Err(line.error(span, "this belongs under an `instrument` line")),
        }
    }
}

fn tempo(beats_a_minute: u32) -> Action {
    let micros_a_beat = MICROS_A_MINUTE / beats_a_minute;
    Action::Tempo { micros_a_beat }
}

/// `3/4`, or `free`.
fn read_metre(line: &mut Scanner) -> Result<Option<Metre>> {
    if line.eat_word("free") {
        return Ok(None);
    }
    let start = line.here();
    let count: u8 = line.integer("a metre such as 3/4, or `free`")?;
    line.expect("/")?;
    let units = [
        ("1", 1),
        ("2", 2),
        ("4", 4),
        ("8", 8),
        ("16", 16),
        ("32", 32),
    ];
    let unit = choice(line, "the metre's unit", &units)?;
    if count == 0 {
        return Err(line.error(line.since(start), "a bar cannot be empty"));
    }
    let count = count.into();
    Ok(Some(Metre { count, unit }))
}
