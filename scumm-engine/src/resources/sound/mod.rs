//! What a game's sounds are made of. Nothing here plays anything.
//!
//! ```text
//! SOUN ┬ SOU ┬ ADL, ROL, GMD, …   a piece of music, once for each sound card
//!      │     └ SBL                samples
//!      ├ MIDI                     a piece for General MIDI alone
//!      └ (no tag)                 a stretch of a CD track
//! ```

pub(crate) mod instrument;
pub(crate) mod message;
pub(crate) mod midi;
pub(crate) mod track;
pub(crate) mod voc;

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::OnceLock;

use crate::container::{Block, Container, HEADER, Kind};
use midi::Score;
use track::Excerpt;
use voc::Samples;

/// In nanoseconds, in which the lengths of sounds are given.
pub(crate) const SECOND: u64 = 1_000_000_000;

/// The renditions that scripts are timed by, best first. It is the choice of ScummVM with no sound
/// card, which is how the recordings were made.
const TIMED: [&[u8; 4]; 6] = [b"MIDI", b"GMD ", b"ROL ", b"AMI ", b"MAC ", b"ADL "];
/// The renditions that an AdLib can play, best first. A Roland's would sound like other music.
const HEARD: [&[u8; 4]; 4] = [b"ADL ", b"MIDI", b"GMD ", b"MAC "];
/// Renditions for the PC's speaker and the FM Towns, which are passed over.
const IGNORED: [&[u8; 4]; 2] = [b"SPK ", b"TOWS"];
const SAMPLED: &[u8; 4] = b"SBL ";

/// Bytes that are not what their place says they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Damaged;

/// What a sound resource holds.
#[derive(Debug)]
pub(crate) enum Content {
    /// A piece for iMUSE, which may be an effect as well as music.
    Piece {
        timed: Score,
        heard: Option<Score>,
    },
    Samples(Samples),
    Track(Excerpt),
    Nothing,
}

/// A sound resource, as far as it could be read.
#[derive(Debug)]
pub(crate) struct Resource {
    pub(crate) content: Content,
    /// Whether something that should have been played has been left out.
    pub(crate) is_damaged: bool,
}

/// A game's sounds, each read and checked when it is first needed.
#[derive(Debug)]
pub(crate) struct Catalogue(BTreeMap<u16, OnceLock<Resource>>);

impl Catalogue {
    pub(crate) fn of(game: &Container) -> Self {
        let ids = game.resources(Kind::Sound).map(|(id, _)| id);
        Catalogue(ids.map(|id| (id, OnceLock::new())).collect())
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = u16> {
        self.0.keys().copied()
    }

    pub(crate) fn get(&self, game: &Container, id: u16) -> Option<&Resource> {
        let block = game.resource(Kind::Sound, id)?;
        Some(self.0.get(&id)?.get_or_init(|| Resource::read(game, block)))
    }
}

impl Resource {
    fn read(game: &Container, block: Block) -> Self {
        if track::is_untagged(block.body()) {
            let excerpt = Excerpt::read(block.body(), game);
            return Resource {
                content: excerpt.map_or(Content::Nothing, Content::Track),
                is_damaged: false,
            };
        }

        let file = game.data();
        let renditions = renditions(file, block);
        if let Some(sampled) = renditions.iter().find(|chunk| chunk.tag == *SAMPLED) {
            let samples = Samples::of_effect(file, sampled.body.clone());
            return Resource {
                is_damaged: samples.is_err(),
                content: samples.map_or(Content::Nothing, Content::Samples),
            };
        }

        let mut is_damaged = false;
        let timed = best_score(file, &renditions, &TIMED, &mut is_damaged);
        let heard = best_score(file, &renditions, &HEARD, &mut is_damaged);
        let content = match timed {
            Some(timed) => Content::Piece { timed, heard },
            None => {
                is_damaged |= renditions
                    .iter()
                    .any(|chunk| !IGNORED.contains(&&chunk.tag));
                Content::Nothing
            }
        };
        Resource {
            content,
            is_damaged,
        }
    }
}

/// The first whole rendition of those `wanted`. Passing over a damaged one is noted.
fn best_score(
    file: &[u8],
    renditions: &[Chunk],
    wanted: &[&[u8; 4]],
    is_damaged: &mut bool,
) -> Option<Score> {
    for tag in wanted {
        if let Some(rendition) = renditions.iter().find(|chunk| chunk.tag == **tag) {
            match Score::read(file, rendition) {
                Ok(score) => return Some(score),
                Err(Damaged) => *is_damaged = true,
            }
        }
    }
    None
}

/// The forms in which a resource holds its sound, each for another sound card.
fn renditions(file: &[u8], block: Block) -> Vec<Chunk> {
    let start = block.position() + HEADER;
    let end = start + block.body().len();
    let Some(outer) = chunks(file, start..end).next() else {
        return Vec::new();
    };
    if outer.tag != *b"SOU " {
        return vec![outer];
    }

    // Some games' `SOU ` ends before its last rendition does.
    chunks(file, outer.body.start..end)
        .take_while(|chunk| chunk.body.start - HEADER < outer.body.end)
        .collect()
}

/// A tag and some bytes. Unlike a block's, its size leaves out its header.
#[derive(Clone, Debug)]
struct Chunk {
    tag: [u8; 4],
    /// Where its bytes are in the data file.
    body: Range<usize>,
}

/// The chunks in a stretch of the data file. One that claims to be longer ends with the stretch.
fn chunks(file: &[u8], mut rest: Range<usize>) -> impl Iterator<Item = Chunk> {
    std::iter::from_fn(move || {
        let (&tag, after_tag) = file.get(rest.clone())?.split_first_chunk()?;
        let size = u32::from_be_bytes(*after_tag.first_chunk()?) as usize;

        let start = rest.start + HEADER;
        let end = start.saturating_add(size).min(rest.end);
        rest.start = end;
        Some(Chunk {
            tag,
            body: start..end,
        })
    })
}
