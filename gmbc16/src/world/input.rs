//! The keyboard and the mouse, as a game sees them during one step.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

/// What a key or a button can be asked about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stroke {
    Held,
    Pressed,
    Released,
}

/// The key codes that stand for no key and for any key.
pub(crate) const NO_KEY: i32 = 0;
pub(crate) const ANY_KEY: i32 = 1;

#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(crate) struct Buttons {
    /// The codes for each [`Stroke`].
    codes: [BTreeSet<u8>; 3],
    pub last: i32,
}

impl Buttons {
    pub fn codes(&self, stroke: Stroke) -> &BTreeSet<u8> {
        &self.codes[stroke as usize]
    }

    /// Keys and mouse buttons both use 0 for "none", but differ in their code for "any".
    pub fn check(&self, stroke: Stroke, code: i32, any: i32) -> bool {
        let codes = self.codes(stroke);
        match code {
            NO_KEY => codes.is_empty(),
            _ if code == any => !codes.is_empty(),
            _ => u8::try_from(code).is_ok_and(|code| codes.contains(&code)),
        }
    }

    pub fn set(&mut self, code: u8, down: bool) {
        let [held, pressed, released] = &mut self.codes;
        if down && held.insert(code) {
            pressed.insert(code);
            self.last = code.into();
        } else if !down && held.remove(&code) {
            released.insert(code);
        }
    }

    pub fn clear(&mut self, code: i32) {
        self.codes
            .iter_mut()
            .for_each(|codes| codes.retain(|&held| i32::from(held) != code));
    }

    pub fn clear_all(&mut self) {
        self.codes = Default::default();
    }

    /// The button that went down last, while it is held.
    pub fn current(&self) -> i32 {
        if self.check(Stroke::Held, self.last, NO_KEY) {
            self.last
        } else {
            NO_KEY
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Change {
    Key { code: u8, down: bool },
    Button { code: u8, down: bool },
    Move([i32; 2]),
}

#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(crate) struct Devices {
    pub keys: Buttons,
    pub buttons: Buttons,
    /// In the window's pixels.
    pub mouse: [i32; 2],
    /// What `keyboard_set_map` has redirected.
    pub key_map: BTreeMap<u8, u8>,
    /// What the next step will see, and the step after it. Input waits for a step to begin, so
    /// that the Draw events of the last one still see that step's keys.
    pub waiting: [Vec<Change>; 2],
}

impl Devices {
    /// A key that the game presses or releases itself arrives with the next step, like a real one.
    /// Only the last of equal changes is kept, so that a loop cannot fill the memory with them.
    pub fn simulate(&mut self, code: u8, down: bool) {
        let change = Change::Key { code, down };
        self.waiting[0].retain(|&waiting| waiting != change);
        self.waiting[0].push(change);
    }

    /// Takes in the input that has arrived since the last step. Returns the keys that went down.
    pub fn begin_step(&mut self) -> Vec<u8> {
        for buttons in [&mut self.keys, &mut self.buttons] {
            buttons.codes[Stroke::Pressed as usize].clear();
            buttons.codes[Stroke::Released as usize].clear();
        }
        self.waiting.swap(0, 1);
        let mut typed = Vec::new();
        for change in std::mem::take(&mut self.waiting[1]) {
            match change {
                Change::Key { code, down } => {
                    self.keys
                        .set(self.key_map.get(&code).copied().unwrap_or(code), down);
                    typed.extend(down.then_some(code));
                }
                Change::Button { code, down } => self.buttons.set(code, down),
                Change::Move(point) => self.mouse = point,
            }
        }
        typed
    }
}
