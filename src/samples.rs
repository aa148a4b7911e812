//! The samples that are built into the binary.

use include_dir::{Dir, DirEntry, include_dir};
use vm_core::Program;
use vm_core::source::{Diagnostic, Error, MemoryFiles, Source, TextFile};

use crate::editions::{Edition, with_editions};
use crate::open::{Choice, open};

static SAMPLES: Dir = include_dir!("$CARGO_MANIFEST_DIR/samples");

/// The folders of `samples`, in the order in which the book meets them.
const FAMILIES: [&str; 5] = ["scumm5", "scumm6", "gmbc16", "scm", "rosetta"];
/// The folder of `samples` that holds earlier editions, as `scumm5/lighthouse/1`.
const EDITIONS: &str = "editions";
/// The file that a sample's folder starts from.
const ENTRIES: [&str; 2] = [Source::MANIFEST, "main.sc"];
/// The input file that plays a sample.
const WALKTHROUGH: &str = "walkthrough.txt";
/// What opens a comment, in one language or another.
const COMMENT_MARKS: [&str; 3] = [";", "//", "#"];

/// A built-in program, as source.
#[derive(Clone, Debug)]
pub struct Sample {
    name: String,
    entry: String,
    files: MemoryFiles,
}

impl Sample {
    /// Every sample.
    pub fn all() -> Vec<Self> {
        FAMILIES.into_iter().flat_map(Self::in_family).collect()
    }

    /// The samples of one folder: `hello`, and then the rest by name.
    fn in_family(family: &str) -> Vec<Self> {
        let Some(folder) = SAMPLES.get_dir(family) else {
            return Vec::new();
        };

        let mut samples = Vec::new();
        for entry in folder.entries() {
            samples.extend(Self::new(family, entry));
        }
        samples.sort_by_key(|sample| (sample.short_name() != "hello", sample.name.clone()));
        samples
    }

    /// The sample in a file or a folder, if that holds one.
    fn new(family: &str, found: &DirEntry) -> Option<Self> {
        let stem = found.path().file_stem()?.to_str()?;
        let mut files = MemoryFiles::default();

        let entry = match found {
            DirEntry::File(file) => {
                let file_name = file.path().file_name()?.to_str()?;
                if file_name.ends_with(".txt") {
                    return None;
                }
                files.insert(file_name, file.contents());
                file_name
            }
            DirEntry::Dir(folder) => {
                add_folder(folder, "", &mut files);
                let is_there = |entry: &&str| Source::folder(&files).find(entry).is_some();
                ENTRIES.into_iter().find(is_there)?
            }
        };

        Some(Self {
            name: format!("{family}/{stem}"),
            entry: entry.into(),
            files,
        })
    }

    /// A sample by its whole name, such as `scumm5/hello`, or by the last part where that and the
    /// choice of machine leave only one.
    pub fn find(name: &str, choice: &Choice) -> Result<Self, Diagnostic> {
        let all = Self::all();
        let is_named = |sample: &&Self| sample.name == name || sample.short_name() == name;
        let mut found: Vec<_> = all.iter().filter(is_named).collect();

        if found.len() > 1
            && let Some(machine) = choice.machine.as_deref()
        {
            let has_its_own = found.iter().any(|sample| sample.family() == machine);
            let family = if has_its_own { machine } else { "rosetta" };
            found.retain(|sample| sample.family() == family);
        }

        match found[..] {
            [only] => Ok(only.clone()),
            [] => {
                let why = "there is no such file, folder or sample (`vmzoo samples` lists those)";
                let names = all
                    .iter()
                    .flat_map(|sample| [sample.name(), sample.short_name()]);
                Err(Diagnostic::new(name, why).suggest(name, names))
            }
            _ => {
                let names: Vec<_> = found.iter().map(|sample| sample.name()).collect();
                let why = format!("several samples have that name: say {}", names.join(" or "));
                Err(Diagnostic::new(name, why))
            }
        }
    }

    /// Its name: `scumm5/hello`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The first part of its name: a machine, or `rosetta`.
    pub fn family(&self) -> &str {
        self.name.split('/').next().unwrap_or("")
    }

    fn short_name(&self) -> &str {
        self.name.rsplit('/').next().unwrap_or("")
    }

    /// Its files, with the one that it starts from named.
    pub fn source(&self) -> Source<'_> {
        Source::file(&self.files, &self.entry)
    }

    /// The text of the file that it starts from.
    pub fn text(&self) -> TextFile {
        let bytes = self.source().head(&self.entry, usize::MAX);
        TextFile::new(&self.entry, &String::from_utf8_lossy(&bytes))
    }

    /// Its first comment, which says what it shows.
    pub fn summary(&self) -> String {
        for line in self.text().text().lines() {
            for mark in COMMENT_MARKS {
                if let Some(comment) = line.strip_prefix(mark) {
                    return comment.trim().to_owned();
                }
            }
        }
        String::new()
    }

    /// The input that plays it, if it needs any.
    pub fn walkthrough(&self) -> Option<TextFile> {
        self.source().text(WALKTHROUGH).ok()
    }

    /// Assembles or compiles it. A session of it also loads the saves of its earlier editions, and
    /// then goes on in that edition.
    pub fn open(&self, choice: &Choice) -> Result<Box<dyn Program>, Error> {
        let program = open(&self.source(), choice)?;
        Ok(with_editions(program, Edition::all_of(self, choice)))
    }

    /// Its earlier editions, newest first. Each is the edition after it, with the files that
    /// differed put back.
    pub(crate) fn earlier(&self) -> Vec<Self> {
        let folder_of = |number| SAMPLES.get_dir(format!("{EDITIONS}/{}/{number}", self.name));
        let folders: Vec<&Dir> = (1..).map_while(folder_of).collect();

        let mut editions: Vec<Self> = Vec::new();
        for folder in folders.into_iter().rev() {
            let mut edition = editions.last().unwrap_or(self).clone();
            edition.name = format!("{EDITIONS}/{}", self.name);
            add_folder(folder, "", &mut edition.files);

            let is_there = |entry: &&str| folder.contains(folder.path().join(entry));
            if let Some(entry) = ENTRIES.into_iter().find(is_there) {
                edition.entry = entry.into();
            }
            editions.push(edition);
        }
        editions
    }

    #[cfg(test)]
    pub(crate) fn of_one_file(name: &str, entry: &str, text: &str) -> Self {
        Self {
            name: name.into(),
            entry: entry.into(),
            files: MemoryFiles::single(entry, text),
        }
    }
}

/// Copies a built-in folder, and the folders in it, with `prefix` before each name.
fn add_folder(folder: &Dir, prefix: &str, files: &mut MemoryFiles) {
    for entry in folder.entries() {
        let own_name = entry.path().file_name().unwrap_or_default();
        let name = format!("{prefix}{}", own_name.to_string_lossy());
        match entry {
            DirEntry::File(file) => files.insert(&name, file.contents()),
            DirEntry::Dir(inner) => add_folder(inner, &format!("{name}/"), files),
        }
    }
}
