//! The names that a source gave to variables and missions. A compiled file has none.

use std::ops::RangeInclusive;

use compact_str::CompactString;
use vm_core::Position;
use vm_core::source::SourceMap;

use crate::operand::{Address, CELL};

#[derive(Clone, Debug)]
pub(crate) struct Named {
    pub name: CompactString,
    pub address: Address,
    pub cells: usize,
    pub is_float: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    /// In order of address, as are each scope's locals.
    pub globals: Vec<Named>,
    pub scopes: Vec<(RangeInclusive<Position>, Vec<Named>)>,
    pub missions: Vec<String>,
}

impl Names {
    pub fn add_globals_to(&self, map: &mut SourceMap) {
        self.globals
            .iter()
            .for_each(|global| map.add_variable(&global.name, &global.address.to_string()));
    }

    /// The locals of the scope that an instruction has just run in.
    pub fn locals(&self, after: Position) -> &[Named] {
        let scope = self
            .scopes
            .iter()
            .find(|(extent, _)| extent.contains(&after) && *extent.start() != after);
        let opening = || {
            self.scopes
                .iter()
                .find(|(extent, _)| extent.contains(&after))
        };
        scope.or_else(opening).map_or(&[], |(_, locals)| locals)
    }

    /// The cell that `name` or `name[3]` means.
    pub fn find(&self, written: &str, at: Position) -> Option<Address> {
        let (name, cell) = match written
            .strip_suffix(']')
            .and_then(|open| open.split_once('['))
        {
            Some((name, index)) => (name, index.parse().ok()?),
            None => (written, 0),
        };
        let named = self
            .locals(at)
            .iter()
            .chain(&self.globals)
            .find(|named| named.name.eq_ignore_ascii_case(name))?;
        named
            .address
            .plus(Some(cell).filter(|&cell| cell < named.cells)?)
    }

    /// The variable that holds a cell, and which of its cells that is.
    pub fn holding(&self, address: Address, at: Position) -> Option<(&Named, usize)> {
        let (candidates, step) = if address.is_global() {
            (&self.globals[..], CELL)
        } else {
            (self.locals(at), 1)
        };
        let named =
            candidates[..candidates.partition_point(|named| named.address <= address)].last()?;
        let distance = usize::from(address.number() - named.address.number());
        (distance % step == 0 && distance / step < named.cells).then_some((named, distance / step))
    }
}
