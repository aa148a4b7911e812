//! iMUSE's own instructions, which travel inside a MIDI track as system-exclusive messages.
//!
//! A message is the byte `7D`, a kind, a few plain bytes and then its operands. A byte of a message
//! may not have its top bit set, so each byte of an operand is spread over two, the high half first.

use serde::{Deserialize, Serialize};

use super::instrument::Instrument;

/// iMUSE counts places in beats of this many ticks, whatever the file's own division.
pub(crate) const BEAT: u32 = 480;
pub(crate) const BEATS_A_BAR: i32 = 4;

/// The first byte of a system-exclusive message says whom it is for.
const IMUSE: u8 = 0x7D;
const ROLAND: u8 = 0x41;

mod kind {
    pub(super) const SET_UP_PART: u8 = 0;
    pub(super) const REMOVE_PART: u8 = 1;
    pub(super) const INSTRUMENT: u8 = 16;
    pub(super) const SHARED_INSTRUMENT: u8 = 17;
    pub(super) const JUMP: u8 = 48;
    pub(super) const TRANSPOSE: u8 = 49;
    pub(super) const SWITCH_PART: u8 = 50;
    pub(super) const PART_VOLUME: u8 = 51;
    pub(super) const PART_PROGRAM: u8 = 52;
    pub(super) const TRANSPOSE_PART: u8 = 53;
    pub(super) const MARKERS: u8 = 64;
    pub(super) const LOOP: u8 = 80;
    pub(super) const END_LOOP: u8 = 81;
    pub(super) const PROGRAM: u8 = 96;
    /// The later iMUSE gives the first two kinds other jobs.
    pub(super) const LATER_TRIGGER: u8 = 0;
    pub(super) const LATER_JUMP: u8 = 1;
}

/// A place in a piece.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Place {
    pub(crate) track: u16,
    /// From the start of the track.
    pub(crate) tick: u32,
}

impl Place {
    /// Beats are counted from 1, and the ticks within one from 0.
    pub(crate) fn at_beat(track: i32, beat: i32, tick: i32) -> Self {
        let beats_before = (beat as u32).wrapping_sub(1);
        Place {
            track: track as u16,
            tick: beats_before.wrapping_mul(BEAT).wrapping_add(tick as u32),
        }
    }

    /// The later iMUSE counts tracks from 1, and beats within bars.
    pub(crate) fn in_bar(track: i32, bar: i32, beat: i32, quarters: i32, tick: i32) -> Self {
        let tick = quarters * BEAT as i32 / 4 + tick;
        Place::at_beat(track - 1, (bar - 1) * BEATS_A_BAR + beat, tick)
    }
}

/// A stretch of the current track that is played again.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(from = "[u16; 5]", into = "[u16; 5]")]
pub(crate) struct Loop {
    /// How many more times to go back.
    pub(crate) count: u16,
    pub(crate) to_beat: u16,
    pub(crate) to_tick: u16,
    pub(crate) from_beat: u16,
    pub(crate) from_tick: u16,
}

impl Default for Loop {
    fn default() -> Self {
        Loop {
            count: 0,
            to_beat: 1,
            to_tick: 0,
            from_beat: 1,
            from_tick: 0,
        }
    }
}

/// The order of a message, of a script's command and of a save.
impl From<[u16; 5]> for Loop {
    fn from([count, to_beat, to_tick, from_beat, from_tick]: [u16; 5]) -> Self {
        Loop {
            count,
            to_beat,
            to_tick,
            from_beat,
            from_tick,
        }
    }
}

impl From<Loop> for [u16; 5] {
    fn from(it: Loop) -> Self {
        [it.count, it.to_beat, it.to_tick, it.from_beat, it.from_tick]
    }
}

/// A change of key.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Transpose {
    pub(crate) semitones: i8,
    /// Whether it adds to the transposition that there is, rather than replaces it.
    pub(crate) is_relative: bool,
}

