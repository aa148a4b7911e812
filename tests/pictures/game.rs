//! Puts art and a scene together as a game's files.

use scumm_engine::container::{self, Bundle, HEADER, Index, Kind, Version, block};
use vm_core::source::{Error, MemoryFiles, Source};
use vm_core::{File, Input, InputPlan, Program};

use crate::art;
use crate::dice::Dice;
use crate::scenes::{Scene, Stage};
use crate::script::Script;

/// How long each game lasts.
pub const FRAMES: u32 = 120;
/// The widths of rooms 1 and 2. The first one scrolls.
pub const ROOM_WIDTHS: [i32; 2] = [480, 320];
/// The formats of costumes 1 to 4: with 16 or 32 colours, and with short or long cel headers.
const COSTUME_FORMATS: [u8; 4] = [0x58, 0x59, 0x60, 0x61];
/// The bits in a pixel of fonts 1 to 3.
const FONT_DEPTHS: [u8; 3] = [1, 2, 4];

/// The game whose name the files take. ScummVM chooses its engine by that name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Release {
    Monkey2,
    Tentacle,
    Samnmax,
}

/// A made-up game, and its input, which takes a picture after every frame.
pub struct Game {
    pub files: Vec<File>,
    pub plan: InputPlan,
}

impl Game {
    pub fn new(scene: &Scene, release: Release, seed: u32) -> Self {
        Self::made(scene, release, seed, |_| {})
    }

    /// The same, with some bytes of each room, costume and font changed.
    pub fn damaged(scene: &Scene, release: Release, seed: u32) -> Self {
        let mut dice = Dice::new(seed);
        Self::made(scene, release, seed, |bytes| {
            for _ in 0..20 {
                let reach = dice.pick(&[200, 2000, bytes.len()]).min(bytes.len());
                let value = dice.pick(&[0, 1, 0x7F, 0x80, 0xFF]);
                let offset = dice.roll(HEADER as i32..=reach as i32 - 1);
                bytes[offset as usize] = value;
            }
        })
    }

    /// `spoil` may change each block of art before it goes into the files.
    fn made(scene: &Scene, release: Release, seed: u32, mut spoil: impl FnMut(&mut [u8])) -> Self {
        let v6 = release != Release::Monkey2;
        let initial = u32::from(scene.name.as_bytes()[0]);
        let mut dice = Dice::new(seed + 1000 * release as u32 + 10_000 * initial);

        let mut bundles = art_bundles(&mut dice, v6, scene.cycling);
        for bundle in &mut bundles {
            for (_, bytes) in &mut bundle.blocks {
                spoil(bytes);
            }
        }

        let (script, plan) = perform(scene, dice, v6);
        let boot_script = (Some((Kind::Script, 1)), block(b"SCRP", &script.bytes));
        bundles[0].blocks.push(boot_script);

        let version = if v6 { Version::V6 } else { Version::V5 };
        let (index, data) = container::write(Index::empty(version), &bundles);
        let file = |extension: &str, bytes| File {
            name: format!("{release:?}.{extension}").to_lowercase(),
            bytes,
        };
        Self {
            files: vec![file("000", index), file("001", data)],
            plan,
        }
    }

    pub fn try_load(&self) -> Result<Box<dyn Program>, Error> {
        let files: MemoryFiles = self.files.iter().cloned().collect();
        vmzoo::open(&Source::folder(&files), &vmzoo::Choice::default())
    }

    pub fn load(&self) -> Box<dyn Program> {
        self.try_load().unwrap_or_else(|error| panic!("{error}"))
    }
}

/// A bundle for each room. The first also holds the costumes and the fonts.
fn art_bundles(dice: &mut Dice, v6: bool, cycling: bool) -> Vec<Bundle> {
    let mut bundles = Vec::new();
    for (room, width) in (1..).zip(ROOM_WIDTHS) {
        let blocks = vec![(None, art::room(dice, v6, i32::from(room), width, cycling))];
        bundles.push(Bundle { room, blocks });
    }

    let blocks = &mut bundles[0].blocks;
    for (number, format) in (1..).zip(COSTUME_FORMATS) {
        let costume = art::costume(dice, v6, format);
        blocks.push((Some((Kind::Costume, number)), costume));
    }
    for (number, bits_per_pixel) in (1..).zip(FONT_DEPTHS) {
        let font = art::font(dice, bits_per_pixel);
        blocks.push((Some((Kind::Charset, number)), font));
    }
    bundles
}

/// The one script that plays a scene through all its frames, and the input that goes with it.
fn perform(scene: &Scene, dice: Dice, v6: bool) -> (Script, InputPlan) {
    let mut stage = Stage {
        dice,
        script: Script::new(v6),
        room: 1,
        input: Vec::new(),
    };
    stage.open();

    let mut plan = InputPlan::default();
    for frame in 1..=FRAMES {
        stage.script.break_here();
        (scene.frame)(&mut stage);
        for input in stage.input.drain(..) {
            plan.push(frame, input);
        }
        plan.push(frame, Input::Shot);
    }
    stage.script.break_here().stop();
    (stage.script, plan)
}
