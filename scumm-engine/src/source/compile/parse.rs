//! From text to the tree of an expression, by recursive descent.
//!
//! The operators share one function, which is told how tightly the operator to its left binds, and
//! takes only those that bind more tightly. That is called *precedence climbing*.

use std::iter::Peekable;

use vm_core::lift::Binary;
use vm_core::source::{Diagnostic, Scanner, Span};

use super::Compiled;
use super::habits::at_foreign_comment;
use super::syntax::{Expression, Form, Number, OPERATORS, Place, Precedence};
use crate::limits::EXPRESSION_NESTING;
use crate::source::lifted::Size;
use crate::source::statement::quoted;
use crate::source::symbols::{Symbol, Symbols, in_range, is_name};

/// The lines of a source that have not been read.
pub(crate) type Lines<'a> = Peekable<Box<dyn Iterator<Item = Scanner<'a>> + 'a>>;

/// Reads statements from a line. Inside brackets, it may go on to the lines that follow.
pub(crate) struct Parser<'a, 'p> {
    pub(crate) line: Scanner<'a>,
    pub(super) symbols: &'p Symbols,
    later: &'p mut Lines<'a>,
    /// How many expressions are being read, one inside another.
    depth: usize,
    /// How many brackets are open.
    brackets: usize,
}

/// What may stand between two expressions.
#[derive(Clone, Copy)]
enum Infix {
    All,
    Any,
    Operator(Binary),
}

impl Infix {
    fn precedence(self) -> Precedence {
        match self {
            Self::All => Precedence::All,
            Self::Any => Precedence::Any,
            Self::Operator(operator) => Precedence::of(operator),
        }
    }

    /// Takes one, if it comes next.
    fn take(line: &mut Scanner) -> Option<Self> {
        if at_foreign_comment(*line) {
            return None;
        }
        if line.eat("&&") {
            return Some(Self::All);
        }
        if line.eat("||") {
            return Some(Self::Any);
        }
        for (sign, operator) in OPERATORS {
            let is_word = sign.starts_with(is_name);
            if (is_word && line.eat_word(sign)) || (!is_word && line.eat(sign)) {
                return Some(Self::Operator(operator));
            }
        }
        None
    }
}

impl<'a, 'p> Parser<'a, 'p> {
    pub(crate) fn new(line: Scanner<'a>, later: &'p mut Lines<'a>, symbols: &'p Symbols) -> Self {
        Self {
            line,
            symbols,
            later,
            depth: 0,
            brackets: 0,
        }
    }

    /// A whole expression.
    pub(super) fn expression(&mut self) -> Compiled<Expression> {
        self.descend()?;
        let mut whole = self.operators_above(Precedence::Choice)?;
        if self.line.eat("?") {
            whole = self.choice(whole)?;
        }
        if self.line.peek() == Some('%') {
            let (_, span) = self.line.take_while(|c| c == '%');
            let problem = "SCUMM has no remainder; write `a - a / b * b`";
            return Err(self.line.error(span, problem));
        }
        self.depth -= 1;
        Ok(whole)
    }

    /// The rest of `condition ? then : otherwise`.
    fn choice(&mut self, condition: Expression) -> Compiled<Expression> {
        let start = condition.span.start;
        let then = self.expression()?;
        self.line.expect(":")?;
        let otherwise = self.expression()?;
        self.node(Form::Choose(Box::new([condition, then, otherwise])), start)
    }

    /// Operands, with operators between them that bind more tightly than `floor`.
    fn operators_above(&mut self, floor: Precedence) -> Compiled<Expression> {
        let mut left = self.operand()?;
        while let Some(infix) = self.infix_above(floor) {
            let right = self.operators_above(infix.precedence())?;
            left = self.join(left, infix, right)?;
        }
        Ok(left)
    }

