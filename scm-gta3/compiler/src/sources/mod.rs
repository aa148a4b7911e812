//! Finds a program's files, and puts them in the order in which their code is laid out. There is no
//! `#include`: a file joins the program when a command such as LAUNCH_MISSION names it.

mod folder;
mod inline;
mod required;

use std::collections::{BTreeMap, HashMap};

use scm_gta3_format::link::Product;
use vm_core::limits::ERRORS;
use vm_core::source::{Source, TextFile};

use self::folder::Folder;
use self::inline::InlineFile;
use crate::error::{CompileError, Span};
use crate::lexer::{self, BEFORE_A_TEST, Line, Token};
use crate::limits::{SOURCE_FILES, SOURCE_TOKENS};

/// The main file is never named by a command, so it has no name.
pub(crate) const MAIN_FILE: &str = "";

/// What a file is to the program. Files are laid out in this order, but for the required ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    Main,
    /// Named by GOSUB_FILE.
    Extension,
    /// Named by LAUNCH_MISSION.
    Subscript,
    /// Named by LOAD_AND_LAUNCH_MISSION_EXCLUSIVE.
    ExclusiveMission,
    /// Named by LOAD_AND_LAUNCH_MISSION.
    Mission,
    /// Named by REGISTER_STREAMED_SCRIPT.
    Streamed,
    /// Named by REQUIRE.
    Required,
}

impl Role {
    pub fn is_mission(self) -> bool {
        matches!(self, Role::ExclusiveMission | Role::Mission)
    }

    /// Whether the file starts a block of its own, outside the main block.
    pub fn has_own_block(self) -> bool {
        self.is_mission() || self == Role::Streamed
    }
}

/// One source file, split into lines.
pub(crate) struct File {
    /// Its name in capitals, as commands mention it.
    pub name: String,
    /// Its name as its folder spells it, without the extension.
    pub stem: String,
    pub role: Role,
    /// The same, except that a required file has the role of the file that it is laid out with.
    pub block_role: Role,
    /// A span at its start, for errors about the whole file.
    pub start: Span,
    pub lines: Vec<Line>,
    /// The names of the files that it requires.
    requires: Vec<String>,
}

impl File {
    fn new(name: &str, stem: &str, role: Role, start: Span, lines: Vec<Line>) -> File {
        File {
            name: name.to_string(),
            stem: stem.to_string(),
            role,
            block_role: role,
            start,
            lines,
            requires: Vec::new(),
        }
    }

    /// Its first line, not counting the constants that modders like to list at the very top.
    pub fn first_statement(&self) -> Option<&Line> {
        let mut lines = self.lines.iter();
        lines.find(|line| !matches!(line.keyword(), "CONST_INT" | "CONST_FLOAT"))
    }
}

/// All the files of one program.
pub(crate) struct Sources<'a> {
    /// The text of each file, in the order in which they were found, which is how spans count them.
    pub texts: Vec<TextFile>,
    /// The lines of each file, in layout order. The main file is first.
    pub files: Vec<File>,
    /// What the main file's first line says that the program is.
    pub product: Product,
    pub errors: Vec<CompileError>,
    defines: &'a [String],
    /// The files within the main file's text that nothing has mentioned yet.
    inline_files: HashMap<String, InlineFile>,
    /// How many more tokens may be read.
    token_budget: usize,
    /// Whether the lexer has found an error.
    has_bad_tokens: bool,
}

impl<'a> Sources<'a> {
    /// Reads the main file and all that it leads to.
    pub fn gather(source: &Source, path: &str, main: TextFile, defines: &'a [String]) -> Self {
        let folder = Folder::beside(source, path);
        let mut sources = Sources {
            texts: Vec::new(),
            files: Vec::new(),
            product: Product::MainScm,
            errors: Vec::new(),
            defines,
            inline_files: HashMap::new(),
            token_budget: SOURCE_TOKENS,
            has_bad_tokens: false,
        };
        let mut main = sources.add(main, MAIN_FILE, MAIN_FILE, Role::Main);
        sources.inline_files =
            inline::split_off(&mut main.lines, &sources.texts[0], &mut sources.errors);
        sources.product = match main.first_statement().map(Line::keyword) {
            Some("SCRIPT_START") => Product::CleoScript,
            Some("MISSION_START") => Product::CleoMission,
            _ => Product::MainScm,
        };

        // Files are searched for mentions in layout order, which decides how missions are numbered.
        let mut worklist = BTreeMap::from([((main.role, 0), main)]);
        let mut files_found = 0;
        let mut roles = HashMap::new();
        let mut files = Vec::new();
        while let Some((_, mut file)) = worklist.pop_first() {
            for found in sources.follow_mentions(&mut file, &mut roles, &folder) {
                files_found += 1;
                worklist.insert((found.role, files_found), found);
            }
            files.push(file);
        }

        for (_, unused) in sources.inline_files.drain() {
            let message = "no line names this file, so it is no part of the program";
            sources.errors.push(CompileError::new(unused.span, message));
        }

        files.sort_by_key(|file| file.role);
        let required = files.split_off(files.partition_point(|file| file.role < Role::Required));
        sources.files = required::place(files, required, &mut sources.errors);
        sources
    }

