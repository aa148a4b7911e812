//! One program on all four machines: its translations, their costs, and where the outputs part.

mod causes;
mod html;
mod measure;
mod summary;
mod terminal;

use serde::Serialize;
use serde_json::{Value, json};
use vm_core::source::{Error, TextFile};

pub use self::causes::Cause;
use crate::{Ending, Module, Target, Transcript};

/// What [`Module::compare`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The source.
    pub file: TextFile,
    /// What the reference evaluator printed.
    pub reference: Transcript,
    /// Each machine, in the order of [`Target::ALL`].
    pub machines: Vec<Report>,
}

/// One machine's part in a comparison.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The machine.
    pub target: Target,
    /// Its run, or why it refused the program.
    pub run: Result<Run, Error>,
}

/// A program's translation for one machine, and what running it showed.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Run {
    /// Bytes of code, without the container.
    pub bytes: usize,
    /// Instructions in the code.
    pub instructions: usize,
    /// Instructions that ran.
    pub executed: u64,
    /// The bytes of code that follow each instruction's opcode.
    pub operand_bytes: usize,
    /// The most values that were on the operand stack at once. On v5 that is `expression`'s own.
    pub deepest_stack: usize,
    /// The number of the last frame.
    pub frames: u32,
    /// What it printed, and how it ended.
    #[serde(flatten)]
    pub transcript: Transcript,
    /// Why that is not what the reference evaluator printed. Empty if it is.
    pub causes: Vec<Cause>,
    /// What the machine lacks.
    pub lowerings: Vec<Lowering>,
    /// The instructions and labels, in order.
    pub code: Vec<Code>,
}

/// An instruction or a label.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Code {
    /// The source line that it came from.
    pub line: u32,
    /// Its assembly.
    pub text: String,
    /// Its bytes in hex. A label has none.
    pub hex: String,
    /// How often it ran.
    pub executed: u64,
}

/// Something that a machine lacks, and what its back end does about it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Lowering {
    /// A sentence on it.
    pub how: &'static str,
    /// The source lines that pay for it.
    pub lines: Vec<u32>,
}

impl Module {
    /// Compiles the program for each machine, and runs it there within limits on frames, steps and output.
    pub fn compare(&self) -> Comparison {
        let reference = self.evaluate();
        let report = |target| {
            let mut run = self
                .compile(target)
                .map(|compiled| measure::run(self, target, &compiled));
            if let Ok(run) = &mut run {
                run.causes = causes::find(self, target, &run.transcript, &reference);
            }
            Report { target, run }
        };
        Comparison {
            file: self.file.clone(),
            machines: Target::ALL.map(report).into(),
            reference,
        }
    }
}

impl Comparison {
    fn runs(&self) -> impl Iterator<Item = (Target, &Run)> {
        self.machines
            .iter()
            .filter_map(|report| Some((report.target, report.run.as_ref().ok()?)))
    }

    /// The index of the first line of output, or of the ending, on which two machines differ.
    pub fn parting(&self) -> Option<usize> {
        let pairs = self
            .runs()
            .flat_map(|(_, a)| self.runs().map(move |(_, b)| (a, b)));
        pairs
            .filter_map(|(a, b)| a.transcript.parts_from(&b.transcript))
            .min()
    }

    /// Whether every machine took the program, printed the same and ended alike. If none ended, that
    /// is as far as they were run.
    pub fn agree(&self) -> bool {
        let all = self.machines.len();
        self.runs().count() == all && self.parting().is_none() && [0, all].contains(&self.unended())
    }

    fn unended(&self) -> usize {
        self.runs()
            .filter(|(_, run)| matches!(run.transcript.ending, Ending::Running { .. }))
            .count()
    }

    /// All of it, as `vmzoo compare --json` gives it.
    pub fn json(&self) -> Value {
        let machine = |report: &Report| {
            let mut entry = json!({ "machine": report.target });
            let rest = match &report.run {
                Ok(run) => json!(run),
                Err(refusal) => json!({
                    "bytes": 0, "instructions": 0, "executed": 0, "output": [],
                    "status": "refused", "reason": refusal.to_string(),
                }),
            };
            if let (Some(entry), Value::Object(rest)) = (entry.as_object_mut(), rest) {
                entry.extend(rest);
            }
            entry
        };
        json!({
            "agree": self.agree(),
            "parts_at": self.parting().map(|index| index + 1),
            "machines": self.machines.iter().map(machine).collect::<Vec<_>>(),
            "reference": self.reference,
        })
    }
}
