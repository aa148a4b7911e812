//! Compilers differ in small ways, and each keeps to its own throughout a file. This finds the habits
//! of the one that made a program, as the options under which ours would do the same.

use scm_gta3_compiler::Options;
use scm_gta3_format::commands::Kind;
use scm_gta3_format::operand::Operand;

use crate::lift::{Code, Located, Statement, Survey};

/// Whether the source must be lenient is not known until it is compiled.
pub(super) fn options(survey: &Survey, blocks: &[Code]) -> Options {
    Options {
        omits_single_andor: mostly_omits_andor(survey, blocks),
        shortens_zero: mostly_shortens_zero(survey),
        keeps_case: has_small_letters(survey),
        is_utf8: is_in_utf8(survey),
        is_lenient: false,
    }
}

/// Whether most single tests have no ANDOR. The one that ends a REPEAT never has, so it is left out.
fn mostly_omits_andor(survey: &Survey, blocks: &[Code]) -> bool {
    let (mut with, mut without) = (0, 0);
    for (code, block) in survey.image.block_ids().zip(blocks) {
        for step in &block.steps {
            if !matches!(step.statement, Statement::Branch { .. }) {
                continue;
            }
            match survey.within(code, step.span.clone()) {
                [andor, _test, _jump] if andor.name() == "ANDOR" => with += 1,
                [_test, _jump] => without += 1,
                _ => {}
            }
        }
    }
    without > with && !survey.image.game.is_stories()
}

/// Whether 0.0 is more often stored as an integer than as a float.
fn mostly_shortens_zero(survey: &Survey) -> bool {
    let (mut short, mut long) = (0, 0);
    for instruction in &survey.instructions {
        for (index, operand) in instruction.operands().iter().enumerate() {
            match (operand, instruction.command().kind_of(index)) {
                (Operand::Int { value: 0, .. }, Kind::Float) => short += 1,
                (Operand::Float { bits: 0, .. }, _) => long += 1,
                _ => {}
            }
        }
    }
    short > long
}

/// Whether a command that is not CLEO's has text with small letters.
fn has_small_letters(survey: &Survey) -> bool {
    let own_commands = survey
        .instructions
        .iter()
        .filter(|found| !found.command().is_cleo);
    own_commands
        .flat_map(texts)
        .flatten()
        .any(u8::is_ascii_lowercase)
}

/// Whether there is text that is not ASCII, and all of it is valid UTF-8.
fn is_in_utf8(survey: &Survey) -> bool {
    let all = survey.instructions.iter().flat_map(texts);
    let mut foreign = all.filter(|text| !text.is_ascii()).peekable();
    foreign.peek().is_some() && foreign.all(|text| str::from_utf8(text).is_ok())
}

fn texts(instruction: &Located) -> impl Iterator<Item = &[u8]> {
    instruction
        .operands()
        .iter()
        .filter_map(|operand| match operand {
            Operand::Text { text, .. } => Some(&**text),
            _ => None,
        })
}
