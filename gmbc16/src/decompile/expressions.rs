//! Prints trees as GML expressions, with brackets only where they say something.

use std::collections::{BTreeSet, HashSet};

use gmbc16_runner::game::{Game, scope};
use vm_core::lift::{Binary, Unary};

use super::literals;
use super::naming::{Name, Names};
use super::shapes::{literal, short_circuit, whole_number};
use crate::gml::names;
use crate::lift::{
    Call, Condition, Constant, Expression, Literal, Operation, Place, Variable, indices,
};

/// The function that `[a, b]` is compiled to.
pub(super) const NEW_ARRAY: &str = "@@NewGMLArray@@";

/// The functions that accessors are compiled to: the sign, the number of indices, the function that
/// reads, and the one that writes.
const ACCESSORS: [(char, usize, &str, &str); 5] = [
    ('|', 1, "ds_list_find_value", "ds_list_set"),
    ('?', 1, "ds_map_find_value", "ds_map_set"),
    ('#', 2, "ds_grid_get", "ds_grid_set"),
    ('@', 1, "array_get", "array_set"),
    ('@', 2, "array_get_2D", "array_set_2D"),
];

/// How tightly an expression holds together, from the loosest up.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Choice,
    Or,
    And,
    Xor,
    Comparison,
    Bits,
    Shift,
    Sum,
    Product,
    Prefix,
    Primary,
}

/// An expression's text, and the precedence of its outermost operator.
struct Phrase {
    text: String,
    precedence: Precedence,
}

impl Phrase {
    fn new(text: impl Into<String>, precedence: Precedence) -> Self {
        let text = text.into();
        Phrase { text, precedence }
    }

    /// A number, which with a minus sign is no longer in one piece.
    fn number(text: String) -> Self {
        match text.starts_with('-') {
            true => Phrase::new(text, Precedence::Prefix),
            false => Phrase::new(text, Precedence::Primary),
        }
    }

    /// `owner.name`. Straight after a number, the dot would look like a decimal point.
    fn dot(self, name: &str) -> String {
        match self.text.starts_with(|c: char| c.is_ascii_digit()) {
            true => format!("({}).{name}", self.text),
            false => format!("{}.{name}", self.at_least(Precedence::Primary)),
        }
    }

    /// The text, for a place that needs at least this precedence.
    fn at_least(self, needed: Precedence) -> String {
        match self.precedence >= needed {
            true => self.text,
            false => format!("({})", self.text),
        }
    }
}

/// Writes the expressions of one code entry.
pub(super) struct Phraser<'a> {
    pub game: &'a Game,
    pub names: &'a Names<'a>,
    pub entry: usize,
    /// The names of its locals, which hide whatever else is called the same.
    pub locals: &'a HashSet<&'a str>,
    /// The assets that it has named so far.
    pub assets_named: BTreeSet<String>,
}

impl<'a> Phraser<'a> {
    pub fn expression(&mut self, value: &Expression) -> String {
        self.phrase(value).text
    }

    /// What a `with` goes through.
    pub fn target(&mut self, value: &Expression) -> String {
        match whole_number(value) {
            Some(number) => self.named(number, self.names.of_owner(number)).text,
            None => self.expression(value),
        }
    }

    /// A branch's condition. GameMaker's `if` never tests more than one value, and never its opposite.
    pub fn condition(&mut self, condition: &Condition) -> String {
        match condition {
            Condition::True(value) => self.expression(value),
            _ => String::new(),
        }
    }

    fn phrase(&mut self, value: &Expression) -> Phrase {
        if let Some((operator, operands)) = short_circuit(value) {
            return self.chain(operator, &operands);
        }
        match value {
            Expression::Constant(constant) => self.constant(constant),
            Expression::Load(place) => Phrase::new(self.place(place), Precedence::Primary),
            Expression::Call(call) => Phrase::new(self.call(call), Precedence::Primary),
            Expression::Unary(operator, operand) => self.unary(*operator, operand),
            Expression::Binary(operator, left, right) => self.binary(*operator, left, right),
            Expression::Choose {
                condition,
                then,
                otherwise,
            } => self.choice(condition, then, otherwise),
            Expression::Increment {
                place,
                by,
                gives_old_value,
            } => {
                let (place, sign) = (self.place(place), if *by > 0 { "++" } else { "--" });
                match gives_old_value {
                    true => Phrase::new(place + sign, Precedence::Prefix),
                    false => Phrase::new(format!("{sign}{place}"), Precedence::Prefix),
                }
            }
        }
    }

