//! Keeps a program's text from acting on a terminal or a page.

use std::borrow::Cow;
use std::fmt::Write;

/// Text with its control characters written as escapes, so that it stays on one line of a terminal
/// and in one cell of a TSV row.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.chars().any(is_active) {
        return text.into();
    }
    let mut safe = String::new();
    for c in text.chars() {
        if is_active(c) {
            safe.extend(c.escape_default())
        } else {
            safe.push(c)
        }
    }
    safe.into()
}

/// Controls, and the marks that break a line or reorder it.
pub(crate) fn is_active(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// Text that is safe between tags, or in a quoted attribute, of HTML or SVG.
pub fn markup(text: &str) -> String {
    let mut safe = String::new();
    for c in printable(text).chars() {
        match c {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            '\'' => safe.push_str("&#39;"),
            _ => safe.push(c),
        }
    }
    safe
}

/// Bytes as lower-case hex, with a separator between them.
pub fn hex(bytes: &[u8], separator: &str) -> String {
    let mut text = String::new();
    for byte in bytes {
        let gap = if text.is_empty() { "" } else { separator };
        write!(text, "{gap}{byte:02x}").ok();
    }
    text
}
