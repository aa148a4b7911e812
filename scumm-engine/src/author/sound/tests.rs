//! Expected bytes here are worked out by hand from the formats. That ScummVM plays authored sounds
//! as we do is tested with the `lighthouse` sample.

use proptest::prelude::*;

use super::*;

/// A game with some files and no constants.
struct Folder<'a>(&'a [(&'a str, &'a [u8])]);

impl Game for Folder<'_> {
    fn file(&mut self, line: &mut Scanner) -> Result<File> {
        let (path, span) = line.quoted("a file")?;
        let found = self.0.iter().find(|(name, _)| *name == path);
        let (name, bytes) = found.ok_or_else(|| line.error(span, "no such file"))?;
        Ok(File {
            name: name.to_string(),
            bytes: bytes.to_vec(),
        })
    }

    fn number(&self, line: &mut Scanner, what: &str, range: RangeInclusive<i32>) -> Result<i32> {
        let start = line.here();
        let number = line.integer(what)?;
        if !range.contains(&number) {
            return Err(line.error(line.since(start), "out of range"));
        }
        Ok(number)
    }
}

/// The sound that the first of some files makes.
fn sound(files: &[(&str, &[u8])]) -> Result<Vec<u8>> {
    let file = File {
        name: files[0].0.into(),
        bytes: files[0].1.into(),
    };
    encode(&file, &mut Folder(files))
}

fn bytes(hex: &str) -> Vec<u8> {
    let pairs = hex.split_whitespace();
    pairs
        .map(|pair| u8::from_str_radix(pair, 16).unwrap())
        .collect()
}

/// A track's messages, as another reader of MIDI finds them: "TICK: BYTES". An instrument is shown
/// by its channel alone, and the opening tempo not at all.
fn messages(files: &[(&str, &[u8])]) -> Vec<String> {
    use midly::{MetaMessage, MidiMessage, TrackEventKind as Kind};
    const BEFORE_MIDI: usize = 40;
    let block = sound(files).unwrap_or_else(|error| panic!("{error}"));
    let file = midly::Smf::parse(&block[BEFORE_MIDI..]).unwrap();

    let mut tick = 0;
    let mut lines = Vec::new();
    for event in &file.tracks[0] {
        tick += event.delta.as_int();
        let text = match event.kind {
            Kind::Midi { channel, message } => match message {
                MidiMessage::NoteOn { key, vel } => format!("on {channel} {key} {vel}"),
                MidiMessage::NoteOff { key, .. } => format!("off {channel} {key}"),
                MidiMessage::Controller { controller, value } => {
                    format!("control {channel} {controller} {value}")
                }
                MidiMessage::PitchBend { bend } => format!("bend {channel} {}", bend.as_int()),
                other => panic!("{other:?}"),
            },
            Kind::SysEx([0x7D, 16, channel, ..]) => format!("instrument {channel}"),
            Kind::SysEx(body) => body.iter().map(|byte| format!("{byte:02x}")).collect(),
            Kind::Meta(MetaMessage::Tempo(micros)) if (tick, micros.as_int()) == (1, 500_000) => {
                continue;
            }
            Kind::Meta(MetaMessage::Tempo(micros)) => format!("tempo {micros}"),
            Kind::Meta(MetaMessage::EndOfTrack) => "end".into(),
            other => panic!("{other:?}"),
        };
        lines.push(format!("{tick}: {text}"));
    }
    lines
}

fn score(text: &str) -> Vec<String> {
    messages(&[("a.music", text.as_bytes())])
}

/// Only the messages that have some text in them.
fn only(text: &str, mut messages: Vec<String>) -> Vec<String> {
    messages.retain(|message| message.contains(text));
    messages
}

#[test]
fn a_whole_resource() {
    let text = "priority 90\ntempo 100\nmetre 1/4\ninstrument pure\npart pure\n\
                top:\npure | A4 |\njump top";
    let operators = "00 02 00 00 00 0f 0f 07 00 00  00 02 02 00 00 0f 0f 07 03 0c";
    let expected = [
        b"SOUN\0\0\0\xABSOU \0\0\0\x9BADL \0\0\0\x93".to_vec(),
        b"MDhd\0\0\0\x08\0\0\x5A\x7F\0\0\0\x80".to_vec(),
        b"MThd\0\0\0\x06\0\x02\0\x01\x01\xE0MTrk\0\0\0\x6D".to_vec(),
        bytes(&format!("00 f0 41 7d 10 00 00 {operators}")),
        vec![0; 40],
        bytes("f7  01 ff 51 03 09 27 c0  00 90 45 50  83 5f 80 45 40"),
        bytes("00 f0 12 7d 30 00  00 00  00 00 00 00  00 00 00 01  00 00 00 01  f7"),
        bytes("01 ff 2f 00"),
    ];
    assert_eq!(sound(&[("a", text.as_bytes())]).unwrap(), expected.concat());
}

