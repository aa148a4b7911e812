//! The mouse and the keyboard. A frame acts on at most one click or key, and what it means is up to
//! the game's input script.

use std::collections::BTreeSet;
use std::mem;

use serde::{Deserialize, Serialize};
use vm_core::{Button, Fault, Input, Key, fault};

use crate::geometry::{Point, SCREEN_HEIGHT, SCREEN_WIDTH};

/// A key's code is its ASCII character, or 256 plus its PC scan code if it has none.
pub(crate) mod key {
    pub(super) const BACKSPACE: u16 = 8;
    pub(crate) const TAB: u16 = 9;
    pub(crate) const ENTER: u16 = 13;
    pub(crate) const ESCAPE: u16 = 27;
    pub(crate) const SPACE: u16 = b' ' as u16;
    pub(crate) const FULL_STOP: u16 = b'.' as u16;

    const SCAN_CODES: u16 = 256;
    /// F1 to F10 follow one another from here.
    pub(super) const F1: u16 = SCAN_CODES + 59;
    pub(super) const HOME: u16 = SCAN_CODES + 71;
    pub(super) const UP: u16 = SCAN_CODES + 72;
    pub(super) const PAGE_UP: u16 = SCAN_CODES + 73;
    pub(super) const LEFT: u16 = SCAN_CODES + 75;
    pub(super) const KEYPAD_CENTER: u16 = SCAN_CODES + 76;
    pub(super) const RIGHT: u16 = SCAN_CODES + 77;
    pub(super) const END: u16 = SCAN_CODES + 79;
    pub(super) const DOWN: u16 = SCAN_CODES + 80;
    pub(super) const PAGE_DOWN: u16 = SCAN_CODES + 81;
    pub(super) const INSERT: u16 = SCAN_CODES + 82;
    pub(super) const DELETE: u16 = SCAN_CODES + 83;

    /// The greatest code.
    pub(super) const LAST: u16 = 511;
}

/// With Control held, a letter keeps only these bits of its code.
const CONTROL_BITS: u16 = 0x1F;
/// Where the mouse is until the player moves it.
const FIRST_MOUSE: Point = Point::new(104, 56);

/// The numbers by which the input script knows the buttons.
pub(crate) const LEFT_BUTTON: i32 = 1;
pub(crate) const RIGHT_BUTTON: i32 = 2;

/// The one thing that the player does in a frame.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Action {
    /// A click of [`LEFT_BUTTON`] or [`RIGHT_BUTTON`].
    Click(i32),
    Key(u16),
}

/// A change to the cursor or to whether input is taken. Both are counts, so that cutscenes can
/// nest.
#[derive(Clone, Copy, Debug)]
pub enum Switch {
    /// Set the count to 1.
    On,
    /// Set it to 0.
    Off,
    /// Add 1.
    SoftOn,
    /// Take 1 away.
    SoftOff,
}

impl Switch {
    pub(crate) fn apply(self, count: &mut i8) {
        *count = match self {
            Switch::On => 1,
            Switch::Off => 0,
            Switch::SoftOn => count.wrapping_add(1),
            Switch::SoftOff => count.wrapping_sub(1),
        };
    }
}

/// A yes or a no for each button of the mouse.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Buttons {
    pub(crate) left: bool,
    pub(crate) right: bool,
}

/// The state of the mouse and the keyboard.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Controls {
    /// Where the mouse is on the screen.
    pub(crate) mouse: Point,
    /// The cursor shows while this is above zero.
    pub(crate) cursor: i8,
    /// Clicks and keys reach the scripts while this is above zero.
    pub(crate) enabled: i8,
    /// The buttons that have been clicked since the last frame.
    clicked: Buttons,
    /// The latest key that has been pressed since the last frame.
    key: Option<u16>,
    pub(crate) buttons_held: Buttons,
    keys_held: BTreeSet<u16>,
    /// What this frame acts on.
    pub(crate) action: Option<Action>,
    /// Whether this frame has stopped for a transition.
    waited: bool,
    /// Whether the input that follows this frame is to be dropped. In the original it would have
    /// come during the transition, and been cleared after it.
    discard_next: bool,
}

