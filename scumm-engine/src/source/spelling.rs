//! How the text form writes variables and labels.

use crate::container::Version;
use crate::variables::{Var, system};

/// The bits of a variable's word that give its scope.
const GLOBAL: u16 = 0;
const LOCAL: u16 = 0x4000;
const BIT: u16 = 0x8000;
/// v5 spends this bit on saying that an index follows.
const INDEXED: u16 = 0x2000;

/// The word of bytecode for a local.
pub(super) const fn local_word(number: usize) -> u16 {
    LOCAL | number as u16
}

/// One version's names for things: `g100`, `l0`, `b5`, `camera_x`, `L001a`.
#[derive(Clone, Copy, Debug)]
pub struct Spelling {
    /// The version.
    pub version: Version,
    /// The names of the globals that only this version has.
    pub globals: system::Names,
}

impl Spelling {
    /// The name of the variable in a word of bytecode.
    pub fn variable(self, word: u16) -> String {
        self.var(Var::from_word(word))
    }

    /// The name of a variable.
    pub fn var(self, var: Var) -> String {
        match var {
            Var::Global(number) => match system::name(self.globals, number) {
                Some(name) => name.to_owned(),
                None => format!("g{number}"),
            },
            Var::Local(number) => format!("l{number}"),
            Var::Bit(number) => format!("b{number}"),
        }
    }

    /// The word of bytecode for a variable's name, if that is one.
    pub fn word(self, name: &str) -> Option<u16> {
        self.numbered_word(name)
            .or_else(|| system::number(self.globals, name))
    }

    /// The same, for a name that is a letter and a number.
    fn numbered_word(self, name: &str) -> Option<u16> {
        let (letter, digits) = name.split_at_checked(1)?;
        let (scope, greatest) = match letter {
            "g" => (GLOBAL, 0x3FFF),
            "l" => (LOCAL, 0x0FFF),
            "b" => (BIT, 0x7FFF),
            _ => return None,
        };
        let number: u16 = digits.parse().ok()?;

        let looks_indexed = self.version == Version::V5 && number & INDEXED != 0;
        if digits.starts_with('+') || number > greatest || looks_indexed {
            return None;
        }
        Some(scope | number)
    }

    /// The engine's names for globals.
    pub(super) fn names(self) -> impl Iterator<Item = &'static str> {
        system::SHARED
            .iter()
            .chain(self.globals)
            .map(|&(_, name)| name)
    }

    /// The label that listings give an offset.
    pub fn label(self, offset: u32) -> String {
        format!("L{offset:04x}")
    }
}
