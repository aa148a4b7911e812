//! Decompiles one code entry, and proves the result by compiling it.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashSet};

use gmbc16_runner::game::{Game, scope};
use vm_core::decompile::{Grammar, structure};
use vm_core::source::{Error, Place};

use super::expressions::Phraser;
use super::fallback::{self, keep_as_assembly};
use super::locals::Declarations;
use super::naming::Names;
use super::reshape::reshape;
use super::shapes::Node;
use super::statements::{Printed, Printer};
use crate::decode::variables_in;
use crate::gml::names;
use crate::lift::{Code, Gml, PARKED_RESULT, Statement, Step};
use crate::limits::DECOMPILE_ATTEMPTS;
use crate::link::Class;
use crate::text::{Assembly, Recompiler, Rows};

/// The statements that GML has. Its `&&` makes a value, and so is no row of branches.
const GRAMMAR: Grammar<Gml> = Grammar {
    joins_branches: false,
    has_endless_loop: false,
    has_for: true,
    has_loop_exits: true,
    can_test_last: |_, _| true,
};

/// One entry as GML.
pub(super) struct Source {
    pub text: String,
    /// Whether it has no assembly in it.
    pub is_raised: bool,
    pub assets_named: BTreeSet<String>,
}

/// What is needed to decompile any entry of a game.
pub(super) struct Decompiler<'a> {
    pub game: &'a Game,
    pub lifted: Vec<Code>,
    pub names: Names<'a>,
    pub rows: Rows,
    pub recompiler: RefCell<Recompiler>,
}

impl<'a> Decompiler<'a> {
    /// Writes an entry as GML, and compiles that. Whichever statements do not come back the same are
    /// left as assembly in the next attempt. If that goes on too long, all of them are.
    pub fn entry(&self, entry: usize) -> Source {
        let bytes = &self.game.code[entry].bytes;
        let locals = Locals::of(self.game, entry);
        let assembly = Assembly::new(self.game, &self.game.code[entry], Some(&self.rows));
        let mut code = self.lifted[entry].clone();
        let unspeakable = fallback::unspeakable(&code, &locals.all);
        keep_as_assembly(&mut code, unspeakable, bytes);

        for _ in 0..DECOMPILE_ATTEMPTS {
            let mut nodes = structure(code.clone(), &GRAMMAR);
            reshape(&mut nodes);

            let mut failures = fallback::unstructured(&code, &nodes);
            if failures.is_empty() {
                let (printed, assets_named) = self.print(entry, &nodes, &locals, &assembly);
                let Some(blamed) = self.failures(entry, &printed) else {
                    let is_opaque =
                        |step: &Step| matches!(step.statement, Statement::Opaque { .. });
                    return Source {
                        text: printed.text,
                        is_raised: !code.steps.iter().any(is_opaque),
                        assets_named,
                    };
                };
                failures = blamed;
            }
            if !keep_as_assembly(&mut code, failures, bytes) {
                break;
            }
        }
        self.all_assembly(entry, &assembly.with_rows_of_locals())
    }

    fn print(
        &self,
        entry: usize,
        nodes: &[Node],
        locals: &Locals,
        assembly: &Assembly,
    ) -> (Printed, BTreeSet<String>) {
        let mut phraser = Phraser {
            game: self.game,
            names: &self.names,
            entry,
            locals: &locals.all,
            assets_named: BTreeSet::new(),
        };
        let declarations = Declarations::plan(nodes, &locals.in_order);
        let printed = Printer::print(nodes, &mut phraser, declarations, assembly);
        (printed, phraser.assets_named)
    }

    /// The proof. If the text does not compile into the entry's bytes, gives the steps to blame.
    fn failures(&self, entry: usize, printed: &Printed) -> Option<Vec<usize>> {
        let (code, original) = (&self.lifted[entry], &self.game.code[entry].bytes);
        match self.recompiler.borrow_mut().entry(entry, &printed.text) {
            Ok(compiled) if compiled == *original => None,
            Ok(compiled) => Some(fallback::changed(self.game, code, original, &compiled)),
            Err(error) => Some(fallback::steps_holding(code, origins(&error, printed))),
        }
    }

    /// The last resort. Even the names of the locals may be at fault, so it relies on none.
    fn all_assembly(&self, entry: usize, assembly: &Assembly) -> Source {
        let bytes = &self.game.code[entry].bytes;
        let span = 0..bytes.len() as u32;
        let statement = fallback::opaque(bytes, &span);
        let whole = Node::Plain(Step { span, statement });

        let (printed, assets_named) = self.print(entry, &[whole], &Locals::default(), assembly);
        Source {
            text: printed.text,
            is_raised: false,
            assets_named,
        }
    }
}

/// Where the lines that the compiler complains of came from.
fn origins(error: &Error, printed: &Printed) -> Vec<u32> {
    let mut offsets = Vec::new();
    for diagnostic in error.diagnostics() {
        if let Place::Text { line, .. } = diagnostic.place() {
            offsets.extend(printed.origins.get(*line as usize - 1).copied().flatten());
        }
    }
    offsets
}

/// Those of an entry's locals that a `var` can declare.
#[derive(Default)]
struct Locals<'a> {
    /// In the order of their slots.
    in_order: Vec<&'a str>,
    all: HashSet<&'a str>,
}

impl<'a> Locals<'a> {
    fn of(game: &'a Game, entry: usize) -> Self {
        let code = &game.code[entry];
        // Slot 0 is the compiler's own.
        let listed = code.locals.iter().flatten().filter(|(slot, _)| *slot > 0);
        let mut by_slot: Vec<_> = listed.map(|(slot, name)| (*slot, name.as_str())).collect();
        for variable in variables_in(&code.bytes) {
            let row = game.variables.get(variable.row as usize);
            let local = row.filter(|row| row.scope == scope::LOCAL);
            by_slot.extend(local.map(|row| (row.id.cast_unsigned(), row.name.as_str())));
        }
        by_slot.sort_by_key(|&(slot, _)| slot);

        let mut locals = Locals::default();
        for (_, name) in by_slot {
            let is_free = || !names::is_reserved(name) && Class::provided(name).is_none();
            let can_declare = name != PARKED_RESULT && names::is_identifier(name) && is_free();
            if can_declare && locals.all.insert(name) {
                locals.in_order.push(name);
            }
        }
        locals
    }
}