impl Transpose {
    /// The furthest that one change can go.
    pub(crate) const LIMIT: i32 = 24;

    /// The transposition afterwards. Changes that add up stay within a fifth of the written key.
    pub(crate) fn applied_to(self, old: i8) -> i8 {
        let semitones = i32::from(self.semitones);
        if semitones.abs() > Self::LIMIT {
            old
        } else if self.is_relative {
            fold_octaves(i32::from(old) + semitones, 7) as i8
        } else {
            self.semitones
        }
    }
}

/// Moves an interval by whole octaves until it is no more than `limit` semitones either way.
pub(crate) fn fold_octaves(mut semitones: i32, limit: i32) -> i32 {
    while semitones > limit {
        semitones -= 12;
    }
    while semitones < -limit {
        semitones += 12;
    }
    semitones
}

/// What scripts and hooks can change about a part, as well as the music itself.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) enum PartChange {
    /// On or off.
    Switch(bool),
    Volume(u8),
    /// An instrument, by its number.
    Program(u8),
    Transpose(Transpose),
}

/// All about a part at once, with which a piece opens.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Setup {
    pub(crate) is_on: bool,
    pub(crate) priority: i8,
    pub(crate) volume: u8,
    /// None for a part that never changes key, such as the drums.
    pub(crate) transposition: Option<i8>,
    pub(crate) detuning: i8,
    pub(crate) bend_range: u8,
    pub(crate) program: u8,
}

/// What can happen to a *part*: one musician's line, on one MIDI channel.
#[derive(Clone, Copy, Debug)]
pub(crate) enum PartEvent {
    NoteOn {
        key: u8,
        /// How hard the key is struck.
        velocity: u8,
    },
    NoteOff {
        key: u8,
    },
    AllNotesOff,
    Change(PartChange),
    /// From -8192 to 8191, which is the whole of the bend range.
    Bend(i16),
    /// In semitones.
    BendRange(u8),
    Detuning(i8),
    Priority(i8),
    /// The modulation wheel, which deepens an instrument's effects.
    Wheel(u8),
    /// The sustain pedal, which holds notes after their keys have been let go.
    Pedal(bool),
    Instrument(Instrument),
    SetUp(Setup),
    Remove,
}

/// A message, decoded. One with a `hook` is an offer, which is taken only if a script has set the
/// hook to that number. Hook 0 is always taken.
pub(crate) enum Message<'a> {
    Part(u8, PartEvent),
    /// Defines one of the instruments that all pieces can select by number.
    Share {
        slot: u8,
        instrument: Instrument,
    },
    Jump {
        hook: u8,
        to: Place,
    },
    Transpose {
        hook: u8,
        by: Transpose,
    },
    ChangePart {
        hook: u8,
        channel: u8,
        change: PartChange,
    },
    Markers(&'a [u8]),
    /// The later iMUSE's kind of marker.
    Trigger(u8),
    Loop(Loop),
    EndLoop,
}

