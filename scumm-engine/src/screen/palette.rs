//! The 256 colours, and what changes them from frame to frame: cycles and slow blends.

use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};

use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::container::Block;

/// Red, green and blue.
pub(crate) type Rgb = [u8; 3];

/// How many entries a palette has.
pub(crate) const ENTRIES: usize = 256;
/// How many colour cycles a room can have.
const CYCLES: usize = 16;
/// VGA has six bits a channel, so it ignores this many at the bottom of each.
const UNUSED_BITS: u8 = 2;
/// For the same reason, this is as bright as a channel gets.
const BRIGHTEST: u8 = 252;
/// Entries below this belong to the interface, and a room always sets them.
const FIXED_ENTRIES: usize = 16;
/// A cycle's rate counts steps in this many jiffies.
const RATE_PERIOD: u16 = 0x4000;
/// What one unit of a script's cycle speed is worth as a rate.
const RATE_PER_SPEED: i32 = 76;
/// The bit of a stored cycle's flags that turns it the other way.
const BACKWARDS: u8 = 2;
/// How much a difference in red, green and blue counts. The eye is keenest on green, then red.
const CHANNEL_WEIGHTS: [i64; 3] = [3, 6, 2];

/// The colour of each entry, and all that is changing them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Palette {
    #[serde(with = "crate::serde_array")]
    pub(crate) colors: [Rgb; ENTRIES],
    /// For each colour, the one that it becomes under a shadow.
    #[serde(with = "crate::serde_array")]
    pub(super) shadows: [u8; ENTRIES],
    cycles: [Cycle; CYCLES],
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
    /// Jiffies since the last step.
    elapsed: u16,
}

/// Colours on their way to others.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Blend {
    entries: Range<u16>,
    frames_left: i32,
    /// A path for every entry. Those outside `entries` are left from earlier blends, and a cycle
    /// can carry them in.
    #[serde(with = "crate::serde_array")]
    paths: [BlendPath; ENTRIES],
}

/// One colour on its way to another.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct BlendPath {
    /// Where it has got to, in 256ths.
    fine: [u16; 3],
    target: Rgb,
}

impl Default for Palette {
    fn default() -> Self {
        Self {
            colors: [Rgb::default(); ENTRIES],
            shadows: no_shadows(),
            cycles: Default::default(),
            blend: Blend {
                entries: 0..0,
                frames_left: 0,
                paths: [BlendPath::default(); ENTRIES],
            },
        }
    }
}

/// The table in which every colour is its own shadow.
fn no_shadows() -> [u8; ENTRIES] {
    std::array::from_fn(|color| color as u8)
}

/// One of the palettes in a `ROOM` block. A v5 room has one, as `CLUT`, and a v6 room several, in
/// `PALS`.
pub(crate) fn stored(room: Block<'_>, number: u8) -> Option<&[Rgb]> {
    let block = match room.child(b"CLUT") {
        Some(only) => only,
        None => {
            let list = room.child(b"PALS")?.child(b"WRAP")?;
            list.children_tagged(b"APAL").nth(number.into())?
        }
    };
    let (colors, _) = block.body().as_chunks();
    Some(colors)
}

/// Whether a room sets an entry to the colour that it stores there. Pure white marks an entry that
/// it leaves as it was.
pub(crate) fn is_set(entry: usize, color: Rgb) -> bool {
    let is_white = color.iter().all(|&channel| channel >= BRIGHTEST);
    entry < FIXED_ENTRIES || !is_white
}

/// The different entries in a picture.
pub(crate) fn entries_in(pixels: &[Option<u8>]) -> Vec<u8> {
    let mut is_used = [false; ENTRIES];
    for &entry in pixels.iter().flatten() {
        is_used[usize::from(entry)] = true;
    }
    (0..=u8::MAX)
        .filter(|&entry| is_used[usize::from(entry)])
        .collect()
}

/// How many different colours a palette gives to some entries.
pub(crate) fn variety(colors: &[Rgb], entries: &[u8]) -> usize {
    let given = entries
        .iter()
        .filter_map(|&entry| colors.get(usize::from(entry)));
    given.collect::<BTreeSet<_>>().len()
}

