//! Fits the game's picture into a window.
//!
//! A 320×200 screen filled a 4:3 monitor, so its pixels were a fifth taller than wide, and few
//! windows are a whole number of them. Each game pixel is drawn as a flat rectangle; only a window
//! pixel that straddles two of them is a mix, which keeps edges crisp and every pixel the same size.

use vm_core::Picture;

/// A mix is counted in this many parts.
const PARTS: u32 = 256;

/// The largest 4:3 rectangle that fits in the middle of a window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Viewport {
    window_width: u32,
    left: u32,
    top: u32,
    width: u32,
    height: u32,
}

impl Viewport {
    pub fn within(window_width: u32, window_height: u32) -> Self {
        let width = window_width.min(window_height * 4 / 3).max(1);
        let height = window_height.min(window_width * 3 / 4).max(1);
        let (left, top) = (
            window_width.saturating_sub(width) / 2,
            window_height.saturating_sub(height) / 2,
        );
        Self {
            window_width,
            left,
            top,
            width,
            height,
        }
    }

    /// The pixel of a picture that is at a point of the window, or nearest to it.
    pub fn locate(&self, (x, y): (f64, f64), picture: &Picture) -> (i32, i32) {
        let along = |at: f64, start: u32, length: u32, pixels: u32| {
            let pixel = (at + 0.5 - f64::from(start)) * f64::from(pixels) / f64::from(length);
            (pixel as i32).clamp(0, pixels as i32 - 1)
        };
        (
            along(x, self.left, self.width, picture.width),
            along(y, self.top, self.height, picture.height),
        )
    }

    /// Draws a picture into a window's `0x00RRGGBB` pixels, with black around it.
    pub fn draw(&self, picture: &Picture, window: &mut [u32]) {
        let colors = picture
            .palette
            .map(|[red, green, blue]| u32::from_be_bytes([0, red, green, blue]));
        let columns: Vec<_> = samples(self.width, picture.width).collect();
        let stretch = |row: &[u8]| -> Vec<u32> {
            let color = |x: usize| colors[usize::from(row[x])];
            columns
                .iter()
                .map(|&(first, second, share)| mix(color(first), color(second), share))
                .collect()
        };
        let rows: Vec<_> = picture
            .pixels
            .chunks(picture.width as usize)
            .map(stretch)
            .collect();

        window.fill(0);
        let lines = window
            .chunks_mut(self.window_width as usize)
            .skip(self.top as usize);
        for (line, (first, second, share)) in lines.zip(samples(self.height, picture.height)) {
            let line = &mut line[self.left as usize..][..self.width as usize];
            line.copy_from_slice(&rows[first]);
            if share != 0 {
                line.iter_mut()
                    .zip(&rows[second])
                    .for_each(|(pixel, &below)| *pixel = mix(*pixel, below, share));
            }
        }
    }
}

/// For each of `length` window pixels: the picture's pixel that it starts in, the next one, and
/// how much of it lies in that next one.
fn samples(length: u32, pixels: u32) -> impl Iterator<Item = (usize, usize, u32)> {
    (0..length).map(move |index| {
        let first = index * pixels / length;
        let beyond = ((index + 1) * pixels).saturating_sub((first + 1) * length);
        (
            first as usize,
            (first + 1).min(pixels - 1) as usize,
            beyond * PARTS / pixels,
        )
    })
}

fn mix(first: u32, second: u32, share: u32) -> u32 {
    let channels =
        |mask: u32| (((first & mask) * (PARTS - share) + (second & mask) * share) / PARTS) & mask;
    channels(0xFF_00FF) | channels(0xFF00)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// White and black columns in turn.
    fn stripes() -> Picture {
        let mut palette = [[0; 3]; 256];
        palette[0] = [255; 3];
        Picture {
            width: 320,
            height: 200,
            pixels: [0, 1].repeat(32_000),
            palette,
        }
    }

    #[test]
    fn a_wide_window_gets_bars_at_the_sides() {
        let viewport = Viewport::within(1920, 1080);
        assert_eq!(
            viewport,
            Viewport {
                window_width: 1920,
                left: 240,
                top: 0,
                width: 1440,
                height: 1080
            }
        );
        let places = [(0.0, 0.0), (244.0, 5.0), (960.0, 540.0), (1919.0, 1079.0)];
        assert_eq!(
            places.map(|at| viewport.locate(at, &stripes())),
            [(0, 0), (1, 1), (160, 100), (319, 199)]
        );
    }

    #[test]
    fn only_a_pixel_that_straddles_two_is_mixed() {
        let mut window = vec![1; 800 * 600];
        Viewport::within(800, 600).draw(&stripes(), &mut window);
        assert_eq!(
            window[..6],
            [0xFF_FFFF, 0xFF_FFFF, 0x7F_7F7F, 0, 0, 0xFF_FFFF]
        );
    }

    #[test]
    fn any_window_is_filled_exactly() {
        for (width, height) in [(1, 1), (1, 500), (500, 1), (97, 311), (319, 199)] {
            let mut window = vec![u32::MAX; (width * height) as usize];
            Viewport::within(width, height).draw(&stripes(), &mut window);
            assert!(!window.contains(&u32::MAX));
        }
    }
}
