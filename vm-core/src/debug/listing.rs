//! The program under the debugger, and the ways to name a place in it.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::source::{SourceLine, SourceMap};
use crate::{Line, Position, Program, Session, View};

/// A place in the code, as a person would name it. Letter case does not matter in a name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Location {
    /// A label of the source.
    Label(String),
    /// The first instruction of a script.
    Script(String),
    /// The instruction at an offset of a script.
    Offset(String, u32),
    /// The first instruction of a source line, or of the next line that has one.
    Line {
        /// The end of the file's name. `None` is the file that is running.
        file: Option<String>,
        /// The line's number, from 1.
        number: u32,
    },
    /// Every instruction with this mnemonic. `push` finds `push.v` too.
    Mnemonic(String),
    /// Every instruction with this opcode.
    Opcode(u32),
}

/// A program's instructions, and where they came from.
pub struct Listing {
    program: Option<Rc<dyn Program>>,
    /// A large game takes a while to list, so that waits until someone asks.
    lines: OnceCell<Vec<Line>>,
}

impl Listing {
    /// Without a program, it has the piece of code that the session is about to run.
    pub(super) fn new(program: Option<Rc<dyn Program>>, session: &dyn Session) -> Self {
        let lines = match program {
            Some(_) => OnceCell::new(),
            None => decode_all(session.view(), session.position().unwrap_or_default()).into(),
        };
        Self { program, lines }
    }

    /// Every instruction of every script, and any data among them.
    pub fn lines(&self) -> &[Line] {
        self.lines.get_or_init(|| match &self.program {
            Some(program) => program.lines(),
            None => Vec::new(),
        })
    }

    /// Where its instructions came from, if it was made from text.
    pub fn source_map(&self) -> Option<&SourceMap> {
        self.program.as_ref()?.source_map()
    }

    /// The source line of an instruction.
    pub fn source_line(&self, at: Position) -> Option<&SourceLine> {
        self.source_map()?.line(at)
    }

    /// Whether going from one instruction to another begins a line of source. Going back up within
    /// a line does too, or a loop that is written on one line could not be stepped through.
    // ANCHOR: begins_line
    pub(super) fn begins_line(&self, from: Position, to: Position) -> bool {
        let (Some(left), Some(reached)) = (self.source_line(from), self.source_line(to)) else {
            return true;
        };
        let is_onward = from.code == to.code && from.offset < to.offset;
        let is_same = left.number == reached.number && left.file.name() == reached.file.name();
        !(is_onward && is_same)
    }
    // ANCHOR_END: begins_line

    pub(super) fn instructions(&self) -> impl Iterator<Item = &Line> {
        self.lines().iter().filter(|line| !line.data)
    }

    pub(super) fn labels(&self) -> impl Iterator<Item = (&str, Position)> {
        self.source_map().into_iter().flat_map(SourceMap::labels)
    }

    /// The source's names for variables, each with the machine's: first the locals that are in
    /// scope at a position, then the globals.
    pub(super) fn variable_names(&self, at: Option<Position>) -> Vec<(&str, &str)> {
        let mut names = Vec::new();
        if let Some(map) = self.source_map() {
            if let Some(at) = at {
                names.extend(map.locals(at));
            }
            names.extend(map.variables());
        }
        names
    }

    pub(super) fn locate(&self, location: &Location, session: &dyn Session) -> Vec<Position> {
        let view = session.view();
        let places = || self.instructions().map(|line| line.at);
        match location {
            Location::Label(name) => self
                .labels()
                .filter(|(label, _)| label.eq_ignore_ascii_case(name))
                .map(|(_, at)| at)
                .collect(),
            Location::Script(name) => self.in_script(name).take(1).collect(),
            Location::Offset(name, offset) => {
                Vec::from_iter(self.in_script(name).find(|at| at.offset == *offset))
            }
            Location::Line { file, number } => {
                Vec::from_iter(self.on_line(file.as_deref(), *number, session.position()))
            }
            Location::Mnemonic(name) => places()
                .filter(|&at| is_called(view.disassemble(at).mnemonic(), name))
                .collect(),
            Location::Opcode(opcode) => places()
                .filter(|&at| view.disassemble(at).opcode == *opcode)
                .collect(),
        }
    }

    fn in_script(&self, name: &str) -> impl Iterator<Item = Position> {
        self.instructions()
            .filter(move |line| line.script.eq_ignore_ascii_case(name))
            .map(|line| line.at)
    }

    fn on_line(&self, file: Option<&str>, number: u32, here: Option<Position>) -> Option<Position> {
        let map = self.source_map()?;
        let (_, first_line) = map.lines().next()?;
        let running = here.and_then(|at| map.line(at)).unwrap_or(first_line);
        let is_in_file = |line: &SourceLine| match file {
            Some(file) => line.file.name().ends_with(file),
            None => line.file.name() == running.file.name(),
        };

        let from_there = map
            .lines()
            .filter(|(_, line)| line.number >= number && is_in_file(line));
        let (at, _) = from_there.min_by_key(|(_, line)| line.number)?;
        Some(at)
    }
}

fn is_called(mnemonic: &str, name: &str) -> bool {
    let (stem, _) = mnemonic.split_once('.').unwrap_or((mnemonic, ""));
    mnemonic.eq_ignore_ascii_case(name) || stem.eq_ignore_ascii_case(name)
}

/// The piece of code that holds a position, decoded from its start for as far as it decodes.
fn decode_all(view: &dyn View, within: Position) -> Vec<Line> {
    let code = view.code(within.code);
    let mut lines = Vec::new();
    let mut at = Position {
        offset: 0,
        ..within
    };
    loop {
        let instruction = view.disassemble(at);
        let Some(next) = instruction.next.filter(|&next| next > at.offset) else {
            return lines;
        };
        lines.push(Line {
            script: view.script_name(at),
            at,
            bytes: code[at.offset as usize..next as usize].to_vec(),
            text: instruction.text,
            data: false,
        });
        at.offset = next;
    }
}
