//! A stand-in for a paint program: it opens any PNG file, and saves in several ways.

use std::fs;
use std::io::Cursor;
use std::path::Path;

use png::{ColorType, Decoder, Encoder, Transformations};

pub type Rgb = [u8; 3];

/// Colours row by row, with `None` for a hole.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Canvas {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<Option<Rgb>>,
}

/// The ways in which editors save.
#[derive(Clone, Copy, Debug)]
pub enum Saving<'a> {
    Rgb,
    Rgba,
    /// With this table, and for each pixel the first entry that has its colour.
    Indexed(&'a [Rgb]),
}

impl Canvas {
    pub fn new(width: usize, height: usize, color: impl Fn(usize, usize) -> Option<Rgb>) -> Self {
        let pixels = (0..width * height).map(|at| color(at % width, at / width));
        Self {
            width,
            height,
            pixels: pixels.collect(),
        }
    }

    pub fn open(path: &Path) -> Self {
        let bytes = fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        Self::decode(&bytes)
    }

    pub fn decode(bytes: &[u8]) -> Self {
        let mut decoder = Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().unwrap();
        let mut samples = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut samples).unwrap();

        let pixel = |samples: &[u8]| match *samples {
            [_, 0] | [_, _, _, 0] => None,
            [red, green, blue, ..] => Some([red, green, blue]),
            _ => Some([samples[0]; 3]),
        };
        let pixels = samples.chunks(frame.color_type.samples()).map(pixel);
        Self {
            width: frame.width as usize,
            height: frame.height as usize,
            pixels: pixels.collect(),
        }
    }

    pub fn at(&self, x: usize, y: usize) -> Option<Rgb> {
        self.pixels[y * self.width + x]
    }

    pub fn crop(&self, left: usize, top: usize, width: usize, height: usize) -> Self {
        Self::new(width, height, |x, y| self.at(left + x, top + y))
    }

    /// The least rectangle that holds all that is drawn.
    pub fn trimmed(&self) -> Self {
        let drawn = || (0..self.pixels.len()).filter(|&at| self.pixels[at].is_some());
        let left = drawn().map(|at| at % self.width).min().unwrap();
        let right = drawn().map(|at| at % self.width).max().unwrap();
        let top = drawn().min().unwrap() / self.width;
        let bottom = drawn().max().unwrap() / self.width;
        self.crop(left, top, right + 1 - left, bottom + 1 - top)
    }

    /// Whether another picture is somewhere in this one, holes and all.
    pub fn holds(&self, part: &Self) -> bool {
        let is_at = |left: usize, top: usize| {
            let mut rows = part.pixels.chunks(part.width).enumerate();
            rows.all(|(y, row)| self.pixels[(top + y) * self.width + left..].starts_with(row))
        };
        (0..=self.height - part.height)
            .any(|top| (0..=self.width - part.width).any(|left| is_at(left, top)))
    }

    pub fn save(&self, path: &Path, saving: Saving) {
        let mut samples = Vec::new();
        for &pixel in &self.pixels {
            let color = pixel.unwrap_or_default();
            match saving {
                Saving::Rgb => samples.extend(color),
                Saving::Rgba => {
                    samples.extend(color);
                    samples.push(if pixel.is_some() { 255 } else { 0 });
                }
                Saving::Indexed(table) => {
                    samples.push(table.iter().position(|&other| other == color).unwrap() as u8);
                }
            }
        }
        write(path, self.width, saving, &samples);
    }
}

/// Writes a file of exactly these samples.
pub fn write(path: &Path, width: usize, saving: Saving, samples: &[u8]) {
    let kind = match saving {
        Saving::Rgb => ColorType::Rgb,
        Saving::Rgba => ColorType::Rgba,
        Saving::Indexed(_) => ColorType::Indexed,
    };
    let height = samples.len() / kind.samples() / width;

    let mut encoder = Encoder::new(fs::File::create(path).unwrap(), width as u32, height as u32);
    encoder.set_color(kind);
    if let Saving::Indexed(table) = saving {
        encoder.set_palette(table.as_flattened());
    }
    let mut writer = encoder.write_header().unwrap();
    writer.write_image_data(samples).unwrap();
}
