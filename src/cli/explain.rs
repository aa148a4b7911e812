//! `vmzoo explain`.

use std::io::Write;

use vm_core::source::Diagnostic;
use vm_core::{Frontend, Opcode, table};

use super::program::MachineArgs;
use super::{Outcome, write_json};

/// Show which bytes and bits of an instruction mean what
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vmzoo explain --machine scumm5 9A 32 00 35 00
  vmzoo explain --machine scm WAIT
  vmzoo explain --machine scumm6")]
pub struct Args {
    #[command(flatten)]
    machine: MachineArgs,

    /// Hex bytes in any usual form, or a mnemonic. With neither, the whole instruction set is listed
    #[arg(value_name = "HEX")]
    words: Vec<String>,

    /// Print a line of JSON for each instruction
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self, out: &mut dyn Write) -> Outcome {
        let (machine, text) = (self.machine.required()?, self.words.join(" "));
        let opcodes = machine.opcodes(self.machine.choice().game.as_deref());
        // A mnemonic comes first, since `add` and `dec` are hex too.
        let named: Vec<_> = opcodes
            .iter()
            .filter(|opcode| is_called(opcode, &text))
            .collect();
        if text.is_empty() {
            self.write_set(&opcodes, out)
        } else if named.is_empty() {
            let code = vmzoo::parse_hex("the bytes", &text)
                .map_err(|error| not_hex(&text, &opcodes).unwrap_or(error))?;
            self.write_code(machine, &code, out)
        } else {
            named
                .into_iter()
                .try_for_each(|opcode| self.write_opcode(machine, opcode, out))
        }
    }

    fn write_set(&self, opcodes: &[Opcode], out: &mut dyn Write) -> Outcome {
        if self.json {
            return opcodes
                .iter()
                .try_for_each(|opcode| write_json(out, opcode).and_then(|()| Ok(writeln!(out)?)));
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
            return self.write_set(std::slice::from_ref(opcode), out);
        }
        let Opcode {
            code,
            mnemonic,
            operands,
            meaning,
            example,
        } = opcode;
        write!(
            out,
            "{}\n  encoding: {code}\n  {meaning}\n\nFor example: ",
            format!("{mnemonic} {operands}").trim_end()
        )?;
        self.write_code(machine, example, out)
    }

    fn write_code(&self, machine: &dyn Frontend, code: &[u8], out: &mut dyn Write) -> Outcome {
        for explanation in vmzoo::explain(machine, code, self.machine.choice().game.as_deref()) {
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

/// `push.v` and `push` both name the row `push`, and `roomOps` names each of its sub-opcodes' rows.
fn is_called(opcode: &Opcode, text: &str) -> bool {
    let stem = |name: &str| name.split(['.', ' ']).next().unwrap_or("").to_lowercase();
    let whole = opcode.mnemonic.eq_ignore_ascii_case(text);
    whole
        || stem(&opcode.mnemonic) == text.to_lowercase()
        || text.contains('.') && opcode.mnemonic.to_lowercase() == stem(text)
}

/// The error for a word that was meant as a mnemonic.
fn not_hex(text: &str, opcodes: &[Opcode]) -> Option<Diagnostic> {
    let error = Diagnostic::new(
        text,
        "this is neither hex bytes nor a mnemonic of this machine",
    );
    let is_word = text.starts_with(char::is_alphabetic) && !text.contains(' ');
    is_word.then(|| error.suggest(text, opcodes.iter().map(|opcode| &opcode.mnemonic)))
}
