//! The current room, and the steps of leaving it for another.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, Happening, Position, fault};

use crate::Engine;
use crate::actors::ActorId;
use crate::boxes::{Boxes, Scales};
use crate::camera::CameraStep;
use crate::container::ScriptName;
use crate::geometry::{Point, SCREEN_WIDTH};
use crate::objects::{ObjectId, RoomObject};
use crate::schedule::Work;
use crate::scripts::{Home, Start};
use crate::variables::system::{self, Global};

/// Rooms from here up have no data of their own: scripts say whose they borrow.
const FIRST_PSEUDO_ROOM: u8 = 0x80;
/// The numbers that a room's own exit and entry scripts run under.
const EXIT_SCRIPT_NUMBER: u16 = 10001;
const ENTRY_SCRIPT_NUMBER: u16 = 10002;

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
    pseudo_rooms: BTreeMap<u8, u8>,
}

impl Room {
    pub(crate) fn none() -> Self {
        Room {
            objects: vec![RoomObject::default()],
            ..Room::default()
        }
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
}

/// Who comes into the new room, and by which of its objects.
type Arrival = Option<(ActorId, ObjectId)>;

/// A step of a room change.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum RoomStep {
    /// Run the script whose number is in this global.
    Hook(u8),
    ExitScript,
    Swap(u8, Arrival),
    EntryScript,
    Entered(Arrival),
    WatchEgo(ActorId),
    Walk(ActorId, i16, i16),
    Redraw,
}

fn hook(global: Global) -> RoomStep {
    RoomStep::Hook(global.0)
}

impl Engine {
    /// Leaves the current room for another, or with 0 for none. A script that belongs to the old room
    /// does not come back from this.
    pub fn load_room(&mut self, room: u8) -> Result<(), Fault> {
        self.then(&[Work::Room(RoomStep::Redraw)])?;
        self.change_room(room, None)
    }

    /// As [`Engine::load_room`], with the ego coming in at an object and the camera following. The ego
    /// then walks to `goal`, unless its x is -1.
    pub fn load_room_with_ego(
        &mut self,
        room: u8,
        door: ObjectId,
        goal: Point,
    ) -> Result<(), Fault> {
        let ego = self.ego()?;
        let from = if self.traits().ego_leaves_its_place {
            Point::default()
        } else {
            self.actors[ego].position
        };
        self.put_actor(ego, from, room);
        self.vars[system::WALK_TO_OBJECT] = door.number();
        let afterwards = [
            RoomStep::WatchEgo(ego),
            RoomStep::Redraw,
            RoomStep::Walk(ego, goal.x as i16, goal.y as i16),
        ];
        self.then(&afterwards.map(Work::Room))?;
        self.change_room(room, Some((ego, door)))
    }

    // ANCHOR: change_room
    pub(crate) fn change_room(&mut self, room: u8, arrival: Arrival) -> Result<(), Fault> {
        self.leave_room_picture();
        if let Some(slot) = self
            .threads
            .current
            .filter(|&slot| self.threads[slot].home.ends_with_the_room())
        {
            self.threads.check_no_cutscene(slot)?;
            self.threads.current = None;
        }
        self.vars[system::NEW_ROOM] = room.into();
        let steps = [
            hook(system::EXIT_SCRIPT),
            RoomStep::ExitScript,
            hook(system::EXIT_SCRIPT_2),
            RoomStep::Swap(room, arrival),
        ];
        self.then(&steps.map(Work::Room))
    }
    // ANCHOR_END: change_room

    pub(crate) fn take_room_step(&mut self, step: RoomStep) -> Result<(), Fault> {
        match step {
            RoomStep::Hook(global) => self.run_hook(Global(global), &[])?,
            RoomStep::ExitScript => {
                self.run_room_script(ScriptName::Exit(self.room.resource), EXIT_SCRIPT_NUMBER)?
            }
            RoomStep::EntryScript => {
                self.run_room_script(ScriptName::Entry(self.room.resource), ENTRY_SCRIPT_NUMBER)?
            }
            RoomStep::Swap(room, arrival) => {
                self.clear_room();
                self.set_up_room(room)?;
                if self.room.resource != 0 {
                    self.bring_in_actors(arrival)?;
                }
            }
            RoomStep::Entered(arrival) => {
                if let Some((actor, door)) = arrival.filter(|_| !self.room.ego_placed) {
                    self.put_at_door(actor, door)?;
                    self.actors[actor].moving = 0;
                }
                self.room_entered();
            }
            RoomStep::WatchEgo(ego) => {
                self.vars[system::WALK_TO_OBJECT] = 0;
                self.camera.jump_to(self.actors[ego].position.x);
                self.follow(ego)?;
            }
            RoomStep::Walk(_, -1, _) => {}
            RoomStep::Walk(actor, x, y) => self.walk_to(actor, Point::new(x.into(), y.into()), -1),
            RoomStep::Redraw => self.redraw_everything(),
        }
        Ok(())
    }

