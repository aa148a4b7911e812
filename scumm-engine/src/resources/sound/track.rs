//! Music on a CD. The resource only says which stretch of which track to play, and the tracks are
//! files beside the game, as ScummVM expects them.

use std::io::Cursor;
use std::sync::Arc;

use vm_core::audio::Sample;

use super::SECOND;
use crate::container::{Container, Kind, TrackFile};
use crate::limits::SAMPLE_RATE;

/// The endings of a track's file, in the order in which they are looked for. Those that can be
/// played come first.
const ENDINGS: [&str; 6] = ["flac", "fla", "ogg", "wav", "mp3", "m4a"];
/// A place on a CD is written as minutes, seconds and sectors.
const SECTORS_A_SECOND: u64 = 75;
const CD_KIND: u8 = 2;
const FOR_EVER: u8 = 0xFF;

/// Whether a resource opens with its own size in place of a tag, as in the games before v5.
pub(super) fn is_untagged(body: &[u8]) -> bool {
    body.starts_with(&(body.len() as u32).to_le_bytes())
}

/// What a resource asks of the CD drive.
struct Request {
    track: u8,
    plays: u8,
    /// In sectors.
    start: u64,
    /// If it is not after the start, the track plays to its end.
    end: u64,
}

impl Request {
    fn read(body: &[u8]) -> Option<Self> {
        if !is_untagged(body) || body.get(7) != Some(&CD_KIND) {
            return None;
        }
        let sector = |time: [u8; 3]| {
            let [minutes, seconds, sectors] = time.map(u64::from);
            (minutes * 60 + seconds) * SECTORS_A_SECOND + sectors
        };
        let [track, plays, times @ ..] = *body.get(16..)?.first_chunk::<8>()?;
        Some(Request {
            track,
            plays,
            start: sector(*times.first_chunk()?),
            end: sector(*times.last_chunk()?),
        })
    }
}

/// The numbers of the tracks that a game's sounds ask for. One may come more than once.
pub(crate) fn wanted_tracks(game: &Container) -> Vec<u8> {
    let sounds = game.resources(Kind::Sound);
    let requests = sounds.filter_map(|(_, block)| Request::read(block.body()));
    requests.map(|request| request.track).collect()
}

/// The names that a track's file may have, in any letter case, best first.
pub(crate) fn track_names(track: u8) -> Vec<String> {
    let stems = [
        format!("track{track}"),
        format!("track{track:02}"),
        format!("track_{track}"),
        format!("track_{track:02}"),
    ];
    let with_ending = |ending| stems.iter().map(move |stem| format!("{stem}.{ending}"));
    ENDINGS.into_iter().flat_map(with_ending).collect()
}

/// Why a track's file cannot be played, if it cannot.
pub(crate) fn track_problem(file: &TrackFile) -> Option<String> {
    Track::open(file).err()
}

/// A stretch of a track, and how often it is played.
#[derive(Clone, Debug)]
pub(crate) struct Excerpt {
    /// None if its file is missing, or cannot be played.
    pub(crate) track: Option<Track>,
    /// Counted in the file's own samples.
    pub(crate) start: u64,
    pub(crate) length: u64,
    /// None for a loop that never ends.
    pub(crate) plays: Option<u64>,
}

impl Excerpt {
    pub(super) fn read(body: &[u8], game: &Container) -> Option<Self> {
        let request = Request::read(body)?;
        let track = game
            .track(request.track)
            .and_then(|file| Track::open(file).ok());
        let (rate, whole) = track.as_ref().map_or((0, 0), |it| (it.rate, it.length));

        let sample_at = |sector| sector * u64::from(rate) / SECTORS_A_SECOND;
        let start = sample_at(request.start);
        let end = if request.end > request.start {
            sample_at(request.end).min(whole)
        } else {
            whole
        };
        let plays = match request.plays {
            FOR_EVER => None,
            // ScummVM takes a count of none for one, unless the start is zero too.
            0 => Some(u64::from(request.start != 0)),
            count => Some(count.into()),
        };
        Some(Excerpt {
            track,
            start,
            length: end.saturating_sub(start),
            plays,
        })
    }

    pub(crate) fn nanos_once(&self) -> u64 {
        let rate = self.track.as_ref().map_or(1, |track| track.rate);
        self.length.saturating_mul(SECOND) / u64::from(rate)
    }

    /// How long it lasts, with all its repeats.
    pub(crate) fn nanos(&self) -> u64 {
        let plays = self.plays.unwrap_or(u64::MAX);
        self.nanos_once().saturating_mul(plays)
    }
}

#[derive(Clone, Copy, Debug)]
enum Format {
    Wav,
    Ogg,
    Flac,
}

/// A track's file. It is decoded only as it is heard.
#[derive(Clone, Debug)]
pub(crate) struct Track {
    bytes: Arc<[u8]>,
    format: Format,
    pub(crate) rate: u32,
    /// In samples.
    length: u64,
}

/// A decoder's output. It ends early where the file is damaged.
pub(crate) type Decoded = Box<dyn Iterator<Item = Sample>>;

type Bytes = Cursor<Arc<[u8]>>;

