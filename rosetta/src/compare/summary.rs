//! Turns a comparison into rows and sentences, which the terminal and the HTML page both show.

use super::{Cause, Code, Comparison, Lowering, Report, Run};
use crate::backend::Target;
use crate::transcript::{Ending, Transcript};

/// How a cause is established, for the reader.
pub(super) const METHOD: &str = "A rule is named only if the reference evaluator prints what the \
                                 machine did with it, and does not without it.";

/// What stands in the column of a machine that refused the program.
const REFUSED: &str = "-";
/// How many of the lines that pay for a lowering are listed.
const LISTED_LINES: usize = 8;

/// A source line, and each machine's code for it.
pub(super) struct SourceRow<'c> {
    pub number: u32,
    pub text: &'c str,
    pub translations: Vec<Vec<&'c Code>>,
}

impl SourceRow<'_> {
    /// Whether any machine has code for the line, as none has for a comment.
    pub fn has_code(&self) -> bool {
        self.translations.iter().any(|code| !code.is_empty())
    }
}

/// One measure, and each machine's figure for it.
pub(super) struct FigureRow {
    pub name: &'static str,
    pub cells: Vec<String>,
}

/// Each machine's line of output at one place, or its ending.
pub(super) struct OutputRow {
    pub cells: Vec<String>,
    pub differs: bool,
}

/// A sentence or a few, and the machines that it is true of.
pub(super) struct Remark {
    pub machines: Vec<&'static str>,
    pub text: String,
}

/// Adds a remark on one machine. If another has had the same said of it, they share one.
fn add_remark(remarks: &mut Vec<Remark>, target: Target, text: String) {
    match remarks.iter_mut().find(|remark| remark.text == text) {
        Some(remark) => remark.machines.push(target.name()),
        None => remarks.push(Remark {
            machines: vec![target.name()],
            text,
        }),
    }
}

impl Cause {
    /// All of it, as a paragraph.
    pub fn sentences(&self) -> String {
        let mut text = format!("Output line {}: ", self.output_line);
        if let Some(line) = self.line {
            text += &format!("on line {line}, ");
        }
        text += &self.finding;
        if !self.finding.ends_with('?') {
            text += ".";
        }

        if let Some(quirk) = self.quirk {
            text += " ";
            text += quirk.rule();
        }
        text + " " + &self.effect
    }
}

impl Comparison {
    pub(super) fn source_rows(&self) -> Vec<SourceRow<'_>> {
        let mut rows = Vec::new();
        for (number, text) in (1..).zip(self.file.text().lines()) {
            rows.push(SourceRow {
                number,
                text,
                translations: vec![Vec::new(); self.machines.len()],
            });
        }