    fn run_room_script(&mut self, name: ScriptName, number: u16) -> Result<(), Fault> {
        let Some(code) = self.data.find_script(name) else {
            return Ok(());
        };
        self.nest(
            number,
            Home::Room,
            Position { code, offset: 0 },
            Start::default(),
            &[],
        )
    }

    /// Ends all that belongs to the old room.
    fn clear_room(&mut self) {
        for slot in self.threads.live() {
            if self.threads[slot].home.ends_with_the_room() {
                self.threads.release(slot);
            }
        }
        self.objects.forget_names_left_behind();
        if self.traits().settles_before_entry {
            self.run_sound_queue();
        }
        self.actors.ids().for_each(|actor| self.hide_actor(actor));
        self.clear_room_picture();
        self.room.objects = vec![RoomObject::default()];
    }

    fn set_up_room(&mut self, number: u8) -> Result<(), Fault> {
        let resource = self.room.resolve(number);
        (self.room.number, self.room.resource) = (number, resource);
        (self.vars[system::ROOM], self.vars[system::ROOM_RESOURCE]) =
            (number.into(), resource.into());
        self.outbox.post(Happening::Room {
            room: number.into(),
            name: None,
        });
        if number == 0 {
            return Ok(());
        }
        let data = self.data.clone();
        let block = data
            .container
            .room(resource)
            .ok_or_else(|| fault!("there is no room {number}"))?;
        let header = |at| {
            block
                .child(b"RMHD")
                .and_then(|header| header.word(at))
                .map_or(0, i32::from)
        };
        (self.room.width, self.room.height) = (header(0), header(2));
        self.room.boxes = Boxes::default();
        self.use_box_set(0).ok();
        if let Some(scales) = block.child(b"SCAL") {
            self.room.scales.load(scales);
        }
        for (origin, object) in data.room_objects(resource) {
            self.room
                .objects
                .push(RoomObject::new(object, origin, false));
        }
        self.describe_room();
        self.camera.reset();
        self.enter_room_picture();
        Ok(())
    }

    /// Tells scripts about the new room.
    fn describe_room(&mut self) {
        if let Some((width, height)) = self.traits().room_size {
            (self.vars[width], self.vars[height]) = (self.room.width, self.room.height);
        }
        if let Some(flag) = self.traits().room_loaded {
            self.vars[flag] = 1;
        }
        self.vars[system::CAMERA_MIN_X] = SCREEN_WIDTH / 2;
        self.vars[system::CAMERA_MAX_X] = self.room.width - SCREEN_WIDTH / 2;
    }

    /// Changes to another of the room's floors, counted from 0.
    pub fn use_box_set(&mut self, index: usize) -> Result<(), Fault> {
        let nth = |tag| {
            self.data
                .container
                .room(self.room.resource)?
                .children_tagged(tag)
                .nth(index)
        };
        let outlines = nth(b"BOXD")
            .ok_or_else(|| fault!("room {} has no box set {index}", self.room.resource))?;
        self.room.boxes = Boxes::parse(outlines, nth(b"BOXM"));
        Ok(())
    }

    fn bring_in_actors(&mut self, arrival: Arrival) -> Result<(), Fault> {
        let steps = [
            hook(system::ENTRY_SCRIPT),
            RoomStep::EntryScript,
            hook(system::ENTRY_SCRIPT_2),
            RoomStep::Entered(arrival),
        ];
        self.then(&steps.map(Work::Room))?;
        if let Some((actor, door)) = arrival {
            let towards_door = self.put_at_door(actor, door)?;
            self.set_facing(actor, towards_door + 180);
            self.stop_moving(actor);
            if self.traits().settles_before_entry {
                self.camera.jump_to(self.actors[actor].position.x);
                self.then(&[Work::Camera(CameraStep::CenterOn(actor))])?;
            }
        }
        for actor in self.actors.ids() {
            if self.is_here(actor) {
                self.show_actor(actor);
            }
        }
        self.room.ego_placed = false;
        Ok(())
    }

    /// Stands an actor at an object, and gives the direction from there to the object.
    fn put_at_door(&mut self, actor: ActorId, door: ObjectId) -> Result<i32, Fault> {
        let place = self.standing_place(door);
        let (at, degrees) =
            place.ok_or_else(|| fault!("object {} is not in room {}", door.0, self.room.number))?;
        self.put_actor(actor, at, self.room.number);
        Ok(degrees)
    }
}
