//! Errors for what a newcomer writes out of habit from another language. They are looked for only
//! once a statement has failed, so they reserve no name.

use vm_core::source::{Diagnostic, Scanner};

use crate::source::symbols::{Symbol, Symbols, is_name};

/// Whether a comment of C's comes next.
pub(super) fn at_foreign_comment(mut line: Scanner) -> bool {
    line.eat("//") || line.eat("/*")
}

/// An error that says how SCUMM writes what comes next, if that is a known habit.
pub(super) fn explain(mut line: Scanner, symbols: &Symbols) -> Option<Diagnostic> {
    if at_foreign_comment(line) {
        let (_, span) = line.take_while(|c| matches!(c, '/' | '*'));
        return Some(line.error(span, "a comment starts with `;`, and ends with its line"));
    }

    let symbol = symbols.peek(&line);
    let (word, span) = line.take_while(is_name);
    let problem = match (symbol, word) {
        (Some(Symbol::Constant(_)), _) if line.peek() == Some('(') => format!(
            "`{word}` is a constant, not a command; if it numbers a script, \
             write `startScript({word})`"
        ),
        (None, "return") => "SCUMM has no `return`; a script ends with `stop()`, and a verb, \
                             entry or exit with `stopObjectCode()`"
            .to_owned(),
        (None, "var" | "let" | "int" | "local" | "const") => format!(
            "SCUMM has no `{word}`; names come from the directives `.local a, b`, \
             `.var name = g100` and `.const NAME = 1`"
        ),
        _ => return None,
    };
    Some(line.error(span, problem))
}
