//! The parts that instructions are made of: types, constants, variables, operators and relations.

use serde::{Deserialize, Serialize};

use crate::game::scope;

// ANCHOR: types
/// The type of a value on the stack. The discriminant is its nibble in an instruction.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Type {
    Double,
    Float,
    Int,
    Long,
    Bool,
    /// Any GML value, with its own tag.
    Variable,
    String,
    /// Only in instructions: on the stack it is an `Int`.
    Short = 15,
}

impl Type {
    /// The bytes that it takes on the native runner's stack, which is what `dup` counts.
    pub fn size(self) -> usize {
        match self {
            Type::Variable => 16,
            Type::Double | Type::Long => 8,
            _ => 4,
        }
    }

    /// The type of a result whose operands have these types.
    #[inline]
    pub fn wider(self, other: Type) -> Type {
        use Type::*;
        match (self, other) {
            (Variable, _) | (_, Variable) => Variable,
            (Double, _) | (_, Double) | (Float, Long) | (Long, Float) => Double,
            (Long, _) | (_, Long) => Long,
            (Float, _) | (_, Float) => Float,
            (String, _) | (_, String) => String,
            (Bool, Bool) => Bool,
            _ => Int,
        }
    }
    // ANCHOR_END: types

    pub const ALL: [(Type, char, &str); 8] = [
        (Type::Double, 'd', "double"),
        (Type::Float, 'f', "float"),
        (Type::Int, 'i', "int32"),
        (Type::Long, 'l', "int64"),
        (Type::Bool, 'b', "bool"),
        (Type::Variable, 'v', "variable"),
        (Type::String, 's', "string"),
        (Type::Short, 'e', "int16"),
    ];

    #[inline]
    pub fn from_nibble(nibble: u8) -> Option<Type> {
        Some(Type::ALL[usize::from(nibble).min(7)].0).filter(|&kind| kind as u8 == nibble)
    }

    pub fn letter(self) -> char {
        Type::ALL[(self as usize).min(7)].1
    }

    pub fn name(self) -> &'static str {
        Type::ALL[(self as usize).min(7)].2
    }

    #[inline]
    pub fn is_integer(self) -> bool {
        matches!(self, Type::Int | Type::Long | Type::Bool | Type::Short)
    }

    #[inline]
    pub fn on_stack(self) -> Type {
        if self == Type::Short { Type::Int } else { self }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Constant {
    Double(f64),
    Float(f32),
    Int(i32),
    Long(i64),
    Bool(i32),
    /// An index into the STRG chunk.
    String(u32),
    Short(i16),
}

impl Constant {
    pub fn kind(self) -> Type {
        match self {
            Constant::Double(_) => Type::Double,
            Constant::Float(_) => Type::Float,
            Constant::Int(_) => Type::Int,
            Constant::Long(_) => Type::Long,
            Constant::Bool(_) => Type::Bool,
            Constant::String(_) => Type::String,
            Constant::Short(_) => Type::Short,
        }
    }
}

/// Where the owner of a variable comes from. The discriminant is the top of the reference word.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Access {
    /// The stack holds the owner and an index.
    Array = 0x00,
    /// The stack holds the owner.
    StackTop = 0x80,
    /// The instruction holds the owner.
    Plain = 0xA0,
    /// The instruction holds the id of an instance that was placed in a room, less 100000.
    RoomInstance = 0xE0,
}

impl Access {
    pub const ALL: [Access; 4] = [
        Access::Array,
        Access::StackTop,
        Access::Plain,
        Access::RoomInstance,
    ];

    /// How many values it takes from the stack.
    pub fn operands(self) -> usize {
        match self {
            Access::Array => 2,
            Access::StackTop => 1,
            Access::Plain | Access::RoomInstance => 0,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Variable {
    pub access: Access,
    pub scope: i16,
    /// A row of the VARI chunk.
    pub row: u32,
}

impl Variable {
    /// The owner, unless it is on the stack.
    #[inline]
    pub fn target(self) -> Option<i32> {
        match self.access {
            Access::Plain => Some(self.scope.into()),
            Access::RoomInstance => Some(scope::FIRST_INSTANCE + i32::from(self.scope)),
            Access::Array | Access::StackTop => None,
        }
    }
}

/// The words for the special scopes.
pub(crate) const SCOPE_NAMES: [(&str, i32); 7] = [
    ("self", scope::SELF),
    ("other", scope::OTHER),
    ("all", scope::ALL),
    ("noone", scope::NOONE),
    ("global", scope::GLOBAL),
    ("builtin", scope::BUILTIN),
    ("local", scope::LOCAL),
];

pub(crate) fn scope_name(scope: i32) -> Option<&'static str> {
    SCOPE_NAMES
        .iter()
        .find(|&&(_, number)| number == scope)
        .map(|&(name, _)| name)
}

/// The discriminant is the opcode.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Mul = 0x08,
    Div,
    /// Despite its name, the whole quotient: GML's `div`.
    Rem,
    Mod,
    Add,
    Sub,
    And,
    Or,
    Xor,
    Shl = 0x13,
    Shr,
}

impl Operator {
    #[inline]
    pub fn from_opcode(opcode: u8) -> Option<Operator> {
        use Operator::*;
        [Mul, Div, Rem, Mod, Add, Sub, And, Or, Xor, Shl, Shr]
            .into_iter()
            .find(|&it| it as u8 == opcode)
    }

    #[inline]
    pub fn is_bitwise(self) -> bool {
        self as u8 >= Operator::And as u8
    }
}

/// The discriminant is its number in a `cmp`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Relation {
    Less = 1,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

impl Relation {
    pub const ALL: [(Relation, &str, &str); 6] = [
        (Relation::Less, "LT", "is less than"),
        (Relation::AtMost, "LTE", "is at most"),
        (Relation::Equal, "EQ", "equals"),
        (Relation::Unequal, "NEQ", "differs from"),
        (Relation::AtLeast, "GTE", "is at least"),
        (Relation::Greater, "GT", "is greater than"),
    ];

    pub fn word(self) -> &'static str {
        Relation::ALL[self as usize - 1].1
    }

    pub fn phrase(self) -> &'static str {
        Relation::ALL[self as usize - 1].2
    }
}
