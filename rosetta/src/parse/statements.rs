//! Parses the bodies of procedures and scripts. `if` and `while` become labels and jumps here.

use vm_core::source::Span;

use super::declarations::SkippedBody;
use super::lexer::{Token, TokenKind};
use super::{Parsed, Parser, Symbol};
use crate::limits::{LOCALS, PRINTED_TEXT, PRINTED_VALUES};
use crate::tree::{Action, Expr, Label, MAIN, Place, PrintItem, Routine, Statement};

/// The keywords that may start a statement. Any other statement starts with a name.
const STATEMENT_KEYWORDS: [&str; 8] = [
    "var", "if", "while", "break", "return", "print", "start", "wait",
];

/// Where the parser stands in a body.
#[derive(Default)]
pub(super) struct BodyState<'a> {
    /// The number of the routine that the body belongs to.
    routine: usize,
    /// The names of the locals that are in scope, oldest first.
    locals_in_scope: Vec<&'a str>,
    /// Where `break` goes.
    loop_end: Option<Label>,
}

impl<'a> Parser<'a> {
    /// Goes back to parse a routine's parameters and body.
    pub(super) fn routine_body(&mut self, skipped: SkippedBody) -> Parsed {
        // The body before this one has left its parameters in scope, or more if it had an error.
        self.leave_scope(0);
        self.position = skipped.position;
        self.operator_count = 0;
        self.body = BodyState {
            routine: skipped.routine,
            ..BodyState::default()
        };

        for name in self.parameters()? {
            self.declare_local(name)?;
        }
        let closing_brace = self.block()?;

        // A body that runs off its end returns there, with 0 if it must give a value.
        let last = self.routine().statements.last();
        if !last.is_some_and(|last| matches!(last.action, Action::Return(_))) {
            let value = self.routine().gives_value().then_some(Expr::Number(0));
            self.emit(closing_brace, Action::Return(value));
        }
        Ok(())
    }

