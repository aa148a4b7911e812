//! Adds a standard MIDI file to a score. Its tracks are merged, its time is recounted in iMUSE's
//! ticks, and its programs and drums become AdLib instruments.

use std::collections::{BTreeMap, VecDeque};

use midly::{Format, MetaMessage, MidiMessage, Smf, Timing, TrackEventKind};
use vm_core::source::{Diagnostic, TextFile};

use super::instrument::Instrument;
use super::piece::{Action, BEAT, CHANNELS, Controller, END, Note, WHOLE_NOTE};
use super::score::Score;
use super::{File, Result};

/// General MIDI's channel 10, on which each key is another drum.
const DRUMS: u8 = 9;
/// Ticks a second at the tempo that a file has until it says otherwise.
const TICKS_A_SECOND: f64 = 2.0 * BEAT as f64;

/// Controllers that iMUSE lacks, but whose meaning can be kept.
const DATA_ENTRY: u8 = 6;
const EXPRESSION: u8 = 11;
const PARAMETER_LOW: u8 = 100;
const PARAMETER_HIGH: u8 = 101;

/// What the file has said so far on one channel.
#[derive(Clone)]
struct Channel {
    program: u8,
    volume: u8,
    expression: u8,
    /// What data entry sets, low byte first. Parameter 0 is the range of a bend.
    parameter: [u8; 2],
    /// The notes that have not ended, by key: their places among the piece's events.
    sounding: BTreeMap<u8, VecDeque<usize>>,
}

/// Where the bar lines fall.
struct Bars {
    last_line: u32,
    ticks: u32,
}

