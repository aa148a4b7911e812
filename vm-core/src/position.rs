//! Where an instruction is.

use serde::{Deserialize, Serialize};

/// A piece of code: a script, a code entry or a whole image. Ids are small and dense, and the same
/// for every run of a program.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct CodeId(pub u32);

/// The place of one instruction.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Position {
    /// The piece of code.
    pub code: CodeId,
    /// The byte offset in that piece, which is also the offset that users see.
    pub offset: u32,
}
