//! Goes through a script's lines, and says what begins at each place: a label, a statement, a brace
//! or an instruction.

use vm_core::source::{Diagnostic, Scanner, SourceLine, Span};

use super::blocks::{Block, Kind, Loop};
use super::output::{Output, Scratch};
use super::parse::Parser;
use super::syntax::Action;
use super::{Compiled, Style, Target, habits};
use crate::limits::BLOCK_NESTING;
use crate::source::code::Code;
use crate::source::symbols::{Symbols, is_name};
use crate::source::{Dialect, Statement};

/// What the compiler remembers of a script from one line to the next.
#[derive(Default)]
pub(crate) struct Compiler {
    /// The open blocks, from the outermost in.
    pub(super) blocks: Vec<Block>,
    pub(super) awaited: Awaited,
    /// The script's own `.style`, if it has one.
    pub(crate) style: Option<Style>,
    scratch: Scratch,
    /// Whether a line that opens or closes a block had an error. The braces below it would not
    /// match, so the rest of the script is passed over.
    is_lost: bool,
}

/// What the last thing read allows or needs next, which may be on the next line.
#[derive(Default)]
pub(super) enum Awaited {
    #[default]
    Nothing,
    /// The `{` of the innermost block, which must come.
    Brace,
    /// An `else`, which may come.
    Else { next: Target, end: Target },
    /// The `until` or `while` of a `do`, which must come.
    Test(Box<Loop>),
    /// A `{`, which would make a block of the `cutscene` just called.
    CutsceneBody,
}

impl Compiler {
    /// Compiles a line, up to its end or to a directive.
    pub(crate) fn line<D: Dialect>(
        &mut self,
        parser: &mut Parser,
        code: &mut Code,
        style: Style,
    ) -> Compiled {
        if self.is_lost {
            parser.line.take_while(|_| true);
        }

        let mut scratch = std::mem::take(&mut self.scratch);
        let mut done = Ok(());
        while done.is_ok() && !matches!(parser.line.peek(), None | Some('.')) {
            let (_, span) = { parser.line }.take_while(|c| !c.is_whitespace());
            let line = SourceLine {
                file: parser.line.file().clone(),
                number: parser.line.line_number(),
            };
            let style = self.style.unwrap_or(style);
            let mut out = Output::new(code, D::GENERATOR, &mut scratch, style, line, span);
            done = self.piece::<D>(parser, &mut out);
        }
        self.scratch = scratch;
        done
    }

    /// Compiles the next piece of a line.
    fn piece<D: Dialect>(&mut self, parser: &mut Parser, out: &mut Output) -> Compiled {
        let is_structure = self.structure(parser, out);
        self.is_lost = is_structure.is_err();
        if is_structure? {
            return Ok(());
        }

        if let Some((name, span)) = label(&mut parser.line) {
            return out.code.define(name, parser.line.file(), span);
        }
        let start = parser.line;
        if let Err(error) = self.statement::<D>(parser, out) {
            return Err(habits::explain(start, parser.symbols).unwrap_or(error));
        }

        let may_have_body = matches!(self.awaited, Awaited::CutsceneBody);
        match parser.line.peek() {
            Some('}') if !self.blocks.is_empty() => Ok(()),
            Some('{') if may_have_body => Ok(()),
            _ => {
                let ended = parser.line.finish();
                ended.map_err(|error| habits::explain(parser.line, parser.symbols).unwrap_or(error))
            }
        }
    }

    /// Compiles a statement that has no block, or else an instruction.
    fn statement<D: Dialect>(&mut self, parser: &mut Parser, out: &mut Output) -> Compiled {
        if self.is_in_assembly() || !self.simple_statement(parser, out)? {
            instruction::<D>(parser, out)?;
        }
        Ok(())
    }

    /// Compiles something that opens or closes a block, and says whether one came next.
    fn structure(&mut self, parser: &mut Parser, out: &mut Output) -> Compiled<bool> {
        if self.take_awaited(parser, out)? {
            return Ok(true);
        }
        if parser.line.eat("}") {
            self.close(out)?;
            return Ok(true);
        }
        if self.arm(parser, out)? {
            return Ok(true);
        }

        // A label or a variable may have any name, even `while`.
        let is_label = label(&mut { parser.line }).is_some();
        if is_label || parser.at_assignment() || self.is_in_assembly() {
            return Ok(false);
        }
        self.heading(parser, out)
    }

