//! An example in a chapter: the debugger, and what its panes show.

use std::rc::Rc;

use serde_json::{Value, json};
use vm_core::debug::{Console, Reply};
use vm_core::{InputPlan, Line, Options, Pause, Program, hex};
use vmzoo::Choice;
use wasm_bindgen::prelude::*;

use crate::{Folder, threads};

/// How long one call may keep the page waiting.
const BUDGET_MS: f64 = 30.0;
/// How many lines of output are kept.
const OUTPUT_LINES: usize = 2000;
/// How many instructions are listed before the next one, and after.
const AROUND: usize = 4;
/// How many instructions one source line may take before stepping over it gives up.
const LINE_STEPS: usize = 2000;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

/// A program under the debugger.
#[wasm_bindgen]
pub struct Lab {
    program: Rc<dyn Program>,
    lines: Vec<Line>,
    console: Box<dyn Console>,
    output: Vec<String>,
}

#[wasm_bindgen]
impl Lab {
    /// Assembles or compiles `entry`, and stops before its first instruction.
    #[wasm_bindgen(constructor)]
    pub fn new(
        folder: &Folder,
        entry: &str,
        machine: Option<String>,
        game: Option<String>,
    ) -> Result<Lab, String> {
        let program: Rc<dyn Program> = folder
            .open(
                Some(entry),
                &Choice::new(machine.as_deref(), game.as_deref()),
            )?
            .into();
        let console = program
            .start(&Options::default())
            .debug(program.clone(), InputPlan::default());
        Ok(Self {
            lines: program.lines(),
            program,
            console,
            output: Vec::new(),
        })
    }

    /// Carries out a debugger command, or as much of it as fits in a moment. Gives a `Reply`.
    pub fn command(&mut self, line: &str) -> String {
        let reply = self.carry_out(line);
        json!({"text": reply.text, "interrupted": reply.interrupted, "refused": reply.refused})
            .to_string()
    }

    /// The source lines that have instructions.
    pub fn source_lines(&self) -> Vec<u32> {
        self.program
            .source_map()
            .iter()
            .flat_map(|map| map.lines())
            .map(|(_, line)| line.number)
            .collect()
    }

    /// Steps forward, or back, until it reaches another of the source lines in `stops`.
    pub fn step_line(&mut self, forward: bool, stops: &[u32]) {
        let line = |lab: &Self| lab.console.source_line().map(|line| line.number);
        let first = line(self);
        for _ in 0..LINE_STEPS {
            let before = self.console.session().instructions();
            self.carry_out(if forward { "step" } else { "back" });
            let has_arrived =
                line(self).is_some_and(|now| Some(now) != first && stops.contains(&now));
            if has_arrived || self.console.session().instructions() == before {
                break;
            }
        }
    }

    /// Gives a `State`.
    pub fn state(&self) -> String {
        let session = self.console.session();
        let unkept = (session.event_count() as usize).saturating_sub(self.output.len());
        json!({
            "frame": session.frame(),
            "step": session.instructions(),
            "finished": session.pause() == Pause::Finished,
            "line": self.console.source_line().map(|line| line.number),
            "code": self.code(),
            "explanation": self.explanation(),
            "threads": threads(session, &*self.program),
            "stack": session.view().operand_stack(),
            "variables": self.console.variables().into_iter().take(200).collect::<Vec<_>>(),
            "output": self.output,
            "unkept": unkept,
        })
        .to_string()
    }
}

impl Lab {
    /// Going back takes the output back too.
    fn carry_out(&mut self, line: &str) -> Reply {
        let deadline = now() + BUDGET_MS;
        let reply = self.console.command(line, &mut || now() > deadline);
        let room = OUTPUT_LINES - self.output.len();
        self.output.extend(
            reply
                .events
                .iter()
                .take(room)
                .map(|event| event.what.to_string()),
        );
        self.output
            .truncate(self.console.session().event_count() as usize);
        reply
    }

    /// The instructions around the next one.
    fn code(&self) -> Vec<Value> {
        let next = self.console.session().position();
        let Some(index) = self.lines.iter().position(|line| Some(line.at) == next) else {
            return Vec::new();
        };
        let near = self
            .lines
            .iter()
            .skip(index.saturating_sub(AROUND))
            .take(2 * AROUND + 1);
        let row = |line: &Line| json!({"offset": line.at.offset, "bytes": hex(&line.bytes, " "), "text": line.text, "next": Some(line.at) == next});
        near.filter(|line| line.script == self.lines[index].script && !line.data)
            .map(row)
            .collect()
    }

    fn explanation(&self) -> Option<Value> {
        let session = self.console.session();
        let explanation = session.view().explain(session.position()?).ok()?;
        let field = |field: &vm_core::Field| {
            let bits: Vec<_> = field
                .bits
                .iter()
                .map(|bits| (field.pattern(bits.mask), &bits.meaning))
                .collect();
            json!({"bytes": hex(&field.bytes, " "), "name": field.name, "meaning": field.meaning, "bits": bits})
        };
        let fields: Vec<_> = explanation.fields.iter().map(field).collect();
        Some(json!({"text": explanation.text, "meaning": explanation.meaning, "fields": fields}))
    }
}
