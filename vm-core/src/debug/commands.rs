//! The command language: names, short forms, help and completion.

use super::{Console, Debugger, Errand};
use crate::describe::Describe;
use crate::source::{TextFile, nearest};
use crate::{Fault, Input, Session, View, fault, table};

/// Name, short forms, arguments and help.
const COMMANDS: &[[&str; 4]] = &[
    ["step", "s si stepi", "[N]", "run N instructions"],
    [
        "next",
        "n ni",
        "[N]",
        "the same, passing over calls and nested scripts",
    ],
    [
        "finish",
        "fin",
        "",
        "run until this call returns or this thread yields",
    ],
    ["frame", "f", "[N]", "run to the end of N frames"],
    [
        "continue",
        "c run r",
        "",
        "run to a breakpoint, a watch or the end",
    ],
    ["back", "rs reverse-step", "[N]", "undo N instructions"],
    [
        "reverse-continue",
        "rc",
        "",
        "go back to a breakpoint, a watch or the start",
    ],
    [
        "goto",
        "g",
        "FRAME",
        "go to the start of a frame, past or future",
    ],
    [
        "break",
        "b",
        "[WHERE]",
        "stop at SCRIPT OFFSET, LABEL, [FILE:]LINE or op OPCODE",
    ],
    ["watch", "w", "VARIABLE", "stop when it changes"],
    ["breakpoints", "", "", "list the breakpoints and watches"],
    ["delete", "d", "[N]", "remove one of them, or all"],
    ["who", "", "VARIABLE", "the instruction that last wrote it"],
    ["where", "", "", "show the present stop again"],
    ["threads", "t", "", "the threads, in the scheduler's order"],
    ["backtrace", "bt", "", "the running code and its callers"],
    ["stack", "", "", "the operand stack"],
    [
        "vars",
        "v locals",
        "",
        "the locals, and the globals that are set",
    ],
    ["print", "p", "VARIABLE", "its value"],
    [
        "set",
        "",
        "VARIABLE VALUE",
        "change it; going back past here undoes that",
    ],
    ["list", "l", "[WHERE]", "the code around here, or there"],
    [
        "explain",
        "x",
        "[WHERE]",
        "the instruction's bytes, field by field",
    ],
    [
        "input",
        "",
        "ACTION",
        "act after this frame: `input click 160 100`",
    ],
    ["shot", "", "FILE", "write the screen as a PNG"],
    ["help", "h ?", "", "this list"],
    ["quit", "q exit", "", "leave"],
];

/// Enter repeats only these, as in gdb.
const REPEATED: [&str; 8] = [
    "step",
    "next",
    "finish",
    "frame",
    "continue",
    "back",
    "reverse-continue",
    "where",
];

fn count<T: std::str::FromStr>(command: &str, text: &str) -> Result<T, Fault> {
    let text = if text.is_empty() && command != "goto" {
        "1"
    } else {
        text
    };
    text.parse()
        .map_err(|_| fault!("`{command}` takes a whole number from 0 up, not `{text}`"))
}

