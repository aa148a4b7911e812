//! Expected bytes here are worked out by hand from the formats. That ScummVM draws whole authored
//! games as we do is tested with the `lighthouse` sample.

use std::io::Write;

use png::{BitDepth, ColorType};
use proptest::prelude::*;

use super::*;
use crate::container::Blocks;

const BLUE: [u8; 3] = [0, 0, 0xAA];
const WHITE: [u8; 3] = [0xFF; 3];

fn header(width: u32, height: u32, kind: ColorType, depth: BitDepth) -> png::Info<'static> {
    let mut info = png::Info::with_size(width, height);
    info.color_type = kind;
    info.bit_depth = depth;
    info
}

/// A PNG whose rows are given as stored, so that they can be those of interlaced passes.
fn file(info: png::Info, rows: &[Vec<u8>]) -> Vec<u8> {
    let mut packer = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    for row in rows {
        packer.write_all(&[&[0], &row[..]].concat()).unwrap();
    }
    let mut bytes = Vec::new();
    let mut writer = png::Encoder::with_info(&mut bytes, info)
        .unwrap()
        .write_header()
        .unwrap();
    writer
        .write_chunk(png::chunk::IDAT, &packer.finish().unwrap())
        .unwrap();
    drop(writer);
    bytes
}

/// A picture in the default palette's hex digits, with `.` for transparent and `?` for a colour
/// that it lacks.
fn drawing<S: AsRef<str>>(rows: &[S]) -> Vec<u8> {
    let colours = Palette::default().encode(Version::V5);
    let pixel = |c: char| match c.to_digit(16) {
        Some(index) => [&colours[8 + 3 * index as usize..][..3], &[0xFF]].concat(),
        None => vec![1, 2, 0xA0, if c == '?' { 0xFF } else { 0 }],
    };
    let rows: Vec<Vec<u8>> = rows
        .iter()
        .map(|row| row.as_ref().chars().flat_map(pixel).collect())
        .collect();
    file(
        header(
            rows[0].len() as u32 / 4,
            rows.len() as u32,
            ColorType::Rgba,
            BitDepth::Eight,
        ),
        &rows,
    )
}

fn filled(digit: &str, width: usize, height: usize) -> Vec<u8> {
    drawing(&vec![digit.repeat(width); height])
}

/// Runs directives, separated by `;`, in room 1. A file is named by its place in `files`: `0.png`.
fn build(lines: &str, files: &[Vec<u8>]) -> Result<Art> {
    let mut author = Author::default();
    author.begin_room(1);
    for line in lines.split(';') {
        let mut words = line.split_whitespace();
        let name = words.next().unwrap();
        let args = words.map(|word| match word.parse() {
            Ok(number) => Arg::Number(number),
            Err(_) if word.ends_with(".png") => Arg::Text(word.into()),
            Err(_) => Arg::Word(word.into()),
        });
        let mut read = |path: &str| Ok(files[usize::from(path.as_bytes()[0] - b'0')].clone());
        match name {
            "object" => author.begin_object(100),
            _ => author.directive(name, &args.collect::<Vec<_>>(), &mut read)?,
        }
    }
    author.finish(Version::V5)
}

/// The body of a block of room 1.
fn body(art: &Art, path: &[&[u8; 4]]) -> Vec<u8> {
    let top = Blocks::of(&art.rooms[&1])
        .find(|block| block.tag() == path[0])
        .unwrap();
    path[1..]
        .iter()
        .fold(top, |block, tag| block.child(tag).unwrap())
        .body()
        .to_vec()
}

