//! The rows of the `resource` family, which manages what is kept in memory.

use super::row::Row;
use crate::execute::resources;

pub(super) const GROUPS: &[&[Row]] = &[ROWS];

/// To nuke a resource is to offer its memory for reuse, and to lock it is to forbid that.
const ROWS: &[Row] = &[
    Row::sub(0x9B, 0x64, "resource.loadScript")
        .pops(&["script"])
        .means("Advises reading a script ahead of need.")
        .runs(resources::ignore_advice),
    Row::sub(0x9B, 0x65, "resource.loadSound")
        .pops(&["sound"])
        .means("Advises reading a sound ahead of need.")
        .runs(resources::ignore_advice),
    Row::sub(0x9B, 0x66, "resource.loadCostume")
        .pops(&["costume"])
        .means("Advises reading a costume ahead of need.")
        .runs(resources::ignore_advice),
    Row::sub(0x9B, 0x67, "resource.loadRoom")
        .pops(&["room"])
        .means("Advises reading a room ahead of need.")
        .runs(resources::ignore_advice),
    Row::sub(0x9B, 0x68, "resource.nukeScript")
        .pops(&["script"])
        .means("Advises that a script may be dropped from memory first.")
        .runs(resources::ignore_advice),
    Row::sub(0x9B, 0x69, "resource.nukeSound")
        .pops(&["sound"])
        .means("Advises that a sound may be dropped from memory first.")
        .runs(resources::ignore_advice),
    Row::sub(0x9B, 0x6A, "resource.nukeCostume")
        .pops(&["costume"])
        .means("Advises that a costume may be dropped from memory first.")
        .runs(resources::ignore_advice),
    Row::sub(0x9B, 0x6B, "resource.nukeRoom")
        .pops(&["room"])
        .means("Advises that a room may be dropped from memory first.")
        .runs(resources::ignore_advice),
    Row::sub(0x9B, 0x6C, "resource.lockScript")
        .pops(&["script"])
        .means("Advises keeping a script in memory.")
        .runs(resources::ignore_advice),
    Row::sub(0x9B, 0x6D, "resource.lockSound")
        .pops(&["sound"])
        .means("Advises keeping a sound in memory.")
        .runs(resources::ignore_advice),
    Row::sub(0x9B, 0x6E, "resource.lockCostume")
        .pops(&["costume"])
        .means("Advises keeping a costume in memory.")
        .runs(resources::ignore_advice),
    Row::sub(0x9B, 0x6F, "resource.lockRoom")
        .pops(&["room"])
        .means("Advises keeping a room in memory.")
        .runs(resources::ignore_advice),
    Row::sub(0x9B, 0x70, "resource.unlockScript")
        .pops(&["script"])
        .means("Withdraws the advice to keep a script.")
        .runs(resources::ignore_advice),
    Row::sub(0x9B, 0x71, "resource.unlockSound")
        .pops(&["sound"])
        .means("Withdraws the advice to keep a sound.")
        .runs(resources::ignore_advice),
    Row::sub(0x9B, 0x72, "resource.unlockCostume")
        .pops(&["costume"])
        .means("Withdraws the advice to keep a costume.")
        .runs(resources::ignore_advice),
    Row::sub(0x9B, 0x73, "resource.unlockRoom")
        .pops(&["room"])
        .means("Withdraws the advice to keep a room.")
        .runs(resources::ignore_advice),
    Row::sub(0x9B, 0x74, "resource.clearHeap")
        .means("Advises dropping all that is not locked.")
        .runs(resources::clear_heap),
    Row::sub(0x9B, 0x75, "resource.loadCharset")
        .pops(&["charset"])
        .means("Reads a font, and its colours with it.")
        .runs(resources::load_charset),
    Row::sub(0x9B, 0x76, "resource.nukeCharset")
        .pops(&["charset"])
        .means("Advises dropping a font from memory.")
        .runs(resources::ignore_advice),
    Row::sub(0x9B, 0x77, "resource.loadObject")
        .pops(&["object", "room"])
        .means(
            "Brings an object of another room into this one, where it floats until the room is \
             left.",
        )
        .runs(resources::load_object),
];
