//! `disasm --fold`, which says what stack code means. Lifting has done the work, by running the
//! script on trees in place of values. This writes each statement for the instruction that ends it,
//! with the mnemonics of the listing that it goes into.

use std::collections::BTreeMap;

use scumm_engine::container::Script;
use scumm_engine::source::decompile::rewrite::count;
use scumm_engine::source::lifted::{
    Call, Condition, Constant, Expression, Operation, Place, Statement, Step, name_of,
};
use scumm_engine::source::{instructions, message};
use vm_core::lift::Binary;

use crate::decode::{SPELLING, decode};
use crate::decompile::stack::{is, pushed, uses_stack};
use crate::lift::{lift, lift_keeping_jumps};
use crate::text::{table, target};

/// The precedence of a phrase that never needs brackets.
const ATOM: u8 = u8::MAX;

/// Each statement, by the offset of the instruction that completes it.
pub(crate) fn fold(script: &Script) -> BTreeMap<u32, String> {
    let items = instructions(script, decode, |&encoded| Vec::from_iter(target(encoded)));
    let start_by_end: BTreeMap<u32, u32> = (items.iter())
        .map(|item| (item.range.end as u32, item.range.start as u32))
        .collect();

    // The second lifting has whole choices, and overwrites what the first says of their values.
    let mut statements = BTreeMap::new();
    for code in [lift_keeping_jumps(script), lift(script)] {
        for (step, top) in code.steps.iter().zip(known_tops(&code.steps)) {
            if let Statement::Open { .. } = step.statement {
                statements.insert(step.span.start, "beginOverride()".to_owned());
            }
            if let Some(text) = (Writer { top }).statement(&step.statement) {
                statements.insert(start_by_end[&step.span.end], text);
            }
        }
    }
    statements
}

/// For each step, the value on top of the stack, where that is known. It is known from a `dup` until
/// it is popped, and along jumps. That is how a `switch`, which keeps its value there from case to
/// case, stays readable.
fn known_tops(steps: &[Step]) -> Vec<Option<&Expression>> {
    let uses = |step: &Step, operation| count(&step.statement, |value| is(value, operation));
    let mut carried: BTreeMap<u32, Option<&Expression>> = BTreeMap::new();
    let mut tops = Vec::new();
    let (mut top, mut is_cut_off) = (None, false);

    for (index, step) in steps.iter().enumerate() {
        // Where paths meet, only what they agree on is still known.
        match carried.remove(&step.span.start) {
            arriving if is_cut_off => top = arriving.flatten(),
            Some(arriving) if arriving != top => top = None,
            _ => {}
        }
        let pops = uses(step, &Operation::Pop) + uses(step, &Operation::PopList);
        tops.push(top.filter(|_| pops <= 1));

        if let Some(value) = pushed(&step.statement) {
            let is_copied = steps
                .get(index + 1)
                .is_some_and(|next| uses(next, &Operation::Top) > 0);
            top = (is_copied && !uses_stack(&Statement::Do(value.clone()))).then_some(value);
        } else if pops > 0 || matches!(step.statement, Statement::Opaque { .. }) {
            top = None;
        }

        for target in step.statement.targets() {
            let known = carried.entry(target).or_insert(top);
            *known = known.filter(|_| *known == top);
        }
        is_cut_off = !step.statement.falls_through();
    }
    tops
}

/// The sign of an operator, and how tightly it binds, as in C. Higher is tighter.
fn infix(operator: Binary) -> (String, u8) {
    match operator {
        Binary::And => ("&&".to_owned(), 2),
        Binary::Or => ("||".to_owned(), 1),
        Binary::BitOr => (operator.to_string(), 3),
        Binary::BitAnd => (operator.to_string(), 4),
        Binary::Equal | Binary::NotEqual => (operator.to_string(), 5),
        Binary::Add | Binary::Subtract => (operator.to_string(), 7),
        Binary::Multiply | Binary::Divide => (operator.to_string(), 8),
        _ => (operator.to_string(), 6),
    }
}

/// Writes one statement.
struct Writer<'a> {
    /// What `top()` and `pop()` stand for there, if that is known.
    top: Option<&'a Expression>,
}

