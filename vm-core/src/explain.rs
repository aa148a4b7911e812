//! Draws an instruction's bytes, with each field and bit field labelled.

use std::fmt::{self, Display};

use crate::{Explanation, Field, hex, printable};

const BYTES_PER_ROW: usize = 8;

impl Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let width = self.fields.iter().map(Field::width).max().unwrap_or(0);
        writeln!(f, "{}\n", printable(&self.text))?;
        for field in &self.fields {
            field.write(f, width)?;
        }
        if self.meaning.is_empty() {
            return Ok(());
        }
        write!(f, "\n{}", printable(&self.meaning))
    }
}

impl Field {
    /// How many columns its bytes take: in hex, or in binary if it has bit fields.
    fn width(&self) -> usize {
        let bytes = self.bytes.len().min(BYTES_PER_ROW);
        if self.bits.is_empty() {
            bytes * "00 ".len() - 1
        } else {
            bytes * "00000000 ".len() + 1
        }
    }

    /// Its bytes with its label, and under them each bit field from the highest down.
    fn write(&self, f: &mut fmt::Formatter, width: usize) -> fmt::Result {
        let mut label = self.name.to_owned();
        if !self.meaning.is_empty() {
            label = format!("{label}: {}", printable(&self.meaning));
        }
        for row in self.bytes.chunks(BYTES_PER_ROW) {
            let line = format!("  {:width$}  {label}", hex(row, " "));
            writeln!(f, "{}", line.trim_end())?;
            label.clear();
        }

        let mut bit_fields: Vec<_> = self.bits.iter().collect();
        bit_fields.sort_by_key(|bits| bits.mask.leading_zeros());
        for bits in bit_fields {
            let pattern = self.pattern(bits.mask);
            writeln!(f, "  {pattern:>width$}    {}", printable(&bits.meaning))?;
        }
        Ok(())
    }

    /// The field as one binary number, highest bit first, with a dot for each bit outside `mask`.
    pub fn pattern(&self, mask: u64) -> String {
        let mut groups = Vec::new();
        for (byte, mask) in self.bytes.iter().zip(mask.to_le_bytes()).rev() {
            let digit = |bit: u32| match (mask >> bit & 1, byte >> bit & 1) {
                (0, _) => '.',
                (_, 0) => '0',
                _ => '1',
            };
            groups.push((0..u8::BITS).rev().map(digit).collect::<String>());
        }
        groups.join(" ")
    }
}
