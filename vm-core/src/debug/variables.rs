//! Variables by name, and as a tree.
//!
//! A variable may have two names: the machine's, such as `g100`, and the one that the program's
//! source gave it. The user may type either, and is shown the source's.

use std::collections::HashMap;

use super::{Recorder, Scope, Variable};
use crate::describe::Describe;
use crate::limits::ELEMENTS;
use crate::source::nearest;
use crate::{Fault, Session, fault};

impl<M: Describe> Recorder<M> {
    /// The variable that the user means.
    pub(super) fn address(&self, name: &str) -> Result<M::Address, Fault> {
        let names = self.listing.variable_names(self.runner().position());
        let exact = names.iter().find(|(source, _)| *source == name);
        let any_case = names
            .iter()
            .find(|(source, _)| source.eq_ignore_ascii_case(name));
        let machines_name = match exact.or(any_case) {
            Some((_, machines_name)) => machines_name,
            None => name,
        };

        self.machine().address(machines_name).map_err(|fault| {
            match nearest(name, names.iter().map(|(source, _)| source)) {
                Some(near) => fault!("there is no variable `{name}`; did you mean `{near}`?"),
                None => fault,
            }
        })
    }

    /// The variables that the source has names for, with those names.
    pub(super) fn named_addresses(&self) -> Vec<(&str, M::Address)> {
        let mut named = Vec::new();
        for (source, machines_name) in self.listing.variable_names(self.runner().position()) {
            if let Ok(address) = self.machine().address(machines_name) {
                named.push((source, address));
            }
        }
        named
    }

    /// The name to show for a variable.
    pub(super) fn name_of(&self, address: &M::Address) -> String {
        name_among(&self.named_addresses(), self.machine(), address)
    }

    pub(super) fn tree(&self, depth: usize) -> Tree<'_, M> {
        let machine = self.machine();
        let mut source_names = HashMap::new();
        for (source, address) in self.named_addresses() {
            source_names
                .entry(machine.address_name(&address))
                .or_insert(source);
        }
        Tree {
            machine,
            source_names,
            depth,
            elements_allowed: ELEMENTS,
        }
    }
}

/// A variable's name among those of the source, or else the machine's.
pub(super) fn name_among<M: Describe>(
    named: &[(&str, M::Address)],
    machine: &M,
    address: &M::Address,
) -> String {
    match named.iter().find(|(_, other)| other == address) {
        Some((source, _)) => (*source).to_owned(),
        None => machine.address_name(address),
    }
}

/// Builds the tree of variables.
pub(super) struct Tree<'a, M> {
    machine: &'a M,
    /// The source's names, by the machine's.
    source_names: HashMap<String, &'a str>,
    /// How many levels of elements are wanted.
    depth: usize,
    /// An array may be huge or contain itself, so each variable has only so many elements in all.
    elements_allowed: usize,
}

/// How deep arrays are opened inside one another, however deep the host asks.
const DEEPEST: usize = 32;

impl<M: Describe> Tree<'_, M> {
    /// All that the machine lists, under headings in the order in which they first come up.
    pub fn scopes(mut self) -> Vec<Scope> {
        let mut scopes: Vec<Scope> = Vec::new();
        for address in self.machine.variables() {
            self.elements_allowed = ELEMENTS;
            let Ok(variable) = self.variable(&address, 0) else {
                continue;
            };

            let name = self.machine.scope(&address);
            match scopes.iter_mut().find(|scope| scope.name == name) {
                Some(scope) => scope.variables.push(variable),
                None => scopes.push(Scope {
                    name,
                    variables: vec![variable],
                }),
            }
        }
        scopes
    }

    /// A variable that lies `level` arrays deep.
    pub fn variable(&mut self, address: &M::Address, level: usize) -> Result<Variable, Fault> {
        let value = self.machine.show(address)?;
        let machines_name = self.machine.address_name(address);
        let source_name = self.source_names.get(&machines_name);
        let mut variable = Variable {
            is_named_in_source: source_name.is_some(),
            name: source_name.map_or(machines_name, |name| (*name).to_owned()),
            value,
            elements: Vec::new(),
            elements_left_out: 0,
        };

        if level < self.depth.min(DEEPEST) {
            let elements = self.machine.elements(address);
            let shown = elements.len().min(self.elements_allowed);
            self.elements_allowed -= shown;
            variable.elements_left_out = elements.len() - shown;
            for element in &elements[..shown] {
                variable
                    .elements
                    .extend(self.variable(element, level + 1).ok());
            }
        }
        Ok(variable)
    }
}
