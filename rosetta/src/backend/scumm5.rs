//! SCUMM v5. An instruction names its operands, and mode bits say which of them are variables. A
//! formula goes to the `expression` opcode, and a comparison is a jump that is taken unless it holds.

use std::ops::RangeInclusive;

use super::operands::Operands;
use super::output::{Output, emit};
use super::scumm::{self, FRAME_LENGTH, JIFFIES_PER_FRAME, RESULT};
use crate::tree::Operator::{Add, BitAnd, BitOr, Divide, Multiply, Remainder, Subtract};
use crate::tree::{Action, Call, Expr, Label, Module, Operator, Place, Relation, Test};

/// The actor whose lines go to the developers' log.
const LOG: u8 = 253;
/// A constant index has 12 bits.
const LAST_CONSTANT_INDEX: i32 = 0xFFF;
/// The operand of `delay` has 24 bits.
const LONGEST_DELAY: i32 = 0xFF_FFFF;

struct V5<'m> {
    out: Output<'m>,
    /// The number of each global, or of an array's first element.
    numbers: Vec<usize>,
}

pub(super) fn translate(module: &Module) -> Output<'_> {
    let mut out = Output::new(module);
    let numbers = scumm::declare(&mut out, "scumm5", |length| length);
    scumm::name_globals(&mut out, &numbers, |first, index| {
        format!("g{}", first + index)
    });
    let mut v5 = V5 { out, numbers };
    let set_pace = [format!("move {FRAME_LENGTH}, {JIFFIES_PER_FRAME}")];
    scumm::scripts(&mut v5, &set_pace, V5::step);
    v5.out
}

