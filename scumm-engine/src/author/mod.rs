//! Turns PNGs and a few directives into a game's rooms, objects, costumes and fonts.
//!
//! The assembler hands over each directive in [`DIRECTIVES`] as it meets it, and puts the line and
//! column on any error. So whatever can be checked is checked there and then.

mod args;
mod boxes;
mod costume;
mod font;
mod image;
mod object;
mod palette;
mod room;
mod strips;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

pub(crate) use args::Arg;
use args::Args;
use costume::Costume;
use image::Image;
use object::Object;
use palette::Palette;
use room::Room;

use crate::container::{Kind, ObjectEntry, Version};

/// The directives that [`Author::directive`] takes, without their dots.
pub(crate) const DIRECTIVES: &[&str] = &[
    "palette",
    "font",
    "costume",
    "animation",
    "picture",
    "zplane",
    "cycle",
    "behind",
    "scale",
    "box",
    "area",
    "stand",
    "image",
    "state",
    "class",
    "owner",
];

/// Directives, and those that would fail only because they did.
const DEPENDENTS: [(&str, &[&str]); 5] = [
    (
        "palette",
        &[
            "font",
            "costume",
            "animation",
            "picture",
            "image",
            "zplane",
            "behind",
        ],
    ),
    ("costume", &["animation"]),
    ("picture", &["zplane", "behind"]),
    ("image", &["zplane"]),
    ("zplane", &["behind"]),
];

/// A failure is a sentence for the game's author.
type Result<T> = std::result::Result<T, String>;

/// Gives the bytes of a file in the game's folder.
type Read<'a> = &'a mut dyn FnMut(&str) -> Result<Vec<u8>>;

/// All of a game that is not code, as far as its source has been read.
#[derive(Default)]
pub(crate) struct Author {
    palette: Palette,
    rooms: BTreeMap<u8, Room>,
    costumes: BTreeMap<u16, Costume>,
    fonts: BTreeMap<u16, Vec<u8>>,
    room: Option<u8>,
    costume: Option<u16>,
    /// Directives that an earlier error has made pointless to check.
    muted: BTreeSet<&'static str>,
}

/// The finished blocks.
pub(crate) struct Art {
    /// Each room's blocks from `RMHD` to the last `OBIM`.
    pub(crate) rooms: BTreeMap<u8, Vec<u8>>,
    /// The body of each object's `CDHD`, and its row of the index.
    pub(crate) objects: BTreeMap<u16, (Vec<u8>, ObjectEntry)>,
    /// The bodies of the costumes and fonts.
    pub(crate) resources: Vec<(Kind, u16, Vec<u8>)>,
}

impl Author {
    /// What follows belongs to this room.
    pub(crate) fn begin_room(&mut self, number: u8) {
        self.rooms
            .entry(number)
            .or_insert_with(|| Room::new(self.palette.clone()));
        self.room = Some(number);
    }

    /// What follows belongs to this object, in the latest room.
    pub(crate) fn begin_object(&mut self, number: u16) {
        if let Ok(room) = self.room() {
            room.objects.push(Object::new(number));
        }
    }

    /// Acts on one of the [`DIRECTIVES`]. After an error, only further errors are of any use.
    pub(crate) fn directive(&mut self, name: &str, args: &[Arg], read: Read) -> Result<()> {
        if self.muted.contains(name) {
            return Ok(());
        }
        self.act(name, &mut Args::new(name, args, read))
            .inspect_err(|_| {
                self.muted.extend(
                    DEPENDENTS
                        .iter()
                        .filter(|row| row.0 == name)
                        .flat_map(|row| row.1),
                );
            })
    }

    fn act(&mut self, name: &str, args: &mut Args) -> Result<()> {
        match name {
            "palette" => self.set_palette(args),
            "font" => self.add_font(args),
            "costume" => self.add_costume(args),
            "animation" => self.costume()?.add_animation(args),
            "picture" => self.room()?.set_picture(args),
            "zplane" => self.room()?.add_plane(args),
            "cycle" => self.room()?.add_cycle(args),
            "behind" => self.room()?.set_behind(args),
            "scale" => self.room()?.floor.set_scale(args),
            "box" => self.room()?.floor.add_box(args),
            "image" => self.room()?.add_object_image(args),
            "area" => self.room()?.object()?.set_area(args),
            "stand" => self.room()?.object()?.set_stand(args),
            "state" => self.room()?.object()?.set_state(args),
            "class" => self.room()?.object()?.add_classes(args),
            "owner" => self.room()?.object()?.set_owner(args),
            _ => Err(format!("`.{name}` is not a directive")),
        }?;
        args.end()
    }

    /// Encodes everything.
    pub(crate) fn finish(self, version: Version) -> Result<Art> {
        let mut art = Art {
            rooms: BTreeMap::new(),
            objects: BTreeMap::new(),
            resources: Vec::new(),
        };
        for (number, room) in self.rooms {
            art.rooms.insert(
                number,
                room.encode(version)
                    .map_err(|why| format!("room {number}: {why}"))?,
            );
            let describe =
                |object: &Object| (object.number, (object.code_header(version), object.entry));
            art.objects.extend(room.objects.iter().map(describe));
        }
        for (number, costume) in self.costumes {
            let body = costume
                .encode(version)
                .map_err(|why| format!("costume {number}: {why}"))?;
            art.resources.push((Kind::Costume, number, body));
        }
        art.resources.extend(
            self.fonts
                .into_iter()
                .map(|(number, body)| (Kind::Charset, number, body)),
        );
        Ok(art)
    }

    fn room(&mut self) -> Result<&mut Room> {
        let room = self.room.and_then(|number| self.rooms.get_mut(&number));
        room.ok_or_else(|| "this belongs to a room; put it after `.room`".into())
    }

    fn costume(&mut self) -> Result<&mut Costume> {
        let costume = self
            .costume
            .and_then(|number| self.costumes.get_mut(&number));
        costume.ok_or_else(|| "this belongs to a costume; put it after `.costume`".into())
    }

    /// A palette holds for what follows it, which includes the picture of a room just begun.
    fn set_palette(&mut self, args: &mut Args) -> Result<()> {
        let palette = Palette::of(&args.image()?)?;
        if let Ok(room) = self.room() {
            room.offer_palette(&palette);
        }
        self.palette = palette;
        Ok(())
    }

    fn add_font(&mut self, args: &mut Args) -> Result<()> {
        let number = args.number("the font's number", 1..=font::LAST)?;
        let body = font::encode(args, &self.palette)?;
        define(&mut self.fonts, "font", number, body)
    }

    fn add_costume(&mut self, args: &mut Args) -> Result<()> {
        let number = args.number("the costume's number", 1..=costume::LAST)?;
        let costume = Costume::new(args, &self.palette)?;
        self.costume = Some(number);
        define(&mut self.costumes, "costume", number, costume)
    }
}

fn define<T>(table: &mut BTreeMap<u16, T>, kind: &str, number: u16, value: T) -> Result<()> {
    table.insert(number, value).map_or(Ok(()), |_| {
        Err(format!("there is already a {kind} {number}"))
    })
}

/// Little-endian 16-bit words, as nearly every header has them. Callers have checked the ranges.
fn words(values: &[i32]) -> Vec<u8> {
    values
        .iter()
        .flat_map(|&value| (value as u16).to_le_bytes())
        .collect()
}
