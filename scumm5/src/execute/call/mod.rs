//! The opcodes that call the engine, a file for each part of it.

mod actors;
mod interface;
mod objects;
mod rooms;
mod scripts;
mod strings;

use vm_core::{Flow, Step, fault};

use crate::Scumm5;
use crate::instruction::Call;
use crate::opcodes::{Op, SoundOp};

/// Hands a call to its part. A handler says [`Flow::Next`] when it has nothing to say itself, and then
/// the engine decides: the call may have started a script, or ended this one.
pub(crate) fn engine_call(m: &mut Scumm5, call: &Call) -> Step {
    let flow = match call.op() {
        Op::Script(op) => scripts::script(m, op, call),
        Op::Wait(op) => scripts::wait(m, op, call),
        Op::System(op) => scripts::system(m, op),
        Op::String(op) => strings::string(m, op, call),
        Op::Actor(op) => actors::actor(m, op, call),
        Op::Object(op) => objects::object(m, op, call),
        Op::Draw(op) => objects::draw(m, op, call),
        Op::Scene(op) => rooms::scene(m, op, call),
        Op::Room(op) => rooms::room(m, op, call),
        Op::Box(op) => rooms::boxes(m, op, call),
        Op::Resource(op) => rooms::resource(m, op, call),
        Op::Sentence(op) => interface::sentence(m, op, call),
        Op::Cursor(op) => interface::cursor(m, op, call),
        Op::SavedVerbs(op) => interface::saved_verbs(m, op, call),
        Op::Sound(op) => sound(m, op, call),
        Op::Basic(_)
        | Op::Family(_)
        | Op::ActorSetting(_)
        | Op::VerbSetting(_)
        | Op::PrintSetting(_) => Err(fault!(
            "`{}` is not an instruction by itself",
            call.row.mnemonic
        )),
    }?;
    Ok(if flow == Flow::Next {
        m.engine.flow()
    } else {
        flow
    })
}

/// v5's tests all jump when they fail.
fn unless(holds: bool, call: &Call) -> Step {
    Ok(if holds {
        Flow::Next
    } else {
        Flow::jump(call.target)
    })
}

fn sound(m: &mut Scumm5, op: SoundOp, call: &Call) -> Step {
    let [sound] = m.args(call)?;
    match op {
        SoundOp::Start => {
            m.engine.vars[scumm_engine::variables::system::MUSIC_TIMER] = 0;
            m.engine.start_sound(sound);
        }
        SoundOp::StartMusic => m.engine.start_sound(sound),
        SoundOp::Stop => m.engine.stop_sound(sound),
        SoundOp::StopMusic => m.engine.sound.stop_all(),
        SoundOp::IsRunning => return m.give(call, m.engine.sound.status(sound)),
        SoundOp::Command => {
            let words = m.list(call)?;
            m.engine.sound_command(&words)?;
        }
    }
    Ok(Flow::Next)
}