    /// Takes an operator, if one comes next that binds more tightly than `floor`.
    fn infix_above(&mut self, floor: Precedence) -> Option<Infix> {
        self.carry_on_if(|next| next.eat("&&") || next.eat("||"));

        let mut ahead = self.line;
        let infix = Infix::take(&mut ahead).filter(|infix| infix.precedence() > floor)?;
        self.line = ahead;
        Some(infix)
    }

    /// One expression of two. If the left is a list of the same kind, the right is added to it.
    fn join(&self, mut left: Expression, infix: Infix, right: Expression) -> Compiled<Expression> {
        let start = left.span.start;
        let right_depth = right.depth;
        match (&mut left.form, infix) {
            (Form::All(parts), Infix::All) | (Form::Any(parts), Infix::Any) => parts.push(right),
            (Form::Chain(_, rest), Infix::Operator(operator))
                if Precedence::of(rest[0].0) == infix.precedence() =>
            {
                rest.push((operator, right));
            }
            _ => return self.node(self.pair(left, infix, right)?, start),
        }

        left.span = self.line.since(start);
        left.is_bracketed = false;
        left.depth = left.depth.max(right_depth + 1);
        self.within_depth(left)
    }

    fn pair(&self, left: Expression, infix: Infix, right: Expression) -> Compiled<Form> {
        let operator = match infix {
            Infix::All => return Ok(Form::All(vec![left, right])),
            Infix::Any => return Ok(Form::Any(vec![left, right])),
            Infix::Operator(operator) => operator,
        };
        if Precedence::of(operator) != Precedence::Comparison {
            return Ok(Form::Chain(Box::new(left), vec![(operator, right)]));
        }

        if matches!(left.form, Form::Compare(..)) && !left.is_bracketed {
            let problem = "comparisons cannot be chained; write `a < b && b < c`, or use brackets";
            return Err(self.line.error(self.line.since(left.span.start), problem));
        }
        Ok(Form::Compare(Box::new(left), operator, Box::new(right)))
    }

    /// One value, with any `!`, `not` or `-` before it.
    fn operand(&mut self) -> Compiled<Expression> {
        self.carry_on();
        let start = self.line.here();

        let prefix: fn(Expression) -> Form = if self.line.eat("!") {
            |operand| Form::Not(Box::new(operand))
        } else if self.line.eat("-") {
            negative
        } else if self.symbols.peek(&self.line).is_none() && self.line.eat_word("not") {
            |operand| Form::Flip(Box::new(operand))
        } else if self.line.peek() == Some('(') {
            return self.bracketed();
        } else {
            let form = self.value()?;
            return self.node(form, start);
        };

        self.descend()?;
        let operand = self.operand()?;
        self.depth -= 1;
        self.node(prefix(operand), start)
    }

    /// An expression in round brackets.
    pub(super) fn bracketed(&mut self) -> Compiled<Expression> {
        self.open("(")?;
        let mut inner = self.expression()?;
        self.close(")")?;

        inner.is_bracketed = true;
        Ok(inner)
    }

    fn value(&mut self) -> Compiled<Form> {
        match self.line.peek() {
            Some('"') => quoted(&mut self.line, self.symbols).map(Form::Text),
            Some('[') => self.list().map(Form::List),
            _ if self.at_call() => self.call().map(Form::Call),
            _ if self.at_variable() => self.place().map(Form::Place),
            _ => self.number().map(Form::Number),
        }
    }

    fn number(&mut self) -> Compiled<Number> {
        let start = self.line.here();
        let is_named = self.symbols.peek(&self.line).is_some();
        let value = self.symbols.term(&mut self.line, "a value")?;
        Ok(Number {
            value: in_range(&self.line, start, value, "a number", i32::MIN..=i32::MAX)?,
            is_named,
            size: self.size(),
        })
    }

    fn at_variable(&self) -> bool {
        matches!(self.symbols.peek(&self.line), Some(Symbol::Variable(_)))
    }

