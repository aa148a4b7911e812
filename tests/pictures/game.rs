//! Puts art and a scene together as a game's files.

use scumm_engine::container::{self, Bundle, Index, Kind, Version, block};
use vm_core::source::{Error, MemoryFiles, Source};
use vm_core::{File, Input, InputPlan, Program};

use crate::art;
use crate::dice::Dice;
use crate::scenes::{Scene, Stage};
use crate::script::Script;

pub const FRAMES: u32 = 120;
pub const ROOM_WIDTHS: [i32; 2] = [480, 320];

/// ScummVM chooses its engine by the files' name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Release {
    Monkey2,
    Tentacle,
    Samnmax,
}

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
                bytes[dice.roll(8..=reach as i32 - 1) as usize] =
                    dice.pick(&[0, 1, 0x7F, 0x80, 0xFF]);
            }
        })
    }

    fn made(scene: &Scene, release: Release, seed: u32, mut spoil: impl FnMut(&mut [u8])) -> Self {
        let v6 = release != Release::Monkey2;
        let mut dice =
            Dice::new(seed + 1000 * release as u32 + 10_000 * u32::from(scene.name.as_bytes()[0]));
        let room = |(room, width): (u8, i32)| Bundle {
            room,
            blocks: vec![(
                None,
                art::room(&mut dice, v6, room.into(), width, scene.cycling),
            )],
        };
        let mut bundles: Vec<_> = (1..).zip(ROOM_WIDTHS).map(room).collect();
        for (number, format) in (1..).zip([0x58, 0x59, 0x60, 0x61]) {
            bundles[0].blocks.push((
                Some((Kind::Costume, number)),
                art::costume(&mut dice, v6, format),
            ));
        }
        for (number, bits_per_pixel) in (1..).zip([1, 2, 4]) {
            bundles[0].blocks.push((
                Some((Kind::Charset, number)),
                art::font(&mut dice, bits_per_pixel),
            ));
        }
        bundles
            .iter_mut()
            .flat_map(|bundle| &mut bundle.blocks)
            .for_each(|(_, bytes)| spoil(bytes));

        let mut stage = Stage {
            dice,
            script: Script::new(v6),
            room: 1,
            input: Vec::new(),
        };
        let mut plan = InputPlan::default();
        stage.open();
        for frame in 1..=FRAMES {
            stage.script.op("80", "6c", &[]);
            (scene.frame)(&mut stage);
            stage
                .input
                .drain(..)
                .chain([Input::Shot])
                .for_each(|input| plan.push(frame, input));
        }
        stage.script.op("80 a0", "6c 66", &[]);
        bundles[0]
            .blocks
            .push((Some((Kind::Script, 1)), block(b"SCRP", &stage.script.bytes)));

        let (index, data) = container::write(
            Index::empty(if v6 { Version::V6 } else { Version::V5 }),
            &bundles,
        );
        let file = |(extension, bytes)| File {
            name: format!("{release:?}.{extension}").to_lowercase(),
            bytes,
        };
        Self {
            files: [("000", index), ("001", data)].map(file).into(),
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
