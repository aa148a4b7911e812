//! One part of a score, and the bars that are written for it.

use vm_core::source::{Diagnostic, Scanner};

use super::instrument::Patch;
use super::piece::{Action, Controller, Note, Piece, WHOLE_NOTE};
use super::score::Band;
use super::{Game, Result, Written, byte, choice};

/// Each mark, and the velocity of the notes after it.
const DYNAMICS: [(&str, u8); 6] = [
    ("pp", 32),
    ("p", 48),
    ("mp", 64),
    ("mf", 80),
    ("f", 104),
    ("ff", 127),
];
const MEZZO_FORTE: u8 = 80;
/// Each letter, and its semitones above C.
const LETTERS: [(char, i32); 7] = [
    ('C', 0),
    ('D', 2),
    ('E', 4),
    ('F', 5),
    ('G', 7),
    ('A', 9),
    ('B', 11),
];
const STACCATO_GATE: u32 = 50;
const NO_BEND: i32 = 0x2000;

/// How long a bar is: so many notes of one length.
#[derive(Clone, Copy)]
pub(super) struct Metre {
    pub(super) count: u32,
    pub(super) unit: u32,
}

/// A part, with all that carries over from one of its notes to the next.
pub(super) struct Part {
    pub(super) channel: u8,
    /// Nothing, if a MIDI file is to choose.
    pub(super) patch: Option<Patch>,
    pub(super) transposition: i32,
    /// For how many hundredths of its length a note is held.
    pub(super) gate: u32,
    velocity: u8,
    note_ticks: u32,
    last_bar: Option<Vec<Item>>,
    tie: Option<Tie>,
}

/// One thing in a bar.
#[derive(Clone)]
enum Item {
    Chord(Chord),
    Other(Action),
}

/// Any number of notes that begin together. A rest has none.
#[derive(Clone)]
struct Chord {
    notes: Vec<Note>,
    ticks: u32,
    gate: u32,
    /// The `~` after it, if it has one.
    tie: Option<Written>,
}

/// Notes that the part's next chord is to lengthen.
struct Tie {
    /// Their places among the piece's events.
    events: Vec<usize>,
    /// Where that chord must begin.
    tick: u32,
    written: Written,
}

/// What the notes of a bar may refer to.
pub(super) struct Context<'a> {
    pub(super) game: &'a dyn Game,
    pub(super) band: &'a Band,
    /// Nothing, if bars may have any length.
    pub(super) metre: Option<Metre>,
}

impl Metre {
    pub(super) fn ticks(self) -> u32 {
        self.count * WHOLE_NOTE / self.unit
    }

    /// What to say of a bar that has this many ticks instead.
    fn complaint(self, ticks: u32) -> String {
        // In the metre's own unit if it can be, so that the two are easy to compare.
        let mut units = (self.unit..=WHOLE_NOTE).step_by(self.unit as usize);
        let unit = units
            .find(|unit| (u64::from(ticks) * u64::from(*unit)) % u64::from(WHOLE_NOTE) == 0)
            .unwrap_or(WHOLE_NOTE);
        let count = u64::from(ticks) * u64::from(unit) / u64::from(WHOLE_NOTE);
        format!(
            "this bar adds up to {count}/{unit}, and the metre is {}/{}",
            self.count, self.unit
        )
    }
}

impl Part {
    pub(super) fn new(channel: u8) -> Self {
        Self {
            channel,
            patch: None,
            transposition: 0,
            gate: 100,
            velocity: MEZZO_FORTE,
            note_ticks: WHOLE_NOTE / 4,
            last_bar: None,
            tie: None,
        }
    }

