//! Why a file cannot be loaded.

use thiserror::Error;
use vm_core::source::Diagnostic;

pub(crate) type Result<T> = std::result::Result<T, FormatError>;

/// What is wrong with a file.
#[derive(Debug, Error)]
#[non_exhaustive]
pub enum FormatError {
    /// Its bytecode is of another version.
    #[error("this game uses GameMaker bytecode version {0}; only version 16 runs here")]
    Version(u8),
    /// It has no bytecode.
    #[error("this game was compiled to native code (YYC), so it has no bytecode to run")]
    Native,
    /// It lacks the chunk with this tag.
    #[error("the {0} chunk is missing")]
    MissingChunk(&'static str),
    /// Some of its bytes make no sense.
    #[error("at offset {offset:#x}: {cause}")]
    Damaged {
        /// Where they are.
        offset: usize,
        /// What is wrong with them.
        cause: String,
    },
    /// Its parts can be read, but do not fit together.
    #[error("{0}")]
    Inconsistent(String),
}

impl FormatError {
    /// The error as a message about a file of this name.
    pub fn in_file(self, file: &str) -> Diagnostic {
        match self {
            FormatError::Damaged { offset, cause } => Diagnostic::at_byte(file, offset, cause),
            other => Diagnostic::new(file, other),
        }
    }
}
