//! From a line of assembly to bytes, by walking the fields of its row. The kind of each operand, as
//! written, sets its mode bit.

use std::ops::RangeInclusive;

use scumm_engine::limits::ARGUMENTS;
use scumm_engine::source::Statement;
use vm_core::source::{Diagnostic, Span};

use super::signs::{self, Precedence, RELATIONS};
use super::table;
use crate::decode::step;
use crate::instruction::{INDEXED, LITERAL_INDEX};
use crate::limits::{BRACKETS, CLAUSES, EXPRESSION_TERMS};
use crate::opcodes::{
    BYTE, BasicOp, END, FIRST_MODE_BIT, Field, LIST_ITEM, Row, SubTable, WORD, basic_row,
};

type Parsed<T = ()> = Result<T, Diagnostic>;

/// Assembles the rest of a line.
pub(crate) fn assemble(mnemonic: &str, span: Span, statement: &mut Statement) -> Parsed {
    match mnemonic.to_ascii_lowercase().as_str() {
        "if" => branch(statement, true),
        "unless" => branch(statement, false),
        _ => instruction(mnemonic, span, statement),
    }
}

/// An instruction that is named as in the table.
fn instruction(mnemonic: &str, span: Span, statement: &mut Statement) -> Parsed {
    let Some(entry) = table::find(mnemonic) else {
        let message = format!("there is no instruction `{mnemonic}`");
        let entries = table::entries();
        let known = entries.iter().map(|entry| entry.named_row().mnemonic);
        return Err(statement.line.error(span, message).suggest(mnemonic, known));
    };

    OperandParser::new(statement).row(entry.row, entry.choice)
}

/// `if VARIABLE [SIGN VALUE] goto LABEL` and its `unless` choose the opcode for the writer. Every
/// opcode jumps when its test fails, so an `if` takes the opposite of the test that is written.
fn branch(statement: &mut Statement, jumps_if_true: bool) -> Parsed {
    // The opcode is not known until the sign has been read, so it begins as mode bits alone.
    let mut parser = OperandParser::new(statement);
    parser.open_modes(0);
    place(parser.statement)?;

    let line = &mut parser.statement.line;
    let relation = RELATIONS
        .into_iter()
        .find(|&relation| line.eat(signs::sign(relation)));
    if relation.is_some() {
        parser.operand("the value", WORD)?;
    }

    let op = match relation {
        Some(relation) if jumps_if_true => signs::opposite(relation).op(),
        Some(relation) => relation.op(),
        None if jumps_if_true => BasicOp::EqualZero,
        None => BasicOp::NotEqualZero,
    };
    parser.statement.bytes()[parser.modes_at] |= basic_row(op).code;

    if !statement.line.eat_word("goto") {
        let expected = "a comparison such as `== 1`, or `goto`";
        return Err(statement.line.expected(expected));
    }
    statement.target()
}

/// Reads the operands of one instruction or clause.
struct OperandParser<'p, 'a, 's> {
    statement: &'p mut Statement<'a, 's>,
    /// Where the latest byte of mode bits is.
    modes_at: usize,
    /// Which of those bits the next operand takes.
    next_bit: u8,
    /// Whether an operand has been read, so that the next needs a comma.
    needs_comma: bool,
}

impl<'p, 'a, 's> OperandParser<'p, 'a, 's> {
    fn new(statement: &'p mut Statement<'a, 's>) -> Self {
        Self {
            statement,
            modes_at: 0,
            next_bit: 0,
            needs_comma: false,
        }
    }

    /// Emits a row's byte, and reads its fields. `choice` is the row of its sub-opcode.
    fn row(&mut self, row: &'static Row, choice: Option<&'static Row>) -> Parsed {
        self.open_modes(row.code);

        for &field in row.fields {
            if let Field::EndIf(value) = field
                && self.statement.bytes()[self.modes_at..] == [row.code, value as u8]
            {
                break;
            }
            self.field(field, choice)?;
        }
        Ok(())
    }

    fn field(&mut self, field: Field, choice: Option<&'static Row>) -> Parsed {
        match field {
            Field::Out(name) | Field::In(name) => {
                self.begin(name)?;
                place(self.statement)?;
            }
            Field::Byte(name) => {
                let what = self.begin(name)?;
                self.operand(&what, BYTE)?;
            }
            Field::Word(name) => {
                let what = self.begin(name)?;
                self.operand(&what, WORD)?;
            }
            Field::Fixed(name, width) => {
                let what = self.begin(name)?;
                literal(self.statement, &what, width)?;
            }
            Field::Target => {
                self.begin("label")?;
                self.statement.target()?;
            }
            Field::Message(name) => {
                self.begin(name)?;
                self.statement.message()?;
            }
            Field::Plain(name) => {
                self.begin(name)?;
                self.statement.plain()?;
            }
            Field::Steps => {
                self.begin("formula")?;
                formula(self.statement)?;
            }
            Field::List(name) => self.list(name)?,
            Field::Bytes(name) => self.bytes(name)?,
            Field::Counted(width) => self.counted(width)?,
            Field::Choice(_) => {
                if let Some(row) = choice {
                    self.row(row, None)?;
                }
            }
            Field::Clauses(table) => self.clauses(table)?,
            Field::MoreModes(filler) => self.open_modes(filler),
            Field::Ignored(_) => self.next_bit >>= 1,
            Field::EndIf(_) | Field::Stray(_) => {}
        }
        Ok(())
    }

