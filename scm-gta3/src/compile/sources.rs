//! Finds a program's files, and puts them in the order in which they are laid out.

use std::cell::OnceCell;
use std::collections::{BTreeMap, HashMap, VecDeque};

use vm_core::limits::ERRORS;
use vm_core::source::{Source, TextFile};

use super::lexer::{self, Line, Token};
use super::problem::{Problem, Span};
use crate::limits::{SOURCE_FILES, SOURCE_TOKENS};

/// How a file was asked for, in layout order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Main,
    /// Named by GOSUB_FILE.
    Extension,
    /// Named by LAUNCH_MISSION.
    Subscript,
    ExclusiveMission,
    Mission,
}

impl Role {
    pub fn is_mission(self) -> bool {
        self >= Role::ExclusiveMission
    }

    /// The role that a command gives to the file that it names, and which argument names it.
    fn given_by(command: &str) -> Option<(Role, usize)> {
        match command {
            "GOSUB_FILE" => Some((Role::Extension, 1)),
            "LAUNCH_MISSION" => Some((Role::Subscript, 0)),
            "LOAD_AND_LAUNCH_MISSION_EXCLUSIVE" => Some((Role::ExclusiveMission, 0)),
            "LOAD_AND_LAUNCH_MISSION" => Some((Role::Mission, 0)),
            _ => None,
        }
    }
}

pub(super) struct File {
    /// Its name in capitals, as commands mention it.
    pub key: String,
    pub role: Role,
    pub start: Span,
    pub lines: Vec<Line>,
}

pub(super) struct Sources {
    /// In the order in which they were found, which is how a span names them.
    pub texts: Vec<TextFile>,
    /// In layout order.
    pub files: Vec<File>,
    pub problems: Vec<Problem>,
    /// How many more tokens may be read.
    room: usize,
}

/// The files that a main file may mention: all those under the folder that is named like it.
struct Folder<'a> {
    source: &'a Source<'a>,
    name: String,
    /// Paths by file name in capitals. The folder is searched when the first file is asked for.
    paths: OnceCell<BTreeMap<String, String>>,
}

impl Folder<'_> {
    fn open(&self, name: &Token) -> Result<TextFile, Problem> {
        let paths = self.paths.get_or_init(|| self.search());
        let folder = self.source.display(&self.name);
        let missing = || {
            name.problem(format!(
                "there is no file {} under {folder}",
                name.text.to_lowercase()
            ))
        };
        let path = paths
            .get(name.text.as_str())
            .ok_or_else(|| missing().suggest(&name.text, paths.keys()))?;
        self.source
            .text(path)
            .map_err(|cause| name.problem(cause.to_string()))
    }

    fn search(&self) -> BTreeMap<String, String> {
        let mut paths = BTreeMap::new();
        let mut folders = VecDeque::from_iter(self.source.find(&self.name));
        // The count stops a link that leads back to its own folder.
        for _ in 0..SOURCE_FILES {
            let Some(folder) = folders.pop_front() else {
                break;
            };
            for entry in self.source.list(&folder) {
                let path = format!("{folder}/{}", entry.name);
                match entry.is_folder {
                    true => folders.push_back(path),
                    false => drop(paths.entry(entry.name.to_ascii_uppercase()).or_insert(path)),
                }
            }
        }
        paths
    }
}

pub(super) fn is_file_name(word: &str) -> bool {
    word.ends_with(".SC")
}

impl Sources {
    /// Reads the main file and all that it leads to. Files are searched for mentions in layout order.
    pub fn gather(source: &Source, path: &str, main: TextFile) -> Sources {
        let name = path
            .rsplit_once('.')
            .map_or(path, |(stem, _)| stem)
            .to_string();
        let folder = Folder {
            source,
            name,
            paths: OnceCell::new(),
        };
        let mut sources = Sources {
            texts: Vec::new(),
            files: Vec::new(),
            problems: Vec::new(),
            room: SOURCE_TOKENS,
        };
        let mut roles = HashMap::new();
        let place = |file: File| ((file.role, file.start), file);
        let mut waiting = BTreeMap::from([place(sources.add(main, String::new(), Role::Main))]);
        while let Some((_, file)) = waiting.pop_first() {
            for (token, role) in file.lines.iter().filter_map(mention) {
                match roles.get(&token.text) {
                    _ if sources.problems.len() >= ERRORS => break,
                    Some(&earlier) if earlier == role => {}
                    Some(_) => sources
                        .problems
                        .push(token.problem("this file is also started by another command")),
                    None => {
                        roles.insert(token.text.clone(), role);
                        waiting.extend(sources.open(&token, role, &folder).map(place));
                    }
                }
            }
            sources.files.push(file);
        }
        sources.files.sort_by_key(|file| file.role);
        sources
    }

    fn open(&mut self, name: &Token, role: Role, folder: &Folder) -> Option<File> {
        let found = match self.texts.len() < SOURCE_FILES {
            true => folder.open(name),
            false => Err(name.problem(format!("a program may have {SOURCE_FILES} files"))),
        };
        let text = found.map_err(|problem| self.problems.push(problem)).ok()?;
        Some(self.add(text, name.text.to_string(), role))
    }

    fn add(&mut self, text: TextFile, key: String, role: Role) -> File {
        let start = Span {
            file: self.texts.len() as u16,
            start: 0,
            end: 0,
        };
        let lines = lexer::lex(start.file, text.text(), &mut self.room, &mut self.problems);
        self.texts.push(text);
        File {
            key,
            role,
            start,
            lines,
        }
    }

    /// Whether some of the text was left unread, so that its names would seem to be missing.
    pub fn are_cut_short(&self) -> bool {
        self.room == 0 || self.problems.len() >= ERRORS
    }

    /// Every line of every file, in layout order.
    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        self.files.iter().flat_map(|file| &file.lines)
    }

    /// Whether the program is a CLEO script, which has no header.
    pub fn is_cleo(&self) -> bool {
        self.files[0]
            .lines
            .first()
            .is_some_and(|line| line.keyword() == "SCRIPT_START")
    }
}

/// The file that a line names, and the role that this gives it.
fn mention(line: &Line) -> Option<(Token, Role)> {
    let is_prefix = |token: &Token| {
        matches!(
            token.word(),
            "IF" | "IFNOT" | "WHILE" | "WHILENOT" | "AND" | "OR" | "NOT"
        )
    };
    let command = line.tokens.iter().position(|token| !is_prefix(token))?;
    let (role, position) = Role::given_by(line.tokens[command].word())?;
    let name = lexer::arguments(&line.tokens[command + 1..])
        .into_iter()
        .nth(position)?;
    is_file_name(name.word()).then_some((name, role))
}
