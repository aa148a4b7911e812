//! Starting the game, and going from room to room.

use std::collections::HashMap;

use vm_core::Happening;

use super::rounds::{Duty, Round};
use super::step::Phase;
use super::{Request, Task};
use crate::error::{Result, fail};
use crate::game::{CodeId, Event, Placement, Room, VIEWS, scope};
use crate::machine::Gmbc16;
use crate::world::{Instance, Slot, Stage, WHITE, World};

impl Gmbc16 {
    pub(super) fn boot(&mut self) {
        for &code in self
            .game
            .global_init
            .iter()
            .chain(&self.links.extension_init)
        {
            self.agenda.fire(Task::Code {
                me: Slot::NOBODY,
                code,
            });
        }
        self.plan_phases(
            self.game
                .header
                .room_order
                .first()
                .map(|&room| Phase::Start(room)),
        );
    }

    /// Only notes the wish. Nothing outranks ending the game.
    pub(crate) fn request(&mut self, request: Request) {
        if self.agenda.request != Some(Request::End) {
            self.agenda.request = Some(request);
        }
    }

    pub(crate) fn go_to_room(&mut self, room: i32) {
        self.request(Request::Room(room));
    }

    pub(super) fn grant_request(&mut self) -> Result<()> {
        match self
            .agenda
            .request
            .take_if(|request| *request != Request::End)
        {
            Some(Request::Room(room)) => {
                self.room(room)?;
                self.broadcast(Event::ROOM_END);
                self.plan_phases([Phase::LeaveRoom(room)]);
            }
            Some(_) => {
                self.broadcast(Event::ROOM_END);
                self.broadcast(Event::GAME_END);
                self.plan_phases([Phase::Restart]);
            }
            None => {}
        }
        self.plan_phases([Phase::EndIfAsked]);
        Ok(())
    }

    pub(crate) fn room(&self, id: i32) -> Result<&Room> {
        let Some(room) = self.world.assets.room(&self.game, id) else {
            fail!("there is no room {id}")
        };
        Ok(room)
    }

    /// Globals and data structures outlive a restart, as they do in the native runner.
    pub(super) fn restart(&mut self) {
        let old = std::mem::replace(&mut self.world, World::new(&self.game, 0));
        let World {
            devices,
            random,
            microseconds,
            assets,
            ..
        } = old;
        (self.world.devices, self.world.random) = (devices, random);
        (self.world.microseconds, self.world.assets) = (microseconds, assets);
        self.agenda.request = None;
        self.boot();
    }

    /// Those who are left behind get a Clean Up event, but no Destroy.
    pub(super) fn leave_room(&mut self, next: i32) {
        if !self.world.stage.persistent && !self.links.responders(Event::CLEAN_UP).is_empty() {
            self.agenda.fire(Task::Round(Round::by_age(Duty::Depart)));
        }
        self.plan_phases([Phase::EnterRoom(next)]);
    }

    /// All of a room's instances exist before the first Create event, so each can see the others.
    pub(super) fn enter_room(&mut self, id: i32, is_first: bool) -> Result<()> {
        let room = self.room(id)?.clone();
        self.outbox.post(Happening::Room {
            room: id,
            name: Some(room.name.clone()),
        });
        let travellers = self.clear_stage();
        let kept = self.world.kept_rooms.remove(&id);
        let is_fresh = kept.is_none();
        let (stage, residents) = kept.unwrap_or_else(|| (Stage::new(id, &room), Vec::new()));
        let old_stage = self.set_stage(stage);

        if is_fresh {
            self.place_instances(&room, &travellers)?;
        }
        for resident in residents {
            self.world.instances.add(&self.game, resident)?;
        }
        for traveller in travellers {
            self.admit(traveller, &old_stage)?;
        }
        if is_first {
            self.broadcast(Event::GAME_START);
        }
        self.fire_code(Slot::NOBODY, room.creation_code.filter(|_| is_fresh));
        self.broadcast(Event::ROOM_START);
        Ok(())
    }

