//! The rows for what another language would keep in its standard library: mathematics and text.

use crate::execute::{maths, text};
use crate::opcodes::row::Operation::Handler;
use crate::opcodes::row::{Family, Row};

/// Random numbers, and functions of floats.
pub(super) const MATHS: &[Row] = &[
    Row::new("GENERATE_RANDOM_INT")
        .operands(&["result"])
        .means("Stores a random integer, below any upper bound.")
        .runs(Handler(maths::random_int)),
    Row::new("GENERATE_RANDOM_INT_IN_RANGE")
        .operands(&["low", "high", "result"])
        .means("Stores a random integer, below any upper bound.")
        .runs(Handler(maths::random_int_in_range)),
    Row::new("GENERATE_RANDOM_FLOAT")
        .operands(&["result"])
        .means("Stores a random float, from 0 to 1 or in the range.")
        .runs(Handler(maths::random_float)),
    Row::new("GENERATE_RANDOM_FLOAT_IN_RANGE")
        .operands(&["low", "high", "result"])
        .means("Stores a random float, from 0 to 1 or in the range.")
        .runs(Handler(maths::random_float_in_range)),
    Row::new("SQRT")
        .operands(&["number", "result"])
        .means("Stores a square root.")
        .runs(Handler(maths::sqrt)),
    Row::new("SIN")
        .operands(&["degrees", "result"])
        .means("Stores the sine of an angle in degrees.")
        .runs(Handler(maths::sin)),
    Row::new("COS")
        .operands(&["degrees", "result"])
        .means("Stores the cosine of an angle in degrees.")
        .runs(Handler(maths::cos)),
    Row::new("POW")
        .operands(&["base", "exponent", "result"])
        .means("Stores a number raised to a power.")
        .runs(Handler(maths::pow)),
    Row::new("LOG")
        .operands(&["number", "base", "result"])
        .means("Stores a number's logarithm to a base.")
        .runs(Handler(maths::log)),
    Row::new("LIMIT_ANGLE")
        .operands(&["degrees", "result"])
        .means("Stores an angle brought between 0 and 360.")
        .runs(Handler(maths::limit_angle)),
    Row::new("GET_DISTANCE_BETWEEN_COORDS_2D")
        .operands(&["x1", "y1", "x2", "y2", "result"])
        .means("Stores the distance between two points of the plane.")
        .runs(Handler(maths::distance_2d)),
    Row::new("GET_DISTANCE_BETWEEN_COORDS_3D")
        .operands(&["x1", "y1", "z1", "x2", "y2", "z2", "result"])
        .means("Stores the distance between two points.")
        .runs(Handler(maths::distance_3d)),
    Row::new("GET_HEADING_FROM_VECTOR_2D")
        .operands(&["x", "y", "result"])
        .means("Stores a vector's heading in degrees.")
        .runs(Handler(maths::heading_from_vector)),
    Row::new("GET_ANGLE_BETWEEN_2D_VECTORS")
        .operands(&["x1", "y1", "x2", "y2", "result"])
        .means("Stores the angle between two vectors in degrees.")
        .runs(Handler(maths::angle_between_vectors)),
    Row::new("CONVERT_METRES_TO_FEET")
        .operands(&["metres", "result"])
        .means("Stores a length in feet.")
        .runs(Handler(maths::metres_to_feet)),
    Row::new("CONVERT_METRES_TO_FEET_INT")
        .operands(&["metres", "result"])
        .means("Stores a length in whole feet.")
        .runs(Handler(maths::metres_to_whole_feet)),
];

/// The commands that work on text.
pub(super) const TEXT: &[Row] = &[
    Row::alternator("SET", Family::Text)
        .operands(&["target", "source"])
        .means("Copies text into a variable.")
        .runs(Handler(text::set)),
    Row::alternator("IS_THING_EQUAL_TO_THING", Family::Text)
        .operands(&["left", "right"])
        .means("Tests whether two texts are the same.")
        .runs(Handler(text::is_equal)),
    Row::alternator("IS_EMPTY", Family::Text)
        .operands(&["text"])
        .means("Tests whether a text is empty.")
        .runs(Handler(text::is_empty)),
    Row::alternator("STRING_CAT", Family::Text)
        .operands(&["left", "right", "result"])
        .means("Joins two texts into the third operand.")
        .runs(Handler(text::string_cat)),
    Row::new("GET_HASH_KEY")
        .operands(&["text", "result"])
        .means("Stores the hash of a text.")
        .runs(Handler(text::get_hash_key)),
    Row::new("STRING_FORMAT")
        .operands(&["result", "format", "values..."])
        .means("Fills a variable from a format, as sprintf does.")
        .runs(Handler(text::string_format)),
    Row::new("STRING_FLOAT_FORMAT")
        .operands(&["value", "format", "result"])
        .means("Formats a float into a variable.")
        .runs(Handler(text::string_float_format)),
    Row::new("SCAN_STRING")
        .operands(&["text", "format", "count", "results..."])
        .means("Reads values out of a text, as sscanf does, and tests whether all were found.")
        .runs(Handler(text::scan_string)),
];

/// The commands that show literal text. There is no screen, so time and style are ignored.
pub(super) const PRINTING: &[Row] = &[
    Row::new("WRITE_DEBUG")
        .operands(&["text"])
        .means("Prints a text, and any number after it.")
        .runs(Handler(text::print)),
    Row::new("WRITE_DEBUG_WITH_INT")
        .operands(&["text", "number"])
        .means("Prints a text, and any number after it.")
        .runs(Handler(text::write_debug_with_int)),
    Row::new("WRITE_DEBUG_WITH_FLOAT")
        .operands(&["text", "number"])
        .means("Prints a text, and any number after it.")
        .runs(Handler(text::write_debug_with_float)),
    Row::new("PRINT_STRING")
        .operands(&["text", "milliseconds"])
        .means("Prints a text.")
        .runs(Handler(text::print)),
    Row::new("PRINT_STRING_NOW")
        .operands(&["text", "milliseconds"])
        .means("Prints a text.")
        .runs(Handler(text::print)),
    Row::new("PRINT_BIG_STRING")
        .operands(&["text", "milliseconds", "style"])
        .means("Prints a text.")
        .runs(Handler(text::print)),
    Row::new("PRINT_HELP_STRING")
        .operands(&["text"])
        .means("Prints a text.")
        .runs(Handler(text::print)),
    Row::new("PRINT_FORMATTED")
        .operands(&["format", "milliseconds", "values..."])
        .means("Prints from a format, as printf does.")
        .runs(Handler(text::print_formatted)),
    Row::new("PRINT_FORMATTED_NOW")
        .operands(&["format", "milliseconds", "values..."])
        .means("Prints from a format, as printf does.")
        .runs(Handler(text::print_formatted)),
    Row::new("PRINT_BIG_FORMATTED")
        .operands(&["format", "milliseconds", "style", "values..."])
        .means("Prints from a format, as printf does.")
        .runs(Handler(text::print_formatted)),
    Row::new("PRINT_HELP_FORMATTED")
        .operands(&["format", "values..."])
        .means("Prints from a format, as printf does.")
        .runs(Handler(text::print_formatted)),
];
