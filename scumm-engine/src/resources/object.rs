//! Reads the objects that a room stores. Each has an `OBCD` block, with its header, name and code,
//! and may have an `OBIM` block of images.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use vm_core::CodeId;

use crate::container::{ANY_VERB, Block, Script};
use crate::geometry::{Point, STRIP};
use crate::ids::ObjectId;
use crate::message;
use crate::release::Release;

/// The most places to stand that an image header can list, one for each state.
const STANDING_SPOTS: usize = 15;
/// The bytes of a point: two words.
const POINT_BYTES: usize = 4;
/// Both kinds of header, and an image's, begin with the object's number.
const NUMBER: usize = 0;
/// An object with just this flag needs its parent to be in state 1.
const NEEDS_FIRST_STATE: u8 = 0x80;
/// Otherwise these bits of its flags give the state.
const STATE_BITS: u8 = 0x0F;

/// The offsets of the fields in v5's `CDHD` block, which counts in strips.
mod in_strips {
    pub(super) const X: usize = 2;
    pub(super) const Y: usize = 3;
    pub(super) const WIDTH: usize = 4;
    pub(super) const HEIGHT: usize = 5;
    pub(super) const FLAGS: usize = 6;
    pub(super) const PARENT: usize = 7;
    pub(super) const STANDING_SPOT: usize = 8;
    pub(super) const DIRECTION: usize = 12;
}

/// The offsets of the fields in v6's `CDHD` block, which counts in pixels.
mod in_pixels {
    pub(super) const POSITION: usize = 2;
    pub(super) const WIDTH: usize = 6;
    pub(super) const HEIGHT: usize = 8;
    pub(super) const FLAGS: usize = 10;
    pub(super) const PARENT: usize = 11;
    pub(super) const DIRECTION: usize = 16;
}

/// Where an object's code, name and images are stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Origin {
    /// The room whose data holds it.
    pub(crate) room: u8,
    /// Its place among that room's objects.
    pub(crate) index: u16,
}

/// An object as its room stores it.
#[derive(Debug, Default)]
pub(crate) struct ObjectData {
    pub(crate) id: ObjectId,
    /// Its top left corner.
    pub(crate) position: Point,
    pub(crate) width: i32,
    pub(crate) height: i32,
    /// The slot of the object that it is part of, or 0.
    pub(crate) parent: u8,
    /// The state that its parent must have for it to be there.
    pub(crate) parent_state: u8,
    /// Where to stand in each state, from its corner. The first serves for states not listed.
    standing_spots: Vec<Point>,
    /// The way to face when standing there, as a two-bit code.
    pub(crate) direction: u8,
    /// Where its `OBIM` block is in the data file.
    pub(super) images: Option<usize>,
    pub(crate) name: Vec<u8>,
    pub(crate) code: Option<CodeId>,
    /// How far its `VERB` block is from the start of its `OBCD` block.
    pub(crate) code_offset: u32,
    /// Each verb that it answers to, with the offset of its code.
    verbs: Vec<(u8, u16)>,
}

impl ObjectData {
    // ANCHOR: entry_point
    /// Where the code for `verb` starts in the object's `VERB` block.
    pub(crate) fn entry_point(&self, verb: i32) -> Option<u32> {
        for &(listed, offset) in &self.verbs {
            if i32::from(listed) == verb || listed == ANY_VERB {
                return Some(offset.into());
            }
        }
        None
    }
    // ANCHOR_END: entry_point

    /// Where to stand to use the object in one of its states, from its corner.
    pub(crate) fn standing_spot(&self, state: u8) -> Point {
        let listed = self
            .standing_spots
            .get(usize::from(state.saturating_sub(1)));
        listed
            .or(self.standing_spots.first())
            .copied()
            .unwrap_or_default()
    }

    /// Reads a header that counts in strips and gives the place to stand.
    fn from_strips(header: Block<'_>) -> Option<Self> {
        let byte = |offset: usize| header.body().get(offset).copied();
        let pixels = |offset: usize| Some(i32::from(byte(offset)?) * STRIP);

        let position = Point::new(pixels(in_strips::X)?, pixels(in_strips::Y)?);
        let stand = point_at(header, in_strips::STANDING_SPOT)?;
        Some(ObjectData {
            id: ObjectId(header.word(NUMBER)?),
            position,
            width: pixels(in_strips::WIDTH)?,
            height: pixels(in_strips::HEIGHT)?,
            parent: byte(in_strips::PARENT)?,
            parent_state: parent_state(byte(in_strips::FLAGS)?),
            standing_spots: vec![Point::new(stand.x - position.x, stand.y - position.y)],
            direction: byte(in_strips::DIRECTION)?,
            ..Self::default()
        })
    }

