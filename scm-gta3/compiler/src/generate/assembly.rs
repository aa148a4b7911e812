//! Compiles `ASM`, after which a line is assembly: one instruction in exactly the encoding that it
//! gives, or a directive. It is for what GTA3script cannot say, so no rule of the language applies.

use scm_gta3_format::assembly::{self, COMMENT, Namespace};
use scm_gta3_format::link::Label;
use scm_gta3_format::operand::Location;
use vm_core::source::{self, Diagnostic, Scanner, TextFile};

use super::{Compiled, Generator};
use crate::error::CompileError;
use crate::lexer::Token;
use crate::resolve::Resolver;

impl Generator<'_> {
    /// `text` is the rest of the line, which the lexer has left whole.
    pub(super) fn assembly(&mut self, text: &Token) -> Compiled {
        let in_source = |error: Diagnostic| -> CompileError { text.error(error.message()) };
        let file = TextFile::new("", &text.text);
        let Some(mut line) = file.lines(COMMENT).next() else {
            return Err(text.error("ASM takes an instruction or a directive"));
        };
        if line.eat(".") {
            return self.directive(&mut line).map_err(in_source);
        }

        let found = assembly::instruction(self.commands, &self.resolver, &mut line);
        let found = found.map_err(in_source)?;
        let mut arguments = Vec::new();
        for (argument, _) in found.arguments {
            arguments.push((argument, text.span));
        }

        self.entities.lose_order();
        self.emit(found.command, found.negated, text, &arguments)
    }

    fn directive(&mut self, line: &mut Scanner) -> Result<(), Diagnostic> {
        let (name, span) = line.word("a directive")?;
        let name = name.to_ascii_lowercase();
        if name == "trailer" {
            self.linker.trailer(&assembly::data(line)?);
            return line.finish();
        }

        if !assembly::HEADER_DIRECTIVES.contains(&name.as_str()) {
            let cause = "ASM takes only `.trailer` and the header's directives";
            return Err(line.error(span, cause));
        }
        if self.sources.is_cleo() {
            return Err(line.error(span, "a CLEO script has no header"));
        }
        assembly::header_directive(&mut self.header, &name, span, line)?;
        if name == "model" {
            self.note_last_model();
        }
        line.finish()
    }
}

impl Namespace for Resolver<'_> {
    fn label(&self, name: &str, file: &TextFile, span: source::Span) -> Result<Label, Diagnostic> {
        let label = self.label(&name.to_ascii_uppercase());
        label.ok_or_else(|| file.error(span, format!("there is no label {name}")))
    }

    fn variable(
        &self,
        name: &str,
        file: &TextFile,
        span: source::Span,
    ) -> Result<Location, Diagnostic> {
        match self.symbol(&name.to_ascii_uppercase()) {
            Some(symbol) => Ok(symbol.location),
            None => Err(file.error(span, format!("there is no variable {name}"))),
        }
    }
}
