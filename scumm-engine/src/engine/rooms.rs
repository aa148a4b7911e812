//! The steps of leaving one room for another. Up to six scripts run along the way, so each step is
//! a [`RoomStep`] that waits its turn.

use vm_core::{Fault, Happening, Position, fault};

use super::Engine;
use crate::camera::HALF_SCREEN;
use crate::container::ScriptName;
use crate::geometry::{Point, direction};
use crate::objects::ObjectId;
use crate::scripts::{Home, Script, Start};
use crate::tasks::{Arrival, CameraStep, RoomStep, Task};
use crate::variables::system::{self, Global};

/// The numbers that a room's own exit and entry scripts run under.
pub(super) const EXIT_SCRIPT_NUMBER: u16 = 10001;
pub(super) const ENTRY_SCRIPT_NUMBER: u16 = 10002;
/// The x that says the ego is to stay at the door.
const NO_WALK: i16 = -1;
const HALF_TURN: i32 = 180;

impl Engine {
    /// Leaves the current room for another, or with 0 for none. A script that belongs to the old
    /// room does not come back from this.
    pub fn load_room(&mut self, room: u8) -> Result<(), Fault> {
        self.tasks.then(&[Task::Room(RoomStep::Redraw)])?;
        self.change_room(room, None)
    }

    /// As [`Engine::load_room`], with the ego coming in at an object and the camera following. The
    /// ego then walks to `goal`, unless its x is -1.
    pub fn load_room_with_ego(
        &mut self,
        room: u8,
        door: ObjectId,
        goal: Point,
    ) -> Result<(), Fault> {
        let ego = self.actor_id(self.vars[system::EGO])?;
        let from = if self.release().ego_leaves_its_place {
            Point::default()
        } else {
            self.actors[ego].position
        };
        self.put_actor(ego, from, room);
        self.vars[system::WALK_TO_OBJECT] = door.number();

        let walk = RoomStep::Walk {
            actor: ego,
            x: goal.x as i16,
            y: goal.y as i16,
        };
        let afterwards = [RoomStep::WatchEgo(ego), RoomStep::Redraw, walk];
        self.tasks.then(&afterwards.map(Task::Room))?;
        self.change_room(room, Some(Arrival { actor: ego, door }))
    }

    /// Changes to another of the room's floors, counted from 0.
    pub fn use_box_set(&mut self, index: usize) -> Result<(), Fault> {
        self.room.use_box_set(index, &self.data)
    }

    pub(super) fn change_room(&mut self, room: u8, arrival: Option<Arrival>) -> Result<(), Fault> {
        self.stop_talk();
        self.fade_out_of_room();

        // A script whose code is about to go away is not returned to.
        if let Some(slot) = self.threads.current
            && self.threads[slot].home.ends_with_the_room()
        {
            self.threads.check_no_cutscene(slot)?;
            self.threads.current = None;
        }

        self.vars[system::NEW_ROOM] = room.into();
        // ANCHOR: leaving_steps
        let steps = [
            RoomStep::hook(system::EXIT_SCRIPT),
            RoomStep::ExitScript,
            RoomStep::hook(system::EXIT_SCRIPT_2),
            RoomStep::Swap { room, arrival },
        ];
        self.tasks.then(&steps.map(Task::Room))
        // ANCHOR_END: leaving_steps
    }

    pub(super) fn take_room_step(&mut self, step: RoomStep) -> Result<(), Fault> {
        match step {
            RoomStep::Hook(global) => self.run_hook(Global(global), &[])?,
            RoomStep::ExitScript => {
                self.run_room_script(ScriptName::Exit(self.room.resource), EXIT_SCRIPT_NUMBER)?;
            }
            RoomStep::Swap { room, arrival } => {
                self.clear_room();
                self.set_up_room(room)?;
                if self.room.resource != 0 {
                    self.enter_room(arrival)?;
                }
            }
            RoomStep::EntryScript => {
                self.run_room_script(ScriptName::Entry(self.room.resource), ENTRY_SCRIPT_NUMBER)?;
            }
            RoomStep::Entered(arrival) => {
                if let Some(arrival) = arrival
                    && !self.room.ego_placed
                {
                    self.put_at_door(arrival)?;
                    self.actors[arrival.actor].moving = 0;
                }
                self.screen.transitions.due = true;
            }
            RoomStep::WatchEgo(ego) => {
                self.vars[system::WALK_TO_OBJECT] = 0;
                self.camera.jump_to(self.actors[ego].position.x);
                self.follow(ego)?;
            }
            RoomStep::Walk { x: NO_WALK, .. } => {}
            RoomStep::Walk { actor, x, y } => {
                self.walk_to(actor, Point::new(x.into(), y.into()), direction::ANY);
            }
            RoomStep::Redraw => self.redraw_everything(),
        }
        Ok(())
    }

