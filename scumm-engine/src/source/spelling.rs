//! How the text form writes variables and labels.

use crate::container::Version;
use crate::variables::{Var, system};

const LOCAL: u16 = 0x4000;
const BIT: u16 = 0x8000;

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
            Var::Global(n) => {
                system::name(self.globals, n).map_or_else(|| format!("g{n}"), str::to_owned)
            }
            Var::Local(n) => format!("l{n}"),
            Var::Bit(n) => format!("b{n}"),
        }
    }

    /// The word of bytecode for a variable's name, if that is one.
    pub fn word(self, name: &str) -> Option<u16> {
        let numbered = || {
            let (scope, digits) = name.split_at_checked(1)?;
            let number: u16 = digits.parse().ok().filter(|_| !digits.starts_with('+'))?;
            // v5 spends a bit on marking an index.
            let indexed = if self.version == Version::V5 {
                0x2000
            } else {
                0
            };
            let (scope, bits) = match scope {
                "g" => (0, 0x3FFF),
                "l" => (LOCAL, 0x0FFF),
                "b" => (BIT, 0x7FFF),
                _ => return None,
            };
            (number & (!bits | indexed) == 0).then_some(scope | number)
        };
        numbered().or_else(|| system::number(self.globals, name))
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
