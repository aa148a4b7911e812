//! An object: where it is, where an actor stands to use it, and an image for each state.

use super::image::{Bitmap, Image, MAX_SIDE, STRIP};
use super::strips::Layers;
use super::{Args, Result, words};
use crate::container::{ObjectEntry, Version, block};
use crate::geometry::Point;

/// The index keeps an object's state and its owner in four bits each.
const NIBBLE: i32 = 15;
/// The two-bit codes of the ways to face.
const FACINGS: [(&str, u8); 4] = [("west", 0), ("east", 1), ("south", 2), ("north", NORTH)];
const NORTH: u8 = 3;

/// An object, as far as its source has been read.
pub(super) struct Object {
    pub(crate) number: u16,
    pub(crate) entry: ObjectEntry,
    /// An image for each state from 1 up.
    pub(crate) images: Vec<Layers>,
    area: Option<Area>,
    stand: Option<Stand>,
}

/// Where an object is, in pixels.
#[derive(Clone, Copy, Default)]
struct Area {
    left: i32,
    top: i32,
    width: i32,
    height: i32,
}

impl Area {
    /// Its fields, in the order in which headers store them.
    fn fields(self) -> [i32; 4] {
        [self.left, self.top, self.width, self.height]
    }
}

/// Where an actor stands to use an object, and which way it faces.
#[derive(Clone, Copy)]
struct Stand {
    at: Point,
    facing: u8,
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

    /// `.area`: left, top, width and height.
    pub(crate) fn set_area(&mut self, args: &mut Args) -> Result<()> {
        if self.area.is_some() {
            let problem =
                "this object already has an area: `.area` comes once, before any `.image`";
            return Err(problem.into());
        }
        self.area = Some(Area {
            left: whole_strips(args, "the left edge")?,
            top: whole_strips(args, "the top edge")?,
            width: whole_strips(args, "the width")?,
            height: whole_strips(args, "the height")?,
        });
        Ok(())
    }

    /// `.stand`: a point, and a way to face.
    pub(crate) fn set_stand(&mut self, args: &mut Args) -> Result<()> {
        let at = args.point("x", "y")?;
        let facing = args.choice(&FACINGS)?;
        self.stand = Some(Stand { at, facing });
        Ok(())
    }

    pub(crate) fn set_state(&mut self, args: &mut Args) -> Result<()> {
        self.entry.state = args.number("the state", 0..=NIBBLE)?;
        Ok(())
    }

    pub(crate) fn set_owner(&mut self, args: &mut Args) -> Result<()> {
        self.entry.owner = args.number("the owner", 0..=NIBBLE)?;
        Ok(())
    }

    /// `.class`: one class or more.
    pub(crate) fn add_classes(&mut self, args: &mut Args) -> Result<()> {
        for _ in 0..args.remaining().max(1) {
            let class: u8 = args.number("a class", 1..=32)?;
            self.entry.classes |= 1 << (class - 1);
        }
        Ok(())
    }

    /// An object with no area, such as an icon, takes the size of its first image.
    pub(crate) fn add_image(&mut self, image: &Image, bitmap: Bitmap) -> Result<()> {
        image.check_strips()?;
        if !bitmap.height.is_multiple_of(STRIP) {
            return Err(format!(
                "{} is {} pixels high; an object's height is a multiple of {STRIP}",
                image.name, bitmap.height
            ));
        }

        let area = self.area.get_or_insert(Area {
            left: 0,
            top: 0,
            width: bitmap.width as i32,
            height: bitmap.height as i32,
        });
        image.check_size(
            area.width as usize,
            area.height as usize,
            "the object's area",
        )?;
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
    fn stand(&self) -> Stand {
        let area = self.area.unwrap_or_default();
        let below = Point::new(area.left + area.width / 2, area.top + area.height);
        self.stand.unwrap_or(Stand {
            at: below,
            facing: NORTH,
        })
    }

    /// The body of `CDHD`.
    pub(crate) fn code_header(&self, version: Version) -> Vec<u8> {
        let area = self.area.unwrap_or_default().fields();
        let Stand { at, facing } = self.stand();
        let no_parent = [0, 0];

        let mut body = words(&[self.number.into()]);
        match version {
            Version::V5 => {
                body.extend(area.map(|pixels| (pixels / STRIP as i32) as u8));
                body.extend(no_parent);
                body.extend(words(&[at.x, at.y]));
            }
            Version::V6 => {
                body.extend(words(&area));
                body.extend(no_parent);
                // v6 keeps the place to stand with the images.
                body.extend(words(&[0, 0]));
            }
        }
        body.push(facing);
        body
    }

    /// The block `OBIM`, which even an object without images has.
    pub(crate) fn image_block(&self, version: Version, transparent: u8) -> Result<Vec<u8>> {
        let area = self.area.unwrap_or_default();
        let images = self.images.len() as i32;
        let planes = self.images.iter().map(|image| image.planes.len() as i32);
        let mut header = words(&[self.number.into(), images, planes.max().unwrap_or(0), 0]);
        header.extend(words(&area.fields()));

        if version == Version::V6 {
            // Here the place to stand is relative to the object, and may differ in each state.
            let at = self.stand().at;
            header.extend(words(&[NIBBLE]));
            header.extend(words(&[at.x - area.left, at.y - area.top]).repeat(NIBBLE as usize));
        }

        let mut body = block(b"IMHD", &header);
        for (state, image) in (1..).zip(&self.images) {
            body.extend(image.encode(state, transparent)?);
        }
        Ok(block(b"OBIM", &body))
    }
}

/// Takes a number of pixels that must be a multiple of a strip's width.
fn whole_strips(args: &mut Args, what: &str) -> Result<i32> {
    let value = args.number(what, 0..=MAX_SIDE as i32)?;
    if value % STRIP as i32 != 0 {
        return Err(format!(
            "{what} of an object must be a multiple of {STRIP}, and {value} is not"
        ));
    }
    Ok(value)
}
