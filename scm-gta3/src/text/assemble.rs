//! The assembler. Its first pass finds the labels and the named globals, so that they can be used
//! above their definitions. Its second pass hands each line to the linker, or fills in the header.

use std::collections::HashSet;

use scm_gta3_format::Game;
use scm_gta3_format::assembly::{self, COMMENT, HEADER_DIRECTIVES, Namespace};
use scm_gta3_format::commands::Table;
use scm_gta3_format::container::{Header, SEGMENT_OPENING, archive};
use scm_gta3_format::limits::GLOBALS_END;
use scm_gta3_format::link::{BlockOffset, Label, LinkError, Linked, Linker, Product};
use scm_gta3_format::names::{Contents, NamedVariable, Names};
use scm_gta3_format::operand::{CELL, Location};
use vm_core::limits::ERRORS;
use vm_core::source::{
    Diagnostic, Error, Labels, Scanner, SourceMap, Span, TextFile, collect_lines,
};

/// The directives besides the header's, to suggest in place of one that is misspelt.
const DIRECTIVES: [&str; 9] = [
    "machine",
    "game",
    "cleo",
    "cleo_mission",
    "var",
    "mission",
    "streamed",
    "bytes",
    "trailer",
];

/// What has been assembled so far.
struct Assembler {
    commands: &'static Table,
    linker: Linker<Span>,
    header: Header,
    /// A `main.scm`, unless `.cleo` has said otherwise.
    product: Product,
    /// The names of the streamed scripts, in lower case. `script.img` cannot have one twice.
    streamed_names: HashSet<String>,
    labels: Labels<Label>,
    /// The offsets of the globals that `.var` has named.
    globals: Labels<u16>,
    names: Names,
    /// Where each instruction is, and the number of its line, for the debugger.
    line_table: Vec<(BlockOffset, u32)>,
}

/// Assembles a file for the game that was asked for, or that `.game` names, or else San Andreas.
pub(crate) fn assemble(
    file: &TextFile,
    asked: Option<Game>,
    plug_ins: &[TextFile],
) -> Result<Linked, Error> {
    let named_game = asked.or(stated_game(file)?);
    let game = named_game.unwrap_or(Game::SanAndreas);
    let mut assembler = Assembler {
        commands: Table::with_plug_ins(game, plug_ins)?,
        linker: Linker::new(game),
        header: Header::new(game),
        product: Product::MainScm,
        streamed_names: HashSet::new(),
        labels: Labels::new("label"),
        globals: Labels::new("global"),
        names: Names::default(),
        line_table: Vec::new(),
    };

    collect_lines(file.lines(COMMENT), |line| assembler.first_pass(line))?;
    collect_lines(file.lines(COMMENT), |line| assembler.second_pass(line))?;
    assembler.finish(file, named_game.is_none())
}

fn stated_game(file: &TextFile) -> Result<Option<Game>, Diagnostic> {
    for mut line in file.lines(COMMENT) {
        if eat_directive(&mut line, "game") {
            let (name, span) = line.take_while(char::is_alphanumeric);
            let game = name.parse().map_err(|cause| line.error(span, cause))?;
            return Ok(Some(game));
        }
    }
    Ok(None)
}

fn eat_directive(line: &mut Scanner, name: &str) -> bool {
    line.eat(".") && line.eat_word(name)
}

/// Takes `name:` if the line starts with it.
fn eat_label<'a>(line: &mut Scanner<'a>) -> Option<(&'a str, Span)> {
    let mut ahead = *line;
    let name = ahead.word("a label").ok()?;
    if !ahead.eat(":") {
        return None;
    }
    *line = ahead;
    Some(name)
}

impl Assembler {
    fn first_pass(&mut self, line: &mut Scanner) -> Result<(), Diagnostic> {
        if let Some((name, span)) = eat_label(line) {
            let label = self.linker.new_label();
            self.labels.define(name, label, line.file(), span)?;
        }
        if eat_directive(line, "var") {
            self.declare_global(line)?;
        }
        Ok(())
    }

    /// `.var name`, or `.var name CELLS`, takes the next of the globals.
    fn declare_global(&mut self, line: &mut Scanner) -> Result<(), Diagnostic> {
        let (name, span) = line.word("a name")?;
        let mut cells = 1;
        if !line.at_end() {
            let stated: u16 = line.integer("a count of cells")?;
            cells = usize::from(stated.max(1));
        }

        let offset = (SEGMENT_OPENING + self.header.globals) as u16;
        self.header.globals += cells * CELL;
        if SEGMENT_OPENING + self.header.globals > GLOBALS_END {
            let cause = format!("the globals are full: they end at offset {GLOBALS_END}");
            return Err(line.error(span, cause));
        }

        self.names.globals.push(NamedVariable {
            name: name.into(),
            location: Location::Global(offset),
            cells,
            contents: Contents::Integers,
        });
        self.globals.define(name, offset, line.file(), span)?;
        line.finish()
    }

