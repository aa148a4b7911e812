//! From a script's bytes to lines that assemble into the same bytes.
//!
//! Each instruction's text is assembled again on the spot. One that comes out differently (it has
//! a bit set that the engine ignores, say) is written as `.byte`, with its text as the comment.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::ops::Range;

use vm_core::Cursor;
use vm_core::source::TextFile;

use super::code::Code;
use super::link::{ANY_VERB, VERB_ROWS};
use super::symbols::Symbols;
use super::{Dialect, Listed, assemble, message};
use crate::container::{Script, ScriptName};
use crate::limits::FIRST_LOCAL_SCRIPT;

/// The most bytes in one line of data.
const DATA_WIDTH: usize = 16;
const TEXT_WIDTH: usize = 56;

/// An instruction, or some bytes that are not one.
pub(super) struct Item {
    pub(crate) range: Range<usize>,
    pub(crate) instruction: Option<Listed>,
}

/// Decodes from start to end. After bytes that do not decode, it goes on at the next place that a
/// verb or an earlier jump leads to.
pub(super) fn sweep<D: Dialect>(script: &Script) -> Vec<Item> {
    let entries: BTreeSet<usize> = script
        .verbs
        .iter()
        .map(|&(_, offset)| offset.into())
        .collect();
    let (mut leads, mut items, mut at) = (entries.clone(), vec![], script.start);
    let next = |set: &BTreeSet<usize>, at: usize| {
        set.range(at + 1..)
            .next()
            .map_or(usize::MAX, |&it| it)
            .min(script.bytes.len())
    };
    while at < script.bytes.len() {
        let mut cursor = Cursor::new(&script.bytes[..next(&entries, at)], at as u32);
        if let Ok(listed) = D::disassemble(&mut cursor) {
            leads.extend(listed.targets.iter().map(|&target| target as usize));
            items.push(Item {
                range: at..cursor.offset() as usize,
                instruction: Some(listed),
            });
            at = cursor.offset() as usize;
        } else {
            let end = next(&leads, at);
            let rows = (at..end)
                .step_by(DATA_WIDTH)
                .map(|row| row..end.min(row + DATA_WIDTH));
            items.extend(rows.map(|range| Item {
                range,
                instruction: None,
            }));
            at = end;
        }
    }
    items
}

pub(super) fn numbers(directive: &str, bytes: &[u8], hex: bool) -> String {
    let number = |byte: &u8| {
        if hex {
            format!("{byte:#04x}")
        } else {
            byte.to_string()
        }
    };
    format!(
        ".{directive} {}",
        bytes.iter().map(number).collect::<Vec<_>>().join(", ")
    )
}

/// Whether the text form can say where a script lives, and where its verbs start.
pub(super) fn is_expressible(script: &Script) -> bool {
    match script.name {
        ScriptName::Global(number) => (1..FIRST_LOCAL_SCRIPT).contains(&number.into()),
        ScriptName::Local(_, number) => i32::from(number) >= FIRST_LOCAL_SCRIPT,
        ScriptName::Verbs(_, object) => {
            // Rows for the same verb must come in the order of their code.
            let mut earliest = [script.start; 256];
            let mut fits = |&(verb, offset): &(u8, u16)| {
                let earliest = std::mem::replace(&mut earliest[usize::from(verb)], offset.into());
                (earliest..=script.bytes.len()).contains(&offset.into())
            };
            i16::try_from(object).is_ok()
                && script.verbs.len() <= VERB_ROWS
                && script.verbs.iter().all(&mut fits)
        }
        ScriptName::Entry(_) | ScriptName::Exit(_) => true,
    }
}

/// The directive that opens a script. Only an object has a `name`.
pub(super) fn heading(script: &Script, name: &[u8]) -> String {
    let directive = match script.name {
        ScriptName::Global(number) => format!(".script {number}"),
        ScriptName::Local(_, number) => format!(".script {number}"),
        ScriptName::Entry(_) => ".entry".to_owned(),
        ScriptName::Exit(_) => ".exit".to_owned(),
        ScriptName::Verbs(_, object) => format!(".object {object}, {}", message::quote_plain(name)),
    };
    format!(
        "\n{directive:width$} ; {}\n",
        script.name,
        width = TEXT_WIDTH + 4
    )
}

