//! Listening to a run, and measuring what was heard.

use std::f32::consts::{PI, TAU};
use std::ops::Range;
use std::path::Path;

use vm_core::audio::{RATE, Sample};
use vm_core::{InputPlan, Session};

/// Two runs of the same music through different emulators of the chip are at least this alike.
pub const ALIKE: f32 = 0.85;

/// Spectra are taken of every fourth sample's mean, since notes lie below 5 kHz.
const THINNING: usize = 4;
const WINDOW: usize = 2048;
/// About a tenth of a second.
const HOP: usize = WINDOW / 2;
/// Five octaves up from 110 Hz.
const SEMITONES: usize = 60;
/// A band that is no stronger than this, out of 32,768, is as good as silent.
const QUIET: f32 = 2.0;

/// All that is heard from here to the end of a frame.
pub fn listen(session: &mut dyn Session, last_frame: u32, plan: &InputPlan) -> Vec<Sample> {
    assert!(session.listen(true), "the machine has no sound");
    let mut heard = Vec::new();
    while session.is_short_of(last_frame) {
        session.run_frame(plan, None);
        heard.extend(session.take_sound());
    }
    heard
}

/// The samples of a 16-bit stereo WAV file with the plain header of 44 bytes.
pub fn read_wav(path: &Path) -> Vec<Sample> {
    let file = std::fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let number = |at: usize| u32::from_le_bytes(file[at..at + 4].try_into().unwrap());
    assert_eq!(&file[8..16], b"WAVEfmt ");
    assert_eq!(number(24), RATE);
    assert_eq!(number(4) as usize, file.len() - 8, "the size of the file");
    assert_eq!(number(40) as usize, file.len() - 44, "the size of the data");

    let mut samples = Vec::new();
    for &[a, b, c, d] in file[44..].as_chunks().0 {
        samples.push([i16::from_le_bytes([a, b]), i16::from_le_bytes([c, d])]);
    }
    samples
}

/// The samples between two times, in seconds.
pub fn during(samples: &[Sample], seconds: Range<f32>) -> &[Sample] {
    let index = |time: f32| (time * RATE as f32).round() as usize;
    &samples[index(seconds.start)..index(seconds.end)]
}

/// The root mean square of the left channel.
pub fn loudness(samples: &[Sample]) -> f32 {
    let power: f64 = samples.iter().map(|it| f64::from(it[0]).powi(2)).sum();
    (power / samples.len() as f64).sqrt() as f32
}

/// The frequency of a plain tone in the left channel, by how often it rises through zero.
pub fn pitch(samples: &[Sample]) -> f32 {
    let rises = |&at: &usize| samples[at - 1][0] < 0 && samples[at][0] >= 0;
    let rises: Vec<usize> = (1..samples.len()).filter(rises).collect();
    match rises[..] {
        [first, .., last] => (rises.len() - 1) as f32 * RATE as f32 / (last - first) as f32,
        _ => 0.0,
    }
}

/// How alike two sounds are in the stretch of some seconds where they differ most: 1 for the same,
/// and 0 for nothing in common.
///
/// Each is turned into the strength of every semitone at every tenth of a second, and the figure is
/// the share of all that strength which the two have in common. So it minds pitch, timbre, volume
/// and timing, but not phase. Past its end, the shorter counts as silent.
pub fn likeness(first: &[Sample], second: &[Sample], stretch_seconds: f32) -> f32 {
    // A recording ends up to a frame later than a run does.
    let longer = first.len().max(second.len());
    let length = (first.len().min(second.len())).max(longer.saturating_sub(RATE as usize / 2));
    let (first, second) = (spectra(first, length), spectra(second, length));

    let stretch = (stretch_seconds * RATE as f32) as usize / (THINNING * HOP) * SEMITONES;
    let stretch = stretch.min(first.len());
    let mut worst = 1.0f32;
    for start in (0..first.len()).step_by(stretch) {
        let start = start.min(first.len() - stretch);
        let (mut common, mut all) = (0.0, 0.0);
        for index in start..start + stretch {
            common += 2.0 * (first[index].min(second[index]) + QUIET);
            all += first[index] + second[index] + 2.0 * QUIET;
        }
        worst = worst.min(common / all);
    }
    worst
}

/// The strength of each semitone in each window, one window after another.
fn spectra(samples: &[Sample], length: usize) -> Vec<f32> {
    let mut thin = Vec::new();
    for &[a, b, c, d] in samples.as_chunks::<THINNING>().0 {
        let left = a[0] as i32 + b[0] as i32 + c[0] as i32 + d[0] as i32;
        let right = a[1] as i32 + b[1] as i32 + c[1] as i32 + d[1] as i32;
        thin.push((left + right) as f32 / 8.0);
    }
    thin.resize(length / THINNING, 0.0);

    let phase = |index: usize| index as f32 / WINDOW as f32;
    let taper: Vec<f32> = (0..WINDOW)
        .map(|it| (PI * phase(it)).sin().powi(2))
        .collect();
    let turns: Vec<(f32, f32)> = (0..WINDOW).map(|it| (-TAU * phase(it)).sin_cos()).collect();
    let semitone = |bin| {
        let hertz = phase(bin) * RATE as f32 / THINNING as f32;
        usize::try_from((12.0 * (hertz / 110.0).log2()).round() as i64).ok()
    };
    let semitones: Vec<Option<usize>> = (0..WINDOW / 2).map(semitone).collect();

    let mut strengths = Vec::new();
    for window in thin.windows(WINDOW).step_by(HOP) {
        let mut power = [0.0; SEMITONES];
        for ((real, imaginary), semitone) in fourier(window, &taper, &turns).zip(&semitones) {
            if let Some(band) = semitone.and_then(|semitone| power.get_mut(semitone)) {
                *band += real * real + imaginary * imaginary;
            }
        }
        strengths.extend(power.map(|band: f32| band.sqrt() * 4.0 / WINDOW as f32));
    }
    strengths
}

/// The fast Fourier transform of a tapered window. `turns` are the sines and cosines of a circle.
fn fourier(
    window: &[f32],
    taper: &[f32],
    turns: &[(f32, f32)],
) -> impl Iterator<Item = (f32, f32)> + use<> {
    let mut bins = [(0.0, 0.0); WINDOW];
    for index in 0..WINDOW {
        let reversed = index.reverse_bits() >> (usize::BITS - WINDOW.ilog2());
        bins[reversed].0 = window[index] * taper[index];
    }

    let mut half = 1;
    while half < WINDOW {
        // A plain `while` is several times quicker than a range in an unoptimised test.
        let mut pair = 0;
        while pair < WINDOW / 2 {
            let within = pair & (half - 1);
            let low = 2 * pair - within;
            let (sine, cosine) = turns[within * (WINDOW / 2 / half)];
            let (even, odd) = (bins[low], bins[low + half]);
            let turned = (odd.0 * cosine - odd.1 * sine, odd.0 * sine + odd.1 * cosine);
            bins[low] = (even.0 + turned.0, even.1 + turned.1);
            bins[low + half] = (even.0 - turned.0, even.1 - turned.1);
            pair += 1;
        }
        half *= 2;
    }
    bins.into_iter()
}
