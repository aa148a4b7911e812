//! One piece of music as it plays: a fetch, decode and execute loop whose instructions are notes.

use serde::{Deserialize, Serialize};

use super::fade::{Fade, Fades};
use super::history::History;
use super::hooks::{Hooks, JumpHook};
use super::output::{Context, Order, Unplayed};
use crate::limits::EVENTS_A_TICK;
use crate::resources::sound::message::{BEAT, Loop, Message, Place, roland_delay};
use crate::resources::sound::midi::{Event, FULL_VOLUME, NORMAL_SPEED, Reader, Score, Settings};

/// The microseconds to a beat until a piece says otherwise: 120 beats a minute.
const DEFAULT_TEMPO: u32 = 500_000;

/// What a player has come upon that concerns more than itself.
pub(super) enum Signal<'a> {
    Markers(&'a [u8]),
    /// The later iMUSE's kind of marker.
    Trigger(u8),
    Ended,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(in crate::sound) struct Player {
    pub(crate) id: u16,
    pub(super) settings: Settings,
    /// Whether a script has set or faded its volume.
    #[serde(default)]
    pub(super) is_volume_set: bool,
    /// The group whose volume it follows, if a script has put it in one.
    #[serde(default)]
    pub(super) group: Option<u8>,
    pub(crate) looping: Loop,
    #[serde(alias = "jump_hooks")]
    pub(super) jump_hook: JumpHook,
    pub(super) hooks: Hooks,
    pub(super) fades: Fades,
    #[serde(default)]
    pub(super) pitch_fade: Option<Fade>,

    pub(super) score: Score,
    track: u16,
    /// The next event.
    pub(super) reader: Reader,
    micros_a_tick: u32,
    /// The tick of the last event, and the time since then.
    event_tick: u32,
    micros_since: u64,
    /// Time that is still to be played in this turn. With none, the turn is over.
    budget: Option<u32>,
    /// Time that a Roland still needs before its next message.
    busy_micros: u32,
    /// The events of this turn so far.
    #[serde(skip)]
    events: u32,

    #[serde(default)]
    pub(super) history: History,
}

impl Player {
    pub(super) fn new(id: u16, score: &Score) -> Self {
        let mut player = Player {
            id,
            settings: score.settings.unwrap_or_default(),
            ..Player::default()
        };
        player.rewind_to_start_of(score);
        player
    }

    /// Puts it before the first event of a score, and leaves all that scripts have set as it is.
    pub(super) fn rewind_to_start_of(&mut self, score: &Score) {
        self.score = score.clone();
        self.busy_micros = 0;
        self.enter_track(0);
        self.set_tempo(DEFAULT_TEMPO);
    }

    fn enter_track(&mut self, track: u16) {
        self.track = track;
        self.reader = self.score.track(track).unwrap_or_default();
        self.event_tick = 0;
        self.micros_since = 0;
    }

    /// Tells the output how it is to sound. As in ScummVM, the volume in a piece's header counts for
    /// nothing until a script has had a say.
    pub(super) fn report_settings(&self, context: &mut Context) {
        let mut settings = self.settings;
        let in_header = self.score.settings.unwrap_or_default().volume;
        if settings.volume == in_header && !self.is_volume_set {
            settings.volume = FULL_VOLUME;
        }
        context.output.obey(self.id, Order::Settings(settings));
    }

    pub(super) fn set_tempo(&mut self, micros_a_beat: u32) {
        let ticks = u32::from(self.score.ticks_a_beat.max(1));
        self.micros_a_tick = ((micros_a_beat + ticks / 4) / ticks).max(1);
    }

    /// Where it has got to.
    pub(crate) fn place(&self) -> Place {
        let ticks_since = self.micros_since / u64::from(self.micros_a_tick.max(1));
        Place {
            track: self.track,
            tick: self.event_tick.wrapping_add(ticks_since as u32),
        }
    }

    /// The beat that it is in, counted from 1.
    pub(super) fn beat(&self) -> u32 {
        self.place().tick / BEAT + 1
    }

    pub(super) fn half_beats(&self) -> i32 {
        let ticks_a_beat = u32::from(self.score.ticks_a_beat.max(1));
        (self.place().tick.wrapping_mul(2) / ticks_a_beat) as i32
    }

    /// Gives it some microseconds to play, after going round its loop if that is due.
    pub(super) fn begin_turn(&mut self, micros: u32, context: &mut Context) {
        let looping = self.looping;
        let now = (self.beat(), self.place().tick % BEAT);
        if looping.count > 0 && now >= (looping.from_beat.into(), looping.from_tick.into()) {
            self.looping.count -= 1;
            let (beat, tick) = (looping.to_beat.into(), looping.to_tick.into());
            self.jump(Place::at_beat(self.track.into(), beat, tick), context);
        }

        let micros = micros * u32::from(self.settings.speed) / u32::from(NORMAL_SPEED);
        self.budget = Some(micros);
        self.busy_micros = self.busy_micros.saturating_sub(micros);
        self.events = 0;
    }

    // ANCHOR: play
    /// Plays on until its turn is over, or until something needs iMUSE's attention.
    pub(super) fn play<'a>(&mut self, context: &mut Context<'a, '_>) -> Option<Signal<'a>> {
        while let Some(event) = self.next_due_event(context.file()) {
            match event {
                Event::Part(channel, event) => self.tell_part(channel, event, context),
                Event::Tempo(micros_a_beat) => self.set_tempo(micros_a_beat),
                Event::Exclusive(bytes) => {
                    if let Some(message) = Message::decode(bytes, context.is_later())
                        && let Some(signal) = self.obey_message(message, context)
                    {
                        return Some(signal);
                    }
                }
                Event::End => return Some(Signal::Ended),
                Event::Other => {}
            }
        }
        None
    }
    // ANCHOR_END: play

    /// Moves past the next event, if its time comes within this turn. Otherwise the turn is over.
    fn next_due_event<'a>(&mut self, file: &'a [u8]) -> Option<Event<'a>> {
        let budget = self.budget.take()?;
        let mut ahead = self.reader.clone();
        let (wait, event) = ahead.next(file);

        let available = self.micros_since.saturating_add(budget.into());
        let needed = u64::from(wait) * u64::from(self.micros_a_tick);
        let Some(left) = available.checked_sub(needed) else {
            self.micros_since = available;
            return None;
        };

        if self.events >= EVENTS_A_TICK {
            return None;
        }
        if let Event::Exclusive(bytes) = event {
            // The whole piece stands still until the Roland is ready.
            if self.busy_micros > 0 {
                self.history.stand_still(budget);
                return None;
            }
            if self.score.for_roland {
                self.busy_micros = roland_delay(bytes);
            }
        }

        let budget = left.min(budget.into());
        self.reader = ahead;
        self.event_tick = self.event_tick.wrapping_add(wait);
        self.micros_since = left - budget;
        self.budget = Some(budget as u32);
        self.events += 1;
        Some(event)
    }

    /// Goes to another place in the piece. It fails if the track there ends before then.
    pub(super) fn jump(&mut self, to: Place, context: &mut Context) -> bool {
        let from = self.place();
        let leave = Order::Leave(Unplayed {
            rest: self.reader.clone(),
            micros_a_tick: self.micros_a_tick,
            micros_waited: self.micros_since,
        });

        let has_arrived = self.seek(to, context.file());
        if has_arrived || self.track != from.track {
            context.output.obey(self.id, leave);
            self.history.jumped(from, self.place().tick);
        }
        has_arrived
    }

    /// Finds a place. Events have no fixed size and give only the wait since the last, so there is
    /// no way to turn a beat into an address but to read the track from its start.
    pub(super) fn seek(&mut self, to: Place, file: &[u8]) -> bool {
        if to.track != self.track && self.score.track(to.track).is_some() {
            self.enter_track(to.track);
        }

        // ANCHOR: seek
        let mut reader = self.score.track(self.track).unwrap_or_default();
        let mut tick = 0u32;
        loop {
            let mut ahead = reader.clone();
            let (wait, event) = ahead.next(file);
            if tick.saturating_add(wait) >= to.tick {
                break;
            }
            match event {
                Event::End => return false,
                Event::Tempo(micros_a_beat) => self.set_tempo(micros_a_beat),
                _ => {}
            }
            reader = ahead;
            tick += wait;
        }
        // ANCHOR_END: seek

        self.reader = reader;
        self.event_tick = tick;
        self.micros_since = u64::from(to.tick - tick) * u64::from(self.micros_a_tick);
        self.budget = None;
        true
    }

    /// Sets a loop, unless it would be shorter than two beats.
    pub(super) fn set_loop(&mut self, looping: Loop) -> bool {
        let is_long_enough = u32::from(looping.to_beat) + 1 < u32::from(looping.from_beat);
        if is_long_enough {
            self.looping = Loop {
                to_beat: looping.to_beat.max(1),
                ..looping
            };
        }
        is_long_enough
    }
}
