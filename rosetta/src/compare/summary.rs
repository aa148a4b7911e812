//! The rows and sentences that the terminal and the page both show.

use super::{Cause, Code, Comparison, Run};
use crate::{Ending, Target};

/// How a cause is established, for the reader.
pub(super) const METHOD: &str = "A rule is named only if the reference evaluator prints what the machine did with \
                                 it, and does not without it.";

/// A source line, and each machine's code for it.
pub(super) struct SourceRow<'c> {
    pub number: u32,
    pub text: &'c str,
    pub cells: Vec<Vec<&'c Code>>,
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

fn gather(all: impl Iterator<Item = (Target, String)>) -> Vec<Remark> {
    let mut remarks: Vec<Remark> = Vec::new();
    for (target, text) in all {
        match remarks.iter_mut().find(|remark| remark.text == text) {
            Some(remark) => remark.machines.push(target.name()),
            None => remarks.push(Remark {
                machines: vec![target.name()],
                text,
            }),
        }
    }
    remarks
}

impl Cause {
    /// All of it, as a paragraph.
    pub fn sentences(&self) -> String {
        let place = self
            .line
            .map_or(String::new(), |line| format!("on line {line}, "));
        let rule = self
            .quirk
            .map_or(String::new(), |quirk| format!("{} ", quirk.rule()));
        let stop = if self.finding.ends_with('?') { "" } else { "." };
        format!(
            "Output line {}: {place}{}{stop} {rule}{}",
            self.output_line, self.finding, self.effect
        )
    }
}

impl Comparison {
    pub(super) fn source_rows(&self) -> Vec<SourceRow<'_>> {
        let row = |(number, text)| SourceRow {
            number,
            text,
            cells: vec![Vec::new(); self.machines.len()],
        };
        let mut rows: Vec<_> = (1..).zip(self.file.text().lines()).map(row).collect();
        for (column, report) in self.machines.iter().enumerate() {
            for code in report.run.iter().flat_map(|run| &run.code) {
                rows[code.line as usize - 1].cells[column].push(code);
            }
        }
        rows
    }

    /// Each measure, and each machine's figure for it.
    pub(super) fn figures(&self) -> Vec<(&'static str, Vec<String>)> {
        let row = |name, figure: fn(&Run) -> u64| {
            let cell = |report: &super::Report| {
                report
                    .run
                    .as_ref()
                    .map_or("-".into(), |run| figure(run).to_string())
            };
            (name, self.machines.iter().map(cell).collect())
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
        let shown = |run: &Run| {
            run.transcript.lines.len() + usize::from(run.transcript.ending != Ending::Finished)
        };
        let row = |index: usize| {
            let cell = |run: &Run| match (run.transcript.lines.get(index), &run.transcript.ending) {
                (Some(line), _) => line.clone(),
                _ if index > run.transcript.lines.len() => String::new(),
                (None, Ending::Finished) => "(ends)".into(),
                (None, Ending::Halted { .. }) => "(halts)".into(),
                (None, Ending::Running { .. }) => "(still running)".into(),
            };
            let cells: Vec<_> = self.runs().map(|(_, run)| cell(run)).collect();
            let differs = cells.windows(2).any(|pair| pair[0] != pair[1]);
            let cells = self
                .machines
                .iter()
                .map(|report| report.run.as_ref().map_or("-".into(), cell))
                .collect();
            OutputRow { cells, differs }
        };
        (0..self.runs().map(|(_, run)| shown(run)).max().unwrap_or(0))
            .map(row)
            .collect()
    }

    pub(super) fn lowerings(&self) -> Vec<Remark> {
        const LISTED: usize = 8;
        let all = self
            .runs()
            .flat_map(|(target, run)| run.lowerings.iter().map(move |lowering| (target, lowering)));
        gather(all.map(|(target, lowering)| {
            let mut lines: Vec<_> = lowering
                .lines
                .iter()
                .take(LISTED)
                .map(u32::to_string)
                .collect();
            lines.extend((lowering.lines.len() > LISTED).then(|| "...".into()));
            (
                target,
                format!(
                    "{} (line{} {})",
                    lowering.how,
                    if lines.len() > 1 { "s" } else { "" },
                    lines.join(", ")
                ),
            )
        }))
    }

    /// The result, in a sentence.
    pub fn verdict(&self) -> String {
        let halts = self
            .runs()
            .any(|(_, run)| matches!(run.transcript.ending, Ending::Halted { .. }));
        match self.parting() {
            Some(index) => format!("The outputs part at line {}.", index + 1),
            None if self.runs().count() < self.machines.len() => {
                "Not every machine takes this program.".into()
            }
            None if !self.agree() => {
                "The outputs match as far as they go, but only some machines ended.".into()
            }
            None if self.unended() > 0 => {
                "All four machines agree, as far as they were run.".into()
            }
            None if halts => "All four machines agree, and all halt.".into(),
            None => "All four machines agree.".into(),
        }
    }

    /// Refusals, causes, and endings other than the usual one.
    pub(super) fn remarks(&self) -> Vec<Remark> {
        let about = |report: &super::Report| {
            let run = match &report.run {
                Ok(run) => run,
                Err(refusal) => {
                    return refusal
                        .diagnostics()
                        .iter()
                        .map(|why| format!("Refused: {why}"))
                        .collect();
                }
            };
            let mut texts: Vec<_> = run.causes.iter().map(Cause::sentences).collect();
            if texts.is_empty() && self.parting().is_some() {
                texts.push("The same as the reference evaluator.".into());
            }
            let last = run.transcript.deed(usize::MAX);
            let is_told = |reason: &String| texts.iter().any(|text| text.contains(reason));
            if matches!(&run.transcript.ending, Ending::Halted { reason, .. } | Ending::Running { reason } if !is_told(reason))
            {
                texts.push(format!("It {last}."));
            }
            texts
        };
        gather(
            self.machines
                .iter()
                .flat_map(|report| about(report).into_iter().map(|text| (report.target, text))),
        )
    }

    pub(super) fn names_a_rule(&self) -> bool {
        self.runs()
            .any(|(_, run)| run.causes.iter().any(|cause| cause.quirk.is_some()))
    }
}
