//! Finds the palette entry of each pixel in a repainted picture.
//!
//! A real game's palette holds many colours twice, and the twins are not alike: one may cycle, or be
//! dimmed by a script. A file without a palette cannot say which it means, but the picture that it
//! replaces can.

use std::collections::HashMap;

use crate::author::Result;
use crate::author::image::{Bitmap, Image, Pixel, Rgb};
use crate::author::palette::{distance, hex};
use crate::container::Block;
use crate::screen::palette::{self, ENTRIES, Palette};

/// Matches colours to one room's palette.
pub(super) struct Matcher<'a> {
    colors: [Rgb; ENTRIES],
    /// The picture that is being replaced.
    before: &'a [Option<u8>],
    /// The entries that new paint may have, best first.
    choices: Vec<u8>,
    is_cycling: [bool; ENTRIES],
    /// Whether the room has no real colours for the picture, so that it is painted in another's.
    is_blank: bool,
    /// Whether a colour that the room lacks becomes the nearest that it has.
    takes_nearest: bool,
    /// The entry for each colour that has been looked for.
    found: HashMap<Rgb, u8>,
}

/// Which entries are among these.
fn presence(entries: impl Iterator<Item = u8>) -> [bool; ENTRIES] {
    let mut is_present = [false; ENTRIES];
    for entry in entries {
        is_present[usize::from(entry)] = true;
    }
    is_present
}

impl<'a> Matcher<'a> {
    pub(super) fn new(
        room: Block<'_>,
        before: &'a [Option<u8>],
        takes_nearest: bool,
        is_object: bool,
    ) -> Result<Self> {
        let stored = palette::stored(room, 0).ok_or("this room has no palette")?;
        let colors = std::array::from_fn(|entry| stored.get(entry).copied().unwrap_or_default());
        let is_used = presence(before.iter().flatten().copied());
        let is_cycling = presence(Palette::cycling_in(room));

        // An entry that the room does not set would show whatever the room before left in it.
        let is_set = |entry: usize| {
            stored
                .get(entry)
                .is_some_and(|&color| palette::is_set(entry, color))
        };
        let mut choices: Vec<u8> = (0..=u8::MAX).collect();
        choices.retain(|&entry| is_set(entry.into()) || is_used[usize::from(entry)]);
        choices.sort_by_key(|&entry| {
            let entry = usize::from(entry);
            (is_cycling[entry], !is_set(entry), !is_used[entry])
        });

        Ok(Self {
            colors,
            before,
            choices,
            is_cycling,
            is_blank: is_object && palette::is_blank_for(stored, &palette::entries_in(before)),
            takes_nearest,
            found: HashMap::new(),
        })
    }

    fn color(&self, entry: u8) -> Rgb {
        self.colors[usize::from(entry)]
    }

    pub(super) fn index(&mut self, image: &Image) -> Result<Bitmap> {
        let agrees = |table: &Vec<Rgb>| {
            self.colors.starts_with(table) || (self.is_blank && table.len() == ENTRIES)
        };
        let has_rooms_table = image.table.as_ref().is_some_and(agrees);
        let own_entry = |pixel: &Pixel| pixel.index.filter(|_| has_rooms_table);
        let is_in_file = presence(image.grid.pixels.iter().flatten().filter_map(own_entry));

        let mut bitmap: Bitmap = image.grid.map(|_| None);
        for (at, pixel) in image.grid.pixels.iter().enumerate() {
            let Some(pixel) = pixel else { continue };
            let unchanged = self.before[at].filter(|&entry| self.color(entry) == pixel.color);

            let entry = match (unchanged, own_entry(pixel)) {
                // An editor that folds twins into one leaves no pixel of the other.
                (Some(old), _) if !is_in_file[usize::from(old)] => old,
                (_, Some(own)) => own,
                _ => match self.find(pixel.color) {
                    Some(entry) => entry,
                    None => return Err(self.not_found(image, at, pixel.color)),
                },
            };
            bitmap.pixels[at] = Some(entry);
        }
        Ok(bitmap)
    }

    /// The entry for new paint.
    fn find(&mut self, color: Rgb) -> Option<u8> {
        if let Some(&entry) = self.found.get(&color) {
            return Some(entry);
        }

        let mut choices = self.choices.iter().copied();
        let entry = match choices.find(|&entry| self.color(entry) == color) {
            None if self.takes_nearest => self.nearest(color, None)?,
            exact => exact?,
        };
        self.found.insert(color, entry);
        Some(entry)
    }

    /// The entry that is most like a colour, and that stays so if any does.
    fn nearest(&self, color: Rgb, except: Option<u8>) -> Option<u8> {
        let choices = self.choices.iter().copied();
        choices
            .filter(|&entry| Some(entry) != except)
            .min_by_key(|&entry| {
                let is_cycling = self.is_cycling[usize::from(entry)];
                (is_cycling, distance(color, self.color(entry)))
            })
    }

    /// The entry to draw for one that would be taken for a hole.
    pub(super) fn stand_in(&self, clear: u8) -> u8 {
        self.nearest(self.color(clear), Some(clear))
            .unwrap_or(clear)
    }

    fn not_found(&self, image: &Image, at: usize, color: Rgb) -> String {
        let mut message = format!(
            "{}: the colour {} is not in the palette of this copied room",
            image.place(at),
            hex(color)
        );
        if self.is_blank {
            return message
                + ", which has no real colours for this picture. Keep the file that \
                   `vmzoo extract` wrote indexed, with its own table";
        }
        if let Some(entry) = self.nearest(color, None) {
            let nearest = hex(self.color(entry));
            message += &format!("; the nearest is {nearest}, number {entry}");
        }
        message
            + ". Paint with the colours in the file that `vmzoo extract` wrote, \
               or end this line with `, nearest`"
    }
}
