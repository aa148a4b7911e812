//! Cross-references: who reads or writes a variable, starts a script, or calls a command.

use std::collections::BTreeSet;

use vm_core::Cursor;
use vm_core::lift::{Mention, Use, UseKind};

use super::compile::Style;
use super::decompile::Raiser;
use super::lifted::{Call, Operation, Role, as_number, name_of};
use super::listing::{self, Item, answers_to};
use super::origin::{Origin, Thing};
use super::spelling::local_word;
use super::{Dialect, Listed};
use crate::container::Script;
use crate::limits::FIRST_LOCAL_SCRIPT;

/// What a name can mean.
enum Wanted<'a> {
    /// The variable with this word.
    Variable(u16),
    /// Each local that the source calls this.
    Local(&'a str),
    /// Any of these scripts or objects.
    Started(Vec<Thing>),
    Command(&'static str),
}

/// A search of one game.
pub(super) struct Search<'a> {
    pub(crate) scripts: &'a [Script<'a>],
    pub(crate) origin: &'a Origin,
    pub(crate) raiser: &'static dyn Raiser,
}

impl Search<'_> {
    /// Every use of what a name means, unless it means nothing.
    pub(crate) fn uses<D: Dialect>(&self, name: &str) -> Option<Vec<Use>> {
        let (wanted, is_sure) = match self.meaning::<D>(name) {
            Some(wanted) => (wanted, true),
            None => (absent_script(name)?, false),
        };

        let mut uses = Vec::new();
        for script in self.scripts {
            let items = listing::sweep::<D>(script);
            for (offset, kind) in self.in_script(script, &items, &wanted) {
                let index = items.partition_point(|item| item.range.start < offset as usize);
                if let Some(listed) = items.get(index).and_then(|item| item.instruction.as_ref()) {
                    uses.push(Use {
                        script: script.name.to_string(),
                        offset,
                        kind,
                        text: listed.text.clone(),
                    });
                }
            }
        }
        (is_sure || !uses.is_empty()).then_some(uses)
    }

    /// Every name that means something, to suggest one from.
    pub(crate) fn names<D: Dialect>(&self) -> Vec<String> {
        let fixed = D::SPELLING.names().chain(self.raiser.commands());
        let mut names: Vec<String> = fixed.map(str::to_owned).collect();
        names.extend(self.origin.variables.iter().map(|(name, _)| name.clone()));
        names.extend(self.origin.titles.values().cloned());
        names.extend(self.local_names().cloned());
        names.extend(self.scripts.iter().map(|script| script.name.to_string()));
        names
    }

    fn local_names(&self) -> impl Iterator<Item = &String> {
        let sets = self.origin.locals.values().flatten();
        sets.flat_map(|set| &set.names)
    }

    fn meaning<'n, D: Dialect>(&self, name: &'n str) -> Option<Wanted<'n>> {
        let own = self.origin.variables.iter().find(|(own, _)| own == name);
        if let Some(word) = own.map(|(_, word)| *word).or(D::SPELLING.word(name)) {
            return Some(Wanted::Variable(word));
        }
        if self.local_names().any(|local| local == name) {
            return Some(Wanted::Local(name));
        }

        let has_title = |thing| {
            self.origin
                .titles
                .get(&thing)
                .is_some_and(|title| title == name)
        };
        let mut scripts = self
            .scripts
            .iter()
            .map(|script| script.name)
            .collect::<Vec<_>>();
        scripts.retain(|&script| {
            answers_to(script, name) || Thing::behind(script).is_some_and(has_title)
        });
        if !scripts.is_empty() {
            let things = scripts.into_iter().filter_map(Thing::behind);
            return Some(Wanted::Started(things.collect()));
        }

        let mut commands = self.raiser.commands().into_iter();
        commands
            .find(|command| command.eq_ignore_ascii_case(name))
            .map(Wanted::Command)
    }

    /// The offset and kind of each use in one script, in order.
    fn in_script(
        &self,
        script: &Script,
        items: &[Item<Listed>],
        wanted: &Wanted,
    ) -> BTreeSet<(u32, UseKind)> {
        match wanted {
            Wanted::Variable(word) => self.accesses(script, items, |_| Some(*word)),
            Wanted::Local(name) => self.accesses(script, items, |at| self.local(script, at, name)),
            Wanted::Started(things) => {
                let code = self.raiser.lift(script);
                let starts =
                    |call: &&Call| things.iter().any(|&thing| may_start(call, script, thing));
                let calls = calls_among(code.mentions()).filter(starts);
                calls.map(|call| (call.at, UseKind::Start)).collect()
            }
            Wanted::Command(name) => self.calls(script, items, name),
        }
    }

    /// The reads and writes of the variable that `wanted` gives for each offset. They are asked of
    /// each instruction, so those that cannot be lifted count too.
    fn accesses(
        &self,
        script: &Script,
        items: &[Item<Listed>],
        wanted: impl Fn(usize) -> Option<u16>,
    ) -> BTreeSet<(u32, UseKind)> {
        let mut found = BTreeSet::new();
        for item in items.iter().filter(|item| item.instruction.is_some()) {
            let at = item.range.start;
            for (word, kind) in self
                .raiser
                .accesses(&mut Cursor::new(script.bytes, at as u32))
            {
                if wanted(at) == Some(word) {
                    found.insert((at as u32, kind));
                }
            }
        }
        found
    }

    /// The word of the local that has a name at an offset.
    fn local(&self, script: &Script, at: usize, name: &str) -> Option<u16> {
        let sets = self.origin.locals.get(&script.name)?;
        let set = sets.iter().rfind(|set| script.start + set.from <= at)?;
        set.names.iter().position(|own| own == name).map(local_word)
    }

    /// The calls of a command, by its mnemonic or by its name in structured text.
    fn calls(
        &self,
        script: &Script,
        items: &[Item<Listed>],
        name: &str,
    ) -> BTreeSet<(u32, UseKind)> {
        let mut offsets = Vec::new();
        for item in items {
            let text = item.instruction.as_ref().map_or("", |listed| &listed.text);
            if text.split(' ').next() == Some(name) {
                offsets.push(item.range.start as u32);
            }
        }

        let style = self.raiser.style_of(std::slice::from_ref(script));
        let lifted = self.raiser.lift(script);
        let code = self
            .raiser
            .raise(lifted, style.unwrap_or(Style::Short), true);
        for call in calls_among(code.mentions()) {
            if matches!(&call.operation, Operation::Command(command) if command.name == name) {
                offsets.push(call.at);
            }
        }
        offsets.into_iter().map(|at| (at, UseKind::Call)).collect()
    }
}

