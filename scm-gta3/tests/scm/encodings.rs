//! Operands and headers, byte by byte. The expected bytes follow from the formats' published
//! descriptions.

use scm_gta3::Loader;
use testkit::{assert_round_trips, unhex};
use vm_core::ListingRequest;

use crate::{GAMES, assemble, bytes_of, code, compile, fact, load_bytes};

#[test]
fn operands_have_each_games_encoding() {
    let cases = [
        ("gta3", "WAIT 0", "0100 0400"),
        ("gta3", "SET_VAR_FLOAT &8 0.0625", "0500 020800 060100"),
        ("vc", "SET_LVAR_FLOAT 1@ 1.5", "0700 030100 060000c03f"),
        ("vc", "SCRIPT_NAME \"AB\\x00junk\"", "a403 4142006a756e6b00"),
        (
            "vc",
            "NOT IS_INT_VAR_EQUAL_TO_NUMBER &8 128",
            "3880 020800 058000",
        ),
        ("sa", "START_NEW_SCRIPT 219 1", "4f00 01db000000 0401 00"),
        (
            "sa",
            "SET_VAR_INT &8(&20,3i) 1:4",
            "0400 070800140003 80 0101000000",
        ),
        (
            "sa",
            "SET_LVAR_TEXT_LABEL s2@(10@,2s) \"A\"",
            "aa05 0d02000a000202 094100000000000000",
        ),
        (
            "sa",
            "SET_VAR_TEXT_LABEL16 v&80 \"Hi\"",
            "d106 105000 0e024869",
        ),
        ("lcs", "SET_VAR_INT &1028 0", "0400 cd01 01"),
        ("lcs", "SET_LVAR_INT 95@ -2", "0600 6b 07fe"),
        (
            "lcs",
            "SET_LVAR_INT_TO_LVAR_INT 96@ 2@(1@,5i)",
            "8500 0a 6e0105",
        ),
        ("lcs", "SET_VAR_FLOAT &8(0@,3i) 2.0", "0500 e6020003 0340"),
        (
            "lcs",
            "CREATE_COLLECTABLE1 0.0 1.5 0.1",
            "f102 02 04c03f 09cdcccc3d",
        ),
        (
            "lcs",
            "CALL 1 1 3 100 300 0@",
            "ae05 010103 0664000000 082c01 0c",
        ),
        ("vcs", "SET_VAR_INT_TO_VAR_INT &8 97@", "3500 cd02 0c"),
        ("vcs", "SET_VAR_TEXT_LABEL 0@ \"AB\"", "0600 0d 0a414200"),
    ];
    for (game, text, hex) in cases {
        let program = assemble(game, &format!(".cleo|{text}"));
        assert_eq!(bytes_of(&*program), unhex(hex), "{game}: {text}");
        assert_eq!(code(&*program), text);
    }
}

#[test]
fn the_stories_header_leaves_its_prefix_out_of_every_offset() {
    let program = compile(
        "lcs",
        "SAVE_VAR_INT x|LOAD_AND_LAUNCH_MISSION m.sc|#m.sc|MISSION_START|MISSION_END",
    );
    let header = format!(
        "51000000 02000000  020006 0c000000 6c 00000000
         020006 36000000 00 01000000 0800 01000000 {}
         020006 4e000000 00 0100 0000 02000000 0100 0000 51000000  1c04 01  4e00",
        "00".repeat(24)
    );
    assert_eq!(bytes_of(&*program), unhex(&header));
}

#[test]
fn the_game_is_detected_from_the_bytes() {
    for game in GAMES {
        let program = compile(
            game,
            "VAR_FLOAT x|GOTO a|a: GOTO b|b: GOTO c|c: x = 1.5|TERMINATE_THIS_SCRIPT",
        );
        let mut bytes = bytes_of(&*program);
        assert_eq!(
            fact(&*load_bytes("a.scm", &bytes, None).unwrap(), "game"),
            fact(&*program, "game")
        );
        // Some tools write another game's tag.
        bytes[if game.contains("cs") { 15 } else { 7 }] = b's';
        assert_eq!(
            fact(&*load_bytes("a.scm", &bytes, None).unwrap(), "game"),
            fact(&*program, "game")
        );
    }
    // One float in Vice City; in GTA III, a shorter float and a NOP.
    let error = load_bytes("a.cs", &unhex("0700 030000 06 1000 0000 4e00"), None)
        .err()
        .unwrap();
    assert!(error.to_string().contains("pass --game"), "{error}");
}

