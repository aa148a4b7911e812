//! The limits of the language and of a comparison. Each machine's own are in its back end.

/// Bytes in one source file.
pub const SOURCE_BYTES: usize = 1 << 20;
/// Constants, globals, procedures and scripts together.
pub const DECLARATIONS: usize = 2000;
/// Locals of one procedure or script, parameters included.
pub const LOCALS: usize = 200;
/// Elements of one array.
pub const ELEMENTS: usize = 32_000;
/// Blocks and brackets inside one another.
pub const NESTING: usize = 48;
/// Operators in one statement.
pub const OPERATORS: usize = 100;
/// Values in one `print`.
pub const PRINTED_VALUES: usize = 12;
/// Characters of text in one `print`.
pub const PRINTED_TEXT: usize = 120;

/// The frames that a comparison runs: ten minutes of the game's time.
pub const FRAMES: u32 = 18_000;
/// The instructions that a comparison runs on one machine, and the steps that the evaluator takes.
pub const STEPS: u64 = 30_000_000;
/// The lines of output that a comparison reads from one machine.
pub const OUTPUT_LINES: usize = 10_000;
/// Calls and operators that the evaluator has under way at once.
pub const EVALUATOR_DEPTH: usize = 500;
/// Scripts that the evaluator has under way at once.
pub const EVALUATOR_SCRIPTS: usize = 10_000;