/// Whether a palette can hardly tell some different entries apart. A room that only stores icons or
/// costumes is never shown, so its own may be all black.
pub(crate) fn is_blank_for(colors: &[Rgb], entries: &[u8]) -> bool {
    // A real palette may well give each colour of a slow gradient to two or three entries.
    let few = (entries.len() / 4).max(1);
    entries.len() > 1 && variety(colors, entries) <= few
}

impl Palette {
    /// The entries that the colour cycles of a `ROOM` block move, or would once a script starts them.
    pub(crate) fn cycling_in(room: Block<'_>) -> impl Iterator<Item = u8> + use<> {
        let mut palette = Self::default();
        palette.load_cycles(room.child(b"CYCL").map_or(&[], Block::body));

        let cycles = palette.cycles.into_iter();
        let moving = cycles.filter(|cycle| cycle.first < cycle.last);
        moving.flat_map(|cycle| cycle.first..=cycle.last)
    }

    /// Takes a room's colours.
    pub(crate) fn load(&mut self, colors: &[Rgb]) {
        for (index, &color) in colors.iter().enumerate().take(ENTRIES) {
            if is_set(index, color) {
                self.colors[index] = color;
            }
        }
    }

    /// Sets some entries to the room's own colours, with each channel scaled out of 255.
    pub(crate) fn scale(&mut self, base: &[Rgb], scales: [i32; 3], entries: RangeInclusive<usize>) {
        for entry in entries {
            let Some(color) = base.get(entry) else { break };
            self.colors[entry] = std::array::from_fn(|channel| {
                let scaled = i32::from(color[channel]).wrapping_mul(scales[channel]) / 255;
                scaled.min(BRIGHTEST.into()) as u8
            });
        }
    }

    pub(crate) fn clear_shadows(&mut self) {
        self.shadows = no_shadows();
    }

    /// Gives each of `entries` a shadow: whichever of `choices` is most like it once its channels
    /// are scaled out of 256.
    pub(crate) fn cast_shadows(
        &mut self,
        base: &[Rgb],
        scales: [i32; 3],
        choices: RangeInclusive<usize>,
        entries: Range<usize>,
    ) {
        let six_bits = |entry: usize| {
            let color = base.get(entry).copied().unwrap_or_default();
            color.map(|channel| i64::from(channel >> UNUSED_BITS))
        };
        for entry in entries {
            let mut wanted = six_bits(entry);
            for (channel, scale) in wanted.iter_mut().zip(scales) {
                *channel = (*channel * i64::from(scale)) >> 8;
            }

            let distance = |&choice: &usize| -> u64 {
                let channels = six_bits(choice).into_iter().zip(wanted);
                channels.map(|(have, want)| have.abs_diff(want)).sum()
            };
            self.shadows[entry] = choices.clone().min_by_key(distance).unwrap_or(0) as u8;
        }
    }

    /// The entry that looks most like a colour. The first and the last are never chosen.
    pub(crate) fn nearest(&self, wanted: [i32; 3]) -> u8 {
        let as_vga = |channel: i32| i64::from(channel >> UNUSED_BITS);
        let distance = |&entry: &u8| {
            let color = self.colors[usize::from(entry)];
            let mut sum = 0;
            for (channel, weight) in CHANNEL_WEIGHTS.into_iter().enumerate() {
                let gap = as_vga(color[channel].into()) - as_vga(wanted[channel].clamp(-255, 255));
                sum += weight * gap * gap;
            }
            sum
        };
        (1..u8::MAX).min_by_key(distance).unwrap_or(0)
    }

    /// Reads a `CYCL` block: nine bytes for each cycle, and then a zero.
    pub(super) fn load_cycles(&mut self, table: &[u8]) {
        self.cycles = Default::default();
        let (records, _) = table.as_chunks();
        for &[number, _, _, rate_high, rate_low, _, flags, first, last] in records {
            let Some(cycle) = self.cycles.get_mut(usize::from(number).wrapping_sub(1)) else {
                break;
            };
            let rate = u16::from_be_bytes([rate_high, rate_low]);
            *cycle = Cycle {
                first,
                last,
                backwards: flags & BACKWARDS != 0,
                period: RATE_PERIOD.checked_div(rate).unwrap_or(0),
                elapsed: 0,
            };
        }
    }

