//! iMUSE, the music system that scripts command: "when piece 80 reaches marker 7, start piece 82".

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::midi::Score;
use super::player::{BEAT, PRIORITY, Player, SPEED, Signal, VOLUME};
use crate::resources::Resources;

const PLAYERS: usize = 8;
const QUEUE: usize = 63;
const TRIGGERS: usize = 16;
const DEFERRED: usize = 4;
const FAILED: i32 = -1;

/// Command numbers that other commands look for.
const START: i32 = 8;
const ENQUEUE: i32 = 271;

/// A command's number and its arguments. From 256 up, most commands are for one piece.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Command([i32; 12]);

impl Command {
    pub(crate) fn new(words: &[i32]) -> Self {
        Command(std::array::from_fn(|index| {
            words.get(index).map_or(0, |&word| (word as i16).into())
        }))
    }

    pub(crate) fn is_known(code: i32) -> bool {
        matches!(code, 2 | 3 | 6..=20 | 256..=272 | 275..=280 | 512..)
    }

    fn starts(&self, sound: i32) -> bool {
        self.0[..2] == [START, sound]
    }

    pub(crate) fn queues_start_of(&self, sound: u16) -> bool {
        self.0[..3] == [ENQUEUE, START, sound.into()]
    }

    /// The command that this one carries from word `from` on.
    fn inner(&self, from: usize) -> Command {
        Command::new(&self.0[from..])
    }
}

/// The queue is a row of markers to wait for, each followed by what to do then.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
enum Queued {
    Marker(u16, u8),
    Do(Command),
}

/// The later iMUSE's way to wait: each trigger stands alone, and also fires when its piece stops.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Trigger {
    sound: i32,
    marker: i32,
    command: Command,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Imuse {
    /// No piece starts.
    pub(crate) muted: bool,
    players: [Option<Player>; PLAYERS],
    queue: VecDeque<Queued>,
    /// The marker whose commands are still being queued, which must not fire yet.
    adding: Option<(u16, u8)>,
    complete_markers: i32,
    triggers: Vec<Trigger>,
    /// Commands, each with the ticks until it is obeyed.
    deferred: Vec<(u32, Command)>,
    volume: Option<u8>,
}

fn outcome(succeeded: bool) -> i32 {
    if succeeded { 0 } else { FAILED }
}

impl Imuse {
    fn playing(&self) -> impl Iterator<Item = &Player> {
        self.players.iter().flatten()
    }

    fn slot_of(&self, sound: i32) -> Option<usize> {
        self.players.iter().position(|slot| {
            slot.as_ref()
                .is_some_and(|player| i32::from(player.id) == sound)
        })
    }

    pub(crate) fn is_idle(&self) -> bool {
        self.playing().next().is_none() && self.deferred.is_empty()
    }

    pub(crate) fn half_beats(&self) -> i32 {
        self.playing().map(Player::half_beats).max().unwrap_or(0)
    }

    /// 1 for a piece that is playing and 2 for one that is waiting to. Asked about -1, it names any piece.
    pub(crate) fn status(&self, sound: i32) -> i32 {
        let mut audible = self
            .playing()
            .filter(|player| !player.is_fading_out())
            .map(|player| i32::from(player.id));
        let queued = self.queue.iter().filter_map(|entry| {
            if let Queued::Do(command) = entry {
                Some(command)
            } else {
                None
            }
        });
        let mut waiting = queued.chain(self.deferred.iter().map(|(_, command)| command));
        match sound {
            -1 => audible.next().unwrap_or(0),
            _ if audible.any(|id| id == sound) => 1,
            _ if waiting.any(|command| command.starts(sound)) => 2,
            _ => 0,
        }
    }

    /// Starts a piece, in place of itself or of a less important one if all players are busy.
    pub(crate) fn start(&mut self, id: u16, data: &Resources) -> bool {
        let promised = |trigger: &Trigger| {
            trigger.command.starts(id.into()) && self.status(trigger.sound) != 0
        };
        let Some(score) =
            Score::find(data, id).filter(|_| !self.muted && !self.triggers.iter().any(promised))
        else {
            return false;
        };
        let player = Player::new(id, score);
        let rank = |slot: &usize| {
            self.players[*slot]
                .as_ref()
                .map(|other| other.settings[PRIORITY])
        };
        let weakest = (0..PLAYERS)
            .min_by_key(rank)
            .filter(|slot| rank(slot) < Some(player.settings[PRIORITY]));
        let Some(slot) = self.slot_of(id.into()).or(weakest) else {
            return false;
        };
        self.clear(slot, data);
        self.players[slot] = Some(player);
        true
    }

