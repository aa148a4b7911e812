//! Numbers, geometry, colours and chance.

use super::{Args, Builtin, command, done, function, give, pure};
use crate::world::{Random, snapped};

pub(super) static TABLE: &[Builtin] = &[
    pure("abs", 1, |a| a[0].abs()),
    pure("sign", 1, |a| if a[0] == 0.0 { 0.0 } else { a[0].signum() }),
    pure("round", 1, |a| a[0].round_ties_even()),
    pure("floor", 1, |a| a[0].floor()),
    pure("ceil", 1, |a| a[0].ceil()),
    pure("frac", 1, |a| a[0].fract()),
    function("sqrt", 1, |vm, a| {
        if a[0] < -vm.epsilon {
            crate::error::fail!("{} has no square root", a[0]);
        }
        give(a[0].max(0.0).sqrt())
    }),
    pure("sqr", 1, |a| a[0] * a[0]),
    pure("power", 2, |a| a[0].powf(a[1])),
    pure("exp", 1, |a| a[0].exp()),
    pure("ln", 1, |a| a[0].ln()),
    pure("log2", 1, |a| a[0].log2()),
    pure("log10", 1, |a| a[0].log10()),
    pure("logn", 2, |a| a[1].log(a[0])),
    pure("min", 1, |a| {
        a.numbers.iter().copied().fold(f64::INFINITY, f64::min)
    }),
    pure("max", 1, |a| {
        a.numbers.iter().copied().fold(f64::NEG_INFINITY, f64::max)
    }),
    pure("mean", 1, |a| {
        a.numbers.iter().sum::<f64>() / a.numbers.len() as f64
    }),
    pure("median", 1, median),
    pure("clamp", 3, |a| a[0].max(a[1]).min(a[2])),
    pure("lerp", 3, |a| a[0] + (a[1] - a[0]) * a[2]),
    pure("is_nan", 1, |a| a[0].is_nan().into()),
    pure("is_infinity", 1, |a| a[0].is_infinite().into()),
    command("math_set_epsilon", 1, |vm, a| {
        done(vm.epsilon = a[0].clamp(0.0, 1.0).max(0.0))
    }),
    function("math_get_epsilon", 0, |vm, _| give(vm.epsilon)),
    // Angles.
    pure("sin", 1, |a| a[0].sin()),
    pure("cos", 1, |a| a[0].cos()),
    pure("tan", 1, |a| a[0].tan()),
    pure("arcsin", 1, |a| a[0].asin()),
    pure("arccos", 1, |a| a[0].acos()),
    pure("arctan", 1, |a| a[0].atan()),
    pure("arctan2", 2, |a| a[0].atan2(a[1])),
    pure("dsin", 1, |a| a[0].to_radians().sin()),
    pure("dcos", 1, |a| a[0].to_radians().cos()),
    pure("dtan", 1, |a| a[0].to_radians().tan()),
    pure("darcsin", 1, |a| a[0].asin().to_degrees()),
    pure("darccos", 1, |a| a[0].acos().to_degrees()),
    pure("darctan", 1, |a| a[0].atan().to_degrees()),
    pure("darctan2", 2, |a| a[0].atan2(a[1]).to_degrees()),
    pure("degtorad", 1, |a| a[0].to_radians()),
    pure("radtodeg", 1, |a| a[0].to_degrees()),
    pure("angle_difference", 2, |a| {
        (a[0] - a[1] + 180.0).rem_euclid(360.0) - 180.0
    }),
    // Geometry.
    pure("lengthdir_x", 2, |a| snapped(step(a[0], a[1])[0])),
    pure("lengthdir_y", 2, |a| snapped(step(a[0], a[1])[1])),
    pure("point_distance", 4, |a| distance(a.point(0), a.point(2))),
    pure("point_direction", 4, |a| direction(a.point(0), a.point(2))),
    pure("point_distance_3d", 6, |a| {
        distance(a.point(0), a.point(3)).hypot(a[5] - a[2])
    }),
    pure("dot_product", 4, |a| a[0] * a[2] + a[1] * a[3]),
    pure("dot_product_3d", 6, |a| {
        a[0] * a[3] + a[1] * a[4] + a[2] * a[5]
    }),
    pure("dot_product_normalised dot_product_normalized", 4, |a| {
        (a[0] * a[2] + a[1] * a[3]) / (a[0].hypot(a[1]) * a[2].hypot(a[3]))
    }),
    pure("point_in_rectangle", 6, |a| {
        (a[2] <= a[0] && a[0] <= a[4] && a[3] <= a[1] && a[1] <= a[5]).into()
    }),
    pure("point_in_circle", 5, |a| {
        (distance(a.point(0), a.point(2)) <= a[4]).into()
    }),
    pure("point_in_triangle", 8, in_triangle),
    pure("rectangle_in_rectangle", 8, rectangle_in_rectangle),
    pure("rectangle_in_circle", 7, rectangle_in_circle),
    // Colours, with red in the low byte.
    pure("make_color_rgb make_colour_rgb", 3, |a| {
        colour([a[0], a[1], a[2]])
    }),
    pure("make_color_hsv make_colour_hsv", 3, |a| {
        from_hsv(a[0] / 255.0, a[1] / 255.0, a[2] / 255.0)
    }),
    pure("color_get_red colour_get_red", 1, |a| channels(a[0])[0]),
    pure("color_get_green colour_get_green", 1, |a| channels(a[0])[1]),
    pure("color_get_blue colour_get_blue", 1, |a| channels(a[0])[2]),
    pure("color_get_hue colour_get_hue", 1, |a| to_hsv(a[0])[0]),
    pure("color_get_saturation colour_get_saturation", 1, |a| {
        to_hsv(a[0])[1]
    }),
    pure("color_get_value colour_get_value", 1, |a| to_hsv(a[0])[2]),
    pure("merge_color merge_colour", 3, |a| {
        let (from, to) = (channels(a[0]), channels(a[1]));
        colour(
            [0, 1, 2].map(|channel| (from[channel] + (to[channel] - from[channel]) * a[2]).round()),
        )
    }),
    // Chance.
    function("random", 1, |vm, a| give(vm.world.random.fraction() * a[0])),
    function("random_range", 2, |vm, a| {
        give(if a[0] == a[1] {
            a[0]
        } else {
            a[0].min(a[1]) + vm.world.random.fraction() * (a[1] - a[0]).abs()
        })
    }),
    function("irandom", 1, |vm, a| {
        give(vm.world.random.between(0, a[0] as i64) as f64)
    }),
    function("irandom_range", 2, |vm, a| {
        give(vm.world.random.between(a[0] as i64, a[1] as i64) as f64)
    }),
    function("choose", 1, |vm, a| {
        give(a.value(vm.world.random.pick(a.values.len())))
    }),
    command("random_set_seed", 1, |vm, a| {
        done(vm.world.random = Random::new(a[0] as i64 as u32))
    }),
    function("random_get_seed", 0, |vm, _| {
        give(f64::from(vm.world.random.seed))
    }),
    // A run repeats exactly, so there is no clock to take a seed from.
    function("randomize randomise", 0, |vm, _| {
        give(f64::from(vm.world.random.seed))
    })
    .stand_in(),
];

