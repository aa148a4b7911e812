//! The table of script slots.

use std::num::NonZeroU8;
use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};
use vm_core::{Fault, Position, fault};

use crate::limits::SLOTS;
use crate::variables::{Locals, Variables};

/// A place in the table. Scripts take their turns in the order of their slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Slot(NonZeroU8);

impl Default for Slot {
    /// The first: slot 0 is never handed out.
    fn default() -> Self {
        Slot(NonZeroU8::MIN)
    }
}

impl Slot {
    #[inline]
    pub(crate) fn number(self) -> u8 {
        self.0.get()
    }

    #[inline]
    fn bit(self) -> u128 {
        1 << (self.number() % 128)
    }
}

/// Where a script's code is kept, which decides what stops it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Home {
    #[default]
    Global,
    /// A numbered script of the current room.
    Local,
    /// An object of the current room, or the room's entry or exit script.
    Room,
    Floating,
    Inventory,
}

impl Home {
    /// Scripts and objects are numbered separately.
    #[inline]
    pub(crate) fn is_object(self) -> bool {
        !matches!(self, Home::Global | Home::Local)
    }

    pub(crate) fn ends_with_the_room(self) -> bool {
        !matches!(self, Home::Global | Home::Inventory)
    }
}

/// How a script is started.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Start {
    /// An ordinary freeze passes it by.
    pub resists_freeze: bool,
    /// Other runs of the same script go on. Otherwise they are stopped first.
    pub recursive: bool,
}

// ANCHOR: thread
/// One run of a script.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Thread {
    /// The number of its script or object. Stopping clears it, but leaving the room does not.
    pub(crate) number: u16,
    pub(crate) home: Home,
    pub(crate) start: Start,
    pub(crate) at: Position,
    /// Jiffies left to sleep. It wakes when they fall below zero.
    pub(crate) delay: Option<i32>,
    /// Frames left of v6's `delayFrames`.
    pub(crate) frames_left: u16,
    /// Whether it is yet to have its turn in this frame.
    pub(crate) due: bool,
    /// How many freezes are still to be undone.
    pub(crate) frozen: u8,
    /// Its open cutscenes.
    pub(crate) cutscenes: u8,
    /// How often this slot's script has been stopped by name, so that a caller can tell itself from a
    /// later run of the same script.
    pub(crate) stops: u8,
    pub(crate) locals: Locals,
}
// ANCHOR_END: thread

/// A script that waits for one that it started. A number of 0 is the engine itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Caller {
    slot: Slot,
    number: u16,
    home: Home,
    stops: u8,
}

/// Every slot.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Threads {
    #[serde(with = "crate::serde_array")]
    table: [Thread; SLOTS],
    /// A bit for each slot in use, so that no search visits the empty ones.
    live: u128,

    /// The script that the engine is working for.
    pub(crate) current: Option<Slot>,
    /// The script whose offset is in `pc`, and whose locals are among the variables.
    pub(crate) loaded: Option<Slot>,
    pub(crate) pc: u32,
}

impl Default for Threads {
    fn default() -> Self {
        let table = std::array::from_fn(|_| Thread::default());
        Threads {
            table,
            live: 0,
            current: None,
            loaded: None,
            pc: 0,
        }
    }
}

impl Index<Slot> for Threads {
    type Output = Thread;

    #[inline]
    fn index(&self, slot: Slot) -> &Thread {
        &self.table[usize::from(slot.number()).min(SLOTS - 1)]
    }
}

impl IndexMut<Slot> for Threads {
    #[inline]
    fn index_mut(&mut self, slot: Slot) -> &mut Thread {
        &mut self.table[usize::from(slot.number()).min(SLOTS - 1)]
    }
}

