//! The host's input, as GameMaker's keyboard and mouse.

use gmbc16_runner::error::{Result, fail};
use gmbc16_runner::geometry::Vector;
use gmbc16_runner::world::{Change, Devices, mouse_button};
use vm_core::{Button, Input, Key};

/// GML's `vk_*` constant for a key. These are Windows' virtual-key codes, which name a key and not
/// what it types: a letter is its capital, and Control is a key of its own.
pub(crate) fn key_code(key: Key) -> Option<i32> {
    const VK_F1: i32 = 112;
    Some(match key {
        Key::Character(character @ (' ' | '0'..='9' | 'A'..='Z' | 'a'..='z')) => {
            character.to_ascii_uppercase() as i32
        }
        Key::Function(number @ 1..=12) => VK_F1 + i32::from(number - 1),
        Key::Backspace => 8,
        Key::Tab => 9,
        Key::Enter => 13,
        Key::Shift => 16,
        Key::Control => 17,
        Key::Alt => 18,
        Key::Escape => 27,
        Key::PageUp => 33,
        Key::PageDown => 34,
        Key::End => 35,
        Key::Home => 36,
        Key::Left => 37,
        Key::Up => 38,
        Key::Right => 39,
        Key::Down => 40,
        Key::Insert => 45,
        Key::Delete => 46,
        _ => return None,
    })
}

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
        Input::ButtonDown(which) => devices.next_step.push(button(which, true)?),
        Input::ButtonUp(which) => devices.next_step.push(button(which, false)?),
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

fn button(button: Button, down: bool) -> Result<Change> {
    let code = match button {
        Button::Left => mouse_button::LEFT,
        Button::Right => mouse_button::RIGHT,
        _ => fail!("a GameMaker game has no such mouse button"),
    };
    Ok(Change::Button { code, down })
}

fn click(devices: &mut Devices, code: u8, pixel: Vector<i32>) {
    devices.next_step.push(Change::Move(pixel));
    devices.next_step.push(Change::Button { code, down: true });
    devices
        .step_after
        .push(Change::Button { code, down: false });
}
