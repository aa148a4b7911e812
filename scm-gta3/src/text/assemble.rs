//! The assembler.

use vm_core::source::{
    Diagnostic, Error, Labels, Scanner, SourceMap, Span, TextFile, collect_lines,
};

use super::operands::{self, Globals};
use crate::Game;
use crate::commands::{Kind, Table};
use crate::container::header::{Header, MODEL_NAME, SEGMENT_OPENING};
use crate::limits::{FILE_BYTES, GLOBALS_END};
use crate::link::{Argument, Built, Label, Linker, Position};
use crate::names::{Named, Names};
use crate::operand::{Address, CELL};

const DIRECTIVES: [&str; 16] = [
    "machine",
    "game",
    "cleo",
    "var",
    "globals",
    "model",
    "mission",
    "bytes",
    "trailer",
    "signature",
    "tags",
    "segment",
    "exclusive_missions",
    "mission_locals",
    "mission_globals",
    "saved",
];

struct Assembler {
    game: Game,
    linker: Linker<Span>,
    header: Header,
    is_cleo: bool,
    trailer: Vec<u8>,
    labels: Labels<Label>,
    globals: Globals,
    names: Names,
    origins: Vec<(Position, u32)>,
}

/// Assembles a file for the game that was asked for, or else that `.game` names, or else San Andreas.
pub(crate) fn assemble(file: &TextFile, asked: Option<Game>) -> Result<Built, Error> {
    let game = asked.or(stated_game(file)?).unwrap_or(Game::SanAndreas);
    let mut assembler = Assembler {
        game,
        linker: Linker::new(game),
        header: Header::new(game),
        is_cleo: false,
        trailer: Vec::new(),
        labels: Labels::new("label"),
        globals: Labels::new("global"),
        names: Names::default(),
        origins: Vec::new(),
    };
    collect_lines(file.lines(';'), |line| assembler.declare(line))?;
    collect_lines(file.lines(';'), |line| assembler.line(line))?;
    assembler.finish(file)
}

fn stated_game(file: &TextFile) -> Result<Option<Game>, Diagnostic> {
    let Some(mut line) = file
        .lines(';')
        .find_map(|mut line| directive(&mut line, "game").then_some(line))
    else {
        return Ok(None);
    };
    let (name, span) = line.take_while(char::is_alphanumeric);
    name.parse()
        .map(Some)
        .map_err(|cause| line.error(span, cause))
}

fn directive(line: &mut Scanner, name: &str) -> bool {
    line.eat(".") && line.eat_word(name)
}

/// Takes `name:` if the line starts with it.
fn label<'a>(line: &mut Scanner<'a>) -> Option<(&'a str, Span)> {
    let mut ahead = *line;
    let name = ahead.word("").ok().filter(|_| ahead.eat(":"))?;
    *line = ahead;
    Some(name)
}

impl Assembler {
    /// The first pass, so that labels and globals can be used above their definitions.
    fn declare(&mut self, line: &mut Scanner) -> Result<(), Diagnostic> {
        if let Some((name, span)) = label(line) {
            self.labels
                .define(name, self.linker.new_label(), line.file(), span)?;
        }
        if !directive(line, "var") {
            return Ok(());
        }
        let (name, span) = line.word("a name")?;
        let cells = if line.at_end() {
            1
        } else {
            line.integer::<u16>("a count of cells")?.max(1).into()
        };
        let offset = SEGMENT_OPENING + self.header.globals;
        self.header.globals += cells * CELL;
        if SEGMENT_OPENING + self.header.globals > GLOBALS_END {
            return Err(line.error(
                span,
                format!("the globals are full: they end at offset {GLOBALS_END}"),
            ));
        }
        let address = Address::Global(offset as u16);
        self.names.globals.push(Named {
            name: name.into(),
            address,
            cells,
            is_float: false,
        });
        self.globals
            .define(name, offset as u16, line.file(), span)?;
        line.finish()
    }

    fn line(&mut self, line: &mut Scanner) -> Result<(), Diagnostic> {
        if let Some(&label) = label(line).and_then(|(name, _)| self.labels.get(name)) {
            self.linker.define(label);
        }
        if line.eat(".") {
            self.directive(line)?;
        } else if !line.at_end() {
            self.command(line)?;
        }
        line.finish()
    }

    fn command(&mut self, line: &mut Scanner) -> Result<(), Diagnostic> {
        let (table, negated) = (Table::of(self.game), line.eat_word("not"));
        let (name, span) = line.word("a command")?;
        let command = table.by_name(&name.to_ascii_uppercase()).ok_or_else(|| {
            let unknown = line.error(span, format!("{} has no command `{name}`", self.game));
            unknown.suggest(name, table.commands().map(|command| command.name))
        })?;
        let mut arguments = Vec::new();
        while !line.at_end() {
            let (start, parameter) = (line.here(), command.parameter(arguments.len()));
            let argument = self.argument(
                parameter.map_or(Kind::Any, |parameter| parameter.kind),
                line,
            )?;
            arguments.push((argument, line.since(start)));
            line.eat(",");
        }
        command
            .check_count(arguments.len())
            .map_err(|cause| line.error(span, cause))?;
        self.origins.push((self.linker.here(), line.line_number()));
        self.linker
            .command(command, negated, &arguments)
            .map_err(|(span, cause)| line.error(span, cause))
    }

