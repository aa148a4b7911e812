//! Stand-ins for what is not modelled: the picture, the window, sound, the disk and the network.
//!
//! Each call is counted by name. These rows exist because games use the answers: they get those of
//! a computer with an empty disk, no sound and no network, whose user cancels every dialog.

mod disk;
mod text;

use serde::{Deserialize, Serialize};

use super::collections::Numbered;
use super::planning::Steering;
use super::{Args, Builtin, command, done, function, give, pure};
use crate::error::Result;
use crate::game::{Game, NONE};
use crate::runner::Runner;
use crate::value::{Array, Value};
use crate::world::WHITE;

pub(super) static TABLES: [&[Builtin]; 3] = [TABLE, disk::TABLE, text::TABLE];

/// A number that no surface of the game's own gets.
pub(crate) const APPLICATION_SURFACE: usize = 1 << 30;
const DISPLAY: [i32; 2] = [1920, 1080];

/// What a game sets and may ask for again.
#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(crate) struct Surroundings {
    /// Whether the next drag-and-drop action is relative.
    pub relative: bool,
    pub(super) steering: Steering,
    font: i32,
    colour: f64,
    alpha: f64,
    fullscreen: bool,
    window: [i32; 2],
    gui: Option<[i32; 2]>,
    application_surface: Option<[i32; 2]>,
    /// Each surface's size.
    surfaces: Numbered<[i32; 2]>,
    /// How many particle systems, emitters and the like have been given out.
    handles: i32,
    disk: disk::Disk,
}

impl Surroundings {
    pub fn new(game: &Game) -> Surroundings {
        Surroundings {
            font: NONE,
            colour: WHITE.into(),
            alpha: 1.0,
            window: game.header.window.to_array(),
            ..Self::default()
        }
    }

    pub fn bytes(&self) -> usize {
        self.surfaces.bytes(|_| 0) + self.disk.bytes()
    }

    fn gui(&self) -> [i32; 2] {
        self.gui.unwrap_or(self.window)
    }

    pub(super) fn on_gui(&self, pixel: [i32; 2]) -> [f64; 2] {
        [0, 1].map(|axis| {
            (f64::from(pixel[axis]) * f64::from(self.gui()[axis])
                / f64::from(self.window[axis].max(1)))
            .floor()
        })
    }

    fn surface(&self, a: &Args) -> Option<[i32; 2]> {
        match a.handle(0) {
            APPLICATION_SURFACE => Some(self.application_surface.unwrap_or(self.window)),
            id => self.surfaces.get(id).copied(),
        }
    }
}

