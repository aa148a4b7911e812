//! Which keys belong to the window, and which go to the game.

use vm_core::Key;
use winit::keyboard::{Key as WindowKey, ModifiersState, NamedKey};

/// What a key does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binding {
    Pause,
    QuickSave,
    QuickLoad,
    FastForward,
    FullScreen,
    Quit,
    /// It goes to the game, whose machine has a code of its own for it.
    Game(Key),
}

pub fn binding(key: &WindowKey, modifiers: ModifiersState) -> Option<Binding> {
    match key {
        WindowKey::Named(named) => named_binding(*named, modifiers),
        WindowKey::Character(text) => Some(character_binding(text.parse().ok()?, modifiers)),
        _ => None,
    }
}

fn named_binding(key: NamedKey, modifiers: ModifiersState) -> Option<Binding> {
    match key {
        NamedKey::Space | NamedKey::Pause => Some(Binding::Pause),
        NamedKey::F5 => Some(Binding::QuickSave),
        NamedKey::F9 => Some(Binding::QuickLoad),
        NamedKey::F11 => Some(Binding::FullScreen),
        NamedKey::Enter if modifiers.alt_key() => Some(Binding::FullScreen),
        _ => game_key(key).map(Binding::Game),
    }
}

fn character_binding(character: char, modifiers: ModifiersState) -> Binding {
    if !modifiers.control_key() || !character.is_ascii_alphabetic() {
        return Binding::Game(Key::Character(character));
    }

    match character.to_ascii_lowercase() {
        'f' => Binding::FastForward,
        'q' => Binding::Quit,
        letter => Binding::Game(Key::ControlLetter(letter)),
    }
}

fn game_key(key: NamedKey) -> Option<Key> {
    Some(match key {
        NamedKey::Backspace => Key::Backspace,
        NamedKey::Tab => Key::Tab,
        NamedKey::Enter => Key::Enter,
        NamedKey::Escape => Key::Escape,
        NamedKey::F1 => Key::Function(1),
        NamedKey::F2 => Key::Function(2),
        NamedKey::F3 => Key::Function(3),
        NamedKey::F4 => Key::Function(4),
        NamedKey::F6 => Key::Function(6),
        NamedKey::F7 => Key::Function(7),
        NamedKey::F8 => Key::Function(8),
        NamedKey::ArrowLeft => Key::Left,
        NamedKey::ArrowRight => Key::Right,
        NamedKey::ArrowUp => Key::Up,
        NamedKey::ArrowDown => Key::Down,
        NamedKey::Home => Key::Home,
        NamedKey::End => Key::End,
        NamedKey::PageUp => Key::PageUp,
        NamedKey::PageDown => Key::PageDown,
        NamedKey::Delete => Key::Delete,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use vm_core::Options;

    use super::*;

    /// Recordings hold these codes, and SCUMM's scripts test for them: ASCII, or 256 plus the PC's
    /// scan code for a key that has no character.
    #[test]
    fn a_key_reaches_scumm_as_the_code_that_recordings_hold() {
        let plain = ModifiersState::empty();
        let keys = [
            (WindowKey::Named(NamedKey::Escape), plain, 27),
            (WindowKey::Named(NamedKey::Enter), plain, 13),
            (WindowKey::Named(NamedKey::F1), plain, 256 + 59),
            (WindowKey::Named(NamedKey::ArrowUp), plain, 256 + 72),
            (WindowKey::Named(NamedKey::Delete), plain, 256 + 83),
            (WindowKey::Character(".".into()), plain, 46),
            (WindowKey::Character("A".into()), ModifiersState::SHIFT, 65),
            (WindowKey::Character("C".into()), ModifiersState::CONTROL, 3),
        ];

        for name in ["scumm5", "scumm6"] {
            let program = crate::machine(name).unwrap().wrap(&[], None).unwrap();
            let session = program.start(&Options::default());
            for (pressed, modifiers, code) in &keys {
                let Some(Binding::Game(key)) = binding(pressed, *modifiers) else {
                    panic!("{pressed:?} does not go to the game");
                };
                assert_eq!(session.key_code(key), Some(*code), "{key} on {name}");
            }
        }
    }
}
