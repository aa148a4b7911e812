//! New pictures for a room that is copied from a game. Only the block that holds a picture's pixels
//! is replaced, so the room keeps its size, palette, colour cycles, floor and objects.

mod colors;

use self::colors::Matcher;
use super::image::{Bitmap, Grid, Image, STRIP};
use super::{Args, Result, strips};
use crate::container::{Block, HEADER, block};
use crate::resources::ImageHeader;
use crate::screen::image::STATES;
use crate::screen::{StoredImage, z_plane_count};

/// The bytes of a `BOMP` block's body that come before its rows.
const SPRITE_HEADER: usize = 10;
/// The most pixels that one run of a sprite's row can copy.
const LONGEST_COPY: usize = 128;

/// One of a room's pictures.
#[derive(Clone, Copy)]
enum Subject {
    Background,
    State { object: u16, state: u8 },
}

/// A copied room, as far as its source has been read.
pub(super) struct CopiedRoom {
    /// A `ROOM` block of all that comes before its first script.
    bytes: Vec<u8>,
    /// The object that `.image` is about, and the state that was last repainted.
    object: Option<(u16, u8)>,
    /// The picture that `.zplane` is about, and the plane that was last repainted.
    masked: Option<(Subject, u8)>,
    has_new_picture: bool,
}

impl CopiedRoom {
    pub(super) fn new(blocks: &[u8]) -> Self {
        Self {
            bytes: block(b"ROOM", blocks),
            object: None,
            masked: Some((Subject::Background, 0)),
            has_new_picture: false,
        }
    }

    pub(super) fn begin_object(&mut self, number: u16) {
        self.object = Some((number, 0));
        self.masked = None;
    }

    pub(super) fn into_blocks(mut self) -> Vec<u8> {
        self.bytes.split_off(HEADER)
    }

    /// `.picture`: the background.
    pub(super) fn set_picture(&mut self, args: &mut Args) -> Result<()> {
        let image = args.image()?;
        if std::mem::replace(&mut self.has_new_picture, true) {
            return Err("this room's picture has been replaced already".into());
        }
        image.check_opaque()?;
        self.repaint(Subject::Background, &image, args)
    }

    /// `.image`: the state that it names of the latest object, or else the next.
    pub(super) fn set_object_image(&mut self, args: &mut Args) -> Result<()> {
        let image = args.image()?;
        let (object, last) = self
            .object
            .ok_or("this belongs to an object; put it after `.object`, or use `.picture`")?;
        let state = args.optional_number("the state", 1..=STATES.into())?;
        let state = state.unwrap_or(last.saturating_add(1));

        self.object = Some((object, state));
        self.repaint(Subject::State { object, state }, &image, args)
    }

    /// `.zplane`: the plane that it names of the latest picture, or else the next.
    pub(super) fn set_plane(&mut self, args: &mut Args) -> Result<()> {
        let image = args.image()?;
        let (subject, last) = self.masked.ok_or(
            "a z-plane goes straight after `.room`, or after the `.picture` or `.image` that it masks",
        )?;
        let plane = args.optional_number("the z-plane's number", 1..=u8::MAX.into())?;
        let plane: u8 = plane.unwrap_or(last.saturating_add(1));

        let planes = z_plane_count(self.room());
        if plane > planes {
            return Err(format!(
                "this would be z-plane {plane}, but the room has {planes}; a copied room gains none, \
                 since its boxes would not use it"
            ));
        }
        let old = self.image(subject)?;
        if old.block.child(b"SMAP").is_none() {
            return Err("this image is a BOMP block, which has no z-planes".into());
        }
        check_size(&image, &old, "the picture that it masks")?;

        let mask = image.mask();
        if old.z_plane(plane.into()).as_ref() != Some(&mask.pixels) {
            let new = strips::plane_block(plane.into(), &mask)?;
            self.bytes = with_child(self.room(), old.block, &new);
        }
        self.masked = Some((subject, plane));
        Ok(())
    }

