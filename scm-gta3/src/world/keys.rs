//! The numbers by which scripts know keys. CLEO's IS_KEY_PRESSED asks Windows, so they are
//! Windows's *virtual-key codes*.

use vm_core::Key;

/// The code of F1. The other function keys follow it.
const F1: i32 = 0x70;

/// A key's code. Punctuation has none here, since its codes depend on the keyboard's layout.
pub(crate) fn key_code(key: Key) -> Option<i32> {
    Some(match key {
        Key::Character(c) if c.is_ascii_alphanumeric() || c == ' ' => c.to_ascii_uppercase() as i32,
        Key::Function(number @ 1..=24) => F1 + i32::from(number - 1),
        Key::Backspace => 0x08,
        Key::Tab => 0x09,
        Key::Enter => 0x0D,
        Key::Shift => 0x10,
        Key::Control => 0x11,
        Key::Alt => 0x12,
        Key::Escape => 0x1B,
        Key::PageUp => 0x21,
        Key::PageDown => 0x22,
        Key::End => 0x23,
        Key::Home => 0x24,
        Key::Left => 0x25,
        Key::Up => 0x26,
        Key::Right => 0x27,
        Key::Down => 0x28,
        Key::Insert => 0x2D,
        Key::Delete => 0x2E,
        _ => return None,
    })
}
