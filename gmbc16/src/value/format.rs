//! Values as text and as JSON.

use std::rc::Rc;

use serde_json::{Value as Json, json};

use super::{EXACT_INTEGERS, Heap, Kind, Value};
use crate::limits::SHOWN_VALUES;

/// Arrays can hold themselves, so showing one stops at this depth.
const SHOWN_DEPTH: usize = 16;

/// What GML's `string` makes of a number: no decimals for a whole one, and two for any other.
fn format_real(number: f64) -> String {
    if number.fract() == 0.0 {
        format!("{:.0}", number + 0.0)
    } else {
        format!("{number:.2}")
    }
}

/// The number that a string starts with.
pub(crate) fn parse_real(text: &str) -> Option<f64> {
    const LONGEST: usize = 400;
    let text = text.trim_start();
    let length = text
        .bytes()
        .take(LONGEST)
        .take_while(|byte| b"0123456789+-.eE".contains(byte))
        .count();
    (1..=length)
        .rev()
        .find_map(|length| text[..length].parse().ok())
}

impl Heap {
    /// What GML's `string` makes of any value.
    pub fn display(&self, value: Value) -> Rc<str> {
        match self.text(value) {
            Some(text) => text.clone(),
            None => self.quoted(value).into(),
        }
    }

    /// As [`Heap::display`], with quotes round strings.
    pub fn quoted(&self, value: Value) -> String {
        let mut out = String::new();
        self.write(value, 0, &mut out);
        out
    }

    fn write(&self, value: Value, depth: usize, out: &mut String) {
        match (value.kind(), self.array(value), self.text(value)) {
            (Kind::Real(number), ..) => *out += &format_real(number),
            (Kind::Long(_), ..) => *out += &self.integer(value).unwrap_or(0).to_string(),
            (_, _, Some(text)) => *out += &format!("\"{text}\""),
            (_, Some(_), _) if depth == SHOWN_DEPTH => *out += "...",
            (_, Some(array), _) => {
                *out += "{ ";
                for row in array.rows() {
                    *out += "{ ";
                    for (index, &item) in row.iter().enumerate() {
                        if out.len() > SHOWN_VALUES {
                            return *out += "...";
                        }
                        *out += if index == 0 { "" } else { "," };
                        self.write(item, depth + 1, out);
                    }
                    *out += " }, ";
                }
                *out += " }";
            }
            _ => *out += "undefined",
        }
    }

    /// A one-row array is a list, and any other is `{"rows": [...]}`.
    pub fn json(&self, value: Value) -> Json {
        self.json_within(value, 0, &mut { SHOWN_VALUES })
    }

    /// The same, taking what it shows out of a budget that many values share.
    pub fn json_from(&self, value: Value, budget: &mut usize) -> Json {
        let share = SHOWN_VALUES.min(*budget);
        let mut left = share;
        let json = self.json_within(value, usize::from(share == 0), &mut left);
        *budget -= share - left;
        json
    }

    fn json_within(&self, value: Value, depth: usize, budget: &mut usize) -> Json {
        let cost = self.text(value).map_or(1, |text| 1 + text.len() / 64);
        *budget = budget.saturating_sub(cost);
        match (value.kind(), self.array(value)) {
            (Kind::Real(number), _)
                if number.fract() == 0.0 && number.abs() <= EXACT_INTEGERS as f64 =>
            {
                json!(number as i64)
            }
            (Kind::Real(number), _) if !number.is_finite() => json!(number.to_string()),
            (Kind::Real(number), _) => json!(number),
            (Kind::Long(_), _) => json!(self.integer(value)),
            _ if depth > 0 && *budget == 0 || depth == SHOWN_DEPTH => json!("..."),
            (_, Some(array)) => {
                let row = |row: &Vec<Value>, budget: &mut usize| {
                    list(row, budget, |&item, budget| {
                        self.json_within(item, depth + 1, budget)
                    })
                };
                if array.rest.is_empty() {
                    row(&array.first, budget)
                } else {
                    Json::from_iter([("rows", list(array.rows(), budget, row))])
                }
            }
            _ => json!(self.text(value).map(|text| &**text)),
        }
    }
}

/// A list that ends with "..." where the budget does.
fn list<T>(
    items: impl IntoIterator<Item = T>,
    budget: &mut usize,
    show: impl Fn(T, &mut usize) -> Json,
) -> Json {
    let mut shown = Vec::new();
    *budget = budget.saturating_sub(1);
    for item in items {
        if *budget == 0 {
            shown.push(json!("..."));
            break;
        }
        shown.push(show(item, budget));
    }
    shown.into()
}
