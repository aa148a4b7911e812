//! The rows for music and sound effects.

use super::row::Row;
use crate::execute::sound;

pub(super) const GROUPS: &[&[Row]] = &[ROWS];

/// A sound and a piece of music are the same kind of resource.
const ROWS: &[Row] = &[
    Row::new(0x74, "startSound")
        .pops(&["sound"])
        .means("Queues a sound to start at the end of the frame.")
        .runs(sound::start_sound),
    Row::new(0x75, "stopSound")
        .pops(&["sound"])
        .means("Stops a sound.")
        .runs(sound::stop_sound),
    Row::new(0x76, "startMusic")
        .pops(&["sound"])
        .means("Queues a piece of music, as `startSound` does.")
        .runs(sound::start_sound),
    Row::new(0x69, "stopMusic")
        .means("Stops all music, effects and speech.")
        .runs(sound::stop_music),
    Row::new(0x98, "isSoundRunning")
        .pops(&["sound"])
        .pushes(&["result"])
        .means("Gives 0 unless a sound is playing or queued.")
        .runs(sound::is_sound_running),
    Row::new(0xAC, "soundKludge")
        .pops(&["command..."])
        .means("Queues a command for iMUSE, the music system. The command -1 runs the queue now.")
        .runs(sound::sound_kludge),
];
