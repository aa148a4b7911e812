//! Expressions, by precedence climbing.

use super::tokens::{Class, Token};
use super::{Meaning, Parsed, Parser};
use crate::limits::OPERATORS;
use crate::tree::{Call, Expr, Junction, Kind, Operator, Place, Relation, Test};

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Any,
    Or,
    And,
    Not,
    Comparison,
    BitOr,
    BitAnd,
    Sum,
    Product,
}

#[derive(Clone, Copy)]
enum Infix {
    Join(Junction),
    Compare(Relation),
    Compute(Operator),
}

fn infix(sign: &str) -> Option<(Level, Infix)> {
    Some(match sign {
        "or" => (Level::Or, Infix::Join(Junction::Or)),
        "and" => (Level::And, Infix::Join(Junction::And)),
        "==" => (Level::Comparison, Infix::Compare(Relation::Equal)),
        "!=" => (Level::Comparison, Infix::Compare(Relation::Unequal)),
        "<" => (Level::Comparison, Infix::Compare(Relation::Less)),
        "<=" => (Level::Comparison, Infix::Compare(Relation::AtMost)),
        ">" => (Level::Comparison, Infix::Compare(Relation::Greater)),
        ">=" => (Level::Comparison, Infix::Compare(Relation::AtLeast)),
        "|" => (Level::BitOr, Infix::Compute(Operator::BitOr)),
        "&" => (Level::BitAnd, Infix::Compute(Operator::BitAnd)),
        "+" => (Level::Sum, Infix::Compute(Operator::Add)),
        "-" => (Level::Sum, Infix::Compute(Operator::Subtract)),
        "*" => (Level::Product, Infix::Compute(Operator::Multiply)),
        "/" => (Level::Product, Infix::Compute(Operator::Divide)),
        "%" => (Level::Product, Infix::Compute(Operator::Remainder)),
        _ => return None,
    })
}

impl Infix {
    fn of(self, a: Expr, b: Expr) -> Expr {
        match self {
            Self::Join(junction) => {
                Test::Join(junction, a.into_test().into(), b.into_test().into()).into_value()
            }
            // v5 can compare a variable with a number, and not a number with a variable.
            Self::Compare(relation)
                if matches!(a, Expr::Number(_)) && !matches!(b, Expr::Number(_)) =>
            {
                Test::Compare(relation.mirrored(), b, a).into_value()
            }
            Self::Compare(relation) => Test::Compare(relation, a, b).into_value(),
            Self::Compute(operator) => operator.of(a, b),
        }
    }
}

