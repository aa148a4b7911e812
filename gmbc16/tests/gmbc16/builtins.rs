//! The built-in functions. The expected values are worked out from what GameMaker's manual says of each,
//! or else from what YoYo's HTML5 runner does.

use crate::shorthand::{played, printed, program};

/// Each row is statements, and what they print.
#[track_caller]
fn check(assets: &str, rows: &[(&str, &str)]) {
    for (statements, expected) in rows {
        assert_eq!(
            printed(&format!("> {statements}\n{assets}")),
            *expected,
            "{statements}"
        );
    }
}

#[test]
fn maths() {
    check(
        "",
        &[
            (
                "? round(2.5) | ? round(3.5) | ? round(-0.2) | ? floor(-1.5) | ? ceil(-1.5) | ? frac(-1.25)",
                "2 4 0 -2 -1 -0.25",
            ),
            (
                "? sign(-3) | ? sign(0) | ? clamp(9, 1, 5) | ? lerp(10, 20, 0.25) | ? power(2, 10) | ? logn(2, 8)",
                "-1 0 5 12.50 1024 3",
            ),
            (
                "? min(3, 1, 2) | ? max(3, 1, 2) | ? mean(1, 2, 6) | ? median(9, 1, 4)",
                "1 3 3 4",
            ),
            (
                "? point_direction(0, 0, 0, -5) | ? point_direction(0, 0, -1, 1) | ? point_distance(1, 1, 4, 5)",
                "90 225 5",
            ),
            (
                "? lengthdir_x(10, 60) | ? lengthdir_y(10, 90) | ? angle_difference(10, 350)",
                "5 -10 20",
            ),
            (
                "? rectangle_in_rectangle(1, 1, 2, 2, 0, 0, 5, 5) | ? rectangle_in_rectangle(4, 4, 9, 9, 0, 0, 5, 5)",
                "1 2",
            ),
            (
                "? point_in_triangle(1, 1, 0, 0, 4, 0, 0, 4) | ? point_in_triangle(3, 3, 0, 0, 4, 0, 0, 4)",
                "1 0",
            ),
            (
                "? make_colour_rgb(1, 2, 3) | ? make_colour_hsv(85, 255, 255) | ? colour_get_hue(16711680)",
                "197121 65280 170",
            ),
            ("? merge_colour(0, 254, 0.5)", "127"),
        ],
    );
}

#[test]
fn random_numbers_follow_the_native_generator() {
    // Seed 0 draws 3473694700, 3873705934, 1301109006 and 3997463045.
    check(
        "",
        &[
            ("? round(random(2147483647))", "1326211052"),
            ("? choose(0, 1, 2) | ? choose(0, 1, 2, 3, 4)", "1 4"),
            ("? irandom(65535)", "24556"),
            (
                "random(1) | random_set_seed(0) | ? round(random(2147483647)) | ? random_range(3, 3)",
                "1326211052 3",
            ),
        ],
    );
}

#[test]
fn strings() {
    check(
        "",
        &[
            (
                "? string_length('naïve') | ? string_byte_length('naïve') | ? string_char_at('naïve', 3)",
                "5 6 ï",
            ),
            (
                "? string_copy('abcdef', 2, 3) | ? string_copy('abc', 3, 9) | ? string_delete('abcdef', 2, 3)",
                "bcd c aef",
            ),
            (
                "? string_insert('X', 'abc', 2) | ? string_pos('v', 'naïve') | ? string_pos('z', 'abc')",
                "aXbc 4 0",
            ),
            (
                "? string_replace('aaa', 'a', 'b') | ? string_replace_all('aaa', 'a', 'b') | ? string_count('aa', 'aaaaa')",
                "baa bbb 4",
            ),
            (
                "? string_count('abab', 'ababab abaabab') | ? string_count('aab', 'aaab') | ? string_count('', 'a') | ? string_replace_all('aaa', 'aa', 'b')",
                "3 1 0 ba",
            ),
            (
                "? string_count(string_repeat('a', 100000), string_repeat('a', 200000))",
                "100001",
            ),
            (
                "? string_digits('a1b2') | ? string_upper('aB') | ? string_repeat('ab', 2) | ? chr(ord('A'))",
                "12 AB abab A",
            ),
            (
                "? string_format(3.14159, 3, 2) | ? real('12.5px') | ? real('none')",
                "  3.14 12.50 0",
            ),
            (
                "? base64_encode('Man!') | ? base64_decode('TWFuIQ==')",
                "TWFuIQ== Man!",
            ),
            (
                "? filename_ext('a/b.c/d.txt') | ? filename_dir('a/b/d.txt')",
                ".txt a/b",
            ),
        ],
    );
}

