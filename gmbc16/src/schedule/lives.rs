//! The making, changing and destroying of instances, with the events that each sets off.

use super::Task;
use crate::error::{Result, fail};
use crate::game::{Event, Traits};
use crate::machine::Gmbc16;
use crate::world::{Instance, Slot};

impl Gmbc16 {
    pub(crate) fn traits(&self, object: i32) -> Result<Traits> {
        let Some(traits) = self.world.assets.traits(&self.game, object) else {
            fail!("there is no object {object}")
        };
        Ok(traits)
    }

    /// Makes an instance. Its Create event runs before the calling code goes on.
    pub(crate) fn create(&mut self, object: i32, point: [f64; 2]) -> Result<Slot> {
        let traits = self.traits(object)?;
        let instance = Instance::new(
            self.world.new_id()?,
            object,
            traits,
            point.map(|it| it as f32),
        );
        let slot = self.world.instances.add(&self.game, instance)?;
        self.fire_create(slot);
        Ok(slot)
    }

    pub(crate) fn fire_create(&mut self, me: Slot) {
        for event in [Event::PRE_CREATE, Event::CREATE] {
            self.agenda.fire(Task::Event {
                me,
                other: self.context.me,
                event,
                object: None,
            });
        }
    }

    /// The instance is still there during its own Destroy event.
    pub(crate) fn destroy(&mut self, me: Slot, with_event: bool) {
        if !std::mem::replace(&mut self.world.instances.in_place(me).doomed, true) {
            self.fire_farewell(me, with_event);
            self.agenda.fire(Task::Remove(me));
        }
    }

    fn fire_farewell(&mut self, me: Slot, with_destroy: bool) {
        let events = [Event::DESTROY, Event::CLEAN_UP]
            .into_iter()
            .skip(usize::from(!with_destroy));
        events.for_each(|event| {
            self.agenda.fire(Task::Event {
                me,
                other: self.context.other,
                event,
                object: None,
            })
        });
    }

    /// The instance keeps its id, its place and its variables.
    pub(crate) fn change_object(&mut self, me: Slot, object: i32, with_events: bool) -> Result<()> {
        self.traits(object)?;
        if with_events {
            self.fire_farewell(me, true);
        }
        self.agenda.fire(Task::Become { me, object });
        if with_events {
            self.fire_create(me);
        }
        Ok(())
    }

    pub(super) fn become_object(&mut self, me: Slot, object: i32) {
        if let Ok(traits) = self.traits(object) {
            self.world.instances.change_object(&self.game, me, object);
            let instance = &mut self.world.instances[me];
            (instance.traits, instance.image.index) = (traits, 0.0);
        }
    }

    pub(crate) fn move_to_layer(&mut self, me: Slot, layer: i32) {
        if let Some(depth) = self.world.stage.layer(layer).map(|layer| layer.depth) {
            let instance = self.world.instances.in_place(me);
            (instance.layer, instance.traits.depth) = (layer, depth);
        }
    }
}
