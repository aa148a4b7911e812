//! The opcode table. Decoding, printing, assembling, folding and `explain` all read it.
//!
//! A row reads like a function's signature. This one pops `y`, then `x`, and pushes `object`:
//!
//! ```text
//! /// Finds the touchable object under a point of the room, or 0.
//! [0xA0] "findObject" (x, y) -> object => vm.engine.object_at(Point::new(x, y)).number();
//! ```
//!
//! The names in brackets are both the row's documentation and the variables of its body, so what an
//! instruction is said to pop is what it pops. `<Text>` after the name is an operand in the code.

use std::sync::LazyLock;

use scumm_engine::actors::ActorId;
use scumm_engine::objects::ObjectId;
use vm_core::{Fault, Step};

use crate::Scumm6;
use crate::instruction::{Inline, Instruction};
use crate::stack::List;

/// Makes rows whose bodies run once their arguments are popped. After `own`, each body is instead an
/// instruction that does its own popping.
macro_rules! rows {
    (own |$operand:tt| $($rows:tt)*) => { rows!(@all [own] _ $operand $($rows)*) };
    (|$vm:tt, $inline:tt| $($rows:tt)*) => { rows!(@all [] $vm $inline $($rows)*) };
    (@all $own:tt $vm:tt $inline:tt $(
        $(#[doc = $meaning:literal])+
        [$($code:literal)+] $($mnemonic:literal)+ $(<$shape:ident>)?
        ($($pop:ident $(: $type:ty)?),*) $(-> $($push:ident)+)? => $body:expr;
    )*) => {
        &[$(Row {
            code: &[$($code),+],
            mnemonic: concat!($($mnemonic),+),
            shape: [$(Shape::$shape,)? Shape::Nothing][0],
            pops: &[$(Pop { name: stringify!($pop), list: <rows!(@type $($type)?) as Argument>::LIST }),*],
            pushes: &[$($(stringify!($push)),+)?],
            meaning: concat!($($meaning),+).trim_ascii(),
            body: rows!(@body $own $vm $inline [$($pop: rows!(@type $($type)?),)*] [$($($push)+)?] $body),
        },)*]
    };
    (@type) => { i32 };
    (@type $type:ty) => { $type };
    (@body [own] $vm:tt $inline:tt $pops:tt $pushes:tt $body:expr) => {
        Body::Own(|#[allow(unused_variables)] $inline| $body.into())
    };
    (@body [] $vm:tt $inline:tt [$($pops:tt)*] [$($push:ident)?] $body:expr) => {
        Body::Shared(|$vm, #[allow(unused_variables)] $inline| {
            rows!(@pop $vm $($pops)*);
            rows!(@finish $vm $($push)? = $body);
            #[allow(unreachable_code, reason = "a body may return a flow of its own")]
            Ok($vm.engine.flow())
        })
    };
    // The last argument is on top, so the rest of the list is popped before its head.
    (@pop $vm:tt) => {};
    (@pop $vm:tt $name:ident: $type:ty, $($rest:tt)*) => {
        rows!(@pop $vm $($rest)*);
        let $name = <$type as Argument>::pop($vm)?;
    };
    (@finish $vm:tt = $body:expr) => { $body };
    (@finish $vm:tt $push:ident = $body:expr) => {
        let result = $body;
        $vm.stack.push(result.into())?
    };
}

mod actors;
mod basic;
mod interface;
mod objects;
mod print;
mod rooms;
mod scripts;

/// One opcode, or one sub-opcode.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// The opcode, and the sub-opcode if there is one.
    pub code: &'static [u8],
    pub mnemonic: &'static str,
    pub shape: Shape,
    /// What it takes from the stack, deepest first.
    pub pops: &'static [Pop],
    pub pushes: &'static [&'static str],
    pub meaning: &'static str,
    pub body: Body,
}

/// What follows the opcode. Most instructions have nothing: their operands are on the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Nothing,
    /// An unsigned byte.
    Byte,
    /// A signed word.
    Word,
    /// One of the first 256 globals, in a byte.
    ByteVar,
    /// Any variable, in a word.
    Var,
    /// A signed word that counts from the end of the instruction.
    Target,
    /// A message, up to a zero.
    Text,
    /// A variable, then a message.
    VarText,
}

