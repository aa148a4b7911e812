//! The five games that run SCM, and the ways in which their machines differ.

use std::fmt;
use std::str::FromStr;

use crate::limits::MISSION_CELLS;

/// Every script has two timers, TIMERA and TIMERB.
const TIMERS: u16 = 2;

/// A game that runs SCM. Each has its own command ids, operand encoding and header.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Game {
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
        match self {
            Game::Gta3 => "gta3",
            Game::ViceCity => "vc",
            Game::SanAndreas => "sa",
            Game::LibertyCityStories => "lcs",
            Game::ViceCityStories => "vcs",
        }
    }

    /// The letter that stands for the game in the tables.
    pub(crate) fn letter(self) -> char {
        match self {
            Game::Gta3 => 'T',
            Game::ViceCity => 'V',
            Game::SanAndreas => 'S',
            Game::LibertyCityStories => 'L',
            Game::ViceCityStories => 'W',
        }
    }

    /// The two Stories games share a denser operand encoding, and have functions.
    #[inline]
    pub fn is_stories(self) -> bool {
        matches!(self, Game::LibertyCityStories | Game::ViceCityStories)
    }

    /// Whether text has a tag like any other operand, and so can be a variable.
    #[inline]
    pub fn tags_text(self) -> bool {
        matches!(self, Game::SanAndreas | Game::ViceCityStories)
    }

    /// How many locals a script has. Its two timers come straight after them.
    #[inline]
    pub fn locals(self) -> u16 {
        match self {
            Game::Gta3 | Game::ViceCity => 16,
            Game::SanAndreas => 32,
            Game::LibertyCityStories | Game::ViceCityStories => 96,
        }
    }

    /// How many cells belong to one script: its locals and its timers.
    #[inline]
    pub fn script_cells(self) -> u16 {
        self.locals() + TIMERS
    }

    /// How many cells a mission can address. In San Andreas a shared block follows the timers.
    #[inline]
    pub fn mission_cells(self) -> u16 {
        if self == Game::SanAndreas {
            MISSION_CELLS
        } else {
            self.script_cells()
        }
    }

    /// How many GOSUBs may be pending.
    #[inline]
    pub fn gosub_depth(self) -> usize {
        match self {
            Game::Gta3 | Game::ViceCity => 6,
            Game::SanAndreas => 8,
            Game::LibertyCityStories | Game::ViceCityStories => 16,
        }
    }

    /// Where the commands of CLEO, the modders' extension, start after the game's own.
    pub(crate) fn first_cleo_id(self) -> Option<u16> {
        match self {
            Game::Gta3 | Game::ViceCity => Some(0x05DC),
            Game::SanAndreas => Some(0x0A8C),
            Game::LibertyCityStories | Game::ViceCityStories => None,
        }
    }

    /// How many more tests an AND or OR list has than ANDOR's operand says.
    #[inline]
    pub fn andor_bias(self) -> i32 {
        if self.is_stories() { 0 } else { 1 }
    }
}

impl fmt::Display for Game {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Game::Gta3 => "GTA III",
            Game::ViceCity => "Vice City",
            Game::SanAndreas => "San Andreas",
            Game::LibertyCityStories => "Liberty City Stories",
            Game::ViceCityStories => "Vice City Stories",
        })
    }
}

impl FromStr for Game {
    type Err = String;

    fn from_str(name: &str) -> Result<Game, String> {
        let lower = name.to_ascii_lowercase();
        let short = lower.strip_prefix("gta").unwrap_or(&lower);
        if short == "3" || short == "iii" {
            return Ok(Game::Gta3);
        }

        let game = Game::ALL.into_iter().find(|game| game.name() == short);
        game.ok_or_else(|| {
            format!("unknown game {name:?}: the games are gta3, vc, sa, lcs and vcs")
        })
    }
}
