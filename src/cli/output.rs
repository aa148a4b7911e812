//! What the subcommands print: results go to stdout, and all else to stderr.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;

/// Tells the user something that is not a result. A closed stderr is no reason to stop.
pub fn note(text: impl Display) {
    writeln!(anstream::stderr(), "{text}").ok();
}

/// A path as text that is safe to print on a terminal.
pub fn printable_path(path: &Path) -> String {
    vm_core::printable(&path.display().to_string()).into_owned()
}

/// Writes JSON. It lets some control characters through that a terminal would obey, so those are
/// escaped too.
pub fn write_json(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    let text = serde_json::to_string(value)?;
    for piece in text.split_inclusive(char::is_control) {
        let plain = piece.trim_end_matches(char::is_control);
        out.write_all(plain.as_bytes())?;
        if let Some(control) = piece[plain.len()..].chars().next() {
            write!(out, "\\u{:04x}", u32::from(control))?;
        }
    }
    Ok(())
}

/// The same, as a line of its own.
pub fn write_json_line(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    write_json(out, value)?;
    writeln!(out)
}