    pub(crate) fn stop(&mut self, sound: i32, data: &Resources) -> bool {
        self.slot_of(sound)
            .map(|slot| self.clear(slot, data))
            .is_some()
    }

    /// Stops every piece, and forgets all that was waiting for one.
    pub(crate) fn silence(&mut self) {
        self.clear_queue();
        self.triggers.clear();
        self.players = Default::default();
    }

    fn clear(&mut self, slot: usize, data: &Resources) {
        let Some(player) = self.players[slot].take() else {
            return;
        };
        let fired: Vec<_> = self
            .triggers
            .extract_if(.., |trigger| trigger.sound == i32::from(player.id))
            .collect();
        for trigger in fired {
            self.obey(trigger.command, data);
        }
    }

    fn clear_queue(&mut self) {
        (self.adding, self.complete_markers) = (None, 0);
        self.queue.clear();
    }

    /// One call of the sound driver.
    pub(crate) fn tick(&mut self, data: &Resources) {
        self.deferred
            .iter_mut()
            .for_each(|(ticks, _)| *ticks = ticks.saturating_sub(1));
        let due: Vec<_> = self
            .deferred
            .extract_if(.., |(ticks, _)| *ticks == 0)
            .collect();
        for (_, command) in due {
            self.obey(command, data);
        }
        for slot in 0..PLAYERS {
            if self.players[slot]
                .as_mut()
                .is_some_and(|player| !player.begin_tick(data))
            {
                self.clear(slot, data);
            }
            while let Some((id, signal)) = self.players[slot]
                .as_mut()
                .and_then(|player| Some((player.id, player.play(data)?)))
            {
                match signal {
                    Signal::Markers(markers) => markers
                        .iter()
                        .for_each(|&marker| self.reach_marker(id, marker, data)),
                    Signal::Trigger(marker) => self.reach_trigger(id.into(), marker.into(), data),
                    Signal::Ended => self.clear(slot, data),
                }
            }
        }
    }

    /// Only the marker at the head of the queue counts.
    fn reach_marker(&mut self, id: u16, marker: u8, data: &Resources) {
        let awaited =
            matches!(self.queue.front(), Some(&Queued::Marker(a, b)) if (a, b) == (id, marker));
        if awaited && self.adding != Some((id, marker)) {
            self.queue.pop_front();
            self.complete_markers = self.complete_markers.saturating_sub(1);
            while let Some(&Queued::Do(command)) = self.queue.front() {
                self.queue.pop_front();
                self.obey(command, data);
            }
        }
    }

    fn reach_trigger(&mut self, sound: i32, marker: i32, data: &Resources) {
        if let Some(index) = self
            .triggers
            .iter()
            .position(|trigger| (trigger.sound, trigger.marker) == (sound, marker))
        {
            let trigger = self.triggers.remove(index);
            self.obey(trigger.command, data);
        }
    }

    /// Carries out a command, and gives its answer.
    pub(crate) fn obey(&mut self, command: Command, data: &Resources) -> i32 {
        let [code, sound, second, marker, ..] = command.0;
        let later = data.release.later_imuse;
        let matches = |trigger: &Trigger| {
            [-1, trigger.sound].contains(&sound) && [-1, trigger.marker].contains(&marker)
        };
        match code {
            6 if sound > 127 => FAILED,
            6 => {
                self.volume = Some(sound as u8);
                0
            }
            7 => self.volume.map_or(127, i32::from),
            START => outcome(self.start(sound as u16, data)),
            9 => outcome(self.stop(sound, data)),
            10 | 11 => {
                self.silence();
                0
            }
            13 => self.status(sound),
            17 if later && command.0[4] != 0 => self.set_trigger(
                Trigger {
                    sound,
                    marker,
                    command: command.inner(4),
                },
                data,
            ),
            18 if later => self
                .triggers
                .iter()
                .filter(|trigger| matches(trigger))
                .count() as i32,
            17 | 19 if later || code == 19 => outcome(
                self.triggers
                    .extract_if(.., |trigger| matches(trigger))
                    .count()
                    > 0,
            ),
            // Volume groups, which only change what is heard.
            16 => outcome(self.slot_of(sound).is_some() && (0..8).contains(&second)),
            17 | 18 => outcome((0..8).contains(&sound)),
            20 => {
                if self.deferred.len() < DEFERRED && sound > 0 {
                    self.deferred.push((sound.unsigned_abs(), command.inner(2)));
                }
                0
            }
            270..=272 | 279 => self.obey_queue(command),
            2 | 3 | 280 => 0,
            _ => match self
                .slot_of(sound)
                .and_then(|slot| self.players[slot].as_mut())
            {
                Some(player) => obey_for_piece(player, command, data),
                None => FAILED,
            },
        }
    }

