//! Runs one program on all four machines, and gathers its translations, their costs, and the place
//! where their outputs part.

mod causes;
mod html;
mod measure;
mod page;
mod summary;
mod terminal;

use serde::Serialize;
use serde_json::{Map, Value, json};
use vm_core::source::{Error, TextFile};

pub use self::causes::Cause;
use crate::backend::Target;
use crate::transcript::{Ending, Transcript};
use crate::tree::Module;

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
    /// Compiles the program for each machine, and runs it there within limits on frames, steps and
    /// output.
    pub fn compare(&self) -> Comparison {
        let reference = self.evaluate();
        let mut machines = Vec::new();
        for target in Target::ALL {
            let run = self.run_on(target, &reference);
            machines.push(Report { target, run });
        }

        Comparison {
            file: self.file.clone(),
            reference,
            machines,
        }
    }

    fn run_on(&self, target: Target, reference: &Transcript) -> Result<Run, Error> {
        let compiled = self.compile(target)?;
        let mut run = measure::run(self, target, &compiled);
        run.causes = causes::find(self, target, &run.transcript, reference);
        Ok(run)
    }
}

impl Comparison {
    /// The runs of the machines that took the program.
    fn runs(&self) -> impl Iterator<Item = &Run> {
        self.machines
            .iter()
            .filter_map(|report| report.run.as_ref().ok())
    }

    /// The index of the first line of output, or of the ending, on which two machines differ.
    pub fn parting(&self) -> Option<usize> {
        let mut differences = Vec::new();
        for one in self.runs() {
            for other in self.runs() {
                differences.extend(one.transcript.first_difference(&other.transcript));
            }
        }
        differences.into_iter().min()
    }

    /// Whether every machine took the program, printed the same and ended alike. If none ended,
    /// that is as far as they were run.
    pub fn agree(&self) -> bool {
        let still_running = self.still_running();
        let all_or_none_ended = still_running == 0 || still_running == self.machines.len();
        !self.has_refusal() && self.parting().is_none() && all_or_none_ended
    }

    fn has_refusal(&self) -> bool {
        self.machines.iter().any(|report| report.run.is_err())
    }

    /// How many machines were stopped by a limit before they ended.
    fn still_running(&self) -> usize {
        let is_running = |run: &&Run| matches!(run.transcript.ending, Ending::Running { .. });
        self.runs().filter(is_running).count()
    }

    /// All of it, as `vmzoo compare --json` gives it.
    pub fn json(&self) -> Value {
        let machines: Vec<Value> = self.machines.iter().map(Report::json).collect();
        json!({
            "agree": self.agree(),
            "parts_at": self.parting().map(|index| index + 1),
            "machines": machines,
            "reference": self.reference,
        })
    }
}

impl Report {
    /// The machine's name, and then the fields of its run. A refusal has the chief ones too.
    fn json(&self) -> Value {
        let run = match &self.run {
            Ok(run) => json!(run),
            Err(refusal) => json!({
                "bytes": 0,
                "instructions": 0,
                "executed": 0,
                "output": [],
                "status": "refused",
                "reason": refusal.to_string(),
            }),
        };

        let mut entry = Map::new();
        entry.insert("machine".into(), json!(self.target));
        if let Value::Object(fields) = run {
            entry.extend(fields);
        }
        Value::Object(entry)
    }
}
