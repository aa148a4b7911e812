//! The 256 colours, and what changes them from frame to frame: cycles and slow blends.

use std::ops::{Range, RangeInclusive};

use serde::{Deserialize, Serialize};

/// Red, green and blue.
pub(crate) type Rgb = [u8; 3];

/// VGA has six bits a channel, so this is as bright as a channel gets.
const BRIGHTEST: u8 = 252;
/// Entries below this belong to the interface, and a room always sets them.
const FIXED_ENTRIES: usize = 16;
/// A cycle's rate counts steps in this many jiffies.
const RATE_PERIOD: u16 = 0x4000;
/// What one unit of a script's cycle speed is worth as a rate.
const RATE_PER_SPEED: i32 = 76;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Palette {
    #[serde(with = "crate::serde_array")]
    pub(crate) colors: [Rgb; 256],
    /// For each colour, the one that it becomes under a shadow.
    #[serde(with = "crate::serde_array")]
    pub(crate) shadows: [u8; 256],
    cycles: [Cycle; 16],
    blend: Blend,
}

/// A range of entries that rotates: how water flows and fire flickers with nothing redrawn.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Cycle {
    first: u8,
    last: u8,
    backwards: bool,
    /// Jiffies between steps, or 0 when stopped.
    period: u16,
    elapsed: u16,
}

/// Colours on their way to others.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Blend {
    entries: Range<u16>,
    frames_left: i32,
    /// For every entry, its colour in 256ths, and where it is going. Those outside `entries` are left
    /// from earlier blends, and a cycle can carry them in.
    #[serde(with = "crate::serde_array")]
    paths: [([u16; 3], Rgb); 256],
}

impl Default for Palette {
    fn default() -> Self {
        Self {
            colors: [[0; 3]; 256],
            shadows: no_shadows(),
            cycles: Default::default(),
            blend: Blend {
                entries: 0..0,
                frames_left: 0,
                paths: [Default::default(); 256],
            },
        }
    }
}

pub(super) fn no_shadows() -> [u8; 256] {
    std::array::from_fn(|color| color as u8)
}

impl Palette {
    /// Takes a room's colours. Pure white marks an entry that the room leaves as it was.
    pub(crate) fn load(&mut self, colors: &[Rgb]) {
        for (index, (entry, color)) in self.colors.iter_mut().zip(colors).enumerate() {
            if index < FIXED_ENTRIES || color.iter().any(|&channel| channel < BRIGHTEST) {
                *entry = *color;
            }
        }
    }

    /// Sets some entries to the room's own colours, with each channel scaled out of 255.
    pub(crate) fn scale(&mut self, base: &[Rgb], scales: [i32; 3], entries: RangeInclusive<usize>) {
        for (entry, color) in self
            .colors
            .iter_mut()
            .zip(base)
            .take(entries.end() + 1)
            .skip(*entries.start())
        {
            let scaled =
                |channel: usize| i32::from(color[channel]).wrapping_mul(scales[channel]) / 255;
            *entry = std::array::from_fn(|channel| scaled(channel).min(BRIGHTEST.into()) as u8);
        }
    }

    /// Gives each of `entries` a shadow: whichever of `choices` is most like it once scaled.
    pub(crate) fn cast_shadows(
        &mut self,
        base: &[Rgb],
        scales: [i32; 3],
        choices: RangeInclusive<usize>,
        entries: Range<usize>,
    ) {
        let six_bits = |index: usize| {
            base.get(index)
                .unwrap_or(&[0; 3])
                .map(|channel| i64::from(channel >> 2))
        };
        for entry in entries {
            let color = six_bits(entry);
            let wanted: [i64; 3] =
                std::array::from_fn(|channel| (color[channel] * i64::from(scales[channel])) >> 8);
            let distance = |&choice: &usize| {
                six_bits(choice)
                    .iter()
                    .zip(wanted)
                    .map(|(a, b)| a.abs_diff(b))
                    .sum::<u64>()
            };
            self.shadows[entry] = choices.clone().min_by_key(distance).unwrap_or(0) as u8;
        }
    }

    /// The entry that looks most like a colour. The eye is keenest on green, then red.
    pub(crate) fn nearest(&self, wanted: [i32; 3]) -> u8 {
        let distance = |&index: &u8| -> i64 {
            let channels = self.colors[usize::from(index)]
                .into_iter()
                .zip(wanted)
                .zip([3, 6, 2]);
            let gap =
                |have: u8, want: i32| i64::from(have & !3) - i64::from(want.clamp(-255, 255) & !3);
            channels
                .map(|((have, want), weight)| weight * gap(have, want).pow(2))
                .sum()
        };
        (1..255).min_by_key(distance).unwrap_or(0)
    }

