//! The quick slots, and the menu of saves by name.

use std::fs;

use crate::{Desktop, OPENING, succeed};

#[test]
#[ignore = "needs Xvfb"]
fn a_save_by_name_and_a_second_quick_slot_outlast_the_run() {
    let desktop = Desktop::start();
    let folder = desktop.folder.path();
    succeed(
        folder,
        &format!("run lighthouse --frames {OPENING} --save start.sav"),
    );

    let mut play = desktop.play("lighthouse --load start.sav --record played.txt");
    desktop.xdotool("key alt+2");
    desktop.wait_for_text("err", ".quick-2.sav");

    // This game has no menu of its own, so after it has had the key it gets ours.
    desktop.xdotool("key shift+F5");
    desktop.wait_for_title("saved.games");
    assert!(desktop.read("played.txt").contains(" key 319\n"));
    desktop.xdotool("key O n space s h o r e question Return");
    desktop.wait_for_text("err", ".named-On_shore%3f.sav");
    desktop.quit(&mut play);
    assert_eq!(desktop.read("played.txt").matches(" key ").count(), 1);

    let saves = fs::read_dir(folder.join("saves")).unwrap();
    let mut paths: Vec<_> = saves.map(|save| save.unwrap().path()).collect();
    paths.sort();
    let [named, quick] = &paths[..] else {
        panic!("{paths:?}");
    };
    fs::write(quick, b"VMZOOSAV").unwrap();

    let mut play = desktop.play("lighthouse");
    desktop.xdotool("key ctrl+2");
    desktop.wait_for_text("err", "this save is damaged");

    // The damaged one is the newer, and so comes first.
    desktop.xdotool("key F12 Down Down Return");
    let name = named.file_name().unwrap().to_string_lossy();
    desktop.wait_for_text("err", &format!("loaded saves/{name}"));
    desktop.quit(&mut play);

    let printed = desktop.read("err");
    let last_frame: u32 = printed.split_whitespace().last().unwrap().parse().unwrap();
    assert!(last_frame > OPENING.parse::<u32>().unwrap(), "{printed}");
}
