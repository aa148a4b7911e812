//! A comparison as text in columns.

use std::ops::RangeInclusive;

use vm_core::printable;

use super::Comparison;
use super::summary::{METHOD, Remark};
use crate::Target;

const LEAST_WIDTH: usize = 60;
/// Each machine's share of the width, in eightieths. SCM's commands have the longest names.
const SHARES: [usize; 4] = [18, 18, 21, 23];
/// The room for a measure's name, and for the number of a line of output.
const NAME_WIDTH: usize = 16;
const NUMBER_WIDTH: usize = 7;

/// Breaks text after blanks, or failing that inside names. Later lines are indented.
fn wrap(text: &str, width: usize, indent: usize) -> Vec<String> {
    let (mut rest, mut lines): (Vec<char>, _) = (printable(text).chars().collect(), Vec::new());
    while rest.len() > width {
        let after = |marks: &[char], room: usize| {
            let found = rest[..room].iter().rposition(|c| marks.contains(c));
            found
                .filter(|&at| rest[..at].iter().any(|&c| c != ' '))
                .map(|at| at + 1)
        };
        let cut = after(&[' '], width + 1)
            .or_else(|| after(&['_', '.', '(', ']'], width))
            .unwrap_or(width);
        lines.push(rest[..cut].iter().collect::<String>().trim_end().into());
        let blanks = rest[cut..].iter().take_while(|&&c| c == ' ').count();
        rest.splice(..cut + blanks, std::iter::repeat_n(' ', indent));
    }
    lines.push(rest.into_iter().collect());
    lines
}

struct Page {
    text: String,
    width: usize,
}

impl Page {
    fn line(&mut self, line: &str) {
        self.text.extend([line.trim_end(), "\n"]);
    }

    fn paragraph(&mut self, text: &str, indent: usize) {
        wrap(text, self.width, indent)
            .iter()
            .for_each(|line| self.line(line));
    }

    /// Cells side by side, each a list of items that are wrapped to its width.
    fn columns<'t>(&mut self, cells: impl IntoIterator<Item = (usize, Vec<&'t str>)>) {
        let wrapped = |(width, items): (usize, Vec<&str>)| {
            (
                width,
                items
                    .iter()
                    .flat_map(|item| wrap(item, width - 1, 1))
                    .collect::<Vec<_>>(),
            )
        };
        let cells: Vec<_> = cells.into_iter().map(wrapped).collect();
        for row in 0..cells
            .iter()
            .map(|(_, lines)| lines.len())
            .max()
            .unwrap_or(0)
        {
            let cell = |(width, lines): &(usize, Vec<String>)| {
                format!("{:width$}", lines.get(row).map_or("", |line| line))
            };
            self.line(&cells.iter().map(cell).collect::<String>());
        }
    }

    fn remarks(&mut self, remarks: &[Remark]) {
        remarks.iter().for_each(|remark| {
            self.paragraph(
                &format!("- {}: {}", remark.machines.join(", "), remark.text),
                2,
            )
        });
    }
}

impl Comparison {
    /// Text whose lines have at most `width` characters (but no fewer than 60 are used), with or
    /// without the translations.
    pub fn text(&self, width: usize, with_code: bool) -> String {
        let mut page = Page {
            text: String::new(),
            width: width.max(LEAST_WIDTH),
        };
        if with_code {
            page.text = self.translations(width, 1..=u32::MAX) + "\n";
            self.write_lowerings(&mut page);
        }
        self.write_figures(&mut page);
        self.write_output(&mut page);
        page.paragraph(&self.verdict(), 0);
        page.remarks(&self.remarks());
        if self.names_a_rule() {
            page.paragraph(METHOD, 0);
        }
        page.text
    }

    /// Only the translations, of some of the source's lines.
    pub fn translations(&self, width: usize, lines: RangeInclusive<u32>) -> String {
        let mut page = Page {
            text: String::new(),
            width: width.max(LEAST_WIDTH),
        };
        let widths = SHARES.map(|share| page.width * share / 80);
        page.columns(
            widths
                .into_iter()
                .zip(Target::ALL.map(|target| vec![target.name()])),
        );
        for row in self.source_rows().iter().filter(|row| {
            lines.contains(&row.number) && row.cells.iter().any(|cell| !cell.is_empty())
        }) {
            let heading = format!("-- {} | {}", row.number, row.text.trim().replace('\t', " "));
            let heading = wrap(&heading, page.width, 3);
            for line in heading {
                page.line(&format!(
                    "{:-<1$}",
                    line.clone()
                        + if line.chars().count() < page.width {
                            " "
                        } else {
                            ""
                        },
                    page.width
                ));
            }
            let cells = row
                .cells
                .iter()
                .map(|cell| cell.iter().map(|code| code.text.as_str()).collect());
            page.columns(widths.into_iter().zip(cells));
        }
        page.text
    }

    fn write_lowerings(&self, page: &mut Page) {
        let lowerings = self.lowerings();
        if !lowerings.is_empty() {
            page.line("What the machines lack:");
            page.remarks(&lowerings);
            page.line("");
        }
    }

    fn write_figures(&self, page: &mut Page) {
        let heading = (
            "",
            Target::ALL.map(|target| target.name().to_owned()).into(),
        );
        for (name, cells) in [heading].into_iter().chain(self.figures()) {
            page.line(
                &cells
                    .iter()
                    .fold(format!("{name:NAME_WIDTH$}"), |line, cell| {
                        format!("{line}{cell:>11}")
                    }),
            );
        }
        page.line("");
    }

    fn write_output(&self, page: &mut Page) {
        let (rows, width) = (
            self.output_rows(),
            (page.width - NUMBER_WIDTH) / Target::ALL.len(),
        );
        let taken = self
            .machines
            .iter()
            .position(|report| report.run.is_ok())
            .unwrap_or(0);
        if !rows.iter().any(|row| row.differs) {
            page.line(if rows.is_empty() {
                "No output."
            } else {
                "Output:"
            });
            rows.iter()
                .for_each(|row| page.paragraph(&format!("  {}", row.cells[taken]), 4));
            return page.line("");
        }
        let names = Target::ALL.map(|target| (width, vec![target.name()]));
        page.columns([(NUMBER_WIDTH, vec!["Output"])].into_iter().chain(names));
        for (number, row) in (1..).zip(&rows) {
            let number = format!("{}{number:>4}", if row.differs { "*" } else { " " });
            let cells = row.cells.iter().map(|cell| (width, vec![cell.as_str()]));
            page.columns(
                [(NUMBER_WIDTH, vec![number.as_str()])]
                    .into_iter()
                    .chain(cells),
            );
        }
        page.line("");
    }
}
