//! The trees that the parser makes. Names of constants and variables have been looked up already,
//! and each part knows where it was written, for errors.

use vm_core::lift::Binary;
use vm_core::source::Span;

use crate::source::lifted::Size;

/// Something that gives a value.
#[derive(Clone, Debug)]
pub struct Expression {
    /// What it is.
    pub form: Form,
    /// Where it is written.
    pub span: Span,
    /// Whether it has round brackets of its own.
    pub is_bracketed: bool,
    /// How deep its tree goes.
    pub(super) depth: usize,
}

/// The kinds of expression.
#[derive(Clone, Debug)]
pub enum Form {
    /// `12`, `'a'` or a constant's name.
    Number(Number),
    /// Text in quotes, as its bytes.
    Text(Vec<u8>),
    /// `[a, b]`
    List(Vec<Expression>),
    /// A variable, or an element of one.
    Place(Place),
    /// A command that gives a value.
    Call(Call),
    /// `!a`, which works out the opposite of a value.
    Not(Box<Expression>),
    /// `not a`, which leaves the value as it is and turns the jump round.
    Flip(Box<Expression>),
    /// `a < b` and the other comparisons.
    Compare(Box<Expression>, Binary, Box<Expression>),
    /// `a + b - c`: operators that bind equally, applied from the left. It is a list, so that a sum
    /// of any length is no deeper than a short one.
    Chain(Box<Expression>, Vec<(Binary, Expression)>),
    /// `a && b && c`
    All(Vec<Expression>),
    /// `a || b || c`
    Any(Vec<Expression>),
    /// `condition ? then : otherwise`
    Choose(Box<[Expression; 3]>),
}

/// A number as it is written.
#[derive(Clone, Copy, Debug)]
pub struct Number {
    /// Its value.
    pub value: i32,
    /// Whether it is written as a constant's name.
    pub is_named: bool,
    /// The size that a `.b` or `.w` after it asks for.
    pub size: Option<Size>,
}

/// A variable, with any indices.
#[derive(Clone, Debug)]
pub struct Place {
    /// The variable's word of bytecode.
    pub word: u16,
    /// The size that a `.b` or `.w` after its name asks for.
    pub size: Option<Size>,
    /// What is in square brackets after it.
    pub indices: Vec<Expression>,
    /// Where it is written.
    pub span: Span,
}

/// A command, or one clause of a command.
#[derive(Clone, Debug)]
pub struct Call {
    /// Its name.
    pub name: String,
    /// Where the name is written.
    pub span: Span,
    /// What is in its round brackets, up to any clauses.
    pub arguments: Vec<Expression>,
    /// The settings of `actorOps`, `verbOps` or `print`. Bare text is a clause called `text`.
    pub clauses: Vec<Call>,
}

/// A statement that holds no other, and does not jump.
#[derive(Clone, Debug)]
pub enum Action {
    /// `a = value`, or `a = b = value`.
    Assign(Vec<Place>, Expression),
    /// `a += value`, or the same with another operator.
    Update(Place, Binary, Expression),
    /// `a++` with 1, or `a--` with -1.
    Increment(Place, i8),
    /// A command.
    Call(Call),
}

impl Expression {
    /// An expression that is written at `span`.
    pub fn new(form: Form, span: Span) -> Self {
        let deepest = form.parts().iter().map(|part| part.depth).max();
        Self {
            form,
            span,
            is_bracketed: false,
            depth: deepest.unwrap_or(0) + 1,
        }
    }

    /// A number that the source implies at `span`, and does not write.
    pub fn number(value: i32, span: Span) -> Self {
        let number = Number {
            value,
            is_named: false,
            size: None,
        };
        Self::new(Form::Number(number), span)
    }

    /// The value of a place.
    pub fn load(place: &Place) -> Self {
        Self::new(Form::Place(place.clone()), place.span)
    }

