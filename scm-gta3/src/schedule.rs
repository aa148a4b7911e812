//! Who runs next. Each frame visits every script once, newest first, and each runs until it WAITs or ends.

use serde::{Deserialize, Serialize};
use vm_core::{Fault, Flow, Position, Step, Turn, fault};

use crate::condition::Condition;
use crate::container::Image;
use crate::execute::{Function, Switching};
use crate::limits::SCRIPTS;
use crate::machine::{Scm, State};
use crate::operand::CELL;
use crate::operation::FRAME_MS;

/// The part of a script that almost every command uses.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Registers {
    pub at: Position,
    pub condition: Condition,
    /// How many locals it may address.
    pub cells: u16,
    /// Where each pending GOSUB or CALL goes on.
    pub returns: Vec<Caller>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Caller {
    pub at: Position,
    /// Whether the top of [`Script::functions`] goes with it.
    pub is_function: bool,
}

/// A running script, which modders call a thread.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Script {
    pub id: u32,
    pub name: String,
    /// Stale while the script has the turn, as are its locals.
    pub registers: Registers,
    pub locals: Vec<u8>,
    /// The clock's reading at which its WAIT is over.
    pub wake: i64,
    pub is_mission: bool,
    /// Whether it holds the one buffer that missions are loaded into.
    pub holds_mission_block: bool,
    pub ignores_death: bool,
    pub was_unwound: bool,
    pub has_ended: bool,
    pub functions: Vec<Function>,
    pub switching: Option<Switching>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Scripts {
    /// Oldest first. A frame goes from the end to the start, so a new script waits for the next frame.
    pub list: Vec<Script>,
    /// The script that has or last had the turn, while a frame is open.
    pub visited: Option<usize>,
    pub turn: TurnState,
    started: u32,
    /// Whether the list needs sweeping when the frame ends.
    pub has_ended_any: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum TurnState {
    #[default]
    Nobody,
    Running,
    Yielded,
}

impl Scripts {
    pub fn push(&mut self, image: &Image, at: Position) -> &mut Script {
        let (game, cells) = (image.game, image.cells_in(at.code));
        let script = Script {
            id: self.started,
            name: "noname".into(),
            registers: Registers {
                at,
                cells,
                ..Registers::default()
            },
            locals: vec![0; usize::from(game.own_cells()) * CELL],
            ..Script::default()
        };
        self.started = self.started.wrapping_add(1);
        self.list.push(script);
        let newest = self.list.len() - 1;
        &mut self.list[newest]
    }

    /// The place in the list of the script whose registers and locals are loaded.
    pub fn loaded(&self) -> Option<usize> {
        self.visited.filter(|_| self.turn != TurnState::Nobody)
    }
}

impl Scm {
    /// Milliseconds since frame 0. No time passes within a frame.
    #[inline]
    pub(crate) fn clock(&self) -> i64 {
        i64::from(self.state.outbox.frame()) * i64::from(FRAME_MS)
    }

    /// The script that has the turn.
    #[inline]
    pub(crate) fn script(&mut self) -> &mut Script {
        let scripts = &mut self.state.scripts;
        &mut scripts.list[scripts.visited.unwrap_or(0)]
    }

    pub(crate) fn start_script(&mut self, at: Position) -> Result<&mut Script, Fault> {
        if self.state.scripts.list.len() >= SCRIPTS {
            return Err(fault!("too many scripts: {SCRIPTS} are running"));
        }
        Ok(self.state.scripts.push(&self.program.image, at))
    }

    #[inline]
    pub(crate) fn wait(&mut self, milliseconds: i32) -> Flow {
        self.script().wake = self.clock() + i64::from(milliseconds);
        self.state.scripts.turn = TurnState::Yielded;
        Flow::Switch
    }

    pub(crate) fn terminate(&mut self) -> Step {
        self.script().has_ended = true;
        self.state.scripts.has_ended_any = true;
        self.state.scripts.turn = TurnState::Yielded;
        Ok(Flow::Switch)
    }

    // ANCHOR: schedule
    pub(crate) fn next_turn(&mut self) -> Turn {
        match self.state.scripts.turn {
            // It only moved between its mission and the main block.
            TurnState::Running => return Turn::Run(self.state.registers.at),
            TurnState::Yielded => self.park(),
            TurnState::Nobody => {}
        }
        let scripts = &self.state.scripts;
        for index in (0..scripts.visited.unwrap_or(scripts.list.len())).rev() {
            self.state.scripts.visited = Some(index);
            if self.visit() {
                self.unpark();
                return Turn::Run(self.state.registers.at);
            }
        }
        let State { scripts, world, .. } = &mut self.state;
        scripts.visited = None;
        if std::mem::take(&mut scripts.has_ended_any) {
            scripts.list.retain(|script| !script.has_ended);
        }
        world.end_frame();
        if scripts.list.is_empty() {
            Turn::Finished
        } else {
            Turn::EndOfFrame
        }
    }

    /// Says whether a script runs in this frame. Its timers count either way.
    fn visit(&mut self) -> bool {
        if self.state.world.is_player_down {
            self.unwind_mission();
        }
        let (clock, first_timer) = (self.clock(), usize::from(self.game.locals()));
        let script = self.script();
        for timer in &mut script.locals.as_chunks_mut::<CELL>().0[first_timer..] {
            *timer = i32::from_le_bytes(*timer)
                .wrapping_add(FRAME_MS)
                .to_le_bytes();
        }
        !script.has_ended && clock >= script.wake
    }
    // ANCHOR_END: schedule

    // ANCHOR: wasted
    /// When the player is wasted or busted, a mission goes on after its outermost GOSUB, wherever it was.
    /// This is why a mission's first statement is a GOSUB to its body.
    #[cold]
    fn unwind_mission(&mut self) {
        let Some(flag) = self
            .state
            .mission_flag
            .and_then(|flag| self.slot(flag, 0, CELL, 0))
        else {
            return;
        };
        let is_on_mission = self.state.memory.get(flag) == 1;
        let script = self.script();
        if !is_on_mission || !script.is_mission || script.ignores_death || script.has_ended {
            return;
        }
        let Some(outermost) = script.registers.returns.first() else {
            return;
        };
        script.registers.at = outermost.at;
        script.registers.returns.clear();
        script.functions.clear();
        (script.was_unwound, script.wake) = (true, 0);
        self.state.memory.set(flag, 0);
    }
    // ANCHOR_END: wasted

    fn unpark(&mut self) {
        let State {
            scripts,
            registers,
            memory,
            ..
        } = &mut self.state;
        let script = &mut scripts.list[scripts.visited.unwrap_or(0)];
        std::mem::swap(registers, &mut script.registers);
        memory.locals()[..script.locals.len()].copy_from_slice(&script.locals);
        scripts.turn = TurnState::Running;
    }

    fn park(&mut self) {
        let State {
            scripts,
            registers,
            memory,
            ..
        } = &mut self.state;
        let script = &mut scripts.list[scripts.visited.unwrap_or(0)];
        std::mem::swap(registers, &mut script.registers);
        let length = script.locals.len();
        script.locals.copy_from_slice(&memory.locals()[..length]);
        scripts.turn = TurnState::Nobody;
    }
}