impl Score<'_> {
    pub(super) fn add_midi(&mut self, file: &File) -> Result<()> {
        let refuse = |problem| Diagnostic::new(&file.name, problem);
        let events = timeline(&file.bytes).map_err(refuse)?;
        let start = self.piece.length;
        let length = events.last().map_or(0, |&(tick, _)| tick);
        let size = self.piece.check_size(length.saturating_add(start.into()));
        size.map_err(refuse)?;
        let end = start + length as u32;

        let mut channels = vec![Channel::new(); CHANNELS];
        let mut bars = Bars {
            last_line: start,
            ticks: WHOLE_NOTE,
        };
        let mut last_tick = start;
        for (tick, kind) in events {
            let tick = start + tick as u32;
            if std::mem::replace(&mut last_tick, tick) != tick {
                self.settled = self.piece.events.len();
            }
            while bars.last_line + bars.ticks <= tick {
                bars.last_line += bars.ticks;
                self.piece.bar_lines.push(bars.last_line);
            }

            match kind {
                TrackEventKind::Midi { channel, message } => {
                    let number = channel.as_int();
                    self.add_message(tick, number, &mut channels[usize::from(number)], message);
                }
                TrackEventKind::Meta(MetaMessage::Tempo(micros)) => {
                    // The driver needs a tick to last at least a microsecond.
                    let micros_a_beat = micros.as_int().max(BEAT);
                    self.piece.add(tick, Action::Tempo { micros_a_beat });
                }
                TrackEventKind::Meta(MetaMessage::TimeSignature(count @ 1.., unit @ ..=5, ..)) => {
                    bars.last_line = tick;
                    bars.ticks = (u32::from(count) * WHOLE_NOTE) >> unit;
                }
                TrackEventKind::Meta(MetaMessage::Marker(text)) => {
                    self.add_marker(tick, &String::from_utf8_lossy(text), &file.name)?
                }
                _ => {}
            }
            self.piece.check_size(tick.into()).map_err(refuse)?;
        }

        // A file often ends with its last note. A jump after it should wait for the bar's end.
        self.piece.length = end;
        if bars.last_line < end {
            self.piece.length = bars.last_line + bars.ticks;
            self.piece.bar_lines.push(self.piece.length);
        }
        for channel in channels {
            for index in channel.sounding.into_values().flatten() {
                self.end_note(index, end);
            }
        }
        self.settled = self.piece.events.len();
        Ok(())
    }

    fn add_message(&mut self, tick: u32, channel: u8, state: &mut Channel, message: MidiMessage) {
        match message {
            MidiMessage::NoteOn { key, vel } if vel > 0 => {
                let sounding = state.sounding.entry(key.as_int()).or_default();
                sounding.push_back(self.piece.events.len());
                let note = self.note(channel, state.program, key.as_int(), vel.as_int());
                self.piece.add(tick, Action::Note(note));
            }
            MidiMessage::NoteOn { key, .. } | MidiMessage::NoteOff { key, .. } => {
                let sounding = state.sounding.get_mut(&key.as_int());
                if let Some(index) = sounding.and_then(VecDeque::pop_front) {
                    self.end_note(index, tick);
                }
            }
            MidiMessage::ProgramChange { program } => state.program = program.as_int(),
            MidiMessage::PitchBend { bend } => {
                let amount = bend.0.as_int();
                self.piece.add(tick, Action::Bend { channel, amount });
            }
            MidiMessage::Controller { controller, value } => {
                if let Some((controller, value)) = state.control(controller.into(), value.into()) {
                    let action = Action::Control {
                        channel,
                        controller,
                        value,
                    };
                    self.piece.add(tick, action);
                }
            }
            _ => {}
        }
    }

    /// A note on its part's instrument, or else on the nearest one to what the file asks for.
    fn note(&self, channel: u8, program: u8, key: u8, velocity: u8) -> Note {
        let part = self.parts.values().find(|part| part.channel == channel);
        let chosen = part.and_then(|part| part.patch);
        let (name, key) = match channel {
            DRUMS if chosen.is_none() => drum(key),
            _ => (family(program), key),
        };
        let nearest = || self.band.get(name).cloned().unwrap_or_else(Instrument::new);
        let transposition = part.map_or(0, |part| part.transposition);
        Note {
            channel,
            key: (i32::from(key) + transposition).clamp(0, 127) as u8,
            velocity,
            ticks: 0,
            patch: chosen.unwrap_or_else(|| nearest().patch()),
        }
    }

    /// As in a score, a note ends a tick early, on the near side of a jump at the bar line.
    fn end_note(&mut self, index: usize, tick: u32) {
        let event = &mut self.piece.events[index];
        if let Action::Note(note) = &mut event.action {
            note.ticks = (tick - event.tick).saturating_sub(1);
        }
    }

    /// A marker is a label, unless it is written as one of a score's `jump` or `marker` lines.
    fn add_marker(&mut self, tick: u32, text: &str, file: &str) -> Result<()> {
        let text = text.trim();
        if is_cue(text) {
            let place = format!("{file} (the marker at beat {})", tick / BEAT + 1);
            for mut line in TextFile::new(&place, text).lines(';').take(1) {
                let (kind, span) = line.word("")?;
                self.add_cue(kind, &mut line, span, tick)?;
                line.finish()?;
            }
            return Ok(());
        }

        // Composers reuse names such as "Verse". The first keeps it.
        let name = text.replace(|c: char| !c.is_alphanumeric(), "_");
        self.passage = self.piece.label_at(tick);
        if name != END {
            self.piece.labels.entry(name).or_insert(self.passage);
        }
        Ok(())
    }
}

impl Channel {
    fn new() -> Self {
        Self {
            program: 0,
            volume: 127,
            expression: 127,
            parameter: [127, 127],
            sounding: BTreeMap::new(),
        }
    }

    /// What iMUSE is to be told of a change to one of General MIDI's controllers.
    fn control(&mut self, controller: u8, value: u8) -> Option<(Controller, u8)> {
        const WHEEL: u8 = Controller::Wheel as u8;
        const VOLUME: u8 = Controller::Volume as u8;
        const PEDAL: u8 = Controller::Pedal as u8;
        match controller {
            WHEEL => return Some((Controller::Wheel, value)),
            PEDAL => return Some((Controller::Pedal, if value < 64 { 0 } else { 127 })),
            DATA_ENTRY if self.parameter == [0, 0] => {
                return Some((Controller::BendRange, value.min(12)));
            }
            PARAMETER_LOW => self.parameter[0] = value,
            PARAMETER_HIGH => self.parameter[1] = value,
            VOLUME => self.volume = value,
            EXPRESSION => self.expression = value,
            _ => {}
        }
        let volume = u16::from(self.volume) * u16::from(self.expression) / 127;
        matches!(controller, VOLUME | EXPRESSION).then_some((Controller::Volume, volume as u8))
    }
}

