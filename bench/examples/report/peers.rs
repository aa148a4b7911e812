//! The default strategy against the interpreters in use.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Instant;

use bench::{Replay, WORKLOADS, Workload};
use vm_core::{Dispatch, InputPlan, Program};

use crate::results::{Results, geometric_mean};
use crate::tables::markdown;

/// ScummVM's time is the least of this many runs.
const RUNS: usize = 9;

/// The least time that ScummVM takes to start and run a game for some frames, in nanoseconds.
fn scummvm_time(program: &dyn Program, frames: u32) -> Option<f64> {
    let (game, out) = (tempfile::tempdir().ok()?, tempfile::tempdir().ok()?);
    for file in program.container().into_files() {
        std::fs::write(game.path().join(file.name), file.bytes).ok()?;
    }
    let mut record = testkit::scummvm::tool("record-scummvm");
    record.args([game.path(), out.path()]).args(["--no-trace", "--frames", &frames.to_string()]);
    (0..RUNS).try_fold(f64::MAX, |least, _| {
        let began = Instant::now();
        record.output().ok()?.status.success().then(|| least.min(began.elapsed().as_nanos() as f64))
    })
}

/// ScummVM's start-up and its idle frames are taken off, by timing a program that only waits.
pub fn scummvm(results: &Results) -> Option<String> {
    let mut rows = Vec::new();
    for machine in ["scumm5", "scumm6"] {
        let idle = Workload::compile_text("script main {\n while 1 == 1 {\n wait\n }\n}", machine);
        let mut speedups = Vec::new();
        for workload in &WORKLOADS {
            let program = workload.compile(machine);
            let mut session = Workload::start(&*program, Dispatch::default());
            session.run_through(u32::MAX, &InputPlan::default(), None);
            let frames = session.frame() + 1;
            let theirs = scummvm_time(&*program, frames)? - scummvm_time(&*idle, frames)?;
            speedups
                .push(theirs / results.time(workload.name, &format!("{machine}/{}", Dispatch::default())));
        }
        speedups.push(geometric_mean(speedups.clone()));
        rows.push((machine.to_owned(), speedups.iter().map(|speedup| format!("{speedup:.0}")).collect()));
    }
    Some(markdown(
        "ScummVM's time ÷ ours",
        WORKLOADS.iter().map(|workload| workload.name).chain(["mean"]),
        rows,
    ))
}

/// Butterscotch's least nanoseconds for an instruction of each loop, and Lua's for one of its own on
/// the same core, as the corpus records them.
const BUTTERSCOTCH: [(&str, f64); 3] = [("bench-local", 5.5), ("bench-self", 7.1), ("bench-fib", 18.0)];
const LUA_THERE: f64 = 2.8;

/// Butterscotch's times are brought to this computer by Lua's speed on both.
pub fn butterscotch(results: &Results) -> Option<String> {
    let arithmetic = &WORKLOADS[0];
    let slowness_here = results.time(arithmetic.name, "lua") / lua_instructions(arithmetic)? / LUA_THERE;
    let row = |replay: Replay| {
        let mut session = replay.start(Dispatch::default());
        replay.run(&mut *session, None);
        let time = results.nanoseconds(&format!("{}/gmbc16/{}", replay.name, Dispatch::default()))?;
        let ours = time / session.instructions() as f64;
        let theirs = BUTTERSCOTCH.iter().find(|(name, _)| *name == replay.name)?.1 * slowness_here;
        Some((
            replay.name.to_owned(),
            [ours, theirs, theirs / ours].map(|figure| format!("{figure:.1}")).into(),
        ))
    };
    let rows: Vec<_> = Replay::loops().into_iter().map(row).collect::<Option<_>>()?;
    (!rows.is_empty())
        .then(|| markdown("nanoseconds an instruction", ["ours", "Butterscotch, scaled", "ratio"], rows))
}

fn lua_instructions(workload: &Workload) -> Option<f64> {
    let (lua, function) = workload.start_lua();
    let count = Rc::new(Cell::new(0.0));
    let counter = count.clone();
    let tick = move |_: &mlua::Lua, _: &mlua::Debug| {
        counter.set(counter.get() + 1.0);
        Ok(mlua::VmState::Continue)
    };
    lua.set_hook(mlua::HookTriggers::new().every_nth_instruction(1), tick).ok()?;
    workload.run_lua(&function);
    Some(count.get())
}