#[test]
fn arrays_and_variables_by_name() {
    check(
        "",
        &[
            (
                "a = array_create(3, 7) | ? array_length_1d(a) | ? a[2] | ? array_length_1d(array_create(0))",
                "3 7 0",
            ),
            (
                "a[64001] = 5 | ? array_height_2d(a) | ? array_length_2d(a, 2) | ? array_length_2d(a, 1) | ? a[64000]",
                "3 2 0 0",
            ),
            (
                "a[0] = 1 | b = a | array_set(b, 0, 2) | ? a[0] | ? array_set_post(b, 0, 3) | ? a[0]",
                "2 2 3",
            ),
            (
                "a = array_create(2, 1) | b[0] = 0 | array_copy(b, 1, a, 0, 2) | ? b | ? array_equals(a, b)",
                "{ { 0,1,1 },  } 0",
            ),
            (
                "? variable_global_exists('late') | variable_global_set('late', 4) | ? variable_global_get('late')",
                "0 4",
            ),
            (
                "variable_instance_set(id, 'hp', 3) | ? hp | variable_instance_set(id, 'x', 9) | ? x",
                "3 9",
            ),
            (
                "? typeof('') | ? typeof(1) | ? typeof(undefined) | ? int64('9007199254740993')",
                "string number undefined 9007199254740993",
            ),
            (
                "? typeof(int64('9007199254740993')) | ? typeof(array_create(1))",
                "int64 array",
            ),
        ],
    );
}

#[test]
fn lists_and_maps() {
    check(
        "",
        &[
            (
                "l = ds_list_create() | ds_list_add(l, 3, 'b', 1) | ds_list_sort(l, 1) | ? ds_list_find_index(l, 'b') | ? ds_list_find_value(l, 0)",
                "2 1",
            ),
            (
                "l = ds_list_create() | ds_list_set(l, 2, 9) | ds_list_insert(l, 0, 4) | ds_list_delete(l, 1) | ? ds_list_size(l) | ? ds_list_find_value(l, 3)",
                "3 undefined",
            ),
            (
                "ds_list_create() | ds_list_create() | ds_list_destroy(0) | ? ds_exists(0, 2) | ? ds_list_create() | ? ds_list_create()",
                "0 0 2",
            ),
            (
                "m = ds_map_create() | ds_map_add(m, 'k', 1) | ds_map_add(m, 'k', 2) | ? ds_map_find_value(m, 'k') | ds_map_replace(m, 'k', 3) | ? ds_map_find_value(m, 'k')",
                "1 3",
            ),
            (
                "m = ds_map_create() | ds_map_set(m, 1, 0) | ds_map_set(m, -2, 0) | ? ds_map_exists(m, '1') | ? ds_map_find_next(m, ds_map_find_first(m))",
                "0 1",
            ),
            (
                "m = json_decode('{\"a\": [1, {\"b\": \"c\"}]}') | ? json_encode(m) | ds_map_destroy(m) | ? ds_exists(0, 2)",
                "{ \"a\": [ 1.000000, { \"b\": \"c\" } ] } 0",
            ),
            (
                "l = ds_list_create() | ds_list_add(l, 1, 'A') | ? ds_list_write(l)",
                "2E0100000200000000000000000000000000F03F010000000100000041",
            ),
            (
                "m = ds_map_create() | ds_map_set(m, 'k', 'v') | n = ds_map_create() | ds_map_read(n, ds_map_write(m)) | ? ds_map_find_value(n, 'k')",
                "v",
            ),
        ],
    );
}