impl<'a> Message<'a> {
    /// Gives nothing for a message that is not iMUSE's, or that an AdLib has no use for.
    pub(crate) fn decode(bytes: &'a [u8], is_later: bool) -> Option<Self> {
        let [IMUSE, kind, first, ref rest @ ..] = *bytes else {
            return (bytes == [IMUSE, kind::END_LOOP]).then_some(Message::EndLoop);
        };
        if is_later && matches!(kind, kind::LATER_TRIGGER | kind::LATER_JUMP) {
            return Self::decode_later(kind, first, rest);
        }

        let channel = first & 0x0F;
        let for_part = |event| Message::Part(channel, event);
        let mut operands = Operands(rest);
        Some(match kind {
            kind::SET_UP_PART => for_part(PartEvent::SetUp(operands.setup())),
            kind::REMOVE_PART => for_part(PartEvent::Remove),
            kind::PROGRAM => for_part(PartEvent::Change(
                PartChange::Program(operands.word() as u8),
            )),
            // The plain byte that these two skip says which card the instrument is for.
            kind::INSTRUMENT => for_part(PartEvent::Instrument(instrument(rest.get(1..)?)?)),
            kind::SHARED_INSTRUMENT => Message::Share {
                slot: *rest.get(1)?,
                instrument: instrument(rest.get(2..)?)?,
            },
            kind::JUMP => Message::Jump {
                hook: operands.byte(),
                to: operands.place(),
            },
            kind::TRANSPOSE => Message::Transpose {
                hook: operands.byte(),
                by: operands.transpose(),
            },
            kind::SWITCH_PART..=kind::TRANSPOSE_PART => Message::ChangePart {
                hook: operands.byte(),
                channel,
                change: match kind {
                    kind::SWITCH_PART => PartChange::Switch(operands.byte() != 0),
                    kind::PART_VOLUME => PartChange::Volume(operands.byte()),
                    kind::PART_PROGRAM => PartChange::Program(operands.byte()),
                    _ => PartChange::Transpose(operands.transpose()),
                },
            },
            kind::MARKERS => Message::Markers(rest),
            kind::LOOP => Message::Loop(std::array::from_fn(|_| operands.word()).into()),
            kind::END_LOOP => Message::EndLoop,
            _ => return None,
        })
    }

    /// These have whole bytes for operands.
    fn decode_later(kind: u8, first: u8, rest: &[u8]) -> Option<Self> {
        if kind == kind::LATER_TRIGGER {
            return Some(Message::Trigger(first));
        }
        let [track, bar_high, bar_low, beat, quarters, tick] = rest.first_chunk()?.map(i32::from);
        Some(Message::Jump {
            hook: first,
            to: Place::in_bar(track, bar_high << 8 | bar_low, beat, quarters, tick),
        })
    }
}

/// The microseconds that a Roland needs after a message, before it can be sent another.
pub(crate) fn roland_delay(message: &[u8]) -> u32 {
    const LONG: usize = 25;
    match message {
        [IMUSE, kind::SET_UP_PART, ..] | [ROLAND, ..] if message.len() >= LONG => 70_000,
        [IMUSE, kind::SET_UP_PART, ..] | [ROLAND, ..] => 20_000,
        _ => 0,
    }
}

/// An instrument is 30 bytes, or 23 if it does without the end of its second effect.
fn instrument(halves: &[u8]) -> Option<Instrument> {
    let mut operands = Operands(halves);
    let is_whole = matches!(halves.len(), 60 | 46);
    is_whole.then(|| Instrument::read(std::array::from_fn(|_| operands.byte())))
}

/// The half bytes that are left of a message. Past its end, they read as zero.
struct Operands<'a>(&'a [u8]);

impl Operands<'_> {
    fn byte(&mut self) -> u8 {
        let mut half = || self.0.split_off_first().map_or(0, |half| half & 0x0F);
        half() << 4 | half()
    }

    fn word(&mut self) -> u16 {
        u16::from_be_bytes([self.byte(), self.byte()])
    }

    fn place(&mut self) -> Place {
        let [track, beat, tick] = std::array::from_fn(|_| self.word().into());
        Place::at_beat(track, beat, tick)
    }

    fn transpose(&mut self) -> Transpose {
        Transpose {
            is_relative: self.byte() != 0,
            semitones: self.byte() as i8,
        }
    }

    fn setup(&mut self) -> Setup {
        const NEVER_TRANSPOSED: u8 = 0x80;
        let [
            flags,
            priority,
            volume,
            _pan,
            transposition,
            detuning,
            bend_range,
            program,
        ] = std::array::from_fn(|_| self.byte());
        Setup {
            is_on: flags & 1 != 0,
            priority: priority as i8,
            volume,
            transposition: (transposition != NEVER_TRANSPOSED).then_some(transposition as i8),
            detuning: detuning as i8,
            bend_range,
            program,
        }
    }
}
