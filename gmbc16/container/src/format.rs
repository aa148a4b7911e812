//! The facts of the format.

/// The one version of the instruction set that is read and written.
pub const BYTECODE_VERSION: u8 = 16;
/// The low 27 bits of a reference: a chain link in the file, a row number once loaded.
pub const REFERENCE_MASK: u32 = (1 << 27) - 1;
