//! A room: its picture, palette, colour cycles, floor and the images of its objects.

use super::boxes::Floor;
use super::image::Grid;
use super::strips::Layers;
use super::{Args, Object, Palette, Result, words};
use crate::container::{Version, block};

const SCREEN_WIDTH: usize = 320;
const SCREEN_HEIGHT: usize = 200;
const MAX_PLANES: usize = 4;
const MAX_CYCLES: usize = 16;
/// A cycle's rate is stored as this number divided by the jiffies between its steps.
const CYCLE_CLOCK: u16 = 16384;
/// Up to here, dividing twice gives back the same number of jiffies.
const SLOWEST_CYCLE: i32 = 128;
const CYCLE_BACKWARD: u8 = 2;

/// A room, as far as its source has been read.
pub(super) struct Room {
    palette: Palette,
    picture: Option<Layers>,
    /// Each colour cycle, as `CYCL` stores it.
    cycles: Vec<[u8; 9]>,
    pub(crate) floor: Floor,
    pub(crate) objects: Vec<Object>,
}

impl Room {
    pub(crate) fn new(palette: Palette) -> Self {
        Self {
            palette,
            picture: None,
            cycles: Vec::new(),
            floor: Floor::default(),
            objects: Vec::new(),
        }
    }

    /// The object that directives are about.
    pub(crate) fn object(&mut self) -> Result<&mut Object> {
        self.objects
            .last_mut()
            .ok_or_else(|| "this belongs to an object; put it after `.object`".into())
    }

    /// Takes the palette, unless the room already has pixels in another or has gone on to objects.
    pub(crate) fn offer_palette(&mut self, palette: &Palette) {
        if self.picture.is_none() && self.objects.is_empty() {
            self.palette = palette.clone();
        }
    }

    /// `.picture`: the room's background.
    pub(crate) fn set_picture(&mut self, args: &mut Args) -> Result<()> {
        let image = args.image()?;
        image.check_strips()?;
        if self.picture.is_some() {
            return Err("this room already has a picture".into());
        }
        if image.grid.width < SCREEN_WIDTH {
            let name = &image.name;
            let width = image.grid.width;
            return Err(format!(
                "{name} is {width} pixels wide; a room needs at least {SCREEN_WIDTH}"
            ));
        }
        image.check_opaque()?;
        self.picture = Some(Layers {
            bitmap: self.palette.index(&image)?,
            planes: Vec::new(),
        });
        Ok(())
    }

    /// `.image`: the latest object's picture for its next state.
    pub(crate) fn add_object_image(&mut self, args: &mut Args) -> Result<()> {
        let image = args.image()?;
        let bitmap = self.palette.index(&image)?;
        self.object()?.add_image(&image, bitmap)
    }

    /// Adds a z-plane to the latest picture: an object's image, or the room's own.
    pub(crate) fn add_plane(&mut self, args: &mut Args) -> Result<()> {
        let image = args.image()?;
        let mut most = MAX_PLANES;
        let mut rule = "a room has no more z-planes";
        if !self.objects.is_empty() {
            most = self.plane_count();
            rule = "an object has no more z-planes than its room";
        }

        let layers = match self.objects.last_mut() {
            Some(object) => object.images.last_mut(),
            None => self.picture.as_mut(),
        };
        let layers =
            layers.ok_or("a z-plane goes after the `.picture` or `.image` that it masks")?;
        image.check_size(
            layers.bitmap.width,
            layers.bitmap.height,
            "the picture that it masks",
        )?;
        if layers.planes.len() == most {
            return Err(format!("{rule}: the limit here is {most}"));
        }
        layers.planes.push(image.mask());
        Ok(())
    }

    /// How many z-planes its picture has.
    fn plane_count(&self) -> usize {
        self.picture
            .as_ref()
            .map_or(0, |picture| picture.planes.len())
    }

    /// `.behind`: the z-plane that hides actors in the boxes that follow.
    pub(crate) fn set_behind(&mut self, args: &mut Args) -> Result<()> {
        let planes = self.plane_count();
        self.floor.z_plane = args.number(
            "one of the room's z-planes, or 0 for none",
            0..=planes as i32,
        )?;
        Ok(())
    }

    /// `.cycle`: a range of colours, its pace, and perhaps its direction.
    pub(crate) fn add_cycle(&mut self, args: &mut Args) -> Result<()> {
        let first: u8 = args.number("the first colour", 0..=254)?;
        let last: u8 = args.number("the last colour", i32::from(first) + 1..=255)?;
        let jiffies: u16 = args.number("the jiffies between steps", 1..=SLOWEST_CYCLE)?;
        let directions = [("forward", 0), ("backward", CYCLE_BACKWARD)];
        let flags = if args.remaining() > 0 {
            args.choice(&directions)?
        } else {
            0
        };
        if self.cycles.len() == MAX_CYCLES {
            return Err(format!("a room has at most {MAX_CYCLES} colour cycles"));
        }

        let number = self.cycles.len() as u8 + 1;
        let [rate_high, rate_low] = (CYCLE_CLOCK / jiffies).to_be_bytes();
        self.cycles
            .push([number, 0, 0, rate_high, rate_low, 0, flags, first, last]);
        Ok(())
    }

    /// The room's blocks, up to its objects' code.
    pub(crate) fn encode(&self, version: Version) -> Result<Vec<u8>> {
        let pixels = vec![Some(0); SCREEN_WIDTH * SCREEN_HEIGHT];
        let blank = Layers {
            bitmap: Grid {
                width: SCREEN_WIDTH,
                height: SCREEN_HEIGHT,
                pixels,
            },
            planes: vec![],
        };
        let picture = self.picture.as_ref().unwrap_or(&blank);
        let width = picture.bitmap.width as i32;
        let height = picture.bitmap.height as i32;
        let transparent = self.transparent_color()?;
        let plane_count = block(b"RMIH", &words(&[picture.planes.len() as i32]));

        let mut blocks = vec![
            block(b"RMHD", &words(&[width, height, self.objects.len() as i32])),
            block(b"CYCL", &[self.cycles.concat(), vec![0, 0]].concat()),
            block(b"TRNS", &[transparent, 0]),
            self.palette.encode(version),
            self.floor.encode(width, height),
            block(
                b"RMIM",
                &[plane_count, picture.encode(0, transparent)?].concat(),
            ),
        ];
        for object in &self.objects {
            blocks.push(object.image_block(version, transparent)?);
        }
        Ok(blocks.concat())
    }

    /// One index must stand for "not drawn": the last that no image with holes has a use for.
    fn transparent_color(&self) -> Result<u8> {
        let mut used = [false; 256];
        for image in self.objects.iter().flat_map(|object| &object.images) {
            let pixels = &image.bitmap.pixels;
            if pixels.contains(&None) {
                for &color in pixels.iter().flatten() {
                    used[usize::from(color)] = true;
                }
            }
        }

        let free = (0..=u8::MAX).rev().find(|&color| !used[usize::from(color)]);
        free.ok_or_else(|| {
            "its objects use all 256 colours, and one must be left for transparency".into()
        })
    }
}
