//! The named integers of each game, such as `TRUE`, `PEDTYPE_COP` and `CHEETAH`.

use std::collections::HashMap;
use std::sync::OnceLock;

use crate::Game;

const CONSTANTS: &str = include_str!("../../tables/constants.txt");
/// The enumeration of the constants that stand for a plain integer anywhere.
const EVERYWHERE: &str = "*";

/// The constants of one game. A name may be in several enumerations, with different values.
#[derive(Debug)]
pub struct Constants {
    by_name: HashMap<String, Vec<Member>>,
}

/// A name's value in one enumeration.
#[derive(Debug)]
struct Member {
    enumeration: &'static str,
    value: i32,
}

impl Constants {
    /// The game's constants, parsed on first use.
    pub fn of(game: Game) -> &'static Constants {
        static ALL: [OnceLock<Constants>; Game::ALL.len()] =
            [const { OnceLock::new() }; Game::ALL.len()];
        ALL[game as usize].get_or_init(|| Constants::parse(game))
    }

    /// `tables/README.md` has the notation.
    fn parse(game: Game) -> Constants {
        let mut by_name: HashMap<String, Vec<Member>> = HashMap::new();
        for line in CONSTANTS.lines() {
            let words: Vec<&str> = line.split(' ').collect();
            let [enumeration, games, prefix, names @ ..] = &words[..] else {
                continue;
            };

            // No list is known for the Stories games, but TRUE and ON mean the same there.
            let is_borrowed = game.is_stories()
                && *enumeration == EVERYWHERE
                && games.contains(Game::SanAndreas.letter());
            if !games.contains(game.letter()) && !is_borrowed {
                continue;
            }

            let prefix = prefix.trim_start_matches('-');
            let mut next_value: i32 = 0;
            for word in names {
                let (name, stated_value) = word.split_once('=').unwrap_or((word, ""));
                let value = stated_value.parse().unwrap_or(next_value);
                let members = by_name.entry(format!("{prefix}{name}")).or_default();
                members.push(Member { enumeration, value });
                next_value = value.wrapping_add(1);
            }
        }
        Constants { by_name }
    }

    /// The value of a name in one enumeration.
    pub fn within(&self, enumeration: &str, name: &str) -> Option<i32> {
        let mut members = self.by_name.get(name)?.iter();
        let member = members.find(|member| member.enumeration == enumeration)?;
        Some(member.value)
    }

    /// The value of a name, such as `TRUE`, that is an integer literal wherever it stands.
    pub fn everywhere(&self, name: &str) -> Option<i32> {
        self.within(EVERYWHERE, name)
    }

    /// The value of a name in any enumeration. Models come first in the table, and so win.
    pub fn anywhere(&self, name: &str) -> Option<i32> {
        let member = self.by_name.get(name)?.first()?;
        Some(member.value)
    }

    /// Every name, in no order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.by_name.keys().map(String::as_str)
    }
}
