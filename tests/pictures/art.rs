//! Rooms, costumes and fonts full of noise. Almost any bytes are a picture in these formats, so
//! nothing here has to compress one, and no mistake can be shared with a decoder.

use scumm_engine::container::{HEADER, block};

use crate::dice::Dice;

/// The rooms' transparent colour: one that even a four-bit codec can spell.
const CLEAR: u8 = 5;
/// Every codec's number, less the count of colour bits.
const OPAQUE: [u8; 4] = [10, 20, 60, 100];
const TRANSPARENT: [u8; 4] = [30, 40, 80, 120];
pub const OBJECTS_PER_ROOM: i32 = 6;
pub const COSTUME_FRAMES: i32 = 8;

/// Numbers as little-endian 16-bit words.
pub fn words(values: &[i32]) -> Vec<u8> {
    values
        .iter()
        .flat_map(|&value| (value as u16).to_le_bytes())
        .collect()
}

/// Parts after a table of their offsets, which count from `origin` bytes before the table.
fn indexed(origin: usize, offset_size: usize, parts: &[Vec<u8>]) -> Vec<u8> {
    let mut at = origin + offset_size * parts.len();
    let mut table = Vec::new();
    for part in parts {
        table.extend(&(if part.is_empty() { 0 } else { at as u32 }).to_le_bytes()[..offset_size]);
        at += part.len();
    }
    [table, parts.concat()].concat()
}

/// A background has nothing under it, so only an object's strips may be transparent.
fn strip(dice: &mut Dice, height: i32, is_object: bool) -> Vec<u8> {
    let transparent = is_object && dice.one_in(2);
    let codec =
        dice.pick(if transparent { &TRANSPARENT } else { &OPAQUE }) + dice.roll(4..=8) as u8;
    match codec {
        // Not compressed.
        _ if dice.one_in(10) => [
            vec![if transparent { 149 } else { 1 }],
            dice.bytes(8 * height).iter().map(|byte| byte % 9).collect(),
        ]
        .concat(),
        // A background is cut short by its band, and ScummVM lets the last run spill into the next
        // strip.
        _ if is_object && dice.one_in(10) => sixteen_color_runs(dice, height),
        // Steps of one colour up or down, with zero bits made likelier.
        ..50 => [codec, CLEAR]
            .into_iter()
            .chain((0..10 * height).map(|_| dice.byte() & dice.byte()))
            .collect(),
        _ => leaps(dice, codec, height),
    }
}

/// Noise would do here too, but for runs of 0 or 1, which ScummVM 2.7 takes for endless.
fn leaps(dice: &mut Dice, codec: u8, height: i32) -> Vec<u8> {
    let mut bits = Vec::new();
    let mut put =
        |value: i32, count: u8| bits.extend((0..count).map(|bit| (value >> bit & 1) as u8));
    for _ in 0..8 * height {
        match dice.roll(0..=9) {
            // A new colour, a run, a small step, or the same again.
            0 => put(
                0b01 | dice.pick(&[CLEAR.into(), 1, 77, 200]) << 2,
                2 + codec % 10,
            ),
            1 => put(0b10011 | dice.roll(2..=30) << 5, 13),
            2 | 3 => put(0b11 | dice.pick(&[0, 1, 2, 3, 5, 6, 7]) << 2, 5),
            _ => put(0, 1),
        }
    }
    let packed = bits
        .chunks(8)
        .map(|byte| byte.iter().rev().fold(0, |sum, bit| sum << 1 | bit));
    [codec, dice.byte()].into_iter().chain(packed).collect()
}

/// A strip in the codec of the 16-colour games: runs, copies from the left, and dithers.
fn sixteen_color_runs(dice: &mut Dice, height: i32) -> Vec<u8> {
    let mut bytes = vec![10];
    let mut done = 0;
    while done < 8 * height {
        let length = dice.roll(1..=7).min(8 * height - done) as u8;
        match dice.roll(0..=3) {
            0 if done >= height => bytes.push(0x80 | length),
            1 => bytes.extend([0xC0, dice.byte(), length]),
            _ => bytes.push(length << 4 | dice.byte() & 15),
        }
        done += i32::from(length);
    }
    bytes
}

/// A strip of a z-plane: four bytes as they are, or one byte repeated.
fn stencil_strip(dice: &mut Dice, height: i32) -> Vec<u8> {
    let mut run = || match dice.roll(0..=3) {
        0 => [vec![4], dice.bytes(4)].concat(),
        _ => vec![
            0x80 | dice.roll(4..=20) as u8,
            dice.pick(&[0, 0, 0, 0xFF, 0x3C]),
        ],
    };
    (0..=height / 4).flat_map(|_| run()).collect()
}

