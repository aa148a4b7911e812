//! A modder's path: unpack, extract, paint, add a line, and build.

use std::fs;
use std::path::Path;

use tempfile::TempDir;
use testkit::scummvm::Recording;
use vmzoo::vm_core::source::Error;
use vmzoo::vm_core::{Options, Program};
use vmzoo::{Choice, Folder};

use super::editor::{self, Canvas, Rgb, Saving};
use super::{BACKGROUND, HEIGHT, SIGN, WIDTH, entry_at, inn, palette, pictures_of, post, sign};
use crate::vmzoo;

const MACHINES: [&str; 2] = ["scumm5", "scumm6"];
const PICTURE: &str = ".picture \"new.png\"";
/// Enough for the room to appear, and for its colours to go round.
const FRAMES: u32 = 12;

/// The inn, unpacked in `source` and with its pictures in `art`.
struct Workshop {
    folder: TempDir,
    listing: String,
}

fn open(path: &Path) -> Result<Box<dyn Program>, Error> {
    vmzoo::open(&Folder::at(path).source(), &Choice::default())
}

impl Workshop {
    fn new(machine: &str) -> Self {
        let folder = inn(machine);
        vmzoo(folder.path(), "disasm made -o source").ok();
        vmzoo(folder.path(), "extract made -o art").ok();
        let listing = fs::read_to_string(folder.path().join("source/room-001.asm")).unwrap();
        Self { folder, listing }
    }

    fn original(&self) -> Box<dyn Program> {
        open(&self.folder.path().join("made")).unwrap()
    }

    fn art(&self, name: &str) -> Canvas {
        Canvas::open(&self.folder.path().join(name))
    }

    fn save(&self, canvas: &Canvas, saving: Saving) {
        canvas.save(&self.folder.path().join("source/new.png"), saving);
    }

    /// The game with one more line, under the first that starts with some text.
    fn build(&self, under: &str, line: &str) -> Result<Box<dyn Program>, Error> {
        let mut lines: Vec<&str> = self.listing.lines().collect();
        let above = lines.iter().position(|other| other.starts_with(under));
        lines.insert(above.unwrap() + 1, line);

        let source = self.folder.path().join("source");
        fs::write(source.join("room-001.asm"), lines.join("\n")).unwrap();
        open(&source)
    }

    #[track_caller]
    fn refuses(&self, under: &str, line: &str, words: &str) {
        let error = self.build(under, line).err().unwrap().to_string();
        assert!(error.contains(words), "{error}");
    }
}

fn screen_after(program: &dyn Program, frame: u32) -> Canvas {
    let session = testkit::run(program, &Options::default(), frame);
    let colors: Vec<Rgb> = session.view().screen(false).unwrap().colours().collect();
    Canvas::new(WIDTH, HEIGHT, |x, y| Some(colors[y * WIDTH + x]))
}

fn is_in_patch(x: usize, y: usize) -> bool {
    (13..90).contains(&x) && (20..70).contains(&y)
}

/// The room with a patch of one colour on it.
fn patched(room: &Canvas, color: Rgb) -> Canvas {
    let pixel = |x, y| {
        if is_in_patch(x, y) {
            Some(color)
        } else {
            room.at(x, y)
        }
    };
    Canvas::new(WIDTH, HEIGHT, pixel)
}

#[test]
fn unchanged_art_gives_the_same_game_however_it_was_saved() {
    let reversed: Vec<Rgb> = palette().into_iter().rev().collect();
    for machine in MACHINES {
        let shop = Workshop::new(machine);
        let original = shop.original().container();

        let table = palette();
        for saving in [
            Saving::Rgb,
            Saving::Rgba,
            Saving::Indexed(&table),
            Saving::Indexed(&reversed),
        ] {
            shop.save(&shop.art(BACKGROUND), saving);
            let rebuilt = shop.build(".room", PICTURE).unwrap();
            assert!(rebuilt.container() == original, "{machine}, {saving:?}");
        }

        shop.save(&shop.art(SIGN), Saving::Rgba);
        let rebuilt = shop.build(".object", ".image \"new.png\"").unwrap();
        assert!(rebuilt.container() == original);
    }
}

#[test]
fn new_paint_stays_still_while_the_rest_cycles_as_it_did() {
    for machine in MACHINES {
        let shop = Workshop::new(machine);
        // This colour is in the cycle too.
        let paint = palette()[5];
        shop.save(&patched(&shop.art(BACKGROUND), paint), Saving::Rgb);
        let (original, painted) = (shop.original(), shop.build(".room", PICTURE).unwrap());

        let mut screens = Vec::new();
        for frame in FRAMES - 3..=FRAMES {
            let (before, after) = (
                screen_after(&*original, frame),
                screen_after(&*painted, frame),
            );
            // A pixel that already had the paint's colour is not known to have been painted.
            let expected = Canvas::new(WIDTH, HEIGHT, |x, y| {
                let is_new = is_in_patch(x, y) && entry_at(x, y) != 21;
                if is_new { Some(paint) } else { before.at(x, y) }
            });
            assert!(after == expected, "{machine}, frame {frame}");
            screens.push(after);
        }
        assert!(screens.iter().any(|screen| *screen != screens[0]));

        let (before, after) = (pictures_of(&*original), pictures_of(&*painted));
        for name in ["rooms/001/zplane-1.png", &SIGN["art/".len()..]] {
            assert!(before[name] == after[name], "{name}");
        }
    }
}

