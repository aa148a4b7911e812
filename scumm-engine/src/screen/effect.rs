//! The ways in which one picture gives way to the next, on leaving or entering a room.

use super::band::BandId;
use super::canvas::Canvas;
use super::plane::Plane;
use super::{STRIP_WIDTH, STRIPS, WIDTH};

/// Wipes work in squares of this many pixels.
const CELL: i32 = STRIP_WIDTH;
const LAST_COLUMN: i32 = STRIPS as i32 - 1;

/// How the room's band replaces what is on the screen.
#[derive(Clone, Copy)]
pub(super) enum Effect {
    /// At once.
    Cut,
    /// Square by square. The function gives the step that uncovers a column and row, given the last row.
    Wipe {
        steps: i32,
        step_of: fn(i32, i32, i32) -> i32,
    },
    /// In random order, in pieces of this size. No height means whole columns.
    Dissolve { width: i32, height: Option<i32> },
    /// Pushing the old picture out, towards this direction.
    Slide { x: i32, y: i32 },
}

/// What an effect needs from the rest of the machine.
pub(super) trait Host {
    /// A random number from 0 to `most`.
    fn random(&mut self, most: u32) -> u32;
    /// Leaves a picture on the screen for some quarters of a jiffy.
    fn hold(&mut self, shown: &Plane, quarters: u32);
}

impl Effect {
    pub(crate) fn numbered(number: u8) -> Option<Self> {
        let wipe = |steps, step_of| Self::Wipe { steps, step_of };
        Some(match number {
            // An iris, closing.
            1 => wipe(13, |x, y, last| x.min(LAST_COLUMN - x).min(y).min(last - y)),
            // A box that grows from the top left, or from the bottom right.
            2 => wipe(25, |x, y, _| y.max(x / 2)),
            3 => wipe(25, |x, y, last| (last - y).max((LAST_COLUMN - x) / 2)),
            // A box that shrinks to the top left.
            4 => wipe(25, |x, y, last| (last - y).min((LAST_COLUMN - x) / 2)),
            // An iris that opens, made for a room of 128 rows.
            5 => wipe(9, |x, y, _| {
                (7 - x).max(x - 32).max(7 - y).max(y - 8).max(0)
            }),

            128 => Self::Dissolve {
                width: 8,
                height: Some(4),
            },
            129 => Self::Cut,
            130 => Self::Slide { x: 1, y: 0 },
            131 => Self::Slide { x: -1, y: 0 },
            132 => Self::Slide { x: 0, y: 1 },
            133 => Self::Slide { x: 0, y: -1 },
            134 => Self::Dissolve {
                width: 1,
                height: Some(1),
            },
            135 => Self::Dissolve {
                width: 1,
                height: None,
            },
            _ => return None,
        })
    }

    /// Plays the whole effect. A wipe or a slide holds each step for `delay` quarters of a jiffy.
    pub(crate) fn play(self, canvas: &mut Canvas, delay: u32, host: &mut impl Host) {
        let band_height = canvas.room().height();
        match self {
            Self::Cut => {}
            Self::Wipe { steps, step_of } => {
                canvas.room_mut().forget_changes();
                let rows = band_height / CELL;
                for step in 0..steps {
                    let cells = (0..=LAST_COLUMN).flat_map(|x| (0..rows).map(move |y| (x, y)));
                    for (x, y) in cells.filter(|&(x, y)| step_of(x, y, rows - 1) == step) {
                        canvas.show_strip(BandId::Room, x as usize, y * CELL, (y + 1) * CELL);
                    }
                    host.hold(&canvas.shown, delay);
                }
            }
            Self::Dissolve { width, height } => {
                dissolve(canvas, width, height.unwrap_or(band_height).max(1), host)
            }
            Self::Slide { x, y } => {
                let old = canvas.shown.clone();
                for distance in
                    (CELL..if x == 0 { band_height } else { WIDTH } - 1).step_by(CELL as usize)
                {
                    slide(canvas, &old, x * distance / CELL, y * distance);
                    host.hold(&canvas.shown, delay);
                }
            }
        }
    }
}

// ANCHOR: dissolve
/// The shuffle draws from the scripts' own generator, once for each piece but the first. So how a
/// room fades in changes every random number after it.
fn shuffle<T>(pieces: &mut [T], host: &mut impl Host) {
    for index in 1..pieces.len() {
        pieces.swap(index, host.random(index as u32 - 1) as usize);
    }
}
// ANCHOR_END: dissolve

fn dissolve(canvas: &mut Canvas, width: i32, height: i32, host: &mut impl Host) {
    let (top, band_height) = (canvas.room().top(), canvas.room().height());
    let rows = (0..band_height).step_by(height as usize);
    let columns = (0..WIDTH).step_by(width as usize);
    let mut pieces: Vec<_> = columns
        .flat_map(|x| rows.clone().map(move |y| (x, y)))
        .collect();
    shuffle(&mut pieces, host);

    // Single pixels pause after an even share of the work. Larger pieces pause by where they land.
    let share = pieces.len() / (band_height / CELL).max(1) as usize;
    let pauses = |index: usize, x, y| {
        if (width, height) == (1, 1) {
            (index + 1).is_multiple_of(share)
        } else {
            y == 0 && x < band_height
        }
    };
    for (index, &(x, y)) in pieces.iter().enumerate() {
        if width == STRIP_WIDTH {
            canvas.show_strip(BandId::Room, (x / width) as usize, y, y + height);
        } else {
            for y in y..band_height.min(y + height) {
                canvas
                    .shown
                    .set(x, top + y, canvas.room().pixels.get(x, y).unwrap_or(0));
            }
        }
        if pauses(index, x, y) {
            host.hold(&canvas.shown, 1);
        }
    }
}

/// Shows the `old` screen's room moved by some strips or rows, with the new one coming in behind.
fn slide(canvas: &mut Canvas, old: &Plane, strips: i32, rows: i32) {
    let (top, height) = (canvas.room().top() as usize, canvas.room().height());
    let new = canvas.room().pixels.clone();
    for strip in 0..STRIPS {
        for (y, row) in (0..height).zip(&mut canvas.shown.strip_mut(strip)[top..]) {
            let (x, y) = (strip as i32 - strips, y - rows);
            *row = if (0..=LAST_COLUMN).contains(&x) && (0..height).contains(&y) {
                old.strip(x as usize)[top + y as usize]
            } else {
                new.strip(x.rem_euclid(STRIPS as i32) as usize)[y.rem_euclid(height) as usize]
            };
        }
    }
}
