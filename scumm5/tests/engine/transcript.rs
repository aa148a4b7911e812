//! What the transcript makes of characters that only a game's font explains.

use scumm_engine::container::block;
use vm_core::source::{MemoryFiles, Source};
use vm_core::{Frontend, Options};

/// A font with three glyphs of 8 by 1 pixels: 0x10 and 0xFA are blank, and 0x82 has ink.
fn font() -> Vec<u8> {
    let mut offsets = [0u32; 256];
    let mut glyphs = vec![];
    for (character, pixels) in [(0x10, 0), (0xFA, 0), (0x82, 0xFF)] {
        offsets[character] = 4 + 4 * 256 + glyphs.len() as u32;
        glyphs.extend([8, 1, 0, 0, pixels]);
    }
    let size_and_colours = [0; 21];
    let depth_height_and_count = [1, 1, 0, 1];
    let offsets = offsets.map(u32::to_le_bytes).concat();
    block(
        b"CHAR",
        &[
            &size_and_colours[..],
            &depth_height_and_count,
            &offsets,
            &glyphs,
        ]
        .concat(),
    )
}

#[test]
fn a_character_that_the_font_leaves_blank_is_a_space() {
    let source = r#".machine scumm5
        .resource charset, 1, "font"
        .script 1
            charset.set 1
            print 255, "one\x10two\xfacaf\x82"
            print 254, "three\x10four\x11"
            stop"#;
    let mut files = MemoryFiles::single("game.asm", source);
    files.insert("font", font());
    let game = scumm5::Loader
        .load(&Source::file(&files, "game.asm"), None)
        .unwrap();
    let mut session = testkit::run(&*game, &Options::default(), 0);
    assert_eq!(
        testkit::output(&mut *session),
        ["one two café", "three four"]
    );
}
