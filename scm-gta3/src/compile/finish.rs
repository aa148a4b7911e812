//! The compiler's last step: the header, the labels, and what the debugger wants to know.

use std::collections::HashMap;

use compact_str::CompactString;
use vm_core::source::SourceMap;

use super::Compiler;
use super::problem::Problem;
use super::symbols::Declared;
use crate::container::header::{Header, SEGMENT_OPENING};
use crate::link::{Built, Position};
use crate::names::{Named, Names};
use crate::operand::Address;

impl Compiler<'_> {
    pub(super) fn finish(mut self) -> Result<Built, Vec<Problem>> {
        let header = (!self.sources.is_cleo()).then(|| self.header());
        if let (None, Some(other)) = (&header, self.sources.files.get(1)) {
            self.problems.push(Problem::new(
                other.start,
                "a CLEO script is one file, and cannot start this one",
            ));
        }
        let (map, names) = self.describe_program(&self.linker.block_starts(header.as_ref()));
        let mut problems = self.problems;
        match self.linker.finish(header.as_ref()) {
            Ok(file) if problems.is_empty() => {
                return Ok(Built {
                    game: self.game,
                    file,
                    has_header: header.is_some(),
                    map,
                    names,
                });
            }
            // After another error, labels may be undefined or misplaced for that reason alone.
            Err(errors) if problems.is_empty() => {
                problems.extend(
                    errors
                        .into_iter()
                        .map(|(span, cause)| Problem::new(span, cause)),
                );
            }
            _ => {}
        }
        problems.sort_by_key(|problem| problem.span);
        problems.dedup_by_key(|problem| problem.span);
        Err(problems)
    }

    fn header(&mut self) -> Header {
        let mut header = Header::new(self.game);
        header.models.resize(self.models.len() + 1, Vec::new());
        for (name, number) in &self.models {
            header.models[number.unsigned_abs() as usize] = name.as_bytes().to_vec();
        }
        Header {
            globals: self.symbols.globals_end.min(crate::limits::GLOBALS_END) - SEGMENT_OPENING,
            exclusive_missions: self.exclusive_missions(),
            mission_locals: self.symbols.mission_locals as u32,
            saved: self.symbols.saved.clone(),
            ..header
        }
    }

    fn describe_program(&self, starts: &[usize]) -> (SourceMap, Names) {
        let (mut map, mut names) = (SourceMap::default(), Names::default());
        if !self.problems.is_empty() {
            return (map, names);
        }
        let place = |position: Position| position.in_image(starts);
        for &(position, span) in &self.origins {
            let file = &self.sources.texts[usize::from(span.file)];
            map.add_line(place(position), file, file.line_number(span.start as usize));
        }
        let mut labels: Vec<_> = self.symbols.labels.iter().collect();
        labels.sort_by_key(|(_, target)| target.label.0);
        for (name, target) in labels {
            self.linker
                .position(target.label)
                .inspect(|&at| map.add_label(&name.to_lowercase(), place(at)));
        }
        let missions = self
            .sources
            .files
            .iter()
            .filter(|file| file.role.is_mission());
        names.missions = missions
            .map(|file| file.key.trim_end_matches(".SC").to_lowercase())
            .collect();
        names.globals = self.named(&self.symbols.globals);
        for (scope, &(start, end)) in self.symbols.scopes.iter().zip(&self.extents) {
            names
                .scopes
                .push((place(start)..=place(end), self.named(&scope.locals)));
        }
        names.add_globals_to(&mut map);
        (map, names)
    }

    fn named(&self, variables: &HashMap<CompactString, Declared>) -> Vec<Named> {
        let mut named: Vec<_> = variables
            .iter()
            .map(|(name, declared)| Named {
                name: name.to_lowercase(),
                address: declared.address,
                cells: usize::from(declared.elements.unwrap_or(1)) * declared.of.cells(self.game),
                is_float: declared.of == super::symbols::Type::Float,
            })
            .collect();
        named.sort_by_key(|named| Address::number(named.address));
        named
    }
}
