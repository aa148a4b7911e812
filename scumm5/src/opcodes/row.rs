//! What one row of the opcode table holds, and the functions that build a row.

use scumm_engine::actors::ActorId;
use scumm_engine::talk::PrintSlot;
use vm_core::{Fault, Step};

use crate::execute::verbs::SelectedVerb;
use crate::instruction::Operands;
use crate::machine::Scumm5;

/// The width of a literal that is a byte.
pub(crate) const BYTE: usize = 1;
/// The width of a literal that is a word.
pub(crate) const WORD: usize = 2;
/// The first operand's mode bit. The second's and third's lie below it.
pub(crate) const FIRST_MODE_BIT: u8 = 0x80;
/// The byte that ends a list, a row of clauses or an expression.
pub(crate) const END: u8 = 0xFF;
/// What the compiler of the real games put before each value of a list.
pub(crate) const LIST_ITEM: u8 = 0x01;
/// As the verb of `doSentence`, this ends the instruction and clears the sentences.
pub(crate) const STOP_SENTENCE: i32 = 0xFE;

/// One opcode, sub-opcode or clause.
#[derive(Debug)]
pub(crate) struct Row {
    /// Its byte, with the mode bits clear.
    pub code: u8,
    /// Its name in the text form.
    pub mnemonic: &'static str,
    /// What follows the byte.
    pub fields: &'static [Field],
    /// Whether it is a clause that ends its instruction with no [`END`], as the text of `print`
    /// does.
    pub is_last_clause: bool,
    /// A sentence on what it does.
    pub meaning: &'static str,
    pub action: Action,
}

