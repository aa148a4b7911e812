//! Finds a program's files, and puts them in the order in which their code is laid out. There is no
//! `#include`: a file joins the program when a command such as LAUNCH_MISSION names it.

use std::cell::OnceCell;
use std::collections::{BTreeMap, HashMap, VecDeque};

use vm_core::limits::ERRORS;
use vm_core::source::{Source, TextFile};

use crate::error::{CompileError, Span};
use crate::lexer::{self, Line, Token};
use crate::limits::{SOURCE_FILES, SOURCE_TOKENS};

/// The main file is never named by a command, so it has no name.
pub(crate) const MAIN_FILE: &str = "";

/// What a file is to the program. Files are laid out in this order.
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
}

impl Role {
    /// Whether the file gets a block of its own, outside the main block.
    pub fn is_mission(self) -> bool {
        matches!(self, Role::ExclusiveMission | Role::Mission)
    }
}

/// One source file, split into lines.
pub(crate) struct File {
    /// Its name in capitals, as commands mention it.
    pub name: String,
    pub role: Role,
    /// An empty span at its start, for errors about the whole file.
    pub start: Span,
    pub lines: Vec<Line>,
}

/// All the files of one program.
pub(crate) struct Sources {
    /// The text of each file, in the order in which they were found, which is how spans count them.
    pub texts: Vec<TextFile>,
    /// The lines of each file, in layout order. The main file is first.
    pub files: Vec<File>,
    pub errors: Vec<CompileError>,
    /// How many more tokens may be read.
    token_budget: usize,
}

impl Sources {
    /// Reads the main file and all that it leads to.
    pub fn gather(source: &Source, path: &str, main: TextFile) -> Sources {
        let folder = Folder::beside(source, path);
        let mut sources = Sources {
            texts: Vec::new(),
            files: Vec::new(),
            errors: Vec::new(),
            token_budget: SOURCE_TOKENS,
        };
        let main = sources.add(main, MAIN_FILE, Role::Main);

        // Files are searched for mentions in layout order, which decides how missions are numbered.
        let mut worklist = BTreeMap::from([((main.role, main.start), main)]);
        let mut roles = HashMap::new();
        while let Some((_, file)) = worklist.pop_first() {
            for (name, role) in file.lines.iter().filter_map(mention) {
                if sources.errors.len() >= ERRORS {
                    break;
                }

                if let Some(&earlier_role) = roles.get(&name.text) {
                    if earlier_role != role {
                        let message = "this file is also started by another command";
                        sources.errors.push(name.error(message));
                    }
                    continue;
                }

                roles.insert(name.text.clone(), role);
                match sources.open(&name, role, &folder) {
                    Ok(found) => {
                        worklist.insert((role, found.start), found);
                    }
                    Err(error) => sources.errors.push(error),
                }
            }
            sources.files.push(file);
        }

        sources.files.sort_by_key(|file| file.role);
        sources
    }

    fn open(&mut self, name: &Token, role: Role, folder: &Folder) -> Result<File, CompileError> {
        if self.texts.len() >= SOURCE_FILES {
            return Err(name.error(format!("a program may have {SOURCE_FILES} files")));
        }
        let text = folder.read(name)?;
        Ok(self.add(text, &name.text, role))
    }

    fn add(&mut self, text: TextFile, name: &str, role: Role) -> File {
        let file = self.texts.len() as u16;
        let lines = lexer::lex(file, text.text(), &mut self.token_budget, &mut self.errors);
        self.texts.push(text);

        File {
            name: name.to_string(),
            role,
            start: Span {
                file,
                start: 0,
                end: 0,
            },
            lines,
        }
    }

    /// Whether some of the text was left unread, so that its names would seem to be missing.
    pub fn are_cut_short(&self) -> bool {
        self.token_budget == 0 || self.errors.len() >= ERRORS
    }

    /// Every line of every file, in layout order.
    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        self.files.iter().flat_map(|file| &file.lines)
    }

    /// Whether the program is a CLEO script, which has no header.
    pub fn is_cleo(&self) -> bool {
        let main = &self.files[0];
        main.lines
            .first()
            .is_some_and(|line| line.keyword() == "SCRIPT_START")
    }
}

/// Whether a word in capitals names a source file.
pub(crate) fn is_file_name(word: &str) -> bool {
    word.ends_with(".SC")
}

/// The file that a line names, and the role that this gives it.
fn mention(line: &Line) -> Option<(Token, Role)> {
    const BEFORE_A_TEST: [&str; 7] = ["IF", "IFNOT", "WHILE", "WHILENOT", "AND", "OR", "NOT"];
    let mut tokens = line.tokens.iter();
    let command = tokens.find(|token| !BEFORE_A_TEST.contains(&token.word()))?;

    let role = match command.word() {
        "GOSUB_FILE" => Role::Extension,
        "LAUNCH_MISSION" => Role::Subscript,
        "LOAD_AND_LAUNCH_MISSION_EXCLUSIVE" => Role::ExclusiveMission,
        "LOAD_AND_LAUNCH_MISSION" => Role::Mission,
        _ => return None,
    };

    let arguments = lexer::join_arguments(tokens.as_slice());
    let name = match (role, &arguments[..]) {
        (Role::Extension, [_label, name, ..]) => name,
        (Role::Extension, _) | (_, []) => return None,
        (_, [name, ..]) => name,
    };
    is_file_name(name.word()).then(|| (name.clone(), role))
}

/// The files that a main file may mention: all those under the folder that is named like it.
struct Folder<'a> {
    source: &'a Source<'a>,
    name: &'a str,
    /// Paths by file name in capitals. The folder is searched when the first file is asked for.
    paths: OnceCell<BTreeMap<String, String>>,
}

impl<'a> Folder<'a> {
    /// The folder `main` of a file `main.sc`.
    fn beside(source: &'a Source<'a>, main_path: &'a str) -> Folder<'a> {
        let name = match main_path.rsplit_once('.') {
            Some((stem, _extension)) => stem,
            None => main_path,
        };
        Folder {
            source,
            name,
            paths: OnceCell::new(),
        }
    }

    fn read(&self, name: &Token) -> Result<TextFile, CompileError> {
        let paths = self.paths.get_or_init(|| self.search());
        let Some(path) = paths.get(name.text.as_str()) else {
            let file = name.text.to_lowercase();
            let folder = self.source.display(self.name);
            let error = name.error(format!("there is no file {file} under {folder}"));
            return Err(error.suggest(&name.text, paths.keys()));
        };

        self.source
            .text(path)
            .map_err(|cause| name.error(cause.to_string()))
    }

    /// Searches breadth first, so that of two files with one name the shallower is taken.
    fn search(&self) -> BTreeMap<String, String> {
        let mut paths = BTreeMap::new();
        let mut folders = VecDeque::from_iter(self.source.find(self.name));

        // The count stops a link that leads back to its own folder.
        for _ in 0..SOURCE_FILES {
            let Some(folder) = folders.pop_front() else {
                break;
            };
            for entry in self.source.list(&folder) {
                let path = format!("{folder}/{}", entry.name);
                if entry.is_folder {
                    folders.push_back(path);
                } else {
                    paths.entry(entry.name.to_ascii_uppercase()).or_insert(path);
                }
            }
        }
        paths
    }
}
