//! Goes through a game's lifted code, and notes where each constant and each variable ends up.

use gmbc16_runner::game::scope;
use vm_core::lift::{Binary, Unary};

use super::flow::{Flow, Slot};
use super::kinds::Kind;
use super::slots::{Callee, Slots};
use crate::decompile::shapes::{short_circuit, tested_values, whole_number};
use crate::lift::{
    Call, Code, Condition, Constant, Expression, Literal, Operation, Place, Statement, indices,
};

/// Where a value comes from, or where it goes.
#[derive(Clone, Copy)]
pub(super) enum End {
    /// Something whose kind is settled, such as a built-in function's parameter.
    Fixed(Kind),
    Slot(Slot),
}

const ANYTHING: End = End::Fixed(Kind::Unknown);
const NUMBER: End = End::Fixed(Kind::Number);

/// A whole number in the code, and what it meets.
pub(super) struct Site {
    pub entry: usize,
    pub at: u32,
    pub number: i32,
    pub meets: End,
    pub role: Role,
}

/// How a constant meets a slot.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Stored,
    Compared,
    /// To a script, whose other callers may pass quite different things.
    Passed,
}

pub(super) struct Gatherer<'a> {
    pub slots: &'a Slots<'a>,
    pub flow: Flow,
    pub sites: Vec<Site>,
    pub entry: usize,
}

