//! The handlers for rooms, the camera, walk boxes and the palette.

use scumm_engine::boxes::ScaleRamp;
use scumm_engine::geometry::Point;
use vm_core::{Flow, Step};

use crate::instruction::Operands;
use crate::machine::Scumm5;

// The last operand of `lights` says what the others are.
const LIGHT_BITS: i32 = 0;
const FLASHLIGHT_SIZE: i32 = 1;

/// The whole palette, as its first entry and the one past its last.
const ALL_COLORS: (i32, i32) = (0, 256);

pub fn load_room(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let room = vm.load(operands.next())?;

    vm.engine.load_room(room as u8)?;
    Ok(Flow::Next)
}

pub fn load_room_with_ego(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let object = vm.load(operands.next())?;
    let room = vm.load(operands.next())?;
    let x = vm.load(operands.next())?;
    let y = vm.load(operands.next())?;

    let destination = Point::new(x, y);
    vm.engine
        .load_room_with_ego(room as u8, object.into(), destination)?;
    Ok(Flow::Next)
}

pub fn pseudo_room(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let room = vm.load(operands.next())?;
    let aliases = vm.load_list(operands.list())?;

    for alias in aliases {
        vm.engine.room.set_pseudo_room(alias as u8, room as u8);
    }
    Ok(Flow::Next)
}

pub fn set_camera_at(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let x = vm.load(operands.next())?;

    vm.engine.set_camera(x)?;
    Ok(Flow::Next)
}

pub fn pan_camera_to(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let x = vm.load(operands.next())?;

    vm.engine.camera.pan_to(x);
    Ok(Flow::Next)
}

pub fn actor_follow_camera(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let actor = vm.load(operands.next())?;

    let actor = vm.engine.actor_id(actor)?;
    vm.engine.follow_actor(actor)?;
    Ok(Flow::Next)
}

pub fn lights(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let level = vm.load(operands.next())?;
    let height = vm.load(operands.next())?;
    let mode = vm.load(operands.next())?;

    match mode {
        LIGHT_BITS => vm.engine.set_lights(level),
        FLASHLIGHT_SIZE => vm.engine.set_flashlight(level as u8, height as u8),
        _ => vm.engine.redraw_everything(),
    }
    Ok(Flow::Next)
}

pub fn draw_box(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let left = vm.load(operands.next())?;
    let top = vm.load(operands.next())?;
    let right = vm.load(operands.next())?;
    let bottom = vm.load(operands.next())?;
    let color = vm.load(operands.next())?;

    let top_left = Point::new(left, top);
    let bottom_right = Point::new(right, bottom);
    vm.engine.draw_box(top_left, bottom_right, color);
    Ok(Flow::Next)
}

pub fn room_scroll(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let least = vm.load(operands.next())?;
    let greatest = vm.load(operands.next())?;

    vm.engine.limit_camera(least, greatest);
    Ok(Flow::Next)
}

pub fn room_screen(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let top = vm.load(operands.next())?;
    let bottom = vm.load(operands.next())?;

    vm.engine.divide_screen(top, bottom);
    Ok(Flow::Next)
}

pub fn room_palette(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let red = vm.load(operands.next())?;
    let green = vm.load(operands.next())?;
    let blue = vm.load(operands.next())?;
    let color = vm.load(operands.next())?;

    vm.engine.set_color(color, [red, green, blue])?;
    Ok(Flow::Next)
}

pub fn room_shake_on(vm: &mut Scumm5, _: &mut Operands) -> Step {
    vm.engine.set_shake(true);
    Ok(Flow::Next)
}

pub fn room_shake_off(vm: &mut Scumm5, _: &mut Operands) -> Step {
    vm.engine.set_shake(false);
    Ok(Flow::Next)
}

pub fn room_scale(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let first_scale = vm.load(operands.next())?;
    let first_y = vm.load(operands.next())?;
    let second_scale = vm.load(operands.next())?;
    let second_y = vm.load(operands.next())?;
    let slot = vm.load(operands.next())?;

    let ramp = ScaleRamp {
        scales: [first_scale as u16, second_scale as u16],
        heights: [first_y as u16, second_y as u16],
    };
    // Here, and only here, the first slot is number 2.
    vm.engine.room.scales.set(slot.wrapping_sub(1), ramp)?;
    Ok(Flow::Next)
}

pub fn room_intensity(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let scale = vm.load(operands.next())?;
    let first = vm.load(operands.next())?;
    let last = vm.load(operands.next())?;

    vm.engine.scale_palette([scale, scale, scale], first, last);
    Ok(Flow::Next)
}

pub fn room_save_game(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let action = vm.load(operands.next())?;
    let slot = vm.load(operands.next())?;

    vm.engine.request_save_or_load_in(action, slot);
    Ok(Flow::Next)
}

pub fn room_fade(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let effects = vm.load(operands.next())?;

    vm.engine.set_room_effects(effects);
    Ok(Flow::Next)
}

pub fn room_rgb_intensity(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let red = vm.load(operands.next())?;
    let green = vm.load(operands.next())?;
    let blue = vm.load(operands.next())?;
    let first = vm.load(operands.next())?;
    let last = vm.load(operands.next())?;

    vm.engine.scale_palette([red, green, blue], first, last);
    Ok(Flow::Next)
}

pub fn room_shadow(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let red = vm.load(operands.next())?;
    let green = vm.load(operands.next())?;
    let blue = vm.load(operands.next())?;
    let first = vm.load(operands.next())?;
    let last = vm.load(operands.next())?;

    let scales = [red, green, blue];
    vm.engine.set_shadows(scales, (first, last), ALL_COLORS);
    Ok(Flow::Next)
}

pub fn room_save_string(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let string = vm.load(operands.next())?;

    vm.engine.keep_string(string, operands.text())?;
    Ok(Flow::Next)
}

pub fn room_load_string(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let string = vm.load(operands.next())?;

    vm.engine.fetch_string(string, operands.text())?;
    Ok(Flow::Next)
}

pub fn room_transform(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let string = vm.load(operands.next())?;
    let first = vm.load(operands.next())?;
    let last = vm.load(operands.next())?;
    let frames = vm.load(operands.next())?;

    vm.engine.blend_to_strings(string, first, last, frames)?;
    Ok(Flow::Next)
}

pub fn room_cycle_speed(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let cycle = vm.load(operands.next())?;
    let speed = vm.load(operands.next())?;

    vm.engine.set_cycle_speed(cycle, speed)?;
    Ok(Flow::Next)
}

pub fn box_flags(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let walk_box = vm.load(operands.next())?;
    let flags = vm.load(operands.next())?;

    vm.engine.room.boxes.set_flags(walk_box, flags);
    Ok(Flow::Next)
}

pub fn box_scale(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let walk_box = vm.load(operands.next())?;
    let scale = vm.load(operands.next())?;

    vm.engine.room.boxes.set_scale(walk_box, scale);
    Ok(Flow::Next)
}

pub fn box_scale_slot(vm: &mut Scumm5, operands: &mut Operands) -> Step {
    let walk_box = vm.load(operands.next())?;
    let slot = vm.load(operands.next())?;

    vm.engine.room.boxes.set_scale_slot(walk_box, slot);
    Ok(Flow::Next)
}

pub fn box_rebuild(vm: &mut Scumm5, _: &mut Operands) -> Step {
    vm.engine.room.boxes.rebuild_routes();
    Ok(Flow::Next)
}
