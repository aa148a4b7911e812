//! Numbers get their names back where there is evidence, and only there.

use super::{assert_comes_back, compiled, gml_of, on_one_line};

const ASSETS: &str = "
    .sprite spr_still 8 8
    .sprite spr_run 8 8
    .sprite spr_jump 8 8
    .sound snd_step
    .font fnt_small 12
    .object obj_wall
    .object obj_coin
    .room rm_start 64 64
    .room rm_end 64 64";

#[test]
fn built_ins_say_what_their_numbers_are() {
    assert_comes_back(
        ASSETS,
        r#"
        if (place_meeting(x, y + 1, obj_coin)) { room_goto(rm_end); }
        sprite_index = a ? spr_run : choose(spr_still, spr_jump);
        audio_play_sound(snd_step, 1, false); draw_set_font(fnt_small);
        draw_set_colour(c_red); image_blend = $123456; draw_set_halign(fa_center);
        a = keyboard_check(vk_left) || keyboard_check(ord("A")) || mouse_check_button(mb_left);
        event_perform(ev_step, ev_step_end); event_perform(ev_collision, obj_coin);
        with (obj_coin) { obj_wall.x = other.x; visible = true; }
        with (other) { a = instance_exists(other.id) + instance_number(-2); }
        switch (room) { case rm_start: a = instance_place(0, 1, all) == noone; }
        "#,
    );
}

#[test]
fn evidence_passes_through_variables() {
    assert_comes_back(
        ASSETS,
        "
        a = spr_run; b = a; draw_sprite(b, 1, 1, 1);
        a = object_index; if (a == obj_coin) { exit; }
        a = false; if (a) { a = true; }
        a = noone; a.x = 2;
        a[0] = c_blue; draw_set_colour(a[b]);
        ",
    );
}

#[test]
fn evidence_passes_through_scripts() {
    let gml = "spawn(obj_coin, 1); sprite_index = pick(); show(sprite_index); show(1);";
    let scripts = format!(
        "#define gml_Script_spawn\ninstance_create(argument1, 0, argument0);
        #define gml_Script_pick\nreturn 2;
        #define gml_Script_show\nshow_debug_message(argument0);
        #define gml_Script_last\n{gml}"
    );
    let game = compiled(ASSETS, &scripts.replace("        #", "#"));
    assert_eq!(on_one_line(&gml_of(&*game)), gml);
    assert!(
        super::round_trip(&*game).scripts[2]
            .text
            .contains("return spr_jump;")
    );
}

#[test]
fn a_number_keeps_its_digits_without_evidence_or_against_it() {
    assert_comes_back(
        ASSETS,
        "
        a = 1; b = -4;
        a = 1; sprite_index = a; room_goto(a);
        a = 1; a = 30; if (a) { exit; }
        a = 1; a++; if (a) { exit; }
        a = 1; a = 9; sprite_index = a;
        a = 0; if (a) { sprite_index = a; }
        a = 0; a = -1; a.x = 2;
        sprite_index = 3; mask_index = -1;
        ",
    );
}

#[test]
fn a_local_hides_an_asset() {
    assert_comes_back(
        ASSETS,
        "sprite_index = 1; var spr_run = 2; self.spr_jump = spr_run;",
    );
}
