//! A costume, from a sheet of cells: a row for each way of facing, and a column for each pose.
//!
//! The engine animates up to sixteen limbs apart, so that a head can talk on any body. An
//! animation points each limb that it names at a stretch of one shared list of picture numbers.

use std::collections::BTreeMap;

use super::image::{Bitmap, Trimmed};
use super::palette::local_index;
use super::{Args, Palette, Result, words};
use crate::container::Version;
use crate::geometry::Point;

/// The greatest costume number.
pub(super) const LAST: i32 = 198;
const LIMBS: usize = 16;
const FACINGS: usize = 4;
/// Higher numbers are commands of `animateActor`.
const LAST_ANIMATION: i32 = 55;
const MAX_COLORS: usize = 31;
const MAX_STEPS: usize = 128;
/// In the shared list, the numbers from here up are commands, not pictures.
const MAX_PICTURES: usize = 0x71;
const HIDE: u8 = 0x79;
const SHOW: u8 = 0x7A;
const NO_PICTURE: u8 = 0x7B;
/// In place of a position in the list: the limb has nothing to draw.
const NOTHING: i32 = 0xFFFF;
/// With the length of a stretch: stay on its last picture.
const ONCE: u8 = 0x80;
const SIXTEEN_COLORS: u8 = 0x58;
const THIRTY_TWO_COLORS: u8 = 0x59;
/// With the format: west has pictures of its own, and is not east mirrored.
const OWN_WEST: u8 = 0x80;
/// Offsets count from this far before the first field, where v4 had a block's header.
const OLD_HEADER: usize = 6;
/// The row of a sheet for each of the engine's facings: west, east, south and north.
const ROW_OF_FACING: [usize; FACINGS] = [3, 0, 1, 2];

/// What an animation can do with a limb.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Play {
    Loop,
    Once,
    Hide,
    Show,
    Clear,
}

const PLAYS: [(&str, Play); 5] = [
    ("loop", Play::Loop),
    ("once", Play::Once),
    ("hide", Play::Hide),
    ("show", Play::Show),
    ("clear", Play::Clear),
];

/// What one animation does with one limb.
struct Track {
    play: Play,
    /// The poses that it steps through.
    columns: Vec<usize>,
}

/// Which cell of the sheet.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Place {
    column: usize,
    row: usize,
}

/// A costume, as far as its source has been read.
pub(super) struct Costume {
    /// Its pixels are places in `colors`, counted from 1.
    sheet: Bitmap,
    colors: Vec<u8>,
    cell_width: usize,
    cell_height: usize,
    /// The point of a cell that is at the actor's position.
    feet: Point,
    /// By animation, then by limb.
    animations: BTreeMap<usize, BTreeMap<usize, Track>>,
}

/// The shared list, and the cells that each limb's picture numbers stand for.
#[derive(Default)]
struct Tables {
    list: Vec<u8>,
    pictures: [Vec<Place>; LIMBS],
}

/// Bytes that will lie at a known offset of the costume.
struct Section {
    start: usize,
    bytes: Vec<u8>,
}

impl Section {
    /// The offset after its last byte.
    fn end(&self) -> i32 {
        (self.start + self.bytes.len()) as i32
    }

    /// Adds some bytes, and gives their offset.
    fn append(&mut self, bytes: &[u8]) -> i32 {
        let offset = self.end();
        self.bytes.extend_from_slice(bytes);
        offset
    }
}

impl Costume {
    /// `.costume`: a sheet, the size of its cells, and where the feet are in each.
    pub(crate) fn new(args: &mut Args, palette: &Palette) -> Result<Self> {
        let image = args.image()?;
        let cell_width = args.number("the width of a cell", 1..=320)?;
        let cell_height = args.number("the height of a cell", 1..=200)?;
        let feet = Point {
            x: args.number("the feet's x", -320..=320)?,
            y: args.number("the feet's y", -200..=200)?,
        };

        let (_, rows) = image.count_cells(cell_width, cell_height)?;
        if ![1, 3, 4].contains(&rows) {
            let name = &image.name;
            return Err(format!(
                "{name} has {rows} rows of cells; \
                 it needs 1, or 3 (east, south, north), or 4 (and west)"
            ));
        }

        let mut sheet = palette.index(&image)?;
        let mut colors = Vec::new();
        for (at, pixel) in sheet.pixels.iter_mut().enumerate() {
            *pixel = pixel.map(|color| local_index(&mut colors, color) + 1);
            if colors.len() > MAX_COLORS {
                return Err(format!(
                    "{}: a costume has at most {MAX_COLORS} colours",
                    image.place(at)
                ));
            }
        }
        Ok(Self {
            sheet,
            colors,
            cell_width,
            cell_height,
            feet,
            animations: BTreeMap::new(),
        })
    }