    /// Reads a `CYCL` block: nine bytes for each cycle, and then a zero.
    pub(crate) fn load_cycles(&mut self, table: &[u8]) {
        self.cycles = Default::default();
        for &[number, _, _, rate_high, rate_low, _, flags, first, last] in table.as_chunks().0 {
            let Some(cycle) = self.cycles.get_mut(usize::from(number).wrapping_sub(1)) else {
                break;
            };
            let period = RATE_PERIOD
                .checked_div(u16::from_be_bytes([rate_high, rate_low]))
                .unwrap_or(0);
            *cycle = Cycle {
                first,
                last,
                backwards: flags & 2 != 0,
                period,
                elapsed: 0,
            };
        }
    }

    pub(crate) fn stop_cycles(&mut self) {
        self.cycles.iter_mut().for_each(|cycle| cycle.period = 0);
    }

    /// Returns `None` if there is no such cycle. They are numbered from 1.
    pub(crate) fn set_cycle_speed(&mut self, number: i32, speed: i32) -> Option<()> {
        let period = i32::from(RATE_PERIOD)
            .checked_div(speed.saturating_mul(RATE_PER_SPEED))
            .unwrap_or(0);
        self.cycles
            .get_mut((number as usize).wrapping_sub(1))?
            .period = period as u16;
        Some(())
    }

    /// Starts to move some entries towards `target`, to arrive after so many frames.
    pub(crate) fn start_blend(
        &mut self,
        target: impl Fn(usize) -> Rgb,
        entries: Range<usize>,
        frames: i32,
    ) {
        (self.blend.entries, self.blend.frames_left) =
            (entries.start as u16..entries.end as u16, frames);
        for entry in entries {
            self.blend.paths[entry] = (
                self.colors[entry].map(|channel| u16::from(channel) << 8),
                target(entry),
            );
        }
    }

    /// Whether [`advance`](Self::advance) has anything to do.
    pub(crate) fn is_moving(&self) -> bool {
        self.blend.frames_left > 0 || self.cycles.iter().any(|cycle| cycle.period != 0)
    }

    /// Moves on by one frame of this many jiffies.
    pub(crate) fn advance(&mut self, jiffies: i32) {
        for index in 0..self.cycles.len() {
            let cycle = &mut self.cycles[index];
            if cycle.period == 0 || cycle.first > cycle.last {
                continue;
            }
            let elapsed = cycle.elapsed.wrapping_add(jiffies as u16);
            cycle.elapsed = elapsed % cycle.period;
            if elapsed >= cycle.period {
                self.turn(self.cycles[index]);
            }
        }
        if self.blend.frames_left > 0 {
            self.step_blend();
        }
    }

    /// Everything that is kept by entry follows its colour round.
    fn turn(&mut self, cycle: Cycle) {
        cycle.rotate(&mut self.colors);
        cycle.rotate(&mut self.shadows);
        self.shadows = self.shadows.map(|entry| cycle.successor(entry));
        if self.blend.frames_left > 0 {
            cycle.rotate(&mut self.blend.paths);
        }
    }

    fn step_blend(&mut self) {
        let blend = &mut self.blend;
        let entries = self.colors.iter_mut().zip(&mut blend.paths);
        for (color, (fine, target)) in entries
            .take(blend.entries.end.into())
            .skip(blend.entries.start.into())
        {
            for channel in 0..3 {
                let gap = (i32::from(target[channel]) << 8) - i32::from(fine[channel]);
                fine[channel] = fine[channel].wrapping_add((gap / blend.frames_left) as u16);
                color[channel] = (fine[channel] >> 8) as u8;
            }
        }
        blend.frames_left -= 1;
    }
}

impl Cycle {
    fn rotate<T>(self, table: &mut [T; 256]) {
        let range = &mut table[self.first.into()..=self.last.into()];
        if self.backwards {
            range.rotate_left(1)
        } else {
            range.rotate_right(1)
        }
    }

    /// The entry to which a step moves this entry's colour.
    fn successor(self, entry: u8) -> u8 {
        match self.backwards {
            _ if !(self.first..=self.last).contains(&entry) => entry,
            true if entry == self.first => self.last,
            true => entry - 1,
            false if entry == self.last => self.first,
            false => entry + 1,
        }
    }
}

/// A colour's brightness, by television's weights.
pub(super) fn grey([red, green, blue]: Rgb) -> Rgb {
    [((299 * u32::from(red) + 587 * u32::from(green) + 114 * u32::from(blue) + 500) / 1000) as u8;
        3]
}
