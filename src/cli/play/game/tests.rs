//! A game is played without a window, a frame at a time.

use std::fs;
use std::io::Sink;
use std::path::Path;

use tempfile::TempDir;
use vm_core::source::Source;
use vm_core::{Options, Program};

use super::*;
use crate::cli::play::saves::Slot;
use crate::cli::write::Guard;
use crate::registry::Registry;

/// A game with a save screen of its own. `+` counts, F5 and a space only print, `1` and `2` save in
/// those slots, and `a` and `b` load them.
const OWN_SCREEN: &str = r#"
.machine scumm6
.room 1
.script 1
        push 1
        loadRoom
        push 2
        store input_script
        cursor.inputOn
        stop
.script 2
        push l1, '+'
        eq
        if count
        push l1, 319
        eq
        push l1, ' '
        eq
        lor
        if menu
        push l1, ['1', '2']
        isAnyOf
        if save
        push l1, ['a', 'b']
        isAnyOf
        if load
        stop
count:  wordVarInc g200
        stop
menu:   printDebug.text "Save or load?"
        stop
save:   push 1, l1, '0'
        sub
        room.saveGame
        stop
load:   push 2, l1, 96
        sub
        room.saveGame
        stop
"#;
/// What `game_loaded` says.
const LOADED: &str = "203";
const LOAD_FAILED: &str = "204";

fn own_screen() -> Box<dyn Program> {
    testkit::load_text(&scumm6::Loader, "game.asm", OWN_SCREEN).unwrap()
}

/// Starts a game whose saves are in a folder, and records it there as `played.txt`.
fn start<'a>(program: &dyn Program, folder: &Path, transcript: &'a mut Sink) -> Game<'a> {
    let session = program.start(&Options::default());
    let checksum = session.view().identity().checksum();
    let mut guard = Guard::new(Registry::BUILT_IN, false);
    let saves = SaveFolder::new(guard.clone(), folder.into(), "game", vec![checksum]);
    let recording = guard.permit("--record", &folder.join("played.txt"));

    let mut game = Game::new(session, saves, Listener::new(None, 0, false), transcript);
    game.recorder = recording.and_then(Recorder::create).ok();
    game.keep_files();
    game.pass(2);
    game
}

impl Game<'_> {
    fn pass(&mut self, frames: usize) {
        for _ in 0..frames {
            assert!(self.run_frame().is_ok());
        }
        assert_eq!(self.session.halt(), None);
    }

    fn tap(&mut self, key: Key) {
        self.press(Control::Key(key));
        self.input.release_all();
        self.pass(2);
    }

    fn type_in(&mut self, keys: &str) {
        keys.chars().for_each(|key| self.tap(Key::Character(key)));
    }

    /// The count, and how the game's own last load went.
    fn shows(&self) -> [String; 2] {
        ["g200", "game_loaded"].map(|name| self.session.view().variable(name).unwrap())
    }

    /// Checks that the recording alone leads to the very same state.
    fn assert_replays(&self, program: &dyn Program, folder: &Path) {
        let plan = testkit::plan(&fs::read_to_string(folder.join("played.txt")).unwrap());
        let mut replay = program.start(&Options::default());
        replay.run_through(self.session.frame(), &plan, None);
        assert!(replay.save() == self.session.save());
    }
}

#[test]
fn a_games_own_slots_outlast_the_run_and_a_recording_replays_without_them() {
    let (program, folder, mut sink) = (own_screen(), TempDir::new().unwrap(), Sink::default());
    let mut game = start(&*program, folder.path(), &mut sink);
    game.type_in("+1b");
    assert_eq!(game.shows(), ["1", LOAD_FAILED]);
    game.type_in("++2+a");
    assert_eq!(game.shows(), ["1", LOADED]);

    let mut game = start(&*program, folder.path(), &mut sink);
    game.type_in("b");
    assert_eq!(game.shows(), ["3", LOADED]);
    game.type_in("a");
    assert_eq!(game.shows(), ["1", LOADED]);
    game.assert_replays(&*program, folder.path());
}

#[test]
fn a_damaged_slot_is_empty_and_the_others_load() {
    let (program, folder, mut sink) = (own_screen(), TempDir::new().unwrap(), Sink::default());
    let mut game = start(&*program, folder.path(), &mut sink);
    game.type_in("+1+2");

    let path = game
        .saves
        .path_for(&Slot::Quick(1))
        .with_extension("slot-1.dat");
    let mut bytes = fs::read(&path).unwrap();
    bytes[500] ^= 1;
    fs::write(&path, bytes).unwrap();

    let mut game = start(&*program, folder.path(), &mut sink);
    game.type_in("a");
    assert_eq!(game.shows(), ["0", LOAD_FAILED]);
    game.type_in("b");
    assert_eq!(game.shows(), ["2", LOADED]);
}