/// One argument on the stack.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pop {
    name: &'static str,
    /// Whether it is any number of values under their count.
    pub list: bool,
}

impl Pop {
    /// A row marks what its body has no use for as Rust does, with an underscore.
    fn name(&self) -> &'static str {
        self.name.trim_start_matches('_')
    }
}

/// What a row decodes to.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Body {
    /// An instruction of its own, for what runs often. It is made from the operand in the code.
    Own(fn(i32) -> Instruction),
    /// The one instruction that the long tail shares, with this handler.
    Shared(fn(&mut Scumm6, &Inline) -> Step),
}

/// What a row can take from the stack.
trait Argument: Sized {
    const LIST: bool = false;

    fn pop(vm: &mut Scumm6) -> Result<Self, Fault>;
}

impl Argument for i32 {
    fn pop(vm: &mut Scumm6) -> Result<Self, Fault> {
        vm.stack.pop()
    }
}

/// The engine keeps colours, rooms and the like in a byte, and drops the rest of the value.
impl Argument for u8 {
    fn pop(vm: &mut Scumm6) -> Result<Self, Fault> {
        Ok(vm.stack.pop()? as u8)
    }
}

impl Argument for ActorId {
    fn pop(vm: &mut Scumm6) -> Result<Self, Fault> {
        vm.engine.actor_id(vm.stack.pop()?)
    }
}

impl Argument for ObjectId {
    fn pop(vm: &mut Scumm6) -> Result<Self, Fault> {
        Ok(vm.stack.pop()?.into())
    }
}

impl<const MOST: usize> Argument for List<MOST> {
    const LIST: bool = true;

    fn pop(vm: &mut Scumm6) -> Result<Self, Fault> {
        vm.stack.pop_list()
    }
}

/// Every row, in the order of their bytes.
pub(crate) fn rows() -> impl Iterator<Item = &'static Row> {
    BY_OPCODE.iter().flatten().copied()
}

/// The rows of one opcode: none, one, or one for each sub-opcode.
#[inline]
pub(crate) fn rows_of(opcode: u8) -> &'static [&'static Row] {
    &BY_OPCODE[usize::from(opcode)]
}

static BY_OPCODE: LazyLock<[Vec<&Row>; 256]> = LazyLock::new(|| {
    let groups = [
        basic::GROUPS,
        scripts::GROUPS,
        actors::GROUPS,
        objects::GROUPS,
        rooms::GROUPS,
        interface::GROUPS,
        print::GROUPS,
    ];
    let mut all: Vec<&Row> = groups.into_iter().flatten().copied().flatten().collect();
    all.sort_by_key(|row| row.code);
    std::array::from_fn(|opcode| {
        all.iter()
            .copied()
            .filter(|row| usize::from(row.code[0]) == opcode)
            .collect()
    })
});

impl Row {
    /// What it pops and pushes, as Forth writes it: `script args... count --`.
    pub fn stack_effect(&self) -> String {
        let pops = self
            .pops
            .iter()
            .map(|pop| format!("{}{}", pop.name(), if pop.list { "... count" } else { "" }));
        let pushes = self.pushes.iter().map(|&name| name.to_owned());
        pops.chain(["--".to_owned()])
            .chain(pushes)
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// Its meaning, then what it pops and pushes, in the order in which that happens.
    pub fn explanation(&self) -> String {
        let name = |pop: &Pop| match pop.name() {
            name if pop.list => format!("a count and that many values ({name})"),
            name => name.to_owned(),
        };
        let phrase = |names: Vec<String>| {
            if names.is_empty() {
                "nothing".into()
            } else {
                names.join(", then ")
            }
        };
        let pops = phrase(self.pops.iter().rev().map(name).collect());
        let pushes = phrase(self.pushes.iter().map(|&name| name.into()).collect());
        format!("{} Pops {pops}; pushes {pushes}.", self.meaning)
    }
}
