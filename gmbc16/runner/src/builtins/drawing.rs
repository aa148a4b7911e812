//! Stand-ins for the settings of drawing, and for surfaces. Nothing is drawn, but a game gets back
//! what it has set.

use super::{Builtin, stand_in};
use crate::collections::Handle;
use crate::geometry::Size;
use crate::platform::{APPLICATION_SURFACE, DrawSettings, Platform};
use crate::value::Heap;

pub(super) fn table() -> Vec<Builtin> {
    vec![
        stand_in("draw_set_font action_font", draw_set_font),
        stand_in(
            "draw_set_colour draw_set_color action_colour action_color",
            draw_set_colour,
        ),
        stand_in("draw_set_alpha", draw_set_alpha),
        stand_in("draw_get_font", draw_get_font),
        stand_in("draw_get_colour draw_get_color", draw_get_colour),
        stand_in("draw_get_alpha", draw_get_alpha),
        stand_in("surface_create", surface_create),
        stand_in("surface_free", surface_free),
        stand_in("surface_resize", surface_resize),
        stand_in("surface_exists", surface_exists),
        stand_in("surface_get_width", surface_get_width),
        stand_in("surface_get_height", surface_get_height),
    ]
}

/// Chooses the font that text is drawn and measured in.
fn draw_set_font(draw: &mut DrawSettings, font: i32) {
    draw.font = font;
}

/// Chooses the colour of text and shapes.
fn draw_set_colour(draw: &mut DrawSettings, colour: f64) {
    draw.colour = colour;
}

/// Chooses how opaque text and shapes are, from 0 to 1.
fn draw_set_alpha(draw: &mut DrawSettings, alpha: f64) {
    draw.alpha = alpha;
}

/// The font that was chosen, or -1 for the runner's own.
fn draw_get_font(draw: &DrawSettings) -> i32 {
    draw.font
}

/// The colour that was chosen. It is white at first.
fn draw_get_colour(draw: &DrawSettings) -> f64 {
    draw.colour
}

/// The opacity that was chosen. It is 1 at first.
fn draw_get_alpha(draw: &DrawSettings) -> f64 {
    draw.alpha
}

fn surface_size(platform: &Platform, id: Handle) -> Option<Size<i32>> {
    if id.index() == Some(APPLICATION_SURFACE) {
        return Some(platform.application_surface.unwrap_or(platform.window.size));
    }
    platform.surfaces.find(id).copied()
}

/// Makes a surface, which is a picture to draw on, and gives its number.
fn surface_create(platform: &mut Platform, heap: &mut Heap, size: Size<i32>) -> usize {
    platform.surfaces.add(heap, size)
}

/// Destroys a surface.
fn surface_free(platform: &mut Platform, id: Handle) {
    platform.surfaces.remove(id);
}

/// Changes a surface's size.
fn surface_resize(platform: &mut Platform, id: Handle, size: Size<i32>) {
    if id.index() == Some(APPLICATION_SURFACE) {
        platform.application_surface = Some(size);
    } else if let Some(surface) = platform.surfaces.find_mut(id) {
        *surface = size;
    }
}

/// Whether there is a surface with this number.
fn surface_exists(platform: &Platform, id: Handle) -> bool {
    surface_size(platform, id).is_some()
}

/// A surface's width, or 0 if it does not exist.
fn surface_get_width(platform: &Platform, id: Handle) -> i32 {
    surface_size(platform, id).map_or(0, |size| size.width)
}

/// A surface's height, or 0 if it does not exist.
fn surface_get_height(platform: &Platform, id: Handle) -> i32 {
    surface_size(platform, id).map_or(0, |size| size.height)
}
