//! The toolkit of loaders, assemblers and compilers: files without a file system, text in any
//! common encoding, a line scanner, labels, and errors that point at their place.

mod error;
mod files;
mod labels;
mod map;
mod scanner;
mod text;

pub use self::error::{Diagnostic, Error, Place, nearest};
pub use self::files::{Entry, File, Files, MemoryFiles, Source};
pub use self::labels::Labels;
pub use self::map::{SourceLine, SourceMap};
pub use self::scanner::{Scanner, collect_lines};
pub use self::text::{Span, TextFile};
