//! The assembler: a first pass for the names of assets, a second for everything else, and then the file.

use std::collections::HashMap;

use vm_core::Position;
use vm_core::limits::ERRORS;
use vm_core::source::{
    Diagnostic, Error, Labels, Scanner, Source, SourceMap, Span, TextFile, collect_lines,
};

use super::encode::encode;
use super::names::{Locals, Names};
use super::parse::{Label, label};
use super::words::{Parsed, name, options, starts_number, string};
use crate::decode::DISTANCE_MASK;
use crate::instruction::Instruction;
use crate::limits;
use gmbc16_container as container;
use gmbc16_container::{Reference, Row};
use gmbc16_runner::game::*;

/// Gives a code entry to the script, event or room that it belongs to.
pub(super) type Attach = Box<dyn FnOnce(&mut Game, CodeId)>;

/// The code entry that instructions are going into.
pub(super) struct Entry {
    pub id: Option<usize>,
    pub locals: Locals,
    local_count: Option<u16>,
    has_table: bool,
    labels: Labels<u32>,
    jumps: Vec<(u32, Label)>,
}

impl Default for Entry {
    fn default() -> Entry {
        let (locals, labels) = (Locals::default(), Labels::new("label"));
        Entry {
            id: None,
            locals,
            local_count: None,
            has_table: true,
            labels,
            jumps: Vec::new(),
        }
    }
}

pub(super) struct Assembler<'a> {
    file: &'a TextFile,
    /// The file that holds the assets, if the text holds only code.
    pub base: Option<Vec<u8>>,
    pub game: Game,
    pub names: Names,
    pub entry: Entry,
    /// How many entries the text has had.
    entries: usize,
    /// The base file's entries that the text has yet to give code to, by name and last first.
    unfilled: HashMap<String, Vec<usize>>,
    attachments: Vec<(Label, Attach)>,
    pub main: Option<CodeId>,
    /// How many rows of its last mask the newest sprite has.
    pub mask_rows: i32,
    pub references: Vec<Reference>,
    pub map: SourceMap,
    late_errors: Vec<Diagnostic>,
}

/// A `data.win` from text, and where its instructions came from.
pub(crate) fn assemble(source: &Source, file: &TextFile) -> Result<(Vec<u8>, SourceMap), Error> {
    let mut assembler = Assembler::new(file);
    let mut counts = HashMap::new();
    collect_lines(file.lines(';'), |line| {
        assembler.look_ahead(line, source, &mut counts)
    })?;
    collect_lines(file.lines(';'), |line| assembler.line(line))?;
    assembler.close_entry();
    if assembler.base.is_none() {
        assembler.complete()?;
    }
    assembler.finish()
}

impl<'a> Assembler<'a> {
    pub(super) fn new(file: &'a TextFile) -> Self {
        // The compiler opens every table of variables with these two.
        let variables = [("prototype", 0), ("@@array@@", 1)];
        let variables = variables
            .map(|(name, id)| VariableRow {
                name: name.into(),
                scope: scope::SELF,
                id,
            })
            .into();
        let game = Game {
            variables,
            ..Game::default()
        };
        Assembler {
            file,
            base: None,
            names: Names::of(&game),
            game,
            entry: Entry::default(),
            entries: 0,
            unfilled: HashMap::new(),
            attachments: Vec::new(),
            main: None,
            mask_rows: 0,
            references: Vec::new(),
            map: SourceMap::default(),
            late_errors: Vec::new(),
        }
    }

    /// The first pass: whatever a line may refer to before it is declared.
    fn look_ahead(
        &mut self,
        line: &mut Scanner,
        source: &Source,
        counts: &mut HashMap<String, i32>,
    ) -> Parsed<()> {
        if !line.eat(".") {
            return Ok(());
        }
        let (directive, _) = line.word("a directive")?;
        match directive {
            "base" => self.load_base(line, source)?,
            _ if self.base.is_some() => {}
            "string" => drop(
                self.names
                    .add_string(&mut self.game, &string(line, "a string in quotes")?),
            ),
            "builtin" => {
                _ = self
                    .names
                    .variable(&mut self.game, scope::SELF, &name(line, "a name")?.0, true)
            }
            _ => {
                if let Some(kind) = super::directives::declared_kind(directive) {
                    let (name, span) = name(line, &format!("the {directive}'s name"))?;
                    if self.names.asset(&name, Some(kind)).is_some() {
                        return Err(
                            line.error(span, format!("there is already a {directive} `{name}`"))
                        );
                    }
                    let count = counts.entry(directive.into()).or_default();
                    self.names.add_asset(&name, kind, *count);
                    *count += 1;
                }
            }
        }
        Ok(())
    }

