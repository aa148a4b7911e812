//! What the mouse and the keyboard do: to the game, to the menu while that is open, and to the window.

use std::path::PathBuf;

use vm_core::{Button, Key};
use winit::dpi::PhysicalPosition;
use winit::event::{ElementState, KeyEvent, MouseButton, MouseScrollDelta};
use winit::event_loop::ActiveEventLoop;

use super::App;
use crate::cli::failure::Outcome;
use crate::cli::output::{note, printable_path};
use crate::cli::play::keys::{self, Binding};
use crate::cli::play::menu::{Choice, Menu};
use crate::cli::play::probe::{MENU_KEY, PAUSE_KEY};
use crate::cli::play::queue::Control;
use crate::cli::play::saves::Slot;
use crate::cli::play::viewport::Viewport;

impl App<'_, '_> {
    pub(super) fn mouse_moved(&mut self, position: PhysicalPosition<f64>) {
        let (Some(window), Some(picture)) = (self.window(), self.picture()) else {
            return;
        };

        let size = window.inner_size();
        let viewport = Viewport::within(size.width, size.height);
        let point = viewport.locate(position.x, position.y, &picture);
        self.mouse = Some(point);
        if self.menu.is_none() {
            self.game.move_mouse(point);
            self.request_redraw();
        }
    }

    pub(super) fn button_changed(&mut self, button: MouseButton, state: ElementState) {
        let control = match button {
            MouseButton::Left => Control::Button(Button::Left),
            MouseButton::Right => Control::Button(Button::Right),
            _ => return,
        };

        match (state, &mut self.menu) {
            (ElementState::Released, _) => self.game.input.release(control),
            (ElementState::Pressed, None) => self.game.press(control),
            (ElementState::Pressed, Some(menu)) => {
                let choice = self.mouse.and_then(|at| menu.click(at));
                self.carry_out(choice);
            }
        }
    }

    pub(super) fn wheel_turned(&mut self, delta: MouseScrollDelta) {
        let upwards = match delta {
            MouseScrollDelta::LineDelta(_, lines) => lines.into(),
            MouseScrollDelta::PixelDelta(pixels) => pixels.y,
        };
        if upwards != 0.0 {
            self.menu_key(if upwards > 0.0 { Key::Up } else { Key::Down });
        }
    }

    pub(super) fn key_changed(&mut self, event_loop: &ActiveEventLoop, event: &KeyEvent) {
        if !event.repeat
            && let Some(key) = self.keys_down.remove(&event.physical_key)
        {
            self.game.input.release(Control::Key(key));
        }
        let binding = keys::binding(&event.logical_key, event.physical_key, self.modifiers);
        let Some(binding) = binding.filter(|_| event.state.is_pressed()) else {
            return;
        };
        if event.repeat && !self.may_repeat(binding) {
            return;
        }

        let is_in_menu = self.menu.is_some();
        match binding {
            Binding::Menu | Binding::Game(MENU_KEY) if is_in_menu => self.close_menu(),
            Binding::Game(key) if is_in_menu => self.menu_key(key),
            Binding::Space if is_in_menu => self.menu_key(PAUSE_KEY),
            Binding::Pause if is_in_menu => {}

            Binding::Menu => self.open_menu(),
            Binding::Game(MENU_KEY) if self.game.is_paused() => self.open_menu(),
            Binding::Game(key) => self.game_key(event, key),
            Binding::Space if self.game.takes_space() => self.game_key(event, PAUSE_KEY),
            Binding::Space | Binding::Pause => self.game.set_paused(!self.game.is_paused()),

            Binding::QuickSave(number) => self.carry_out(Some(Choice::Save(Slot::Quick(number)))),
            Binding::QuickLoad(number) => self.carry_out(Some(Choice::Load(Slot::Quick(number)))),
            Binding::FastForward => self.game.toggle_fast_forward(),
            Binding::Volume(steps) => {
                let volume = self.game.sound.turn(steps);
                self.show_notice(format!("volume {volume}"));
            }
            Binding::Mute => {
                let is_muted = self.game.sound.toggle_mute();
                self.show_notice(if is_muted { "muted" } else { "sound on" });
            }
            Binding::Subtitles => {
                let are_shown = !self.game.shows_subtitles();
                self.game.set_subtitles(are_shown);
                self.show_notice(if are_shown {
                    "subtitles on"
                } else {
                    "subtitles off"
                });
            }
            Binding::FullScreen => self.toggle_full_screen(),
            Binding::Quit => event_loop.exit(),
        }
    }

    /// Whether a key that is held down acts again and again. One that answers a question must not.
    fn may_repeat(&self, binding: Binding) -> bool {
        match binding {
            Binding::Volume(_) => true,
            Binding::Game(Key::Up | Key::Down | Key::Backspace) => self.menu.is_some(),
            _ => false,
        }
    }

    fn game_key(&mut self, event: &KeyEvent, key: Key) {
        self.keys_down.insert(event.physical_key, key);
        self.game.press(Control::Key(key));
    }

    fn menu_key(&mut self, key: Key) {
        let choice = self.menu.as_mut().and_then(|menu| menu.key(key));
        self.carry_out(choice);
    }

    pub(super) fn open_menu(&mut self) {
        self.was_paused = self.game.is_paused();
        self.game.set_paused(true);
        self.game.input.release_all();
        self.menu = Some(Menu::new(self.game.saves.entries()));
    }

    fn close_menu(&mut self) {
        if self.menu.take().is_some() {
            self.game.set_paused(self.was_paused);
        }
    }

    /// Does what the player has chosen, in the menu or by a quick key.
    fn carry_out(&mut self, choice: Option<Choice>) {
        self.request_redraw();
        match choice {
            None => {}
            Some(Choice::Close) => self.close_menu(),
            Some(Choice::Save(slot)) => {
                let outcome = self.game.save(&slot);
                if self.announce(outcome, "saved") {
                    self.close_menu();
                }
            }
            Some(Choice::Load(slot)) => {
                let outcome = self.game.load(&slot);
                if self.announce(outcome, "loaded") {
                    self.close_menu();
                }
            }
            Some(Choice::Delete(slot)) => {
                let outcome = self.game.saves.delete(&slot);
                if self.announce(outcome, "deleted") {
                    self.menu = Some(Menu::new(self.game.saves.entries()));
                }
            }
        }
    }

    /// Says what was done to a file, or why not, and gives whether it was. The game goes on either way.
    fn announce(&mut self, outcome: Outcome<PathBuf>, done: &str) -> bool {
        match &outcome {
            Ok(path) => {
                note(format!("{done} {}", printable_path(path)));
                self.show_notice(done);
            }
            Err(failure) => {
                failure.report();
                self.show_notice(format!("not {done}"));
                if let Some(menu) = &mut self.menu {
                    menu.message = Some("That failed. The terminal says why.");
                }
            }
        }
        outcome.is_ok()
    }
}
