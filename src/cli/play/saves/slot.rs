//! The places that a player can save in, and their files' names.

use std::fmt::{self, Display};

/// How many quick-save slots there are. They count from 1.
pub const QUICK_SLOTS: u8 = 9;
/// The most characters in a save's name.
pub const NAME_LENGTH: usize = 24;

/// A place for one save.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Slot {
    Quick(u8),
    Named(String),
}

impl Slot {
    /// What follows the game's checksum in its file's name.
    pub(super) fn ending(&self) -> String {
        match self {
            Self::Quick(1) => "sav".into(),
            Self::Quick(number) => format!("quick-{number}.sav"),
            Self::Named(name) => format!("named-{}.sav", escape(name)),
        }
    }

    /// The reverse of [`ending`](Self::ending).
    pub(super) fn with_ending(ending: &str) -> Option<Self> {
        if ending == "sav" {
            return Some(Self::Quick(1));
        }
        match ending.strip_suffix(".sav")?.split_once('-')? {
            ("quick", number) => {
                let number = number.parse().ok()?;
                (2..=QUICK_SLOTS)
                    .contains(&number)
                    .then_some(Self::Quick(number))
            }
            ("named", name) => Some(Self::Named(unescape(name)?)),
            _ => None,
        }
    }

    /// Whether two slots are one. Letter case does not tell names apart, since some disks ignore it.
    pub fn is(&self, other: &Slot) -> bool {
        match (self, other) {
            (Self::Named(own), Self::Named(other)) => own.to_lowercase() == other.to_lowercase(),
            _ => self == other,
        }
    }
}

impl Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Quick(number) => write!(f, "Quick save {number}"),
            Self::Named(name) => f.write_str(name),
        }
    }
}

/// Whether a name may have a character: any of Latin-1's that can be seen, and the space.
pub fn is_for_names(character: char) -> bool {
    matches!(character, ' '..='~' | '¡'..='ÿ')
}

/// A name that any disk takes. A space is `_`, and all else but ASCII's letters and digits is `%`
/// and its code in Latin-1.
fn escape(name: &str) -> String {
    let mut escaped = String::new();
    for character in name.chars() {
        match character {
            ' ' => escaped.push('_'),
            _ if character.is_ascii_alphanumeric() => escaped.push(character),
            _ => escaped += &format!("%{:02x}", u32::from(character)),
        }
    }
    escaped
}

fn unescape(escaped: &str) -> Option<String> {
    let spaced = escaped.replace('_', " ");
    let mut pieces = spaced.split('%');

    let mut name = pieces.next()?.to_owned();
    for piece in pieces {
        let (code, rest) = piece.split_at_checked(2)?;
        name.push(u8::from_str_radix(code, 16).ok()?.into());
        name += rest;
    }
    Some(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_name_is_one_harmless_part_of_a_path_and_comes_back_whole() {
        let slot = Slot::Named("../a_b 100% é".into());
        assert_eq!(slot.ending(), "named-%2e%2e%2fa%5fb_100%25_%e9.sav");

        for slot in [slot, Slot::Quick(1), Slot::Quick(9)] {
            assert_eq!(Slot::with_ending(&slot.ending()), Some(slot));
        }
        for other in ["quick-10.sav", "named-%4.sav", "slot-1.dat", "sav.bak"] {
            assert_eq!(Slot::with_ending(other), None, "{other}");
        }
    }
}
