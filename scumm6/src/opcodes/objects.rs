//! The rows for objects, the inventory and distances.

use super::row::Field::Message;
use super::row::Row;
use crate::execute::objects;

pub(super) const GROUPS: &[&[Row]] = &[PROPERTIES, PLACES, DRAWING];

/// States, owners, classes and names.
const PROPERTIES: &[Row] = &[
    Row::new(0x6F, "getState")
        .pops(&["object"])
        .pushes(&["state"])
        .means("Gives the object's state.")
        .runs(objects::get_state),
    Row::new(0x70, "setState")
        .pops(&["object", "state"])
        .means("Sets the object's state, which chooses its image.")
        .runs(objects::set_state),
    Row::new(0x72, "getOwner")
        .pops(&["object"])
        .pushes(&["owner"])
        .means("Gives the object's owner.")
        .runs(objects::get_owner),
    Row::new(0x71, "setOwner")
        .pops(&["object", "owner"])
        .means("Hands the object to an actor; 0 is nobody, and 15 its room.")
        .runs(objects::set_owner),
    Row::new(0x6D, "ifClassOfIs")
        .pops(&["object", "classes..."])
        .pushes(&["result"])
        .means(
            "Gives 1 if the object is in each class that has 128 added, and in none of the \
             others.",
        )
        .runs(objects::if_class_of_is),
    Row::new(0x6E, "setClass")
        .pops(&["object", "classes..."])
        .means("Puts the object in each class that has 128 added, and takes it out of the others.")
        .runs(objects::set_class),
    Row::new(0x97, "setObjectName")
        .operands(&[Message])
        .pops(&["object"])
        .means("Renames the object.")
        .runs(objects::set_object_name),
    Row::new(0xA3, "getVerbEntrypoint")
        .pops(&["object", "verb"])
        .pushes(&["offset"])
        .means("Gives where the object's code for a verb starts, or 0 if it has none.")
        .runs(objects::get_verb_entrypoint),
    Row::new(0x84, "pickupObject")
        .pops(&["object", "room"])
        .means("Moves an object from a room (0 is this one) to the player's inventory.")
        .runs(objects::pickup_object),
    Row::new(0x92, "findInventory")
        .pops(&["owner", "index"])
        .pushes(&["object"])
        .means("Gives one of the objects that an actor carries, counting from 1.")
        .runs(objects::find_inventory),
    Row::new(0x93, "getInventoryCount")
        .pops(&["owner"])
        .pushes(&["count"])
        .means("Gives how many objects an actor carries.")
        .runs(objects::get_inventory_count),
];

/// Where things are. Most of these take the number of an actor as well as that of an object.
const PLACES: &[Row] = &[
    Row::new(0x8D, "getObjectX")
        .pops(&["object"])
        .pushes(&["x"])
        .means("Gives an actor's x, or the x where one stands to use an object.")
        .runs(objects::get_object_x),
    Row::new(0x8E, "getObjectY")
        .pops(&["object"])
        .pushes(&["y"])
        .means("Gives an actor's y, or the y where one stands to use an object.")
        .runs(objects::get_object_y),
    Row::new(0x8F, "getObjectOldDir")
        .pops(&["object"])
        .pushes(&["code"])
        .means(
            "Gives the way an actor faces, or faces to use an object: 0 west, 1 east, 2 south, 3 \
             north.",
        )
        .runs(objects::get_object_old_dir),
    Row::new(0xED, "getObjectNewDir")
        .pops(&["object"])
        .pushes(&["degrees"])
        .means(
            "Gives the way an actor faces, or faces to use an object, in degrees clockwise from \
             north.",
        )
        .runs(objects::get_object_new_dir),
    Row::new(0xA0, "findObject")
        .pops(&["x", "y"])
        .pushes(&["object"])
        .means("Finds the touchable object under a point of the room, or 0.")
        .runs(objects::find_object),
    Row::new(0xDD, "findAllObjects")
        .pops(&["room"])
        .pushes(&["array"])
        .means(
            "Makes an array of the current room's objects, after a count, and keeps its number \
             in global 0.",
        )
        .runs(objects::find_all_objects),
    Row::new(0xC5, "distObjectObject")
        .pops(&["first", "second"])
        .pushes(&["pixels"])
        .means(
            "Measures between two actors or objects, allowing for actors' scales. It is -1 if \
             one is elsewhere.",
        )
        .runs(objects::dist_object_object),
    Row::new(0xC6, "distObjectPoint")
        .pops(&["object", "x", "y"])
        .pushes(&["pixels"])
        .means("Measures from an actor or object to a point, allowing for an actor's scale.")
        .runs(objects::dist_object_point),
    Row::new(0xC7, "distPointPoint")
        .pops(&["x1", "y1", "x2", "y2"])
        .pushes(&["pixels"])
        .means("Measures between two points: the greater of the two differences.")
        .runs(objects::dist_point_point),
];

/// Putting objects on the screen.
const DRAWING: &[Row] = &[
    Row::new(0x61, "drawObject")
        .pops(&["object", "state"])
        .means("Sets the object's state (0 counts as 1), and draws it in this frame.")
        .runs(objects::draw_object),
    Row::new(0x62, "drawObjectAt")
        .pops(&["object", "x", "y"])
        .means("Moves the object to a point, in units of 8 pixels, and draws it in state 1.")
        .runs(objects::draw_object_at),
    Row::new(0xCD, "stampObject")
        .pops(&["object", "x", "y", "state"])
        .means(
            "Draws the object into the scenery at once, at a point in units of 8 pixels unless x \
             is -1.",
        )
        .runs(objects::stamp_object),
    Row::new(0x63, "drawBlastObject")
        .pops(&["object", "x", "y", "width", "height", "extra..."])
        .means("Draws the object over everything, for one frame. The list is ignored.")
        .runs(objects::draw_blast_object),
    Row::new(0x64, "setBlastObjectWindow")
        .pops(&["left", "top", "right", "bottom"])
        .means("Does nothing: blast objects are always clipped to the whole screen.")
        .runs(objects::set_blast_object_window),
];
