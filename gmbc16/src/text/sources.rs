//! Finds a game's GML, and the code entry that each piece of it is for.
//!
//! It is compiled after all the assembly has been read, because any of it may use any asset, and
//! whatever the rest of it declares.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::mem;
use std::ops::Range;

use gmbc16_runner::game::{AssetKind, Script};
use vm_core::Position;
use vm_core::limits::ERRORS;
use vm_core::source::{Diagnostic, Error, Scanner, Source, Span, TextFile};

use super::assemble::{Assembler, CodeOwner};
use super::entry::BaseLocals;
use super::words::{COMMENT, Name, Parsed, next_option, string};
use crate::gml::{self, GameNames, Module, Project, Section, Settings};

/// What the name of a script's entry starts with.
const SCRIPT_PREFIX: &str = "gml_Script_";

/// The line at which a text stops being GML, and is assembly again.
pub(crate) const ASSETS_HEADING: &str = "#assets";

/// What the assembler gathers for the compiler, and gets back from it.
#[derive(Default)]
pub(super) struct Sources {
    pub settings: Settings,
    /// Functions that are neither built in nor declared as assets.
    pub externs: Vec<String>,
    /// The entries that have named a file with `.gml`.
    files: Vec<(usize, Name)>,
    /// By entry of the base file.
    pub base_locals: Vec<BaseLocals>,
    /// Where GML first reads each variable that it has added to the game, by the variable's row.
    pub first_reads: HashMap<u32, (TextFile, Span)>,
    pub warnings: Vec<Diagnostic>,
}

/// A module, and the entry for each of its sections that has one.
struct Placed {
    module: Module,
    entries: Vec<Option<usize>>,
}

/// Whether the user named a file of GML.
pub(crate) fn is_gml(source: &Source) -> bool {
    source.extension().as_deref() == Some("gml")
}

/// The part of a text that is GML. It has to be found before the GML can be read, since the assembly
/// says which Studio's strings it has.
pub(super) fn gml_part(source: &Source, file: &TextFile) -> Range<usize> {
    let length = file.text().len();
    if is_gml(source) && source.declared_machine().is_none() {
        return 0..length;
    }

    let mut start = length;
    let mut end = length;
    for mut line in file.lines(COMMENT) {
        let here = line.here();
        if line.peek() == Some('#') {
            start = start.min(here);
        }
        // The last one counts, since any other may lie inside a string.
        if line.eat(ASSETS_HEADING) && line.at_end() {
            end = here;
        }
    }
    start..end
}

impl Assembler {
    /// `.gml "FILE"`: the open entry's code is in that file.
    pub(super) fn gml_directive(&mut self, line: &mut Scanner) -> Parsed<()> {
        let at = self.position(line)?;
        let start = line.here();
        let text = string(line, "a file's name in quotes")?;
        let span = line.since(start);
        if at.offset > 0 {
            let message = "this entry has instructions already; GML can hold them in `asm { }`";
            return Err(line.error(span, message));
        }

        self.gml
            .files
            .push((at.code.0 as usize, Name { text, span }));
        self.close_entry();
        Ok(())
    }

    /// `.compiler OPTION=true`: changes how all of the game's GML is compiled.
    pub(super) fn compiler_directive(&mut self, line: &mut Scanner) -> Parsed<()> {
        while let Some(option) = next_option(line, &Settings::OPTIONS)? {
            let is_on = line.eat_word("true");
            if !is_on && !line.eat_word("false") {
                return Err(line.expected("`true` or `false`"));
            }
            self.gml.settings.set(option, is_on);
        }
        Ok(())
    }

    /// Compiles this part of the text, and the files that belong to entries.
    pub(super) fn add_gml(&mut self, source: &Source, part: Range<usize>) -> Result<(), Error> {
        let mut placed = Vec::new();
        let start = part.start;
        if start == 0 || !part.is_empty() {
            let module = gml::scan(&self.file, part, self.game.header.is_studio_2())?;
            // Even an empty `.gml` file is a Create event, so that its game ends.
            let has_main = !module.sections[0].is_empty() || (start == 0 && is_gml(source));
            let main = has_main
                .then(|| self.open_loose_gml(&module, start))
                .transpose()?;
            placed.push(self.place(module, main)?);
        }

        for (entry, file) in self.entry_files(source, &placed)? {
            let whole = 0..file.text().len();
            let module = gml::scan(&file, whole, self.game.header.is_studio_2())?;
            placed.push(self.place(module, Some(entry))?);
        }
        if placed.is_empty() {
            return Ok(());
        }
        self.compile_all(&placed)
    }

    /// The entry for GML that comes before any `#define`.
    fn open_loose_gml(&mut self, module: &Module, start: usize) -> Parsed<usize> {
        if self.main.is_some() || self.base.is_some() {
            let message = "after this line, GML needs a `#define NAME` to belong to";
            return Err(module.file.error(Span { start, end: start }, message));
        }
        let id = self.open_main();
        self.close_entry();
        Ok(id as usize)
    }

