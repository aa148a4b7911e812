//! Who reads, writes and calls what: a walk over the lifted form, for cross-references.

use serde::Serialize;

use super::{Call, Code, Condition, Expression, Place, Statement, Vocabulary};

/// One thing that lifted code does with a name.
#[derive(Debug)]
pub enum Mention<'a, V: Vocabulary> {
    /// It reads a place.
    Read(&'a Place<V>),
    /// It writes a place.
    Write(&'a Place<V>),
    /// It carries out an operation. Only the front-end knows whether that starts a script.
    Call(&'a Call<V>),
}

/// A line of `vmzoo xref`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Use {
    /// The script's name, as in [`Line::script`](crate::Line::script).
    pub script: String,
    /// The instruction's offset, as in [`Line::at`](crate::Line::at).
    pub offset: u32,
    /// What it does.
    #[serde(rename = "use")]
    pub kind: UseKind,
    /// The instruction as assembly.
    pub text: String,
}

/// What an instruction does with a variable, a script or a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum UseKind {
    /// It reads the variable.
    Read,
    /// It writes the variable.
    Write,
    /// It starts the script as a thread of its own.
    Start,
    /// It calls the script or function, and waits for it.
    Call,
}

impl UseKind {
    /// The kind as a word.
    pub fn name(self) -> &'static str {
        match self {
            Self::Read => "read",
            Self::Write => "write",
            Self::Start => "start",
            Self::Call => "call",
        }
    }
}

impl<V: Vocabulary> Code<V> {
    /// Every mention in the script. An opaque step has none.
    pub fn mentions(&self) -> Vec<Mention<'_, V>> {
        let mut walk = Walk { found: Vec::new() };
        for step in &self.steps {
            walk.statement(&step.statement);
        }
        walk.found
    }
}

impl<V: Vocabulary> Condition<V> {
    /// Whether it reads a variable.
    pub fn reads(&self, variable: &V::Variable) -> bool {
        let mut walk = Walk { found: Vec::new() };
        walk.condition(self);
        let is_wanted = |mention: &Mention<V>| match mention {
            Mention::Read(place) => place.variable == *variable,
            _ => false,
        };
        walk.found.iter().any(is_wanted)
    }
}

/// Visits each part of a tree, in about the order in which it would run.
struct Walk<'a, V: Vocabulary> {
    found: Vec<Mention<'a, V>>,
}

impl<'a, V: Vocabulary> Walk<'a, V> {
    fn statement(&mut self, statement: &'a Statement<V>) {
        match statement {
            Statement::Set(place, value) => {
                self.expression(value);
                self.expressions(&place.selectors);
                self.found.push(Mention::Write(place));
            }
            Statement::Update(place, _, value) => {
                self.read(place);
                self.expression(value);
                self.found.push(Mention::Write(place));
            }
            Statement::Do(value) | Statement::Return(Some(value)) => self.expression(value),
            Statement::Branch { unless, .. } => self.condition(unless),
            Statement::Switch { subject, cases, .. } => {
                self.expression(subject);
                for case in cases {
                    self.expressions(case.value.as_slice());
                }
            }
            Statement::Open { call, .. } => self.call(call),
            Statement::Return(None)
            | Statement::Jump(_)
            | Statement::Close
            | Statement::Nothing
            | Statement::Opaque { .. } => {}
        }
    }

    fn condition(&mut self, condition: &'a Condition<V>) {
        match condition {
            Condition::True(value) | Condition::False(value) => self.expression(value),
            Condition::All(parts) | Condition::Any(parts) => {
                for part in parts {
                    self.condition(part);
                }
            }
        }
    }

    fn expression(&mut self, expression: &'a Expression<V>) {
        match expression {
            Expression::Constant(_) => {}
            Expression::Load(place) => self.read(place),
            Expression::Unary(_, operand) => self.expression(operand),
            Expression::Binary(_, left, right) => {
                self.expression(left);
                self.expression(right);
            }
            Expression::Call(call) => self.call(call),
            Expression::Choose {
                condition,
                then,
                otherwise,
            } => {
                self.condition(condition);
                self.expression(then);
                self.expression(otherwise);
            }
            Expression::Increment { place, .. } => {
                self.read(place);
                self.found.push(Mention::Write(place));
            }
        }
    }

    fn expressions(&mut self, expressions: &'a [Expression<V>]) {
        for expression in expressions {
            self.expression(expression);
        }
    }

    fn read(&mut self, place: &'a Place<V>) {
        self.expressions(&place.selectors);
        self.found.push(Mention::Read(place));
    }

    fn call(&mut self, call: &'a Call<V>) {
        self.expressions(&call.arguments);
        self.found.push(Mention::Call(call));
    }
}
