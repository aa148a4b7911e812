//! What the tracer, the debugger and saves see of the machine.

use scumm_engine::variables::{Var, system};
use serde_json::{Map, Value};
use vm_core::save::{Identity, SaveError};
use vm_core::{Cursor, Fault, Inspect, Machine, Picture, Position, Thread, fault};

use crate::decode::{Encoded, decode};
use crate::instruction::Instruction;
use crate::load::SPELLING;
use crate::variables::Address;
use crate::{Scumm6, text};

/// The elements of each array that the `arrays` table shows.
const SHOWN: i32 = 12;

impl Inspect for Scumm6 {
    const NAME: &'static str = "scumm6";
    const TABLES: &'static [&'static str] = &["actors", "objects", "verbs", "arrays"];

    fn script_name(&self, at: Position) -> String {
        self.engine.script_name(at)
    }

    fn text(&self, at: Position, _: &Instruction) -> String {
        self.encoded(at).map_or_else(String::new, text::text)
    }

    fn meaning(&self, at: Position, _: &Instruction) -> String {
        self.encoded(at)
            .map_or_else(String::new, |encoded| encoded.row.explanation())
    }

    fn threads(&self) -> Vec<Thread> {
        self.engine.thread_list()
    }

    fn callers(&self) -> Vec<Position> {
        self.engine.callers()
    }

    fn stack(&self) -> Vec<String> {
        self.stack.values().iter().map(i32::to_string).collect()
    }

    fn variables(&self) -> Vec<Address> {
        self.engine
            .variables_in_use()
            .into_iter()
            .map(Address::Variable)
            .collect()
    }

    /// `g100`, `g100[3]`, `g100[1][2]`, or an element by its array's number: `a7[3]`.
    fn address(&self, name: &str) -> Result<Address, Fault> {
        let unknown = || {
            fault!("`{name}` is not a variable: try g100, l0, b5, a name such as ego, or g100[3]")
        };
        let mut parts = name.split('[');
        let head = parts.next().unwrap_or_default();
        let indices: Option<Vec<i32>> = parts
            .map(|part| part.strip_suffix(']')?.parse().ok())
            .collect();
        let variable = SPELLING
            .word(head)
            .map(|word| self.engine.address_of(Var::from_word(word)));
        let array = || match variable {
            Some(variable) => self.engine.peek(&variable),
            None => head
                .strip_prefix('a')
                .and_then(|number| number.parse().ok())
                .ok_or_else(unknown),
        };
        match indices.as_deref() {
            Some([]) => variable.map(Address::Variable).ok_or_else(unknown),
            Some(&[column]) => Ok(self.element_address(array()?, 0, column)),
            Some(&[row, column]) => Ok(self.element_address(array()?, row, column)),
            _ => Err(unknown()),
        }
    }

    fn address_name(&self, address: &Address) -> String {
        match address {
            Address::Variable(variable) => SPELLING.var(variable.var),
            Address::Element { array, place } => format!("a{array}[{place}]"),
        }
    }

    fn parse_value(&self, _: &Address, text: &str) -> Result<i32, Fault> {
        text.trim()
            .parse()
            .map_err(|_| fault!("`{text}` is not a whole number of 32 bits"))
    }

    fn stores(&self, instruction: &Instruction) -> Vec<Address> {
        let variable = |var| vec![Address::Variable(self.engine.address_of(var))];
        let element = |array, row, column| {
            Vec::from_iter(
                self.engine
                    .vars
                    .get(array)
                    .map(|array| self.element_address(array, row, column)),
            )
        };
        match (instruction, self.stack.values()) {
            (Instruction::Store(store), _) => variable(store.0),
            (Instruction::Bump(bump), _) => variable(bump.var),
            (Instruction::BumpElement(bump), &[.., index]) => element(bump.array, 0, index),
            (Instruction::StoreElement(to), &[.., row, column, _]) if to.has_row => {
                element(to.array, row, column)
            }
            (Instruction::StoreElement(to), &[.., index, _]) => element(to.array, 0, index),
            (Instruction::Call(call), _) => match call.row.code {
                [0x87 | 0x88] => variable(Var::Global(system::RANDOM_NUMBER.0.into())),
                // `dim`, `dim2` and `array.string` always store an array's number.
                [0xBC | 0xC0, _] | [0xA4, 0xCD] => variable(call.inline.var()),
                _ => Vec::new(),
            },
            _ => Vec::new(),
        }
    }

    fn summary(&self) -> Map<String, Value> {
        self.engine.summary()
    }

    fn table(&self, name: &str) -> Vec<Vec<String>> {
        if name == "arrays" {
            self.array_table()
        } else {
            self.engine.table(name)
        }
    }

    fn screen(&self, cursor: bool) -> Option<Picture> {
        Some(self.engine.picture(cursor))
    }

    fn screens_between(&self) -> Vec<(Picture, f64)> {
        self.engine.interludes()
    }

    fn frame_seconds(&self) -> f64 {
        self.engine.frame_seconds()
    }

    fn identity(&self) -> Identity {
        self.engine.identity()
    }

    fn save(&self) -> Vec<u8> {
        self.encode()
    }

    fn restore(&mut self, bytes: &[u8]) -> Result<(), SaveError> {
        self.decode_state(bytes)
    }
}

impl Scumm6 {
    /// A decoded instruction has forgotten which of its forms it was written in; the bytes have not.
    fn encoded(&self, at: Position) -> Option<Encoded<'_>> {
        decode(&mut Cursor::new(self.code(at.code), at.offset)).ok()
    }

    fn array_table(&self) -> Vec<Vec<String>> {
        let describe = |(array, (rows, columns)): (i32, (i32, i32))| {
            let contents = match self.engine.strings.text(array) {
                Some(text) => scumm_engine::source::message::quote(text, SPELLING),
                None => {
                    let values = (0..SHOWN).map_while(|place| self.peek_element(array, place).ok());
                    let more = self
                        .peek_element(array, SHOWN)
                        .ok()
                        .map(|_| "...".to_owned());
                    values
                        .map(|value| value.to_string())
                        .chain(more)
                        .collect::<Vec<_>>()
                        .join(" ")
                }
            };
            vec![
                format!("a{array}"),
                rows.to_string(),
                columns.to_string(),
                contents,
            ]
        };
        let heading = ["array", "rows", "columns", "contents"]
            .map(String::from)
            .to_vec();
        [heading]
            .into_iter()
            .chain(self.arrays.shapes().map(describe))
            .collect()
    }
}
