//! Plays through the system's default device on Windows and macOS, which calls for samples on a
//! thread of its own.

use std::convert::Infallible;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};

use super::{PATIENCE, Shared};

/// A level of 16 bits is divided by this, to lie between -1 and 1.
const FULL_SCALE: f32 = 32768.0;

/// Plays until something goes wrong, and says what.
pub fn play(shared: &Arc<Shared>) -> Result<Infallible, String> {
    let refused = |error: cpal::Error| format!("the sound device will not play ({error})");
    let device = cpal::default_host().default_output_device();
    let device = device.ok_or("there is no sound device")?;

    // Both systems mix in floats, at a rate that is theirs to choose.
    let config = device.default_output_config().map_err(refused)?.config();
    let (rate, channels) = (config.sample_rate, usize::from(config.channels).max(1));

    let has_called = Arc::new(AtomicBool::new(false));
    let fill = {
        let (shared, has_called) = (Arc::clone(shared), Arc::clone(&has_called));
        move |out: &mut [f32], _: &cpal::OutputCallbackInfo| {
            has_called.store(true, Relaxed);
            let mut buffer = shared.buffer();
            for instant in out.chunks_mut(channels) {
                spread(buffer.next(rate), instant);
            }
        }
    };

    // Many errors are only news. One that matters stops the calls, which is noticed below.
    let stream = device.build_output_stream(config, fill, |_| {}, Some(PATIENCE));
    let stream = stream.map_err(refused)?;
    stream.play().map_err(refused)?;
    shared.note_ready();

    loop {
        thread::sleep(PATIENCE);
        if !has_called.swap(false, Relaxed) {
            return Err("the sound device has stopped".into());
        }
    }
}

/// Gives each of a device's channels its level. The first two are the left and the right.
fn spread(sample: [i16; 2], channels: &mut [f32]) {
    let [left, right] = sample.map(|level| f32::from(level) / FULL_SCALE);
    channels.fill(0.0);
    match channels {
        [] => {}
        [only] => *only = (left + right) / 2.0,
        [first, second, ..] => (*first, *second) = (left, right),
    }
}
