//! The named integers of each game, such as `TRUE`, `PEDTYPE_COP` and `CHEETAH`.

use std::collections::HashMap;

use compact_str::CompactString;
use smallvec::SmallVec;

use crate::Game;

const CONSTANTS: &str = include_str!("../../tables/constants.txt");

/// The enumerations that mean something to the compiler itself.
pub mod enumeration {
    /// The constants that stand for a plain integer anywhere.
    pub const EVERYWHERE: &str = "*";
    /// What a parameter takes if its own enumeration is not known: a member of any.
    pub const ANY: &str = "?";
    /// Any model. One that the game does not number is listed in the header.
    pub const MODEL: &str = "MODEL";
    /// The models that the game numbers.
    pub const DEFAULT_MODEL: &str = "DEFAULTMODEL";
    /// The streamed scripts, whose names are the program's own.
    pub const STREAMED_SCRIPT: &str = "SCRIPTSTREAM";
}

/// The constants of one game. A name may be in several enumerations, with different values.
#[derive(Debug)]
pub struct Constants {
    by_name: HashMap<CompactString, SmallVec<[Member; 1]>>,
}

/// A name's value in one enumeration.
#[derive(Debug)]
struct Member {
    enumeration: &'static str,
    value: i32,
}

impl Constants {
    /// `tables/README.md` has the notation.
    pub(super) fn parse(game: Game) -> Constants {
        let mut constants = Constants {
            by_name: HashMap::new(),
        };
        for line in CONSTANTS.lines() {
            let words: Vec<&str> = line.split(' ').collect();
            let [enumeration, games, prefix, names @ ..] = &words[..] else {
                continue;
            };

            // No list is known for the Stories games, but TRUE and ON mean the same there.
            let is_borrowed = game.is_stories()
                && *enumeration == enumeration::EVERYWHERE
                && games.contains(Game::SanAndreas.letter());
            if !games.contains(game.letter()) && !is_borrowed {
                continue;
            }

            let prefix = prefix.trim_start_matches('-');
            let mut stem = "";
            let mut next_value: i32 = 0;
            for word in names {
                if let Some(next_stem) = word.strip_suffix(':') {
                    stem = next_stem;
                    continue;
                }

                let (ending, stated_value) = word.split_once('=').unwrap_or((word, ""));
                let value = stated_value.parse().unwrap_or(next_value);
                let name = CompactString::from_iter([prefix, stem, ending]);
                constants.insert(enumeration, name, value);
                next_value = value.wrapping_add(1);
            }
        }
        constants
    }

    /// Adds a member to an enumeration. Of two with one name, the earlier is found.
    pub(super) fn insert(&mut self, enumeration: &'static str, name: CompactString, value: i32) {
        let members = self.by_name.entry(name).or_default();
        members.push(Member { enumeration, value });
    }

    /// The value of a name in one enumeration.
    pub fn within(&self, enumeration: &str, name: &str) -> Option<i32> {
        if enumeration == enumeration::ANY {
            return self.anywhere(name);
        }
        let mut members = self.by_name.get(name)?.iter();
        let member = members.find(|member| member.enumeration == enumeration)?;
        Some(member.value)
    }

    /// The value of a name, such as `TRUE`, that is an integer literal wherever it stands.
    pub fn everywhere(&self, name: &str) -> Option<i32> {
        self.within(enumeration::EVERYWHERE, name)
    }

    /// The value of a name in any enumeration. Models come first in the table, and so win.
    pub fn anywhere(&self, name: &str) -> Option<i32> {
        let member = self.by_name.get(name)?.first()?;
        Some(member.value)
    }

    /// Every constant, in no order: its enumeration, its name and its value.
    pub fn members(&self) -> impl Iterator<Item = (&'static str, &str, i32)> {
        self.by_name.iter().flat_map(|(name, members)| {
            let each = members.iter();
            each.map(move |member| (member.enumeration, name.as_str(), member.value))
        })
    }

    /// Every name, in no order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.by_name.keys().map(CompactString::as_str)
    }
}
