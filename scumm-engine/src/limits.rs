//! The engine's limits. Passing one halts the machine.

/// Script slots. Slot 0 is never handed out.
pub const SLOTS: usize = 80;
/// Locals of one script.
pub const LOCALS: usize = 21;
/// Arguments that one instruction may pass. Those past [`LOCALS`] are dropped.
pub const ARGUMENTS: usize = 25;
/// Scripts started inside one another.
pub const NESTING: usize = 15;
/// Cutscenes inside one another.
pub const CUTSCENES: usize = 4;
/// Sentences that wait for the sentence script.
pub const SENTENCES: usize = 6;
/// Pieces of engine work that wait for scripts to yield.
pub const PENDING: usize = 256;
/// Script numbers from here up belong to the current room.
pub const FIRST_LOCAL_SCRIPT: i32 = 200;
/// Slots for scaling actors by their depth in a room.
pub const SCALE_SLOTS: usize = 20;
/// Objects that have been given a new name.
pub const NEW_NAMES: usize = 150;
/// Strings that a game can keep.
pub const STRINGS: usize = 4096;
/// Sound commands queued in one frame.
pub const SOUND_QUEUE: usize = 256;