/// A script's labels, verbs and instructions.
pub(super) fn body<D: Dialect>(script: &Script, fold: bool) -> String {
    let items = sweep::<D>(script);
    let end = script.bytes.len();
    let starts: BTreeSet<u32> = items
        .iter()
        .map(|item| item.range.start)
        .chain([end])
        .map(|at| at as u32)
        .collect();
    let symbols = Symbols::new(D::SPELLING);
    let exact = |item: &Item| {
        let listed = item.instruction.as_ref()?;
        let reachable = listed.targets.iter().all(|target| starts.contains(target));
        let again = reassemble::<D>(listed, item.range.start, &symbols).filter(|_| reachable)?;
        (again == script.bytes[item.range.clone()]).then_some(listed.text.clone())
    };
    let instructions = items.iter().filter_map(|item| item.instruction.as_ref());
    let labels: BTreeSet<u32> = instructions
        .flat_map(|listed| listed.targets.iter().copied())
        .collect();
    let mut verbs: BTreeMap<usize, Vec<u8>> = BTreeMap::new();
    script
        .verbs
        .iter()
        .for_each(|&(verb, offset)| verbs.entry(offset.into()).or_default().push(verb));
    let folded = if fold {
        D::fold(script)
    } else {
        BTreeMap::new()
    };

    let mut text = verb_order(script, &verbs);
    let mark = |text: &mut String, at: usize| {
        if let Some(verbs) = verbs.get(&at) {
            let _ = writeln!(text, "{}", numbers("verb", verbs, false));
        }
        if labels.contains(&(at as u32)) {
            let _ = writeln!(text, "{}:", D::SPELLING.label(at as u32));
        }
    };
    for item in &items {
        let at = item.range.start;
        mark(&mut text, at);
        let listed = item.instruction.as_ref();
        let (line, note) = match exact(item) {
            Some(line) => (
                line,
                folded
                    .get(&(at as u32))
                    .or(listed.map(|listed| &listed.note)),
            ),
            None => (
                numbers("byte", &script.bytes[item.range.clone()], true),
                listed.map(|listed| &listed.text),
            ),
        };
        let comment = format!("{at:04x}  {}", note.map_or("", String::as_str));
        let _ = writeln!(text, "    {line:TEXT_WIDTH$} ; {}", comment.trim_end());
    }
    mark(&mut text, end);
    text
}

/// A `.verbs` line, if the table repeats a verb or is not in the order that the assembler would give it.
fn verb_order(script: &Script, by_offset: &BTreeMap<usize, Vec<u8>>) -> String {
    let table: Vec<u8> = script.verbs.iter().map(|&(verb, _)| verb).collect();
    let mut usual: Vec<u8> = by_offset.values().flatten().copied().collect();
    usual.sort_by_key(|&verb| verb == ANY_VERB);
    let repeats = table.iter().collect::<BTreeSet<_>>().len() < table.len();
    if table == usual && !repeats {
        String::new()
    } else {
        numbers("verbs", &table, false) + "\n"
    }
}

fn reassemble<D: Dialect>(listed: &Listed, at: usize, symbols: &Symbols) -> Option<Vec<u8>> {
    let (file, mut code) = (TextFile::new("", &listed.text), Code::of(&[]));
    assemble::instruction::<D>(file.lines(';').next()?, symbols, &mut code).ok()?;
    let errors = code.patch(|label, file, span| {
        let target = listed
            .targets
            .iter()
            .find(|&&target| D::SPELLING.label(target) == label);
        target
            .map(|&target| i64::from(target) - at as i64)
            .ok_or_else(|| file.error(span, "not a target"))
    });
    errors.is_empty().then_some(code.bytes)
}
