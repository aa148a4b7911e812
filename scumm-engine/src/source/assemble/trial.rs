//! Compiles scripts one at a time, outside any game, so that the decompiler can check its text.

use vm_core::source::{Source, TextFile};

use super::includes::COMMENT;
use super::{Assembler, definition};
use crate::container::ScriptName;
use crate::source::Dialect;
use crate::source::compile::Style;
use crate::source::link::Unit;
use crate::source::symbols::Symbols;

/// The same assembler that `build` uses, with a game's names defined.
pub(crate) struct Trial<'a>(Assembler<'a>);

impl<'a> Trial<'a> {
    /// A trial in which these `.const` and `.var` lines and this style hold.
    pub(crate) fn new<D: Dialect>(source: Source<'a>, declarations: &str, style: Style) -> Self {
        let mut symbols = Symbols::new(D::SPELLING);
        for mut line in TextFile::new("", declarations).lines(COMMENT) {
            if let Some(kind) = definition(&mut line) {
                // A name that cannot be defined fails each text that uses it, which is enough.
                let _ = symbols.define(&mut line, kind);
            }
        }

        let mut assembler = Assembler::new::<D>(source, symbols);
        assembler.style = style;
        Self(assembler)
    }

    /// What the lines under a script's heading compile into, if they compile. Its jumps are still
    /// to be filled in.
    pub(crate) fn compile<D: Dialect>(&mut self, name: ScriptName, text: &str) -> Option<Unit> {
        let assembler = &mut self.0;
        assembler.unit = Some(Unit::new(name));
        let errors = assembler.lines::<D>(TextFile::new("", text).lines(COMMENT));

        let (unit, unfinished) = assembler.take_unit()?;
        (errors.is_empty() && unfinished.is_none()).then_some(unit)
    }
}
