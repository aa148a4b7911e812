//! What scripts can do with the mouse cursor. v5 changes its four shapes, and v6 its picture.

use vm_core::{Fault, fault};

use super::Engine;
use crate::font::Font;
use crate::geometry::Point;
use crate::objects::ObjectId;
use crate::screen::cursor::Bitmap;

/// The font whose characters can become shapes.
const CURSOR_FONT: u16 = 1;

impl Engine {
    /// Chooses one of the four shapes.
    pub fn select_cursor(&mut self, shape: i32) -> Result<(), Fault> {
        self.screen.cursor.select(shape)
    }

    /// Makes one of the four shapes a character of the first font.
    pub fn set_cursor_shape(&mut self, shape: i32, character: u8) -> Result<(), Fault> {
        let font = Font::find(&self.data, CURSOR_FONT).unwrap_or(Font::BLANK);
        self.screen
            .cursor
            .shape_mut(shape)?
            .set_glyph(font.glyph(character));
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
        self.screen.cursor.picture_mut().clear_color(color);
    }

    /// Makes a rectangle of the screen the cursor's picture.
    pub fn grab_cursor(&mut self, at: Point, size: Point) {
        self.screen.grab_cursor(at, size);
    }

    /// Makes the first image of an object the cursor's picture. It is looked for in `room` unless
    /// it is here.
    pub fn set_cursor_image(&mut self, object: ObjectId, room: u8) -> Result<(), Fault> {
        let origin = match self.room.object(object) {
            Some(here) => here.origin,
            None => self.data.find_object(self.room.resolve(room), object)?,
        };

        let clear_color = self.screen.scenery.clear_color;
        let images = self.data.object_images(origin);
        let Some(bitmap) = images.and_then(|images| Bitmap::from_object(images, clear_color))
        else {
            return Err(fault!("object {} has no image for a cursor", object.0));
        };
        self.screen.cursor.picture = Some(bitmap);
        Ok(())
    }
}
