//! The text form and the container.

use gmbc16::Loader;
use testkit::{assert_round_trips, load_text, output, unhex};
use vm_core::source::{MemoryFiles, Source};
use vm_core::{Confidence, File, Frontend, Program};

use crate::shorthand::{after, listing, program, repacked};

/// A program's `data.win`.
pub fn file_of(program: &dyn Program) -> Vec<u8> {
    program.container().into_files().remove(0).bytes
}

fn word(file: &[u8], offset: usize) -> usize {
    u32::from_le_bytes(*file[offset..].first_chunk().unwrap()) as usize
}

fn chunk_offset(file: &[u8], tag: &[u8]) -> usize {
    file.windows(4).position(|bytes| bytes == tag).unwrap()
}

/// The record of the first texture. Its pointer follows the chunk's tag, length and count.
fn first_texture(file: &[u8]) -> usize {
    word(file, chunk_offset(file, b"TXTR") + 12)
}

/// Replaces the first `old` in a text file.
fn edit(file: &mut File, old: &str, new: &str) {
    let text = String::from_utf8_lossy(&file.bytes);
    assert!(text.contains(old));
    file.bytes = text.replacen(old, new, 1).into();
}

/// One of every directive.
pub const EVERYTHING: &str = r##"
    .game "all of it" studio2 fps=60 window=320,200 | .builtin phy_mass
    .sprite s 9 2 origin=1,1 box=1,0,7,1 frames=2 per_step=0.5
    .mask "#.......#" | .mask ".#######."
    .sound beep | .background sky 64 32 | .font f 12 | .glyph 65 7 9 86 -1
    .path p smooth closed precision=3 | .point 0 0 | .point 9 0.5 50 | .point 9 9
    .timeline t | .moment 3
    > ? 'moment'
    .extension "lib.gml" gml init=start | .function alias start
    .script start
    > global.started = 'yes'
    .script nothing code=-1
    .object a sprite=s mask=s depth=-3 solid persistent
    .event collision b | exit.i | .event create
    > alias() | nothing() | local.t[2] = phy_mass | path_start(@p, 1, 1, 0)
    > timeline_index = @t | timeline_running = 1
    .object b parent=a invisible | .event user 2 | .event draw 76
    .room r 99 99 caption="Hi" views persistent | .creation
    .view 1 0 0 9 9 follow=a | .layer l 5
    .instance b 1 2 scale=2,-1 angle=30 colour=0x80ffffff layer=l | .precreation | .creation
    > ? global.started
    .instance a 3 3 | .init"##;

#[test]
fn instructions_have_the_bytes_that_published_games_have() {
    for (text, bytes) in [
        ("pushi.e 37", "25 00 0f 84"),
        ("conv.i.v", "00 00 52 07"),
        ("dup.i 0", "00 00 02 86"),
        ("ret.v", "00 00 05 9c"),
        ("exit.i", "00 00 02 9d"),
        ("popz.v", "00 00 05 9e"),
        ("bt -60", "c4 ff 7f b7"),
        ("popenv <drop>", "00 00 f0 bb"),
        ("chkindex.e", "ff ff 0f ff"),
        ("push.d 0.75", "00 00 00 c0 00 00 00 00 00 00 e8 3f"),
    ] {
        let line = program(text).lines().remove(0);
        assert_eq!((line.text.as_str(), line.bytes), (text, unhex(bytes)));
    }
    // A reference holds the distance to the next use.
    assert_eq!(
        program("pop.v.i local.hues | popz.v | push.v local.hues").lines()[0].bytes,
        unhex("f9 ff 25 45 0c 00 00 a0")
    );
}

#[test]
fn every_opcode_is_explained() {
    testkit::assert_explains_every_opcode(&Loader, None);
}

#[test]
fn every_directive_survives_both_kinds_of_listing() {
    let original = program(EVERYTHING);
    assert_eq!(
        output(&mut *after(&*original, 5)),
        ["yes", "moment", "moment"]
    );
    assert_round_trips(&Loader, &*original);

    let text = listing(&*original);
    for line in [
        "per_step=0.5",
        "\".#######.\"",
        ".point 9 0.5 50",
        ".glyph 65 7 9  86 -1",
        "colour=0x80ffffff layer=l",
        ".builtin phy_mass",
    ] {
        assert!(text.contains(line), "{line} is not in {text}");
    }
    let again = load_text(&Loader, "again.asm", &text).unwrap();
    assert_eq!(listing(&*again), text);
}

