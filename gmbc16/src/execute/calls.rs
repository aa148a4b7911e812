//! Calls and returns. No call uses Rust's own stack, so the machine can pause anywhere.

use serde::{Deserialize, Serialize};
use vm_core::{Flow, Step};

use crate::builtins::{Args, Body, Builtin};
use crate::error::{Result, fail};
use crate::game::{CodeId, Event, asset};
use crate::instruction::Type;
use crate::limits;
use crate::link::{Callee, Layout};
use crate::machine::Gmbc16;
use crate::value::Value;
use crate::world::Slot;

/// One call of a script or an event. Its arguments lie just below `base` among the machine's cells,
/// the first one nearest, and its locals start there.
#[derive(Debug, Default, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Frame {
    pub code: CodeId,
    /// Where it goes on, while it waits among the callers.
    pub pc: u32,
    /// The first cell that is the call's own.
    pub bottom: u32,
    pub base: u32,
    /// How many the caller passed.
    pub arguments: u32,
    pub stack_floor: u32,
    pub with_floor: u32,
    pub serial: u32,
}

/// Whom the running code acts as, and why. Scripts share the context of the event that called them.
#[derive(Debug, Default, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Context {
    pub me: Slot,
    pub other: Slot,
    pub event: Event,
    /// The object whose handler is running, which may be an ancestor of the instance's.
    pub owner: i32,
    /// How many callers the event's own frame has.
    pub depth: u32,
}

impl Gmbc16 {
    #[inline]
    pub(super) fn call(&mut self, function: u32, count: usize) -> Step {
        match self.links.function(function)? {
            Callee::Script(code) => self.call_script(code, count),
            Callee::Builtin(name, builtin) => {
                if builtin.is_stand_in {
                    self.count_call(function)?;
                }
                self.call_builtin(name, builtin, count)
            }
            Callee::Foreign(result) => {
                self.count_call(function)?;
                self.skip_call(count, result)
            }
        }
    }

    fn skip_call(&mut self, count: usize, result: Value) -> Step {
        drop(self.stack.take(count)?);
        self.push_new(result, Type::Variable)
    }

    #[inline]
    fn call_script(&mut self, code: Option<CodeId>, count: usize) -> Step {
        let Some(code) = code else {
            return self.skip_call(count, Value::ZERO);
        };
        let layout = self.links.layout(code);
        let bottom = self.open_arguments(layout, count)?;
        self.cells.extend(self.stack.take(count)?);
        self.set_frame_aside();
        self.enter(code, layout, bottom, count);
        Ok(Flow::Switch)
    }

    #[inline]
    pub(crate) fn set_frame_aside(&mut self) {
        self.callers.push(Frame {
            pc: self.pc,
            ..self.frame
        });
    }

    /// Whether there is room for one more call.
    #[inline]
    fn may_call(&self) -> bool {
        self.callers.len() < limits::CALL_DEPTH && self.cells.len() < limits::LOCAL_SLOTS
    }

    /// Gives cells to the arguments that the code names but the caller leaves out. Those that it
    /// passes go on top. Returns the frame's bottom.
    #[inline]
    pub(crate) fn open_arguments(&mut self, layout: Layout, count: usize) -> Result<usize> {
        if !self.may_call() {
            let (depth, locals) = (limits::CALL_DEPTH, limits::LOCAL_SLOTS);
            fail!(
                "calls are nested beyond the limit of {depth} deep or {locals} locals: is this endless recursion?"
            );
        }
        let bottom = self.cells.len();
        for _ in count..layout.arguments.into() {
            self.cells.push(Value::UNDEFINED);
        }
        Ok(bottom)
    }

    /// Starts a frame whose arguments are in place.
    #[inline]
    pub(crate) fn enter(&mut self, code: CodeId, layout: Layout, bottom: usize, arguments: usize) {
        self.calls_made = self.calls_made.wrapping_add(1);
        self.pc = 0;
        self.frame = Frame {
            code,
            pc: 0,
            bottom: bottom as u32,
            base: self.cells.len() as u32,
            arguments: arguments as u32,
            stack_floor: self.stack.len() as u32,
            with_floor: self.withs.depth(),
            serial: self.calls_made,
        };
        if layout.locals > 0 {
            self.cells
                .extend(std::iter::repeat_n(Value::UNSET, layout.locals.into()));
        }
    }

    /// Ends the running frame, and drops whatever it left behind.
    #[inline]
    pub(crate) fn leave(&mut self, result: Value) -> Step {
        self.cells.truncate(self.frame.bottom as usize);
        self.stack.truncate(self.frame.stack_floor as usize);
        self.leave_withs(self.frame.with_floor);
        if self.callers.len() > self.context.depth as usize
            && let Some(caller) = self.callers.pop()
        {
            (self.frame, self.pc) = (caller, caller.pc);
            self.stack.push(result, Type::Variable)?;
        } else {
            // An event has nobody to return to. The agenda says what comes next.
            self.running = false;
        }
        Ok(Flow::Switch)
    }

    fn call_builtin(&mut self, name: &str, builtin: &Builtin, count: usize) -> Step {
        if count < builtin.arguments {
            let plural = if builtin.arguments == 1 { "" } else { "s" };
            fail!(
                "{name} needs {} argument{plural}, but was given {count}",
                builtin.arguments
            );
        }

        if let Body::Script = builtin.body {
            let script = self.pop_int()?;
            let Some(script) = asset(&self.game.scripts, script) else {
                fail!("{name}: there is no script {script}")
            };
            return self.call_script(script.code, count - 1);
        }
        let args = Args::new(self.stack.take(count)?.rev(), &self.heap);
        let result = builtin.body.run(self, &args).or_else(|fault| {
            let fault = vm_core::fault!("{name}: {fault}");
            if args.start_with_a_failure() {
                self.excuse(&format!("nothing to use in {name}"), fault)
            } else {
                Err(fault)
            }
        })?;
        self.stack.push(result, Type::Variable)?;
        self.finish_instruction()
    }
}
