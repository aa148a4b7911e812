//! How long recorded sound lasts: sampled effects, speech and CD tracks.

use serde::{Deserialize, Serialize};

use crate::container::{HEADER, Kind};
use crate::resources::Resources;

const SECOND: u64 = 1_000_000_000;
/// The Creative Voice header, which comes before a spoken line's blocks.
const VOC_HEADER: usize = 26;
/// The two small headers that come before a sampled effect's blocks.
const EFFECT_HEADER: usize = 19;
const CD_SECTORS_A_SECOND: u64 = 75;

/// The forms in which a sound resource can hold a sound, each with its tag, for different sound cards.
/// Unlike other blocks, their sizes leave out their headers.
pub(super) fn renditions(data: &Resources, id: u16) -> impl Iterator<Item = (&[u8], usize, &[u8])> {
    let block = data.container.resource(Kind::Sound, id);
    let skip = if block.is_some_and(|block| block.body().starts_with(b"SOU ")) {
        HEADER
    } else {
        0
    };
    let mut position = block.map_or(0, |block| block.position() + HEADER + skip);
    let mut rest = block
        .and_then(|block| block.body().get(skip..))
        .unwrap_or_default();
    std::iter::from_fn(move || {
        let (tag, tail) = rest.split_at_checked(4)?;
        let (size, tail) = tail.split_first_chunk()?;
        let (body, tail) = tail.split_at((u32::from_be_bytes(*size) as usize).min(tail.len()));
        let start = position + HEADER;
        (position, rest) = (start + body.len(), tail);
        Some((tag, start, body))
    })
}

/// A sound that is played rather than sequenced.
pub(super) struct Recording {
    pub(crate) nanos: u64,
    pub(crate) is_cd_track: bool,
}

impl Recording {
    pub(crate) fn find(data: &Resources, id: u16) -> Option<Self> {
        if let Some((_, _, body)) = renditions(data, id).find(|(tag, ..)| tag == b"SBL ") {
            return Some(Recording {
                nanos: length_of_samples(body.get(EFFECT_HEADER..)?),
                is_cd_track: false,
            });
        }
        // A CD track's resource opens with its own size in place of a tag, and has the kind 2.
        let body = data.container.resource(Kind::Sound, id)?.body();
        let is_track =
            body.starts_with(&(body.len() as u32).to_le_bytes()) && body.get(7) == Some(&2);
        let &[_track, loops, ref times @ ..] = body.get(16..24).filter(|_| is_track)? else {
            return None;
        };
        let sector = |time: &[u8]| {
            (u64::from(time[0]) * 60 + u64::from(time[1])) * CD_SECTORS_A_SECOND
                + u64::from(time[2])
        };
        // With no end given, only the disc knows the length, and the track counts as over.
        let once = sector(&times[3..]).saturating_sub(sector(times)) * SECOND / CD_SECTORS_A_SECOND;
        Some(Recording {
            nanos: if loops == 0xFF {
                u64::MAX
            } else {
                once * u64::from(loops.max(1))
            },
            is_cd_track: true,
        })
    }
}

/// A spoken line.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Voice {
    pub(crate) nanos: u64,
    /// The jiffies at which the mouth shuts, opens, shuts and so on.
    lips: Vec<u16>,
}

impl Voice {
    /// Reads a `VCTL` block of `header` bytes, and the Creative Voice file after it.
    pub(crate) fn read(file: &[u8], offset: u32, header: u32) -> Self {
        let line = file.get(offset as usize..).unwrap_or_default();
        let Some((lips, samples)) = line.split_at_checked((header as usize).max(HEADER)) else {
            return Voice::default();
        };
        let lips = lips[HEADER..]
            .chunks_exact(2)
            .map(|time| u16::from_be_bytes([time[0], time[1]]));
        Voice {
            nanos: samples.get(VOC_HEADER..).map_or(0, length_of_samples),
            lips: lips.take(64).collect(),
        }
    }

    pub(crate) fn mouth_is_open(&self, jiffy: u64) -> bool {
        self.lips
            .iter()
            .take_while(|&&change| u64::from(change) < jiffy)
            .count()
            % 2
            == 0
    }
}

/// The length in nanoseconds of a row of Creative Voice blocks, each a kind, a 24-bit size and a body.
fn length_of_samples(mut blocks: &[u8]) -> u64 {
    // The two usual rates cannot be written exactly.
    let rate_of = |code: u8| match code {
        0xA5 | 0xA6 => 11_025,
        0xD2 | 0xD3 => 22_050,
        _ => 1_000_000 / (256 - u64::from(code)),
    };
    let (mut nanos, mut rate) = (0u64, 11_025);
    while let &[kind @ 1..=9, a, b, c, ref rest @ ..] = blocks {
        let (body, rest) =
            rest.split_at((u32::from_le_bytes([a, b, c, 0]) as usize).min(rest.len()));
        let bytes;
        (bytes, rate) = match (kind, body) {
            (1, &[code, _, ref samples @ ..]) => (samples.len() as u64, rate_of(code)),
            (2, samples) => (samples.len() as u64, rate),
            (3, &[low, high, code]) => (
                u64::from(u16::from_le_bytes([low, high])) + 1,
                rate_of(code),
            ),
            (
                9,
                &[
                    low,
                    high,
                    _,
                    _,
                    bits,
                    channels,
                    _,
                    _,
                    _,
                    _,
                    _,
                    _,
                    ref samples @ ..,
                ],
            ) => {
                let per_second = u64::from(u16::from_le_bytes([low, high]))
                    * u64::from(bits / 8)
                    * u64::from(channels);
                (samples.len() as u64, per_second.max(1))
            }
            _ => (0, rate),
        };
        (nanos, blocks) = (nanos.saturating_add(bytes * SECOND / rate), rest);
    }
    nanos
}
