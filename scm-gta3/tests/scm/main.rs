//! The compiler, the text form and the machine, through the front-end.

mod corpus;

use vm_core::Program;

fn bytes_of(program: &dyn Program) -> Vec<u8> {
    program.container().into_files().remove(0).bytes
}

fn fact(program: &dyn Program, label: &str) -> String {
    program.facts().into_iter().find(|(name, _)| name == label).unwrap().1
}
