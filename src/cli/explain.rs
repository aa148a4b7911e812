//! `vmzoo explain` takes instructions apart, and shows a machine's opcode table.

use std::io::Write;

use vm_core::source::Diagnostic;
use vm_core::{Frontend, Opcode, table};

use super::failure::{Failure, Outcome};
use super::output::{write_json, write_json_line};
use super::program::MachineArgs;
use crate::registry::Registry;
use crate::{explain, parse_hex};

/// Show which bytes and bits of an instruction mean what
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vmzoo explain --machine scumm5 9A 32 00 35 00
  vmzoo explain --machine scm WAIT
  vmzoo explain --machine scm 0109
  vmzoo explain --machine scumm6")]
pub struct Args {
    #[command(flatten)]
    machine: MachineArgs,

    /// Hex bytes in any usual form, a mnemonic, or an SCM command's number.
    /// With none of those, the whole instruction set is listed
    #[arg(value_name = "HEX")]
    words: Vec<String>,

    /// Print a line of JSON for each instruction
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self, machines: Registry, out: &mut dyn Write) -> Outcome {
        let machine = self.machine.required(machines)?;
        let adapted = self.machine.adapted(machine)?;
        let machine = adapted.as_deref().unwrap_or(machine);
        let opcodes = machine.opcodes(self.machine.game());
        let text = self.words.join(" ");

        if text.is_empty() {
            if opcodes.is_empty() {
                let why = "this machine's loader has no opcode table; give the bytes to explain";
                return Err(Failure::about(machine.name(), why));
            }
            return self.write_table(&opcodes, out);
        }

        if let Some(opcode) = opcodes.iter().find(|row| has_number(row, &text)) {
            return self.write_numbered(machine, opcode, out);
        }

        if self.is_unknown_number(machine, &opcodes, &text) {
            let why = format!("no command has this number; {}", scm_gta3::PLUG_IN_HINT);
            return Err(Failure::about(&text, why));
        }

        // A mnemonic comes first, since `add` and `dec` are hex too.
        let named: Vec<_> = opcodes.iter().filter(|row| is_called(row, &text)).collect();
        if named.is_empty() {
            return self.write_code(machine, &parse_code(&text, &opcodes)?, out);
        }
        for opcode in named {
            self.write_opcode(machine, opcode, out)?;
        }
        Ok(())
    }

    /// Whether the text looks like a command's number, and is no instruction as bytes either.
    fn is_unknown_number(&self, machine: &dyn Frontend, opcodes: &[Opcode], text: &str) -> bool {
        let has_numbers = opcodes
            .first()
            .is_some_and(|row| number(&row.code).is_some());
        let Some(digits) = number(text).filter(|_| has_numbers) else {
            return false;
        };

        let code = parse_hex("the bytes", digits).unwrap_or_default();
        let explanations = explain(machine, &code, self.machine.game());
        explanations.iter().any(Result::is_err)
    }

    fn write_table(&self, opcodes: &[Opcode], out: &mut dyn Write) -> Outcome {
        if self.json {
            for opcode in opcodes {
                write_json_line(out, opcode)?;
            }
            return Ok(());
        }

        let rows: Vec<_> = opcodes
            .iter()
            .map(|opcode| [&opcode.code, &opcode.mnemonic, &opcode.operands])
            .collect();
        Ok(write!(out, "{}", table(&rows))?)
    }

    fn write_opcode(
        &self,
        machine: &dyn Frontend,
        opcode: &Opcode,
        out: &mut dyn Write,
    ) -> Outcome {
        if self.json {
            return Ok(write_json_line(out, opcode)?);
        }

        let heading = format!("{} {}", opcode.mnemonic, opcode.operands);
        writeln!(out, "{}", heading.trim_end())?;
        writeln!(out, "  encoding: {}", opcode.code)?;
        writeln!(out, "  {}", opcode.meaning)?;
        write!(out, "\nFor example: ")?;
        self.write_code(machine, &opcode.example, out)
    }

    /// A number such as `0109` is two bytes too. If those are a whole instruction, both readings
    /// are shown, and JSON has that one.
    fn write_numbered(
        &self,
        machine: &dyn Frontend,
        opcode: &Opcode,
        out: &mut dyn Write,
    ) -> Outcome {
        let code = parse_hex("the bytes", &opcode.code)?;
        let explanations = explain(machine, &code, self.machine.game());
        if explanations.iter().all(Result::is_ok) {
            self.write_code(machine, &code, out)?;
            if self.json {
                return Ok(());
            }
            writeln!(out, "As a command's number, {} is:\n", opcode.code)?;
        }
        self.write_opcode(machine, opcode, out)
    }

    fn write_code(&self, machine: &dyn Frontend, code: &[u8], out: &mut dyn Write) -> Outcome {
        for explanation in explain(machine, code, self.machine.game()) {
            if self.json {
                write_json(out, &explanation?)?;
            } else {
                writeln!(out, "{}", explanation?)?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

/// GTA's modders know a command by its four digits, high byte first, often with a colon after them.
fn number(text: &str) -> Option<&str> {
    let digits = text.strip_suffix(':').unwrap_or(text);
    let is_number = digits.len() == 4 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    is_number.then_some(digits)
}

fn has_number(opcode: &Opcode, text: &str) -> bool {
    number(text).is_some_and(|digits| opcode.code.eq_ignore_ascii_case(digits))
}

/// `push.v` and `push` both name the row `push`, and `roomOps` names the row of each of its
/// sub-opcodes.
fn is_called(opcode: &Opcode, text: &str) -> bool {
    let mnemonic = opcode.mnemonic.to_lowercase();
    let text = text.to_lowercase();
    mnemonic == text || stem(&mnemonic) == text || (text.contains('.') && mnemonic == stem(&text))
}

/// A mnemonic without its suffix or sub-opcode.
fn stem(mnemonic: &str) -> &str {
    mnemonic.split(['.', ' ']).next().unwrap_or("")
}

/// Reads hex. One word that is not hex was probably meant as a mnemonic, and the error says so.
fn parse_code(text: &str, opcodes: &[Opcode]) -> Result<Vec<u8>, Diagnostic> {
    let code = parse_hex("the bytes", text);
    let is_word = text.starts_with(char::is_alphabetic) && !text.contains(' ');
    if code.is_ok() || !is_word {
        return code;
    }

    let why = if opcodes.is_empty() {
        "this is not hex, and this machine's loader has no opcode table to find a mnemonic in"
    } else {
        "this is neither hex bytes nor a mnemonic of this machine"
    };
    let mnemonics = opcodes.iter().map(|opcode| &opcode.mnemonic);
    Err(Diagnostic::new(text, why).suggest(text, mnemonics))
}