    /// Compiles what was awaited, and says whether it came.
    fn take_awaited(&mut self, parser: &mut Parser, out: &mut Output) -> Compiled<bool> {
        match std::mem::take(&mut self.awaited) {
            Awaited::Brace => parser.line.expect("{")?,
            Awaited::Test(body) => body.test_last(parser, out)?,
            Awaited::Else { next, end } if parser.line.eat_word("else") => {
                self.otherwise(next, end, parser, out)?;
            }
            Awaited::Else { next, end } => {
                out.bind(next);
                out.bind(end);
                return Ok(false);
            }
            Awaited::CutsceneBody if parser.line.peek() == Some('{') => {
                self.open(Kind::Cutscene, out)?;
            }
            Awaited::CutsceneBody | Awaited::Nothing => return Ok(false),
        }
        Ok(true)
    }

    /// Compiles an assignment, a call or a jump, and says whether one came next.
    fn simple_statement(&mut self, parser: &mut Parser, out: &mut Output) -> Compiled<bool> {
        if parser.at_assignment() || parser.at_call() {
            let action = parser.action()?;
            if matches!(&action, Action::Call(call) if call.is("cutscene")) {
                self.awaited = Awaited::CutsceneBody;
            }
            out.action(&action)?;
        } else if let Some(target) = self.exit(parser, out)? {
            out.jump(target)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Opens a block, whose `{` is still to come.
    pub(super) fn open(&mut self, kind: Kind, out: &Output) -> Compiled {
        if self.blocks.len() == BLOCK_NESTING {
            let problem = format!("blocks may lie only {BLOCK_NESTING} deep in one another");
            return Err(out.error_here(problem));
        }
        self.blocks.push(Block {
            kind,
            line: out.line.clone(),
            span: out.span,
        });
        self.awaited = Awaited::Brace;
        Ok(())
    }

    fn is_in_assembly(&self) -> bool {
        let innermost = self.blocks.last();
        innermost.is_some_and(|block| matches!(block.kind, Kind::Assembly))
    }

    /// Before a directive, which may add bytes or end the script, finishes the statement above it.
    pub(crate) fn settle(&mut self, code: &mut Code, line: &Scanner) -> Compiled {
        let needed = match std::mem::take(&mut self.awaited) {
            Awaited::Brace => "`{`",
            Awaited::Test(_) => "`until` or `while`",
            Awaited::Else { next, end } => {
                code.bind(next);
                code.bind(end);
                return Ok(());
            }
            Awaited::CutsceneBody | Awaited::Nothing => return Ok(()),
        };
        self.is_lost = true;
        Err(line.expected(needed))
    }

    /// Ends the script. It gives the error, if the script could not be ended here.
    pub(in crate::source) fn finish(
        mut self,
        code: &mut Code,
        symbols: &Symbols,
    ) -> Option<Diagnostic> {
        if self.is_lost {
            return None;
        }
        match self.awaited {
            Awaited::Else { next, end } => {
                code.bind(next);
                code.bind(end);
            }
            Awaited::Test(body) => return Some(body.lacks_test()),
            _ => {}
        }

        if let Some(Block { line, span, .. }) = self.blocks.pop() {
            let problem = "this block has no `}` before its script ends; note that `;` starts a \
                           comment, which hides the rest of its line";
            return Some(line.file.error(span, problem));
        }
        self.scratch.clash_with(symbols)
    }
}

/// Assembles the instruction that comes next.
fn instruction<D: Dialect>(parser: &mut Parser, out: &mut Output) -> Compiled {
    out.begin_instruction();
    let mut statement = Statement {
        line: parser.line,
        symbols: parser.symbols,
        code: out.code,
    };
    let (mnemonic, span) = statement.mnemonic()?;
    D::assemble(mnemonic, span, &mut statement)?;
    parser.line = statement.line;
    Ok(())
}

/// Takes a name and a colon, if they come next.
fn label<'a>(line: &mut Scanner<'a>) -> Option<(&'a str, Span)> {
    let mut ahead = *line;
    let (name, span) = ahead.take_while(is_name);
    if name.is_empty() || !ahead.eat(":") {
        return None;
    }
    *line = ahead;
    Some((name, span))
}