    /// A variable, and any indices in square brackets.
    pub(super) fn place(&mut self) -> Compiled<Place> {
        let start = self.line.here();
        let word = self.symbols.variable(&mut self.line)?;
        let size = self.size();

        let mut indices = Vec::new();
        while self.line.peek() == Some('[') {
            self.open("[")?;
            indices.push(self.expression()?);
            self.close("]")?;
        }
        Ok(Place {
            word,
            size,
            indices,
            span: self.line.since(start),
        })
    }

    /// Takes a `.b` or `.w`, if one follows at once.
    fn size(&mut self) -> Option<Size> {
        let mut ahead = self.line;
        if ahead.next_char() != Some('.') {
            return None;
        }
        let mut sizes = [Size::Byte, Size::Word].into_iter();
        let size = sizes.find(|size| ahead.eat_word(size.letter()))?;
        self.line = ahead;
        Some(size)
    }

    fn list(&mut self) -> Compiled<Vec<Expression>> {
        let mut items = Vec::new();
        self.open("[")?;
        while self.has_item(items.len(), "]")? {
            items.push(self.expression()?);
        }
        Ok(items)
    }

    /// After `count` things with commas between them, takes the next comma or the closing bracket,
    /// and says whether another thing follows.
    pub(super) fn has_item(&mut self, count: usize, closer: &str) -> Compiled<bool> {
        if count == 0 || self.line.eat(",") {
            self.carry_on();
            if !self.line.rest().trim_start().starts_with(closer) {
                return Ok(true);
            }
        }
        let expected = |line: Scanner| line.expected(format_args!("a comma or `{closer}`"));
        self.close(closer).map_err(|_| expected(self.line))?;
        Ok(false)
    }

    /// Takes an opening bracket.
    pub(super) fn open(&mut self, bracket: &str) -> Compiled {
        self.brackets += 1;
        self.line.expect(bracket)
    }

    /// Takes a closing bracket.
    pub(super) fn close(&mut self, bracket: &str) -> Compiled {
        self.carry_on_if(|next| next.eat(bracket));
        self.brackets -= 1;
        self.line.expect(bracket)
    }

    /// Where a value must come, a line that ends inside brackets goes on in the next.
    pub(super) fn carry_on(&mut self) {
        self.carry_on_if(|next| !matches!(next.peek(), Some('.' | '}')));
    }

    /// At the end of a line, inside brackets, goes on to the next line if that begins as it should.
    fn carry_on_if(&mut self, begins_well: impl Fn(&mut Scanner) -> bool) {
        if self.brackets == 0 || !self.line.at_end() {
            return;
        }
        let file = self.line.file();
        let fits =
            |&(mut next): &Scanner| std::ptr::eq(next.file(), file) && begins_well(&mut next);
        if let Some(next) = self.later.next_if(fits) {
            self.line = next;
        }
    }

    /// The expression that began at `start`, and has just ended.
    fn node(&self, form: Form, start: usize) -> Compiled<Expression> {
        self.within_depth(Expression::new(form, self.line.since(start)))
    }

    /// Trees are walked by recursion, so their depth is bounded.
    fn within_depth(&self, expression: Expression) -> Compiled<Expression> {
        if expression.depth > EXPRESSION_NESTING {
            return Err(self.too_deep(expression.span));
        }
        Ok(expression)
    }

    fn descend(&mut self) -> Compiled {
        self.depth += 1;
        if self.depth > EXPRESSION_NESTING {
            return Err(self.too_deep(self.line.since(self.line.here())));
        }
        Ok(())
    }

    fn too_deep(&self, span: Span) -> Diagnostic {
        let problem = format!(
            "expressions may lie only {EXPRESSION_NESTING} deep in one another; \
             keep a part in a variable"
        );
        self.line.error(span, problem)
    }
}

/// Neither version can negate, so `-x` is `0 - x`. A negative number is just a number.
fn negative(operand: Expression) -> Form {
    if let Form::Number(number) = operand.form {
        let value = number.value.saturating_neg();
        return Form::Number(Number { value, ..number });
    }
    let zero = Expression::number(0, operand.span);
    Form::Chain(Box::new(zero), vec![(Binary::Subtract, operand)])
}