    /// Reads a bar up to its closing line, adds it to the piece at `start`, and gives its end.
    pub(super) fn add_bar(
        &mut self,
        line: &mut Scanner,
        context: &Context,
        piece: &mut Piece,
        start: u32,
    ) -> Result<u32> {
        let from = line.here();
        let items = self.read_bar(line, context)?;
        let span = line.since(from);
        if !line.eat("|") {
            return Err(line.expected("`|` to end the bar"));
        }

        let mut tick = start;
        for item in &items {
            match item {
                Item::Chord(chord) => {
                    self.add_chord(chord, piece, tick)?;
                    tick += chord.ticks;
                }
                Item::Other(action) => piece.add(tick, action.clone()),
            }
            let size = piece.check_size(tick.into());
            size.map_err(|problem| line.error(span, problem))?;
        }
        self.last_bar = Some(items);

        match (context.metre, tick - start) {
            // A bar with no notes is a bar's rest.
            (Some(metre), 0) => Ok(start + metre.ticks()),
            (Some(metre), ticks) if ticks != metre.ticks() => {
                Err(line.error(span, metre.complaint(ticks)))
            }
            _ => Ok(tick),
        }
    }

    /// Fails if a tie is still waiting for its second note.
    pub(super) fn check_no_tie(&self) -> Result<()> {
        match &self.tie {
            Some(tie) => Err(tie.loose_end()),
            None => Ok(()),
        }
    }

    fn add_chord(&mut self, chord: &Chord, piece: &mut Piece, tick: u32) -> Result<()> {
        // Even the smoothest note ends a tick early, on the near side of a jump at the bar line.
        let sounding = (chord.ticks * chord.gate / 100).min(chord.ticks - 1);
        let tie = self.tie.take();
        let mut is_joined = false;

        let mut events = Vec::new();
        for note in &chord.notes {
            let tied = tie.as_ref().and_then(|tie| tie.find(note.key, tick, piece));
            is_joined |= tied.is_some();
            let index = tied.unwrap_or_else(|| {
                piece.add(tick, Action::Note(*note));
                piece.events.len() - 1
            });

            let event = &mut piece.events[index];
            if let Action::Note(note) = &mut event.action {
                note.ticks = tick + sounding - event.tick;
            }
            events.push(index);
        }
        if let Some(tie) = tie.filter(|_| !is_joined) {
            return Err(tie.loose_end());
        }

        self.tie = chord.tie.clone().map(|written| Tie {
            events,
            tick: tick + chord.ticks,
            written,
        });
        Ok(())
    }

    fn read_bar(&mut self, line: &mut Scanner, context: &Context) -> Result<Vec<Item>> {
        let start = line.here();
        if line.eat("%") {
            let problem = "`%` repeats a part's last bar, and this is its first";
            let bar = self.last_bar.take();
            return bar.ok_or_else(|| line.error(line.since(start), problem));
        }

        let mut items = Vec::new();
        while !matches!(line.peek(), None | Some('|')) {
            if let Some(&(_, velocity)) = DYNAMICS.iter().find(|(mark, _)| eat_exactly(line, mark))
            {
                self.velocity = velocity;
            } else if line.eat("(") {
                items.extend(self.read_change(line, context)?.map(Item::Other));
                line.expect(")")?;
            } else {
                items.push(Item::Chord(self.read_chord(line)?));
            }
        }
        Ok(items)
    }

    /// What stands in brackets: `(volume 80)`.
    fn read_change(&mut self, line: &mut Scanner, context: &Context) -> Result<Option<Action>> {
        let (channel, game) = (self.channel, context.game);
        let (name, span) = line.word("a change, such as `volume 80`")?;
        let (controller, value) = match name {
            "volume" => (Controller::Volume, byte(game, line, "a volume", 0..=127)?),
            "wheel" => (Controller::Wheel, byte(game, line, "the wheel", 0..=127)?),
            "pedal" => {
                let ways = [("down", 127), ("up", 0)];
                (Controller::Pedal, choice(line, "the pedal", &ways)?)
            }
            "bend" => {
                let cents = game.number(line, "a bend in cents", -200..=200)?;
                let amount = (NO_BEND + cents * NO_BEND / 200).min(2 * NO_BEND - 1) as u16;
                return Ok(Some(Action::Bend { channel, amount }));
            }
            "instrument" => {
                self.patch = Some(context.band.read_name(line)?.patch());
                return Ok(None);
            }
            _ => {
                let problem = format!(
                    "a part cannot change `{name}`, but only its volume, wheel, pedal, bend and \
                     instrument"
                );
                return Err(line.error(span, problem));
            }
        };
        Ok(Some(Action::Control {
            channel,
            controller,
            value,
        }))
    }

