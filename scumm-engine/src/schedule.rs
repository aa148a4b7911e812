//! Who runs next. The original engines nest scripts on the C stack; here every "and afterwards" is an
//! entry on a stack of pending work, so the machine can stop between any two instructions.

use serde::{Deserialize, Serialize};
use vm_core::{Fault, Flow, Turn, fault};

use crate::Engine;
use crate::actors::ActorId;
use crate::camera::CameraStep;
use crate::frame::Phase;
use crate::limits::PENDING;
use crate::room::RoomStep;
use crate::save::OwnState;
use crate::scripts::{Caller, Slot, Start};

/// Something that the engine does once all the work above it is done.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Work {
    /// A nested script runs above this. When it yields, its caller goes on.
    Return(Caller),
    /// Scripts are taking their turns, and this slot had the last.
    Turns(Slot),
    Frame(Phase),
    Room(RoomStep),
    Camera(CameraStep),
    CutsceneBegun,
    /// An actor's walk or talk script, with its arguments.
    ActorScript(u16, [i16; 3]),
}

impl Work {
    /// The actor that it is for, which a loaded state must have.
    pub(crate) fn actor(&self) -> Option<ActorId> {
        use {CameraStep::*, RoomStep::*};
        match *self {
            Work::Room(Swap(_, arrival) | Entered(arrival)) => arrival.map(|(actor, _)| actor),
            Work::Room(WatchEgo(actor) | Walk(actor, ..))
            | Work::Camera(CenterOn(actor) | KeepInView(actor)) => Some(actor),
            _ => None,
        }
    }
}

impl Engine {
    // ANCHOR: schedule
    /// Does pending work until a script is to run or the frame is over. `own` is what the machine
    /// keeps outside the engine, which the game's own saves must include.
    #[inline(always)]
    pub fn schedule(&mut self, own: &mut impl OwnState) -> Result<Turn, Fault> {
        self.threads.unload(&self.vars);
        loop {
            match (self.threads.current, self.pending.last_mut()) {
                (Some(slot), Some(Work::Return(_) | Work::Turns(_))) => {
                    return Ok(Turn::Run(self.threads.load(slot, &mut self.vars)));
                }
                (None, Some(&mut Work::Return(caller))) => {
                    self.pending.pop();
                    self.depth = self.depth.saturating_sub(1);
                    self.threads.current = self.threads.still_waiting(caller);
                }
                (None, Some(Work::Turns(last))) => match self.threads.next_due(*last) {
                    Some(slot) => (*last, self.threads.current) = (slot, Some(slot)),
                    None => drop(self.pending.pop()),
                },
                _ => {
                    if let Some(end) = self.take_step(own)? {
                        return Ok(end);
                    }
                }
            }
        }
    }
    // ANCHOR_END: schedule

    #[inline(never)]
    fn take_step(&mut self, own: &mut dyn OwnState) -> Result<Option<Turn>, Fault> {
        match self.pending.pop().unwrap_or(Work::Frame(Phase::Begin)) {
            Work::Frame(phase) => return self.run_phase(phase, own),
            Work::Room(step) => self.take_room_step(step)?,
            Work::Camera(step) => self.take_camera_step(step)?,
            Work::CutsceneBegun => self.cutscenes.beginning = None,
            Work::ActorScript(script, arguments) => {
                let start = Start {
                    resists_freeze: true,
                    recursive: false,
                };
                self.start_script(script.into(), start, &arguments.map(i32::from))?;
            }
            Work::Return(_) | Work::Turns(_) => {}
        }
        Ok(None)
    }

    /// Where control goes after an instruction that called the engine: on, unless the call ended the
    /// running script or left work that must come first.
    #[inline]
    pub fn flow(&self) -> Flow {
        let goes_on = self.threads.current == self.threads.loaded
            && self.threads.current.is_some()
            && matches!(self.pending.last(), Some(Work::Return(_) | Work::Turns(_)));
        if goes_on { Flow::Next } else { Flow::Switch }
    }

    /// Leaves steps to be taken in this order, after any script that is started next has yielded.
    pub(crate) fn then(&mut self, steps: &[Work]) -> Result<(), Fault> {
        if self.pending.len() + steps.len() > PENDING {
            return Err(fault!(
                "the engine has more than {PENDING} pieces of work pending"
            ));
        }
        self.pending.extend(steps.iter().rev());
        Ok(())
    }
}
