//! From a script's bytes to lines that assemble into the same bytes.
//!
//! Each instruction's text is assembled again on the spot. One that comes out differently (it has
//! a bit set that the engine ignores, say) is written as `.byte`, with its text as the comment.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::marker::PhantomData;
use std::ops::Range;

use vm_core::source::TextFile;
use vm_core::{Cursor, Fault};

use super::code::Code;
use super::lifted::Role;
use super::link::VERB_ROWS;
use super::symbols::Symbols;
use super::{Dialect, Listed, assemble, message};
use crate::container::{ANY_VERB, Script, ScriptName};
use crate::limits::FIRST_LOCAL_SCRIPT;

/// The most bytes in one line of data.
const DATA_WIDTH: usize = 16;
/// The column, after the indent, at which comments start.
const TEXT_WIDTH: usize = 56;

/// An instruction, or some bytes that are not one.
pub struct Item<I> {
    /// The offsets of its bytes.
    pub range: Range<usize>,
    /// What they decode to.
    pub instruction: Option<I>,
}

/// How a game's numbers and code are written: as assembly, or as the decompiler has them.
pub(super) trait Wording {
    /// A number in a role, as a room would mean it.
    fn number(&self, _role: Role, number: i32, _room: Option<u8>) -> String {
        number.to_string()
    }

    /// The lines under a script's heading.
    fn body(&mut self, script: &Script) -> String;

    /// The lines that define every name that the rest may use.
    fn declarations(&self) -> String {
        String::new()
    }
}

/// The wording of a listing.
pub(super) struct Assembly<D>(pub(crate) PhantomData<D>);

impl<D: Dialect> Wording for Assembly<D> {
    fn body(&mut self, script: &Script) -> String {
        body::<D>(script, false)
    }
}

/// A script's instructions, as text.
pub(super) fn sweep<D: Dialect>(script: &Script) -> Vec<Item<Listed>> {
    instructions(script, D::disassemble, |listed| listed.targets.clone())
}

/// Decodes from start to end. After bytes that do not decode, it goes on at the next place that a
/// verb or an earlier jump leads to.
pub fn instructions<'a, I>(
    script: &Script<'a>,
    decode: impl Fn(&mut Cursor<'a>) -> Result<I, Fault>,
    targets: impl Fn(&I) -> Vec<u32>,
) -> Vec<Item<I>> {
    let entries: BTreeSet<usize> = script
        .verbs
        .iter()
        .map(|&(_, offset)| offset.into())
        .collect();
    let mut known_starts = entries.clone();
    let next_after = |offsets: &BTreeSet<usize>, at: usize| {
        let end = script.bytes.len();
        offsets
            .range(at + 1..)
            .next()
            .map_or(end, |&next| next.min(end))
    };

    let mut items = vec![];
    let mut at = script.start;
    while at < script.bytes.len() {
        // No instruction runs on into the next verb's code.
        let mut cursor = Cursor::new(&script.bytes[..next_after(&entries, at)], at as u32);
        if let Ok(instruction) = decode(&mut cursor) {
            let end = cursor.offset() as usize;
            known_starts.extend(
                targets(&instruction)
                    .into_iter()
                    .map(|target| target as usize),
            );
            items.push(Item {
                range: at..end,
                instruction: Some(instruction),
            });
            at = end;
        } else {
            let end = next_after(&known_starts, at);
            for start in (at..end).step_by(DATA_WIDTH) {
                items.push(Item {
                    range: start..end.min(start + DATA_WIDTH),
                    instruction: None,
                });
            }
            at = end;
        }
    }
    items
}

/// A `.byte` line, in hex.
pub(super) fn byte_directive(bytes: &[u8]) -> String {
    let numbers: Vec<String> = bytes.iter().map(|byte| format!("{byte:#04x}")).collect();
    format!(".byte {}", numbers.join(", "))
}

/// A directive with a list of numbers, in decimal.
pub(super) fn list_directive(name: &str, bytes: &[u8]) -> String {
    let numbers: Vec<String> = bytes.iter().map(u8::to_string).collect();
    format!(".{name} {}", numbers.join(", "))
}

/// Whether the text form can say where a script lives, and where its verbs start.
pub(super) fn is_expressible(script: &Script) -> bool {
    match script.name {
        ScriptName::Global(number) => (1..FIRST_LOCAL_SCRIPT).contains(&number.into()),
        ScriptName::Local(_, number) => i32::from(number) >= FIRST_LOCAL_SCRIPT,
        ScriptName::Verbs(_, object) => {
            i16::try_from(object).is_ok()
                && script.verbs.len() <= VERB_ROWS
                && verbs_are_in_order(script)
        }
        ScriptName::Entry(_) | ScriptName::Exit(_) => true,
    }
}

/// Whether every row leads into the code, and rows for one verb come in the order of their code.
fn verbs_are_in_order(script: &Script) -> bool {
    let mut latest = BTreeMap::new();
    for &(verb, offset) in &script.verbs {
        let offset = usize::from(offset);
        let earliest = latest.insert(verb, offset).unwrap_or(script.start);
        if !(earliest..=script.bytes.len()).contains(&offset) {
            return false;
        }
    }
    true
}

