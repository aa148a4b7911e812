//! The limits of the compiler. Those of the files that it writes are in `scm_gta3_format::limits`.

/// Cases of one San Andreas SWITCH.
pub const SWITCH_CASES: usize = 75;
/// IF, WHILE, REPEAT and SWITCH inside one another.
pub const NESTING: usize = 200;
/// Source files in one program.
pub const SOURCE_FILES: usize = 4096;
/// Words, operators and lines of GTA3script in one program, together.
pub const SOURCE_TOKENS: usize = 1 << 22;
