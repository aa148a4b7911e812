//! Prints what a back end writes: `cargo run -p rosetta --example assembly FILE.ros MACHINE`.

use std::error::Error;

use rosetta::{Module, Target};
use vm_core::source::TextFile;

fn main() -> Result<(), Box<dyn Error>> {
    let [path, machine] = &std::env::args().skip(1).collect::<Vec<_>>()[..] else {
        return Err("usage: assembly FILE.ros MACHINE".into());
    };
    let target = Target::named(machine).ok_or("the machines are scumm5, scumm6, gmbc16 and scm")?;
    let module = Module::parse(&TextFile::decode(path, &std::fs::read(path)?)?)?;
    print!("{}", module.compile(target)?.assembly());
    Ok(())
}
