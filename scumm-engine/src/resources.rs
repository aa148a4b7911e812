//! The game's files, parsed once and shared by every copy of the engine.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use vm_core::{CodeId, Fault, fault};

use crate::container::{self, Block, Container, FileNames, Index, Limits, ScriptName, Version};
use crate::geometry::{Point, STRIP};
use crate::objects::{ObjectId, Origin};
use crate::strings;
use crate::traits::Traits;

/// The verb whose code answers for every verb that an object does not list.
const ANY_VERB: u8 = 0xFF;
/// The most places to stand that an image header can list, one for each state.
const STANDING_SPOTS: usize = 15;

/// Everything about a game that never changes.
#[derive(Debug)]
pub struct Resources {
    /// The files themselves.
    pub container: Arc<Container>,
    /// How this game's release of the engine behaves.
    pub(crate) traits: &'static Traits,
    /// How big its tables are.
    pub sizes: Limits,
    /// Each script's name and place in the data file, in the order of [`Container::scripts`].
    scripts: Vec<(ScriptName, Range<usize>)>,
    by_name: BTreeMap<ScriptName, CodeId>,
    /// The global scripts again, by number, since starting one must be quick.
    globals: Vec<Option<CodeId>>,
    objects: BTreeMap<u8, Vec<ObjectData>>,
}

/// An object as its room stores it.
#[derive(Debug, Default)]
pub(crate) struct ObjectData {
    pub(crate) id: ObjectId,
    pub(crate) position: Point,
    pub(crate) width: i32,
    pub(crate) height: i32,
    pub(crate) parent: u8,
    pub(crate) parent_state: u8,
    /// Where to stand in each state, from its corner. The first serves for states not listed.
    pub(crate) standing_spots: Vec<Point>,
    pub(crate) direction: u8,
    /// Where its `OBIM` block is in the data file.
    images: Option<usize>,
    pub(crate) name: Vec<u8>,
    pub(crate) code: Option<CodeId>,
    /// How far its `VERB` block is from the start of its `OBCD` block.
    pub(crate) code_offset: u32,
    verbs: Vec<(u8, u16)>,
}

impl Resources {
    /// Parses a game's objects and finds its scripts.
    pub fn new(container: impl Into<Arc<Container>>) -> Self {
        let container = container.into();
        let traits = Traits::of(container.version(), &container.names().index);
        let scripts: Vec<_> = container
            .scripts()
            .iter()
            .map(|script| (script.name, script.range()))
            .collect();
        let by_name: BTreeMap<_, _> = scripts
            .iter()
            .zip(0..)
            .map(|((name, _), index)| (*name, CodeId(index)))
            .collect();
        let global = |number| by_name.get(&ScriptName::Global(number)).copied();
        let globals = (0..crate::limits::FIRST_LOCAL_SCRIPT as u16)
            .map(global)
            .collect();
        let objects = container
            .rooms()
            .map(|(number, room)| (number, objects_of(room, traits)));
        let mut objects: BTreeMap<u8, Vec<ObjectData>> = objects.collect();
        for (&room, objects) in &mut objects {
            for object in objects {
                object.code = by_name.get(&ScriptName::Verbs(room, object.id.0)).copied();
            }
        }
        let sizes = container.index().limits();
        Resources {
            container,
            traits,
            sizes,
            scripts,
            by_name,
            globals,
            objects,
        }
    }

    /// A game with nothing in it, which a state has between being read and being given its own.
    pub(crate) fn none() -> Arc<Self> {
        let (index, data) = container::write(Index::empty(Version::V5), &[]);
        let names = FileNames {
            index: String::new(),
            data: String::new(),
            speech: None,
        };
        Arc::new(Resources::new(
            Container::new(names, index, data, None).expect("an empty game is a whole one"),
        ))
    }

    /// A script's name, as in `LSCR-49-200`.
    pub(crate) fn script_name(&self, script: CodeId) -> Option<ScriptName> {
        self.scripts.get(script.0 as usize).map(|(name, _)| *name)
    }

    /// A script's bytecode.
    pub fn script_bytes(&self, script: CodeId) -> &[u8] {
        self.scripts
            .get(script.0 as usize)
            .map_or(&[], |(_, range)| &self.container.data()[range.clone()])
    }

    /// The script with this name.
    pub(crate) fn find_script(&self, name: ScriptName) -> Option<CodeId> {
        self.by_name.get(&name).copied()
    }

    #[inline]
    pub(crate) fn global_script(&self, number: i32) -> Option<CodeId> {
        *self.globals.get(number as usize)?
    }