/// The slots whose bits are set, lowest first.
#[inline]
fn slots_in(mut bits: u128) -> impl Iterator<Item = Slot> {
    std::iter::from_fn(move || {
        let lowest = NonZeroU8::new(bits.trailing_zeros() as u8 % 128).map(Slot);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

impl Threads {
    /// The slots in use.
    #[inline]
    pub(crate) fn live(&self) -> impl Iterator<Item = Slot> + use<> {
        slots_in(self.live)
    }

    #[inline]
    pub(crate) fn is_live(&self, slot: Slot) -> bool {
        self.live & slot.bit() != 0
    }

    /// Takes the lowest free slot, from 1.
    #[inline]
    pub(crate) fn claim(&mut self) -> Result<Slot, Fault> {
        let free = NonZeroU8::new((self.live | 1).trailing_ones() as u8)
            .filter(|free| usize::from(free.get()) < SLOTS);
        let slot = free.ok_or_else(|| {
            fault!(
                "too many scripts are running: all {} slots are taken",
                SLOTS - 1
            )
        })?;
        // Adding to a row of ones carries into the first zero.
        self.live |= (self.live | 1) + 1;
        Ok(Slot(slot))
    }

    /// Frees a slot, and leaves its number there.
    #[inline]
    pub(crate) fn release(&mut self, slot: Slot) {
        self.live &= !slot.bit();
        self[slot].cutscenes = 0;
        self.current.take_if(|current| *current == slot);
        self.loaded.take_if(|loaded| *loaded == slot);
    }

    /// Ends the script in a slot, which must not be inside a cutscene.
    #[inline]
    pub(crate) fn end(&mut self, slot: Slot) -> Result<(), Fault> {
        self.check_no_cutscene(slot)?;
        self[slot].number = 0;
        self.release(slot);
        Ok(())
    }

    #[inline]
    pub(crate) fn check_no_cutscene(&self, slot: Slot) -> Result<(), Fault> {
        match self[slot] {
            Thread { cutscenes: 0, .. } => Ok(()),
            Thread { number, home, .. } => {
                let kind = if home.is_object() {
                    "the script of object"
                } else {
                    "script"
                };
                Err(fault!(
                    "{kind} {number} was stopped inside its own cutscene"
                ))
            }
        }
    }

    /// Ends every run of a script, or of an object's code.
    #[inline]
    pub(crate) fn stop(&mut self, number: i32, is_object: bool) -> Result<(), Fault> {
        for slot in self.live() {
            if i32::from(self[slot].number) == number && self[slot].home.is_object() == is_object {
                self[slot].stops = self[slot].stops.wrapping_add(1);
                self.end(slot)?;
            }
        }
        Ok(())
    }

    /// Whether a script is running, asleep or frozen.
    pub fn is_running(&self, script: i32) -> bool {
        self.live()
            .any(|slot| i32::from(self[slot].number) == script && !self[slot].home.is_object())
    }

    /// Whether the code of one of the room's own objects is running.
    pub fn is_room_script_running(&self, object: i32) -> bool {
        self.live()
            .any(|slot| i32::from(self[slot].number) == object && self[slot].home == Home::Room)
    }

    /// Whether any slot, even a free one, still bears this number.
    pub(crate) fn bears_number(&self, number: i32) -> bool {
        self.table
            .iter()
            .any(|thread| i32::from(thread.number) == number)
    }

    /// The current script, as something to come back to.
    #[inline]
    pub fn caller(&self) -> Caller {
        self.current.map_or(Caller::default(), |slot| {
            let Thread {
                number,
                home,
                stops,
                ..
            } = self[slot];
            Caller {
                slot,
                number,
                home,
                stops,
            }
        })
    }

    /// A caller's slot, unless it has been stopped or frozen while it waited.
    #[inline]
    pub fn still_waiting(&self, caller: Caller) -> Option<Slot> {
        let Thread {
            number,
            home,
            stops,
            frozen,
            ..
        } = self[caller.slot];
        let same = Caller {
            slot: caller.slot,
            number,
            home,
            stops,
        } == caller;
        (same && frozen == 0 && self.is_live(caller.slot)).then_some(caller.slot)
    }

    /// Puts a script's offset and locals where instructions find them.
    #[inline]
    pub(crate) fn load(&mut self, slot: Slot, vars: &mut Variables) -> Position {
        vars.load_locals(&self[slot].locals);
        self[slot].due = false;
        (self.loaded, self.pc) = (Some(slot), self[slot].at.offset);
        self[slot].at
    }

    /// Puts them back in their slot.
    #[inline]
    pub(crate) fn unload(&mut self, vars: &Variables) {
        if let Some(slot) = self.loaded.take() {
            self[slot].at.offset = self.pc;
            vars.store_locals(&mut self[slot].locals);
        }
    }

    /// Counts down the delays, and gives every script a turn to take.
    pub(crate) fn begin_frame(&mut self, jiffies: i32) {
        for slot in self.live() {
            let thread = &mut self[slot];
            thread.due = true;
            if thread.frozen == 0 {
                thread.delay = thread
                    .delay
                    .map(|left| left.saturating_sub(jiffies))
                    .filter(|&left| left >= 0);
            }
        }
    }

    /// The first slot from `last` on that is due a turn.
    #[inline]
    pub(crate) fn next_due(&self, last: Slot) -> Option<Slot> {
        let is_due = |thread: &Thread| thread.due && thread.frozen == 0 && thread.delay.is_none();
        slots_in(self.live & !(last.bit() - 1)).find(|&slot| is_due(&self[slot]))
    }
}