impl Track {
    /// Reads a file's header. The format goes by what is in the file, whatever its name says.
    fn open(file: &TrackFile) -> Result<Self, String> {
        let bytes = Arc::clone(&file.bytes);
        let reader = Cursor::new(Arc::clone(&bytes));
        let (format, measured) = match bytes.first_chunk() {
            Some(b"RIFF") => (Format::Wav, measure_wav(reader)),
            Some(b"OggS") => (Format::Ogg, measure_ogg(reader)),
            Some(b"fLaC") => (Format::Flac, measure_flac(reader)),
            _ => {
                return Err("it is not WAV, Ogg Vorbis or FLAC; convert it to one of those".into());
            }
        };

        match measured {
            Some((rate @ 1..=SAMPLE_RATE, length)) => Ok(Track {
                bytes,
                format,
                rate,
                length,
            }),
            _ => Err(match format {
                Format::Wav => "it is damaged, or is a compressed kind of WAV".into(),
                Format::Ogg => "it is damaged, or is Ogg but not Vorbis".into(),
                Format::Flac => "it is damaged, or does not give its length".into(),
            }),
        }
    }

    /// Its samples, after the first `skipped`.
    pub(crate) fn decode(&self, skipped: u64) -> Option<Decoded> {
        let reader = Cursor::new(Arc::clone(&self.bytes));
        match self.format {
            Format::Wav => decode_wav(reader, skipped),
            Format::Ogg => decode_ogg(reader, skipped),
            Format::Flac => decode_flac(reader, skipped),
        }
    }
}

/// The rate and the length. A file that was cut short is as long as what is left of it.
fn measure_wav(bytes: Bytes) -> Option<(u32, u64)> {
    let wav = hound::WavReader::new(bytes).ok()?;
    let spec = wav.spec();
    let claimed = u64::from(wav.duration());

    let rest = wav.into_inner();
    let bytes_left = (rest.get_ref().len() as u64).saturating_sub(rest.position());
    let bytes_a_sample = u64::from(spec.channels) * u64::from(spec.bits_per_sample / 8);
    let present = bytes_left.checked_div(bytes_a_sample)?;
    (spec.bits_per_sample <= 32).then_some((spec.sample_rate, claimed.min(present)))
}

/// Each page of an Ogg file says how many samples there have been, so the last has the length.
fn measure_ogg(bytes: Bytes) -> Option<(u32, u64)> {
    let length = bytes.get_ref().windows(14).rev().find_map(|page| {
        let [b'O', b'g', b'g', b'S', 0, _flags, ref count @ ..] = *page else {
            return None;
        };
        u64::try_from(i64::from_le_bytes(count.try_into().ok()?)).ok()
    })?;
    let ogg = lewton::inside_ogg::OggStreamReader::new(bytes).ok()?;
    Some((ogg.ident_hdr.audio_sample_rate, length))
}

fn measure_flac(bytes: Bytes) -> Option<(u32, u64)> {
    let info = claxon::FlacReader::new(bytes).ok()?.streaminfo();
    Some((info.sample_rate, info.samples?))
}

fn decode_wav(bytes: Bytes, skipped: u64) -> Option<Decoded> {
    let mut wav = hound::WavReader::new(bytes).ok()?;
    wav.seek(u32::try_from(skipped).ok()?).ok()?;

    let spec = wav.spec();
    let bits = spec.bits_per_sample.into();
    let mut next_value = move || match spec.sample_format {
        hound::SampleFormat::Int => Some(to_16_bits(wav.samples().next()?.ok()?, bits)),
        hound::SampleFormat::Float => {
            let value: f32 = wav.samples().next()?.ok()?;
            Some((value * f32::from(i16::MAX)) as i16)
        }
    };
    Some(Box::new(std::iter::from_fn(move || {
        let left = next_value()?;
        let right = if spec.channels > 1 {
            next_value()?
        } else {
            left
        };
        for _ in 2..spec.channels {
            next_value()?;
        }
        Some([left, right])
    })))
}

fn decode_ogg(bytes: Bytes, skipped: u64) -> Option<Decoded> {
    let mut ogg = lewton::inside_ogg::OggStreamReader::new(bytes).ok()?;
    let packets = std::iter::from_fn(move || {
        let channels = ogg.read_dec_packet().ok()??;
        let left = channels.first()?;
        let right = channels.get(1).unwrap_or(left);
        let pairs = left.iter().zip(right).map(|(&left, &right)| [left, right]);
        Some(pairs.collect::<Vec<Sample>>())
    });
    Some(Box::new(packets.flatten().skip(skipped.try_into().ok()?)))
}

fn decode_flac(bytes: Bytes, skipped: u64) -> Option<Decoded> {
    let mut flac = claxon::FlacReader::new(bytes).ok()?;
    let bits = flac.streaminfo().bits_per_sample;
    let blocks = std::iter::from_fn(move || {
        let block = flac.blocks().read_next_or_eof(Vec::new()).ok()??;
        let left = block.channel(0);
        let right = block.channel(1.min(block.channels() - 1));
        let pairs = left.iter().zip(right);
        let pairs = pairs.map(|(&left, &right)| [left, right].map(|it| to_16_bits(it, bits)));
        Some(pairs.collect::<Vec<Sample>>())
    });
    Some(Box::new(blocks.flatten().skip(skipped.try_into().ok()?)))
}

fn to_16_bits(value: i32, bits: u32) -> i16 {
    ((i64::from(value) << 16) >> bits) as i16
}
