//! The processor's instructions for each of a machine's, as callgrind counts them. Unlike times,
//! these are the same on a busy computer.

use std::process::Command;

use bench::{WORKLOADS, Workload};
use vm_core::Dispatch;

use crate::results::geometric_mean;
use crate::tables::{markdown, strategies};

/// What one run of a workload took.
struct Counts {
    /// The processor's instructions inside `Workload::run` or `run_lua`.
    processor: f64,
    /// The machine's own instructions. Lua's are not counted.
    machine: f64,
}

/// What this program does under callgrind. It prints how many instructions the machine ran.
pub fn run_once(workload: &str, runner: &str, strategy: &str) {
    let workload = WORKLOADS.iter().find(|known| known.name == workload);
    let workload = workload.expect("a workload's name");

    if runner == "lua" {
        let (_state, function) = workload.start_lua();
        workload.run_lua(&function);
        return;
    }

    let dispatch = strategy.parse().expect("a strategy's name");
    let mut session = Workload::start(&*workload.compile(runner), dispatch);
    workload.run(&mut *session);
    println!("{}", session.instructions());
}

/// Starts this very program under callgrind, with the arguments of [`run_once`].
fn count(workload: &str, runner: &str, strategy: &str) -> Option<Counts> {
    let file = tempfile::NamedTempFile::new().ok()?;
    let output = Command::new("valgrind")
        .args(["--tool=callgrind", "--toggle-collect=*Workload*::run*"])
        .arg(format!("--callgrind-out-file={}", file.path().display()))
        .arg(std::env::current_exe().ok()?)
        .args([workload, runner, strategy])
        .output()
        .ok()?;
    if !output.status.success() {
        return None;
    }

    let profile = std::fs::read_to_string(file.path()).ok()?;
    let mut lines = profile.lines();
    let summary = lines.find_map(|line| line.strip_prefix("summary: "))?;
    let printed = String::from_utf8_lossy(&output.stdout);
    Some(Counts {
        processor: summary.parse().ok()?,
        machine: printed.trim().parse().unwrap_or(0.0),
    })
}

/// One machine's cells, a strategy in each. `lua` has Lua's counts for each workload.
fn cells(machine: &str, lua: &[Counts]) -> Option<Vec<String>> {
    let mut cells = Vec::new();
    for dispatch in Dispatch::ALL {
        let mut per_instruction = Vec::new();
        let mut against_lua = Vec::new();
        for (workload, lua) in WORKLOADS.iter().zip(lua) {
            let ours = count(workload.name, machine, dispatch.name())?;
            per_instruction.push(ours.processor / ours.machine);
            against_lua.push(ours.processor / lua.processor);
        }

        let per_instruction = geometric_mean(per_instruction);
        let against_lua = geometric_mean(against_lua);
        cells.push(format!("{per_instruction:.0} ({against_lua:.2})"));
    }
    Some(cells)
}

/// The whole table. Nothing, without valgrind.
pub fn table() -> Option<String> {
    let mut lua = Vec::new();
    for workload in &WORKLOADS {
        lua.push(count(workload.name, "lua", "")?);
    }
    let lua = &lua;

    // Callgrind is slow, and its counts do not mind company, so each machine gets a thread.
    std::thread::scope(|scope| {
        let mut workers = Vec::new();
        for machine in bench::machines() {
            workers.push((machine, scope.spawn(move || cells(machine, lua))));
        }

        let mut rows = Vec::new();
        for (machine, worker) in workers {
            rows.push((machine.to_owned(), worker.join().ok()??));
        }
        let corner = "per instruction (total ÷ Lua's)";
        Some(markdown(corner, strategies(), rows))
    })
}
