//! Reads a score: its settings, instruments and parts, its lines of bars, and the labels, jumps and
//! markers between them.

use std::collections::{BTreeMap, BTreeSet};

use vm_core::source::{Diagnostic, Scanner, Span, TextFile};

use super::bars::{Context, Metre, Part};
use super::instrument::{FIELDS, Instrument};
use super::piece::{Action, CHANNELS, Controller, END, Label, Piece};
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
/// What a part's priority controller says for "the same as the piece's".
const SAME_PRIORITY: i32 = 64;

/// The instruments that a score can name.
#[derive(Default)]
pub(super) struct Band(BTreeMap<String, Instrument>);

/// A score, as far as it has been read.
pub(super) struct Score<'a> {
    game: &'a mut dyn Game,
    pub(super) piece: Piece,
    pub(super) band: Band,
    pub(super) parts: BTreeMap<String, Part>,
    /// The instrument whose lines these are.
    instrument: Option<String>,
    metre: Option<Metre>,
    /// The lines of bars since the last blank line or statement, which are played together.
    system: Vec<Stave>,
    /// The latest label, or else the start.
    pub(super) passage: Label,
    /// How many events there were when the last bars ended. The rest stand on the last bar line.
    pub(super) settled: usize,
    included: BTreeSet<String>,
    depth: usize,
}

/// What one part has in a system.
struct Stave {
    name: Written,
    bar_lines: Vec<u32>,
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

    /// `part NAME`, then its settings.
    fn add_part(&mut self, line: &mut Scanner) -> Result<()> {
        let (name, span) = line.word("a name for the part")?;
        if self.parts.contains_key(name) {
            return Err(line.error(span, format!("there is already a part `{name}`")));
        }
        let is_free = |channel: &u8| self.parts.values().all(|part| part.channel != *channel);
        let Some(free) = (0..CHANNELS as u8).find(is_free) else {
            return Err(line.error(span, format!("a piece has at most {CHANNELS} parts")));
        };

        let mut part = Part::new(free);
        part.patch = self.band.get(name).map(Instrument::patch);
        let mut controls = Vec::new();
        let mut is_muted = false;
        while line.eat(",") {
            let (setting, span) = line.word("a setting, such as `instrument flute`")?;
            let mut number = |range| self.game.number(line, &format!("`{setting}`"), range);
            match setting {
                "volume" => controls.push((Controller::Volume, number(0..=127)?)),
                "priority" => {
                    controls.push((Controller::Priority, SAME_PRIORITY + number(-64..=63)?))
                }
                "transpose" => part.transposition = number(-48..=48)?,
                "gate" => part.gate = number(1..=100)? as u32,
                "channel" => part.channel = number(1..=CHANNELS as i32)? as u8 - 1,
                "instrument" => part.patch = Some(self.band.read_name(line)?.patch()),
                "muted" => is_muted = true,
                _ => {
                    let problem = format!(
                        "a part has no `{setting}`; it has instrument, volume, priority, \
                         transpose, gate, channel and muted"
                    );
                    return Err(line.error(span, problem));
                }
            }
        }
        let channel = part.channel;
        if !is_free(&channel) {
            let problem = format!("another part already has channel {}", channel + 1);
            return Err(line.error(span, problem));
        }

        for (controller, value) in controls {
            self.piece.setup.push(Action::Control {
                channel,
                controller,
                value: value as u8,
            });
        }
        if is_muted {
            let (hook, on) = (0, false);
            self.piece.setup.push(Action::Switch { hook, channel, on });
        }
        self.parts.insert(name.into(), part);
        Ok(())
    }

    /// Reads the bars of one line. A second line for the same part carries on from its first.
    fn add_bars(&mut self, name: Written, line: &mut Scanner) -> Result<()> {
        let Some(part) = self.parts.get_mut(name.text()) else {
            return Err(self.no_part(&name));
        };
        let is_same = |stave: &Stave| stave.name.text() == name.text();
        let mut bar_lines = match self.system.iter().position(is_same) {
            Some(index) => self.system.remove(index).bar_lines,
            None => Vec::new(),
        };

        let context = Context {
            game: self.game,
            band: &self.band,
            metre: self.metre,
        };
        loop {
            let start = bar_lines.last().copied().unwrap_or(self.piece.length);
            let end = part.add_bar(line, &context, &mut self.piece, start)?;
            let size = self.piece.check_size(end.into());
            size.map_err(|problem| name.error(problem))?;
            bar_lines.push(end);
            if line.at_end() {
                break;
            }
        }
        self.system.push(Stave { name, bar_lines });
        Ok(())
    }

    fn no_part(&self, name: &Written) -> Diagnostic {
        let error = name.error(format!("no `part` line above has named `{}`", name.text()));
        error.suggest(name.text(), self.parts.keys())
    }

