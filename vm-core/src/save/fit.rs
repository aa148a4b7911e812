//! Checks a frozen format 1 layout against today's types.
//!
//! A reader of format 2 passes over a field that it does not know, so a field that was renamed in
//! the code and not in the layout could be lost without a word. Real saves show that only for the
//! fields that they happen to use. This looks at all of them.

use std::collections::HashSet;

use super::layout::{DROPPED, Definition, Layout, SPLICED, Shape};

/// Whether everything that `frozen` names is in `today`, with a type that can take it.
pub(crate) fn check(frozen: &Layout, today: &Layout) -> Result<(), String> {
    let mut comparison = Comparison {
        frozen,
        today,
        seen: HashSet::new(),
    };
    comparison.shapes(&frozen.root, &today.root, "the root")
}

struct Comparison<'a> {
    frozen: &'a Layout,
    today: &'a Layout,
    /// The pairs of definitions that have been compared, since a type may contain itself.
    seen: HashSet<(&'a str, &'a str)>,
}

impl<'a> Comparison<'a> {
    /// `place` names the field that has these shapes, for the message.
    fn shapes(&mut self, old: &'a Shape, new: &'a Shape, place: &str) -> Result<(), String> {
        match (old, new) {
            (Shape::Scalar(old), Shape::Scalar(new)) if scalar_fits(old, new) => Ok(()),
            (Shape::Encoded(_) | Shape::Scalar("Bytes"), new) if holds_bytes(new) => Ok(()),
            (Shape::Nested(old), new) => self.shapes(old, new, place),
            (Shape::Option(old), Shape::Option(new)) | (Shape::Vec(old), Shape::Vec(new)) => {
                self.shapes(old, new, place)
            }
            (Shape::Map(old_key, old_value), Shape::Map(new_key, new_value)) => {
                self.shapes(old_key, new_key, place)?;
                self.shapes(old_value, new_value, place)
            }
            (Shape::Tuple(old), Shape::Tuple(new)) if old.len() == new.len() => {
                let mut pairs = old.iter().zip(new);
                pairs.try_for_each(|(old, new)| self.shapes(old, new, place))
            }
            (Shape::Tuple(old), Shape::Vec(new)) => {
                old.iter().try_for_each(|old| self.shapes(old, new, place))
            }
            (Shape::Named(old), Shape::Named(new)) => {
                self.definitions(self.frozen.definition(old)?, self.today.definition(new)?)
            }
            _ => Err(format!("{place} is {old} in the layout, but {new} today")),
        }
    }

    fn definitions(&mut self, old: &'a Definition, new: &'a Definition) -> Result<(), String> {
        if !self.seen.insert((&old.name, &new.name)) {
            return Ok(());
        }
        if old.is_enum != new.is_enum {
            return Err(format!(
                "only one of {} and {} is an enum",
                old.name, new.name
            ));
        }

        for member in &old.members {
            let place = format!("`{}` of {}", member.name, old.name);
            match (member.name.as_str(), &member.shape) {
                (DROPPED, _) => {}
                (SPLICED, shape) => {
                    let inner = match shape {
                        Shape::Nested(inner) => inner,
                        inner => inner,
                    };
                    self.definitions(self.frozen.definition(&inner.to_string())?, new)?;
                }
                (path, shape) => {
                    let found = self.member_at(new, path);
                    let found = found.ok_or_else(|| format!("{place} is not in {}", new.name))?;
                    self.shapes(shape, found, &place)?;
                }
            }
        }
        Ok(())
    }

    /// Today's shape at a path such as `camera.position.x`.
    fn member_at(&self, definition: &'a Definition, path: &str) -> Option<&'a Shape> {
        let (name, rest) = path.split_once('.').unwrap_or((path, ""));
        let member = definition.members.iter().find(|known| known.name == name)?;
        match &member.shape {
            shape if rest.is_empty() => Some(shape),
            Shape::Named(inner) => self.member_at(self.today.definition(inner).ok()?, rest),
            _ => None,
        }
    }
}

/// A number may have grown wider, as from `u8` to `u32` or to `i16`.
fn scalar_fits(old: &str, new: &str) -> bool {
    let (old_kind, old_bits) = old.split_at(1);
    let (new_kind, new_bits) = new.split_at(1);
    match (old_bits.parse::<u8>(), new_bits.parse::<u8>()) {
        (Ok(old_bits), Ok(new_bits)) if old_bits < new_bits => {
            old_kind == new_kind || (old_kind, new_kind) == ("u", "i")
        }
        _ => old == new,
    }
}

fn holds_bytes(shape: &Shape) -> bool {
    match shape {
        Shape::Vec(item) => **item == Shape::Scalar("u8"),
        other => *other == Shape::Scalar("Bytes"),
    }
}
