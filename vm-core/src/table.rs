//! Rows of cells as aligned text.

use crate::printable;

/// Lines up the columns. A column of numbers is set to the right.
pub fn table<R: AsRef<[S]>, S: AsRef<str>>(rows: &[R]) -> String {
    let cells = |column: usize| {
        rows.iter()
            .filter_map(move |row| row.as_ref().get(column))
            .map(|cell| printable(cell.as_ref()))
    };
    let is_number =
        |cell: &str| cell.is_empty() || cell.trim_end_matches('%').parse::<f64>().is_ok();
    let columns = rows.iter().map(|row| row.as_ref().len()).max().unwrap_or(0);
    let layout = |column| {
        let width = cells(column)
            .map(|cell| cell.chars().count())
            .max()
            .unwrap_or(0);
        (
            width.min(60),
            rows.len() > 1 && cells(column).skip(1).all(|cell| is_number(&cell)),
        )
    };
    let layouts: Vec<_> = (0..columns).map(layout).collect();
    let mut text = String::new();
    for row in rows {
        for (cell, &(width, numbers)) in row.as_ref().iter().zip(&layouts) {
            let cell = printable(cell.as_ref());
            text += &if numbers {
                format!("{cell:>width$}  ")
            } else {
                format!("{cell:width$}  ")
            };
        }
        text.truncate(text.trim_end_matches(' ').len());
        text.push('\n');
    }
    text
}
