//! The `vmzoo` command.

fn main() -> std::process::ExitCode {
    vmzoo::cli::main(&[])
}