    /// Reads a header that counts in pixels. The places to stand are in the images' header.
    fn from_pixels(header: Block<'_>, images: Option<Block<'_>>) -> Option<Self> {
        let byte = |offset: usize| header.body().get(offset).copied();

        let image_header = images.and_then(ImageHeader::of);
        let spots = (0..STANDING_SPOTS).map_while(|state| image_header?.standing_spot(state));
        Some(ObjectData {
            id: ObjectId(header.word(NUMBER)?),
            position: point_at(header, in_pixels::POSITION)?,
            width: header.word(in_pixels::WIDTH)?.into(),
            height: header.word(in_pixels::HEIGHT)?.into(),
            parent: byte(in_pixels::PARENT)?,
            parent_state: parent_state(byte(in_pixels::FLAGS)?),
            standing_spots: spots.collect(),
            direction: byte(in_pixels::DIRECTION)?,
            ..Self::default()
        })
    }
}

fn parent_state(flags: u8) -> u8 {
    if flags == NEEDS_FIRST_STATE {
        1
    } else {
        flags & STATE_BITS
    }
}

/// The `IMHD` block, which describes an object's images. A field that it is too short for is 0.
#[derive(Clone, Copy)]
pub(crate) struct ImageHeader<'a>(Block<'a>);

impl<'a> ImageHeader<'a> {
    const WIDTH: usize = 12;
    const HEIGHT: usize = 14;
    /// v6 lists a point for each state here.
    const SPOTS: usize = 18;

    /// The header in an `OBIM` block.
    pub(crate) fn of(images: Block<'a>) -> Option<Self> {
        images.child(b"IMHD").map(ImageHeader)
    }

    /// The number of the object whose images these are.
    pub(crate) fn object(self) -> Option<u16> {
        self.0.word(NUMBER)
    }

    pub(crate) fn width(self) -> i32 {
        self.field(Self::WIDTH)
    }

    pub(crate) fn height(self) -> i32 {
        self.field(Self::HEIGHT)
    }

    /// The pixel that points when the object is a cursor. It is the first of the places to stand.
    pub(crate) fn hotspot(self) -> Point {
        Point::new(self.field(Self::SPOTS), self.field(Self::SPOTS + 2))
    }

    fn standing_spot(self, index: usize) -> Option<Point> {
        point_at(self.0, Self::SPOTS + POINT_BYTES * index)
    }

    fn field(self, offset: usize) -> i32 {
        self.0.word(offset).unwrap_or(0).into()
    }
}

/// The point whose x and y are the two words at an offset in a block's body.
pub(crate) fn point_at(block: Block<'_>, offset: usize) -> Option<Point> {
    let x = block.word(offset)?;
    let y = block.word(offset + 2)?;
    Some(Point::new(x.into(), y.into()))
}

/// The objects in a `ROOM` block, in order.
pub(super) fn objects_of(room: Block<'_>, release: &Release) -> Vec<ObjectData> {
    let mut images_by_number = BTreeMap::new();
    for images in room.children_tagged(b"OBIM") {
        if let Some(ImageHeader(header)) = ImageHeader::of(images)
            && let Some(number) = header.word(NUMBER)
        {
            images_by_number.insert(number, images);
        }
    }

    // Parents are named by their place in this list, so a damaged object leaves a gap.
    room.children_tagged(b"OBCD")
        .map(|block| read_object(block, &images_by_number, release).unwrap_or_default())
        .collect()
}

/// Reads an `OBCD` block.
fn read_object(
    block: Block<'_>,
    images_by_number: &BTreeMap<u16, Block<'_>>,
    release: &Release,
) -> Option<ObjectData> {
    let header = block.child(b"CDHD")?;
    let images = images_by_number.get(&header.word(NUMBER)?).copied();
    let mut object = if release.objects_in_pixels {
        ObjectData::from_pixels(header, images)?
    } else {
        ObjectData::from_strips(header)?
    };

    object.images = images.map(|images| images.position());
    if let Some(name) = block.child(b"OBNA") {
        object.name = message::text(name.body()).to_vec();
    }
    if let Some(script) = Script::in_room(0, block) {
        object.code_offset = (script.position - block.position()) as u32;
        object.verbs = script.verbs;
    }
    Some(object)
}