    /// Its value, if it is only arithmetic on numbers.
    pub fn constant(&self) -> Option<i32> {
        let (first, rest) = match &self.form {
            Form::Number(number) => return Some(number.value),
            Form::Chain(first, rest) => (first, rest),
            _ => return None,
        };

        let mut value = first.constant()?;
        for (operator, operand) in rest {
            let operand = operand.constant()?;
            value = match operator {
                Binary::Add => value.checked_add(operand)?,
                Binary::Subtract => value.checked_sub(operand)?,
                Binary::Multiply => value.checked_mul(operand)?,
                Binary::Divide => value.checked_div(operand)?,
                Binary::BitAnd => value & operand,
                Binary::BitOr => value | operand,
                _ => return None,
            };
        }
        Some(value)
    }

    /// Whether any part of it is a call.
    pub fn has_call(&self) -> bool {
        matches!(self.form, Form::Call(_)) || self.form.parts().iter().any(|part| part.has_call())
    }

    /// Whether it names the variable with this word.
    pub fn mentions(&self, word: u16) -> bool {
        let is_itself = matches!(&self.form, Form::Place(place) if place.word == word);
        is_itself || self.form.parts().iter().any(|part| part.mentions(word))
    }
}

impl Form {
    /// The expressions that lie directly inside it.
    fn parts(&self) -> Vec<&Expression> {
        match self {
            Self::Number(_) | Self::Text(_) => Vec::new(),
            Self::List(parts) | Self::All(parts) | Self::Any(parts) => parts.iter().collect(),
            Self::Place(place) => place.indices.iter().collect(),
            Self::Call(call) => call.all_arguments(),
            Self::Not(operand) | Self::Flip(operand) => vec![operand],
            Self::Compare(left, _, right) => vec![left, right],
            Self::Chain(first, rest) => {
                let others = rest.iter().map(|(_, operand)| operand);
                std::iter::once(&**first).chain(others).collect()
            }
            Self::Choose(parts) => parts.iter().collect(),
        }
    }
}

impl Call {
    /// A call with no clauses.
    pub fn new(name: &str, span: Span, arguments: Vec<Expression>) -> Self {
        Self {
            name: name.to_owned(),
            span,
            arguments,
            clauses: Vec::new(),
        }
    }

    /// Whether it has this name, in any letter case.
    pub fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// Its own arguments, and then those of its clauses.
    pub fn all_arguments(&self) -> Vec<&Expression> {
        let of_clauses = self.clauses.iter().flat_map(|clause| &clause.arguments);
        self.arguments.iter().chain(of_clauses).collect()
    }
}

/// How tightly an operator binds, from the loosest up. It is C's order, with `or` and `and` added.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precedence {
    Choice,
    Any,
    All,
    Or,
    And,
    BitOr,
    BitAnd,
    Comparison,
    Sum,
    Product,
    /// One value, or `!` before one. It never needs brackets.
    Atom,
}

impl Precedence {
    pub(crate) fn of(operator: Binary) -> Self {
        match operator {
            Binary::Or => Self::Or,
            Binary::And => Self::And,
            Binary::BitOr => Self::BitOr,
            Binary::BitAnd => Self::BitAnd,
            Binary::Add | Binary::Subtract => Self::Sum,
            Binary::Multiply | Binary::Divide => Self::Product,
            _ => Self::Comparison,
        }
    }
}

/// SCUMM's operators. A sign that begins with another comes before it, so the longest is tried first.
pub(super) const OPERATORS: [(&str, Binary); 14] = [
    ("or", Binary::Or),
    ("and", Binary::And),
    ("|", Binary::BitOr),
    ("&", Binary::BitAnd),
    ("==", Binary::Equal),
    ("!=", Binary::NotEqual),
    ("<=", Binary::LessOrEqual),
    (">=", Binary::GreaterOrEqual),
    ("<", Binary::Less),
    (">", Binary::Greater),
    ("+", Binary::Add),
    ("-", Binary::Subtract),
    ("*", Binary::Multiply),
    ("/", Binary::Divide),
];

/// How one of SCUMM's operators is written.
pub(crate) fn sign(operator: Binary) -> &'static str {
    let row = OPERATORS.iter().find(|(_, known)| *known == operator);
    row.map_or("?", |(sign, _)| sign)
}
