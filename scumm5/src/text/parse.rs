//! From a line of assembly to bytes, by walking the fields of its row. The kind of each operand, as
//! written, sets its mode bit.

use std::ops::RangeInclusive;

use scumm_engine::limits::ARGUMENTS;
use scumm_engine::source::Statement;
use vm_core::source::{Diagnostic, Span};

use super::{SIGNS, formula, table};
use crate::instruction::{INDEXED, LITERAL_INDEX};
use crate::limits::CLAUSES;
use crate::opcodes::{
    BasicOp, END, FIRST_MODE_BIT, Field, Op, PrintSetting, Row, STOP_SENTENCE, SentenceOp,
    SubTable, basic_row,
};

pub(super) type Parsed<T = ()> = Result<T, Diagnostic>;

/// What the compiler of the real games put before each value of a list.
const LIST_ITEM: u8 = 0x01;

/// Assembles the rest of a line.
pub fn assemble(mnemonic: &str, span: Span, statement: &mut Statement) -> Parsed {
    match mnemonic.to_ascii_lowercase().as_str() {
        "if" => branch(statement, true),
        "unless" => branch(statement, false),
        _ => instruction(mnemonic, span, statement),
    }
}

pub(super) fn instruction(mnemonic: &str, span: Span, statement: &mut Statement) -> Parsed {
    let Some((row, choice)) = table::find(mnemonic) else {
        let known = table::instructions().map(|(row, choice)| choice.unwrap_or(row).mnemonic);
        return Err(statement
            .line
            .error(span, format!("there is no instruction `{mnemonic}`"))
            .suggest(mnemonic, known));
    };
    Operands::new(statement).row(row, choice)
}

/// `if VARIABLE [SIGN VALUE] goto LABEL` and its `unless` choose the comparison for the writer.
fn branch(statement: &mut Statement, jumps_if_true: bool) -> Parsed {
    let mut operands = Operands::new(statement);
    operands.open(0);
    place(operands.statement)?;
    let op = match SIGNS
        .into_iter()
        .find(|(sign, ..)| operands.statement.line.eat(sign))
    {
        Some((_, relation, opposite)) => {
            operands.moded("the value", 2)?;
            if jumps_if_true {
                opposite.op()
            } else {
                relation.op()
            }
        }
        None if jumps_if_true => BasicOp::EqualZero,
        None => BasicOp::NotEqualZero,
    };
    operands.statement.bytes()[operands.modes_at] |= basic_row(op).code;
    if !statement.line.eat_word("goto") {
        return Err(statement
            .line
            .expected("a comparison such as `== 1`, or `goto`"));
    }
    statement.target()
}

/// Reads the operands of one instruction or clause.
struct Operands<'p, 'a, 's> {
    statement: &'p mut Statement<'a, 's>,
    /// Where the latest byte of mode bits is, and which of them is next.
    modes_at: usize,
    next_bit: u8,
    /// Whether an operand has been read, so that the next needs a comma.
    begun: bool,
}

impl<'p, 'a, 's> Operands<'p, 'a, 's> {
    fn new(statement: &'p mut Statement<'a, 's>) -> Self {
        Self {
            statement,
            modes_at: 0,
            next_bit: 0,
            begun: false,
        }
    }

    /// Emits a byte that the next operands put their mode bits in.
    fn open(&mut self, byte: u8) {
        (self.modes_at, self.next_bit) = (self.statement.bytes().len(), FIRST_MODE_BIT);
        self.statement.bytes().push(byte);
    }

    /// Whether there is another operand.
    fn more(&self) -> bool {
        !matches!(self.statement.line.peek(), None | Some(')' | '}'))
    }

    /// Moves on to an operand, and gives what errors call it.
    fn next(&mut self, name: &str) -> Parsed<String> {
        let what = format!("the {name}");
        if std::mem::replace(&mut self.begun, true) && !self.statement.line.eat(",") {
            return Err(self
                .statement
                .line
                .expected(format_args!("a comma and {what}")));
        }
        Ok(what)
    }

    fn row(&mut self, row: &'static Row, choice: Option<&'static Row>) -> Parsed {
        self.open(row.code);
        for &field in row.fields {
            self.field(field, choice)?;
            if row.op == Op::Sentence(SentenceOp::Do)
                && self.statement.bytes()[self.modes_at..] == [row.code, STOP_SENTENCE as u8]
            {
                break;
            }
        }
        Ok(())
    }

    fn field(&mut self, field: Field, choice: Option<&'static Row>) -> Parsed {
        match field {
            Field::Out(name) | Field::In(name) => {
                self.next(name).and_then(|_| place(self.statement))
            }
            Field::Byte(name) => self.next(name).and_then(|what| self.moded(&what, 1)),
            Field::Word(name) => self.next(name).and_then(|what| self.moded(&what, 2)),
            Field::Fixed(name, width) => self
                .next(name)
                .and_then(|what| literal(self.statement, &what, width)),
            Field::Target => self.next("label").and_then(|_| self.statement.target()),
            Field::Message(name) => self.next(name).and_then(|_| self.statement.message()),
            Field::Plain(name) => self.next(name).and_then(|_| self.statement.plain()),
            Field::Steps => self
                .next("formula")
                .and_then(|_| formula::parse(self.statement)),
            Field::List(name) => self.list(name),
            Field::Bytes(name) => self.bytes(name),
            Field::Counted(width) => self.counted(width),
            Field::Choice(_) => choice.map_or(Ok(()), |row| self.row(row, None)),
            Field::Clauses(table) => self.clauses(table),
            Field::MoreModes(filler) => {
                self.open(filler);
                Ok(())
            }
            Field::Ignored(_) => {
                self.next_bit >>= 1;
                Ok(())
            }
        }
    }

