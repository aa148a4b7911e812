//! Writes a game's two files, working out every offset that they hold.

use super::ROOM_ROW;
use super::block::{HEADER, block, mask};
use super::index::{Entry, Index, Kind};

/// A resource's kind and number.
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
    let lengths_before = directory_lengths(&index);

    // Before the first bundle come the headers of `LECF` and `LOFF`, and a count and rows of rooms.
    let first_bundle = HEADER + HEADER + 1 + ROOM_ROW * bundles.len();
    let mut room_table = vec![bundles.len() as u8];
    let mut body = vec![];
    for bundle in bundles {
        let room_position = first_bundle + body.len() + HEADER;
        room_table.push(bundle.room);
        room_table.extend((room_position as u32).to_le_bytes());
        body.extend(write_bundle(bundle, &mut index));
    }

    if directory_lengths(&index) != lengths_before {
        index.recount();
    }
    let data = block(b"LECF", &[block(b"LOFF", &room_table), body].concat());
    (mask(index.to_bytes()), mask(data))
}

fn directory_lengths(index: &Index) -> [usize; 5] {
    Kind::ALL.map(|kind| index.directory(kind).len())
}

/// Makes an `LFLF` block, and enters what it holds in the index.
fn write_bundle(bundle: &Bundle, index: &mut Index) -> Vec<u8> {
    // A room's own entry holds the number of its disk.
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
    block(b"LFLF", &contents)
}
