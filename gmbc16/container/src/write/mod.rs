//! Writes a `data.win`, either from nothing or round the assets of an existing one.

mod assets;
mod code;
mod output;
mod relink;
mod rooms;

use crate::read::{BYTECODE_VERSION, CREATE_RUNS_FIRST, OPTIONS_AS_FLAGS};
use gmbc16_runner::game::Game;
use output::Output;

pub use code::{Reference, Row};
pub use relink::{relink, without_bytecode};

/// Textures start on a multiple of this, and so does the chunk that holds them.
const TEXTURE_ALIGNMENT: usize = 128;
/// The one texture page of a game built from text: a white pixel, which every frame stretches.
const WHITE_PIXEL: &[u8] =
    b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR\0\0\0\x01\0\0\0\x01\x08\x06\0\0\0\x1f\x15\xc4\x89\
    \0\0\0\x0bIDAT\x78\xda\x63\xf8\x0f\x04\0\x09\xfb\x03\xfd\x68\xfa\x1c\xcc\0\0\0\0IEND\xae\x42\x60\x82";
const FIRST_TILE_ID: i32 = 10_000_000;

/// A whole file for `game`, with the chunks in GameMaker's order.
pub fn write(game: &Game, references: &[Reference]) -> Vec<u8> {
    let mut out = Output::new(game.strings.iter().map(|text| text.as_bytes()));
    let mut pictures = Vec::new();
    out.raw(b"FORM\0\0\0\0");
    out.chunk("GEN8", |out| general(out, game));
    out.chunk("OPTN", |out| options(out, game));
    out.chunk("LANG", |out| out.ints(&[1, 0, 0]));
    assets::write(&mut out, game, &mut pictures);
    out.chunk("ROOM", |out| {
        out.list(&game.rooms, |out, room| {
            rooms::write(out, room, &game.header)
        })
    });
    out.chunk("DAFL", |_| {});
    out.chunk("TPAG", |out| assets::texture_items(out, &pictures));
    code::write(&mut out, game, references, &code::Layout::default());
    out.chunk("TXTR", |out| textures(out, game));
    out.chunk("AUDO", |out| out.int(0));
    out.finish()
}

fn general(out: &mut Output, game: &Game) {
    let header = &game.header;
    out.raw(&[1, BYTECODE_VERSION, 0, 0]);
    out.string(&header.name);
    out.string("Default");
    out.ints(&[header.instance_counter, FIRST_TILE_ID, 0, 0, 0, 0, 0]);
    out.string(&header.name);
    let version = header.ide_version;
    out.ints(&[version.major, version.minor, version.release, version.build].map(u32::cast_signed));
    out.ints(&header.window.to_array());
    out.ints(&[0; 8]); // Flags, the licence's checksums and a timestamp.
    out.string(&header.name);
    out.ints(&[0; 6]); // Targets, function classes, a Steam id and the debugger's port.
    out.count(header.room_order.len());
    out.ints(&header.room_order);
    if header.is_studio_2() {
        out.ints(&[0; 10]);
        out.float(header.frames_per_second);
        out.ints(&[0; 5]);
    }
}

fn options(out: &mut Output, game: &Game) {
    let flags = if game.header.create_runs_first {
        CREATE_RUNS_FIRST
    } else {
        0
    };
    out.ints(&[
        OPTIONS_AS_FLAGS.cast_signed(),
        2,
        flags.cast_signed(),
        0,
        -1,
    ]);
    out.ints(&[0; 11]);
}

fn textures(out: &mut Output, game: &Game) {
    out.list(&[WHITE_PIXEL], |out, png| {
        out.ints(if game.header.is_studio_2() {
            &[0, 0]
        } else {
            &[0]
        });
        let pointer = out.pointer();
        out.align(TEXTURE_ALIGNMENT);
        out.point_here(pointer);
        out.raw(png);
        out.align(4);
    });
}
