//! One piece of music as it plays: its place, its loop, its fades and the hooks that steer it.

use serde::{Deserialize, Serialize};

use super::TICK_MICROS;
use super::midi::{Event, Reader, Score};
use crate::resources::Resources;

/// iMUSE counts places in beats of this many ticks, whatever the file's own division.
pub(super) const BEAT: u32 = 480;
const NORMAL_SPEED: u8 = 128;
const DEFAULT_TEMPO: u32 = 500_000;
/// The first byte of a system-exclusive message says whom it is for.
const IMUSE: u8 = 0x7D;
const ROLAND: u8 = 0x41;

/// Indexes into [`Player::settings`], as scripts number them.
pub(super) const PRIORITY: usize = 0;
pub(super) const VOLUME: usize = 1;
pub(super) const SPEED: usize = 5;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Fade {
    from: u8,
    to: u8,
    ticks: u32,
    done: u32,
}

/// What a player has come upon that concerns more than itself.
pub(super) enum Signal<'a> {
    Markers(&'a [u8]),
    /// The later iMUSE's kind of marker.
    Trigger(u8),
    Ended,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Player {
    pub(crate) id: u16,
    /// Priority, volume, pan, transposition, detuning and speed.
    pub(crate) settings: [u8; 6],
    /// How often to loop, the beat and tick to go back to, and those to go back from.
    looping: [u16; 5],
    /// The music offers choices by number, and takes the one whose number is set. The jump hook
    /// remembers one earlier setting.
    jump_hooks: [u8; 2],
    /// The other hooks: transposition, then four for each of 16 parts.
    hooks: [[u8; 16]; 5],
    /// Of volume and of speed.
    fades: [Option<Fade>; 2],
    score: Score,
    track: u16,
    reader: Reader,
    micros_a_tick: u32,
    /// The tick of the last event, and the time since then.
    event_tick: u32,
    micros_since: u64,
    /// Time that is still to be played in this call of the driver.
    budget: Option<u32>,
    /// Time that a Roland still needs before its next long message.
    busy_micros: u32,
}

impl Player {
    pub(crate) fn new(id: u16, score: Score) -> Self {
        let mut settings = score
            .settings
            .unwrap_or([0x80, 0x7F, 0, 0, 0, NORMAL_SPEED]);
        if settings[SPEED] == 0 {
            settings[SPEED] = NORMAL_SPEED;
        }
        let reader = score.track(0).unwrap_or_default();
        let mut player = Player {
            id,
            settings,
            looping: [0, 1, 0, 1, 0],
            reader,
            score,
            ..Player::default()
        };
        player.set_tempo(DEFAULT_TEMPO);
        player
    }

    fn set_tempo(&mut self, micros_a_beat: u32) {
        let ticks = u32::from(self.score.ticks_a_beat.max(1));
        self.micros_a_tick = ((micros_a_beat + ticks / 4) / ticks).max(1);
    }

    pub(crate) fn tick(&self) -> u32 {
        self.event_tick
            .wrapping_add((self.micros_since / u64::from(self.micros_a_tick.max(1))) as u32)
    }

    pub(crate) fn half_beats(&self) -> i32 {
        (self.tick().wrapping_mul(2) / u32::from(self.score.ticks_a_beat.max(1))) as i32
    }

    /// A piece that is fading to silence already counts as stopped.
    pub(crate) fn is_fading_out(&self) -> bool {
        self.fades[0].is_some_and(|fade| fade.to == 0)
    }

    /// Slides the volume or the speed to a target. A fade that replaces another starts from its target.
    pub(crate) fn fade(&mut self, setting: usize, to: u8, ticks: i32) {
        let fade = &mut self.fades[usize::from(setting == SPEED)];
        if setting == VOLUME && (to, ticks) == (0, 0) {
            self.settings[VOLUME] = 0;
        } else {
            let from = fade.map_or(self.settings[setting], |old| old.to);
            *fade = Some(Fade {
                from,
                to,
                ticks: ticks.max(1).unsigned_abs(),
                done: 0,
            });
        }
    }

    pub(crate) fn cancel_fades(&mut self) {
        self.fades = [None; 2];
    }

    /// Sets a loop, unless it would be shorter than two beats.
    pub(crate) fn set_loop(
        &mut self,
        [count, to_beat, to_tick, from_beat, from_tick]: [u16; 5],
    ) -> bool {
        let long_enough = u32::from(to_beat) + 1 < u32::from(from_beat);
        if long_enough {
            self.looping = [count, to_beat.max(1), to_tick, from_beat, from_tick];
        }
        long_enough
    }

    pub(crate) fn clear_loop(&mut self) {
        self.looping[0] = 0;
    }

    /// Sets a hook: class 0 is jumps, 1 transposition, and 2 to 5 are for a part, or with 16 for all.
    pub(crate) fn set_hook(&mut self, class: i32, value: u8, part: i32) -> bool {
        match (class, part) {
            (0, _) if value == self.jump_hooks[0] => {}
            (0, _) => self.jump_hooks = [value, self.jump_hooks[0]],
            (1, _) | (2..=5, 16) => self.hooks[class as usize - 1] = [value; 16],
            (2..=5, 0..16) => self.hooks[class as usize - 1][part as usize] = value,
            (2..=5, _) => {}
            _ => return false,
        }
        true
    }

    /// The answer to a script's question. Parts are not followed, so each is reported as unused.
    pub(crate) fn query(&self, question: i32, part: i32) -> i32 {
        const NO_SUCH_PART: i32 = 129;
        match question as usize {
            index @ 0..=5 => self.settings[index].into(),
            6 => self.track.into(),
            7 => (self.tick() / BEAT + 1) as i32,
            8 => (self.tick() % BEAT) as i32,
            index @ 9..=13 => self.looping[index - 9].into(),
            14..=17 => NO_SUCH_PART,
            18 => self.jump_hooks[0].into(),
            index @ 19..=23 => self.hooks[index - 19][part as usize % 16].into(),
            _ => -1,
        }
    }

    /// Goes to a beat, counted from 1, and a tick within it. It fails if the track ends before then.
    pub(crate) fn jump(&mut self, track: i32, beat: i32, tick: i32, data: &Resources) -> bool {
        if let Some(reader) = self
            .score
            .track(track as u16)
            .filter(|_| track != i32::from(self.track))
        {
            (self.track, self.reader, self.event_tick, self.micros_since) =
                (track as u16, reader, 0, 0);
        }
        let goal = (beat as u32)
            .wrapping_sub(1)
            .wrapping_mul(BEAT)
            .wrapping_add(tick as u32);
        let (mut reader, mut at) = (self.score.track(self.track).unwrap_or_default(), 0u32);
        loop {
            match reader.peek(data.container.data()) {
                (delta, ..) if at.saturating_add(delta) >= goal => break,
                (_, Event::End, _) => return false,
                (delta, event, next) => {
                    if let Event::Tempo(tempo) = event {
                        self.set_tempo(tempo);
                    }
                    (reader, at) = (next, at + delta);
                }
            }
        }
        (self.reader, self.event_tick, self.budget) = (reader, at, None);
        self.micros_since = u64::from(goal - at) * u64::from(self.micros_a_tick);
        true
    }

    /// Begins one call of the driver, and says whether the piece is still to be heard.
    pub(crate) fn begin_tick(&mut self, data: &Resources) -> bool {
        for (slot, setting) in self.fades.iter_mut().zip([VOLUME, SPEED]) {
            let Some(fade) = slot else { continue };
            fade.done = fade.done.saturating_add(1);
            let change = (i64::from(fade.to) - i64::from(fade.from)) * i64::from(fade.done)
                / i64::from(fade.ticks.max(1));
            self.settings[setting] = (i64::from(fade.from) + change) as u8;
            if (setting, fade.to, self.settings[setting]) == (VOLUME, 0, 0) {
                return false;
            }
            slot.take_if(|fade| fade.done >= fade.ticks);
        }
        let [count, to_beat, to_tick, from_beat, from_tick] = self.looping;
        if count > 0
            && (self.tick() / BEAT + 1, self.tick() % BEAT) >= (from_beat.into(), from_tick.into())
        {
            self.looping[0] -= 1;
            self.jump(self.track.into(), to_beat.into(), to_tick.into(), data);
        }
        let micros = TICK_MICROS * u32::from(self.settings[SPEED]) / u32::from(NORMAL_SPEED);
        (self.budget, self.busy_micros) = (Some(micros), self.busy_micros.saturating_sub(micros));
        true
    }

    /// Plays on until this call's time is spent or something needs iMUSE's attention.
    pub(crate) fn play<'a>(&mut self, data: &'a Resources) -> Option<Signal<'a>> {
        loop {
            let available = self.micros_since.saturating_add(self.budget?.into());
            let (delta, event, next) = self.reader.peek(data.container.data());
            let Some(left) =
                available.checked_sub(u64::from(delta) * u64::from(self.micros_a_tick))
            else {
                (self.micros_since, self.budget) = (available, None);
                return None;
            };
            if matches!(event, Event::Exclusive(_)) && self.busy_micros > 0 {
                self.budget = None;
                return None;
            }
            (self.reader, self.event_tick) = (next, self.event_tick.wrapping_add(delta));
            let budget = left.min(self.budget?.into());
            (self.micros_since, self.budget) = (left - budget, Some(budget as u32));
            match event {
                Event::Tempo(tempo) => self.set_tempo(tempo),
                Event::End => return Some(Signal::Ended),
                Event::Exclusive(message) => {
                    if let Some(signal) = self.obey(message, data) {
                        return Some(signal);
                    }
                }
                Event::Other => {}
            }
        }
    }

    /// Acts on a system-exclusive message. Most of iMUSE's carry their numbers as half bytes.
    fn obey<'a>(&mut self, message: &'a [u8], data: &Resources) -> Option<Signal<'a>> {
        if self.score.for_roland && matches!(message, [IMUSE, 0, ..] | [ROLAND, ..]) {
            self.busy_micros = if message.len() >= 25 { 70_000 } else { 20_000 };
        }
        let number = |at: usize, digits: usize| {
            message
                .iter()
                .skip(at)
                .take(digits)
                .fold(0u16, |number, digit| number << 4 | u16::from(digit & 0xF))
        };
        match *message {
            [IMUSE, 0, marker, ..] if data.release.later_imuse => {
                return Some(Signal::Trigger(marker));
            }
            [IMUSE, 1, hook, track, high, low, beat, quarter, tick, ..]
                if data.release.later_imuse =>
            {
                let bar = i32::from(u16::from_be_bytes([high, low]));
                let tick = i32::from(quarter) * BEAT as i32 / 4 + i32::from(tick);
                self.offer_jump(
                    hook,
                    [i32::from(track) - 1, (bar - 1) * 4 + i32::from(beat), tick],
                    data,
                );
            }
            [IMUSE, 48, ..] => self.offer_jump(
                number(3, 2) as u8,
                [5, 9, 13].map(|at| number(at, 4).into()),
                data,
            ),
            [IMUSE, class @ 49..=53, part, ..] => {
                let hook = &mut self.hooks[usize::from(class - 49)][if class == 49 {
                    0
                } else {
                    usize::from(part & 0xF)
                }];
                if *hook == number(3, 2) as u8 && *hook < 0x80 {
                    *hook = 0;
                }
            }
            [IMUSE, 64, _, ref markers @ ..] => return Some(Signal::Markers(markers)),
            [IMUSE, 80, ..] => drop(self.set_loop([3, 7, 11, 15, 19].map(|at| number(at, 4)))),
            [IMUSE, 81, ..] => self.clear_loop(),
            _ => {}
        }
        None
    }

    /// Takes a jump that the music offers, if it is unconditional or its hook is set. Hooks below 128
    /// work once.
    fn offer_jump(&mut self, hook: u8, [track, beat, tick]: [i32; 3], data: &Resources) {
        if hook != 0 && hook != self.jump_hooks[0] {
            return;
        }
        if (1..0x80).contains(&hook) {
            self.jump_hooks = [self.jump_hooks[1], 0];
        }
        self.jump(track, beat, tick, data);
    }
}