    fn unary(&mut self, operator: Unary, operand: &Expression) -> Phrase {
        let (sign, needed) = match operator {
            Unary::Not => ('!', Precedence::Prefix),
            Unary::Complement => ('~', Precedence::Prefix),
            // Two minus signs in a row would be `--`.
            Unary::Negate => ('-', Precedence::Primary),
        };
        let operand = self.phrase(operand).at_least(needed);
        Phrase::new(format!("{sign}{operand}"), Precedence::Prefix)
    }

    /// Operators group from the left, so `(a - b) - c` needs no brackets, and `a - (b - c)` does.
    fn binary(&mut self, operator: Binary, left: &Expression, right: &Expression) -> Phrase {
        let (sign, precedence, for_operands) = spelling(operator);
        let is_same_operator = matches!(left, Expression::Binary(inner, ..) if *inner == operator);
        let for_left = match precedence {
            Precedence::Sum | Precedence::Product => precedence,
            Precedence::Comparison => for_operands,
            _ if is_same_operator => precedence,
            _ => for_operands,
        };

        let left = self.phrase(left).at_least(for_left);
        let right = self.phrase(right).at_least(for_operands);
        Phrase::new(format!("{left} {sign} {right}"), precedence)
    }

    /// `a && b && c`. Here `(a && b) && c` keeps its brackets, for it compiles into other jumps.
    fn chain(&mut self, operator: Binary, operands: &[&Expression]) -> Phrase {
        let (sign, precedence, for_operands) = spelling(operator);
        let operands: Vec<_> = operands
            .iter()
            .map(|operand| self.phrase(operand).at_least(for_operands))
            .collect();
        Phrase::new(operands.join(&format!(" {sign} ")), precedence)
    }

    fn choice(&mut self, test: &Condition, then: &Expression, otherwise: &Expression) -> Phrase {
        let test = match test {
            Condition::True(value) => self.phrase(value).at_least(Precedence::Or),
            _ => String::new(),
        };
        let then = self.phrase(then).at_least(Precedence::Or);
        let otherwise = self.phrase(otherwise).at_least(Precedence::Or);
        Phrase::new(format!("{test} ? {then} : {otherwise}"), Precedence::Choice)
    }

    fn constant(&mut self, constant: &Constant) -> Phrase {
        match &constant.value {
            Literal::Int(number) => {
                let name = self.names.of_constant(self.entry, constant.at);
                self.named(*number, name)
            }
            Literal::Long(number) => Phrase::number(literals::long(*number)),
            Literal::Real(number) => match literals::real(*number) {
                (text, true) => Phrase::new(text, Precedence::Product),
                (text, false) => Phrase::number(text),
            },
            Literal::Text(text) => {
                let quoted = literals::string(text, self.game.header.is_studio_2());
                Phrase::new(quoted, Precedence::Primary)
            }
            Literal::Truth(truth) => Phrase::new(truth.to_string(), Precedence::Primary),
        }
    }

    fn named(&mut self, number: i32, name: Option<Name<'a>>) -> Phrase {
        let text = match name {
            Some(Name::Asset(name)) if !self.locals.contains(name) => {
                self.assets_named.insert(name.into());
                name.into()
            }
            Some(Name::Constant(name)) if self.is_free(name) => name.into(),
            Some(Name::Character(character)) => format!("ord(\"{character}\")"),
            Some(Name::Colour) => format!("${number:06X}"),
            _ => return Phrase::number(number.to_string()),
        };
        Phrase::new(text, Precedence::Primary)
    }

    pub fn place(&mut self, place: &Place) -> String {
        let name = &place.variable.name;
        let variable = match place.variable.owner {
            _ if self.needs_no_owner(&place.variable) => name.to_string(),
            Some(owner) => self.named(owner, self.names.of_owner(owner)).dot(name),
            None => self.phrase(&place.selectors[0]).dot(name),
        };

        match indices(place) {
            [] => variable,
            // The compiler supplies this index itself, for a built-in array that is given none.
            [index] if literal(index) == Some(&Literal::Long(0)) && self.is_builtin(place) => {
                variable
            }
            indices => format!("{variable}[{}]", self.list(indices)),
        }
    }

