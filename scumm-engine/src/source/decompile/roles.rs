//! Guesses what kind of thing an expression gives, so that a number beside it can have a name. The
//! `2` of `getObjectOwner(me) == 2` is an actor, though nothing in the code says so.

use std::collections::BTreeMap;

use vm_core::lift::Mention;

use crate::source::Spelling;
use crate::source::lifted::{Code, Expression, Operation, Place, Role, Statement, name_of};
use crate::variables::{Var, system};

/// What one script's locals stand for, by their words.
#[derive(Default)]
pub(super) struct Roles(BTreeMap<u16, Role>);

impl Roles {
    /// Finds the locals that are only ever passed as one kind of thing, and never counted with.
    pub fn learn(code: &Code) -> Self {
        let mut roles = Self::default();
        for mention in code.mentions() {
            if let Mention::Call(call) = mention
                && let Operation::Command(command) | Operation::Clause(command) = &call.operation
            {
                for (argument, &role) in call.arguments.iter().zip(&command.roles) {
                    if let Expression::Load(place) = argument {
                        roles.note(place, role);
                    }
                }
            }
        }

        for step in &code.steps {
            if let Statement::Update(place, ..)
            | Statement::Do(Expression::Increment { place, .. }) = &step.statement
            {
                roles.note(place, Role::Number);
            }
        }
        roles
    }

    /// Games use a global for one thing after another, so only locals are worth noting.
    fn note(&mut self, place: &Place, role: Role) {
        if let Var::Local(_) = Var::from_word(place.variable.word) {
            let known = self.0.entry(place.variable.word).or_insert(role);
            if *known != role {
                *known = Role::Number;
            }
        }
    }

    /// What kind of thing an expression gives, as far as that is known.
    pub fn of(&self, value: &Expression, spelling: Spelling) -> Role {
        match value {
            Expression::Load(place) if place.selectors.is_empty() => {
                let learnt = self.0.get(&place.variable.word).copied();
                learnt.unwrap_or_else(|| of_engine_variable(place, spelling))
            }
            Expression::Call(call) => match name_of(call) {
                "getObjectOwner" | "actorFromPos" | "getClosestObjActor" => Role::Actor,
                "findObject" | "findInventory" => Role::Object,
                "getActorRoom" => Role::Room,
                "getVerbFromXY" => Role::Verb,
                _ => Role::Number,
            },
            _ => Role::Number,
        }
    }
}

/// What kind of thing a place holds, if it is one of the engine's variables.
pub(super) fn of_engine_variable(place: &Place, spelling: Spelling) -> Role {
    let name = system::name(spelling.globals, place.variable.word);
    match name.filter(|_| place.selectors.is_empty()) {
        Some("ego" | "talk_actor") => Role::Actor,
        Some("me" | "walk_to_object") => Role::Object,
        Some("room" | "new_room" | "room_resource") => Role::Room,
        Some(name) if name.contains("_script") => Role::Script,
        _ => Role::Number,
    }
}
