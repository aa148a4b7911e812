//! Writes a game's two files, working out every offset that they hold.

use super::block::{HEADER, block, mask};
use super::index::{Entry, Index, Kind};

type Resource = (Kind, u16);

/// A room and the resources stored with it: the contents of one `LFLF` block.
#[derive(Clone, Debug, Default)]
pub struct Bundle {
    /// The room's number.
    pub room: u8,
    /// Whole blocks in order, the `ROOM` first, each with the resource that it is, if it is one.
    pub blocks: Vec<(Option<Resource>, Vec<u8>)>,
}

/// The masked index file and data file. There may be up to 255 bundles.
pub fn write(mut index: Index, bundles: &[Bundle]) -> (Vec<u8>, Vec<u8>) {
    let counts = |index: &Index| {
        (
            Kind::ALL.map(|kind| index.directory(kind).len()),
            index.objects.len(),
        )
    };
    let counts_before = counts(&index);
    let mut offsets = vec![bundles.len() as u8];
    let first_bundle = HEADER + HEADER + 1 + 5 * bundles.len();
    let mut body = vec![];
    for bundle in bundles {
        offsets.push(bundle.room);
        offsets.extend(((first_bundle + body.len() + HEADER) as u32).to_le_bytes());
        let disk = &mut index.entry_mut(Kind::Room, bundle.room.into()).room;
        *disk = (*disk).max(1);
        let mut contents = vec![];
        for (resource, bytes) in &bundle.blocks {
            if let Some((kind, number)) = *resource {
                *index.entry_mut(kind, number) = Entry {
                    room: bundle.room,
                    offset: contents.len() as u32,
                };
            }
            contents.extend_from_slice(bytes);
        }
        body.extend(block(b"LFLF", &contents));
    }
    if counts(&index) != counts_before {
        index.recount();
    }
    (
        mask(index.to_bytes()),
        mask(block(b"LECF", &[block(b"LOFF", &offsets), body].concat())),
    )
}
