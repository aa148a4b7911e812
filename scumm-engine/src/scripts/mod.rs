//! Starting, stopping and pausing scripts.
//!
//! Nothing here runs a script. It leaves the script on the stack of pending work, and the handler
//! that asked returns [`Engine::flow`].

mod cutscene;
mod sentence;
mod threads;

use vm_core::{Fault, Flow, Position, fault};

use crate::Engine;
use crate::container::ScriptName;
use crate::limits::{FIRST_LOCAL_SCRIPT, LOCALS, NESTING};
use crate::objects::{ObjectId, Whereabouts};
use crate::schedule::Work;
use crate::variables::system::Global;
pub(crate) use cutscene::Cutscenes;
pub(crate) use sentence::Sentences;
pub use threads::{Caller, Slot, Start, Threads};
pub(crate) use threads::{Home, Thread};

impl Engine {
    // ANCHOR: start_script
    /// Starts a script, which runs until it yields before its caller goes on. Script 0 is no script.
    #[inline]
    pub fn start_script(
        &mut self,
        number: i32,
        start: Start,
        arguments: &[i32],
    ) -> Result<(), Fault> {
        if number == 0 {
            return Ok(());
        }
        if !start.recursive {
            self.stop_script(number)?;
        }
        let (home, code) = match self.data.global_script(number) {
            Some(code) => (Home::Global, code),
            None => (Home::Local, self.local_script(number)?),
        };
        self.nest(
            number as u16,
            home,
            Position { code, offset: 0 },
            start,
            arguments,
        )
    }

    /// Gives a script a slot, and makes the current one wait for it.
    #[inline]
    pub(crate) fn nest(
        &mut self,
        number: u16,
        home: Home,
        at: Position,
        start: Start,
        arguments: &[i32],
    ) -> Result<(), Fault> {
        if usize::from(self.depth) >= NESTING {
            return Err(fault!(
                "scripts are nested too deeply: the limit is {NESTING}"
            ));
        }
        let slot = self.threads.claim()?;
        self.pending.push(Work::Return(self.threads.caller()));
        self.depth += 1;
        let thread = &mut self.threads[slot];
        *thread = Thread {
            number,
            home,
            start,
            at,
            stops: thread.stops,
            locals: [0; LOCALS],
            ..Thread::default()
        };
        thread
            .locals
            .iter_mut()
            .zip(arguments)
            .for_each(|(local, &argument)| *local = argument);
        self.threads.current = Some(slot);
        Ok(())
    }
    // ANCHOR_END: start_script

    fn local_script(&self, number: i32) -> Result<vm_core::CodeId, Fault> {
        let room = self.room.resource;
        match u8::try_from(number) {
            Ok(local) if number >= FIRST_LOCAL_SCRIPT => {
                let code = self.data.find_script(ScriptName::Local(room, local));
                code.ok_or_else(|| fault!("there is no local script {number} in room {room}"))
            }
            _ => Err(fault!("there is no script {number}")),
        }
    }

    /// Starts an object's code for a verb. Nothing starts if the object is out of reach or has none.
    pub fn start_object(
        &mut self,
        id: ObjectId,
        verb: i32,
        start: Start,
        arguments: &[i32],
    ) -> Result<(), Fault> {
        if !start.recursive {
            self.stop_object_script(id)?;
        }
        let Some((whereabouts, data)) = self.locate(id) else {
            return Ok(());
        };
        let Some((code, offset)) = data.code.zip(data.entry_point(verb)) else {
            return Ok(());
        };
        let home = match whereabouts {
            Whereabouts::Room => Home::Room,
            Whereabouts::Floating => Home::Floating,
            Whereabouts::Inventory => Home::Inventory,
        };
        self.nest(id.0, home, Position { code, offset }, start, arguments)
    }

