//! The rules for operators, by precedence climbing.

use gmbc16_runner::arithmetic::{Operator, Relation};
use vm_core::source::Span;

use super::Parser;
use crate::gml::syntax::{Expression, Infix, Place, Prefix, Step};
use crate::gml::{Checked, fold};

/// An operator between two operands, and how tightly it binds them. Unlike C's, the bitwise
/// operators bind more tightly than a comparison, and `=` in an expression compares.
fn infix(symbol: &str) -> Option<(Infix, u8)> {
    use Infix::{Arithmetic, Compare, Logical};
    Some(match symbol {
        "||" => (Logical(Operator::Or), 1),
        "&&" => (Logical(Operator::And), 2),
        "^^" => (Logical(Operator::Xor), 3),
        "==" | "=" => (Compare(Relation::Equal), 4),
        "!=" => (Compare(Relation::Unequal), 4),
        "<" => (Compare(Relation::Less), 4),
        "<=" => (Compare(Relation::AtMost), 4),
        ">" => (Compare(Relation::Greater), 4),
        ">=" => (Compare(Relation::AtLeast), 4),
        "|" => (Arithmetic(Operator::Or), 5),
        "&" => (Arithmetic(Operator::And), 5),
        "^" => (Arithmetic(Operator::Xor), 5),
        "<<" => (Arithmetic(Operator::Shl), 6),
        ">>" => (Arithmetic(Operator::Shr), 6),
        "+" => (Arithmetic(Operator::Add), 7),
        "-" => (Arithmetic(Operator::Sub), 7),
        "*" => (Arithmetic(Operator::Mul), 8),
        "/" => (Arithmetic(Operator::Div), 8),
        "div" => (Arithmetic(Operator::Rem), 8),
        "%" => (Arithmetic(Operator::Mod), 8),
        _ => return None,
    })
}

/// The operator that `++` or `--` applies.
pub(super) fn step_operator(symbol: &str) -> Option<Operator> {
    match symbol {
        "++" => Some(Operator::Add),
        "--" => Some(Operator::Sub),
        _ => None,
    }
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Checked<Expression> {
        let test = self.binary(0)?;
        if self.eat("?") {
            return self.choice(test);
        }
        Ok(test)
    }

    /// Reads what follows the `?` of `test ? a : b`.
    fn choice(&mut self, test: Expression) -> Checked<Expression> {
        self.descend()?;
        let if_true = self.expression()?;
        self.expect(":")?;
        let if_false = self.expression()?;
        self.depth -= 1;
        Ok(Expression::Choice(Box::new([test, if_true, if_false])))
    }

    // ANCHOR: binary
    /// Reads an operand, and every operator after it that binds more tightly than `floor`.
    fn binary(&mut self, floor: u8) -> Checked<Expression> {
        self.descend()?;
        let mut left = self.unary()?;
        while let Some((operator, precedence)) = infix(self.symbol())
            && precedence > floor
        {
            if let Some(stops_at) = self.stops_at(operator) {
                left = self.short_circuit(left, stops_at, precedence)?;
                continue;
            }
            self.advance();
            let right = self.binary(precedence)?;
            left = fold::infix(left, operator, right);
        }
        self.depth -= 1;
        Ok(left)
    }
    // ANCHOR_END: binary

    /// The truth of its left side at which an operator skips its right side, if it ever does.
    fn stops_at(&self, operator: Infix) -> Option<bool> {
        match operator {
            _ if !self.project.game.settings.short_circuit => None,
            Infix::Logical(Operator::And) => Some(false),
            Infix::Logical(Operator::Or) => Some(true),
            _ => None,
        }
    }

    /// Reads the rest of a row of `&&`, or of `||`.
    fn short_circuit(
        &mut self,
        first: Expression,
        stops_at: bool,
        precedence: u8,
    ) -> Checked<Expression> {
        let symbol = self.symbol();
        let mut operands = vec![first];
        while self.eat(symbol) {
            operands.push(self.binary(precedence)?);
        }
        Ok(fold::short_circuit(stops_at, operands))
    }

    /// Reads an operand, with any operators before it.
    pub(super) fn unary(&mut self) -> Checked<Expression> {
        match self.symbol() {
            "-" | "+" | "!" | "~" | "++" | "--" => self.prefixed(),
            _ => self.operand(),
        }
    }

    fn prefixed(&mut self) -> Checked<Expression> {
        let symbol = self.symbol();
        self.advance();
        let first = self.peek().span;
        self.descend()?;
        let operand = self.unary()?;
        self.depth -= 1;

        if let Some(operator) = step_operator(symbol) {
            return Ok(Expression::Step(Box::new(Step {
                place: *self.place(operand, first)?,
                operator,
                is_prefix: true,
            })));
        }
        Ok(match symbol {
            "-" => fold::prefix(Prefix::Negate, operand),
            "!" => fold::prefix(Prefix::Not, operand),
            "~" => fold::prefix(Prefix::Complement, operand),
            _ => operand,
        })
    }

    /// The expression that has just been read from `first` on, as something to store into.
    pub(super) fn place(&self, expression: Expression, first: Span) -> Checked<Box<Place>> {
        let what = match expression {
            Expression::Read(place) => return Ok(place),
            Expression::Number(_) | Expression::Text(_) => "an asset or a constant",
            _ => "a result",
        };
        let message = format!("only a variable can be changed, and this is {what}");
        Err(self.file.error(self.since(first), message))
    }
}
