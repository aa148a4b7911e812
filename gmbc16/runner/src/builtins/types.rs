//! Asks what type a value has, and converts it to another.

use super::parameters::as_number;
use super::{Builtin, function, stand_in};
use crate::value::{Heap, Kind, Value};

pub(super) fn table() -> Vec<Builtin> {
    vec![
        function("is_real is_numeric", is_real),
        function("is_string", is_string),
        function("is_array", is_array),
        function("is_undefined", is_undefined),
        function("is_int64", is_int64),
        stand_in(
            "is_bool is_int32 is_ptr is_vec3 is_vec4 is_matrix",
            is_of_another_type,
        ),
        function("typeof", type_of),
        function("bool", to_bool),
        function("int64", int64),
    ]
}

/// Whether the value is a number of any type.
fn is_real(value: Value) -> bool {
    value.is_number()
}

/// Whether the value is a string.
fn is_string(value: Value) -> bool {
    value.is_string()
}

/// Whether the value is an array.
fn is_array(value: Value) -> bool {
    value.as_array().is_some()
}

/// Whether the value is `undefined`.
fn is_undefined(value: Value) -> bool {
    value.is_undefined()
}

/// Whether the value is a 64-bit integer. Here only one that is too large for a double counts.
fn is_int64(value: Value) -> bool {
    matches!(value.kind(), Kind::Long(_))
}

/// Asks for a type that no value has here: booleans and small integers are kept as reals.
fn is_of_another_type(_value: Value) -> bool {
    false
}

/// The name of the value's type.
fn type_of(value: Value) -> &'static str {
    match value.kind() {
        Kind::Real(_) => "number",
        Kind::Long(_) => "int64",
        Kind::Literal(_) | Kind::Text(_) => "string",
        Kind::Array(_) => "array",
        Kind::Undefined | Kind::Unset => "undefined",
    }
}

/// 1 if the value counts as true, and otherwise 0.
fn to_bool(truth: bool) -> bool {
    truth
}

/// The value as a 64-bit integer. A string of digits is read exactly, not by way of a double.
fn int64(heap: &mut Heap, value: Value) -> Value {
    let integer = if let Some(integer) = heap.integer(value) {
        integer
    } else if let Ok(integer) = heap.display(value).trim().parse() {
        integer
    } else {
        as_number(heap, value) as i64
    };
    heap.new_integer(integer)
}
