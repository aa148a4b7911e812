//! The mouse cursor. v5 chooses among four shapes that pulse; v6 takes pictures from the game.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use vm_core::{Fault, Picture, fault};

use super::image::{self, Image, Rows};
use super::sprite::{CLEAR, Sprite};
use super::{HEIGHT, STRIP_WIDTH, WIDTH};
use crate::Engine;
use crate::container::Block;
use crate::geometry::Point;
use crate::objects::ObjectId;

/// A shape takes each of these palette entries for two frames.
const PULSE: [u8; 4] = [15, 15, 7, 8];
/// Where an object's `IMHD` block has its width, its height and its first hotspot.
const HEADER_FIELDS: [usize; 4] = [12, 14, 18, 20];

/// A cross, an hourglass, an arrow and a hand, each with its hotspot. The games have no pictures
/// of these, so they are drawn here.
const SHAPES: [(&str, Point); 4] = [
    (
        "      #      /      #      /      #      /      #      /      #      //#####   #####/\
         /      #      /      #      /      #      /      #      /      #      ",
        Point::new(6, 6),
    ),
    (
        "#########/ #     # / ####### /  #####  /   ###   /    #    /   # #   /  #   #  / #  #  # / ####### /#########",
        Point::new(4, 5),
    ),
    (
        "#/##/###/####/#####/######/#######/########/#####/##  ##/#   ##/     ##/     ##",
        Point::new(0, 0),
    ),
    (
        "   ##/   ##/   ##/   ##/   ## ## ##/   ########/## ########/###########/ ##########/  ########/   #######",
        Point::new(3, 0),
    ),
];

/// Palette entries, row by row, with [`CLEAR`] for none.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Bitmap {
    rows: Arc<Vec<Vec<u8>>>,
    hotspot: Point,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Cursor {
    shapes: [Bitmap; 4],
    shape: u8,
    /// A picture from the game, which takes the place of the shapes.
    picture: Option<Bitmap>,
}

impl Default for Cursor {
    fn default() -> Self {
        let row = |row: &str| {
            row.bytes()
                .map(|mark| if mark == b'#' { PULSE[0] } else { CLEAR })
                .collect()
        };
        let shapes = SHAPES.map(|(art, hotspot)| Bitmap {
            rows: Arc::new(art.split('/').map(row).collect()),
            hotspot,
        });
        Self {
            shapes,
            shape: 0,
            picture: None,
        }
    }
}

impl Cursor {
    fn bitmap(&self) -> &Bitmap {
        self.picture
            .as_ref()
            .unwrap_or(&self.shapes[usize::from(self.shape) % SHAPES.len()])
    }

    fn picture_mut(&mut self) -> &mut Bitmap {
        let shown = self.bitmap().clone();
        self.picture.insert(shown)
    }

    fn shape_mut(&mut self, number: i32) -> Result<&mut Bitmap, Fault> {
        self.shapes
            .get_mut(number as usize)
            .ok_or_else(|| fault!("there is no cursor {number}: they run from 0 to 3"))
    }

    pub(crate) fn draw(&self, onto: &mut Picture, mouse: Point, frame: usize) {
        let Bitmap { rows, hotspot } = self.bitmap();
        let pulse = self
            .picture
            .is_none()
            .then_some(PULSE[frame / 2 % PULSE.len()]);
        for (y, row) in (mouse.y.saturating_sub(hotspot.y)..HEIGHT).zip(rows.iter()) {
            for (x, &color) in (mouse.x.saturating_sub(hotspot.x)..WIDTH).zip(row) {
                if color != CLEAR && x >= 0 && y >= 0 {
                    onto.pixels[(y * WIDTH + x) as usize] = pulse.unwrap_or(color);
                }
            }
        }
    }
}

impl Engine {
    /// Chooses one of the four shapes.
    pub fn select_cursor(&mut self, shape: i32) -> Result<(), Fault> {
        self.screen.cursor.shape_mut(shape)?;
        self.screen.cursor.shape = shape as u8;
        Ok(())
    }

