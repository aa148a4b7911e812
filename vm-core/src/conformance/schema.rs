//! The shape of a machine's saves.

use super::Violation;
use crate::save::{self, Save, fit, schema};

/// Every field of a machine's saved state with its type, as text for a snapshot test.
///
/// When the snapshot changes, the saves that users have are at stake. A field that is added needs
/// `#[serde(default)]`, one that is renamed needs `#[serde(alias = "…")]`, and a type may only
/// grow wider.
///
/// It is a violation if the state cannot be saved faithfully, or if [`Save::FORMAT_1`] names a
/// field that the state does not have.
pub fn save_schema<M: Save>() -> Result<String, Violation> {
    let today = schema::layout_of::<M::State>()
        .map_err(|reason| Violation(format!("the state cannot be saved: {reason}")))?;

    if !M::FORMAT_1.is_empty() {
        let frozen =
            save::parse_layout(M::FORMAT_1).map_err(|error| Violation(error.to_string()))?;
        fit::check(&frozen, &today)
            .map_err(|reason| Violation(format!("format 1 would not load whole: {reason}")))?;
    }
    Ok(today.to_string())
}
