//! The opcode table as people see it: by mnemonic, with an example of each row.

use std::collections::HashMap;
use std::sync::LazyLock;

use vm_core::Opcode;

use crate::decode::step;
use crate::opcodes::{self, BYTE, END, Field, Row, WORD};

/// Something that has a mnemonic: an opcode, or an opcode with one of its sub-opcodes.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub row: &'static Row,
    /// The row of the sub-opcode that names the instruction, if there is one.
    pub choice: Option<&'static Row>,
}

impl Entry {
    /// The row that gives its mnemonic and its meaning.
    pub fn named_row(self) -> &'static Row {
        self.choice.unwrap_or(self.row)
    }

    /// The opcode's fields, and then those of the sub-opcode.
    pub fn fields(self) -> Vec<Field> {
        let of_choice = self.choice.map_or(&[][..], |choice| choice.fields);
        [self.row.fields, of_choice].concat()
    }
}

/// Every entry, by its mnemonic in lower case.
static BY_MNEMONIC: LazyLock<HashMap<String, Entry>> = LazyLock::new(|| {
    let mut table = HashMap::new();
    for entry in entries() {
        table.insert(entry.named_row().mnemonic.to_ascii_lowercase(), entry);
    }
    table
});

/// Everything that has a mnemonic, in the order of the table.
pub(crate) fn entries() -> Vec<Entry> {
    let mut entries = Vec::new();
    for row in opcodes::rows() {
        let Some(table) = row.choice() else {
            entries.push(Entry { row, choice: None });
            continue;
        };

        for choice in table.rows {
            let choice = Some(choice);
            entries.push(Entry { row, choice });
        }
    }
    entries
}

/// A mnemonic's entry, in any letter case.
pub(crate) fn find(mnemonic: &str) -> Option<Entry> {
    BY_MNEMONIC.get(&mnemonic.to_ascii_lowercase()).copied()
}

/// The instruction set, for `explain` and the book. Each instruction is followed by its clauses.
pub(crate) fn opcodes() -> Vec<Opcode> {
    let mut table = Vec::new();
    for entry in entries() {
        table.push(instruction(entry));

        // `printEgo` shares the clauses of `print`, which are listed once.
        if let Some(clauses) = entry.row.clauses()
            && entry.row.mnemonic != "printEgo"
        {
            for row in clauses.rows {
                table.push(clause(entry.row, row));
            }
        }
    }
    table
}

fn instruction(entry: Entry) -> Opcode {
    Opcode {
        code: codes(entry.row, entry.choice),
        mnemonic: entry.named_row().mnemonic.to_owned(),
        operands: operands(entry.row, entry.choice),
        meaning: entry.named_row().meaning.to_owned(),
        example: example(entry.row, entry.choice),
    }
}

fn clause(parent: &Row, row: &Row) -> Opcode {
    Opcode {
        code: codes(parent, Some(row)),
        mnemonic: format!("{}:{}", parent.mnemonic, row.mnemonic),
        operands: operands(row, None),
        meaning: row.meaning.to_owned(),
        example: example(parent, Some(row)),
    }
}

/// Every byte that selects a row; or for a sub-opcode, its opcode and its own plainest byte.
fn codes(row: &Row, sub: Option<&Row>) -> String {
    if let Some(sub) = sub {
        return vm_core::hex(&[row.code, sub.code], ":");
    }

    let mut bytes: Vec<u8> = (0..=u8::MAX).collect();
    bytes.retain(|&byte| row.is_selected_by(byte));
    vm_core::hex(&bytes, " ")
}

/// The operands' names, each with how it is stored: `p8` and `p16` take a mode bit.
pub(super) fn operands(row: &Row, choice: Option<&Row>) -> String {
    let mut fields = row.fields.to_vec();
    if let Some(choice) = choice {
        fields.extend(choice.fields);
    }

    let mut names = Vec::new();
    for field in fields {
        names.push(match field {
            Field::Out(name) | Field::In(name) => format!("{name}:var"),
            Field::Byte(name) => format!("{name}:p8"),
            Field::Word(name) => format!("{name}:p16"),
            Field::Fixed(name, width) => format!("{name}:{}", 8 * width),
            Field::Target => "label".to_owned(),
            Field::List(name) => format!("[{name}:p16, ...]"),
            Field::Bytes(name) => format!("[{name}:8, ...]"),
            Field::Counted(width) => format!("[value:{}, ...]", 8 * width),
            Field::Message(name) | Field::Plain(name) => format!("\"{name}\""),
            Field::Steps => "formula".to_owned(),
            Field::Clauses(_) => "clauses...".to_owned(),
            Field::MoreModes(_)
            | Field::Ignored(_)
            | Field::EndIf(_)
            | Field::Stray(_)
            | Field::Choice(_) => {
                continue;
            }
        });
    }
    names.join(", ")
}

/// One whole instruction, on global 100 and with small literals.
fn example(row: &Row, sub: Option<&Row>) -> Vec<u8> {
    let one = |width: usize| 1_u32.to_le_bytes().into_iter().take(width);

    let mut bytes = vec![row.code];
    for &field in row.fields {
        match field {
            Field::Out(_) | Field::In(_) => bytes.extend(100_u16.to_le_bytes()),
            Field::Byte(_) => bytes.extend(one(BYTE)),
            Field::Word(_) => bytes.extend(one(WORD)),
            Field::Fixed(_, width) => bytes.extend(one(width)),
            Field::Target => bytes.extend(0_i16.to_le_bytes()),
            Field::List(_) => bytes.extend([1, 7, 0, END]),
            Field::Bytes(_) => bytes.extend([0x81, 0]),
            Field::Counted(width) => bytes.extend(one(BYTE).chain(one(width))),
            Field::Message(_) | Field::Plain(_) => bytes.extend(b"Hi\0"),
            Field::Steps => bytes.extend([step::PUSH, 2, 0, step::PUSH, 3, 0, step::ADD, END]),
            Field::MoreModes(filler) => bytes.push(filler),
            Field::Ignored(_) | Field::EndIf(_) | Field::Stray(_) => {}
            Field::Choice(_) => {
                if let Some(sub) = sub {
                    bytes.extend(example(sub, None));
                }
            }
            Field::Clauses(table) => {
                let clause = sub.unwrap_or(&table.rows[table.rows.len() - 1]);
                bytes.extend(example(clause, None));
                if !clause.is_last_clause {
                    bytes.push(END);
                }
            }
        }
    }
    bytes
}
