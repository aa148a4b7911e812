//! Reads one game's commands from `tables/commands.txt`, and finds them by id or by name.

use std::collections::HashMap;
use std::sync::OnceLock;

use super::command::{Command, OLD_ID_PREFIX};
use super::constants::Constants;
use super::parameter::Parameter;
use crate::Game;

const COMMANDS: &str = include_str!("../../tables/commands.txt");

/// All the commands of one game, CLEO's included.
#[derive(Debug)]
pub struct Table {
    game: Game,
    by_id: Vec<Option<Command>>,
    by_name: HashMap<&'static str, u16>,
    /// An *alternator* is GTA3script's overloading: one name for a family of commands, which differ
    /// only in the types of their operands.
    alternators: HashMap<&'static str, Vec<u16>>,
    alternator_by_id: HashMap<u16, &'static str>,
    /// The plug-ins' commands that were left out, each with the id that another command has.
    displaced: HashMap<&'static str, u16>,
    /// Only a compiler needs these, so they are parsed when they are first asked for.
    pub(super) constants: OnceLock<Constants>,
}

impl Table {
    /// The game's table, parsed on first use.
    #[inline]
    pub fn of(game: Game) -> &'static Table {
        static ALL: [OnceLock<Table>; Game::ALL.len()] =
            [const { OnceLock::new() }; Game::ALL.len()];
        ALL[game as usize].get_or_init(|| Table::parse(game))
    }

    /// `tables/README.md` has the notation.
    pub(super) fn parse(game: Game) -> Table {
        let mut table = Table {
            game,
            by_id: Vec::new(),
            by_name: HashMap::new(),
            alternators: HashMap::new(),
            alternator_by_id: HashMap::new(),
            displaced: HashMap::new(),
            constants: OnceLock::new(),
        };
        let mut alternator = "";
        for line in COMMANDS.lines() {
            if let Some(heading) = line.strip_prefix('[') {
                alternator = heading.trim_end_matches(']');
            } else if let Some(command) = parse_row(line, game) {
                table.insert(command, alternator);
            }
        }
        table
    }

    fn insert(&mut self, command: Command, alternator: &'static str) {
        if !alternator.is_empty() {
            self.alternators
                .entry(alternator)
                .or_default()
                .push(command.id);
            self.alternator_by_id.insert(command.id, alternator);
        }
        self.by_name.insert(command.name, command.id);

        let index = usize::from(command.id);
        if self.by_id.len() <= index {
            self.by_id.resize_with(index + 1, || None);
        }
        self.by_id[index] = Some(command);
    }

    /// Adds a plug-in's command, unless its name is that of a command which the game acts on.
    ///
    /// An id can be decoded in only one way, so the first command to have it keeps it. A later one
    /// whose operands are read in that same way becomes a second name for the first.
    pub(super) fn insert_from_plug_in(&mut self, command: Command) {
        let is_id_free = self.by_id(command.id).is_none();
        match self.by_name(command.name) {
            Some(namesake) if namesake.is_ignored && is_id_free => self.mark_as_old(namesake.id),
            Some(_) => return,
            None if self.is_alternator(command.name) => return,
            None => {}
        }

        let Some(holder) = self.by_id(command.id) else {
            return self.insert(command, "");
        };

        let layout = |parameter: &Parameter| (parameter.kind, parameter.repeats);
        let held_layout = holder.parameters.iter().map(layout);
        if held_layout.eq(command.parameters.iter().map(layout)) {
            self.by_name.insert(command.name, command.id);
        } else {
            self.displaced.insert(command.name, command.id);
        }
    }

    /// Frees a command's name for another.
    fn mark_as_old(&mut self, id: u16) {
        if let Some(command) = &mut self.by_id[usize::from(id)] {
            command.name = format!("{OLD_ID_PREFIX}{}", command.name).leak();
            self.by_name.insert(command.name, id);
        }
    }

    /// The game whose commands these are.
    #[inline]
    pub fn game(&self) -> Game {
        self.game
    }

    /// The named integers that go with the commands.
    pub fn constants(&self) -> &Constants {
        self.constants.get_or_init(|| Constants::parse(self.game))
    }

    /// The command that has the id which a plug-in's command of this name wanted.
    pub fn displacer_of(&self, name: &str) -> Option<&Command> {
        self.by_id(*self.displaced.get(name)?)
    }

    /// Finds a command by the number that stands for it in code.
    #[inline]
    pub fn by_id(&self, id: u16) -> Option<&Command> {
        self.by_id.get(usize::from(id))?.as_ref()
    }

    /// Finds a command by its name in capitals.
    pub fn by_name(&self, name: &str) -> Option<&Command> {
        self.by_id(*self.by_name.get(name)?)
    }

    /// The commands that have this [plain name](Command::plain_name).
    pub fn by_plain_name(&self, name: &str) -> impl Iterator<Item = &Command> {
        let older = self.by_name(&format!("{OLD_ID_PREFIX}{name}"));
        self.by_name(name).into_iter().chain(older)
    }

    /// Whether a name is an alternator's.
    pub fn is_alternator(&self, name: &str) -> bool {
        self.alternators.contains_key(name)
    }

    /// The commands among which an alternator chooses. Any other name has none.
    pub fn alternatives(&self, name: &str) -> impl Iterator<Item = &Command> {
        let ids = self.alternators.get(name).into_iter().flatten();
        ids.filter_map(|&id| self.by_id(id))
    }

    /// The alternator that a command belongs to, if it belongs to one.
    pub fn alternator_of(&self, command: &Command) -> Option<&'static str> {
        self.alternator_by_id.get(&command.id).copied()
    }

    /// Every command, in order of id.
    pub fn commands(&self) -> impl Iterator<Item = &Command> {
        self.by_id.iter().flatten()
    }

    /// The names of the alternators, in no order.
    pub fn alternator_names(&self) -> impl Iterator<Item = &'static str> {
        self.alternators.keys().copied()
    }
}