impl<M: Describe> Debugger<M> {
    fn command_names() -> impl Iterator<Item = &'static str> + Clone {
        COMMANDS
            .iter()
            .map(|row| row[0])
            .chain(M::TABLES.iter().copied())
    }

    /// A command by its name, a short form, or a beginning that no other has.
    fn resolve(word: &str) -> Result<&'static str, Fault> {
        let short = COMMANDS
            .iter()
            .find(|row| row[1].split(' ').any(|short| short == word));
        if let Some(name) = Self::command_names()
            .find(|name| *name == word)
            .or(short.map(|row| row[0]))
        {
            return Ok(name);
        }
        let begun: Vec<_> = Self::command_names()
            .filter(|name| name.starts_with(word))
            .collect();
        match (&begun[..], nearest(word, Self::command_names())) {
            ([only], _) => Ok(only),
            ([], Some(near)) => Err(fault!(
                "there is no command `{word}`; did you mean `{near}`?"
            )),
            ([], None) => Err(fault!("there is no command `{word}`; `help` lists them")),
            _ => Err(fault!("`{word}` could be {}", begun.join(" or "))),
        }
    }

    pub(super) fn carry_out(&mut self, line: &str, errand: &mut Errand) -> Result<(), Fault> {
        let line = if line.is_empty() {
            self.last_command.clone()
        } else {
            line.to_owned()
        };
        let line = line.strip_prefix("info ").unwrap_or(&line).trim();
        if line.is_empty() || line.starts_with('#') {
            return Ok(());
        }
        let (word, argument) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let (command, argument) = (Self::resolve(&word.to_lowercase())?, argument.trim());
        match COMMANDS
            .iter()
            .find(|row| row[0] == command)
            .map_or("", |row| row[2])
        {
            "" if !argument.is_empty() => return Err(fault!("`{command}` takes nothing after it")),
            usage if argument.is_empty() && usage.starts_with(char::is_alphabetic) => {
                return Err(fault!("usage: {command} {usage}"));
            }
            _ => self.dispatch(command, argument, errand)?,
        }
        self.last_command = if REPEATED.contains(&command) {
            line.to_owned()
        } else {
            String::new()
        };
        Ok(())
    }

    fn dispatch(
        &mut self,
        command: &str,
        argument: &str,
        errand: &mut Errand,
    ) -> Result<(), Fault> {
        match command {
            "step" => self.travel(errand, count(command, argument)?, Self::step),
            "next" => self.travel(errand, count(command, argument)?, Self::next),
            "finish" => self.travel(errand, (), Self::finish),
            "frame" => self.travel(errand, count(command, argument)?, Self::frames),
            "continue" => self.travel(errand, u64::MAX, Self::step),
            "back" => self.travel(errand, count(command, argument)?, Self::back),
            "reverse-continue" => self.travel(errand, (), Self::reverse_continue),
            "goto" => self.travel(errand, count(command, argument)?, Self::goto),
            "break" => errand.say(self.add_breakpoint(argument)?),
            "watch" => errand.say(self.add_watch(argument)?),
            "breakpoints" => errand.say(self.list_traps()),
            "delete" if argument.is_empty() => self.traps.clear(),
            "delete" => self.delete_trap(count(command, argument)?)?,
            "who" => self.who(argument, errand)?,
            "where" => errand.say(self.stop()),
            "threads" => errand.say(self.threads()),
            "backtrace" => errand.say(self.backtrace()),
            "stack" => errand.say(self.stack()),
            "vars" => errand.say(self.vars()),
            "print" => errand.say(self.print(argument)?),
            "set" => errand.say(self.set(argument)?),
            "list" => errand.say(self.list(self.locate(argument)?[0])),
            "explain" => errand.say(
                self.machine()
                    .explain(self.locate(argument)?[0])?
                    .to_string(),
            ),
            "input" => errand.say(self.add_input(argument)?),
            "shot" => {
                let picture = self
                    .machine()
                    .screen(false)
                    .ok_or_else(|| fault!("{} has no screen", M::NAME))?;
                errand.reply.shot = Some((argument.to_owned(), picture));
            }
            "help" => errand.say(Self::help()),
            "quit" => errand.reply.quit = true,
            name => errand.say(table(&self.machine().table(name))),
        }
        Ok(())
    }

    fn set(&mut self, argument: &str) -> Result<String, Fault> {
        let argument = argument.strip_prefix("var ").unwrap_or(argument).trim();
        let name_ends = |c: char| c == '=' || c.is_whitespace();
        let (name, value) = argument
            .split_once(name_ends)
            .ok_or_else(|| fault!("usage: set VARIABLE VALUE"))?;
        let address = self.address(name)?;
        let text = value.trim_start_matches(name_ends);
        self.history.edit(|machine| {
            let value = machine.parse_value(&address, text)?;
            machine.write(&address, value)
        })?;
        self.print(name)
    }

    fn add_input(&mut self, action: &str) -> Result<String, Fault> {
        let text = TextFile::new("input", action);
        let mut line = text
            .lines('#')
            .next()
            .ok_or_else(|| fault!("usage: input ACTION"))?;
        let input = Input::scan(&mut line).map_err(|error| Fault::new(error.message()))?;
        self.history.runner.fork().input(&input)?;
        let frame = self.history.runner.frame();
        self.history.plan.push(frame, input);
        Ok(format!("that will happen after frame {frame}"))
    }

    fn help() -> String {
        let row = |[name, short, arguments, help]: &[&str; 4]| {
            [
                format!("{name} {arguments}"),
                short.split(' ').next().unwrap_or("").to_owned(),
                (*help).to_owned(),
            ]
        };
        let tables = M::TABLES
            .iter()
            .map(|name| [(*name).to_owned(), String::new(), format!("the {name}")]);
        table(&COMMANDS.iter().map(row).chain(tables).collect::<Vec<_>>())
            + "Enter repeats the last move."
    }

    pub(super) fn complete(&self, line: &str) -> Vec<String> {
        let (before, begun) = line
            .trim_start()
            .rsplit_once(' ')
            .unwrap_or(("", line.trim_start()));
        let mut words: Vec<String> = match before.split(' ').next().map(Self::resolve) {
            _ if before.is_empty() => Self::command_names().map(str::to_owned).collect(),
            Some(Ok("print" | "set" | "watch" | "who")) => {
                let named = self.named_variables().map(|(name, _)| name.to_owned());
                named
                    .chain(self.variables().into_iter().map(|(name, _)| name))
                    .collect()
            }
            Some(Ok("break" | "list" | "explain")) => self.place_names(),
            _ => Vec::new(),
        };
        words.retain(|word| word.starts_with(begun) && crate::printable(word) == *word);
        words.sort();
        words.dedup();
        words
    }
}
