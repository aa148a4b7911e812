//! What each command does. Hundreds of ids come down to a few operations, because the machine goes by each
//! operand's tag, and not by whether the id says "global" or "local".

use vm_core::{Fault, fault};

use crate::commands::{Kind, Parameter};
use crate::execute::Service;

/// What ANDOR's operand gains for a list joined by OR.
pub(crate) const OR_LIST: i32 = 20;
/// The length of a frame in milliseconds: 25 frames a second.
pub(crate) const FRAME_MS: i32 = 40;
/// What timed arithmetic multiplies by: the frame's length in fiftieths of a second.
const TIME_STEP: f32 = FRAME_MS as f32 / 20.0;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Operation {
    /// `first = first OP last`.
    Assign(Arithmetic),
    /// CLEO's `last = first OP second`.
    Calculate(Arithmetic),
    Compare(Relation),
    AndOr,
    Goto,
    /// Jumps if the compare flag has this value.
    Branch(bool),
    Gosub,
    Return,
    Wait,
    /// Anything else that needs no game world.
    Service(&'static Service),
    /// A request to the game's world, which is not modelled.
    World,
}

/// A function of two cells. A cell has no type: the command decides how its bits are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    Set,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Abs,
    AddFloat,
    SubtractFloat,
    MultiplyFloat,
    DivideFloat,
    AddTimed,
    SubtractTimed,
    AbsFloat,
    ToInt,
    ToFloat,
    SetBit,
    ClearBit,
    And,
    Or,
    Xor,
    Not,
    ShiftLeft,
    ShiftRight,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    Greater,
    AtLeast,
    EqualFloat,
    GreaterFloat,
    AtLeastFloat,
    BitSet,
}

impl Operation {
    pub fn of(name: &str, alternator: &str, parameters: &[Parameter]) -> Operation {
        let kind = parameters.first().map_or(Kind::Any, |first| first.kind);
        let is_text = kind.is_text();
        let by_alternator =
            || Self::of_alternator(alternator, kind == Kind::Float).filter(|_| !is_text);
        let service = || {
            Service::named(if is_text && !alternator.is_empty() {
                alternator
            } else {
                name
            })
        };
        by_alternator()
            .or_else(|| Self::of_name(name))
            .or_else(|| service().map(Self::Service))
            .unwrap_or(Self::World)
    }

    fn of_alternator(alternator: &str, is_float: bool) -> Option<Operation> {
        use {Arithmetic::*, Relation::*};
        let assign = |int, float| Self::Assign(if is_float { float } else { int });
        let compare = |int, float| Self::Compare(if is_float { float } else { int });
        Some(match alternator {
            "SET" => Self::Assign(Set),
            "CSET" => assign(ToInt, ToFloat),
            "ADD_THING_TO_THING" => assign(Add, AddFloat),
            "SUB_THING_FROM_THING" => assign(Subtract, SubtractFloat),
            "MULT_THING_BY_THING" => assign(Multiply, MultiplyFloat),
            "DIV_THING_BY_THING" => assign(Divide, DivideFloat),
            "ADD_THING_TO_THING_TIMED" => Self::Assign(AddTimed),
            "SUB_THING_FROM_THING_TIMED" => Self::Assign(SubtractTimed),
            "ABS" => assign(Abs, AbsFloat),
            "SET_BIT" => Self::Assign(SetBit),
            "CLEAR_BIT" => Self::Assign(ClearBit),
            "IS_THING_EQUAL_TO_THING" => compare(Equal, EqualFloat),
            "IS_THING_GREATER_THAN_THING" => compare(Greater, GreaterFloat),
            "IS_THING_GREATER_OR_EQUAL_TO_THING" => compare(AtLeast, AtLeastFloat),
            "IS_BIT_SET" => Self::Compare(BitSet),
            _ => return None,
        })
    }

    fn of_name(name: &str) -> Option<Operation> {
        use Arithmetic::*;
        Some(match name {
            "ANDOR" => Self::AndOr,
            "GOTO" => Self::Goto,
            "GOTO_IF_TRUE" => Self::Branch(true),
            "GOTO_IF_FALSE" => Self::Branch(false),
            "GOSUB" | "GOSUB_FILE" => Self::Gosub,
            "RETURN" => Self::Return,
            "WAIT" => Self::Wait,
            "INT_ADD" => Self::Calculate(Add),
            "INT_SUB" => Self::Calculate(Subtract),
            "INT_MUL" => Self::Calculate(Multiply),
            "INT_DIV" => Self::Calculate(Divide),
            "MOD" => Self::Calculate(Remainder),
            "BIT_AND" => Self::Calculate(And),
            "BIT_OR" => Self::Calculate(Or),
            "BIT_XOR" => Self::Calculate(Xor),
            "BIT_NOT" => Self::Calculate(Not),
            "BIT_SHL" => Self::Calculate(ShiftLeft),
            "BIT_SHR" => Self::Calculate(ShiftRight),
            "MOD_THING_BY_THING" => Self::Assign(Remainder),
            "BITWISE_AND_THING_WITH_THING" => Self::Assign(And),
            "BITWISE_OR_THING_WITH_THING" => Self::Assign(Or),
            "BITWISE_XOR_THING_WITH_THING" => Self::Assign(Xor),
            "BITWISE_NOT" => Self::Assign(Not),
            "BITWISE_SHL_THING_BY_THING" => Self::Assign(ShiftLeft),
            "BITWISE_SHR_THING_BY_THING" => Self::Assign(ShiftRight),
            _ => return None,
        })
    }
}