    /// Emits a byte that the next operands put their mode bits in.
    fn open_modes(&mut self, byte: u8) {
        self.modes_at = self.statement.bytes().len();
        self.next_bit = FIRST_MODE_BIT;
        self.statement.bytes().push(byte);
    }

    /// Whether there is another operand.
    fn has_more(&self) -> bool {
        !matches!(self.statement.line.peek(), None | Some(')' | '}'))
    }

    /// Moves on to an operand, and gives what errors call it.
    fn begin(&mut self, name: &str) -> Parsed<String> {
        let what = format!("the {name}");
        let line = &mut self.statement.line;
        if self.needs_comma && !line.eat(",") {
            return Err(line.expected(format_args!("a comma and {what}")));
        }

        self.needs_comma = true;
        Ok(what)
    }

    /// A variable, which sets the next mode bit, or else a literal of `width` bytes.
    fn operand(&mut self, what: &str, width: usize) -> Parsed {
        let bit = self.next_bit;
        self.next_bit >>= 1;

        if self.statement.at_variable() {
            self.statement.bytes()[self.modes_at] |= bit;
            place(self.statement)
        } else {
            literal(self.statement, what, width)
        }
    }

    /// Reads items in square brackets, as many as `counts` allows, and says how many there were.
    fn items(
        &mut self,
        counts: RangeInclusive<usize>,
        item: impl Fn(&mut Self) -> Parsed,
    ) -> Parsed<usize> {
        self.begin("list in square brackets")?;
        let start = self.statement.line.here();
        self.statement.line.expect("[")?;

        let mut count = 0;
        while !self.statement.line.eat("]") {
            if count > 0 && !self.statement.line.eat(",") {
                return Err(self.statement.line.expected("`,` or `]`"));
            }
            item(self)?;
            count += 1;
        }

        if !counts.contains(&count) {
            let line = &self.statement.line;
            let (least, most) = counts.into_inner();
            let message = format!("this list takes {least} to {most} values, not {count}");
            return Err(line.error(line.since(start), message));
        }
        Ok(count)
    }

    /// A [`Field::List`], which may be left out if it is empty.
    fn list(&mut self, name: &str) -> Parsed {
        if self.has_more() {
            self.items(0..=ARGUMENTS, |parser| {
                parser.open_modes(LIST_ITEM);
                parser.operand(&format!("the {name}"), WORD)
            })?;
        }

        self.statement.bytes().push(END);
        Ok(())
    }

    /// A [`Field::Bytes`]. A zero ends it, so none of its numbers may be one.
    fn bytes(&mut self, name: &str) -> Parsed {
        let what = format!("the {name}");
        self.items(0..=u8::MAX.into(), |parser| {
            let byte = parser.statement.number(&what, 1..=u8::MAX.into())?;
            parser.statement.bytes().push(byte as u8);
            Ok(())
        })?;

        self.statement.bytes().push(0);
        Ok(())
    }

    /// A [`Field::Counted`]. The count comes first, so it is filled in afterwards.
    fn counted(&mut self, width: usize) -> Parsed {
        let count_at = self.statement.bytes().len();
        self.statement.bytes().push(0);

        let count = self.items(1..=u8::MAX.into(), |parser| {
            literal(parser.statement, "a value", width)
        })?;
        self.statement.bytes()[count_at] = count as u8;
        Ok(())
    }

    fn clauses(&mut self, table: &'static SubTable) -> Parsed {
        let mut count = 0;
        while self.has_more() {
            self.begin("next clause")?;
            if count == CLAUSES {
                let expected = format!("at most {CLAUSES} clauses");
                return Err(self.statement.line.expected(expected));
            }
            count += 1;

            let row = clause(self.statement, table)?;
            if row.is_last_clause {
                return Ok(());
            }
        }

        self.statement.bytes().push(END);
        Ok(())
    }
}

