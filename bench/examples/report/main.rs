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

use std::process::{Command, ExitCode};

use self::results::Results;

fn main() -> ExitCode {
    let args: Vec<String> = std::env::args().skip(1).collect();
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
        return eprintln!("left {name} as it is: what it needs is not here");
    };
    std::fs::write(
        testkit::repository().join("book/src/generated").join(name),
        text,
    )
    .expect("the book's folder");
    eprintln!("wrote book/src/generated/{name}");
}

fn method() -> String {
    let cpuinfo = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let processor = cpuinfo
        .lines()
        .find_map(|line| Some(line.strip_prefix("model name")?.split_once(": ")?.1));
    let rustc = Command::new("rustc")
        .arg("--version")
        .output()
        .map(|output| output.stdout)
        .unwrap_or_default();
    let rustc = String::from_utf8_lossy(&rustc);
    format!(
        "Measured on {} ({} cores, {}) with {}. Each time is criterion's median of ten samples from one \
         `cargo bench`. It includes decoding, and leaves out compiling the program and making the machine \
         or the Lua state. Lua is 5.4, as `mlua` builds it.\n",
        processor.unwrap_or(std::env::consts::ARCH),
        std::thread::available_parallelism().map_or(1, usize::from),
        std::env::consts::OS,
        rustc.split(" (").next().unwrap_or("rustc").trim(),
    )
}
