//! Serialises an array of any length, which serde itself does only up to 32.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub(crate) fn serialize<S: Serializer, T: Serialize, const N: usize>(
    array: &[T; N],
    to: S,
) -> Result<S::Ok, S::Error> {
    array.as_slice().serialize(to)
}

pub(crate) fn deserialize<'de, D: Deserializer<'de>, T: Deserialize<'de>, const N: usize>(
    from: D,
) -> Result<[T; N], D::Error> {
    Vec::deserialize(from)?
        .try_into()
        .map_err(|found: Vec<T>| D::Error::invalid_length(found.len(), &"a whole table"))
}
