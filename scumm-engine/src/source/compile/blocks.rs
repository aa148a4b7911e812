//! The jumps that each kind of block stands for. A block's heading emits what comes before its body,
//! and its `}` what comes after. The layouts are those of [`vm_core::decompile::Node`], which is why
//! a decompiled script compiles into the bytes that it came from.

use vm_core::source::{Diagnostic, SourceLine, Span};

use super::lines::{Awaited, Compiler};
use super::output::Output;
use super::parse::Parser;
use super::switch::Switch;
use super::syntax::{Action, Expression};
use super::{Compiled, Target};
use crate::source::symbols::is_name;

/// A block whose `}` has not been read.
pub(super) struct Block {
    pub kind: Kind,
    /// Where its heading is.
    pub line: SourceLine,
    pub span: Span,
}

/// What a block's `}` needs to know.
pub(super) enum Kind {
    /// One clause of an `if`. Its test goes to `next` if it fails.
    If {
        next: Target,
        end: Target,
    },
    /// An `else` or an `override`, which something jumps over.
    Skipped {
        end: Target,
    },
    /// `while`, `until`, `for` or `loop`, which ends with a jump to its top.
    Loop(Loop),
    /// `do`, whose test follows its `}`.
    Do(Loop),
    Switch(Switch),
    Cutscene,
    Assembly,
}

/// The places in a loop that are jumped to.
pub(super) struct Loop {
    top: Target,
    /// Where `continue` leads.
    again: Target,
    /// Where `break` leads.
    end: Target,
    /// What a `for` does after each round.
    step: Option<Action>,
    /// Where its heading is.
    line: SourceLine,
    span: Span,
}

impl Compiler {
    /// Compiles the heading of a block, and says whether one came next.
    pub(super) fn heading(&mut self, parser: &mut Parser, out: &mut Output) -> Compiled<bool> {
        let start = parser.line;
        let (word, _) = parser.line.take_while(is_name);
        let next = parser.line.peek();
        let has_bracket = next == Some('(');
        let is_alone = matches!(next, None | Some('{'));

        let kind = match word.to_ascii_lowercase().as_str() {
            "if" if has_bracket => return self.conditional(true, parser, out).map(|()| true),
            "unless" if has_bracket => return self.conditional(false, parser, out).map(|()| true),
            "while" if has_bracket => Kind::Loop(Loop::testing_first(true, parser, out)?),
            "until" if has_bracket => Kind::Loop(Loop::testing_first(false, parser, out)?),
            "for" if has_bracket => Kind::Loop(Loop::counting(parser, out)?),
            "loop" if is_alone => Kind::Loop(Loop::begin(out)),
            "do" if is_alone => Kind::Do(Loop::begin(out).with_last_part(out)),
            "switch" if has_bracket => Kind::Switch(Switch::begin(parser, out)?),
            "asm" if is_alone => Kind::Assembly,
            "cutscene" if next == Some('{') => {
                out.command("cutscene")?;
                Kind::Cutscene
            }
            "override" if is_alone => {
                let end = out.target();
                begin_override(end, out)?;
                Kind::Skipped { end }
            }
            "override" if parser.line.eat_word("goto") => {
                begin_override(label(parser, out)?, out)?;
                return Ok(true);
            }
            "while" | "until" | "for" | "switch" => {
                return Err(parser.line.expected(format_args!("`(` after `{word}`")));
            }
            // Without brackets, these two are v5's assembly, whose line never ends in a brace.
            "if" | "unless" if ends_in_brace(parser.line.rest()) => {
                return Err(parser.line.expected(format_args!("`(` after `{word}`")));
            }
            "elif" | "elseif" if has_bracket => return Err(out.error_here("write `else if`")),
            "case" => return Err(out.error_here("this `case` is not directly inside a `switch`")),
            "else" => {
                return Err(out.error_here("this `else` does not follow the `}` of an `if`"));
            }
            _ => {
                parser.line = start;
                return Ok(false);
            }
        };
        self.open(kind, out)?;
        Ok(true)
    }

    /// The rest of an `if`, which passes when its condition is true, or of an `unless`.
    fn conditional(&mut self, passes: bool, parser: &mut Parser, out: &mut Output) -> Compiled {
        let condition = condition(parser)?;

        // With a jump in place of a block, the branch itself goes there.
        if let Some(target) = self.exit(parser, out)? {
            return out.branch(&condition, passes, target);
        }
        let end = out.target();
        self.clause(&condition, passes, end, out)
    }

    /// Opens a clause of the `if` that ends at `end`.
    fn clause(
        &mut self,
        condition: &Expression,
        passes: bool,
        end: Target,
        out: &mut Output,
    ) -> Compiled {
        // ANCHOR: clause
        let next = out.target();
        out.branch(condition, !passes, next)?;
        self.open(Kind::If { next, end }, out)
        // ANCHOR_END: clause
    }

    /// What follows an `else`. The clause above it jumps to the end, and its test's failure leads here.
    pub(super) fn otherwise(
        &mut self,
        next: Target,
        end: Target,
        parser: &mut Parser,
        out: &mut Output,
    ) -> Compiled {
        // ANCHOR: else
        out.jump(end)?;
        out.bind(next);
        // ANCHOR_END: else

        if parser.line.eat_word("if") {
            self.clause(&condition(parser)?, true, end, out)
        } else if parser.line.eat_word("unless") {
            self.clause(&condition(parser)?, false, end, out)
        } else {
            self.open(Kind::Skipped { end }, out)
        }
    }

