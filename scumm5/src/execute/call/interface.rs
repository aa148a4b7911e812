//! What the player reads and clicks: text, verbs, sentences and the cursor.

use scumm_engine::geometry::Point;
use scumm_engine::input::Switch;
use scumm_engine::talk::{PrintOption, PrintSlot};
use scumm_engine::variables::system;
use scumm_engine::verbs::{Shelving, VerbChange, VerbMode};
use vm_core::{Fault, Flow, Step};

use crate::Scumm5;
use crate::instruction::Call;
use crate::opcodes::{
    CursorOp, Op, PrintSetting, STOP_SENTENCE, SavedVerbsOp, SentenceOp, VerbSetting,
};

pub(super) fn sentence(m: &mut Scumm5, op: SentenceOp, call: &Call) -> Step {
    let [first, a, b] = m.args(call)?;
    match op {
        SentenceOp::Print => print(m, first, call)?,
        SentenceOp::PrintEgo => print(m, m.engine.vars[system::EGO] & 0xFF, call)?,
        SentenceOp::Verb => verb(m, first, call)?,
        SentenceOp::Do if first == STOP_SENTENCE => m.engine.stop_sentences()?,
        SentenceOp::Do => m.engine.push_sentence(first, a, b)?,
    }
    Ok(Flow::Next)
}

/// With a text, the clauses before it hold for that text alone. Without one, they become the defaults.
fn print(m: &mut Scumm5, speaker: i32, call: &Call) -> Result<(), Fault> {
    let slot = PrintSlot::for_speaker(speaker);
    m.engine.set_speaker(speaker);
    m.engine.print_begin(slot);
    for clause in &call.clauses {
        let ([a, b], Op::PrintSetting(setting)) = (m.args(clause)?, clause.op()) else {
            continue;
        };
        let option = match setting {
            PrintSetting::Text => return m.engine.print_text(slot, &clause.text),
            PrintSetting::At => PrintOption::At(Point::new(a, b)),
            PrintSetting::Color => PrintOption::Color(a),
            PrintSetting::Clipped => PrintOption::Clip(a),
            PrintSetting::Center => PrintOption::Center,
            PrintSetting::Left => PrintOption::Left,
            PrintSetting::Overhead => PrintOption::Overhead,
            // Left over from earlier versions: no v5 game has them.
            PrintSetting::Erase | PrintSetting::Voice => {
                m.engine
                    .outbox
                    .unmodelled(&format!("print.{}", clause.row.mnemonic))?;
                continue;
            }
        };
        m.engine.print_option(slot, option);
    }
    m.engine.print_end(slot);
    Ok(())
}

fn verb(m: &mut Scumm5, id: i32, call: &Call) -> Result<(), Fault> {
    use VerbSetting::*;
    let mut slot = m.engine.verbs.slot(id);
    for clause in &call.clauses {
        let ([a, b], Op::VerbSetting(setting)) = (m.args(clause)?, clause.op()) else {
            continue;
        };
        let change = match setting {
            New => {
                slot = m.engine.new_verb(id)?;
                continue;
            }
            Name => VerbChange::Text(&clause.text),
            NameFromString => VerbChange::TextFrom(a),
            Image => VerbChange::Image(a.into()),
            ImageFromRoom => VerbChange::ImageFrom(a.into(), b as u8),
            At => VerbChange::At(Point::new(a, b)),
            On => VerbChange::Mode(VerbMode::On),
            Off => VerbChange::Mode(VerbMode::Off),
            Dim => VerbChange::Mode(VerbMode::Dim),
            Color => VerbChange::Color(a as u8),
            HighlightColor => VerbChange::HoverColor(a as u8),
            DimColor => VerbChange::DimColor(a as u8),
            BackColor => VerbChange::BackColor(a as u8),
            Key => VerbChange::Key(a as u8),
            Center => VerbChange::Center,
            Delete => VerbChange::Delete,
        };
        m.engine.change_verb(slot, change);
    }
    m.engine.refresh_verb(slot);
    Ok(())
}

pub(super) fn saved_verbs(m: &mut Scumm5, op: SavedVerbsOp, call: &Call) -> Step {
    let [first, last, shelf] = m.args(call)?;
    let action = match op {
        SavedVerbsOp::Save => Shelving::Save,
        SavedVerbsOp::Restore => Shelving::Restore,
        SavedVerbsOp::Delete => Shelving::Delete,
    };
    m.engine.shelve_verbs(action, first, last, shelf);
    Ok(Flow::Next)
}

pub(super) fn cursor(m: &mut Scumm5, op: CursorOp, call: &Call) -> Step {
    let [a, b, c] = m.args(call)?;
    let colors = m.list(call)?;
    let engine = &mut m.engine;
    match op {
        CursorOp::On => engine.switch_cursor(Switch::On),
        CursorOp::Off => engine.switch_cursor(Switch::Off),
        CursorOp::SoftOn => engine.switch_cursor(Switch::SoftOn),
        CursorOp::SoftOff => engine.switch_cursor(Switch::SoftOff),
        CursorOp::InputOn => engine.switch_user_input(Switch::On),
        CursorOp::InputOff => engine.switch_user_input(Switch::Off),
        CursorOp::InputSoftOn => engine.switch_user_input(Switch::SoftOn),
        CursorOp::InputSoftOff => engine.switch_user_input(Switch::SoftOff),
        CursorOp::Image => engine.set_cursor_shape(a, b as u8)?,
        CursorOp::Hotspot => engine.set_shape_hotspot(a, Point::new(b, c))?,
        CursorOp::Set => engine.select_cursor(a)?,
        CursorOp::Charset => engine.set_charset(a as u8),
        CursorOp::CharsetColors => engine.set_charset_colors(&colors),
    }
    engine.publish_input_state();
    Ok(Flow::Next)
}
