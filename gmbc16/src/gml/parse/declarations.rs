//! The rules for `var`, `globalvar` and `enum`. Each starts after its keyword.

use std::rc::Rc;

use super::Parser;
use crate::gml::project::Members;
use crate::gml::syntax::{Action, Expression, Statement};
use crate::gml::{Checked, names};

impl Parser<'_> {
    /// Reads `a, b = 1`. A declaration makes no code, so only the assignments are left.
    pub(super) fn locals(&mut self) -> Checked<Action> {
        let mut assignments = Vec::new();
        while self.symbol() != ";" {
            let first = self.peek().span;
            let name = self.new_variable()?;
            if self.is_local.insert(name.clone()) {
                self.locals.push(name.clone());
            }

            if self.eat("=") {
                let place = self.bare_variable(name, first);
                let action = Action::Assign(place, None, self.expression()?);
                let span = self.since(first);
                assignments.push(Statement { action, span });
            }
            if !self.eat(",") {
                break;
            }
        }
        Ok(Action::Block(assignments))
    }

    /// Reads `a, b`.
    pub(in crate::gml) fn global_names(&mut self) -> Checked<Vec<Rc<str>>> {
        let mut names = vec![self.new_variable()?];
        while self.eat(",") {
            names.push(self.new_variable()?);
        }
        Ok(names)
    }

    /// Any name will do but a scope's. A local may hide a constant, since an old game may have
    /// taken its name before GameMaker did.
    fn new_variable(&mut self) -> Checked<Rc<str>> {
        let name = self.name("a name for the variable")?;
        if matches!(&*name, "self" | "other" | "all" | "noone" | "global") {
            let message = format!("`{name}` cannot be the name of a variable");
            return Err(self.file.error(self.previous, message));
        }
        if names::is_reserved(&name) || self.project.game.provided(&name).is_some() {
            let message = format!("this hides GameMaker's own `{name}`");
            self.warn(self.previous, message);
        }
        Ok(name)
    }

    /// Reads `name { a, b = 5, c }`.
    pub(in crate::gml) fn enumeration(&mut self) -> Checked<(Rc<str>, Members)> {
        let name = self.name("a name for the enum")?;
        self.expect("{")?;
        self.open_enum = Some((name, Members::new()));

        let mut next = 0.0;
        while self.symbol() != "}" {
            next = self.member(next)? + 1.0;
            if !self.eat(",") {
                break;
            }
        }
        self.expect("}")?;
        Ok(self.open_enum.take().unwrap_or_default())
    }

    /// Reads a member of the open enum, and gives its value.
    fn member(&mut self, mut value: f64) -> Checked<f64> {
        let name = self.name("a member's name")?;
        let span = self.previous;
        if self.eat("=") {
            let first = self.peek().span;
            let Expression::Number(number) = self.expression()? else {
                let message = "a member's value has to be a number that is known by here";
                return Err(self.file.error(self.since(first), message));
            };
            value = number;
        }

        if let Some((_, members)) = &mut self.open_enum
            && members.insert(name, value).is_some()
        {
            return Err(self.file.error(span, "the enum has this member already"));
        }
        Ok(value)
    }
}
