//! Parses the top level of a file: constants, globals, and the heads of procedures and scripts.

use std::cmp::Ordering;

use vm_core::source::Span;

use super::lexer::TokenKind;
use super::{Declaration, Parsed, Parser, Symbol};
use crate::limits::{DECLARATIONS, ELEMENTS};
use crate::tree::{Action, Expr, Global, MAIN, Place, Routine, RoutineKind, Statement};

/// A routine whose parameters and body are still to be parsed.
pub(super) struct SkippedBody {
    pub routine: usize,
    /// The index of the token after its name.
    pub position: usize,
}

/// What follows a global's name.
#[derive(Default)]
struct Initialiser {
    /// How many elements it has, if it is an array.
    length: Option<usize>,
    /// What it starts with. With none, it starts with zeros.
    values: Vec<InitialValue>,
}

/// A number that a global starts with, and where it is written.
struct InitialValue {
    value: i32,
    span: Span,
}

impl Parser<'_> {
    /// Parses the whole file but for the bodies, and says where those are.
    pub(super) fn declarations(&mut self) -> Parsed<Vec<SkippedBody>> {
        let mut bodies = Vec::new();
        self.skip_blank_lines();
        while self.peek().kind != TokenKind::FileEnd {
            if self.symbols.len() == DECLARATIONS {
                let message = format!("a program may declare at most {DECLARATIONS} names");
                return Err(self.error_here(message));
            }

            match self.peek().text {
                "const" => self.constant_declaration()?,
                "var" => self.global_declaration()?,
                "proc" | "script" => bodies.push(self.routine_head()?),
                "if" | "while" | "print" | "start" | "wait" => {
                    let message = "a statement belongs in a body, such as `script main { }`";
                    return Err(self.error_here(message));
                }
                _ => return Err(self.expected("`const`, `var`, `proc` or `script`")),
            }
            self.end_statement()?;
            self.skip_blank_lines();
        }

        let main = self.find_main()?;
        self.move_main_to_front(main, &mut bodies);
        Ok(bodies)
    }

    /// The number that `main` has in the order of the source.
    fn find_main(&self) -> Parsed<usize> {
        let Some(&Declaration {
            symbol: Symbol::Routine(number),
            span,
        }) = self.symbols.get("main")
        else {
            return Err(self.error_here("there is no `script main { }`, which is what runs first"));
        };

        let main = &self.module.routines[number];
        if !main.is_script() || main.parameter_count > 0 {
            return Err(self.error(span, "`main` must be a script with no parameters"));
        }
        Ok(number)
    }

    /// Makes `main` the first routine, which moves each of those before it up by one.
    fn move_main_to_front(&mut self, main: usize, bodies: &mut [SkippedBody]) {
        self.module.routines[..=main].rotate_right(1);
        let renumbered = |number: usize| match number.cmp(&main) {
            Ordering::Less => number + 1,
            Ordering::Equal => MAIN,
            Ordering::Greater => number,
        };

        for body in bodies {
            body.routine = renumbered(body.routine);
        }
        for declaration in self.symbols.values_mut() {
            if let Symbol::Routine(number) = &mut declaration.symbol {
                *number = renumbered(*number);
            }
        }
    }

    /// `const NAME = VALUE`.
    fn constant_declaration(&mut self) -> Parsed {
        self.expect("const")?;
        let name = self.name("the constant's name")?;
        self.expect("=")?;
        let value = self.constant()?;

        self.declare(name, Symbol::Constant(value))?;
        Ok(())
    }

    /// `var NAME`, with or without an initialiser.
    fn global_declaration(&mut self) -> Parsed {
        self.expect("var")?;
        let name = self.name("the variable's name")?;
        let Initialiser { length, values } = self.initialiser()?;
        let global = self.module.globals.len();
        let name = self.declare(name, Symbol::Global(global))?;

        // A plain global with a first value needs nothing else to exist.
        if length.is_some() || values.is_empty() {
            self.initialisers.push(Statement {
                span: name.span,
                action: Action::Declare(global),
            });
        }
        for (index, InitialValue { value, span }) in (0..).zip(values) {
            let place = match length {
                Some(_) => Place::element(global, Expr::Number(index)),
                None => Place::Global(global),
            };
            let action = Action::Assign(place, Expr::Number(value));
            self.initialisers.push(Statement { span, action });
        }

        self.module.globals.push(Global { name, length });
        Ok(())
    }

    /// Nothing, `[LENGTH]`, `= VALUE` or `= [VALUES]`.
    fn initialiser(&mut self) -> Parsed<Initialiser> {
        let start = self.peek().span;
        let mut initialiser = Initialiser::default();
        if self.eat("[") {
            let length = self.constant()?;
            self.expect("]")?;
            initialiser.length = Some(usize::try_from(length).unwrap_or(0));
        } else if self.eat("=") {
            if self.eat("[") {
                initialiser.values = self.list("]", Self::initial_value)?;
                initialiser.length = Some(initialiser.values.len());
            } else {
                initialiser.values.push(self.initial_value()?);
            }
        }

        match initialiser.length {
            None | Some(1..=ELEMENTS) => Ok(initialiser),
            Some(_) => {
                let message = format!("an array has from 1 to {ELEMENTS} elements");
                Err(self.error(self.since(start), message))
            }
        }
    }

    fn initial_value(&mut self) -> Parsed<InitialValue> {
        let start = self.peek().span;
        let value = self.constant()?;
        let span = self.since(start);
        Ok(InitialValue { value, span })
    }

    /// An expression of numbers and earlier constants, which is worked out at once.
    fn constant(&mut self) -> Parsed<i32> {
        self.operator_count = 0;
        let start = self.peek().span;
        let expression = self.expression()?;
        fold(&expression).map_err(|cause| self.error(self.since(start), cause))
    }

    /// `proc` or `script`, a name and any parameters. A caller needs no more than these, and
    /// whether the body gives a value.
    fn routine_head(&mut self) -> Parsed<SkippedBody> {
        let keyword = self.take();
        let name = self.name("a name")?;
        let skipped = SkippedBody {
            routine: self.module.routines.len(),
            position: self.position,
        };
        let name = self.declare(name, Symbol::Routine(skipped.routine))?;

        let parameter_count = self.parameters()?.len();
        let gives_value = self.skip_body()?;
        let kind = match keyword.text {
            "script" => RoutineKind::Script,
            _ => RoutineKind::Procedure { gives_value },
        };

        self.module.routines.push(Routine {
            name,
            kind,
            parameter_count,
            locals: Vec::new(),
            statements: Vec::new(),
            label_count: 0,
        });
        Ok(skipped)
    }

    /// Passes over a body, and says whether it returns a value anywhere.
    fn skip_body(&mut self) -> Parsed<bool> {
        self.skip_blank_lines();
        let mut open_braces = vec![self.peek().span];
        self.expect("{")?;

        let mut gives_value = false;
        while let Some(&innermost) = open_braces.last() {
            let token = self.take();
            if token.kind == TokenKind::FileEnd || matches!(token.text, "proc" | "script") {
                return Err(self.error(innermost, "this `{` is never closed"));
            }

            if token.text == "{" {
                open_braces.push(token.span);
            } else if token.text == "}" {
                open_braces.pop();
            } else if token.text == "return" && !self.at_statement_end() {
                gives_value = true;
            }
        }
        Ok(gives_value)
    }
}

/// *Constant folding*: the value of an expression that has nothing in it but numbers.
fn fold(expression: &Expr) -> Result<i32, &'static str> {
    match expression {
        Expr::Number(number) => Ok(*number),
        Expr::Binary(operator, left, right) => {
            let left = fold(left)?.into();
            let right = fold(right)?.into();
            let exact = operator.apply(left, right).ok_or("this divides by zero")?;
            i32::try_from(exact).map_err(|_| "this does not fit in 32 bits")
        }
        _ => Err("outside a body, a value is made of numbers, earlier constants and arithmetic"),
    }
}
