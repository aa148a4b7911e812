//! Writes a piece as the body of an `ADL ` block: iMUSE's header, and a MIDI file of one track.

use std::collections::BTreeSet;

use super::instrument::Patch;
use super::piece::{Action, BEAT, CHANNELS, Note, Piece};
use super::{Result, chunk};

/// The music begins one tick into the track. Tick 0 is left to the setup, which a jump to the first
/// bar must not repeat.
const FIRST_TICK: u32 = 1;
const FULL_VOLUME: u8 = 127;
const NORMAL_SPEED: u8 = 128;
/// The kind of MIDI file whose tracks are not played together.
const SEPARATE_TRACKS: u16 = 2;

const NOTE_OFF: u8 = 0x80;
const NOTE_ON: u8 = 0x90;
const CONTROL: u8 = 0xB0;
const BEND: u8 = 0xE0;
/// The velocity with which a keyboard that measures none lets go of a note.
const RELEASE_VELOCITY: u8 = 64;
const EXCLUSIVE: u8 = 0xF0;
const END_OF_EXCLUSIVE: u8 = 0xF7;
const TEMPO: [u8; 3] = [0xFF, 0x51, 3];
const END_OF_TRACK: [u8; 3] = [0xFF, 0x2F, 0];

/// The first byte of an exclusive message says whom it is for, and the second what it is.
const IMUSE: u8 = 0x7D;
const INSTRUMENT: u8 = 16;
const JUMP: u8 = 48;
const TRANSPOSE: u8 = 49;
const SWITCH: u8 = 50;
const MARKER: u8 = 64;