impl Controls {
    pub(crate) fn new() -> Self {
        Controls {
            mouse: FIRST_MOUSE,
            ..Controls::default()
        }
    }

    /// Takes an action of the player's. A button can also be held and let go by the words `press`,
    /// `release`, `rpress` and `rrelease`.
    pub fn accept(&mut self, input: &Input) -> Result<(), Fault> {
        match *input {
            Input::Shot => {}
            Input::Move(x, y) => self.move_mouse(x, y),
            Input::Click(x, y) => {
                self.move_mouse(x, y);
                self.clicked.left = true;
            }
            Input::RightClick(x, y) => {
                self.move_mouse(x, y);
                self.clicked.right = true;
            }
            Input::Key(code) => self.key = Some(checked_key(code)?),
            Input::Down(code) => {
                let key = checked_key(code)?;
                self.key = Some(key);
                self.keys_held.insert(key);
            }
            Input::Up(code) => {
                self.keys_held.remove(&checked_key(code)?);
            }
            Input::ButtonDown(Button::Left) => self.press_left(),
            Input::ButtonDown(Button::Right) => self.press_right(),
            Input::ButtonUp(Button::Left) => self.buttons_held.left = false,
            Input::ButtonUp(Button::Right) => self.buttons_held.right = false,
            _ => self.accept_words(&input.to_string())?,
        }
        Ok(())
    }

    fn accept_words(&mut self, words: &str) -> Result<(), Fault> {
        match words {
            "press" => self.press_left(),
            "rpress" => self.press_right(),
            "release" => self.buttons_held.left = false,
            "rrelease" => self.buttons_held.right = false,
            _ => return Err(fault!("a SCUMM game has no action `{words}`")),
        }
        Ok(())
    }

    fn press_left(&mut self) {
        self.clicked.left = true;
        self.buttons_held.left = true;
    }

    fn press_right(&mut self) {
        self.clicked.right = true;
        self.buttons_held.right = true;
    }

    fn move_mouse(&mut self, x: i32, y: i32) {
        self.mouse = Point::new(x.clamp(0, SCREEN_WIDTH - 1), y.clamp(0, SCREEN_HEIGHT - 1));
    }

    /// Whether a key is down.
    pub fn is_held(&self, code: i32) -> bool {
        u16::try_from(code).is_ok_and(|code| self.keys_held.contains(&code))
    }

    /// Whether the cursor shows.
    pub(crate) fn has_cursor(&self) -> bool {
        self.cursor > 0
    }

    /// Chooses one action from all that has come since the last frame, and forgets the rest. A
    /// click outranks a key, and both buttons together are the Escape key.
    pub(crate) fn take_action(&mut self) -> Option<Action> {
        let clicked = mem::take(&mut self.clicked);
        let key = self.key.take();
        self.waited = false;

        if mem::take(&mut self.discard_next) {
            return None;
        }
        match (clicked.left, clicked.right) {
            (true, true) => Some(Action::Key(key::ESCAPE)),
            (true, false) => Some(Action::Click(LEFT_BUTTON)),
            (false, true) => Some(Action::Click(RIGHT_BUTTON)),
            (false, false) => key.map(Action::Key),
        }
    }

    /// Notes that time has passed, in which the player may have clicked.
    pub(crate) fn note_wait(&mut self) {
        self.waited = true;
    }

    /// Forgets clicks and keys that have not been acted on.
    pub(crate) fn clear_clicks(&mut self) {
        self.action = None;
        self.discard_next = self.waited;
    }

    /// Takes from a loaded game what its scripts set. The mouse and the keys stay as the player
    /// has them.
    pub(crate) fn take_switches_of(&mut self, loaded: &Controls) {
        self.cursor = loaded.cursor;
        self.enabled = loaded.enabled;
    }
}