/// An `IMnn` block with two z-planes. Number 0 is a room's background.
fn image(dice: &mut Dice, number: u8, width: i32, height: i32) -> Vec<u8> {
    let strips: Vec<_> = (0..width / 8)
        .map(|_| strip(dice, height, number != 0))
        .collect();
    let mut body = block(b"SMAP", &indexed(HEADER, 4, &strips));
    for (tag, complete) in [(b"ZP01", true), (b"ZP02", false)] {
        let mut stencil = |_| {
            if complete || dice.one_in(2) {
                stencil_strip(dice, height)
            } else {
                vec![]
            }
        };
        body.extend(block(
            tag,
            &indexed(
                HEADER,
                2,
                &(0..width / 8).map(&mut stencil).collect::<Vec<_>>(),
            ),
        ));
    }
    block(&[b'I', b'M', b'0', b'0' + number], &body)
}

/// An `IMnn` block in the run-length form that v6 blasts onto the screen.
fn sprite(dice: &mut Dice, number: u8, width: i32, height: i32) -> Vec<u8> {
    let mut body = words(&[0, width, height, 0, 0]);
    for _ in 0..height {
        let mut run = |_| {
            if dice.one_in(2) {
                [vec![6], dice.bytes(4)].concat()
            } else {
                vec![9, dice.pick(&[255, 0, 40])]
            }
        };
        let runs: Vec<u8> = (0..width / 4).flat_map(&mut run).collect();
        body.extend([words(&[runs.len() as i32]), runs].concat());
    }
    block(&[b'I', b'M', b'0', b'0' + number], &block(b"BOMP", &body))
}

/// An object's two blocks, `OBIM` and `OBCD`.
struct Object {
    images: Vec<u8>,
    code: Vec<u8>,
}

/// The one after a room's usual objects is a sprite.
fn object(dice: &mut Dice, v6: bool, id: i32, room_width: i32) -> Object {
    let width = 8 * dice.roll(1..=9);
    let height = 8 * dice.roll(1..=5);
    let area = [
        8 * dice.roll(0..=(room_width - width) / 8),
        8 * dice.roll(0..=10),
        width,
        height,
    ];
    let header = block(
        b"IMHD",
        &words(&[&[id, 2, 2, 0], &area[..], &[1, 3, 4]].concat()),
    );
    let draw = if id % 100 == OBJECTS_PER_ROOM {
        sprite
    } else {
        image
    };
    let images = [
        header,
        draw(dice, 1, width, height),
        draw(dice, 2, width, height),
    ]
    .concat();
    // The second object is part of the first, and shows only in its state 1.
    let family = if id % 100 == 1 {
        vec![1, 1]
    } else {
        vec![0, 0]
    };
    let area = if v6 {
        words(&area)
    } else {
        area.map(|pixels| (pixels / 8) as u8).to_vec()
    };
    let header = block(b"CDHD", &[words(&[id]), area, family, vec![0; 5]].concat());
    let code = [header, block(b"VERB", &[0]), block(b"OBNA", b"thing\0")].concat();
    Object {
        images: block(b"OBIM", &images),
        code: block(b"OBCD", &code),
    }
}

/// v5's one palette, or two of v6's.
fn palettes(dice: &mut Dice, v6: bool) -> Vec<u8> {
    let mut colors = || -> Vec<u8> {
        (0..256)
            .flat_map(|_| {
                if dice.one_in(30) {
                    vec![255; 3]
                } else {
                    dice.bytes(3)
                }
            })
            .collect()
    };
    if !v6 {
        return block(b"CLUT", &colors());
    }
    let offsets = block(b"OFFS", &[16u32, 16 + 776].map(u32::to_le_bytes).concat());
    block(
        b"PALS",
        &block(
            b"WRAP",
            &[
                offsets,
                block(b"APAL", &colors()),
                block(b"APAL", &colors()),
            ]
            .concat(),
        ),
    )
}

/// A room with objects numbered from 100 times its own number.
pub fn room(dice: &mut Dice, v6: bool, number: i32, width: i32, cycling: bool) -> Vec<u8> {
    let objects: Vec<_> = (0..=OBJECTS_PER_ROOM)
        .map(|index| object(dice, v6, 100 * number + index, width))
        .collect();
    let cycle = |cycle: u8| {
        [
            cycle,
            0,
            0,
            dice.roll(2..=20) as u8,
            0,
            0,
            cycle & 2,
            20 * cycle,
            22 * cycle + 9,
        ]
    };
    let cycles: Vec<u8> = (1..=if cycling { 3 } else { 0 })
        .flat_map(cycle)
        .chain([0, 0])
        .collect();
    let mut parts = vec![
        block(b"RMHD", &words(&[width, 200, objects.len() as i32])),
        block(b"CYCL", &cycles),
        block(b"TRNS", &[CLEAR, 0]),
        palettes(dice, v6),
        block(
            b"RMIM",
            &[block(b"RMIH", &words(&[2])), image(dice, 0, width, 200)].concat(),
        ),
    ];
    parts.extend(objects.iter().map(|object| object.images.clone()));
    parts.extend(objects.iter().map(|object| object.code.clone()));
    block(b"ROOM", &parts.concat())
}

