//! The opcode table. Decoding, printing, assembling and `explain` all read it.
//!
//! A row gives an opcode with its mode bits clear, and the operands that follow it. Each
//! [`Field::Byte`] or [`Field::Word`] takes the next mode bit, from `0x80` down, so a row with
//! three of them stands for eight byte values. Bits that a row leaves free select other rows.

/// Declares a group of rows, and an enum with a variant for each.
macro_rules! rows {
    ($(#[$doc:meta])* $table:ident: $group:ident($name:ident) {
        $($code:literal $variant:ident $mnemonic:literal [$($field:expr),*] $meaning:literal;)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $(#[doc = $meaning] $variant,)* }

        pub(super) const $table: &[Row] = &[$(Row {
            op: Op::$group($name::$variant),
            code: $code,
            mnemonic: $mnemonic,
            fields: &[$($field),*],
            meaning: $meaning,
        },)*];
    };
}

mod actors;
mod basic;
mod interface;
mod world;

pub use actors::{ActorOp, ActorSetting};
pub use basic::{BasicOp, Family, ScriptOp, StringOp, SystemOp, WaitOp};
pub use interface::{CursorOp, PrintSetting, SavedVerbsOp, SentenceOp, VerbSetting};
pub use world::{BoxOp, DrawOp, ObjectOp, ResourceOp, RoomOp, SceneOp, SoundOp};

/// What a row does, grouped by the part of the machine that does it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Variables, arithmetic and jumps.
    Basic(BasicOp),
    /// Starting, stopping and pausing scripts.
    Script(ScriptOp),
    /// Actors.
    Actor(ActorOp),
    /// Objects and the inventory.
    Object(ObjectOp),
    /// Changing rooms, the camera and the lights.
    Scene(SceneOp),
    /// Music and effects.
    Sound(SoundOp),
    /// Text, verbs and sentences.
    Sentence(SentenceOp),
    /// An opcode that only announces a sub-opcode. No decoded instruction has this.
    Family(Family),
    /// A sub-opcode of `stringOps`.
    String(StringOp),
    /// A sub-opcode of `wait`.
    Wait(WaitOp),
    /// A sub-opcode of `systemOps` or `override`.
    System(SystemOp),
    /// A sub-opcode of `drawObject`.
    Draw(DrawOp),
    /// A sub-opcode of `roomOps`.
    Room(RoomOp),
    /// A sub-opcode of `matrixOps`.
    Box(BoxOp),
    /// A sub-opcode of `resourceRoutines`.
    Resource(ResourceOp),
    /// A sub-opcode of `cursorCommand`.
    Cursor(CursorOp),
    /// A sub-opcode of `saveRestoreVerbs`.
    SavedVerbs(SavedVerbsOp),
    /// A clause of `actorOps`.
    ActorSetting(ActorSetting),
    /// A clause of `verbOps`.
    VerbSetting(VerbSetting),
    /// A clause of `print` or `printEgo`.
    PrintSetting(PrintSetting),
}

/// One opcode or sub-opcode.
#[derive(Debug)]
pub struct Row {
    /// What it does.
    pub op: Op,
    /// Its byte, with the mode bits clear.
    pub code: u8,
    /// Its name in the text form.
    pub mnemonic: &'static str,
    /// What follows the byte.
    pub fields: &'static [Field],
    /// A sentence on what it does.
    pub meaning: &'static str,
}

/// The shapes that an operand takes. Most carry the operand's name.
#[derive(Clone, Copy, Debug)]
pub enum Field {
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
    /// Words, each after a byte that holds its mode bit, up to `0xFF`.
    List(&'static str),
    /// Text with escapes, up to a zero.
    Message(&'static str),
    /// Text with no escapes, up to a zero.
    Plain(&'static str),
    /// Numbers of a byte each, up to a zero.
    Bytes(&'static str),
    /// A count, then that many literals of so many bytes.
    Counted(usize),
    /// Steps for the expression stack, up to `0xFF`.
    Steps,
    /// Another byte of mode bits, for the operands that follow. The engine ignores its other bits,
    /// which the real compiler filled with this.
    MoreModes(u8),
    /// Mode bits that the engine ignores.
    Ignored(u8),
    /// One sub-opcode, which names the instruction.
    Choice(&'static SubTable),
    /// Sub-opcodes up to `0xFF`.
    Clauses(&'static SubTable),
}

/// The sub-opcodes of one opcode.
#[derive(Debug)]
pub struct SubTable {
    /// The bits of the byte that select a row.
    pub mask: u8,
    /// The rows.
    pub rows: &'static [Row],
}

impl SubTable {
    /// The row that a sub-opcode byte selects.
    pub fn row(&self, byte: u8) -> Option<&'static Row> {
        self.rows
            .iter()
            .find(|row| row.code & self.mask == byte & self.mask)
    }
}

/// The first operand's mode bit. The second's and third's lie below it.
pub(crate) const FIRST_MODE_BIT: u8 = 0x80;
/// Ends a list, a row of clauses or an expression.
pub(crate) const END: u8 = 0xFF;
/// As the verb of `doSentence`, this ends the instruction and clears the sentences.
pub(crate) const STOP_SENTENCE: i32 = 0xFE;

impl Row {
    /// The bits of its byte that do not select it.
    pub const fn mode_bits(&self) -> u8 {
        let (mut bits, mut next, mut at) = (0, FIRST_MODE_BIT, 0);
        while at < self.fields.len() {
            match self.fields[at] {
                Field::Byte(_) | Field::Word(_) => (bits, next) = (bits | next, next >> 1),
                Field::Ignored(ignored) => (bits, next) = (bits | ignored, next >> 1),
                Field::MoreModes(_) => break,
                _ => {}
            }
            at += 1;
        }
        bits
    }

    /// The table that its one sub-opcode comes from, if it has one.
    pub fn choice(&self) -> Option<&'static SubTable> {
        self.fields.iter().find_map(|field| {
            if let Field::Choice(table) = field {
                Some(*table)
            } else {
                None
            }
        })
    }

    /// The table that its clauses come from, if it has any.
    pub fn clauses(&self) -> Option<&'static SubTable> {
        self.fields.iter().find_map(|field| {
            if let Field::Clauses(table) = field {
                Some(*table)
            } else {
                None
            }
        })
    }
}

const GROUPS: [&[Row]; 8] = [
    basic::BASIC,
    basic::SCRIPT,
    basic::FAMILY,
    actors::ACTOR,
    world::OBJECT,
    world::SCENE,
    world::SOUND,
    interface::SENTENCE,
];

/// Every opcode's row.
pub fn rows() -> impl Iterator<Item = &'static Row> {
    GROUPS.into_iter().flatten()
}

/// The row that an opcode byte selects.
pub fn row(opcode: u8) -> Option<&'static Row> {
    BY_BYTE[usize::from(opcode)]
}

pub(crate) fn basic_row(op: BasicOp) -> &'static Row {
    &basic::BASIC[op as usize]
}

/// Built while compiling, which fails if two rows claim one byte.
static BY_BYTE: [Option<&Row>; 256] = {
    let mut table: [Option<&Row>; 256] = [None; 256];
    let mut group = 0;
    while group < GROUPS.len() {
        let mut rest = GROUPS[group];
        while let [row, others @ ..] = rest {
            let mut byte = 0;
            while byte < table.len() {
                if byte as u8 & !row.mode_bits() == row.code {
                    assert!(table[byte].is_none(), "two rows claim one opcode");
                    table[byte] = Some(row);
                }
                byte += 1;
            }
            rest = others;
        }
        group += 1;
    }
    table
};
