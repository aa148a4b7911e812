//! Writes files whole or not at all, and never over someone's work.
//!
//! There is one way to a file. A subcommand asks the [`Guard`] for a [`Destination`], and only a
//! destination can be written. The `guard` refuses the files that this run reads or already writes,
//! and those that `recognise` takes for a program. `destination` does the writing. `built` is for
//! the many files of `build` and `disasm`, which have a stricter rule.

mod built;
mod destination;
mod guard;
mod recognise;

pub use self::built::{OutputFile, place_in, write_built, write_folder};
pub use self::destination::{Destination, is_device};
pub use self::guard::Guard;