    /// Opens the files that one file is the first to mention. `roles` has those mentioned so far.
    fn follow_mentions(
        &mut self,
        file: &mut File,
        roles: &mut HashMap<String, Role>,
        folder: &Folder,
    ) -> Vec<File> {
        let mut opened = Vec::new();
        for (name, role) in file.lines.iter().filter_map(mention) {
            if self.errors.len() >= ERRORS {
                break;
            }

            if role == Role::Required && file.role == Role::Required {
                let message = "a required file cannot REQUIRE another; do that in the main file";
                self.errors.push(name.error(message));
                continue;
            } else if role == Role::Required {
                file.requires.push(name.text.to_string());
            } else if self.product.is_cleo() {
                let message = "a CLEO script or mission has no header, and cannot start this file";
                self.errors.push(name.error(message));
            }

            if let Some(&earlier_role) = roles.get(name.word()) {
                if earlier_role != role {
                    let message = "this file is also started by another command";
                    self.errors.push(name.error(message));
                }
                continue;
            }

            roles.insert(name.text.to_string(), role);
            match self.open(&name, role, folder) {
                Ok(found) => opened.push(found),
                Err(error) => self.errors.push(error),
            }
        }
        opened
    }

    fn open(&mut self, name: &Token, role: Role, folder: &Folder) -> Result<File, CompileError> {
        if let Some(InlineFile { stem, span, lines }) = self.inline_files.remove(name.word()) {
            return Ok(File::new(&name.text, &stem, role, span, lines));
        }
        if self.texts.len() >= SOURCE_FILES {
            return Err(name.error(format!("a program may have {SOURCE_FILES} files")));
        }
        let (text, stem) = folder.read(name)?;
        Ok(self.add(text, &name.text, stem, role))
    }

    fn add(&mut self, text: TextFile, name: &str, stem: &str, role: Role) -> File {
        let file = self.texts.len() as u16;
        let errors_before = self.errors.len();
        let budget = &mut self.token_budget;
        let lines = lexer::lex(file, text.text(), self.defines, budget, &mut self.errors);
        self.has_bad_tokens |= self.errors.len() > errors_before;
        self.texts.push(text);

        let start = Span {
            file,
            start: 0,
            end: 0,
        };
        File::new(name, stem, role, start, lines)
    }

    /// Whether some of the text was misread or left unread. The later passes would then find
    /// mistakes that are not there, such as names that seem to be missing.
    pub fn are_unreadable(&self) -> bool {
        self.has_bad_tokens || self.errors.len() >= ERRORS
    }

    /// Every line of every file, in layout order.
    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        self.files.iter().flat_map(|file| &file.lines)
    }

    /// Whether the program is a CLEO script or mission, which has no header.
    pub fn is_cleo(&self) -> bool {
        self.product.is_cleo()
    }

    /// Whether a file's code is part of a mission, the game's or CLEO's.
    pub fn is_in_mission(&self, file: &File) -> bool {
        file.block_role.is_mission() || self.product == Product::CleoMission
    }
}

/// Whether a word in capitals names a source file.
pub(crate) fn is_file_name(word: &str) -> bool {
    word.ends_with(".SC")
}

/// The file that a line names, and the role that this gives it.
fn mention(line: &Line) -> Option<(Token, Role)> {
    let mut tokens = line.tokens.iter();
    let command = tokens.find(|token| !BEFORE_A_TEST.contains(&token.word()))?;

    // Some of the commands have a label or a name before the file.
    let (role, position) = match command.word() {
        "GOSUB_FILE" => (Role::Extension, 1),
        "LAUNCH_MISSION" => (Role::Subscript, 0),
        "LOAD_AND_LAUNCH_MISSION_EXCLUSIVE" | "DECLARE_EXCLUSIVE_MISSION" => {
            (Role::ExclusiveMission, 0)
        }
        "LOAD_AND_LAUNCH_MISSION" | "DECLARE_MISSION" => (Role::Mission, 0),
        "REGISTER_STREAMED_SCRIPT" | "DECLARE_STREAMED_SCRIPT" => (Role::Streamed, 1),
        "REQUIRE" => (Role::Required, 0),
        _ => return None,
    };

    let arguments = lexer::join_arguments(tokens.as_slice());
    let name = arguments.get(position)?;
    is_file_name(name.word()).then(|| (name.clone(), role))
}
