//! Finds names for a game's numbers. Bytecode has none, but an object has the name that the player
//! sees, scripts give such names to actors and verbs, and some games left their rooms' names in.

use std::collections::{BTreeMap, HashSet};
use std::fmt::Write;
use std::ops::Range;

use crate::container::{Container, ScriptName};
use crate::source::Spelling;
use crate::source::lifted::{Call, Code, Constant, Expression, Role, as_call, as_number, name_of};
use crate::source::link::LocalNames;
use crate::source::origin::{Origin, Thing};
use crate::source::symbols::is_name;
use crate::source::unpack::object_names;

/// The most words of a text that go into a name.
const WORDS: usize = 5;
/// The most letters of one word.
const LETTERS: usize = 20;
/// A verb whose text has more words than this is a line of dialogue, and makes no name.
const VERB_WORDS: usize = 3;
/// A byte from this one up opens an escape.
const FIRST_ESCAPE: u8 = 0xFE;
/// How some bytes of a text are written in a name: the letters with accents of code page 437, and
/// two of its box-drawing characters, which LucasArts' font for verbs has pairs of letters in.
const RESPELLINGS: [(&[u8], &str); 11] = [
    (b"'", ""),
    (b"\x83\x84\x85\x86\x8e\x8f\xa0", "A"),
    (b"\x82\x88\x89\x8a\x90", "E"),
    (b"\x8b\x8c\x8d\xa1", "I"),
    (b"\x93\x94\x95\x99\xa2", "O"),
    (b"\x81\x96\x97\x9a\xa3", "U"),
    (b"\x80\x87", "C"),
    (b"\xa4\xa5", "N"),
    (b"\xe1", "SS"),
    (b"\xb0", "OO"),
    (b"\xb8", "LL"),
];
/// A variable with one of these names could be taken for something else.
const KEYWORDS: [&str; 6] = ["not", "and", "or", "else", "case", "default"];

/// A game's names. No two are the same, and none hides one of the engine's.
pub(super) struct Names {
    pub spelling: Spelling,
    constants: BTreeMap<Thing, String>,
    variables: BTreeMap<u16, String>,
    locals: BTreeMap<ScriptName, Vec<LocalNames>>,
    taken: HashSet<String>,
}

impl Names {
    /// The names from a game's source if it has one, and then those in the game and its scripts.
    pub fn find(
        game: &Container,
        origin: &Origin,
        scripts: impl Iterator<Item = Code>,
        spelling: Spelling,
    ) -> Self {
        let mut names = Self {
            spelling,
            constants: BTreeMap::new(),
            variables: BTreeMap::new(),
            locals: BTreeMap::new(),
            taken: HashSet::new(),
        };
        names.take_from_source(origin);

        let mut wishes = names_in_scripts(scripts);
        wishes.extend(names_in_data(game));
        names.grant(wishes);

        for (&script, sets) in &origin.locals {
            let sets = sets.iter().map(|set| names.unhiding(set)).collect();
            names.locals.insert(script, sets);
        }
        names
    }

    fn is_free(&self, name: &str) -> bool {
        let is_keyword = KEYWORDS.iter().any(|word| word.eq_ignore_ascii_case(name));
        !is_keyword && !self.taken.contains(name) && self.spelling.word(name).is_none()
    }

    fn take_from_source(&mut self, origin: &Origin) {
        for (name, word) in &origin.variables {
            if self.is_free(name) && !self.variables.contains_key(word) {
                self.variables.insert(*word, name.clone());
                self.taken.insert(name.clone());
            }
        }

        // One constant may stand for several things, such as script 200 of two rooms.
        let titles = origin.titles.iter().filter(|(_, name)| self.is_free(name));
        self.constants = titles.map(|(thing, name)| (*thing, name.clone())).collect();
        self.taken.extend(self.constants.values().cloned());
    }

    /// Gives each thing the name that it wishes for. Where several wish for one, each has its number
    /// added, so that no name depends on which came first.
    fn grant(&mut self, mut wishes: BTreeMap<Thing, String>) {
        wishes.retain(|thing, _| !self.constants.contains_key(thing));
        let mut demand: BTreeMap<String, usize> = BTreeMap::new();
        for name in wishes.values() {
            *demand.entry(name.clone()).or_default() += 1;
        }

        for (thing, mut name) in wishes {
            if demand[&name] > 1 || !self.is_free(&name) {
                name = format!("{name}_{}", thing.number);
            }
            while !self.is_free(&name) {
                name.push('_');
            }
            self.taken.insert(name.clone());
            self.constants.insert(thing, name);
        }
    }

    /// The same names for locals, but changed where one would hide another name.
    fn unhiding(&self, set: &LocalNames) -> LocalNames {
        let mut names = set.names.clone();
        for index in 0..names.len() {
            let mut name = names[index].clone();
            while !self.is_free(&name) || names[..index].contains(&name) {
                name.push('_');
            }
            names[index] = name;
        }
        LocalNames { names, ..*set }
    }

    /// The name of a number in a role, as a script of this room would mean it.
    pub fn constant(&self, role: Role, number: i32, room: Option<u8>) -> Option<&str> {
        let find = |role| self.constants.get(&Thing::new(role, number, room));
        let as_actor = || find(Role::Actor).filter(|_| role == Role::Object);
        find(role).or_else(as_actor).map(String::as_str)
    }

    /// The name of a variable that is not a named local.
    pub fn variable(&self, word: u16) -> String {
        let own = self.variables.get(&word).cloned();
        own.unwrap_or_else(|| self.spelling.variable(word))
    }

    /// The first names that the source gave to a script's locals in a part of its code.
    pub fn locals(&self, script: ScriptName, part: Range<usize>) -> Option<&[String]> {
        let mut sets = self.locals.get(&script)?.iter();
        let set = sets.find(|set| part.contains(&set.from))?;
        Some(&set.names)
    }

