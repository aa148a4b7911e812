//! A costume, from a sheet of cells: a row for each way of facing, and a column for each pose.
//!
//! The engine animates up to sixteen limbs apart, so that a head can talk on any body. An
//! animation points each limb that it names at a stretch of one shared list of picture numbers.

use std::collections::BTreeMap;

use super::image::Bitmap;
use super::palette::local_index;
use super::{Args, Palette, Result, words};
use crate::container::Version;

/// The greatest costume number.
pub(super) const LAST: i32 = 198;
const LIMBS: usize = 16;
const FACINGS: usize = 4;
/// Higher numbers are commands of `animateActor`.
const LAST_ANIMATION: i32 = 55;
const MAX_COLOURS: usize = 31;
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
const SIXTEEN_COLOURS: u8 = 0x58;
const THIRTY_TWO_COLOURS: u8 = 0x59;
/// With the format: west has pictures of its own, and is not east mirrored.
const OWN_WEST: u8 = 0x80;
/// Offsets count from this far before the first field, where v4 had a block's header.
const OLD_HEADER: usize = 6;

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
    columns: Vec<usize>,
}

pub(super) struct Costume {
    /// Its pixels are places in `colours`, counted from 1.
    sheet: Bitmap,
    colours: Vec<u8>,
    cell: (usize, usize),
    /// The point of a cell that is at the actor's position.
    feet: (i32, i32),
    /// By animation, then by limb.
    animations: BTreeMap<usize, BTreeMap<usize, Track>>,
}

/// The shared list, and the cells that each limb's picture numbers stand for.
#[derive(Default)]
struct Tables {
    list: Vec<u8>,
    pictures: [Vec<(usize, usize)>; LIMBS],
}

