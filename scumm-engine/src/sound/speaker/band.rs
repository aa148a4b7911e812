//! The band: the parts of every piece that is playing, with their instruments and their held notes.
//!
//! It takes the sequencer's orders, combines each part's settings with its piece's, and tells the
//! driver what to play.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::adlib::{AdLib, Note, PartId, SEMITONE, Tone};
use super::bank;
use crate::limits::{PARTS, SHARED_INSTRUMENTS};
use crate::resources::Resources;
use crate::resources::sound::instrument::Instrument;
use crate::resources::sound::message::{PartChange, PartEvent, fold_octaves};
use crate::resources::sound::midi::{Event, FULL_VOLUME, NORMAL_SPEED, Settings};
use crate::sound::imuse::{Order, Output, Part, Unplayed};

/// How loud music is at most, out of 128. It leaves room for speech, as ScummVM's default does.
const MUSIC_VOLUME: u32 = 96;
/// In General MIDI, each key of this channel is another drum.
const DRUM_CHANNEL: u8 = 9;
/// The value of a bend that is the whole of its range.
const FULL_BEND: i32 = 0x2000;

/// What the parts of a piece have in common.
#[derive(Clone, Copy, Default)]
struct Piece {
    settings: Settings,
    group_volume: u8,
    for_adlib: bool,
    /// Whether the music is being skipped through.
    is_hushed: bool,
}

/// A key that is down.
struct Held {
    key: u8,
    velocity: u8,
    /// For a note that the music has jumped away from, the time until its written end.
    micros_left: Option<u64>,
}

/// A part, and what it plays with.
#[derive(Default)]
struct Musician {
    part: Part,
    instrument: Option<Instrument>,
    held: Vec<Held>,
}

pub(super) struct Band {
    data: Arc<Resources>,
    pieces: BTreeMap<u16, Piece>,
    musicians: BTreeMap<PartId, Musician>,
    shared: [Instrument; SHARED_INSTRUMENTS],
    driver: AdLib,
}

impl Output for Band {
    fn is_heard(&self) -> bool {
        true
    }

    fn obey(&mut self, id: u16, order: Order) {
        match order {
            Order::Begin { for_adlib } => {
                self.end(id);
                self.pieces.entry(id).or_default().for_adlib = for_adlib;
            }
            Order::End => self.end(id),
            Order::Settings(settings) => self.change_piece(id, |piece| piece.settings = settings),
            Order::GroupVolume(volume) => self.change_piece(id, |it| it.group_volume = volume),
            Order::Part(channel, event) => self.tell(PartId { piece: id, channel }, event),
            Order::Share { slot, instrument } => {
                if let Some(shared) = self.shared.get_mut(usize::from(slot)) {
                    *shared = instrument;
                }
            }
            Order::Leave(unplayed) => self.leave(id, unplayed),
            Order::Hush => {
                self.change_piece(id, |piece| piece.is_hushed = true);
                for part in self.parts_of(id) {
                    self.tell(part, PartEvent::AllNotesOff);
                }
            }
            Order::Resume => {
                self.change_piece(id, |piece| piece.is_hushed = false);
                self.strike_held_notes(id);
            }
            Order::Damaged => {}
        }
    }
}

impl Band {
    pub(super) fn new(data: &Arc<Resources>) -> Self {
        Band {
            data: Arc::clone(data),
            pieces: BTreeMap::new(),
            musicians: BTreeMap::new(),
            shared: [Instrument::blank(); SHARED_INSTRUMENTS],
            driver: AdLib::new(),
        }
    }

    pub(super) fn next_sample(&mut self) -> i32 {
        self.driver.chip.next_sample()
    }

    pub(super) fn is_silent(&self) -> bool {
        self.driver.chip.is_silent()
    }

    pub(super) fn run_effects(&mut self, micros: u32) {
        self.driver.pass(micros);
    }

    fn parts_of(&self, piece: u16) -> Vec<PartId> {
        let all = self.musicians.keys().copied();
        all.filter(|part| part.piece == piece).collect()
    }

    fn end(&mut self, id: u16) {
        for part in self.parts_of(id) {
            self.dismiss(part);
        }
        self.pieces.remove(&id);
    }

    fn dismiss(&mut self, part: PartId) {
        self.musicians.remove(&part);
        self.driver.release_all(part);
    }

    fn change_piece(&mut self, id: u16, change: impl FnOnce(&mut Piece)) {
        if let Some(piece) = self.pieces.get_mut(&id) {
            change(piece);
        }
        for part in self.parts_of(id) {
            self.driver.set_tone(part, self.tone(part));
        }
    }

    /// A part's settings, combined with its piece's.
    fn tone(&self, id: PartId) -> Tone {
        let (Some(piece), Some(musician)) = (self.pieces.get(&id.piece), self.musicians.get(&id))
        else {
            return Tone::default();
        };
        let (part, settings) = (musician.part, piece.settings);

        let times = |volume: u32, by: u8| volume * (u32::from(by.min(FULL_VOLUME)) + 1) / 128;
        let group_volume = MUSIC_VOLUME * u32::from(piece.group_volume) / 128;
        let volume = times(times(group_volume, settings.volume), part.volume);

        let limit = self.data.release.widest_transposition;
        let semitones = part.transposition.map_or(0, |own| {
            fold_octaves(i32::from(own) + i32::from(settings.transposition), limit)
        });
        let bend =
            (i32::from(part.bend) * i32::from(part.bend_range) * SEMITONE).div_euclid(FULL_BEND);
        let detuning = part.detuning.saturating_add(settings.detuning);

        Tone {
            priority: settings.priority.saturating_add_signed(part.priority),
            volume: volume as u8,
            pitch: semitones * SEMITONE + bend + i32::from(detuning),
            wheel: part.wheel,
            is_pedal_down: part.is_pedal_down,
        }
    }

