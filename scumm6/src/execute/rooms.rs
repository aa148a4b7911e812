//! The handlers for rooms, the camera, walk boxes and the palette.

use scumm_engine::geometry::Point;
use vm_core::{Flow, Step};

use crate::instruction::Call;
use crate::machine::Scumm6;

/// The most room numbers that one `pseudoRoom` gives a room.
const ALIASES: usize = 100;
/// Room numbers from here up can stand for other rooms.
const FIRST_PSEUDO_ROOM: i32 = 0x80;
/// The most walk boxes that one `setBoxFlags` changes.
const BOXES: usize = 65;
/// The number that scripts give the first set of boxes in a room.
const FIRST_BOX_SET: i32 = 2;
/// The whole palette, as its first entry and the one past its last.
pub(super) const ALL_COLORS: (i32, i32) = (0, 256);

pub fn load_room(vm: &mut Scumm6, _: &Call) -> Step {
    let room = vm.stack.pop()? as u8;

    vm.engine.load_room(room)?;
    Ok(Flow::Next)
}

pub fn load_room_with_ego(vm: &mut Scumm6, _: &Call) -> Step {
    let y = vm.stack.pop()?;
    let x = vm.stack.pop()?;
    let room = vm.stack.pop()? as u8;
    let object = vm.pop_object()?;

    let destination = Point::new(x, y);
    vm.engine.load_room_with_ego(room, object, destination)?;
    Ok(Flow::Next)
}

pub fn pseudo_room(vm: &mut Scumm6, _: &Call) -> Step {
    let aliases = vm.stack.pop_list::<ALIASES>()?;
    let room = vm.stack.pop()? as u8;

    for &alias in aliases.iter() {
        if alias >= FIRST_PSEUDO_ROOM {
            vm.engine.room.set_pseudo_room(alias as u8, room);
        }
    }
    Ok(Flow::Next)
}

pub fn pan_camera_to(vm: &mut Scumm6, _: &Call) -> Step {
    let x = vm.stack.pop()?;

    vm.engine.camera.pan_to(x);
    Ok(Flow::Next)
}

pub fn actor_follow_camera(vm: &mut Scumm6, _: &Call) -> Step {
    let actor = vm.pop_actor()?;

    vm.engine.follow_actor(actor)?;
    Ok(Flow::Next)
}

pub fn set_camera_at(vm: &mut Scumm6, _: &Call) -> Step {
    let x = vm.stack.pop()?;

    vm.engine.set_camera(x)?;
    Ok(Flow::Next)
}

pub fn set_box_flags(vm: &mut Scumm6, _: &Call) -> Step {
    let flags = vm.stack.pop()?;
    let boxes = vm.stack.pop_list::<BOXES>()?;

    for &walk_box in boxes.iter() {
        vm.engine.room.boxes.set_flags(walk_box, flags);
    }
    Ok(Flow::Next)
}

pub fn create_box_matrix(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.room.boxes.rebuild_routes();
    Ok(Flow::Next)
}

pub fn set_box_set(vm: &mut Scumm6, _: &Call) -> Step {
    let set = vm.stack.pop()?;

    let index = set.wrapping_sub(FIRST_BOX_SET) as u16;
    vm.engine.use_box_set(index.into())?;
    Ok(Flow::Next)
}

pub fn draw_box(vm: &mut Scumm6, _: &Call) -> Step {
    let color = vm.stack.pop()?;
    let bottom = vm.stack.pop()?;
    let right = vm.stack.pop()?;
    let top = vm.stack.pop()?;
    let left = vm.stack.pop()?;

    let top_left = Point::new(left, top);
    let bottom_right = Point::new(right, bottom);
    vm.engine.draw_box(top_left, bottom_right, color);
    Ok(Flow::Next)
}

pub fn get_pixel(vm: &mut Scumm6, _: &Call) -> Step {
    let y = vm.stack.pop()?;
    let x = vm.stack.pop()?;

    let color = vm.engine.screen.pixel(Point::new(x, y));
    vm.stack.push(color.map_or(-1, i32::from))?;
    Ok(Flow::Next)
}