    fn load_base(&mut self, line: &mut Scanner, source: &Source) -> Parsed<()> {
        let path = string(line, "a file's name in quotes")?;
        let bytes = source.read(&path)?;
        self.game =
            container::read(&bytes).map_err(|error| error.in_file(&source.display(&path)))?;
        self.names = Names::of(&self.game);
        self.unfilled.clear();
        for (id, code) in self.game.code.iter_mut().enumerate().rev() {
            code.bytes.clear();
            self.unfilled.entry(code.name.clone()).or_default().push(id);
        }
        self.base = Some(bytes);
        Ok(())
    }

    /// The second pass.
    pub(super) fn line(&mut self, line: &mut Scanner) -> Parsed<()> {
        if line.eat(".") {
            let (directive, span) = line.word("a directive")?;
            match directive {
                "machine" | "base" | "string" | "builtin" => return Ok(()),
                "code" => self.code_directive(line)?,
                "localvar" => self.local_directive(line)?,
                "word" => self.emit(line, |_, line, _| {
                    Ok(line.integer::<u32>("a word")?.to_le_bytes().into())
                })?,
                _ => self.directive(directive, span, line)?,
            }
            return line.finish();
        }
        let mut ahead = *line;
        let found = if ahead.eat(":") {
            Some(label(&mut ahead)?)
        } else {
            label(&mut ahead).ok().filter(|_| ahead.eat(":"))
        };
        if let Some((name, span)) = found {
            let at = self.position(line)?;
            self.entry
                .labels
                .define(&name, at.offset, self.file, span)?;
            self.map.add_label(&name, at);
            *line = ahead;
        }
        if !line.at_end() {
            self.emit(line, Self::instruction_bytes)?;
        }
        line.finish()
    }

    fn emit(
        &mut self,
        line: &mut Scanner,
        make: impl FnOnce(&mut Self, &mut Scanner, Position) -> Parsed<Vec<u8>>,
    ) -> Parsed<()> {
        let at = self.position(line)?;
        if at.offset as usize >= limits::ENTRY_BYTES {
            return Err(line.expected(format_args!(
                "no more than {} bytes in one entry",
                limits::ENTRY_BYTES
            )));
        }
        self.map.add_line(at, line.file(), line.line_number());
        let bytes = make(self, line, at)?;
        self.game.code[at.code.0 as usize].bytes.extend(bytes);
        Ok(())
    }

    fn instruction_bytes(&mut self, line: &mut Scanner, at: Position) -> Parsed<Vec<u8>> {
        let (instruction, label) = self.instruction(line, at.offset)?;
        let mut bytes = encode(&instruction, at.offset).to_vec();
        // Bits that the machine ignores, and that a file happens to have set.
        if line.eat("^") {
            let stray: u128 = line.integer("bits")?;
            bytes
                .iter_mut()
                .zip(stray.to_le_bytes())
                .for_each(|(byte, stray)| *byte ^= stray);
        }
        self.entry
            .jumps
            .extend(label.map(|label| (at.offset, label)));
        let row = match instruction {
            Instruction::Call(call) => Some(Row::Function(call.function as usize)),
            _ => instruction
                .variable()
                .map(|variable| Row::Variable(variable.row as usize)),
        };
        let (code, offset) = (at.code.0 as usize, at.offset as usize);
        self.references
            .extend(row.map(|row| Reference { code, offset, row }));
        Ok(bytes)
    }

    /// Where the next instruction goes.
    fn position(&mut self, line: &Scanner) -> Parsed<Position> {
        let is_early =
            self.entries == 0 && self.game.objects.is_empty() && self.game.rooms.is_empty();
        let Some(id) = self.current_entry(is_early) else {
            return Err(line.expected("`.script`, `.event` or `.code` before this code"));
        };
        Ok(Position {
            code: vm_core::CodeId(id as u32),
            offset: self.game.code[id].bytes.len() as u32,
        })
    }

    pub(super) fn open_entry(&mut self, name: String) -> CodeId {
        self.close_entry();
        let id = self
            .unfilled
            .get_mut(&name)
            .and_then(Vec::pop)
            .unwrap_or_else(|| {
                self.game.code.push(Code {
                    name,
                    ..Code::default()
                });
                self.game.code.len() - 1
            });
        (self.entry.id, self.entries) = (Some(id), self.entries + 1);
        id as CodeId
    }

    /// Aims the entry's branches at their labels.
    pub(super) fn close_entry(&mut self) {
        let entry = std::mem::take(&mut self.entry);
        let Some(code) = entry.id.map(|id| &mut self.game.code[id]) else {
            return;
        };
        let end = code.bytes.len() as u32;
        for (offset, (name, span)) in entry.jumps {
            if self.late_errors.len() >= ERRORS {
                break;
            }
            let is_implied_end = name == "end" && entry.labels.get("end").is_none();
            match if is_implied_end {
                Ok(&end)
            } else {
                entry.labels.resolve(&name, self.file, span)
            } {
                Ok(target) => {
                    let distance = target.wrapping_sub(offset) >> 2 & DISTANCE_MASK;
                    code.bytes[offset as usize..]
                        .iter_mut()
                        .zip(distance.to_le_bytes())
                        .for_each(|(byte, bits)| *byte ^= bits);
                }
                Err(error) => self.late_errors.push(error),
            }
        }
        if !entry
            .locals
            .finish(code, entry.local_count, entry.has_table)
        {
            self.late_errors.push(Diagnostic::new(
                self.file.name(),
                format!("{} has too many locals", code.name),
            ));
        }
    }

