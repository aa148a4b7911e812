//! The rules for what operators work on: constants, variables, calls and elements. This is where a
//! name gets its meaning.

use std::rc::Rc;

use gmbc16_runner::game::scope;
use vm_core::source::Span;

use super::Parser;
use super::expressions::step_operator;
use crate::gml::lexer::Kind;
use crate::gml::names::{self, Arity, Provided};
use crate::gml::project::Members;
use crate::gml::syntax::{ACCESSORS, Expression, Owner, Place, Step, Variable};
use crate::gml::{Checked, fold};

/// The function that `[a, b]` is a call of.
const NEW_ARRAY: &str = "@@NewGMLArray@@";

impl Parser<'_> {
    /// Reads a primary, and the dots, indices and step after it.
    pub(super) fn operand(&mut self) -> Checked<Expression> {
        let first = self.peek().span;
        // In `if (a) ++b` the step starts the next statement.
        let is_bracketed = self.symbol() == "(";
        let primary = self.primary()?;
        if is_bracketed && self.symbol() != "." {
            return Ok(primary);
        }
        self.suffixes(primary, first)
    }

    fn primary(&mut self) -> Checked<Expression> {
        let constant = match &self.peek().kind {
            Kind::Number(number) => Expression::Number(*number),
            Kind::Long(integer) => Expression::Long(*integer),
            Kind::Text(text) => Expression::Text(text.clone()),
            Kind::Name(name) => return self.named(name),
            Kind::Symbol("(") => return self.bracketed(),
            Kind::Symbol("[") => return Ok(Expression::Call(NEW_ARRAY.into(), self.list("]")?)),
            _ => return Err(self.expected("a value")),
        };
        self.advance();
        Ok(constant)
    }

    fn bracketed(&mut self) -> Checked<Expression> {
        self.advance();
        let inner = self.expression()?;
        self.expect(")")?;
        Ok(inner)
    }

    /// Reads an opening bracket, expressions with commas between them, and the closing bracket.
    fn list(&mut self, closing: &str) -> Checked<Vec<Expression>> {
        let opening = self.advance().span;
        // A call is a deeper piece of recursion than an operator, so it counts for more.
        self.descend()?;
        let mut items = Vec::new();
        while !self.eat(closing) {
            items.push(self.expression()?);
            if !self.eat(",") && self.symbol() != closing {
                return Err(self.expected(format_args!("`,` or `{closing}`")));
            }
        }
        self.depth -= 1;

        // An instruction has 16 bits for the count.
        if u16::try_from(items.len()).is_err() {
            let message = format!("a list may have {} items", u16::MAX);
            return Err(self.file.error(opening, message));
        }
        Ok(items)
    }

    /// Reads a name, and decides what it means.
    fn named(&mut self, name: &Rc<str>) -> Checked<Expression> {
        let span = self.advance().span;
        if self.symbol() == "(" && self.is_call(name) {
            return self.call(name, span);
        }
        if !self.is_local.contains(name) {
            if self.symbol() == "." && self.members(name).is_some() {
                return self.enum_member(name);
            }
            if let Some(which @ (scope::SELF | scope::OTHER)) = scope::by_name(name) {
                return Ok(Expression::Instance(which as i16));
            }
            if let Some(number) = self.project.game.constant(name) {
                return Ok(Expression::Number(number));
            }
        }
        Ok(Expression::Read(self.bare_variable(name.clone(), span)))
    }

    /// Whether a bracket after a name holds its arguments. It may instead start the next statement,
    /// such as `(a).b = 1`, on a line of its own.
    fn is_call(&self, name: &str) -> bool {
        let is_function = self.project.game.has_function(name) || names::is_function(name);
        is_function || !self.starts_line()
    }

    /// Whether the next token is the first on its line.
    fn starts_line(&self) -> bool {
        let between = self
            .file
            .text()
            .get(self.previous.end..self.peek().span.start);
        between.is_some_and(|between| between.contains('\n'))
    }

    fn call(&mut self, name: &Rc<str>, span: Span) -> Checked<Expression> {
        let arguments = self.list(")")?;
        let game = self.project.game;
        if !game.has_function(name) {
            self.check_built_in(name, arguments.len(), span)?;
            if let Some(constant) = fold::call(name, &arguments, game.settings) {
                return Ok(constant);
            }
        }
        Ok(Expression::Call(name.clone(), arguments))
    }

    fn check_built_in(&mut self, name: &str, count: usize, span: Span) -> Checked<()> {
        let Some(arity) = names::FUNCTIONS.get(name) else {
            let message = format!("there is no function or script `{name}`");
            if name == "print" {
                let hint = "`show_debug_message` prints a value";
                return Err(self.file.error(span, format!("{message}; {hint}")));
            }
            let known = self.project.game.function_names();
            let keywords = names::keywords().map(|word| -> &str { word });
            return Err(self
                .file
                .error(span, message)
                .suggest(name, known.chain(keywords)));
        };

        // Only a warning, because some functions gained arguments between releases.
        if !arity.contains(&count) {
            let wanted = in_words(arity);
            self.warn(
                span,
                format!("`{name}` takes {wanted}, but is given {count}"),
            );
        }
        Ok(())
    }

    fn members(&self, name: &str) -> Option<&Members> {
        match &self.open_enum {
            Some((open, members)) if **open == *name => Some(members),
            _ => self.project.enums.get(name),
        }
    }

    fn enum_member(&mut self, name: &str) -> Checked<Expression> {
        self.advance();
        let member = self.name("a member of the enum")?;
        let members = self.members(name);
        if let Some(&value) = members.and_then(|members| members.get(&member)) {
            return Ok(Expression::Number(value));
        }

        let message = format!("the enum `{name}` has no member `{member}`");
        let known = members.into_iter().flat_map(Members::keys);
        Err(self
            .file
            .error(self.previous, message)
            .suggest(&member, known))
    }

    /// A variable that is written without an owner.
    pub(super) fn bare_variable(&self, name: Rc<str>, span: Span) -> Box<Place> {
        let owner = if self.is_local.contains(&name) {
            Owner::Fixed(scope::LOCAL as i16)
        } else if self.project.globals.contains(&name) {
            Owner::Fixed(scope::GLOBAL as i16)
        } else {
            Owner::Implied
        };
        self.variable(owner, name, span)
    }

    fn variable(&self, owner: Owner, name: Rc<str>, span: Span) -> Box<Place> {
        let provided = match owner {
            Owner::Fixed(fixed) if i32::from(fixed) <= scope::GLOBAL => None,
            _ => self.project.game.provided(&name),
        };

        // `view_xview` alone is `view_xview[0]`, and the 0 that GameMaker supplies has 64 bits.
        let mut indices = Vec::new();
        if provided == Some(Provided::Array) && self.symbol() != "[" {
            indices.push(Expression::Long(0));
        }
        Box::new(Place::Variable(Variable {
            owner,
            name,
            provided,
            indices,
            span,
        }))
    }

    fn suffixes(&mut self, mut operand: Expression, first: Span) -> Checked<Expression> {
        let depth = self.depth;
        loop {
            operand = match self.symbol() {
                "." => self.field(operand)?,
                "[" => self.element(operand, first)?,
                "[|" | "[?" | "[#" | "[@" => self.accessor(operand)?,
                _ => break,
            };
            self.descend()?;
        }
        self.depth = depth;

        let operator = step_operator(self.symbol()).filter(|_| !self.starts_line());
        match (operator, operand) {
            (Some(operator), Expression::Read(place)) => {
                self.advance();
                Ok(Expression::Step(Box::new(Step {
                    place: *place,
                    operator,
                    is_prefix: false,
                })))
            }
            (_, operand) => Ok(operand),
        }
    }

    /// Reads the `.name` after an owner.
    fn field(&mut self, owner: Expression) -> Checked<Expression> {
        self.advance();
        let name = self.name("a variable's name")?;
        let (first, last) = (f64::from(scope::FIRST_INSTANCE), f64::from(i16::MAX));
        let fixed = f64::from(scope::GLOBAL)..=last;

        let game = self.project.game;
        let is_element = self.symbol() == "[" || game.provided(&name) == Some(Provided::Array);
        let is_packed = game.settings.room_instances && !is_element;
        let owner = match owner {
            Expression::Number(id) if fixed.contains(&id) => Owner::Fixed(id as i16),
            Expression::Number(id) if is_packed && (0.0..=last).contains(&(id - first)) => {
                Owner::RoomInstance((id - first) as i16)
            }
            Expression::Instance(which) => Owner::Fixed(which),
            _ => Owner::Computed(owner),
        };
        Ok(Expression::Read(self.variable(owner, name, self.previous)))
    }

    /// Reads the `[i]` or `[i, j]` after a variable.
    fn element(&mut self, mut array: Expression, first: Span) -> Checked<Expression> {
        let indices = self.list("]")?;
        let message = if !matches!(indices.len(), 1 | 2) {
            "an array has one index or two"
        } else if let Expression::Read(place) = &mut array
            && let Place::Variable(variable) = &mut **place
            && variable.indices.is_empty()
        {
            variable.indices = indices;
            return Ok(array);
        } else {
            "only a variable can have an index; write `a[i, j]`, or put this in a variable first"
        };
        Err(self.file.error(self.since(first), message))
    }

    /// Reads the `[| i]` or the like after a list, a map, a grid or an array.
    fn accessor(&mut self, collection: Expression) -> Checked<Expression> {
        let (symbol, opening) = (self.symbol(), self.peek().span);
        let mut keys = self.list("]")?;
        let span = self.since(opening);

        let mut fitting = ACCESSORS.iter().filter(|known| known.symbol == symbol);
        let Some(functions) = fitting.find(|known| known.indices == keys.len()) else {
            let message =
                "the accessors are `[| i]`, `[? key]`, `[# x, y]`, `[@ i]` and `[@ i, j]`";
            return Err(self.file.error(span, message));
        };
        keys.insert(0, collection);
        Ok(Expression::Read(Box::new(Place::Accessor {
            functions,
            keys,
            span,
        })))
    }
}

fn in_words(arity: &Arity) -> String {
    match (*arity.start(), *arity.end()) {
        (1, 1) => "1 argument".into(),
        (least, usize::MAX) => format!("{least} or more arguments"),
        (least, most) if least == most => format!("{least} arguments"),
        (least, most) => format!("from {least} to {most} arguments"),
    }
}
