//! Writes the lines that compile into no instruction: the declarations, and for a header that no
//! compiler of GTA3script would write, assembly's directives.

use scm_gta3_format::container::SEGMENT_OPENING;
use scm_gta3_format::limits::{ARRAY_ELEMENTS, GLOBALS_END};
use scm_gta3_format::operand::{CELL, Location};

use super::files::{self, FileKind};
use super::page::Page;
use super::plan::Plan;
use super::proof::Concessions;
use super::variables::{Declaration, Variables};
use crate::lift::Type;
use crate::text;

/// A line of declarations is ended once it is this long.
const LINE_WIDTH: usize = 80;

/// The top of the main file.
pub(super) fn opening(plan: &Plan, concessions: &Concessions) -> Page {
    let mut page = Page::default();
    if let Some(marker) = plan.files.all[0].marker(plan.executable.product) {
        page.add(format!("{marker}_START"));
    }
    let has_marker = plan.executable.product.is_cleo();

    header(plan, concessions, &mut page);
    if plan.files.needs_declarations {
        other_blocks(plan, &mut page);
    }

    let saved = saved_globals(plan).unwrap_or_default();
    let prefix = |location: Location| match saved.binary_search(&location.number()) {
        Ok(_) => "SAVE_VAR",
        Err(_) => "VAR",
    };
    let mut lines = Vec::new();
    variables(&plan.globals, prefix, &mut lines);
    if !has_marker || !lines.is_empty() {
        lines.into_iter().for_each(|line| page.add(line));
        page.space();
    }
    page
}

/// The Stories games' saved globals, if declarations can list them as the header does.
fn saved_globals<'a>(plan: &Plan<'a>) -> Option<&'a [u16]> {
    let saved = &plan.survey.image.header()?.header.saved;
    let is_declared = |&offset: &u16| plan.globals.name_at(Location::Global(offset)).is_some();
    (saved.is_sorted_by(|first, second| first < second) && saved.iter().all(is_declared))
        .then_some(saved)
}

/// Those of the header's directives that the rest of the source does not imply.
fn header(plan: &Plan, concessions: &Concessions, page: &mut Page) {
    let image = plan.survey.image;
    let Some(parsed) = image.header() else {
        return;
    };
    let header = &parsed.header;
    let has_odd_globals =
        header.globals % CELL != 0 || SEGMENT_OPENING + header.globals > GLOBALS_END;
    let has_odd_saved = saved_globals(plan).is_none();

    for line in text::header_directives(image, parsed).lines() {
        let is_needed = match line.split(' ').next().unwrap_or_default() {
            ".globals" => has_odd_globals,
            ".model" => concessions.lists_models,
            ".exclusive_missions" => {
                header.exclusive_missions != files::exclusive_missions(plan.survey)
            }
            ".mission_locals" => false,
            ".saved" => has_odd_saved,
            _ => true,
        };
        if is_needed {
            page.add(format!("ASM {line}"));
        }
    }
    if concessions.states_mission_locals {
        page.add(format!("ASM .mission_locals {}", header.mission_locals));
    }
    page.space();
}

/// Bytes after the last block.
pub(super) fn trailer(plan: &Plan, page: &mut Page) {
    for (index, line) in text::trailer_directives(plan.survey.image)
        .lines()
        .enumerate()
    {
        if index == 0 {
            page.space();
        }
        page.add(format!("ASM {line}"));
    }
}

/// Mentions each mission and streamed script, in the order of their numbers.
fn other_blocks(plan: &Plan, page: &mut Page) {
    for file in &plan.files.all {
        let keyword = match file.kind {
            FileKind::ExclusiveMission => "DECLARE_EXCLUSIVE_MISSION".to_owned(),
            FileKind::Mission => "DECLARE_MISSION".to_owned(),
            FileKind::Streamed => format!("DECLARE_STREAMED_SCRIPT {}", file.constant),
            _ => continue,
        };
        page.add(format!("{keyword} {}.sc", file.stem));
    }
    page.space();
}

/// The declarations of one section's locals.
pub(super) fn locals(plan: &Plan, index: usize, lines: &mut Vec<String>) {
    variables(&plan.locals[index], |_| "LVAR", lines);

    // San Andreas's header has the most locals that any mission declares, used or not.
    if plan.roomiest_mission == Some(index)
        && let Some(parsed) = plan.survey.image.header()
    {
        let cells = &plan.sections[index].cells;
        let end = cells.end.min(parsed.header.mission_locals as usize);
        let first = plan.locals[index].end().max(cells.start);
        for cell in (first..end).step_by(ARRAY_ELEMENTS.into()) {
            let count = (end - cell).min(ARRAY_ELEMENTS.into());
            lines.push(format!("LVAR_INT spare{cell}[{count}]"));
        }
    }
}

/// Neighbours of one type share a line. `prefix` gives the start of the keyword for a location.
fn variables(
    variables: &Variables,
    prefix: impl Fn(Location) -> &'static str,
    lines: &mut Vec<String>,
) {
    for Declaration {
        name,
        usage,
        alias_of,
    } in variables.declarations()
    {
        let type_name = match usage.value_type {
            Type::Int => "INT",
            Type::Float => "FLOAT",
            Type::Text8 => "TEXT_LABEL",
            Type::Text16 => "TEXT_LABEL16",
        };
        let word = match usage.elements {
            Some(count) => format!("{name}[{count}]"),
            None => name.clone(),
        };
        if let Some(place) = alias_of {
            lines.push(format!("ALIAS_{type_name} {word} {place}"));
            continue;
        }

        let keyword = format!("{}_{type_name} ", prefix(usage.location));
        match lines.last_mut() {
            Some(line) if line.starts_with(&keyword) && line.len() < LINE_WIDTH => {
                *line += &format!(" {word}")
            }
            _ => lines.push(keyword + &word),
        }
    }
}
