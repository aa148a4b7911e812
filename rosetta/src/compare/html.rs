//! A comparison as a page that needs no other file.

use vm_core::markup;

use super::summary::{METHOD, Remark, SourceRow};
use super::{Code, Comparison};
use crate::Target;

const STYLE: &str = "
:root { color-scheme: light dark; }
body { font: 15px/1.45 system-ui, sans-serif; margin: 2em; }
table { border-collapse: collapse; }
th, td { border-bottom: 1px solid #8884; padding: .25em .8em; text-align: left; vertical-align: top; }
thead th { background: Canvas; position: sticky; top: 0; }
.code td, .output td { font: 13px/1.4 ui-monospace, monospace; white-space: pre-wrap; }
.code td:nth-child(2) { background: #8881; min-width: 22em; }
.code tbody tr:hover { background: #8882; }
.code .bare td { border-bottom: none; padding-block: 0; }
.figures td, .figures thead th { font-variant-numeric: tabular-nums; text-align: right; }
.differs { background: #e8a00038; }
small, .label { color: GrayText; }
";

fn table(class: &str, headings: &[&str], rows: impl Iterator<Item = String>) -> String {
    let names = Target::ALL.map(Target::name);
    let heading: String = headings
        .iter()
        .chain(&names)
        .flat_map(|name| ["<th scope=col>", name, "</th>"])
        .collect();
    format!(
        "<table class={class}><thead><tr>{heading}</tr></thead><tbody>\n{}</tbody></table>\n",
        rows.collect::<String>()
    )
}

fn cells(cells: &[String]) -> String {
    cells
        .iter()
        .flat_map(|cell| ["<td>".into(), markup(cell), "</td>".into()])
        .collect()
}

fn remarks(remarks: &[Remark]) -> String {
    let item = |remark: &Remark| {
        let pieces = remark.text.split('`').map(markup).enumerate();
        let text: String = pieces
            .map(|(index, piece)| {
                if index % 2 == 1 {
                    format!("<code>{piece}</code>")
                } else {
                    piece
                }
            })
            .collect();
        format!("<li><b>{}</b>: {text}</li>\n", remark.machines.join(", "))
    };
    format!(
        "<ul>\n{}</ul>\n",
        remarks.iter().map(item).collect::<String>()
    )
}

fn translation(cell: &[&Code]) -> String {
    let line = |code: &&Code| match code.hex.as_str() {
        "" => format!("<div class=label>{}</div>", markup(&code.text)),
        hex => format!(
            "<div title=\"{hex}; executed: {}\">{}</div>",
            code.executed,
            markup(&code.text)
        ),
    };
    let bytes: usize = cell
        .iter()
        .map(|code| code.hex.split_whitespace().count())
        .sum();
    let executed: u64 = cell.iter().map(|code| code.executed).sum();
    let cost = if bytes > 0 {
        format!("<small>{bytes} B, {executed} executed</small>")
    } else {
        String::new()
    };
    format!(
        "<td>{}{cost}</td>",
        cell.iter().map(line).collect::<String>()
    )
}

fn source_row(row: &SourceRow) -> String {
    let class = if row.cells.iter().all(Vec::is_empty) {
        " class=bare"
    } else {
        ""
    };
    let translations: String = row.cells.iter().map(|cell| translation(cell)).collect();
    format!(
        "<tr{class}><td>{}</td><td>{}</td>{translations}</tr>\n",
        row.number,
        markup(&row.text.replace('\t', "    "))
    )
}

impl Comparison {
    /// A whole HTML page. Pointing at an instruction shows its bytes.
    pub fn html(&self) -> String {
        let name = markup(self.file.name());
        let figures = self
            .figures()
            .into_iter()
            .map(|(name, row)| format!("<tr><th scope=row>{name}</th>{}</tr>\n", cells(&row)));
        let output = (1..).zip(self.output_rows()).map(|(number, row)| {
            let (class, mark) = if row.differs {
                (" class=differs", " *")
            } else {
                ("", "")
            };
            format!(
                "<tr{class}><th scope=row>{number}{mark}</th>{}</tr>\n",
                cells(&row.cells)
            )
        });
        let (lowerings, method) = (
            self.lowerings(),
            if self.names_a_rule() { METHOD } else { "" },
        );
        [
            "<!doctype html>\n<html lang=en>\n<meta charset=utf-8>\n",
            "<meta name=viewport content=\"width=device-width, initial-scale=1\">\n",
            &format!("<title>{name} on four machines</title>\n<style>{STYLE}</style>\n"),
            &format!(
                "<h1>{name} on four machines</h1>\n<p><b>{}</b> {method}</p>\n",
                self.verdict()
            ),
            &remarks(&self.remarks()),
            &table("figures", &[""], figures),
            "<h2>Translations</h2>\n",
            &table(
                "code",
                &["line", "source"],
                self.source_rows().iter().map(source_row),
            ),
            if lowerings.is_empty() {
                ""
            } else {
                "<h2>What the machines lack</h2>\n"
            },
            &remarks(&lowerings),
            "<h2>Output</h2>\n",
            &table("output", &["line"], output),
            "</html>\n",
        ]
        .concat()
    }
}
