//! Paths: control points, and the polyline that an instance follows through them.

use serde::{Deserialize, Serialize};

/// A place on a path, and the speed there as a percentage.
#[derive(Debug, Default, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct PathPoint {
    pub x: f64,
    pub y: f64,
    pub speed: f64,
}

impl PathPoint {
    fn towards(self, to: PathPoint, share: f64) -> PathPoint {
        let mix = |a: f64, b: f64| a + (b - a) * share;
        PathPoint {
            x: mix(self.x, to.x),
            y: mix(self.y, to.y),
            speed: mix(self.speed, to.speed),
        }
    }
}

#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(crate) struct Path {
    pub name: String,
    pub smooth: bool,
    pub closed: bool,
    /// A smooth path has 2 to this power straight pieces for each control point.
    pub precision: u32,
    pub points: Vec<PathPoint>,
}

/// GameMaker's editor offers no finer curve.
const MAX_PRECISION: u32 = 8;

/// A path as straight pieces: each corner, with the distance travelled to reach it.
#[derive(Debug, Default, Clone)]
pub(crate) struct Polyline(Vec<(PathPoint, f64)>);

impl Path {
    pub fn polyline(&self) -> Polyline {
        let mut line = Polyline::default();
        if self.smooth && self.points.len() > 2 {
            self.curve(&mut line);
        } else {
            let closing = self.points.first().filter(|_| self.closed);
            self.points
                .iter()
                .chain(closing)
                .for_each(|&point| line.add(point));
        }
        line
    }

    /// A smooth path is a quadratic curve round each control point, from midpoint to midpoint.
    fn curve(&self, line: &mut Polyline) {
        let count = self.points.len();
        let point = |index: usize| self.points[index % count];
        let pieces = 1 << self.precision.clamp(1, MAX_PRECISION);
        if !self.closed {
            line.add(point(0));
        }
        for index in 0..if self.closed { count } else { count - 2 } {
            let corner = point(index + 1);
            let (from, to) = (
                corner.towards(point(index), 0.5),
                corner.towards(point(index + 2), 0.5),
            );
            for piece in 0..=pieces {
                let share = f64::from(piece) / f64::from(pieces);
                line.add(
                    from.towards(corner, share)
                        .towards(corner.towards(to, share), share),
                );
            }
        }
        if !self.closed {
            line.add(point(count - 1));
        }
    }
}

impl Polyline {
    fn add(&mut self, point: PathPoint) {
        let step =
            |(last, so_far): &(PathPoint, f64)| so_far + (point.x - last.x).hypot(point.y - last.y);
        self.0.push((point, self.0.last().map_or(0.0, step)));
    }

    pub fn length(&self) -> f64 {
        self.0.last().map_or(0.0, |&(_, length)| length)
    }

    /// The point at a share of the length, from 0 to 1.
    pub fn at(&self, position: f64) -> PathPoint {
        let distance = self.length() * position.clamp(0.0, 1.0);
        let next = self.0.partition_point(|&(_, reached)| reached <= distance);
        match (self.0.get(next.saturating_sub(1)), self.0.get(next)) {
            (Some(&(from, start)), Some(&(to, end))) if end > start => {
                from.towards(to, (distance - start) / (end - start))
            }
            (corner, _) => corner.map(|&(point, _)| point).unwrap_or_default(),
        }
    }
}