    /// A variable, which sets the next mode bit, or else a literal of `width` bytes.
    fn moded(&mut self, what: &str, width: usize) -> Parsed {
        let bit = self.next_bit;
        self.next_bit >>= 1;
        if self.statement.at_variable() {
            self.statement.bytes()[self.modes_at] |= bit;
            place(self.statement)
        } else {
            literal(self.statement, what, width)
        }
    }

    /// Items in square brackets, as many as `counts` allows.
    fn items(
        &mut self,
        counts: RangeInclusive<usize>,
        item: impl Fn(&mut Self) -> Parsed,
    ) -> Parsed<usize> {
        self.next("list in square brackets")?;
        let (start, mut count) = (self.statement.line.here(), 0);
        self.statement.line.expect("[")?;
        while !self.statement.line.eat("]") {
            if count > 0 && !self.statement.line.eat(",") {
                return Err(self.statement.line.expected("`,` or `]`"));
            }
            item(self)?;
            count += 1;
        }
        let (line, (least, most)) = (&self.statement.line, (counts.start(), counts.end()));
        match counts.contains(&count) {
            true => Ok(count),
            false => Err(line.error(
                line.since(start),
                format!("this list takes {least} to {most} values, not {count}"),
            )),
        }
    }

    fn list(&mut self, name: &str) -> Parsed {
        if self.more() {
            self.items(0..=ARGUMENTS, |this| {
                this.open(LIST_ITEM);
                this.moded(&format!("the {name}"), 2)
            })?;
        }
        self.statement.bytes().push(END);
        Ok(())
    }

    fn bytes(&mut self, name: &str) -> Parsed {
        self.items(0..=u8::MAX.into(), |this| {
            let byte = this
                .statement
                .number(&format!("the {name}"), 1..=u8::MAX.into())?;
            this.statement.bytes().push(byte as u8);
            Ok(())
        })?;
        self.statement.bytes().push(0);
        Ok(())
    }

    fn counted(&mut self, width: usize) -> Parsed {
        self.open(0);
        let count = self.items(1..=u8::MAX.into(), |this| {
            literal(this.statement, "a value", width)
        })?;
        self.statement.bytes()[self.modes_at] = count as u8;
        Ok(())
    }

    fn clauses(&mut self, table: &'static SubTable) -> Parsed {
        let text = table
            .rows
            .iter()
            .find(|row| row.op == Op::PrintSetting(PrintSetting::Text));
        for count in 0.. {
            if !self.more() {
                break;
            }
            self.next("next clause")?;
            if count == CLAUSES {
                return Err(self
                    .statement
                    .line
                    .expected(format_args!("at most {CLAUSES} clauses")));
            }
            // Text needs no name, and no closing byte follows it.
            let row = match text {
                Some(text) if self.statement.line.peek() == Some('"') => {
                    return Operands::new(self.statement).row(text, None);
                }
                _ => self.clause(table)?,
            };
            if row.op == Op::PrintSetting(PrintSetting::Text) {
                return Ok(());
            }
        }
        self.statement.bytes().push(END);
        Ok(())
    }

    fn clause(&mut self, table: &'static SubTable) -> Parsed<&'static Row> {
        let (name, span) = self.statement.line.word("a clause")?;
        let row = table
            .rows
            .iter()
            .find(|row| row.mnemonic.eq_ignore_ascii_case(name))
            .ok_or_else(|| {
                let error = self
                    .statement
                    .line
                    .error(span, format!("this instruction has no clause `{name}`"));
                error.suggest(name, table.rows.iter().map(|row| row.mnemonic))
            })?;
        let bracketed = self.statement.line.eat("(");
        if !bracketed && !row.fields.is_empty() {
            return Err(self
                .statement
                .line
                .expected(format_args!("`({})`", table::operands(row, None))));
        }
        Operands::new(self.statement).row(row, None)?;
        if bracketed {
            self.statement.line.expect(")")?;
        }
        Ok(row)
    }
}

fn literal(statement: &mut Statement, what: &str, width: usize) -> Parsed {
    let range = if width == 2 {
        statement.word_range()
    } else {
        0..=(1 << (8 * width)) - 1
    };
    let value = statement.number(what, range)?;
    statement.bytes().extend(&value.to_le_bytes()[..width]);
    Ok(())
}

/// A variable, and any index in square brackets.
pub(super) fn place(statement: &mut Statement) -> Parsed {
    let word = statement.variable()?;
    if !statement.line.eat("[") {
        statement.emit_word(word);
        return Ok(());
    }
    let index = match statement.at_variable() {
        true => statement.variable()? | INDEXED,
        false => statement.number("an index", 0..=LITERAL_INDEX.into())? as u16,
    };
    statement.emit_word(word | INDEXED);
    statement.emit_word(index);
    statement.line.expect("]")
}
