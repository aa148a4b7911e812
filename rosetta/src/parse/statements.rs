//! The bodies of procedures and scripts.

use vm_core::source::Span;

use super::tokens::{Class, Token};
use super::{Meaning, Parsed, Parser};
use crate::limits::{LOCALS, PRINTED_TEXT, PRINTED_VALUES};
use crate::tree::{Action, Expr, Item, Kind, Label, Place, Routine, Step};

/// Where the parser stands in a body.
#[derive(Default)]
pub(super) struct Body<'a> {
    routine: usize,
    /// The locals that are in scope, oldest first.
    scope: Vec<&'a str>,
    /// Where `break` goes.
    loop_end: Option<Label>,
}

impl<'a> Parser<'a> {
    /// Parses a routine's parameters and body, which start at the token `at`.
    pub(super) fn routine(&mut self, routine: usize, at: usize) -> Parsed {
        self.leave_scope(0);
        (self.at, self.operators, self.body) = (
            at,
            0,
            Body {
                routine,
                ..Body::default()
            },
        );
        self.parameters()?
            .into_iter()
            .try_for_each(|name| self.declare_local(name).map(drop))?;
        let end = self.block()?;
        if !matches!(
            self.current().steps.last(),
            Some(Step {
                action: Action::Return(_),
                ..
            })
        ) {
            let value = self.gives_value().then_some(Expr::Number(0));
            self.emit(end, Action::Return(value));
        }
        Ok(())
    }

