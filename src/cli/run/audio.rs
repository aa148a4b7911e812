//! Writes what a run sounds like to a WAV file, a frame at a time.

use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};

use vm_core::Session;
use vm_core::audio::{RATE, Sample};

use crate::cli::failure::Outcome;
use crate::cli::write::Destination;

const CHANNELS: u16 = 2;
const BITS: u16 = 16;
const SAMPLE_BYTES: u32 = size_of::<Sample>() as u32;
/// The format's number for samples that are not compressed.
const PCM: u16 = 1;
/// The bytes of the header that the file's own size counts.
const COUNTED_HEADER: u32 = 36;
/// A WAV file's sizes have 32 bits, which is enough for six and three quarter hours.
const MOST_SAMPLES: u32 = (u32::MAX - COUNTED_HEADER) / SAMPLE_BYTES;

/// A WAV file that is being written.
pub struct Recorder<'a> {
    destination: &'a Destination,
    file: BufWriter<File>,
    samples: u32,
}

impl<'a> Recorder<'a> {
    /// The header comes before the length is known, so it claims the most. Players read such a file
    /// to its end, which suits a pipe, and a run that is interrupted.
    pub fn begin(destination: &'a Destination) -> Outcome<Self> {
        let mut file = BufWriter::new(destination.stream()?);
        let written = file.write_all(&header(MOST_SAMPLES));
        written.map_err(|error| destination.failure(error))?;
        Ok(Self {
            destination,
            file,
            samples: 0,
        })
    }

    /// Adds the frame that has just ended.
    pub fn record(&mut self, session: &mut dyn Session) -> Outcome {
        let written = self.write(&session.take_sound());
        written.map_err(|error| self.destination.failure(error))
    }

    fn write(&mut self, samples: &[Sample]) -> io::Result<()> {
        if samples.len() > (MOST_SAMPLES - self.samples) as usize {
            return Err(io::Error::other("a WAV file holds no more than 4 GB"));
        }
        self.samples += samples.len() as u32;

        let mut bytes = Vec::with_capacity(size_of_val(samples));
        for &[left, right] in samples {
            let ([a, b], [c, d]) = (left.to_le_bytes(), right.to_le_bytes());
            bytes.extend_from_slice(&[a, b, c, d]);
        }
        self.file.write_all(&bytes)
    }

    /// Puts the true length in the header, unless the file is a pipe and cannot go back.
    pub fn finish(mut self) -> Outcome {
        let mut finish = || {
            self.file.flush()?;
            if self.file.rewind().is_ok() {
                self.file.write_all(&header(self.samples))?;
            }
            self.file.flush()
        };
        finish().map_err(|error| self.destination.failure(error))
    }
}

fn header(samples: u32) -> Vec<u8> {
    let data_bytes = samples * SAMPLE_BYTES;
    let format = [
        &PCM.to_le_bytes()[..],
        &CHANNELS.to_le_bytes(),
        &RATE.to_le_bytes(),
        &(RATE * SAMPLE_BYTES).to_le_bytes(),
        &(SAMPLE_BYTES as u16).to_le_bytes(),
        &BITS.to_le_bytes(),
    ]
    .concat();

    [
        &b"RIFF"[..],
        &(COUNTED_HEADER + data_bytes).to_le_bytes(),
        b"WAVEfmt ",
        &(format.len() as u32).to_le_bytes(),
        &format,
        b"data",
        &data_bytes.to_le_bytes(),
    ]
    .concat()
}