#[test]
fn every_kind_of_png_gives_the_same_pixels() {
    use {BitDepth::*, ColorType::*};
    let indices = |bytes: Vec<u8>| {
        Palette::default()
            .index(&Image::decode("a.png", &bytes).unwrap())
            .unwrap()
            .pixels
    };
    let with = |kind, depth, table: &[u8], alphas: &[u8]| {
        let mut info = header(2, 2, kind, depth);
        info.palette = (!table.is_empty()).then(|| table.to_vec().into());
        info.trns = (!alphas.is_empty()).then(|| alphas.to_vec().into());
        info
    };
    let twice = |row: &[u8]| vec![row.to_vec(); 2];
    let table = [WHITE, BLUE].concat();
    let wide = [0, 0, 0, 0, 0xAA, 0xAA, 255, 255, 255, 255, 255, 255];
    let mut interlaced = with(Rgb, Eight, &[], &[]);
    interlaced.interlaced = true;
    for opaque in [
        file(with(Rgb, Eight, &[], &[]), &twice(&[BLUE, WHITE].concat())),
        file(with(Rgb, Sixteen, &[], &[]), &twice(&wide)),
        file(with(Indexed, One, &table, &[]), &twice(&[0b1000_0000])),
        file(with(Indexed, Four, &table, &[]), &twice(&[0x10])),
        file(with(Indexed, Eight, &table, &[]), &twice(&[1, 0])),
        file(
            interlaced,
            &[BLUE.to_vec(), WHITE.to_vec(), [BLUE, WHITE].concat()],
        ),
    ] {
        assert_eq!(indices(opaque), [Some(1), Some(15), Some(1), Some(15)]);
    }
    for with_holes in [
        file(
            with(Rgba, Eight, &[], &[]),
            &twice(&[9, 9, 9, 127, 255, 255, 255, 128]),
        ),
        file(
            with(Rgb, Eight, &[], &[0, 9, 0, 9, 0, 9]),
            &twice(&[9, 9, 9, 255, 255, 255]),
        ),
        file(
            with(GrayscaleAlpha, Eight, &[], &[]),
            &twice(&[9, 0, 255, 255]),
        ),
        file(with(Grayscale, Two, &[], &[0, 1]), &twice(&[0b0111_0000])),
        file(
            with(Indexed, Two, &table, &[255, 0]),
            &twice(&[0b0100_0000]),
        ),
    ] {
        assert_eq!(indices(with_holes), [None, Some(15), None, Some(15)]);
    }
}

#[test]
fn an_indexed_file_tells_apart_two_entries_of_one_colour() {
    let mut info = header(2, 1, ColorType::Indexed, BitDepth::Eight);
    info.palette = Some([WHITE, BLUE, BLUE].concat().into());
    let image = Image::decode("a.png", &file(info, &[vec![2, 1]])).unwrap();
    assert_eq!(
        Palette::of(&image).unwrap().index(&image).unwrap().pixels,
        [Some(2), Some(1)]
    );
}

#[test]
fn a_palette_without_a_table_is_read_in_order() {
    let art = build("palette 0.png", &[drawing(&["ff1", "1f4"])]).unwrap();
    assert_eq!(
        body(&art, &[b"CLUT"])[..12],
        [WHITE, BLUE, [0xAA, 0, 0], [0; 3]].concat()
    );
}

#[test]
fn white_past_the_first_sixteen_entries_is_not_the_mark_for_unchanged() {
    let mut info = header(1, 1, ColorType::Indexed, BitDepth::Eight);
    info.palette = Some(WHITE.repeat(17).into());
    let art = build("palette 0.png", &[file(info, &[vec![0]])]).unwrap();
    assert_eq!(
        body(&art, &[b"CLUT"])[45..51],
        [255, 255, 255, 255, 255, 251]
    );
}

#[test]
fn strips_hold_steps_along_the_palette_and_planes_hold_runs() {
    let image = drawing(&[vec!["55456999"], vec!["99999999"; 7]].concat());
    let mask = drawing(&[vec!["0.......", "......00"], vec!["........"; 6]].concat());
    let files = [filled("0", 320, 8), image, mask];
    let art = build(
        "picture 0.png; zplane 0.png; object; image 1.png; zplane 2.png",
        &files,
    )
    .unwrap();
    // In the order read: 0 (same), 110 (down), 111 (turn, up), 110 (up), 10 10010000 (colour 9).
    let strip = [12, 0, 0, 0, 28, 5, 0b1111_0110, 0b1001_0101, 0, 0];
    assert_eq!(body(&art, &[b"OBIM", b"IM01", b"SMAP"])[..10], strip);
    assert_eq!(
        body(&art, &[b"OBIM", b"IM01", b"ZP01"]),
        [10, 0, 2, 0x80, 0x03, 0x86, 0]
    );
}

