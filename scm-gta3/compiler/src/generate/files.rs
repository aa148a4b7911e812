//! Compiles one file: which block its code goes into, and the two lines that must enclose it.

use scm_gta3_format::container::archive;
use scm_gta3_format::link::Product;

use super::{Compiled, Generator, switch};
use crate::error::CompileError;
use crate::lexer::{self, Line};
use crate::sources::{File, Role, is_file_name};

/// The keywords that say what a file is. The first emits nothing, and the second ends the script.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Markers {
    start: &'static str,
    end: &'static str,
}

const MISSION: Markers = Markers {
    start: "MISSION_START",
    end: "MISSION_END",
};
const SCRIPT: Markers = Markers {
    start: "SCRIPT_START",
    end: "SCRIPT_END",
};

impl<'a> Generator<'a> {
    pub(super) fn file(&mut self, file: &'a File) {
        if let Some(&label) = self.resolver.file_labels.get(file.name.as_str()) {
            self.linker.define(label);
        } else if file.role == Role::Streamed {
            self.linker.start_streamed_script();
            if let Err(cause) = archive::check_name(&file.stem) {
                self.errors.push(CompileError::new(file.start, cause));
            }
        } else {
            self.linker.start_mission();
        }

        let wanted = match (file.role, self.sources.product) {
            (Role::Main, Product::CleoScript) | (Role::Streamed, _) => Some(SCRIPT),
            (Role::Main, Product::MainScm) | (Role::Extension | Role::Required, _) => None,
            _ => Some(MISSION),
        };
        for markers in [MISSION, SCRIPT] {
            if wanted == Some(markers) {
                self.check_markers(file, markers);
            } else {
                self.check_no_markers(file, markers);
            }
        }

        self.lines = &file.lines;
        self.case_lines = switch::find_case_lines(&file.lines);
        self.resolver.scope = None;
        self.statements(&[]);
        self.entities.lose_order();
    }

    /// A file has each of its markers once, and the first before any code.
    fn check_markers(&mut self, file: &File, Markers { start, end }: Markers) {
        let first_statement = file.first_statement();
        let top = first_statement.map_or(file.start, |line| line.first().span);

        let mut starts = lines_with(file, start);
        match starts.next().map(Line::first) {
            Some(marker) if marker.span == top => {}
            Some(marker) => {
                let message = format!("{start} must be the file's first statement");
                self.errors.push(marker.error(message));
            }
            None => {
                let message = format!("this file must begin with {start}");
                self.errors.push(CompileError::new(top, message));
            }
        }
        for extra in starts {
            let message = format!("this file has had its {start}");
            self.errors.push(extra.first().error(message));
        }

        let mut ends = lines_with(file, end);
        if ends.next().is_none() {
            let message = format!("this file has no {end}");
            self.objections
                .push(CompileError::new(top, message).into_objection());
        }
        for extra in ends {
            self.add_objection(extra.first(), format!("this file has had its {end}"));
        }
    }

    /// A file has no markers of another kind of file.
    fn check_no_markers(&mut self, file: &File, Markers { start, end }: Markers) {
        let mut starts = lines_with(file, start);
        if let Some(marker) = starts.next() {
            let message = match file.role {
                Role::Main => format!("{start} must be the file's first statement"),
                _ => format!("{start} does not suit the command that names this file"),
            };
            self.errors.push(marker.first().error(message));
            return;
        }
        for marker in lines_with(file, end) {
            self.add_objection(marker.first(), format!("this {end} has no {start}"));
        }
    }
}

fn lines_with<'a>(file: &'a File, keyword: &'a str) -> impl Iterator<Item = &'a Line> {
    file.lines
        .iter()
        .filter(move |line| line.keyword() == keyword)
}

/// REQUIRE and the `DECLARE_` lines emit nothing. If one is well formed, its file was found with the
/// program's others. `names_before` is how many words it has before the file.
pub(super) fn check_mention(line: &Line, names_before: usize) -> Compiled {
    let keyword = line.first();
    match lexer::join_arguments(line.rest()).get(names_before..) {
        Some([file]) if is_file_name(file.word()) => Ok(()),
        _ if names_before > 0 => {
            Err(keyword.error(format!("{} takes a name and a .sc file", keyword.text)))
        }
        _ => Err(keyword.error(format!("{} takes the name of a .sc file", keyword.text))),
    }
}
