//! Gets names back for numbers.
//!
//! The compiler turned `obj_wall`, `vk_left` and `true` into plain numbers, and only their use
//! tells what they were. The 61 in `place_meeting(x, y, 61)` must be an object. So must the one in
//! `wall = 61`, if `wall` is passed there later. This is *type inference*, for types that the
//! language does not have.
//!
//! `signatures` says what the built-ins take and give, `gather` notes what each constant meets, and
//! `flow` carries that from variable to variable. A wrong name misleads more than a number does, so
//! a constant keeps its number unless there is evidence, and all of it agrees.

mod flow;
mod gather;
mod kinds;
mod signatures;
mod slots;

use std::collections::HashMap;

use gmbc16_runner::game::{AssetKind, Game, scope};

use self::flow::{Evidence, Flow};
use self::gather::{End, Gatherer, Role, Site};
use self::kinds::{COLOUR, KEY, Kind, OBJECT};
use self::slots::Slots;
use crate::gml::{constants, names};
use crate::lift::Code;
use crate::link::Class;

/// A better way to write a number.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Name<'a> {
    Asset(&'a str),
    Constant(&'static str),
    /// `ord("A")`
    Character(char),
    /// `$BBGGRR`
    Colour,
}

pub(super) struct Names<'a> {
    /// The names of the assets of each kind, by id. One that source could not use is `None`.
    assets: HashMap<u8, Vec<Option<&'a str>>>,
    /// The id that each asset's name stands for.
    ids: HashMap<&'a str, i32>,
    /// By code entry and offset.
    constants: HashMap<(usize, u32), Name<'a>>,
}

impl<'a> Names<'a> {
    /// The names for a whole game, whose entries have been lifted in order.
    pub fn infer(game: &'a Game, lifted: &[Code]) -> Self {
        let mut gatherer = Gatherer {
            slots: &Slots::of(game),
            flow: Flow::default(),
            sites: Vec::new(),
            entry: 0,
        };
        for (entry, code) in lifted.iter().enumerate() {
            gatherer.code(entry, code);
        }
        gatherer.flow.spread();

        let mut names = Names::of_assets(game);
        for site in &gatherer.sites {
            let name = match site.meets {
                End::Fixed(kind) => names.name(site.number, kind),
                End::Slot(slot) => names.name_by_evidence(site, gatherer.flow.of(slot)),
            };
            if let Some(name) = name {
                names.constants.insert((site.entry, site.at), name);
            }
        }
        names
    }

    fn of_assets(game: &'a Game) -> Self {
        let mut assets: HashMap<u8, Vec<_>> = HashMap::new();
        let mut ids = HashMap::new();
        for (kind, id, name) in game.asset_names() {
            // Of two assets with one name, it means the first.
            let means = *ids.entry(name).or_insert(id);
            let is_free = !names::is_reserved(name) && Class::provided(name).is_none();
            let is_usable = means == id && is_free && names::is_identifier(name);
            let of_kind = assets.entry(kind as u8).or_default();
            of_kind.push(is_usable.then_some(name));
        }
        Names {
            assets,
            ids,
            constants: HashMap::new(),
        }
    }

    /// The name for the constant that an instruction pushes.
    pub fn of_constant(&self, entry: usize, at: u32) -> Option<Name<'a>> {
        self.constants.get(&(entry, at)).copied()
    }

    /// The name for what stands before the dot in `obj_player.x`, or after `with`.
    pub fn of_owner(&self, owner: i32) -> Option<Name<'a>> {
        match owner {
            scope::GLOBAL..=scope::SELF => scope::name(owner).map(Name::Constant),
            _ => self.name(owner, Kind::Target),
        }
    }

    /// The id that a name stands for, if it is an asset's.
    pub fn asset_id(&self, name: &str) -> Option<i32> {
        self.ids.get(name).copied()
    }

    /// The name of a number whose kind is certain.
    fn name(&self, number: i32, kind: Kind) -> Option<Name<'a>> {
        match (kind, number) {
            (Kind::Bool | Kind::Tested, 0) => Some(Name::Constant("false")),
            (Kind::Bool | Kind::Tested, 1) => Some(Name::Constant("true")),
            // As values, `self` and `other` are compiled to an `id`, and not to -1 and -2.
            (Kind::Target | Kind::Instance, scope::ALL | scope::NOONE)
            | (Kind::Asset(_), scope::NOONE) => scope::name(number).map(Name::Constant),
            (Kind::Target, _) => self.name(number, OBJECT),
            (Kind::Asset(kind), _) => {
                let name = self.of_kind(kind).get(usize::try_from(number).ok()?)?;
                name.map(Name::Asset)
            }
            (Kind::Character, _) => character(number, char::is_ascii_graphic),
            (Kind::Family(family), _) => match constants::name_of(family, number.into()) {
                Some(name) => Some(Name::Constant(name)),
                None if kind == KEY => character(number, is_on_a_key),
                None if kind == COLOUR && number > 0 => Some(Name::Colour),
                None => None,
            },
            _ => None,
        }
    }

    /// The name of a number that meets a variable, whose kind is only inferred.
    fn name_by_evidence(&self, site: &Site, evidence: &Evidence) -> Option<Name<'a>> {
        let kind = evidence.given.join(evidence.wanted);
        if site.number == scope::NOONE && evidence.is_compared_with_noone && kind != Kind::Number {
            return self.name(site.number, Kind::Instance);
        }

        // What other callers pass says nothing, unless the script itself wants it.
        if site.role == Role::Passed && matches!(evidence.wanted, Kind::Unknown | Kind::Varied) {
            return None;
        }
        let fits = |kind| {
            let count = self.of_kind(kind).len();
            evidence.least >= scope::NOONE && (evidence.greatest as usize) < count
        };
        let is_likely = match kind {
            Kind::Asset(_) | Kind::Target if site.number == 0 && may_mean_none(site, evidence) => {
                false
            }
            Kind::Asset(kind) => site.number == scope::NOONE || fits(kind),
            Kind::Target if site.number >= 0 => fits(AssetKind::Object),
            _ => true,
        };
        self.name(site.number, kind).filter(|_| is_likely)
    }

    fn of_kind(&self, kind: AssetKind) -> &[Option<&'a str>] {
        self.assets.get(&(kind as u8)).map_or(&[], Vec::as_slice)
    }
}

/// Whether a 0 may well stand for "nothing yet", and not for the first asset of its kind.
fn may_mean_none(site: &Site, evidence: &Evidence) -> bool {
    let is_filled_later = evidence.greatest == 0 && evidence.given != Kind::Unknown;
    evidence.is_tested
        || match (site.role, evidence.given.join(evidence.wanted)) {
            (Role::Stored | Role::Compared, Kind::Target) => true,
            (Role::Compared, _) => false,
            (_, Kind::Asset(AssetKind::Script)) => true,
            (Role::Stored, _) => is_filled_later,
            (Role::Passed, _) => false,
        }
}

/// The character with this code, if it passes a test and needs no escape.
fn character(code: i32, test: fn(&char) -> bool) -> Option<Name<'static>> {
    let character = char::from(u8::try_from(code).ok()?);
    let is_plain = !matches!(character, '"' | '\\');
    (is_plain && test(&character)).then_some(Name::Character(character))
}

/// The key of a letter or a digit has that character's code.
fn is_on_a_key(character: &char) -> bool {
    character.is_ascii_uppercase() || character.is_ascii_digit()
}
