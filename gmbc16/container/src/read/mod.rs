//! Loads a `data.win`: checks that it holds bytecode 16, reads its chunks and links its code.

mod assets;
mod code;
pub(crate) mod reader;
mod rooms;

use thiserror::Error;
use vm_core::source::Diagnostic;

use crate::limits;
use gmbc16_runner::game::{Game, Header, asset};
use reader::{At, Chunks, File, Result};

pub(crate) use assets::event_lists;
pub(crate) use code::CODE_RECORD;
pub(crate) use rooms::INSTANCE_LAYER;

pub(crate) use crate::BYTECODE_VERSION;
/// How many bytes [`is_data_file`] looks at.
pub const SIGNATURE_BYTES: usize = 12;
/// The option that makes Create run before an instance's creation code.
pub(crate) const CREATE_RUNS_FIRST: u32 = 0x80_0000;
/// The first word of an OPTN chunk that holds its options as flags.
pub(crate) const OPTIONS_AS_FLAGS: u32 = 0x8000_0000;

/// Why a file cannot be loaded.
#[derive(Debug, Error)]
pub enum FormatError {
    #[error("this game uses GameMaker bytecode version {0}; only version 16 runs here")]
    Version(u8),
    #[error("this game was compiled to native code (YYC), so it has no bytecode to run")]
    Native,
    #[error("the {0} chunk is missing")]
    MissingChunk(&'static str),
    #[error("at offset {offset:#x}: {cause}")]
    Damaged { offset: usize, cause: String },
    #[error("{0}")]
    Inconsistent(String),
}

impl FormatError {
    pub fn in_file(self, file: &str) -> Diagnostic {
        match self {
            FormatError::Damaged { offset, cause } => Diagnostic::at_byte(file, offset, cause),
            other => Diagnostic::new(file, other),
        }
    }
}

/// Whether these are the first bytes of a GameMaker data file, of any version.
pub fn is_data_file(bytes: &[u8]) -> bool {
    bytes.starts_with(b"FORM") && bytes.get(8..12) == Some(b"GEN8")
}

pub fn read(bytes: &[u8]) -> Result<Game> {
    let file = File::new(bytes);
    let chunks = Chunks::read(&file)?;
    let general = chunks.require("GEN8")?.body;
    if chunks.find("CODE").is_none() {
        return Err(FormatError::Native);
    }
    let version = general.bytes(2)?[1];
    if version != BYTECODE_VERSION {
        return Err(FormatError::Version(version));
    }

    let mut game = Game {
        header: header(general, &chunks)?,
        ..Game::default()
    };
    game.strings = chunks.list("STRG", |at| {
        Ok(String::from_utf8_lossy(at.counted()?).into())
    })?;
    code::read(&chunks, &mut game)?;
    assets::read(&chunks, &mut game)?;
    game.rooms = chunks.list("ROOM", |at| rooms::room(at, game.header.is_studio_2()))?;
    check(&game).map_err(FormatError::Inconsistent)?;
    Ok(game)
}

fn header(at: At, chunks: &Chunks) -> Result<Header> {
    let mut header = Header {
        name: at.string(40)?,
        ide_version: gmbc16_runner::game::Version {
            major: at.u32(44)?,
            minor: at.u32(48)?,
            release: at.u32(52)?,
            build: at.u32(56)?,
        },
        window: at.ints(60)?.into(),
        instance_counter: at.i32(12)?,
        room_order: at.plus(128).rows(4, |id| id.i32(0))?,
        ..Header::default()
    };
    if header.is_studio_2() {
        header.frames_per_second = at.f32(132 + 4 * header.room_order.len() + 40)?;
    } else if let Some(options) = chunks.find("OPTN")
        && options.body.u32(0)? == OPTIONS_AS_FLAGS
    {
        header.create_runs_first = options.body.u32(8)? & CREATE_RUNS_FIRST != 0;
    }
    Ok(header)
}

/// What the runner takes for granted: a first room, and parents that lead somewhere.
pub fn check(game: &Game) -> std::result::Result<(), String> {
    if game.header.room_order.is_empty() {
        return Err("the game has no room to start in".into());
    }
    if let Some(id) = game
        .header
        .room_order
        .iter()
        .find(|&&id| asset(&game.rooms, id).is_none())
    {
        return Err(format!(
            "the room order names room {id}, which does not exist"
        ));
    }
    match (0..)
        .zip(&game.objects)
        .find(|&(id, _)| game.lineage(id).nth(limits::ANCESTORS).is_some())
    {
        Some((_, object)) => Err(format!(
            "object {} is its own ancestor, or has more than {} of them",
            object.name,
            limits::ANCESTORS
        )),
        None => Ok(()),
    }
}
