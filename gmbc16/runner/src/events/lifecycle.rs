//! The making, changing and destroying of instances, with the events that each sets off.

use crate::error::Result;
use crate::game::{Event, Game};
use crate::geometry::Point;
use crate::queue::Task;
use crate::runner::Runner;
use crate::world::{Instance, Slot, World};

impl Runner {
    /// Makes an instance. Its Create event runs before the calling code goes on.
    pub(crate) fn create(&mut self, object: i32, point: Point) -> Result<Slot> {
        let properties = self.properties(object)?;
        let id = self.world.new_id()?;
        let instance = Instance::new(id, object, properties, point.to_f32());

        let slot = self.world.instances.add(&self.game, instance)?;
        self.fire_create(slot);
        Ok(slot)
    }

    /// In these events, `other` is the instance that made this one.
    pub(crate) fn fire_create(&mut self, this: Slot) {
        let maker = self.context.this;
        self.queue.fire(Task::event(this, maker, Event::PRE_CREATE));
        self.queue.fire(Task::event(this, maker, Event::CREATE));
    }

    /// Destroys an instance. It is still there during its own Destroy and Clean Up events.
    pub(crate) fn destroy(&mut self, this: Slot, with_event: bool) {
        let instance = self.world.instances.in_place(this);
        if instance.is_being_destroyed {
            return;
        }
        instance.is_being_destroyed = true;

        let other = self.context.other;
        if with_event {
            self.queue.fire(Task::event(this, other, Event::DESTROY));
        }
        self.queue.fire(Task::event(this, other, Event::CLEAN_UP));
        self.queue.fire(Task::Remove(this));
    }

    /// Makes an instance one of another object. It keeps its id, its place and its variables.
    pub(crate) fn change_object(
        &mut self,
        this: Slot,
        object: i32,
        with_events: bool,
    ) -> Result<()> {
        // An object that does not exist is refused here, where the caller can be blamed.
        self.properties(object)?;

        if with_events {
            let other = self.context.other;
            self.queue.fire(Task::event(this, other, Event::DESTROY));
            self.queue.fire(Task::event(this, other, Event::CLEAN_UP));
        }
        self.queue.fire(Task::Become { this, object });
        if with_events {
            self.fire_create(this);
        }
        Ok(())
    }
}

/// The change itself, between the old object's last event and the new one's first.
pub(super) fn become_object(game: &Game, world: &mut World, this: Slot, object: i32) {
    let Some(properties) = world.assets.properties(game, object) else {
        return;
    };
    world.instances.change_object(game, this, object);

    let instance = &mut world.instances[this];
    instance.properties = properties;
    instance.image.index = 0.0;
}
