//! Where a variable lives. Plain variables are the engine's, and the same as in v5, but for v5's
//! indexing bit: variables that name arrays took its place.

use scumm_engine::inspect;
use scumm_engine::variables::Var;
use vm_core::{Fault, fault};

use crate::Scumm6;
use crate::arrays::Element;

/// Where a value lives, for the debugger.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Address {
    /// A global, a bit or a local.
    Variable(inspect::Address),
    /// An array's number, and a place in it with the rows laid end to end.
    Element { array: i32, place: i32 },
}

impl Scumm6 {
    /// The address of an element, whether or not there is one.
    pub(crate) fn element_address(&self, array: i32, row: i32, column: i32) -> Address {
        let columns = self.arrays.shape(array).map_or(0, |(_, columns)| columns);
        Address::Element {
            array,
            place: row.wrapping_mul(columns).wrapping_add(column),
        }
    }

    pub(crate) fn peek_element(&self, array: i32, place: i32) -> Result<i32, Fault> {
        let found = self.arrays.get(&self.engine.strings, array, 0, place);
        found.ok_or_else(|| fault!("array {array} does not exist, or has no element {place}"))
    }

    // ANCHOR: element
    /// Two steps: the variable gives the array's number, and the array gives the element.
    #[inline]
    pub(crate) fn element(&mut self, array: Var, row: i32, column: i32) -> Result<i32, Fault> {
        let number = self.engine.read(array)?;
        let found = self.arrays.get(&self.engine.strings, number, row, column);
        found.ok_or_else(|| self.no_element(array, number, row, column))
    }

    /// A store into an array that does not exist is dropped, though a read of one halts.
    #[inline]
    pub(crate) fn set_element(
        &mut self,
        array: Var,
        row: i32,
        column: i32,
        value: i32,
    ) -> Result<(), Fault> {
        let number = self.engine.read(array)?;
        match self
            .arrays
            .set(&mut self.engine.strings, number, row, column, value)
        {
            Some(()) => Ok(()),
            None if self.arrays.shape(number).is_some() => {
                Err(self.no_element(array, number, row, column))
            }
            None => self
                .engine
                .outbox
                .absorb("store into an undefined array", array),
        }
    }
    // ANCHOR_END: element

    #[cold]
    fn no_element(&self, array: Var, number: i32, row: i32, column: i32) -> Fault {
        match self.arrays.shape(number) {
            None => fault!("undefined array: {array} holds {number}, which is no array's number"),
            Some((1, columns)) if row == 0 => {
                fault!(
                    "index {column} is out of bounds: the array in {array} has {columns} elements"
                )
            }
            Some((rows, columns)) => fault!(
                "index [{row}][{column}] is out of bounds: the array in {array} has {rows} rows of {columns}"
            ),
        }
    }

    /// Frees whatever array the variable names, then makes it name a new one.
    pub(crate) fn define_array(
        &mut self,
        array: Var,
        of: Element,
        last_row: i32,
        last_column: i32,
    ) -> Result<(), Fault> {
        if let Var::Bit(_) = array {
            return Err(fault!("{array} cannot hold an array's number"));
        }
        self.free_array(array)?;
        let number = self
            .arrays
            .define(&mut self.engine.strings, of, last_row, last_column)?;
        self.engine.write(array, number)
    }

    pub(crate) fn free_array(&mut self, array: Var) -> Result<(), Fault> {
        let number = self.engine.read(array)?;
        self.arrays.free(&mut self.engine.strings, number);
        self.engine.write(array, 0)
    }

    /// The new array has room for the text, its zero and one more, wherever the text starts.
    pub(crate) fn assign_string(
        &mut self,
        array: Var,
        start: i32,
        text: &[u8],
    ) -> Result<(), Fault> {
        self.define_array(array, Element::Character, 0, text.len() as i32 + 1)?;
        let characters: Vec<i32> = text.iter().map(|&byte| byte.into()).collect();
        self.assign_row(array, 0, start, &characters)
    }

    pub(crate) fn assign_list(
        &mut self,
        array: Var,
        start: i32,
        values: &[i32],
    ) -> Result<(), Fault> {
        if self.engine.read(array)? == 0 {
            self.define_array(
                array,
                Element::Word,
                0,
                start.wrapping_add(values.len() as i32),
            )?;
        }
        self.assign_row(array, 0, start, values)
    }

    pub(crate) fn assign_row(
        &mut self,
        array: Var,
        row: i32,
        start: i32,
        values: &[i32],
    ) -> Result<(), Fault> {
        if self.engine.read(array)? == 0 {
            return Err(self.no_element(array, 0, row, start));
        }
        (0..).zip(values).try_for_each(|(step, &value)| {
            self.set_element(array, row, start.wrapping_add(step), value)
        })
    }
}
