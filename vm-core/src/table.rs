//! Rows of texts, lined up in columns.

use crate::printable;

/// A longer text sticks out of its column, in place of widening it.
const WIDEST: usize = 60;

struct Column {
    width: usize,
    /// Whether all that is under the heading is numbers, which are set to the right.
    has_numbers: bool,
}

/// Lines up the columns. A column of numbers is set to the right.
pub fn table<R: AsRef<[S]>, S: AsRef<str>>(rows: &[R]) -> String {
    let count = rows.iter().map(|row| row.as_ref().len()).max().unwrap_or(0);
    let columns: Vec<Column> = (0..count).map(|index| measure(rows, index)).collect();

    let mut text = String::new();
    for row in rows {
        for (entry, &Column { width, has_numbers }) in row.as_ref().iter().zip(&columns) {
            let entry = printable(entry.as_ref());
            if has_numbers {
                text += &format!("{entry:>width$}  ");
            } else {
                text += &format!("{entry:width$}  ");
            }
        }
        text.truncate(text.trim_end_matches(' ').len());
        text.push('\n');
    }
    text
}

fn measure<R: AsRef<[S]>, S: AsRef<str>>(rows: &[R], index: usize) -> Column {
    let entries: Vec<_> = rows
        .iter()
        .filter_map(|row| row.as_ref().get(index))
        .map(|entry| printable(entry.as_ref()))
        .collect();
    let longest = entries.iter().map(|entry| entry.chars().count()).max();
    Column {
        width: longest.unwrap_or(0).min(WIDEST),
        has_numbers: rows.len() > 1 && entries.iter().skip(1).all(|entry| is_number(entry)),
    }
}

fn is_number(entry: &str) -> bool {
    entry.is_empty() || entry.trim_end_matches('%').parse::<f64>().is_ok()
}