#[test]
fn grids_queues_and_buffers() {
    check(
        "",
        &[
            (
                "g = ds_grid_create(4, 3) | ds_grid_set_region(g, 1, 1, 9, 9, 2) | ds_grid_add(g, 1, 1, 5) | ? ds_grid_get_sum(g, 0, 0, 3, 2) | ? ds_grid_value_x(g, 0, 0, 3, 2, 7)",
                "17 1",
            ),
            (
                "g = ds_grid_create(5, 5) | ds_grid_set_disk(g, 2, 2, 1, 1) | ? ds_grid_get_sum(g, 0, 0, 4, 4) | ds_grid_resize(g, 3, 2) | ? ds_grid_get(g, 2, 1) | ? ds_grid_get(g, 3, 0)",
                "5 1 undefined",
            ),
            (
                "g = ds_grid_create(2, 3) | ds_grid_set(g, 1, 0, 8) | h = ds_grid_create(1, 1) | ds_grid_read(h, ds_grid_write(g)) | ds_grid_sort(h, 1, 1) | ? ds_grid_get(h, 1, 2)",
                "8",
            ),
            (
                "g = ds_grid_create(3, 3) | ds_grid_set(g, 1, 1, 4) | ds_grid_set_grid_region(g, g, 1, 1, 2, 2, 0, 0) | ? ds_grid_get(g, 0, 0) | ? ds_grid_get(g, 1, 1)",
                "4 0",
            ),
            (
                "s = ds_stack_create() | ds_stack_push(s, 1, 2) | ? ds_stack_pop(s) | q = ds_queue_create() | ds_queue_enqueue(q, 1, 2) | ? ds_queue_dequeue(q)",
                "2 1",
            ),
            (
                "p = ds_priority_create() | ds_priority_add(p, 'a', 5) | ds_priority_add(p, 'b', 2) | ds_priority_change_priority(p, 'a', 1) | ? ds_priority_delete_min(p) | ? ds_priority_find_max(p)",
                "a b",
            ),
            (
                "b = buffer_create(1, 1, 2) | buffer_write(b, 1, 255) | buffer_write(b, 11, 'hi') | ? buffer_tell(b) | buffer_seek(b, 0, 0) | ? buffer_read(b, 2) | ? buffer_read(b, 11)",
                "5 -1 hi",
            ),
            (
                "b = buffer_create(8, 2, 1) | buffer_seek(b, 0, 11) | ? buffer_tell(b) | buffer_seek(b, 1, -4) | ? buffer_tell(b)",
                "3 7",
            ),
            // The int32 9, which has been dequeued, then the int32 -2, the int64 3 and true.
            (
                "q = ds_queue_create() | ds_queue_read(q, 'CA000000040000000100000004000000070000000900000007000000FEFFFFFF0A00000003000000000000000D000000000000000000F03F') | ? ds_queue_dequeue(q) | ? ds_queue_dequeue(q) | ? ds_queue_dequeue(q)",
                "-2 3 1",
            ),
        ],
    );
}

/// A 10×10 runner at (0, 0), and a solid 10×10 wall at (30, 0).
const WALL: &str = "
    .sprite spr_box 10 10 | .sprite spr_ring 3 3 | .mask \"###\" | .mask \"#.#\" | .mask \"###\"
    .object obj_wall sprite=spr_box solid | .object obj_ring sprite=spr_ring
    .room rm 100 100 | .instance obj_wall 30 0 | .instance obj_ring 60 60 scale=10,10";