impl<'a> Parser<'a> {
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        self.nested(|parser| parser.above(Level::Any))
    }

    /// An expression whose operators all bind more tightly than `floor`.
    fn above(&mut self, floor: Level) -> Parsed<Expr> {
        let (mut left, mut previous) = (self.prefixed(floor)?, Level::Any);
        while let Some((level, infix)) = infix(self.peek().text).filter(|&(level, _)| level > floor)
        {
            if level == Level::Comparison && previous == level {
                return Err(self.error(
                    self.peek().span,
                    "comparisons do not chain; write `a < b and b < c`",
                ));
            }
            self.take_operator()?;
            (left, previous) = (infix.of(left, self.above(level)?), level);
        }
        Ok(left)
    }

    fn take_operator(&mut self) -> Parsed {
        self.operators += 1;
        let span = self.take().span;
        match self.operators {
            ..=OPERATORS => Ok(()),
            _ => Err(self.error(
                span,
                format!("one statement may have at most {OPERATORS} operators"),
            )),
        }
    }

    fn prefixed(&mut self, floor: Level) -> Parsed<Expr> {
        let first = self.peek();
        match (first.class, first.text) {
            (Class::Number, _) => self.number(1),
            (Class::Name, _) => self.name("a value").and_then(|name| self.named_value(name)),
            (Class::Text, _) => {
                Err(self.error(first.span, "text is not a value; only `print` takes it"))
            }
            (_, "not") if floor <= Level::Not => {
                self.take_operator()?;
                Ok(Test::Not(self.above(Level::Not)?.into_test().into()).into_value())
            }
            (_, "-") => self.take_operator().and_then(|()| self.negated()),
            _ if self.eat("(") => {
                let inner = self.expression()?;
                self.expect(")").map(|()| inner)
            }
            _ => Err(self.expected("a value")),
        }
    }

    fn negated(&mut self) -> Parsed<Expr> {
        if self.peek().class == Class::Number {
            return self.number(-1);
        }
        Ok(match self.prefixed(Level::Product)? {
            Expr::Number(number) if number != i32::MIN => Expr::Number(-number),
            value => Operator::Subtract.of(Expr::Number(0), value),
        })
    }

    fn number(&mut self, sign: i64) -> Parsed<Expr> {
        let Token { text, span, .. } = self.take();
        let (digits, radix) = text
            .strip_prefix("0x")
            .map_or((text, 10), |digits| (digits, 16));
        let digits = digits.replace('_', "");
        if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
            return Err(self.error(span, format!("`{text}` is not a number")));
        }
        let value = i64::from_str_radix(&digits, radix)
            .ok()
            .and_then(|value| i32::try_from(sign * value).ok());
        let too_wide = || {
            self.error(
                span,
                format!("a number is written from {} to {}", i32::MIN, i32::MAX),
            )
        };
        value.map(Expr::Number).ok_or_else(too_wide)
    }

    /// What a name stands for, with any index or arguments after it.
    pub(super) fn named_value(&mut self, name: Token<'a>) -> Parsed<Expr> {
        let value = match self.meaning(name)? {
            Meaning::Constant(value) => Expr::Number(value),
            Meaning::Local(local) => Expr::Read(Place::Local(local)),
            Meaning::Global(global) => match self.module.globals[global].length {
                Some(length) => return self.element(name, global, length),
                None => Expr::Read(Place::Global(global)),
            },
            Meaning::Routine(routine)
                if self.module.routines[routine].kind
                    == (Kind::Procedure { gives_value: false }) =>
            {
                return Err(self.error(
                    name.span,
                    format!("`{}` gives no value: it has no `return VALUE`", name.text),
                ));
            }
            Meaning::Routine(routine) => return self.procedure_call(name, routine).map(Expr::Call),
        };
        match self.peek().text {
            "[" => Err(self.error(name.span, format!("`{}` is not an array", name.text))),
            "(" => Err(self.error(name.span, format!("`{}` is not a procedure", name.text))),
            _ => Ok(value),
        }
    }

    fn element(&mut self, name: Token, array: usize, length: usize) -> Parsed<Expr> {
        if !self.eat("[") {
            return Err(self.error(
                name.span,
                format!(
                    "`{0}` is an array; name one element, as in `{0}[0]`",
                    name.text
                ),
            ));
        }
        let (first, index) = (self.peek().span, self.expression()?);
        if matches!(index, Expr::Number(index) if !usize::try_from(index).is_ok_and(|index| index < length))
        {
            return Err(self.error(
                self.since(first),
                format!("`{}` has elements 0 to {}", name.text, length - 1),
            ));
        }
        self.expect("]")?;
        Ok(Expr::Read(Place::Element(array, Box::new(index))))
    }

    pub(super) fn procedure_call(&mut self, name: Token, routine: usize) -> Parsed<Call> {
        if self.module.routines[routine].kind == Kind::Script {
            return Err(self.error(
                name.span,
                format!("`{0}` is a script; write `start {0}`", name.text),
            ));
        }
        if self.peek().text != "(" {
            return Err(self.expected(format_args!("`(` to call `{}`", name.text)));
        }
        self.call(name, routine)
    }

    /// The arguments after a routine's name.
    pub(super) fn call(&mut self, name: Token, routine: usize) -> Parsed<Call> {
        let arguments = if self.eat("(") {
            self.list(")", Self::expression)?
        } else {
            Vec::new()
        };
        let wanted = self.module.routines[routine].parameters;
        if arguments.len() != wanted {
            let plural = if wanted == 1 { "" } else { "s" };
            let problem = format!(
                "`{}` takes {wanted} argument{plural}, not {}",
                name.text,
                arguments.len()
            );
            return Err(self.error(self.since(name.span), problem));
        }
        Ok(Call { routine, arguments })
    }
}