/// The shapes that an operand takes in the code. Most carry the operand's name.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Field {
    /// A variable to write. It takes no mode bit.
    Out(&'static str),
    /// A variable to read. It takes no mode bit.
    In(&'static str),
    /// A byte, or a variable if its mode bit is set.
    Byte(&'static str),
    /// A signed word, or a variable if its mode bit is set.
    Word(&'static str),
    /// A literal of so many bytes, whatever the mode bits say.
    Fixed(&'static str, usize),
    /// A signed word that counts from the end of the instruction.
    Target,
    /// Words, each after a byte that holds its mode bit, up to [`END`].
    List(&'static str),
    /// Text with escapes, up to a zero.
    Message(&'static str),
    /// Text with no escapes, up to a zero.
    Plain(&'static str),
    /// Numbers of a byte each, up to a zero.
    Bytes(&'static str),
    /// A count, then that many literals of so many bytes.
    Counted(usize),
    /// Steps for the expression stack, up to [`END`].
    Steps,
    /// Another byte of mode bits, for the operands that follow. The engine ignores its other bits,
    /// which the real compiler filled with this.
    MoreModes(u8),
    /// Mode bits that the engine ignores.
    Ignored(u8),
    /// No bytes, but the instruction ends here if its one operand so far is this literal.
    EndIf(i32),
    /// A byte or a variable that follows only if any of these mode bits is set. Nothing uses it.
    Stray(u8),
    /// One sub-opcode, which names the instruction.
    Choice(&'static SubTable),
    /// Any number of sub-opcodes, each with its own operands, up to [`END`].
    Clauses(&'static SubTable),
}

impl Field {
    /// Its name, if a call in structured text has an argument for it.
    pub fn operand(self) -> Option<&'static str> {
        match self {
            Self::In(name)
            | Self::Byte(name)
            | Self::Word(name)
            | Self::Fixed(name, _)
            | Self::List(name)
            | Self::Message(name)
            | Self::Plain(name)
            | Self::Bytes(name) => Some(name),
            _ => None,
        }
    }
}

/// The sub-opcodes or clauses of one opcode.
#[derive(Debug)]
pub(crate) struct SubTable {
    /// The bits of the byte that select a row.
    pub mask: u8,
    /// What a byte means that selects none of the rows. Without this, it halts the machine.
    pub otherwise: Option<&'static Row>,
    pub rows: &'static [Row],
}

impl SubTable {
    /// The row that a byte selects.
    pub fn row(&self, byte: u8) -> Option<&'static Row> {
        let selects = |row: &&Row| row.code & self.mask == byte & self.mask;
        self.rows.iter().find(selects).or(self.otherwise)
    }
}

/// The function that carries out an instruction which calls the engine.
pub(crate) type Handler = fn(&mut Scumm5, &mut Operands) -> Step;
/// The function that carries out a clause, on the `Subject` that its instruction named.
pub(crate) type ClauseHandler<Subject> =
    fn(&mut Scumm5, Subject, &mut Operands) -> Result<(), Fault>;
/// The same for a clause of `verbOps`, which may move the verb to another slot.
pub(crate) type VerbHandler =
    fn(&mut Scumm5, &mut SelectedVerb, &mut Operands) -> Result<(), Fault>;

/// How a row's instruction or clause is carried out.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Action {
    /// It only announces a sub-opcode, whose row says.
    None,
    /// It runs often, so it decodes to an instruction with a type of its own.
    Basic(BasicOp),
    /// It decodes to a [`Call`](crate::instruction::Call), which runs this handler.
    Call(Handler),
    /// It is a clause of `actorOps`.
    ActorClause(ClauseHandler<ActorId>),
    /// It is a clause of `print` and `printEgo`.
    PrintClause(ClauseHandler<PrintSlot>),
    /// It is a clause of `verbOps`.
    VerbClause(VerbHandler),
}

/// The operations that have an instruction type of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BasicOp {
    Move,
    Add,
    Subtract,
    Multiply,
    Divide,
    And,
    Or,
    Increment,
    Decrement,
    SetBytes,
    SetWords,
    Expression,
    Jump,
    IsEqual,
    IsNotEqual,
    IsLess,
    IsLessEqual,
    IsGreater,
    IsGreaterEqual,
    EqualZero,
    NotEqualZero,
}

impl Row {
    /// A row for the byte `code`, and for that byte with any of its operands' mode bits set.
    pub const fn new(code: u8, mnemonic: &'static str) -> Row {
        Row {
            code,
            mnemonic,
            fields: &[],
            is_last_clause: false,
            meaning: "",
            action: Action::None,
        }
    }

    pub const fn operands(self, fields: &'static [Field]) -> Row {
        Row { fields, ..self }
    }

    pub const fn ends_instruction(self) -> Row {
        Row {
            is_last_clause: true,
            ..self
        }
    }

    pub const fn means(self, meaning: &'static str) -> Row {
        Row { meaning, ..self }
    }

    pub const fn runs(self, handler: Handler) -> Row {
        self.with(Action::Call(handler))
    }

    pub const fn runs_on_actor(self, handler: ClauseHandler<ActorId>) -> Row {
        self.with(Action::ActorClause(handler))
    }

    pub const fn runs_on_text(self, handler: ClauseHandler<PrintSlot>) -> Row {
        self.with(Action::PrintClause(handler))
    }

    pub const fn runs_on_verb(self, handler: VerbHandler) -> Row {
        self.with(Action::VerbClause(handler))
    }

    pub const fn decodes_to(self, op: BasicOp) -> Row {
        self.with(Action::Basic(op))
    }

    const fn with(self, action: Action) -> Row {
        Row { action, ..self }
    }

    /// The bits of its byte that do not select it.
    pub const fn mode_bits(&self) -> u8 {
        let mut bits = 0;
        let mut next_bit = FIRST_MODE_BIT;

        // A `const fn` cannot use `for`, so this takes the fields off the front one by one.
        let mut fields = self.fields;
        while let [field, rest @ ..] = fields {
            match *field {
                Field::Byte(_) | Field::Word(_) => {
                    bits |= next_bit;
                    next_bit >>= 1;
                }
                Field::Ignored(ignored) => {
                    bits |= ignored;
                    next_bit >>= 1;
                }
                Field::MoreModes(_) => break,
                _ => {}
            }
            fields = rest;
        }
        bits
    }

    /// Whether an opcode byte selects it.
    pub const fn is_selected_by(&self, opcode: u8) -> bool {
        opcode & !self.mode_bits() == self.code
    }

    /// Whether it writes a result into a variable.
    pub fn has_result(&self) -> bool {
        matches!(self.fields.first(), Some(Field::Out(_)))
    }

    /// Whether it ends with a target to jump to.
    pub fn has_target(&self) -> bool {
        matches!(self.fields.last(), Some(Field::Target))
    }

    /// The table that its one sub-opcode comes from, if it has one.
    pub fn choice(&self) -> Option<&'static SubTable> {
        match self.fields.last() {
            Some(Field::Choice(table)) => Some(table),
            _ => None,
        }
    }

    /// The table that its clauses come from, if it has any.
    pub fn clauses(&self) -> Option<&'static SubTable> {
        match self.fields.last() {
            Some(Field::Clauses(table)) => Some(table),
            _ => None,
        }
    }
}