impl V5<'_> {
    fn step(&mut self, action: &Action) {
        match action {
            // Globals are zero at boot.
            Action::Declare(_) => {}
            Action::Assign(place, value) => self.store(place, value),
            Action::Call(call) => self.call(call),
            Action::Start(call) => self.start(call),
            Action::Print(items) => {
                let variables = self.printed(items, Self::variable);
                let message = scumm::message(&mut self.out, items, variables);
                emit!(self.out, "print {LOG}, {message}");
            }
            Action::Wait(None) => emit!(self.out, "breakHere"),
            Action::Wait(Some(time)) => match scumm::jiffies(time) {
                Expr::Number(jiffies @ ..=LONGEST_DELAY) => emit!(self.out, "delay {jiffies}"),
                jiffies => {
                    let jiffies = self.variable(&jiffies, false);
                    emit!(self.out, "delayVariable {}", self.text(&jiffies));
                }
            },
            Action::Return(value) => {
                value.iter().for_each(|value| self.evaluate(RESULT, value));
                emit!(self.out, "stop");
            }
            Action::Label(label) => self.out.place_label(*label),
            Action::Jump(label) => emit!(self.out, "jump {}", self.out.label(*label)),
            Action::Unless(test, label) => self.branch(test, false, *label),
        }
    }

    /// `recursive` leaves other runs of the same script alone.
    fn start(&mut self, call: &Call) {
        let arguments: Vec<_> = self
            .operands(&call.arguments)
            .iter()
            .map(|value| self.text(value))
            .collect();
        let script = scumm::spelled(&self.out.module.routines[call.routine].name);
        emit!(
            self.out,
            "startScript.recursive {script}, [{}]",
            arguments.join(", ")
        );
    }

    /// A started script runs at once, so one that never waits has ended by the next instruction.
    fn call(&mut self, call: &Call) {
        self.out.lower(
            "no calls: a procedure is a script that never waits, and a global carries its value",
        );
        self.start(call);
    }

    /// Jumps if the test comes out as `when`. There are no truth values, so `and` and `or` are jumps too.
    fn branch(&mut self, test: &Test, when: bool, target: Label) {
        match test {
            Test::Compare(relation, a, b) => self.unless(
                if when { relation.opposite() } else { *relation },
                a,
                b,
                target,
            ),
            Test::Not(test) => self.branch(test, !when, target),
            Test::Join(junction, a, b) if junction.settled_by() == when => {
                self.branch(a, when, target);
                self.branch(b, when, target);
            }
            Test::Join(_, a, b) => {
                let past = self.out.new_label();
                self.branch(a, !when, past);
                self.branch(b, when, target);
                self.out.place_label(past);
            }
        }
    }

    fn unless(&mut self, relation: Relation, a: &Expr, b: &Expr, target: Label) {
        let in_use = self.out.temporaries;
        let a = if matches!(a, Expr::Number(_)) {
            self.temporary(a)
        } else {
            self.operand(a, b.calls())
        };
        let b = self.operand(b, false);
        let (variable, value, target) = (self.text(&a), self.text(&b), self.out.label(target));
        // An opcode's name reads with the value first: `isLess x, 5` asks whether 5 is less than x.
        match (relation, relation.tests_zero(&b)) {
            (Relation::Equal, true) => emit!(self.out, "equalZero {variable}, {target}"),
            (Relation::Unequal, true) => emit!(self.out, "notEqualZero {variable}, {target}"),
            _ => {
                let names = [
                    "Equal",
                    "NotEqual",
                    "Less",
                    "LessEqual",
                    "Greater",
                    "GreaterEqual",
                ];
                emit!(
                    self.out,
                    "is{} {variable}, {value}, {target}",
                    names[relation.mirrored() as usize]
                );
            }
        }
        self.out.temporaries = in_use;
    }

    fn update(&mut self, to: &Place, operator: Operator, value: &Expr) {
        let to = self.place(to);
        match (operator, value) {
            (Add, Expr::Number(1)) => emit!(self.out, "increment {to}"),
            (Subtract, Expr::Number(1)) => emit!(self.out, "decrement {to}"),
            _ => {
                let names = [
                    (Add, "add"),
                    (Subtract, "subtract"),
                    (Multiply, "multiply"),
                    (Divide, "divide"),
                    (BitAnd, "and"),
                ];
                let name = names
                    .iter()
                    .find(|(known, _)| *known == operator)
                    .map_or("or", |(_, name)| name);
                emit!(self.out, "{name} {to}, {}", self.text(value));
            }
        }
    }

    fn evaluate(&mut self, to: &str, value: &Expr) {
        match self.formula(value) {
            formula @ Expr::Binary(..) => {
                emit!(self.out, "expression {to}, {}", self.text(&formula));
                self.out
                    .lines
                    .last_mut()
                    .into_iter()
                    .for_each(|line| line.own_stack = stack_depth(&formula));
            }
            operand => emit!(self.out, "move {to}, {}", self.text(&operand)),
        }
    }

    /// What `expression` can do of a value: add, subtract, multiply and divide. The rest is done first.
    fn formula(&mut self, value: &Expr) -> Expr {
        match value {
            Expr::Binary(operator @ (Add | Subtract | Multiply | Divide), a, b) => {
                let a = if b.calls() {
                    self.operand(a, true)
                } else {
                    self.formula(a)
                };
                operator.of(a, self.formula(b))
            }
            Expr::Binary(Remainder, a, b) => self.remainder(a, b),
            &Expr::Number(number) if !Self::LITERALS.contains(&number) => {
                let parts = scumm::wide_number(&mut self.out, number);
                self.formula(&parts)
            }
            _ => self.operand(value, false),
        }
    }

    fn truth(&mut self, to: &str, test: &Test) {
        self.out
            .lower("no truth values: a comparison jumps to a 1 or to a 0");
        let (no, end) = (self.out.new_label(), self.out.new_label());
        self.branch(test, false, no);
        emit!(self.out, "move {to}, 1");
        emit!(self.out, "jump {}", self.out.label(end));
        self.out.place_label(no);
        emit!(self.out, "move {to}, 0");
        self.out.place_label(end);
    }

    fn place(&mut self, place: &Place) -> String {
        let name = scumm::name(&self.out, place);
        let Place::Element(array, index) = place else {
            return name;
        };
        self.out
            .lower("no arrays: an index is added to the number of the first of a run of globals");
        match **index {
            Expr::Number(index) if index > LAST_CONSTANT_INDEX => {
                format!("g{}", self.numbers[*array] + index as usize)
            }
            _ => format!("{name}[{}]", self.text(index)),
        }
    }

    /// An operand, or a formula of operands.
    fn text(&mut self, value: &Expr) -> String {
        let strength = |value: &Expr| match value {
            Expr::Binary(Add | Subtract, ..) => 0,
            Expr::Binary(..) => 1,
            _ => 2,
        };
        match value {
            Expr::Number(number) => number.to_string(),
            Expr::Read(place) => self.place(place),
            Expr::Binary(operator, a, b) => {
                let mut side = |side, bare| {
                    if bare {
                        self.text(side)
                    } else {
                        format!("({})", self.text(side))
                    }
                };
                let (a, b) = (
                    side(a, strength(a) >= strength(value)),
                    side(b, strength(b) > strength(value)),
                );
                format!("{a} {} {b}", operator.sign())
            }
            Expr::Call(_) | Expr::Truth(_) => {
                unreachable!("`formula` and `operand` leave none of these")
            }
        }
    }
}

fn stack_depth(formula: &Expr) -> usize {
    if let Expr::Binary(_, a, b) = formula {
        stack_depth(a).max(1 + stack_depth(b))
    } else {
        1
    }
}

impl<'m> Operands<'m> for V5<'m> {
    const LITERALS: RangeInclusive<i32> = scumm::WORDS;

    fn out(&mut self) -> &mut Output<'m> {
        &mut self.out
    }

    fn assign(&mut self, to: &Place, value: &Expr) {
        let name = self.place(to);
        let is_update = |a: &Expr, b: &Expr| {
            *a == Expr::Read(to.clone()) && matches!(b, Expr::Number(_) | Expr::Read(_))
        };
        match value {
            Expr::Binary(operator, a, b)
                if matches!(operator, BitAnd | BitOr)
                    || *operator != Remainder && is_update(a, b) =>
            {
                self.two_address(to, *operator, a, b, Self::update);
            }
            Expr::Call(call) => {
                self.call(call);
                emit!(self.out, "move {name}, {RESULT}");
            }
            Expr::Truth(test) => self.truth(&name, test),
            _ => self.evaluate(&name, value),
        }
    }
}
