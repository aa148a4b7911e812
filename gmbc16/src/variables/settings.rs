//! The runner's variables that belong to what is not modelled: the picture, the disk, the platform.
//!
//! Each starts with a plausible value and keeps what is stored in it. Using one is counted.

use crate::error::{Result, fail};
use crate::machine::Gmbc16;
use crate::value::Value;

/// The most elements of one: backgrounds and views have eight.
const ELEMENTS: usize = 32;

#[derive(Clone, Copy)]
pub(super) enum Initial {
    Number(f64),
    Text(&'static str),
    /// `undefined` and the like: a constant, and so not counted.
    Exactly(Value),
    /// Filled in from the keyboard, and so not counted.
    Typed,
}

pub(super) fn initial(name: &str) -> Option<Initial> {
    Some(match name {
        "undefined" => Initial::Exactly(Value::UNDEFINED),
        "pointer_null" => Initial::Exactly(Value::ZERO),
        "pointer_invalid" => Initial::Exactly(Value::from(-1)),
        "keyboard_string" | "keyboard_lastchar" => Initial::Typed,
        "working_directory" | "program_directory" | "temp_directory" | "game_save_id"
        | "room_caption" | "caption_score" | "caption_lives" | "caption_health"
        | "game_display_name" | "game_project_name" => Initial::Text(""),
        "async_load" | "cursor_sprite" | "background_index" | "view_surface_id" | "os_browser"
        | "os_device" => Initial::Number(-1.0),
        "background_xscale"
        | "background_yscale"
        | "background_alpha"
        | "background_showcolor"
        | "background_showcolour"
        | "background_htiled"
        | "background_vtiled"
        | "current_day"
        | "current_month" => Initial::Number(1.0),
        "application_surface" => Initial::Number(crate::builtins::APPLICATION_SURFACE as f64),
        "background_blend" => Initial::Number(crate::world::WHITE.into()),
        // The calendar stands on Saturday, 1 January 2000.
        "current_year" => Initial::Number(2000.0),
        "current_weekday" => Initial::Number(6.0),
        "background_visible"
        | "background_foreground"
        | "background_x"
        | "background_y"
        | "background_width"
        | "background_height"
        | "background_hspeed"
        | "background_vspeed"
        | "background_color"
        | "background_colour"
        | "debug_mode"
        | "os_type"
        | "os_version"
        | "game_id"
        | "show_score"
        | "show_lives"
        | "show_health"
        | "transition_kind"
        | "transition_steps" => Initial::Number(0.0),
        _ => return None,
    })
}

impl Gmbc16 {
    /// Counts a use, and gives the variable's first value.
    fn use_setting(&mut self, name: u32) -> Result<Initial> {
        let links = self.links.clone();
        let name = links.names.get(name as usize).map_or("?", String::as_str);
        let initial = initial(name).unwrap_or(Initial::Number(0.0));
        if matches!(initial, Initial::Number(_) | Initial::Text(_)) {
            self.outbox.unmodelled(name)?;
        }
        Ok(initial)
    }

    pub(super) fn load_setting(&mut self, name: u32, index: usize) -> Result<Value> {
        match (
            self.use_setting(name)?,
            self.settings.get(&(name, index as i32)),
        ) {
            (Initial::Exactly(value), _) | (_, Some(&value)) => Ok(value),
            (Initial::Number(number), _) => {
                self.is_misinformed = true;
                Ok(number.into())
            }
            (Initial::Text(text), _) => self.heap.new_text(text),
            (Initial::Typed, _) => self.heap.new_text(""),
        }
    }

    pub(super) fn store_setting(&mut self, name: u32, index: usize, value: Value) -> Result<()> {
        self.use_setting(name)?;
        if index >= ELEMENTS {
            fail!("{}[{index}] is out of range", self.name(name));
        }
        self.settings.insert((name, index as i32), value);
        Ok(())
    }

    /// Adds a key to `keyboard_string` and `keyboard_lastchar`, if the game uses them.
    pub(crate) fn type_key(&mut self, key: u8, shifted: bool) -> Result<()> {
        const BACKSPACE: u8 = 8;
        const KEPT_CHARACTERS: usize = 1024;
        let typed = match key {
            b'A'..=b'Z' if !shifted => Some(char::from(key.to_ascii_lowercase())),
            b'A'..=b'Z' | b'0'..=b'9' | b' ' => Some(char::from(key)),
            BACKSPACE => None,
            _ => return Ok(()),
        };
        if let Some(name) = self.name_number("keyboard_lastchar") {
            let text = self
                .heap
                .new_text(&typed.unwrap_or(BACKSPACE.into()).to_string())?;
            self.settings.insert((name, 0), text);
        }
        if let Some(name) = self.name_number("keyboard_string") {
            let old = self
                .settings
                .get(&(name, 0))
                .map(|&value| self.heap.display(value));
            let mut text: Vec<char> = old
                .iter()
                .flat_map(|old| old.chars())
                .chain(typed)
                .collect();
            text.truncate(text.len().saturating_sub(typed.is_none().into()));
            let text: String = text[text.len().saturating_sub(KEPT_CHARACTERS)..]
                .iter()
                .collect();
            let text = self.heap.new_text(&text)?;
            self.settings.insert((name, 0), text);
        }
        self.collect_if_due()
    }
}