    /// Takes `break`, `continue` or `goto` if one comes next, and gives where it leads.
    pub(super) fn exit(&self, parser: &mut Parser, out: &mut Output) -> Compiled<Option<Target>> {
        let start = parser.line.here();
        let is_break = parser.line.eat_word("break");
        if !is_break && !parser.line.eat_word("continue") {
            let is_goto = parser.line.eat_word("goto");
            return is_goto.then(|| label(parser, out)).transpose();
        }

        // ANCHOR: innermost
        for block in self.blocks.iter().rev() {
            match &block.kind {
                Kind::Loop(body) | Kind::Do(body) if is_break => return Ok(Some(body.end)),
                Kind::Loop(body) | Kind::Do(body) => return Ok(Some(body.again)),
                Kind::Switch(switch) if is_break => return Ok(Some(switch.end)),
                _ => {}
            }
        }
        // ANCHOR_END: innermost
        let problem = if is_break {
            "this `break` is in no loop or switch; `breakHere()` is what waits for the next frame"
        } else {
            "this `continue` is in no loop"
        };
        Err(out.error(parser.line.since(start), problem))
    }

    /// Compiles a `}`.
    pub(super) fn close(&mut self, out: &mut Output) -> Compiled {
        let Some(block) = self.blocks.pop() else {
            return Err(out.error_here("this `}` closes no block"));
        };
        match block.kind {
            Kind::If { next, end } => self.awaited = Awaited::Else { next, end },
            Kind::Skipped { end } => out.bind(end),
            Kind::Loop(body) => body.go_round(out)?,
            Kind::Do(body) => self.awaited = Awaited::Test(Box::new(body)),
            Kind::Switch(switch) => switch.finish(out)?,
            Kind::Cutscene => out.command("endCutscene")?,
            Kind::Assembly => {}
        }
        Ok(())
    }
}

impl Loop {
    /// A loop whose top is here.
    fn begin(out: &mut Output) -> Self {
        let top = out.target();
        out.bind(top);
        Self {
            top,
            again: top,
            end: out.target(),
            step: None,
            line: out.line.clone(),
            span: out.span,
        }
    }

    /// The rest of the heading of a `while`, which goes on when its condition is true, or an `until`.
    fn testing_first(goes_on: bool, parser: &mut Parser, out: &mut Output) -> Compiled<Self> {
        let body = Self::begin(out);
        out.branch(&condition(parser)?, !goes_on, body.end)?;
        Ok(body)
    }

    /// The rest of the heading of a `for`. Its step is read here, and compiled at its `}`.
    fn counting(parser: &mut Parser, out: &mut Output) -> Compiled<Self> {
        parser.open("(")?;
        if !parser.line.eat(";") {
            out.action(&parser.action()?)?;
            parser.line.expect(";")?;
        }

        let mut body = Self::begin(out);
        if !parser.line.eat(";") {
            out.branch(&parser.expression()?, false, body.end)?;
            parser.line.expect(";")?;
        }
        if parser.line.peek() != Some(')') {
            body = body.with_last_part(out);
            body.step = Some(parser.action()?);
        }
        parser.close(")")?;
        Ok(body)
    }

    /// Where a step or a test follows the body, `continue` leads there instead of to the top.
    fn with_last_part(self, out: &mut Output) -> Self {
        let again = out.target();
        Self { again, ..self }
    }

    /// The bottom of a loop that has no test there. Its code counts as the heading's line.
    fn go_round(self, out: &mut Output) -> Compiled {
        if let Some(step) = &self.step {
            out.bind(self.again);
            (out.line, out.span) = (self.line, self.span);
            out.action(step)?;
        }
        out.jump(self.top)?;
        out.bind(self.end);
        Ok(())
    }

    /// The `until` or `while` after the body of a `do`.
    pub(super) fn test_last(self, parser: &mut Parser, out: &mut Output) -> Compiled {
        let goes_on = parser.line.eat_word("while");
        if !goes_on && !parser.line.eat_word("until") {
            return Err(self.lacks_test());
        }

        out.bind(self.again);
        out.branch(&condition(parser)?, goes_on, self.top)?;
        out.bind(self.end);
        Ok(())
    }

    pub(super) fn lacks_test(&self) -> Diagnostic {
        let problem = "this `do` needs `until (...)` or `while (...)` after its `}`; \
                       a loop with no test is `loop`";
        self.line.file.error(self.span, problem)
    }
}

/// `beginOverride` steps over the jump that follows it, and keeps that for when the player skips.
fn begin_override(skip_to: Target, out: &mut Output) -> Compiled {
    out.command("beginOverride")?;
    out.jump(skip_to)?;
    out.code.note_arrival();
    Ok(())
}

/// An expression in the round brackets that belong to its statement.
pub(super) fn condition(parser: &mut Parser) -> Compiled<Expression> {
    parser.open("(")?;
    let condition = parser.expression()?;
    if parser.line.peek() == Some('=') {
        return Err(parser.line.expected("`==`, which compares"));
    }
    parser.close(")")?;
    Ok(condition)
}

fn label(parser: &mut Parser, out: &mut Output) -> Compiled<Target> {
    let (name, span) = parser.line.word("a label")?;
    Ok(out.code.label(name, parser.line.file(), span))
}

/// Whether a `{` is the last thing before a line's comment or end.
fn ends_in_brace(line: &str) -> bool {
    let code = line.split_once(';').map_or(line, |(code, _)| code);
    code.trim_end().ends_with('{')
}