    /// `.animation`: what one animation does with one limb.
    pub(crate) fn add_animation(&mut self, args: &mut Args) -> Result<()> {
        let number = args.number("the animation's number", 1..=LAST_ANIMATION)?;
        let limb = args.number("a limb", 0..=LIMBS as i32 - 1)?;
        let play = args.choice(&PLAYS)?;
        let count = if matches!(play, Play::Loop | Play::Once) {
            args.remaining().max(1)
        } else {
            0
        };
        if count > MAX_STEPS {
            return Err(format!(
                "an animation has at most {MAX_STEPS} steps, and this has {count}"
            ));
        }

        let last = (self.sheet.width / self.cell_width) as i32 - 1;
        let mut columns = Vec::new();
        for _ in 0..count {
            columns.push(args.number("a column of the sheet", 0..=last)?);
        }

        let tracks = self.animations.entry(number).or_default();
        if tracks.insert(limb, Track { play, columns }).is_some() {
            return Err(format!("animation {number} already moves limb {limb}"));
        }
        Ok(())
    }

    /// The body of `COST`.
    pub(crate) fn encode(&self, version: Version) -> Result<Vec<u8>> {
        let last_animation = self.animations.keys().last().copied().unwrap_or(0);
        let count = FACINGS * (last_animation + 1);

        // The header ends in offsets, which are known once all that follows it has been laid out.
        let header = self.header(count);
        let offset_bytes = size_of::<u16>() * (1 + LIMBS + count);
        let mut rest = Section {
            start: OLD_HEADER + header.len() + offset_bytes,
            bytes: Vec::new(),
        };

        let mut tables = Tables::default();
        let mut animation_offsets = Vec::new();
        for stored in 0..count {
            let offset = match self.animation(stored / FACINGS, stored % FACINGS, &mut tables)? {
                Some(bytes) => rest.append(&bytes),
                None => 0,
            };
            animation_offsets.push(offset);
        }
        let list_offset = rest.append(&tables.list);
        let limb_offsets = self.append_pictures(&tables, &mut rest);

        let size = rest.end();
        if size > i32::from(u16::MAX) {
            return Err(format!(
                "it compresses to {size} bytes, and the limit is 64 KB; split it in two"
            ));
        }

        let mut body = match version {
            Version::V5 => Vec::new(),
            Version::V6 => [&size.to_le_bytes()[..], b"CO"].concat(),
        };
        body.extend(header);
        body.extend(words(&[list_offset]));
        body.extend(words(&limb_offsets));
        body.extend(words(&animation_offsets));
        body.extend(rest.bytes);
        Ok(body)
    }

    /// Lays out each limb's table of pictures and then the pictures, and gives the tables' offsets.
    /// Each table ends where the next begins, and the last where the pictures begin.
    fn append_pictures(&self, tables: &Tables, section: &mut Section) -> Vec<i32> {
        let table_bytes = size_of::<u16>() * tables.pictures.iter().flatten().count();
        let mut pictures = Section {
            start: section.end() as usize + table_bytes,
            bytes: Vec::new(),
        };

        let mut table_offsets = Vec::new();
        for cells in &tables.pictures {
            let offsets: Vec<i32> = cells
                .iter()
                .map(|&cell| pictures.append(&self.picture(cell)))
                .collect();
            table_offsets.push(section.append(&words(&offsets)));
        }
        section.append(&pictures.bytes);
        table_offsets
    }

    /// How many ways of facing the sheet has.
    fn rows(&self) -> usize {
        self.sheet.height / self.cell_height
    }

