//! The engine's limits. Passing one halts the machine, or is an error in a source. What is only too
//! much to draw is left out and counted instead.

/// Script slots. Slot 0 is never handed out.
pub(crate) const SLOTS: usize = 80;
/// Locals of one script.
pub const LOCALS: usize = 21;
/// Arguments that one instruction may pass. Those past [`LOCALS`] are dropped.
pub const ARGUMENTS: usize = 25;
/// Scripts started inside one another.
pub(crate) const NESTING: usize = 15;
/// Cutscenes inside one another.
pub(crate) const CUTSCENES: usize = 4;
/// Sentences that wait for the sentence script.
pub(crate) const SENTENCES: usize = 6;
/// Pieces of engine work that wait for scripts to yield.
pub(crate) const PENDING: usize = 256;
/// Script numbers from here up belong to the current room.
pub const FIRST_LOCAL_SCRIPT: i32 = 200;
/// Slots for scaling actors by their depth in a room.
pub(crate) const SCALE_SLOTS: usize = 20;
/// Objects that have been given a new name.
pub(crate) const NEW_NAMES: usize = 150;
/// Strings that a game can keep.
pub(crate) const STRINGS: usize = 4096;
/// Sound commands queued in one frame.
pub(crate) const SOUND_QUEUE: usize = 256;
/// Objects that can wait to be drawn in one frame. More are left out, and counted.
pub(crate) const QUEUED_OBJECTS: usize = 200;
/// Blast objects in one frame.
pub(crate) const BLAST_OBJECTS: usize = 200;
/// The most effects that one frame plays. A game needs two. More are left out, and counted.
pub(crate) const TRANSITIONS: u8 = 16;
/// The longest that a message may grow. The original's buffers hold 512 bytes.
pub(crate) const MESSAGE_BYTES: usize = 4096;
/// The most quotations in one message, counting those within others.
pub(crate) const QUOTATIONS: usize = 256;
/// Rows of an object's image, and rows or columns of a blast object or a cursor. A larger one is
/// not drawn.
pub(crate) const IMAGE_SIZE: usize = 1024;
/// Source files that include one another.
pub(crate) const INCLUDE_DEPTH: usize = 16;
/// Bytes that a source may take in from other files.
pub(crate) const COPIED_BYTES: usize = 1 << 30;
/// Blocks inside one another in a source. An `else if` is no deeper than its `if`.
pub(crate) const BLOCK_NESTING: usize = 256;
/// Expressions inside one another in a source. A row of `+` and `-`, or of `&&`, counts as one.
pub(crate) const EXPRESSION_NESTING: usize = 256;
/// Locals that one v5 statement may borrow, from the last one down, for parts of its expressions.
pub(crate) const SCRATCH_LOCALS: usize = 8;
/// Quarter notes in a piece of music that a source makes. A jump names its beat in 16 bits.
pub(crate) const SCORE_BEATS: usize = 65_000;
/// Notes, bars and other events in such a piece, with its repeats written out.
pub(crate) const SCORE_EVENTS: usize = 200_000;
/// Samples in an effect that a source makes from a WAV file. Its length is stored in 24 bits.
pub(crate) const EFFECT_SAMPLES: usize = 16_000_000;