#[test]
fn an_indexed_file_can_paint_with_a_cycling_twin() {
    let shop = Workshop::new("scumm5");
    let entry = |at: usize| match (at % WIDTH, at / WIDTH) {
        (x, y) if is_in_patch(x, y) => 21,
        (x, y) => entry_at(x, y) as u8,
    };
    let entries: Vec<u8> = (0..WIDTH * HEIGHT).map(entry).collect();
    let path = shop.folder.path().join("source/new.png");
    editor::write(&path, WIDTH, Saving::Indexed(&palette()), &entries);
    let painted = shop.build(".room", PICTURE).unwrap();

    // The pixel at (105, 0) has always had entry 21, and the one at (13, 21) had 9.
    for frame in FRAMES - 3..=FRAMES {
        let screen = screen_after(&*painted, frame);
        let patch = screen.crop(13, 20, 77, 50);
        assert!(patch.pixels.iter().all(|&pixel| pixel == screen.at(105, 0)));
    }
}

#[test]
fn a_colour_or_a_size_that_does_not_fit_gets_advice_that_works() {
    let shop = Workshop::new("scumm6");
    let [red, green, blue] = palette()[29];
    shop.save(
        &patched(&shop.art(BACKGROUND), [red + 1, green, blue]),
        Saving::Rgb,
    );
    shop.refuses(
        ".room",
        PICTURE,
        "new.png, at pixel (13, 20): the colour #e97c40 is not",
    );
    shop.refuses(".room", PICTURE, "number 29. Paint with");
    shop.refuses(".room", PICTURE, "`, nearest`");

    let painted = shop.build(".room", &format!("{PICTURE}, nearest")).unwrap();
    assert_eq!(
        screen_after(&*painted, FRAMES).at(13, 20),
        Some(palette()[29])
    );

    shop.save(&shop.art(BACKGROUND).crop(0, 0, WIDTH, 100), Saving::Rgb);
    shop.refuses(".room", PICTURE, "it replaces is 320×144; crop or scale it");
    shop.save(&sign(), Saving::Rgba);
    shop.refuses(
        ".object",
        ".image \"new.png\", 2",
        "object 100 has no image for state 2",
    );
    shop.refuses(".room", ".zplane \"new.png\", 2", "but the room has 1");
    shop.refuses(".room", ".cycle 1, 2, 3", "this room is copied from a game");
}

#[test]
fn a_z_plane_and_an_objects_image_are_replaced_alone() {
    let shop = Workshop::new("scumm6");
    let before = pictures_of(&*shop.original());
    let moved = Canvas::new(WIDTH, HEIGHT, |x, y| post(x + 33, y));
    let flipped = Canvas::new(24, 16, |x, y| sign().at(x, 15 - y));

    for (under, line, name, new) in [
        (
            ".room",
            ".zplane \"new.png\"",
            "rooms/001/zplane-1.png",
            moved,
        ),
        (
            ".object",
            ".image \"new.png\"",
            &SIGN["art/".len()..],
            flipped,
        ),
    ] {
        shop.save(&new, Saving::Rgba);
        let mut after = pictures_of(&*shop.build(under, line).unwrap());
        assert!(Canvas::decode(&after[name]) == new, "{name}");

        after.insert(name.into(), before[name].clone());
        assert!(after == before);
    }
}

#[test]
fn a_pixel_that_is_off_the_palette_is_the_only_error() {
    let folder = inn("scumm5");
    let made = folder.path().join("made");
    Canvas::new(24, 16, |_, _| Some([1, 2, 3])).save(&made.join("sign.png"), Saving::Rgb);

    let second_room = ".room 2\n.picture \"room.png\"\n.zplane \"post.png\"\n.behind 1\n";
    let source = fs::read_to_string(made.join("game.asm")).unwrap();
    fs::write(made.join("game.asm"), source + second_room).unwrap();

    let error = open(&made).err().unwrap().to_string();
    assert!(
        error.contains("#010203") && !error.contains(".behind"),
        "{error}"
    );
}

#[test]
#[ignore = "needs ScummVM"]
fn scummvm_shows_the_new_paint() {
    for machine in MACHINES {
        let shop = Workshop::new(machine);
        let paint = palette()[29];
        shop.save(&patched(&shop.art(BACKGROUND), paint), Saving::Rgb);
        let painted = shop.build(".room", PICTURE).unwrap();

        let plan = testkit::plan(&format!("{} shot\n{FRAMES} shot", FRAMES - 2));
        let files = painted.container().into_files();
        let recording = Recording::make(&files, &Options::default(), &plan, FRAMES);
        assert_eq!(recording.picture(FRAMES).unwrap()[20 * WIDTH + 13], paint);
        assert_eq!(recording.assert_pictures(&*painted), 2);
    }
}
