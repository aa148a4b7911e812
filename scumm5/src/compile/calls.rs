//! From a call in the source to a [`Call`], by walking the fields of its row.

use std::ops::RangeInclusive;

use scumm_engine::limits::ARGUMENTS;
use scumm_engine::source::compile::{self, Arguments, Compiled, Expression, Form};
use vm_core::source::Span;

use super::{Coder, RESULT, plain};
use crate::instruction::{Call, Operand, Place, SetRange};
use crate::limits::{CLAUSES, FRAMES_DELAYED};
use crate::opcodes::{Action, Field, Row, STOP_SENTENCE, SubTable, WORD};
use crate::text::table::{self, Entry};

/// Whether an expression is one of the commands that jump unless they hold.
pub(super) fn is_test(expression: &Expression) -> bool {
    let Form::Call(call) = &expression.form else {
        return false;
    };
    table::find(&call.name).is_some_and(|entry| entry.named_row().has_target())
}

/// Whether a command names a variable for its answer.
pub(super) fn has_result(call: &compile::Call) -> bool {
    table::find(&call.name).is_some_and(|entry| entry.named_row().has_result())
}

impl Coder<'_, '_> {
    /// A call that is a statement. A few are v6's, and stand for what does the same job here.
    pub(super) fn command(&mut self, call: &compile::Call) -> Compiled {
        match (call.name.to_ascii_lowercase().as_str(), &call.arguments[..]) {
            ("setvarrange", _) => return self.set_range(call, false),
            ("setvarrange.words", _) => return self.set_range(call, true),
            ("delayframes", [frames]) => return self.delay_frames(frames),
            ("delay", [jiffies]) if jiffies.constant().is_none() => {
                return self.command_as("delayVariable", call.span, vec![jiffies.clone()]);
            }
            ("stopsentence", []) => {
                let verb = Expression::number(STOP_SENTENCE, call.span);
                return self.command_as("doSentence", call.span, vec![verb]);
            }
            _ => {}
        }

        // A wait reads its operand again in each frame, when `result` may hold anything.
        let row = self.entry(call)?.named_row();
        if !row.mnemonic.starts_with("wait.") {
            self.offer_result(&call.all_arguments());
        }
        if row.has_target() {
            let problem = format!("`{}` is a test, so it belongs in an `if`", row.mnemonic);
            return Err(self.out.error(call.span, problem));
        }

        let call = self.call(call, Some(plain(RESULT)))?;
        self.emit(Box::new(call));
        Ok(())
    }

    fn command_as(&mut self, name: &str, span: Span, arguments: Vec<Expression>) -> Compiled {
        self.command(&compile::Call::new(name, span, arguments))
    }

    /// The real compiler wrote `breakHere` once for each frame.
    fn delay_frames(&mut self, frames: &Expression) -> Compiled {
        let count = self.fixed(frames, "the number of frames", 1..=FRAMES_DELAYED as i32)?;
        for _ in 0..count {
            self.command_as("breakHere", frames.span, Vec::new())?;
        }
        Ok(())
    }

    fn set_range(&mut self, call: &compile::Call, has_words: bool) -> Compiled {
        let mut arguments = Arguments::of(call, &["first", "[values]"]);
        let first = arguments.place(self.out)?;
        let first = self.place(first)?;
        let items = arguments.list(true, self.out)?;
        arguments.finish(self.out)?;
        self.check_length(items, 1..=u8::MAX.into(), call.span)?;

        let mut values = Vec::new();
        for item in items {
            let width = if has_words { WORD } else { 1 };
            values.push(self.fixed_of_width(item, "a value", width)? as i16);
        }
        self.emit(SetRange {
            first,
            has_words,
            values: values.into(),
        });
        Ok(())
    }

    /// A call inside a formula, which stands for what it leaves in `result`. A script may leave its
    /// answer there too.
    pub(super) fn call_for_value(&mut self, call: &compile::Call) -> Compiled<Call> {
        let row = self.entry(call)?.named_row();
        if !row.has_result() && !row.mnemonic.starts_with("start") {
            let problem = format!("`{}` gives no value", row.mnemonic);
            return Err(self.out.error(call.span, problem));
        }
        self.call(call, Some(plain(RESULT)))
    }

    /// The command that a call names.
    fn entry(&self, call: &compile::Call) -> Compiled<Entry> {
        let is_command = |entry: &Entry| !matches!(entry.row.action, Action::Basic(_));
        table::find(&call.name).filter(is_command).ok_or_else(|| {
            let commands = table::entries().into_iter().filter(is_command);
            let known = commands.map(|entry| entry.named_row().mnemonic);
            let problem = format!("SCUMM v5 has no command `{}`", call.name);
            self.out
                .error(call.span, problem)
                .suggest(&call.name, known)
        })
    }

