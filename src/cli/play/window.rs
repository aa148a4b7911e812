//! The window: it shows a game's pictures, and passes on the mouse and the keyboard.

use std::error::Error;
use std::num::NonZeroU32;
use std::panic;
use std::rc::Rc;
use std::time::{Duration, Instant};

use softbuffer::{Context, Surface};
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::{ElementState, KeyEvent, MouseButton, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use winit::keyboard::{ModifiersState, PhysicalKey};
use winit::window::{Fullscreen, Window, WindowId};

use super::game::Game;
use super::hands::Control;
use super::keys::{self, Meaning};
use super::viewport::Viewport;
use crate::cli::{Failure, Outcome, note};

/// The window at a scale of 1: the game's 320 columns, at 4:3.
const UNIT: (u32, u32) = (320, 240);
/// How long the title tells of a save or a load.
const NEWS_TIME: Duration = Duration::from_secs(2);

/// How the window opens.
pub struct Look {
    pub name: String,
    pub scale: u32,
    pub full_screen: bool,
}

struct App<'a, 'b> {
    game: &'a mut Game<'b>,
    look: Look,
    surface: Option<Surface<Rc<Window>, Rc<Window>>>,
    modifiers: ModifiersState,
    /// The code that each key sent when it went down: Shift may have changed by the time it comes up.
    keys_down: Vec<(PhysicalKey, i32)>,
    news: Option<(&'static str, Instant)>,
    title: String,
    outcome: Outcome,
}

/// Connects to the desktop.
pub fn connect() -> Outcome<EventLoop<()>> {
    // winit panics when one of the system's libraries is missing, and says which.
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let connection = panic::catch_unwind(EventLoop::new);
    panic::set_hook(hook);
    let cause = match connection {
        Ok(Ok(desktop)) => return Ok(desktop),
        Ok(Err(error)) => error
            .to_string()
            .rsplit(": ")
            .next()
            .unwrap_or_default()
            .to_owned(),
        Err(panic) => panic
            .downcast_ref::<&str>()
            .map(|&cause| cause.to_owned())
            .or(panic.downcast().ok().map(|cause| *cause))
            .unwrap_or_default(),
    };
    let advice = "`vmzoo run` plays without one, and its --screenshot shows the picture";
    Err(Failure::about(
        "play",
        format!(
            "there is no display to open a window on ({}); {advice}",
            cause.trim_end_matches('.')
        ),
    ))
}

/// Plays until the game ends or the window is closed.
pub fn play(desktop: EventLoop<()>, game: &mut Game, look: Look) -> Outcome {
    let (modifiers, keys_down, title) = Default::default();
    let mut app = App {
        game,
        look,
        surface: None,
        modifiers,
        keys_down,
        news: None,
        title,
        outcome: Ok(()),
    };
    desktop.run_app(&mut app).map_err(|error| broken(&error))?;
    app.outcome
}

fn broken(error: &dyn Error) -> Failure {
    Failure::about("play", format!("the window failed: {error}"))
}

impl ApplicationHandler for App<'_, '_> {
    fn resumed(&mut self, desktop: &ActiveEventLoop) {
        if self.surface.is_none() {
            let opened = self.open(desktop).map_err(|error| broken(&*error));
            self.stop_on_failure(desktop, opened);
        }
    }

    fn window_event(&mut self, desktop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => desktop.exit(),
            WindowEvent::RedrawRequested => {
                let drawn = self.draw().map_err(|error| broken(&*error));
                self.stop_on_failure(desktop, drawn);
            }
            WindowEvent::Resized(_) => self.redraw(),
            WindowEvent::Focused(false) => self.game.hands.let_go(),
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            WindowEvent::CursorMoved { position, .. } => self.mouse_moved(position.into()),
            WindowEvent::MouseInput {
                state,
                button: MouseButton::Left,
                ..
            } => self.switch(Control::LeftButton, state),
            WindowEvent::MouseInput {
                state,
                button: MouseButton::Right,
                ..
            } => self.switch(Control::RightButton, state),
            WindowEvent::KeyboardInput {
                event,
                is_synthetic: false,
                ..
            } if !event.repeat => self.key(desktop, &event),
            _ => {}
        }
    }

    fn about_to_wait(&mut self, desktop: &ActiveEventLoop) {
        if desktop.exiting() {
            return;
        }
        match self.game.catch_up() {
            Ok(true) => self.redraw(),
            outcome => self.stop_on_failure(desktop, outcome.map(drop)),
        }
        if self.game.is_over() {
            desktop.exit();
        }
        self.update_title();
        let wake = self.game.due().or(self.news.map(|(_, until)| until));
        desktop.set_control_flow(wake.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }
}

impl App<'_, '_> {
    fn window(&self) -> Option<&Window> {
        self.surface.as_ref().map(|surface| &**surface.window())
    }

    fn stop_on_failure(&mut self, desktop: &ActiveEventLoop, outcome: Outcome) {
        if outcome.is_err() {
            self.outcome = outcome;
            desktop.exit();
        }
    }

    fn open(&mut self, desktop: &ActiveEventLoop) -> Result<(), Box<dyn Error>> {
        let attributes = Window::default_attributes()
            .with_title("vmzoo")
            .with_inner_size(LogicalSize::new(
                UNIT.0 * self.look.scale,
                UNIT.1 * self.look.scale,
            ))
            .with_min_inner_size(LogicalSize::new(UNIT.0, UNIT.1))
            .with_fullscreen(
                self.look
                    .full_screen
                    .then_some(Fullscreen::Borderless(None)),
            );
        let window = Rc::new(desktop.create_window(attributes)?);
        self.surface = Some(Surface::new(&Context::new(window.clone())?, window)?);
        Ok(())
    }

    fn redraw(&self) {
        self.window().inspect(|window| window.request_redraw());
    }

    fn draw(&mut self) -> Result<(), Box<dyn Error>> {
        let (Some(surface), Some(picture)) = (&mut self.surface, self.game.picture()) else {
            return Ok(());
        };
        let size = surface.window().inner_size();
        let (Some(width), Some(height)) =
            (NonZeroU32::new(size.width), NonZeroU32::new(size.height))
        else {
            return Ok(());
        };
        surface.resize(width, height)?;
        let mut pixels = surface.buffer_mut()?;
        Viewport::within(size.width, size.height).draw(&picture, &mut pixels);
        Ok(pixels.present()?)
    }

    fn update_title(&mut self) {
        self.news.take_if(|(_, until)| *until <= Instant::now());
        let state = [
            (self.game.paused, "paused"),
            (self.game.fast, "fast-forward"),
        ]
        .into_iter();
        let notes = state
            .filter_map(|(on, word)| on.then_some(word))
            .chain(self.news.map(|(news, _)| news));
        let title = notes.fold(format!("vmzoo: {}", self.look.name), |title, note| {
            format!("{title} ({note})")
        });
        if let Some(window) = self.window().filter(|_| title != self.title) {
            window.set_title(&title);
            // The game draws its own cursor.
            window.set_cursor_visible(self.game.paused);
            self.title = title;
        }
    }

    fn mouse_moved(&mut self, position: (f64, f64)) {
        if let (Some(size), Some(picture)) =
            (self.window().map(Window::inner_size), self.game.picture())
        {
            self.game
                .point_at(Viewport::within(size.width, size.height).locate(position, &picture));
            self.redraw();
        }
    }

    fn switch(&mut self, control: Control, state: ElementState) {
        match state {
            ElementState::Pressed if self.game.paused => {}
            ElementState::Pressed => self.game.hands.press(control),
            ElementState::Released => self.game.hands.release(control),
        }
    }

    fn key(&mut self, desktop: &ActiveEventLoop, event: &KeyEvent) {
        for (_, code) in self
            .keys_down
            .extract_if(.., |(key, _)| *key == event.physical_key)
        {
            self.game.hands.release(Control::Key(code));
        }
        let Some(meaning) =
            keys::meaning(&event.logical_key, self.modifiers).filter(|_| event.state.is_pressed())
        else {
            return;
        };
        match meaning {
            Meaning::Game(code) => {
                self.keys_down.push((event.physical_key, code));
                self.switch(Control::Key(code), event.state);
            }
            Meaning::Pause => self.game.paused ^= true,
            Meaning::FastForward => self.game.fast ^= true,
            Meaning::QuickSave => self.attempt(Game::save, "saved", "not saved"),
            Meaning::QuickLoad => self.attempt(Game::load, "loaded", "not loaded"),
            Meaning::FullScreen => self.toggle_full_screen(),
            Meaning::Quit => desktop.exit(),
        }
    }

    fn toggle_full_screen(&self) {
        if let Some(window) = self.window() {
            window.set_fullscreen(
                window
                    .fullscreen()
                    .is_none()
                    .then_some(Fullscreen::Borderless(None)),
            );
        }
    }
}

impl<'b> App<'_, 'b> {
    /// Saves or loads. The game goes on whether or not that works.
    fn attempt(
        &mut self,
        action: fn(&mut Game<'b>) -> Outcome,
        done: &'static str,
        failed: &'static str,
    ) {
        let outcome = action(self.game);
        self.news = Some((
            if outcome.is_ok() { done } else { failed },
            Instant::now() + NEWS_TIME,
        ));
        match outcome {
            Ok(()) => note(format_args!("{done} {}", self.game.quick_save.display())),
            Err(failure) => drop(failure.report()),
        }
        self.redraw();
    }
}
