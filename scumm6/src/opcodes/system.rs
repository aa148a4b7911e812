//! The rows for the game as a whole, and for the kernel functions.

use super::row::Row;
use crate::execute::{kernel, system};

pub(super) const GROUPS: &[&[Row]] = &[ROWS];

/// A kernel function is an engine call that has a number in place of an opcode.
const ROWS: &[Row] = &[
    Row::sub(0xAE, 0x9E, "system.restart")
        .means("Starts the game again from its boot script.")
        .runs(system::restart),
    Row::sub(0xAE, 0x9F, "system.pause")
        .means(
            "Waits for the player to press a key. That is the host's business, so it is only \
             counted.",
        )
        .runs(system::pause),
    Row::sub(0xAE, 0xA0, "system.quit")
        .means("Ends the game.")
        .runs(system::quit),
    Row::new(0xD0, "getDateTime")
        .means(
            "Stores the date and time in globals. A machine has no clock, so they are always the \
             same.",
        )
        .runs(system::get_date_time),
    Row::new(0xC8, "kernelGet")
        .pops(&["arguments..."])
        .pushes(&["result"])
        .means("Calls the engine function whose number is first in the list, for its result.")
        .runs(kernel::kernel_get),
    Row::new(0xC9, "kernelSet")
        .pops(&["arguments..."])
        .means("Calls the engine function whose number is first in the list, for its effect.")
        .runs(kernel::kernel_set),
    Row::new(0xBD, "dummy")
        .means("Does nothing.")
        .runs(system::dummy),
];
