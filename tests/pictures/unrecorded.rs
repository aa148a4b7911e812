//! What ScummVM's pictures leave out: the cursor, shaking, the steps of a transition, and the
//! transcript. Each is checked against something that those pictures do show.

use vm_core::{Happening, Input, Options, Picture, Session};

use crate::art::OBJECTS_PER_ROOM;
use crate::game::{Game, Release};
use crate::scenes::{Scene, Stage};

/// A game that does the same in every frame, some frames in.
fn run(release: Release, frames: u32, frame: fn(&mut Stage)) -> Box<dyn Session> {
    let game = Game::new(
        &Scene {
            name: "own",
            releases: &[],
            cycling: false,
            frame,
        },
        release,
        1,
    );
    let mut session = game.load().start(&Options::default());
    session.run_through(frames, &game.plan, None);
    session
}

/// The screen as a screenshot has it.
fn screenshot(session: &dyn Session) -> Picture {
    session.view().screen(false).unwrap()
}

/// The screen as the player sees it.
fn as_played(session: &dyn Session) -> Picture {
    session.view().screen(true).unwrap()
}

#[test]
fn an_object_as_the_cursor_looks_as_it_does_blasted_at_the_mouse_less_its_hotspot() {
    const SPRITE: i32 = 100 + OBJECTS_PER_ROOM;
    let cursor = run(Release::Tentacle, 3, |stage| {
        stage
            .script
            .op("", "P1 P2 9c ae P0 00 01 6b 99", &[SPRITE, 0, 200]);
        stage.input.push(Input::Move(290, 50));
    });
    let blasted = run(Release::Tentacle, 3, |stage| {
        stage.script.op(
            "",
            "P3 P4 9c ae P0 P1 P2 P3 P3 00 00 63",
            &[SPRITE, 290 - 3, 50 - 4, 0, 200],
        );
    });

    assert!(as_played(&*cursor) != screenshot(&*cursor));
    assert!(as_played(&*cursor) == screenshot(&*blasted));
}

#[test]
fn a_grabbed_cursor_carries_a_piece_of_the_screen() {
    let session = run(Release::Tentacle, 3, |stage| {
        stage.script.op(
            "",
            "00 04 P0 P1 P2 P2 00 05 c9 00 01 00 02 6b 9a",
            &[4, 60, 10],
        );
        stage.input.push(Input::Move(201, 102));
    });

    let mut expected = screenshot(&*session);
    for (x, y) in (0..10).flat_map(|x| (0..10).map(move |y| (x, y))) {
        let color = expected.pixels[(60 + y) * 320 + 4 + x];
        if color != 255 {
            expected.pixels[(100 + y) * 320 + 200 + x] = color;
        }
    }
    assert!(as_played(&*session) == expected);
}

#[test]
fn a_shaking_screen_is_lifted_only_for_the_player() {
    let session = run(Release::Monkey2, 6, |stage| {
        stage.script.op("2c 02 33 05", "", &[]);
    });

    let still = screenshot(&*session);
    let shaken = as_played(&*session);
    assert!(shaken.pixels == [&still.pixels[3 * 320..], &[0; 3 * 320]].concat());
}

#[test]
fn an_iris_closes_to_black_ring_by_ring_and_the_next_room_opens_the_same_way() {
    let session = run(Release::Monkey2, 2, |stage| {
        stage.room = 3 - stage.room;
        stage
            .script
            .op("33 03 W0 W1 33 0a 01 01 72 B2", "", &[0, 200, stage.room]);
    });
    let steps = session.view().screens_between();
    assert_eq!(steps.len(), 2 * 13);
    assert!(
        steps
            .iter()
            .all(|(_, seconds)| (seconds - 3.0 / 240.0).abs() < 1e-4)
    );
    assert!(steps[12].0.pixels == [0; 320 * 200]);

    let room = screenshot(&*session);
    for (ring, (step, _)) in steps[13..].iter().enumerate() {
        let is_open = |x: usize, y: usize| x.min(319 - x).min(y).min(199 - y) / 8 <= ring;
        let expected = (0..).zip(&room.pixels).map(|(at, &pixel)| {
            if is_open(at % 320, at / 320) {
                pixel
            } else {
                0
            }
        });
        assert!(expected.eq(step.pixels.iter().copied()), "ring {ring}");
    }
}

#[test]
fn a_message_is_one_line_of_the_transcript_with_its_quotations_filled_in() {
    let mut session = run(Release::Monkey2, 1, |stage| {
        let message = b"\xff\x05\xc8\0 \xff\x06\xc8\0^\xff\x03\xff\x04\xc8\0 caf\x82s\xff\x01\x1b!";
        for speaker in [1, 7, 254, 255] {
            stage
                .script
                .op("2d 07 02 14 B0 0f", "", &[speaker])
                .text(message);
        }
        stage.script.op("14 ff 0f", "", &[]).text(b" ");
    });
    let text = String::from("Use Somebody... 2 cafés !");
    let printed = Happening::Print { text: text.clone() };
    let events: Vec<_> = session
        .take_events()
        .into_iter()
        .skip(1)
        .map(|event| event.what)
        .collect();
    assert_eq!(
        events,
        [Happening::Say { actor: 1, text }, printed.clone(), printed]
    );
}

#[test]
fn a_string_that_quotes_itself_halts() {
    let session = run(Release::Monkey2, 1, |stage| {
        stage
            .script
            .op("27 01 09", "", &[])
            .text(b"\xff\x07\x09\0")
            .op("14 ff 0f", "", &[])
            .text(b"\xff\x07\x09\0");
    });
    assert_eq!(
        session.halt().unwrap().reason,
        "a message quotes more than 256 others, or itself"
    );
}
