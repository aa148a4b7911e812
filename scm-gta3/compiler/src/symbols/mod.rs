//! The first pass builds the symbol table. It finds every variable, scope, label and constant, so
//! that a name may be used above its declaration, and gives each variable its location.

mod alias;
mod declare;
mod types;

use std::collections::{HashMap, HashSet};

use compact_str::CompactString;
use scm_gta3_format::Game;
use scm_gta3_format::commands::{Constants, Table};
use scm_gta3_format::container::SEGMENT_OPENING;
use scm_gta3_format::link::Label;
use scm_gta3_format::operand::Location;

pub(crate) use self::types::{Declaration, Type};
use crate::error::{CompileError, Span};
use crate::lexer::{self, Line, Token};
use crate::number::Number;
use crate::sources::{File, Role, Sources};

/// The two locals that every scope has, after the ones that it declares.
pub(crate) const TIMERS: [&str; 2] = ["TIMERA", "TIMERB"];

/// Tells one declaration from all others. A location cannot, since every scope has a local 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct VariableId(usize);

/// A declared variable or array.
#[derive(Clone, Copy, Debug)]
pub(crate) struct VariableSymbol {
    pub id: VariableId,
    pub location: Location,
    /// The type of the variable, or of each element.
    pub value_type: Type,
    /// How many elements it has, if it is an array.
    pub elements: Option<u8>,
    /// Whether it only gives a name to cells, which may be another variable's.
    pub is_alias: bool,
}

/// A label of the source.
pub(crate) struct LabelSymbol {
    pub label: Label,
    /// The index of the scope that a script started here runs in.
    pub scope: Option<usize>,
}

/// What lies between `{` and `}`. Scopes do not nest, and each numbers its locals afresh.
pub(crate) struct Scope {
    pub locals: HashMap<CompactString, VariableSymbol>,
    /// The locals that a script's arguments go into, in order. An array is here once an element.
    pub receivers: Vec<VariableSymbol>,
    /// The first cell that no local has taken.
    pub next_cell: usize,
    /// The first cell that no local may take.
    end_cell: usize,
    /// The results that its first CLEO_RETURN gives back, which make it a function.
    pub results: Option<Vec<Token>>,
}

/// The symbol table of a whole program. Globals, labels and constants are shared by all its files.
pub(crate) struct Symbols {
    game: Game,
    built_in: &'static Constants,
    is_cleo: bool,
    pub globals: HashMap<CompactString, VariableSymbol>,
    /// The first offset that no global has taken.
    pub globals_end: usize,
    /// The offsets of the globals that were declared with SAVE_VAR.
    pub saved: Vec<u16>,
    /// The scopes, in the order of their `{`.
    pub scopes: Vec<Scope>,
    /// The braces inside a scope, which have been reported and mean nothing.
    pub nested_braces: HashSet<Span>,
    /// The labels, which are numbered from 0 in order of definition.
    pub labels: HashMap<CompactString, LabelSymbol>,
    pub constants: HashMap<CompactString, Number>,
    /// The number of each streamed script, by the name that it was registered under.
    pub streamed_scripts: HashMap<CompactString, i32>,
    /// The most cells that any mission's scope uses, for San Andreas's header.
    pub mission_locals: usize,
    pub errors: Vec<CompileError>,
    pub objections: Vec<CompileError>,
    variables_declared: usize,
    /// Every local's declaration, to be checked against the globals once all of those are known.
    local_names: Vec<(CompactString, Span)>,
}

impl Symbols {
    /// Runs the first pass.
    pub fn collect(sources: &Sources, commands: &'static Table) -> Symbols {
        let mut symbols = Symbols {
            game: commands.game(),
            built_in: commands.constants(),
            is_cleo: sources.is_cleo(),
            globals: HashMap::new(),
            globals_end: SEGMENT_OPENING,
            saved: Vec::new(),
            scopes: Vec::new(),
            nested_braces: HashSet::new(),
            labels: HashMap::new(),
            constants: HashMap::new(),
            streamed_scripts: HashMap::new(),
            mission_locals: 0,
            errors: Vec::new(),
            objections: Vec::new(),
            variables_declared: 0,
            local_names: Vec::new(),
        };

        // Constants come first, since an array's size may be one that is declared further down.
        for line in sources.lines() {
            if matches!(line.keyword(), "CONST_INT" | "CONST_FLOAT")
                && let Err(error) = symbols.declare_constant(line)
            {
                symbols.errors.push(error);
            }
        }
        for file in &sources.files {
            symbols.scan_file(file, sources.is_in_mission(file));
        }
        symbols.name_streamed_scripts(sources);

        for (name, span) in &symbols.local_names {
            if symbols.globals.contains_key(name) {
                let message = format!("local {name} has the same name as a global");
                symbols.errors.push(CompileError::new(*span, message));
            }
        }
        symbols
    }

