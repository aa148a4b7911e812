//! The rows for music and sound effects.

use super::row::Field::{Byte, List, Out};
use super::row::Row;
use crate::execute::sound;

/// A sound and a piece of music are the same kind of resource.
pub(super) const ROWS: &[Row] = &[
    Row::new(0x1C, "startSound")
        .operands(&[Byte("sound")])
        .means("Queues a sound to start at the end of the frame.")
        .runs(sound::start_sound),
    Row::new(0x3C, "stopSound")
        .operands(&[Byte("sound")])
        .means("Stops a sound.")
        .runs(sound::stop_sound),
    Row::new(0x02, "startMusic")
        .operands(&[Byte("sound")])
        .means("Queues a piece of music to start at the end of the frame.")
        .runs(sound::start_music),
    Row::new(0x20, "stopMusic")
        .means("Stops every sound.")
        .runs(sound::stop_music),
    Row::new(0x7C, "isSoundRunning")
        .operands(&[Out("result"), Byte("sound")])
        .means("Gives 1 if the sound is queued or playing, and 0 if not.")
        .runs(sound::is_sound_running),
    Row::new(0x4C, "soundKludge")
        .operands(&[List("argument")])
        .means("Queues a command for iMUSE, the music system; -1 runs the queue now.")
        .runs(sound::sound_kludge),
];
