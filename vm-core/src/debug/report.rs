//! What the debugger shows: stops, changes, threads, variables and code.

use super::{Console, Debugger};
use crate::describe::Describe;
use crate::{Fault, Pause, Position, Session, ThreadState, View, decode_at, hex, printable, table};

/// How many changed variables a stop names.
const CHANGES: usize = 8;
/// How many instructions `list` shows before its place, and after.
const AROUND: usize = 6;
/// How many bytes of an instruction are shown beside it.
const BYTES: usize = 7;

impl<M: Describe> Debugger<M> {
    /// A script and offset, with the source's file and line.
    pub(super) fn describe_place(&self, at: Position) -> String {
        let source = self
            .line_of(at)
            .map(|line| format!(" ({}:{})", file_name(line.file.name()), line.number));
        self.machine().place(at) + &source.unwrap_or_default()
    }

    /// An instruction's offset, bytes and text.
    fn code_row(&self, at: Position) -> String {
        let instruction = self.machine().disassemble(at);
        let range =
            at.offset as usize..instruction.next.unwrap_or(at.offset.saturating_add(1)) as usize;
        let bytes = match self.machine().code(at.code).get(range).unwrap_or_default() {
            long if long.len() > BYTES => hex(&long[..BYTES - 1], " ") + " ..",
            short => hex(short, " "),
        };
        format!(
            "{:04x}  {bytes:width$} {}",
            at.offset,
            printable(&instruction.text),
            width = BYTES * 3
        )
    }

    fn source_row(&self, at: Position) -> Option<String> {
        let line = self.line_of(at)?;
        let text = line.file.line(line.number).trim().replace('\t', " ");
        Some(format!(
            "{}:{}  {}",
            printable(file_name(line.file.name())),
            line.number,
            printable(&text)
        ))
    }

    /// An instruction under its source line, if it has one.
    pub(super) fn show_instruction(&self, at: Position, mark: &str) -> String {
        let source = self
            .source_row(at)
            .map_or(String::new(), |row| format!("   {row}\n"));
        format!(
            "{source}{mark} {} {}",
            printable(&self.machine().script_name(at)),
            self.code_row(at)
        )
    }

    pub(super) fn show_value(value: Option<String>) -> String {
        value.map_or("(unset)".into(), |value| {
            printable(&value.to_string()).into()
        })
    }

    /// Where the run stands.
    pub(super) fn stop(&self) -> String {
        let runner = &self.history.runner;
        let (frame, step) = (runner.frame(), runner.instructions());
        match (runner.position(), runner.pause()) {
            (Some(at), _) => format!(
                "frame {frame}, step {step}\n{}",
                self.show_instruction(at, "=>")
            ),
            (None, Pause::Finished) => format!("finished in frame {frame}, after {step} steps"),
            (None, Pause::Halted) => format!("halted in frame {frame}, after {step} steps"),
            (None, _) => format!("frame {frame} has ended, after {step} steps"),
        }
    }

    /// How the machine differs from what it was, under the one instruction that ran, if only one did.
    pub(super) fn changes(&self, before: &M, ran: Option<Position>) -> String {
        let after = self.machine();
        let decoded = ran.and_then(|at| decode_at(before, at).ok());
        let mut changed = decoded.map_or(Vec::new(), |decoded| before.stores(&decoded.instruction));
        // Another call's locals come into view and go out of it, which is not a change.
        let (listed_before, listed_after) = (before.variables(), after.variables());
        for address in listed_after.into_iter().chain(listed_before) {
            let differs = matches!((before.show(&address), after.show(&address)), (Ok(old), Ok(new)) if old != new);
            if differs && changed.len() <= CHANGES && !changed.contains(&address) {
                changed.push(address);
            }
        }

        let mut rows: Vec<_> = ran
            .map(|at| format!("ran {}", printable(&before.disassemble(at).text)))
            .into_iter()
            .collect();
        for address in changed.iter().take(CHANGES) {
            let [old, new] =
                [before, after].map(|machine| Self::show_value(machine.show(address).ok()));
            rows.push(format!(
                "    {}: {old} -> {new}",
                printable(&self.name(address))
            ));
        }
        if changed.len() > CHANGES {
            rows.push("    and more: see `vars`".into());
        }
        if before.stack() != after.stack() {
            rows.push(format!(
                "    stack: {} -> {}",
                stack_top(&before.stack()),
                stack_top(&after.stack())
            ));
        }
        if ran.is_none() && !rows.is_empty() {
            rows.insert(0, "changed".into());
        }
        rows.iter().flat_map(|row| [row, "\n"]).collect()
    }