#[test]
fn routes_go_through_neighbours_and_leave_out_islands() {
    // 1 and 2 lie side by side, 3 is under 2 and meets 1 only at a corner, and 4 is alone.
    let boxes = "box 0 0 9 0 9 9 0 9; box 9 0 20 0 20 9 9 9; \
                 box 9 9 20 9 20 20 9 20; box 50 0 60 0 60 9 50 9";
    let rows: [&[u8]; 5] = [
        &[0, 0, 0, 255],
        &[1, 1, 1, 2, 3, 2, 255],
        &[1, 1, 1, 2, 2, 2, 3, 3, 3, 255],
        &[1, 2, 2, 3, 3, 3, 255],
        &[4, 4, 4, 255],
    ];
    assert_eq!(body(&build(boxes, &[]).unwrap(), &[b"BOXM"]), rows.concat());
}

#[test]
fn boxes_take_the_latest_scale_and_cycles_their_rate() {
    let square = "box 0 0 9 0 9 9 0 9";
    let lines = format!(
        "scale 99; {square}; scale 1 2 3 4; scale 5 6 7 8; {square}; cycle 16 20 8 backward"
    );
    let art = build(&lines, &[]).unwrap();
    let boxes = body(&art, &[b"BOXD"]);
    assert_eq!(
        (&boxes[40..42], &boxes[60..62]),
        (&[99, 0][..], &[1, 0x80][..])
    );
    assert_eq!(body(&art, &[b"SCAL"])[8..16], [5, 0, 6, 0, 7, 0, 8, 0]);
    assert_eq!(
        body(&art, &[b"CYCL"]),
        [1, 0, 0, 0x08, 0, 0, 2, 16, 20, 0, 0]
    );
}

#[test]
fn an_object_has_its_place_in_strips_and_its_row_of_the_index() {
    let art = build(
        "object; area 16 8 24 32; stand 300 5 south; state 2; owner 3; class 1 32",
        &[],
    )
    .unwrap();
    let entry = ObjectEntry {
        owner: 3,
        state: 2,
        classes: 0x8000_0001,
    };
    let object = &art.objects[&100];
    assert_eq!(object.header, [100, 0, 2, 1, 3, 4, 0, 0, 44, 1, 5, 0, 2]);
    assert_eq!(object.entry, entry);
}

#[test]
fn a_glyph_is_trimmed_and_packed() {
    let art = build(
        "font 1 0.png 3 3 5 -1",
        &[drawing(&["......", "....f4", "....4."])],
    )
    .unwrap();
    let font = &art.resources[&(Kind::Charset, 1)];
    assert_eq!(
        (font[7], font[21], font[22]),
        (4, 2, 3),
        "its own colour, its depth and its height"
    );
    assert!(font.ends_with(&[5, 0, 0, 0, 2, 2, 0xFF, 1, 0b01_10_10_00]));
}

#[test]
fn a_pose_is_trimmed_and_stored_in_columns() {
    let art = build(
        "costume 1 0.png 3 3 2 3; animation 1 0 once 0",
        &[drawing(&["...", ".44", ".9."])],
    )
    .unwrap();
    let costume = &art.resources[&(Kind::Costume, 1)];
    assert_eq!(costume[..5], [7, 0x58, 0, 4, 9]);
    assert!(
        costume.ends_with(&[words(&[2, 2, -1, -2, 0, 0]), vec![0x11, 0x21, 0x11, 0x01]].concat())
    );
}