/// One message of the track. Of those at one tick, the ends of notes come first, so that their
/// voices are free for the notes that begin.
enum Step<'a> {
    End(&'a Note),
    Do(&'a Action),
}

/// A track as it is being written.
#[derive(Default)]
struct Track {
    bytes: Vec<u8>,
    /// The tick of the last message.
    tick: u32,
}

pub(super) fn encode(piece: &Piece) -> Result<Vec<u8>> {
    let (pan, transposition, detuning) = (0, 0, 0);
    let settings = [
        0,
        0,
        piece.priority,
        FULL_VOLUME,
        pan,
        transposition,
        detuning,
        NORMAL_SPEED,
    ];
    let tracks = 1;
    let header = [SEPARATE_TRACKS, tracks, BEAT as u16].map(u16::to_be_bytes);

    let blocks = [
        chunk(b"MDhd", &settings),
        chunk(b"MThd", header.as_flattened()),
        chunk(b"MTrk", &write_track(piece)?),
    ];
    Ok(blocks.concat())
}

fn write_track(piece: &Piece) -> Result<Vec<u8>> {
    let steps = steps_in_order(piece);
    let mut track = Track::default();

    // Every part gets its first instrument at once, since a jump may skip its first note.
    let mut patches = [None; CHANNELS];
    let mut changeable = BTreeSet::new();
    for (_, step) in &steps {
        let Step::Do(Action::Note(note)) = step else {
            continue;
        };
        let channel = usize::from(note.channel);
        if patches[channel].is_none() {
            track.instrument(0, note.channel, &note.patch);
        }
        if *patches[channel].get_or_insert(note.patch) != note.patch {
            changeable.insert(channel);
        }
    }
    for action in &piece.setup {
        track.act(0, action, piece)?;
    }

    let mut labels: BTreeSet<u32> = piece.labels.values().map(|label| label.tick).collect();
    for (tick, step) in steps {
        // After a label there is no knowing which instrument such a part was last given.
        while labels.first().is_some_and(|&label| label <= tick) {
            labels.pop_first();
            for &channel in &changeable {
                patches[channel] = None;
            }
        }

        let tick = FIRST_TICK + tick;
        if let Step::Do(Action::Note(note)) = step
            && patches[usize::from(note.channel)].replace(note.patch) != Some(note.patch)
        {
            track.instrument(tick, note.channel, &note.patch);
        }
        match step {
            Step::End(note) => {
                track.message(tick, &[NOTE_OFF | note.channel, note.key, RELEASE_VELOCITY])
            }
            Step::Do(action) => track.act(tick, action, piece)?,
        }
    }
    track.message(track.tick.max(FIRST_TICK + piece.length), &END_OF_TRACK);
    Ok(track.bytes)
}

fn steps_in_order(piece: &Piece) -> Vec<(u32, Step<'_>)> {
    let mut steps = Vec::new();
    for event in &piece.events {
        steps.push((event.tick, Step::Do(&event.action)));
        if let Action::Note(note) = &event.action {
            steps.push((event.tick + note.ticks.max(1), Step::End(note)));
        }
    }
    steps.sort_by_key(|(tick, step)| (*tick, matches!(step, Step::Do(_))));
    steps
}

impl Track {
    fn act(&mut self, tick: u32, action: &Action, piece: &Piece) -> Result<()> {
        match *action {
            Action::Note(note) => {
                self.message(tick, &[NOTE_ON | note.channel, note.key, note.velocity])
            }
            Action::Control {
                channel,
                controller,
                value,
            } => self.message(tick, &[CONTROL | channel, controller as u8, value]),
            Action::Bend { channel, amount } => {
                let (low, high) = (amount as u8 & 0x7F, (amount >> 7) as u8);
                self.message(tick, &[BEND | channel, low, high]);
            }
            Action::Tempo { micros_a_beat } => {
                self.message(tick, &[&TEMPO, &micros_a_beat.to_be_bytes()[1..]].concat())
            }
            Action::Marker(marker) => self.exclusive(tick, &[MARKER, 0, marker], &[]),
            Action::Jump { hook, ref label } => self.jump(tick, hook, piece.find(label)?.tick),
            Action::Switch { hook, channel, on } => {
                self.exclusive(tick, &[SWITCH, channel], &[hook, on.into()])
            }
            Action::Transpose { hook, semitones } => {
                let is_relative = 0;
                self.exclusive(tick, &[TRANSPOSE, 0], &[hook, is_relative, semitones as u8]);
            }
        }
        Ok(())
    }

    fn instrument(&mut self, tick: u32, channel: u8, patch: &Patch) {
        let card = 0;
        self.exclusive(tick, &[INSTRUMENT, channel, card], patch);
    }

    /// A place is a track, a beat counted from 1, and a tick within that beat.
    fn jump(&mut self, tick: u32, hook: u8, goal: u32) {
        let goal = FIRST_TICK + goal;
        let place = [0, goal / BEAT + 1, goal % BEAT].map(|word| (word as u16).to_be_bytes());
        self.exclusive(tick, &[JUMP, 0], &[&[hook], place.as_flattened()].concat());
    }

    /// One of iMUSE's own messages. MIDI keeps the top bit of every byte for itself, so whatever
    /// might need that bit is sent in halves.
    fn exclusive(&mut self, tick: u32, plain: &[u8], halved: &[u8]) {
        let mut body = [&[IMUSE], plain].concat();
        for byte in halved {
            body.extend([byte >> 4, byte & 0xF]);
        }
        body.push(END_OF_EXCLUSIVE);

        self.message(tick, &[EXCLUSIVE]);
        self.number(body.len() as u32);
        self.bytes.extend(body);
    }

    /// A message is the time since the last one, and then its bytes.
    fn message(&mut self, tick: u32, bytes: &[u8]) {
        self.number(tick - self.tick);
        self.tick = tick;
        self.bytes.extend(bytes);
    }

    /// Seven bits to a byte, highest first. The top bit says that more follow.
    fn number(&mut self, number: u32) {
        for shift in [21, 14, 7] {
            if number >> shift != 0 {
                self.bytes.push(0x80 | (number >> shift) as u8);
            }
        }
        self.bytes.push(number as u8 & 0x7F);
    }
}
