//! The limits of v5's instructions. Passing one halts the machine, or is an error in a source.

/// Steps of one expression.
pub const EXPRESSION_TERMS: usize = 1024;
/// Expressions inside one another. No compiler writes even two, and nor does the text form.
pub const EXPRESSION_DEPTH: usize = 16;
/// Clauses of one `actorOps`, `verbOps` or `print`.
pub const CLAUSES: usize = 256;
/// Brackets inside one another in the text form.
pub const BRACKETS: usize = 64;
/// Frames of one `delayFrames`, which is a `breakHere` for each.
pub const FRAMES_DELAYED: usize = 255;
/// Bytes of a string that `string.new` makes. A longer one is cut to this, and counted.
pub const STRING_BYTES: usize = 65_535;
