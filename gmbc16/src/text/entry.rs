//! The code entry that is being assembled: its labels, the jumps that wait for them, and its
//! locals.

use std::collections::{BTreeMap, HashMap};

use gmbc16_runner::game::{Code, Game, scope};
use vm_core::limits::ERRORS;
use vm_core::source::{Diagnostic, Labels, TextFile};

use super::encode::{distance_bits, flip_bits};
use super::symbols::add_variable;
use super::words::Name;

/// The label that means the end of the entry, unless the text defines it.
const END: &str = "end";

/// What the assembler knows of an entry until its last line.
pub(super) struct Entry {
    /// Its position in the CODE chunk, once it has been opened.
    pub id: Option<usize>,
    pub labels: Labels<u32>,
    /// The jumps whose distances are still 0.
    pub jumps: Vec<PendingJump>,
    pub locals: Locals,
    /// The count of locals, if the text gives one.
    pub local_count: Option<u16>,
    /// Whether the FUNC chunk is to have a table of its locals.
    pub has_table: bool,
}

/// A jump at an offset, and the label that it leads to.
pub(super) struct PendingJump {
    pub offset: u32,
    pub label: Name,
}

impl Default for Entry {
    fn default() -> Entry {
        Entry {
            id: None,
            labels: Labels::new("label"),
            jumps: Vec::new(),
            locals: Locals::default(),
            local_count: None,
            has_table: true,
        }
    }
}

impl Entry {
    /// Aims the jumps at their labels, which is called backpatching, and records the locals.
    pub fn close(self, code: &mut Code, file: &TextFile, errors: &mut Vec<Diagnostic>) {
        let end = code.bytes.len() as u32;
        for PendingJump { offset, label } in self.jumps {
            if errors.len() >= ERRORS {
                break;
            }
            let target = if label.text == END && self.labels.get(END).is_none() {
                Ok(&end)
            } else {
                self.labels.resolve(&label.text, file, label.span)
            };
            match target {
                Ok(&target) => {
                    let distance = distance_bits(offset, target);
                    flip_bits(&mut code.bytes[offset as usize..], distance.into());
                }
                Err(error) => errors.push(error),
            }
        }

        let Ok(slots) = u16::try_from(self.locals.slots) else {
            let message = format!("{} has too many locals", code.name);
            errors.push(Diagnostic::new(file.name(), message));
            return;
        };
        code.local_count = self.local_count.unwrap_or(slots);
        code.locals = self.has_table.then_some(self.locals.table);
    }
}

/// The locals of one entry. Each has a row of its own in the VARI chunk.
pub(super) struct Locals {
    /// The slots and names, as the FUNC chunk will list them.
    table: Vec<(u32, String)>,
    by_name: HashMap<String, Local>,
    /// One more than the highest slot.
    slots: u32,
}

#[derive(Default)]
struct Local {
    slot: u32,
    /// It gets one when an instruction first uses it.
    row: Option<u32>,
}

impl Default for Locals {
    /// The compiler keeps slot 0 for a variable that nothing uses.
    fn default() -> Locals {
        Locals {
            table: vec![(0, "arguments".into())],
            by_name: HashMap::new(),
            slots: 1,
        }
    }
}

impl Locals {
    pub fn slots(&self) -> u32 {
        self.slots
    }

    /// Gives a local the next slot, unless it has one.
    pub fn add(&mut self, name: &str) {
        if !self.by_name.contains_key(name) {
            self.declare(self.slots, name, None);
        }
    }

    pub fn declare(&mut self, slot: u32, name: &str, row: Option<u32>) {
        // A text that starts by declaring slot 0 has a name of its own for it.
        if slot == 0 && self.by_name.is_empty() {
            self.table.clear();
        }
        self.table.push((slot, name.into()));
        self.by_name
            .entry(name.into())
            .or_insert(Local { slot, row });
        self.slots = self.slots.max(slot.saturating_add(1));
    }

    /// The row of a local. One that was not declared takes the next slot.
    pub fn row(&mut self, game: &mut Game, name: &str) -> u32 {
        self.add(name);
        let Local { slot, row } = self.by_name.entry(name.into()).or_default();
        *row.get_or_insert_with(|| add_variable(game, name, scope::LOCAL, *slot as i32))
    }
}

/// What a base file says about the locals of one entry. GML has no way to give slots and rows, so
/// an entry that is compiled over a base starts from these.
#[derive(Clone, Default)]
pub(super) struct BaseLocals {
    table: Option<Vec<(u32, String)>>,
    count: u16,
    /// The names, slots and rows of those that its code used.
    used: Vec<(String, u32, u32)>,
}

impl BaseLocals {
    /// One for each entry. A local's row belongs to the entry in which its chain of uses starts.
    pub fn of(game: &Game, first_uses: &[usize]) -> Vec<BaseLocals> {
        let mut all = Vec::new();
        let mut by_offset = BTreeMap::new();
        for (id, code) in game.code.iter().enumerate() {
            all.push(BaseLocals {
                table: code.locals.clone(),
                count: code.local_count,
                used: Vec::new(),
            });
            if !code.bytes.is_empty() {
                by_offset.insert(code.file_offset, id);
            }
        }

        for ((row, variable), &offset) in (0..).zip(&game.variables).zip(first_uses) {
            if variable.scope == scope::LOCAL
                && let Ok(slot) = u16::try_from(variable.id)
                && let Some((&start, &id)) = by_offset.range(..=offset).next_back()
                && offset - start < game.code[id].bytes.len()
            {
                all[id].used.push((variable.name.clone(), slot.into(), row));
            }
        }
        all
    }

    /// An entry that has these locals, and gives any others the slots after them.
    pub fn entry(&self) -> Entry {
        let table = self.table.clone().unwrap_or_default();
        let mut by_name = HashMap::new();
        for (name, slot, row) in &self.used {
            let (slot, row) = (*slot, Some(*row));
            by_name.entry(name.clone()).or_insert(Local { slot, row });
        }
        for (slot, name) in &table {
            let (slot, row) = (*slot, None);
            by_name.entry(name.clone()).or_insert(Local { slot, row });
        }

        let highest = by_name.values().map(|local| local.slot).max();
        let slots = highest.unwrap_or(0).saturating_add(1);
        Entry {
            locals: Locals {
                table,
                by_name,
                slots: slots.max(self.count.into()),
            },
            local_count: Some(self.count),
            has_table: self.table.is_some(),
            ..Entry::default()
        }
    }
}