    /// Makes one of the four shapes a character of the first font.
    pub fn set_cursor_shape(&mut self, shape: i32, character: u8) -> Result<(), Fault> {
        let mut rows = Vec::new();
        if let Some(glyph) = crate::talk::font(&self.data, 1).and_then(|font| font.glyph(character))
        {
            rows = vec![vec![CLEAR; glyph.width as usize]; glyph.height as usize];
            glyph
                .inked()
                .for_each(|(x, y, _)| rows[y as usize][x as usize] = PULSE[0]);
        }
        self.screen.cursor.shape_mut(shape)?.rows = Arc::new(rows);
        Ok(())
    }

    /// Sets the pixel with which one of the four shapes points.
    pub fn set_shape_hotspot(&mut self, shape: i32, hotspot: Point) -> Result<(), Fault> {
        self.screen.cursor.shape_mut(shape)?.hotspot = hotspot;
        Ok(())
    }

    /// Sets the pixel with which the cursor's picture points.
    pub fn set_cursor_hotspot(&mut self, hotspot: Point) {
        self.screen.cursor.picture_mut().hotspot = hotspot;
    }

    /// Makes one colour of the cursor's picture transparent.
    pub fn clear_cursor_color(&mut self, color: u8) {
        let pixels = Arc::make_mut(&mut self.screen.cursor.picture_mut().rows)
            .iter_mut()
            .flatten();
        pixels
            .filter(|pixel| **pixel == color)
            .for_each(|pixel| *pixel = CLEAR);
    }

    /// Makes a rectangle of the screen the cursor's picture.
    pub fn grab_cursor(&mut self, at: Point, size: Point) {
        let pixel = |x, y| {
            self.screen
                .pixel(Point::new(at.x + x, at.y + y))
                .unwrap_or(CLEAR)
        };
        let rows =
            (0..size.y.min(HEIGHT)).map(|y| (0..size.x.min(WIDTH)).map(|x| pixel(x, y)).collect());
        let rows = Arc::new(rows.collect());
        self.screen.cursor.picture_mut().rows = rows;
    }

    /// Makes the first image of an object the cursor's picture. It is looked for in `room` unless
    /// it is here.
    pub fn set_cursor_image(&mut self, object: ObjectId, room: u8) -> Result<(), Fault> {
        let origin = match self.room.object(object) {
            Some(here) => here.origin,
            None => self.data.find_object(self.room.resolve(room), object)?,
        };
        let bitmap = self
            .data
            .object_images(origin)
            .and_then(|images| bitmap(images, self.screen.scenery.clear_color));
        self.screen.cursor.picture =
            Some(bitmap.ok_or_else(|| fault!("object {} has no image for a cursor", object.0))?);
        Ok(())
    }
}

/// The first image in an `OBIM` block, of either kind.
fn bitmap(images: Block<'_>, clear_color: u8) -> Option<Bitmap> {
    let header = images.child(b"IMHD")?;
    let [width, height, x, y] =
        HEADER_FIELDS.map(|offset| i32::from(header.word(offset).unwrap_or(0)));
    let block = image::state_block(images, 1)?;
    let rows = match Sprite::new(block) {
        Some(sprite) => sprite.rows().collect(),
        None => {
            let (image, height) = (Image::new(block)?, height.min(HEIGHT) as usize);
            let mut rows = vec![Vec::new(); height];
            for strip in 0..width.min(WIDTH) / STRIP_WIDTH {
                let mut pixels = vec![[CLEAR; STRIP_WIDTH as usize]; height];
                image
                    .draw(
                        strip as usize,
                        Rows { top: 0, height },
                        clear_color,
                        &mut pixels,
                    )
                    .ok()?;
                rows.iter_mut()
                    .zip(pixels)
                    .for_each(|(row, pixels)| row.extend(pixels));
            }
            rows
        }
    };
    Some(Bitmap {
        rows: Arc::new(rows),
        hotspot: Point::new(x, y),
    })
}
