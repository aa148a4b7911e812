//! The rows of the `cursor` family, which also switches input and chooses the font.

use super::row::Row;
use crate::execute::cursor;

pub(super) const GROUPS: &[&[Row]] = &[ROWS];

/// A soft switch counts, so two that turn something off need two to turn it on again.
const ROWS: &[Row] = &[
    Row::sub(0x6B, 0x90, "cursor.on")
        .means("Shows the cursor.")
        .runs(cursor::on),
    Row::sub(0x6B, 0x91, "cursor.off")
        .means("Hides the cursor.")
        .runs(cursor::off),
    Row::sub(0x6B, 0x92, "cursor.inputOn")
        .means("Lets clicks and keys reach the scripts.")
        .runs(cursor::input_on),
    Row::sub(0x6B, 0x93, "cursor.inputOff")
        .means("Keeps clicks and keys from the scripts.")
        .runs(cursor::input_off),
    Row::sub(0x6B, 0x94, "cursor.softOn")
        .means("Undoes one `cursor.softOff`.")
        .runs(cursor::soft_on),
    Row::sub(0x6B, 0x95, "cursor.softOff")
        .means("Hides the cursor, in a way that nests.")
        .runs(cursor::soft_off),
    Row::sub(0x6B, 0x96, "cursor.inputSoftOn")
        .means("Undoes one `cursor.inputSoftOff`.")
        .runs(cursor::input_soft_on),
    Row::sub(0x6B, 0x97, "cursor.inputSoftOff")
        .means("Keeps clicks and keys from the scripts, in a way that nests.")
        .runs(cursor::input_soft_off),
    Row::sub(0x6B, 0x99, "cursor.image")
        .pops(&["object", "room"])
        .means("Makes an object's image the cursor.")
        .runs(cursor::image),
    Row::sub(0x6B, 0x9A, "cursor.hotspot")
        .pops(&["x", "y"])
        .means("Sets the pixel with which the cursor points.")
        .runs(cursor::hotspot),
    Row::sub(0x6B, 0xD6, "cursor.transparent")
        .pops(&["color"])
        .means("Makes one colour of the cursor transparent.")
        .runs(cursor::transparent),
    Row::sub(0x6B, 0x9C, "cursor.charset")
        .pops(&["charset"])
        .means("Chooses the font for talk, text and new verbs.")
        .runs(cursor::charset),
    Row::sub(0x6B, 0x9D, "cursor.charsetColors")
        .pops(&["colors..."])
        .means("Sets the palette entries of the font's inks.")
        .runs(cursor::charset_colors),
];
