//! Starting, stopping and pausing scripts.

use scumm_engine::scripts;
use scumm_engine::variables::system;
use vm_core::{Flow, Step};

use crate::Scumm5;
use crate::instruction::Call;
use crate::opcodes::{ScriptOp, SystemOp, WaitOp};

pub(super) fn script(m: &mut Scumm5, op: ScriptOp, call: &Call) -> Step {
    use ScriptOp::*;
    let [first, second] = m.args(call)?;
    let list = m.list(call)?;
    let engine = &mut m.engine;
    let how = |resists_freeze, recursive| scripts::Start {
        resists_freeze,
        recursive,
    };
    match op {
        Stop | StopObject => return engine.end_script(),
        BreakHere => return Ok(engine.break_here()),
        Delay | DelayVariable => return Ok(engine.delay(first)),
        Start => engine.start_script(first, how(false, false), &list)?,
        StartResistant => engine.start_script(first, how(true, false), &list)?,
        StartRecursive => engine.start_script(first, how(false, true), &list)?,
        StartRecursiveResistant => engine.start_script(first, how(true, true), &list)?,
        Chain => engine.chain_script(first, &list)?,
        StartObject => engine.start_object(first.into(), second, how(false, false), &list)?,
        StopScript if first == 0 => return engine.end_script(),
        StopScript => engine.stop_script(first)?,
        StopObjectScript => engine.stop_object_script(first.into())?,
        IsRunning => return m.give(call, m.engine.threads.is_running(first).into()),
        Freeze => engine.freeze_scripts(first),
        Cutscene => engine.begin_cutscene(&list)?,
        EndCutscene => engine.end_cutscene()?,
        Random => {
            let drawn = engine.random.up_to(first as u32);
            return m.give(call, drawn as i32);
        }
        StringWidth => {
            let width = engine.string_width(first)?;
            return m.give(call, width);
        }
        Debug => engine.outbox.print(first.to_string()),
        Dummy => {}
    }
    Ok(Flow::Next)
}

// ANCHOR: wait
/// No script ever blocks. A wait yields, and runs again from its own first byte in the next frame.
pub(super) fn wait(m: &mut Scumm5, op: WaitOp, call: &Call) -> Step {
    let [actor] = m.args(call)?;
    let engine = &mut m.engine;
    let busy = match op {
        WaitOp::Actor => engine
            .actors
            .id(actor)
            .is_some_and(|id| engine.actors[id].moving != 0),
        WaitOp::Message => engine.vars[system::HAVE_MESSAGE] != 0,
        WaitOp::Camera => engine.camera.is_moving(),
        WaitOp::Sentence => engine.sentence_is_busy(),
    };
    Ok(if busy {
        engine.break_and_retry(call.start)
    } else {
        Flow::Next
    })
}
// ANCHOR_END: wait

pub(super) fn system(m: &mut Scumm5, op: SystemOp) -> Step {
    match op {
        SystemOp::Restart => {
            m.suspended.clear();
            return m.engine.restart();
        }
        SystemOp::Pause => m.engine.outbox.unmodelled("pause")?,
        SystemOp::Quit => m.engine.quit(),
        SystemOp::BeginOverride => return Ok(m.engine.begin_override()),
        SystemOp::EndOverride => m.engine.end_override(),
    }
    Ok(Flow::Next)
}
