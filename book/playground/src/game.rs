//! A SCUMM game on a canvas.

use serde_json::json;
use vm_core::source::Diagnostic;
use vm_core::{Input, Options, Pause, Program, Session};
use vmzoo::{Choice, Sample};
use wasm_bindgen::prelude::*;

use crate::{Folder, problem, threads};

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
        let program = Sample::find(name, &choice)
            .map_err(Into::into)
            .and_then(|sample| sample.open(&choice));
        Self::start(program.map_err(|error| problem(&error))?)
    }

    /// Starts the game that a folder holds.
    pub fn open(folder: &Folder) -> Result<Game, String> {
        Self::start(folder.open(None, &Choice::default())?)
    }

    fn start(program: Box<dyn Program>) -> Result<Game, String> {
        let session = program.start(&Options::default());
        if session.view().picture(false).is_none() {
            let why = format!(
                "{} runs without a screen; this page plays SCUMM games",
                program.machine()
            );
            return Err(problem(&Diagnostic::new("your files", why).into()));
        }
        Ok(Self { program, session })
    }

    /// Runs a frame, and gives the seconds until the next. Nothing, once the game has ended.
    pub fn frame(&mut self) -> Option<f64> {
        (self.session.run(u64::MAX, None) == Pause::BetweenFrames)
            .then(|| self.session.view().pace())
    }

    /// The mouse has moved. `button` is 1 for a left click, 2 for a right click and 0 for neither.
    pub fn mouse(&mut self, x: i32, y: i32, button: u8) {
        let action = [Input::Move, Input::Click, Input::RightClick][usize::from(button.min(2))];
        self.session.input(&action(x, y)).ok();
    }

    /// A key was pressed.
    pub fn key(&mut self, code: i32) {
        self.session.input(&Input::Key(code)).ok();
    }

    /// The screen and its cursor: red, green, blue and alpha for each of 320 by 200 pixels.
    pub fn pixels(&self) -> Vec<u8> {
        let picture = self.session.view().picture(true);
        picture
            .iter()
            .flat_map(|picture| picture.colours())
            .flat_map(|[r, g, b]| [r, g, b, u8::MAX])
            .collect()
    }

    /// Gives a `GameState`, with the events since the last call.
    pub fn state(&mut self) -> String {
        let events: Vec<_> = self
            .session
            .take_events()
            .iter()
            .map(|event| event.what.to_string())
            .collect();
        json!({
            "frame": self.session.frame(),
            "events": events,
            "threads": threads(&*self.session, &*self.program),
            "halt": self.session.halt().map(ToString::to_string),
        })
        .to_string()
    }
}
