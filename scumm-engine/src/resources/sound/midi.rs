//! A piece of music is a standard MIDI file, after a header of iMUSE's own.
//!
//! A track is a row of events, each after a wait that is counted in *ticks*. A piece's tracks are
//! alternatives to jump between, and never play together.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::message::{PartChange, PartEvent};
use super::{Chunk, Damaged, chunks};
use crate::limits::{PIECE_BYTES, PIECE_TRACKS};

/// The speed at which a piece plays as it is written.
pub(crate) const NORMAL_SPEED: u8 = 128;
/// The loudest that a piece or a part can be.
pub(crate) const FULL_VOLUME: u8 = 127;

/// The status byte that opens an event. For the first seven, the low four bits are a channel.
mod status {
    pub(super) const NOTE_OFF: u8 = 0x80;
    pub(super) const NOTE_ON: u8 = 0x90;
    pub(super) const CONTROLLER: u8 = 0xB0;
    pub(super) const PROGRAM: u8 = 0xC0;
    pub(super) const PRESSURE: u8 = 0xD0;
    pub(super) const BEND: u8 = 0xE0;
    pub(super) const EXCLUSIVE: u8 = 0xF0;
    pub(super) const SONG_POSITION: u8 = 0xF2;
    pub(super) const SONG_SELECT: u8 = 0xF3;
    pub(super) const END_OF_EXCLUSIVE: u8 = 0xF7;
    pub(super) const META: u8 = 0xFF;
}

/// The controllers that an AdLib has a use for. 16 to 18 are iMUSE's own.
mod controller {
    pub(super) const WHEEL: u8 = 1;
    pub(super) const VOLUME: u8 = 7;
    pub(super) const BEND_RANGE: u8 = 16;
    pub(super) const DETUNING: u8 = 17;
    pub(super) const PRIORITY: u8 = 18;
    pub(super) const PEDAL: u8 = 64;
    pub(super) const ALL_NOTES_OFF: u8 = 123;
    /// The value that means zero, for those that go both ways.
    pub(super) const CENTRE: i8 = 64;
}

const META_END: u8 = 0x2F;
const META_TEMPO: u8 = 0x51;
const BEND_CENTRE: i16 = 0x2000;

/// What applies to a whole piece. It starts with its own, and scripts can change them.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "[u8; 6]", into = "[u8; 6]")]
pub(crate) struct Settings {
    /// Who gives way when there are too few players or voices: the lower.
    pub(crate) priority: u8,
    pub(crate) volume: u8,
    /// Scripts can read it back, but an AdLib has one loudspeaker.
    pub(crate) pan: i8,
    /// In semitones.
    pub(crate) transposition: i8,
    /// In 128ths of a semitone.
    pub(crate) detuning: i8,
    pub(crate) speed: u8,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            priority: 128,
            volume: FULL_VOLUME,
            pan: 0,
            transposition: 0,
            detuning: 0,
            speed: NORMAL_SPEED,
        }
    }
}

/// The order of the `MDhd` header, which is also that of a save.
impl From<[u8; 6]> for Settings {
    fn from([priority, volume, pan, transposition, detuning, speed]: [u8; 6]) -> Self {
        Settings {
            priority,
            volume,
            pan: pan as i8,
            transposition: transposition as i8,
            detuning: detuning as i8,
            speed,
        }
    }
}

impl From<Settings> for [u8; 6] {
    fn from(settings: Settings) -> Self {
        [
            settings.priority,
            settings.volume,
            settings.pan as u8,
            settings.transposition as u8,
            settings.detuning as u8,
            settings.speed,
        ]
    }
}

/// Where a piece's tracks lie in the data file, and how it starts.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Score {
    pub(crate) tracks: Vec<Range<usize>>,
    pub(crate) ticks_a_beat: u16,
    pub(crate) settings: Option<Settings>,
    /// Whether it is for a Roland MT-32, which needs time to take in each instrument.
    pub(crate) for_roland: bool,
    /// Whether it brings its own instruments. Any other piece names them by General MIDI's numbers.
    #[serde(skip)]
    pub(crate) for_adlib: bool,
}

impl Score {
    /// Reads a rendition, and checks every event in it.
    pub(super) fn read(file: &[u8], rendition: &Chunk) -> Result<Self, Damaged> {
        let mut score = Score {
            for_roland: rendition.tag == *b"ROL ",
            for_adlib: rendition.tag == *b"ADL ",
            ..Score::default()
        };
        let mut track_count = 0;
        for chunk in chunks(file, rendition.body.clone()) {
            match (&chunk.tag, &file[chunk.body.clone()]) {
                (b"MDhd", [_, _, settings @ ..]) => score.settings = read_settings(settings),
                (b"MThd", &[_, _, tracks_high, tracks_low, high, low, ..]) => {
                    track_count = usize::from(u16::from_be_bytes([tracks_high, tracks_low]));
                    score.ticks_a_beat = u16::from_be_bytes([high, low]);
                }
                (b"MTrk", _) => score.tracks.push(chunk.body),
                _ => {}
            }
        }

        let is_whole = score.ticks_a_beat != 0
            && rendition.body.len() <= PIECE_BYTES
            && (track_count.max(1)..=PIECE_TRACKS).contains(&score.tracks.len());
        if !is_whole {
            return Err(Damaged);
        }
        for mut reader in score.readers() {
            while !matches!(reader.read(file).ok_or(Damaged)?, (_, Event::End)) {}
        }
        Ok(score)
    }