    pub(super) fn parameters(&mut self) -> Parsed<Vec<Token<'a>>> {
        if self.eat("(") {
            self.list(")", |parser| parser.name("a parameter's name"))
        } else {
            Ok(Vec::new())
        }
    }

    fn current(&mut self) -> &mut Routine {
        &mut self.module.routines[self.body.routine]
    }

    fn gives_value(&mut self) -> bool {
        self.current().kind == Kind::Procedure { gives_value: true }
    }

    fn emit(&mut self, span: Span, action: Action) {
        self.current().steps.push(Step { span, action });
    }

    fn label(&mut self) -> Label {
        self.current().labels += 1;
        Label(self.current().labels)
    }

    /// Locals of one name, in blocks that do not overlap, share a place.
    fn declare_local(&mut self, name: Token<'a>) -> Parsed<usize> {
        let locals = &self.current().locals;
        let local = locals
            .iter()
            .position(|local| local.text == name.text)
            .unwrap_or(locals.len());
        if local == LOCALS {
            return Err(self.error(
                name.span,
                format!("one body may have at most {LOCALS} locals"),
            ));
        }
        let defined = self.define(name, Meaning::Local(local))?;
        if local == self.current().locals.len() {
            self.current().locals.push(defined);
        }
        self.body.scope.push(name.text);
        Ok(local)
    }

    fn leave_scope(&mut self, kept: usize) {
        for name in self.body.scope.drain(kept..) {
            self.names.remove(name);
        }
    }

    /// Gives the place of the closing brace.
    fn block(&mut self) -> Parsed<Span> {
        self.skip_blank_lines();
        self.expect("{")?;
        let kept = self.body.scope.len();
        self.operators = 0;
        self.skip_blank_lines();
        while self.peek().text != "}" {
            self.nested(Self::statement)?;
            self.end_statement()?;
            self.skip_blank_lines();
        }
        self.leave_scope(kept);
        Ok(self.take().span)
    }

    fn statement(&mut self) -> Parsed {
        let first = self.peek();
        if first.class != Class::Name
            && !matches!(
                first.text,
                "var" | "if" | "while" | "break" | "return" | "print" | "start" | "wait"
            )
        {
            return Err(self.expected("a statement"));
        }
        let action = match self.take().text {
            "if" => return self.choice(first.span),
            "while" => return self.repetition(first.span),
            "var" => self.local()?,
            "break" => {
                let outside = || self.error(first.span, "`break` belongs in a `while`");
                Action::Jump(self.body.loop_end.ok_or_else(outside)?)
            }
            "return" => self.exit(first.span)?,
            "print" => self.print(first.span)?,
            "start" => self.start()?,
            "wait" => self.wait(first.span)?,
            _ => self.assignment_or_call(first)?,
        };
        self.emit(self.since(first.span), action);
        Ok(())
    }

    /// Parses a condition, and jumps to `otherwise` unless it holds.
    fn condition(&mut self, keyword: Span, otherwise: Label) -> Parsed {
        self.operators = 0;
        let condition = self.expression()?;
        if self.peek().text == "=" {
            return Err(self.error(self.peek().span, "`=` assigns; to compare, write `==`"));
        }
        // `while 1` is how an endless loop is written, and no compiler tests it.
        if condition != Expr::Number(1) {
            self.emit(
                self.since(keyword),
                Action::Unless(condition.into_test(), otherwise),
            );
        }
        Ok(())
    }

    /// Takes an `else`, which may stand on a later line than the brace before it.
    fn take_else(&mut self) -> Option<Span> {
        let before = self.at;
        self.skip_blank_lines();
        if self.peek().text == "else" {
            return Some(self.take().span);
        }
        self.at = before;
        None
    }

    fn choice(&mut self, mut keyword: Span) -> Parsed {
        let mut end = None;
        let close = loop {
            let next = self.label();
            self.condition(keyword, next)?;
            let close = self.block()?;
            let Some(otherwise) = self.take_else() else {
                self.emit(close, Action::Label(next));
                break close;
            };
            let end = *end.get_or_insert_with(|| self.label());
            self.emit(otherwise, Action::Jump(end));
            self.emit(otherwise, Action::Label(next));
            keyword = self.peek().span;
            if !self.eat("if") {
                break self.block()?;
            }
        };
        end.into_iter()
            .for_each(|end| self.emit(close, Action::Label(end)));
        Ok(())
    }

    fn repetition(&mut self, keyword: Span) -> Parsed {
        let (top, end) = (self.label(), self.label());
        self.emit(keyword, Action::Label(top));
        self.condition(keyword, end)?;
        let outer = self.body.loop_end.replace(end);
        let close = self.block()?;
        self.body.loop_end = outer;
        self.emit(close, Action::Jump(top));
        self.emit(close, Action::Label(end));
        Ok(())
    }

    fn local(&mut self) -> Parsed<Action> {
        let name = self.name("the variable's name")?;
        let has_value = self.eat("=");
        if self.peek().text == "[" {
            return Err(self.error(
                self.peek().span,
                "arrays are global; declare this one outside the body",
            ));
        }
        let value = if has_value {
            self.expression()?
        } else {
            Expr::Number(0)
        };
        Ok(Action::Assign(
            Place::Local(self.declare_local(name)?),
            value,
        ))
    }

    fn exit(&mut self, keyword: Span) -> Parsed<Action> {
        match (self.at_statement_end(), self.gives_value()) {
            (true, false) => Ok(Action::Return(None)),
            (false, true) => Ok(Action::Return(Some(self.expression()?))),
            (true, true) => Err(self.error(
                keyword,
                "this needs a value, as the procedure's other `return` has",
            )),
            (false, false) => Err(self.error(
                keyword,
                "a script has no caller to give a value to; use a global",
            )),
        }
    }

    fn print(&mut self, keyword: Span) -> Parsed<Action> {
        let (mut items, mut characters) = (Vec::new(), 0);
        while items.is_empty() || self.eat(",") {
            if self.peek().text == "(" && self.tokens[self.at + 1].class == Class::Text {
                return Err(self.error(
                    self.peek().span,
                    "`print` takes no brackets: `print \"total\", n`",
                ));
            }
            if self.peek().class != Class::Text {
                items.push(Item::Value(self.expression()?));
                continue;
            }
            // One blank goes between items, and SCUMM would drop any at the end of a line.
            let text = self.take().text.trim_matches(['"', ' ']);
            characters += text.len() + 1;
            match items.last_mut() {
                Some(Item::Text(earlier)) => earlier.extend([" ", text]),
                _ => items.push(Item::Text(text.into())),
            }
        }
        if characters > PRINTED_TEXT + 1
            || items.iter().filter_map(Item::value).count() > PRINTED_VALUES
        {
            let limit = format!(
                "one `print` may have {PRINTED_VALUES} values and {PRINTED_TEXT} characters of text"
            );
            return Err(self.error(self.since(keyword), limit));
        }
        Ok(Action::Print(items))
    }

    fn start(&mut self) -> Parsed<Action> {
        let name = self.name("a script's name")?;
        match self.meaning(name)? {
            Meaning::Routine(0) => {
                Err(self.error(name.span, "`main` starts by itself, and only once"))
            }
            Meaning::Routine(script) if self.module.routines[script].kind == Kind::Script => {
                Ok(Action::Start(self.call(name, script)?))
            }
            _ => Err(self.error(
                name.span,
                format!("`{}` is not a script, so it cannot be started", name.text),
            )),
        }
    }

    fn wait(&mut self, keyword: Span) -> Parsed<Action> {
        if self.current().kind != Kind::Script {
            let why = "only a script can wait: SCUMM would go on with a waiting procedure's caller, and GameMaker \
                       cannot pause a call";
            return Err(self.error(keyword, why));
        }
        if self.at_statement_end() {
            return Ok(Action::Wait(None));
        }
        let time = self.expression()?;
        if !self.eat("ms") {
            return Err(self.expected("`ms` after the time (a bare `wait` lasts one frame)"));
        }
        Ok(Action::Wait(Some(time)))
    }

    fn assignment_or_call(&mut self, name: Token<'a>) -> Parsed<Action> {
        if name.text == "for" && !self.names.contains_key("for") {
            return Err(self.error(name.span, "Rosetta has no `for`; write a `while`"));
        }
        match self.meaning(name)? {
            Meaning::Routine(routine) => Ok(Action::Call(self.procedure_call(name, routine)?)),
            _ => {
                let Expr::Read(place) = self.named_value(name)? else {
                    return Err(self.error(
                        name.span,
                        format!("`{}` is a constant, so it cannot change", name.text),
                    ));
                };
                self.expect("=")?;
                Ok(Action::Assign(place, self.expression()?))
            }
        }
    }
}
