//! The mouse cursor. v5 chooses among four shapes that pulse; v6 takes pictures from the game.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, Picture, fault};

use super::image::{self, Image, Rows};
use super::plane::Row;
use super::sprite::{CLEAR, Sprite};
use super::{HEIGHT, STRIP_WIDTH, Screen, WIDTH};
use crate::container::Block;
use crate::font::Glyph;
use crate::geometry::Point;
use crate::resources::ImageHeader;

/// A shape takes each of these palette entries in turn.
const PULSE: [u8; 4] = [15, 15, 7, 8];
/// It keeps each for this many frames.
const PULSE_FRAMES: usize = 2;
/// What a shape's pixels hold, until the pulse gives them their colour.
const INK: u8 = 15;

/// One of v5's shapes. The games have no pictures of these, so they are drawn here.
struct Shape {
    art: &'static [&'static str],
    hotspot: Point,
}

#[rustfmt::skip]
const CROSS: Shape = Shape {
    art: &[
        "      #      ",
        "      #      ",
        "      #      ",
        "      #      ",
        "      #      ",
        "",
        "#####   #####",
        "",
        "      #      ",
        "      #      ",
        "      #      ",
        "      #      ",
        "      #      ",
    ],
    hotspot: Point::new(6, 6),
};

#[rustfmt::skip]
const HOURGLASS: Shape = Shape {
    art: &[
        "#########",
        " #     # ",
        " ####### ",
        "  #####  ",
        "   ###   ",
        "    #    ",
        "   # #   ",
        "  #   #  ",
        " #  #  # ",
        " ####### ",
        "#########",
    ],
    hotspot: Point::new(4, 5),
};

#[rustfmt::skip]
const ARROW: Shape = Shape {
    art: &[
        "#",
        "##",
        "###",
        "####",
        "#####",
        "######",
        "#######",
        "########",
        "#####",
        "##  ##",
        "#   ##",
        "     ##",
        "     ##",
    ],
    hotspot: Point::new(0, 0),
};

#[rustfmt::skip]
const HAND: Shape = Shape {
    art: &[
        "   ##",
        "   ##",
        "   ##",
        "   ##",
        "   ## ## ##",
        "   ########",
        "## ########",
        "###########",
        " ##########",
        "  ########",
        "   #######",
    ],
    hotspot: Point::new(3, 0),
};

/// Palette entries, row by row, with [`CLEAR`] for none.
type Pixels = Vec<Vec<u8>>;

/// A cursor's pixels, and the one with which it points.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Bitmap {
    rows: Arc<Pixels>,
    pub(crate) hotspot: Point,
}

impl Bitmap {
    fn from_shape(shape: Shape) -> Self {
        let pixel = |mark: u8| if mark == b'#' { INK } else { CLEAR };
        let rows = shape.art.iter().map(|row| row.bytes().map(pixel).collect());
        Bitmap {
            rows: Arc::new(rows.collect()),
            hotspot: shape.hotspot,
        }
    }

    /// The first image in an `OBIM` block, of either kind.
    pub(crate) fn from_object(images: Block<'_>, clear_color: u8) -> Option<Self> {
        let header = ImageHeader::of(images)?;
        let block = image::state_block(images, 1)?;
        let rows = match Sprite::new(block) {
            Some(sprite) => sprite.rows().collect(),
            None => unpack_strips(Image::new(block)?, header, clear_color)?,
        };
        Some(Bitmap {
            rows: Arc::new(rows),
            hotspot: header.hotspot(),
        })
    }

    /// Takes the outline of a character, or with `None` becomes empty.
    pub(crate) fn set_glyph(&mut self, glyph: Option<Glyph>) {
        let mut rows = Vec::new();
        if let Some(glyph) = glyph {
            rows = vec![vec![CLEAR; glyph.width as usize]; glyph.height as usize];
            for pixel in glyph.inked() {
                rows[pixel.y as usize][pixel.x as usize] = INK;
            }
        }
        self.rows = Arc::new(rows);
    }

