//! What `lighthouse` leaves unused: v6, all 256 colours, an object's z-plane, a costume with its
//! own west, and fonts of one colour and of many. The screen must be the source's pixels.

use testkit::scummvm::Recording;
use vmzoo::Choice;
use vmzoo::vm_core::source::{MemoryFiles, Source};
use vmzoo::vm_core::{Options, Program};

const ART: &str = r#"
.palette "palette.png"
.font 1, "plain.png", 4, 4, 2, 0
.font 2, "gaudy.png", 4, 4, 2, 0
.costume 1, "sheet.png", 16, 16, 8, 16
.animation 1, 0, once, 0
.room 1
.picture "room.png"
.zplane "nothing.png"
.behind 1
.box 0,0, 319,0, 319,199, 0,199
.object 100, "thing"
.area 96, 80, 16, 16
.image "thing.png"
.zplane "right-half.png"
.state 1
"#;

const V5: &str = r#"
    room.screen 0, 200
    loadRoom 1
    actorOps 1, init, costume(1)
    putActorInRoom 1, 1
    putActor 1, 100, 100
    animateActor 1, 248
    delay 2
    charset.set 1
    print 254, at(8, 8), color(5), "!"
    load.charset 2
    charset.set 2
    print 254, at(16, 8), color(5), "!"
    delay 100
    stop"#;

const V6: &str = r#"
    push 0, 200
    room.screen
    push 1
    loadRoom
    push 1
    actor.select
    actor.init
    push 1
    actor.costume
    push 1, 100, 100, 1
    putActorAtXY
    push 1, 248
    animateActor
    push 2
    delay
    push 1
    cursor.charset
    printText.begin
    push 5, 8, 8
    printText.at
    printText.color
    printText.text "!"
    push 2, 2
    resource.loadCharset
    cursor.charset
    printText.begin
    push 5, 16, 8
    printText.at
    printText.color
    printText.text "!"
    push 100
    delay
    stop"#;

/// In a font, this entry is saved as white, and the scripts print in it.
const INK: u8 = 5;

/// The palette, in which every entry differs.
fn colour(entry: u8) -> [u8; 3] {
    [entry, entry.wrapping_mul(7), !entry]
}

// Each picture is a function from a place to a palette entry, or to `None` where it is transparent.

fn room(x: u32, y: u32) -> Option<u8> {
    Some((x / 3 + y * y / 7) as u8)
}

fn thing(x: u32, y: u32) -> Option<u8> {
    (x >= 8 || !(x + y).is_multiple_of(3)).then_some((255 - x * y / 9) as u8)
}

fn sheet(x: u32, y: u32) -> Option<u8> {
    (x != y % 16).then_some((20 + x / 6 + y / 16 * 3) as u8)
}

fn plain(x: u32, y: u32) -> Option<u8> {
    (x >= 4 + y).then_some(INK)
}

fn gaudy(x: u32, y: u32) -> Option<u8> {
    (x >= 4 + y).then_some((x + y) as u8)
}

/// A picture as an RGBA file.
fn png(width: u32, height: u32, is_font: bool, pixel: impl Fn(u32, u32) -> Option<u8>) -> Vec<u8> {
    let rgba = |at| match pixel(at % width, at / width) {
        Some(INK) if is_font => vec![255; 4],
        Some(entry) => [&colour(entry)[..], &[255]].concat(),
        None => vec![0; 4],
    };
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgba);
    let samples: Vec<u8> = (0..width * height).flat_map(rgba).collect();
    encoder
        .write_header()
        .unwrap()
        .write_image_data(&samples)
        .unwrap();
    file
}

/// The same game for v5 and for v6.
fn games() -> [Box<dyn Program>; 2] {
    [("scumm5", V5), ("scumm6", V6)].map(|(machine, code)| {
        let mut files = MemoryFiles::single(
            "game.asm",
            format!(".machine {machine}{ART}.script 1{code}"),
        );
        files.insert(
            "palette.png",
            png(16, 16, false, |x, y| Some((y * 16 + x) as u8)),
        );
        files.insert("room.png", png(320, 200, false, room));
        files.insert("nothing.png", png(320, 200, false, |_, _| None));
        files.insert("thing.png", png(16, 16, false, thing));
        files.insert(
            "right-half.png",
            png(16, 16, false, |x, _| (x >= 8).then_some(0)),
        );
        files.insert("sheet.png", png(16, 64, false, sheet));
        files.insert("plain.png", png(8, 4, true, plain));
        files.insert("gaudy.png", png(8, 4, true, gaudy));
        vmzoo::open(&Source::folder(&files), &Choice::default())
            .unwrap_or_else(|error| panic!("{error}"))
    })
}

/// The layers, from the top down.
fn expected(x: u32, y: u32) -> u8 {
    let within = |left, top, side| {
        ((left..left + side).contains(&x) && (top..top + side).contains(&y))
            .then(|| (x - left, y - top))
    };
    let is_masked = within(96, 80, 16).is_some_and(|(x, _)| x >= 8);
    let layers = [
        within(8, 8, 4).and_then(|(x, y)| plain(4 + x, y)),
        within(16, 8, 4).and_then(|(x, y)| gaudy(4 + x, y)),
        within(92, 84, 16)
            .filter(|_| !is_masked)
            .and_then(|(x, y)| sheet(x, 48 + y)),
        within(96, 80, 16).and_then(|(x, y)| thing(x, y)),
        room(x, y),
    ];
    layers.into_iter().flatten().next().unwrap()
}

#[test]
fn the_screen_shows_the_pixels_of_the_source() {
    for game in games() {
        let session = testkit::run(&*game, &Options::default(), 10);
        let machine = game.machine();
        let picture = session.view().screen(false).unwrap();

        for (at, found) in (0..).zip(picture.colours()) {
            let x = at % 320;
            let y = at / 320;
            assert_eq!(found, colour(expected(x, y)), "{machine}, at ({x}, {y})");
        }
    }
}

#[test]
#[ignore = "needs ScummVM"]
fn scummvm_shows_them_too() {
    for game in games() {
        let files = game.container().into_files();
        let recording = Recording::make(&files, &Options::default(), &testkit::plan("10 shot"), 12);
        assert_eq!(recording.error(), None);
        assert_eq!(recording.assert_pictures(&*game), 1);
    }
}
