//! The GTA3script compiler. One pass collects the names; a second turns each line straight into commands.

mod arguments;
mod calls;
mod control;
mod expression;
mod finish;
mod lexer;
mod problem;
mod sources;
mod switch;
mod symbols;
mod totals;

use std::collections::{HashMap, HashSet};

use compact_str::CompactString;
use vm_core::limits::ERRORS;
use vm_core::source::{Diagnostic, Error, Source, TextFile};

use self::lexer::{Line, Token};
use self::problem::{Problem, Span};
use self::sources::{File, Role, Sources};
use self::symbols::Symbols;
use self::totals::Totals;
use crate::Game;
use crate::commands::{Command, Table};
use crate::limits::NESTING;
use crate::link::{Argument, Built, Label, Linker, Position};

/// With nothing to name the game, the program is for the first of these in which it compiles.
const PREFERRED: [Game; 5] = [
    Game::SanAndreas,
    Game::ViceCity,
    Game::Gta3,
    Game::LibertyCityStories,
    Game::ViceCityStories,
];

/// Compiles a main file, and the files that it mentions.
pub(crate) fn compile(source: &Source, path: &str, game: Option<Game>) -> Result<Built, Error> {
    let main = source.text(path)?;
    let game = if game.is_some() {
        game
    } else {
        stated_game(&main)?
    };
    let sources = Sources::gather(source, path, main);
    let mut fewest = sources.are_cut_short().then(|| sources.problems.clone());
    let is_worth_trying =
        |&candidate: &Game| !sources.are_cut_short() && game.is_none_or(|game| game == candidate);
    for candidate in PREFERRED.into_iter().filter(is_worth_trying) {
        match Compiler::new(&sources, &Symbols::collect(&sources, candidate), candidate).run() {
            Ok(built) => return Ok(built),
            Err(problems)
                if fewest
                    .as_ref()
                    .is_none_or(|fewest| problems.len() < fewest.len()) =>
            {
                fewest = Some(problems);
            }
            Err(_) => {}
        }
    }
    let problems = fewest.into_iter().flatten().take(ERRORS);
    Err(Error::check(
        problems
            .map(|problem| problem.diagnostic(&sources.texts))
            .collect(),
    )
    .expect_err("a compilation fails only with a problem"))
}

/// The game that a comment such as `// game: vc` names.
fn stated_game(main: &TextFile) -> Result<Option<Game>, Diagnostic> {
    for mut line in main.lines('\0') {
        if line.eat("//") && line.eat_word("game") && line.eat(":") {
            let (name, span) = line.take_while(char::is_alphanumeric);
            if line.at_end() {
                return name
                    .parse()
                    .map(Some)
                    .map_err(|cause| line.error(span, cause));
            }
        }
    }
    Ok(None)
}

struct Compiler<'a> {
    game: Game,
    table: &'static Table,
    sources: &'a Sources,
    symbols: &'a Symbols,
    linker: Linker<Span>,
    /// The start of each file of the main block, and the number of each mission, by file name.
    file_labels: HashMap<&'a str, Label>,
    missions: HashMap<&'a str, usize>,
    totals: Totals,
    models: HashMap<CompactString, i32>,
    script_names: HashSet<CompactString>,
    /// What is left of the file being compiled.
    lines: &'a [Line],
    scope: Option<usize>,
    /// The keywords that the open constructs wait for, outermost first.
    open: Vec<&'static [&'static str]>,
    /// Where BREAK goes, and whether the last one may simply fall out of the SWITCH.
    break_to: Option<(Label, bool)>,
    /// Where the open SKIP_CUTSCENE_START goes, and where it is written.
    skip_to: Option<(Label, Span)>,
    /// Where each command and each scope lies, for the debugger.
    origins: Vec<(Position, Span)>,
    extents: Vec<(Position, Position)>,
    problems: Vec<Problem>,
    has_given_up: bool,
}

