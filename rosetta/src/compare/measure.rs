//! Runs one translation on its machine, and counts what that costs.

use std::collections::{BTreeMap, BTreeSet};

use vm_core::{Dispatch, Line, Observer, Options, Pause, Position, Program, Session, View, hex};

use super::{Code, Lowering, Run};
use crate::backend::{LineKind, Target};
use crate::compile::Compiled;
use crate::limits::{FRAMES, OUTPUT_LINES, STEPS};
use crate::transcript::{Ending, Transcript};
use crate::tree::Module;

/// How many instructions run between two looks at the limits.
const STRIDE: u64 = 10_000;

/// Watches a run, one instruction at a time.
#[derive(Default)]
struct Profiler {
    /// How often each instruction has run, by its piece of code and then its offset.
    counts: Vec<Vec<u64>>,
    deepest_stack: usize,
}

impl Observer for Profiler {
    fn ran(&mut self, machine: &dyn View, _frame: u32, at: Position) {
        let counts_in_code = entry(&mut self.counts, at.code.0 as usize);
        *entry(counts_in_code, at.offset as usize) += 1;
        self.deepest_stack = self.deepest_stack.max(machine.stack().len());
    }
}

/// An entry of a list, which grows to have it.
fn entry<T: Default>(list: &mut Vec<T>, index: usize) -> &mut T {
    if list.len() <= index {
        list.resize_with(index + 1, T::default);
    }
    &mut list[index]
}

impl Profiler {
    /// How often the instruction at a position has run.
    fn executed(&self, at: Position) -> u64 {
        let Some(counts) = self.counts.get(at.code.0 as usize) else {
            return 0;
        };
        counts.get(at.offset as usize).copied().unwrap_or(0)
    }
}

/// Runs a translation. The causes are left for `causes` to fill in.
pub(super) fn run(module: &Module, target: Target, compiled: &Compiled) -> Run {
    // A fused instruction would hide the values that pass through the stack inside it.
    let mut session = compiled.start(&Options::default().with_dispatch(Dispatch::Enum));
    let mut profiler = Profiler::default();
    let transcript = transcribe(compiled, &mut *session, &mut profiler);

    let instructions = own_instructions(compiled);
    let mut deepest_stack = profiler.deepest_stack;
    let mut code = Vec::new();
    for (index, line) in compiled.assembly_lines.iter().enumerate() {
        if line.kind == LineKind::Directive {
            continue;
        }

        let mut entry = Code {
            line: module.file.line_number(line.span.start),
            text: line.text.clone(),
            hex: String::new(),
            executed: 0,
        };
        if let Some(instruction) = instructions.get(&index) {
            entry.hex = hex(&instruction.bytes, " ");
            entry.executed = profiler.executed(instruction.at);
        }
        if entry.executed > 0 {
            deepest_stack = deepest_stack.max(line.own_stack_depth);
        }
        code.push(entry);
    }

    let bytes = instructions.values().map(|line| line.bytes.len()).sum();
    Run {
        bytes,
        instructions: instructions.len(),
        executed: session.instructions(),
        operand_bytes: bytes - instructions.len() * target.opcode_bytes(),
        deepest_stack,
        frames: session.frame(),
        transcript,
        causes: Vec::new(),
        lowerings: lowerings(module, compiled),
        code,
    }
}

/// The disassembly of each instruction that the back end wrote, by the index of its line. This
/// leaves out whatever the assembler added, such as SCM's header.
fn own_instructions(compiled: &Compiled) -> BTreeMap<usize, Line> {
    let mut instructions = BTreeMap::new();
    for line in compiled.lines() {
        if let Some(&index) = compiled.origins.get(&line.at) {
            instructions.insert(index, line);
        }
    }
    instructions
}

/// Each lowering once, with the source lines that needed it.
fn lowerings(module: &Module, compiled: &Compiled) -> Vec<Lowering> {
    let mut lines_by_lowering: BTreeMap<&str, BTreeSet<u32>> = BTreeMap::new();
    for &(how, span) in &compiled.lowerings {
        let line = module.file.line_number(span.start);
        lines_by_lowering.entry(how).or_default().insert(line);
    }

    let mut lowerings = Vec::new();
    for (how, lines) in lines_by_lowering {
        let lines = Vec::from_iter(lines);
        lowerings.push(Lowering { how, lines });
    }
    lowerings
}

/// Runs until the program ends or meets a limit, and notes what it prints.
fn transcribe(
    compiled: &Compiled,
    session: &mut dyn Session,
    profiler: &mut Profiler,
) -> Transcript {
    let mut lines = Vec::new();
    loop {
        let pause = session.run(STRIDE, Some(profiler));
        for event in session.take_events() {
            if let Some(text) = event.what.text() {
                lines.push(text.to_owned());
            }
        }

        if let Some(ending) = ending(compiled, session, pause, lines.len()) {
            lines.truncate(OUTPUT_LINES);
            return Transcript { lines, ending };
        }
    }
}

/// How a run that has printed so many lines ends, unless it may go on.
fn ending(
    compiled: &Compiled,
    session: &dyn Session,
    pause: Pause,
    printed: usize,
) -> Option<Ending> {
    let stopped = |reason| Some(Ending::Running { reason });
    if printed > OUTPUT_LINES {
        return stopped(format!("{OUTPUT_LINES} lines have been printed"));
    }

    if let Some(halt) = session.halt() {
        let source_line = compiled.source_map().and_then(|map| map.line(halt.at));
        return Some(Ending::Halted {
            line: source_line.map_or(0, |line| line.number),
            reason: halt.reason.clone(),
        });
    }

    if pause == Pause::Finished {
        Some(Ending::Finished)
    } else if pause == Pause::BetweenFrames && session.frame() >= FRAMES {
        stopped(format!("{FRAMES} frames have passed"))
    } else if session.instructions() >= STEPS {
        stopped(format!("{STEPS} instructions have run"))
    } else {
        None
    }
}