#[test]
fn each_slot_takes_the_recording_back_but_not_the_games_own_files() {
    let (program, folder, mut sink) = (own_screen(), TempDir::new().unwrap(), Sink::default());
    let (early, late) = (Slot::Named("Early".into()), Slot::Quick(2));
    let mut game = start(&*program, folder.path(), &mut sink);
    game.type_in("+");
    assert!(game.save(&early).is_ok());
    game.type_in("++1");
    assert!(game.save(&late).is_ok());

    assert!(game.load(&early).is_ok());
    assert_eq!(game.shows()[0], "1");
    assert!(game.load(&late).is_err(), "what led to it is not recorded");
    game.type_in("a");
    assert_eq!(game.shows(), ["3", LOADED]);
    game.assert_replays(&*program, folder.path());

    game.recorder = None;
    game.type_in("+");
    assert!(game.load(&late).is_ok());
    assert_eq!(game.shows()[0], "3");
}

#[test]
fn the_menu_key_and_the_space_are_ours_unless_a_script_takes_them() {
    let (folder, mut sink) = (TempDir::new().unwrap(), Sink::default());
    let asks_for_ours = "push 319\nstore menu_key\npush 32\nstore pause_key\ncursor.inputOn";
    let games = [
        (OWN_SCREEN.to_owned(), false),
        (OWN_SCREEN.replace("319", "318").replace("' '", "'x'"), true),
        (OWN_SCREEN.replace("cursor.inputOn", asks_for_ours), true),
    ];

    for (source, are_ours) in games {
        let program = testkit::load_text(&scumm6::Loader, "game.asm", &source).unwrap();
        let mut game = start(&*program, folder.path(), &mut sink);
        assert_eq!(game.takes_space(), !are_ours);
        game.tap(MENU_KEY);
        assert_eq!(game.wants_menu, are_ours);
        game.assert_replays(&*program, folder.path());
    }
}

/// Says a line with a voice, and then one without.
const TALK: &str = r#"
.machine scumm5
.palette "art/palette.png"
.font 1, "art/font.png", 12, 11, 3, -1
.speech "monster.sou"
.room 1
.script 1
        move timer_next, 15
        loadRoom 1
        charset.set 1
        breakHere
        breakHere
        print 255, at(20, 40), color(15), "{sound 8}{sound 0}{sound 8}{sound 0}Aloud"
        wait.message
        print 255, at(20, 40), color(15), "Written"
        wait.message
        stop
"#;

/// A speech file with half a second of silence at offset 8.
fn speech_file() -> Vec<u8> {
    let mut file = b"SOU \0\0\0\0VCTL\0\0\0\x08".to_vec();
    file.extend(b"Creative Voice File\x1a\x1a\x00\x0a\x01\x29\x11");
    // A block of 5,002 bytes, at 10,000 samples a second.
    file.extend([1, 0x8a, 0x13, 0, 156, 0]);
    file.extend([128; 5000]);
    file.push(0);
    file
}

#[test]
fn without_subtitles_only_a_line_that_has_a_voice_loses_its_text() {
    let mut files = testkit::read_folder(&testkit::repository().join("samples/scumm5/lighthouse"));
    files.insert("talk.asm", TALK);
    files.insert("monster.sou", speech_file());
    let program = vm_core::Frontend::load(&scumm5::Loader, &Source::file(&files, "talk.asm"), None);
    let program = program.unwrap_or_else(|error| panic!("{error}"));

    // Whether there is text in each frame.
    let text_with = |subtitles: bool| {
        let (folder, mut sink) = (TempDir::new().unwrap(), Sink::default());
        let mut game = start(&*program, folder.path(), &mut sink);
        game.set_subtitles(subtitles);

        let mut has_text = Vec::new();
        for _ in 0..10 {
            game.pass(1);
            has_text.push(
                game.session
                    .view()
                    .screen(false)
                    .unwrap()
                    .pixels
                    .contains(&15),
            );
            game.assert_replays(&*program, folder.path());
        }
        has_text.dedup();
        (has_text, game.session.instructions())
    };

    let (shown, hidden) = (text_with(true), text_with(false));
    assert!(shown.0[0], "{shown:?}");
    assert_eq!(hidden.0, [false, true]);
    assert_eq!(hidden.1, shown.1);
}
