//! A game's pictures as PNG files, and its sounds as WAV files.
//!
//! Everything is read by the code that the engine draws and plays with. Files are handed over one
//! at a time, since together they can be hundreds of times the size of the game.

mod boxes;
mod costume;
mod drawing;
mod font;
mod room;
mod sound;

use std::collections::BTreeSet;
use std::sync::Arc;

use vm_core::File;
use vm_core::source::{Diagnostic, Error};

use crate::container::{Block, Container, Kind};
use crate::limits::EXTRACTED_UNITS;
use crate::resources::Resources;

/// The longest that a name from the game may be in a file's name.
const NAME_LENGTH: usize = 32;

/// The contents of a file, or a phrase on why it cannot be made.
type Made = Result<Vec<u8>, String>;

/// No more files are wanted.
struct Stop;

/// Where the files go.
struct Output<'a> {
    put: &'a mut dyn FnMut(Result<File, Error>) -> bool,
    /// The game's file that is being read, for errors to name.
    source: &'a str,
    /// How many pixels and samples have been made.
    units: u64,
}

impl Output<'_> {
    /// Hands over a file, or the reason why it is left out.
    fn file(&mut self, name: String, made: Made) -> Result<(), Stop> {
        match made {
            Ok(bytes) => self.hand_over(Ok(File { name, bytes })),
            Err(why) => self.skip(&name, &why),
        }
    }

    fn skip(&mut self, what: &str, why: &str) -> Result<(), Stop> {
        let error = Diagnostic::new(self.source, format!("{what} is skipped: {why}"));
        self.hand_over(Err(error.into()))
    }

    fn hand_over(&mut self, file: Result<File, Error>) -> Result<(), Stop> {
        if (self.put)(file) { Ok(()) } else { Err(Stop) }
    }

    /// Counts work. A few bytes can describe a huge picture, and an index can list them many times.
    fn spend(&mut self, units: usize) -> Result<(), Stop> {
        self.units += units as u64;
        if self.is_spent() { Err(Stop) } else { Ok(()) }
    }

    fn is_spent(&self) -> bool {
        self.units > EXTRACTED_UNITS
    }
}

/// See [`Program::extract`](vm_core::Program::extract).
pub(crate) fn extract(
    game: &Arc<Container>,
    put: &mut dyn FnMut(Result<File, Error>) -> bool,
) -> Result<(), Error> {
    let data = Arc::new(Resources::new(game.clone()));
    let mut output = Output {
        put,
        source: &game.names().data,
        units: 0,
    };

    if everything(&data, &mut output).is_err() && output.is_spent() {
        let why = format!("it unpacks to more than {EXTRACTED_UNITS} pixels and samples");
        return Err(Diagnostic::new(output.source, why).into());
    }
    Ok(())
}

fn everything<'a>(data: &'a Arc<Resources>, output: &mut Output<'a>) -> Result<(), Stop> {
    let game = &*data.container;
    for (number, block) in game.rooms() {
        room::extract(data, number, block, output)?;
    }
    for (number, _) in game.resources(Kind::Costume) {
        costume::extract(data, number, output)?;
    }
    for (number, _) in game.resources(Kind::Charset) {
        font::extract(data, number, output)?;
    }
    name_the_lost(game, output)?;
    sound::extract(data, output)
}

/// Names each resource whose own block header is damaged. A demo's index also lists many that were
/// left out of it, and those entries point at nothing, or into the middle of something else.
fn name_the_lost(game: &Container, output: &mut Output) -> Result<(), Stop> {
    let ruins = ruins(game);
    for kind in [Kind::Costume, Kind::Charset, Kind::Sound] {
        for (number, entry) in (0..=u16::MAX).zip(game.index().directory(kind)) {
            let Some(room) = game.room(entry.room) else {
                continue;
            };
            let position = room.position().saturating_add(entry.offset as usize);
            if ruins.contains(&position) && game.resource(kind, number).is_none() {
                let why = format!("its block's header, at byte {position}, is damaged");
                output.skip(&format!("{} {number}", kind.name()), &why)?;
            }
        }
    }
    Ok(())
}

/// The places beside the rooms where a resource should begin, and none does.
fn ruins(game: &Container) -> BTreeSet<usize> {
    let is_resource = |block: &Block| {
        let mut kinds = Kind::BESIDE_ROOMS.into_iter().chain([Kind::Room]);
        kinds.any(|kind| block.tag() == kind.tag())
    };

    let mut ruins = BTreeSet::new();
    let file = Block::at(game.data(), 0);
    for bundle in file.iter().flat_map(|file| file.children_tagged(b"LFLF")) {
        let strangers = bundle.children().filter(|block| !is_resource(block));
        ruins.extend(strangers.map(Block::position));
        ruins.extend(end_of_order(bundle));
    }
    ruins
}

/// Where a block's children stop making sense, if they do.
fn end_of_order(block: Block<'_>) -> Option<usize> {
    let mut children = block.children();
    children.by_ref().for_each(drop);
    (!children.rest().is_empty()).then(|| children.offset())
}

/// A number and a name from the game as part of a file's name, such as `012-rusty-key`. Only
/// letters and digits are kept, which every system allows.
fn numbered(number: u16, name: &[u8]) -> String {
    let name = &name[..name.len().min(NAME_LENGTH)];
    let mut text = format!("{number:03}");
    for word in name.split(|byte| !byte.is_ascii_alphanumeric()) {
        if !word.is_empty() {
            text += "-";
            text += &String::from_utf8_lossy(word).to_lowercase();
        }
    }
    text
}
