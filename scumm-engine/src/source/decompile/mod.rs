//! From a game's scripts to structured text that compiles into the same bytes.
//!
//! | step | where | what it does |
//! |---|---|---|
//! | lift | a version's `lift.rs` | one statement for each instruction, or for each tree of stack code |
//! | raise | a version's `decompile.rs` | joins statements that the text writes as one, and finds switches |
//! | structure | [`vm_core::decompile`] | gets `if` and loops back from jumps |
//! | print | `print.rs`, `words.rs` | writes the statements, with names from `names.rs` and `roles.rs` |
//! | prove | `prove.rs` | compiles the text, and leaves as assembly whatever comes out differently |

mod assembly;
mod names;
mod print;
mod prove;
pub mod rewrite;
mod roles;
mod words;

use std::fmt::Write;

use vm_core::Cursor;
use vm_core::decompile::Grammar;
use vm_core::lift::UseKind;

pub(super) use self::prove::Decompiler;
use super::compile::Style;
use super::lifted::{Code, Scumm};
use crate::container::Script;

/// One version's way from instructions to the statements of the structured text.
pub trait Raiser {
    /// A script in the lifted form.
    fn lift(&self, script: &Script) -> Code;

    /// Rewrites lifted code with the commands and the shorthands of the text. A switch is harder to
    /// get right than the tests that it is made of, so the caller may do without.
    fn raise(&self, code: Code, style: Style, finds_switches: bool) -> Code;

    /// The style that fits these scripts best, unless this version has only one way to say things.
    fn style_of(&self, _scripts: &[Script]) -> Option<Style> {
        None
    }

    /// The word of each variable that the instruction at the cursor reads or writes.
    fn accesses(&self, cursor: &mut Cursor) -> Vec<(u16, UseKind)>;

    /// Every mnemonic, and every other name of a command.
    fn commands(&self) -> Vec<&'static str>;
}

/// The structured text has every statement that the shared decompiler knows.
const GRAMMAR: Grammar<Scumm> = Grammar {
    joins_branches: true,
    has_endless_loop: true,
    has_for: true,
    has_loop_exits: true,
    can_test_last: |_, _| true,
};

/// The `.style` line for a style that differs from the one in force, or else nothing.
fn style_line(style: Option<Style>, in_force: Style) -> String {
    let mut line = String::new();
    if let Some(style) = style.filter(|&style| style != in_force) {
        let _ = writeln!(line, ".style {}", style.name());
    }
    line
}