impl Costume {
    pub(crate) fn new(args: &mut Args, palette: &Palette) -> Result<Self> {
        let image = args.image()?;
        let cell = (
            args.number("the width of a cell", 1..=320)?,
            args.number("the height of a cell", 1..=200)?,
        );
        let feet = (
            args.number("the feet's x", -320..=320)?,
            args.number("the feet's y", -200..=200)?,
        );
        let (_, rows) = image.count_cells(cell.0, cell.1)?;
        if ![1, 3, 4].contains(&rows) {
            let name = &image.name;
            return Err(format!(
                "{name} has {rows} rows of cells; it needs 1, or 3 (east, south, north), or 4 (and west)"
            ));
        }
        let (mut sheet, mut colours) = (palette.index(&image)?, Vec::new());
        for (at, pixel) in sheet.pixels.iter_mut().enumerate() {
            *pixel = pixel.map(|colour| local_index(&mut colours, colour) + 1);
            if colours.len() > MAX_COLOURS {
                return Err(format!(
                    "{}: a costume has at most {MAX_COLOURS} colours",
                    image.place(at)
                ));
            }
        }
        Ok(Self {
            sheet,
            colours,
            cell,
            feet,
            animations: BTreeMap::new(),
        })
    }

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
        let last = (self.sheet.width / self.cell.0) as i32 - 1;
        let columns = (0..count)
            .map(|_| args.number("a column of the sheet", 0..=last))
            .collect::<Result<_>>()?;
        let old = self
            .animations
            .entry(number)
            .or_default()
            .insert(limb, Track { play, columns });
        old.map_or(Ok(()), |_| {
            Err(format!("animation {number} already moves limb {limb}"))
        })
    }

    /// The body of `COST`.
    pub(crate) fn encode(&self, version: Version) -> Result<Vec<u8>> {
        let count = FACINGS
            * self
                .animations
                .last_key_value()
                .map_or(1, |(last, _)| last + 1);
        let mut tables = Tables::default();
        let animations =
            (0..count).map(|at| self.animation(at / FACINGS, at % FACINGS, &mut tables));
        let animations = animations.collect::<Result<Vec<_>>>()?;

        // The header ends in offsets, which are known once all that follows it has been laid out.
        let mut header = self.header(count);
        let start = OLD_HEADER + header.len() + 2 * (1 + LIMBS + count);
        let mut rest = Vec::new();
        let mut append = |bytes: &[u8]| {
            rest.extend_from_slice(bytes);
            (start + rest.len() - bytes.len()) as i32
        };
        let animations: Vec<_> = animations
            .iter()
            .map(|bytes| bytes.as_deref().map_or(0, &mut append))
            .collect();
        let list = append(&tables.list);
        // Each limb's table ends where the next begins, and the last where the pictures begin.
        let pictures = tables.pictures.map(|cells| {
            cells
                .iter()
                .map(|&cell| self.picture(cell))
                .collect::<Vec<_>>()
        });
        let mut next = append(&[]) + 2 * pictures.iter().flatten().count() as i32;
        let limbs = pictures.each_ref().map(|pictures| {
            let mut place = |picture: &Vec<u8>| (next, next += picture.len() as i32).0;
            append(&words(&pictures.iter().map(&mut place).collect::<Vec<_>>()))
        });
        if next > i32::from(u16::MAX) {
            return Err(format!(
                "it compresses to {next} bytes, and the limit is 64 KB; split it in two"
            ));
        }
        header.extend(words(&[&[list], &limbs[..], &animations].concat()));
        let body = [header, rest, pictures.concat().concat()].concat();
        Ok(match version {
            Version::V5 => body,
            Version::V6 => [&next.to_le_bytes()[..], b"CO", &body].concat(),
        })
    }

    fn rows(&self) -> usize {
        self.sheet.height / self.cell.1
    }

    /// How many bits of a run's byte are its colour.
    fn depth(&self) -> u8 {
        if self.colours.len() < 16 { 4 } else { 5 }
    }

    fn header(&self, animations: usize) -> Vec<u8> {
        let format = if self.depth() == 4 {
            SIXTEEN_COLOURS
        } else {
            THIRTY_TWO_COLOURS
        };
        let west = if self.rows() == FACINGS { OWN_WEST } else { 0 };
        let mut colours = [&[0], &self.colours[..]].concat();
        colours.resize(1 << self.depth(), 0);
        [vec![(animations - 1) as u8, format | west], colours].concat()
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
        // The engine's order is west, east, south, north. A row that the sheet lacks is its first.
        let row = Some([3, 0, 1, 2][facing])
            .filter(|&row| row < self.rows())
            .unwrap_or(0);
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
                    let number =
                        |&column| self.picture_number((column, row), &mut tables.pictures[limb]);
                    columns.iter().map(number).collect::<Result<_>>()?
                }
            };
            bytes.extend(words(&[tables.list.len() as i32]));
            bytes.push((steps.len() - 1) as u8 | if *play == Play::Once { ONCE } else { 0 });
            tables.list.extend(steps);
        }
        if tables.list.len() > i16::MAX as usize {
            return Err("its animations are too long: together they may have 32,767 steps".into());
        }
        Ok(Some(bytes))
    }

    fn shape(&self, (column, row): (usize, usize)) -> Option<(usize, usize, Bitmap)> {
        let (width, height) = self.cell;
        self.sheet
            .crop(column * width, row * height, width, height)
            .trim()
    }

    fn picture_number(
        &self,
        cell: (usize, usize),
        pictures: &mut Vec<(usize, usize)>,
    ) -> Result<u8> {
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
    fn picture(&self, cell: (usize, usize)) -> Vec<u8> {
        let Some((left, top, shape)) = &self.shape(cell) else {
            return Vec::new();
        };
        let (x, y) = (*left as i32 - self.feet.0, *top as i32 - self.feet.1);
        let mut bytes = words(&[shape.width as i32, shape.height as i32, x, y, 0, 0]);
        let column = |x| (0..shape.height).map(move |y| shape.at(x, y).unwrap_or(0));
        let pixels: Vec<u8> = (0..shape.width).flat_map(column).collect();
        let length_bits = 8 - self.depth();
        for run in pixels
            .chunk_by(|a, b| a == b)
            .flat_map(|run| run.chunks(u8::MAX.into()))
        {
            let (colour, length) = (run[0] << length_bits, run.len() as u8);
            if length < 1 << length_bits {
                bytes.push(colour | length);
            } else {
                bytes.extend([colour, length]);
            }
        }
        bytes
    }
}
