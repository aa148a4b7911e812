//! PNG files, however an editor saved them, and grids of pixels.

use std::io::Cursor;

use png::{ColorType, Decoder, Info, Transformations};

use super::Result;

/// The longest side of a picture. A v5 object's place is a byte that counts strips.
pub(super) const MAX_SIDE: usize = 255 * STRIP;
/// Pictures are stored in vertical strips of this width.
pub(super) const STRIP: usize = 8;
/// SCUMM has no blending: a pixel with less alpha than this is absent.
const OPAQUE: u8 = 128;

/// Red, green and blue.
pub(super) type Rgb = [u8; 3];

/// Pixels in rows, from the top left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Grid<T> {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) pixels: Vec<T>,
}

/// Palette indices, with `None` where a picture is transparent.
pub(super) type Bitmap = Grid<Option<u8>>;

impl<T: Copy> Grid<T> {
    pub(crate) fn at(&self, x: usize, y: usize) -> T {
        self.pixels[y * self.width + x]
    }

    pub(crate) fn map<U>(&self, convert: impl FnMut(T) -> U) -> Grid<U> {
        Grid {
            width: self.width,
            height: self.height,
            pixels: self.pixels.iter().copied().map(convert).collect(),
        }
    }

    pub(crate) fn crop(&self, left: usize, top: usize, width: usize, height: usize) -> Self {
        let pixels =
            (top..top + height).flat_map(|y| (left..left + width).map(move |x| self.at(x, y)));
        Self {
            width,
            height,
            pixels: pixels.collect(),
        }
    }
}

/// The least rectangle of a bitmap that holds all that is drawn, and where it was.
pub(super) struct Trimmed {
    pub(crate) left: usize,
    pub(crate) top: usize,
    pub(crate) shape: Bitmap,
}

impl Bitmap {
    /// Cuts away its transparent edges, unless that would leave nothing.
    pub(crate) fn trim(&self) -> Option<Trimmed> {
        let columns =
            || (0..self.width).filter(|&x| (0..self.height).any(|y| self.at(x, y).is_some()));
        let rows =
            || (0..self.height).filter(|&y| (0..self.width).any(|x| self.at(x, y).is_some()));

        let left = columns().next()?;
        let top = rows().next()?;
        let width = columns().next_back()? + 1 - left;
        let height = rows().next_back()? + 1 - top;
        Some(Trimmed {
            left,
            top,
            shape: self.crop(left, top, width, height),
        })
    }
}

/// A pixel that is not transparent.
#[derive(Clone, Copy)]
pub(super) struct Pixel {
    pub(crate) color: Rgb,
    /// Its index in an indexed file, which tells apart two entries of one colour.
    pub(crate) index: Option<u8>,
}

/// A decoded PNG.
pub(super) struct Image {
    pub(crate) name: String,
    pub(crate) grid: Grid<Option<Pixel>>,
    /// The colours of an indexed file.
    pub(crate) table: Option<Vec<Rgb>>,
}

impl Image {
    pub(crate) fn decode(name: &str, bytes: &[u8]) -> Result<Self> {
        let broken =
            |error: png::DecodingError| format!("{name} cannot be read as a PNG file: {error}");
        let mut decoder = Decoder::new(Cursor::new(bytes));
        let header = decoder.read_header_info().map_err(broken)?;
        let width = header.width as usize;
        let height = header.height as usize;
        if width.max(height) > MAX_SIDE {
            return Err(format!(
                "{name} is {width}×{height} pixels; the limit is {MAX_SIDE} each way"
            ));
        }
        if header.color_type != ColorType::Indexed {
            decoder.set_transformations(Transformations::normalize_to_color8());
        }

        let mut reader = decoder.read_info().map_err(broken)?;
        let mut samples = vec![0; reader.output_buffer_size().unwrap_or(0)];
        let frame = reader.next_frame(&mut samples).map_err(broken)?;
        let rows = samples[..frame.buffer_size()].chunks(frame.line_size);
        let width = frame.width as usize;
        let height = frame.height as usize;

        let mut pixels = Vec::new();
        let mut table = None;
        if frame.color_type == ColorType::Indexed {
            let colors = color_table(reader.info());
            let alphas = reader.info().trns.as_deref().unwrap_or_default();
            for index in rows.flat_map(|row| unpack(row, frame.bit_depth as usize).take(width)) {
                let pixel = indexed(index, &colors, alphas);
                pixels.push(pixel.map_err(|why| format!("{name} is damaged: {why}"))?);
            }
            table = Some(colors);
        } else {
            for row in rows {
                pixels.extend(row.chunks(frame.color_type.samples()).map(direct));
            }
        }
        Ok(Self {
            name: name.into(),
            grid: Grid {
                width,
                height,
                pixels,
            },
            table,
        })
    }

