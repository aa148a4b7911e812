//! A screenful of bytes, stored the way the engine thinks of it: as 40 strips, each 8 pixels wide.
//!
//! Strips are shared until written, so a copy of the machine costs only the strips that change
//! afterwards, and scrolling mostly moves pointers.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{HEIGHT, Rect, STRIP_WIDTH, STRIPS, WIDTH};

/// One row of a strip.
pub(crate) type Row = [u8; STRIP_WIDTH as usize];
/// A strip from top to bottom.
pub(crate) type Strip = [Row; HEIGHT as usize];

const WHOLE: Rect = Rect::new(0, 0, WIDTH, HEIGHT);

/// 320×200 bytes. Whatever falls outside is not drawn.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "Runs", try_from = "Runs")]
pub(crate) struct Plane([Arc<Strip>; STRIPS]);

impl Plane {
    pub(crate) fn filled(value: u8) -> Self {
        let strip = Arc::new([[value; STRIP_WIDTH as usize]; HEIGHT as usize]);
        Self(std::array::from_fn(|_| Arc::clone(&strip)))
    }

    pub(crate) fn strip(&self, index: usize) -> &Strip {
        &self.0[index]
    }

    /// A strip, to change. It is copied first if it is shared.
    pub(crate) fn strip_mut(&mut self, index: usize) -> &mut Strip {
        Arc::make_mut(&mut self.0[index])
    }

    pub(crate) fn get(&self, x: i32, y: i32) -> Option<u8> {
        let (strip, column) = split(x)?;
        Some(self.strip(strip).get(y as usize)?[column])
    }

    fn pixel_mut(&mut self, x: i32, y: i32) -> Option<&mut u8> {
        let (strip, column) = split(x)?;
        Some(&mut self.strip_mut(strip).get_mut(y as usize)?[column])
    }

    pub(crate) fn set(&mut self, x: i32, y: i32, value: u8) {
        if let Some(pixel) = self.pixel_mut(x, y) {
            *pixel = value;
        }
    }

    pub(crate) fn fill(&mut self, rect: Rect, value: u8) {
        for Piece {
            strip,
            columns,
            rows,
        } in pieces(rect)
        {
            for row in &mut self.strip_mut(strip)[rows] {
                row[columns.clone()].fill(value);
            }
        }
    }

    /// Copies a rectangle from the same place in another plane.
    pub(crate) fn copy_from(&mut self, source: &Self, rect: Rect) {
        for Piece {
            strip,
            columns,
            rows,
        } in pieces(rect)
        {
            let to = &mut self.strip_mut(strip)[rows.clone()];
            let from = &source.strip(strip)[rows];
            if columns.len() == STRIP_WIDTH as usize {
                to.copy_from_slice(from);
                continue;
            }
            for (to, from) in to.iter_mut().zip(from) {
                to[columns.clone()].copy_from_slice(&from[columns.clone()]);
            }
        }
    }

    /// Moves the picture left by some strips. The engine does this by starting further into a
    /// buffer of rows, so a strip that leaves comes back on the other side, one row out.
    pub(crate) fn scroll(&mut self, strips: i32) {
        self.0
            .rotate_left(strips.rem_euclid(STRIPS as i32) as usize);
        for index in 0..STRIPS {
            let laps = (index as i32 + strips).div_euclid(STRIPS as i32);
            if laps != 0 {
                self.strip_mut(index)
                    .rotate_left(laps.rem_euclid(HEIGHT) as usize);
            }
        }
    }

    /// Every byte, row by row.
    pub(crate) fn to_rows(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity((WIDTH * HEIGHT) as usize);
        for y in 0..HEIGHT as usize {
            for strip in &self.0 {
                bytes.extend_from_slice(&strip[y]);
            }
        }
        bytes
    }
}

impl Default for Plane {
    fn default() -> Self {
        Self::filled(0)
    }
}

impl fmt::Debug for Plane {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Plane")
    }
}

/// The strip that holds a column of the screen, and the column within it.
pub(crate) fn split(x: i32) -> Option<(usize, usize)> {
    if !(0..WIDTH).contains(&x) {
        return None;
    }
    Some(((x / STRIP_WIDTH) as usize, (x % STRIP_WIDTH) as usize))
}

/// The part of a rectangle that is in one strip.
struct Piece {
    strip: usize,
    columns: Range<usize>,
    rows: Range<usize>,
}

/// Cuts a rectangle along the strips.
fn pieces(rect: Rect) -> impl Iterator<Item = Piece> {
    let rect = rect.clipped(WHOLE);
    let strips = if rect.is_empty() {
        0..0
    } else {
        rect.left / STRIP_WIDTH..(rect.right - 1) / STRIP_WIDTH + 1
    };
    strips.map(move |strip| {
        let column = |x: i32| (x - strip * STRIP_WIDTH).clamp(0, STRIP_WIDTH) as usize;
        Piece {
            strip: strip as usize,
            columns: column(rect.left)..column(rect.right),
            rows: rect.top as usize..rect.bottom as usize,
        }
    })
}

/// A plane as it is saved: its strips' rows one after another, in runs.
#[derive(Serialize, Deserialize)]
struct Runs(Vec<Run>);

/// A row of a strip, and how many times it comes. A save has thousands, so they go without names.
#[derive(Serialize, Deserialize)]
struct Run(u16, Row);

impl From<Plane> for Runs {
    fn from(plane: Plane) -> Self {
        let mut runs: Vec<Run> = Vec::new();
        for &row in plane.0.iter().flat_map(|strip| strip.iter()) {
            match runs.last_mut() {
                Some(Run(count, repeated)) if *repeated == row => *count += 1,
                _ => runs.push(Run(1, row)),
            }
        }
        Runs(runs)
    }
}

impl TryFrom<Runs> for Plane {
    type Error = &'static str;

    fn try_from(Runs(runs): Runs) -> Result<Self, Self::Error> {
        let total: usize = runs.iter().map(|&Run(count, _)| usize::from(count)).sum();
        if total != STRIPS * HEIGHT as usize {
            return Err("a picture is not 320 by 200");
        }

        let mut rows = runs
            .into_iter()
            .flat_map(|Run(count, row)| std::iter::repeat_n(row, count.into()));
        let mut next_strip = || Arc::new(std::array::from_fn(|_| rows.next().unwrap_or_default()));
        Ok(Self(std::array::from_fn(|_| next_strip())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fill_crosses_strips_and_stops_at_the_edges() {
        let mut plane = Plane::default();
        plane.fill(Rect::new(5, -3, 19, 2), 7);
        let rows = plane.to_rows();
        let filled: Vec<_> = (0..rows.len()).filter(|&at| rows[at] == 7).collect();
        assert_eq!(filled, (5..19).chain(325..339).collect::<Vec<_>>());
    }

    #[test]
    fn a_copy_shares_the_strips_that_are_not_written() {
        let original = Plane::default();
        let mut copy = original.clone();
        copy.set(9, 0, 1);
        let shared = original
            .0
            .iter()
            .zip(&copy.0)
            .filter(|(a, b)| Arc::ptr_eq(a, b))
            .count();
        assert_eq!((shared, original.get(9, 0)), (STRIPS - 1, Some(0)));
    }

    #[test]
    fn a_saved_plane_comes_back_and_a_short_one_is_refused() {
        let mut plane = Plane::filled(3);
        plane.fill(Rect::new(100, 50, 133, 77), 9);
        assert_eq!(Plane::try_from(Runs::from(plane.clone())), Ok(plane));
        assert!(Plane::try_from(Runs(vec![Run(7999, [0; 8])])).is_err());
    }
}
