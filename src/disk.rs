//! A folder on disk, as the loaders see it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use vm_core::limits::FILE_BYTES;
use vm_core::source::{Entry, Files, Source};

/// A folder on disk, and the file in it that the user named, if any. It is only ever read, and a
/// file that appears after the first search is not found.
#[derive(Clone, Debug)]
pub struct Folder {
    root: PathBuf,
    named: Option<NamedFile>,
    /// Each folder that has been searched.
    searched: RefCell<HashMap<String, Spellings>>,
    /// Each file that has been loaded.
    read: RefCell<Vec<PathBuf>>,
}

/// The file that the user named.
#[derive(Clone, Debug)]
struct NamedFile {
    /// Its name as loaders see it.
    name: String,
    /// Its real path, which need not be Unicode.
    path: PathBuf,
}

/// What a folder holds, by the names in lower case.
type Spellings = HashMap<String, Vec<String>>;

impl Folder {
    /// The folder at `path`, or the one that holds the file at `path`.
    pub fn at(path: &Path) -> Self {
        let mut root = path;
        let mut named = None;
        if !path.is_dir()
            && let Some(parent) = path.parent()
            && let Some(name) = path.file_name()
        {
            root = parent;
            named = Some(NamedFile {
                name: name.to_string_lossy().into(),
                path: path.into(),
            });
        }

        Self {
            root: root.into(),
            named,
            searched: RefCell::default(),
            read: RefCell::default(),
        }
    }

    /// What was named, for [`open`](crate::open).
    pub fn source(&self) -> Source<'_> {
        match &self.named {
            Some(file) => Source::file(self, &file.name),
            None => Source::folder(self),
        }
    }

    /// The files that have been loaded, which a host should not write over.
    pub fn files_read(&self) -> Vec<PathBuf> {
        self.read.borrow().clone()
    }

    /// The real path of what a loader calls `path`.
    fn path(&self, path: &str) -> PathBuf {
        if let Some(file) = &self.named
            && file.name == path
        {
            file.path.clone()
        } else if !path.is_empty() {
            self.root.join(path)
        } else if self.root.as_os_str().is_empty() {
            ".".into()
        } else {
            self.root.clone()
        }
    }

    fn spellings(&self, folder: &str) -> Spellings {
        let mut spellings = Spellings::new();
        for entry in self.list(folder) {
            let lower = entry.name.to_lowercase();
            spellings.entry(lower).or_default().push(entry.name);
        }
        spellings
    }
}

impl Files for Folder {
    fn read(&self, path: &str, limit: usize) -> io::Result<Vec<u8>> {
        self.read.borrow_mut().push(self.path(path));
        self.head(path, limit)
    }

    fn head(&self, path: &str, limit: usize) -> io::Result<Vec<u8>> {
        let path = self.path(path);
        let metadata = fs::metadata(&path)?;
        // Detection reads a file more than once, and opening a pipe may wait for ever.
        if !metadata.is_file() {
            return Err(io::Error::other("it is not an ordinary file"));
        }

        let length = metadata.len().min(limit as u64);
        if length > FILE_BYTES {
            return Err(io::Error::other(format!(
                "it is larger than the limit of {} MB",
                FILE_BYTES >> 20
            )));
        }

        let mut bytes = Vec::new();
        bytes.try_reserve_exact(length as usize)?;
        fs::File::open(&path)?
            .take(length)
            .read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn list(&self, folder: &str) -> Vec<Entry> {
        let Ok(listing) = fs::read_dir(self.path(folder)) else {
            return Vec::new();
        };

        let mut entries = Vec::new();
        for found in listing.flatten() {
            let name = found.file_name().to_string_lossy().into_owned();
            // macOS leaves a `._NAME` beside each file that it copies to another kind of disk.
            if !name.starts_with("._") {
                let is_folder = is_folder(&found);
                entries.push(Entry { name, is_folder });
            }
        }
        entries.sort();
        entries
    }

    fn display(&self, path: &str) -> String {
        self.path(path).display().to_string()
    }

    fn exact_name(&self, folder: &str, name: &str) -> Option<String> {
        let mut searched = self.searched.borrow_mut();
        let spellings = searched
            .entry(folder.into())
            .or_insert_with(|| self.spellings(folder));

        let alike = spellings.get(&name.to_lowercase())?;
        let exact = alike.iter().find(|other| *other == name);
        exact.or(alike.first()).cloned()
    }
}

/// A link to a folder counts as one.
fn is_folder(entry: &fs::DirEntry) -> bool {
    let Ok(kind) = entry.file_type() else {
        return false;
    };
    kind.is_dir() || (kind.is_symlink() && entry.path().is_dir())
}