static TABLE: &[Builtin] = &[
    command("draw_set_font action_font", 1, |vm, a| done(vm.surroundings.font = a.int(0))).stand_in(),
    command("draw_set_color draw_set_colour action_color action_colour", 1, |vm, a| done(vm.surroundings.colour = a[0])).stand_in(),
    command("draw_set_alpha", 1, |vm, a| done(vm.surroundings.alpha = a[0])).stand_in(),
    function("draw_get_font", 0, |vm, _| give(vm.surroundings.font)).stand_in(),
    function("draw_get_color draw_get_colour", 0, |vm, _| give(vm.surroundings.colour)).stand_in(),
    function("draw_get_alpha", 0, |vm, _| give(vm.surroundings.alpha)).stand_in(),
    // The window.
    command("window_set_fullscreen", 1, |vm, a| done(vm.surroundings.fullscreen = a.truth(0))).stand_in(),
    function("window_get_fullscreen", 0, |vm, _| give(vm.surroundings.fullscreen)).stand_in(),
    command("window_set_size", 2, |vm, a| done(vm.surroundings.window = size(a, 0))).stand_in(),
    function("window_get_width", 0, |vm, _| give(vm.surroundings.window[0])).stand_in(),
    function("window_get_height", 0, |vm, _| give(vm.surroundings.window[1])).stand_in(),
    function("display_get_width", 0, |_, _| give(DISPLAY[0])).stand_in(),
    function("display_get_height", 0, |_, _| give(DISPLAY[1])).stand_in(),
    pure("display_get_dpi_x display_get_dpi_y", 0, |_| 96.0).stand_in(),
    command("display_set_gui_size", 2, |vm, a| done(vm.surroundings.gui = Some(size(a, 0)).filter(|size| size[0] > 0))).stand_in(),
    function("display_get_gui_width", 0, |vm, _| give(vm.surroundings.gui()[0])).stand_in(),
    function("display_get_gui_height", 0, |vm, _| give(vm.surroundings.gui()[1])).stand_in(),
    // Surfaces have a size, and no pixels.
    function("surface_create", 2, |vm, a| give(vm.surroundings.surfaces.add(&mut vm.heap, size(a, 0)))).stand_in(),
    command("surface_free", 1, |vm, a| done(vm.surroundings.surfaces.remove(a.handle(0)))).stand_in(),
    command("surface_resize", 3, |vm, a| match a.handle(0) {
        APPLICATION_SURFACE => done(vm.surroundings.application_surface = Some(size(a, 1))),
        id => done(vm.surroundings.surfaces.get_mut(id).map(|surface| *surface = size(a, 1))),
    })
    .stand_in(),
    function("surface_exists", 1, |vm, a| give(vm.surroundings.surface(a).is_some())).stand_in(),
    function("surface_get_width", 1, |vm, a| give(vm.surroundings.surface(a).map_or(0, |size| size[0]))).stand_in(),
    function("surface_get_height", 1, |vm, a| give(vm.surroundings.surface(a).map_or(0, |size| size[1]))).stand_in(),
    function("part_system_create part_type_create part_emitter_create vertex_create_buffer d3d_model_create", 0, |vm, _| {
        let next = vm.surroundings.handles.wrapping_add(1);
        give(std::mem::replace(&mut vm.surroundings.handles, next))
    })
    .stand_in(),
    // What fails: sounds do not start, nothing connects, and nothing is loaded from a file.
    pure(
        "audio_play_sound audio_play_sound_at audio_play_sound_on audio_create_stream
         network_create_socket network_create_socket_ext network_create_server network_create_server_raw
         network_connect network_connect_raw network_send_packet network_send_raw network_send_udp
         http_get http_get_file http_post_string http_request
         sprite_add background_add font_add font_add_sprite font_add_sprite_ext buffer_load file_bin_open
         ds_map_secure_load tile_layer_find layer_tilemap_get_id layer_background_get_id",
        0,
        |_| -1.0,
    )
    .stand_in(),
    pure(
        "window_has_focus shader_is_compiled shaders_are_supported audio_group_is_loaded audio_sound_get_gain
         audio_sound_get_pitch audio_get_master_gain surface_set_target surface_reset_target
         texture_get_width texture_get_height texture_get_texel_width texture_get_texel_height",
        0,
        |_| 1.0,
    )
    .stand_in(),
    function(
        "get_open_filename get_open_filename_ext get_save_filename get_save_filename_ext clipboard_get_text
         parameter_string environment_get_variable file_find_first file_find_next window_get_caption
         gamepad_get_description os_get_region highscore_name date_datetime_string date_date_string date_time_string
         md5_string_utf8 md5_string_unicode md5_file sha1_string_utf8 sha1_string_unicode sha1_file
         steam_get_persona_name",
        0,
        |vm, _| vm.give_text(""),
    )
    .stand_in(),
    function("os_get_language", 0, |vm, _| vm.give_text("en")).stand_in(),
    function("os_get_config", 0, |vm, _| vm.give_text("Default")).stand_in(),
    function("get_string get_integer", 2, |_, a| give(a.value(1))).stand_in(),
    function("sprite_get_uvs background_get_uvs font_get_uvs", 1, |vm, _| numbers(vm, &[0, 0, 1, 1, 0, 0, 1, 1])).stand_in(),
    function("matrix_get matrix_build matrix_build_identity matrix_multiply", 0, |vm, _| {
        numbers(vm, &[1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1])
    })
    .stand_in(),
];

fn size(a: &Args, first: usize) -> [i32; 2] {
    [a.int(first), a.int(first + 1)]
}

fn numbers(vm: &mut Runner, numbers: &[i32]) -> Result<Value> {
    give(vm.heap.new_array(Array::of(
        numbers.iter().map(|&number| number.into()).collect(),
    )))
}
