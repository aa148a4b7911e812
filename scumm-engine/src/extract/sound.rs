//! Plays each sound and each clip of speech by itself, into a WAV file.

use std::io::Cursor;
use std::sync::Arc;

use hound::{SampleFormat, WavSpec, WavWriter};
use vm_core::audio::{RATE, Sample};

use super::{Made, Output, Stop};
use crate::container::Kind;
use crate::limits::EXTRACTED_SECONDS;
use crate::resources::Resources;
use crate::sound::solo::{self, Unheard};

pub(super) fn extract<'a>(data: &'a Arc<Resources>, output: &mut Output<'a>) -> Result<(), Stop> {
    for (number, _) in data.container.resources(Kind::Sound) {
        let heard = solo::sound(data, number, EXTRACTED_SECONDS);
        put(format!("sounds/{number:03}.wav"), heard, output)?;
    }

    let Some(speech_file) = &data.container.names().speech else {
        return Ok(());
    };
    output.source = speech_file;
    for clip in solo::speech_clips(data) {
        // A script names a clip by its offset.
        let name = format!("speech/{:09}.wav", clip.offset);
        put(name, solo::speech(data, clip, EXTRACTED_SECONDS), output)?;
    }
    Ok(())
}

fn put(name: String, heard: Result<Vec<Sample>, Unheard>, output: &mut Output) -> Result<(), Stop> {
    match heard {
        Ok(samples) => {
            output.spend(samples.len())?;
            output.file(name, wav(&samples))
        }
        Err(why) => output.skip(&name, &why.to_string()),
    }
}

/// A file of one channel, unless the two differ, as only a CD track's can.
fn wav(samples: &[Sample]) -> Made {
    let is_mono = samples.iter().all(|[left, right]| left == right);
    let channels = if is_mono { 1 } else { 2 };
    let format = WavSpec {
        channels: channels as u16,
        sample_rate: RATE,
        bits_per_sample: 16,
        sample_format: SampleFormat::Int,
    };

    let mut file = Cursor::new(Vec::new());
    let written = WavWriter::new(&mut file, format).and_then(|mut writer| {
        for sample in samples {
            for &level in &sample[..channels] {
                writer.write_sample(level)?;
            }
        }
        writer.finalize()
    });
    written.map_err(|error| error.to_string())?;
    Ok(file.into_inner())
}
