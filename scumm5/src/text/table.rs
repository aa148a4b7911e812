//! The opcode table as people see it: by mnemonic, with an example of each row.

use std::collections::HashMap;
use std::sync::LazyLock;

use vm_core::Opcode;

use crate::decode::step;
use crate::opcodes::{self, END, Field, Op, PrintSetting, Row};

/// An opcode's row, and the row of the sub-opcode that names the instruction, if there is one.
type Named = (&'static Row, Option<&'static Row>);

/// Everything that has a mnemonic.
pub(super) fn instructions() -> impl Iterator<Item = Named> {
    opcodes::rows().flat_map(|row| {
        let choices = row
            .choice()
            .map_or(&[][..], |table| table.rows)
            .iter()
            .map(Some);
        choices
            .chain(row.choice().is_none().then_some(None))
            .map(move |choice| (row, choice))
    })
}

/// A mnemonic's rows, in any letter case.
pub(super) fn find(mnemonic: &str) -> Option<Named> {
    static BY_NAME: LazyLock<HashMap<String, Named>> = LazyLock::new(|| {
        instructions()
            .map(|(row, choice)| {
                (
                    choice.unwrap_or(row).mnemonic.to_ascii_lowercase(),
                    (row, choice),
                )
            })
            .collect()
    });
    BY_NAME.get(&mnemonic.to_ascii_lowercase()).copied()
}

/// A line for each instruction, and after it one for each of its clauses.
pub fn opcodes() -> Vec<Opcode> {
    let describe = |row: &Row, sub: Option<&Row>, mnemonic: String, operands: String| Opcode {
        code: codes(row, sub),
        mnemonic,
        operands,
        meaning: sub.unwrap_or(row).meaning.to_owned(),
        example: example(row, sub),
    };
    let mut table = vec![];
    for (row, choice) in instructions() {
        table.push(describe(
            row,
            choice,
            choice.unwrap_or(row).mnemonic.to_owned(),
            operands(row, choice),
        ));
        // `printEgo` shares the clauses of `print`.
        let clauses = row
            .clauses()
            .filter(|_| row.fields.len() > 1)
            .map_or(&[][..], |table| table.rows);
        for clause in clauses {
            table.push(describe(
                row,
                Some(clause),
                format!("{}:{}", row.mnemonic, clause.mnemonic),
                operands(clause, None),
            ));
        }
    }
    table
}

/// Every byte that selects a row; or for a sub-opcode, its opcode and its own plainest byte.
fn codes(row: &Row, sub: Option<&Row>) -> String {
    let bytes = (0..=u8::MAX).filter(|byte| byte & !row.mode_bits() == row.code);
    match sub {
        Some(sub) => format!("{:02x}:{:02x}", row.code, sub.code),
        None => bytes
            .map(|byte| format!("{byte:02x}"))
            .collect::<Vec<_>>()
            .join(" "),
    }
}

/// The operands' names, each with how it is stored: `p8` and `p16` take a mode bit.
pub(super) fn operands(row: &Row, choice: Option<&Row>) -> String {
    let fields = row
        .fields
        .iter()
        .chain(choice.map_or(&[][..], |choice| choice.fields));
    let shown = fields.filter_map(|field| match *field {
        Field::Out(name) | Field::In(name) => Some(format!("{name}:var")),
        Field::Byte(name) => Some(format!("{name}:p8")),
        Field::Word(name) => Some(format!("{name}:p16")),
        Field::Fixed(name, width) => Some(format!("{name}:{}", 8 * width)),
        Field::Target => Some("label".to_owned()),
        Field::List(name) => Some(format!("[{name}:p16, ...]")),
        Field::Bytes(name) => Some(format!("[{name}:8, ...]")),
        Field::Counted(width) => Some(format!("[value:{}, ...]", 8 * width)),
        Field::Message(name) | Field::Plain(name) => Some(format!("\"{name}\"")),
        Field::Steps => Some("formula".to_owned()),
        Field::Clauses(_) => Some("clauses...".to_owned()),
        Field::MoreModes(_) | Field::Ignored(_) | Field::Choice(_) => None,
    });
    shown.collect::<Vec<_>>().join(", ")
}

/// One whole instruction, on global 100 and with small literals.
fn example(row: &Row, sub: Option<&Row>) -> Vec<u8> {
    let number = |width: usize| [1, 0, 0][..width].to_vec();
    let fields = row.fields.iter().flat_map(|field| match *field {
        Field::Out(_) | Field::In(_) => vec![100, 0],
        Field::Byte(_) => number(1),
        Field::MoreModes(filler) => vec![filler],
        Field::Word(_) => number(2),
        Field::Fixed(_, width) => number(width),
        Field::Target => vec![0, 0],
        Field::List(_) => vec![1, 7, 0, END],
        Field::Bytes(_) => vec![0x81, 0],
        Field::Counted(width) => [number(1), number(width)].concat(),
        Field::Message(_) | Field::Plain(_) => b"Hi\0".to_vec(),
        Field::Steps => vec![
            step::PUSH,
            2,
            0,
            step::PUSH,
            3,
            0,
            step::OPERATORS[0].0,
            END,
        ],
        Field::Ignored(_) => vec![],
        Field::Choice(_) => sub.map_or(vec![], |sub| example(sub, None)),
        Field::Clauses(table) => {
            let clause = sub.unwrap_or(&table.rows[table.rows.len() - 1]);
            let end = (clause.op != Op::PrintSetting(PrintSetting::Text)).then_some(END);
            example(clause, None).into_iter().chain(end).collect()
        }
    });
    [row.code].into_iter().chain(fields).collect()
}
