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
    /// The name as loaders see it, and its path, which need not be Unicode.
    named: Option<(String, PathBuf)>,
    /// Each folder that has been searched.
    searched: RefCell<HashMap<String, Spellings>>,
    read: RefCell<Vec<PathBuf>>,
}

/// What a folder holds, by the names in lower case.
type Spellings = HashMap<String, Vec<String>>;

impl Folder {
    /// The folder at `path`, or the one that holds the file at `path`.
    pub fn at(path: &Path) -> Self {
        let (root, named) = match (path.parent(), path.file_name()) {
            (Some(parent), Some(name)) if !path.is_dir() => {
                (parent, Some((name.to_string_lossy().into(), path.into())))
            }
            _ => (path, None),
        };
        Self {
            root: root.into(),
            named,
            searched: RefCell::default(),
            read: RefCell::default(),
        }
    }

    /// What was named, for [`open`](crate::open).
    pub fn source(&self) -> Source<'_> {
        self.named
            .as_ref()
            .map_or(Source::folder(self), |(name, _)| Source::file(self, name))
    }

    /// The files that have been loaded, which a host should not write over.
    pub fn files_read(&self) -> Vec<PathBuf> {
        self.read.borrow().clone()
    }

    fn path(&self, path: &str) -> PathBuf {
        match &self.named {
            Some((name, whole)) if name == path => whole.clone(),
            _ if path.is_empty() && self.root.as_os_str().is_empty() => ".".into(),
            _ if path.is_empty() => self.root.clone(),
            _ => self.root.join(path),
        }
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
        let entry = |found: fs::DirEntry| {
            let is_folder = found
                .file_type()
                .is_ok_and(|kind| kind.is_dir() || kind.is_symlink() && found.path().is_dir());
            Entry {
                name: found.file_name().to_string_lossy().into(),
                is_folder,
            }
        };
        let mut entries: Vec<_> = fs::read_dir(self.path(folder))
            .into_iter()
            .flatten()
            .flatten()
            .map(entry)
            .collect();
        // macOS leaves a `._NAME` beside each file that it copies to another kind of disk.
        entries.retain(|entry| !entry.name.starts_with("._"));
        entries.sort();
        entries
    }

    fn display(&self, path: &str) -> String {
        self.path(path).display().to_string()
    }

    fn exact_name(&self, folder: &str, name: &str) -> Option<String> {
        let mut searched = self.searched.borrow_mut();
        let spellings = searched.entry(folder.into()).or_insert_with(|| {
            let mut spellings = Spellings::new();
            for entry in self.list(folder) {
                spellings
                    .entry(entry.name.to_lowercase())
                    .or_default()
                    .push(entry.name);
            }
            spellings
        });
        spellings
            .get(&name.to_lowercase())?
            .iter()
            .min_by_key(|other| *other != name)
            .cloned()
    }
}
