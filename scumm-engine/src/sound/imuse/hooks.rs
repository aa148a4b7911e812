//! Hooks, by which scripts steer music without knowing where it has got to.
//!
//! The composer writes *offers* into a piece wherever a change would sound right: "here, if the jump
//! hook is 2, go to the ending". A script only sets the hook, at any moment. The music reads it at
//! the next offer, as a conditional branch reads a flag.

use serde::{Deserialize, Serialize};

use crate::resources::sound::message::PartChange;

/// The hooks, as scripts number them.
pub(super) mod class {
    pub(crate) const JUMP: i32 = 0;
    pub(crate) const TRANSPOSE: i32 = 1;
    pub(crate) const SWITCH_PART: i32 = 2;
    pub(crate) const PART_VOLUME: i32 = 3;
    pub(crate) const PART_PROGRAM: i32 = 4;
    pub(crate) const TRANSPOSE_PART: i32 = 5;
}

pub(super) const CHANNELS: usize = 16;
/// The number of an offer that is always taken, and the value of a hook that is not set.
pub(super) const ALWAYS: u8 = 0;
/// A hook with a lower value is used up by the offer that it takes.
const LASTING: u8 = 0x80;

/// The hook that jumps read. It remembers one earlier value, so a script can ask for two in a row.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(from = "[u8; 2]", into = "[u8; 2]")]
pub(super) struct JumpHook {
    pub(super) value: u8,
    earlier: u8,
}

impl JumpHook {
    pub(super) fn set(&mut self, value: u8) {
        if value != self.value {
            self.earlier = self.value;
            self.value = value;
        }
    }

    /// Whether the jump with this number is taken.
    // ANCHOR: takes
    pub(super) fn takes(&mut self, offer: u8) -> bool {
        if offer == ALWAYS {
            return true;
        }
        if offer != self.value {
            return false;
        }
        if offer < LASTING {
            self.value = self.earlier;
            self.earlier = ALWAYS;
        }
        true
    }
    // ANCHOR_END: takes
}

/// The other hooks: one for the piece's key, and four for each part.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(from = "[[u8; CHANNELS]; 5]", into = "[[u8; CHANNELS]; 5]")]
pub(super) struct Hooks {
    transpose: u8,
    switch_part: [u8; CHANNELS],
    part_volume: [u8; CHANNELS],
    part_program: [u8; CHANNELS],
    transpose_part: [u8; CHANNELS],
}

impl Hooks {
    /// The hooks of one class, by channel. The piece's key has only one.
    fn of_class(&mut self, class: i32) -> Option<&mut [u8]> {
        Some(match class {
            class::TRANSPOSE => std::slice::from_mut(&mut self.transpose),
            class::SWITCH_PART => &mut self.switch_part,
            class::PART_VOLUME => &mut self.part_volume,
            class::PART_PROGRAM => &mut self.part_program,
            class::TRANSPOSE_PART => &mut self.transpose_part,
            _ => return None,
        })
    }

    /// Sets the hook of one channel, or with channel 16 of all. It fails for an unknown class.
    pub(super) fn set(&mut self, class: i32, value: u8, channel: i32) -> bool {
        let Some(hooks) = self.of_class(class) else {
            return false;
        };
        if class == class::TRANSPOSE || channel == CHANNELS as i32 {
            hooks.fill(value);
        } else if let Some(hook) = hooks.get_mut(channel as usize) {
            *hook = value;
        }
        true
    }

    pub(super) fn get(mut self, class: i32, channel: i32) -> Option<u8> {
        let hooks = self.of_class(class)?;
        Some(hooks[channel as usize % hooks.len()])
    }

    /// Whether the change of key with this number is taken.
    pub(super) fn takes_transpose(&mut self, offer: u8) -> bool {
        takes(&mut self.transpose, offer)
    }

    /// Whether the change to a part with this number is taken.
    pub(super) fn takes_change(&mut self, offer: u8, channel: u8, change: PartChange) -> bool {
        let hooks = match change {
            PartChange::Switch(_) => &mut self.switch_part,
            PartChange::Volume(_) => &mut self.part_volume,
            PartChange::Program(_) => &mut self.part_program,
            PartChange::Transpose(_) => &mut self.transpose_part,
        };
        takes(&mut hooks[usize::from(channel)], offer)
    }
}

fn takes(hook: &mut u8, offer: u8) -> bool {
    let is_chosen = offer == *hook;
    if is_chosen && offer < LASTING {
        *hook = ALWAYS;
    }
    is_chosen || offer == ALWAYS
}

// In a save, both kinds are rows of numbers.

impl From<[u8; 2]> for JumpHook {
    fn from([value, earlier]: [u8; 2]) -> Self {
        JumpHook { value, earlier }
    }
}

impl From<JumpHook> for [u8; 2] {
    fn from(hook: JumpHook) -> Self {
        [hook.value, hook.earlier]
    }
}

impl From<[[u8; CHANNELS]; 5]> for Hooks {
    fn from(rows: [[u8; CHANNELS]; 5]) -> Self {
        let [
            [transpose, ..],
            switch_part,
            part_volume,
            part_program,
            transpose_part,
        ] = rows;
        Hooks {
            transpose,
            switch_part,
            part_volume,
            part_program,
            transpose_part,
        }
    }
}

impl From<Hooks> for [[u8; CHANNELS]; 5] {
    fn from(hooks: Hooks) -> Self {
        [
            [hooks.transpose; CHANNELS],
            hooks.switch_part,
            hooks.part_volume,
            hooks.part_program,
            hooks.transpose_part,
        ]
    }
}
