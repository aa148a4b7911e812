//! What each game's scripts can say: its commands, their parameters, and its named constants. There
//! are thousands of each, so they are kept as data, in the `tables` folder. Modders'
//! plug-ins add more, which `plug_ins` reads from the files that describe them.

mod command;
mod constants;
mod parameter;
mod plug_ins;
mod table;

pub use command::Command;
pub use constants::{Constants, enumeration};
pub use parameter::{Accepts, Kind, Parameter};
pub use table::{Table, games_with};

/// The advice that goes with every unknown command.
pub const PLUG_IN_HINT: &str = "if a plug-in adds it, pass --commands FILE";

/// What ANDOR's operand gains for a list of tests that is joined by OR.
pub const OR_LIST: i32 = 20;
