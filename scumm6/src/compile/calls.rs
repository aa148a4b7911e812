//! The code for commands. Most are their arguments' code and one instruction. A command with clauses
//! is an instruction for each clause, between two that open and close the row.

use scumm_engine::source::compile::{Arguments, Call, Compiled, Expression, Place};
use scumm_engine::source::lifted::Role;

use super::{Coder, row};
use crate::opcodes::{self, Field, Row, is_list};
use crate::text::names::{self, ALIASES, LEFTOVER, PAIRS, SPEAKERS};
use crate::text::table;

/// The operands that a command's name implies, each with its place among the row's pops.
type Implied = &'static [(usize, i32)];

impl Coder<'_, '_> {
    /// A call that is a statement. If it gives a value, that is thrown away.
    pub(super) fn command(&mut self, call: &Call) -> Compiled {
        if let Some((_, mnemonics)) = PAIRS.iter().find(|(name, _)| call.is(name)) {
            return self.pair(call, *mnemonics);
        }
        match call.name.to_ascii_lowercase().as_str() {
            "actorops" => self.settings(call, "actor"),
            "verbops" => {
                self.settings(call, "verb")?;
                self.emit("verb.draw");
                Ok(())
            }
            "print" | "printego" => self.print(call),
            LEFTOVER => {
                (call.arguments.iter()).try_for_each(|value| self.push(value, Role::Number))
            }
            _ => {
                if self.plain_call(call)?.gives_value() {
                    self.emit("pop");
                }
                Ok(())
            }
        }
    }

    /// A call inside an expression.
    pub(super) fn function(&mut self, call: &Call) -> Compiled {
        if !call.clauses.is_empty() || !self.plain_call(call)?.gives_value() {
            let problem = format!("`{}` gives no value in SCUMM v6", call.name);
            return Err(self.out.error(call.span, problem));
        }
        Ok(())
    }

    /// `variable = "text"` makes an array that holds the text from its start.
    pub(super) fn assign_text(&mut self, place: &Place, text: &Expression) -> Compiled {
        let arguments = vec![Expression::load(place), text.clone()];
        let call = Call::new("array.string", place.span, arguments);
        self.instruction(row("array.string"), &[(0, 0)], &call)
    }

    /// A command that is one instruction, whose row this gives.
    fn plain_call(&mut self, call: &Call) -> Compiled<&'static Row> {
        let alias = ALIASES.iter().find(|alias| call.is(alias.name));
        let mnemonic = alias.map_or(call.name.as_str(), |alias| alias.mnemonic);

