//! The computer's loudspeakers. Nothing here knows what kind of game is playing.
//!
//! The game puts each frame's samples in a `buffer`, and a `device` takes them out on a thread of its
//! own. So the game never waits for the device, even one that hangs.

mod buffer;
#[cfg_attr(any(windows, target_os = "macos"), path = "cpal.rs")]
#[cfg_attr(not(any(windows, target_os = "macos")), path = "pulse.rs")]
mod device;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use vm_core::audio::Sample;

use self::buffer::Buffer;
use crate::cli::output::note;
use crate::cli::signals::HeldSignals;

/// The volume at which samples are played as they are.
pub const FULL_VOLUME: u8 = 100;
/// How long a device may do nothing before it counts as hung.
const PATIENCE: Duration = Duration::from_secs(4);
/// How often a device that has gone is looked for again.
const RETRY: Duration = Duration::from_secs(2);
/// The longest that the last frame's sound is waited for.
const LONGEST_ENDING: Duration = Duration::from_secs(1);
/// About how much sound a device holds itself.
const DEVICE_LATENCY: Duration = Duration::from_millis(80);

/// What the game's thread and the device's share.
struct Shared {
    buffer: Mutex<Buffer>,
    /// Whether the device has failed, and has not been found again.
    is_lost: AtomicBool,
    /// Whether it has ever worked.
    has_worked: AtomicBool,
}

impl Shared {
    fn buffer(&self) -> MutexGuard<'_, Buffer> {
        self.buffer.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The device says this when it is ready for samples.
    fn note_ready(&self) {
        self.has_worked.store(true, Relaxed);
        self.is_lost.store(false, Relaxed);
    }
}

/// The way out for a game's sound.
pub struct Output {
    shared: Arc<Shared>,
}

impl Output {
    /// Starts to look for the system's device, and returns at once.
    pub fn open() -> Self {
        let shared = Arc::new(Shared {
            buffer: Mutex::new(Buffer::new()),
            is_lost: AtomicBool::new(false),
            has_worked: AtomicBool::new(false),
        });

        // The thread must not take a Ctrl-C that a write has put off.
        let _held = HeldSignals::new();
        let for_device = Arc::clone(&shared);
        if let Err(error) = thread::Builder::new().spawn(move || keep_playing(&for_device)) {
            shared.is_lost.store(true, Relaxed);
            report(&error.to_string());
        }
        Self { shared }
    }

    /// Whether it is worth making samples.
    pub fn is_working(&self) -> bool {
        !self.shared.is_lost.load(Relaxed)
    }

    pub fn play(&self, samples: &[Sample]) {
        self.shared.buffer().push(samples);
    }

    /// Drops what has not been heard yet.
    pub fn clear(&self) {
        self.shared.buffer().clear();
    }

    pub fn set_paused(&self, is_paused: bool) {
        self.shared.buffer().set_paused(is_paused);
    }

    /// Sets the volume, out of [`FULL_VOLUME`]. It is squared, so that equal steps sound about equal.
    pub fn set_volume(&self, volume: u8) {
        let share = f32::from(volume) / f32::from(FULL_VOLUME);
        self.shared.buffer().set_gain(share * share);
    }

    /// Waits until what is left has been heard.
    pub fn finish(&self) {
        let began = Instant::now();
        while self.is_working() && began.elapsed() < LONGEST_ENDING {
            let is_done = self.shared.buffer().waiting() == 0;
            thread::sleep(DEVICE_LATENCY);
            if is_done {
                break;
            }
        }
    }
}

/// Feeds the device for as long as the program runs. One that has worked may come back, as when a
/// server is restarted, so it is tried again without another word.
fn keep_playing(shared: &Arc<Shared>) {
    let Err(why) = device::play(shared);
    shared.is_lost.store(true, Relaxed);
    report(&why);

    while shared.has_worked.load(Relaxed) {
        thread::sleep(RETRY);
        shared.buffer().clear();
        let Err(_) = device::play(shared);
        shared.is_lost.store(true, Relaxed);
    }
}

fn report(why: &str) {
    let why = vm_core::printable(why);
    note(format!("no sound: {why}; the game plays on without it"));
}