#[test]
fn errors_name_the_file_the_place_and_the_cause() {
    let files = [
        filled("1", 320, 8),
        drawing(&["1".repeat(320), "111?".repeat(80)]),
        filled("1", 323, 8),
        filled("1", 8, 8),
        drawing(&["11.1".repeat(80)]),
        b"GIF89a and so on".to_vec(),
        file(header(9000, 9000, ColorType::Rgb, BitDepth::Eight), &[]),
    ];
    for (lines, expected) in [
        (
            "picture 1.png",
            "1.png, at pixel (3, 1): the colour #0102a0 is not in the default palette",
        ),
        ("picture 1.png", "the nearest is #0000aa, number 1"),
        (
            "picture 2.png",
            "2.png is 323 pixels wide, which is not a multiple of 8: the strip from x = 320",
        ),
        (
            "picture 3.png",
            "3.png is 8 pixels wide; a room needs at least 320",
        ),
        (
            "picture 4.png",
            "4.png, at pixel (2, 0): a room's picture cannot be transparent",
        ),
        ("picture 5.png", "5.png cannot be read as a PNG file"),
        (
            "picture 6.png",
            "6.png is 9000×9000 pixels; the limit is 2040",
        ),
        (
            "picture 0.png; zplane 3.png",
            "3.png is 8×8 pixels, but the picture that it masks is 320×8",
        ),
        ("picture 0.png; behind 1", "(0 to 0), and found 1"),
        ("zplane 0.png", "goes after the `.picture`"),
        ("object; image 4.png", "4.png is 1 pixels high"),
        (
            "object; area 0 0 16 8; image 3.png",
            "3.png is 8×8 pixels, but the object's area is 16×8",
        ),
        (
            "object; area 0 4 8 8",
            "the top edge of an object must be a multiple of 8, and 4 is not",
        ),
        (
            "object; stand 1 2 up",
            "one of west, east, south, north, and found `up`",
        ),
        ("object; state 1 2", "the end of the line, and found 2"),
        ("area 0 0 8 8", "put it after `.object`"),
        ("box 0 0 0 9 9 9 9 0", "clockwise"),
        (
            "box 0 0 9 0 5 9 0 9; box 9 0 20 0 20 9 5 9",
            "meets box 1 along a slanted edge",
        ),
        ("scale 9 50 99 50", "different values of y"),
        (
            "font 1 3.png 8 8 3 0",
            "3.png needs a transparent background",
        ),
        (
            "costume 1 3.png 3 8 0 0",
            "does not divide into cells of 3×8",
        ),
        ("costume 1 3.png 4 4 0 0", "3.png has 2 rows of cells"),
        (
            "costume 1 3.png 4 8 0 0; animation 1 0 loop 2",
            "a column of the sheet (0 to 1), and found 2",
        ),
        (
            "costume 1 3.png 4 8 0 0; costume 1 3.png 4 8 0 0",
            "already a costume 1",
        ),
    ] {
        let error = build(lines, &files).err().unwrap_or_default();
        assert!(error.contains(expected), "{lines}: {error}");
    }
}

#[test]
fn one_bad_picture_is_one_error() {
    let mut author = Author::default();
    author.begin_room(1);
    let mut run = |name, arg| {
        author
            .directive(name, &[arg], &mut |_| Ok(filled("1", 323, 8)))
            .is_ok()
    };
    assert!(!run("picture", Arg::Text("room.png".into())));
    assert!(run("zplane", Arg::Text("front.png".into())) && run("behind", Arg::Number(1)));
    assert!(
        !run("scale", Arg::Number(0)),
        "an error of its own still counts"
    );
}

proptest! {
    #![proptest_config(testkit::seeded(400))]

    #[test]
    fn no_directive_panics(
        lines in prop::collection::vec((prop::sample::select(DIRECTIVES), "( ([0-2]\\.png|[0-9]|8|-?[0-9]{1,4}|loop|hide)){0,9}"), 1..4),
        damage in any::<(prop::sample::Index, u8)>(),
    ) {
        let mut damaged = drawing(&["12.f"; 8]);
        let at = damage.0.index(damaged.len());
        damaged[at] = damage.1;
        let files = [filled("1", 320, 8), drawing(&["12.f3..4"; 8]), damaged];
        for (name, args) in lines {
            let outcome = build(&format!("costume 9 1.png 4 8 0 0; object; {name}{args}"), &files);
            prop_assert!(outcome.map_or_else(|error| !error.is_empty(), |art| art.rooms.len() == 1));
        }
    }
}