#[test]
fn a_cleo_script_keeps_the_sign_of_each_label() {
    let program = load_bytes(
        "a.cs",
        &unhex("0000 5000 0110000000 5000 01f0ffffff 0200 0100000000"),
        None,
    )
    .unwrap();
    assert_eq!(code(&*program), "NOP|GOSUB 16|GOSUB @main_0010|GOTO 0");
    assert_round_trips(&Loader, &*program);
}

#[test]
fn data_among_code_stays_data_and_dead_code_stays_code() {
    let source = "GET_LABEL_POINTER @table 0@|GOTO @on|.bytes 81 ec a0|table:|.bytes 01 00 04 00|\
        on: GOTO @end|WAIT 5|end: RETURN|.bytes 00 00";
    let program = load_bytes("a.scm", &bytes_of(&*assemble("sa", source)), None).unwrap();
    let lines = program
        .lines()
        .into_iter()
        .filter(|line| line.script == "main");
    let kinds: String = lines
        .map(|line| if line.data { 'd' } else { 'c' })
        .collect();
    assert_eq!(kinds, "ccddcccd");
    assert_round_trips(&Loader, &*program);
}

#[test]
fn a_listing_says_why_it_stops_at_a_plug_ins_command() {
    let program = assemble("sa", "GOTO_IF_FALSE @on|.bytes e0 0d 04 01|on: RETURN");
    assert_eq!(code(&*program), "GOTO_IF_FALSE @main_0097|RETURN");
    assert!(
        program
            .listing(&Default::default())
            .unwrap()
            .contains("; 0093 unknown command 0DE0")
    );
}

#[test]
fn one_mission_can_be_listed_by_name_or_number() {
    let program = assemble("vc", "WAIT 1|.mission first|WAIT 2|.mission second|WAIT 3");
    for script in ["1", "SECOND"] {
        let listing = program
            .listing(&ListingRequest::new(Some(script), false))
            .unwrap();
        assert!(
            listing.contains("WAIT 3") && !listing.contains("WAIT 2"),
            "{listing}"
        );
    }
}

#[test]
fn every_command_of_every_game_is_explained() {
    for game in GAMES {
        testkit::assert_explains_every_opcode(&Loader, Some(game));
    }
}

#[test]
fn every_row_of_the_table_has_an_example() {
    use vm_core::Frontend;
    for game in GAMES {
        let table = scm_gta3_format::commands::Table::of(game.parse().unwrap());
        let rows = table.commands().count();
        assert_eq!(Loader.opcodes(Some(game)).len(), rows, "{game}");
    }
}

#[test]
fn commands_have_the_operands_that_their_own_game_reads() {
    let cases = [
        (
            "gta3",
            "DISPLAY_ONSCREEN_TIMER_WITH_STRING &8 \"A\"",
            "c303 020800 4100000000000000",
        ),
        (
            "vc",
            "DISPLAY_ONSCREEN_TIMER_WITH_STRING &8 1 \"A\"",
            "c303 020800 0401 4100000000000000",
        ),
        (
            "gta3",
            "SET_CAR_HANDBRAKE_TURN_LEFT 0@ 9",
            "7704 030000 0409",
        ),
        (
            "gta3",
            "GET_RANDOM_CHAR_IN_AREA 0@ 0@ 0@ 0@ 1@",
            "dc02 030000 030000 030000 030000 030100",
        ),
        ("sa", "BITWISE_NOT 0@", "1a0b 030000"),
    ];
    for (game, text, hex) in cases {
        assert_eq!(
            code(&*load_bytes("a.cs", &unhex(hex), Some(game)).unwrap()),
            text
        );
    }
    assert_eq!(
        code(&*compile("sa", "SET_CAR_ROLL 1 90.0")),
        "SET_CAR_ROLL 1 90.0"
    );
    assert_eq!(
        code(&*compile("vc", "DISPLAY_TEXT_STRING 1.0 2.0 \"Hi\"")),
        "DISPLAY_TEXT_STRING 1.0 2.0 \"Hi\""
    );
}
