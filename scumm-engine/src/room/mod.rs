//! The current room: its size, its floor and its objects.

mod objects;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::boxes::{Boxes, Scales};
use crate::container::Block;
use crate::objects::RoomObject;
use crate::resources::Resources;

/// Rooms from here up have no data of their own: scripts say whose they borrow.
const FIRST_PSEUDO_ROOM: u8 = 0x80;
/// The offsets of the fields in a room's `RMHD` block.
const WIDTH_FIELD: usize = 0;
const HEIGHT_FIELD: usize = 2;

/// The room on the screen.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Room {
    /// Its number, or 0 for none.
    pub number: u8,
    /// The room whose data it uses.
    pub(crate) resource: u8,
    /// Its width in pixels.
    pub(crate) width: i32,
    /// Its height in pixels.
    pub(crate) height: i32,
    /// Its objects by slot. Slot 0 is always free.
    pub objects: Vec<RoomObject>,
    /// Its floor.
    pub boxes: Boxes,
    /// Its perspective.
    pub scales: Scales,
    /// Whether the entry script has put the ego somewhere.
    pub(crate) ego_placed: bool,
    /// For each pseudo-room, the room whose data it borrows.
    pseudo_rooms: BTreeMap<u8, u8>,
}

/// The width and the height that a `ROOM` block gives.
pub(crate) fn stored_size(room: Block<'_>) -> (u16, u16) {
    let header = room.child(b"RMHD");
    let field = |offset| header.and_then(|header| header.word(offset)).unwrap_or(0);
    (field(WIDTH_FIELD), field(HEIGHT_FIELD))
}

impl Room {
    /// Room 0, in which a game starts.
    pub(crate) fn none() -> Self {
        let mut room = Room::default();
        room.clear_objects();
        room
    }

    /// The room whose data room `number` uses.
    pub(crate) fn resolve(&self, number: u8) -> u8 {
        if number < FIRST_PSEUDO_ROOM {
            number
        } else {
            self.pseudo_rooms.get(&number).copied().unwrap_or(0)
        }
    }

    /// Makes room `pseudo` use the data of room `real`, as the many screens of a maze do.
    pub fn set_pseudo_room(&mut self, pseudo: u8, real: u8) {
        self.pseudo_rooms.insert(pseudo, real);
    }

    /// Its `ROOM` block.
    pub(crate) fn block<'a>(&self, data: &'a Resources) -> Option<Block<'a>> {
        data.container.room(self.resource)
    }

    /// Reads its size, floor, perspective and objects from the game's data.
    pub(crate) fn load(&mut self, data: &Resources) -> Result<(), Fault> {
        let Some(block) = self.block(data) else {
            return Err(fault!("there is no room {}", self.number));
        };

        let (width, height) = stored_size(block);
        self.width = width.into();
        self.height = height.into();

        self.boxes = Boxes::in_room(block, 0).unwrap_or_default();
        if let Some(scales) = block.child(b"SCAL") {
            self.scales.load(scales);
        }
        for (origin, object) in data.room_objects(self.resource) {
            self.objects.push(RoomObject::new(object, origin, false));
        }
        Ok(())
    }

    /// Changes to another of the room's floors, counted from 0.
    pub(crate) fn use_box_set(&mut self, index: usize, data: &Resources) -> Result<(), Fault> {
        let boxes = self
            .block(data)
            .and_then(|block| Boxes::in_room(block, index));
        let boxes = boxes.ok_or_else(|| fault!("room {} has no box set {index}", self.resource))?;
        self.boxes.change_to(boxes);
        Ok(())
    }
}