#[test]
fn collisions() {
    check(
        WALL,
        &[
            (
                "? place_free(30, 0) | mask_index = @spr_box | ? place_free(20, 0) | ? place_free(21, 0) | ? place_free(20.5, 0) | ? place_free(20.6, 0)",
                "1 1 0 1 0",
            ),
            (
                "? position_meeting(39, 9, @obj_wall) | ? position_meeting(39.6, 9, @obj_wall) | ? instance_position(30, 0, -3)",
                "1 0 100000",
            ),
            (
                "? collision_point(75, 75, @obj_ring, 1, 0) | ? collision_point(75, 75, @obj_ring, 0, 0)",
                "-4 100001",
            ),
            (
                "? collision_line(0, 30, 60, -20, @obj_wall, 0, 0) | ? collision_line(0, 30, 60, 0, @obj_wall, 0, 0)",
                "100000 -4",
            ),
            (
                "? collision_circle(20, 20, 14, @obj_wall, 0, 0) | ? collision_circle(20, 20, 15, @obj_wall, 0, 0)",
                "-4 100000",
            ),
            (
                "? collision_rectangle(72, 72, 78, 78, @obj_ring, 1, 0) | ? collision_rectangle(72, 72, 80, 78, @obj_ring, 1, 0)",
                "-4 100001",
            ),
            (
                "sprite_index = @spr_box | ? distance_to_object(@obj_wall) | ? distance_to_point(12, 13)",
                "21 5",
            ),
            (
                "sprite_index = @spr_box | image_xscale = -2 | ? bbox_left | ? bbox_right | image_xscale = 2 | image_angle = 90 | ? bbox_top | ? bbox_right",
                "-20 -1 -20 9",
            ),
        ],
    );
}

#[test]
fn a_mask_moves_by_whole_pixels_with_its_box() {
    let edge = ".sprite spr_edge 3 1 | .mask \"..#\"";
    let probe = "? bbox_right | ? position_meeting(bbox_right, 0, id)";
    let at = |x| format!("sprite_index = @spr_edge | x = {x} | {probe}");
    check(edge, &[(&at(10.4), "12 1"), (&at(10.6), "13 1")]);
}

#[test]
fn undefined_is_not_the_structure_with_the_number_0() {
    for (kind, number) in [
        ("map", 1),
        ("list", 2),
        ("stack", 3),
        ("queue", 4),
        ("grid", 5),
        ("priority", 6),
    ] {
        let text = format!(
            "> ds_{kind}_create(1, 1) | ds_{kind}_destroy(undefined) | ? ds_exists(0, {number})"
        );
        assert_eq!(printed(&text), "1", "{kind}");
    }
    check(
        "",
        &[
            (
                "buffer_create(1, 0, 1) | buffer_delete(undefined) | ? buffer_exists(0)",
                "1",
            ),
            (
                "surface_create(1, 1) | surface_free(undefined) | ? surface_exists(0)",
                "1",
            ),
        ],
    );
}

#[test]
fn assets_change_as_the_game_runs() {
    check(
        ".sprite s 8 8 box=2,2,5,5 | .path p | .path q",
        &[
            (
                "sprite_collision_mask(@s, 0, 1, 0, 0, 0, 0, 1, 0) | ? sprite_get_bbox_right(@s)",
                "7",
            ),
            ("path_assign(@p, @q) | ? path_get_name(@p)", "p"),
        ],
    );
}

