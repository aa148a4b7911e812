//! Writes a comparison as an HTML page that needs no other file.

use vm_core::markup;

use super::summary::{METHOD, Remark, SourceRow};
use super::{Code, Comparison};
use crate::backend::Target;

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

impl Comparison {
    /// A whole HTML page. Pointing at an instruction shows its bytes.
    pub fn html(&self) -> String {
        let title = format!("{} on four machines", markup(self.file.name()));
        let mut page = String::from("<!doctype html>\n<html lang=en>\n<meta charset=utf-8>\n");
        page += "<meta name=viewport content=\"width=device-width, initial-scale=1\">\n";
        page += &format!("<title>{title}</title>\n<style>{STYLE}</style>\n");

        let method = if self.names_a_rule() { METHOD } else { "" };
        page += &format!("<h1>{title}</h1>\n");
        page += &format!("<p><b>{}</b> {method}</p>\n", self.verdict());
        page += &remark_list(&self.remarks());
        page += &self.figures_table();

        page += "<h2>Translations</h2>\n";
        page += &self.code_table();

        let lowerings = self.lowerings();
        if !lowerings.is_empty() {
            page += "<h2>What the machines lack</h2>\n";
        }
        page += &remark_list(&lowerings);

        page += "<h2>Output</h2>\n";
        page += &self.output_table();
        page + "</html>\n"
    }

    fn figures_table(&self) -> String {
        let mut rows = String::new();
        for figure in self.figures() {
            let cells = data_cells(&figure.cells);
            rows += &format!("<tr><th scope=row>{}</th>{cells}</tr>\n", figure.name);
        }
        table("figures", &[""], &rows)
    }

    fn code_table(&self) -> String {
        let rows: String = self.source_rows().iter().map(source_row).collect();
        table("code", &["line", "source"], &rows)
    }

    fn output_table(&self) -> String {
        let mut rows = String::new();
        for (number, row) in (1..).zip(self.output_rows()) {
            let cells = data_cells(&row.cells);
            if row.differs {
                rows += &format!("<tr class=differs><th scope=row>{number} *</th>{cells}</tr>\n");
            } else {
                rows += &format!("<tr><th scope=row>{number}</th>{cells}</tr>\n");
            }
        }
        table("output", &["line"], &rows)
    }
}

/// A table with some columns of its own, and then one for each machine.
fn table(class: &str, first_headings: &[&str], rows: &str) -> String {
    let mut headings = String::new();
    for name in first_headings.iter().chain(&Target::ALL.map(Target::name)) {
        headings += &format!("<th scope=col>{name}</th>");
    }
    format!(
        "<table class={class}><thead><tr>{headings}</tr></thead><tbody>\n{rows}</tbody></table>\n"
    )
}

fn data_cells(texts: &[String]) -> String {
    let mut cells = String::new();
    for text in texts {
        cells += &format!("<td>{}</td>", markup(text));
    }
    cells
}

fn remark_list(remarks: &[Remark]) -> String {
    let mut items = String::new();
    for remark in remarks {
        let machines = remark.machines.join(", ");
        items += &format!("<li><b>{machines}</b>: {}</li>\n", with_code(&remark.text));
    }
    format!("<ul>\n{items}</ul>\n")
}

/// Text as markup, with what stands between backticks shown as code.
fn with_code(text: &str) -> String {
    let mut html = String::new();
    let mut is_code = false;
    for piece in text.split('`') {
        if is_code {
            html += &format!("<code>{}</code>", markup(piece));
        } else {
            html += &markup(piece);
        }
        is_code = !is_code;
    }
    html
}

fn source_row(row: &SourceRow) -> String {
    let class = if row.has_code() { "" } else { " class=bare" };
    let number = row.number;
    let source = markup(&row.text.replace('\t', "    "));

    let mut html = format!("<tr{class}><td>{number}</td><td>{source}</td>");
    for translation in &row.translations {
        html += &translation_cell(translation);
    }
    html + "</tr>\n"
}

/// One machine's code for one line, with what it costs beneath.
fn translation_cell(translation: &[&Code]) -> String {
    let mut html = String::from("<td>");
    let mut total_bytes = 0;
    let mut total_executed = 0;
    for Code {
        text,
        hex,
        executed,
        ..
    } in translation
    {
        let text = markup(text);
        if hex.is_empty() {
            html += &format!("<div class=label>{text}</div>");
        } else {
            html += &format!("<div title=\"{hex}; executed: {executed}\">{text}</div>");
        }
        total_bytes += hex.split_whitespace().count();
        total_executed += executed;
    }

    if total_bytes > 0 {
        html += &format!("<small>{total_bytes} B, {total_executed} executed</small>");
    }
    html + "</td>"
}