/// Commands 0 to 3 name cels; then come a blank, a count, "hide" and "show".
const COMMANDS: [u8; 14] = [0, 1, 2, 0x7C, 3, 0x7B, 1, 0x7C, 0x7C, 2, 0, 3, 0x79, 0x7A];
const LIMBS: usize = 3;

/// A mask of limbs, and for each of those the commands that it plays.
fn animation(dice: &mut Dice) -> Vec<u8> {
    let limbs = dice.roll(1..=7);
    let mut track = |_| match dice.roll(0..=14) {
        0 => vec![0xFF, 0xFF],
        1 => vec![12, 0, 0],
        2..=4 => vec![13, 0, 0],
        _ => {
            let (first, last) =
                dice.pick(&[(0, 0), (0, 2), (1, 4), (4, 6), (2, 11), (9, 11), (5, 5)]);
            vec![first, 0, (last - first) | dice.pick(&[0, 0, 0x80])]
        }
    };
    [
        words(&[limbs << 13]),
        (0..limbs.count_ones()).flat_map(&mut track).collect(),
    ]
    .concat()
}

/// One picture of a limb: its size, place and movement, and then runs of colour.
fn cel(dice: &mut Dice, format: u8) -> Vec<u8> {
    let width = dice.roll(1..=40);
    let height = dice.roll(1..=50);
    let mut bytes = words(&[
        width,
        height,
        dice.roll(-30..=10),
        dice.roll(-60..=5),
        dice.roll(-4..=4),
        dice.roll(-4..=4),
    ]);
    if format >= 0x60 {
        bytes.extend([0xFF, 0xFF]);
    }

    let length_bits = 4 - (format & 1);
    let mut pixels = 0;
    while pixels < width * height {
        let color = dice.byte() >> length_bits << length_bits;
        let length = dice.roll(1..=12);
        bytes.extend(if length < 8 {
            vec![color | length as u8]
        } else {
            vec![color, length as u8]
        });
        pixels += length;
    }
    bytes
}

/// A `COST` block.
pub fn costume(dice: &mut Dice, v6: bool, format: u8) -> Vec<u8> {
    let mut colors = dice.bytes(16 << (format & 1));
    colors[3] = 13;
    let animations = (0..4 * COSTUME_FRAMES).map(|_| {
        if dice.one_in(12) {
            vec![]
        } else {
            animation(dice)
        }
    });
    // One table holds the offsets of the commands, of 16 limbs and of the animations.
    let mut parts: Vec<_> = [COMMANDS.to_vec()]
        .into_iter()
        .chain(vec![vec![]; 16])
        .chain(animations)
        .collect();
    let origin = 6 + 2 + colors.len();
    let mut at = origin + 2 * parts.len() + COMMANDS.len();
    for limb in &mut parts[1..=LIMBS] {
        *limb = indexed(at, 2, &[(); 4].map(|()| cel(dice, format)));
        at += limb.len();
    }
    let fields = vec![
        4 * COSTUME_FRAMES as u8 - 1,
        format | dice.pick(&[0, 0, 0x80]),
    ];
    block(
        b"COST",
        &[
            vec![0; if v6 { 6 } else { 0 }],
            fields,
            colors,
            indexed(origin, 2, &parts),
        ]
        .concat(),
    )
}

/// A `CHAR` block. It lacks the letter q, to try a glyph that is missing.
pub fn font(dice: &mut Dice, bits_per_pixel: u8) -> Vec<u8> {
    let mut glyph = |character: u8| {
        let width = dice.roll(2..=8);
        let height = dice.roll(3..=9);
        let header = [width, height, dice.roll(-1..=1), dice.roll(-1..=2)].map(|value| value as u8);
        let present = (b' '..=b'z').contains(&character) && character != b'q';
        if present {
            [&header, &dice.bytes(width * height / 2 + 1)[..]].concat()
        } else {
            vec![]
        }
    };
    let glyphs = indexed(4, 4, &(0..=255).map(&mut glyph).collect::<Vec<_>>());
    let size = (glyphs.len() as u32 + 10).to_le_bytes();
    block(
        b"CHAR",
        &[
            &size[..],
            &[0x63, 3],
            &dice.bytes(15),
            &[bits_per_pixel, 7 + bits_per_pixel, 0, 1],
            &glyphs,
        ]
        .concat(),
    )
}