    /// Starts a room's own exit or entry script, if it has one.
    fn run_room_script(&mut self, name: ScriptName, number: u16) -> Result<(), Fault> {
        let Some(code) = self.data.find_script(name) else {
            return Ok(());
        };
        let script = Script {
            number,
            home: Home::Room,
            at: Position { code, offset: 0 },
        };
        self.nest(script, Start::default(), &[])
    }

    /// Ends all that belongs to the old room.
    fn clear_room(&mut self) {
        self.threads.stop_room_scripts();
        let lasting = self.objects_with_lasting_names();
        self.objects.forget_names_left_behind(lasting);
        if self.release().settles_before_entry {
            self.run_sound_queue();
        }
        for id in self.actors.ids() {
            self.actor(id).hide();
        }
        self.screen.leave_room();
        self.room.clear_objects();
    }

    /// Loads the new room, and tells the scripts and the host about it.
    fn set_up_room(&mut self, number: u8) -> Result<(), Fault> {
        self.room.number = number;
        self.room.resource = self.room.resolve(number);
        self.vars[system::ROOM] = number.into();
        self.vars[system::ROOM_RESOURCE] = self.room.resource.into();
        self.outbox.post(Happening::Room {
            room: number.into(),
            name: None,
        });
        if number == 0 {
            return Ok(());
        }

        self.room.load(&self.data)?;
        if let Some(globals) = self.release().room_size {
            self.vars[globals.width] = self.room.width;
            self.vars[globals.height] = self.room.height;
        }
        if let Some(flag) = self.release().room_loaded {
            self.vars[flag] = 1;
        }
        self.patch_room();

        self.vars[system::CAMERA_MIN_X] = HALF_SCREEN;
        self.vars[system::CAMERA_MAX_X] = self.room.width - HALF_SCREEN;
        self.camera.reset();
        if let Some(block) = self.room.block(&self.data) {
            self.screen.enter_room(block);
        }
        Ok(())
    }

    /// Brings in the new room's actors, with its entry scripts to follow.
    fn enter_room(&mut self, arrival: Option<Arrival>) -> Result<(), Fault> {
        let steps = [
            RoomStep::hook(system::ENTRY_SCRIPT),
            RoomStep::EntryScript,
            RoomStep::hook(system::ENTRY_SCRIPT_2),
            RoomStep::Entered(arrival),
        ];
        self.tasks.then(&steps.map(Task::Room))?;

        if let Some(arrival) = arrival {
            self.come_in(arrival)?;
        }
        for id in self.actors.ids() {
            if self.is_here(id) {
                self.actor(id).show();
            }
        }
        self.room.ego_placed = false;
        Ok(())
    }

    /// Stands the actor who arrives with its back to the door.
    fn come_in(&mut self, arrival: Arrival) -> Result<(), Fault> {
        let id = arrival.actor;
        let towards_door = self.put_at_door(arrival)?;
        self.actor(id).set_facing(towards_door + HALF_TURN);
        self.actor(id).stop_moving();

        if self.release().settles_before_entry {
            self.camera.jump_to(self.actors[id].position.x);
            self.tasks.then(&[Task::Camera(CameraStep::CenterOn(id))])?;
        }
        Ok(())
    }

    /// Stands an actor at an object, and gives the direction from there to the object.
    fn put_at_door(&mut self, Arrival { actor, door }: Arrival) -> Result<i32, Fault> {
        let room = self.room.number;
        let Some((at, degrees)) = self.standing_place(door) else {
            return Err(fault!("object {} is not in room {room}", door.0));
        };
        self.put_actor(actor, at, room);
        Ok(degrees)
    }
}
