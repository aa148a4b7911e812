//! `FILE name.sc` begins another file within the main file's text, so that a program of many files
//! can be one text. Such a file is found before any in the folder, and some line must name it.

use std::collections::HashMap;

use vm_core::source::TextFile;

use super::is_file_name;
use crate::error::{CompileError, Span};
use crate::lexer::{self, Line};

/// The lines from one `FILE` to the next.
pub(super) struct InlineFile {
    /// Its name as that line spells it, without the extension.
    pub stem: String,
    /// Where that name is.
    pub span: Span,
    pub lines: Vec<Line>,
}

/// Takes the inline files off the end of the main file's lines, and gives them by name.
pub(super) fn split_off(
    lines: &mut Vec<Line>,
    text: &TextFile,
    errors: &mut Vec<CompileError>,
) -> HashMap<String, InlineFile> {
    let mut files = HashMap::new();
    while let Some(start) = lines.iter().rposition(|line| line.keyword() == "FILE") {
        let body = lines.split_off(start + 1);
        let heading = lines.remove(start);

        let arguments = lexer::join_arguments(heading.rest());
        let name = match &arguments[..] {
            [name] if is_file_name(name.word()) => name,
            _ => {
                errors.push(heading.first().error("FILE takes the name of a .sc file"));
                continue;
            }
        };

        let spelling = &text.text()[name.span.start as usize..name.span.end as usize];
        let file = InlineFile {
            stem: spelling[..spelling.len() - ".sc".len()].to_owned(),
            span: name.span,
            lines: body,
        };
        if let Some(later) = files.insert(name.text.to_string(), file) {
            errors.push(CompileError::new(later.span, "another FILE has this name"));
        }
    }
    files
}
