//! Draws an instruction's bytes, with each field and bit field labelled.

use std::fmt::{self, Display};

use crate::{Explanation, Field, hex, printable};

const BYTES_PER_ROW: usize = 8;

impl Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let needed = |field: &Field| {
            let bytes = field.bytes.len().min(BYTES_PER_ROW);
            if field.bits.is_empty() {
                bytes * 3 - 1
            } else {
                bytes * 9 + 1
            }
        };
        let width = self.fields.iter().map(needed).max().unwrap_or(0);
        writeln!(f, "{}\n", printable(&self.text))?;
        for field in &self.fields {
            let mut label = field.name.to_owned();
            if !field.meaning.is_empty() {
                label = format!("{label}: {}", printable(&field.meaning));
            }
            for row in field.bytes.chunks(BYTES_PER_ROW) {
                writeln!(
                    f,
                    "{}",
                    format!("  {:width$}  {}", hex(row, " "), std::mem::take(&mut label))
                        .trim_end()
                )?;
            }
            let mut bits: Vec<_> = field.bits.iter().collect();
            bits.sort_by_key(|bits| bits.mask.leading_zeros());
            for bits in bits {
                writeln!(
                    f,
                    "  {:>width$}    {}",
                    field.pattern(bits.mask),
                    printable(&bits.meaning)
                )?;
            }
        }
        write!(f, "\n{}", printable(&self.meaning))
    }
}

impl Field {
    /// The field as one binary number, highest bit first, with a dot for each bit outside `mask`.
    pub fn pattern(&self, mask: u64) -> String {
        let byte = |(index, byte): (usize, &u8)| {
            let bit = |bit: usize| match (mask >> (index * 8 + bit) & 1, byte >> bit & 1) {
                (0, _) => '.',
                (_, 0) => '0',
                _ => '1',
            };
            (0..8).rev().map(bit).collect::<String>()
        };
        self.bytes
            .iter()
            .enumerate()
            .take(size_of::<u64>())
            .rev()
            .map(byte)
            .collect::<Vec<_>>()
            .join(" ")
    }
}
