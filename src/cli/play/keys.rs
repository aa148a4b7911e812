//! Which keys belong to the window, and what the rest mean to the game.

use winit::keyboard::{Key, ModifiersState, NamedKey};

/// A key that has no character is 256 plus its PC scan code.
const SCAN_CODES: i32 = 256;

/// What a key does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Pause,
    QuickSave,
    QuickLoad,
    FastForward,
    FullScreen,
    Quit,
    /// It goes to the game, as this code.
    Game(i32),
}

pub fn meaning(key: &Key, modifiers: ModifiersState) -> Option<Meaning> {
    Some(match key {
        Key::Named(NamedKey::Space | NamedKey::Pause) => Meaning::Pause,
        Key::Named(NamedKey::F5) => Meaning::QuickSave,
        Key::Named(NamedKey::F9) => Meaning::QuickLoad,
        Key::Named(NamedKey::F11) => Meaning::FullScreen,
        Key::Named(NamedKey::Enter) if modifiers.alt_key() => Meaning::FullScreen,
        Key::Named(named) => Meaning::Game(named_code(*named)?),
        Key::Character(text) => match *text.as_bytes() {
            [b'f' | b'F'] if modifiers.control_key() => Meaning::FastForward,
            [b'q' | b'Q'] if modifiers.control_key() => Meaning::Quit,
            [letter] if modifiers.control_key() && letter.is_ascii_alphabetic() => {
                Meaning::Game((letter & 0x1F).into())
            }
            [character] if character.is_ascii_graphic() => Meaning::Game(character.into()),
            _ => return None,
        },
        _ => return None,
    })
}

fn named_code(key: NamedKey) -> Option<i32> {
    let scan_code = match key {
        NamedKey::Backspace => return Some(8),
        NamedKey::Tab => return Some(9),
        NamedKey::Enter => return Some(13),
        NamedKey::Escape => return Some(27),
        NamedKey::F1 => 59,
        NamedKey::F2 => 60,
        NamedKey::F3 => 61,
        NamedKey::F4 => 62,
        NamedKey::F6 => 64,
        NamedKey::F7 => 65,
        NamedKey::F8 => 66,
        NamedKey::Home => 71,
        NamedKey::ArrowUp => 72,
        NamedKey::PageUp => 73,
        NamedKey::ArrowLeft => 75,
        NamedKey::ArrowRight => 77,
        NamedKey::End => 79,
        NamedKey::ArrowDown => 80,
        NamedKey::PageDown => 81,
        NamedKey::Delete => 83,
        _ => return None,
    };
    Some(SCAN_CODES + scan_code)
}
