//! An object: where it is, where an actor stands to use it, and an image for each state.

use super::image::{Bitmap, Image, MAX_SIDE, STRIP};
use super::strips::Layers;
use super::{Args, Result, words};
use crate::container::{ObjectEntry, Version, block};

/// The index keeps an object's state and its owner in four bits each.
const NIBBLE: i32 = 15;
const FACINGS: [(&str, u8); 4] = [("west", 0), ("east", 1), ("south", 2), ("north", 3)];
const NORTH: u8 = FACINGS[3].1;

pub(super) struct Object {
    pub(crate) number: u16,
    pub(crate) entry: ObjectEntry,
    pub(crate) images: Vec<Layers>,
    /// Left, top, width and height, in pixels.
    area: Option<[i32; 4]>,
    stand: Option<(i32, i32, u8)>,
}

impl Object {
    pub(crate) fn new(number: u16) -> Self {
        Self {
            number,
            entry: ObjectEntry::default(),
            images: Vec::new(),
            area: None,
            stand: None,
        }
    }

    pub(crate) fn set_area(&mut self, args: &mut Args) -> Result<()> {
        if self.area.is_some() {
            return Err(
                "this object already has an area: `.area` comes once, before any `.image`".into(),
            );
        }
        let mut area = [0; 4];
        for (value, what) in
            area.iter_mut()
                .zip(["the left edge", "the top edge", "the width", "the height"])
        {
            *value = args.number(what, 0..=MAX_SIDE as i32)?;
            if *value % STRIP as i32 != 0 {
                return Err(format!(
                    "{what} of an object must be a multiple of {STRIP}, and {value} is not"
                ));
            }
        }
        self.area = Some(area);
        Ok(())
    }

    pub(crate) fn set_stand(&mut self, args: &mut Args) -> Result<()> {
        let range = || -(MAX_SIDE as i32)..=MAX_SIDE as i32;
        self.stand = Some((
            args.number("x", range())?,
            args.number("y", range())?,
            args.choice(&FACINGS)?,
        ));
        Ok(())
    }

    pub(crate) fn set_state(&mut self, args: &mut Args) -> Result<()> {
        args.number("the state", 0..=NIBBLE)
            .map(|state| self.entry.state = state)
    }

    pub(crate) fn set_owner(&mut self, args: &mut Args) -> Result<()> {
        args.number("the owner", 0..=NIBBLE)
            .map(|owner| self.entry.owner = owner)
    }

    pub(crate) fn add_classes(&mut self, args: &mut Args) -> Result<()> {
        for _ in 0..args.remaining().max(1) {
            self.entry.classes |= 1 << (args.number::<u8>("a class", 1..=32)? - 1);
        }
        Ok(())
    }

    /// An object with no area, such as an icon, takes the size of its first image.
    pub(crate) fn add_image(&mut self, image: &Image, bitmap: Bitmap) -> Result<()> {
        image.check_strips()?;
        if !bitmap.height.is_multiple_of(STRIP) {
            let (name, height) = (&image.name, bitmap.height);
            return Err(format!(
                "{name} is {height} pixels high; an object's height is a multiple of {STRIP}"
            ));
        }
        let [_, _, width, height] =
            *self
                .area
                .get_or_insert([0, 0, bitmap.width as i32, bitmap.height as i32]);
        image.check_size(width as usize, height as usize, "the object's area")?;
        if self.images.len() == NIBBLE as usize {
            return Err(format!("an object has at most {NIBBLE} images"));
        }
        self.images.push(Layers {
            bitmap,
            planes: Vec::new(),
        });
        Ok(())
    }

    /// Without `.stand`, an actor faces the object from the middle of its lower edge.
    fn stand(&self) -> (i32, i32, u8) {
        let [left, top, width, height] = self.area.unwrap_or_default();
        self.stand
            .unwrap_or((left + width / 2, top + height, NORTH))
    }

    /// The body of `CDHD`.
    pub(crate) fn code_header(&self, version: Version) -> Vec<u8> {
        let (area, (x, y, facing)) = (self.area.unwrap_or_default(), self.stand());
        let (area, stand) = match version {
            Version::V5 => (
                area.map(|pixels| (pixels / STRIP as i32) as u8).to_vec(),
                [x, y],
            ),
            Version::V6 => (words(&area), [0, 0]),
        };
        let no_parent = vec![0, 0];
        [
            words(&[self.number.into()]),
            area,
            no_parent,
            words(&stand),
            vec![facing],
        ]
        .concat()
    }

    /// The block `OBIM`, which even an object without images has.
    pub(crate) fn image_block(&self, version: Version, transparent: u8) -> Result<Vec<u8>> {
        let (area, (x, y, _)) = (self.area.unwrap_or_default(), self.stand());
        let planes = self
            .images
            .iter()
            .map(|image| image.planes.len())
            .max()
            .unwrap_or(0);
        let mut header = words(&[
            self.number.into(),
            self.images.len() as i32,
            planes as i32,
            0,
        ]);
        header.extend(words(&area));
        if version == Version::V6 {
            // Here the place to stand is relative to the object, and may differ in each state.
            header.extend(words(&[NIBBLE]));
            header.extend(words(&[x - area[0], y - area[1]]).repeat(NIBBLE as usize));
        }
        let mut body = block(b"IMHD", &header);
        for (state, image) in (1..).zip(&self.images) {
            body.extend(image.encode(state, transparent)?);
        }
        Ok(block(b"OBIM", &body))
    }
}