pub fn room_scroll(vm: &mut Scumm6, _: &Call) -> Step {
    let greatest = vm.stack.pop()?;
    let least = vm.stack.pop()?;

    vm.engine.limit_camera(least, greatest);
    Ok(Flow::Next)
}

pub fn room_screen(vm: &mut Scumm6, _: &Call) -> Step {
    let bottom = vm.stack.pop()?;
    let top = vm.stack.pop()?;

    vm.engine.divide_screen(top, bottom);
    Ok(Flow::Next)
}

pub fn room_palette(vm: &mut Scumm6, _: &Call) -> Step {
    let color = vm.stack.pop()?;
    let blue = vm.stack.pop()?;
    let green = vm.stack.pop()?;
    let red = vm.stack.pop()?;

    vm.engine.set_color(color, [red, green, blue])?;
    Ok(Flow::Next)
}

pub fn room_shake_on(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.set_shake(true);
    Ok(Flow::Next)
}

pub fn room_shake_off(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.set_shake(false);
    Ok(Flow::Next)
}

pub fn room_intensity(vm: &mut Scumm6, _: &Call) -> Step {
    let last = vm.stack.pop()?;
    let first = vm.stack.pop()?;
    let scale = vm.stack.pop()?;

    vm.engine.scale_palette([scale, scale, scale], first, last);
    Ok(Flow::Next)
}

pub fn room_save_game(vm: &mut Scumm6, _: &Call) -> Step {
    let slot = vm.stack.pop()?;
    let action = vm.stack.pop()?;

    vm.engine.request_save_or_load_in(action, slot);
    Ok(Flow::Next)
}

pub fn room_fade(vm: &mut Scumm6, _: &Call) -> Step {
    let effects = vm.stack.pop()?;

    vm.engine.set_room_effects(effects);
    Ok(Flow::Next)
}

pub fn room_rgb_intensity(vm: &mut Scumm6, _: &Call) -> Step {
    let last = vm.stack.pop()?;
    let first = vm.stack.pop()?;
    let blue = vm.stack.pop()?;
    let green = vm.stack.pop()?;
    let red = vm.stack.pop()?;

    vm.engine.scale_palette([red, green, blue], first, last);
    Ok(Flow::Next)
}

pub fn room_shadow(vm: &mut Scumm6, _: &Call) -> Step {
    let last = vm.stack.pop()?;
    let first = vm.stack.pop()?;
    let blue = vm.stack.pop()?;
    let green = vm.stack.pop()?;
    let red = vm.stack.pop()?;

    let scales = [red, green, blue];
    vm.engine.set_shadows(scales, (first, last), ALL_COLORS);
    Ok(Flow::Next)
}

pub fn room_save_string(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.outbox.unmodelled("room.saveString")?;
    Ok(Flow::Next)
}

pub fn room_load_string(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.outbox.unmodelled("room.loadString")?;
    Ok(Flow::Next)
}

pub fn room_transform(vm: &mut Scumm6, _: &Call) -> Step {
    let frames = vm.stack.pop()?;
    let end = vm.stack.pop()?;
    let start = vm.stack.pop()?;
    let palette = vm.stack.pop()?;

    vm.engine.blend_to_palette(palette, start, end, frames)?;
    Ok(Flow::Next)
}

pub fn room_cycle_speed(vm: &mut Scumm6, _: &Call) -> Step {
    let speed = vm.stack.pop()?;
    let cycle = vm.stack.pop()?;

    vm.engine.set_cycle_speed(cycle, speed)?;
    Ok(Flow::Next)
}

pub fn room_new_palette(vm: &mut Scumm6, _: &Call) -> Step {
    let palette = vm.stack.pop()?;

    vm.engine.select_palette(palette)?;
    Ok(Flow::Next)
}
