//! Decoded instructions. What loops spend their time on has a struct of its own; every opcode that
//! calls the engine is a [`Call`].

use enum_dispatch::enum_dispatch;
use scumm_engine::variables::Var;
use smallvec::SmallVec;

use vm_core::{Receiver, Step};

use crate::Scumm5;
use crate::execute::Execute;
use crate::opcodes::{BasicOp, Op, Row};

/// One v5 instruction.
#[enum_dispatch(Execute)]
#[derive(Clone, Debug)]
pub enum Instruction {
    Move,
    Update,
    Count,
    Jump,
    Compare,
    TestZero,
    SetRange,
    Expression(Box<Expression>),
    Call(Box<Call>),
}

const _: () = assert!(size_of::<Instruction>() <= 32);

/// A value in an instruction. A mode bit in the opcode says which kind it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// The number itself.
    Literal(i32),
    /// Where to find it.
    Variable(Place),
}

/// A variable as bytecode names it: a word, and for an indexed one a second word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// The first word, without its [`INDEXED`] bit.
    pub word: u16,
    /// What is added to it when the instruction runs.
    pub index: Index,
}

/// What is added to a variable's word. This is all that v5 has for arrays of numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Index {
    /// Nothing.
    None,
    /// A constant.
    Literal(u16),
    /// The value of the variable that this word names.
    Variable(u16),
}

/// In a variable's word: an index follows. In the index: it is a variable too.
pub(crate) const INDEXED: u16 = 0x2000;
/// The bits of an index that count when it is a constant.
pub(crate) const LITERAL_INDEX: u16 = 0x0FFF;

impl Place {
    /// The variable, if it is the same one whenever the instruction runs.
    #[inline]
    pub fn fixed(self) -> Option<Var> {
        match self.index {
            Index::None => Some(Var::from_word(self.word)),
            Index::Literal(index) => Some(self.element(index.into())),
            Index::Variable(_) => None,
        }
    }

    /// The variable that lies `index` words on. Nothing ties it to an array, or even to a scope.
    #[inline]
    pub fn element(self, index: i32) -> Var {
        let nowhere = Var::Global(u16::MAX);
        let word = u16::try_from(index.saturating_add(self.word.into()));
        word.map_or(nowhere, |word| Var::from_word(word & !INDEXED))
    }
}

/// Sets a variable.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    /// The variable.
    pub to: Place,
    /// Its new value.
    pub value: Operand,
}

/// Combines a variable with a value.
#[derive(Clone, Copy, Debug)]
pub struct Update {
    /// How.
    pub operator: Operator,
    /// The left side, which takes the result.
    pub to: Place,
    /// The right side.
    pub value: Operand,
}

/// Arithmetic on 32 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    And,
    Or,
}

/// Adds one to a variable, or takes one away.
#[derive(Clone, Copy, Debug)]
pub struct Count {
    /// The variable.
    pub to: Place,
    /// 1 or -1.
    pub by: i32,
}

/// Goes elsewhere in the script.
#[derive(Clone, Copy, Debug)]
pub struct Jump {
    /// The offset to go to.
    pub target: u32,
}

/// Jumps unless a relation holds.
#[derive(Clone, Copy, Debug)]
pub struct Compare {
    /// What must hold, read as "value, relation, variable": the other way round from the bytes.
    pub relation: Relation,
    /// The variable.
    pub variable: Place,
    /// The value.
    pub value: Operand,
    /// Where to go when it does not hold.
    pub target: u32,
}

/// How two numbers may stand to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

/// Jumps unless a variable is zero, or unless it is not.
#[derive(Clone, Copy, Debug)]
pub struct TestZero {
    /// Whether zero is what lets control pass.
    pub zero: bool,
    /// The variable, all 32 bits of it.
    pub variable: Place,
    /// Where to go otherwise.
    pub target: u32,
}

/// Fills a run of variables.
#[derive(Clone, Debug)]
pub struct SetRange {
    /// The first variable.
    pub first: Place,
    /// Whether the values were stored as words.
    pub words: bool,
    /// The values.
    pub values: Box<[i16]>,
}