    fn code_directive(&mut self, line: &mut Scanner) -> Parsed<()> {
        let (name, span) = name(line, "the entry's name")?;
        if self.base.is_some() && self.unfilled.get(&name).is_none_or(Vec::is_empty) {
            let unknown = line.error(
                span,
                format!("the base file has no entry `{name}` that still lacks its code"),
            );
            return Err(unknown.suggest(&name, self.game.code.iter().map(|code| &code.name)));
        }
        let id = self.open_entry(name) as usize;
        options(
            line,
            &["locals=", "arguments=", "untabled"],
            |option, line| {
                match option {
                    "locals" => self.entry.local_count = Some(line.integer("a count")?),
                    "arguments" => self.game.code[id].argument_count = line.integer("a count")?,
                    _ => self.entry.has_table = false,
                }
                Ok(())
            },
        )
    }

    fn local_directive(&mut self, line: &mut Scanner) -> Parsed<()> {
        self.position(line)?;
        let (slot, (name, _)) = (
            line.integer::<u16>("a slot")?,
            name(line, "the local's name")?,
        );
        let row = if line.at_end() {
            None
        } else {
            self.base_row(line, self.game.variables.len())?
        };
        self.entry.locals.declare(slot.into(), &name, row);
        Ok(())
    }

    /// Ends a directive that owns code: `code=ENTRY`, or else the instructions that follow.
    pub(super) fn owned_code(
        &mut self,
        line: &mut Scanner,
        usual_name: String,
        attach: Attach,
    ) -> Parsed<()> {
        if line.at_end() {
            let id = self.open_entry(usual_name);
            attach(&mut self.game, id);
            return Ok(());
        }
        ["code", "="]
            .into_iter()
            .try_for_each(|part| line.expect(part))?;
        if starts_number(line) {
            let id = CodeId::try_from(line.integer::<i32>("an entry's number")?).ok();
            id.into_iter()
                .zip([attach])
                .for_each(|(id, attach)| attach(&mut self.game, id));
        } else {
            self.attachments
                .push((name(line, "an entry's name")?, attach));
        }
        Ok(())
    }

    pub(super) fn name_entry(&mut self, name: &str) {
        if let Some(id) = self.entry.id {
            self.map.add_label(
                name,
                Position {
                    code: vm_core::CodeId(id as u32),
                    offset: 0,
                },
            );
        }
    }

    pub(super) fn finish(mut self) -> Result<(Vec<u8>, SourceMap), Error> {
        let ids: HashMap<_, _> = self
            .game
            .code
            .iter()
            .map(|code| code.name.clone())
            .zip(0..)
            .collect();
        for ((name, span), attach) in std::mem::take(&mut self.attachments) {
            match ids.get(&name) {
                Some(&id) => attach(&mut self.game, id),
                None => self.late_errors.push(self.no_entry(&name, span)),
            }
        }
        for sprite in &self.game.sprites {
            if sprite
                .masks
                .last()
                .is_some_and(|mask| mask.len() != sprite.stride() * sprite.size.height as usize)
            {
                let message = format!(
                    "each mask of {} needs {} rows",
                    sprite.name, sprite.size.height
                );
                self.late_errors
                    .push(Diagnostic::new(self.file.name(), message));
            }
        }
        if self
            .game
            .sprites
            .iter()
            .map(|sprite| u64::from(sprite.frames))
            .sum::<u64>()
            > limits::SPRITE_FRAMES
        {
            let message = format!(
                "all sprites together may have {} frames",
                limits::SPRITE_FRAMES
            );
            self.late_errors
                .push(Diagnostic::new(self.file.name(), message));
        }
        Error::check(self.late_errors)?;
        container::check(&self.game)
            .map_err(|message| Diagnostic::new(self.file.name(), message))?;
        let bytes = match &self.base {
            Some(base) => container::relink(base, &self.game, &self.references)
                .map_err(|error| error.in_file(self.file.name()))?,
            None => container::write(&self.game, &self.references),
        };
        Ok((bytes, self.map))
    }

    fn no_entry(&self, name: &str, span: Span) -> Diagnostic {
        let unknown = self
            .file
            .error(span, format!("there is no code entry `{name}`"));
        if self.late_errors.is_empty() {
            unknown.suggest(name, self.game.code.iter().map(|code| &code.name))
        } else {
            unknown
        }
    }
}
