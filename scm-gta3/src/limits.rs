//! The limits of the running machine. The file format and the compiler each have their own.

/// Scripts running at once. The games allow 128 or 96.
pub const SCRIPTS: usize = 65_536;
/// CLEO_CALLs pending in one script.
pub const FUNCTION_DEPTH: usize = 1024;
/// CLEO_CALLs pending in one script, times the scripts that are running.
pub const PENDING_FUNCTIONS: usize = 1 << 17;
/// CLEO's shared variables.
pub const SHARED_VARIABLES: usize = 1024;
/// Characters that one formatting command may produce.
pub const FORMATTED_TEXT: usize = 1024;
/// Times that the decompiler compiles its own text. A program that needs more stays as assembly.
pub const PROOF_ROUNDS: usize = 16;
