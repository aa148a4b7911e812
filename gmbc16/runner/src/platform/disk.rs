//! A disk that starts empty and exists only in the machine's memory. A game reads back what it
//! wrote, and never touches a real file.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::ini::{ENTRY_OVERHEAD, IniFile};
use crate::collections::HandleTable;
use crate::value::Heap;

/// The files, and those of them that are open.
#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(crate) struct Disk {
    files: BTreeMap<FileName, String>,
    pub text_files: HandleTable<TextFile>,
    /// A game can have only one ini file open at a time.
    pub ini: IniFile,
    /// Where the ini file is written when it is closed. One that came from a string has no name.
    pub ini_name: Option<FileName>,
}

/// A file's name, in the one spelling that the disk knows it by.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct FileName(String);

impl FileName {
    /// Windows minds neither the case of a name nor the direction of its slashes.
    pub fn new(name: &str) -> FileName {
        let name = name.to_lowercase().replace('\\', "/");
        FileName(name.trim_start_matches('/').into())
    }
}

/// An open text file. It is a copy, so the disk changes only when it is closed.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct TextFile {
    /// Where it is written when it is closed. A file that is open for reading has no name.
    pub name: Option<FileName>,
    pub text: String,
    /// How many bytes have been read.
    position: usize,
}

impl TextFile {
    /// What has not been read yet.
    pub fn unread(&self) -> &str {
        self.text.get(self.position..).unwrap_or("")
    }

    /// Reads so many bytes, or with `None` all that remain.
    pub fn read(&mut self, length: Option<usize>) -> String {
        let unread = self.unread();
        let text = unread[..length.unwrap_or(unread.len())].to_owned();
        self.position += text.len();
        text
    }

    fn bytes(&self) -> usize {
        self.text.len() + self.name.as_ref().map_or(0, |name| name.0.len())
    }
}

impl Disk {
    /// What a file holds, if it exists.
    pub fn read(&self, name: &FileName) -> Option<&str> {
        self.files.get(name).map(String::as_str)
    }

    /// Makes a file, or replaces it.
    pub fn write(&mut self, heap: &mut Heap, name: FileName, text: String) {
        heap.charge(name.0.len() + text.len() + size_of::<(FileName, String)>());
        self.files.insert(name, text);
    }

    /// Deletes a file, and gives what it held.
    pub fn remove(&mut self, name: &FileName) -> Option<String> {
        self.files.remove(name)
    }

    /// Opens a text file, and gives its number. With a name, it is written there when it is closed.
    pub fn open(&mut self, heap: &mut Heap, name: Option<FileName>, text: String) -> usize {
        let file = TextFile {
            name,
            text,
            position: 0,
        };
        heap.charge(file.bytes());
        self.text_files.add(heap, file)
    }

    /// Roughly the memory that it takes.
    pub fn bytes(&self) -> usize {
        let mut bytes = self.ini.bytes() + self.text_files.bytes(TextFile::bytes);
        for (name, text) in &self.files {
            bytes += ENTRY_OVERHEAD + name.0.len() + text.len();
        }
        bytes
    }
}
