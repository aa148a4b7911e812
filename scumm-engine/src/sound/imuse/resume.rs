//! Taking up music in the middle: after a load, or when someone starts to listen.

use super::history::timed_events;
use super::output::{Context, Order, Silence};
use super::player::{Player, Signal};
use super::{Command, HUNDREDTH_MICROS, Imuse};
use crate::resources::Resources;
use crate::resources::sound::message::Message;
use crate::resources::sound::midi::{Event, Score, Settings};

/// A Roland is set up within this many hundredths of a second, and no more lateness is made up.
const LONGEST_LATENESS: u32 = 500;

impl Imuse {
    /// Makes a loaded state fit the game, which may have been edited since, and fills in what an
    /// older save lacks.
    pub(crate) fn fit_to(&mut self, data: &Resources) {
        let mut silence = Silence::default();
        let context = &mut Context::new(data, &mut silence);

        for slot in &mut self.players {
            let Some(player) = slot else { continue };
            let fits = context.score(player.id).is_some_and(|score| {
                score.tracks == player.score.tracks || player.move_to(score, context.file())
            });
            if !fits {
                *slot = None;
            } else if self.started.is_none() {
                player.guess_route(context);
                player.guess_lateness(context);
            }
        }

        // Any of the game's pieces may have defined a shared instrument.
        self.started
            .get_or_insert_with(|| data.sounds.ids().collect());
    }

    /// How far a piece has fallen behind by waiting for a Roland.
    pub(super) fn lateness_of(&self, sound: u16) -> u32 {
        let player = self.playing().find(|player| player.id == sound);
        player.map_or(0, |player| player.history.late_micros)
    }

    /// A piece that a late marker has started is as late itself.
    pub(super) fn hand_on(&mut self, late_micros: u32, command: Command) {
        let slot = command.starts().and_then(|sound| self.slot_of(sound));
        if let Some(player) = slot.and_then(|slot| self.players[slot].as_mut()) {
            player.history.late_micros = late_micros;
        }
    }

    /// One that is silent, and has played each of the game's pieces.
    pub(crate) fn after_every_piece(data: &Resources) -> Self {
        Imuse {
            started: Some(data.sounds.ids().collect()),
            ..Imuse::default()
        }
    }

    /// A second iMUSE at the same point, which plays the renditions that suit another output.
    pub(crate) fn understudy(&self, context: &mut Context) -> Imuse {
        let mut copy = self.clone();
        for &id in self.started.iter().flatten() {
            if self.slot_of(id.into()).is_none() {
                share_instruments(id, context);
            }
        }

        for slot in &mut copy.players {
            if slot.as_mut().is_some_and(|player| !player.take_up(context)) {
                *slot = None;
            }
        }
        copy.report_settings(context);
        for player in copy.playing() {
            context.output.obey(player.id, Order::Resume);
        }
        copy
    }
}

/// Defines the instruments that a piece which has ended left for the others.
fn share_instruments(id: u16, context: &mut Context) {
    let Some(score) = context.score(id) else {
        return;
    };
    for (_, event) in timed_events(score, 0, context.file()) {
        if let Event::Exclusive(bytes) = event
            && let Some(Message::Share { slot, instrument }) =
                Message::decode(bytes, context.is_later())
        {
            context.output.obey(id, Order::Share { slot, instrument });
        }
    }
}

impl Settings {
    /// The same for a rendition that starts with other settings: only what has been changed is kept.
    fn rebased(self, old_start: Settings, new_start: Settings) -> Settings {
        let [now, old, new] = [self, old_start, new_start].map(<[u8; 6]>::from);
        let choose = |index: usize| {
            if now[index] == old[index] {
                new[index]
            } else {
                now[index]
            }
        };
        Settings::from(std::array::from_fn(choose))
    }
}

impl Player {
    /// Goes to the same place in another score, if that has one.
    fn move_to(&mut self, score: &Score, file: &[u8]) -> bool {
        let here = self.place();
        self.rewind_to_start_of(score);

        // The tempo may have been set only on the first track, before its first beat ends.
        for (tick, event) in timed_events(score, 0, file) {
            match event {
                _ if tick >= u32::from(score.ticks_a_beat) => break,
                Event::Tempo(micros_a_beat) => self.set_tempo(micros_a_beat),
                _ => {}
            }
        }
        self.seek(here, file)
    }

    /// Brings an output to where this piece is, in silence. It fails if there is nothing to play.
    fn take_up(&mut self, context: &mut Context) -> bool {
        let Some(score) = context.score(self.id) else {
            return false;
        };
        let (theirs, ours) = (self.score.settings, score.settings);
        self.settings = self
            .settings
            .rebased(theirs.unwrap_or_default(), ours.unwrap_or_default());
        if score.tracks != self.score.tracks && !self.move_to(score, context.file()) {
            return false;
        }

        let for_adlib = score.for_adlib;
        context.output.obey(self.id, Order::Begin { for_adlib });
        context.output.obey(self.id, Order::Hush);
        self.retell(context);

        let late = (self.history.late_micros / HUNDREDTH_MICROS).min(LONGEST_LATENESS);
        let is_playing = (0..late).all(|_| self.play_alone(context));
        if !is_playing {
            context.output.obey(self.id, Order::End);
        }
        is_playing
    }

    /// For a save with no history: plays the opening again, to see how long it waited for a Roland.
    fn guess_lateness(&mut self, context: &mut Context) {
        let here = self.place();
        let mut again = Player::new(self.id, &self.score);
        for _ in 0..LONGEST_LATENESS {
            let is_back = here.track == 0 && again.place().tick >= here.tick;
            if is_back || !again.play_alone(context) {
                break;
            }
        }
        self.history.late_micros = again.history.late_micros;
    }

    /// Plays for a hundredth of a second with nobody to hear its markers, and says if there is more.
    fn play_alone(&mut self, context: &mut Context) -> bool {
        self.begin_turn(HUNDREDTH_MICROS, context);
        while let Some(signal) = self.play(context) {
            if let Signal::Ended = signal {
                return false;
            }
        }
        true
    }
}
