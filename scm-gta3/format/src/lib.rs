//! The SCM file format of GTA III, Vice City, San Andreas and the two Stories games. The compiler
//! writes it and the machine runs it. This crate is what they share, and it knows of neither.
//!
//! Read it in this order:
//!
//! 1. [`Game`] says how the five games differ, and [`commands`] which commands each one has.
//! 2. [`operand`] is an instruction as it is stored, and [`decode`] reads one from bytes.
//! 3. [`container`] is the file around the instructions.
//! 4. [`link`] goes the other way, from commands and labels to a file, and [`assembly`] reads
//!    a command from text.
//! 5. [`traverse`] finds the code in a file, and [`Executable`] is a file that is ready to run.
//!
//! ```
//! use scm_gta3_format::commands::Table;
//! use scm_gta3_format::{Game, decode};
//! use vm_core::Cursor;
//!
//! // Command 0001, the tag of an 8-bit integer, and 100.
//! let bytes = [0x01, 0x00, 0x04, 100];
//! let table = Table::of(Game::ViceCity);
//! let statement = decode::statement(table, &mut Cursor::new(&bytes, 0))?;
//! assert_eq!(statement.command.name, "WAIT");
//! assert_eq!(statement.operands[0].as_int(), Some(100));
//! # Ok::<(), vm_core::Fault>(())
//! ```

pub mod assembly;
pub mod commands;
pub mod container;
pub mod decode;
mod detect;
mod encode;
mod executable;
mod game;
pub mod limits;
pub mod link;
pub mod names;
pub mod operand;
mod tags;
pub mod traverse;

pub use executable::{CLEO_EXTENSIONS, Executable};
pub use game::Game;
