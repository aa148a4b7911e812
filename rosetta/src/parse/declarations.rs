//! The top level of a file: constants, globals, and the heads of procedures and scripts.

use vm_core::source::Span;

use super::tokens::{Class, Token};
use super::{Meaning, Parsed, Parser};
use crate::limits::{DECLARATIONS, ELEMENTS};
use crate::tree::{Action, Expr, Global, Kind, Place, Routine, Step};

const MAIN: &str = "main";

/// A number that a global starts with, and where it is written.
type FirstValue = (i32, Span);

impl Parser<'_> {
    /// Gives each routine's number, and the token after its name.
    pub(super) fn declarations(&mut self) -> Parsed<Vec<(usize, usize)>> {
        let mut bodies = Vec::new();
        self.skip_blank_lines();
        while let first @ Token {
            class: Class::Fixed | Class::Name | Class::Number | Class::Text,
            ..
        } = self.peek()
        {
            if self.names.len() == DECLARATIONS {
                return Err(self.error(
                    first.span,
                    format!("a program may declare at most {DECLARATIONS} names"),
                ));
            }
            match first.text {
                "const" => self.constant_declaration()?,
                "var" => self.global()?,
                "proc" | "script" => bodies.push(self.head()?),
                "if" | "while" | "print" | "start" | "wait" => {
                    return Err(self.error(
                        first.span,
                        "a statement belongs in a body, such as `script main { }`",
                    ));
                }
                _ => return Err(self.expected("`const`, `var`, `proc` or `script`")),
            }
            self.end_statement()?;
            self.skip_blank_lines();
        }
        self.put_main_first(&mut bodies)?;
        Ok(bodies)
    }

    fn put_main_first(&mut self, bodies: &mut [(usize, usize)]) -> Parsed {
        let Some(&(Meaning::Routine(main), span)) = self.names.get(MAIN) else {
            return Err(self.error(
                self.peek().span,
                "there is no `script main { }`, which is what runs first",
            ));
        };
        let routines = &mut self.module.routines;
        if routines[main].kind != Kind::Script || routines[main].parameters > 0 {
            return Err(self.error(span, "`main` must be a script with no parameters"));
        }
        routines[..=main].rotate_right(1);
        let moved = |old: usize| {
            if old == main {
                0
            } else {
                old + usize::from(old < main)
            }
        };
        bodies
            .iter_mut()
            .for_each(|(routine, _)| *routine = moved(*routine));
        for (meaning, _) in self.names.values_mut() {
            if let Meaning::Routine(routine) = meaning {
                *routine = moved(*routine);
            }
        }
        Ok(())
    }

    fn constant_declaration(&mut self) -> Parsed {
        self.take();
        let name = self.name("the constant's name")?;
        self.expect("=")?;
        let value = self.constant()?;
        self.define(name, Meaning::Constant(value)).map(drop)
    }

    fn global(&mut self) -> Parsed {
        self.take();
        let (name, global) = (self.name("the variable's name")?, self.module.globals.len());
        let (length, values) = self.shape()?;
        let name = self.define(name, Meaning::Global(global))?;
        // A global with a first value needs nothing else to exist.
        if length.is_some() || values.is_empty() {
            self.opening.push(Step {
                span: name.span,
                action: Action::Declare(global),
            });
        }
        for (index, (value, span)) in (0..).zip(values) {
            let element = |_| Place::Element(global, Box::new(Expr::Number(index)));
            let place = length.map_or(Place::Global(global), element);
            self.opening.push(Step {
                span,
                action: Action::Assign(place, Expr::Number(value)),
            });
        }
        self.module.globals.push(Global { name, length });
        Ok(())
    }

    /// What follows a global's name: its length if it is an array, and its first values.
    fn shape(&mut self) -> Parsed<(Option<usize>, Vec<FirstValue>)> {
        let value = |parser: &mut Self| {
            let first = parser.peek().span;
            Ok((parser.constant()?, parser.since(first)))
        };
        let first = self.peek().span;
        let (length, values) = if self.eat("[") {
            let length = self.constant()?;
            self.expect("]")?;
            (usize::try_from(length).unwrap_or(0), Vec::new())
        } else if !self.eat("=") {
            return Ok((None, Vec::new()));
        } else if self.eat("[") {
            self.list("]", value).map(|values| (values.len(), values))?
        } else {
            return Ok((None, vec![value(self)?]));
        };
        match length {
            1..=ELEMENTS => Ok((Some(length), values)),
            _ => Err(self.error(
                self.since(first),
                format!("an array has from 1 to {ELEMENTS} elements"),
            )),
        }
    }

    /// An expression of numbers and earlier constants, worked out now.
    fn constant(&mut self) -> Parsed<i32> {
        fn work_out(value: &Expr) -> Result<i32, &'static str> {
            match value {
                Expr::Number(number) => Ok(*number),
                Expr::Binary(operator, a, b) => {
                    let result = operator.apply(work_out(a)?.into(), work_out(b)?.into());
                    result
                        .ok_or("this divides by zero")?
                        .try_into()
                        .map_err(|_| "this does not fit in 32 bits")
                }
                _ => Err(
                    "outside a body, a value is made of numbers, earlier constants and arithmetic",
                ),
            }
        }
        self.operators = 0;
        let (first, value) = (self.peek().span, self.expression()?);
        work_out(&value).map_err(|problem| self.error(self.since(first), problem))
    }

    fn head(&mut self) -> Parsed<(usize, usize)> {
        let (is_script, routine) = (self.take().text == "script", self.module.routines.len());
        let name = self.name("a name")?;
        let (name, after_name) = (self.define(name, Meaning::Routine(routine))?, self.at);
        let parameters = self.parameters()?.len();
        let gives_value = self.skip_body()?;
        let kind = if is_script {
            Kind::Script
        } else {
            Kind::Procedure { gives_value }
        };
        let (locals, steps) = (Vec::new(), Vec::new());
        self.module.routines.push(Routine {
            name,
            kind,
            parameters,
            locals,
            steps,
            labels: 0,
        });
        Ok((routine, after_name))
    }

    /// Passes over a body, and says whether it returns a value anywhere.
    fn skip_body(&mut self) -> Parsed<bool> {
        self.skip_blank_lines();
        let (mut open, mut gives_value) = (vec![self.peek().span], false);
        self.expect("{")?;
        while let Some(&innermost) = open.last() {
            let token = self.take();
            match token.text {
                "{" => open.push(token.span),
                "}" => drop(open.pop()),
                "return" => gives_value |= !self.at_statement_end(),
                "" | "proc" | "script" => {
                    return Err(self.error(innermost, "this `{` is never closed"));
                }
                _ => {}
            }
        }
        Ok(gives_value)
    }
}