#[test]
fn every_field_of_an_instrument() {
    let lines = [
        "modulator multiple 3, level 40, touch 5, taper 1, attack 12, decay 3, tremolo, held",
        "modulator sustain 10, release 6, wave folded",
        "carrier taper 2, vibrato, brisk",
        "feedback 5",
        "additive",
        "effect carrier_level, to -4 in 100 ms, to random 31 in 0 ms, hold 1000 ms, to 0 in \
         random 40 ms, restrike, wheel, lifetime 720 ms",
        "effect fine_pitch, to 2 in 200 ms",
        "lifetime 150 ms",
    ];
    let file = TextFile::new("a", &lines.join("\n"));
    let mut instrument = instrument::Instrument::new();
    for mut line in file.lines(';') {
        let (field, _) = line.word("").unwrap();
        instrument.set(field, &mut line, &Folder(&[])).unwrap();
        line.finish().unwrap();
    }
    let expected = "a3 a8 3c a9 16  52 60 0f f7 3c  0b \
                    f3 0a 03 1b 00 be 11 81 1f  81 00 08 21 00 21 00 00 21  02";
    assert_eq!(instrument.patch().to_vec(), bytes(expected));
}

#[test]
fn lengths_and_dynamics_carry_on_and_ties_cross_bar_lines() {
    let text = "metre 2/4\npart harp\nharp | C4/8. p Bb3/16 r/12 F#5 [C4 E4]~ | C4/4' ff r | |";
    let expected = [
        "0: instrument 0",
        "1: on 0 60 80",
        "360: off 0 60",
        "361: on 0 58 48",
        "480: off 0 58",
        "641: on 0 78 48",
        "800: off 0 78",
        "801: on 0 60 48",
        "801: on 0 64 48",
        "960: off 0 64",
        "1201: off 0 60",
        "2881: end",
    ];
    assert_eq!(score(text), expected);
}

#[test]
fn lines_play_together_until_a_blank_one() {
    let text = "metre 1/4\npart harp\npart low, instrument bass, transpose -12, gate 50\n\
                harp | C4 |\n; a comment parts nothing\nlow | C4 | % |\nharp | D4 |\n\nlow | E4 |";
    let starts = [
        "1: on 0 60 80",
        "1: on 1 48 80",
        "481: on 1 48 80",
        "481: on 0 62 80",
        "961: on 1 52 80",
    ];
    assert_eq!(only(": on", score(text)), starts);
    assert_eq!(only("off 1", score(text))[0], "241: off 1 48");
}

#[test]
fn a_jump_is_offered_on_the_last_tick_of_each_bar_since_the_label() {
    let text = "metre 2/4\npart harp\nharp | |\nverse:\nharp | | | | |\n\
                jump coda, hook 129, every 2 bars\nmarker 7\njump verse\n\
                coda:\nmarker 8\nharp | |\njump end, hook 1";
    // The coda is ten beats in, and the end twelve.
    let to_coda = "7d30000801000000000000000b00000001f7";
    let expected = [
        format!("2880: {to_coda}"),
        format!("4800: {to_coda}"),
        "4800: 7d400007f7".into(),
        "4800: 7d30000000000000000000000300000001f7".into(),
        "4801: 7d400008f7".into(),
        "5760: 7d30000001000000000000000d00000001f7".into(),
        "5761: end".into(),
    ];
    assert_eq!(score(text), expected);
}

#[test]
fn settings_come_before_the_first_bar_and_changes_within_it() {
    let text = "metre 1/4\npart harp, channel 3, volume 90, priority -4, muted\n\
                unmute harp, hook 18\ntranspose -2, hook 3\n\
                harp | (wheel 5) (pedal down) (bend -100) r |";
    let expected = [
        "0: control 2 7 90",
        "0: control 2 18 60",
        "0: 7d320200000000f7",
        "1: 7d320201020001f7",
        "1: 7d3100000300000f0ef7",
        "1: control 2 1 5",
        "1: control 2 64 127",
        "1: bend 2 -4096",
        "481: end",
    ];
    assert_eq!(score(text), expected);
}