    /// Makes sure that there is a part, at the cost of the least important if there are too many.
    fn engage(&mut self, id: PartId, priority: u8) {
        if self.musicians.contains_key(&id) {
            return;
        }
        if self.musicians.len() >= PARTS {
            let ranked = self
                .musicians
                .keys()
                .map(|&it| (self.tone(it).priority, it));
            match ranked.min() {
                Some((lowest, weakest)) if lowest <= priority => self.dismiss(weakest),
                _ => return,
            }
        }
        self.musicians.insert(id, Musician::default());
    }

    fn tell(&mut self, id: PartId, event: PartEvent) {
        let Some(&piece) = self.pieces.get(&id.piece) else {
            return;
        };
        // The later iMUSE gives the controller for detuning another job.
        if self.data.release.later_imuse && matches!(event, PartEvent::Detuning(_)) {
            return;
        }
        self.engage(id, piece.settings.priority);
        let Some(musician) = self.musicians.get_mut(&id) else {
            return;
        };

        musician.part.apply(&event);
        match event {
            PartEvent::NoteOn { key, velocity } => {
                musician.held.retain(|held| held.key != key);
                musician.held.push(Held {
                    key,
                    velocity,
                    micros_left: None,
                });
                if !piece.is_hushed {
                    self.strike(id, key, velocity);
                }
                return;
            }
            PartEvent::NoteOff { key } => {
                musician.held.retain(|held| held.key != key);
                self.driver.note_off(id, key);
                return;
            }
            PartEvent::AllNotesOff => {
                musician.held.clear();
                self.driver.release_all(id);
            }
            PartEvent::Instrument(instrument) => musician.instrument = Some(instrument),
            PartEvent::SetUp(_) | PartEvent::Change(PartChange::Program(_)) => {
                let program = musician.part.program.unwrap_or(0);
                if !piece.for_adlib {
                    musician.instrument = Some(bank::instrument(program));
                } else if let Some(&shared) = self.shared.get(usize::from(program)) {
                    musician.instrument = Some(shared);
                }
            }
            PartEvent::Remove => return self.dismiss(id),
            _ => {}
        }

        if musician.part.is_on {
            self.driver.set_tone(id, self.tone(id));
        } else {
            self.driver.release_all(id);
        }
    }

    fn strike(&mut self, id: PartId, key: u8, velocity: u8) {
        let musician = &self.musicians[&id];
        if !musician.part.is_on {
            return;
        }

        let mut tone = self.tone(id);
        let (instrument, pitch) = if self.pieces[&id.piece].for_adlib {
            let Some(instrument) = musician.instrument else {
                return;
            };
            (instrument, key)
        } else if id.channel == DRUM_CHANNEL || musician.part.transposition.is_none() {
            let Some(drum) = bank::drum(key) else { return };
            tone.pitch = 0;
            (drum.instrument, drum.pitch)
        } else {
            (musician.instrument.unwrap_or(bank::instrument(0)), key)
        };

        let note = Note {
            part: id,
            key,
            pitch,
            velocity,
        };
        self.driver.note_on(note, instrument, tone);
    }

    fn strike_held_notes(&mut self, piece: u16) {
        for id in self.parts_of(piece) {
            let held = self.musicians[&id].held.iter();
            let notes: Vec<(u8, u8)> = held.map(|held| (held.key, held.velocity)).collect();
            for (key, velocity) in notes {
                self.strike(id, key, velocity);
            }
        }
    }

    /// After a jump, the events that would have ended the held notes are never played. Cutting the
    /// notes short would give the jump away, so this reads ahead to see how long each was to last.
    fn leave(&mut self, piece: u16, mut unplayed: Unplayed) {
        let mut open = Vec::new();
        for id in self.parts_of(piece) {
            self.tell(id, PartEvent::Pedal(false));
            let held = self.musicians[&id].held.iter();
            let unended = held.filter(|held| held.micros_left.is_none());
            open.extend(unended.map(|held| (id, held.key)));
        }

        let mut micros = 0u64;
        while !open.is_empty() {
            let (wait, event) = unplayed.rest.next(self.data.container.data());
            micros = micros.saturating_add(u64::from(wait) * u64::from(unplayed.micros_a_tick));
            match event {
                Event::Part(channel, PartEvent::NoteOff { key }) => {
                    let id = PartId { piece, channel };
                    if let Some(index) = open.iter().position(|&note| note == (id, key)) {
                        open.swap_remove(index);
                        self.end_note_in(micros.saturating_sub(unplayed.micros_waited), id, key);
                    }
                }
                Event::End => break,
                _ => {}
            }
        }

        for (id, key) in open {
            self.tell(id, PartEvent::NoteOff { key });
        }
    }

    fn end_note_in(&mut self, micros: u64, id: PartId, key: u8) {
        let held = self.musicians.get_mut(&id).map(|it| &mut it.held);
        for note in held.into_iter().flatten().filter(|note| note.key == key) {
            note.micros_left = Some(micros);
        }
    }

    /// Lets time go by for the notes that were held across a jump.
    pub(super) fn end_overhanging_notes(&mut self, micros: u32) {
        for (&id, musician) in &mut self.musicians {
            let speed = self.pieces[&id.piece].settings.speed;
            let passed = u64::from(micros) * u64::from(speed) / u64::from(NORMAL_SPEED);
            musician.held.retain_mut(|held| {
                let Some(left) = &mut held.micros_left else {
                    return true;
                };
                *left = left.saturating_sub(passed);
                if *left == 0 {
                    self.driver.note_off(id, held.key);
                }
                *left > 0
            });
        }
    }
}
