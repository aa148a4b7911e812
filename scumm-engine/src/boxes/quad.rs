//! The geometry of one walk box: a convex figure with four corners, which may be squashed to a line.
//!
//! Every division truncates where the original's does, since a pixel's difference in where an actor
//! stops changes what scripts do next.

use serde::{Deserialize, Serialize};

use crate::geometry::Point;

/// How near a point must be to a box that is only a line, squared, to count as on it.
const LINE_SLACK: i32 = 4;

/// Four corners, clockwise from the top left.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Quad(pub [Point; 4]);

/// The stretch of edge that two boxes share. It is upright, or level and described with its axes
/// exchanged.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gate {
    pub(crate) upright: bool,
    pub(crate) x: i32,
    pub(crate) top: i32,
    pub(crate) bottom: i32,
}

impl Quad {
    fn edges(self) -> impl Iterator<Item = (Point, Point)> {
        (0..4).map(move |corner| (self.0[corner], self.0[(corner + 1) % 4]))
    }

    /// Whether `point` is within `margin` of the rectangle that bounds the box.
    pub(crate) fn is_near(self, point: Point, margin: i32) -> bool {
        let spans = |at: i32, corners: [i32; 4]| {
            corners.iter().any(|&corner| corner >= at - margin)
                && corners.iter().any(|&corner| corner <= at + margin)
        };
        spans(point.x, self.0.map(|corner| corner.x))
            && spans(point.y, self.0.map(|corner| corner.y))
    }

    pub(crate) fn contains(self, point: Point) -> bool {
        let [a, b, c, d] = self.0;
        let is_line = (a == b && c == d) || (a == d && b == c);
        let on_inner_side = |(from, to): (Point, Point)| {
            i64::from(to.y - from.y) * i64::from(point.x - from.x)
                <= i64::from(point.y - from.y) * i64::from(to.x - from.x)
        };
        self.is_near(point, 0)
            && (self.edges().all(on_inner_side)
                || is_line && point.squared_distance(nearest_on_segment(a, c, point)) <= LINE_SLACK)
    }

    /// The point of the outline nearest to `point`, and the square of its distance.
    pub(crate) fn nearest_on_outline(self, point: Point) -> (Point, i32) {
        let candidates = self
            .edges()
            .map(|(from, to)| nearest_on_segment(from, to, point));
        let nearest = candidates
            .min_by_key(|&candidate| point.squared_distance(candidate))
            .unwrap_or(point);
        (nearest, point.squared_distance(nearest))
    }

    /// The way from this box into `other`. Only upright and level edges can be crossed.
    pub(crate) fn gate_to(self, other: Quad) -> Option<Gate> {
        let flip = |(from, to): (Point, Point)| (from.transposed(), to.transposed());
        let mut pairs = other
            .edges()
            .flat_map(|theirs| self.edges().map(move |ours| (ours, theirs)));
        pairs.find_map(|(ours, theirs)| {
            overlap(ours, theirs, true).or_else(|| overlap(flip(ours), flip(theirs), false))
        })
    }
}

/// What two edges on one upright line share. Meeting at a corner is not enough, unless one of them is
/// itself a point.
fn overlap((a, b): (Point, Point), (c, d): (Point, Point), upright: bool) -> Option<Gate> {
    let top = a.y.min(b.y).max(c.y.min(d.y));
    let bottom = a.y.max(b.y).min(c.y.max(d.y));
    let in_line = [b.x, c.x, d.x] == [a.x; 3];
    let meet = top < bottom || top == bottom && (a.y == b.y || c.y == d.y);
    (in_line && meet).then_some(Gate {
        upright,
        x: a.x,
        top,
        bottom,
    })
}

/// The point of a segment nearest to `point`.
fn nearest_on_segment(from: Point, to: Point, point: Point) -> Point {
    let (width, height) = ((to.x - from.x).abs(), (to.y - from.y).abs());
    if width > height {
        nearest_on_steep_segment(from.transposed(), to.transposed(), point.transposed())
            .transposed()
    } else {
        nearest_on_steep_segment(from, to, point)
    }
}

/// The same, for a segment at least as tall as it is wide.
fn nearest_on_steep_segment(from: Point, to: Point, point: Point) -> Point {
    let (dx, dy) = (i64::from(to.x - from.x), i64::from(to.y - from.y));
    let foot = if dx == 0 {
        Point::new(from.x, point.y)
    } else {
        let lean = i64::from(from.y) * dx / dy;
        let across = i64::from(point.y) * dy / dx + i64::from(point.x - from.x);
        let y = (lean + across).wrapping_mul(dx * dy) / (dx * dx + dy * dy);
        Point::new((y * dx / dy - lean + i64::from(from.x)) as i32, y as i32)
    };
    let (upper, lower) = if dy > 0 { (from, to) } else { (to, from) };
    match foot.y {
        y if y < upper.y => upper,
        y if y > lower.y => lower,
        _ => foot,
    }
}