    /// The names in brackets after a routine's own. With no brackets there are none.
    pub(super) fn parameters(&mut self) -> Parsed<Vec<Token<'a>>> {
        if !self.eat("(") {
            return Ok(Vec::new());
        }
        self.list(")", |parser| parser.name("a parameter's name"))
    }

    /// The routine whose body is being parsed.
    fn routine(&mut self) -> &mut Routine {
        &mut self.module.routines[self.body.routine]
    }

    fn emit(&mut self, span: Span, action: Action) {
        self.routine().statements.push(Statement { span, action });
    }

    fn new_label(&mut self) -> Label {
        let routine = self.routine();
        routine.label_count += 1;
        Label(routine.label_count)
    }

    /// Brings a local into scope, and gives its number. Locals of one name, in blocks that do not
    /// overlap, share a number.
    fn declare_local(&mut self, name: Token<'a>) -> Parsed<usize> {
        let locals = &self.routine().locals;
        let namesake = locals.iter().position(|local| local.text == name.text);
        let number = namesake.unwrap_or(locals.len());
        if number == LOCALS {
            let message = format!("one body may have at most {LOCALS} locals");
            return Err(self.error(name.span, message));
        }

        let declared = self.declare(name, Symbol::Local(number))?;
        if namesake.is_none() {
            self.routine().locals.push(declared);
        }
        self.body.locals_in_scope.push(name.text);
        Ok(number)
    }

    /// Takes all but the oldest `kept` locals out of scope.
    fn leave_scope(&mut self, kept: usize) {
        for name in self.body.locals_in_scope.drain(kept..) {
            self.symbols.remove(name);
        }
    }

    /// Statements in braces. It gives the place of the closing brace.
    fn block(&mut self) -> Parsed<Span> {
        self.skip_blank_lines();
        self.expect("{")?;
        let outer_locals = self.body.locals_in_scope.len();
        self.operator_count = 0;

        self.skip_blank_lines();
        while self.peek().text != "}" {
            self.nested(Self::statement)?;
            self.end_statement()?;
            self.skip_blank_lines();
        }

        self.leave_scope(outer_locals);
        Ok(self.take().span)
    }

    fn statement(&mut self) -> Parsed {
        let first = self.peek();
        if first.kind != TokenKind::Name && !STATEMENT_KEYWORDS.contains(&first.text) {
            return Err(self.expected("a statement"));
        }
        self.take();

        let action = match first.text {
            "if" => return self.if_statement(first.span),
            "while" => return self.while_statement(first.span),
            "var" => self.var_statement()?,
            "break" => self.break_statement(first.span)?,
            "return" => self.return_statement(first.span)?,
            "print" => self.print_statement(first.span)?,
            "start" => self.start_statement()?,
            "wait" => self.wait_statement(first.span)?,
            _ => self.assignment_or_call(first)?,
        };
        self.emit(self.since(first.span), action);
        Ok(())
    }

    /// Parses a condition, and jumps to `otherwise` unless it holds.
    fn condition(&mut self, keyword: Span, otherwise: Label) -> Parsed {
        self.operator_count = 0;
        let condition = self.expression()?;
        if self.peek().text == "=" {
            return Err(self.error_here("`=` assigns; to compare, write `==`"));
        }

        // `while 1` is how an endless loop is written, and no compiler tests it.
        if condition != Expr::Number(1) {
            let action = Action::Unless(condition.into_test(), otherwise);
            self.emit(self.since(keyword), action);
        }
        Ok(())
    }

    /// An `if`, with any `else if`s and an `else`. All its branches jump to one shared end.
    fn if_statement(&mut self, mut keyword: Span) -> Parsed {
        let mut shared_end = None;
        let last_brace = loop {
            let next_branch = self.new_label();
            self.condition(keyword, next_branch)?;
            let closing_brace = self.block()?;

            let Some(else_keyword) = self.take_else() else {
                self.emit(closing_brace, Action::Label(next_branch));
                break closing_brace;
            };
            let end = *shared_end.get_or_insert_with(|| self.new_label());
            self.emit(else_keyword, Action::Jump(end));
            self.emit(else_keyword, Action::Label(next_branch));

            keyword = self.peek().span;
            if !self.eat("if") {
                break self.block()?;
            }
        };

        if let Some(end) = shared_end {
            self.emit(last_brace, Action::Label(end));
        }
        Ok(())
    }

    /// Takes an `else`, which may stand on a later line than the brace before it.
    fn take_else(&mut self) -> Option<Span> {
        let before_blank_lines = self.position;
        self.skip_blank_lines();
        if self.peek().text == "else" {
            return Some(self.take().span);
        }

        self.position = before_blank_lines;
        None
    }

    fn while_statement(&mut self, keyword: Span) -> Parsed {
        let top = self.new_label();
        let end = self.new_label();
        self.emit(keyword, Action::Label(top));
        self.condition(keyword, end)?;

        let outer_end = self.body.loop_end.replace(end);
        let closing_brace = self.block()?;
        self.body.loop_end = outer_end;

        self.emit(closing_brace, Action::Jump(top));
        self.emit(closing_brace, Action::Label(end));
        Ok(())
    }

    fn break_statement(&mut self, keyword: Span) -> Parsed<Action> {
        match self.body.loop_end {
            Some(end) => Ok(Action::Jump(end)),
            None => Err(self.error(keyword, "`break` belongs in a `while`")),
        }
    }

    /// The local comes into scope only after its value, so that value cannot read it.
    fn var_statement(&mut self) -> Parsed<Action> {
        let name = self.name("the variable's name")?;
        let has_value = self.eat("=");
        if self.peek().text == "[" {
            return Err(self.error_here("arrays are global; declare this one outside the body"));
        }

        let value = if has_value {
            self.expression()?
        } else {
            Expr::Number(0)
        };
        let local = self.declare_local(name)?;
        Ok(Action::Assign(Place::Local(local), value))
    }

    fn return_statement(&mut self, keyword: Span) -> Parsed<Action> {
        let has_value = !self.at_statement_end();
        let needs_value = self.routine().gives_value();
        if needs_value && !has_value {
            let message = "this needs a value, as the procedure's other `return` has";
            return Err(self.error(keyword, message));
        }
        if has_value && !needs_value {
            let message = "a script has no caller to give a value to; use a global";
            return Err(self.error(keyword, message));
        }

        if has_value {
            Ok(Action::Return(Some(self.expression()?)))
        } else {
            Ok(Action::Return(None))
        }
    }

    fn print_statement(&mut self, keyword: Span) -> Parsed<Action> {
        let mut items = Vec::new();
        // Each text counts with a blank after it, which the last one does not need.
        let mut characters = 0;
        while items.is_empty() || self.eat(",") {
            if self.peek().text == "(" && self.tokens[self.position + 1].kind == TokenKind::Text {
                return Err(self.error_here("`print` takes no brackets: `print \"total\", n`"));
            }
            if self.peek().kind != TokenKind::Text {
                items.push(PrintItem::Value(self.expression()?));
                continue;
            }

            // One blank goes between items, and SCUMM would drop any at the end of a line.
            let text = self.take().text.trim_matches(['"', ' ']);
            characters += text.len() + 1;
            match items.last_mut() {
                Some(PrintItem::Text(earlier)) => earlier.extend([" ", text]),
                _ => items.push(PrintItem::Text(text.into())),
            }
        }

        let values = items.iter().filter_map(PrintItem::value).count();
        if characters > PRINTED_TEXT + 1 || values > PRINTED_VALUES {
            let message = format!(
                "one `print` may have {PRINTED_VALUES} values and {PRINTED_TEXT} characters of text"
            );
            return Err(self.error(self.since(keyword), message));
        }
        Ok(Action::Print(items))
    }

    fn start_statement(&mut self) -> Parsed<Action> {
        let name = self.name("a script's name")?;
        match self.look_up(name)? {
            Symbol::Routine(MAIN) => {
                Err(self.error(name.span, "`main` starts by itself, and only once"))
            }
            Symbol::Routine(routine) if self.module.routines[routine].is_script() => {
                Ok(Action::Start(self.arguments(name, routine)?))
            }
            _ => {
                let message = format!("`{}` is not a script, so it cannot be started", name.text);
                Err(self.error(name.span, message))
            }
        }
    }

    fn wait_statement(&mut self, keyword: Span) -> Parsed<Action> {
        if !self.routine().is_script() {
            let message = "only a script can wait: SCUMM would go on with a waiting procedure's \
                           caller, and GameMaker cannot pause a call";
            return Err(self.error(keyword, message));
        }
        if self.at_statement_end() {
            return Ok(Action::Wait(None));
        }

        let milliseconds = self.expression()?;
        if !self.eat("ms") {
            return Err(self.expected("`ms` after the time (a bare `wait` lasts one frame)"));
        }
        Ok(Action::Wait(Some(milliseconds)))
    }

    /// A statement that starts with a name.
    fn assignment_or_call(&mut self, name: Token<'a>) -> Parsed<Action> {
        if name.text == "for" && !self.symbols.contains_key("for") {
            return Err(self.error(name.span, "Rosetta has no `for`; write a `while`"));
        }
        if let Symbol::Routine(routine) = self.look_up(name)? {
            return Ok(Action::Call(self.procedure_call(name, routine)?));
        }

        let Expr::Read(place) = self.named_value(name)? else {
            let message = format!("`{}` is a constant, so it cannot change", name.text);
            return Err(self.error(name.span, message));
        };
        self.expect("=")?;
        Ok(Action::Assign(place, self.expression()?))
    }
}
