//! What an instance covers: a box, and for a precise sprite the pixels of its mask.

use super::Instance;
use crate::game::Sprite;
use crate::limits;

/// A rectangle of whole pixels. The far edges lie just outside it.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Bounds {
    pub near: [i32; 2],
    pub far: [i32; 2],
}

impl Bounds {
    /// The pixels that hold two points, and all those between.
    pub fn spanning(a: [f64; 2], b: [f64; 2]) -> Bounds {
        let near = [0, 1].map(|axis| a[axis].min(b[axis]).floor() as i32);
        Bounds {
            near,
            far: [0, 1].map(|axis| (a[axis].max(b[axis]).floor() + 1.0) as i32),
        }
    }

    #[inline]
    pub fn meets(self, other: Bounds) -> bool {
        (0..2).all(|axis| self.near[axis] < other.far[axis] && other.near[axis] < self.far[axis])
    }

    pub fn within(self, outer: Bounds) -> bool {
        (0..2).all(|axis| self.near[axis] >= outer.near[axis] && self.far[axis] <= outer.far[axis])
    }

    pub fn shared_with(self, other: Bounds) -> Bounds {
        let near = [0, 1].map(|axis| self.near[axis].max(other.near[axis]));
        Bounds {
            near,
            far: [0, 1].map(|axis| self.far[axis].min(other.far[axis])),
        }
    }

    /// The gap between two boxes.
    pub fn distance(self, other: Bounds) -> f64 {
        let gap = |a: Bounds, b: Bounds, axis: usize| {
            f64::from(a.near[axis]) - f64::from(b.far[axis]) + 1.0
        };
        let [x, y] = [0, 1].map(|axis| gap(self, other, axis).max(gap(other, self, axis)).max(0.0));
        x.hypot(y)
    }

    /// Whether `test` holds at any of its pixels.
    pub fn any_pixel(self, test: impl Fn([f64; 2]) -> bool) -> bool {
        let [width, height] =
            [0, 1].map(|axis| (i64::from(self.far[axis]) - i64::from(self.near[axis])).max(0));
        let mut step = 1;
        while (width / step + 1).saturating_mul(height / step + 1) > limits::SCANNED_PIXELS {
            step *= 2;
        }
        let along = |axis: usize| {
            (self.near[axis]..self.far[axis])
                .step_by(step as usize)
                .map(f64::from)
        };
        along(1).any(|y| along(0).any(|x| test([x, y])))
    }
}

/// A sprite placed in the room.
#[derive(Clone, Copy)]
pub(crate) struct Shape<'a> {
    sprite: &'a Sprite,
    frame: usize,
    position: [f64; 2],
    scale: [f64; 2],
    sine: f64,
    cosine: f64,
    pub bounds: Bounds,
}

impl<'a> Shape<'a> {
    pub fn new(sprite: &'a Sprite, instance: &Instance, position: [f32; 2]) -> Shape<'a> {
        let image = &instance.image;
        let turned = image.angle.abs() > 1e-4;
        let (sine, cosine) = if turned {
            f64::from(image.angle).to_radians().sin_cos()
        } else {
            (0.0, 1.0)
        };
        let (position, scale) = (position.map(f64::from), image.scale.map(f64::from));
        // The sprite's box about its origin, scaled; then the extent of its corners, turned.
        let [xs, ys] = [0, 1].map(|axis| {
            let edges = [
                f64::from(sprite.bounds[axis]),
                f64::from(sprite.bounds[axis + 2]) + 1.0,
            ];
            edges.map(|edge| (edge - f64::from(sprite.origin[axis])) * scale[axis])
        });
        let mut bounds = Bounds::default();
        for (axis, (by_x, by_y)) in [(cosine, sine), (-sine, cosine)].into_iter().enumerate() {
            let ([x0, x1], [y0, y1]) = (xs.map(|x| x * by_x), ys.map(|y| y * by_y));
            bounds.near[axis] = nearest_pixel(position[axis] + (x0.min(x1) + y0.min(y1)));
            bounds.far[axis] = nearest_pixel(position[axis] + (x0.max(x1) + y0.max(y1)));
        }
        Shape {
            sprite,
            frame: image.index as usize,
            position,
            scale,
            sine,
            cosine,
            bounds,
        }
    }

    pub fn is_precise(&self) -> bool {
        self.sprite.precise && !self.sprite.masks.is_empty()
    }

    /// Whether the sprite has a pixel at this point of the room, once its placing is undone. Like
    /// the box, the mask lies on whole pixels.
    pub fn covers(&self, point: [f64; 2]) -> bool {
        let [x, y] = [0, 1].map(|axis| point[axis] - f64::from(nearest_pixel(self.position[axis])));
        let unturned = [
            self.cosine * x - self.sine * y,
            self.sine * x + self.cosine * y,
        ];
        let [x, y] = [0, 1]
            .map(|axis| unturned[axis] / self.scale[axis] + f64::from(self.sprite.origin[axis]));
        x.is_finite() && y.is_finite() && self.sprite.covers(self.frame, x as i32, y as i32)
    }

    /// Boxes that share a pixel collide, unless either sprite is precise: then the masks must too.
    pub fn overlaps(&self, other: &Shape) -> bool {
        if !self.bounds.meets(other.bounds) {
            return false;
        }
        let shared = self.bounds.shared_with(other.bounds);
        !(self.is_precise() || other.is_precise())
            || shared.any_pixel(|at| self.covers(at) && other.covers(at))
    }
}

/// Rounds halves to the even neighbour. Adding a number this large pushes the fraction out of a
/// double, which is far quicker than a call to the maths library.
#[inline]
fn nearest_pixel(coordinate: f64) -> i32 {
    const NO_FRACTION: f64 = (3_u64 << 51) as f64;
    (coordinate + NO_FRACTION - NO_FRACTION) as i32
}

/// What the `collision_*` functions look in. Each has two corners or ends.
#[derive(Clone, Copy)]
pub(crate) enum Region {
    Rectangle([f64; 2], [f64; 2]),
    Ellipse([f64; 2], [f64; 2]),
    Line([f64; 2], [f64; 2]),
}

impl Region {
    pub fn point(point: [f64; 2]) -> Region {
        Region::Rectangle(point, point).rounded()
    }