    /// How many bits of a run's byte are its colour.
    fn depth(&self) -> u8 {
        if self.colors.len() < 16 { 4 } else { 5 }
    }

    /// The costume's first fields: its last animation, its format and its colours.
    fn header(&self, animations: usize) -> Vec<u8> {
        let format = if self.depth() == 4 {
            SIXTEEN_COLORS
        } else {
            THIRTY_TWO_COLORS
        };
        let west = if self.rows() == FACINGS { OWN_WEST } else { 0 };
        let mut colors = [&[0], &self.colors[..]].concat();
        colors.resize(1 << self.depth(), 0);
        [vec![(animations - 1) as u8, format | west], colors].concat()
    }

    /// A mask of limbs, then the stretch of the list that each plays.
    fn animation(
        &self,
        number: usize,
        facing: usize,
        tables: &mut Tables,
    ) -> Result<Option<Vec<u8>>> {
        let Some(tracks) = self.animations.get(&number) else {
            return Ok(None);
        };
        // A row that the sheet lacks is its first.
        let wanted_row = ROW_OF_FACING[facing];
        let row = if wanted_row < self.rows() {
            wanted_row
        } else {
            0
        };

        let mut bytes = words(&[tracks.keys().map(|limb| 0x8000 >> limb).sum()]);
        for (&limb, Track { play, columns }) in tracks {
            let steps = match play {
                Play::Clear => {
                    bytes.extend(words(&[NOTHING]));
                    continue;
                }
                Play::Hide => vec![HIDE],
                Play::Show => vec![SHOW],
                Play::Loop | Play::Once => {
                    let number = |&column| {
                        self.picture_number(Place { column, row }, &mut tables.pictures[limb])
                    };
                    columns.iter().map(number).collect::<Result<_>>()?
                }
            };
            bytes.extend(words(&[tables.list.len() as i32]));
            let once = if *play == Play::Once { ONCE } else { 0 };
            bytes.push((steps.len() - 1) as u8 | once);
            tables.list.extend(steps);
        }
        if tables.list.len() > i16::MAX as usize {
            return Err("its animations are too long: together they may have 32,767 steps".into());
        }
        Ok(Some(bytes))
    }

    /// What is drawn in a cell, if anything is.
    fn shape(&self, cell: Place) -> Option<Trimmed> {
        let left = cell.column * self.cell_width;
        let top = cell.row * self.cell_height;
        self.sheet
            .crop(left, top, self.cell_width, self.cell_height)
            .trim()
    }

    /// A cell's number among a limb's pictures, to which it is added if it is new.
    fn picture_number(&self, cell: Place, pictures: &mut Vec<Place>) -> Result<u8> {
        if let Some(number) = pictures.iter().position(|&other| other == cell) {
            Ok(number as u8)
        } else if self.shape(cell).is_none() {
            Ok(NO_PICTURE)
        } else if pictures.len() == MAX_PICTURES {
            Err(format!(
                "a limb has at most {MAX_PICTURES} pictures, counting each way of facing"
            ))
        } else {
            pictures.push(cell);
            Ok(pictures.len() as u8 - 1)
        }
    }

    /// Its size and place, then runs of colour down each column in turn.
    fn picture(&self, cell: Place) -> Vec<u8> {
        let Some(Trimmed { left, top, shape }) = &self.shape(cell) else {
            return Vec::new();
        };
        let x = *left as i32 - self.feet.x;
        let y = *top as i32 - self.feet.y;
        // The last two words would displace the limbs that are drawn after it.
        let mut bytes = words(&[shape.width as i32, shape.height as i32, x, y, 0, 0]);

        let column = |x| (0..shape.height).map(move |y| shape.at(x, y).unwrap_or(0));
        let pixels: Vec<u8> = (0..shape.width).flat_map(column).collect();
        let length_bits = 8 - self.depth();
        let runs = pixels.chunk_by(|a, b| a == b);
        for run in runs.flat_map(|run| run.chunks(u8::MAX.into())) {
            let color = run[0] << length_bits;
            let length = run.len() as u8;
            if length < 1 << length_bits {
                bytes.push(color | length);
            } else {
                bytes.extend([color, length]);
            }
        }
        bytes
    }
}
