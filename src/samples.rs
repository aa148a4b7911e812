//! The samples that are built into the binary.

use include_dir::{Dir, DirEntry, include_dir};
use vm_core::Program;
use vm_core::source::{Diagnostic, Error, MemoryFiles, Source, TextFile};

use crate::Choice;

static SAMPLES: Dir = include_dir!("$CARGO_MANIFEST_DIR/samples");

/// The folders of `samples`, in the order in which the book meets them.
const FAMILIES: [&str; 5] = ["scumm5", "scumm6", "gmbc16", "scm", "rosetta"];
/// The file that a sample's folder starts from.
const ENTRIES: [&str; 2] = [Source::MANIFEST, "main.sc"];
const WALKTHROUGH: &str = "walkthrough.txt";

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
        let in_family = |family| {
            let entries = SAMPLES.get_dir(family).map_or(&[][..], Dir::entries);
            let mut samples: Vec<_> = entries
                .iter()
                .filter_map(|entry| Self::new(family, entry))
                .collect();
            samples.sort_by_key(|sample| (!sample.name.ends_with("/hello"), sample.name.clone()));
            samples
        };
        FAMILIES.into_iter().flat_map(in_family).collect()
    }

    fn new(family: &str, entry: &DirEntry) -> Option<Self> {
        let name = format!("{family}/{}", entry.path().file_stem()?.to_str()?);
        let mut files = MemoryFiles::default();
        let entry = match entry {
            DirEntry::File(file) => {
                let file_name = file
                    .path()
                    .file_name()?
                    .to_str()
                    .filter(|name| !name.ends_with(".txt"))?;
                files.insert(file_name, file.contents());
                file_name
            }
            DirEntry::Dir(folder) => {
                add_folder(folder, "", &mut files);
                ENTRIES
                    .into_iter()
                    .find(|entry| Source::folder(&files).find(entry).is_some())?
            }
        };
        Some(Self {
            name,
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
        if let Some(machine) = choice.machine.as_deref().filter(|_| found.len() > 1) {
            let family = if found.iter().any(|sample| sample.family() == machine) {
                machine
            } else {
                "rosetta"
            };
            found.retain(|sample| sample.family() == family);
        }
        match found[..] {
            [only] => Ok(only.clone()),
            [] => {
                let names = all
                    .iter()
                    .flat_map(|sample| [sample.name(), sample.short_name()]);
                Err(Diagnostic::new(
                    name,
                    "there is no such file, folder or sample (`vmzoo samples` lists those)",
                )
                .suggest(name, names))
            }
            _ => {
                let names: Vec<_> = found.iter().map(|sample| sample.name()).collect();
                Err(Diagnostic::new(
                    name,
                    format!("several samples have that name: say {}", names.join(" or ")),
                ))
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
        TextFile::new(
            &self.entry,
            &String::from_utf8_lossy(&self.source().head(&self.entry, usize::MAX)),
        )
    }

    /// Its first comment, which says what it shows.
    pub fn summary(&self) -> String {
        let text = self.text();
        let comment = text.text().lines().find_map(|line| {
            [";", "//", "#"]
                .iter()
                .find_map(|mark| line.strip_prefix(mark))
        });
        comment.unwrap_or("").trim().to_owned()
    }

    /// The input that plays it, if it needs any.
    pub fn walkthrough(&self) -> Option<TextFile> {
        self.source().text(WALKTHROUGH).ok()
    }

    /// Assembles or compiles it.
    pub fn open(&self, choice: &Choice) -> Result<Box<dyn Program>, Error> {
        crate::open(&self.source(), choice)
    }
}

fn add_folder(folder: &Dir, prefix: &str, files: &mut MemoryFiles) {
    for entry in folder.entries() {
        let name = format!(
            "{prefix}{}",
            entry
                .path()
                .file_name()
                .unwrap_or_default()
                .to_string_lossy()
        );
        match entry {
            DirEntry::File(file) => files.insert(&name, file.contents()),
            DirEntry::Dir(inner) => add_folder(inner, &format!("{name}/"), files),
        }
    }
}