    /// A command's instruction. Arguments that must be worked out first are emitted meanwhile.
    pub(super) fn call(
        &mut self,
        written: &compile::Call,
        result: Option<Place>,
    ) -> Compiled<Call> {
        let entry = self.entry(written)?;
        let mut call = self.operands(written, entry.named_row(), &entry.fields())?;
        if call.row.has_result() {
            call.result = result;
        }
        if let Some(table) = call.row.clauses() {
            call.clauses = self.clauses(written, table)?;
        }
        Ok(call)
    }

    /// Takes an argument for each field that needs one.
    fn operands(
        &mut self,
        written: &compile::Call,
        row: &'static Row,
        fields: &[Field],
    ) -> Compiled<Call> {
        let parameters: Vec<_> = fields.iter().filter_map(|field| field.operand()).collect();
        let mut arguments = Arguments::of(written, &parameters);

        let mut call = Call::new(row, 0);
        for &field in fields {
            match field {
                Field::EndIf(value) if call.values[..] == [Operand::Literal(value)] => break,
                Field::List(_) | Field::Bytes(_) => {
                    let items = arguments.list(true, self.out)?;
                    call.list = self.list(field, items, written.span)?;
                }
                Field::Message(_) | Field::Plain(_) => {
                    let is_plain = matches!(field, Field::Plain(_));
                    call.text = self.out.text(arguments.one(self.out)?, is_plain)?;
                }
                _ if field.operand().is_some() => {
                    let argument = arguments.one(self.out)?;
                    call.values.push(self.single(field, argument)?);
                }
                _ => {}
            }
        }
        arguments.finish(self.out)?;
        Ok(call)
    }

    /// The operand for a field that holds one value.
    fn single(&mut self, field: Field, argument: &Expression) -> Compiled<Operand> {
        let what = format!("the {}", field.operand().unwrap_or("value"));
        match field {
            Field::Byte(_) => self.byte(argument, &what),
            Field::In(_) => self.variable(argument).map(Operand::Variable),
            Field::Fixed(_, width) => self
                .fixed_of_width(argument, &what, width)
                .map(Operand::Literal),
            Field::Bytes(_) => self.fixed(argument, &what, 1..=255).map(Operand::Literal),
            _ => self.word(argument, &what),
        }
    }

    fn list(&mut self, field: Field, items: &[Expression], span: Span) -> Compiled<Vec<Operand>> {
        let most = match field {
            Field::List(_) => ARGUMENTS,
            _ => u8::MAX.into(),
        };
        self.check_length(items, 0..=most, span)?;
        items.iter().map(|item| self.single(field, item)).collect()
    }

    fn check_length(
        &self,
        items: &[Expression],
        counts: RangeInclusive<usize>,
        span: Span,
    ) -> Compiled {
        if counts.contains(&items.len()) {
            return Ok(());
        }
        let (count, (least, most)) = (items.len(), counts.into_inner());
        let problem = format!("its list takes {least} to {most} values, not {count}");
        Err(self.out.error(span, problem))
    }

    /// An operand that has no mode bit, and so cannot be a variable.
    fn fixed(
        &self,
        argument: &Expression,
        what: &str,
        range: RangeInclusive<i32>,
    ) -> Compiled<i32> {
        let Some(value) = argument.constant() else {
            let problem = format!("in v5, {what} here must be a constant");
            return Err(self.out.error(argument.span, problem));
        };
        self.out.in_range(value, range, what, argument.span)
    }

    /// The same, of `width` bytes. Only a word may be negative.
    fn fixed_of_width(&self, argument: &Expression, what: &str, width: usize) -> Compiled<i32> {
        if width != WORD {
            return self.fixed(argument, what, 0..=(1 << (8 * width)) - 1);
        }
        let value = self.fixed(argument, what, i32::MIN..=i32::MAX)?;
        self.out.word(value, what, argument.span).map(i32::from)
    }

    fn clauses(
        &mut self,
        written: &compile::Call,
        table: &'static SubTable,
    ) -> Compiled<Vec<Call>> {
        if written.clauses.len() > CLAUSES {
            let problem = format!("a command may have at most {CLAUSES} clauses");
            return Err(self.out.error(written.span, problem));
        }

        let mut clauses: Vec<Call> = Vec::new();
        for clause in &written.clauses {
            if clauses.last().is_some_and(|last| last.row.is_last_clause) {
                return Err(self.out.error(clause.span, "nothing can follow the text"));
            }
            let Some(row) = table.rows.iter().find(|row| clause.is(row.mnemonic)) else {
                let (command, name) = (&written.name, &clause.name);
                let problem = format!("`{command}` has no clause `{name}` in SCUMM v5");
                let known = table.rows.iter().map(|row| row.mnemonic);
                return Err(self.out.error(clause.span, problem).suggest(name, known));
            };

            // v6 has one scale for both ways.
            if clause.is("scale") && clause.arguments.len() == 1 {
                let scale = self.byte(&clause.arguments[0], "the scale")?;
                let mut call = Call::new(row, 0);
                call.values.extend([scale, scale]);
                clauses.push(call);
                continue;
            }
            clauses.push(self.operands(clause, row, row.fields)?);
        }
        Ok(clauses)
    }
}
