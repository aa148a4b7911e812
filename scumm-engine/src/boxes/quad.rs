//! The geometry of one walk box: a convex figure with four corners, which may be squashed to a
//! line.
//!
//! Every division truncates where the original's does, since a pixel's difference in where an actor
//! stops changes what scripts do next.

use serde::{Deserialize, Serialize};

use crate::geometry::Point;

/// How near a point must be to a box that is only a line, squared, to count as on it.
const LINE_SLACK: i32 = 4;

/// Four corners, clockwise from the top left.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Quad(pub(super) [Point; 4]);

/// A straight line between two points.
#[derive(Clone, Copy)]
struct Segment {
    from: Point,
    to: Point,
}

/// The stretch of edge that two boxes share. It is upright, or level and described with its axes
/// exchanged.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gate {
    upright: bool,
    x: i32,
    top: i32,
    bottom: i32,
}

/// How to get from one box to its neighbour.
pub(crate) enum Crossing {
    /// Walk to this point on their common edge.
    Via(Point),
    /// The straight line to the goal already passes through that edge.
    Direct,
}

impl Quad {
    fn edges(self) -> [Segment; 4] {
        let corners = self.0;
        std::array::from_fn(|index| Segment {
            from: corners[index],
            to: corners[(index + 1) % 4],
        })
    }

    /// Whether `point` is within `margin` of the rectangle that bounds the box.
    pub(super) fn is_near(self, point: Point, margin: i32) -> bool {
        let spans = |at: i32, corners: [i32; 4]| {
            corners.iter().any(|&corner| corner >= at - margin)
                && corners.iter().any(|&corner| corner <= at + margin)
        };
        spans(point.x, self.0.map(|corner| corner.x))
            && spans(point.y, self.0.map(|corner| corner.y))
    }

    pub(super) fn contains(self, point: Point) -> bool {
        if !self.is_near(point, 0) {
            return false;
        }
        if self
            .edges()
            .iter()
            .all(|edge| edge.has_on_inner_side(point))
        {
            return true;
        }
        self.as_line()
            .is_some_and(|line| point.squared_distance(line.nearest_point(point)) <= LINE_SLACK)
    }

    /// The line that the box is, if its corners fall together in pairs.
    fn as_line(self) -> Option<Segment> {
        let [top_left, top_right, bottom_right, bottom_left] = self.0;
        let has_no_width = top_left == top_right && bottom_left == bottom_right;
        let has_no_height = top_left == bottom_left && top_right == bottom_right;
        (has_no_width || has_no_height).then_some(Segment {
            from: top_left,
            to: bottom_right,
        })
    }

    /// The point of the box that is nearest to `point`. Earlier edges win ties.
    pub(super) fn nearest_point(self, point: Point) -> Point {
        if self.contains(point) {
            return point;
        }
        let candidates = self.edges().map(|edge| edge.nearest_point(point));
        let nearest = candidates
            .into_iter()
            .min_by_key(|&other| point.squared_distance(other));
        nearest.unwrap_or(point)
    }

    /// The way from this box into `other`. Only upright and level edges can be crossed.
    pub(super) fn gate_to(self, other: Quad) -> Option<Gate> {
        for theirs in other.edges() {
            for ours in self.edges() {
                if let Some(gate) = ours.upright_overlap(theirs) {
                    return Some(gate);
                }
                if let Some(gate) = ours.transposed().upright_overlap(theirs.transposed()) {
                    return Some(Gate {
                        upright: false,
                        ..gate
                    });
                }
            }
        }
        None
    }
}

impl Segment {
    fn transposed(self) -> Segment {
        Segment {
            from: self.from.transposed(),
            to: self.to.transposed(),
        }
    }

    fn top(self) -> i32 {
        self.from.y.min(self.to.y)
    }

    fn bottom(self) -> i32 {
        self.from.y.max(self.to.y)
    }

    /// Whether a point is on the line, or on the side where a clockwise figure has its inside. The
    /// sign of a cross product tells.
    fn has_on_inner_side(self, point: Point) -> bool {
        let Segment { from, to } = self;
        i64::from(to.y - from.y) * i64::from(point.x - from.x)
            <= i64::from(point.y - from.y) * i64::from(to.x - from.x)
    }

    /// What two edges on one upright line share. Meeting at a corner is not enough, unless one of
    /// them is itself a point.
    fn upright_overlap(self, other: Segment) -> Option<Gate> {
        let x = self.from.x;
        if self.to.x != x || other.from.x != x || other.to.x != x {
            return None;
        }

        let top = self.top().max(other.top());
        let bottom = self.bottom().min(other.bottom());
        let one_is_a_point = self.from == self.to || other.from == other.to;
        let meet = top < bottom || (top == bottom && one_is_a_point);
        meet.then_some(Gate {
            upright: true,
            x,
            top,
            bottom,
        })
    }

    /// The point of the segment that is nearest to `point`.
    fn nearest_point(self, point: Point) -> Point {
        let width = (self.to.x - self.from.x).abs();
        let height = (self.to.y - self.from.y).abs();
        if width > height {
            self.transposed()
                .nearest_on_steep(point.transposed())
                .transposed()
        } else {
            self.nearest_on_steep(point)
        }
    }

    /// The same, for a segment at least as tall as it is wide.
    fn nearest_on_steep(self, point: Point) -> Point {
        let Segment { from, to } = self;
        let dx = i64::from(to.x - from.x);
        let dy = i64::from(to.y - from.y);

        // The foot of the perpendicular from the point to the segment's line.
        let foot = if dx == 0 {
            Point::new(from.x, point.y)
        } else {
            let lean = i64::from(from.y) * dx / dy;
            let across = i64::from(point.y) * dy / dx + i64::from(point.x - from.x);
            let y = (lean + across).wrapping_mul(dx * dy) / (dx * dx + dy * dy);
            let x = y * dx / dy - lean + i64::from(from.x);
            Point::new(x as i32, y as i32)
        };

        let upper = if dy > 0 { from } else { to };
        let lower = if dy > 0 { to } else { from };
        if foot.y < upper.y {
            upper
        } else if foot.y > lower.y {
            lower
        } else {
            foot
        }
    }
}

impl Gate {
    /// Where someone at `start` goes through: straight across, or on the line to `goal` if there is
    /// one, but never past the gate's ends.
    pub(super) fn crossing(self, start: Point, goal: Option<Point>) -> Crossing {
        let start = self.orient(start);
        let drift = goal.map_or(0, |goal| self.drift(start, self.orient(goal)));

        let aim = start.y.wrapping_add(drift);
        let y = aim.clamp(self.top, self.bottom);
        if y == aim && goal.is_some() {
            Crossing::Direct
        } else {
            Crossing::Via(self.orient(Point::new(self.x, y)))
        }
    }

    /// Turns a point of the room into the gate's axes, or back.
    fn orient(self, point: Point) -> Point {
        if self.upright {
            point
        } else {
            point.transposed()
        }
    }

    /// How far down the line from `start` to `goal` has gone when it reaches the gate.
    fn drift(self, start: Point, goal: Point) -> i32 {
        let run = goal.x - start.x;
        if run == 0 {
            return 0;
        }
        let rise = (goal.y - start.y).wrapping_mul(self.x - start.x);
        let drift = rise.wrapping_div(run);

        // The original rounds a drift of less than a pixel upwards, on upright edges only.
        let rounds_up = self.upright && rise.signum() != run.signum();
        if drift == 0 && rounds_up { -1 } else { drift }
    }
}
