//! Where v6's object instructions add to the engine's.

use scumm_engine::actors::FULL_SIZE;
use scumm_engine::geometry::{Point, STRIP};
use scumm_engine::objects::ObjectId;
use scumm_engine::variables::{Var, system};
use vm_core::{Fault, fault};

use crate::Scumm6;
use crate::arrays::Element;

/// A place, and the scale of whoever stands there.
pub(crate) type Spot = Option<(Point, u8)>;

pub(crate) fn at_full_size(x: i32, y: i32) -> Spot {
    Some((Point::new(x, y), FULL_SIZE))
}

/// Small actors are far away, so a pixel between them counts for more.
pub(crate) fn distance(from: Spot, to: Spot) -> i32 {
    from.zip(to)
        .map_or(-1, |((from, from_scale), (to, to_scale))| {
            let scale = (i32::from(from_scale) + i32::from(to_scale)) / 2;
            from.distance(to) * i32::from(FULL_SIZE) / scale.max(1)
        })
}

/// State 0 has no image, so an instruction that draws takes it as 1.
pub(crate) fn shown(state: i32) -> i32 {
    if state == 0 { 1 } else { state }
}

/// An x of -1 leaves an object where it is.
pub(crate) fn new_place(x: i32, y: i32) -> Option<Point> {
    (x != -1).then(|| Point::new(x, y))
}

impl Scumm6 {
    pub(crate) fn spot_of(&self, number: i32) -> Spot {
        let actors = &self.engine.actors;
        Some((
            self.engine.position_of(number)?,
            actors.id(number).map_or(FULL_SIZE, |id| actors[id].scale_x),
        ))
    }

    pub(crate) fn facing_of(&self, number: i32) -> i32 {
        match self.engine.actors.id(number) {
            Some(actor) => self.engine.actors[actor].facing,
            None => self
                .engine
                .standing_place(number.into())
                .map_or(0, |(_, facing)| facing),
        }
    }

    pub(crate) fn passes_classes(&self, object: ObjectId, classes: &[i32]) -> Result<bool, Fault> {
        classes.iter().try_fold(true, |all, &class| {
            Ok(self.engine.objects.passes_class_test(object, class)? && all)
        })
    }

    /// From last to first. In v5 class 0 clears the object's classes; here, as in ScummVM, it clears
    /// those of the object whose number is its place in the list.
    pub(crate) fn set_classes(&mut self, object: ObjectId, classes: &[i32]) -> Result<(), Fault> {
        classes
            .iter()
            .enumerate()
            .rev()
            .try_for_each(|(place, &class)| {
                self.engine.objects.change_class(
                    if class == 0 {
                        ObjectId(place as u16)
                    } else {
                        object
                    },
                    class,
                )
            })
    }

    pub(crate) fn stamp_object(
        &mut self,
        id: ObjectId,
        strips: Option<Point>,
        state: i32,
    ) -> Result<(), Fault> {
        let Some(slot) = self.engine.room.object_slot(id) else {
            return Ok(());
        };
        if let Some(Point { x, y }) = strips {
            self.engine.room.objects[slot].position = Point::new(x * STRIP, y * STRIP);
        }
        self.engine.objects.set_state(id, state)?;
        self.engine.draw_object_now(slot);
        Ok(())
    }

    /// The count is of the game's slots for objects, used or not. Any array that global 0 named before
    /// is left for the script to free.
    pub(crate) fn list_objects(&mut self, room: i32) -> Result<i32, Fault> {
        if room != i32::from(self.engine.room.number) {
            return Err(fault!(
                "cannot list the objects of room {room} from room {}",
                self.engine.room.number
            ));
        }
        let slots = self.engine.data.sizes.local_objects;
        let objects = self
            .engine
            .room
            .objects
            .iter()
            .take(slots)
            .skip(1)
            .map(|object| object.id.number());
        let list: Vec<i32> = [slots as i32].into_iter().chain(objects).collect();
        let array = Var::Global(system::RESULT.0.into());
        self.engine.vars[system::RESULT] = 0;
        self.define_array(array, Element::Word, 0, slots as i32 + 1)?;
        self.assign_row(array, 0, 0, &list)?;
        self.engine.read(array)
    }
}
