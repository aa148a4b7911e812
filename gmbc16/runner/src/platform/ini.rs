//! The text of an ini file, and its entries.
//!
//! ```text
//! [section]
//! key="value"
//! ```

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::limits;
use crate::value::Heap;

/// Roughly the memory that an entry in a tree of strings takes, besides their characters.
pub(super) const ENTRY_OVERHEAD: usize = 100;

/// Where in an ini file a value is.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct IniKey {
    pub section: String,
    pub name: String,
}

/// The entries of an ini file. A section exists for as long as it has any.
#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(crate) struct IniFile {
    pub entries: BTreeMap<IniKey, String>,
}

impl IniFile {
    /// Lines that are neither a section's heading nor an entry are skipped.
    pub fn parse(heap: &mut Heap, text: &str) -> IniFile {
        let mut ini = IniFile::default();
        let mut section = "";

        for line in text.lines().map(str::trim) {
            if let Some(rest) = line.strip_prefix('[')
                && let Some(heading) = rest.strip_suffix(']')
            {
                // Each entry has its own copy of this, so a long one is cut short.
                section = heading.get(..limits::NAME_BYTES).unwrap_or(heading);
            } else if let Some((name, value)) = line.split_once('=') {
                let key = IniKey {
                    section: section.into(),
                    name: name.trim().into(),
                };
                ini.set(heap, key, value.trim().trim_matches('"').into());
            }
        }
        ini
    }

    pub fn set(&mut self, heap: &mut Heap, key: IniKey, value: String) {
        let characters = key.section.len() + key.name.len() + value.len();
        heap.charge(characters + size_of::<(IniKey, String)>());
        self.entries.insert(key, value);
    }

    /// The file's text, with its sections and keys in order.
    pub fn to_text(&self) -> String {
        let mut text = String::new();
        let mut section = None;

        for (key, value) in &self.entries {
            if section != Some(&key.section) {
                section = Some(&key.section);
                text += &format!("[{}]\r\n", key.section);
            }
            text += &format!("{}=\"{value}\"\r\n", key.name);
        }
        text
    }

    /// Roughly the memory that it takes.
    pub fn bytes(&self) -> usize {
        let mut bytes = 0;
        for (key, value) in &self.entries {
            bytes += ENTRY_OVERHEAD + key.section.len() + key.name.len() + value.len();
        }
        bytes
    }
}
