//! The rows that make, fill and free arrays. Those that reach one element are in `basic`.

use super::row::Field::{Message, WordVariable};
use super::row::Row;
use crate::execute::arrays;

pub(super) const GROUPS: &[&[Row]] = &[DIM, DIM2, FILL];

/// Making and freeing an array of one row. A script gives the greatest index, not the length.
const DIM: &[Row] = &[
    Row::sub(0xBC, 0xC7, "dim.words")
        .operands(&[WordVariable])
        .pops(&["last"])
        .means("Makes an array of signed words, and stores its number in the variable.")
        .runs(arrays::dim_words),
    Row::sub(0xBC, 0xC8, "dim.bits")
        .operands(&[WordVariable])
        .pops(&["last"])
        .means("Asks for an array of bits, and gets one of words.")
        .runs(arrays::dim_words),
    Row::sub(0xBC, 0xC9, "dim.nibbles")
        .operands(&[WordVariable])
        .pops(&["last"])
        .means("Asks for an array of nibbles, and gets one of words.")
        .runs(arrays::dim_words),
    Row::sub(0xBC, 0xCA, "dim.bytes")
        .operands(&[WordVariable])
        .pops(&["last"])
        .means("Asks for an array of bytes, and gets one of words.")
        .runs(arrays::dim_words),
    Row::sub(0xBC, 0xCB, "dim.string")
        .operands(&[WordVariable])
        .pops(&["last"])
        .means("Makes an array of characters, and stores its number in the variable.")
        .runs(arrays::dim_string),
    Row::sub(0xBC, 0xCC, "dim.free")
        .operands(&[WordVariable])
        .means("Frees the array, and clears the variable.")
        .runs(arrays::dim_free),
];

/// Making an array of several rows.
const DIM2: &[Row] = &[
    Row::sub(0xC0, 0xC7, "dim2.words")
        .operands(&[WordVariable])
        .pops(&["last_row", "last_column"])
        .means(
            "Makes a two-dimensional array of signed words, and stores its number in the \
             variable.",
        )
        .runs(arrays::dim2_words),
    Row::sub(0xC0, 0xC8, "dim2.bits")
        .operands(&[WordVariable])
        .pops(&["last_row", "last_column"])
        .means("Asks for a two-dimensional array of bits, and gets one of words.")
        .runs(arrays::dim2_words),
    Row::sub(0xC0, 0xC9, "dim2.nibbles")
        .operands(&[WordVariable])
        .pops(&["last_row", "last_column"])
        .means("Asks for a two-dimensional array of nibbles, and gets one of words.")
        .runs(arrays::dim2_words),
    Row::sub(0xC0, 0xCA, "dim2.bytes")
        .operands(&[WordVariable])
        .pops(&["last_row", "last_column"])
        .means("Asks for a two-dimensional array of bytes, and gets one of words.")
        .runs(arrays::dim2_words),
    Row::sub(0xC0, 0xCB, "dim2.string")
        .operands(&[WordVariable])
        .pops(&["last_row", "last_column"])
        .means(
            "Makes a two-dimensional array of characters, and stores its number in the variable.",
        )
        .runs(arrays::dim2_string),
];

/// Storing many elements at once.
const FILL: &[Row] = &[
    Row::sub(0xA4, 0xCD, "array.string")
        .operands(&[WordVariable, Message])
        .pops(&["index"])
        .means("Makes a new array of characters that holds the text, from an index on.")
        .runs(arrays::array_string),
    Row::sub(0xA4, 0xD0, "array.list")
        .operands(&[WordVariable])
        .pops(&["values...", "index"])
        .means(
            "Stores the values from an index on, first making an array of words if the variable \
             is 0.",
        )
        .runs(arrays::array_list),
    Row::sub(0xA4, 0xD4, "array.row")
        .operands(&[WordVariable])
        .pops(&["row", "values...", "column"])
        .means("Stores the values along a row of a two-dimensional array, from a column on.")
        .runs(arrays::array_row),
];
