//! A checked program. Names have become numbers, and `if` and `while` have become labels and jumps,
//! whose shape is the same in all four machines' compilers. Expressions stay trees: that is where
//! the machines differ.

use vm_core::source::{Span, TextFile};

/// A Rosetta program that has been parsed and checked.
#[derive(Clone, Debug)]
pub struct Module {
    pub(crate) file: TextFile,
    pub(crate) globals: Vec<Global>,
    /// `main` is the first.
    pub(crate) routines: Vec<Routine>,
}

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Global {
    pub name: Name,
    /// How many elements it has, if it is an array.
    pub length: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Runs beside the others, and may wait.
    Script,
    /// Runs to its end before its caller goes on.
    Procedure { gives_value: bool },
}

#[derive(Clone, Debug)]
pub(crate) struct Routine {
    pub name: Name,
    pub kind: Kind,
    /// How many of the first locals are parameters.
    pub parameters: usize,
    pub locals: Vec<Name>,
    /// The last one is a `Return`.
    pub steps: Vec<Step>,
    /// How many labels the steps use.
    pub labels: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub span: Span,
    pub action: Action,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Label(pub usize);

// ANCHOR: tree
#[derive(Clone, Debug)]
pub(crate) enum Action {
    /// Makes a global that holds zeros. `main` opens with these.
    Declare(usize),
    Assign(Place, Expr),
    Call(Call),
    Start(Call),
    Print(Vec<Item>),
    /// Until the next frame, or for some milliseconds.
    Wait(Option<Expr>),
    Return(Option<Expr>),
    Label(Label),
    Jump(Label),
    /// Jumps unless the test holds.
    Unless(Test, Label),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expr {
    Number(i32),
    Read(Place),
    Binary(Operator, Box<Expr>, Box<Expr>),
    Call(Call),
    /// 1 if the test holds, and 0 if not.
    Truth(Box<Test>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Test {
    Compare(Relation, Expr, Expr),
    Not(Box<Test>),
    Join(Junction, Box<Test>, Box<Test>),
}
// ANCHOR_END: tree

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Place {
    Global(usize),
    Local(usize),
    /// One that a back end has made, to hold a value for the length of one step.
    Temporary(usize),
    /// A global array, and an index.
    Element(usize, Box<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Call {
    pub routine: usize,
    pub arguments: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) enum Item {
    Text(String),
    Value(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    BitAnd,
    BitOr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Junction {
    And,
    Or,
}

impl Operator {
    pub fn sign(self) -> &'static str {
        ["+", "-", "*", "/", "%", "&", "|"][self as usize]
    }

    /// The exact result. There is none for a zero divisor, or past 128 bits.
    pub fn apply(self, a: i128, b: i128) -> Option<i128> {
        match self {
            Self::Add => a.checked_add(b),
            Self::Subtract => a.checked_sub(b),
            Self::Multiply => a.checked_mul(b),
            Self::Divide => a.checked_div(b),
            Self::Remainder => a.checked_rem(b),
            Self::BitAnd => Some(a & b),
            Self::BitOr => Some(a | b),
        }
    }

    pub fn of(self, a: Expr, b: Expr) -> Expr {
        Expr::Binary(self, Box::new(a), Box::new(b))
    }
}

impl Relation {
    pub fn sign(self) -> &'static str {
        ["==", "!=", "<", "<=", ">", ">="][self as usize]
    }

    pub fn holds(self, a: i128, b: i128) -> bool {
        [a == b, a != b, a < b, a <= b, a > b, a >= b][self as usize]
    }

    /// The one that holds when this one does not.
    pub fn opposite(self) -> Self {
        [
            Self::Unequal,
            Self::Equal,
            Self::AtLeast,
            Self::Greater,
            Self::AtMost,
            Self::Less,
        ][self as usize]
    }

    /// The one that says the same with its sides swapped.
    pub fn mirrored(self) -> Self {
        [
            Self::Equal,
            Self::Unequal,
            Self::Greater,
            Self::AtLeast,
            Self::Less,
            Self::AtMost,
        ][self as usize]
    }

    /// Whether comparing with `right` only asks if the left side is zero.
    pub fn tests_zero(self, right: &Expr) -> bool {
        matches!(self, Self::Equal | Self::Unequal) && *right == Expr::Number(0)
    }
}

impl Junction {
    /// The value of the left side that settles the whole.
    pub fn settled_by(self) -> bool {
        self == Self::Or
    }
}

/// A question that is asked of an expression and of each of its parts, until one says yes.
type Probe<'p> = &'p mut dyn FnMut(&Expr) -> bool;

impl Expr {
    pub fn any(&self, probe: Probe) -> bool {
        probe(self)
            || match self {
                Self::Read(Place::Element(_, index)) => index.any(probe),
                Self::Number(_) | Self::Read(_) => false,
                Self::Binary(_, a, b) => a.any(probe) || b.any(probe),
                Self::Call(call) => call.arguments.iter().any(|argument| argument.any(probe)),
                Self::Truth(test) => test.any(probe),
            }
    }

    /// Whether working it out runs a procedure, which may change any global.
    pub fn calls(&self) -> bool {
        self.any(&mut |part| matches!(part, Self::Call(_)))
    }

    /// Whether it reads this variable, or any element of this one's array.
    pub fn mentions(&self, place: &Place) -> bool {
        self.any(&mut |part| match (part, place) {
            (Self::Read(Place::Element(read, _)), Place::Element(array, _)) => read == array,
            (part, _) => matches!(part, Self::Read(read) if read == place),
        })
    }

    /// The test that a number stands for where a condition is wanted.
    pub fn into_test(self) -> Test {
        match self {
            Self::Truth(test) => *test,
            number => Test::Compare(Relation::Unequal, number, Self::Number(0)),
        }
    }
}

impl Test {
    pub fn any(&self, probe: Probe) -> bool {
        match self {
            Self::Compare(_, a, b) => a.any(probe) || b.any(probe),
            Self::Not(test) => test.any(probe),
            Self::Join(_, a, b) => a.any(probe) || b.any(probe),
        }
    }

    pub fn into_value(self) -> Expr {
        Expr::Truth(Box::new(self))
    }
}

impl Item {
    pub fn value(&self) -> Option<&Expr> {
        if let Self::Value(value) = self {
            Some(value)
        } else {
            None
        }
    }
}

impl Routine {
    pub fn waits(&self) -> bool {
        self.steps
            .iter()
            .any(|step| matches!(step.action, Action::Wait(_)))
    }

    pub fn waits_for_time(&self) -> bool {
        self.steps
            .iter()
            .any(|step| matches!(step.action, Action::Wait(Some(_))))
    }

    /// The procedures that it calls, with repeats.
    pub fn callees(&self) -> Vec<usize> {
        let mut found = Vec::new();
        let note: Probe = &mut |part| {
            if let Expr::Call(call) = part {
                found.push(call.routine);
            }
            false
        };
        for step in &self.steps {
            match &step.action {
                Action::Assign(place, value) => {
                    Expr::Read(place.clone()).any(note) || value.any(note)
                }
                Action::Call(call) => Expr::Call(call.clone()).any(note),
                Action::Start(call) => call.arguments.iter().any(|argument| argument.any(note)),
                Action::Print(items) => items
                    .iter()
                    .filter_map(Item::value)
                    .any(|value| value.any(note)),
                Action::Wait(Some(value)) | Action::Return(Some(value)) => value.any(note),
                Action::Unless(test, _) => test.any(note),
                _ => false,
            };
        }
        found
    }
}