#[test]
fn a_repeat_is_written_out_and_a_label_restates_a_changed_instrument() {
    let text = "metre 1/4\npart harp\nharp | C4 | (instrument bells) D4 |\n\
                again:\nharp | E4 |\nrepeat again, 2 times";
    let starts = ["961: on 0 64 80", "1441: on 0 64 80", "1921: on 0 64 80"];
    assert_eq!(only("on 0 64", score(text)), starts);
    let instruments = ["0: instrument 0", "481: instrument 0", "961: instrument 0"];
    assert_eq!(only("instrument", score(text)), instruments);
}

#[test]
fn an_error_names_the_place_and_the_cause() {
    let cases = [
        (
            "harp | C4/2 D4/4 |",
            "2:8: this bar adds up to 3/4, and the metre is 4/4",
        ),
        ("harp | C4/1 D4/8. |", "2:8: this bar adds up to 19/16"),
        ("harp | C4/1", "2:12: expected `|` to end the bar"),
        ("harp | c4/1 |", "2:8: expected a note such as C4"),
        ("harp | C4/7 |", "2:11: a length must come to whole ticks"),
        ("harp | C4/0 |", "2:11: a length must come to whole ticks"),
        ("harp | A9/1 |", "2:8: this note is outside MIDI's range"),
        ("harp | [C4 |", "2:12: expected a note, or `]`"),
        (
            "harp | [C#4 Db4] |",
            "2:13: the chord already has this note",
        ),
        ("\0", " this is not a score, a standard MIDI file or a WAV"),
        ("harp | C4/2~ D4 |", "2:12: a tie must be followed"),
        ("harp | C4/1~ | | C4 |", "2:12: a tie must be followed"),
        ("harp | C4/1~ |", "2:12: a tie must be followed"),
        ("harp | % |", "2:8: `%` repeats a part's last bar"),
        (
            "hrap | |",
            "2:1: no `part` line above has named `hrap`; did you mean `harp`?",
        ),
        ("part x\nx | C4/1 |", "3:5: this part has no instrument"),
        (
            "part x\nharp | | |\nx | |",
            "4:1: parts that play together need the same",
        ),
        (
            "part x, channel 1",
            "2:6: another part already has channel 1",
        ),
        (
            "part x, instrument flut",
            "2:20: there is no instrument `flut`; did you mean",
        ),
        (
            "top:\nharp | |\njump tpo",
            "4:6: there is no label `tpo`; did you mean `top`?",
        ),
        (
            "top:\njump top",
            "3:1: this needs a bar between it and the label",
        ),
        ("top:\ntop:", "3:1: the piece already has a label `top`"),
        (
            "harp | |\nmarker 1, every 2 bars",
            "3:1: there are not 2 bars",
        ),
        (
            "carrier level 3",
            "2:1: this belongs under an `instrument` line",
        ),
        (
            "instrument x\ncarrier loud",
            "3:9: an operator has no `loud`",
        ),
        (
            "tempi 3",
            "2:1: there is no statement `tempi`; did you mean `tempo`?",
        ),
        ("include \"a.music\"", "2:9: this file is already included"),
        (
            "a:\nharp | |\nrepeat a, 255 times\nrepeat a, 255 times",
            "5:8: a piece lasts at most",
        ),
        ("", " there is no music in this file"),
    ];
    for (text, expected) in cases {
        let text = format!("part harp\n{text}");
        let error = sound(&[("a.music", text.as_bytes())]).unwrap_err();
        let expected = format!("a.music:{expected}");
        assert!(error.to_string().starts_with(&expected), "{error}");
    }
}

/// Two tracks at 96 ticks a beat. The first has a metre, a tempo and markers. The second has a
/// flute's note, under running status, and two drums.
fn midi_file() -> Vec<u8> {
    let conductor = [
        &bytes("00 ff 58 04 02 02 18 08  00 ff 51 03 09 27 c0  60 ff 06 07")[..],
        b"verse 1",
        &bytes("60 ff 06 14"),
        b"jump verse_1, hook 2",
        &bytes("00 ff 2f 00"),
    ];
    let notes = "00 c0 49  00 b0 5b 28  00 b0 0b 40  00 90 3c 64  60 3c 00 \
                 00 99 24 50  30 89 24 00  00 99 26 50  60 ff 2f 00";
    let blocks = [
        chunk(b"MThd", &bytes("00 01 00 02 00 60")),
        chunk(b"MTrk", &conductor.concat()),
        chunk(b"MTrk", &bytes(notes)),
    ];
    blocks.concat()
}