        let Some(row) = table::find(mnemonic).filter(|row| row.is_command()) else {
            let commands = opcodes::rows().filter(|row| row.is_command());
            let known = names::own_names().chain(commands.map(|row| row.mnemonic));
            let problem = format!("SCUMM v6 has no command `{}`", call.name);
            return Err(self
                .out
                .error(call.span, problem)
                .suggest(&call.name, known));
        };
        self.instruction(row, alias.map_or(&[], |alias| alias.implied), call)?;
        Ok(row)
    }

    /// Pushes a call's arguments, and emits its instruction. In the source, a variable that follows
    /// the opcode is the first argument, and text that follows it is the last.
    fn instruction(&mut self, row: &'static Row, implied: Implied, call: &Call) -> Compiled {
        let parameters = parameters(row, implied);
        let mut arguments = Arguments::of(call, &parameters);
        let mut bytes = row.code();

        // A wait goes back to where its operand is pushed.
        let start = self.out.target();
        self.out.bind(start);

        if row.names_array() {
            let array = arguments.place(self.out)?;
            if let Some(index) = array.indices.first() {
                let problem = "expected the array's variable alone, with no index";
                return Err(self.out.error(index.span, problem));
            }
            bytes.extend(array.word.to_le_bytes());
        }
        self.push_arguments(row, implied, call, &mut arguments)?;
        if row.fields.contains(&Field::Message) {
            bytes.extend(self.out.text(arguments.one(self.out)?, false)?);
            bytes.push(0);
        }
        arguments.finish(self.out)?;

        self.out.instruction(&bytes);
        if row.fields.contains(&Field::Target) {
            self.out.aim(start);
        }
        Ok(())
    }

    fn push_arguments(
        &mut self,
        row: &Row,
        implied: Implied,
        call: &Call,
        arguments: &mut Arguments,
    ) -> Compiled {
        for (position, name) in row.popped.iter().enumerate() {
            let role = Role::of(row.mnemonic, name);
            if let Some(&(_, value)) = implied.iter().find(|(at, _)| *at == position) {
                self.push_implied(value, call.span)?;
            } else if is_list(name) {
                let is_last = position + 1 == row.popped.len();
                self.push_list(arguments.list(is_last, self.out)?, role)?;
            } else {
                self.push(arguments.one(self.out)?, role)?;
            }
        }
        Ok(())
    }

    /// Two instructions that take the same value.
    fn pair(&mut self, call: &Call, mnemonics: [&str; 2]) -> Compiled {
        let first = row(mnemonics[0]);
        let mut arguments = Arguments::of(call, first.popped);
        self.push_arguments(first, &[], call, &mut arguments)?;
        arguments.finish(self.out)?;

        self.emit("dup");
        for mnemonic in mnemonics {
            self.emit(mnemonic);
        }
        Ok(())
    }

    /// `actorOps` or `verbOps`: selects its subject, and then has an instruction for each clause.
    fn settings(&mut self, call: &Call, family: &str) -> Compiled {
        self.instruction(row(&format!("{family}.select")), &[], call)?;
        self.clauses(call, family)
    }

    /// `print` and `printEgo`. As in v5, the clauses become the defaults if no text ends them.
    fn print(&mut self, call: &Call) -> Compiled {
        let is_text = |clause: &Call| clause.is("text");
        let first_text = call.clauses.iter().position(is_text);
        if let Some(late) = first_text.and_then(|text| call.clauses.get(text + 1)) {
            return Err(self.out.error(late.span, "nothing can follow the text"));
        }

        let speaker = call.arguments.first().and_then(Expression::constant);
        let special = SPEAKERS.iter().find(|(own, _)| Some(*own) == speaker);
        let family = special.map_or("printActor", |(_, family)| family);
        let is_ego = call.is("printEgo");

        if special.is_some() {
            self.emit(&format!("{family}.begin"));
        } else if first_text == Some(0) {
            // Plain talk is so common that it has opcodes of its own.
            let arguments = call.all_arguments().into_iter().cloned().collect();
            let talk = row(if is_ego { "talkEgo" } else { "talkActor" });
            return self.instruction(talk, &[], &Call::new(&call.name, call.span, arguments));
        } else {
            let begin = if is_ego {
                "printEgo.begin"
            } else {
                "printActor.begin"
            };
            self.instruction(row(begin), &[], call)?;
        }

        self.clauses(call, family)?;
        if first_text.is_none() {
            self.emit(&format!("{family}.end"));
        }
        Ok(())
    }

    fn clauses(&mut self, call: &Call, family: &str) -> Compiled {
        let rows = names::clauses_of(family);
        for clause in &call.clauses {
            let Some((_, row)) = rows.iter().find(|(name, _)| clause.is(name)) else {
                let (command, name) = (&call.name, &clause.name);
                let problem = format!("`{command}` has no clause `{name}` in SCUMM v6");
                let known = rows.iter().map(|(name, _)| name);
                return Err(self.out.error(clause.span, problem).suggest(name, known));
            };
            self.instruction(row, &[], clause)?;
        }
        Ok(())
    }
}

/// The names of the arguments that a call must give, for errors.
fn parameters(row: &Row, implied: Implied) -> Vec<&'static str> {
    let mut names = Vec::new();
    if row.names_array() {
        names.push("array");
    }
    for (position, &name) in row.popped.iter().enumerate() {
        if implied.iter().all(|(at, _)| *at != position) {
            names.push(name);
        }
    }
    if row.fields.contains(&Field::Message) {
        names.push("\"text\"");
    }
    names
}