#[test]
fn motion() {
    check(
        WALL,
        &[
            (
                "hspeed = 3 | vspeed = -4 | ? speed | ? direction | direction = -90 | ? direction | ? hspeed | ? vspeed",
                "5 53.13 270 0 5",
            ),
            (
                "mask_index = @spr_box | move_contact_solid(0, -1) | ? x | x = 25 | move_outside_solid(0, 100) | ? x",
                "20 40",
            ),
            (
                "mask_index = @spr_box | x = 18 | hspeed = 4 | vspeed = 1 | move_bounce_solid(0) | ? hspeed | ? vspeed",
                "-4 1",
            ),
            (
                "x = 23 | y = -11 | move_snap(16, 16) | ? x | ? y | move_wrap(1, 1, 5) | ? y",
                "16 -16 94",
            ),
            (
                "? mp_linear_step(6, 8, 5, 0) | ? x | ? mp_linear_step(6, 8, 5.1, 0) | ? y",
                "0 3 1 8",
            ),
            (
                "g = mp_grid_create(0, 0, 6, 2, 10, 10) | mp_grid_add_instances(g, @obj_wall, 0) | p = path_add() | ? mp_grid_path(g, p, 5, 5, 55, 5, 0) | ? path_get_length(p)",
                "1 70",
            ),
            (
                "g = mp_grid_create(0, 0, 6, 1, 10, 10) | mp_grid_add_cell(g, 2, 0) | ? mp_grid_path(g, path_add(), 5, 5, 55, 5, 1)",
                "0",
            ),
        ],
    );
}

#[test]
fn instances() {
    check(
        WALL,
        &[
            (
                "? instance_number(-3) | instance_deactivate_object(@obj_wall) | ? instance_exists(@obj_wall) | instance_activate_all() | ? instance_exists(100000)",
                "3 0 1",
            ),
            (
                "instance_deactivate_region(0, 0, 50, 50, 0, 1) | ? instance_exists(@obj_ring) | ? instance_exists(@obj_wall)",
                "0 1",
            ),
            (
                "? instance_nearest(70, 70, -3) | ? instance_furthest(0, 0, -3) | ? instance_find(@obj_wall, 1)",
                "100001 100001 -4",
            ),
            (
                "hp = 7 | gravity = 2 | twin = instance_copy(0) | ? variable_instance_get(twin, 'hp') | ? variable_instance_get(twin, 'gravity') | ? gravity",
                "7 2 2",
            ),
            (
                "hp = 7 | instance_change(@obj_wall, 0) | ? instance_number(@obj_wall) | ? solid | ? hp",
                "2 1 7",
            ),
            (
                "instance_destroy(@obj_wall) | ? instance_exists(100000) | ? position_empty(35, 5)",
                "0 1",
            ),
            (
                "? asset_get_index('obj_ring') | ? sprite_get_name(1) | object_set_depth(@obj_ring, 5) | ? object_get_depth(@obj_ring)",
                "1 spr_ring 5",
            ),
        ],
    );
}

#[test]
fn drag_and_drop_actions() {
    check(
        WALL,
        &[
            (
                "action_move('000000010', 3) | ? vspeed | action_move('000010000', 3) | ? speed",
                "-3 0",
            ),
            (
                "action_move_to(5, 5) | action_set_relative(1) | action_move_to(1, 2) | action_set_score(4) | action_set_score(4) | ? y | ? score",
                "7 8",
            ),
            (
                "action_set_alarm(9, 2) | ? alarm[2] | ? action_if_number(@obj_wall, 0, 2) | ? action_if_variable('a', 'b', 1)",
                "9 1 1",
            ),
            (
                "action_create_object_motion(@obj_ring, 0, 0, 4, 180) | ? variable_instance_get(instance_find(@obj_ring, 1), 'hspeed')",
                "-4",
            ),
            (
                "sprite_index = @spr_box | x = -1 | hspeed = -1 | action_wrap(0) | ? x | ? action_if_object(@obj_wall, 25, 0)",
                "109 1",
            ),
        ],
    );
}

#[test]
fn text_is_measured_with_the_font() {
    let font = ".font fnt 12 | .glyph 97 5 9 | .glyph 98 7 11  97 -1 | .glyph 32 2 1";
    check(
        font,
        &[
            (
                "draw_set_font(@fnt) | ? string_width('ab#a') | ? string_height('ab#a')",
                "11 22",
            ),
            ("draw_set_font(@fnt) | ? string_width('ba')", "12"),
            (
                "draw_set_font(@fnt) | ? string_width_ext('a b b', 20, 15) | ? string_height_ext('a b b', 20, 15)",
                "14 31",
            ),
        ],
    );
}

