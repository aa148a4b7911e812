//! Reads from a MIDI file what bears on time: tempo, the end of a track, and iMUSE's own messages.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::recording::renditions;
use crate::container::HEADER;
use crate::resources::Resources;

/// The renditions that a machine with no particular sound card takes, best first.
const PREFERENCE: [&[u8; 4]; 6] = [b"MIDI", b"GMD ", b"ROL ", b"AMI ", b"MAC ", b"ADL "];
const MOST_TRACKS: usize = 120;

/// Where a piece's tracks lie in the data file, and how it starts.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Score {
    tracks: Vec<Range<usize>>,
    pub(crate) ticks_a_beat: u16,
    /// Priority, volume, pan, transposition, detuning and speed, if the piece gives them.
    pub(crate) settings: Option<[u8; 6]>,
    /// Whether it is for a Roland MT-32, which needs time to take in each instrument.
    pub(crate) for_roland: bool,
}

/// A place in a track.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Reader {
    rest: Range<usize>,
    /// An event may leave out its status byte when it is the same as the last one's.
    status: u8,
}

pub(super) enum Event<'a> {
    /// Microseconds to a beat.
    Tempo(u32),
    Exclusive(&'a [u8]),
    End,
    Other,
}

impl Score {
    pub(crate) fn find(data: &Resources, id: u16) -> Option<Self> {
        let best = |wanted: &&[u8; 4]| renditions(data, id).find(|(tag, ..)| tag == *wanted);
        let (tag, position, body) = PREFERENCE.iter().find_map(best)?;
        let mut score = Score {
            for_roland: tag == b"ROL ",
            ..Score::default()
        };
        let mut at = 0;
        while let Some(&[a, b, c, d, e, f, g, h]) = body.get(at..at + HEADER) {
            let end = (at + HEADER)
                .saturating_add(u32::from_be_bytes([e, f, g, h]) as usize)
                .min(body.len());
            match (&[a, b, c, d], &body[at + HEADER..end]) {
                (b"MDhd", &[_, _, priority, volume, pan, transpose, detune, speed, ..])
                    if priority | volume | speed != 0 =>
                {
                    score.settings = Some([priority, volume, pan, transpose, detune, speed]);
                }
                (b"MThd", &[_, _, _, _, high, low, ..]) => {
                    score.ticks_a_beat = u16::from_be_bytes([high, low])
                }
                (b"MTrk", _) if score.tracks.len() < MOST_TRACKS => {
                    score.tracks.push(position + at + HEADER..position + end)
                }
                _ => {}
            }
            at = end;
        }
        (score.ticks_a_beat != 0 && !score.tracks.is_empty()).then_some(score)
    }

    /// The start of a track. A piece's tracks are alternatives, not parts played together.
    pub(crate) fn track(&self, number: u16) -> Option<Reader> {
        self.tracks.get(usize::from(number)).map(|track| Reader {
            rest: track.clone(),
            status: 0,
        })
    }
}

impl Reader {
    /// The ticks until the next event, the event, and the place after it.
    pub(crate) fn peek<'a>(&self, file: &'a [u8]) -> (u32, Event<'a>, Reader) {
        let mut bytes = file.get(self.rest.clone()).unwrap_or_default();
        let mut status = self.status;
        let (delta, event) = read_event(&mut bytes, &mut status).unwrap_or((0, Event::End));
        (
            delta,
            event,
            Reader {
                rest: self.rest.end.saturating_sub(bytes.len())..self.rest.end,
                status,
            },
        )
    }
}

fn read_event<'a>(bytes: &mut &'a [u8], status: &mut u8) -> Option<(u32, Event<'a>)> {
    let delta = read_number(bytes)?;
    if *bytes.first()? >= 0x80 {
        *status = *bytes.split_off_first()?;
    }
    let kind = if *status == 0xFF {
        *bytes.split_off_first()?
    } else {
        0
    };
    let length = match *status {
        ..0x80 => return None,
        0xC0..=0xDF | 0xF3 => 1,
        0x80..=0xEF | 0xF2 => 2,
        0xF0 | 0xFF => read_number(bytes)?,
        _ => 0,
    };
    let event = match (*status, kind, bytes.split_off(..length as usize)?) {
        (0xF0, _, message) => Event::Exclusive(message.strip_suffix(&[0xF7]).unwrap_or(message)),
        (0xFF, 0x2F, _) => Event::End,
        (0xFF, 0x51, &[a, b, c, ..]) => Event::Tempo(u32::from_be_bytes([0, a, b, c])),
        _ => Event::Other,
    };
    Some((delta, event))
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