    /// Makes one colour transparent.
    pub(crate) fn clear_color(&mut self, color: u8) {
        for pixel in Arc::make_mut(&mut self.rows).iter_mut().flatten() {
            if *pixel == color {
                *pixel = CLEAR;
            }
        }
    }
}

/// Decodes an image that is stored in strips, as far as it would fit the screen.
fn unpack_strips(image: Image<'_>, header: ImageHeader<'_>, clear_color: u8) -> Option<Pixels> {
    let height = header.height().min(HEIGHT) as usize;
    let strips = header.width().min(WIDTH) / STRIP_WIDTH;

    let mut rows = vec![Vec::new(); height];
    for strip in 0..strips as usize {
        let mut pixels: Vec<Row> = vec![[CLEAR; STRIP_WIDTH as usize]; height];
        image
            .draw(strip, Rows { top: 0, height }, clear_color, &mut pixels)
            .ok()?;
        for (row, piece) in rows.iter_mut().zip(pixels) {
            row.extend(piece);
        }
    }
    Some(rows)
}

/// What the mouse looks like.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Cursor {
    shapes: [Bitmap; 4],
    /// Which of the shapes is chosen.
    shape: u8,
    /// A picture from the game, which takes the place of the shapes.
    pub(crate) picture: Option<Bitmap>,
}

impl Default for Cursor {
    fn default() -> Self {
        Self {
            shapes: [CROSS, HOURGLASS, ARROW, HAND].map(Bitmap::from_shape),
            shape: 0,
            picture: None,
        }
    }
}

impl Cursor {
    /// The bitmap that shows.
    fn bitmap(&self) -> &Bitmap {
        match &self.picture {
            Some(picture) => picture,
            None => &self.shapes[usize::from(self.shape) % self.shapes.len()],
        }
    }

    /// The picture, to change. If there is none, it starts as a copy of the chosen shape.
    pub(crate) fn picture_mut(&mut self) -> &mut Bitmap {
        let shown = self.bitmap().clone();
        self.picture.insert(shown)
    }

    /// One of the four shapes, to change.
    pub(crate) fn shape_mut(&mut self, number: i32) -> Result<&mut Bitmap, Fault> {
        let shape = self.shapes.get_mut(number as usize);
        shape.ok_or_else(|| fault!("there is no cursor {number}: they run from 0 to 3"))
    }

    /// Chooses one of the four shapes.
    pub(crate) fn select(&mut self, number: i32) -> Result<(), Fault> {
        self.shape_mut(number)?;
        self.shape = number as u8;
        Ok(())
    }

    /// Draws it over the picture of a frame.
    pub(crate) fn draw(&self, onto: &mut Picture, mouse: Point, frame: usize) {
        let Bitmap { rows, hotspot } = self.bitmap();
        let left = mouse.x.saturating_sub(hotspot.x);
        let top = mouse.y.saturating_sub(hotspot.y);
        let pulse = PULSE[frame / PULSE_FRAMES % PULSE.len()];

        for (y, row) in (top..HEIGHT).zip(rows.iter()) {
            for (x, &own_color) in (left..WIDTH).zip(row) {
                if own_color != CLEAR && x >= 0 && y >= 0 {
                    let color = if self.picture.is_some() {
                        own_color
                    } else {
                        pulse
                    };
                    onto.pixels[(y * WIDTH + x) as usize] = color;
                }
            }
        }
    }
}

impl Screen {
    /// Makes a rectangle of the screen the cursor's picture.
    pub(crate) fn grab_cursor(&mut self, at: Point, size: Point) {
        let mut rows = Vec::new();
        for y in 0..size.y.min(HEIGHT) {
            let pixel = |x| self.pixel(Point::new(at.x + x, at.y + y)).unwrap_or(CLEAR);
            rows.push((0..size.x.min(WIDTH)).map(pixel).collect());
        }
        self.cursor.picture_mut().rows = Arc::new(rows);
    }
}
