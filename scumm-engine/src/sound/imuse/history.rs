//! How a piece came to be where it is.
//!
//! A player holds no instruments and no parts, and so a save has none. Nearly all of that is written
//! in the music, and can be read again. The history keeps the rest: which stretches have been
//! played, and what scripts have changed.

use std::mem::discriminant;

use serde::{Deserialize, Serialize};

use super::hooks::ALWAYS;
use super::output::{Context, Order, Unplayed};
use super::player::Player;
use crate::limits::PIECE_LEGS;
use crate::resources::sound::message::{Message, PartChange, PartEvent, Place};
use crate::resources::sound::midi::{Event, Score};

/// A stretch of one track, from one tick to before another.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Leg {
    track: u16,
    start: u32,
    end: u32,
}

impl Leg {
    /// From the start of a track.
    pub(super) fn until(track: u16, end: u32) -> Self {
        Leg {
            track,
            start: 0,
            end,
        }
    }

    pub(super) fn events<'a>(
        self,
        score: &Score,
        file: &'a [u8],
    ) -> impl Iterator<Item = (u32, Event<'a>)> + use<'a> {
        timed_events(score, self.track, file)
            .skip_while(move |&(tick, _)| tick < self.start)
            .take_while(move |&(tick, _)| tick < self.end)
    }
}

/// The events of a track, each with its tick.
pub(super) fn timed_events<'a>(
    score: &Score,
    track: u16,
    file: &'a [u8],
) -> impl Iterator<Item = (u32, Event<'a>)> + use<'a> {
    let mut reader = score.track(track).unwrap_or_default();
    let mut tick = 0u32;
    std::iter::from_fn(move || {
        let (wait, event) = reader.next(file);
        tick = tick.saturating_add(wait);
        (!matches!(event, Event::End)).then_some((tick, event))
    })
}

/// What an event says to a part or to iMUSE, if anything.
fn message_in<'a>(event: Event<'a>, context: &Context) -> Option<Message<'a>> {
    match event {
        Event::Part(channel, event) => Some(Message::Part(channel, event)),
        Event::Exclusive(bytes) => Message::decode(bytes, context.is_later()),
        _ => None,
    }
}

/// A change to a part that a script chose, by a command or by a hook.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Steering {
    channel: u8,
    change: PartChange,
}

impl Steering {
    /// Whether another change is to the same thing.
    fn is_like(&self, channel: u8, change: &PartChange) -> bool {
        self.channel == channel && discriminant(&self.change) == discriminant(change)
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct History {
    /// What was played before the last jump, oldest first.
    legs: Vec<Leg>,
    /// The tick at which the last jump landed.
    landing: u32,
    /// What scripts have changed, and the music has not changed again.
    steering: Vec<Steering>,
    /// How far it has fallen behind by waiting for a Roland. An AdLib would not have.
    pub(super) late_micros: u32,
}

impl History {
    pub(super) fn jumped(&mut self, from: Place, landing: u32) {
        self.add(Leg {
            track: from.track,
            start: self.landing,
            end: from.tick.saturating_add(1),
        });
        self.landing = landing;
    }

    /// Only the last time through a stretch matters, so a loop adds nothing as it goes round.
    pub(super) fn add(&mut self, leg: Leg) {
        self.legs.retain(|earlier| *earlier != leg);
        if self.legs.len() >= PIECE_LEGS {
            // The first is the one that sets up the parts.
            self.legs.remove(1);
        }
        self.legs.push(leg);
    }

    pub(super) fn stand_still(&mut self, micros: u32) {
        self.late_micros = self.late_micros.saturating_add(micros);
    }

    pub(super) fn steer(&mut self, channel: u8, change: PartChange) {
        let mut all = self.steering.iter_mut();
        let Some(earlier) = all.find(|earlier| earlier.is_like(channel, &change)) else {
            self.steering.push(Steering { channel, change });
            return;
        };
        match (&mut earlier.change, change) {
            (PartChange::Transpose(sum), PartChange::Transpose(by)) if by.is_relative => {
                sum.semitones = by.applied_to(sum.semitones);
            }
            (old, new) => *old = new,
        }
    }

    /// Forgets any steering that an event of the music's own has replaced.
    pub(super) fn overrule(&mut self, channel: u8, event: &PartEvent) {
        match event {
            PartEvent::Change(change) => self.steering.retain(|it| !it.is_like(channel, change)),
            PartEvent::SetUp(_) | PartEvent::Remove => {
                self.steering.retain(|it| it.channel != channel);
            }
            _ => {}
        }
    }
}

impl Player {
    /// Tells an output all that has happened to the parts so far.
    pub(super) fn retell(&self, context: &mut Context) {
        for &leg in self.history.legs.iter().take(PIECE_LEGS) {
            self.retell_leg(leg, context);
            // A jump ends the notes that are held across it.
            let leave = Order::Leave(Unplayed::default());
            context.output.obey(self.id, leave);
        }

        self.retell_since_landing(context);

        for steering in &self.history.steering {
            let event = PartEvent::Change(steering.change);
            let order = Order::Part(steering.channel, event);
            context.output.obey(self.id, order);
        }
    }

    fn retell_leg(&self, leg: Leg, context: &mut Context) {
        for (tick, event) in leg.events(&self.score, context.file()) {
            match message_in(event, context) {
                // What is written after the jump that ended a leg, even at the same tick, was not played.
                Some(Message::Jump { .. }) if tick + 1 == leg.end => break,
                Some(message) => self.retell_message(message, context),
                None => {}
            }
        }
    }

    /// The last stretch ends at the player's next event. A tick would not do: the events at the
    /// present one may have been played or not, and a note whose end is missed would never stop.
    fn retell_since_landing(&self, context: &mut Context) {
        let mut reader = self.score.track(self.place().track).unwrap_or_default();
        let mut tick = 0u32;
        while reader.is_before(&self.reader) {
            let (wait, event) = reader.next(context.file());
            if matches!(event, Event::End) {
                break;
            }

            tick = tick.saturating_add(wait);
            if tick >= self.history.landing
                && let Some(message) = message_in(event, context)
            {
                self.retell_message(message, context);
            }
        }
    }

    /// Passes a message on if it changes a part or an instrument whatever the hooks were.
    fn retell_message(&self, message: Message, context: &mut Context) {
        let order = match message {
            Message::Part(channel, event) => Order::Part(channel, event),
            Message::Share { slot, instrument } => Order::Share { slot, instrument },
            Message::ChangePart {
                hook: ALWAYS,
                channel,
                change,
            } => Order::Part(channel, PartEvent::Change(change)),
            _ => return,
        };
        context.output.obey(self.id, order);
    }

    /// For a save with no history: takes the likeliest way to where the piece is. On its first track
    /// that is straight from the start. For another it is as far as the first jump to that one, or
    /// else as far as the first note.
    pub(super) fn guess_route(&mut self, context: &Context) {
        let here = self.place();
        if here.track == 0 {
            return;
        }

        let mut first_note = None;
        let mut exit = None;
        for (tick, event) in timed_events(&self.score, 0, context.file()) {
            match event {
                Event::Part(_, PartEvent::NoteOn { .. }) => first_note = first_note.or(Some(tick)),
                Event::Exclusive(bytes) => {
                    let message = Message::decode(bytes, context.is_later());
                    if matches!(message, Some(Message::Jump { to, .. }) if to.track == here.track) {
                        exit = exit.or(Some(tick));
                    }
                }
                _ => {}
            }
        }
        let tick = exit.max(first_note).unwrap_or(u32::MAX);
        self.history.jumped(Place { track: 0, tick }, 0);
    }
}
