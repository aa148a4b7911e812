//! The compiler's last step has the linker fill in the labels and write the header, and gathers the
//! debug information.

use std::collections::HashMap;

use compact_str::CompactString;
use scm_gta3_format::Game;
use scm_gta3_format::container::{Header, SEGMENT_OPENING};
use scm_gta3_format::limits::GLOBALS_END;
use scm_gta3_format::link::{Layout, Linked};
use scm_gta3_format::names::{NamedScope, NamedVariable, Names};
use vm_core::source::SourceMap;

use super::{Attempt, Generator};
use crate::error::{CompileError, in_source_order};
use crate::sources::{Role, Sources};
use crate::symbols::{Symbols, VariableSymbol};

impl Generator<'_> {
    pub(super) fn finish(mut self) -> Attempt {
        self.check_whole_program();
        let mut objections = std::mem::take(&mut self.objections);

        // After an error, labels may be undefined or misplaced for that reason alone.
        let result = if self.errors.is_empty() {
            objections.append(&mut self.late_objections);
            self.link()
        } else {
            Err(in_source_order(self.errors))
        };
        Attempt { result, objections }
    }

    fn link(self) -> Result<Linked, Vec<CompileError>> {
        let header = (!self.sources.is_cleo()).then_some(&self.header);
        let layout = self.linker.layout(header);
        let names = self.names(&layout);
        let source_map = self.source_map(&layout, &names);

        match self.linker.finish(header) {
            Ok(output) => Ok(Linked {
                commands: self.commands,
                is_game_assumed: false,
                output,
                product: self.sources.product,
                source_map,
                names,
            }),
            Err(errors) => {
                let errors = errors.into_iter().map(CompileError::from).collect();
                Err(in_source_order(errors))
            }
        }
    }

    /// Looks for the mistakes that no single line shows.
    fn check_whole_program(&mut self) {
        if let Some(cutscene) = &self.open_cutscene
            && !self.has_given_up
        {
            let message = "this SKIP_CUTSCENE_START has no SKIP_CUTSCENE_END";
            self.errors.push(CompileError::new(cutscene.span, message));
        }

        if !self.sources.is_cleo() {
            self.check_exclusive_missions();
        }
    }

    /// Vice City has room for two exclusive missions, and San Andreas for three.
    fn check_exclusive_missions(&mut self) {
        let room = if self.game == Game::SanAndreas { 3 } else { 2 };
        if exclusive_missions(self.sources) <= room {
            return;
        }

        let lines = self.sources.lines();
        let mut launches = lines.filter(|line| {
            matches!(
                line.keyword(),
                "LOAD_AND_LAUNCH_MISSION_EXCLUSIVE" | "DECLARE_EXCLUSIVE_MISSION"
            )
        });
        if let Some(one_too_many) = launches.nth(room) {
            let message = format!("{} has room for {room} exclusive missions", self.game);
            self.errors.push(one_too_many.first().error(message));
        }
    }

    /// The line of each instruction, and the names of the labels and globals.
    fn source_map(&self, layout: &Layout, names: &Names) -> SourceMap {
        let mut source_map = SourceMap::default();
        for &(place, span) in &self.line_table {
            let text = &self.sources.texts[usize::from(span.file)];
            let line = text.line_number(span.start as usize);
            source_map.add_line(layout.position(place), text, line);
        }

        let mut labels: Vec<_> = self.symbols.labels.iter().collect();
        labels.sort_by_key(|(_, symbol)| symbol.label);
        for (name, symbol) in labels {
            if let Some(place) = self.linker.definition(symbol.label) {
                source_map.add_label(&name.to_lowercase(), layout.position(place));
            }
        }

        names.add_globals_to(&mut source_map);
        source_map
    }

    /// The names of the missions and variables.
    fn names(&self, layout: &Layout) -> Names {
        let mut names = Names {
            globals: self.named_variables(&self.symbols.globals),
            ..Names::default()
        };

        for file in &self.sources.files {
            if file.role.is_mission() {
                names
                    .missions
                    .push(file.name.trim_end_matches(".SC").to_lowercase());
            }
        }

        for (scope, extent) in self.symbols.scopes.iter().zip(&self.scope_extents) {
            names.scopes.push(NamedScope {
                extent: layout.position(extent.start)..=layout.position(extent.end),
                locals: self.named_variables(&scope.locals),
            });
        }
        names
    }

    fn named_variables(
        &self,
        symbols: &HashMap<CompactString, VariableSymbol>,
    ) -> Vec<NamedVariable> {
        // A cell has one name in the debugger, so an alias is left out if its place has another.
        let mut in_order: Vec<_> = symbols.iter().collect();
        in_order.sort_by_key(|&(name, symbol)| (symbol.location, symbol.is_alias, name));

        let mut variables: Vec<NamedVariable> = Vec::new();
        for (name, symbol) in in_order {
            let first_free = variables
                .last()
                .and_then(|last| last.location.plus(last.cells));
            if symbol.is_alias && first_free.is_some_and(|free| symbol.location < free) {
                continue;
            }

            let elements = usize::from(symbol.elements.unwrap_or(1));
            variables.push(NamedVariable {
                name: name.to_lowercase(),
                location: symbol.location,
                cells: elements * symbol.value_type.cells(self.game),
                contents: symbol.value_type.contents(self.game),
            });
        }
        variables
    }
}

/// The header, as far as the first pass decides it.
pub(super) fn first_header(game: Game, sources: &Sources, symbols: &Symbols) -> Header {
    let mut header = Header::new(game);
    header.globals = symbols.globals_end.min(GLOBALS_END) - SEGMENT_OPENING;
    header.saved = symbols.saved.clone();
    header.exclusive_missions = exclusive_missions(sources) as u16;
    header.mission_locals = symbols.mission_locals as u32;
    for file in &sources.files {
        if file.role == Role::Streamed {
            header.streamed.push(file.stem.clone());
        }
    }
    header
}

fn exclusive_missions(sources: &Sources) -> usize {
    let files = sources.files.iter();
    files
        .filter(|file| file.role == Role::ExclusiveMission)
        .count()
}