    pub(crate) fn room_objects(&self, room: u8) -> impl Iterator<Item = (Origin, &ObjectData)> {
        let objects = self.objects.get(&room).into_iter().flatten();
        (0..=u16::MAX)
            .map(move |index| Origin { room, index })
            .zip(objects)
    }

    pub(crate) fn object(&self, origin: Origin) -> Option<&ObjectData> {
        self.objects
            .get(&origin.room)?
            .get(usize::from(origin.index))
    }

    /// An object's `OBIM` block.
    pub(crate) fn object_images(&self, origin: Origin) -> Option<Block<'_>> {
        Block::at(self.container.data(), self.object(origin)?.images?)
    }

    pub(crate) fn find_object(&self, room: u8, id: ObjectId) -> Result<Origin, Fault> {
        let found = self.room_objects(room).find(|(_, object)| object.id == id);
        found
            .map(|(origin, _)| origin)
            .ok_or_else(|| fault!("object {} is not in room {room}", id.0))
    }
}

impl ObjectData {
    /// Where the code for `verb` starts in the object's `VERB` block.
    pub(crate) fn entry_point(&self, verb: i32) -> Option<u32> {
        let found = self
            .verbs
            .iter()
            .find(|&&(listed, _)| i32::from(listed) == verb || listed == ANY_VERB);
        found.map(|&(_, offset)| offset.into())
    }

    /// Reads a header that counts in strips and gives the place to stand.
    fn from_strips(header: Block<'_>) -> Option<Self> {
        let &[x, y, width, height, flags, parent, _, _, _, _, direction] =
            header.body().get(2..13)?
        else {
            return None;
        };
        let position = Point::new(i32::from(x) * STRIP, i32::from(y) * STRIP);
        let stand = point_at(header, 8)?;
        Some(ObjectData {
            position,
            width: i32::from(width) * STRIP,
            height: i32::from(height) * STRIP,
            standing_spots: vec![Point::new(stand.x - position.x, stand.y - position.y)],
            ..Self::from_links(header, flags, parent, direction)?
        })
    }

    /// Reads a header that counts in pixels. The places to stand are in the image's header.
    fn from_pixels(header: Block<'_>, image_header: Option<Block<'_>>) -> Option<Self> {
        let &[flags, parent, _, _, _, _, direction] = header.body().get(10..17)? else {
            return None;
        };
        let spots = (0..STANDING_SPOTS).map_while(|state| point_at(image_header?, 18 + 4 * state));
        Some(ObjectData {
            position: point_at(header, 2)?,
            width: header.word(6)?.into(),
            height: header.word(8)?.into(),
            standing_spots: spots.collect(),
            ..Self::from_links(header, flags, parent, direction)?
        })
    }

    fn from_links(header: Block<'_>, flags: u8, parent: u8, direction: u8) -> Option<Self> {
        let parent_state = if flags == 0x80 { 1 } else { flags & 0xF };
        Some(ObjectData {
            id: ObjectId(header.word(0)?),
            parent,
            parent_state,
            direction,
            ..Self::default()
        })
    }
}

pub(crate) fn point_at(block: Block<'_>, offset: usize) -> Option<Point> {
    Some(Point::new(
        block.word(offset)?.into(),
        block.word(offset + 2)?.into(),
    ))
}

fn objects_of(room: Block<'_>, traits: &Traits) -> Vec<ObjectData> {
    let numbered = room
        .children_tagged(b"OBIM")
        .filter_map(|block| Some((block.child(b"IMHD")?.word(0), block)));
    let images: BTreeMap<_, _> = numbered.collect();
    let parse = |block: Block<'_>| {
        let header = block.child(b"CDHD")?;
        let images = images.get(&header.word(0));
        let mut object = match traits.objects_in_pixels {
            true => {
                ObjectData::from_pixels(header, images.and_then(|images| images.child(b"IMHD")))?
            }
            false => ObjectData::from_strips(header)?,
        };
        object.images = images.map(|images| images.position());
        object.name = block
            .child(b"OBNA")
            .map(|name| strings::text(name.body()).to_vec())
            .unwrap_or_default();
        if let Some(script) = container::Script::in_room(0, block) {
            object.code_offset = (script.position - block.position()) as u32;
            object.verbs = script.verbs;
        }
        Some(object)
    };
    // Parents are named by their place in this list, so a damaged object leaves a gap.
    room.children_tagged(b"OBCD")
        .map(|block| parse(block).unwrap_or_default())
        .collect()
}
