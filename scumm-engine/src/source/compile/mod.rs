//! The compiler of the structured text: `if`, loops, assignments and calls, among lines of assembly.
//!
//! It makes one pass. A line is parsed, and its code is emitted at once, so there is never a tree
//! of a whole script: only a stack of the blocks that are open. Jumps are laid out here for both
//! versions, and a version's [`Generator`] chooses the instructions.
//!
//! | file | job |
//! |---|---|
//! | `syntax.rs` | the trees of expressions and of one-line statements |
//! | `parse.rs`, `parse_action.rs` | from text to those trees |
//! | `lines.rs` | tells statements from assembly, and keeps the stack of blocks |
//! | `blocks.rs`, `switch.rs` | the jumps that each kind of block stands for |
//! | `output.rs` | bytes and targets, and the jumps that `&&` and `\|\|` stand for |
//! | `arguments.rs`, `style.rs` | what both generators need |

mod arguments;
mod blocks;
mod habits;
mod lines;
mod output;
mod parse;
mod parse_action;
mod style;
mod switch;
mod syntax;

use vm_core::source::Diagnostic;

pub use self::arguments::Arguments;
pub(super) use self::lines::Compiler;
pub use self::output::Output;
pub(super) use self::parse::{Lines, Parser};
pub use self::style::Style;
pub use self::syntax::{Action, Call, Expression, Form, Number, Place};
pub(super) use self::syntax::{Precedence, sign};
pub use super::code::Target;

/// What a step of compiling comes to.
pub type Compiled<T = ()> = Result<T, Diagnostic>;

/// One version's instructions for the parts that statements are made of.
pub trait Generator {
    /// An assignment or a call.
    fn action(&self, action: &Action, out: &mut Output) -> Compiled;

    /// Goes to the target.
    fn jump(&self, target: Target, out: &mut Output);

    /// Goes to the target if the truth of one test is `when`. The test is no `&&` or `||`.
    fn branch(&self, test: &Expression, when: bool, target: Target, out: &mut Output) -> Compiled;

    /// Works out a switch's subject, and says where it is kept for the cases to test.
    fn subject(&self, subject: &Expression, out: &mut Output) -> Compiled<Subject>;

    /// Goes to `next` unless the subject is one of the values.
    fn case(
        &self,
        subject: &Subject,
        values: &[Expression],
        next: Target,
        out: &mut Output,
    ) -> Compiled;

    /// Throws away a subject that is on the stack, once no case has taken it.
    fn drop_subject(&self, _out: &mut Output) {}
}

/// Where a switch's subject is while its cases are tried.
#[derive(Clone, Debug)]
pub enum Subject {
    /// In a variable, which each case reads again.
    In(Place),
    /// On top of the stack, which each case copies.
    OnStack,
}
