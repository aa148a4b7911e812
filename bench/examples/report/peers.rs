//! The default strategy against the interpreters in use.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Instant;

use bench::{Replay, WORKLOADS, Workload};
use vm_core::{Dispatch, InputPlan};

use crate::results::{Results, geometric_mean};
use crate::tables::markdown;

/// Each time is the least of this many runs.
const RUNS: usize = 3;
/// A workload is done this many times in one game, to stand out from ScummVM's start-up.
const REPEATS: u32 = 12;

/// The least time of some runs that all succeed, in nanoseconds.
fn least_time(mut run: impl FnMut() -> Option<()>) -> Option<f64> {
    (0..RUNS).try_fold(f64::MAX, |least, _| {
        let began = Instant::now();
        run().map(|()| least.min(began.elapsed().as_nanos() as f64))
    })
}

/// How long one game takes on each side, in nanoseconds.
struct Times {
    scummvm: f64,
    ours: f64,
}

/// Times a game whose `main` does `action` again and again, some frames apart.
fn times(machine: &str, routines: &str, action: &str, frames: u32) -> Option<Times> {
    let main = format!(
        "script main {{\n var turn = 0\n while turn < {REPEATS} {{\n {action}\n var frame = 0\n \
         while frame < {frames} {{\n wait\n frame = frame + 1\n }}\n turn = turn + 1\n }}\n}}"
    );
    let program = Workload::compile_text(&format!("{routines}\n{main}"), machine);

    let game = tempfile::tempdir().ok()?;
    let out = tempfile::tempdir().ok()?;
    for file in program.container().into_files() {
        std::fs::write(game.path().join(file.name), file.bytes).ok()?;
    }

    let last = REPEATS * frames;
    let mut record = testkit::scummvm::tool("record-scummvm");
    record
        .args([game.path(), out.path()])
        .args(["--no-trace", "--frames", &last.to_string()]);
    let scummvm = least_time(|| record.output().ok()?.status.success().then_some(()))?;
    let ours = least_time(|| {
        let mut session = Workload::start(&*program, Dispatch::default());
        session.run_through(last, &InputPlan::default(), None);
        session.halt().is_none().then_some(())
    })?;
    Some(Times { scummvm, ours })
}

/// Start-up and idle frames are taken off both sides, by timing the same game without the workload.
pub fn scummvm() -> Option<String> {
    let mut rows = Vec::new();
    for machine in ["scumm5", "scumm6"] {
        let mut speedups = Vec::new();
        for workload in &WORKLOADS {
            let mut session = Workload::start(&*workload.compile(machine), Dispatch::default());
            workload.run(&mut *session);
            let frames = session.frame() + 1;
            let routines = workload.rosetta.replace("script main", "script workload");

            let busy = times(machine, &routines, "start workload", frames)?;
            let idle = times(machine, &routines, "", frames)?;
            speedups.push((busy.scummvm - idle.scummvm) / (busy.ours - idle.ours));
        }
        speedups.push(geometric_mean(speedups.clone()));

        let figures = speedups.iter().map(|speedup| format!("{speedup:.1}"));
        rows.push((machine.to_owned(), figures.collect()));
    }
    let heading = WORKLOADS
        .iter()
        .map(|workload| workload.name)
        .chain(["mean"]);
    Some(markdown("ScummVM's time ÷ ours", heading, rows))
}

/// Butterscotch's least nanoseconds for an instruction of each loop, and Lua's for one of its own
/// on the same core, as the corpus records them.
const BUTTERSCOTCH: [(&str, f64); 3] = [
    ("bench-local", 5.5),
    ("bench-self", 7.1),
    ("bench-fib", 18.0),
];
const LUA_THERE: f64 = 2.8;

/// Butterscotch's times are brought to this computer by Lua's speed on both.
pub fn butterscotch(results: &Results) -> Option<String> {
    let arithmetic = &WORKLOADS[0];
    let slowness_here =
        results.time(arithmetic.name, "lua") / lua_instructions(arithmetic)? / LUA_THERE;

    let mut rows = Vec::new();
    for replay in Replay::loops() {
        let mut session = replay.start(Dispatch::default());
        replay.run(&mut *session, None);
        let bench = format!("{}/gmbc16/{}", replay.name, Dispatch::default());
        let ours = results.nanoseconds(&bench)? / session.instructions() as f64;

        let (_, there) = BUTTERSCOTCH.iter().find(|(name, _)| *name == replay.name)?;
        let theirs = there * slowness_here;
        let figures = [ours, theirs, theirs / ours].map(|figure| format!("{figure:.1}"));
        rows.push((replay.name.to_owned(), figures.into()));
    }
    if rows.is_empty() {
        return None;
    }

    let heading = ["ours", "Butterscotch, scaled", "ratio"];
    Some(markdown("nanoseconds an instruction", heading, rows))
}

/// How many instructions Lua runs for a workload.
fn lua_instructions(workload: &Workload) -> Option<f64> {
    let (lua, function) = workload.start_lua();
    let count = Rc::new(Cell::new(0.0));
    let counter = count.clone();
    let tick = move |_: &mlua::Lua, _: &mlua::Debug| {
        counter.set(counter.get() + 1.0);
        Ok(mlua::VmState::Continue)
    };
    lua.set_hook(mlua::HookTriggers::new().every_nth_instruction(1), tick)
        .ok()?;
    workload.run_lua(&function);
    Some(count.get())
}