/// The games that have a command or alternator of this name, to say where it would work.
pub fn games_with(name: &str) -> Vec<Game> {
    // Most unknown names are slips of the hand, and do not deserve parsing five tables.
    if !COMMANDS.contains(name) {
        return Vec::new();
    }

    let mut games = Vec::new();
    for game in Game::ALL {
        let table = Table::of(game);
        if table.by_name(name).is_some() || table.is_alternator(name) {
            games.push(game);
        }
    }
    games
}

/// Reads this game's part of a row such as `GOSUB TVSL50,W25:P =label`.
fn parse_row(line: &'static str, game: Game) -> Option<Command> {
    let (name, rest) = line.split_once(' ')?;
    let (variants, name_lists) = rest.split_once(" =").unwrap_or((rest, ""));
    for variant in variants.split(' ') {
        let (ids, signature) = variant.split_once(':').unwrap_or((variant, ""));
        let Some(id) = ids.split(',').find(|id| id.contains(game.letter())) else {
            continue;
        };

        let id = u16::from_str_radix(id.trim_start_matches(char::is_uppercase), 16).ok()?;
        let parameters = Parameter::parse_all(signature.trim_end_matches(['?', '!']));
        let has_a_name_for_each = |names: &&str| names.split(',').count() == parameters.len();
        let parameter_names = name_lists.split(" =").find(has_a_name_for_each);
        return Some(Command {
            id,
            name,
            parameters,
            parameter_names: parameter_names.unwrap_or(""),
            is_test: signature.contains('?'),
            is_ignored: signature.contains('!'),
            is_cleo: game.first_cleo_id().is_some_and(|first| id >= first),
        });
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_that_gives_a_game_an_id_is_one_of_its_commands() {
        for (game, letter) in Game::ALL.into_iter().zip("TVSLW".chars()) {
            let has_id = |word: &str| word.split([':', '=']).next().unwrap().contains(letter);
            let rows = COMMANDS
                .lines()
                .filter(|row| row.split(' ').skip(1).any(has_id));
            assert_eq!(Table::of(game).commands().count(), rows.count(), "{game}");
        }
    }
}
