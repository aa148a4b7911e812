//! Writes a comparison as text, with a column for each machine.

use std::ops::RangeInclusive;

use super::Comparison;
use super::page::{Column, Page};
use super::summary::{METHOD, OutputRow, Remark};
use crate::backend::Target;

/// The room for a measure's name.
const NAME_WIDTH: usize = 16;
/// The room for each machine's figure.
const FIGURE_WIDTH: usize = 11;
/// The room for the number of a line of output.
const NUMBER_WIDTH: usize = 7;

impl Comparison {
    /// Text whose lines have at most `width` characters (but no fewer than 60 are used), with or
    /// without the translations.
    pub fn text(&self, width: usize, with_code: bool) -> String {
        let mut page = Page::new(width);
        if with_code {
            self.write_translations(&mut page, 1..=u32::MAX);
            page.line("");
            self.write_lowerings(&mut page);
        }
        self.write_figures(&mut page);
        self.write_output(&mut page);

        page.paragraph(&self.verdict(), 0);
        write_remarks(&mut page, &self.remarks());
        if self.names_a_rule() {
            page.paragraph(METHOD, 0);
        }
        page.text
    }

    /// Only the translations, of some of the source's lines.
    pub fn translations(&self, width: usize, lines: RangeInclusive<u32>) -> String {
        let mut page = Page::new(width);
        self.write_translations(&mut page, lines);
        page.text
    }

    fn write_translations(&self, page: &mut Page, lines: RangeInclusive<u32>) {
        let page_width = page.width;
        let names =
            Target::ALL.map(|target| Column::new(code_width(target, page_width), [target.name()]));
        page.columns(&names);

        for row in self.source_rows() {
            if !lines.contains(&row.number) || !row.has_code() {
                continue;
            }
            let source = row.text.trim().replace('\t', " ");
            page.heading(&format!("-- {} | {source}", row.number), "-- ".len());

            let mut columns = Vec::new();
            for (target, translation) in Target::ALL.into_iter().zip(row.translations) {
                let texts = translation.iter().map(|code| code.text.as_str());
                columns.push(Column::new(code_width(target, page_width), texts));
            }
            page.columns(&columns);
        }
    }

    fn write_lowerings(&self, page: &mut Page) {
        let lowerings = self.lowerings();
        if !lowerings.is_empty() {
            page.line("What the machines lack:");
            write_remarks(page, &lowerings);
            page.line("");
        }
    }

    fn write_figures(&self, page: &mut Page) {
        page.line(&figure_line("", &Target::ALL.map(Target::name)));
        for figure in self.figures() {
            page.line(&figure_line(figure.name, &figure.cells));
        }
        page.line("");
    }

    fn write_output(&self, page: &mut Page) {
        let rows = self.output_rows();
        if rows.is_empty() {
            page.line("No output.");
        } else if rows.iter().any(|row| row.differs) {
            write_output_side_by_side(page, &rows);
        } else {
            self.write_shared_output(page, &rows);
        }
        page.line("");
    }

    /// When all the machines that ran print the same, the first of them speaks for the rest.
    fn write_shared_output(&self, page: &mut Page, rows: &[OutputRow]) {
        let mut reports = self.machines.iter();
        let column = reports.position(|report| report.run.is_ok()).unwrap_or(0);

        page.line("Output:");
        for row in rows {
            page.paragraph(&format!("  {}", row.cells[column]), 4);
        }
    }
}

/// A machine's share of the page for its code. SCM's commands have the longest names.
fn code_width(target: Target, page_width: usize) -> usize {
    let eightieths = match target {
        Target::Scumm5 | Target::Scumm6 => 18,
        Target::Gmbc16 => 21,
        Target::Scm => 23,
    };
    page_width * eightieths / 80
}

fn figure_line(name: &str, cells: &[impl AsRef<str>]) -> String {
    let mut line = format!("{name:NAME_WIDTH$}");
    for cell in cells {
        line += &format!("{:>FIGURE_WIDTH$}", cell.as_ref());
    }
    line
}

/// A star marks each row on which the machines differ.
fn write_output_side_by_side(page: &mut Page, rows: &[OutputRow]) {
    let width = (page.width - NUMBER_WIDTH) / Target::ALL.len();
    let mut headings = vec![Column::new(NUMBER_WIDTH, ["Output"])];
    for target in Target::ALL {
        headings.push(Column::new(width, [target.name()]));
    }
    page.columns(&headings);

    for (number, row) in (1..).zip(rows) {
        let mark = if row.differs { '*' } else { ' ' };
        let label = format!("{mark}{number:>4}");
        let mut columns = vec![Column::new(NUMBER_WIDTH, [label.as_str()])];
        for cell in &row.cells {
            columns.push(Column::new(width, [cell.as_str()]));
        }
        page.columns(&columns);
    }
}

fn write_remarks(page: &mut Page, remarks: &[Remark]) {
    for remark in remarks {
        let machines = remark.machines.join(", ");
        page.paragraph(&format!("- {machines}: {}", remark.text), "- ".len());
    }
}
