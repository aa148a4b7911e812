//! The names that GML has before any game adds to it: keywords, variables and functions.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use gmbc16_runner::builtins;

use super::constants;

/// The keywords that have no other spelling.
const KEYWORDS: [&str; 20] = [
    "var",
    "globalvar",
    "enum",
    "if",
    "then",
    "else",
    "while",
    "for",
    "do",
    "until",
    "repeat",
    "switch",
    "case",
    "default",
    "with",
    "break",
    "continue",
    "exit",
    "return",
    "div",
];

/// The keywords that GML took from Pascal, and the symbols from C that mean the same.
const SYNONYMS: [(&str, &str); 7] = [
    ("begin", "{"),
    ("end", "}"),
    ("and", "&&"),
    ("or", "||"),
    ("xor", "^^"),
    ("not", "!"),
    ("mod", "%"),
];

/// The one spelling that the parser knows a keyword by.
pub(super) fn keyword(word: &str) -> Option<&'static str> {
    let synonym = SYNONYMS.into_iter().find(|&(known, _)| known == word);
    let plain = || KEYWORDS.into_iter().find(|&known| known == word);
    synonym.map(|(_, symbol)| symbol).or_else(plain)
}

pub(super) fn keywords() -> impl Iterator<Item = &'static str> {
    KEYWORDS.into_iter()
}

/// Whether a name is a keyword or a built-in constant.
pub(crate) fn is_reserved(name: &str) -> bool {
    keyword(name).is_some() || constants::value(name).is_some()
}

pub(super) fn is_name_start(c: char) -> bool {
    c.is_ascii_alphabetic() || c == '_'
}

pub(super) fn is_name_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Whether the lexer takes all of this text as one name.
pub(crate) fn is_identifier(name: &str) -> bool {
    name.starts_with(is_name_start) && name.chars().all(is_name_part) && keyword(name).is_none()
}

/// What the compiler needs to know about a variable that GameMaker provides.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Provided {
    /// Each instance has its own.
    OfInstance,
    /// The game has one, which is read by `pushbltn`.
    OfGame,
    /// It has elements, and its name alone means the first.
    Array,
}

const OF_INSTANCE: &str = "
    x y xprevious yprevious xstart ystart id object_index sprite_index mask_index depth visible
    solid persistent layer hspeed vspeed speed direction friction gravity gravity_direction
    image_index image_speed image_xscale image_yscale image_angle image_alpha image_blend
    image_single image_number sprite_width sprite_height sprite_xoffset sprite_yoffset bbox_left
    bbox_top bbox_right bbox_bottom path_index path_position path_positionprevious path_speed
    path_scale path_orientation path_endaction timeline_index timeline_position timeline_speed
    timeline_running timeline_loop phy_rotation phy_position_x phy_position_y phy_position_xprevious
    phy_position_yprevious phy_angular_velocity phy_linear_velocity_x phy_linear_velocity_y
    phy_speed_x phy_speed_y phy_speed phy_angular_damping phy_linear_damping phy_bullet
    phy_fixed_rotation phy_active phy_mass phy_inertia phy_com_x phy_com_y phy_dynamic phy_kinematic
    phy_sleeping phy_collision_points phy_collision_x phy_collision_y phy_col_normal_x
    phy_col_normal_y";

const OF_GAME: &str = "
    argument0 argument1 argument2 argument3 argument4 argument5 argument6 argument7 argument8
    argument9 argument10 argument11 argument12 argument13 argument14 argument15 argument_count
    argument_relative undefined pointer_null pointer_invalid room room_first room_last room_width
    room_height room_persistent room_speed room_caption instance_count score lives health show_score
    show_lives show_health caption_score caption_lives caption_health event_type event_number
    event_object event_action event_data fps fps_real delta_time current_time current_second
    current_minute current_hour current_day current_weekday current_month current_year mouse_x
    mouse_y mouse_button mouse_lastbutton cursor_sprite keyboard_key keyboard_lastkey
    keyboard_lastchar keyboard_string view_enabled view_current background_colour background_color
    background_showcolour background_showcolor application_surface async_load iap_data game_id
    game_display_name game_project_name game_save_id working_directory program_directory
    temp_directory os_type os_device os_browser os_version browser_width browser_height display_aa
    webgl_enabled debug_mode error_occurred error_last transition_kind transition_steps";

const ARRAYS: &str = "
    argument alarm instance_id view_visible view_camera view_xport view_yport view_wport view_hport
    view_xview view_yview view_wview view_hview view_hborder view_vborder view_hspeed view_vspeed
    view_angle view_object view_surface_id background_visible background_foreground background_index
    background_x background_y background_width background_height background_htiled background_vtiled
    background_xscale background_yscale background_hspeed background_vspeed background_blend
    background_alpha";

/// The variables that GameMaker provides.
pub(super) static VARIABLES: LazyLock<HashMap<&str, Provided>> = LazyLock::new(|| {
    let lists = [
        (OF_INSTANCE, Provided::OfInstance),
        (OF_GAME, Provided::OfGame),
        (ARRAYS, Provided::Array),
    ];
    let mut variables = HashMap::new();
    for (list, kind) in lists {
        variables.extend(list.split_ascii_whitespace().map(|name| (name, kind)));
    }
    variables
});

/// How many arguments a function takes.
pub(super) type Arity = RangeInclusive<usize>;

/// The functions that GameMaker provides, whether or not the runner models them.
pub(super) static FUNCTIONS: LazyLock<HashMap<&str, Arity>> = LazyLock::new(|| {
    // The runner also has the functions behind drag and drop, which are in no manual.
    let mut functions = HashMap::new();
    for (name, builtin) in builtins::by_name() {
        functions.insert(name, builtin.least_arguments..=usize::MAX);
    }

    let lines = include_str!("functions.txt").lines();
    let listed = lines.filter(|line| !line.starts_with(';'));
    for word in listed.flat_map(str::split_ascii_whitespace) {
        let (name, counts) = word.split_once('/').unwrap_or((word, ""));
        let (least, most) = counts.split_once('-').unwrap_or((counts, counts));
        let arity = least.parse().unwrap_or(0)..=most.parse().unwrap_or(usize::MAX);
        functions.insert(name, arity);
    }
    functions
});

/// Whether GameMaker provides a function of this name.
pub(crate) fn is_function(name: &str) -> bool {
    FUNCTIONS.contains_key(name)
}

/// The name of every built-in variable.
pub(crate) fn variables() -> impl Iterator<Item = &'static str> {
    VARIABLES.keys().copied()
}
