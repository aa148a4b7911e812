//! The host's input, as GameMaker's keyboard and mouse.

use gmbc16_runner::error::{Result, fail};
use gmbc16_runner::geometry::Vector;
use gmbc16_runner::world::{Change, Devices, mouse_button};
use vm_core::Input;

/// Lines up the changes that an input stands for. A tap or a click lasts for one step.
pub(crate) fn deliver(devices: &mut Devices, input: &Input) -> Result<()> {
    match *input {
        Input::Down(code) => devices.next_step.push(key(code, true)?),
        Input::Up(code) => devices.next_step.push(key(code, false)?),
        Input::Key(code) => {
            devices.next_step.push(key(code, true)?);
            devices.step_after.push(key(code, false)?);
        }
        Input::Move(x, y) => devices.next_step.push(Change::Move(Vector { x, y })),
        Input::Click(x, y) => click(devices, mouse_button::LEFT, Vector { x, y }),
        Input::RightClick(x, y) => click(devices, mouse_button::RIGHT, Vector { x, y }),
        Input::Shot => {}
        _ => fail!("a GameMaker game has no action `{input}`"),
    }
    Ok(())
}

fn key(code: i32, down: bool) -> Result<Change> {
    match u8::try_from(code) {
        Ok(code) => Ok(Change::Key { code, down }),
        Err(_) => fail!("a key code is from 0 to 255, not {code}"),
    }
}

fn click(devices: &mut Devices, code: u8, pixel: Vector<i32>) {
    devices.next_step.push(Change::Move(pixel));
    devices.next_step.push(Change::Button { code, down: true });
    devices.step_after.push(Change::Button { code, down: false });
}