    /// Checks that the parts of a system agree, and moves on to its end.
    fn end_system(&mut self) -> Result<()> {
        let system = std::mem::take(&mut self.system);
        let Some(first) = system.first() else {
            return Ok(());
        };
        for stave in &system {
            let (bars, expected) = (stave.bar_lines.len(), first.bar_lines.len());
            if bars != expected {
                return Err(stave.name.error(format!(
                    "parts that play together need the same number of bars: `{}` has {bars}, and \
                     `{}` has {expected}",
                    stave.name.text(),
                    first.name.text()
                )));
            }
        }

        // Without a metre the parts may differ, and the longest counts.
        let longest = system.iter().max_by_key(|stave| stave.bar_lines.last());
        for &tick in &longest.unwrap_or(first).bar_lines {
            if tick > self.piece.length {
                self.piece.bar_lines.push(tick);
                self.piece.length = tick;
            }
        }
        self.settled = self.piece.events.len();
        Ok(())
    }

    fn check_no_ties(&self) -> Result<()> {
        self.parts.values().try_for_each(Part::check_no_tie)
    }

    fn add_label(&mut self, name: &str, line: &Scanner, span: Span) -> Result<()> {
        self.passage = self.piece.label_at(self.piece.length);
        let is_taken = self
            .piece
            .labels
            .insert(name.into(), self.passage)
            .is_some();
        if is_taken || name == END {
            return Err(line.error(span, format!("the piece already has a label `{name}`")));
        }
        Ok(())
    }

    /// `repeat LABEL`, or `repeat LABEL, N times`.
    fn repeat(&mut self, line: &mut Scanner) -> Result<()> {
        let (_, span) = line.word("the label to repeat from")?;
        let from = self.piece.find(&Written::at(line, span))?;
        let mut times = 1;
        if line.eat(",") {
            times = self.game.number(line, "how many more times", 1..=255)? as u32;
            expect_word(line, "times")?;
        }

        self.check_no_ties()?;
        let repeated = self.piece.repeat(from, times);
        repeated.map_err(|problem| line.error(span, problem))?;
        self.settled = self.piece.events.len();
        Ok(())
    }

    /// Reads the rest of a line that steers the piece, and adds it at `tick`.
    pub(super) fn add_cue(
        &mut self,
        kind: &str,
        line: &mut Scanner,
        span: Span,
        tick: u32,
    ) -> Result<()> {
        let mut action = self.read_cue(kind, line)?;
        let mut every = None;
        while line.eat(",") {
            if line.eat_word("every") {
                every = Some(self.read_every(line)?);
                continue;
            }
            let (Action::Jump { hook, .. }
            | Action::Switch { hook, .. }
            | Action::Transpose { hook, .. }) = &mut action
            else {
                return Err(line.expected("`every bar`"));
            };
            if !line.eat_word("hook") {
                return Err(line.expected("`hook` or `every`"));
            }
            *hook = byte(self.game, line, "a hook's number", 1..=255)?;
        }

        let is_jump = matches!(action, Action::Jump { .. });
        if every.is_none() && !is_jump {
            self.piece.add(tick, action);
            return Ok(());
        }
        if tick == self.passage.tick {
            return Err(line.error(span, "this needs a bar between it and the label above"));
        }

        // A jump goes on the last tick of the bar that it follows. On the bar line itself, it would
        // be met by any other jump that lands there. What was written just before it goes too.
        if is_jump {
            let unsettled = self.settled.max(self.passage.events);
            for event in &mut self.piece.events[unsettled..] {
                event.tick = event.tick.min(tick - 1);
            }
            self.settled = self.piece.events.len();
        }
        let Some(bars) = every else {
            self.piece.add(tick - 1, action);
            return Ok(());
        };

        let bar_lines = self.piece.bar_lines[self.passage.bar_lines..].to_vec();
        if bar_lines.len() < bars {
            let problem = format!("there are not {bars} bars between this and the label above");
            return Err(line.error(span, problem));
        }
        for bar_line in bar_lines.into_iter().skip(bars - 1).step_by(bars) {
            self.piece.add(bar_line - 1, action.clone());
        }
        Ok(())
    }

    fn read_cue(&self, kind: &str, line: &mut Scanner) -> Result<Action> {
        let hook = 0;
        Ok(match kind {
            "jump" => {
                let (_, span) = line.word("the label to jump to")?;
                let label = Written::at(line, span);
                Action::Jump { hook, label }
            }
            "marker" => Action::Marker(byte(self.game, line, "a marker's number", 0..=127)?),
            "transpose" => {
                let semitones = self.game.number(line, "semitones", -12..=12)? as i8;
                Action::Transpose { hook, semitones }
            }
            _ => {
                let (name, span) = line.word("a part's name")?;
                let part = self.parts.get(name);
                let part = part.ok_or_else(|| self.no_part(&Written::at(line, span)))?;
                Action::Switch {
                    hook,
                    channel: part.channel,
                    on: kind == "unmute",
                }
            }
        })
    }

    /// `bar`, or `N bars`.
    fn read_every(&self, line: &mut Scanner) -> Result<usize> {
        if line.eat_word("bar") {
            return Ok(1);
        }
        let bars = self.game.number(line, "`bar`, or a number", 1..=255)?;
        expect_word(line, "bars")?;
        Ok(bars as usize)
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