    /// Ends the running script, and starts another that inherits the way it was started.
    pub fn chain_script(&mut self, number: i32, arguments: &[i32]) -> Result<(), Fault> {
        let Some(slot) = self.threads.current else {
            return Ok(());
        };
        self.threads[slot].number = 0;
        self.threads.release(slot);
        self.start_script(number, self.threads[slot].start, arguments)
    }

    /// Starts the script whose number a global holds.
    pub(crate) fn run_hook(&mut self, hook: Global, arguments: &[i32]) -> Result<(), Fault> {
        self.start_script(self.vars[hook], Start::default(), arguments)
    }

    /// Has an actor's walk or talk script run as soon as the engine's present step is over.
    pub(crate) fn queue_actor_script(&mut self, script: u16, arguments: &[i32]) {
        let arguments = std::array::from_fn(|index| {
            arguments.get(index).map_or(0, |&argument| argument as i16)
        });
        let earlier = self
            .pending
            .iter()
            .rev()
            .take_while(|work| matches!(work, Work::ActorScript(..)))
            .count();
        self.pending.insert(
            self.pending.len() - earlier,
            Work::ActorScript(script, arguments),
        );
    }

    /// Ends the running script.
    #[inline]
    pub fn end_script(&mut self) -> Result<Flow, Fault> {
        let Some(slot) = self.threads.current else {
            return Ok(Flow::Switch);
        };
        let Thread { number, home, .. } = self.threads[slot];
        if home.is_object() && self.traits().object_scripts_end_together {
            self.threads.stop(number.into(), true)?;
        } else {
            self.threads.end(slot)?;
        }
        Ok(Flow::Switch)
    }

    /// The running script has no more bytes. Only a bare script, given as hex, may end that way.
    pub fn end_of_code(&mut self) -> Result<(), Fault> {
        if !self.data.container.is_bare() {
            return Err(fault!("ran off the end of the script"));
        }
        self.end_script().map(drop)
    }

    /// Ends every run of a script.
    #[inline]
    pub fn stop_script(&mut self, number: i32) -> Result<(), Fault> {
        self.threads.stop(number, false)
    }

    /// Ends every run of an object's code.
    pub fn stop_object_script(&mut self, id: ObjectId) -> Result<(), Fault> {
        self.threads.stop(id.number(), true)
    }

    /// Ends every script but the running one.
    pub fn stop_other_scripts(&mut self) {
        for slot in self.threads.live() {
            if Some(slot) != self.threads.current {
                self.threads.release(slot);
            }
        }
    }

    /// The running script yields until the next frame.
    #[inline]
    pub fn break_here(&mut self) -> Flow {
        self.threads.current = None;
        Flow::Switch
    }

    /// The running script yields, and goes on from `offset` in the next frame. That is how it waits.
    #[inline]
    pub fn break_and_retry(&mut self, offset: u32) -> Flow {
        self.threads.pc = offset;
        self.break_here()
    }

    /// The running script sleeps until more than `jiffies` have passed.
    pub fn delay(&mut self, jiffies: i32) -> Flow {
        if let Some(slot) = self.threads.current {
            self.threads[slot].delay = Some(jiffies);
        }
        self.break_here()
    }

    /// The running script's count of frames to wait, which starts at 0.
    pub fn frames_left(&mut self) -> &mut u16 {
        let slot = self.threads.current.unwrap_or_default();
        &mut self.threads[slot].frames_left
    }

    /// Freezes every other script and all waiting sentences, or with 0 undoes one freeze. From 128 up
    /// it freezes even scripts that resist.
    pub fn freeze_scripts(&mut self, strength: i32) {
        for slot in self.threads.live() {
            let is_current = Some(slot) == self.threads.current;
            let thread = &mut self.threads[slot];
            if strength == 0 {
                thread.frozen = thread.frozen.saturating_sub(1);
            } else if Some(slot) == self.cutscenes.beginning {
                thread.frozen = 0;
            } else if !is_current && (!thread.start.resists_freeze || strength >= 0x80) {
                thread.frozen = thread.frozen.saturating_add(1);
            }
        }
        self.sentences.freeze(strength != 0);
    }
}