    fn argument(&self, kind: Kind, line: &mut Scanner) -> Result<Argument, Diagnostic> {
        if !line.eat("@") {
            return operands::operand(self.game, kind, &self.globals, line).map(Argument::Value);
        }
        let (name, span) = line.word("a label")?;
        self.labels
            .resolve(name, line.file(), span)
            .copied()
            .map(Argument::Label)
    }

    fn directive(&mut self, line: &mut Scanner) -> Result<(), Diagnostic> {
        let (name, span) = line.word("a directive")?;
        match name.to_ascii_lowercase().as_str() {
            "machine" if line.eat_word("scm") => {}
            "machine" => return Err(line.expected("`scm`")),
            "game" | "var" => drop(line.take_while(|c| c != ';')),
            "cleo" | "mission"
                if self.is_cleo || name == "cleo" && self.linker.here().block > 0 =>
            {
                return Err(line.error(span, "a CLEO script is one block, with no missions"));
            }
            "cleo" => self.is_cleo = true,
            "mission" if self.names.missions.len() == usize::from(u16::MAX) => {
                return Err(line.error(span, "the header counts missions in 16 bits"));
            }
            "mission" => {
                let name = line.word("").map(|(name, _)| name.to_string());
                self.names
                    .missions
                    .push(name.unwrap_or(format!("mission_{}", self.names.missions.len())));
                self.linker.start_mission();
            }
            "bytes" => self.linker.data(&operands::data(line)?),
            "trailer" => self.trailer.extend(operands::data(line)?),
            other => self.header_directive(other, span, line)?,
        }
        Ok(())
    }

    fn header_directive(
        &mut self,
        name: &str,
        span: Span,
        line: &mut Scanner,
    ) -> Result<(), Diagnostic> {
        let header = &mut self.header;
        match name {
            "globals" => match line.integer::<usize>("a count of bytes")? {
                bytes @ ..FILE_BYTES => header.globals = header.globals.max(bytes),
                _ => {
                    return Err(line.error(
                        span,
                        format!("an SCM file may have {} MB", FILE_BYTES >> 20),
                    ));
                }
            },
            "signature" => header.models[0] = model_name(line)?,
            "model" => header.models.push(model_name(line)?),
            "exclusive_missions" => header.exclusive_missions = line.integer("a count")?,
            "mission_locals" => header.mission_locals = line.integer("a count")?,
            "mission_globals" => header.mission_globals = line.integer("a count")?,
            "saved" => header.saved.push(line.integer("a global's offset")?),
            "tags" => match operands::data(line)? {
                tags if matches!(tags.len(), 3 | 6) => header.tags = tags,
                _ => return Err(line.error(span, "a header has three tags, or six in San Andreas")),
            },
            "segment" => header
                .verbatim
                .entry(line.integer("a segment's number")?)
                .or_default()
                .extend(operands::data(line)?),
            _ => {
                return Err(line
                    .error(span, format!("there is no directive `.{name}`"))
                    .suggest(name, DIRECTIVES));
            }
        }
        Ok(())
    }

    fn finish(self, text: &TextFile) -> Result<Built, Error> {
        let header = (!self.is_cleo).then_some(&self.header);
        let (starts, mut map) = (self.linker.block_starts(header), SourceMap::default());
        self.origins
            .iter()
            .for_each(|&(at, line)| map.add_line(at.in_image(&starts), text, line));
        for (name, &label) in self.labels.iter() {
            self.linker
                .position(label)
                .inspect(|at| map.add_label(name, at.in_image(&starts)));
        }
        self.names.add_globals_to(&mut map);
        let mut file = Vec::new();
        match self.linker.finish(header) {
            Ok(linked) => file = [linked, self.trailer].concat(),
            Err(errors) => {
                let errors = errors.into_iter().take(vm_core::limits::ERRORS);
                Error::check(
                    errors
                        .map(|(span, cause)| text.error(span, cause))
                        .collect(),
                )?;
            }
        }
        Ok(Built {
            game: self.game,
            file,
            has_header: !self.is_cleo,
            map,
            names: self.names,
        })
    }
}

fn model_name(line: &mut Scanner) -> Result<Vec<u8>, Diagnostic> {
    let (start, name) = (line.here(), operands::string(line)?);
    let too_long = || {
        line.error(
            line.since(start),
            format!("a model's name has {MODEL_NAME} bytes"),
        )
    };
    if name.len() <= MODEL_NAME {
        Ok(name)
    } else {
        Err(too_long())
    }
}
