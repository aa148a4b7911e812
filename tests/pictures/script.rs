//! Writes one script in either version's bytecode. It goes without our assemblers, so that ScummVM
//! is not asked only what they can say.

use std::ops::Range;

use crate::art::words;

/// The globals in which a script notes what it sees.
pub const OBSERVED: Range<i32> = 300..700;

/// v6's `pushWord`.
const PUSH_WORD: u8 = 0x01;

/// A script that is being written.
pub struct Script {
    pub v6: bool,
    pub bytes: Vec<u8>,
    /// How many of the [`OBSERVED`] globals have been handed out.
    observations: i32,
}

impl Script {
    pub fn new(v6: bool) -> Self {
        Self {
            v6,
            bytes: Vec::new(),
            observations: 0,
        }
    }

    /// Adds this version's form of an instruction, which is empty where the version lacks it. A
    /// form is bytes in lower-case hex, and arguments: `B0` is the first as a byte, `W0` as a word,
    /// `P0` pushed, and `R` the next global to observe.
    pub fn op(&mut self, v5: &str, v6: &str, args: &[i32]) -> &mut Self {
        let form = if self.v6 { v6 } else { v5 };
        for word in form.split_whitespace() {
            let (letter, index) = word.split_at(1);
            let arg = || args[index.parse::<usize>().unwrap()];
            match letter {
                "B" => self.bytes.push(arg() as u8),
                "W" => self.word(arg()),
                "P" => {
                    self.bytes.push(PUSH_WORD);
                    self.word(arg());
                }
                "R" => {
                    self.word(OBSERVED.start + self.observations % OBSERVED.len() as i32);
                    self.observations += 1;
                }
                _ => self.bytes.push(u8::from_str_radix(word, 16).unwrap()),
            }
        }
        self
    }

    fn word(&mut self, value: i32) {
        self.bytes.extend(words(&[value]));
    }

    /// Ends the script's turn in this frame.
    pub fn break_here(&mut self) -> &mut Self {
        self.op("80", "6c", &[])
    }

    pub fn stop(&mut self) -> &mut Self {
        self.op("a0", "66", &[])
    }

    /// Adds the message that the last instruction takes.
    pub fn text(&mut self, message: &[u8]) -> &mut Self {
        self.bytes.extend([message, &[0]].concat());
        self
    }

    /// Stores a number in a global.
    pub fn set(&mut self, global: i32, value: i32) -> &mut Self {
        self.op("1a W0 W1", "P1 43 W0", &[global, value])
    }

    /// Applies one clause, whose arguments count from 1, to an actor.
    pub fn actor(&mut self, v5: &str, v6: &str, args: &[i32]) -> &mut Self {
        self.op(&format!("13 B0 {v5} ff"), &format!("P0 9d c5 {v6}"), args)
    }

    pub fn put_actor(&mut self, actor: i32, room: i32, x: i32, y: i32) -> &mut Self {
        self.op(
            "2d B0 B1 01 B0 W2 W3",
            "P0 P2 P3 P1 7f",
            &[actor, room, x, y],
        )
    }
}