fn is_cue(marker: &str) -> bool {
    marker.starts_with("jump ") || marker.starts_with("marker ")
}

/// Every event of a file, in order, each with its time in iMUSE's ticks.
fn timeline(bytes: &[u8]) -> std::result::Result<Vec<(u64, TrackEventKind<'_>)>, String> {
    // The library cannot be given the one rate of frames that has no opposite.
    const TIMING: usize = 12;
    if !bytes.starts_with(b"MThd") || bytes.get(TIMING) == Some(&0x80) {
        return Err("this is not a standard MIDI file".into());
    }
    let smf = Smf::parse(without_padding(bytes))
        .map_err(|error| format!("this MIDI file is damaged: {error}"))?;
    let (scale, follows_tempo) = match smf.header.timing {
        Timing::Metrical(ticks) => (f64::from(BEAT) / f64::from(ticks.as_int()), true),
        Timing::Timecode(frames, ticks) => {
            let ticks_a_second = f64::from(frames.as_f32()) * f64::from(ticks);
            (TICKS_A_SECOND / ticks_a_second, false)
        }
    };
    if !scale.is_finite() {
        return Err("this MIDI file's header gives it no ticks to a beat".into());
    }

    let mut events = Vec::new();
    let mut time = 0;
    for track in &smf.tracks {
        if smf.header.format != Format::Sequential {
            time = 0;
        }
        for event in track {
            time += u64::from(event.delta.as_int());
            if follows_tempo || !matches!(event.kind, TrackEventKind::Meta(MetaMessage::Tempo(_))) {
                events.push(((time as f64 * scale).round() as u64, event.kind));
            }
        }
    }

    // At one tick, a cue closes what went before, and a label opens all that follows.
    let rank = |kind: &TrackEventKind| match kind {
        TrackEventKind::Meta(MetaMessage::Marker(text)) => {
            u8::from(!is_cue(String::from_utf8_lossy(text).trim()))
        }
        _ => 2,
    };
    events.sort_by_key(|(tick, kind)| (*tick, rank(kind)));
    Ok(events)
}

/// Many files have stray bytes after their last track, which would be taken for a damaged one.
fn without_padding(bytes: &[u8]) -> &[u8] {
    let mut rest = bytes;
    while let [b'M', b'T', _, _, a, b, c, d, after_header @ ..] = rest {
        let size = u32::from_be_bytes([*a, *b, *c, *d]) as usize;
        rest = after_header.get(size..).unwrap_or_default();
    }
    // Tracks may yet follow a block of some other kind.
    if rest.windows(4).any(|tag| tag == b"MTrk") {
        return bytes;
    }
    &bytes[..bytes.len() - rest.len()]
}

/// The built-in instrument that is most like one of General MIDI's programs, counted from 0.
fn family(program: u8) -> &'static str {
    match program {
        8..=15 | 96..=103 | 112..=115 => "bells",
        16..=20 => "organ",
        21..=23 | 64..=71 | 80..=87 | 109..=111 => "reed",
        24..=31 | 104..=108 => "guitar",
        32..=39 => "bass",
        45 | 46 => "harp",
        47 | 116..=118 => "drum",
        40..=55 | 88..=95 => "strings",
        56..=63 => "brass",
        72..=79 => "flute",
        119.. => "cymbal",
        _ => "piano",
    }
}

/// The built-in instrument for one of General MIDI's drums, and the key to play it at.
fn drum(key: u8) -> (&'static str, u8) {
    match key {
        35 | 36 => ("drum", 36),
        37..=40 => ("snare", 55),
        41 | 43 | 45 | 47 | 48 | 50 | 60..=66 => ("drum", key),
        46 | 49 | 51..=53 | 55 | 57 | 59 => ("cymbal", 84),
        _ => ("hat", 84),
    }
}
