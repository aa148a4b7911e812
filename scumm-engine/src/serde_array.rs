//! Serialises an array of any length, which serde itself does only up to 32.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Writes the array as a list, with its length.
pub(crate) fn serialize<S: Serializer, T: Serialize, const N: usize>(
    array: &[T; N],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    array.as_slice().serialize(serializer)
}

/// Reads a list, and refuses one of any other length than the array's.
pub(crate) fn deserialize<'de, D: Deserializer<'de>, T: Deserialize<'de>, const N: usize>(
    deserializer: D,
) -> Result<[T; N], D::Error> {
    let items = Vec::deserialize(deserializer)?;
    let length = items.len();
    items
        .try_into()
        .map_err(|_| D::Error::invalid_length(length, &"a whole table"))
}
