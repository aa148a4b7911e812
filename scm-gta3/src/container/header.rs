//! The header of a `main.scm`: a chain of segments, each opened by a real GOTO over its own body.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::Game;
use crate::operand::{CELL, until_zero};

/// A GOTO, its 32-bit target and a tag byte.
pub(crate) const SEGMENT_OPENING: usize = 8;
/// The Stories games put two sizes before the first segment, and leave them out of every offset.
pub(crate) const STORIES_PREFIX: usize = 8;
pub(crate) const MODEL_NAME: usize = 24;
const GOTO: [u8; 3] = [0x02, 0x00, 0x01];
const STORIES_GOTO: [u8; 3] = [0x02, 0x00, 0x06];
const SAN_ANDREAS_TAGS: [u8; 6] = [b's', 0, 1, 2, 3, 4];

/// What a header says that the code's own sizes do not decide.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Header {
    pub is_stories: bool,
    /// The tag of each segment: three, or San Andreas's six.
    pub tags: Vec<u8>,
    /// Bytes of global variables.
    pub globals: usize,
    /// Model -k is entry k. Entry 0 is unused, and some tools sign their name there.
    pub models: Vec<Vec<u8>>,
    pub exclusive_missions: u16,
    /// San Andreas: the most locals that any mission uses.
    pub mission_locals: u32,
    /// Stories: the globals that a saved game keeps.
    pub saved: Vec<u16>,
    /// Stories: how many cells at the end of the globals are cleared when a mission starts.
    pub mission_globals: u16,
    /// Bodies to write as they are, by segment from 1. Segment 0 is the Stories prefix.
    pub verbatim: BTreeMap<usize, Vec<u8>>,
}

/// The sizes of the code that a header describes.
pub(crate) struct Sizes {
    /// The main block, header included.
    pub main: usize,
    pub missions: Vec<usize>,
}

impl Header {
    pub fn new(game: Game) -> Header {
        let tags = match game {
            Game::Gta3 => vec![0, 0, 0],
            Game::ViceCity | Game::ViceCityStories => vec![b'm', 0, 0],
            Game::LibertyCityStories => vec![b'l', 0, 0],
            Game::SanAndreas => SAN_ANDREAS_TAGS.to_vec(),
        };
        Header {
            is_stories: game.is_stories(),
            tags,
            models: vec![Vec::new()],
            ..Header::default()
        }
    }

    pub fn is_san_andreas(&self) -> bool {
        self.tags.len() == SAN_ANDREAS_TAGS.len()
    }

    /// The offset of the first instruction, given how many missions there are.
    pub fn code_start(&self, missions: usize) -> usize {
        let sizes = Sizes {
            main: 0,
            missions: vec![0; missions],
        };
        (1..=self.tags.len())
            .map(|segment| SEGMENT_OPENING + self.body(segment, &sizes).len())
            .sum()
    }

    pub fn write(&self, sizes: &Sizes) -> Vec<u8> {
        let mut file = self.body(0, sizes);
        let origin = file.len();
        for (segment, &tag) in (1..).zip(&self.tags) {
            let body = self.body(segment, sizes);
            let next = file.len() - origin + SEGMENT_OPENING + body.len();
            file.extend(if self.is_stories { STORIES_GOTO } else { GOTO });
            file.extend(word(next));
            file.push(tag);
            file.extend(body);
        }
        file
    }

    /// What follows a segment's tag.
    pub fn body(&self, segment: usize, sizes: &Sizes) -> Vec<u8> {
        if let Some(body) = self.verbatim.get(&segment) {
            return body.clone();
        }
        let largest = sizes.missions.iter().copied().max().unwrap_or(0);
        match segment {
            0 if self.is_stories => [word(sizes.main), word(largest)].concat(),
            0 => Vec::new(),
            1 => vec![0; self.globals],
            2 => self.models_body(),
            3 => self.missions_body(sizes, largest),
            // No streamed script, but for the empty one that closes the list.
            4 => [
                &word(0)[..],
                &word(1),
                &padded(b"AAA", 20),
                &word(0),
                &word(8),
            ]
            .concat(),
            5 => word(0).to_vec(),
            // Nothing is known to read the last four bytes. These are the values that gta3sc writes.
            _ => [word(self.globals), [62, 2, 0, 0]].concat(),
        }
    }

    fn models_body(&self) -> Vec<u8> {
        let mut body = Vec::new();
        if self.is_stories {
            body.extend(word(self.saved.len()));
            body.extend(self.saved.iter().flat_map(|global| global.to_le_bytes()));
        }
        body.extend(word(self.models.len()));
        body.extend(self.models.iter().flat_map(|name| padded(name, MODEL_NAME)));
        body
    }

    fn missions_body(&self, sizes: &Sizes, largest: usize) -> Vec<u8> {
        let lasting = ((self.globals / CELL) as u16).wrapping_sub(self.mission_globals);
        let mut body = match self.is_stories {
            true => [lasting.to_le_bytes(), self.mission_globals.to_le_bytes()].concat(),
            false => word(sizes.main).to_vec(),
        };
        body.extend(word(largest));
        body.extend((sizes.missions.len() as u16).to_le_bytes());
        body.extend(self.exclusive_missions.to_le_bytes());
        if self.is_san_andreas() {
            body.extend(self.mission_locals.to_le_bytes());
        }
        let mut start = sizes.main;
        for size in &sizes.missions {
            body.extend(word(start));
            start += size;
        }
        body
    }
}

