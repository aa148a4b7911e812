//! Points, vectors and plain shapes.
//!
//! A direction is in degrees, anticlockwise from the right. The y axis points down the screen.

use super::binding::Returned;
use super::{Builtin, function};
use crate::error::Result;
use crate::geometry::Point;
use crate::runner::Runner;
use crate::value::Value;
use crate::world::snapped;

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("lengthdir_x", lengthdir_x),
        function("lengthdir_y", lengthdir_y),
        function("point_distance", point_distance),
        function("point_direction", point_direction),
        function("point_distance_3d", point_distance_3d),
        function("dot_product", dot_product),
        function("dot_product_3d", dot_product_3d),
        function(
            "dot_product_normalised dot_product_normalized",
            dot_product_normalised,
        ),
        function("point_in_rectangle", point_in_rectangle),
        function("point_in_circle", point_in_circle),
        function("point_in_triangle", point_in_triangle),
        function("rectangle_in_rectangle", rectangle_in_rectangle),
        function("rectangle_in_circle", rectangle_in_circle),
    ]
}

/// The vector that has a length and a direction.
pub(super) fn lengthdir(length: f64, direction: f64) -> Point {
    let (sine, cosine) = direction.to_radians().sin_cos();
    Point::new(length * cosine, -length * sine)
}

/// How far across a step of this length in this direction goes.
fn lengthdir_x(length: f64, direction: f64) -> f64 {
    snapped(lengthdir(length, direction).x)
}

/// How far down a step of this length in this direction goes.
fn lengthdir_y(length: f64, direction: f64) -> f64 {
    snapped(lengthdir(length, direction).y)
}

/// The distance between two points.
pub(super) fn point_distance(from: Point, to: Point) -> f64 {
    let gap = to - from;
    (gap.x * gap.x + gap.y * gap.y).sqrt()
}

/// The direction from one point to another, from 0 to 360. The native runner gives six decimals.
pub(super) fn point_direction(from: Point, to: Point) -> f64 {
    let degrees = (from.y - to.y).atan2(to.x - from.x).to_degrees();
    let rounded = (degrees * 1e6).round_ties_even() / 1e6;

    // Adding 0 turns -0 into 0.
    rounded.rem_euclid(360.0) + 0.0
}

/// The distance between two points in space.
fn point_distance_3d(from: Point, from_z: f64, to: Point, to_z: f64) -> f64 {
    point_distance(from, to).hypot(to_z - from_z)
}

/// The dot product of two vectors.
fn dot_product(first: Point, second: Point) -> f64 {
    first.x * second.x + first.y * second.y
}

/// The dot product of two vectors in space.
fn dot_product_3d(first: Point, first_z: f64, second: Point, second_z: f64) -> f64 {
    dot_product(first, second) + first_z * second_z
}

/// The cosine of the angle between two vectors.
fn dot_product_normalised(first: Point, second: Point) -> f64 {
    let lengths = first.x.hypot(first.y) * second.x.hypot(second.y);
    dot_product(first, second) / lengths
}

/// Whether a point lies in a rectangle, or on its edge.
fn point_in_rectangle(point: Point, top_left: Point, bottom_right: Point) -> bool {
    (top_left.x..=bottom_right.x).contains(&point.x)
        && (top_left.y..=bottom_right.y).contains(&point.y)
}

/// Whether a point lies in a circle, or on its edge.
fn point_in_circle(point: Point, centre: Point, radius: f64) -> bool {
    point_distance(point, centre) <= radius
}

/// Whether a point lies in a triangle: it does if it is on the same side of all three edges.
fn point_in_triangle(point: Point, first: Point, second: Point, third: Point) -> bool {
    let side_of = |from: Point, to: Point| {
        let edge = to - from;
        let offset = point - from;
        edge.x * offset.y - edge.y * offset.x
    };

    let sides = [
        side_of(first, second),
        side_of(second, third),
        side_of(third, first),
    ];
    sides.iter().all(|&side| side >= 0.0) || sides.iter().all(|&side| side <= 0.0)
}

/// How one shape lies against another, with the numbers that GML has for it.
enum Overlap {
    Apart = 0,
    Inside = 1,
    Partly = 2,
}

impl Returned for Overlap {
    fn into_value(self, _: &mut Runner) -> Result<Value> {
        Ok((self as i32).into())
    }
}

/// A rectangle whose corners have been put in order.
struct Edges {
    left: f64,
    top: f64,
    right: f64,
    bottom: f64,
}

impl Edges {
    fn between(corner: Point, opposite: Point) -> Edges {
        Edges {
            left: corner.x.min(opposite.x),
            top: corner.y.min(opposite.y),
            right: corner.x.max(opposite.x),
            bottom: corner.y.max(opposite.y),
        }
    }
}

/// How a rectangle lies against another. Each is given by any two opposite corners.
fn rectangle_in_rectangle(
    corner: Point,
    opposite: Point,
    outer_corner: Point,
    outer_opposite: Point,
) -> Overlap {
    let inner = Edges::between(corner, opposite);
    let outer = Edges::between(outer_corner, outer_opposite);

    let fits_across = outer.left <= inner.left && inner.right <= outer.right;
    let fits_down = outer.top <= inner.top && inner.bottom <= outer.bottom;
    let meets_across = inner.left <= outer.right && outer.left <= inner.right;
    let meets_down = inner.top <= outer.bottom && outer.top <= inner.bottom;

    if fits_across && fits_down {
        Overlap::Inside
    } else if meets_across && meets_down {
        Overlap::Partly
    } else {
        Overlap::Apart
    }
}

/// How a rectangle lies against a circle.
fn rectangle_in_circle(corner: Point, opposite: Point, centre: Point, radius: f64) -> Overlap {
    let in_circle = |point| point_in_circle(point, centre, radius);
    let corners = [
        corner,
        Point::new(opposite.x, corner.y),
        Point::new(corner.x, opposite.y),
        opposite,
    ];

    let edges = Edges::between(corner, opposite);
    let nearest_to_centre = Point {
        x: centre.x.max(edges.left).min(edges.right),
        y: centre.y.max(edges.top).min(edges.bottom),
    };

    if corners.into_iter().all(in_circle) {
        Overlap::Inside
    } else if in_circle(nearest_to_centre) {
        Overlap::Partly
    } else {
        Overlap::Apart
    }
}
