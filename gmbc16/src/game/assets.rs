//! Objects, rooms, sprites and the smaller assets, cut down to what a headless runner uses.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{CodeId, Event, Header};

/// Numbered as the `asset_*` constants of GML.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum AssetKind {
    Object,
    Sprite,
    Sound,
    Room,
    Background,
    Path,
    Script,
    Font,
    Timeline,
}

/// The id that stands for no asset.
pub(crate) const NONE: i32 = -1;
/// Objects alone say "none" with another number.
pub(crate) const NO_PARENT: i32 = -100;

#[derive(Debug, Clone)]
pub(crate) struct Object {
    pub name: String,
    pub traits: Traits,
    pub parent: i32,
    /// Its own handlers, without those that it inherits.
    pub events: BTreeMap<Event, CodeId>,
}

/// What an instance copies from its object when it is made.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Traits {
    pub sprite: i32,
    pub mask: i32,
    pub depth: i32,
    pub visible: bool,
    pub solid: bool,
    pub persistent: bool,
}

impl Default for Traits {
    fn default() -> Self {
        Traits {
            sprite: NONE,
            mask: NONE,
            depth: 0,
            visible: true,
            solid: false,
            persistent: false,
        }
    }
}

#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(crate) struct Room {
    pub name: String,
    pub caption: String,
    pub size: [i32; 2],
    pub speed: i32,
    pub persistent: bool,
    pub creation_code: Option<CodeId>,
    pub views_enabled: bool,
    pub views: Vec<View>,
    pub instances: Vec<Placement>,
    pub layers: Vec<Layer>,
}

impl Room {
    /// An empty room. In Studio 2 the speed is the game's, and a room has none.
    pub fn new(name: String, size: [i32; 2], header: &Header) -> Room {
        let speed = if header.is_studio_2() { 0 } else { 30 };
        Room {
            name,
            size,
            speed,
            views: vec![View::default(); VIEWS],
            ..Room::default()
        }
    }
}

/// An instance as the room editor placed it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Placement {
    pub id: i32,
    pub object: i32,
    pub position: [i32; 2],
    pub scale: [f32; 2],
    pub angle: f32,
    /// Alpha, blue, green and red, from the top byte down.
    pub colour: u32,
    pub creation_code: Option<CodeId>,
    pub pre_create_code: Option<CodeId>,
}

impl Placement {
    pub fn new(id: i32, object: i32, position: [i32; 2]) -> Self {
        let (creation_code, pre_create_code) = (None, None);
        let (scale, angle, colour) = ([1.0; 2], 0.0, u32::MAX);
        Placement {
            id,
            object,
            position,
            scale,
            angle,
            colour,
            creation_code,
            pre_create_code,
        }
    }
}

/// A room has this many views, used or not.
pub(crate) const VIEWS: usize = 8;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct View {
    pub visible: bool,
    /// x, y, width and height in the room.
    pub area: [i32; 4],
    /// x, y, width and height in the window.
    pub port: [i32; 4],
    pub border: [i32; 2],
    pub speed: [i32; 2],
    pub follows: i32,
}

impl Default for View {
    fn default() -> Self {
        let area = [0, 0, 640, 480];
        View {
            visible: false,
            area,
            port: area,
            border: [32; 2],
            speed: [-1; 2],
            follows: NONE,
        }
    }
}

/// In Studio 2 an instance takes its depth from its layer.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Layer {
    pub name: String,
    pub id: i32,
    pub depth: i32,
    pub visible: bool,
    pub instances: Vec<i32>,
}

#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(crate) struct Sprite {
    pub name: String,
    pub size: [i32; 2],
    pub origin: [i32; 2],
    /// Left, top, right and bottom of the collision box, inclusive.
    pub bounds: [i32; 4],
    /// Whether collisions look at the masks, or only at the box.
    pub precise: bool,
    pub frames: u32,
    /// Studio 2 only.
    pub playback: Option<Playback>,
    /// One bitmap for all frames, or one for each.
    pub masks: Vec<Vec<u8>>,
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Playback {
    pub speed: f32,
    /// Otherwise the speed is in frames per second.
    pub per_step: bool,
}

impl Sprite {
    /// The collision box that holds all of an image.
    pub fn whole_image(size: [i32; 2]) -> [i32; 4] {
        [0, 0, size[0].saturating_sub(1), size[1].saturating_sub(1)]
    }

    /// The bytes in one row of a mask.
    pub fn stride(&self) -> usize {
        usize::try_from(self.size[0]).unwrap_or(0).div_ceil(8)
    }

    /// Whether a pixel is set in the mask of a frame. The leftmost pixel is a byte's top bit.
    pub fn covers(&self, frame: usize, x: i32, y: i32) -> bool {
        if !(0..self.size[0]).contains(&x) || !(0..self.size[1]).contains(&y) {
            return false;
        }
        let Some(mask) = self.masks.get(frame % self.masks.len().max(1)) else {
            return true;
        };
        let byte = (y as usize)
            .saturating_mul(self.stride())
            .saturating_add(x as usize / 8);
        mask.get(byte)
            .is_some_and(|byte| byte & (0x80 >> (x % 8)) != 0)
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Timeline {
    pub name: String,
    /// The code to run at each step that has any.
    pub moments: BTreeMap<i32, CodeId>,
}

/// Enough of a font to measure text.
#[derive(Debug, Default, Clone)]
pub(crate) struct Font {
    pub name: String,
    pub size: i32,
    pub glyphs: BTreeMap<u16, Glyph>,
}

#[derive(Debug, Default, Clone)]
pub(crate) struct Glyph {
    pub advance: i16,
    pub height: u16,
    /// A character that may come before this one, and what that adds to the distance between them.
    pub kerning: Vec<(u16, i16)>,
}

#[derive(Debug, Clone)]
pub(crate) struct Background {
    pub name: String,
    pub size: [i32; 2],
}
