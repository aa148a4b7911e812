//! Code for statements: where the jumps go, and what has to leave the stack on the way.

use gmbc16_runner::arithmetic::{Operator, Relation};
use vm_core::source::Span;

use super::{Generator, Item, Label};
use crate::gml::fold::truth;
use crate::gml::syntax::{Action, Case, Clause, Expression, For, Statement};
use crate::instruction::*;

/// What the counter of a `repeat` is compared with, before the first round.
pub(in crate::gml) const COUNTER_FLOOR: Constant = Constant::Int(0);

// ANCHOR: enclosing
/// A loop or a switch whose body is being emitted.
pub(super) struct Enclosing {
    holds: Holds,
    /// Where `break` and `continue` lead. Each label is made when it is first needed.
    on_break: Option<Label>,
    on_continue: Option<Label>,
}

// ANCHOR: holds
/// What a statement keeps while its body runs, and so what leaving it early has to undo.
#[derive(Clone, Copy, PartialEq)]
enum Holds {
    Nothing,
    /// A `repeat` has its counter on the stack.
    Counter,
    /// A `switch` has its subject there.
    Subject(Type),
    /// A `with` has changed `self`.
    Instance,
}
// ANCHOR_END: holds
// ANCHOR_END: enclosing

impl Generator<'_> {
    pub(super) fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            self.statement(statement);
        }
    }

    fn statement(&mut self, Statement { action, span }: &Statement) {
        if !matches!(action, Action::Block(_)) {
            self.move_to(span.start);
        }
        match action {
            Action::Block(statements) => self.statements(statements),
            Action::Assign(place, None, value) => self.assign(place, value),
            Action::Assign(place, Some(operator), value) => self.update(place, *operator, value),
            Action::Evaluate(expression) => self.evaluate(expression),
            Action::If(clauses, otherwise) => self.if_statement(clauses, otherwise.as_deref()),
            Action::While(clause) => self.while_loop(clause),
            Action::For(parts) => self.for_loop(parts),
            Action::DoUntil(clause) => self.do_until(clause),
            Action::Repeat(clause) => self.repeat(clause),
            Action::With(clause) => self.with(clause),
            Action::Switch(subject, cases) => self.switch(subject, cases, *span),
            Action::Break => self.break_statement(*span),
            Action::Continue => self.continue_statement(*span),
            Action::Exit => self.exit(),
            Action::Return(value) => self.return_statement(value),
            Action::Assembly(lines) => self.add(Item::Assembly(*lines)),
        }
    }

    fn evaluate(&mut self, expression: &Expression) {
        if let Expression::Step(step) = expression {
            self.step(step, false);
        } else {
            let found = self.expression(expression);
            self.emit(Discard(found));
        }
    }

    /// Emits a clause's test, and a jump that is taken if it fails.
    fn test(&mut self, clause: &Clause, if_false: Label) {
        self.move_to(clause.at.start);
        self.expression_as(&clause.head, Type::Bool);
        self.branch(false, if_false);
    }

    /// The jump that follows a body counts as part of the body's last statement. But if several
    /// paths meet there, that statement may not have run, and it counts as the closing brace.
    fn jump_after(&mut self, body: Span, label: Label) {
        if let Some((Item::Label(_), _)) = self.items.last() {
            self.move_to(body.end.saturating_sub(1));
        }
        self.jump(label);
    }

    // ANCHOR: if
    fn if_statement<'t>(&mut self, clauses: &'t [Clause], mut otherwise: Option<&'t Statement>) {
        let end = self.new_label();
        for (index, clause) in clauses.iter().enumerate() {
            // A constant test leaves no trace, and neither does the side that it rules out.
            match truth(&clause.head) {
                Some(false) => continue,
                Some(true) => {
                    otherwise = Some(&clause.body);
                    break;
                }
                None => {}
            }

            let next = self.new_label();
            self.test(clause, next);
            self.statement(&clause.body);
            if index + 1 < clauses.len() || otherwise.is_some() {
                self.jump_after(clause.body.span, end);
            }
            self.place_label(next);
        }

        if let Some(otherwise) = otherwise {
            self.statement(otherwise);
        }
        self.place_label(end);
    }
    // ANCHOR_END: if

    /// Emits a loop's body, with `break` and `continue` leading to the given labels.
    fn loop_body(&mut self, body: &Statement, holds: Holds, on_break: Label, on_continue: Label) {
        self.enclosing.push(Enclosing {
            holds,
            on_break: Some(on_break),
            on_continue: Some(on_continue),
        });
        self.statement(body);
        self.enclosing.pop();
    }

    // ANCHOR: while
    fn while_loop(&mut self, clause: &Clause) {
        let (top, end) = (self.new_label(), self.new_label());
        self.place_label(top);
        self.test(clause, end);
        self.loop_body(&clause.body, Holds::Nothing, end, top);
        self.jump_after(clause.body.span, top);
        self.place_label(end);
    }
    // ANCHOR_END: while

    fn for_loop(&mut self, parts: &For) {
        let (top, next, end) = (self.new_label(), self.new_label(), self.new_label());
        self.statement(&parts.start);
        self.place_label(top);
        self.test(&parts.clause, end);
        self.loop_body(&parts.clause.body, Holds::Nothing, end, next);

        self.place_label(next);
        self.statement(&parts.step);
        self.jump_after(parts.step.span, top);
        self.place_label(end);
    }

    fn do_until(&mut self, clause: &Clause) {
        let (top, next, end) = (self.new_label(), self.new_label(), self.new_label());
        self.place_label(top);
        self.loop_body(&clause.body, Holds::Nothing, end, next);
        self.place_label(next);
        self.test(clause, top);
        self.place_label(end);
    }

    // ANCHOR: repeat
    /// The counter has no variable. It lies on the stack, under whatever the body does there.
    fn repeat(&mut self, clause: &Clause) {
        let (top, next, end) = (self.new_label(), self.new_label(), self.new_label());
        self.expression_as(&clause.head, Type::Int);
        self.duplicate(Type::Int);
        self.push(COUNTER_FLOOR);
        self.compare(Type::Int, Relation::AtMost, Type::Int);
        self.branch(true, end);

        self.place_label(top);
        self.loop_body(&clause.body, Holds::Counter, end, next);

        self.place_label(next);
        self.move_to(clause.at.start);
        self.push(Constant::Int(1));
        self.binary(Type::Int, Operator::Sub, Type::Int);
        self.duplicate(Type::Int);
        self.convert(Type::Int, Type::Bool);
        self.branch(true, top);

        self.place_label(end);
        self.emit(Discard(Type::Int));
    }
    // ANCHOR_END: repeat

    /// Emits a body whose `break` or `continue` needs code of its own. Returns their labels, for
    /// those that it used.
    fn enclose(&mut self, enclosing: Enclosing, emit: impl FnOnce(&mut Self)) -> Enclosing {
        self.enclosing.push(enclosing);
        emit(self);
        self.enclosing.pop().expect("it was pushed above")
    }

    fn with(&mut self, clause: &Clause) {
        let (top, next) = (self.new_label(), self.new_label());
        match clause.head {
            Expression::Instance(which) => self.push_immediate(which),
            _ => self.expression_as(&clause.head, Type::Int),
        };
        self.add(Item::Jump(PushEnv(0).into(), next));

        self.place_label(top);
        let enclosing = Enclosing {
            holds: Holds::Instance,
            on_break: None,
            on_continue: Some(next),
        };
        let used = self.enclose(enclosing, |this| this.statement(&clause.body));
        self.place_label(next);
        self.move_to(clause.at.start);
        self.add(Item::Jump(PopEnv(Some(0)).into(), top));

        // A `break` skips the instances that are left, but still has to restore `self`.
        if let Some(on_break) = used.on_break {
            let end = self.new_label();
            self.jump(end);
            self.place_label(on_break);
            self.emit(PopEnv(None));
            self.place_label(end);
        }
    }

    // ANCHOR: switch
    /// There is no table of jumps. All the tests come first, one by one, and then all the bodies.
    fn switch(&mut self, subject: &Expression, cases: &[Case], span: Span) {
        let kind = self.expression(subject);
        let end = self.new_label();
        let starts = self.case_tests(kind, cases);
        self.jump(end);

        let enclosing = Enclosing {
            holds: Holds::Subject(kind),
            on_break: Some(end),
            on_continue: None,
        };
        let used = self.enclose(enclosing, |this| {
            for (case, start) in cases.iter().zip(starts) {
                this.place_label(start);
                this.statements(&case.body);
            }
        });

        // A `continue` is meant for a loop further out, and drops the subject on its way there.
        self.move_to(span.end.saturating_sub(1));
        if let Some(on_continue) = used.on_continue {
            self.jump(end);
            self.place_label(on_continue);
            self.emit(Discard(kind));
            self.continue_statement(span);
        }
        self.place_label(end);
        self.emit(Discard(kind));
    }
    // ANCHOR_END: switch

    /// Emits a jump for each case, and returns the labels that they lead to.
    fn case_tests(&mut self, subject: Type, cases: &[Case]) -> Vec<Label> {
        let mut starts = Vec::new();
        let mut default = None;
        for case in cases {
            let start = self.new_label();
            starts.push(start);
            let Some(value) = &case.value else {
                default = Some(start);
                continue;
            };
            self.duplicate(subject);
            let found = self.expression(value);
            self.compare(subject, Relation::Equal, found);
            self.branch(true, start);
        }

        if let Some(default) = default {
            self.jump(default);
        }
        starts
    }

    fn break_statement(&mut self, span: Span) {
        let spare = self.new_label();
        let Some(innermost) = self.enclosing.last_mut() else {
            let message = "there is no loop or switch to break out of; `exit` leaves the code";
            return self.fail(span, message);
        };
        let label = *innermost.on_break.get_or_insert(spare);
        self.jump(label);
    }

    fn continue_statement(&mut self, span: Span) {
        let spare = self.new_label();
        let is_loop = |enclosing: &Enclosing| !matches!(enclosing.holds, Holds::Subject(_));
        let is_in_loop = self.enclosing.iter().any(is_loop);
        let Some(innermost) = self.enclosing.last_mut().filter(|_| is_in_loop) else {
            return self.fail(span, "there is no loop to continue");
        };
        let label = *innermost.on_continue.get_or_insert(spare);
        self.jump(label);
    }

    /// The instructions that undo what the enclosing statements hold, innermost first.
    fn unwinding(&self) -> Vec<Instruction> {
        let undo = |enclosing: &Enclosing| match enclosing.holds {
            Holds::Counter if self.settings.drop_counters => Some(Discard(Type::Int).into()),
            Holds::Counter | Holds::Nothing => None,
            Holds::Subject(kind) => Some(Discard(kind).into()),
            Holds::Instance => Some(PopEnv(None).into()),
        };
        self.enclosing.iter().rev().filter_map(undo).collect()
    }

    fn unwind(&mut self) {
        for instruction in self.unwinding() {
            self.emit(instruction);
        }
    }

    fn exit(&mut self) {
        self.unwind();
        self.emit(Exit(Type::Int));
    }

    fn return_statement(&mut self, value: &Expression) {
        self.expression_as(value, Type::Variable);
        if !self.unwinding().is_empty() {
            self.set_aside(Self::unwind);
        }
        self.emit(Return(Type::Variable));
    }
}