    /// Empties the room, keeps it if it is persistent, and returns the persistent instances. One that
    /// is deactivated stays behind.
    fn clear_stage(&mut self) -> Vec<Instance> {
        let world = &mut self.world;
        let travels = |instance: &Instance| instance.traits.persistent && instance.is_active();
        let (travellers, residents) = world
            .instances
            .take_all(&self.game)
            .into_iter()
            .partition(travels);
        if world.stage.persistent {
            world
                .kept_rooms
                .insert(world.stage.room, (world.stage.clone(), residents));
        }
        travellers
    }

    /// Returns the old stage. The cameras that the game made stay.
    fn set_stage(&mut self, mut stage: Stage) -> Stage {
        stage.cameras.truncate(VIEWS);
        stage
            .cameras
            .extend(self.world.stage.cameras.iter().skip(VIEWS));
        std::mem::replace(&mut self.world.stage, stage)
    }

    /// A persistent instance goes to the layer that has the name of its old one.
    fn admit(&mut self, traveller: Instance, old_stage: &Stage) -> Result<()> {
        let (layer, depth) = (old_stage.layer(traveller.layer), traveller.traits.depth);
        let slot = self.world.instances.add(&self.game, traveller)?;
        if let Some(old) = layer {
            let stage = &mut self.world.stage;
            let same = stage
                .layers
                .iter()
                .find(|layer| layer.name == old.name)
                .map(|layer| layer.id);
            let layer = same.unwrap_or_else(|| stage.add_layer(old.name.clone(), depth));
            self.move_to_layer(slot, layer);
        }
        Ok(())
    }

    fn place_instances(&mut self, room: &Room, travellers: &[Instance]) -> Result<()> {
        let layer_of: HashMap<i32, i32> = room
            .layers
            .iter()
            .flat_map(|layer| layer.instances.iter().map(|&id| (id, layer.id)))
            .collect();
        let mut taken: std::collections::HashSet<i32> =
            travellers.iter().map(|instance| instance.id).collect();
        for placement in &room.instances {
            // A persistent instance that comes back to its first room is not made again.
            let is_new = placement.id >= scope::FIRST_INSTANCE && taken.insert(placement.id);
            if let (true, Ok(traits)) = (is_new, self.traits(placement.object)) {
                let me = self
                    .world
                    .instances
                    .add(&self.game, placed(placement, traits))?;
                self.world.last_id = self.world.last_id.max(placement.id);
                if let Some(&layer) = layer_of.get(&placement.id) {
                    self.move_to_layer(me, layer);
                }
                self.fire_creation(me, placement);
            }
        }
        Ok(())
    }

    fn fire_creation(&mut self, me: Slot, placement: &Placement) {
        let (code, create_first) = (placement.creation_code, self.game.header.create_runs_first);
        self.agenda.fire(Task::event(me, Event::PRE_CREATE));
        self.fire_code(me, placement.pre_create_code);
        self.fire_code(me, code.filter(|_| !create_first));
        self.agenda.fire(Task::event(me, Event::CREATE));
        self.fire_code(me, code.filter(|_| create_first));
    }

    fn fire_code(&mut self, me: Slot, code: Option<CodeId>) {
        self.agenda
            .fired
            .extend(code.map(|code| Task::Code { me, code }));
    }
}

fn placed(placement: &Placement, traits: crate::game::Traits) -> Instance {
    let mut instance = Instance::new(
        placement.id,
        placement.object,
        traits,
        placement.position.map(|it| it as f32),
    );
    let image = &mut instance.image;
    (image.scale, image.angle) = (placement.scale, placement.angle);
    (image.blend, image.alpha) = (
        placement.colour.cast_signed() & WHITE,
        (placement.colour >> 24) as f32 / 255.0,
    );
    instance
}
