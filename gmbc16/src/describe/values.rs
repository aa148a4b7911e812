//! Values as the debugger shows them, and as its user types them.

use gmbc16_runner::error::{Result, fail};
use gmbc16_runner::value::{Heap, Kind, Value};

use crate::text::string_literal;

/// A value in full. Unlike GML's `string`, it keeps every digit of a number.
pub(super) fn show(heap: &Heap, value: Value) -> String {
    if let Some(text) = heap.text(value) {
        return string_literal(text);
    }
    match value.kind() {
        Kind::Real(_) | Kind::Undefined | Kind::Unset => value.to_string(),
        _ => vm_core::printable(&heap.json(value).to_string()).to_string(),
    }
}

/// The start of a value, for a table.
pub(super) fn abbreviate(heap: &Heap, value: Value) -> String {
    const CHARACTERS: usize = 80;
    const ELEMENTS: usize = 20;

    if let Some(text) = heap.text(value)
        && text.len() > CHARACTERS
    {
        let start = format!("{text:.CHARACTERS$}");
        format!("{}...", string_literal(&start))
    } else if value.as_array().is_some() {
        let mut budget = ELEMENTS;
        heap.json_from(value, &mut budget).to_string()
    } else {
        show(heap, value)
    }
}

pub(super) fn parse(heap: &mut Heap, text: &str) -> Result<Value> {
    let text = text.trim();
    if let Ok(number) = text.parse::<f64>() {
        return Ok(number.into());
    }
    if let Ok(string) = serde_json::from_str::<String>(text) {
        return heap.new_text(&string);
    }
    match text {
        "true" => Ok(true.into()),
        "false" => Ok(false.into()),
        "undefined" => Ok(Value::UNDEFINED),
        _ => fail!("a value is a number, a string in quotes, true, false or undefined"),
    }
}