#[test]
fn a_midi_file_is_merged_recounted_and_filled_up_to_its_bar_line() {
    let expected = [
        "0: instrument 0",
        "0: instrument 9",
        "1: tempo 600000",
        "1: control 0 7 64",
        "1: on 0 60 100",
        "480: off 0 60",
        "481: instrument 9",
        "481: on 9 36 80",
        "720: off 9 36",
        "721: instrument 9",
        "721: on 9 55 80",
        "960: 7d30000002000000000000000200000001f7",
        "1200: off 9 55",
        "1921: end",
    ];
    let file = midi_file();
    assert_eq!(messages(&[("a.mid", &file)]), expected);

    let padded = [&file[..], &[0x1A; 11]].concat();
    assert_eq!(messages(&[("a.mid", &padded)]), expected);
    let error = sound(&[("a.mid", &file[..file.len() - 6])]).unwrap_err();
    assert!(error.message().starts_with("this MIDI file is damaged"));
}

#[test]
fn a_score_can_choose_a_midi_files_instruments_and_jump_to_its_markers() {
    let text =
        b"part kit, channel 10, instrument bells, transpose 12\nmidi \"a.mid\"\njump verse_1";
    let all = messages(&[("a.music", text), ("a.mid", &midi_file())]);
    assert_eq!(
        only("on 9", all.clone()),
        ["481: on 9 48 80", "721: on 9 50 80"]
    );
    assert_eq!(
        all[all.len() - 2],
        "1920: 7d30000000000000000000000200000001f7"
    );
}

fn wave_file(channels: u8, rate: u32, bits: u8, samples: &[u8]) -> Vec<u8> {
    let frame = channels * bits / 8;
    let parts = [
        &b"RIFF\0\0\0\0WAVEfmt \x10\0\0\0\x01\0"[..],
        &[channels, 0],
        &rate.to_le_bytes(),
        &(rate * u32::from(frame)).to_le_bytes(),
        &[frame, 0, bits, 0],
        b"data",
        &(samples.len() as u32).to_le_bytes(),
        samples,
    ];
    parts.concat()
}

#[test]
fn a_wave_file_that_is_cut_short_is_refused() {
    let file = wave_file(1, 11_025, 8, &[0, 0x80, 0xFF]);
    for length in [30, file.len() - 1] {
        let error = sound(&[("a.wav", &file[..length])]).unwrap_err();
        let message = error.to_string();
        assert!(message.contains("WAV file is cut short"), "{message}");
    }
}

#[test]
fn a_wave_file_at_a_sound_blasters_rate_keeps_its_samples() {
    let expected = [
        &b"SOUN\0\0\0\x35SOU \0\0\0\x25SBL \0\0\0\x1DAUhd\0\0\0\x03\0\0\x80AUdt\0\0\0\x0A"[..],
        &bytes("01 05 00 00 a6 00  00 80 ff  00"),
    ];
    let file = wave_file(1, 11_025, 8, &[0, 0x80, 0xFF]);
    assert_eq!(sound(&[("a.wav", &file)]).unwrap(), expected.concat());
}

#[test]
fn any_other_wave_file_is_mixed_and_resampled() {
    // Left and right make 0x2000, 0x4000, -0x4000 and -0x4000, and pairs of those are averaged.
    let stereo = "00 40 00 00  00 40 00 40  00 c0 00 c0  00 80 00 00";
    let block = sound(&[("a.wav", &wave_file(2, 44_100, 16, &bytes(stereo)))]).unwrap();
    assert!(block.ends_with(&bytes("01 04 00 00 d3 00  b0 40  00")));

    // A third of the rate: two samples are drawn between each two.
    let block = sound(&[("a.wav", &wave_file(1, 3675, 8, &[0x80, 0xB0]))]).unwrap();
    assert!(block.ends_with(&bytes("a6 00  80 90 a0 b0 b0 b0  00")));

    let error = sound(&[("a.wav", &wave_file(1, 1, 8, &[0; 2000]))]).unwrap_err();
    assert!(error.message().contains("at most 16000000 samples"));
}

proptest! {
    #![proptest_config(testkit::seeded(300))]

    #[test]
    fn a_damaged_file_is_a_sound_or_an_error(
        kind in 0..3usize,
        damage in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 1..4),
    ) {
        let text = b"metre 3/4\npart harp\na:\nharp | [C4 E4]/2~ C4/4' | % |\njump a, every bar";
        let wave = wave_file(2, 8000, 16, &[7; 16]);
        let mut file = [text.to_vec(), midi_file(), wave][kind].clone();
        for (place, byte) in damage {
            *place.get_mut(&mut file) = byte;
        }
        match sound(&[("a", &file)]) {
            Ok(block) => prop_assert!(block.starts_with(b"SOUN")),
            Err(error) => prop_assert!(error.file().starts_with('a')),
        }
    }
}
