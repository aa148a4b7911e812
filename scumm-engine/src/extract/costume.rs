//! Lays a costume out on two sheets: its whole poses, and the cels that they are made of.

use std::collections::BTreeSet;

use super::drawing::{self, Drawing};
use super::{Output, Stop};
use crate::container::Kind;
use crate::costume::{Costume, Figure, Parts};
use crate::limits::{IMAGE_SIZE, PICTURE_PIXELS};
use crate::resources::Resources;
use crate::screen::palette;

/// The empty pixels between two figures.
const GAP: usize = 2;
/// A row that would be wider goes on in the next. Any one figure fits.
const SHEET_WIDTH: usize = IMAGE_SIZE + GAP;

pub(super) fn extract(data: &Resources, number: u16, output: &mut Output) -> Result<(), Stop> {
    let what = format!("costume {number}");
    let Some(costume) = Costume::find(data, number) else {
        return output.skip(&what, "its header is damaged");
    };

    // Even real games have animations that name a cel which is not there.
    let cels = costume.cels_by_limb();
    let mut damaged = BTreeSet::new();
    let mut entries = BTreeSet::new();
    for alone in cels.iter().flatten() {
        match costume.figure(alone) {
            Ok(figure) => {
                output.spend(figure.pixels.len())?;
                entries.extend(palette::entries_in(&figure.pixels));
            }
            Err(why) => {
                if damaged.is_empty() {
                    output.skip(&format!("a part of {what}"), &why)?;
                }
                damaged.extend(alone.iter().copied());
            }
        }
    }

    let entries = Vec::from_iter(entries);
    let colors = drawing::colors_beside(&data.container, Kind::Costume, number, &entries);
    let sheets = [("-cels", cels), ("", costume.poses_by_animation())];
    for (suffix, mut rows) in sheets {
        for parts in rows.iter_mut().flatten() {
            parts.retain(|part| !damaged.contains(part));
        }

        let mut sheet = Sheet::default();
        let laid_out = rows.iter().try_for_each(|row| sheet.add_row(&costume, row));
        output.spend(sheet.pixels_drawn)?;
        if let Err(why) = laid_out {
            return output.skip(&what, &why);
        }

        if !sheet.figures.is_empty() {
            output.spend(sheet.width * sheet.height)?;
            let file = sheet.draw().to_png(&colors);
            output.file(format!("costumes/{number:03}{suffix}.png"), file)?;
        }
    }
    Ok(())
}

/// Figures in rows, each row with its feet on one line.
#[derive(Default)]
struct Sheet {
    figures: Vec<Placed>,
    width: usize,
    height: usize,
    /// At most how many pixels have been unpacked for it.
    pixels_drawn: usize,
}

struct Placed {
    left: usize,
    top: usize,
    figure: Figure,
}

impl Sheet {
    fn add_row(&mut self, costume: &Costume, row: &[Parts]) -> Result<(), String> {
        let mut line = Vec::new();
        let mut width = 0;
        for parts in row {
            let figure = costume.figure(parts)?;
            self.pixels_drawn += figure.pixels.len() * parts.len();
            if figure.pixels.is_empty() {
                continue;
            }

            if width + figure.width() + GAP > SHEET_WIDTH {
                self.add_line(std::mem::take(&mut line))?;
                width = 0;
            }
            width += figure.width() + GAP;
            line.push(figure);
        }
        self.add_line(line)
    }

    fn add_line(&mut self, line: Vec<Figure>) -> Result<(), String> {
        let Some(highest) = line.iter().map(|figure| figure.bounds.top).min() else {
            return Ok(());
        };
        let line_top = if self.height == 0 {
            0
        } else {
            self.height + GAP
        };

        let mut left = 0;
        for figure in line {
            let top = line_top + (figure.bounds.top - highest) as usize;
            let right = left + figure.width();
            self.width = self.width.max(right);
            self.height = self.height.max(top + figure.height());
            self.figures.push(Placed { left, top, figure });
            left = right + GAP;
        }

        if self.width * self.height > PICTURE_PIXELS {
            return Err(format!("its sheet would pass {PICTURE_PIXELS} pixels"));
        }
        Ok(())
    }

    fn draw(&self) -> Drawing {
        let mut drawing = Drawing::blank(self.width, self.height);
        for Placed { left, top, figure } in &self.figures {
            for (y, row) in figure.pixels.chunks(figure.width()).enumerate() {
                let start = (top + y) * self.width + left;
                drawing.pixels[start..][..row.len()].copy_from_slice(row);
            }
        }
        drawing
    }
}
