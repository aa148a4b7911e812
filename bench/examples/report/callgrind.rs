//! The processor's instructions for each of a machine's, as callgrind counts them. Unlike times,
//! these are the same on a busy computer.

use std::process::Command;

use bench::{WORKLOADS, Workload};
use vm_core::Dispatch;
use vmzoo::MACHINES;

use crate::results::geometric_mean;
use crate::tables::{markdown, strategies};

/// What this program does under callgrind. It prints how many instructions the machine ran.
pub fn run_once(workload: &str, runner: &str, strategy: &str) {
    let workload = WORKLOADS
        .iter()
        .find(|known| known.name == workload)
        .expect("a workload's name");
    if runner == "lua" {
        let (_state, function) = workload.start_lua();
        return workload.run_lua(&function);
    }
    let mut session = Workload::start(
        &*workload.compile(runner),
        strategy.parse().expect("a strategy's name"),
    );
    workload.run(&mut *session);
    println!("{}", session.instructions());
}

/// The processor's count inside `Workload::run` or `run_lua`, and the machine's own.
fn count(workload: &str, runner: &str, strategy: &str) -> Option<(f64, f64)> {
    let file = tempfile::NamedTempFile::new().ok()?;
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--tool=callgrind", "--toggle-collect=*Workload*::run*"]);
    valgrind.arg(format!("--callgrind-out-file={}", file.path().display()));
    let output = valgrind
        .arg(std::env::current_exe().ok()?)
        .args([workload, runner, strategy])
        .output()
        .ok()?;
    let counts = std::fs::read_to_string(file.path())
        .ok()
        .filter(|_| output.status.success())?;
    let processor = counts
        .lines()
        .find_map(|line| line.strip_prefix("summary: "))?
        .parse()
        .ok()?;
    Some((
        processor,
        String::from_utf8_lossy(&output.stdout)
            .trim()
            .parse()
            .unwrap_or(0.0),
    ))
}

pub fn table() -> Option<String> {
    let counts = |runner: &str, strategy: &str| -> Option<Vec<_>> {
        WORKLOADS
            .iter()
            .map(|workload| count(workload.name, runner, strategy))
            .collect()
    };
    let lua = counts("lua", "")?;
    let cell = |machine: &str, dispatch: Dispatch| {
        let ours = counts(machine, dispatch.name())?;
        let each = geometric_mean(ours.iter().map(|(processor, own)| processor / own));
        let against_lua = geometric_mean(ours.iter().zip(&lua).map(|(ours, lua)| ours.0 / lua.0));
        Some(format!("{each:.0} ({against_lua:.2})"))
    };
    let row = |machine: &str| {
        Some((
            machine.to_owned(),
            Dispatch::ALL
                .iter()
                .map(|&dispatch| cell(machine, dispatch))
                .collect::<Option<_>>()?,
        ))
    };
    let rows = std::thread::scope(|scope| {
        let workers: Vec<_> = MACHINES
            .iter()
            .map(|machine| scope.spawn(|| row(machine.name())))
            .collect();
        workers
            .into_iter()
            .map(|worker| worker.join().ok().flatten())
            .collect::<Option<_>>()
    })?;
    Some(markdown(
        "per instruction (total ÷ Lua's)",
        strategies(),
        rows,
    ))
}