    fn obey_queue(&mut self, command: Command) -> i32 {
        let [code, first, second, ..] = command.0;
        let head = if let Some(&Queued::Marker(sound, marker)) = self.queue.front() {
            Some((sound, marker))
        } else {
            None
        };
        match (code, first) {
            (272, _) => self.clear_queue(),
            (279, 0) => return self.complete_markers,
            (279, 1) => return head.map_or(FAILED, |(sound, _)| sound.into()),
            (279, 2) => return head.map_or(0xFF, |(_, marker)| marker.into()),
            (279, _) => return FAILED,
            (ENQUEUE, _) if self.queue.is_empty() => return FAILED,
            (ENQUEUE, -1) => {
                (self.adding, self.complete_markers) =
                    (None, self.complete_markers.saturating_add(1))
            }
            _ if self.queue.len() >= QUEUE => return FAILED,
            (ENQUEUE, _) => self.queue.push_back(Queued::Do(command.inner(1))),
            _ => {
                self.adding = Some((first as u16, second as u8));
                self.queue
                    .push_back(Queued::Marker(first as u16, second as u8));
            }
        }
        0
    }

    fn set_trigger(&mut self, new: Trigger, data: &Resources) -> i32 {
        let key = |trigger: &Trigger| (trigger.sound, trigger.marker, trigger.command.0[0]);
        self.triggers.retain(|old| key(old) != key(&new));
        if self.triggers.len() >= TRIGGERS {
            self.triggers.remove(0);
        }
        self.triggers.push(new);
        // A piece that is to start at a marker must not be playing already.
        if let [START, next, ..] = new.command.0
            && self.status(next) != 0
            && self.status(new.sound) != 0
        {
            self.stop(next, data);
        }
        0
    }
}

/// The commands whose first argument is a piece that is playing.
fn obey_for_piece(player: &mut Player, command: Command, data: &Resources) -> i32 {
    let [code, _, a, b, c, d, e, f, ..] = command.0;
    let beat = (player.tick() / BEAT + 1) as i32;
    match (code, data.release.later_imuse) {
        (256, true) => {
            return [FAILED, (beat - 1) / 4 + 1, beat]
                .get(b as usize)
                .copied()
                .unwrap_or(FAILED);
        }
        (257, true) => drop(player.jump(b - 1, (c - 1) * 4 + d, e + f * BEAT as i32 / 4, data)),
        (256 | 275, _) => return player.query(a, b),
        (258, _) if a as u8 > 127 => return FAILED,
        (260, _) if a > 1 || b.abs() > 24 => return FAILED,
        (260, _) => {
            player.settings[3] = player.settings[3]
                .wrapping_mul(a as u8)
                .wrapping_add(b as u8)
        }
        (257..=262, _) => player.settings[code as usize - 257] = a as u8,
        (263, _) => return outcome(player.jump(a, b, c, data)),
        (264, _) => return outcome(player.jump(a, b.max(1), c, data)),
        (265, _) => return outcome(player.set_loop([a, b, c, d, e].map(|word| word as u16))),
        (266, _) => player.clear_loop(),
        (268 | 276, _) => return outcome(player.set_hook(a, b as u8, c)),
        (269, _) => player.fade(VOLUME, a as u8, b),
        (12, _) if b == 6 => player.settings[VOLUME] = c as u8,
        (14, _) if b == 1 => player.fade(VOLUME, c as u8, d),
        (14, _) if b == 4 => player.fade(SPEED, c as u8, d),
        (14, _) if b == 127 => player.cancel_fades(),
        (15, _) => drop(player.set_hook(0, b as u8, 0)),
        // Changes to single parts, and slides of pitch: only heard.
        (14 | 267 | 278, _) => {}
        _ => return FAILED,
    }
    0
}