pub(super) fn distance(from: [f64; 2], to: [f64; 2]) -> f64 {
    let (x, y) = (to[0] - from[0], to[1] - from[1]);
    (x * x + y * y).sqrt()
}

/// To six decimals, as the runner gives it.
pub(super) fn direction(from: [f64; 2], to: [f64; 2]) -> f64 {
    let degrees = (from[1] - to[1]).atan2(to[0] - from[0]).to_degrees();
    ((degrees * 1e6).round_ties_even() / 1e6).rem_euclid(360.0) + 0.0
}

/// The step of a length in a direction.
pub(super) fn step(length: f64, direction: f64) -> [f64; 2] {
    let (sine, cosine) = direction.to_radians().sin_cos();
    [length * cosine, -length * sine]
}

/// Of two middle values, the larger.
fn median(a: &Args) -> f64 {
    let mut numbers = a.numbers.clone();
    numbers.sort_by(f64::total_cmp);
    numbers[numbers.len() / 2]
}

fn in_triangle(a: &Args) -> f64 {
    let side = |from: usize, to: usize| {
        (a[to] - a[from]) * (a[1] - a[from + 1]) - (a[to + 1] - a[from + 1]) * (a[0] - a[from])
    };
    let sides = [side(2, 4), side(4, 6), side(6, 2)];
    (sides.iter().all(|&side| side >= 0.0) || sides.iter().all(|&side| side <= 0.0)).into()
}

/// 0 for apart, 1 for wholly inside and 2 for overlapping.
fn overlap(touches: bool, is_inside: bool) -> f64 {
    if is_inside {
        1.0
    } else {
        2.0 * f64::from(touches)
    }
}

fn rectangle_in_rectangle(a: &Args) -> f64 {
    let span = |first: usize| (a[first].min(a[first + 2]), a[first].max(a[first + 2]));
    let axes = [(span(0), span(4)), (span(1), span(5))];
    let touches = axes
        .iter()
        .all(|(inner, outer)| inner.0 <= outer.1 && outer.0 <= inner.1);
    overlap(
        touches,
        axes.iter()
            .all(|(inner, outer)| outer.0 <= inner.0 && inner.1 <= outer.1),
    )
}

fn rectangle_in_circle(a: &Args) -> f64 {
    let is_inside = |point| distance(point, a.point(4)) <= a[6];
    let nearest = [0, 1].map(|axis| {
        a[4 + axis]
            .max(a[axis].min(a[axis + 2]))
            .min(a[axis].max(a[axis + 2]))
    });
    overlap(
        is_inside(nearest),
        [[a[0], a[1]], [a[2], a[1]], [a[0], a[3]], [a[2], a[3]]]
            .into_iter()
            .all(is_inside),
    )
}

fn colour(channels: [f64; 3]) -> f64 {
    let [red, green, blue] = channels.map(|channel| channel as i32 as u8);
    u32::from_le_bytes([red, green, blue, 0]).into()
}

fn channels(colour: f64) -> [f64; 3] {
    let [red, green, blue, _] = (colour as i64 as u32).to_le_bytes();
    [red, green, blue].map(f64::from)
}

/// Each from 0 to 1.
fn from_hsv(hue: f64, saturation: f64, value: f64) -> f64 {
    let (saturation, value) = (saturation.clamp(0.0, 1.0), value.clamp(0.0, 1.0));
    colour([5.0, 3.0, 1.0].map(|phase| {
        let sector = (phase + hue * 6.0).rem_euclid(6.0);
        (255.0 * value * (1.0 - saturation * sector.min(4.0 - sector).clamp(0.0, 1.0))).round()
    }))
}

/// Each from 0 to 255.
fn to_hsv(colour: f64) -> [f64; 3] {
    let [red, green, blue] = channels(colour);
    let value = red.max(green).max(blue);
    let spread = value - red.min(green).min(blue);
    if spread == 0.0 {
        return [0.0, 0.0, value];
    }
    let sector = match value {
        _ if value == red => (green - blue) / spread,
        _ if value == green => 2.0 + (blue - red) / spread,
        _ => 4.0 + (red - green) / spread,
    };
    [
        sector.rem_euclid(6.0) * 255.0 / 6.0,
        255.0 * spread / value,
        value,
    ]
}