pub(crate) fn float(cell: i32) -> f32 {
    f32::from_bits(cell as u32)
}

/// Every NaN is stored as one, since hosts disagree about which they make.
pub(crate) fn cell(value: f32) -> i32 {
    (if value.is_nan() { f32::NAN } else { value }).to_bits() as i32
}

/// The processors that the games ran on use only a bit number's low five bits.
fn bit(number: i32) -> i32 {
    1i32.wrapping_shl(number as u32)
}

impl Arithmetic {
    // ANCHOR: arithmetic
    /// `None` where the game would crash: a division that has no result.
    #[inline(always)]
    pub fn apply(self, a: i32, b: i32) -> Option<i32> {
        Some(match self {
            Self::Set => b,
            Self::Add => a.wrapping_add(b),
            Self::Subtract => a.wrapping_sub(b),
            Self::Multiply => a.wrapping_mul(b),
            Self::Divide => a.checked_div(b)?,
            Self::Remainder => a.checked_rem(b)?,
            Self::Abs => b.wrapping_abs(),
            Self::AddFloat => cell(float(a) + float(b)),
            Self::SubtractFloat => cell(float(a) - float(b)),
            Self::MultiplyFloat => cell(float(a) * float(b)),
            Self::DivideFloat => cell(float(a) / float(b)),
            Self::AddTimed => cell(float(a) + float(b) * TIME_STEP),
            Self::SubtractTimed => cell(float(a) - float(b) * TIME_STEP),
            Self::AbsFloat => cell(float(b).abs()),
            Self::ToInt => float(b) as i32,
            Self::ToFloat => cell(b as f32),
            Self::SetBit => a | bit(b),
            Self::ClearBit => a & !bit(b),
            Self::And => a & b,
            Self::Or => a | b,
            Self::Xor => a ^ b,
            Self::Not => !b,
            Self::ShiftLeft => a.wrapping_shl(b as u32),
            Self::ShiftRight => a.wrapping_shr(b as u32),
        })
    }
    // ANCHOR_END: arithmetic

    #[inline(always)]
    pub fn try_apply(self, a: i32, b: i32) -> Result<i32, Fault> {
        self.apply(a, b).ok_or_else(|| no_quotient(a, b))
    }

    /// The result, as a phrase about two operands.
    pub fn describe(self, a: &str, b: &str) -> String {
        let (sign, as_what) = match self {
            Self::Set => return b.to_string(),
            Self::Abs | Self::AbsFloat => return format!("the absolute value of {b}"),
            Self::ToInt => return format!("the float {b}, cut toward zero"),
            Self::ToFloat => return format!("the integer {b}, as a float"),
            Self::SetBit => return format!("{a} with bit {b} set"),
            Self::ClearBit => return format!("{a} with bit {b} clear"),
            Self::Not => return format!("{b} with every bit inverted"),
            Self::Add => ("+", "integers"),
            Self::Subtract => ("-", "integers"),
            Self::Multiply => ("*", "integers"),
            Self::Divide => ("/", "integers, cut toward zero"),
            Self::Remainder => ("%", "integers"),
            Self::AddFloat => ("+", "floats"),
            Self::SubtractFloat => ("-", "floats"),
            Self::MultiplyFloat => ("*", "floats"),
            Self::DivideFloat => ("/", "floats"),
            Self::AddTimed => ("+ the time step *", "floats"),
            Self::SubtractTimed => ("- the time step *", "floats"),
            Self::And => ("and", "bits"),
            Self::Or => ("or", "bits"),
            Self::Xor => ("xor", "bits"),
            Self::ShiftLeft => ("<<", "bits"),
            Self::ShiftRight => (">>", "bits"),
        };
        format!("{a} {sign} {b}, as {as_what}")
    }
}

#[cold]
fn no_quotient(a: i32, b: i32) -> Fault {
    if b == 0 {
        fault!("division by zero")
    } else {
        fault!("{a} / {b} does not fit in 32 bits")
    }
}

impl Relation {
    #[inline(always)]
    pub fn holds(self, a: i32, b: i32) -> bool {
        match self {
            Self::Equal => a == b,
            Self::Greater => a > b,
            Self::AtLeast => a >= b,
            Self::EqualFloat => float(a) == float(b),
            Self::GreaterFloat => float(a) > float(b),
            Self::AtLeastFloat => float(a) >= float(b),
            Self::BitSet => a & bit(b) != 0,
        }
    }

    pub fn describe(self, a: &str, b: &str) -> String {
        match self {
            Self::Equal => format!("{a} = {b}, as integers"),
            Self::Greater => format!("{a} > {b}, as integers"),
            Self::AtLeast => format!("{a} >= {b}, as integers"),
            Self::EqualFloat => format!("{a} = {b}, as floats"),
            Self::GreaterFloat => format!("{a} > {b}, as floats"),
            Self::AtLeastFloat => format!("{a} >= {b}, as floats"),
            Self::BitSet => format!("{a} has bit {b} set"),
        }
    }
}