impl Gatherer<'_> {
    pub fn code(&mut self, entry: usize, code: &Code) {
        self.entry = entry;
        for step in &code.steps {
            self.statement(&step.statement);
        }
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Set(place, value) => {
                let to = self.place(place);
                self.send(value, to);
            }
            Statement::Update(place, _, value) => {
                self.count_with(place);
                self.send(value, NUMBER);
            }
            Statement::Do(value) => self.send(value, ANYTHING),
            Statement::Return(Some(value)) => {
                self.send(value, End::Slot(Slot::Result { entry: self.entry }));
            }
            Statement::Branch { unless, .. } => self.condition(unless),
            Statement::Switch { subject, cases, .. } => {
                let subject = self.source(subject);
                for value in cases.iter().filter_map(|case| case.value.as_ref()) {
                    self.compare(subject, value);
                }
            }
            Statement::Open { call, .. } => drop(self.call(call)),
            _ => {}
        }
    }

    fn condition(&mut self, condition: &Condition) {
        for value in tested_values(condition) {
            self.send(value, End::Fixed(Kind::Tested));
        }
    }

    /// Notes that a value goes somewhere.
    fn send(&mut self, value: &Expression, to: End) {
        match value {
            Expression::Constant(constant) => {
                let role = match to {
                    End::Slot(Slot::Argument { entry, .. }) if entry != self.entry => Role::Passed,
                    _ => Role::Stored,
                };
                self.constant(constant, to, role);
            }
            Expression::Choose {
                condition,
                then,
                otherwise,
            } if short_circuit(value).is_none() => {
                self.condition(condition);
                self.send(then, to);
                self.send(otherwise, to);
            }
            Expression::Call(call) if self.slots.callee(call) == Callee::Choose => {
                for choice in &call.arguments {
                    self.send(choice, to);
                }
            }
            _ => {
                let from = self.source(value);
                self.connect(from, to);
            }
        }
    }

    fn connect(&mut self, from: End, to: End) {
        match (from, to) {
            (End::Fixed(kind), End::Slot(slot)) => self.flow.give(slot, kind),
            (End::Slot(slot), End::Fixed(kind)) => self.flow.want(slot, kind),
            (End::Slot(from), End::Slot(to)) => self.flow.connect(from, to),
            (End::Fixed(_), End::Fixed(_)) => {}
        }
    }

    fn constant(&mut self, constant: &Constant, meets: End, role: Role) {
        let Literal::Int(number) = constant.value else {
            return self.connect(NUMBER, meets);
        };
        if let End::Slot(slot) = meets {
            let evidence = self.flow.of(slot);
            evidence.least = evidence.least.min(number);
            evidence.greatest = evidence.greatest.max(number);
        }
        if !matches!(number, 0 | 1) {
            self.connect(End::Fixed(Kind::Varied), meets);
        }

        self.sites.push(Site {
            entry: self.entry,
            at: constant.at,
            number,
            meets,
            role,
        });
    }

    /// Two values that are tested for equality are of one kind.
    fn compare(&mut self, one: End, other: &Expression) {
        let Expression::Constant(constant) = other else {
            let other = self.source(other);
            self.connect(one, other);
            return self.connect(other, one);
        };
        if let End::Slot(slot) = one
            && constant.value == Literal::Int(scope::NOONE)
        {
            self.flow.of(slot).is_compared_with_noone = true;
        }
        self.constant(constant, one, Role::Compared);
    }

    /// Where a value comes from. Whatever is inside it is noted on the way.
    fn source(&mut self, value: &Expression) -> End {
        if let Some((_, operands)) = short_circuit(value) {
            return self.operation(operands, Kind::Tested, Kind::Bool);
        }
        match value {
            Expression::Constant(_) => ANYTHING,
            Expression::Load(place) => self.place(place),
            Expression::Call(call) => self.call(call),
            Expression::Unary(Unary::Not, operand) => {
                self.operation([&**operand], Kind::Tested, Kind::Bool)
            }
            Expression::Unary(_, operand) => {
                self.operation([&**operand], Kind::Number, Kind::Number)
            }
            Expression::Binary(operator, left, right) => self.binary(*operator, left, right),
            Expression::Increment { place, .. } => self.count_with(place),
            Expression::Choose { .. } => {
                self.send(value, ANYTHING);
                ANYTHING
            }
        }
    }

    fn binary(&mut self, operator: Binary, left: &Expression, right: &Expression) -> End {
        use Binary::*;
        match operator {
            Equal | NotEqual => {
                let is_constant_first = matches!(left, Expression::Constant(_));
                let (one, other) = if is_constant_first {
                    (right, left)
                } else {
                    (left, right)
                };
                let one = self.source(one);
                if let (End::Slot(slot), NotEqual, Some(0)) = (one, operator, whole_number(other)) {
                    self.flow.of(slot).is_tested = true;
                }
                self.compare(one, other);
                End::Fixed(Kind::Bool)
            }
            Less | LessOrEqual | Greater | GreaterOrEqual => {
                self.operation([left, right], Kind::Varied, Kind::Bool)
            }
            And | Or | Xor => self.operation([left, right], Kind::Tested, Kind::Bool),
            _ => self.operation([left, right], Kind::Number, Kind::Number),
        }
    }

    /// An operator that takes one kind and gives another.
    fn operation<'e>(
        &mut self,
        operands: impl IntoIterator<Item = &'e Expression>,
        takes: Kind,
        gives: Kind,
    ) -> End {
        for operand in operands {
            self.send(operand, End::Fixed(takes));
        }
        End::Fixed(gives)
    }

    /// `+=` and `++` both take a number from a place and give it one.
    fn count_with(&mut self, place: &Place) -> End {
        let counter = self.place(place);
        self.connect(NUMBER, counter);
        self.connect(counter, NUMBER);
        NUMBER
    }

    fn place(&mut self, place: &Place) -> End {
        if place.variable.owner.is_none() {
            self.send(&place.selectors[0], End::Fixed(Kind::Target));
        }
        self.operation(indices(place), Kind::Varied, Kind::Unknown);
        self.slots.of_place(place, self.entry)
    }

    fn call(&mut self, call: &Call) -> End {
        let callee = self.slots.callee(call);
        let mut previous = None;
        for (number, argument) in (0..).zip(&call.arguments) {
            let to = match (&call.operation, callee.parameter(number)) {
                (Operation::With, _) => End::Fixed(Kind::Target),
                (Operation::Repeat, _) => NUMBER,
                (_, End::Fixed(Kind::EventNumber)) => {
                    End::Fixed(previous.map_or(Kind::Unknown, Kind::of_event_number))
                }
                (_, parameter) => parameter,
            };
            self.send(argument, to);
            previous = whole_number(argument);
        }
        callee.result()
    }
}
