//! The code generator: walks the tree once, and emits instructions as it goes.
//!
//! It allocates no registers and improves nothing, so each kind of node always gives the same
//! shape of code. That is what lets a decompiler find the tree again.

mod expressions;
mod places;
mod statements;

use std::rc::Rc;

use vm_core::source::{Diagnostic, Span, TextFile};

use super::syntax::Statement;
use super::{Checked, Settings};
use crate::instruction::*;
use crate::opcodes::{PUSH, PUSH_IMMEDIATE};
pub(super) use statements::COUNTER_FLOOR;

/// A piece of compiled code. An operand that only the assembler can know is still 0.
pub(crate) enum Item {
    Instruction(Instruction),
    /// A push of a string.
    Text(Rc<str>),
    /// A read or a store.
    Variable(Instruction, Box<Named>),
    Call(Rc<str>, u16),
    /// An instruction that leads to a label.
    Jump(Instruction, Label),
    /// The place that a label stands for.
    Label(Label),
    /// The lines of an `asm` block.
    Assembly(Span),
}

/// Labels are numbered from 0 in each entry.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Label(usize);

/// What picks a variable's row in the VARI chunk.
pub(crate) struct Named {
    /// Local, global, or else `self` for a variable of any instance.
    pub scope: i32,
    pub name: Rc<str>,
    pub is_built_in: bool,
    pub span: Span,
}

struct Generator<'a> {
    settings: Settings,
    file: &'a TextFile,
    items: Vec<(Item, u32)>,
    /// The line that the next item belongs to.
    line: u32,
    labels: usize,
    /// The loops and switches round the statement in hand, outermost first.
    enclosing: Vec<statements::Enclosing>,
    /// How many accessors round the expression in hand have their keys emitted twice.
    doublings: usize,
    /// The first mistake. There are so few that can be found this late that the walk just goes on.
    error: Option<Diagnostic>,
}

pub(super) fn generate(
    settings: Settings,
    file: &TextFile,
    statements: &[Statement],
) -> Checked<Vec<(Item, u32)>> {
    let mut generator = Generator {
        settings,
        file,
        items: Vec::new(),
        line: 1,
        labels: 0,
        enclosing: Vec::new(),
        doublings: 0,
        error: None,
    };
    generator.statements(statements);
    generator.error.map_or(Ok(generator.items), Err)
}

impl Generator<'_> {
    fn add(&mut self, item: Item) {
        self.items.push((item, self.line));
    }

    fn emit(&mut self, instruction: impl Into<Instruction>) {
        self.add(Item::Instruction(instruction.into()));
    }

    fn fail(&mut self, span: Span, message: &str) {
        if self.error.is_none() {
            self.error = Some(self.file.error(span, message));
        }
    }

    /// Makes the following items belong to the line that has this offset.
    fn move_to(&mut self, offset: usize) {
        self.line = self.file.line_number(offset);
    }

    fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels - 1)
    }

    fn place_label(&mut self, label: Label) {
        self.add(Item::Label(label));
    }

    fn jump(&mut self, label: Label) {
        self.add(Item::Jump(Jump(0).into(), label));
    }

    /// Emits a jump that is taken if the bool on top of the stack equals `when`.
    fn branch(&mut self, when: bool, label: Label) {
        self.add(Item::Jump(Branch { when, target: 0 }.into(), label));
    }

    /// Emits a `push`. A 16-bit number from the text has `pushi` instead, so one that comes this way
    /// is the compiler's own.
    fn push(&mut self, constant: Constant) -> Type {
        let opcode = PUSH;
        self.emit(PushConstant { opcode, constant });
        constant.kind().on_stack()
    }

    fn push_immediate(&mut self, number: i16) -> Type {
        self.emit(PushConstant {
            opcode: PUSH_IMMEDIATE,
            constant: Constant::Short(number),
        });
        Type::Int
    }

    fn duplicate(&mut self, unit: Type) {
        self.emit(Dup { unit, extra: 0 });
    }

    fn convert(&mut self, from: Type, to: Type) -> Type {
        if from != to {
            self.emit(Convert { from, to });
        }
        to
    }
}