impl<'a> Compiler<'a> {
    fn new(sources: &'a Sources, symbols: &'a Symbols, game: Game) -> Self {
        let mut linker = Linker::new(game);
        // The source's labels are already numbered from 0.
        (0..symbols.labels.len()).for_each(|_| _ = linker.new_label());
        let (missions, main): (Vec<_>, Vec<_>) = sources
            .files
            .iter()
            .partition(|file| file.role.is_mission());
        Compiler {
            game,
            table: Table::of(game),
            sources,
            symbols,
            file_labels: main
                .iter()
                .map(|file| (file.key.as_str(), linker.new_label()))
                .collect(),
            missions: missions
                .iter()
                .map(|file| file.key.as_str())
                .zip(0..)
                .collect(),
            linker,
            totals: Totals::default(),
            models: HashMap::new(),
            script_names: HashSet::new(),
            lines: &[],
            scope: None,
            open: Vec::new(),
            break_to: None,
            skip_to: None,
            origins: Vec::new(),
            extents: Vec::new(),
            problems: [&sources.problems[..], &symbols.problems].concat(),
            has_given_up: false,
        }
    }

    fn run(mut self) -> Result<Built, Vec<Problem>> {
        self.count_totals();
        for file in &self.sources.files {
            if !self.has_given_up {
                self.file(file);
            }
        }
        if let Some((_, start)) = self.skip_to.filter(|_| !self.has_given_up) {
            self.problems.push(Problem::new(
                start,
                "this SKIP_CUTSCENE_START has no SKIP_CUTSCENE_END",
            ));
        }
        self.finish()
    }

    fn file(&mut self, file: &'a File) {
        match self.file_labels.get(file.key.as_str()) {
            Some(&label) => self.linker.define(label),
            None => self.linker.start_mission(),
        }
        (self.lines, self.scope) = (&file.lines, None);
        match file.role {
            Role::Main if self.sources.is_cleo() => {
                self.opening(file, "SCRIPT_START", "SCRIPT_END")
            }
            Role::Main | Role::Extension => {}
            _ => self.opening(file, "MISSION_START", "MISSION_END"),
        }
        self.statements(&[]);
    }

    /// The first line of a mission, a subscript or a CLEO script says what it is, and emits nothing.
    fn opening(&mut self, file: &File, start: &str, end: &str) {
        let place = file
            .lines
            .first()
            .map_or(file.start, |first| first.first().span);
        if file
            .lines
            .first()
            .is_some_and(|first| first.keyword() == start)
        {
            self.lines = &self.lines[1..];
        } else {
            self.problems.push(Problem::new(
                place,
                format!("this file must begin with {start}"),
            ));
        }
        if !file.lines.iter().any(|line| line.keyword() == end) {
            self.problems
                .push(Problem::new(place, format!("this file has no {end}")));
        }
    }

