//! Fits the game's picture into a window.
//!
//! A 320×200 screen filled a 4:3 monitor, so its pixels were a fifth taller than wide, and few
//! windows are a whole number of them. Each game pixel is drawn as a flat rectangle; only a window
//! pixel that straddles two of them is a mix, which keeps edges crisp and every pixel the same
//! size.

use vm_core::Picture;

/// A mix is counted in this many parts.
const PARTS: u32 = 256;

/// A pixel of the game's screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
    pub x: i32,
    pub y: i32,
}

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
        Self {
            window_width,
            left: window_width.saturating_sub(width) / 2,
            top: window_height.saturating_sub(height) / 2,
            width,
            height,
        }
    }

    /// The pixel of a picture that is at a point of the window, or nearest to it.
    pub fn locate(&self, x: f64, y: f64, picture: &Picture) -> Point {
        Point {
            x: pixel_at(x - f64::from(self.left), self.width, picture.width),
            y: pixel_at(y - f64::from(self.top), self.height, picture.height),
        }
    }

    /// Draws a picture into a window's `0x00RRGGBB` pixels, with black around it.
    pub fn draw(&self, picture: &Picture, window: &mut [u32]) {
        let rows = self.widened_rows(picture);
        window.fill(0);

        let lines = window.chunks_mut(self.window_width as usize);
        let lines = lines.skip(self.top as usize);
        for (line, sample) in lines.zip(samples(self.height, picture.height)) {
            let line = &mut line[self.left as usize..][..self.width as usize];
            line.copy_from_slice(&rows[sample.first]);
            if sample.share != 0 {
                for (pixel, &below) in line.iter_mut().zip(&rows[sample.second]) {
                    *pixel = mix(*pixel, below, sample.share);
                }
            }
        }
    }

    /// Each row of the picture, in colours, and stretched to the viewport's width.
    fn widened_rows(&self, picture: &Picture) -> Vec<Vec<u32>> {
        let packed = |[red, green, blue]: [u8; 3]| u32::from_be_bytes([0, red, green, blue]);
        let colors = picture.palette.map(packed);
        let columns = samples(self.width, picture.width);

        let mut rows = Vec::new();
        for row in picture.pixels.chunks(picture.width as usize) {
            let color = |x: usize| colors[usize::from(row[x])];
            let blend = |at: &Sample| mix(color(at.first), color(at.second), at.share);
            rows.push(columns.iter().map(blend).collect());
        }
        rows
    }
}

/// Which of `pixels` pixels, spread over `length`, holds the middle of the window pixel at `at`.
fn pixel_at(at: f64, length: u32, pixels: u32) -> i32 {
    let pixel = (at + 0.5) * f64::from(pixels) / f64::from(length);
    (pixel as i32).clamp(0, pixels as i32 - 1)
}

/// What one window pixel shows, along one axis.
struct Sample {
    /// The picture's pixel that it starts in.
    first: usize,
    /// The next one.
    second: usize,
    /// How many of its [`PARTS`] lie in that next one.
    share: u32,
}

/// A sample for each of `length` window pixels, over which `pixels` of the picture's are spread.
fn samples(length: u32, pixels: u32) -> Vec<Sample> {
    let mut samples = Vec::new();
    for index in 0..length {
        let first = index * pixels / length;
        let overhang = ((index + 1) * pixels).saturating_sub((first + 1) * length);
        samples.push(Sample {
            first: first as usize,
            second: (first + 1).min(pixels - 1) as usize,
            share: overhang * PARTS / pixels,
        });
    }
    samples
}

/// Red and blue are mixed in one multiplication, since green leaves room between them.
fn mix(first: u32, second: u32, share: u32) -> u32 {
    const RED_AND_BLUE: u32 = 0xFF_00FF;
    const GREEN: u32 = 0x00_FF00;

    let channels = |mask: u32| {
        let sum = (first & mask) * (PARTS - share) + (second & mask) * share;
        (sum / PARTS) & mask
    };
    channels(RED_AND_BLUE) | channels(GREEN)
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

        let locate = |x, y| viewport.locate(x, y, &stripes());
        assert_eq!(locate(0.0, 0.0), Point { x: 0, y: 0 });
        assert_eq!(locate(244.0, 5.0), Point { x: 1, y: 1 });
        assert_eq!(locate(960.0, 540.0), Point { x: 160, y: 100 });
        assert_eq!(locate(1919.0, 1079.0), Point { x: 319, y: 199 });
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