    /// The `.const` and `.var` lines for the names that some texts use.
    pub fn declarations_for<'t>(&self, texts: impl Iterator<Item = &'t str>) -> String {
        let words = texts.flat_map(|text| text.split(|character| !is_name(character)));
        let used: HashSet<&str> = words.filter(|word| self.taken.contains(*word)).collect();
        self.declarations(|name| used.contains(name))
    }

    /// The `.const` and `.var` lines for the names that are wanted, under a heading for each kind.
    pub fn declarations(&self, is_wanted: impl Fn(&str) -> bool) -> String {
        let mut text = String::new();
        let mut heading = "";
        let mut declared = HashSet::new();
        let mut declare = |kind, directive, name: &'_ String, value: String| {
            if !is_wanted(name) || !declared.insert(name.clone()) {
                return;
            }
            if std::mem::replace(&mut heading, kind) != kind {
                let _ = writeln!(text, "\n; {kind}");
            }
            let _ = writeln!(text, ".{directive} {name} = {value}");
        };

        for (thing, name) in &self.constants {
            declare(plural(thing.role), "const", name, thing.number.to_string());
        }
        for (&word, name) in &self.variables {
            declare("Variables", "var", name, self.spelling.variable(word));
        }
        text
    }
}

fn plural(role: Role) -> &'static str {
    match role {
        Role::Actor => "Actors",
        Role::Object => "Objects",
        Role::Verb => "Verbs",
        Role::Room => "Rooms",
        _ => "Scripts",
    }
}

/// The names of objects, and those of rooms in the index.
fn names_in_data(game: &Container) -> BTreeMap<Thing, String> {
    let mut wishes = BTreeMap::new();
    let mut wish = |role: Role, number: i32, prefix, text: &[u8]| {
        if let Some(name) = identifier(prefix, &words_of(text))
            && role.names_thing(number)
        {
            wishes.entry(Thing::new(role, number, None)).or_insert(name);
        }
    };

    for (script, text) in object_names(game) {
        if let ScriptName::Verbs(_, object) = script {
            wish(Role::Object, object.into(), "", text);
        }
    }
    for room in 1..=u8::MAX {
        if let Some(text) = game.index().room_name(room) {
            wish(Role::Room, room.into(), "ROOM_", text.as_bytes());
        }
    }
    wishes
}

/// The names that `actorOps` and `verbOps` give. Games use one actor or verb for many things, so
/// each gets a name only if more than half of its namings agree.
fn names_in_scripts(scripts: impl Iterator<Item = Code>) -> BTreeMap<Thing, String> {
    let mut namings: BTreeMap<Thing, BTreeMap<Option<String>, usize>> = BTreeMap::new();
    for step in scripts.flat_map(|code| code.steps) {
        if let Some((thing, name)) = as_call(&step.statement).and_then(naming) {
            *namings.entry(thing).or_default().entry(name).or_default() += 1;
        }
    }

    let mut wishes = BTreeMap::new();
    for (thing, votes) in namings {
        let all: usize = votes.values().sum();
        if let Some((Some(name), _)) = votes.into_iter().find(|(_, count)| 2 * count > all) {
            wishes.insert(thing, name);
        }
    }
    wishes
}

/// If a call gives an actor or a verb a text that is not blank: which, and the name for that text.
fn naming(call: &Call) -> Option<(Thing, Option<String>)> {
    let (role, prefix) = match name_of(call) {
        "actorOps" => (Role::Actor, ""),
        "verbOps" => (Role::Verb, "VERB_"),
        _ => return None,
    };
    let (subject, clauses) = call.arguments.split_first()?;
    let number = as_number(subject).filter(|&number| role.names_thing(number))?;

    let words = words_of(clauses.iter().find_map(text_of_name)?);
    let is_dialogue = role == Role::Verb && words.len() > VERB_WORDS;
    let name = identifier(prefix, &words)?;
    Some((
        Thing::new(role, number, None),
        (!is_dialogue).then_some(name),
    ))
}

/// The text of a `name` clause.
fn text_of_name(clause: &Expression) -> Option<&[u8]> {
    let Expression::Call(clause) = clause else {
        return None;
    };
    match (name_of(clause), &clause.arguments[..]) {
        ("name", [Expression::Constant(Constant::Message(text, _))]) => Some(text),
        _ => None,
    }
}

/// The words of a text in capitals, up to its first escape. Only ASCII letters and digits are kept,
/// so whatever a game holds, the result is a plain name.
fn words_of(text: &[u8]) -> Vec<String> {
    let mut letters = String::new();
    for &byte in text.iter().take_while(|&&byte| byte < FIRST_ESCAPE) {
        match RESPELLINGS.iter().find(|(bytes, _)| bytes.contains(&byte)) {
            Some((_, spelling)) => letters += spelling,
            None => letters.push(char::from(byte.to_ascii_uppercase())),
        }
    }

    let words = letters.split(|letter: char| !letter.is_ascii_alphanumeric());
    let shortened = |word: &str| word[..word.len().min(LETTERS)].to_owned();
    words
        .filter(|word| !word.is_empty())
        .map(shortened)
        .collect()
}

/// A name made of some words, if there are any. A name cannot begin with a digit.
fn identifier(prefix: &str, words: &[String]) -> Option<String> {
    let name = words[..words.len().min(WORDS)].join("_");
    let needs_letter = prefix.is_empty() && name.starts_with(|first: char| first.is_ascii_digit());
    let prefix = if needs_letter { "THE_" } else { prefix };
    (!name.is_empty()).then(|| format!("{prefix}{name}"))
}
