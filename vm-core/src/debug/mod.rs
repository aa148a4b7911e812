//! A debugger that also goes backwards. It has no terminal in it: commands come in as lines and
//! replies go out as text, so the command line and the book's playground drive the same one.

mod breakpoints;
mod commands;
mod history;
mod motion;
mod report;
mod search;

use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

use self::breakpoints::Trap;
use self::history::History;
use crate::describe::Describe;
use crate::source::SourceLine;
use crate::{Event, Fault, InputPlan, Line, Picture, Position, Program, Runner, Session};

/// What a command gave.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reply {
    /// What the program did on the way. Replays add nothing here.
    pub events: Vec<Event>,
    /// What to show, in whole lines. Text from the program is already escaped.
    pub text: String,
    /// Whether the command was refused. Nothing has changed then.
    pub refused: bool,
    /// Whether the command was cut short by its interrupt or by the limit on frames.
    pub interrupted: bool,
    /// Whether the user asked to leave.
    pub quit: bool,
    /// A picture for the host to write, and the name that the user gave it.
    pub shot: Option<(String, Picture)>,
}

/// The debugger, as a host sees it. [`Session::debug`] makes one.
pub trait Console {
    /// Carries out one command; an empty line repeats the last. A long command calls `interrupt`
    /// often, and pauses once it says true.
    fn command(&mut self, line: &str, interrupt: &mut dyn FnMut() -> bool) -> Reply;

    /// The words that could come next, or finish the last word, on a command line.
    fn completions(&self, line: &str) -> Vec<String>;

    /// The run, as it stands.
    fn session(&self) -> &dyn Session;

    /// The variables that `vars` shows, as names and values.
    fn variables(&self) -> Vec<(String, String)>;

    /// The source line of the next instruction.
    fn source_line(&self) -> Option<&SourceLine>;

    /// Sets how many frames one command may run before it pauses.
    fn limit_frames(&mut self, frames: u32);
}

pub(crate) struct Debugger<M: Describe> {
    history: History<M>,
    program: Rc<dyn Program>,
    lines: OnceCell<Vec<Line>>,
    /// Breakpoints and watches, each with its number.
    traps: Vec<(u32, Trap<M::Address>)>,
    traps_made: u32,
    frame_limit: u32,
    last_command: String,
    /// What happened before the first instruction. The first reply carries it.
    opening: Vec<Event>,
}

/// One command's dealings with the host.
struct Errand<'a> {
    reply: Reply,
    interrupt: &'a mut dyn FnMut() -> bool,
    last_frame: u32,
    ticks: u32,
}

impl Errand<'_> {
    fn say(&mut self, text: impl AsRef<str>) {
        self.reply.text.extend([text.as_ref().trim_end(), "\n"]);
    }
}

impl<M: Describe> Debugger<M> {
    pub(crate) fn new(mut runner: Runner<M>, program: Rc<dyn Program>, plan: InputPlan) -> Self {
        if runner.position().is_none() && runner.pause() == crate::Pause::InFrame {
            plan.act(&mut runner);
            runner.run(0, None);
        }
        Self {
            opening: runner.take_events(),
            history: History::new(runner, plan),
            program,
            lines: OnceCell::new(),
            traps: Vec::new(),
            traps_made: 0,
            frame_limit: crate::limits::FRAMES_PER_COMMAND,
            last_command: String::new(),
        }
    }

    fn machine(&self) -> &M {
        self.history.runner.machine()
    }

    fn position(&self) -> Option<Position> {
        self.history.runner.position()
    }

    fn lines(&self) -> &[Line] {
        self.lines.get_or_init(|| self.program.lines())
    }

    fn line_of(&self, at: Position) -> Option<&SourceLine> {
        self.program.source_map()?.line(at)
    }

    /// The source's own names for variables, each with the machine's.
    fn named_variables(&self) -> impl Iterator<Item = (&str, &str)> {
        let map = self.program.source_map();
        let locals = map
            .zip(self.position())
            .into_iter()
            .flat_map(|(map, at)| map.locals(at));
        locals.chain(map.into_iter().flat_map(|map| map.variables()))
    }

    /// The variable that the user means, by the source's name or the machine's.
    fn address(&self, name: &str) -> Result<M::Address, Fault> {
        let exact = self.named_variables().find(|(own, _)| *own == name);
        let known = exact.or_else(|| {
            self.named_variables()
                .find(|(own, _)| own.eq_ignore_ascii_case(name))
        });
        self.machine()
            .address(known.map_or(name, |(_, known)| known))
            .map_err(|fault| {
                match crate::source::nearest(name, self.named_variables().map(|(own, _)| own)) {
                    Some(near) => {
                        crate::fault!("there is no variable `{name}`; did you mean `{near}`?")
                    }
                    None => fault,
                }
            })
    }

    fn name(&self, address: &M::Address) -> String {
        let is_it = |known: &str| {
            self.machine()
                .address(known)
                .is_ok_and(|other| other == *address)
        };
        let own = self.named_variables().find(|(_, known)| is_it(known));
        own.map_or_else(
            || self.machine().address_name(address),
            |(own, _)| own.to_owned(),
        )
    }
}

impl<M: Describe> Console for Debugger<M> {
    fn command(&mut self, line: &str, interrupt: &mut dyn FnMut() -> bool) -> Reply {
        let last_frame = self.history.runner.frame().saturating_add(self.frame_limit);
        let reply = Reply {
            events: std::mem::take(&mut self.opening),
            ..Reply::default()
        };
        let mut errand = Errand {
            reply,
            interrupt,
            last_frame,
            ticks: 0,
        };
        if let Err(refusal) = self.carry_out(line.trim(), &mut errand) {
            errand.say(crate::printable(&refusal.to_string()));
            errand.reply.refused = true;
        }
        errand.reply
    }

    fn completions(&self, line: &str) -> Vec<String> {
        self.complete(line)
    }

    fn session(&self) -> &dyn Session {
        &self.history.runner
    }

    fn variables(&self) -> Vec<(String, String)> {
        let machine = self.machine();
        let mut own_names = HashMap::new();
        for (own, known) in self.named_variables() {
            if let Ok(address) = machine.address(known) {
                own_names
                    .entry(machine.address_name(&address))
                    .or_insert(own);
            }
        }
        let row = |address| {
            let (known, value) = (machine.address_name(&address), machine.show(&address).ok()?);
            let own = own_names.get(&known);
            Some((
                own.is_none(),
                own.map_or(known, |own| (*own).to_owned()),
                value.to_string(),
            ))
        };
        let mut rows: Vec<_> = machine.variables().into_iter().filter_map(row).collect();
        // The source's own names come before the engine's.
        rows.sort_by_key(|(is_engines, ..)| *is_engines);
        rows.into_iter()
            .map(|(_, name, value)| (name, value))
            .collect()
    }

    fn source_line(&self) -> Option<&SourceLine> {
        self.line_of(self.position()?)
    }

    fn limit_frames(&mut self, frames: u32) {
        self.frame_limit = frames;
    }
}
