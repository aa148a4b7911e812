//! iMUSE, the music system: a second little machine, which scripts steer.
//!
//! | in a script machine | in iMUSE |
//! |---|---|
//! | a script | a piece of music, whose instructions are MIDI events |
//! | a thread | a [`Player`] |
//! | a conditional branch, and its flag | an offer to jump, and a hook (`hooks`) |
//! | a callback | a command that waits for a marker (`queue`) |
//!
//! `command` decodes what scripts ask, `player` is the loop, and `messages` has the handlers.

mod command;
mod fade;
mod history;
mod hooks;
mod messages;
mod output;
mod part;
mod player;
mod queue;
mod resume;

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use crate::limits::{DEFERRED_COMMANDS, PLAYERS};
use crate::resources::sound::midi::FULL_VOLUME;
use command::Action;
pub(super) use command::Command;
pub(super) use output::{Context, Order, Output, Silence, Unplayed};
pub(super) use part::Part;
pub(super) use player::Player;
use player::Signal;
use queue::{Queued, Trigger};

/// Fades and deferred commands are timed in hundredths of a second.
pub(super) const HUNDREDTH_MICROS: u32 = 10_000;
/// Pieces can be put in groups, which have a volume each.
const GROUPS: usize = 8;
/// The answer to a command that could not be carried out.
const FAILED: i32 = -1;
/// Asking for the status of this names any piece that is playing.
const ANY_PIECE: i32 = -1;

/// One call of the sequencer by the sound card's timer.
#[derive(Clone, Copy)]
pub(super) struct Tick {
    /// The time since the last.
    pub(super) micros: u32,
    /// Whether a hundredth of a second has ended in that time.
    pub(super) ends_hundredth: bool,
}

/// A command that waits for its time. In a save it is a pair.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(from = "(u32, Command)", into = "(u32, Command)")]
struct Deferred {
    hundredths: u32,
    command: Command,
}

impl From<(u32, Command)> for Deferred {
    fn from((hundredths, command): (u32, Command)) -> Self {
        Deferred {
            hundredths,
            command,
        }
    }
}

