//! Rewrites v6's lifted code as the structured text has it. `stack.rs` finds the statements that keep
//! a value on the stack for a while, and `commands.rs` makes commands read as v5's do.

mod commands;
pub(crate) mod stack;

use scumm_engine::container::Script;
use scumm_engine::source::compile::Style;
use scumm_engine::source::decompile::Raiser;
use scumm_engine::source::decompile::rewrite::merge;
use scumm_engine::source::lifted::{Code, Size};
use scumm_engine::source::{instructions, message};
use vm_core::Cursor;
use vm_core::decompile::find_switches;
use vm_core::lift::UseKind::{self, Read, Write};

use crate::decode::{Encoded, SPELLING, decode};
use crate::instruction::Instruction;
use crate::lift;
use crate::opcodes::{self, Field};
use crate::text::names;

/// v6's way from instructions to statements.
pub(crate) struct V6Raiser;

impl Raiser for V6Raiser {
    fn lift(&self, script: &Script) -> Code {
        lift::lift(script)
    }

    fn raise(&self, mut code: Code, style: Style, finds_switches: bool) -> Code {
        let dead_ends = stack::dead_ends(&code);
        merge(&mut code, |steps| {
            stack::leftover(steps, &dead_ends).or_else(|| commands::wait(steps))
        });
        if finds_switches {
            merge(&mut code, stack::case_test);
            find_switches(&mut code, &stack::TestsOfTheTop);
        }

        merge(&mut code, |steps| {
            stack::shared_value(steps).or_else(|| commands::with_clauses(steps, style))
        });
        for step in &mut code.steps {
            if stack::uses_stack(&step.statement) {
                step.make_opaque();
            }
            commands::respell(&mut step.statement, style);
        }
        code
    }

    /// LucasArts' compiler wrote only words. Of the other two styles, only ScummC's has words for
    /// small numbers.
    fn style_of(&self, scripts: &[Script]) -> Option<Style> {
        let (mut bytes, mut needless_words) = (0, 0);
        for script in scripts {
            let items = instructions(script, decode, |_| Vec::new());
            for encoded in items.iter().filter_map(|item| item.instruction) {
                let is_small = Size::least_for(encoded.operand) == Size::Byte;
                bytes += usize::from(lift::size(encoded) == Size::Byte);
                needless_words += usize::from(encoded.row.fields == [Field::Word] && is_small);
            }
        }

        /// One kind must be this many times as common for the other to count as a few exceptions.
        const OVERWHELMING: usize = 10;
        Some(if bytes >= OVERWHELMING * needless_words {
            Style::Short
        } else if needless_words >= OVERWHELMING * bytes {
            Style::LucasArts
        } else {
            Style::ScummC
        })
    }

    fn accesses(&self, cursor: &mut Cursor) -> Vec<(u16, UseKind)> {
        let Ok(encoded) = decode(cursor) else {
            return Vec::new();
        };
        let quoted = message::variables(encoded.message, SPELLING).into_iter();
        let own = use_of_variable(encoded)
            .iter()
            .map(|&kind| (encoded.operand as u16, kind));
        quoted.map(|word| (word, Read)).chain(own).collect()
    }

    fn commands(&self) -> Vec<&'static str> {
        let mnemonics = opcodes::rows().map(|row| row.mnemonic);
        mnemonics.chain(names::own_names()).collect()
    }
}

/// What an instruction does with the variable that follows its opcode. What it does to an array
/// counts as done to the variable that holds the array.
fn use_of_variable(encoded: Encoded) -> &'static [UseKind] {
    if !matches!(
        encoded.row.fields.first(),
        Some(Field::ByteVariable | Field::WordVariable)
    ) {
        return &[];
    }
    match encoded.instruction() {
        Instruction::Load(_) | Instruction::LoadElement(_) => &[Read],
        Instruction::Increment(_) | Instruction::IncrementElement(_) => &[Read, Write],
        _ if matches!(encoded.row.mnemonic, "shuffle" | "pickVarRandom") => &[Read, Write],
        _ => &[Write],
    }
}
