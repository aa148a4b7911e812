//! The file around the code. A `main.scm` is a header, a main block and missions, one after
//! another:
//!
//! ```text
//! | GOTO globals | GOTO models | GOTO missions | main code | mission 0 | mission 1 | ...
//! |<--------------------- the main block ----------------->|
//! ```
//!
//! The game keeps the main block in memory, and loads one mission at a time. A CLEO script, which
//! is how mods are shipped, is a single block of code with no header.

mod header;
mod image;
mod parse;

pub(crate) use header::STORIES_PREFIX;
pub use header::{Header, MODEL_NAME_BYTES, SEGMENT_OPENING, Sizes};
pub(crate) use image::has_trailer;
pub use image::{Form, Image, MAIN, mission_block, mission_number};
pub(crate) use parse::Damage;
pub use parse::{ParsedHeader, origin};