/// A demo may start a global script that it lacks.
fn absent_script(name: &str) -> Option<Wanted<'static>> {
    let name = name.to_ascii_uppercase();
    let number = name.strip_prefix("SCRP-").unwrap_or(&name).parse().ok()?;
    let thing = Thing::new(Role::Script, number, None);
    (number < FIRST_LOCAL_SCRIPT).then(|| Wanted::Started(vec![thing]))
}

fn calls_among<'a>(
    mentions: Vec<Mention<'a, super::lifted::Scumm>>,
) -> impl Iterator<Item = &'a Call> {
    mentions.into_iter().filter_map(|mention| match mention {
        Mention::Call(call) => Some(call),
        _ => None,
    })
}

/// Whether a call in a script names a thing as what it starts. A global script may run in any room,
/// so it may start any room's script of that number.
fn may_start(call: &Call, script: &Script, thing: Thing) -> bool {
    let starters = ["startScript", "startObject", "chainScript", "jumpToScript"];
    let Operation::Command(command) = &call.operation else {
        return false;
    };
    let room = script.name.room().or(thing.room);

    let mut arguments = call.arguments.iter().zip(&command.roles);
    starters
        .iter()
        .any(|starter| name_of(call).starts_with(starter))
        && arguments.any(|(argument, &role)| {
            as_number(argument).is_some_and(|number| Thing::new(role, number, room) == thing)
        })
}