fn word(value: usize) -> [u8; 4] {
    (value as u32).to_le_bytes()
}

fn padded(text: &[u8], size: usize) -> Vec<u8> {
    text.iter()
        .copied()
        .chain(std::iter::repeat(0))
        .take(size)
        .collect()
}

/// A header as it was found in a file.
#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub header: Header,
    /// Where each segment's body lies in the image.
    pub bodies: Vec<Range<usize>>,
    pub mission_starts: Vec<usize>,
}

/// Where a file's image starts, if the file opens as a header does.
pub(crate) fn origin(file: &[u8]) -> Option<usize> {
    let is_stories = file
        .get(STORIES_PREFIX..)
        .is_some_and(|image| image.starts_with(&STORIES_GOTO));
    if is_stories {
        Some(STORIES_PREFIX)
    } else {
        file.starts_with(&GOTO).then_some(0)
    }
    // A CLEO script may open with a GOTO too, but its label is negative.
    .filter(|origin| file.get(origin + 6).is_none_or(|top| top & 0x80 == 0))
}

/// Reads the header at the start of an image. An error has the offset and the cause.
pub(crate) fn read(image: &[u8], is_stories: bool) -> Result<Found, (usize, String)> {
    let mut bodies: Vec<Range<usize>> = Vec::new();
    for segment in 1..=SAN_ANDREAS_TAGS.len() {
        let at = bodies.last().map_or(0, |body| body.end);
        match segment_at(image, at, is_stories) {
            Ok(body) => bodies.push(body),
            Err(cause) if segment <= 3 => {
                return Err((at, format!("segment {segment} of the header {cause}")));
            }
            Err(_) => break,
        }
    }
    let mut tags: Vec<u8> = bodies.iter().map(|body| image[body.start - 1]).collect();
    // The code of the other games may itself open with GOTOs, which only the tags tell from segments.
    if is_stories || tags[3..] != SAN_ANDREAS_TAGS[3..] {
        tags.truncate(3);
        bodies.truncate(3);
    }
    let mut header = Header {
        is_stories,
        tags,
        globals: bodies[0].len(),
        ..Header::default()
    };
    let short = |segment: usize, what| {
        (
            bodies[segment].start,
            format!("the header's list of {what} is cut short"),
        )
    };
    read_models(&image[bodies[1].clone()], &mut header).ok_or_else(|| short(1, "models"))?;
    let mission_starts = read_missions(&image[bodies[2].clone()], &mut header)
        .ok_or_else(|| short(2, "missions"))?;
    Ok(Found {
        header,
        bodies,
        mission_starts,
    })
}

fn segment_at(image: &[u8], at: usize, is_stories: bool) -> Result<Range<usize>, String> {
    let mut rest = &image[at..];
    let (Some(opening), Some(next)) = (take::<3>(&mut rest), take_word(&mut rest)) else {
        return Err("is cut short".into());
    };
    if opening != if is_stories { STORIES_GOTO } else { GOTO } {
        return Err("does not open with a GOTO".into());
    }
    match (at + SEGMENT_OPENING..=image.len()).contains(&next) {
        true => Ok(at + SEGMENT_OPENING..next),
        false => Err(format!(
            "says that it ends at byte {next}, in a file of {}",
            image.len()
        )),
    }
}

fn read_models(mut body: &[u8], header: &mut Header) -> Option<()> {
    if header.is_stories {
        for _ in 0..take_word(&mut body)? {
            header.saved.push(u16::from_le_bytes(take(&mut body)?));
        }
    }
    for _ in 0..take_word(&mut body)? {
        let name = take::<MODEL_NAME>(&mut body)?;
        let length = name
            .iter()
            .rposition(|&byte| byte != 0)
            .map_or(0, |last| last + 1);
        header.models.push(name[..length].to_vec());
    }
    Some(())
}

fn read_missions(mut body: &[u8], header: &mut Header) -> Option<Vec<usize>> {
    let [_, _, low, high] = take(&mut body)?;
    if header.is_stories {
        header.mission_globals = u16::from_le_bytes([low, high]);
    }
    let _largest = take_word(&mut body)?;
    let count = u16::from_le_bytes(take(&mut body)?);
    header.exclusive_missions = u16::from_le_bytes(take(&mut body)?);
    if header.is_san_andreas() {
        header.mission_locals = u32::from_le_bytes(take(&mut body)?);
    }
    (0..count).map(|_| take_word(&mut body)).collect()
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Option<[u8; N]> {
    let (taken, rest) = bytes.split_first_chunk()?;
    *bytes = rest;
    Some(*taken)
}

fn take_word(bytes: &mut &[u8]) -> Option<usize> {
    take(bytes).map(|word| u32::from_le_bytes(word) as usize)
}

impl Found {
    /// The names of the models that the script adds, from model -1 down.
    pub fn model_names(&self) -> impl Iterator<Item = &[u8]> {
        self.header
            .models
            .iter()
            .skip(1)
            .map(|name| until_zero(name))
    }
}
