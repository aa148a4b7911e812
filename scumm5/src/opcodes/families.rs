//! The opcodes that only announce a sub-opcode. The sub-opcode names the instruction, so its row
//! has the handler.

use super::row::Field::{Choice, Ignored, Word};
use super::row::Row;
use super::{cursor, objects, resources, rooms, scripts, strings, system, verbs};

/// Each of these points to its table of sub-opcodes.
pub(super) const ROWS: &[Row] = &[
    Row::new(0x27, "stringOps")
        .operands(&[Choice(&strings::STRING_OPS)])
        .means("Works on a string."),
    Row::new(0xAE, "wait")
        .operands(&[Choice(&scripts::WAITS)])
        .means("Yields and tries again until something has finished."),
    Row::new(0x98, "systemOps")
        .operands(&[Choice(&system::SYSTEM_OPS)])
        .means("Restarts, pauses or quits."),
    Row::new(0x58, "override")
        .operands(&[Choice(&scripts::OVERRIDES)])
        .means("Marks what Escape skips."),
    Row::new(0x05, "drawObject")
        .operands(&[Word("object"), Choice(&objects::DRAW_OBJECT)])
        .means("Draws an object."),
    Row::new(0x33, "roomOps")
        .operands(&[Ignored(0xC0), Choice(&rooms::ROOM_OPS)])
        .means("Changes how the room is shown."),
    Row::new(0x30, "matrixOps")
        .operands(&[Ignored(0x80), Choice(&rooms::MATRIX_OPS)])
        .means("Changes the walk boxes."),
    Row::new(0x0C, "resourceRoutines")
        .operands(&[Ignored(0x80), Choice(&resources::RESOURCE_ROUTINES)])
        .means("Manages the memory that resources are loaded into."),
    Row::new(0x2C, "cursorCommand")
        .operands(&[Choice(&cursor::CURSOR_COMMANDS)])
        .means("Changes the cursor, input or font."),
    Row::new(0xAB, "saveRestoreVerbs")
        .operands(&[Choice(&verbs::SAVED_VERBS)])
        .means("Puts verbs aside, or brings them back."),
];
