//! Arrays, v6's heap. A variable holds an array's number, and instructions name the variable.

use scumm_engine::strings::Strings;
use serde::{Deserialize, Serialize};
use vm_core::{Fault, fault};

use crate::limits::{ARRAY_ELEMENTS, ARRAY_INDEX};

/// What an array holds. Scripts can ask for bits, nibbles and bytes too, and get words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Element {
    /// A signed 16-bit number.
    Word,
    /// An unsigned byte. Only such an array can be quoted in a message.
    Character,
}

/// One array. Rows lie end to end, and only the whole is checked: a column past the end of one row is
/// in the next.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Array {
    columns: u16,
    /// 0 while this number is free.
    rows: u16,
    /// Empty for an array of characters, which the engine keeps as a string of the same number.
    words: Vec<i16>,
}

impl Array {
    /// A negative place becomes one past any end.
    #[inline(always)]
    fn place(&self, row: i32, column: i32) -> usize {
        row.wrapping_mul(self.columns.into()).wrapping_add(column) as usize
    }

    fn length(&self) -> usize {
        usize::from(self.rows) * usize::from(self.columns)
    }
}

/// Every array, by number. Number 0 is never handed out, so a variable that holds 0 has no array.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Arrays(Vec<Array>);

impl Arrays {
    pub fn new(count: usize) -> Self {
        Arrays(vec![Array::default(); count])
    }

    /// Makes an array of zeros with these greatest indices, and gives the lowest free number to it.
    pub fn define(
        &mut self,
        strings: &mut Strings,
        element: Element,
        last_row: i32,
        last_column: i32,
    ) -> Result<i32, Fault> {
        let mut array = Array {
            rows: size(last_row)?,
            columns: size(last_column)?,
            words: Vec::new(),
        };
        if self.0.iter().map(Array::length).sum::<usize>() + array.length() > ARRAY_ELEMENTS {
            return Err(fault!(
                "out of memory: all arrays together may hold {ARRAY_ELEMENTS} elements"
            ));
        }
        let most = self.0.len().saturating_sub(1);
        let free = (1..=most).find(|&number| self.0[number].rows == 0);
        let number = free.ok_or_else(|| fault!("too many arrays: the game has room for {most}"))?;
        match element {
            Element::Word => array.words = vec![0; array.length()],
            Element::Character => strings.set(number as i32, vec![0; array.length()])?,
        }
        self.0[number] = array;
        Ok(number as i32)
    }

    pub fn free(&mut self, strings: &mut Strings, number: i32) {
        if let Some(array) = self.0.get_mut(number as usize) {
            *array = Array::default();
            strings.free(number);
        }
    }

    /// The rows and columns of an array that exists.
    pub fn shape(&self, number: i32) -> Option<(i32, i32)> {
        let array = self
            .0
            .get(number as usize)
            .filter(|array| array.rows != 0)?;
        Some((array.rows.into(), array.columns.into()))
    }

    /// The number and shape of each array that exists.
    pub fn shapes(&self) -> impl Iterator<Item = (i32, (i32, i32))> {
        (0..self.0.len() as i32).filter_map(|number| Some((number, self.shape(number)?)))
    }

    /// An element, or `None` if there is no such array or it has no such element.
    #[inline(always)]
    pub fn get(&self, strings: &Strings, number: i32, row: i32, column: i32) -> Option<i32> {
        let array = self.0.get(number as usize)?;
        let place = array.place(row, column);
        match array.words.get(place) {
            Some(&word) => Some(word.into()),
            None => strings.get(number)?.get(place).map(|&byte| byte.into()),
        }
    }

    /// Stores as much of `value` as fits in an element.
    #[inline(always)]
    pub fn set(
        &mut self,
        strings: &mut Strings,
        number: i32,
        row: i32,
        column: i32,
        value: i32,
    ) -> Option<()> {
        let array = self.0.get_mut(number as usize)?;
        let place = array.place(row, column);
        match array.words.get_mut(place) {
            Some(word) => *word = value as i16,
            None => *strings.get_mut(number)?.get_mut(place)? = value as u8,
        }
        Some(())
    }

    /// Whether a save's table could have come from the same game as `running`.
    pub fn could_replace(&self, running: &Arrays) -> bool {
        let whole = |array: &Array| array.words.is_empty() || array.words.len() == array.length();
        self.0.len() == running.0.len() && self.0.iter().all(whole)
    }
}

fn size(last: i32) -> Result<u16, Fault> {
    match last {
        0..=ARRAY_INDEX => Ok(last as u16 + 1),
        _ => Err(fault!(
            "an array's greatest index must be 0 to {ARRAY_INDEX}, not {last}"
        )),
    }
}
