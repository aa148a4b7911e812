//! A game as the loader hands it over: code, the names that the code refers to, and the assets.
//!
//! Nothing here changes while the game runs.

mod assets;
mod event;
mod path;

use std::rc::Rc;

pub(crate) use assets::*;
pub(crate) use event::*;
pub(crate) use path::*;

/// The position of a code entry in the CODE chunk.
pub(crate) type CodeId = u32;

/// The special numbers that stand where an object or an instance is expected.
pub(crate) mod scope {
    pub const SELF: i32 = -1;
    pub const OTHER: i32 = -2;
    pub const ALL: i32 = -3;
    pub const NOONE: i32 = -4;
    pub const GLOBAL: i32 = -5;
    /// Never a target: as a variable's id, it marks one that the runner provides.
    pub const BUILTIN: i32 = -6;
    pub const LOCAL: i32 = -7;
    /// Smaller numbers are objects, and numbers from here on are instances.
    pub const FIRST_INSTANCE: i32 = 100_000;
}

/// The low 27 bits of a reference: a chain link in the file, a row number once loaded.
pub(crate) const REFERENCE_MASK: u32 = (1 << 27) - 1;

/// Everything that the runner needs from a `data.win`.
#[derive(Debug, Default, Clone)]
pub(crate) struct Game {
    pub header: Header,
    pub strings: Vec<Rc<str>>,
    pub code: Vec<Code>,
    pub variables: Vec<VariableRow>,
    pub functions: Vec<String>,
    pub scripts: Vec<Script>,
    /// Code that runs once, before the first room.
    pub global_init: Vec<CodeId>,
    pub extensions: Vec<Extension>,
    pub objects: Vec<Object>,
    pub rooms: Vec<Room>,
    pub sprites: Vec<Sprite>,
    pub paths: Vec<Path>,
    pub timelines: Vec<Timeline>,
    pub fonts: Vec<Font>,
    pub sounds: Vec<String>,
    pub backgrounds: Vec<Background>,
}

/// The GEN8 and OPTN chunks.
#[derive(Debug, Clone)]
pub(crate) struct Header {
    pub name: String,
    pub ide_version: [u32; 4],
    pub window: [i32; 2],
    /// One more than the highest instance id that any room uses.
    pub instance_counter: i32,
    /// Rooms in play order. The game starts in the first.
    pub room_order: Vec<i32>,
    /// Studio 2 has one speed for the game; Studio 1 has one for each room.
    pub frames_per_second: f32,
    /// Whether an instance's Create event runs before the code that its room gives it.
    pub create_runs_first: bool,
}

impl Header {
    pub fn is_studio_2(&self) -> bool {
        self.ide_version[0] >= 2
    }
}

impl Default for Header {
    fn default() -> Self {
        Header {
            name: "game".into(),
            ide_version: [1, 0, 0, 9999],
            window: [640, 480],
            instance_counter: scope::FIRST_INSTANCE,
            room_order: Vec::new(),
            frames_per_second: 30.0,
            create_runs_first: true,
        }
    }
}

/// One entry of the CODE chunk: a script, an event's handler or a room's creation code.
#[derive(Debug, Default, Clone)]
pub(crate) struct Code {
    pub name: String,
    /// The bytecode, with a row number in each reference where the file has a chain link.
    pub bytes: Vec<u8>,
    /// Where the bytecode starts in the file.
    pub file_offset: usize,
    pub local_count: u16,
    pub argument_count: u16,
    /// The debugging table of slots and names, if the FUNC chunk has one for this entry.
    pub locals: Option<Vec<(u32, String)>>,
}

/// One row of the VARI chunk.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct VariableRow {
    pub name: String,
    /// [`scope::SELF`], [`scope::GLOBAL`] or [`scope::LOCAL`].
    pub scope: i32,
    /// A local's slot, or [`scope::BUILTIN`]. Other variables are bound by name.
    pub id: i32,
}

#[derive(Debug, Clone)]
pub(crate) struct Script {
    pub name: String,
    pub code: Option<CodeId>,
}

/// One file of an extension: a native library, or scripts under other names.
#[derive(Debug, Default, Clone)]
pub(crate) struct Extension {
    pub file: String,
    pub is_gml: bool,
    /// The function that runs when the game starts, or nothing.
    pub init: String,
    /// Each function's name in the game and its name inside the file.
    pub functions: Vec<(String, String)>,
}

/// The asset with this id. GML passes ids as plain numbers, so any number may arrive.
pub(crate) fn asset<T>(list: &[T], id: i32) -> Option<&T> {
    list.get(usize::try_from(id).ok()?)
}

impl Game {
    /// An object, then its parent, and so on. The loader has refused cycles.
    pub fn lineage(&self, object: i32) -> impl Iterator<Item = i32> {
        let known = |id: i32| asset(&self.objects, id).map(|_| id);
        std::iter::successors(known(object), move |&id| {
            known(asset(&self.objects, id)?.parent)
        })
    }

    /// Whether `object` is `ancestor` or inherits from it.
    pub fn is_a(&self, object: i32, ancestor: i32) -> bool {
        self.lineage(object).any(|id| id == ancestor)
    }

    /// The code that answers `event` for `object`, with the ancestor and the event that it belongs to.
    /// A collision is inherited on both sides, and the partner's nearest ancestor counts first.
    pub fn handler(&self, object: i32, event: Event) -> Option<(CodeId, i32, Event)> {
        let inherited = |event| {
            self.lineage(object)
                .find_map(|id| Some((*asset(&self.objects, id)?.events.get(&event)?, id, event)))
        };
        match event.kind {
            kind::COLLISION => self
                .lineage(event.number)
                .find_map(|number| inherited(Event { number, ..event })),
            _ => inherited(event),
        }
    }

    pub fn object_name(&self, object: i32) -> &str {
        asset(&self.objects, object).map_or("<undefined>", |object| &object.name)
    }

    pub fn code_name(&self, code: CodeId) -> &str {
        self.code
            .get(code as usize)
            .map_or("<no code>", |code| &code.name)
    }

    /// The names of the assets, kind by kind, in the order of the `asset_*` constants of GML.
    pub fn asset_names(&self) -> impl Iterator<Item = (AssetKind, i32, &str)> {
        fn names<T>(
            kind: AssetKind,
            list: &[T],
            name: fn(&T) -> &String,
        ) -> impl Iterator<Item = (AssetKind, i32, &str)> {
            (0..)
                .zip(list)
                .map(move |(id, item)| (kind, id, name(item).as_str()))
        }
        names(AssetKind::Object, &self.objects, |it| &it.name)
            .chain(names(AssetKind::Sprite, &self.sprites, |it| &it.name))
            .chain(names(AssetKind::Sound, &self.sounds, |it| it))
            .chain(names(AssetKind::Room, &self.rooms, |it| &it.name))
            .chain(names(AssetKind::Background, &self.backgrounds, |it| {
                &it.name
            }))
            .chain(names(AssetKind::Path, &self.paths, |it| &it.name))
            .chain(names(AssetKind::Script, &self.scripts, |it| &it.name))
            .chain(names(AssetKind::Font, &self.fonts, |it| &it.name))
            .chain(names(AssetKind::Timeline, &self.timelines, |it| &it.name))
    }
}
