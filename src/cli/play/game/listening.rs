//! Carries a game's sound to the loudspeakers, at the volume that the player has chosen.

use vm_core::Session;

use crate::cli::play::sound::{FULL_VOLUME, Output};

/// How much one press of a key changes the volume.
const VOLUME_STEP: i8 = 10;

/// The sound of a game that is being played.
pub struct Listener {
    /// A game that makes no sound opens no device.
    output: Option<Output>,
    volume: u8,
    is_muted: bool,
}

impl Listener {
    pub fn new(output: Option<Output>, volume: u8, is_muted: bool) -> Self {
        let listener = Self {
            output,
            volume,
            is_muted,
        };
        listener.apply_volume();
        listener
    }

    /// Has the next frame's sound made, if it is `wanted` and there is a device to hear it on.
    pub(super) fn before_frame(&self, session: &mut dyn Session, wanted: bool) {
        let is_working = self.output.as_ref().is_some_and(Output::is_working);
        session.listen(wanted && is_working);
    }

    pub(super) fn after_frame(&self, session: &mut dyn Session) {
        if let Some(output) = &self.output {
            output.play(&session.take_sound());
        }
    }

    pub(super) fn set_paused(&self, is_paused: bool) {
        if let Some(output) = &self.output {
            output.set_paused(is_paused);
        }
    }

    /// Drops what has not been heard yet, since the game is no longer there.
    pub(super) fn clear(&self) {
        if let Some(output) = &self.output {
            output.clear();
        }
    }

    /// Waits until the last frame has been heard.
    pub fn finish(&self) {
        if let Some(output) = &self.output {
            output.finish();
        }
    }

    /// Turns the volume up or down by some steps, which also ends a mute, and gives it.
    pub fn turn(&mut self, steps: i8) -> u8 {
        self.volume = self
            .volume
            .saturating_add_signed(steps * VOLUME_STEP)
            .min(FULL_VOLUME);
        self.is_muted = false;
        self.apply_volume();
        self.volume
    }

    /// Switches the mute, and says whether it is on.
    pub fn toggle_mute(&mut self) -> bool {
        self.is_muted = !self.is_muted;
        self.apply_volume();
        self.is_muted
    }

    fn apply_volume(&self) {
        if let Some(output) = &self.output {
            output.set_volume(if self.is_muted { 0 } else { self.volume });
        }
    }
}