    pub(super) fn threads(&self) -> String {
        let mut rows = vec![["", "id", "thread", "state", "at", ""].map(String::from)];
        for thread in self.machine().threads() {
            let running = self
                .position()
                .filter(|_| thread.state == ThreadState::Running);
            let at = running
                .or(thread.at)
                .map_or(String::new(), |at| self.describe_place(at));
            let mark = if running.is_some() { "=>" } else { "" };
            rows.push([
                mark.into(),
                thread.id.to_string(),
                thread.name,
                thread.state.name().into(),
                at,
                thread.note,
            ]);
        }
        if rows.len() == 1 {
            "there are no threads".into()
        } else {
            table(&rows)
        }
    }

    pub(super) fn backtrace(&self) -> String {
        let Some(here) = self.position() else {
            return "nothing is running".into();
        };
        let calls = std::iter::once(here)
            .chain(self.machine().callers())
            .enumerate();
        let row = |(depth, at)| {
            [
                format!("#{depth}"),
                self.describe_place(at),
                self.machine().disassemble(at).text,
            ]
        };
        table(&calls.map(row).collect::<Vec<_>>())
    }

    pub(super) fn stack(&self) -> String {
        let from_top = self.machine().stack().into_iter().rev().enumerate();
        let row = |(depth, value)| {
            [
                if depth == 0 {
                    "top".into()
                } else {
                    format!("-{depth}")
                },
                value,
            ]
        };
        let rows: Vec<_> = from_top.map(row).collect();
        if rows.is_empty() {
            "the operand stack is empty".into()
        } else {
            table(&rows)
        }
    }

    pub(super) fn vars(&self) -> String {
        let row = |(name, value): (String, String)| {
            format!("{} = {}\n", printable(&name), printable(&value))
        };
        let text: String = self.variables().into_iter().map(row).collect();
        if text.is_empty() {
            "no variable is set".into()
        } else {
            text
        }
    }

    pub(super) fn print(&self, name: &str) -> Result<String, Fault> {
        let value = self.machine().show(&self.address(name)?)?;
        Ok(format!(
            "{} = {}",
            printable(name),
            Self::show_value(Some(value))
        ))
    }

    /// The instructions around a place, each source line above the first that it made.
    pub(super) fn list(&self, centre: Position) -> String {
        let script = self.machine().script_name(centre);
        let in_script = self
            .lines()
            .iter()
            .filter(|line| line.at.code == centre.code && line.script == script && !line.data);
        let mut places: Vec<_> = in_script
            .map(|line| line.at)
            .filter(|at| *at != centre)
            .collect();
        let index = places.partition_point(|at| *at < centre);
        places.insert(index, centre);

        let (mut text, mut last_source) = (format!("{}\n", printable(&script)), None);
        for &at in places
            .iter()
            .skip(index.saturating_sub(AROUND))
            .take(2 * AROUND + 1)
        {
            let source = self.source_row(at);
            if let Some(row) = source.as_ref().filter(|_| source != last_source) {
                text += &format!("   {row}\n");
            }
            last_source = source;
            let mark = match (self.position() == Some(at), self.breakpoint_at(at)) {
                (true, _) => "=>",
                (_, Some(_)) => " *",
                _ => "  ",
            };
            text += &format!("{mark}     {}\n", self.code_row(at));
        }
        text
    }
}

fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

fn stack_top(stack: &[String]) -> String {
    let hidden = stack.len().saturating_sub(6);
    format!(
        "[{}{}]",
        if hidden > 0 { ".., " } else { "" },
        printable(&stack[hidden..].join(", "))
    )
}