    /// The start of each track.
    pub(crate) fn readers(&self) -> impl Iterator<Item = Reader> {
        self.tracks.iter().map(|track| Reader {
            rest: track.clone(),
            status: 0,
        })
    }

    /// The start of one track.
    pub(crate) fn track(&self, number: u16) -> Option<Reader> {
        self.readers().nth(number.into())
    }
}

/// Monkey Island's headers are all zeros, and mean nothing.
fn read_settings(bytes: &[u8]) -> Option<Settings> {
    let mut settings = Settings::from(*bytes.first_chunk()?);
    if settings.priority | settings.volume | settings.speed == 0 {
        return None;
    }
    if settings.speed == 0 {
        settings.speed = NORMAL_SPEED;
    }
    Some(settings)
}

/// One instruction of a piece of music.
pub(crate) enum Event<'a> {
    /// Something for the part on one of the sixteen channels: a note, a volume, an instrument.
    Part(u8, PartEvent),
    /// The length of a beat from here on, in microseconds.
    Tempo(u32),
    /// A *system-exclusive* message: MIDI's way to carry bytes that only one maker understands.
    Exclusive(&'a [u8]),
    End,
    /// What changes nothing here, such as a lyric.
    Other,
}

/// A place in a track: the music's program counter.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Reader {
    rest: Range<usize>,
    /// An event may leave out its status byte when it is the same as the last one's.
    status: u8,
}

impl Reader {
    /// Whether it has yet to reach another place in the same track.
    pub(crate) fn is_before(&self, other: &Reader) -> bool {
        self.rest.start < other.rest.start
    }

    /// Moves past the next event, and gives it with the ticks that come before it.
    pub(crate) fn next<'a>(&mut self, file: &'a [u8]) -> (u32, Event<'a>) {
        self.read(file).unwrap_or((0, Event::End))
    }

    /// The same, but it gives nothing for an event that is damaged.
    fn read<'a>(&mut self, file: &'a [u8]) -> Option<(u32, Event<'a>)> {
        let mut bytes = file.get(self.rest.clone())?;
        if bytes.is_empty() {
            return Some((0, Event::End));
        }

        let wait = read_number(&mut bytes)?;
        let status = match *bytes.first()? {
            status::NOTE_OFF.. => *bytes.split_off_first()?,
            _ => self.status,
        };
        let event = match status {
            ..status::NOTE_OFF => return None,
            status::EXCLUSIVE.. => read_system_event(status, &mut bytes)?,
            _ => {
                self.status = status;
                read_channel_event(status, &mut bytes)?
            }
        };
        self.rest.start = self.rest.end - bytes.len();
        Some((wait, event))
    }
}

fn read_channel_event(status: u8, bytes: &mut &[u8]) -> Option<Event<'static>> {
    let kind = status & 0xF0;
    let first = bytes.split_off_first()? & 0x7F;
    let second = match kind {
        status::PROGRAM | status::PRESSURE => 0,
        _ => bytes.split_off_first()? & 0x7F,
    };

    let centred = second as i8 - controller::CENTRE;
    let event = match (kind, first) {
        (status::NOTE_ON, key) if second > 0 => PartEvent::NoteOn {
            key,
            velocity: second,
        },
        (status::NOTE_ON | status::NOTE_OFF, key) => PartEvent::NoteOff { key },
        (status::PROGRAM, program) => PartEvent::Change(PartChange::Program(program)),
        (status::BEND, low) => {
            PartEvent::Bend((i16::from(second) << 7 | i16::from(low)) - BEND_CENTRE)
        }
        (status::CONTROLLER, controller::WHEEL) => PartEvent::Wheel(second),
        (status::CONTROLLER, controller::VOLUME) => PartEvent::Change(PartChange::Volume(second)),
        (status::CONTROLLER, controller::BEND_RANGE) => PartEvent::BendRange(second),
        (status::CONTROLLER, controller::DETUNING) => PartEvent::Detuning(centred),
        (status::CONTROLLER, controller::PRIORITY) => PartEvent::Priority(centred),
        (status::CONTROLLER, controller::PEDAL) => PartEvent::Pedal(second != 0),
        (status::CONTROLLER, controller::ALL_NOTES_OFF) => PartEvent::AllNotesOff,
        _ => return Some(Event::Other),
    };
    Some(Event::Part(status & 0x0F, event))
}

fn read_system_event<'a>(status: u8, bytes: &mut &'a [u8]) -> Option<Event<'a>> {
    let kind = match status {
        status::META => *bytes.split_off_first()?,
        _ => 0,
    };
    let length = match status {
        status::EXCLUSIVE | status::END_OF_EXCLUSIVE | status::META => read_number(bytes)?,
        status::SONG_POSITION => 2,
        status::SONG_SELECT => 1,
        _ => 0,
    };
    let body = bytes.split_off(..length as usize)?;

    Some(match (status, kind, body) {
        (status::EXCLUSIVE, _, [message @ .., status::END_OF_EXCLUSIVE] | message) => {
            Event::Exclusive(message)
        }
        (status::META, META_END, _) => Event::End,
        (status::META, META_TEMPO, &[high, middle, low, ..]) => {
            Event::Tempo(u32::from_be_bytes([0, high, middle, low]))
        }
        _ => Event::Other,
    })
}

/// Up to four bytes of seven bits each, all but the last with the top bit set.
fn read_number(bytes: &mut &[u8]) -> Option<u32> {
    let mut number = 0;
    for _ in 0..4 {
        let byte = *bytes.split_off_first()?;
        number = number << 7 | u32::from(byte & 0x7F);
        if byte < 0x80 {
            break;
        }
    }
    Some(number)
}
