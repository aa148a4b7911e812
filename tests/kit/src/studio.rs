//! SCUMM's sound resources, built byte by byte from the description of the formats, and without the
//! engine's own authoring tool.

/// The ticks in a beat. A beat is half a second.
pub const BEAT: u32 = 480;

/// A tag and a body. Unlike a block's, its size leaves out its header.
pub fn chunk(tag: &[u8; 4], body: &[u8]) -> Vec<u8> {
    [tag, &(body.len() as u32).to_be_bytes()[..], body].concat()
}

fn block(tag: &[u8; 4], body: &[u8]) -> Vec<u8> {
    [tag, &(body.len() as u32 + 8).to_be_bytes()[..], body].concat()
}

/// A resource with these renditions.
pub fn sound(renditions: &[Vec<u8>]) -> Vec<u8> {
    block(b"SOUN", &chunk(b"SOU ", &renditions.concat()))
}

/// A resource for a stretch of a CD track, between two times in whole seconds.
pub fn cd_sound(track: u8, plays: u8, start: u8, end: u8) -> Vec<u8> {
    let request = [track, plays, 0, start, 0, 0, end, 0];
    block(
        b"SOUN",
        &[[24, 0, 0, 0, 0, 0, 0, 2], [0; 8], request].concat(),
    )
}

/// Creative Voice blocks for unsigned bytes at a rate of 1,000,000 / (256 - `code`).
pub fn voice_blocks(code: u8, samples: &[u8]) -> Vec<u8> {
    let [low, middle, high, _] = (samples.len() as u32 + 2).to_le_bytes();
    [&[1, low, middle, high, code, 0], samples, &[0]].concat()
}

/// An `SBL ` rendition.
pub fn sampled(blocks: &[u8]) -> Vec<u8> {
    let body = [chunk(b"AUhd", &[0, 0, 0x80]), chunk(b"AUdt", blocks)].concat();
    chunk(b"SBL ", &body)
}

/// A speech file with one clip, at offset 8 and with a header of 10 bytes.
pub fn speech_file(blocks: &[u8]) -> Vec<u8> {
    let signature = b"Creative Voice File\x1a\x1a\x00\x0a\x01\x29\x11";
    let lips = block(b"VCTL", &[0x0F, 0xFF]);
    [&chunk(b"SOU ", &[]), &lips, &signature[..], blocks].concat()
}

/// An instrument whose carrier is a steady sine at the pitch of the key, and whose modulator is
/// silent. `effect` is the nine bytes of its first effect.
pub fn sine(effect: [u8; 9]) -> [u8; 30] {
    let modulator = [0x22, 0, 0x0F, 0xF0, 0];
    let carrier = [0x22, 63, 0x0F, 0xF0, 0];
    let bytes = [&modulator[..], &carrier, &[0], &effect, &[0; 10]].concat();
    bytes.try_into().unwrap()
}

/// A MIDI track that is being written.
#[derive(Clone, Default)]
pub struct Track {
    bytes: Vec<u8>,
    wait: u32,
}

impl Track {
    /// Lets some ticks go by before the next event.
    pub fn wait(mut self, ticks: u32) -> Self {
        self.wait += ticks;
        self
    }

    /// Any event.
    pub fn event(mut self, bytes: &[u8]) -> Self {
        for shift in [21, 14, 7] {
            if self.wait >> shift != 0 {
                self.bytes.push(0x80 | (self.wait >> shift) as u8);
            }
        }
        self.bytes.push(self.wait as u8 & 0x7F);
        self.bytes.extend(bytes);
        self.wait = 0;
        self
    }

    /// A message for iMUSE: its kind and plain bytes, and then operands, which are spread out.
    pub fn message(self, plain: &[u8], operands: &[u8]) -> Self {
        let halves = operands.iter().flat_map(|byte| [byte >> 4, byte & 0x0F]);
        let body = [&[0x7D], plain, &halves.collect::<Vec<u8>>(), &[0xF7]].concat();
        self.event(&[&[0xF0, body.len() as u8], &body[..]].concat())
    }

    /// Sets up a part at full volume, and gives it an instrument.
    pub fn part(self, channel: u8, instrument: [u8; 30]) -> Self {
        self.message(&[0, channel], &[1, 0, 127, 0, 0, 0, 2, 0])
            .message(&[16, channel, 1], &instrument)
    }

    /// Strikes a key.
    pub fn on(self, channel: u8, key: u8) -> Self {
        self.event(&[0x90 | channel, key, 100])
    }

    /// Lets a key go.
    pub fn off(self, channel: u8, key: u8) -> Self {
        self.event(&[0x80 | channel, key, 0])
    }

    /// Holds a key for some ticks.
    pub fn note(self, channel: u8, key: u8, ticks: u32) -> Self {
        self.on(channel, key).wait(ticks).off(channel, key)
    }

    /// A jump to a beat of a track, which is taken if `hook` is 0 or is set.
    pub fn jump(self, hook: u8, track: u8, beat: u8) -> Self {
        self.message(&[48, 0], &[hook, 0, track, 0, beat, 0, 0])
    }
}

/// A rendition of a piece, such as `ADL `.
pub fn rendition(tag: &[u8; 4], tracks: &[Track]) -> Vec<u8> {
    let mut body = chunk(b"MDhd", &[0, 0, 128, 127, 0, 0, 0, 128]);
    body.extend(chunk(b"MThd", &[0, 2, 0, tracks.len() as u8, 0x01, 0xE0]));
    for track in tracks {
        let ended = track.clone().event(&[0xFF, 0x2F, 0]);
        body.extend(chunk(b"MTrk", &ended.bytes));
    }
    chunk(tag, &body)
}

/// A resource with one track for the AdLib.
pub fn adlib(track: Track) -> Vec<u8> {
    sound(&[rendition(b"ADL ", &[track])])
}
