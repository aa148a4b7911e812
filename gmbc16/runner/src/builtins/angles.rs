//! Trigonometry. Each function comes in radians, and with a `d` before its name in degrees.

use super::{Builtin, function};

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("sin", sin),
        function("cos", cos),
        function("tan", tan),
        function("arcsin", arcsin),
        function("arccos", arccos),
        function("arctan", arctan),
        function("arctan2", arctan2),
        function("dsin", dsin),
        function("dcos", dcos),
        function("dtan", dtan),
        function("darcsin", darcsin),
        function("darccos", darccos),
        function("darctan", darctan),
        function("darctan2", darctan2),
        function("degtorad", degtorad),
        function("radtodeg", radtodeg),
        function("angle_difference", angle_difference),
    ]
}

/// The sine of an angle.
fn sin(radians: f64) -> f64 {
    radians.sin()
}

/// The cosine of an angle.
fn cos(radians: f64) -> f64 {
    radians.cos()
}

/// The tangent of an angle.
fn tan(radians: f64) -> f64 {
    radians.tan()
}

/// The angle that has this sine.
fn arcsin(sine: f64) -> f64 {
    sine.asin()
}

/// The angle that has this cosine.
fn arccos(cosine: f64) -> f64 {
    cosine.acos()
}

/// The angle that has this tangent.
fn arctan(tangent: f64) -> f64 {
    tangent.atan()
}

/// The angle whose tangent is `y / x`, in the quadrant that their signs give.
fn arctan2(y: f64, x: f64) -> f64 {
    y.atan2(x)
}

/// [`sin`], in degrees.
fn dsin(degrees: f64) -> f64 {
    degrees.to_radians().sin()
}

/// [`cos`], in degrees.
fn dcos(degrees: f64) -> f64 {
    degrees.to_radians().cos()
}

/// [`tan`], in degrees.
fn dtan(degrees: f64) -> f64 {
    degrees.to_radians().tan()
}

/// [`arcsin`], in degrees.
fn darcsin(sine: f64) -> f64 {
    sine.asin().to_degrees()
}

/// [`arccos`], in degrees.
fn darccos(cosine: f64) -> f64 {
    cosine.acos().to_degrees()
}

/// [`arctan`], in degrees.
fn darctan(tangent: f64) -> f64 {
    tangent.atan().to_degrees()
}

/// [`arctan2`], in degrees.
fn darctan2(y: f64, x: f64) -> f64 {
    y.atan2(x).to_degrees()
}

/// Converts degrees to radians.
fn degtorad(degrees: f64) -> f64 {
    degrees.to_radians()
}

/// Converts radians to degrees.
fn radtodeg(radians: f64) -> f64 {
    radians.to_degrees()
}

/// The shortest turn from one direction to another, from -180 to 180 degrees.
pub(super) fn angle_difference(to: f64, from: f64) -> f64 {
    (to - from + 180.0).rem_euclid(360.0) - 180.0
}
