//! Fits a saved state to a game that has been edited since.
//!
//! A state points into the game's files in two ways that an edit can upset: it knows a script by its
//! place in the list of all scripts, and an object by its place in its room. Both also have numbers
//! of their own, by which they are found again here.

use std::sync::Arc;

use vm_core::save::{Resumption, SaveError};

use super::Engine;
use super::rooms::{ENTRY_SCRIPT_NUMBER, EXIT_SCRIPT_NUMBER};
use crate::container::ScriptName;
use crate::ids::ObjectId;
use crate::resources::{Origin, Resources};
use crate::save::{Snapshot, read_engine};
use crate::scripts::{Home, Slot};

/// Says whether a script can go on from a place.
type Check<'a> = &'a dyn Fn(Resumption) -> Result<(), SaveError>;

impl Engine {
    /// Every place from which a script may go on: where it has yielded, and its way out of a
    /// cutscene.
    pub fn resumptions(&self) -> Vec<Resumption> {
        let mut places: Vec<_> = self
            .threads
            .live()
            .map(|slot| self.threads[slot].at)
            .collect();
        for escape in self.cutscenes.escapes() {
            if self.threads.is_live(escape.slot) {
                let mut at = self.threads[escape.slot].at;
                at.offset = escape.offset;
                places.push(at);
            }
        }

        let resumption =
            |at: vm_core::Position| Resumption::new(at, self.data.script_start(at.code));
        places.into_iter().map(resumption).collect()
    }

    /// A state that another build of this game saved, made fit for
    /// [`restore_state`](Self::restore_state). Any save of the game's own in it that does not fit is
    /// dropped, and counted.
    pub fn fitted(&self, loaded: Engine, check: Check) -> Result<Engine, SaveError> {
        let mut loaded = self.fit(loaded, check)?;

        let mut dropped = 0;
        loaded.game_saves.refit(|snapshot| {
            let fitted = read_engine(&snapshot.engine).and_then(|own| self.fit(own, check));
            dropped += usize::from(fitted.is_err());
            Some(Snapshot {
                engine: fitted.ok()?.save(),
                machine: snapshot.machine.clone(),
            })
        });
        for _ in 0..dropped {
            // Nothing has run yet, so there is nothing to halt.
            let _ = loaded
                .outbox
                .unmodelled("a save of the game's own that no longer fits");
        }
        Ok(loaded)
    }

    fn fit(&self, mut loaded: Engine, check: Check) -> Result<Engine, SaveError> {
        loaded.data = Arc::clone(&self.data);
        loaded.vars.resize_as(&self.vars);
        loaded.objects.add_new(&self.data.container.index().objects);

        loaded.check_room()?;
        loaded.find_objects_again()?;
        for slot in loaded.threads.live() {
            loaded.find_script_again(slot)?;
        }
        loaded.resumptions().into_iter().try_for_each(check)?;

        loaded.redraw_everything();
        Ok(loaded)
    }

    fn check_room(&self) -> Result<(), SaveError> {
        if self.room.number == 0 {
            return Ok(());
        }
        let mut today = self.room.clone();
        let problem = match today.load(&self.data) {
            Err(_) => "is gone",
            Ok(()) if (today.width, today.height) != (self.room.width, self.room.height) => {
                "has changed its size"
            }
            Ok(()) => return Ok(()),
        };
        let room = self.room.resource;
        Err(SaveError::Unfit(format!(
            "it was made in room {room}, which {problem}"
        )))
    }

    fn find_objects_again(&mut self) -> Result<(), SaveError> {
        for object in &mut self.room.objects {
            if !object.is_free() {
                find_again(&self.data, object.id, &mut object.origin)?;
            }
        }
        for (id, origin) in self.objects.carried_origins() {
            find_again(&self.data, id, origin)?;
        }
        Ok(())
    }

    fn find_script_again(&mut self, slot: Slot) -> Result<(), SaveError> {
        let thread = &self.threads[slot];
        let (number, room) = (thread.number, self.room.resource);
        let object = ObjectId(number);
        let verbs_in = |origin: Option<Origin>| {
            ScriptName::Verbs(origin.map_or(room, |origin| origin.room), number)
        };

        let name = match thread.home {
            Home::Global => ScriptName::Global(number),
            Home::Local => ScriptName::Local(room, number as u8),
            Home::Room if number == ENTRY_SCRIPT_NUMBER => ScriptName::Entry(room),
            Home::Room if number == EXIT_SCRIPT_NUMBER => ScriptName::Exit(room),
            Home::Room | Home::Floating => verbs_in(self.room.object(object).map(|it| it.origin)),
            Home::Inventory => verbs_in(self.objects.carried_origin(object)),
        };

        let offset = thread.at.offset;
        let gone = || format!("{name} is to go on at offset {offset:04x}, but that script is gone");
        let code = self.data.find_script(name);
        self.threads[slot].at.code = code.ok_or_else(|| SaveError::Unfit(gone()))?;
        Ok(())
    }
}

fn find_again(data: &Resources, id: ObjectId, origin: &mut Origin) -> Result<(), SaveError> {
    // A room may store two objects under one number, so one that has not moved is left alone.
    if data.object(*origin).is_some_and(|stored| stored.id == id) {
        return Ok(());
    }
    let (number, room) = (id.0, origin.room);
    let gone = |_| format!("it has object {number}, which is gone from room {room}");
    *origin = data
        .find_object(room, id)
        .map_err(gone)
        .map_err(SaveError::Unfit)?;
    Ok(())
}
