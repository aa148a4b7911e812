//! The handlers of the `cursor` family. Each ends by publishing the input state: it copies the two
//! counts that switch the cursor and the player's input to the globals where scripts read them.

use scumm_engine::geometry::Point;
use scumm_engine::input::Switch;
use vm_core::{Flow, Step};

use crate::instruction::Call;
use crate::machine::Scumm6;

/// The most colours that a font draws with.
const FONT_COLORS: usize = 16;

pub fn on(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.switch_cursor(Switch::On);
    vm.engine.publish_input_state();
    Ok(Flow::Next)
}

pub fn off(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.switch_cursor(Switch::Off);
    vm.engine.publish_input_state();
    Ok(Flow::Next)
}

pub fn input_on(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.switch_user_input(Switch::On);
    vm.engine.publish_input_state();
    Ok(Flow::Next)
}

pub fn input_off(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.switch_user_input(Switch::Off);
    vm.engine.publish_input_state();
    Ok(Flow::Next)
}

pub fn soft_on(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.switch_cursor(Switch::SoftOn);
    vm.engine.publish_input_state();
    Ok(Flow::Next)
}

pub fn soft_off(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.switch_cursor(Switch::SoftOff);
    vm.engine.publish_input_state();
    Ok(Flow::Next)
}

pub fn input_soft_on(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.switch_user_input(Switch::SoftOn);
    vm.engine.publish_input_state();
    Ok(Flow::Next)
}

pub fn input_soft_off(vm: &mut Scumm6, _: &Call) -> Step {
    vm.engine.switch_user_input(Switch::SoftOff);
    vm.engine.publish_input_state();
    Ok(Flow::Next)
}

pub fn image(vm: &mut Scumm6, _: &Call) -> Step {
    let room = vm.stack.pop()? as u8;
    let object = vm.pop_object()?;

    // The state is published even if the object has no image, and the machine halts.
    let outcome = vm.engine.set_cursor_image(object, room);
    vm.engine.publish_input_state();
    outcome?;
    Ok(Flow::Next)
}

pub fn hotspot(vm: &mut Scumm6, _: &Call) -> Step {
    let y = vm.stack.pop()?;
    let x = vm.stack.pop()?;

    vm.engine.set_cursor_hotspot(Point::new(x, y));
    vm.engine.publish_input_state();
    Ok(Flow::Next)
}

pub fn transparent(vm: &mut Scumm6, _: &Call) -> Step {
    let color = vm.stack.pop()? as u8;

    vm.engine.clear_cursor_color(color);
    vm.engine.publish_input_state();
    Ok(Flow::Next)
}

pub fn charset(vm: &mut Scumm6, _: &Call) -> Step {
    let charset = vm.stack.pop()? as u8;

    vm.engine.set_charset(charset);
    vm.engine.publish_input_state();
    Ok(Flow::Next)
}

pub fn charset_colors(vm: &mut Scumm6, _: &Call) -> Step {
    let colors = vm.stack.pop_list::<FONT_COLORS>()?;

    vm.engine.set_charset_colors(&colors);
    vm.engine.publish_input_state();
    Ok(Flow::Next)
}