#[test]
fn edited_code_moves_the_strings_and_pictures() {
    let original = program(EVERYTHING);
    let mut files = original.unpack().unwrap();
    let old = "push.s \"yes\"";
    let new = format!(
        "push.s \"{}\"\nconv.s.v\ncall.i string_length(argc=1)\npop.v.v global.added\n{old}",
        "new".repeat(99)
    );
    edit(&mut files[0], old, &new);
    let edited = repacked(files).unwrap();
    assert_eq!(after(&*edited, 0).view().summary()["globals"]["added"], 297);

    let declarations = |program| listing(program).split_once("\n.code").unwrap().0.to_owned();
    assert_eq!(declarations(&*edited), declarations(&*original));

    // Two words of flags come before the pointer to the image.
    let file = file_of(&*edited);
    let image = word(&file, first_texture(&file) + 8);
    assert!(file[image..].starts_with(b"\x89PNG"));
    assert_eq!(image % 128, 0);
}

#[test]
fn pictures_move_in_a_file_from_before_studio_2_had_mipmaps() {
    let mut files = program(EVERYTHING).unpack().unwrap();
    let [code, resources] = &mut files[..] else {
        panic!("a game unpacks into two files")
    };
    // The pointer to the image takes the place of the word about mipmaps.
    let old_record = first_texture(&resources.bytes);
    resources.bytes[old_record + 4..old_record + 12].rotate_left(4);
    let longer = format!("push.s \"{}\"", "yes".repeat(99));
    edit(code, "push.s \"yes\"", &longer);

    let file = file_of(&*repacked(files).unwrap());
    let record = first_texture(&file);
    assert!(record > old_record);
    assert!(file[word(&file, record + 4)..].starts_with(b"\x89PNG"));
}

#[test]
fn mistakes_are_reported_where_they_are() {
    for (text, message) in [
        ("pushy.e 1", "2:1: there is no instruction `pushy`"),
        ("add.i", "2:6: expected a type"),
        ("pushi.e 40000", "40000 is out of range"),
        ("b nowhere", "there is no label `nowhere`"),
        (".object a sprite=b", "there is no sprite `b`"),
        (".object a parent=a", "is its own ancestor"),
        (".event create", "this belongs after a `.object`"),
        (
            ".object a\npopz.v",
            "`.script`, `.event` or `.code` before this code",
        ),
        (".sprite s 2 2\n.mask \"##\"", "each mask of s needs 2 rows"),
        (".script s code=missing", "there is no code entry `missing`"),
        ("push.s \"\\q\"", "the escapes are"),
        (".sprit s 2 2", "did you mean `.sprite`?"),
        ("#define s\nlet a = 1", "a local is declared with `var`"),
        ("#define s\nif a { } elseif b { }", "write `else if`"),
        ("#define s\nprint(1)", "`show_debug_message` prints a value"),
    ] {
        let loaded = load_text(&Loader, "t.asm", &format!(".machine gmbc16\n{text}"));
        let error = loaded.err().unwrap().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn data_files_are_found_by_content_and_refused_by_name() {
    let file = file_of(&*program("> ? 1"));
    for name in ["DATA.WIN", "game.ios", "renamed", "assets/game.unx"] {
        let files = MemoryFiles::single(name, file.clone());
        assert_eq!(
            Loader.detect(&Source::folder(&files)),
            Confidence::Certain,
            "{name}"
        );
        assert!(Loader.load(&Source::folder(&files), None).is_ok());
    }
    let refusal = |file: Vec<u8>| {
        let files = MemoryFiles::single("data.win", file);
        let loaded = Loader.load(&Source::file(&files, "data.win"), None);
        loaded.err().unwrap().to_string()
    };
    let changed = |offset: usize, byte: u8| {
        let mut copy = file.clone();
        copy[offset] = byte;
        copy
    };
    // The version is the second byte after the chunk's tag and length.
    let version = chunk_offset(&file, b"GEN8") + 9;
    assert!(refusal(changed(version, 17)).contains("bytecode version 17"));
    assert!(refusal(changed(chunk_offset(&file, b"CODE"), b'X')).contains("native code"));
    assert!(refusal(file[..999].into()).contains("cut short"));
}
