//! Declares variables so that each lands on the cells that the code uses.
//!
//! A declaration takes the next free cells, so the only way to put a variable at offset 400 is to
//! declare all that lies before it. Arrays choose their cells first, and then the most used
//! variables. Gaps are filled with unused ones, and a usage whose cells are taken gets an alias.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use scm_gta3_format::Game;
use scm_gta3_format::container::{Image, SEGMENT_OPENING};
use scm_gta3_format::limits::{ARRAY_ELEMENTS, GLOBALS_END};
use scm_gta3_format::operand::{CELL, Location};

use super::evidence::{Evidence, Usage};
use super::names::Namer;
use super::sections::Section;
use crate::lift::Type;

/// A gap of this many cells is declared as one array, in a game that has arrays.
const SHORTEST_FILLER: usize = 4;

/// A variable, an array or an alias.
pub(super) struct Declaration {
    pub name: String,
    pub usage: Usage,
    /// The place that it is another name for, if it is an alias.
    pub alias_of: Option<String>,
}

/// The globals, or one scope's locals.
pub(super) struct Variables {
    game: Game,
    pub evidence: Evidence,
    /// Those that take cells, by their first.
    placed: BTreeMap<usize, Declaration>,
    aliases: Vec<Declaration>,
    /// How each usage is written: `car3`, or `scores_8[2]`.
    spellings: HashMap<Usage, String>,
}

impl Variables {
    /// The header says how many cells there are, and all are declared. A CLEO script has none.
    pub fn globals(image: &Image, evidence: Evidence, namer: &mut Namer) -> Variables {
        let bytes = image.header().map_or(0, |parsed| parsed.header.globals);
        let cells = SEGMENT_OPENING / CELL..GLOBALS_END.min(SEGMENT_OPENING + bytes) / CELL;

        let mut variables = Variables::place_all(image.game, evidence, &cells, namer);
        variables.fill_gaps(cells, |cell| Location::Global((cell * CELL) as u16), namer);
        variables
    }

    /// Locals are declared as far as the last that is used.
    pub fn locals(
        game: Game,
        section: &Section,
        evidence: Evidence,
        namer: &mut Namer,
    ) -> Variables {
        let mut variables = Variables::place_all(game, evidence, &section.cells, namer);
        let end = variables.end().max(variables.evidence.cells_declared);
        let cells = section.cells.start..end.min(section.cells.end);
        variables.fill_gaps(cells, |cell| Location::Local(cell as u16), namer);
        variables
    }

    /// Every declaration, in the order in which they must be written.
    pub fn declarations(&self) -> impl Iterator<Item = &Declaration> {
        self.placed.values().chain(&self.aliases)
    }

    /// Whether the code uses any of them, or a timer.
    pub fn is_empty(&self) -> bool {
        self.placed.is_empty() && self.spellings.is_empty()
    }

    pub fn spelling(&self, usage: Usage) -> Option<&str> {
        self.spellings.get(&usage).map(String::as_str)
    }

    /// The name of the variable or the array that begins at a location.
    pub fn name_at(&self, location: Location) -> Option<&str> {
        Some(&self.placed.get(&cell_of(location)?)?.name)
    }

    /// The first cell after all that are declared.
    pub fn end(&self) -> usize {
        let last = self.placed.last_key_value();
        last.map_or(0, |(first, declaration)| {
            first + self.size(declaration.usage)
        })
    }

    /// How many cells a usage takes.
    pub fn size(&self, usage: Usage) -> usize {
        usage.value_type.cells(self.game) * usize::from(usage.elements.unwrap_or(1))
    }

    fn place_all(
        game: Game,
        evidence: Evidence,
        room: &Range<usize>,
        namer: &mut Namer,
    ) -> Variables {
        let mut usages: Vec<(Usage, usize)> = evidence.counts.clone().into_iter().collect();
        usages.sort_by_key(|&(usage, count)| (usage.elements.is_none(), Reverse(count)));

        let mut variables = Variables {
            game,
            evidence,
            placed: BTreeMap::new(),
            aliases: Vec::new(),
            spellings: HashMap::new(),
        };
        for (usage, count) in usages {
            if usage.elements == Some(0) {
                continue;
            }
            let spelling = variables.timer(usage).or_else(|| variables.element(usage));
            let spelling = spelling.or_else(|| variables.place(usage, room, namer));
            if count > 0 {
                let spelling = spelling.unwrap_or_else(|| variables.alias(usage, namer));
                variables.spellings.insert(usage, spelling);
            }
        }
        variables
    }

    /// Every scope has the two timers without declaring them.
    fn timer(&self, usage: Usage) -> Option<String> {
        let (Location::Local(cell), Type::Int, None) =
            (usage.location, usage.value_type, usage.elements)
        else {
            return None;
        };
        let timer = ["timera", "timerb"].get(usize::from(cell.checked_sub(self.game.locals())?))?;
        Some(timer.to_string())
    }

