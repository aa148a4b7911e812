//! What a game tells its programmer.

use vm_core::Outbox;

use super::parameters::Text;
use super::{Builtin, function};
use crate::error::{Result, fail};

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("show_debug_message", show_debug_message),
        function("show_error", show_error),
    ]
}

/// Prints a line.
fn show_debug_message(outbox: &mut Outbox, message: Text) {
    outbox.print(&*message);
}

/// Halts the game with a message.
fn show_error(message: Text) -> Result<()> {
    fail!("{message}")
}
