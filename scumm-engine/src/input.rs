//! The mouse and the keyboard. A frame acts on at most one click or key, and what it means is up to the
//! game's input script.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, Input, fault};

use crate::Engine;
use crate::geometry::{Point, SCREEN_HEIGHT, SCREEN_WIDTH, STRIP};
use crate::variables::system;
use crate::verbs::VerbSlot;

const TAB: u16 = 9;
const ENTER: u16 = 13;
const ESCAPE: u16 = 27;
const SPACE: u16 = b' ' as u16;
const FULL_STOP: u16 = b'.' as u16;
/// Key codes are ASCII, or 256 plus a PC scan code.
const KEY_CODES: u16 = 512;
/// What the keypad's 0 to 9 send.
const KEYPAD: [u16; 10] = [b'0' as u16, 335, 336, 337, 331, 332, 333, 327, 328, 329];

/// The input script's first argument.
const VERB_AREA: i32 = 1;
const SCENE_AREA: i32 = 2;
const KEYBOARD: i32 = 4;
/// Its third.
const LEFT_BUTTON: i32 = 1;
const RIGHT_BUTTON: i32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
enum Action {
    Click(i32),
    Key(u16),
}

/// A change to the cursor or to whether input is taken. Both are counts, so that cutscenes can nest.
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
    fn apply(self, count: &mut i8) {
        *count = match self {
            Switch::On => 1,
            Switch::Off => 0,
            Switch::SoftOn => count.wrapping_add(1),
            Switch::SoftOff => count.wrapping_sub(1),
        };
    }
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
    /// What has come since the last frame: the left and right buttons, and the latest key.
    clicked: [bool; 2],
    key: Option<u16>,
    buttons_held: [bool; 2],
    keys_held: BTreeSet<u16>,
    /// What this frame acts on.
    action: Option<Action>,
    /// Whether this frame has stopped for a transition.
    waited: bool,
    /// Whether it then dropped what came meanwhile, which is the input that follows the frame.
    deaf: bool,
}

impl Controls {
    pub(crate) fn new() -> Self {
        Controls {
            mouse: Point::new(104, 56),
            ..Controls::default()
        }
    }

    /// Takes an action of the player's. Besides the usual ones there are `press`, `release`, `rpress`
    /// and `rrelease`, for holding a button.
    pub fn accept(&mut self, input: &Input) -> Result<(), Fault> {
        let key_code = |code: i32| {
            let known = u16::try_from(code)
                .ok()
                .filter(|code| (1..KEY_CODES).contains(code));
            known.ok_or_else(|| {
                fault!(
                    "there is no key {code}: codes run from 1 to {}",
                    KEY_CODES - 1
                )
            })
        };
        if let Input::Move(x, y) | Input::Click(x, y) | Input::RightClick(x, y) = *input {
            self.mouse = Point::new(x.clamp(0, SCREEN_WIDTH - 1), y.clamp(0, SCREEN_HEIGHT - 1));
        }
        match input {
            Input::Move(..) | Input::Shot => {}
            Input::Click(..) => self.clicked[0] = true,
            Input::RightClick(..) => self.clicked[1] = true,
            Input::Key(code) => self.key = Some(key_code(*code)?),
            Input::Down(code) => {
                self.key = Some(key_code(*code)?);
                self.keys_held.extend(self.key);
            }
            Input::Up(code) => drop(self.keys_held.remove(&key_code(*code)?)),
            other => match other.to_string().as_str() {
                "press" => (self.clicked[0], self.buttons_held[0]) = (true, true),
                "rpress" => (self.clicked[1], self.buttons_held[1]) = (true, true),
                "release" => self.buttons_held[0] = false,
                "rrelease" => self.buttons_held[1] = false,
                words => return Err(fault!("a SCUMM game has no action `{words}`")),
            },
        }
        Ok(())
    }

    /// Whether a key is down.
    pub fn is_held(&self, code: i32) -> bool {
        u16::try_from(code).is_ok_and(|code| self.keys_held.contains(&code))
    }

    pub(crate) fn note_wait(&mut self) {
        self.waited = true;
    }

    /// Takes from a loaded game what scripts set. Where the player's hands are stays as it is.
    pub(crate) fn adopt(&mut self, loaded: &Controls) {
        (self.cursor, self.enabled) = (loaded.cursor, loaded.enabled);
    }
}

impl Engine {
    /// Shows or hides the cursor.
    pub fn switch_cursor(&mut self, switch: Switch) {
        switch.apply(&mut self.input.cursor);
        self.hover_verb(VerbSlot::default());
        self.publish_input_state();
    }