impl From<Deferred> for (u32, Command) {
    fn from(deferred: Deferred) -> Self {
        (deferred.hundredths, deferred.command)
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Imuse {
    /// No piece starts.
    pub(super) muted: bool,
    players: [Option<Player>; PLAYERS],
    queue: VecDeque<Queued>,
    /// The marker whose commands are still being queued, which must not fire yet.
    adding: Option<(u16, u8)>,
    complete_markers: i32,
    /// How many have fired since the queue was last cleared. It keeps two iMUSEs in step.
    #[serde(skip)]
    pub(super) markers_fired: u32,
    triggers: Vec<Trigger>,
    deferred: Vec<Deferred>,
    /// The master volume. It and each group's are full until a script sets them.
    volume: Option<u8>,
    #[serde(default)]
    group_volumes: [Option<u8>; GROUPS],
    /// The pieces that have been started, the latest last. The instruments that one defines for all
    /// outlast it. None in a save that has no history.
    #[serde(default)]
    started: Option<Vec<u16>>,
}

fn outcome(has_succeeded: bool) -> i32 {
    if has_succeeded { 0 } else { FAILED }
}

impl Imuse {
    pub(super) fn new(muted: bool) -> Self {
        Imuse {
            muted,
            started: Some(Vec::new()),
            ..Imuse::default()
        }
    }

    pub(super) fn playing(&self) -> impl Iterator<Item = &Player> {
        self.players.iter().flatten()
    }

    fn slot_of(&self, sound: i32) -> Option<usize> {
        let is_it = |player: &Player| i32::from(player.id) == sound;
        let mut slots = self.players.iter();
        slots.position(|slot| slot.as_ref().is_some_and(is_it))
    }

    pub(super) fn is_idle(&self) -> bool {
        self.playing().next().is_none() && self.deferred.is_empty()
    }

    /// How far the piece that has got furthest is.
    pub(super) fn half_beats(&self) -> i32 {
        self.playing().map(Player::half_beats).max().unwrap_or(0)
    }

    /// 1 for a piece that is playing, 2 for one that is waiting to, and otherwise 0.
    pub(super) fn status(&self, sound: i32) -> i32 {
        let audible = self.playing().filter(|player| !player.is_fading_out());
        let mut audible = audible.map(|player| i32::from(player.id));
        match sound {
            ANY_PIECE => audible.next().unwrap_or(0),
            _ if audible.any(|id| id == sound) => 1,
            _ if self.will_start(sound) => 2,
            _ => 0,
        }
    }

    /// Starts a piece, in place of itself or of a less important one if all players are busy.
    pub(super) fn start(&mut self, id: u16, context: &mut Context) -> bool {
        if self.muted || self.is_promised(id.into()) {
            return false;
        }
        if context.data.sound(id).is_some_and(|sound| sound.is_damaged) {
            context.output.obey(id, Order::Damaged);
        }
        let Some(score) = context.score(id) else {
            return false;
        };

        let player = Player::new(id, score);
        let priority = player.settings.priority;
        let Some(slot) = self.slot_of(id.into()).or(self.slot_below(priority)) else {
            return false;
        };
        self.clear(slot, context);

        // The old piece's triggers may have started something in its place.
        if let Some(other) = self.players[slot].replace(player) {
            context.output.obey(other.id, Order::End);
        }
        let for_adlib = score.for_adlib;
        context.output.obey(id, Order::Begin { for_adlib });
        self.report_settings(context);

        let started = self.started.get_or_insert_default();
        started.retain(|&earlier| earlier != id);
        started.push(id);
        true
    }

    /// A free player, or else the least important if it is less so than this.
    fn slot_below(&self, priority: u8) -> Option<usize> {
        let rank = |slot: usize| Some(self.players[slot].as_ref()?.settings.priority);
        let weakest = (0..PLAYERS).min_by_key(|&slot| rank(slot))?;
        (rank(weakest) < Some(priority)).then_some(weakest)
    }

    pub(super) fn stop(&mut self, sound: i32, context: &mut Context) -> bool {
        let slot = self.slot_of(sound);
        if let Some(slot) = slot {
            self.clear(slot, context);
        }
        slot.is_some()
    }

    /// Stops every piece, and forgets all that was waiting for one.
    pub(super) fn stop_all(&mut self, output: &mut dyn Output) {
        self.clear_queue();
        self.triggers.clear();
        for player in self.players.iter_mut().filter_map(Option::take) {
            output.obey(player.id, Order::End);
        }
    }

    fn clear(&mut self, slot: usize, context: &mut Context) {
        if let Some(player) = self.players[slot].take() {
            context.output.obey(player.id, Order::End);
            self.fire_triggers_of(player.id, context);
        }
    }

    /// Lets a moment go by: each piece has a turn, much as each script does in a frame.
    pub(super) fn tick(&mut self, tick: Tick, context: &mut Context) {
        if tick.ends_hundredth {
            self.obey_deferred(context);
        }

        for slot in 0..PLAYERS {
            if tick.ends_hundredth {
                self.step_fades(slot, context);
            }
            if let Some(player) = &mut self.players[slot] {
                player.begin_turn(tick.micros, context);
            }

            // A marker's commands may stop this very piece, so it is looked up afresh each time.
            while let Some(player) = &mut self.players[slot]
                && let Some(signal) = player.play(context)
            {
                let id = player.id;
                match signal {
                    Signal::Markers(markers) => {
                        for &marker in markers {
                            self.reach_marker(id, marker, context);
                        }
                    }
                    Signal::Trigger(marker) => self.reach_trigger(id, marker, context),
                    Signal::Ended => self.clear(slot, context),
                }
            }
        }
    }

    fn obey_deferred(&mut self, context: &mut Context) {
        for deferred in &mut self.deferred {
            deferred.hundredths = deferred.hundredths.saturating_sub(1);
        }
        let is_due = |deferred: &mut Deferred| deferred.hundredths == 0;
        let due: Vec<Deferred> = self.deferred.extract_if(.., is_due).collect();
        for deferred in due {
            self.obey(deferred.command, context);
        }
    }

    fn step_fades(&mut self, slot: usize, context: &mut Context) {
        let Some(player) = &mut self.players[slot] else {
            return;
        };
        let before = player.settings;
        if player.step_fades() {
            self.clear(slot, context);
        } else if player.settings != before {
            player.report_settings(context);
        }
    }

    /// Carries out a command, and gives its answer.
    pub(super) fn obey(&mut self, command: Command, context: &mut Context) -> i32 {
        let answer = self.carry_out(command.decode(context.is_later()), context);
        self.report_settings(context);
        answer
    }

    fn carry_out(&mut self, action: Action, context: &mut Context) -> i32 {
        match action {
            Action::Start(sound) => return outcome(self.start(sound as u16, context)),
            Action::Stop(sound) => return outcome(self.stop(sound, context)),
            Action::StopAll => self.stop_all(context.output),
            Action::Status(sound) => return self.status(sound),
            Action::SetMasterVolume(volume) if volume > FULL_VOLUME.into() => return FAILED,
            Action::SetMasterVolume(volume) => self.volume = Some(volume as u8),
            Action::MasterVolume => return self.volume.unwrap_or(FULL_VOLUME).into(),
            Action::SetGroupVolume { group, volume } => {
                match (
                    self.group_volumes.get_mut(group as usize),
                    volume.try_into(),
                ) {
                    (Some(slot), Ok(volume @ ..=FULL_VOLUME)) => *slot = Some(volume),
                    _ => return FAILED,
                }
            }
            // How many pieces a group may hold is not enforced.
            Action::LimitGroup(group) => return outcome((group as usize) < GROUPS),
            Action::AwaitMarker { sound, marker } => return self.await_marker(sound, marker),
            Action::Enqueue(command) => return self.enqueue(command),
            Action::EndOfCommands => return self.end_commands(),
            Action::ClearQueue => self.clear_queue(),
            Action::AskQueue(question) => return self.ask_queue(question),
            Action::SetTrigger(trigger) => self.set_trigger(trigger, context),
            Action::CountTriggers { sound, marker } => return self.count_triggers(sound, marker),
            Action::ClearTriggers { sound, marker } => return self.clear_triggers(sound, marker),
            Action::Defer {
                hundredths,
                command,
            } => {
                if hundredths > 0 && self.deferred.len() < DEFERRED_COMMANDS {
                    self.deferred.push(Deferred {
                        hundredths: hundredths.unsigned_abs(),
                        command,
                    });
                }
            }
            Action::ForPiece(sound, action) => {
                let slot = self.slot_of(sound);
                return match slot.and_then(|slot| self.players[slot].as_mut()) {
                    Some(player) => player.obey_command(action, context),
                    None => FAILED,
                };
            }
            Action::Nothing => {}
            Action::Unknown => return FAILED,
        }
        0
    }

    /// Tells the output how every piece is to sound.
    fn report_settings(&self, context: &mut Context) {
        // A volume of 127 is to change nothing, so each counts as one more, out of 128.
        let share = |volume: Option<u8>| match volume.unwrap_or(FULL_VOLUME) {
            0 => 0,
            volume => u16::from(volume.min(FULL_VOLUME)) + 1,
        };
        for player in self.playing() {
            let group = player.group.map(usize::from);
            let group_volume = group.and_then(|group| *self.group_volumes.get(group)?);
            let volume = share(self.volume) * share(group_volume) / 128;

            player.report_settings(context);
            context
                .output
                .obey(player.id, Order::GroupVolume(volume as u8));
        }
    }
}
