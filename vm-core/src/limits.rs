//! The limits that hold for every machine.

/// The instructions that one frame may run before it counts as a runaway, unless set otherwise.
pub const STEPS_PER_FRAME: u64 = 10_000_000;

/// The seconds that `run` and `play` give one frame, unless `--max-steps` or `--trace` is passed.
pub const SECONDS_PER_FRAME: u32 = 10;

/// The events that one frame may report.
pub(crate) const EVENTS_PER_FRAME: usize = 200_000;

/// The bytes of text that one frame's events may hold.
pub(crate) const EVENT_BYTES_PER_FRAME: usize = 32 << 20;

/// The size of any one file that is read.
pub const FILE_BYTES: u64 = 1 << 30;

/// The size of a text file.
pub const TEXT_BYTES: usize = 64 << 20;

/// The size of a save file.
pub const SAVE_BYTES: usize = 512 << 20;

/// The errors that are reported from one source.
pub const ERRORS: usize = 20;

/// The decoded instructions that are kept. Past this they are dropped, and decoded again as needed.
pub(crate) const CACHED_INSTRUCTIONS: usize = 1 << 20;

/// The frames that one debugger command may run before it pauses, unless set otherwise.
pub const FRAMES_PER_COMMAND: u32 = 20_000;

/// The lines of output that one debugger command shows: the last, if there are more.
pub(crate) const EVENTS_PER_COMMAND: usize = 200_000;

/// The changed variables that one stop of the debugger lists.
pub const CHANGES: usize = 64;

/// The elements, at all depths together, that the debugger gives of one variable.
pub const ELEMENTS: usize = 1000;

/// How deep a lifted expression may be. The instructions of a deeper one stay as assembly.
pub const EXPRESSION_DEPTH: usize = 200;

/// How deep the decompiler nests statements. An `else if` is no deeper than its `if`. Below this,
/// jumps stay as they are.
pub const NESTING: usize = 64;

/// The tests that the decompiler joins into one condition. More make an `if` inside an `if`.
pub(crate) const JOINED_TESTS: usize = 32;

/// How many of the jumps back to one place the decompiler tries as the end of a loop.
pub(crate) const LATCHES_TRIED: usize = 16;