    fn second_pass(&mut self, line: &mut Scanner) -> Result<(), Diagnostic> {
        if let Some((name, _)) = eat_label(line)
            && let Some(&label) = self.labels.get(name)
        {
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
        let found = assembly::instruction(self.commands, self, line)?;
        self.line_table
            .push((self.linker.here(), line.line_number()));
        let written = self
            .linker
            .command(found.command, found.negated, &found.arguments);
        written.map_err(|error| line.error(error.span, error.cause))
    }

    fn directive(&mut self, line: &mut Scanner) -> Result<(), Diagnostic> {
        const ONE_BLOCK: &str = "a CLEO script is one block, with no missions";

        let (name, span) = line.word("a directive")?;
        let is_cleo = self.product.is_cleo();
        let has_other_blocks = self.linker.mission_count() > 0 || !self.header.streamed.is_empty();
        match name.to_ascii_lowercase().as_str() {
            "machine" if line.eat_word("scm") => {}
            "machine" => return Err(line.expected("`scm`")),
            // These two have been read already.
            "game" | "var" => {
                line.take_while(|c| c != COMMENT);
            }
            "cleo" if is_cleo || has_other_blocks => {
                return Err(line.error(span, ONE_BLOCK));
            }
            "cleo" => self.product = Product::CleoScript,
            "cleo_mission" if is_cleo => self.product = Product::CleoMission,
            "cleo_mission" => return Err(line.error(span, "this belongs after `.cleo`")),
            "mission" | "streamed" if is_cleo => return Err(line.error(span, ONE_BLOCK)),
            "mission" => self.start_mission(span, line)?,
            "streamed" => self.start_streamed_script(span, line)?,
            "bytes" => self.linker.data(&assembly::data(line)?),
            "trailer" => self.linker.trailer(&assembly::data(line)?),
            other if HEADER_DIRECTIVES.contains(&other) => {
                assembly::header_directive(&mut self.header, other, span, line)?;
            }
            other => {
                let error = line.error(span, format!("there is no directive `.{other}`"));
                let known = DIRECTIVES.iter().chain(&HEADER_DIRECTIVES);
                let dotted = known.map(|known| format!(".{known}"));
                return Err(error.suggest(&format!(".{other}"), dotted));
            }
        }
        Ok(())
    }

    /// `.mission`, with or without a name.
    fn start_mission(&mut self, span: Span, line: &mut Scanner) -> Result<(), Diagnostic> {
        let number = self.linker.mission_count();
        if number == usize::from(u16::MAX) {
            return Err(line.error(span, "the header counts missions in 16 bits"));
        }

        if !self.header.streamed.is_empty() {
            return Err(line.error(span, "the missions come before the streamed scripts"));
        }

        let name = match line.word("a name") {
            Ok((name, _)) => name.to_string(),
            Err(_) => format!("mission_{number}"),
        };
        self.names.missions.push(name);
        self.linker.start_mission();
        Ok(())
    }

    /// `.streamed "NAME"`.
    fn start_streamed_script(&mut self, span: Span, line: &mut Scanner) -> Result<(), Diagnostic> {
        let name = String::from_utf8_lossy(&assembly::string(line)?).into_owned();
        if !self.header.is_san_andreas() {
            return Err(line.error(span, "streamed scripts need San Andreas"));
        }
        archive::check_name(&name).map_err(|cause| line.error(span, cause))?;
        if !self.streamed_names.insert(name.to_ascii_lowercase()) {
            return Err(line.error(span, format!("another streamed script is called {name}")));
        }

        self.header.streamed.push(name);
        self.linker.start_streamed_script();
        Ok(())
    }

    fn finish(self, text: &TextFile, is_game_assumed: bool) -> Result<Linked, Error> {
        let header = (!self.product.is_cleo()).then_some(&self.header);
        let source_map = self.source_map(header, text);

        let output = self
            .linker
            .finish(header)
            .map_err(|errors| report(errors, text))?;

        Ok(Linked {
            commands: self.commands,
            is_game_assumed,
            output,
            product: self.product,
            source_map,
            names: self.names,
        })
    }

    fn source_map(&self, header: Option<&Header>, text: &TextFile) -> SourceMap {
        let layout = self.linker.layout(header);
        let mut source_map = SourceMap::default();
        for &(place, line) in &self.line_table {
            source_map.add_line(layout.position(place), text, line);
        }
        for (name, &label) in self.labels.iter() {
            if let Some(place) = self.linker.definition(label) {
                source_map.add_label(name, layout.position(place));
            }
        }

        self.names.add_globals_to(&mut source_map);
        source_map
    }
}

impl Namespace for Assembler {
    fn label(&self, name: &str, file: &TextFile, span: Span) -> Result<Label, Diagnostic> {
        self.labels.resolve(name, file, span).copied()
    }

    fn variable(&self, name: &str, file: &TextFile, span: Span) -> Result<Location, Diagnostic> {
        Ok(Location::Global(*self.globals.resolve(name, file, span)?))
    }
}

/// Gives the linker's first few errors their lines and columns.
fn report(errors: Vec<LinkError<Span>>, text: &TextFile) -> Error {
    let mut diagnostics = Vec::new();
    for error in errors.into_iter().take(ERRORS) {
        diagnostics.push(text.error(error.span, error.cause));
    }
    Error::check(diagnostics).expect_err("linking fails only with an error")
}
