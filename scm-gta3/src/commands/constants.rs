//! Named integers: `TRUE`, `PEDTYPE_COP`, `CHEETAH`.

use std::collections::HashMap;
use std::sync::OnceLock;

use crate::Game;

const CONSTANTS: &str = include_str!("../../tables/constants.txt");
/// The enumeration of the constants that stand for a plain integer anywhere.
const EVERYWHERE: &str = "*";

/// The constants of one game. A name may be in several enumerations, with different values.
#[derive(Debug)]
pub(crate) struct Constants(HashMap<String, Vec<(&'static str, i32)>>);

impl Constants {
    /// The game's constants, parsed on first use.
    pub fn of(game: Game) -> &'static Constants {
        static ALL: [OnceLock<Constants>; 5] = [const { OnceLock::new() }; 5];
        ALL[game as usize].get_or_init(|| Constants::parse(game))
    }

    fn parse(game: Game) -> Constants {
        let mut constants = HashMap::<_, Vec<_>>::new();
        for line in CONSTANTS.lines() {
            let words: Vec<_> = line.split(' ').collect();
            let [enumeration, games, prefix, names @ ..] = &words[..] else {
                continue;
            };
            // No list is known for the Stories games, but TRUE and ON mean the same there.
            let borrowed = game.is_stories() && *enumeration == EVERYWHERE && games.contains('S');
            if !games.contains(game.letter()) && !borrowed {
                continue;
            }
            let mut value = -1i32;
            for word in names {
                let (name, stated) = word.split_once('=').unwrap_or((word, ""));
                value = stated.parse().unwrap_or(value.wrapping_add(1));
                let name = format!("{}{name}", prefix.trim_start_matches('-'));
                constants
                    .entry(name)
                    .or_default()
                    .push((*enumeration, value));
            }
        }
        Constants(constants)
    }

    /// The value of a name in one enumeration.
    pub fn within(&self, enumeration: &str, name: &str) -> Option<i32> {
        self.0
            .get(name)?
            .iter()
            .find(|(home, _)| *home == enumeration)
            .map(|&(_, value)| value)
    }

    /// The value of a name, such as `TRUE`, that is an integer literal wherever it stands.
    pub fn everywhere(&self, name: &str) -> Option<i32> {
        self.within(EVERYWHERE, name)
    }

    /// The value of a name in any enumeration. Models come first in the table, and so win.
    pub fn anywhere(&self, name: &str) -> Option<i32> {
        self.0.get(name)?.first().map(|&(_, value)| value)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }
}