impl Writer<'_> {
    fn statement(&self, statement: &Statement) -> Option<String> {
        Some(match statement {
            _ if pushed(statement).is_some() => return None,
            Statement::Set(place, value) => {
                format!("{} = {}", self.place(place), self.value(value, 0))
            }
            Statement::Do(value) | Statement::Return(Some(value)) => self.value(value, 0),
            Statement::Jump(target) | Statement::Open { end: target, .. } => {
                format!("goto {}", SPELLING.label(*target))
            }
            Statement::Branch { unless, target } => self.branch(unless, &SPELLING.label(*target)),
            _ => return None,
        })
    }

    fn branch(&self, unless: &Condition, label: &str) -> String {
        match unless {
            Condition::True(Expression::Call(wait)) if name_of(wait).starts_with("wait.") => {
                format!(
                    "{}({}, {label})",
                    name_of(wait),
                    self.values(&wait.arguments)
                )
            }
            Condition::False(test) => format!("if ({}) goto {label}", self.value(test, 0)),
            test => format!("unless ({}) goto {label}", self.condition(test, 0)),
        }
    }

    fn condition(&self, condition: &Condition, floor: u8) -> String {
        let join = |parts: &[Condition], between| {
            let texts: Vec<_> = parts.iter().map(|part| self.condition(part, 3)).collect();
            format!("({})", texts.join(between))
        };
        match condition {
            Condition::True(value) => self.value(value, floor),
            Condition::False(value) => format!("!{}", self.value(value, ATOM)),
            Condition::All(parts) => join(parts, " && "),
            Condition::Any(parts) => join(parts, " || "),
        }
    }

    /// An expression, in brackets if it binds less tightly than `floor`.
    fn value(&self, value: &Expression, floor: u8) -> String {
        let (text, precedence) = match value {
            Expression::Constant(Constant::Message(text, _)) => {
                (message::quote(text, SPELLING), ATOM)
            }
            Expression::Constant(other) => (other.to_string(), ATOM),
            Expression::Load(place) => (self.place(place), ATOM),
            Expression::Unary(_, operand) => (format!("!{}", self.value(operand, ATOM)), ATOM),
            // Operators apply from the left, so an equally strong one on the right needs brackets.
            Expression::Binary(operator, left, right) => {
                let (sign, precedence) = infix(*operator);
                let (left, right) = (
                    self.value(left, precedence),
                    self.value(right, precedence + 1),
                );
                (format!("{left} {sign} {right}"), precedence)
            }
            Expression::Call(call) => match (&call.operation, self.top) {
                (Operation::Top | Operation::Pop, Some(top)) => return self.value(top, floor),
                _ => (self.call(call), ATOM),
            },
            Expression::Choose {
                condition,
                then,
                otherwise,
            } => {
                let (then, otherwise) = (self.value(then, 1), self.value(otherwise, 0));
                (
                    format!("{} ? {then} : {otherwise}", self.condition(condition, 1)),
                    0,
                )
            }
            Expression::Increment { place, by, .. } => {
                (self.place(place) + if *by > 0 { "++" } else { "--" }, ATOM)
            }
        };
        if precedence < floor {
            format!("({text})")
        } else {
            text
        }
    }

    fn values(&self, values: &[Expression]) -> String {
        let texts: Vec<_> = values.iter().map(|value| self.value(value, 0)).collect();
        texts.join(", ")
    }

    /// As in the listing, what is popped comes before what follows the opcode.
    fn call(&self, call: &Call) -> String {
        let mut arguments = call.arguments.clone();
        if let Some(row) = table::find(name_of(call)).filter(|row| row.names_array()) {
            arguments[..=row.popped.len()].rotate_left(1);
        }

        let arguments = self.values(&arguments);
        match &call.operation {
            Operation::List => format!("[{arguments}]"),
            Operation::PopList => format!("list({arguments})"),
            other => format!("{other}({arguments})"),
        }
    }

    fn place(&self, place: &Place) -> String {
        let mut text = SPELLING.variable(place.variable.word);
        for index in &place.selectors {
            text += &format!("[{}]", self.value(index, 0));
        }
        text
    }
}