    /// A literal index is compiled into a plain variable, so one inside an array is an element.
    fn element(&self, usage: Usage) -> Option<String> {
        let (holder, spelling) = self.holder(usage.location)?;
        let is_plain = usage.elements.is_none() && !self.evidence.indices.contains(&usage.location);
        (is_plain && holder.value_type == usage.value_type).then_some(spelling)
    }

    /// The declaration that has a variable or an element at a location, and how that is written.
    fn holder(&self, location: Location) -> Option<(Usage, String)> {
        let cell = cell_of(location)?;
        let (first, Declaration { name, usage, .. }) = self.placed.range(..=cell).next_back()?;
        let each = usage.value_type.cells(self.game);
        if cell - first >= self.size(*usage) || (cell - first) % each != 0 {
            return None;
        }
        match usage.elements {
            Some(_) => Some((*usage, format!("{name}[{}]", (cell - first) / each))),
            None => Some((*usage, name.clone())),
        }
    }

    /// Declares a variable, if its cells are free and within the `room` that declarations fill.
    fn place(&mut self, usage: Usage, room: &Range<usize>, namer: &mut Namer) -> Option<String> {
        let first = cell_of(usage.location)?;
        let end = first + self.size(usage);
        let before = self.placed.range(..end).next_back();
        let is_taken = before.is_some_and(|(start, other)| start + self.size(other.usage) > first);
        if is_taken || first < room.start || end > room.end {
            return None;
        }

        let name = match self.evidence.names.get(&usage.location) {
            Some(name) => namer.claim(name),
            None => namer.claim(&self.invented_name(usage)),
        };
        self.declare(first, name.clone(), usage);
        Some(name)
    }

    fn declare(&mut self, first: usize, name: String, usage: Usage) {
        let alias_of = None;
        self.placed.insert(
            first,
            Declaration {
                name,
                usage,
                alias_of,
            },
        );
    }

    fn alias(&mut self, usage: Usage, namer: &mut Namer) -> String {
        let holder = self.holder(usage.location);
        let name = match self.evidence.names.get(&usage.location) {
            Some(name) if holder.is_none() => namer.claim(name),
            None if holder.is_none() => namer.claim(&self.invented_name(usage)),
            _ => namer.claim(&numbered(type_word(usage), usage.location)),
        };
        let place = holder.map_or(usage.location.to_string(), |(_, spelling)| spelling);
        self.aliases.push(Declaration {
            name: name.clone(),
            usage,
            alias_of: Some(place),
        });
        name
    }

    /// A hint is about the variable's first use, so it is no name for a use as another type.
    fn invented_name(&self, usage: Usage) -> String {
        let is_first_type = self.evidence.types.get(&usage.location) == Some(&usage.value_type);
        let hint = self
            .evidence
            .hints
            .get(&usage.location)
            .filter(|_| is_first_type);
        numbered(hint.unwrap_or(&type_word(usage)), usage.location)
    }

    fn fill_gaps(
        &mut self,
        cells: Range<usize>,
        location_of: impl Fn(usize) -> Location,
        namer: &mut Namer,
    ) {
        let mut cell = cells.start;
        while cell < cells.end {
            if let Some(declaration) = self.placed.get(&cell) {
                cell += self.size(declaration.usage);
                continue;
            }

            let next = self.placed.range(cell..).next();
            let gap = next.map_or(cells.end, |(&first, _)| first) - cell;
            let is_array = self.game == Game::SanAndreas && gap >= SHORTEST_FILLER;
            let usage = Usage {
                location: location_of(cell),
                value_type: Type::Int,
                elements: is_array.then_some(gap.min(ARRAY_ELEMENTS.into()) as u8),
            };
            self.declare(
                cell,
                namer.claim(&numbered("unused", usage.location)),
                usage,
            );
        }
    }
}

/// The number of the cell at a location. A global between two cells has none.
fn cell_of(location: Location) -> Option<usize> {
    let number = usize::from(location.number());
    match location {
        Location::Global(_) => (number % CELL == 0).then_some(number / CELL),
        Location::Local(_) => Some(number),
    }
}

fn type_word(usage: Usage) -> &'static str {
    match (usage.value_type, usage.elements) {
        (Type::Int, None) => "int",
        (Type::Int, Some(_)) => "ints",
        (Type::Float, None) => "float",
        (Type::Float, Some(_)) => "floats",
        (_, None) => "text",
        (_, Some(_)) => "texts",
    }
}

/// A name ends with its variable's number in assembly: `car_12` is `&12`, and `car3` is `3@`.
fn numbered(word: &str, location: Location) -> String {
    let word = word.trim_end_matches(|c: char| c.is_ascii_digit());
    match location {
        Location::Global(offset) => format!("{word}_{offset}"),
        Location::Local(number) => format!("{word}{number}"),
    }
}