    fn room(&self) -> Block<'_> {
        Block::at(&self.bytes, 0).expect("it was made as a block")
    }

    fn image(&self, subject: Subject) -> Result<StoredImage<'_>> {
        let room = self.room();
        let Subject::State { object, state } = subject else {
            return StoredImage::of_room(room).map_err(damaged);
        };

        let is_its_own =
            |&images: &Block| ImageHeader::of(images).and_then(ImageHeader::object) == Some(object);
        let images = room.children_tagged(b"OBIM").find(is_its_own);
        match images.and_then(|images| StoredImage::of_object(room, images, state)) {
            Some(image) => image.map_err(damaged),
            None => Err(format!(
                "object {object} has no image for state {state}; in a copied room, `.image` \
                 replaces one of those that `vmzoo extract` writes"
            )),
        }
    }

    fn repaint(&mut self, subject: Subject, image: &Image, args: &mut Args) -> Result<()> {
        let takes_nearest = args.remaining() > 0 && args.choice(&[("nearest", true)])?;
        let old = self.image(subject)?;
        check_size(image, &old, "the picture that it replaces")?;

        let mut before = old.pixels().map_err(damaged)?;
        if let Subject::Background = subject {
            for pixel in &mut before {
                pixel.get_or_insert(old.clear);
            }
        }
        let is_object = matches!(subject, Subject::State { .. });
        let mut matcher = Matcher::new(self.room(), &before, takes_nearest, is_object)?;
        let mut after = matcher.index(image)?;

        if after.pixels != before {
            let is_sprite = old.block.child(b"BOMP");
            let new = match is_sprite {
                Some(sprite) => {
                    sprite_block(sprite, &after, matcher.stand_in(old.clear), old.clear)
                }
                None => strip_block(&old, &mut after, matcher.stand_in(old.clear)),
            };
            self.bytes = with_child(self.room(), old.block, &new);
        }
        self.masked = Some((subject, 0));
        Ok(())
    }
}

fn damaged(why: String) -> String {
    format!("the picture that it replaces cannot be read: {why}")
}

fn check_size(image: &Image, old: &StoredImage, of: &str) -> Result<()> {
    image.check_size(old.width, old.height, of).map_err(|why| {
        format!("{why}; crop or scale it to that size, since the room's boxes and objects stay put")
    })
}

/// The `SMAP` block for new pixels. Beside a hole, the `stand_in` is drawn for the clear colour.
fn strip_block(old: &StoredImage, bitmap: &mut Bitmap, stand_in: u8) -> Vec<u8> {
    let mut see_through = Vec::new();
    for left in (0..bitmap.width).step_by(STRIP) {
        let strip = bitmap.crop(left, 0, STRIP, bitmap.height).pixels;

        // A transparent strip's z-planes add to the room's, so it stays one even without holes.
        let stays = old.adds_to_z_planes(left / STRIP) && !strip.contains(&Some(old.clear));
        see_through.push(stays || strip.contains(&None));
    }

    for (at, pixel) in bitmap.pixels.iter_mut().enumerate() {
        if *pixel == Some(old.clear) && see_through[at % bitmap.width / STRIP] {
            *pixel = Some(stand_in);
        }
    }
    strips::picture(bitmap, old.clear, |strip| see_through[strip])
}

/// The `BOMP` block for new pixels: each row's length, and then runs that copy its pixels.
fn sprite_block(old: Block<'_>, bitmap: &Bitmap, stand_in: u8, clear: u8) -> Vec<u8> {
    let Grid { width, pixels, .. } = bitmap.map(|pixel| match pixel {
        None => clear,
        Some(color) if color == clear => stand_in,
        Some(color) => color,
    });

    let mut body: Vec<u8> = old.body().iter().copied().take(SPRITE_HEADER).collect();
    for row in pixels.chunks(width) {
        let mut runs = Vec::new();
        for run in row.chunks(LONGEST_COPY) {
            runs.push((run.len() as u8 - 1) << 1);
            runs.extend(run);
        }
        body.extend((runs.len() as u16).to_le_bytes());
        body.extend(runs);
    }
    block(b"BOMP", &body)
}

/// The bytes of `outer`, once the `parent` somewhere within it has a `new` child in place of the
/// one with that tag, or else as its last. Every block around it gets its size anew.
fn with_child(outer: Block<'_>, parent: Block<'_>, new: &[u8]) -> Vec<u8> {
    let (gone, replacement) = if outer.position() == parent.position() {
        let end = outer.range().end;
        let old = outer
            .children()
            .find(|child| new.starts_with(&child.tag().0));
        (old.map_or(end..end, Block::range), new.to_vec())
    } else {
        let holds_parent = |child: &Block| child.range().contains(&parent.position());
        let inner = outer.children().find(holds_parent);
        let inner = inner.expect("the parent was found in this block");
        (inner.range(), with_child(inner, parent, new))
    };

    let start = outer.position() + HEADER;
    let mut body = outer.body().to_vec();
    body.splice(gone.start - start..gone.end - start, replacement);
    block(&outer.tag().0, &body)
}