        for (column, report) in self.machines.iter().enumerate() {
            let Ok(run) = &report.run else {
                continue;
            };
            for code in &run.code {
                rows[code.line as usize - 1].translations[column].push(code);
            }
        }
        rows
    }

    /// A cell of a table for each machine.
    fn cells(&self, cell: impl Fn(&Run) -> String) -> Vec<String> {
        let mut cells = Vec::new();
        for report in &self.machines {
            cells.push(match &report.run {
                Ok(run) => cell(run),
                Err(_) => REFUSED.into(),
            });
        }
        cells
    }

    pub(super) fn figures(&self) -> Vec<FigureRow> {
        let row = |name, figure: fn(&Run) -> u64| FigureRow {
            name,
            cells: self.cells(|run| figure(run).to_string()),
        };
        vec![
            row("code bytes", |run| run.bytes as u64),
            row("instructions", |run| run.instructions as u64),
            row("executed", |run| run.executed),
            row("operand bytes", |run| run.operand_bytes as u64),
            row("deepest stack", |run| run.deepest_stack as u64),
            row("last frame", |run| run.frames.into()),
            row("output lines", |run| run.transcript.lines.len() as u64),
        ]
    }

    pub(super) fn output_rows(&self) -> Vec<OutputRow> {
        let longest = self.runs().map(|run| rows_needed(&run.transcript)).max();

        let mut rows = Vec::new();
        for index in 0..longest.unwrap_or(0) {
            let cell = |run: &Run| output_cell(&run.transcript, index);
            let shown: Vec<String> = self.runs().map(cell).collect();
            rows.push(OutputRow {
                cells: self.cells(cell),
                differs: shown.iter().any(|text| *text != shown[0]),
            });
        }
        rows
    }

    /// What the machines lack.
    pub(super) fn lowerings(&self) -> Vec<Remark> {
        let mut remarks = Vec::new();
        for report in &self.machines {
            let Ok(run) = &report.run else {
                continue;
            };
            for lowering in &run.lowerings {
                add_remark(&mut remarks, report.target, describe_lowering(lowering));
            }
        }
        remarks
    }

    /// The result, in a sentence.
    pub fn verdict(&self) -> String {
        if let Some(index) = self.parting() {
            return format!("The outputs part at line {}.", index + 1);
        }

        let halts = |run: &Run| matches!(run.transcript.ending, Ending::Halted { .. });
        let verdict = if self.has_refusal() {
            "Not every machine takes this program."
        } else if !self.agree() {
            "The outputs match as far as they go, but only some machines ended."
        } else if self.still_running() > 0 {
            "All four machines agree, as far as they were run."
        } else if self.runs().any(halts) {
            "All four machines agree, and all halt."
        } else {
            "All four machines agree."
        };
        verdict.into()
    }

    /// Refusals, causes, and endings other than the usual one.
    pub(super) fn remarks(&self) -> Vec<Remark> {
        let mut remarks = Vec::new();
        for report in &self.machines {
            for text in self.remarks_on(report) {
                add_remark(&mut remarks, report.target, text);
            }
        }
        remarks
    }

    fn remarks_on(&self, report: &Report) -> Vec<String> {
        let run = match &report.run {
            Ok(run) => run,
            Err(refusal) => {
                let reasons = refusal.diagnostics().iter();
                return reasons.map(|why| format!("Refused: {why}")).collect();
            }
        };

        let mut texts: Vec<String> = run.causes.iter().map(Cause::sentences).collect();
        if texts.is_empty() && self.parting().is_some() {
            texts.push("The same as the reference evaluator.".into());
        }

        // An unusual ending is told, unless a cause has told it already.
        let ending = &run.transcript.ending;
        if let Ending::Halted { reason, .. } | Ending::Running { reason } = ending
            && !texts.iter().any(|text| text.contains(reason))
        {
            texts.push(format!("It {}.", ending.describe()));
        }
        texts
    }

    /// Whether any cause is a quirk, so that the reader should be told the [`METHOD`].
    pub(super) fn names_a_rule(&self) -> bool {
        let mut causes = self.runs().flat_map(|run| &run.causes);
        causes.any(|cause| cause.quirk.is_some())
    }
}

/// An ending gets a row of its own only if it is not the usual one.
fn rows_needed(transcript: &Transcript) -> usize {
    match transcript.ending {
        Ending::Finished => transcript.lines.len(),
        _ => transcript.lines.len() + 1,
    }
}

/// A line of output, or just after the last one the ending, or further on nothing.
fn output_cell(transcript: &Transcript, index: usize) -> String {
    if let Some(line) = transcript.lines.get(index) {
        return line.clone();
    }
    if index > transcript.lines.len() {
        return String::new();
    }
    match transcript.ending {
        Ending::Finished => "(ends)".into(),
        Ending::Halted { .. } => "(halts)".into(),
        Ending::Running { .. } => "(still running)".into(),
    }
}

fn describe_lowering(lowering: &Lowering) -> String {
    let listed = lowering.lines.iter().take(LISTED_LINES);
    let mut numbers: Vec<String> = listed.map(u32::to_string).collect();
    if lowering.lines.len() > LISTED_LINES {
        numbers.push("...".into());
    }

    let noun = if numbers.len() > 1 { "lines" } else { "line" };
    format!("{} ({noun} {})", lowering.how, numbers.join(", "))
}
