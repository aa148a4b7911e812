//! The rows that choose a value: from a list, at random, or from a shuffled deck.

use super::row::Field::WordVariable;
use super::row::Row;
use crate::execute::choice;

pub(super) const GROUPS: &[&[Row]] = &[ROWS];

/// Each of these but `shuffle` pushes what it chose.
const ROWS: &[Row] = &[
    Row::new(0xC4, "abs")
        .pops(&["value"])
        .pushes(&["result"])
        .means("Drops the sign.")
        .runs(choice::abs),
    Row::new(0xAD, "isAnyOf")
        .pops(&["value", "list..."])
        .pushes(&["result"])
        .means("Gives 1 if the value is in the list, and otherwise 0.")
        .runs(choice::is_any_of),
    Row::new(0xCB, "pickOneOf")
        .pops(&["index", "list..."])
        .pushes(&["value"])
        .means(
            "Picks from the list, counting from 0. One past its end gives 0, and any further \
             halts.",
        )
        .runs(choice::pick_one_of),
    Row::new(0xCC, "pickOneOfDefault")
        .pops(&["index", "list...", "default"])
        .pushes(&["value"])
        .means(
            "Picks from the list, counting from 0, or gives the default if the index is outside \
             it.",
        )
        .runs(choice::pick_one_of_default),
    Row::new(0x87, "getRandomNumber")
        .pops(&["greatest"])
        .pushes(&["number"])
        .means("Draws a number from 0 to the greatest, and also stores it in global 118.")
        .runs(choice::get_random_number),
    Row::new(0x88, "getRandomNumberRange")
        .pops(&["least", "greatest"])
        .pushes(&["number"])
        .means("Draws a number from the least to the greatest, and also stores it in global 118.")
        .runs(choice::get_random_number_range),
    Row::new(0xD4, "shuffle")
        .operands(&[WordVariable])
        .pops(&["first", "last"])
        .means("Shuffles a range of the array.")
        .runs(choice::shuffle),
    Row::new(0xE3, "pickVarRandom")
        .operands(&[WordVariable])
        .pops(&["list..."])
        .pushes(&["value"])
        .means(
            "Deals the next value from a shuffled copy of the list, which it keeps in the array.",
        )
        .runs(choice::pick_var_random),
];