    /// Names the file and the place of a pixel, which counts from the top left in rows.
    pub(crate) fn place(&self, pixel: usize) -> String {
        format!(
            "{}, at pixel ({}, {})",
            self.name,
            pixel % self.grid.width,
            pixel / self.grid.width
        )
    }

    /// Fails unless it is a whole number of strips wide.
    pub(crate) fn check_strips(&self) -> Result<()> {
        let name = &self.name;
        let width = self.grid.width;
        let less = width / STRIP * STRIP;
        let more = width.next_multiple_of(STRIP);
        if less == more {
            return Ok(());
        }
        Err(format!(
            "{name} is {width} pixels wide, which is not a multiple of {STRIP}: \
             the strip from x = {less} is incomplete; widen it to {more}"
        ))
    }

    /// Fails if it has a hole, as a room's background may not.
    pub(crate) fn check_opaque(&self) -> Result<()> {
        match self.grid.pixels.iter().position(Option::is_none) {
            Some(at) => Err(format!(
                "{}: a room's picture cannot be transparent",
                self.place(at)
            )),
            None => Ok(()),
        }
    }

    /// Fails unless it has the size `of` something else.
    pub(crate) fn check_size(&self, width: usize, height: usize, of: &str) -> Result<()> {
        let Self { name, grid, .. } = self;
        if (grid.width, grid.height) == (width, height) {
            return Ok(());
        }
        Err(format!(
            "{name} is {}×{} pixels, but {of} is {width}×{height}",
            grid.width, grid.height
        ))
    }

    /// How many columns and rows of cells a sheet has.
    pub(crate) fn count_cells(&self, width: usize, height: usize) -> Result<(usize, usize)> {
        let Self { name, grid, .. } = self;
        if grid.width % width == 0 && grid.height % height == 0 {
            return Ok((grid.width / width, grid.height / height));
        }
        let across = grid.width;
        let down = grid.height;
        Err(format!(
            "{name} is {across}×{down} pixels, which does not divide into cells of {width}×{height}"
        ))
    }

    /// The pixels that a z-plane covers: all that is drawn on a layer, or all that is not black on
    /// a picture without transparency.
    pub(crate) fn mask(&self) -> Grid<bool> {
        let is_layer = self.grid.pixels.iter().any(Option::is_none);
        self.grid
            .map(|pixel| pixel.is_some_and(|pixel| is_layer || pixel.color != [0; 3]))
    }
}

/// The colours of an indexed file.
fn color_table(info: &Info) -> Vec<Rgb> {
    let (colors, _) = info.palette.as_deref().unwrap_or_default().as_chunks();
    colors.to_vec()
}

/// Indices of 1, 2, 4 or 8 bits, the leftmost in the highest bits.
fn unpack(row: &[u8], depth: usize) -> impl Iterator<Item = u8> {
    row.iter().flat_map(move |byte| {
        (0..8)
            .step_by(depth)
            .map(move |used| (byte << used) >> (8 - depth))
    })
}

/// The pixel that an index stands for.
fn indexed(index: u8, table: &[Rgb], alphas: &[u8]) -> Result<Option<Pixel>> {
    let &color = table
        .get(usize::from(index))
        .ok_or_else(|| format!("it has no colour {index}"))?;
    let is_drawn = alphas
        .get(usize::from(index))
        .is_none_or(|&alpha| alpha >= OPAQUE);
    Ok(is_drawn.then_some(Pixel {
        color,
        index: Some(index),
    }))
}

/// A pixel from its grey or its red, green and blue, with or without an alpha after them.
fn direct(samples: &[u8]) -> Option<Pixel> {
    let color = match *samples {
        [_, alpha] | [_, _, _, alpha] if alpha < OPAQUE => return None,
        [red, green, blue, ..] => [red, green, blue],
        [grey, ..] => [grey; 3],
        [] => return None,
    };
    Some(Pixel { color, index: None })
}