/// Reads one clause, with any operands in brackets, and gives its row.
fn clause(statement: &mut Statement, table: &'static SubTable) -> Parsed<&'static Row> {
    // The text of `print` needs no name.
    if statement.line.peek() == Some('"')
        && let Some(text) = table.rows.iter().find(|row| row.is_last_clause)
    {
        OperandParser::new(statement).row(text, None)?;
        return Ok(text);
    }

    let (name, span) = statement.line.word("a clause")?;
    let is_named = |row: &&Row| row.mnemonic.eq_ignore_ascii_case(name);
    let Some(row) = table.rows.iter().find(is_named) else {
        let message = format!("this instruction has no clause `{name}`");
        let known = table.rows.iter().map(|row| row.mnemonic);
        return Err(statement.line.error(span, message).suggest(name, known));
    };

    let has_brackets = statement.line.eat("(");
    if !has_brackets && !row.fields.is_empty() {
        let expected = format!("`({})`", table::operands(row, None));
        return Err(statement.line.expected(expected));
    }
    OperandParser::new(statement).row(row, None)?;
    if has_brackets {
        statement.line.expect(")")?;
    }
    Ok(row)
}

/// A number of `width` bytes. Only a word may be negative.
fn literal(statement: &mut Statement, what: &str, width: usize) -> Parsed {
    let range = match width {
        WORD => statement.word_range(),
        _ => 0..=(1 << (8 * width)) - 1,
    };

    let value = statement.number(what, range)?;
    statement.bytes().extend(&value.to_le_bytes()[..width]);
    Ok(())
}

/// A variable, and any index in square brackets.
fn place(statement: &mut Statement) -> Parsed {
    let word = statement.variable()?;
    if !statement.line.eat("[") {
        statement.emit_word(word);
        return Ok(());
    }

    let index = if statement.at_variable() {
        statement.variable()? | INDEXED
    } else {
        statement.number("an index", 0..=LITERAL_INDEX.into())? as u16
    };
    statement.emit_word(word | INDEXED);
    statement.emit_word(index);
    statement.line.expect("]")
}

/// An ordinary formula, which becomes the postfix steps of an expression.
fn formula(statement: &mut Statement) -> Parsed {
    let mut parser = FormulaParser {
        statement,
        terms: 0,
        brackets: 0,
    };
    parser.sum()?;

    statement.bytes().push(END);
    Ok(())
}

/// Reads a formula by recursive descent. It emits each operator after its two sides.
struct FormulaParser<'p, 'a, 's> {
    statement: &'p mut Statement<'a, 's>,
    /// How many steps have been emitted.
    terms: usize,
    /// How many brackets are open.
    brackets: usize,
}

impl FormulaParser<'_, '_, '_> {
    /// Products, with `+` or `-` between them.
    fn sum(&mut self) -> Parsed {
        self.product()?;
        while let Some(code) = self.operator(Precedence::Sum) {
            self.product()?;
            self.emit_step(code)?;
        }
        Ok(())
    }

    /// Values, with `*` or `/` between them.
    fn product(&mut self) -> Parsed {
        self.value()?;
        while let Some(code) = self.operator(Precedence::Product) {
            self.value()?;
            self.emit_step(code)?;
        }
        Ok(())
    }

    /// Takes an operator of this precedence if one comes next, and gives its step.
    fn operator(&mut self, precedence: Precedence) -> Option<u8> {
        for step in step::OPERATORS {
            let fits = signs::precedence(step.operator) == precedence;
            if fits && self.statement.line.eat(step.sign) {
                return Some(step.code);
            }
        }
        None
    }

    fn value(&mut self) -> Parsed {
        if self.statement.line.eat("(") {
            return self.bracketed();
        }
        if self.statement.line.eat("{") {
            return self.nested_instruction();
        }
        if self.statement.at_variable() {
            self.emit_step(step::PUSH | FIRST_MODE_BIT)?;
            return place(self.statement);
        }

        self.emit_step(step::PUSH)?;
        let range = self.statement.word_range();
        let value = self.statement.term("a value", range)?;
        self.statement.emit_word(value as u16);
        Ok(())
    }

    /// The rest of a formula in round brackets.
    fn bracketed(&mut self) -> Parsed {
        self.brackets += 1;
        if self.brackets > BRACKETS {
            let expected = format!("at most {BRACKETS} brackets in one another");
            return Err(self.statement.line.expected(expected));
        }

        self.sum()?;
        self.brackets -= 1;
        self.statement.line.expect(")")
    }

    /// The rest of a whole instruction in braces.
    fn nested_instruction(&mut self) -> Parsed {
        self.emit_step(step::RUN)?;

        let (mnemonic, span) = self.statement.mnemonic()?;
        if mnemonic.eq_ignore_ascii_case("expression") {
            let message = "an expression cannot hold another; use brackets";
            return Err(self.statement.line.error(span, message));
        }
        instruction(mnemonic, span, self.statement)?;
        self.statement.line.expect("}")
    }

    fn emit_step(&mut self, code: u8) -> Parsed {
        self.terms += 1;
        if self.terms > EXPRESSION_TERMS {
            let expected = format!("the formula to end within {EXPRESSION_TERMS} steps");
            return Err(self.statement.line.expected(expected));
        }

        self.statement.bytes().push(code);
        Ok(())
    }
}
