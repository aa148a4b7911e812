//! Draws a floor's walk boxes over their room, each with its number.

use png::ColorType;

use super::Made;
use super::drawing::{self, Colors, Drawing};
use crate::boxes::Boxes;
use crate::geometry::Point;
use crate::screen::palette::Rgb;

const OPEN: Rgb = [0, 255, 0];
/// For a box that nobody may walk in until a script opens it.
const CLOSED: Rgb = [255, 64, 64];
const INK: Rgb = [255; 3];
const PAPER: Rgb = [0; 3];

const DIGIT_WIDTH: i32 = 3;
const DIGIT_HEIGHT: i32 = 5;
/// An octal digit for each row from the top, with the leftmost pixel in its highest bit.
const DIGITS: [u16; 10] = [
    0o75557, 0o26227, 0o71747, 0o71317, 0o55711, 0o74717, 0o74757, 0o71122, 0o75757, 0o75717,
];

/// Colours row by row. Whatever falls outside is not drawn.
struct Overlay {
    width: i32,
    height: i32,
    pixels: Vec<Rgb>,
}

pub(super) fn over(background: &Drawing, colors: &Colors, floor: &Boxes) -> Made {
    // The room is dimmed, so that the lines show on any colour.
    let dimmed = |pixel: &Option<u8>| {
        let color = colors[usize::from(pixel.unwrap_or(0))];
        color.map(|channel| channel - channel / 3)
    };
    let mut overlay = Overlay {
        width: background.width as i32,
        height: background.height as i32,
        pixels: background.pixels.iter().map(dimmed).collect(),
    };

    for outline in floor.outlines() {
        let color = if outline.is_closed { CLOSED } else { OPEN };
        let corners = outline.corners;
        for (index, &corner) in corners.iter().enumerate() {
            overlay.line(corner, corners[(index + 1) % corners.len()], color);
        }
    }
    for outline in floor.outlines() {
        let mean = |along: fn(Point) -> i32| outline.corners.map(along).iter().sum::<i32>() / 4;
        let middle = Point::new(mean(|corner| corner.x), mean(|corner| corner.y));
        overlay.label(middle, outline.number);
    }

    let samples = overlay.pixels.as_flattened();
    drawing::plain_png(background.width, background.height, ColorType::Rgb, samples)
}

impl Overlay {
    fn set(&mut self, x: i32, y: i32, color: Rgb) {
        if (0..self.width).contains(&x) && (0..self.height).contains(&y) {
            self.pixels[(y * self.width + x) as usize] = color;
        }
    }

    /// Takes a step for each pixel along the line's longer axis, as far as that is in the picture.
    fn line(&mut self, from: Point, to: Point, color: Rgb) {
        let share = |at: i32, start: i32, end: i32| f64::from(at - start) / f64::from(end - start);
        let between = |start: i32, end: i32, share: f64| {
            start + (f64::from(end - start) * share).round() as i32
        };

        if from == to {
            self.set(from.x, from.y, color);
        } else if from.x.abs_diff(to.x) >= from.y.abs_diff(to.y) {
            for x in from.x.min(to.x).max(0)..=from.x.max(to.x).min(self.width) {
                self.set(x, between(from.y, to.y, share(x, from.x, to.x)), color);
            }
        } else {
            for y in from.y.min(to.y).max(0)..=from.y.max(to.y).min(self.height) {
                self.set(between(from.x, to.x, share(y, from.y, to.y)), y, color);
            }
        }
    }

    /// Writes a number on a small card, as near a point as the picture's edges allow.
    fn label(&mut self, middle: Point, number: usize) {
        let text = number.to_string();
        let width = text.len() as i32 * (DIGIT_WIDTH + 1) + 1;
        let height = DIGIT_HEIGHT + 2;
        let left = (middle.x - width / 2).min(self.width - width).max(0);
        let top = (middle.y - height / 2).min(self.height - height).max(0);

        for y in top..top + height {
            for x in left..left + width {
                self.set(x, y, PAPER);
            }
        }
        for (place, digit) in (0..).zip(text.bytes()) {
            let shape = DIGITS[usize::from(digit - b'0')];
            self.digit(left + 1 + place * (DIGIT_WIDTH + 1), top + 1, shape);
        }
    }

    fn digit(&mut self, left: i32, top: i32, shape: u16) {
        let pixels = DIGIT_WIDTH * DIGIT_HEIGHT;
        for index in 0..pixels {
            if (shape >> (pixels - 1 - index)) & 1 == 1 {
                self.set(left + index % DIGIT_WIDTH, top + index / DIGIT_WIDTH, INK);
            }
        }
    }
}
