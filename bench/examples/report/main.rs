//! Writes the tables and charts that the book shows, from the last `cargo bench`.
//!
//! ```sh
//! cargo run --release -p bench --example report
//! ```
//!
//! A table that needs valgrind, ScummVM or the corpus is left as it is without them.

mod callgrind;
mod chart;
mod games;
mod peers;
mod results;
mod tables;

use std::env::consts::{ARCH, OS};
use std::process::{Command, ExitCode};

use self::results::Results;

fn main() -> ExitCode {
    let args: Vec<String> = std::env::args().skip(1).collect();

    // With three arguments, this is the copy that callgrind watches.
    if let [workload, runner, strategy] = &args[..] {
        callgrind::run_once(workload, runner, strategy);
        return ExitCode::SUCCESS;
    }

    let Some(results) = Results::read() else {
        eprintln!("Run `cargo bench` first: criterion has no results for some workloads.");
        return ExitCode::FAILURE;
    };
    write("bench-method.md", || Some(method()));
    write("bench-times.md", || Some(tables::times(&results)));
    write("bench-means.md", || Some(tables::means(&results)));
    write("bench-decoding.md", || tables::decoding(&results));
    write("bench-replays.md", || tables::replays(&results));
    write("bench-strategies.svg", || Some(chart::strategies(&results)));
    write("bench-workloads.svg", || Some(chart::workloads(&results)));
    write("bench-scaling.md", || Some(bench::scaling::table("")));

    let games = games::count();
    write("games-work.md", || games.as_deref().map(games::work));
    write("games-opcodes.md", || games.as_deref().map(games::opcodes));

    write("bench-scummvm.md", peers::scummvm);
    write("bench-butterscotch.md", || peers::butterscotch(&results));
    write("bench-callgrind.md", callgrind::table);
    ExitCode::SUCCESS
}

fn write(name: &str, make: impl FnOnce() -> Option<String>) {
    let Some(text) = make() else {
        eprintln!("left {name} as it is: what it needs is not here");
        return;
    };

    let path = testkit::repository().join("book/src/generated").join(name);
    std::fs::write(path, text).expect("the book's folder");
    eprintln!("wrote book/src/generated/{name}");
}

/// A paragraph on where and how the times were measured.
fn method() -> String {
    let processor = processor().unwrap_or(ARCH.to_owned());
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let compiler = compiler().unwrap_or("rustc".to_owned());
    format!(
        "Measured on {processor} ({cores} cores, {OS}) with {compiler}. Each time is criterion's \
         median of ten samples from one `cargo bench`. It includes decoding, and leaves out \
         compiling the program and making the machine or the Lua state. Lua is 5.4, as `mlua` \
         builds it.\n"
    )
}

/// The processor's name, on Linux.
fn processor() -> Option<String> {
    let info = std::fs::read_to_string("/proc/cpuinfo").ok()?;
    let line = info.lines().find(|line| line.starts_with("model name"))?;
    let (_, name) = line.split_once(": ")?;
    Some(name.to_owned())
}

/// The compiler's name and version, without the commit that follows them.
fn compiler() -> Option<String> {
    let output = Command::new("rustc").arg("--version").output().ok()?;
    let line = String::from_utf8(output.stdout).ok()?;
    Some(line.split(" (").next()?.trim().to_owned())
}
