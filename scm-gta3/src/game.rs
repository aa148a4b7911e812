//! The five games, and the ways in which their machines differ.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// A game that runs SCM. Each has its own command ids, operand encoding and header.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Game {
    /// Grand Theft Auto III.
    Gta3,
    /// Vice City.
    ViceCity,
    /// San Andreas.
    SanAndreas,
    /// Liberty City Stories.
    LibertyCityStories,
    /// Vice City Stories.
    ViceCityStories,
}

impl Game {
    /// Every game, in order of release.
    pub const ALL: [Game; 5] = [
        Game::Gta3,
        Game::ViceCity,
        Game::SanAndreas,
        Game::LibertyCityStories,
        Game::ViceCityStories,
    ];

    /// The name that `--game` and `.game` take.
    pub fn name(self) -> &'static str {
        ["gta3", "vc", "sa", "lcs", "vcs"][self as usize]
    }

    /// The letter that stands for the game in the tables.
    pub(crate) fn letter(self) -> char {
        ['T', 'V', 'S', 'L', 'W'][self as usize]
    }

    /// The two Stories games share a denser operand encoding, and have functions.
    pub(crate) fn is_stories(self) -> bool {
        matches!(self, Game::LibertyCityStories | Game::ViceCityStories)
    }

    /// Whether text has a tag like any other operand, and so can be a variable.
    pub(crate) fn tags_text(self) -> bool {
        matches!(self, Game::SanAndreas | Game::ViceCityStories)
    }

    /// How many locals a script has. The two timers come straight after them.
    pub(crate) fn locals(self) -> u16 {
        [16, 16, 32, 96, 96][self as usize]
    }

    /// The cells that belong to one script: its locals and its timers.
    pub(crate) fn own_cells(self) -> u16 {
        self.locals() + 2
    }

    /// The cells that a mission can address. In San Andreas a shared block follows the timers.
    pub(crate) fn mission_cells(self) -> u16 {
        if self == Game::SanAndreas {
            crate::limits::MISSION_CELLS
        } else {
            self.own_cells()
        }
    }

    /// How many GOSUBs may be pending.
    pub(crate) fn gosub_depth(self) -> usize {
        [6, 6, 8, 16, 16][self as usize]
    }

    /// Where CLEO's commands start, after the game's own.
    pub(crate) fn first_cleo_id(self) -> Option<u16> {
        [Some(0x05DC), Some(0x05DC), Some(0x0A8C), None, None][self as usize]
    }

    /// How far ANDOR's operand falls short of the number of tests.
    pub(crate) fn andor_shortfall(self) -> i32 {
        if self.is_stories() { 0 } else { 1 }
    }
}

impl fmt::Display for Game {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let titles = [
            "GTA III",
            "Vice City",
            "San Andreas",
            "Liberty City Stories",
            "Vice City Stories",
        ];
        f.write_str(titles[*self as usize])
    }
}

impl FromStr for Game {
    type Err = String;

    fn from_str(name: &str) -> Result<Game, String> {
        let lower = name.to_ascii_lowercase();
        let short = lower.strip_prefix("gta").unwrap_or(&lower);
        match short {
            "3" | "iii" => Ok(Game::Gta3),
            _ => Game::ALL
                .into_iter()
                .find(|game| game.name() == short)
                .ok_or_else(|| {
                    format!("unknown game {name:?}: the games are gta3, vc, sa, lcs and vcs")
                }),
        }
    }
}
