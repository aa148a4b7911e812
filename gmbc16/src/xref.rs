//! Cross-references: the instructions that use a variable, a script or a function.
//!
//! An instruction names its variable or function outright, so most of this needs no lifting, and
//! works as well on code that cannot be lifted. Only a script that is passed by number, as to
//! `script_execute`, has to be looked for in the trees.

use std::collections::BTreeSet;

use gmbc16_runner::builtins;
use gmbc16_runner::game::{Game, VariableRow, scope};
use vm_core::lift::{Mention, Use, UseKind};
use vm_core::source::Diagnostic;

use crate::decode::walk;
use crate::instruction::{Instruction, Variable};
use crate::lift::{Expression, Literal, Operation, lift};
use crate::link::Class;
use crate::text::Printer;

/// The functions whose first argument is a script to call.
const SCRIPT_CALLERS: [&str; 2] = ["script_execute", "action_execute_script"];

/// Whose variable is meant.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    /// A name alone means every variable that has it, and any function too.
    Anyone,
    /// `global` or `local`.
    Scope(i32),
    /// Which instance an instruction will reach is not known until it runs. So an instance, `self`
    /// or an object all mean the variable of any instance.
    Instance,
}

/// What the user has asked for.
struct Wanted<'a> {
    game: &'a Game,
    owner: Owner,
    name: &'a str,
    /// The script of that name, by its row of the SCPT chunk.
    script: Option<i32>,
}

/// Every use of what `text` names. `file` is for errors.
pub(crate) fn uses(game: &Game, file: &str, text: &str) -> Result<Vec<Use>, Diagnostic> {
    let Some(wanted) = Wanted::parse(game, text).filter(Wanted::exists) else {
        let message = format!("there is no variable, script or function `{text}`");
        return Err(Diagnostic::new(file, message).suggest(text, all_names(game)));
    };

    let mut uses = Vec::new();
    for code in &game.code {
        let indirect = wanted.indirect_calls(&code.bytes);
        let mut printer = None;
        for (span, instruction) in walk(&code.bytes) {
            let Some(instruction) = instruction else {
                continue;
            };
            let by_number = indirect.contains(&span.start).then_some(UseKind::Call);
            if let Some(kind) = wanted.use_by(&instruction).or(by_number) {
                let printer =
                    printer.get_or_insert_with(|| Printer::with_labels(game, &code.bytes));
                uses.push(Use {
                    script: code.name.clone(),
                    offset: span.start,
                    kind,
                    text: printer.instruction(&instruction, span.start),
                });
            }
        }
    }
    Ok(uses)
}

impl<'a> Wanted<'a> {
    fn parse(game: &'a Game, text: &'a str) -> Option<Self> {
        // An index is only known when the code runs, so it is passed over.
        let text = text.trim();
        let whole = text.split_once('[').map_or(text, |(name, _)| name);
        let (owner, mut name) = match whole.split_once('.') {
            Some((owner, name)) => (parse_owner(game, owner)?, name),
            None => (Owner::Anyone, whole),
        };

        // A script goes by its own name, or by that of its code entry.
        let mut scripts = (0..).zip(&game.scripts).filter(|_| owner == Owner::Anyone);
        let script = scripts.find(|(_, script)| {
            script.name == name || script.code.is_some_and(|code| game.code_name(code) == name)
        });
        if let Some((_, script)) = script {
            name = &script.name;
        }
        Some(Wanted {
            game,
            owner,
            name,
            script: script.map(|(id, _)| id),
        })
    }

    /// Whether the name means something, even if no instruction uses it.
    fn exists(&self) -> bool {
        let (game, name) = (self.game, self.name);
        let is_variable = game.variables.iter().any(|row| self.is_row(row));
        let is_provided = Class::provided(name).is_some();
        match self.owner {
            Owner::Scope(_) => is_variable,
            Owner::Instance => is_variable || is_provided,
            Owner::Anyone => {
                let is_function = game.functions.iter().any(|known| known == name)
                    || builtins::by_name().any(|(known, _)| known == name);
                let is_entry = game.code.iter().any(|code| code.name == name);
                is_variable || is_provided || is_function || is_entry || self.script.is_some()
            }
        }
    }

    fn use_by(&self, instruction: &Instruction) -> Option<UseKind> {
        let (is_wanted, kind) = match instruction {
            Instruction::PushVariable(push) => (self.is_variable(push.variable), UseKind::Read),
            Instruction::Pop(pop) => (self.is_variable(pop.variable), UseKind::Write),
            Instruction::Call(call) => {
                let name = self.game.functions.get(call.function as usize)?;
                (
                    self.owner == Owner::Anyone && name == self.name,
                    UseKind::Call,
                )
            }
            _ => return None,
        };
        is_wanted.then_some(kind)
    }

    fn is_variable(&self, variable: Variable) -> bool {
        let row = self.game.variables.get(variable.row as usize);
        row.is_some_and(|row| self.is_row(row))
    }

    fn is_row(&self, row: &VariableRow) -> bool {
        let is_the_owner = match self.owner {
            Owner::Anyone => true,
            Owner::Scope(scope) => row.scope == scope,
            Owner::Instance => !matches!(row.scope, scope::GLOBAL | scope::LOCAL),
        };
        is_the_owner && row.name == self.name
    }

    /// The offsets of the calls that are given the wanted script by its number.
    fn indirect_calls(&self, bytes: &[u8]) -> BTreeSet<u32> {
        let Some(script) = self.script else {
            return BTreeSet::new();
        };
        let mut offsets = BTreeSet::new();
        for mention in lift(self.game, bytes).mentions() {
            if let Mention::Call(call) = mention
                && let Operation::Function { name, .. } = &call.operation
                && SCRIPT_CALLERS.contains(&&**name)
                && let Some(Expression::Constant(first)) = call.arguments.first()
                && first.value == Literal::Int(script)
            {
                offsets.insert(call.at);
            }
        }
        offsets
    }
}

fn parse_owner(game: &Game, word: &str) -> Option<Owner> {
    let is_object = || game.objects.iter().any(|object| object.name == word);
    match scope::by_name(word) {
        Some(scope @ (scope::GLOBAL | scope::LOCAL)) => Some(Owner::Scope(scope)),
        Some(_) => Some(Owner::Instance),
        None => (word.parse::<u32>().is_ok() || is_object()).then_some(Owner::Instance),
    }
}

/// Whatever a mistyped name might have meant.
fn all_names(game: &Game) -> Vec<String> {
    let mut names = game.functions.clone();
    names.extend(game.scripts.iter().map(|script| script.name.clone()));
    for row in &game.variables {
        let owner = scope::name(row.scope).unwrap_or("self");
        names.extend([row.name.clone(), format!("{owner}.{}", row.name)]);
    }
    names
}
