//! SCUMM's words for the lifted form. Both versions lift into the same ones, so all that follows
//! lifting is written once.

use std::fmt::{self, Display, Formatter};

use vm_core::lift::{self, Vocabulary};

use super::{Spelling, message};
use crate::container::Version;

/// SCUMM's constants, variables and operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scumm;

impl Vocabulary for Scumm {
    type Constant = Constant;
    type Variable = Variable;
    type Operation = Operation;
}

/// One script, lifted.
pub type Code = lift::Code<Scumm>;
/// A statement, and the bytes that it stands for.
pub type Step = lift::Step<Scumm>;
/// Something that is done.
pub type Statement = lift::Statement<Scumm>;
/// What a branch tests.
pub type Condition = lift::Condition<Scumm>;
/// A tree that gives a value.
pub type Expression = lift::Expression<Scumm>;
/// An operation with its arguments.
pub type Call = lift::Call<Scumm>;
/// A variable, with any indices.
pub type Place = lift::Place<Scumm>;

/// How many bytes of code a number or a variable takes. In v6 most opcodes come in both sizes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    /// One byte.
    Byte,
    /// Two.
    Word,
}

impl Size {
    /// The smaller of the two that can hold a number.
    pub fn least_for(value: i32) -> Self {
        match u8::try_from(value) {
            Ok(_) => Self::Byte,
            Err(_) => Self::Word,
        }
    }

    /// The letter that asks for it, after a dot.
    pub(super) fn letter(self) -> &'static str {
        match self {
            Self::Byte => "b",
            Self::Word => "w",
        }
    }
}

/// A value that is written in the code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Constant {
    /// A number.
    Number(i32, Size),
    /// Text with escapes, some of which depend on the version.
    Message(Vec<u8>, Version),
    /// Text with no escapes.
    Plain(Vec<u8>),
}

/// A variable as the code names it.
#[derive(Clone, Copy, Debug)]
pub struct Variable {
    /// Its word of bytecode.
    pub word: u16,
    /// How much of that word is in the code.
    pub size: Size,
}

/// It is the same variable, in whichever size it is named.
impl PartialEq for Variable {
    fn eq(&self, other: &Self) -> bool {
        self.word == other.word
    }
}

/// What a [`Call`] does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operation {
    /// One of the engine's commands.
    Command(Command),
    /// One setting among the arguments of `actorOps`, `verbOps` or `print`.
    Clause(Command),
    /// Its arguments, as one list.
    List,
    /// Its one argument, which goes through v5's `expression` though it has no operator.
    Formula,
    /// Sets its first argument to its second, and gives that, as the `b = 1` of `a = b = 1` does.
    Assign,
    /// Leaves its argument on v6's stack, for a later statement or another script.
    Push,
    /// Takes a value that was left there. Of several in a statement, the last is taken first.
    Pop,
    /// Copies the value that is on top there.
    Top,
    /// Takes as many values as its argument says from there, as one list.
    PopList,
}

/// A command or a clause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Command {
    /// Its name.
    pub name: &'static str,
    /// What each of its arguments stands for.
    pub roles: Vec<Role>,
}

/// What a number stands for. The machine does not care, but names and ScummC's sizes depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Role {
    /// Only itself.
    Number,
    /// An actor.
    Actor,
    /// An object, or an actor if it is low enough.
    Object,
    /// A verb.
    Verb,
    /// A room.
    Room,
    /// A script.
    Script,
    /// A class of objects, with 128 added or not.
    Class,
    /// A sound, a costume or a font.
    Resource,
}

impl Role {
    /// The role of an instruction's operand, from their names in the opcode table.
    pub fn of(mnemonic: &str, operand: &str) -> Self {
        let joins_objects = matches!(mnemonic, "doSentence" | "getDist" | "distObjectObject");
        match operand {
            "actor" if matches!(mnemonic, "getActorX" | "getActorY") => Self::Object,
            "actor" | "other" | "owner" => Self::Actor,
            "object" => Self::Object,
            "first" | "second" | "from" | "to" if joins_objects => Self::Object,
            "first" | "last" if mnemonic.starts_with("verbs.") => Self::Verb,
            "verb" => Self::Verb,
            "room" => Self::Room,
            "script" => Self::Script,
            "class" | "classes..." => Self::Class,
            "sound" | "costume" | "charset" => Self::Resource,
            _ => Self::Number,
        }
    }

    /// The role of `a`, where `a + b` has this one. A class stays a class when 128 is added to it.
    #[must_use]
    pub fn of_first_operand(self) -> Self {
        match self {
            Self::Class => self,
            _ => Self::Number,
        }
    }

    /// Whether a number in this role stands for a thing. 0 and 255 mean none, or the present one.
    pub fn names_thing(self, value: i32) -> bool {
        self != Self::Number && !matches!(value, 0 | 255)
    }
}

/// A number in the code.
pub fn number(value: i32, size: Size) -> Expression {
    Expression::Constant(Constant::Number(value, size))
}

/// The value of an expression that is just a number.
pub fn as_number(expression: &Expression) -> Option<i32> {
    match expression {
        Expression::Constant(Constant::Number(value, _)) => Some(*value),
        _ => None,
    }
}

/// A call of a command, by the instruction at `at`.
pub fn command(name: &'static str, roles: Vec<Role>, arguments: Vec<Expression>, at: u32) -> Call {
    Call {
        operation: Operation::Command(Command { name, roles }),
        arguments,
        at,
    }
}

/// The name of the command or clause that a call carries out, or nothing for other operations.
pub fn name_of(call: &Call) -> &'static str {
    match &call.operation {
        Operation::Command(command) | Operation::Clause(command) => command.name,
        _ => "",
    }
}

/// The call that a statement consists of, if it is only that.
pub fn as_call(statement: &Statement) -> Option<&Call> {
    match statement {
        Statement::Do(Expression::Call(call)) => Some(call),
        _ => None,
    }
}

/// A version's spelling, less its names for the engine's variables.
const fn numbered(version: Version) -> Spelling {
    Spelling {
        version,
        globals: &[],
    }
}

impl Display for Constant {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Number(value, _) => write!(f, "{value}"),
            Self::Message(bytes, version) => {
                f.write_str(&message::quote(bytes, numbered(*version)))
            }
            Self::Plain(bytes) => f.write_str(&message::quote_plain(bytes)),
        }
    }
}

impl Display for Variable {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&numbered(Version::V6).variable(self.word))
    }
}

impl Display for Operation {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Command(command) | Self::Clause(command) => command.name,
            Self::List => "list",
            Self::Formula => "expression",
            Self::Assign => "assign",
            Self::Push => "push",
            Self::Pop => "pop",
            Self::Top => "top",
            Self::PopList => "popList",
        })
    }
}
