//! Fills in the escapes of a message that quote a number, a verb, a name or a string.

use vm_core::{Fault, fault};

use super::token::{self, PADDING, Token};
use crate::Engine;

use crate::limits::{MESSAGE_BYTES, QUOTATIONS};
use crate::source::message::ESCAPE;
use crate::variables::Var;
use crate::verbs::VerbFace;

const NUMBER: u8 = 4;
const VERB: u8 = 5;
const NAME: u8 = 6;
const STRING: u8 = 7;

#[derive(Default)]
struct Expansion {
    bytes: Vec<u8>,
    quotations: usize,
}

impl Engine {
    /// A message as it reads now.
    pub(super) fn read_message(&mut self, message: &[u8]) -> Result<Vec<Token>, Fault> {
        let mut expansion = Expansion::default();
        self.expand(message, &mut expansion)?;
        token::parse(&expansion.bytes)
            .map_err(|code| fault!("a message has the unknown escape {code}"))
    }

    // ANCHOR: expand
    fn expand(&mut self, mut message: &[u8], out: &mut Expansion) -> Result<(), Fault> {
        while out.bytes.len() <= MESSAGE_BYTES {
            let (length, copied) = match *message {
                [] | [0, ..] => return Ok(()),
                [PADDING, ..] => (1, false),
                [ESCAPE, code @ NUMBER..=STRING, low, high, ..] => {
                    self.quote(code, u16::from_le_bytes([low, high]), out)?;
                    (4, false)
                }
                [ESCAPE, 1 | 2 | 3 | 8, ..] => (2, true),
                [ESCAPE, _, _, _, ..] => (4, true),
                _ => (1, true),
            };
            let (piece, rest) = message.split_at(length);
            if copied {
                out.bytes.extend_from_slice(piece);
            }
            message = rest;
        }
        Err(fault!("a message grows past {MESSAGE_BYTES} bytes"))
    }
    // ANCHOR_END: expand

    /// What is quoted is a message too, and may quote others.
    fn quote(&mut self, code: u8, operand: u16, out: &mut Expansion) -> Result<(), Fault> {
        out.quotations += 1;
        if out.quotations > QUOTATIONS {
            return Err(fault!(
                "a message quotes more than {QUOTATIONS} others, or itself"
            ));
        }
        let is_direct = code == STRING && !self.traits().strings_quoted_by_variable;
        let value = if is_direct {
            operand.into()
        } else {
            self.read(Var::from_word(operand))?
        };
        let quoted = match code {
            NUMBER => Some(value.to_string().into_bytes()),
            _ if value == 0 => None,
            VERB => self.verb_text(value).map(<[u8]>::to_vec),
            NAME => self.name_of(value).map(<[u8]>::to_vec),
            _ => self.strings.text(value).map(<[u8]>::to_vec),
        };
        self.expand(&quoted.unwrap_or_default(), out)
    }

    fn verb_text(&self, id: i32) -> Option<&[u8]> {
        let slot = Some(self.verbs.slot(id)).filter(|&slot| slot != Default::default())?;
        match &self.verbs[slot].face {
            VerbFace::Text(text) => Some(text),
            _ => None,
        }
    }
}
