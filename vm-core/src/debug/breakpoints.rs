//! Breakpoints and watches, and the ways to name a place in the code.

use std::collections::BTreeSet;

use super::Debugger;
use crate::describe::Describe;
use crate::source::{SourceLine, nearest};
use crate::{Fault, Position, View, fault, printable, table};

/// A reason to stop.
pub(super) enum Trap<A> {
    /// Before the instruction at any of these places. The text is how the user named them.
    Before(BTreeSet<Position>, String),
    /// After a variable changes.
    Watch(A),
}

fn parse_hex(text: &str) -> Option<u32> {
    u32::from_str_radix(text.trim_start_matches("0x"), 16).ok()
}

impl<M: Describe> Debugger<M> {
    /// The places that the user means: at least one.
    pub(super) fn locate(&self, text: &str) -> Result<Vec<Position>, Fault> {
        if text.is_empty() {
            return self
                .position()
                .map(|at| vec![at])
                .ok_or_else(|| fault!("no instruction is about to run; name a place"));
        }
        let (head, tail) = text
            .rsplit_once([':', ' ', '+'])
            .map_or((text, ""), |(head, tail)| (head.trim(), tail));
        let ways: [&dyn Fn() -> Vec<Position>; 6] = [
            &|| self.at_label(text),
            &|| self.in_script(text, None),
            &|| {
                if ["op", "opcode"].contains(&head) {
                    self.with_opcode(tail, true)
                } else {
                    Vec::new()
                }
            },
            &|| parse_hex(tail).map_or(Vec::new(), |offset| self.in_script(head, Some(offset))),
            &|| {
                if tail.is_empty() {
                    self.on_line("", text)
                } else {
                    self.on_line(head, tail)
                }
            },
            &|| self.with_opcode(text, text.starts_with("0x")),
        ];
        ways.iter().map(|way| way()).find(|places| !places.is_empty()).ok_or_else(|| {
            match (nearest(head, self.place_names()), self.in_script(head, None).is_empty()) {
                (_, false) => {
                    fault!("no instruction of {head} starts at hex offset {tail}; `list {head}` shows some")
                }
                (Some(near), _) => fault!("nothing is called `{head}`; did you mean `{near}`?"),
                _ => fault!("`{text}` is no script, label, source line or opcode of this program"),
            }
        })
    }

    fn labels(&self) -> impl Iterator<Item = (&str, Position)> {
        self.program
            .source_map()
            .into_iter()
            .flat_map(|map| map.labels())
    }

    fn at_label(&self, name: &str) -> Vec<Position> {
        self.labels()
            .filter(|(label, _)| label.eq_ignore_ascii_case(name))
            .map(|(_, at)| at)
            .collect()
    }

    /// The instruction at an offset of a script, or its first.
    fn in_script(&self, name: &str, offset: Option<u32>) -> Vec<Position> {
        let mut lines = self
            .lines()
            .iter()
            .filter(|line| !line.data && line.script.eq_ignore_ascii_case(name));
        lines
            .find(|line| offset.is_none_or(|offset| line.at.offset == offset))
            .map(|line| line.at)
            .into_iter()
            .collect()
    }

    /// The first instruction of a source line, or of the next line that has one.
    fn on_line(&self, file: &str, number: &str) -> Vec<Position> {
        let (Some(map), Ok(number)) = (self.program.source_map(), number.parse::<u32>()) else {
            return Vec::new();
        };
        let current = self
            .position()
            .and_then(|at| map.line(at))
            .or(map.lines().next().map(|(_, line)| line));
        let in_file = |line: &SourceLine| match file {
            "" | "line" => current.is_some_and(|current| current.file.name() == line.file.name()),
            _ => line.file.name().ends_with(file),
        };
        let later = map
            .lines()
            .filter(|(_, line)| line.number >= number && in_file(line));
        later
            .min_by_key(|(_, line)| line.number)
            .map(|(at, _)| at)
            .into_iter()
            .collect()
    }

    /// Every instruction with a mnemonic, or else with an opcode in hex.
    fn with_opcode(&self, text: &str, may_be_hex: bool) -> Vec<Position> {
        let places = self
            .lines()
            .iter()
            .filter(|line| !line.data)
            .map(|line| line.at);
        let is_named = |at: &Position| {
            let instruction = self.machine().disassemble(*at);
            let mnemonic = instruction.mnemonic();
            mnemonic.eq_ignore_ascii_case(text)
                || mnemonic
                    .split('.')
                    .next()
                    .is_some_and(|stem| stem.eq_ignore_ascii_case(text))
        };
        let named: Vec<_> = places.clone().filter(is_named).collect();
        match parse_hex(text) {
            Some(opcode) if may_be_hex && named.is_empty() => places
                .filter(|at| self.machine().opcode(*at) == opcode)
                .collect(),
            _ => named,
        }
    }

    pub(super) fn place_names(&self) -> Vec<String> {
        let scripts = self.lines().iter().map(|line| line.script.as_str());
        let names: BTreeSet<_> = scripts.chain(self.labels().map(|(name, _)| name)).collect();
        names.into_iter().map(str::to_owned).collect()
    }

    fn add(&mut self, trap: Trap<M::Address>) -> String {
        self.traps_made += 1;
        let [number, kind, what] = self.trap_row(self.traps_made, &trap);
        self.traps.push((self.traps_made, trap));
        format!("{kind} {number}: {}", printable(&what))
    }

    pub(super) fn add_breakpoint(&mut self, text: &str) -> Result<String, Fault> {
        let places = self.locate(text)?;
        let name = match places[..] {
            [only] => self.describe_place(only),
            _ => format!("{text}, in {} places", places.len()),
        };
        Ok(self.add(Trap::Before(places.into_iter().collect(), name)))
    }

    pub(super) fn add_watch(&mut self, name: &str) -> Result<String, Fault> {
        Ok(self.add(Trap::Watch(self.address(name)?)))
    }

    pub(super) fn delete_trap(&mut self, number: u32) -> Result<(), Fault> {
        let index = self.traps.iter().position(|(own, _)| *own == number);
        self.traps
            .remove(index.ok_or_else(|| fault!("there is no breakpoint or watch {number}"))?);
        Ok(())
    }

    fn trap_row(&self, number: u32, trap: &Trap<M::Address>) -> [String; 3] {
        match trap {
            Trap::Before(_, name) => [number.to_string(), "breakpoint".into(), name.clone()],
            Trap::Watch(address) => [number.to_string(), "watch".into(), self.name(address)],
        }
    }

    pub(super) fn list_traps(&self) -> String {
        let rows: Vec<_> = self
            .traps
            .iter()
            .map(|(number, trap)| self.trap_row(*number, trap))
            .collect();
        if rows.is_empty() {
            "there are no breakpoints or watches".into()
        } else {
            table(&rows)
        }
    }

    /// The number of a breakpoint at a place.
    pub(super) fn breakpoint_at(&self, at: Position) -> Option<u32> {
        let holds = |trap: &Trap<M::Address>| matches!(trap, Trap::Before(places, _) if places.contains(&at));
        self.traps
            .iter()
            .find(|(_, trap)| holds(trap))
            .map(|(number, _)| *number)
    }

    /// Each watch's number and address, and the value that a machine has there.
    pub(super) fn watched(&self, machine: &M) -> Vec<(u32, M::Address, Option<String>)> {
        let watch = |(number, trap): &(u32, Trap<M::Address>)| match trap {
            Trap::Watch(address) => Some((*number, address.clone(), machine.show(address).ok())),
            Trap::Before(..) => None,
        };
        self.traps.iter().filter_map(watch).collect()
    }
}
