//! A SCUMM game on a canvas.

use serde_json::json;
use vm_core::source::Diagnostic;
use vm_core::{Input, Key, Options, Pause, Program, Session};
use vmzoo::{Choice, Sample};
use wasm_bindgen::prelude::*;

use crate::folder::{Folder, problem};
use crate::threads::threads;

/// A game that is being played.
#[wasm_bindgen]
pub struct Game {
    program: Box<dyn Program>,
    session: Box<dyn Session>,
}

#[wasm_bindgen]
impl Game {
    /// Starts a built-in sample.
    pub fn sample(name: &str) -> Result<Game, String> {
        let choice = Choice::default();
        let sample = Sample::find(name, &choice).map_err(problem)?;
        Self::start(sample.open(&choice).map_err(problem)?)
    }

    /// Starts the game that a folder holds.
    pub fn open(folder: &Folder) -> Result<Game, String> {
        Self::start(folder.open(None, &Choice::default())?)
    }

    fn start(program: Box<dyn Program>) -> Result<Game, String> {
        let session = program.start(&Options::default());
        if session.view().screen(false).is_none() {
            let machine = program.machine();
            let why = format!("{machine} runs without a screen; this page plays SCUMM games");
            return Err(problem(Diagnostic::new("your files", why)));
        }
        Ok(Self { program, session })
    }

    /// Runs a frame, and gives the seconds until the next. Nothing, once the game has ended.
    pub fn frame(&mut self) -> Option<f64> {
        match self.session.run(u64::MAX, None) {
            Pause::BetweenFrames => Some(self.session.view().frame_seconds()),
            _ => None,
        }
    }

    /// The mouse has moved.
    pub fn move_mouse(&mut self, x: i32, y: i32) {
        self.send(Input::Move(x, y));
    }

    /// The left button was clicked.
    pub fn click(&mut self, x: i32, y: i32) {
        self.send(Input::Click(x, y));
    }

    /// The right button was clicked.
    pub fn right_click(&mut self, x: i32, y: i32) {
        self.send(Input::RightClick(x, y));
    }

    /// A key was pressed, by the name that a `KeyboardEvent` gives it. Says whether the game took
    /// it. Tab and the function keys are left to the browser.
    pub fn key(&mut self, name: &str) -> bool {
        let key = match (name, name.parse()) {
            ("Escape", _) => Key::Escape,
            ("Backspace", _) => Key::Backspace,
            (_, Ok(character)) => Key::Character(character),
            (_, Err(_)) => return false,
        };
        self.send(Input::KeyTap(key))
    }

    /// Says whether the machine accepted the action.
    fn send(&mut self, action: Input) -> bool {
        self.session.input(&action).is_ok()
    }

    /// The screen and its cursor: red, green, blue and alpha for each of 320 by 200 pixels.
    pub fn pixels(&self) -> Vec<u8> {
        let Some(picture) = self.session.view().screen(true) else {
            return Vec::new();
        };

        let mut pixels = Vec::new();
        for [red, green, blue] in picture.colours() {
            pixels.extend([red, green, blue, u8::MAX]);
        }
        pixels
    }

    /// Gives a `GameState`, with the events since the last call.
    pub fn state(&mut self) -> String {
        let events = self.session.take_events();
        let lines: Vec<_> = events.iter().map(|event| event.what.to_string()).collect();

        let state = json!({
            "frame": self.session.frame(),
            "events": lines,
            "threads": threads(&*self.session, &*self.program),
            "halt": self.session.halt().map(ToString::to_string),
        });
        state.to_string()
    }
}
