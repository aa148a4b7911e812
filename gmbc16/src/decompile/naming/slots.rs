//! What the rows of a game's VARI and FUNC chunks mean to the search for names.

use gmbc16_runner::game::{Game, OwnFunction, scope};

use super::flow::Slot;
use super::gather::End;
use super::kinds::Kind;
use super::signatures::{FUNCTIONS, VARIABLES};
use crate::decode::walk;
use crate::decompile::shapes::whole_number;
use crate::instruction::{Instruction, PopEnv};
use crate::lift::{Call, Operation, Place, indices};

/// What a call leads to.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Callee {
    /// One of the game's scripts, by its code entry.
    Script(usize),
    Builtin {
        parameters: &'static [Kind],
        result: Kind,
    },
    /// `choose`, which gives back one of its arguments.
    Choose,
    Unknown,
}

impl Callee {
    pub fn parameter(self, number: i32) -> End {
        match self {
            Callee::Script(entry) => End::Slot(Slot::Argument { entry, number }),
            Callee::Builtin { parameters, .. } => {
                End::Fixed(parameters.get(number as usize).copied().unwrap_or_default())
            }
            Callee::Choose | Callee::Unknown => End::Fixed(Kind::Unknown),
        }
    }

    pub fn result(self) -> End {
        match self {
            Callee::Script(entry) => End::Slot(Slot::Result { entry }),
            Callee::Builtin { result, .. } => End::Fixed(result),
            Callee::Choose | Callee::Unknown => End::Fixed(Kind::Unknown),
        }
    }
}

pub(super) struct Slots<'a> {
    game: &'a Game,
    /// By row of the FUNC chunk.
    callees: Vec<Callee>,
    /// By code entry: the eldest ancestor of the object whose event it is.
    families: Vec<Option<i32>>,
    /// By row of the VARI chunk: whether any code but an instance's own events may use it.
    is_shared: Vec<bool>,
}

impl<'a> Slots<'a> {
    pub fn of(game: &'a Game) -> Self {
        let own = game.own_functions();
        let callee = |name: &String| match (own.get(name.as_str()), FUNCTIONS.get(name)) {
            (Some(&OwnFunction::Script(Some(code))), _) => Callee::Script(code as usize),
            (None, Some(signature)) => Callee::Builtin {
                parameters: &signature.parameters,
                result: signature.result,
            },
            (None, None) if name == "choose" => Callee::Choose,
            _ => Callee::Unknown,
        };

        let families = families(game);
        Slots {
            game,
            callees: game.functions.iter().map(callee).collect(),
            is_shared: shared_rows(game, &families),
            families,
        }
    }

    pub fn callee(&self, call: &Call) -> Callee {
        match call.operation {
            Operation::Function { row, .. } => self.callees[row as usize],
            _ => Callee::Unknown,
        }
    }

    /// The slot of a place. All the elements of an array share one.
    pub fn of_place(&self, place: &Place, entry: usize) -> End {
        let row = place.variable.row;
        if self.game.variables[row as usize].id == scope::BUILTIN {
            return of_builtin(place, entry);
        }
        match self.families[entry] {
            Some(family) if !self.is_shared[row as usize] => {
                End::Slot(Slot::Private { row, family })
            }
            _ => End::Slot(Slot::Variable(row)),
        }
    }
}

fn of_builtin(place: &Place, entry: usize) -> End {
    let name = &*place.variable.name;
    let argument = match (name.strip_prefix("argument"), indices(place)) {
        (Some(""), [index]) => whole_number(index),
        (Some(digits), _) => digits.parse().ok(),
        (None, _) => None,
    };
    match argument {
        Some(number) => End::Slot(Slot::Argument { entry, number }),
        None => End::Fixed(
            VARIABLES
                .get(name)
                .map_or(Kind::Unknown, |known| known.result),
        ),
    }
}

fn families(game: &Game) -> Vec<Option<i32>> {
    let mut families = vec![None; game.code.len()];
    for (id, object) in (0..).zip(&game.objects) {
        let eldest = game.lineage(id).last();
        for &code in object.events.values() {
            if let Some(family) = families.get_mut(code as usize) {
                *family = eldest;
            }
        }
    }
    families
}

/// Two objects may each have a variable called `type`, and mean different things by it. They can be
/// told apart if it is only ever used as `self`'s, in events, and outside any `with`.
fn shared_rows(game: &Game, families: &[Option<i32>]) -> Vec<bool> {
    let mut is_shared = vec![false; game.variables.len()];
    for (code, family) in game.code.iter().zip(families) {
        let mut open_withs = 0_u32;
        for instruction in walk(&code.bytes).filter_map(|(_, instruction)| instruction) {
            match instruction {
                Instruction::PushEnv(_) => open_withs += 1,
                Instruction::PopEnv(PopEnv(Some(_))) => open_withs = open_withs.saturating_sub(1),
                _ => {}
            }
            if let Some(variable) = instruction.variable()
                && let Some(is_shared) = is_shared.get_mut(variable.row as usize)
            {
                let is_own = variable.target() == Some(scope::SELF) && open_withs == 0;
                *is_shared |= !is_own || family.is_none();
            }
        }
    }
    is_shared
}
