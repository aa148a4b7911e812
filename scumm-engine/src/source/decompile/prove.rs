//! Decompiles a script, and proves the text by compiling it. What does not give the same bytes back
//! stays as assembly: single statements if that is enough, and the whole script if not.

use std::marker::PhantomData;

use vm_core::decompile::{Decompiled, count_gotos, structure};
use vm_core::source::Source;

use super::assembly::Assembly;
use super::names::Names;
use super::print::Printer;
use super::roles::Roles;
use super::words::Words;
use super::{GRAMMAR, Raiser, style_line};
use crate::container::{Container, Script};
use crate::source::Dialect;
use crate::source::assemble::Trial;
use crate::source::compile::Style;
use crate::source::lifted::{Code, Role, Statement, Step};
use crate::source::listing::Wording;
use crate::source::origin::Origin;

/// Decompiles one game's scripts.
pub(crate) struct Decompiler<'a, D> {
    raiser: &'static dyn Raiser,
    names: Names,
    /// The style of the game as a whole, if its version has styles.
    style: Option<Style>,
    trial: Trial<'a>,
    dialect: PhantomData<D>,
}

/// One script, and the style that it is being tried in.
#[derive(Clone, Copy)]
struct Job<'a> {
    script: &'a Script<'a>,
    assembly: &'a Assembly<'a>,
    style: Option<Style>,
}

impl<'a, D: Dialect> Decompiler<'a, D> {
    /// Reads the whole game, for its style and its names. `nowhere` is a source with no files.
    pub(crate) fn new(
        game: &Container,
        origin: &Origin,
        raiser: &'static dyn Raiser,
        nowhere: Source<'a>,
    ) -> Self {
        let scripts = game.scripts();
        let style = raiser.style_of(&scripts);
        let raise = |script| raiser.raise(raiser.lift(script), style.unwrap_or_default(), false);
        let names = Names::find(game, origin, scripts.iter().map(raise), D::SPELLING);

        let declarations = names.declarations(|_| true);
        Self {
            raiser,
            trial: Trial::new::<D>(nowhere, &declarations, style.unwrap_or_default()),
            names,
            style,
            dialect: PhantomData,
        }
    }

    /// The lines that these texts rely on: the game's style, and the names that they use.
    pub(crate) fn preamble<'t>(&self, texts: impl Iterator<Item = &'t str>) -> String {
        style_line(self.style, Style::default()) + &self.names.declarations_for(texts)
    }

    /// A script's text, less its heading.
    pub(crate) fn script(&mut self, script: &Script) -> Decompiled {
        let lifted = self.raiser.lift(script);
        let job = Job {
            script,
            assembly: &Assembly::of::<D>(script),
            style: self.style,
        };
        let usual = self.in_style(job, &lifted);
        if usual.is_raised || self.style.is_none() {
            return usual;
        }

        // A game that has been patched may have scripts from another compiler.
        let others = Style::ALL
            .map(Some)
            .into_iter()
            .filter(|&style| style != job.style);
        let mut tries = others.map(|style| self.in_style(Job { style, ..job }, &lifted));
        tries.find(|other| other.is_raised).unwrap_or(usual)
    }

    /// Gives up a little more each time until the text is proved. There are at most five tries, so
    /// a script with many bad statements costs no more than one with a single one.
    fn in_style(&mut self, job: Job, lifted: &Code) -> Decompiled {
        for finds_switches in [true, false] {
            let style = job.style.unwrap_or_default();
            let mut code = self.raiser.raise(lifted.clone(), style, finds_switches);
            // ANCHOR: prove
            let whole = self.write(job, code.clone());
            if self.is_proved(job, &whole.text) {
                return whole;
            }

            for step in &mut code.steps {
                if !self.is_step_proved(job, step) {
                    step.make_opaque();
                }
            }
            let partly = self.write(job, code);
            if self.is_proved(job, &partly.text) {
                return partly;
            }
            // ANCHOR_END: prove
        }

        let everything = Step {
            span: job.script.start as u32..job.script.bytes.len() as u32,
            statement: Statement::Opaque { targets: vec![] },
        };
        let (steps, entries) = (vec![everything], lifted.entries.clone());
        self.write(job, Code { steps, entries })
    }

    fn write(&self, job: Job, code: Code) -> Decompiled {
        let words = Words::new(&self.names, job.script.name, job.style, Roles::learn(&code));
        let nodes = structure(code, &GRAMMAR);

        let (text, is_raised) = Printer::new(words, job.assembly).script(&nodes);
        Decompiled {
            name: job.script.name.to_string(),
            text: style_line(job.style, self.style.unwrap_or_default()) + &text,
            is_raised,
            gotos: count_gotos(&nodes),
        }
    }

    /// Whether a text compiles into the script's bytes, with each verb in its place.
    fn is_proved(&mut self, job: Job, text: &str) -> bool {
        let script = job.script;
        let Some(mut unit) = self.trial.compile::<D>(script.name, text) else {
            return false;
        };

        let in_block = |&(verb, at): &(u8, usize)| (at + script.start, verb);
        let mut verbs: Vec<_> = unit.object.verbs.iter().map(in_block).collect();
        verbs.sort_unstable();
        unit.code.resolve().is_empty()
            && unit.code.bytes == script.bytes[script.start..]
            && verbs == job.assembly.verb_starts()
    }

    /// Whether one step compiles into its own bytes. The parts of a switch cannot be tried alone.
    fn is_step_proved(&mut self, job: Job, step: &Step) -> bool {
        use vm_core::lift::Statement::{Nothing, Opaque, Switch};
        if matches!(step.statement, Switch { .. } | Nothing | Opaque { .. }) {
            return true;
        }
        let targets = step.statement.targets();
        if !targets.iter().all(|&to| job.assembly.can_label(to)) {
            return false;
        }

        let words = Words::new(&self.names, job.script.name, job.style, Roles::default());
        let text = Printer::new(words, job.assembly).lone_step(step);
        let text = style_line(job.style, self.style.unwrap_or_default()) + &text;
        let Some(mut unit) = self.trial.compile::<D>(job.script.name, &text) else {
            return false;
        };

        // A step has at most one target, so any label in its text is that one.
        let (start, end) = (step.span.start, step.span.end);
        let target = i64::from(targets.first().copied().unwrap_or(start)) - i64::from(start);
        unit.code.patch(|_, _, _| Ok(target)).is_empty()
            && unit.code.bytes == job.script.bytes[start as usize..end as usize]
    }
}

impl<D: Dialect> Wording for Decompiler<'_, D> {
    fn number(&self, role: Role, number: i32, room: Option<u8>) -> String {
        let name = self.names.constant(role, number, room);
        name.map_or_else(|| number.to_string(), str::to_owned)
    }

    fn body(&mut self, script: &Script) -> String {
        self.script(script).text
    }

    fn declarations(&self) -> String {
        style_line(self.style, Style::default()) + &self.names.declarations(|_| true)
    }
}
