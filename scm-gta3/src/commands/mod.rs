//! The command table: each command's id, name and parameters, for one game.

mod constants;
mod parameter;

use std::collections::HashMap;
use std::sync::OnceLock;

pub(crate) use constants::Constants;
pub(crate) use parameter::{Accepts, Kind, Parameter};

use crate::Game;
use crate::operation::Operation;

const COMMANDS: &str = include_str!("../../tables/commands.txt");
/// CLEO for III and Vice City has two ids for many commands. The name of the older one starts with this.
const OLD_ID: &str = "OLD_";

/// One row of the table.
#[derive(Debug)]
pub(crate) struct Command {
    pub id: u16,
    pub name: &'static str,
    pub parameters: Vec<Parameter>,
    /// Whether it sets the compare flag.
    pub is_test: bool,
    /// Whether the game reads its operands and does nothing with them.
    pub is_ignored: bool,
    /// Whether CLEO adds it to the game.
    pub is_cleo: bool,
    pub operation: Operation,
}

impl Command {
    /// The name that decides what it does, which both of a CLEO command's ids share.
    pub fn plain_name(&self) -> &'static str {
        self.name.trim_start_matches(OLD_ID)
    }

    /// The parameter that the `index`th operand fills. A list, always last, takes all the rest.
    pub fn parameter(&self, index: usize) -> Option<&Parameter> {
        self.parameters.get(index).or(self.list())
    }

    /// The last parameter, if it repeats.
    pub fn list(&self) -> Option<&Parameter> {
        self.parameters.last().filter(|last| last.repeats)
    }

    /// A list ends with a zero tag, except in the Stories' CALL, whose first two bytes count it.
    pub fn counts_its_list(&self) -> bool {
        self.parameters
            .first()
            .is_some_and(|first| first.kind == Kind::Byte)
    }

    /// Whether the instruction after it can run next.
    pub fn falls_through(&self, game: Game) -> bool {
        match self.plain_name() {
            "GOTO"
            | "RETURN"
            | "CLEO_RETURN"
            | "TERMINATE_THIS_SCRIPT"
            | "TERMINATE_THIS_CUSTOM_SCRIPT" => false,
            "RETURN_TRUE" | "RETURN_FALSE" => !game.is_stories(),
            _ => true,
        }
    }

    /// Whether it writes to an operand. The tables mark only the outputs that are not also read.
    pub fn stores_into(&self, index: usize) -> bool {
        let fills_text =
            index == 0 && (self.name.starts_with("SET_") || self.name == "STRING_FORMAT");
        let is_stored = |parameter: &Parameter| {
            fills_text && parameter.kind.is_text() && parameter.needs_variable()
        };
        self.parameter(index)
            .is_some_and(|parameter| parameter.is_output || is_stored(parameter))
    }

    /// How many operands must be given.
    pub fn required(&self) -> usize {
        self.parameters.len() - usize::from(self.list().is_some())
    }

    /// Checks a count of operands, or says what was wanted.
    pub fn check_count(&self, found: usize) -> Result<(), String> {
        let (name, required) = (self.name, self.required());
        let most = if self.list().is_some() {
            crate::limits::OPERANDS
        } else {
            required
        };
        if (required..=most).contains(&found) {
            return Ok(());
        }
        let wanted = match (self.list(), required) {
            (None, 1) => "1 argument".to_string(),
            (None, _) => format!("{required} arguments"),
            (Some(_), _) => format!("{required} to {most} arguments"),
        };
        Err(format!(
            "{name} takes {wanted}, but has {found} here: {}",
            self.signature()
        ))
    }

    /// The name and what each parameter takes, for people.
    pub fn signature(&self) -> String {
        self.parameters
            .iter()
            .fold(self.name.to_string(), |text, parameter| {
                format!("{text} <{parameter}>")
            })
    }
}

/// All the commands of one game, CLEO's included.
#[derive(Debug)]
pub(crate) struct Table {
    by_id: Vec<Option<Command>>,
    by_name: HashMap<&'static str, u16>,
    alternators: HashMap<&'static str, Vec<u16>>,
}

impl Table {
    /// The game's table, parsed on first use.
    pub fn of(game: Game) -> &'static Table {
        static TABLES: [OnceLock<Table>; 5] = [const { OnceLock::new() }; 5];
        TABLES[game as usize].get_or_init(|| Table::parse(game))
    }

    fn parse(game: Game) -> Table {
        let mut table = Table {
            by_id: Vec::new(),
            by_name: HashMap::new(),
            alternators: HashMap::new(),
        };
        let mut alternator = "";
        for line in COMMANDS.lines() {
            if let Some(heading) = line.strip_prefix('[') {
                alternator = heading.trim_end_matches(']');
            } else if let Some(command) = parse_row(line, game, alternator) {
                table.insert(command, alternator);
            }
        }
        table
    }

    fn insert(&mut self, command: Command, alternator: &'static str) {
        let id = command.id;
        if !alternator.is_empty() {
            self.alternators.entry(alternator).or_default().push(id);
        }
        self.by_name.insert(command.name, id);
        self.by_id
            .resize_with(self.by_id.len().max(usize::from(id) + 1), || None);
        self.by_id[usize::from(id)] = Some(command);
    }

    pub fn by_id(&self, id: u16) -> Option<&Command> {
        self.by_id.get(usize::from(id))?.as_ref()
    }

    /// Finds a command by its name in capitals.
    pub fn by_name(&self, name: &str) -> Option<&Command> {
        self.by_id(*self.by_name.get(name)?)
    }

    /// The commands among which an alternator chooses by the types of its operands.
    pub fn alternatives(&self, name: &str) -> Option<impl Iterator<Item = &Command> + Clone> {
        Some(
            self.alternators
                .get(name)?
                .iter()
                .filter_map(|&id| self.by_id(id)),
        )
    }

    /// Every command, by id.
    pub fn commands(&self) -> impl Iterator<Item = &Command> {
        self.by_id.iter().flatten()
    }

    /// The names of the alternators, in no order.
    pub fn alternator_names(&self) -> impl Iterator<Item = &'static str> {
        self.alternators.keys().copied()
    }
}

/// The games that have a command or alternator of this name, to say where it would work.
pub(crate) fn games_with(name: &str) -> Vec<Game> {
    let has = |table: &Table| table.by_name(name).is_some() || table.alternatives(name).is_some();
    // Most unknown names are slips of the hand, and do not deserve parsing five tables.
    let listed = COMMANDS.contains(name);
    Game::ALL
        .into_iter()
        .filter(|&game| listed && has(Table::of(game)))
        .collect()
}

/// Reads this game's part of a row such as `GOSUB TVSL50,W25:P`.
fn parse_row(line: &'static str, game: Game, alternator: &str) -> Option<Command> {
    let (name, variants) = line.split_once(' ')?;
    variants.split(' ').find_map(|variant| {
        let (ids, signature) = variant.split_once(':').unwrap_or((variant, ""));
        let id = ids.split(',').find(|id| id.contains(game.letter()))?;
        let id = u16::from_str_radix(id.trim_start_matches(char::is_uppercase), 16).ok()?;
        let parameters = Parameter::parse_all(signature.trim_end_matches(['?', '!']));
        let operation = Operation::of(name.trim_start_matches(OLD_ID), alternator, &parameters);
        let (is_test, is_ignored) = (signature.contains('?'), signature.contains('!'));
        let is_cleo = game.first_cleo_id().is_some_and(|first| id >= first);
        Some(Command {
            id,
            name,
            parameters,
            is_test,
            is_ignored,
            is_cleo,
            operation,
        })
    })
}
