//! The rows for objects, the inventory and distances.

use scumm_engine::geometry::{Point, direction};
use scumm_engine::objects::ObjectId;
use scumm_engine::screen::Blast;

use super::{Argument, Body, Pop, Row, Shape};
use crate::execute::objects::{at_full_size, distance, new_place, shown};
use crate::stack::List;

pub(super) const GROUPS: &[&[Row]] = &[PROPERTIES, PLACES, DRAWING];

const PROPERTIES: &[Row] = rows! { |vm, inline|
    /// Gives the object's state.
    [0x6F] "getState" (object: ObjectId) -> state => vm.engine.objects.state(object)?;
    /// Sets the object's state, which chooses its image.
    [0x70] "setState" (object: ObjectId, state) => vm.engine.set_object_state(object, state)?;
    /// Gives the object's owner.
    [0x72] "getOwner" (object: ObjectId) -> owner => vm.engine.objects.owner(object)?;
    /// Hands the object to an actor; 0 is nobody, and 15 its room.
    [0x71] "setOwner" (object: ObjectId, owner) => vm.engine.set_owner(object, owner)?;
    /// Gives 1 if the object is in each class that has 128 added, and in none of the others.
    [0x6D] "ifClassOfIs" (object: ObjectId, classes: List<16>) -> result => vm.passes_classes(object, &classes)?;
    /// Puts the object in each class that has 128 added, and takes it out of the others.
    [0x6E] "setClass" (object: ObjectId, classes: List<16>) => vm.set_classes(object, &classes)?;
    /// Renames the object.
    [0x97] "setObjectName" <Text> (object: ObjectId) => vm.engine.rename_object(object, inline.text())?;
    /// Gives where the object's code for a verb starts, or 0 if it has none.
    [0xA3] "getVerbEntrypoint" (object: ObjectId, verb) -> offset => vm.engine.verb_entry_point(object, verb);
    /// Moves an object from a room (0 is this one) to the player's inventory.
    [0x84] "pickupObject" (object: ObjectId, room: u8) => vm.engine.pick_up(object, room)?;
    /// Gives one of the objects that an actor carries, counting from 1.
    [0x92] "findInventory" (owner, index) -> object => vm.engine.objects.nth_carried(owner, index).number();
    /// Gives how many objects an actor carries.
    [0x93] "getInventoryCount" (owner) -> count => vm.engine.objects.carried_by(owner).count() as i32;
};

const PLACES: &[Row] = rows! { |vm, inline|
    /// Gives an actor's x, or the x where one stands to use an object.
    [0x8D] "getObjectX" (object) -> x => vm.engine.reported_position(object).x;
    /// Gives an actor's y, or the y where one stands to use an object.
    [0x8E] "getObjectY" (object) -> y => vm.engine.reported_position(object).y;
    /// Gives the way an actor faces, or faces to use an object: 0 west, 1 east, 2 south, 3 north.
    [0x8F] "getObjectOldDir" (object) -> code => direction::to_code(vm.facing_of(object));
    /// Gives the way an actor faces, or faces to use an object, in degrees clockwise from north.
    [0xED] "getObjectNewDir" (object) -> degrees => vm.facing_of(object);
    /// Finds the touchable object under a point of the room, or 0.
    [0xA0] "findObject" (x, y) -> object => vm.engine.object_at(Point::new(x, y)).number();
    /// Makes an array of the current room's objects, after a count, and keeps its number in global 0.
    [0xDD] "findAllObjects" (room) -> array => vm.list_objects(room)?;
    /// Measures between two actors or objects, allowing for actors' scales. It is -1 if one is elsewhere.
    [0xC5] "distObjectObject" (first, second) -> pixels => distance(vm.spot_of(first), vm.spot_of(second));
    /// Measures from an actor or object to a point, allowing for an actor's scale.
    [0xC6] "distObjectPoint" (object, x, y) -> pixels => distance(vm.spot_of(object), at_full_size(x, y));
    /// Measures between two points: the greater of the two differences.
    [0xC7] "distPointPoint" (x1, y1, x2, y2) -> pixels => distance(at_full_size(x1, y1), at_full_size(x2, y2));
};

const DRAWING: &[Row] = rows! { |vm, inline|
    /// Sets the object's state (0 counts as 1), and draws it in this frame.
    [0x61] "drawObject" (object: ObjectId, state) => vm.engine.draw_object(object, shown(state), None)?;
    /// Moves the object to a point, in units of 8 pixels, and draws it in state 1.
    [0x62] "drawObjectAt" (object: ObjectId, x, y) => vm.engine.draw_object(object, 1, new_place(x, y))?;
    /// Draws the object into the scenery at once, at a point in units of 8 pixels unless x is -1.
    [0xCD] "stampObject" (object: ObjectId, x, y, state) => vm.stamp_object(object, new_place(x, y), shown(state))?;
    /// Draws the object over everything, for one frame. The list is ignored.
    [0x63] "drawBlastObject" (object: ObjectId, x, y, width, height, _extra: List<16>) => {
        let (at, size) = (Point::new(x, y), Point::new(width, height));
        vm.engine.blast_object(Blast { object, at, size, scale: (u8::MAX, u8::MAX), image: 1 })?
    };
    /// Does nothing: blast objects are always clipped to the whole screen.
    [0x64] "setBlastObjectWindow" (_left, _top, _right, _bottom) => {};
};