    /// Compiles up to one of these keywords, or one that an outer construct waits for, and gives the lines.
    fn statements(&mut self, closers: &'static [&'static str]) -> &'a [Line] {
        let start = self.lines;
        self.open.push(closers);
        while let Some((line, rest)) = self.lines.split_first() {
            let keyword = line.keyword();
            if is_closer(keyword) && self.open.iter().any(|closers| closers.contains(&keyword)) {
                break;
            }
            self.lines = rest;
            if self.open.len() > NESTING {
                self.problems.push(
                    line.first()
                        .problem(format!("constructs may be nested {NESTING} deep")),
                );
            }
            if self.open.len() > NESTING || self.problems.len() > self.tolerated() {
                self.lines = &[];
                self.has_given_up = true;
            } else {
                self.statement(line);
            }
        }
        self.open.pop();
        &start[..start.len() - self.lines.len()]
    }

    /// The first pass has its own allowance, so that its errors do not hide earlier ones of this pass.
    fn tolerated(&self) -> usize {
        self.sources.problems.len() + self.symbols.problems.len() + ERRORS
    }

    /// Compiles a construct's body, and takes the line that closes it.
    fn block(&mut self, opening: &Line, closers: &'static [&'static str]) -> Option<&'a Line> {
        self.statements(closers);
        let Some(closing) = self
            .lines
            .first()
            .filter(|line| closers.contains(&line.keyword()))
        else {
            let message = format!("this {} has no {}", opening.first().text, closers[0]);
            self.problems
                .extend((!self.has_given_up).then(|| opening.first().problem(message)));
            return None;
        };
        self.lines = &self.lines[1..];
        self.stands_alone(closing);
        Some(closing)
    }

    fn stands_alone(&mut self, line: &Line) {
        let message = || format!("{} stands alone on its line", line.first().text);
        self.problems
            .extend(line.rest().first().map(|extra| extra.problem(message())));
    }

    fn statement(&mut self, line: &'a Line) {
        let first = line.first();
        match line.keyword() {
            "IF" | "IFNOT" => self.conditional(line),
            "WHILE" | "WHILENOT" => self.while_loop(line),
            "REPEAT" => self.repeat(line),
            "SWITCH" => self.switch(line),
            "BREAK" => self.attempt(|this| this.leave_switch(line)),
            "{" | "}" => self.brace(line),
            "CONST_INT" | "CONST_FLOAT" => {}
            keyword if symbols::declaration(keyword).is_some() => {}
            "NOT" => self.attempt(|this| this.test(first, &line.tokens)),
            "AND" | "OR" => self.problems.push(first.problem("AND and OR must follow an IF or a WHILE")),
            "MISSION_START" => self.problems.push(first.problem(
                "this opens a file that a main file launches; compile that main file, not the mission",
            )),
            "SCRIPT_START" => self.problems.push(first.problem("this belongs on a main file's first line")),
            keyword if is_closer(keyword) => {
                self.problems.push(first.problem(format!("this {keyword} has nothing to belong to")))
            }
            _ if expression::is_expression(&line.tokens) => {
                self.attempt(|this| this.expression(&line.tokens))
            }
            _ => match line.label() {
                Some(name) => self.label_named(name).into_iter().for_each(|label| self.linker.define(label)),
                None => self.attempt(|this| this.call(first, line.rest(), false)),
            },
        }
    }

    /// A scope emits nothing and clears nothing: it only decides what names mean.
    fn brace(&mut self, line: &Line) {
        let here = self.linker.here();
        if line.keyword() == "{" {
            self.scope = Some(self.extents.len());
            self.extents.push((here, here));
        } else if let (Some(_), Some(extent)) = (self.scope.take(), self.extents.last_mut()) {
            extent.1 = here;
        }
        self.stands_alone(line);
    }

    fn attempt(&mut self, step: impl FnOnce(&mut Self) -> Result<(), Problem>) {
        if let Err(problem) = step(self) {
            self.problems.push(problem);
        }
    }

    /// A label of the source, or the start of a file. A file that is missing has been reported already.
    fn label_named(&self, name: &str) -> Option<Label> {
        match sources::is_file_name(name) {
            true => self
                .file_labels
                .get(name)
                .or(self
                    .file_labels
                    .get("")
                    .filter(|_| !self.sources.problems.is_empty()))
                .copied(),
            false => self.symbols.labels.get(name).map(|target| target.label),
        }
    }

    fn emit(
        &mut self,
        command: &Command,
        negated: bool,
        at: &Token,
        arguments: &[(Argument, Span)],
    ) -> Result<(), Problem> {
        self.origins.push((self.linker.here(), at.span));
        self.linker
            .command(command, negated, arguments)
            .map_err(|(span, cause)| Problem::new(span, cause))
    }

    fn emit_named(
        &mut self,
        name: &str,
        at: &Token,
        arguments: &[Argument],
    ) -> Result<(), Problem> {
        let command = self
            .table
            .by_name(name)
            .ok_or_else(|| self.unknown_command(&at.like(name)))?;
        let placed: Vec<_> = arguments
            .iter()
            .map(|argument| (argument.clone(), at.span))
            .collect();
        self.emit(command, false, at, &placed)
    }

    fn jump(&mut self, name: &str, at: &Token, label: Label) {
        self.attempt(|this| this.emit_named(name, at, &[Argument::Label(label)]));
    }
}

fn is_closer(keyword: &str) -> bool {
    matches!(
        keyword,
        "ELSE" | "ENDIF" | "ENDWHILE" | "ENDREPEAT" | "CASE" | "DEFAULT" | "ENDSWITCH"
    )
}
