//! Turns the player's one action of a frame into a run of the game's input script.

use vm_core::{Fault, Input, fault};

use super::Engine;
use crate::geometry::{Point, STRIP};
use crate::input::{self, Action, LEFT_BUTTON, RIGHT_BUTTON, Switch, key};
use crate::variables::system;
use crate::verbs::VerbSlot;

/// What scripts read as the mouse's y in the room while it is above or below the room.
const OUTSIDE_ROOM: i32 = -1;

/// Where the input script is told that an action came from.
#[derive(Clone, Copy)]
enum Source {
    Verbs = 1,
    Scene = 2,
    Keyboard = 4,
}

/// What the input script is told.
struct Event {
    source: Source,
    /// The verb or the key, or 0.
    code: i32,
    button: i32,
}

impl Engine {
    /// Takes an action of the host's: a click or a key, `subtitles on` or `off`, or `file NAME HEX`.
    pub fn accept(&mut self, input: &Input) -> Result<(), Fault> {
        let Input::Other(words) = input else {
            return self.input.accept(input);
        };

        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        match words[..] {
            ["subtitles", "on"] => self.hides_subtitles = false,
            ["subtitles", "off"] => self.hides_subtitles = true,
            ["subtitles", ..] => return Err(fault!("`subtitles` takes `on` or `off`")),
            ["file", name] => self.game_saves.put(name, "")?,
            ["file", name, hex] => self.game_saves.put(name, hex)?,
            _ => self.input.accept(input)?,
        }
        Ok(())
    }

    /// Shows or hides the cursor.
    pub fn switch_cursor(&mut self, switch: Switch) {
        switch.apply(&mut self.input.cursor);
        self.hover_verb(VerbSlot::NONE);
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

    /// Sets the mouse's globals, and chooses this frame's action.
    pub(super) fn read_input(&mut self) {
        self.publish_mouse();
        self.input.action = match self.input.take_action() {
            Some(Action::Key(key)) => self.interpret_key(key),
            other => other,
        };
    }

    fn publish_mouse(&mut self) {
        let Point { x, y } = self.input.mouse;
        self.vars[system::MOUSE_X] = x;
        self.vars[system::MOUSE_Y] = y;

        let rows = self.screen.room_rows();
        self.vars[system::ROOM_MOUSE_X] = x + self.camera.first_strip * STRIP;
        self.vars[system::ROOM_MOUSE_Y] = if rows.contains(&y) {
            y - rows.start
        } else {
            OUTSIDE_ROOM
        };

        if let Some(globals) = self.release().buttons_held {
            self.vars[globals.left] = self.input.buttons_held.left.into();
            self.vars[globals.right] = self.input.buttons_held.right.into();
        }
    }

    /// Acts on the keys that belong to the engine, and gives what is left for the scripts.
    fn interpret_key(&mut self, code: u16) -> Option<Action> {
        let is_enabled = |global| self.vars[global] != 0;
        match code {
            // Pausing is the host's business.
            key::SPACE if is_enabled(system::PAUSE_KEY) => None,
            key::FULL_STOP if is_enabled(system::NEXT_LINE_KEY) => {
                self.skip_line();
                None
            }
            key::ESCAPE if is_enabled(system::SKIP_KEY) => {
                self.skip_cutscene();
                Some(Action::Key(self.vars[system::SKIP_KEY] as u16))
            }
            key::ENTER if self.input.has_cursor() => Some(Action::Click(LEFT_BUTTON)),
            key::TAB if self.input.has_cursor() => Some(Action::Click(RIGHT_BUTTON)),
            _ => Some(Action::Key(code)),
        }
    }

    /// Hands this frame's action to the input script, with the verb that it chose if it chose one.
    pub(super) fn run_input_script(&mut self) -> Result<(), Fault> {
        if self.input.enabled <= 0 {
            return Ok(());
        }
        let event = match self.input.action {
            None => return Ok(()),
            Some(Action::Key(key)) => self.key_event(key),
            Some(Action::Click(button)) => self.click_event(button),
        };
        self.run_hook(
            system::INPUT_SCRIPT,
            &[event.source as i32, event.code, event.button],
        )
    }

    fn key_event(&self, key: u16) -> Event {
        let button = LEFT_BUTTON;
        if let Some(verb) = self.verbs.with_key(key) {
            return Event {
                source: Source::Verbs,
                code: verb.id.into(),
                button,
            };
        }
        let key = if self.release().digits_are_keypad {
            input::on_keypad(key)
        } else {
            key
        };
        Event {
            source: Source::Keyboard,
            code: key.into(),
            button,
        }
    }

    fn click_event(&self, button: i32) -> Event {
        let mouse = self.input.mouse;
        let event = |source, code| Event {
            source,
            code,
            button,
        };
        if self.release().clicks_bypass_verbs {
            event(Source::Scene, 0)
        } else if let Some(slot) = self.verbs.at(mouse) {
            event(Source::Verbs, self.verbs[slot].id.into())
        } else if self.screen.room_rows().contains(&mouse.y) {
            event(Source::Scene, 0)
        } else {
            event(Source::Verbs, 0)
        }
    }
}