    /// The runner looks at whole pixels only.
    pub fn rounded(mut self) -> Region {
        let (Region::Rectangle(a, b) | Region::Ellipse(a, b) | Region::Line(a, b)) = &mut self;
        (*a, *b) = (a.map(f64::round_ties_even), b.map(f64::round_ties_even));
        self
    }

    pub fn bounds(self) -> Bounds {
        let (Region::Rectangle(a, b) | Region::Ellipse(a, b) | Region::Line(a, b)) = self;
        Bounds::spanning(a, b)
    }

    /// With `precise`, a precise sprite counts by its mask rather than by its box.
    pub fn touches(self, shape: &Shape, precise: bool) -> bool {
        if !self.bounds().meets(shape.bounds) {
            return false;
        }
        let by_box = !(precise && shape.is_precise());
        let shared = self.bounds().shared_with(shape.bounds);
        match self {
            Region::Rectangle(a, b) if a == b => by_box || shape.covers(a),
            Region::Rectangle(..) => by_box || shared.any_pixel(|at| shape.covers(at)),
            Region::Ellipse(a, b) => {
                let centre = [0, 1].map(|axis| (a[axis] + b[axis]) / 2.0);
                let radius =
                    [0, 1].map(|axis| ((a[axis] - b[axis]).abs() / 2.0).max(f64::MIN_POSITIVE));
                let inside = |at: [f64; 2]| {
                    (0..2)
                        .map(|axis| ((at[axis] - centre[axis]) / radius[axis]).powi(2))
                        .sum::<f64>()
                        <= 1.0
                };
                let Bounds { near, far } = shape.bounds;
                let nearest =
                    [0, 1].map(|axis| centre[axis].max(near[axis].into()).min(far[axis].into()));
                inside(nearest) && (by_box || shared.any_pixel(|at| inside(at) && shape.covers(at)))
            }
            Region::Line(a, b) => clip(a, b, shape.bounds).is_some_and(|(enter, leave)| {
                let length = (b[0] - a[0]).abs().max((b[1] - a[1]).abs()) * (leave - enter);
                let steps = length.ceil().max(1.0).min(limits::SCANNED_PIXELS as f64);
                let at = |share: f64| [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * share);
                let share = |step: i32| enter + (leave - enter) * f64::from(step) / steps;
                by_box || (0..=steps as i32).any(|step| shape.covers(at(share(step))))
            }),
        }
    }
}

/// The part of the line from `a` to `b` that lies in a box, as shares of its length.
fn clip(a: [f64; 2], b: [f64; 2], bounds: Bounds) -> Option<(f64, f64)> {
    /// The far edge itself is outside the box.
    const JUST_INSIDE: f64 = 1e-5;
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for axis in 0..2 {
        let edges = [
            f64::from(bounds.near[axis]),
            f64::from(bounds.far[axis]) - JUST_INSIDE,
        ];
        if a[axis] != b[axis] {
            let [first, second] = edges.map(|edge| (edge - a[axis]) / (b[axis] - a[axis]));
            (enter, leave) = (enter.max(first.min(second)), leave.min(first.max(second)));
        }
    }
    (enter <= leave).then_some((enter, leave))
}
