//! Step 5: vmzoo's command line, with Tally as its fifth machine.

// ANCHOR: main
fn main() -> std::process::ExitCode {
    vmzoo::cli::main(&[&tally::LOADER])
}
// ANCHOR_END: main
