//! Runs a translation, and counts.

use std::collections::{BTreeMap, BTreeSet};

use vm_core::{Dispatch, Observer, Options, Pause, Position, Program, Session, View};

use super::{Code, Lowering, Run};
use crate::backend::Role;
use crate::limits::{FRAMES, OUTPUT_LINES, STEPS};
use crate::{Compiled, Ending, Module, Target, Transcript};

/// The instructions that run between two looks at the limits.
const STRIDE: u64 = 10_000;

#[derive(Default)]
struct Counter {
    /// How often each instruction has run, by its piece of code and its offset.
    executed: Vec<Vec<u64>>,
    deepest_stack: usize,
}

impl Observer for Counter {
    fn ran(&mut self, machine: &dyn View, _frame: u32, at: Position) {
        fn grown<T: Clone + Default>(list: &mut Vec<T>, index: u32) -> &mut T {
            list.resize(list.len().max(index as usize + 1), T::default());
            &mut list[index as usize]
        }
        *grown(grown(&mut self.executed, at.code.0), at.offset) += 1;
        self.deepest_stack = self.deepest_stack.max(machine.operand_stack().len());
    }
}

impl Counter {
    fn executed(&self, at: Position) -> u64 {
        self.executed
            .get(at.code.0 as usize)
            .and_then(|code| code.get(at.offset as usize))
            .copied()
            .unwrap_or(0)
    }
}

pub(super) fn run(module: &Module, target: Target, compiled: &Compiled) -> Run {
    // A fused instruction would hide the values that pass through the stack inside it.
    let mut session = compiled.start(&Options::default().with_dispatch(Dispatch::Enum));
    let mut counter = Counter::default();
    let transcript = transcribe(compiled, &mut *session, &mut counter);

    let line = |offset| module.file.line_number(offset);
    let own = compiled
        .lines()
        .into_iter()
        .filter_map(|listed| Some((*compiled.origins.get(&listed.at)?, listed)));
    let listed: BTreeMap<_, _> = own.collect();
    let mut code = Vec::new();
    for (index, emitted) in compiled
        .emitted
        .iter()
        .enumerate()
        .filter(|(_, line)| line.role != Role::Directive)
    {
        let (hex, executed) = match listed.get(&index) {
            Some(listed) => (
                vm_core::hex(&listed.bytes, " "),
                counter.executed(listed.at),
            ),
            None => (String::new(), 0),
        };
        counter.deepest_stack =
            counter
                .deepest_stack
                .max(if executed > 0 { emitted.own_stack } else { 0 });
        code.push(Code {
            line: line(emitted.span.start),
            text: emitted.text.clone(),
            hex,
            executed,
        });
    }
    let mut lowered: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for &(how, span) in &compiled.lowerings {
        lowered.entry(how).or_default().insert(line(span.start));
    }
    let bytes = listed.values().map(|listed| listed.bytes.len()).sum();
    Run {
        bytes,
        instructions: listed.len(),
        executed: session.instructions(),
        operand_bytes: bytes - listed.len() * target.opcode_bytes(),
        deepest_stack: counter.deepest_stack,
        frames: session.frame(),
        transcript,
        causes: Vec::new(),
        lowerings: lowered
            .into_iter()
            .map(|(how, lines)| Lowering {
                how,
                lines: Vec::from_iter(lines),
            })
            .collect(),
        code,
    }
}

fn transcribe(compiled: &Compiled, session: &mut dyn Session, counter: &mut Counter) -> Transcript {
    let mut lines = Vec::new();
    let ending = loop {
        let pause = session.run(STRIDE, Some(counter));
        lines.extend(
            session
                .take_events()
                .iter()
                .filter_map(|event| event.what.text())
                .map(str::to_owned),
        );
        if lines.len() > OUTPUT_LINES {
            lines.truncate(OUTPUT_LINES);
            break Ending::Running {
                reason: format!("{OUTPUT_LINES} lines have been printed"),
            };
        }
        if let Some(halt) = session.halt() {
            let line = compiled
                .source_map()
                .and_then(|map| map.line(halt.at))
                .map_or(0, |line| line.number);
            break Ending::Halted {
                line,
                reason: halt.reason.clone(),
            };
        }
        match pause {
            Pause::Finished => break Ending::Finished,
            Pause::BetweenFrames if session.frame() >= FRAMES => {
                break Ending::Running {
                    reason: format!("{FRAMES} frames have passed"),
                };
            }
            _ if session.instructions() >= STEPS => {
                break Ending::Running {
                    reason: format!("{STEPS} instructions have run"),
                };
            }
            _ => {}
        }
    };
    Transcript { lines, ending }
}
