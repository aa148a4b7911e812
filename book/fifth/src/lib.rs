//! Tally, a fifth machine: one accumulator, 256 cells of memory, and instructions of two bytes.
//!
//! It is built in steps, with a file for each. Read them in this order:
//!
//! 1. `machine` runs, halts and is traced.
//! 2. `describe` gives names, and with them the debugger.
//! 3. `save` lets a run be saved and loaded.
//! 4. `fuse` lets the faster dispatch strategies in.
//! 5. `load` and `main` give it the command line, and `text` an assembler.

// ANCHOR: modules
mod describe;
mod fuse;
mod load;
mod machine;
mod save;
mod text;

pub use self::load::LOADER;
pub use self::machine::Tally;
// ANCHOR_END: modules