/// The directive that opens a script. Only an object has a `name`.
pub(super) fn heading(script: &Script, name: &[u8], wording: &dyn Wording) -> String {
    let word = |role, number: u16| wording.number(role, number.into(), script.name.room());
    let directive = match script.name {
        ScriptName::Global(number) => format!(".script {}", word(Role::Script, number)),
        ScriptName::Local(_, number) => format!(".script {}", word(Role::Script, number.into())),
        ScriptName::Entry(_) => ".entry".to_owned(),
        ScriptName::Exit(_) => ".exit".to_owned(),
        ScriptName::Verbs(_, object) => format!(
            ".object {}, {}",
            word(Role::Object, object),
            message::quote_plain(name)
        ),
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
    let marks = Marks::new(script, &items);
    let symbols = Symbols::new(D::SPELLING);
    let folded = if fold {
        D::fold(script)
    } else {
        BTreeMap::new()
    };

    let mut text = String::new();
    if let Some(order) = verb_order(script, &marks.verbs) {
        let _ = writeln!(text, "{}", list_directive("verbs", &order));
    }
    for item in &items {
        let at = item.range.start;
        let (line, mut note) = exact_line::<D>(script, item, &marks, &symbols);
        if let Some(statement) = folded.get(&(at as u32)).filter(|_| note.is_empty()) {
            note.clone_from(statement);
        }

        marks.write::<D>(at, &mut text);
        let comment = format!("{at:04x}  {note}");
        let _ = writeln!(text, "    {line:TEXT_WIDTH$} ; {}", comment.trim_end());
    }
    marks.write::<D>(script.bytes.len(), &mut text);
    text
}

/// A line that assembles into an item's own bytes, and a comment for it.
pub(super) fn exact_line<D: Dialect>(
    script: &Script,
    item: &Item<Listed>,
    marks: &Marks,
    symbols: &Symbols,
) -> (String, String) {
    let bytes = &script.bytes[item.range.clone()];
    let Some(listed) = &item.instruction else {
        return (byte_directive(bytes), String::new());
    };

    let has_labels = (listed.targets.iter()).all(|target| marks.starts.contains(target));
    let again = reassemble::<D>(listed, item.range.start, symbols);
    if has_labels && again.is_some_and(|again| again == bytes) {
        (listed.text.clone(), listed.note.clone())
    } else {
        (byte_directive(bytes), listed.text.clone())
    }
}

/// Whether the user's word for a script means this one.
pub(super) fn answers_to(name: ScriptName, wanted: &str) -> bool {
    let number = match name {
        ScriptName::Global(number) => Some(number),
        ScriptName::Local(_, number) => Some(number.into()),
        _ => None,
    };
    name.to_string().eq_ignore_ascii_case(wanted)
        || number.is_some_and(|number| wanted.parse() == Ok(number))
}

/// The offsets in a script that have, or could have, something written before their line.
#[derive(Default)]
pub(super) struct Marks {
    /// Where each line starts, and where the last ends. Only there can a label go.
    pub(crate) starts: BTreeSet<u32>,
    /// Where jumps lead.
    pub(crate) labels: BTreeSet<u32>,
    /// The verbs whose code begins at each offset.
    pub(crate) verbs: BTreeMap<usize, Vec<u8>>,
}

impl Marks {
    pub(crate) fn new(script: &Script, items: &[Item<Listed>]) -> Self {
        let mut marks = Marks::default();
        for item in items {
            marks.starts.insert(item.range.start as u32);
            if let Some(listed) = &item.instruction {
                marks.labels.extend(&listed.targets);
            }
        }
        marks.starts.insert(script.bytes.len() as u32);

        for &(verb, offset) in &script.verbs {
            marks.verbs.entry(offset.into()).or_default().push(verb);
        }
        marks
    }

    /// Writes any `.verb` line and label that belong at an offset.
    fn write<D: Dialect>(&self, at: usize, text: &mut String) {
        if let Some(verbs) = self.verbs.get(&at) {
            let _ = writeln!(text, "{}", list_directive("verb", verbs));
        }
        if self.labels.contains(&(at as u32)) {
            let _ = writeln!(text, "{}:", D::SPELLING.label(at as u32));
        }
    }
}

/// The verbs for a `.verbs` line, if the table repeats one or is not in the order that the assembler
/// would give it.
pub(super) fn verb_order(script: &Script, by_offset: &BTreeMap<usize, Vec<u8>>) -> Option<Vec<u8>> {
    let table: Vec<u8> = script.verbs.iter().map(|&(verb, _)| verb).collect();
    let mut usual: Vec<u8> = by_offset.values().flatten().copied().collect();
    usual.sort_by_key(|&verb| verb == ANY_VERB);

    let repeats = table.iter().collect::<BTreeSet<_>>().len() < table.len();
    (table != usual || repeats).then_some(table)
}

/// The bytes that an instruction's text assembles to at an offset, if it assembles at all.
fn reassemble<D: Dialect>(listed: &Listed, at: usize, symbols: &Symbols) -> Option<Vec<u8>> {
    let file = TextFile::new("", &listed.text);
    let mut code = Code::of(&[]);
    assemble::instruction::<D>(file.lines(';').next()?, symbols, &mut code).ok()?;

    let errors = code.patch(|label, file, span| {
        for &target in &listed.targets {
            if D::SPELLING.label(target) == label {
                return Ok(i64::from(target) - at as i64);
            }
        }
        Err(file.error(span, "not a target"))
    });
    errors.is_empty().then_some(code.bytes)
}