    /// Lets clicks and keys through to the scripts, or stops them.
    pub fn switch_user_input(&mut self, switch: Switch) {
        switch.apply(&mut self.input.enabled);
        self.publish_input_state();
    }

    /// Copies both counts to their globals, as every cursor instruction does.
    pub fn publish_input_state(&mut self) {
        self.vars[system::CURSOR_STATE] = self.input.cursor.into();
        self.vars[system::USER_INPUT] = self.input.enabled.into();
    }

    /// Forgets clicks and keys that have not been acted on.
    pub(crate) fn clear_clicks(&mut self) {
        self.input.action = None;
        self.input.deaf = self.input.waited;
    }

    /// Sets the mouse's globals, and chooses this frame's action.
    pub(crate) fn read_input(&mut self) {
        self.publish_mouse();
        let input = &mut self.input;
        let (clicked, key) = (std::mem::take(&mut input.clicked), input.key.take());
        input.waited = false;
        self.input.action = match (clicked, key) {
            _ if std::mem::take(&mut input.deaf) => None,
            ([true, true], _) => self.interpret_key(ESCAPE),
            ([true, _], _) => Some(Action::Click(LEFT_BUTTON)),
            ([_, true], _) => Some(Action::Click(RIGHT_BUTTON)),
            (_, key) => key.and_then(|key| self.interpret_key(key)),
        };
    }

    fn publish_mouse(&mut self) {
        let (Point { x, y }, rows) = (self.input.mouse, self.screen.room_rows());
        (self.vars[system::MOUSE_X], self.vars[system::MOUSE_Y]) = (x, y);
        self.vars[system::ROOM_MOUSE_X] = x + self.camera.first_strip * STRIP;
        self.vars[system::ROOM_MOUSE_Y] = if rows.contains(&y) {
            y - rows.start
        } else {
            -1
        };
        if let Some((left, right)) = self.traits().buttons_held {
            [self.vars[left], self.vars[right]] = self.input.buttons_held.map(i32::from);
        }
    }

    /// Acts on the keys that belong to the engine, and gives what is left for the scripts.
    fn interpret_key(&mut self, key: u16) -> Option<Action> {
        let enabled = |global| self.vars[global] != 0;
        match key {
            // Pausing is the host's business.
            SPACE if enabled(system::PAUSE_KEY) => None,
            FULL_STOP if enabled(system::NEXT_LINE_KEY) => {
                self.skip_line();
                None
            }
            ESCAPE if enabled(system::SKIP_KEY) => {
                self.skip_cutscene();
                Some(Action::Key(self.vars[system::SKIP_KEY] as u16))
            }
            ENTER if self.input.cursor > 0 => Some(Action::Click(LEFT_BUTTON)),
            TAB if self.input.cursor > 0 => Some(Action::Click(RIGHT_BUTTON)),
            _ => Some(Action::Key(key)),
        }
    }

    /// Hands this frame's action to the input script, with the verb that it chose if it chose one.
    pub(crate) fn run_input_script(&mut self) -> Result<(), Fault> {
        let arguments = match self.input.action.filter(|_| self.input.enabled > 0) {
            None => return Ok(()),
            Some(Action::Key(key)) => self.key_arguments(key),
            Some(Action::Click(button)) if self.traits().clicks_bypass_verbs => {
                [SCENE_AREA, 0, button]
            }
            Some(Action::Click(button)) => match self.verb_at(self.input.mouse) {
                Some(slot) => [VERB_AREA, self.verbs[slot].id.into(), button],
                None if self.screen.room_rows().contains(&self.input.mouse.y) => {
                    [SCENE_AREA, 0, button]
                }
                None => [VERB_AREA, 0, button],
            },
        };
        self.run_hook(system::INPUT_SCRIPT, &arguments)
    }

    fn key_arguments(&self, key: u16) -> [i32; 3] {
        let mut verbs = self.verbs.slots().map(|slot| &self.verbs[slot]);
        if let Some(verb) = verbs.find(|verb| verb.is_active() && u16::from(verb.key) == key) {
            return [VERB_AREA, verb.id.into(), LEFT_BUTTON];
        }
        let on_keypad = KEYPAD
            .get(usize::from(key.wrapping_sub(b'0'.into())))
            .filter(|_| self.traits().digits_are_keypad);
        [KEYBOARD, (*on_keypad.unwrap_or(&key)).into(), LEFT_BUTTON]
    }
}