    fn scan_file(&mut self, file: &File, is_mission: bool) {
        let functions = if is_mission {
            function_scopes(&file.lines)
        } else {
            HashSet::new()
        };

        // If braces are missing, a `{` inside a scope is likelier to follow a forgotten `}`.
        let count = |brace| {
            file.lines
                .iter()
                .filter(|line| line.keyword() == brace)
                .count()
        };
        let are_braces_paired = count("{") == count("}");

        let mut open_brace: Option<&Token> = None;
        let mut nested_depth = 0;
        for (number, line) in file.lines.iter().enumerate() {
            let first = line.first();
            match line.keyword() {
                "{" if open_brace.is_some() && are_braces_paired => {
                    self.errors.push(first.error("scopes cannot be nested"));
                    self.nested_braces.insert(first.span);
                    nested_depth += 1;
                }
                "}" if nested_depth > 0 => {
                    self.nested_braces.insert(first.span);
                    nested_depth -= 1;
                }
                "{" => {
                    self.open_scope(is_mission && !functions.contains(&number));
                    self.attach_labels_before(&file.lines[..number]);
                    if open_brace.is_some() {
                        let error = first.error("scopes cannot be nested");
                        self.errors.push(error.with_help("a `}` is missing above"));
                    }
                    open_brace = Some(first);
                }
                "}" if open_brace.is_some() => open_brace = None,
                "}" => self.errors.push(first.error("this `}` closes no scope")),
                _ => {
                    let scope = open_brace.map(|_| self.scopes.len() - 1);
                    if let Err(error) = self.scan_statement(line, scope) {
                        self.errors.push(error);
                    }
                }
            }

            if is_mission && open_brace.is_some() {
                self.count_mission_locals();
            }
        }

        if let Some(brace) = open_brace {
            self.errors
                .push(brace.error("this scope has no closing `}`"));
        }
    }

    /// Notes what a line declares. `scope` is the index of the scope that it is in.
    fn scan_statement(&mut self, line: &Line, scope: Option<usize>) -> Result<(), CompileError> {
        if let Some(name) = line.label() {
            return self.declare_label(line.first(), name, scope);
        }
        if let Some(declaration) = Declaration::parse(line.keyword()) {
            return self.declare_variables(line, declaration, scope);
        }
        match scope {
            Some(scope) if line.keyword() == "CLEO_RETURN" => self.count_results(line, scope),
            _ => Ok(()),
        }
    }

    /// A San Andreas mission's locals start after the timers, in the block that missions share.
    fn open_scope(&mut self, is_mission: bool) {
        let game = self.game;
        let cells = if is_mission && game == Game::SanAndreas {
            game.script_cells()..game.mission_cells()
        } else {
            0..game.locals()
        };

        let mut locals = HashMap::new();
        for (name, number) in TIMERS.into_iter().zip(game.locals()..) {
            let timer = VariableSymbol {
                id: self.next_variable_id(),
                location: Location::Local(number),
                value_type: Type::Int,
                elements: None,
                is_alias: false,
            };
            locals.insert(name.into(), timer);
        }

        self.scopes.push(Scope {
            locals,
            receivers: Vec::new(),
            next_cell: cells.start.into(),
            end_cell: cells.end.into(),
            results: None,
        });
    }

    fn next_variable_id(&mut self) -> VariableId {
        self.variables_declared += 1;
        VariableId(self.variables_declared)
    }

    /// A script that starts at a label just before a `{` runs in the scope that the `{` opens.
    fn attach_labels_before(&mut self, lines_before: &[Line]) {
        let scope = self.scopes.len() - 1;
        for name in lines_before.iter().rev().map_while(Line::label) {
            if let Some(symbol) = self.labels.get_mut(name) {
                symbol.scope = Some(scope);
            }
        }
    }

    fn count_mission_locals(&mut self) {
        if let Some(scope) = self.scopes.last() {
            let cells = scope.next_cell.max(self.game.script_cells().into());
            self.mission_locals = self.mission_locals.max(cells);
        }
    }

    /// A caller needs to know how many results a function gives, so all its returns must agree.
    fn count_results(&mut self, line: &Line, scope: usize) -> Result<(), CompileError> {
        // The first argument only stands in for the count.
        let results = line.rest().get(1..).unwrap_or_default();
        let first_results = self.scopes[scope]
            .results
            .get_or_insert_with(|| results.to_vec());

        let (count, earlier) = (results.len(), first_results.len());
        if count != earlier {
            let message = format!(
                "this gives {count} results, but the scope's first CLEO_RETURN gives {earlier}"
            );
            return Err(line.first().error(message));
        }
        Ok(())
    }

    /// `REGISTER_STREAMED_SCRIPT name file` makes the name stand for that file's number.
    fn name_streamed_scripts(&mut self, sources: &Sources) {
        let streamed = sources
            .files
            .iter()
            .filter(|file| file.role == Role::Streamed);
        let numbers: HashMap<&str, i32> =
            streamed.map(|file| file.name.as_str()).zip(0..).collect();

        for line in sources.lines() {
            if matches!(
                line.keyword(),
                "REGISTER_STREAMED_SCRIPT" | "DECLARE_STREAMED_SCRIPT"
            ) && let [name, file] = &lexer::join_arguments(line.rest())[..]
            {
                // A file that could not be read has been reported already.
                let number = numbers.get(file.word()).copied().unwrap_or(0);
                let earlier = self.streamed_scripts.insert(name.text.clone(), number);
                if earlier.is_some_and(|earlier| earlier != number) {
                    let message = format!("another streamed script is called {}", name.text);
                    self.errors.push(name.error(message));
                }
            }
        }
    }
}

/// The lines that open the scope of a CLEO function, whose locals start at 0 even in a mission.
fn function_scopes(lines: &[Line]) -> HashSet<usize> {
    let mut openings = HashSet::new();
    let mut latest_opening = 0;
    for (number, line) in lines.iter().enumerate() {
        if line.keyword() == "{" {
            latest_opening = number;
        } else if line.keyword() == "CLEO_RETURN" {
            openings.insert(latest_opening);
        }
    }
    openings
}
