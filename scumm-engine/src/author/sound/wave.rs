//! Writes a WAV file as the body of an `SBL ` block: one channel of unsigned bytes, for a Sound
//! Blaster.

use hound::{SampleFormat, WavReader};
use vm_core::source::Diagnostic;

use super::{File, Result, chunk};
use crate::limits::EFFECT_SAMPLES;

/// The two rates that players take exactly, each with Creative Voice's code for it.
const LOW_RATE: (u32, u8) = (11_025, 0xA6);
const HIGH_RATE: (u32, u8) = (22_050, 0xD3);
/// What every game has in `AUhd`.
const HEADER: [u8; 3] = [0, 0, 0x80];
/// The kinds of Creative Voice block that are written, and the code for "not compressed".
const SAMPLES: u8 = 1;
const LAST_BLOCK: u8 = 0;
const PLAIN: u8 = 0;

pub(super) fn encode(file: &File) -> Result<Vec<u8>> {
    let refuse = |problem: String| Diagnostic::new(&file.name, problem);
    let (samples, old_rate) = read(&file.bytes).map_err(|error| match error {
        // The bytes are in memory, so the only way for a read to fail is to run out of them.
        hound::Error::IoError(_) => refuse("this WAV file is cut short".into()),
        _ => refuse(format!(
            "this is not a whole, uncompressed WAV file: {error}"
        )),
    })?;
    if samples.is_empty() || old_rate == 0 {
        return Err(refuse("there is no sound in this file".into()));
    }

    let (rate, code) = if old_rate <= LOW_RATE.0 {
        LOW_RATE
    } else {
        HIGH_RATE
    };
    let count = (samples.len() as u64 * u64::from(rate)).div_ceil(old_rate.into());
    if count > EFFECT_SAMPLES as u64 {
        return Err(refuse(format!(
            "a sampled effect has at most {EFFECT_SAMPLES} samples, and this would have {count}"
        )));
    }

    let mut body = vec![code, PLAIN];
    let step = f64::from(old_rate) / f64::from(rate);
    for index in 0..count {
        let sample = resample(&samples, index as f64 * step, step);
        body.push((128.0 + 128.0 * sample).round() as u8);
    }
    let size = &(body.len() as u32).to_le_bytes()[..3];
    let blocks = [&[SAMPLES], size, &body, &[LAST_BLOCK]].concat();
    Ok([chunk(b"AUhd", &HEADER), chunk(b"AUdt", &blocks)].concat())
}

/// A file's channels mixed into one, from -1 to 1, and their rate.
fn read(bytes: &[u8]) -> hound::Result<(Vec<f32>, u32)> {
    let reader = WavReader::new(bytes)?;
    let format = reader.spec();
    let mut samples = Vec::new();
    if format.sample_format == SampleFormat::Float {
        for sample in reader.into_samples::<f32>() {
            samples.push(sample?);
        }
    } else {
        let full_scale = 2f32.powi(i32::from(format.bits_per_sample) - 1);
        for sample in reader.into_samples::<i32>() {
            samples.push(sample? as f32 / full_scale);
        }
    }

    let channels = samples.chunks(format.channels.max(1).into());
    let mixed = channels.map(|all| all.iter().sum::<f32>() / all.len() as f32);
    Ok((mixed.collect(), format.sample_rate))
}

/// The mean of the samples over `width` from `start`, and over at least one. To take a mean damps
/// what is too high for a lower rate, and draws a line between neighbours for a higher one.
fn resample(samples: &[f32], start: f64, width: f64) -> f64 {
    let end = (start + width.max(1.0)).min(samples.len() as f64);
    let mut sum = 0.0;
    let covered = samples.iter().enumerate().take(end.ceil() as usize);
    for (index, &sample) in covered.skip(start as usize) {
        let share = end.min(index as f64 + 1.0) - start.max(index as f64);
        sum += f64::from(sample) * share;
    }
    sum / (end - start)
}