    /// A note, a rest or notes in square brackets, then perhaps a length, then perhaps a mark.
    fn read_chord(&mut self, line: &mut Scanner) -> Result<Chord> {
        let mut notes = Vec::new();
        if line.eat("[") {
            while notes.is_empty() || !line.eat("]") {
                let start = line.here();
                let note = self.read_note(line, "a note, or `]` after one")?;
                if notes.iter().any(|other: &Note| other.key == note.key) {
                    return Err(line.error(line.since(start), "the chord already has this note"));
                }
                notes.push(note);
            }
        } else if !eat_exactly(line, "r") {
            notes.push(self.read_note(line, "a note such as C4, F#5 or Bb3, or r for a rest")?);
        }
        if line.eat("/") {
            self.note_ticks = read_length(line)?;
        }

        let is_staccato = line.eat("'");
        let start = line.here();
        Ok(Chord {
            notes,
            ticks: self.note_ticks,
            gate: if is_staccato {
                STACCATO_GATE
            } else {
                self.gate
            },
            tie: line.eat("~").then(|| Written::at(line, line.since(start))),
        })
    }

    fn read_note(&self, line: &mut Scanner, what: &str) -> Result<Note> {
        let mut ahead = *line;
        let (name, span) = ahead.take_while(|c| c.is_alphanumeric() || c == '#');
        let key = key_of(name).ok_or_else(|| line.expected(what))? + self.transposition;
        *line = ahead;

        let Ok(key @ ..128) = u8::try_from(key) else {
            return Err(line.error(span, "this note is outside MIDI's range"));
        };
        let Some(patch) = self.patch else {
            return Err(line.error(span, "this part has no instrument to play the note on"));
        };
        Ok(Note {
            channel: self.channel,
            key,
            velocity: self.velocity,
            ticks: 0,
            patch,
        })
    }
}

impl Tie {
    /// The tied note that a note of this key, at this tick, lengthens.
    fn find(&self, key: u8, tick: u32, piece: &Piece) -> Option<usize> {
        let has_key = |index: &usize| matches!(piece.events[*index].action, Action::Note(note) if note.key == key);
        let found = self.events.iter().copied().find(has_key);
        found.filter(|_| tick == self.tick)
    }

    fn loose_end(&self) -> Diagnostic {
        self.written
            .error("a tie must be followed at once by the same note")
    }
}

/// Takes a word in this very letter case, since `f` is loud and `F` begins a note.
fn eat_exactly(line: &mut Scanner, word: &str) -> bool {
    line.rest().trim_start().starts_with(word) && line.eat_word(word)
}

/// MIDI's number for a name such as `F#5`. Middle C is `C4`, and 60.
fn key_of(name: &str) -> Option<i32> {
    let mut characters = name.chars();
    let (letter, octave) = (characters.next()?, characters.next_back()?.to_digit(10)?);
    let (_, semitones) = LETTERS.iter().find(|(other, _)| *other == letter)?;
    let accidental = match characters.as_str() {
        "" => 0,
        "#" => 1,
        "b" => -1,
        _ => return None,
    };
    Some(12 * (octave as i32 + 1) + semitones + accidental)
}

/// The ticks of a length such as `8` or `4.`: a share of a whole note, and half again for a dot.
fn read_length(line: &mut Scanner) -> Result<u32> {
    let start = line.here();
    let share = u32::from(line.integer::<u16>("a length, such as 4 for a quarter note")?);
    let (dots, _) = line.take_while(|c| c == '.');

    // With n dots a note lasts 2 - 1/2^n times as long.
    let halvings = 1 << dots.len().min(8);
    let (ticks, divisor) = (WHOLE_NOTE * (2 * halvings - 1), share * halvings);
    if divisor == 0 || ticks % divisor != 0 {
        let problem = format!("a length must come to whole ticks, of which /1 has {WHOLE_NOTE}");
        return Err(line.error(line.since(start), problem));
    }
    Ok(ticks / divisor)
}
