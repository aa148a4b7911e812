//! What must hold for any GML, and for any bytes.

use gmbc16::Loader;
use proptest::prelude::*;
use proptest::sample::Index;
use testkit::seeded;
use vm_core::source::{MemoryFiles, Source};
use vm_core::{Frontend, ListingRequest, Program};

use super::{compiled, generate, round_trip};
use crate::properties::{bytecode, changed, changes};
use crate::shorthand::{listing, program, repacked};
use crate::text::{EVERYTHING, file_of};

/// A program with some lines of its assembly dropped, doubled or turned into jumps.
fn tangled(game: &dyn Program, edits: Vec<(Index, u8)>) -> Box<dyn Program> {
    let mut lines: Vec<_> = listing(game).lines().map(String::from).collect();
    let first = lines.iter().position(|line| line.starts_with(':')).unwrap();
    for (at, how) in edits {
        let line = at.get_mut(&mut lines[first..]);
        let distance = i32::from(how / 8) - 12;
        *line = match how % 8 {
            _ if line.starts_with([':', '.']) => continue,
            0 => String::new(),
            1 => format!("{line}\n{line}"),
            2 => "popz.v".into(),
            3 => format!("popenv {distance:+}"),
            4 => format!("bf {distance:+}"),
            _ => format!("{line}\nb {distance:+}"),
        };
    }
    testkit::load_text(&Loader, "t.asm", &lines.join("\n")).unwrap()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn whatever_is_compiled_is_raised(gml in generate::script(), compiler in generate::compiler()) {
        let source = round_trip(&*compiled(compiler, &gml));
        let script = &source.scripts[0];
        prop_assert!(script.is_raised, "{}\n{}", gml, script.text);
    }

    #[test]
    fn tangled_code_comes_back(gml in generate::script(), edits in changes()) {
        let source = round_trip(&*tangled(&*compiled("", &gml), edits));
        prop_assert!(!source.scripts[0].text.contains("goto"));
    }

    /// Some damage is beyond any source text. But what assembly gives back, GML does too.
    #[test]
    fn a_damaged_file_comes_back_if_its_assembly_does(changes in changes()) {
        let file = changed(file_of(&*program(EVERYTHING)), changes);
        let files = MemoryFiles::single("data.win", file.clone());
        if let Ok(game) = Loader.load(&Source::folder(&files), None) {
            let rebuilt = repacked(game.unpack().unwrap());
            if rebuilt.is_ok_and(|rebuilt| file_of(&*rebuilt) == file) {
                round_trip(&*game);
            } else {
                game.decompile(&ListingRequest::default()).ok();
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn any_bytecode_comes_back(code in bytecode()) {
        round_trip(&*Loader.wrap(&code, None).unwrap());
    }
}