#[test]
fn files_live_in_memory_and_are_counted() {
    let text = "> ? file_exists('a.ini') | ini_open('a.ini') | ? ini_read_real('s', 'k', 4) | ini_write_real('s', 'k', 9) | ini_close()
        > ini_open('A.INI') | ? ini_read_real('s', 'k', 4) | ini_close() | shader_set(1) | shader_set(2)
        > f = file_text_open_write('t') | file_text_write_real(f, 2.5) | file_text_writeln(f) | file_text_write_string(f, 'two') | file_text_close(f)
        > f = file_text_open_read('t') | ? file_text_read_real(f) | file_text_readln(f) | ? file_text_read_string(f) | ? file_text_eof(f)";
    assert_eq!(played(text, "", 0), "0 4 9 2.50 two 1");
    let mut session = testkit::run(&*program(text), &Default::default(), 0);
    assert_eq!(
        (
            session.unmodelled()["shader_set"],
            session.unmodelled()["ini_open"]
        ),
        (2, 2)
    );
    assert!(!std::path::Path::new("a.ini").exists());
}

#[test]
fn files_come_and_go() {
    let written = "ini_open('a') | ini_write_real('s', 'k', 9) | ini_close()";
    let emptied = format!(
        "{written} | ini_open('a') | ini_section_delete('s') | ini_close() | ini_open('a')"
    );
    check(
        "",
        &[
            (&format!("{emptied} | ? ini_read_real('s', 'k', 4)"), "4"),
            (
                &format!("{written} | ? file_rename('a', 'b') | ? file_rename('a', 'b')"),
                "1 0",
            ),
            ("ini_open('a') | ini_close() | ? file_exists('a')", "0"),
            (
                "f = file_text_open_read('a') | ? f | ? file_text_eof(f)",
                "-1 1",
            ),
        ],
    );
}

/// Every function, with one of each kind of asset and structure to work on.
#[test]
fn no_arguments_make_a_function_panic() {
    const VALUES: [&str; 10] = [
        "pushi.e 0",
        "pushi.e 0",
        "pushi.e 1",
        "pushi.e 3",
        "pushi.e -3",
        "push.d 1e300",
        "push.d -1e300",
        "push.d NaN",
        "push.s \"é1\"",
        "push.v self.a",
    ];
    let create = |kind| {
        format!(
            "{}call.i {kind}_create(argc=6)\npopz.v\n",
            "pushi.e 4\n".repeat(6)
        )
    };
    let start = [
        "ds_list",
        "ds_map",
        "ds_grid",
        "ds_stack",
        "ds_queue",
        "ds_priority",
        "buffer",
        "mp_grid",
    ]
    .map(create);
    let start = start.concat()
        + "pushi.e 1\npushi.e self\npushi.e 1\npop.v.i [array]self.a\npushi.e 0\npop.v.i self.sprite_index";
    let assets = ".sprite s 1 1\n.mask \"#\"\n.object o sprite=s solid\n.path p\n.point 0 0\n.point 9 9\n.room r 9 9\n.instance o 2 0";
    let mut random = gmbc16_runner::world::Random::new(1);
    for (name, builtin) in gmbc16_runner::builtins::by_name() {
        for round in 0..2 + builtin.arguments.min(6) {
            // The last to be pushed is the first argument, which often has to name something that exists.
            let is_first = |index| index == builtin.arguments && round > 0;
            let pushes: Vec<_> = (0..=builtin.arguments)
                .map(|index| VALUES[random.pick(if is_first(index) { 1 } else { 10 })])
                .collect();
            let text = format!(
                "{start}\n{}\ncall.i {name}(argc={})\n{assets}",
                pushes.join("\n"),
                pushes.len()
            );
            let program = testkit::load_text(&gmbc16::Loader, "t.asm", &text).unwrap();
            assert_ne!(
                testkit::run(&*program, &vm_core::Options::default(), 2).pause(),
                vm_core::Pause::InFrame,
                "{text}"
            );
        }
    }
}