// ANCHOR: expression
/// A program for the little stack machine inside opcode `0xAC`.
#[derive(Clone, Debug)]
pub struct Expression {
    /// The variable that takes what is on top of the stack at the end.
    pub to: Place,
    /// The offset of the instruction, to find it again after a script that it starts.
    pub start: u32,
    /// The program.
    pub terms: Box<[Term]>,
}

/// One step of an [`Expression`].
#[derive(Clone, Debug)]
pub enum Term {
    /// Pushes a value.
    Push(Operand),
    /// Pops two values, and pushes what the operator makes of them.
    Apply(Operator),
    /// Runs a whole instruction, and pushes global 0.
    Run(Box<Instruction>),
}
// ANCHOR_END: expression

impl Expression {
    /// The instructions among its steps.
    pub(crate) fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.terms.iter().filter_map(|term| {
            if let Term::Run(nested) = term {
                Some(&**nested)
            } else {
                None
            }
        })
    }
}

/// An opcode that calls the engine, or one clause of such an opcode. Its operands are sorted by
/// shape, and its [`Row`] says which it has.
#[derive(Clone, Debug)]
pub struct Call {
    /// Its row in the table. Where a sub-opcode names the instruction, that sub-opcode's row.
    pub row: &'static Row,
    /// The offset of the instruction, for those that go back and try again.
    pub start: u32,
    /// The variable that takes its result.
    pub result: Option<Place>,
    /// Its single values, in order.
    pub args: SmallVec<[Operand; 3]>,
    /// Its list of values.
    pub list: Vec<Operand>,
    /// Its text, without the closing zero.
    pub text: Vec<u8>,
    /// Where it jumps when its test fails.
    pub target: u32,
    /// Its clauses, in order.
    pub clauses: Vec<Call>,
}

impl Call {
    pub(crate) fn new(row: &'static Row, start: u32) -> Self {
        Self {
            row,
            start,
            result: None,
            args: SmallVec::new(),
            list: vec![],
            text: vec![],
            target: 0,
            clauses: vec![],
        }
    }

    /// What it does.
    #[inline]
    pub fn op(&self) -> Op {
        self.row.op
    }
}

impl Instruction {
    /// Its row in the table.
    pub fn row(&self) -> &'static Row {
        crate::opcodes::basic_row(match self {
            Self::Call(call) => return call.row,
            Self::Move(_) => BasicOp::Move,
            Self::Update(update) => match update.operator {
                Operator::Add => BasicOp::Add,
                Operator::Subtract => BasicOp::Subtract,
                Operator::Multiply => BasicOp::Multiply,
                Operator::Divide => BasicOp::Divide,
                Operator::And => BasicOp::And,
                Operator::Or => BasicOp::Or,
            },
            Self::Count(Count { by: 1, .. }) => BasicOp::Increment,
            Self::Count(_) => BasicOp::Decrement,
            Self::Jump(_) => BasicOp::Jump,
            Self::Compare(compare) => compare.relation.op(),
            Self::TestZero(TestZero { zero: true, .. }) => BasicOp::EqualZero,
            Self::TestZero(_) => BasicOp::NotEqualZero,
            Self::SetRange(SetRange { words: true, .. }) => BasicOp::SetWords,
            Self::SetRange(_) => BasicOp::SetBytes,
            Self::Expression(_) => BasicOp::Expression,
        })
    }
}

impl Relation {
    /// The opcode that tests it.
    pub fn op(self) -> BasicOp {
        match self {
            Self::Equal => BasicOp::IsEqual,
            Self::NotEqual => BasicOp::IsNotEqual,
            Self::Less => BasicOp::IsLess,
            Self::LessEqual => BasicOp::IsLessEqual,
            Self::Greater => BasicOp::IsGreater,
            Self::GreaterEqual => BasicOp::IsGreaterEqual,
        }
    }
}
