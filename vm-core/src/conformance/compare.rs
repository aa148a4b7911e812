//! Says in words how two runs differ. Each function gives `Ok` if they do not.

use ciborium::Value;
use serde_json::json;

use crate::run::save_file;
use crate::save;
use crate::{Event, Halt, Position, Session, View};

/// All that can be known of a run at one moment.
pub(super) struct Observation {
    halt: Option<Halt>,
    /// What the machine shows, which is all that there is to go by if it has no saves.
    shown: Value,
    save: Vec<u8>,
}

impl Observation {
    pub fn of(session: &dyn Session) -> Self {
        let view = session.view();
        let shown = json!({
            "frame": session.frame(),
            "instructions": session.instructions(),
            "position": session.position(),
            "summary": view.summary(),
            "stack": view.stack(),
            "callers": view.callers(),
        });
        Self {
            halt: session.halt().cloned(),
            shown: Value::serialized(&shown).unwrap_or(Value::Null),
            save: session.save(),
        }
    }

    /// Whether another run has halted for the same reason at the same place, or neither has.
    pub fn same_halt(&self, other: &dyn Session) -> Result<(), String> {
        let blame = |halt: &Halt| {
            format!(
                "`{}` at {} {:04x}",
                halt.reason, halt.script, halt.at.offset
            )
        };
        match (self.halt.as_ref().map(blame), other.halt().map(blame)) {
            (expected, found) if expected == found => Ok(()),
            (Some(expected), Some(found)) => Err(format!("it halts on {found}, not on {expected}")),
            (Some(expected), None) => Err(format!("it goes on, and should halt on {expected}")),
            (None, found) => Err(format!(
                "it halts on {}, and should go on",
                found.unwrap_or_default()
            )),
        }
    }

    /// Whether another run is in just this state.
    pub fn same_as(&self, other: &dyn Session) -> Result<(), String> {
        self.same_halt(other)?;
        let other = Observation::of(other);
        same_values("", &self.shown, &other.shown)?;
        if self.save != other.save {
            same_values("", &contents(&self.save), &contents(&other.save))?;
            return Err("the bytes of its save differ".into());
        }
        Ok(())
    }
}

/// A save as a tree, as far as it has names.
fn contents(save: &[u8]) -> Value {
    let Ok((header, state)) = save_file::read(save) else {
        return Value::Null;
    };
    let progress = Value::serialized(&header.progress).unwrap_or(Value::Null);
    let state = match header.encoding {
        save_file::Encoding::Named => save::from_bytes(state).unwrap_or(Value::Null),
        save_file::Encoding::Positional => Value::Null,
    };
    Value::Map(vec![("state".into(), state), ("progress".into(), progress)])
}

/// Walks two trees together, and names the first leaf in which they differ.
fn same_values(path: &str, expected: &Value, found: &Value) -> Result<(), String> {
    match (expected, found) {
        (Value::Map(expected), Value::Map(found)) if expected.len() == found.len() => {
            for ((key, expected), (found_key, found)) in expected.iter().zip(found) {
                same_values(&format!("a key of {path}"), key, found_key)?;
                let separator = if path.is_empty() { "" } else { "." };
                same_values(&format!("{path}{separator}{}", brief(key)), expected, found)?;
            }
            Ok(())
        }
        (Value::Array(expected), Value::Array(found)) if expected.len() == found.len() => {
            for (index, (expected, found)) in expected.iter().zip(found).enumerate() {
                same_values(&format!("{path}[{index}]"), expected, found)?;
            }
            Ok(())
        }
        // By their bits, since a NaN is not equal to itself.
        (Value::Float(expected), Value::Float(found)) if expected.to_bits() == found.to_bits() => {
            Ok(())
        }
        _ if expected == found => Ok(()),
        _ => Err(format!(
            "{path} is {}, not {}",
            brief(found),
            brief(expected)
        )),
    }
}

fn brief(value: &Value) -> String {
    match value {
        Value::Integer(number) => i128::from(*number).to_string(),
        Value::Float(number) => number.to_string(),
        Value::Bool(truth) => truth.to_string(),
        Value::Text(text) => crate::printable(text).into_owned(),
        Value::Array(items) => format!("a list of {}", items.len()),
        Value::Map(entries) => format!("a map of {}", entries.len()),
        Value::Null => "nothing".into(),
        other => format!("{other:?}"),
    }
}

pub(super) fn same_traces(
    view: &dyn View,
    expected: &[Position],
    found: &[Position],
) -> Result<(), String> {
    let Some(index) = first_difference(expected, found) else {
        return Ok(());
    };
    let instruction = |trace: &[Position]| match trace.get(index) {
        Some(&at) => format!("{} `{}`", view.place(at), view.disassemble(at).text),
        None => "nothing".to_owned(),
    };
    Err(format!(
        "as instruction {index} of the frame it runs {}, not {}",
        instruction(found),
        instruction(expected)
    ))
}

pub(super) fn same_events(expected: &[Event], found: &[Event]) -> Result<(), String> {
    let Some(index) = first_difference(expected, found) else {
        return Ok(());
    };
    let event = |events: &[Event]| match events.get(index) {
        Some(event) => format!("`{}` in frame {}", event.what, event.frame),
        None => "nothing".to_owned(),
    };
    Err(format!(
        "it reports {}, not {}",
        event(found),
        event(expected)
    ))
}

fn first_difference<T: PartialEq>(expected: &[T], found: &[T]) -> Option<usize> {
    let longer = expected.len().max(found.len());
    (0..longer).find(|&index| expected.get(index) != found.get(index))
}
