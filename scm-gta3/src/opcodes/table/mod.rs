//! The rows themselves, in sections by subject.

mod arithmetic;
mod control;
mod library;

use super::row::Row;

const SECTIONS: &[&[Row]] = &[
    arithmetic::TWO_ADDRESS,
    arithmetic::THREE_ADDRESS,
    arithmetic::COMPARISONS,
    control::JUMPS,
    control::CALLS,
    control::SCRIPTS,
    library::MATHS,
    library::TEXT,
    library::PRINTING,
];

/// Every row of the table.
pub(super) fn rows() -> impl Iterator<Item = &'static Row> {
    SECTIONS.iter().copied().flatten()
}