    /// The files that `.gml` has named, and `NAME.gml` for any other entry that has no code.
    fn entry_files(
        &mut self,
        source: &Source,
        placed: &[Placed],
    ) -> Parsed<Vec<(usize, TextFile)>> {
        let sections = placed.iter().flat_map(|placed| &placed.entries);
        let mut taken: HashSet<usize> = sections.flatten().copied().collect();

        let is_gml_file = |name: &String| name.ends_with(".gml");
        let mut beside = BTreeSet::new();
        if source.entry().as_deref() == Some(Source::MANIFEST) {
            let names = source.list("").into_iter().map(|entry| entry.name);
            beside.extend(names.filter(is_gml_file));
        }

        let mut files = Vec::new();
        for (entry, Name { text, span }) in mem::take(&mut self.gml.files) {
            if source.find(&text).is_none() {
                let missing = self.file.error(span, format!("there is no file `{text}`"));
                let neighbours = source.list("").into_iter().map(|entry| entry.name);
                return Err(missing.suggest(&text, neighbours));
            }
            files.push((entry, source.text(&text)?));
            taken.insert(entry);
            beside.remove(&text);
        }

        for (entry, code) in self.game.code.iter().enumerate() {
            let name = format!("{}.gml", code.name);
            if code.bytes.is_empty() && !taken.contains(&entry) && beside.remove(&name) {
                files.push((entry, source.text(&name)?));
            }
        }

        for name in beside {
            files.extend(self.script_of_its_own(source, &name)?);
        }
        Ok(files)
    }

    /// A file that no entry has asked for is one more script, if it is named as a script's would be.
    fn script_of_its_own(
        &mut self,
        source: &Source,
        name: &str,
    ) -> Parsed<Option<(usize, TextFile)>> {
        let stem = name.strip_suffix(".gml").unwrap_or(name);
        if let Some(script) = stem.strip_prefix(SCRIPT_PREFIX)
            && self.symbols.asset(script, AssetKind::Script).is_none()
        {
            let entry = self.open_script(script) as usize;
            self.close_entry();
            return Ok(Some((entry, source.text(name)?)));
        }

        if self.base.is_some() && self.gml.warnings.len() < ERRORS {
            let why = "this is left out, as no entry asks for it; \
                       to add a script, call it gml_Script_NAME.gml";
            let warning = Diagnostic::new(&source.display(name), why);
            self.gml.warnings.push(warning);
        }
        Ok(None)
    }

    /// Finds an entry for each `#define` of a module. `first` is for what comes before them.
    fn place(&mut self, module: Module, first: Option<usize>) -> Parsed<Placed> {
        let mut entries = vec![first];
        if module.sections.len() > 1 {
            let awaited = self.waiting_owners.iter();
            let awaited: HashSet<String> = awaited.map(|(name, _)| name.text.clone()).collect();
            for section in &module.sections[1..] {
                let is_awaited = awaited.contains(&section.name);
                entries.push(Some(self.entry_for(&module.file, section, is_awaited)?));
            }
        }
        Ok(Placed { module, entries })
    }

    /// A `#define` names an entry that the base file or a `code=` has asked for, or else a script.
    fn entry_for(&mut self, file: &TextFile, section: &Section, is_awaited: bool) -> Parsed<usize> {
        let name = &section.name;
        let script = name.strip_prefix(SCRIPT_PREFIX).unwrap_or(name);
        let is_entry = is_awaited || (name.starts_with("gml_") && script == name);
        let is_unfilled = self.unfilled.get(name).is_some_and(|ids| !ids.is_empty());

        let id = if is_unfilled || (is_entry && self.base.is_none()) {
            self.open_entry(name.clone())
        } else if is_entry {
            let message = format!("the base file has no entry `{name}` that lacks its code");
            return Err(file.error(section.span, message));
        } else if self.symbols.asset(script, AssetKind::Script).is_some() {
            let message = format!("there is already a script `{script}`");
            return Err(file.error(section.span, message));
        } else {
            self.open_script(script)
        };
        self.close_entry();
        Ok(id as usize)
    }

    fn open_script(&mut self, name: &str) -> u32 {
        let script = self.game.scripts.len();
        self.symbols
            .add_asset(name, AssetKind::Script, script as i32);
        self.game.scripts.push(Script {
            name: name.into(),
            code: None,
        });

        let id = self.open_entry(format!("{SCRIPT_PREFIX}{name}"));
        CodeOwner::Script(script).give(&mut self.game, id);
        let code = vm_core::CodeId(id);
        self.map.add_label(name, Position { code, offset: 0 });
        id
    }

    /// Each entry is given up at its first mistake, but the other entries are still tried.
    fn compile_all(&mut self, placed: &[Placed]) -> Result<(), Error> {
        let names = GameNames::of(&self.game, self.gml.settings, &self.gml.externs);
        let modules: Vec<_> = placed.iter().map(|placed| &placed.module).collect();
        let project = Project::survey(&names, &modules)?;
        let old_rows = self.game.variables.len() as u32;

        let mut errors = Vec::new();
        for Placed { module, entries } in placed {
            let lines: Vec<_> = module.file.lines(COMMENT).collect();
            for (section, &entry) in module.sections.iter().zip(entries) {
                if let Some(entry) = entry
                    && errors.len() < ERRORS
                {
                    let compiled = gml::compile(&project, module, section);
                    let linked =
                        compiled.and_then(|code| self.link(entry, code, &module.file, &lines));
                    errors.extend(linked.err());
                }
            }
        }
        Error::check(errors)?;

        self.gml.first_reads.retain(|&row, _| row >= old_rows);
        self.warn_of_unset_variables(&project);
        Ok(())
    }
}
