//! GML in a source folder, over the assets of a game that was built before.

use gmbc16::Loader;
use vm_core::source::{Error, MemoryFiles, Source};
use vm_core::{Container, Frontend, Program};

use super::{compile, printed_by};

const CREATE: &str = "var unused, b = 2, a = 1; show_debug_message(twice(a + b));";
const TWICE: &str = "var a = argument0; return a * 2;";
const MANIFEST: &str = "
    .machine gmbc16
    .base \"resources.bin\"
    .code gml_Script_twice
    .gml \"scripts/twice.gml\"
    .code gml_Object_obj_main_Other_2
    call.i game_end(argc=0)
    popz.v";

fn original() -> Box<dyn Program> {
    compile(format!("{CREATE}\n#define twice\n{TWICE}")).unwrap()
}

fn bytes(program: &dyn Program) -> Vec<u8> {
    let Container::File(file) = program.container() else {
        panic!("a game is one file")
    };
    file.bytes
}

/// The original's folder, with this Create event in a file that only its name ties to the entry.
fn folder(create: &str) -> MemoryFiles {
    let mut files: MemoryFiles = original().unpack().unwrap().into_iter().collect();
    files.insert("game.asm", MANIFEST);
    files.insert("scripts/twice.gml", TWICE);
    files.insert("gml_Object_obj_main_Create_0.gml", create);
    files
}

fn build(files: &MemoryFiles) -> Result<Box<dyn Program>, Error> {
    Loader.load(&Source::folder(files), None)
}

#[test]
fn locals_keep_their_slots_however_they_are_declared() {
    let reordered = "var a, b; b = 2; a = 1; show_debug_message(twice(a + b));";
    let rebuilt = build(&folder(reordered)).unwrap();
    assert_eq!(bytes(&*rebuilt), bytes(&*original()));
}

#[test]
fn an_edit_may_add_locals_variables_strings_and_functions() {
    let edited = "var a = 1, c = 5, d = 7; global.g = 'x'; mine = sqr(c + d);
                  show_debug_message(global.g + string(twice(mine + a)));";
    assert_eq!(printed_by(&*build(&folder(edited)).unwrap()), "x290");
}

#[test]
fn an_edit_may_add_scripts() {
    let mut files = folder("show_debug_message(twice(five()))\n#define two\nreturn 2");
    files.insert("gml_Script_five.gml", "return script_execute(two) + 3");
    let edited = build(&files).unwrap();
    assert_eq!(printed_by(&*edited), "10");
    testkit::assert_round_trips(&Loader, &*edited);
}

#[test]
fn a_file_that_nothing_uses_is_pointed_out() {
    let mut files = folder(CREATE);
    files.insert("helper.gml", "return 1");
    let warnings = build(&files).unwrap().warnings();
    assert!(warnings[0].starts_with("helper.gml: this is left out"));
}

#[test]
fn a_missing_file_is_an_error() {
    let mut files = folder(CREATE);
    files.insert("game.asm", MANIFEST.replace("scripts/", ""));
    let error = build(&files).err().unwrap().to_string();
    assert!(error.starts_with("game.asm:5:10: there is no file `twice.gml`"));
}