    pub(super) fn stop_cycles(&mut self) {
        for cycle in &mut self.cycles {
            cycle.period = 0;
        }
    }

    /// Sets how fast a cycle turns. They are numbered from 1.
    pub(crate) fn set_cycle_speed(&mut self, number: i32, speed: i32) -> Result<(), Fault> {
        let Some(cycle) = self.cycles.get_mut((number as usize).wrapping_sub(1)) else {
            return Err(fault!(
                "there is no colour cycle {number}: they run from 1 to {CYCLES}"
            ));
        };
        let rate = speed.saturating_mul(RATE_PER_SPEED);
        cycle.period = i32::from(RATE_PERIOD).checked_div(rate).unwrap_or(0) as u16;
        Ok(())
    }

    /// Starts to move some entries towards `target`, to arrive after so many frames.
    pub(crate) fn start_blend(
        &mut self,
        target: impl Fn(usize) -> Rgb,
        entries: Range<usize>,
        frames: i32,
    ) {
        self.blend.entries = entries.start as u16..entries.end as u16;
        self.blend.frames_left = frames;
        for entry in entries {
            self.blend.paths[entry] = BlendPath {
                fine: self.colors[entry].map(|channel| u16::from(channel) << 8),
                target: target(entry),
            };
        }
    }

    /// Whether [`advance`](Self::advance) has anything to do.
    pub(crate) fn is_moving(&self) -> bool {
        self.blend.frames_left > 0 || self.cycles.iter().any(|cycle| cycle.period != 0)
    }

    /// Moves on by one frame of this many jiffies.
    pub(crate) fn advance(&mut self, jiffies: i32) {
        for index in 0..CYCLES {
            if self.cycles[index].is_due_after(jiffies) {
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
        let end = usize::from(blend.entries.end).min(ENTRIES);
        for entry in usize::from(blend.entries.start)..end {
            self.colors[entry] = blend.paths[entry].step(blend.frames_left);
        }
        blend.frames_left -= 1;
    }
}

impl BlendPath {
    /// Covers one frame's share of the way that is left, and gives the colour there.
    fn step(&mut self, frames_left: i32) -> Rgb {
        for (fine, target) in self.fine.iter_mut().zip(self.target) {
            let gap = (i32::from(target) << 8) - i32::from(*fine);
            *fine = fine.wrapping_add((gap / frames_left) as u16);
        }
        self.fine.map(|fine| (fine >> 8) as u8)
    }
}

impl Cycle {
    /// Lets some jiffies pass, and says whether it is time for a step.
    fn is_due_after(&mut self, jiffies: i32) -> bool {
        if self.period == 0 || self.first > self.last {
            return false;
        }
        let elapsed = self.elapsed.wrapping_add(jiffies as u16);
        self.elapsed = elapsed % self.period;
        elapsed >= self.period
    }

    fn rotate<T>(self, table: &mut [T; ENTRIES]) {
        let range = &mut table[self.first.into()..=self.last.into()];
        if self.backwards {
            range.rotate_left(1);
        } else {
            range.rotate_right(1);
        }
    }

    /// The entry to which a step moves this entry's colour.
    fn successor(self, entry: u8) -> u8 {
        if !(self.first..=self.last).contains(&entry) {
            return entry;
        }
        match self.backwards {
            true if entry == self.first => self.last,
            true => entry - 1,
            false if entry == self.last => self.first,
            false => entry + 1,
        }
    }
}

/// The grey that is as bright as a colour, by television's weights.
///
/// ScummVM works it out in floating point, where none of the weights is exact. A brightness that
/// should end in one half can come out just under, and whole numbers would round that the other way.
pub(super) fn grey(color: Rgb) -> Rgb {
    let [red, green, blue] = color.map(f64::from);
    let brightness = 0.299 * red + 0.587 * green + 0.114 * blue;
    [(brightness + 0.5) as u8; 3]
}