/// The code by which SCUMM scripts know a key, if they can hear of it at all.
pub fn key_code(key: Key) -> Option<i32> {
    let code = match key {
        Key::Character(character @ ' '..='~') => character as u16,
        Key::ControlLetter(letter) if letter.is_ascii_alphabetic() => letter as u16 & CONTROL_BITS,
        Key::Function(number @ 1..=10) => key::F1 + u16::from(number - 1),
        Key::Backspace => key::BACKSPACE,
        Key::Tab => key::TAB,
        Key::Enter => key::ENTER,
        Key::Escape => key::ESCAPE,
        Key::Left => key::LEFT,
        Key::Right => key::RIGHT,
        Key::Up => key::UP,
        Key::Down => key::DOWN,
        Key::Home => key::HOME,
        Key::End => key::END,
        Key::PageUp => key::PAGE_UP,
        Key::PageDown => key::PAGE_DOWN,
        Key::Insert => key::INSERT,
        Key::Delete => key::DELETE,
        _ => return None,
    };
    Some(code.into())
}

fn checked_key(code: i32) -> Result<u16, Fault> {
    match u16::try_from(code) {
        Ok(code @ 1..=key::LAST) => Ok(code),
        _ => Err(fault!(
            "there is no key {code}: codes run from 1 to {}",
            key::LAST
        )),
    }
}

/// What the keypad sends for a digit while Num Lock is off. Any other key is itself.
pub(crate) fn on_keypad(code: u16) -> u16 {
    match u8::try_from(code) {
        Ok(b'1') => key::END,
        Ok(b'2') => key::DOWN,
        Ok(b'3') => key::PAGE_DOWN,
        Ok(b'4') => key::LEFT,
        Ok(b'5') => key::KEYPAD_CENTER,
        Ok(b'6') => key::RIGHT,
        Ok(b'7') => key::HOME,
        Ok(b'8') => key::UP,
        Ok(b'9') => key::PAGE_UP,
        _ => code,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_are_ascii_or_256_plus_a_scan_code() {
        let expected = [
            (Key::Character('a'), Some(97)),
            (Key::Character(' '), Some(32)),
            (Key::ControlLetter('c'), Some(3)),
            (Key::Escape, Some(27)),
            (Key::Function(1), Some(315)),
            (Key::Function(8), Some(322)),
            (Key::Up, Some(328)),
            (Key::Delete, Some(339)),
            (Key::Function(11), None),
            (Key::Character('é'), None),
            (Key::Shift, None),
        ];
        for (key, code) in expected {
            assert_eq!(key_code(key), code, "{key:?}");
        }
    }

    #[test]
    fn a_button_is_held_and_let_go_by_an_event_or_by_a_word() {
        let word = |word: &str| Input::Other(vec![word.to_owned()]);
        let ways = [
            (
                Input::ButtonDown(Button::Left),
                Input::ButtonUp(Button::Left),
                LEFT_BUTTON,
            ),
            (
                Input::ButtonDown(Button::Right),
                Input::ButtonUp(Button::Right),
                RIGHT_BUTTON,
            ),
            (word("press"), word("release"), LEFT_BUTTON),
            (word("rpress"), word("rrelease"), RIGHT_BUTTON),
        ];
        for (down, up, button) in ways {
            let mut controls = Controls::new();
            controls.accept(&down).unwrap();
            assert_eq!(controls.take_action(), Some(Action::Click(button)));
            assert_eq!(controls.buttons_held.left, button == LEFT_BUTTON);
            assert_eq!(controls.buttons_held.right, button == RIGHT_BUTTON);

            controls.accept(&up).unwrap();
            assert_eq!(controls.take_action(), None);
            assert!(!controls.buttons_held.left && !controls.buttons_held.right);
        }
    }
}
