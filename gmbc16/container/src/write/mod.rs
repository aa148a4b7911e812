//! Writes a `data.win`, either from nothing or round the assets of an existing one.
//!
//! Records are written field by field, in order. A field that a headless runner ignores gets the
//! value that it has in a new GameMaker project, and a comment that says what it is.

mod assets;
mod code;
mod output;
mod relink;
mod rooms;

use gmbc16_runner::game::{Game, Header, Version};

use crate::format::{BYTECODE_VERSION, WORD, options, texture};
pub use code::{Reference, Row};
use output::Output;
pub use relink::{relink, without_bytecode};

/// The one texture page of a game built from text: a white pixel, which every picture stretches.
const WHITE_PIXEL: &[u8] =
    b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR\0\0\0\x01\0\0\0\x01\x08\x06\0\0\0\x1f\x15\xc4\x89\
    \0\0\0\x0bIDAT\x78\xda\x63\xf8\x0f\x04\0\x09\xfb\x03\xfd\x68\xfa\x1c\xcc\
    \0\0\0\0IEND\xae\x42\x60\x82";
const FIRST_TILE_ID: i32 = 10_000_000;

/// A whole file for `game`, with the chunks in GameMaker's order.
pub fn write(game: &Game, references: &[Reference]) -> Vec<u8> {
    let header = &game.header;
    let mut out = Output::new(game.strings.iter().map(|text| text.as_bytes()));
    out.raw(b"FORM");
    out.zeros(1); // The length, which `finish` fills in.

    out.chunk("GEN8", |out| general(out, header));
    out.chunk("OPTN", |out| options(out, header));
    out.chunk("LANG", languages);
    let pictures = assets::write(&mut out, game);
    out.list_chunk("ROOM", &game.rooms, |out, room| {
        rooms::write(out, room, header)
    });
    out.chunk("DAFL", |_| {});
    out.chunk("TPAG", |out| assets::texture_items(out, &pictures));
    code::write(&mut out, game, references, &code::Layout::default());
    out.list_chunk("TXTR", [WHITE_PIXEL], |out, png| texture(out, png, header));
    out.chunk("AUDO", Output::empty_list);
    out.finish()
}

fn general(out: &mut Output, header: &Header) {
    const NO_DEBUGGER: u8 = 1;
    let Version {
        major,
        minor,
        release,
        build,
    } = header.ide_version;

    out.raw(&[NO_DEBUGGER, BYTECODE_VERSION, 0, 0]);
    out.string(&header.name);
    out.string("Default"); // The configuration.
    out.int(header.instance_counter);
    out.int(FIRST_TILE_ID);
    out.zeros(5); // The game's id, and a GUID.
    out.string(&header.name);
    out.ints(&[major, minor, release, build].map(u32::cast_signed));
    out.ints(&header.window.to_array());
    out.zeros(8); // Flags, the licence's checksums and a timestamp.
    out.string(&header.name);
    out.zeros(6); // Targets, function classes, a Steam id and the debugger's port.
    out.count(header.room_order.len());
    out.ints(&header.room_order);

    if header.is_studio_2() {
        out.zeros(10); // Random numbers.
        out.float(header.frames_per_second);
        out.zeros(5); // Whether statistics may be sent, and a GUID.
    }
}

fn options(out: &mut Output, header: &Header) {
    let flags = if header.create_runs_first {
        options::CREATE_RUNS_FIRST
    } else {
        0
    };
    out.word(options::AS_FLAGS);
    out.int(2); // The version of that form.
    out.word(flags);
    out.zeros(1); // The top half of the flags.
    out.int(-1); // The scale: keep the aspect ratio.
    out.zeros(10); // The display's settings, and the pictures for loading.
    out.empty_list(); // Constants.
}

fn languages(out: &mut Output) {
    out.int(1); // The chunk's version.
    out.zeros(2); // No languages, and no texts.
}

fn texture(out: &mut Output, png: &[u8], header: &Header) {
    out.flag(false); // Not scaled.
    if header.is_studio_2() {
        out.flag(false); // No mipmaps.
    }
    let pointer = out.pointer();

    out.align(texture::ALIGNMENT);
    out.point_here(pointer);
    out.raw(png);
    out.align(WORD);
}
