//! What rooms and scripts do to the palette.

use std::sync::Arc;

use vm_core::{Fault, fault};

use super::palette::{self, Palette, Rgb};
use crate::Engine;
use crate::container::Block;
use crate::variables::system;

/// One of a room's palettes. A v5 room has one, as `CLUT`; a v6 room has several, in `PALS`.
fn stored_palette(room: Block<'_>, number: u8) -> Option<&[Rgb]> {
    let among_several = || {
        room.child(b"PALS")?
            .child(b"WRAP")?
            .children_tagged(b"APAL")
            .nth(number.into())
    };
    Some(
        room.child(b"CLUT")
            .or_else(among_several)?
            .body()
            .as_chunks()
            .0,
    )
}

fn entry(number: i32) -> Result<usize, Fault> {
    u8::try_from(number)
        .map(usize::from)
        .map_err(|_| fault!("there is no colour {number}: they run from 0 to 255"))
}

/// The end of a range of entries, cut to the palette.
fn bound(number: i32, most: i32) -> usize {
    number.clamp(0, most) as usize
}

impl Engine {
    fn palette_mut(&mut self) -> &mut Palette {
        Arc::make_mut(&mut self.screen.palette)
    }

    /// Changes the palette, given one of those that the current room stores.
    fn with_stored(&mut self, number: u8, change: impl FnOnce(&mut Palette, &[Rgb])) -> Option<()> {
        let stored = stored_palette(self.data.container.room(self.room.resource)?, number)?;
        change(Arc::make_mut(&mut self.screen.palette), stored);
        Some(())
    }

    pub(super) fn reset_room_colors(&mut self) {
        self.palette_mut().stop_cycles();
        self.palette_mut().shadows = palette::no_shadows();
    }

    pub(super) fn load_room_colors(&mut self) {
        self.screen.room_palette = 0;
        self.with_stored(0, Palette::load);
        if let Some(cycles) = self
            .data
            .container
            .room(self.room.resource)
            .and_then(|room| room.child(b"CYCL"))
        {
            Arc::make_mut(&mut self.screen.palette).load_cycles(cycles.body());
        }
    }

    pub(super) fn advance_palette(&mut self) {
        if self.screen.palette.is_moving() {
            let jiffies = self.vars[system::TIMER].max(self.vars[system::TIMER_NEXT]);
            self.palette_mut().advance(jiffies);
        }
    }

    pub(super) fn show_palette(&mut self) {
        self.screen.shown_palette.clone_from(&self.screen.palette);
    }

    /// Takes up another of the room's palettes.
    pub fn select_palette(&mut self, number: i32) -> Result<(), Fault> {
        let loaded = number
            .try_into()
            .ok()
            .and_then(|number| self.with_stored(number, Palette::load));
        loaded.ok_or_else(|| fault!("room {} has no palette {number}", self.room.number))?;
        self.screen.room_palette = number as u8;
        Ok(())
    }

    /// Sets one entry to a red, green and blue.
    pub fn set_color(&mut self, number: i32, color: [i32; 3]) -> Result<(), Fault> {
        self.palette_mut().colors[entry(number)?] = color.map(|channel| channel as u8);
        Ok(())
    }

    /// Exchanges two entries.
    pub fn swap_colors(&mut self, a: i32, b: i32) -> Result<(), Fault> {
        self.palette_mut().colors.swap(entry(a)?, entry(b)?);
        Ok(())
    }

    /// Copies one entry over another.
    pub fn copy_color(&mut self, from: i32, to: i32) -> Result<(), Fault> {
        self.palette_mut().colors[entry(to)?] = self.screen.palette.colors[entry(from)?];
        Ok(())
    }

    /// The entry that looks most like a red, green and blue.
    pub fn nearest_color(&self, color: [i32; 3]) -> i32 {
        self.screen.palette.nearest(color).into()
    }

    /// Sets the entries from `first` to `last` to the room's own, with each channel scaled out of
    /// 255. Fades are a script doing this every frame.
    pub fn scale_palette(&mut self, scales: [i32; 3], first: i32, last: i32) {
        if first <= last && last >= 0 {
            let entries = bound(first, 256)..=bound(last, 255);
            self.with_stored(self.screen.room_palette, |palette, stored| {
                palette.scale(stored, scales, entries)
            });
        }
    }

    /// Works out what a shadow does to the entries from `start` up to `end`: each is scaled out of
    /// 256, and becomes the nearest among those from `first` to `last`.
    pub fn set_shadows(
        &mut self,
        scales: [i32; 3],
        (first, last): (i32, i32),
        (start, end): (i32, i32),
    ) {
        if self.traits().shadows_start_afresh {
            self.palette_mut().shadows = palette::no_shadows();
        }
        let (choices, entries) = (
            bound(first, 256)..=bound(last, 255),
            bound(start, 256)..bound(end, 256),
        );
        self.with_stored(self.screen.room_palette, |palette, stored| {
            palette.cast_shadows(stored, scales, choices, entries)
        });
    }

    /// Blends the entries from `start` up to `end`, over some frames, into the reds, greens and
    /// blues held by string `first_string` and the two after it.
    pub fn blend_to_strings(
        &mut self,
        first_string: i32,
        start: i32,
        end: i32,
        frames: i32,
    ) -> Result<(), Fault> {
        let [Some(red), Some(green), Some(blue)] =
            [0, 1, 2].map(|n| self.strings.get(first_string.wrapping_add(n)))
        else {
            return Err(fault!(
                "a palette blend needs string {first_string} and the two after it"
            ));
        };
        let target =
            |entry: usize| [red, green, blue].map(|string| string.get(entry).copied().unwrap_or(0));
        Arc::make_mut(&mut self.screen.palette).start_blend(
            target,
            bound(start, 256)..bound(end, 256),
            frames,
        );
        Ok(())
    }

    /// Blends the entries from `start` up to `end`, over some frames, into another of the room's palettes.
    pub fn blend_to_palette(
        &mut self,
        number: i32,
        start: i32,
        end: i32,
        frames: i32,
    ) -> Result<(), Fault> {
        let blend = |palette: &mut Palette, stored: &[Rgb]| {
            let target = |entry: usize| stored.get(entry).copied().unwrap_or_default();
            palette.start_blend(target, bound(start, 256)..bound(end, 256), frames);
        };
        let started = number
            .try_into()
            .ok()
            .and_then(|number| self.with_stored(number, blend));
        started.ok_or_else(|| fault!("room {} has no palette {number}", self.room.number))
    }

    /// Sets how fast one of the room's colour cycles turns. Speed 0 stops it.
    pub fn set_cycle_speed(&mut self, cycle: i32, speed: i32) -> Result<(), Fault> {
        let set = self.palette_mut().set_cycle_speed(cycle, speed);
        set.ok_or_else(|| fault!("there is no colour cycle {cycle}: they run from 1 to 16"))
    }
}