    fn needs_no_owner(&self, variable: &Variable) -> bool {
        let name = &variable.name;
        let is_plain = || self.is_free(name) && !names::is_reserved(name);
        variable.is_local() || (variable.owner == Some(scope::SELF) && is_plain())
    }

    /// Whether neither a local nor an asset has this name.
    fn is_free(&self, name: &str) -> bool {
        !self.locals.contains(name) && self.names.asset_id(name).is_none()
    }

    fn is_builtin(&self, place: &Place) -> bool {
        self.game.variables[place.variable.row as usize].id == scope::BUILTIN
    }

    fn call(&mut self, call: &Call) -> String {
        let Operation::Function { name, .. } = &call.operation else {
            return String::new();
        };
        if **name == *NEW_ARRAY {
            return format!("[{}]", self.list(&call.arguments));
        }

        for (sign, count, reads, _) in ACCESSORS {
            if **name == *reads
                && let Some(element) = self.element(sign, count, &call.arguments)
            {
                return element;
            }
        }
        format!("{name}({})", self.list(&call.arguments))
    }

    /// `list[| i] = value`, if a statement is the call that this is compiled to.
    pub fn store_by_accessor(&mut self, call: &Call) -> Option<String> {
        let Operation::Function { name, .. } = &call.operation else {
            return None;
        };
        let (sign, count, ..) = ACCESSORS.into_iter().find(|row| **name == *row.3)?;
        let (value, arguments) = call.arguments.split_last()?;
        let element = self.element(sign, count, arguments)?;
        Some(format!("{element} = {}", self.expression(value)))
    }

    /// `list[| i]`. An accessor can follow nothing but a whole variable.
    fn element(&mut self, sign: char, count: usize, arguments: &[Expression]) -> Option<String> {
        let [Expression::Load(place), selectors @ ..] = arguments else {
            return None;
        };
        let fits = indices(place).is_empty() && selectors.len() == count;
        fits.then(|| format!("{}[{sign} {}]", self.place(place), self.list(selectors)))
    }

    fn list(&mut self, values: &[Expression]) -> String {
        let texts: Vec<_> = values.iter().map(|value| self.expression(value)).collect();
        texts.join(", ")
    }
}

/// What stands before the `=` in `+=` and its like.
pub(super) fn sign(operator: Binary) -> &'static str {
    match operator {
        Binary::Remainder => "%",
        _ => spelling(operator).0,
    }
}

/// An operator's sign, its precedence, and the precedence that an operand needs to go without
/// brackets. That is higher than it has to be where few people could say which binds first.
fn spelling(operator: Binary) -> (&'static str, Precedence, Precedence) {
    use Precedence::*;
    match operator {
        Binary::Or => ("||", Or, Comparison),
        Binary::And => ("&&", And, Comparison),
        Binary::Xor => ("^^", Xor, Comparison),
        Binary::Equal => ("==", Comparison, Sum),
        Binary::NotEqual => ("!=", Comparison, Sum),
        Binary::Less => ("<", Comparison, Sum),
        Binary::LessOrEqual => ("<=", Comparison, Sum),
        Binary::Greater => (">", Comparison, Sum),
        Binary::GreaterOrEqual => (">=", Comparison, Sum),
        Binary::BitAnd => ("&", Bits, Prefix),
        Binary::BitOr => ("|", Bits, Prefix),
        Binary::BitXor => ("^", Bits, Prefix),
        Binary::ShiftLeft => ("<<", Shift, Prefix),
        Binary::ShiftRight => (">>", Shift, Prefix),
        Binary::Add => ("+", Sum, Product),
        Binary::Subtract => ("-", Sum, Product),
        Binary::Multiply => ("*", Product, Prefix),
        Binary::Divide => ("/", Product, Prefix),
        Binary::Quotient => ("div", Product, Prefix),
        Binary::Remainder => ("mod", Product, Prefix),
    }
}
