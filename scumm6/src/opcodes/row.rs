//! What one row of the opcode table holds, and the functions that build a row.

use vm_core::Step;

use crate::instruction::Call;
use crate::machine::Scumm6;

/// One opcode, or one sub-opcode.
#[derive(Debug)]
pub(crate) struct Row {
    pub opcode: u8,
    /// The second byte, for a member of a family that shares one opcode.
    pub sub_opcode: Option<u8>,
    /// Its name in the text form.
    pub mnemonic: &'static str,
    /// What follows the opcode in the code.
    pub fields: &'static [Field],
    /// The names of what it takes from the stack, deepest first. See [`is_list`].
    pub popped: &'static [&'static str],
    /// The names of what it leaves there.
    pub pushed: &'static [&'static str],
    /// A sentence on what it does.
    pub meaning: &'static str,
    pub action: Action,
}

/// An operand in the code. Most instructions have none, since theirs are on the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    /// An unsigned byte.
    Byte,
    /// A signed word.
    Word,
    /// One of the first 256 globals, in a byte.
    ByteVariable,
    /// Any variable, in a word.
    WordVariable,
    /// A signed word that counts from the end of the instruction.
    Target,
    /// Text with escapes, up to a zero.
    Message,
}

/// The function that carries out a [`Call`].
pub(crate) type Handler = fn(&mut Scumm6, &Call) -> Step;

/// How a row's instruction is carried out.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Action {
    /// The row has not said.
    None,
    /// It runs often, so it decodes to an instruction with a type of its own.
    Basic(BasicOp),
    /// It decodes to a [`Call`], which runs this handler.
    Call(Handler),
    /// The same, but while the selected actor does not exist it does nothing, not even its pops.
    OnActor(Handler),
}

/// The operations that have an instruction type of their own.
#[derive(Clone, Copy, Debug)]
pub(crate) enum BasicOp {
    Push,
    Load,
    Store,
    Increment,
    Decrement,
    LoadElement,
    LoadElementOfRow,
    StoreElement,
    StoreElementOfRow,
    IncrementElement,
    DecrementElement,
    Duplicate,
    Discard,
    Not,
    Equal,
    NotEqual,
    Greater,
    Less,
    LessEqual,
    GreaterEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    LogicalAnd,
    LogicalOr,
    BitAnd,
    BitOr,
    Jump,
    JumpIf,
    JumpUnless,
    Start,
    StartQuick,
    StartRecursive,
    Stop,
    BreakHere,
    DelayFrames,
}

/// What ends the name of a list among a row's pops.
pub(crate) const LIST_MARK: &str = "...";

/// Whether a name among a row's pops stands for a list: any number of values, under their count.
pub(crate) fn is_list(name: &str) -> bool {
    name.ends_with(LIST_MARK)
}

impl Row {
    /// A row for an opcode that stands alone.
    pub const fn new(opcode: u8, mnemonic: &'static str) -> Row {
        Row {
            opcode,
            sub_opcode: None,
            mnemonic,
            fields: &[],
            popped: &[],
            pushed: &[],
            meaning: "",
            action: Action::None,
        }
    }

    /// A row for one member of a family, which a second byte chooses.
    pub const fn sub(opcode: u8, sub_opcode: u8, mnemonic: &'static str) -> Row {
        Row {
            sub_opcode: Some(sub_opcode),
            ..Row::new(opcode, mnemonic)
        }
    }

    pub const fn operands(self, fields: &'static [Field]) -> Row {
        Row { fields, ..self }
    }

    pub const fn pops(self, popped: &'static [&'static str]) -> Row {
        Row { popped, ..self }
    }

    pub const fn pushes(self, pushed: &'static [&'static str]) -> Row {
        Row { pushed, ..self }
    }

    pub const fn means(self, meaning: &'static str) -> Row {
        Row { meaning, ..self }
    }

    pub const fn runs(self, handler: Handler) -> Row {
        Row {
            action: Action::Call(handler),
            ..self
        }
    }

    pub const fn runs_on_actor(self, handler: Handler) -> Row {
        Row {
            action: Action::OnActor(handler),
            ..self
        }
    }

    pub const fn decodes_to(self, op: BasicOp) -> Row {
        Row {
            action: Action::Basic(op),
            ..self
        }
    }

    /// Whether structured text writes it as a call. Values, operators and jumps have signs instead.
    pub fn is_command(&self) -> bool {
        use BasicOp::{BreakHere, DelayFrames, Discard, Start, StartQuick, StartRecursive, Stop};
        match self.action {
            Action::Basic(op) => matches!(
                op,
                Start | StartQuick | StartRecursive | Stop | BreakHere | DelayFrames | Discard
            ),
            _ => true,
        }
    }

    /// Whether it is a command that is followed by the variable which holds its array.
    pub fn names_array(&self) -> bool {
        self.is_command() && self.fields.contains(&Field::WordVariable)
    }

    /// Whether it is a function. What the `printEgo` family leaves on the stack is an accident.
    pub fn gives_value(&self) -> bool {
        self.pushed.len() == 1 && !self.mnemonic.starts_with("printEgo.")
    }

    /// The bytes that select it: its opcode, and any sub-opcode.
    pub fn code(&self) -> Vec<u8> {
        let mut code = vec![self.opcode];
        code.extend(self.sub_opcode);
        code
    }
}
