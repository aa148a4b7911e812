//! The folder that holds the player's saves, and the files that games write for themselves.
//!
//! Every file is `NAME-CHECKSUM.ENDING`. Only the checksum says which game's it is, so a save is
//! still found after the game has been renamed, or was started from its built files. Each slot is a
//! file of its own and there is no index, so one that is damaged costs nothing else.

mod slot;

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use vm_core::File;
use vm_core::limits::SAVE_BYTES;

pub use self::slot::{NAME_LENGTH, Slot, is_for_names};
use crate::cli::failure::{Failure, Outcome};
use crate::cli::read;
use crate::cli::write::Guard;

/// How the name of a game's own file ends. It holds the game's bytes, and then their CRC-32.
const OWN_FILE: &str = ".dat";

/// One game's part of the folder.
pub struct SaveFolder<'a> {
    folder: PathBuf,
    /// `NAME-CHECKSUM`, for the files that are written.
    stem: String,
    /// The checksums whose saves the game loads: its own, and any earlier edition's.
    checksums: Vec<u32>,
    pub guard: Guard<'a>,
}

/// A file of this game's.
struct Found {
    path: PathBuf,
    /// What follows the checksum and its dot.
    ending: String,
    written: SystemTime,
}

/// A slot that holds a save.
#[derive(Clone)]
pub struct Entry {
    pub slot: Slot,
    pub path: PathBuf,
    pub written: SystemTime,
}

impl<'a> SaveFolder<'a> {
    /// The first of the `checksums` is the game's own.
    pub fn new(guard: Guard<'a>, folder: PathBuf, name: &str, checksums: Vec<u32>) -> Self {
        Self {
            stem: format!("{name}-{:08x}", checksums[0]),
            folder,
            checksums,
            guard,
        }
    }

    /// The checksum of the game as it is today.
    pub fn own_checksum(&self) -> u32 {
        self.checksums[0]
    }

    /// Where a slot's next save goes.
    pub fn path_for(&self, slot: &Slot) -> PathBuf {
        self.path_ending(&slot.ending())
    }

    fn path_ending(&self, ending: &str) -> PathBuf {
        self.folder.join(format!("{}.{ending}", self.stem))
    }

    /// The slots that hold a save, newest first. Of several files for one slot, the newest counts.
    pub fn entries(&self) -> Vec<Entry> {
        let mut entries: Vec<Entry> = Vec::new();
        for found in self.files() {
            if let Some(slot) = Slot::with_ending(&found.ending)
                && !entries.iter().any(|newer| newer.slot.is(&slot))
            {
                let Found { path, written, .. } = found;
                entries.push(Entry {
                    slot,
                    path,
                    written,
                });
            }
        }
        entries
    }

    /// The file that holds a slot's save.
    pub fn find(&self, slot: &Slot) -> Outcome<PathBuf> {
        let mut entries = self.entries().into_iter();
        if let Some(entry) = entries.find(|entry| entry.slot.is(slot)) {
            return Ok(entry.path);
        }
        let why = match slot {
            Slot::Quick(1) => "there is no quick save yet; F5 makes one".into(),
            Slot::Quick(number) => {
                format!("there is no quick save here yet; Alt+{number} makes one")
            }
            Slot::Named(_) => "this save is gone".into(),
        };
        Err(Failure::at(&self.path_for(slot), why))
    }

    /// Writes a whole file, or leaves the old one as it was.
    pub fn write(&self, path: &Path, bytes: &[u8]) -> Outcome {
        // A guard lets each file be written once, and a slot is written again and again.
        let destination = self.guard.clone().permit("a save", path)?;
        destination.replace(bytes)
    }

    /// Deletes the save in a slot.
    pub fn delete(&self, slot: &Slot) -> Outcome<PathBuf> {
        let path = self.find(slot)?;
        self.guard.clone().permit("deleting a save", &path)?;
        fs::remove_file(&path).map_err(|error| Failure::unwritable(&path, error))?;
        Ok(path)
    }

    /// Keeps a file that the game has written.
    pub fn write_own(&self, file: &File) -> Outcome {
        let path = self.path_ending(&format!("{}{OWN_FILE}", file.name));
        if !is_own_name(&file.name) {
            return Err(Failure::at(&path, "a game may not give a file this name"));
        }
        let checksum = crc32fast::hash(&file.bytes).to_le_bytes();
        self.write(&path, &[&file.bytes[..], &checksum].concat())
    }

    /// The files that the game wrote in earlier runs. One that is damaged is reported and left out.
    pub fn own_files(&self) -> Vec<File> {
        let mut files: Vec<File> = Vec::new();
        for found in self.files() {
            if let Some(name) = found.ending.strip_suffix(OWN_FILE)
                && is_own_name(name)
                && !files.iter().any(|newer| newer.name == name)
                && let Ok(bytes) = read_own(&found.path).inspect_err(Failure::report)
            {
                let name = name.to_owned();
                files.push(File { name, bytes });
            }
        }
        files
    }

    /// This game's files under any name, newest first.
    fn files(&self) -> Vec<Found> {
        let mut files = Vec::new();
        for entry in fs::read_dir(&self.folder).into_iter().flatten().flatten() {
            let path = entry.path();
            if let Some(ending) = self.ending_of(&entry.file_name().to_string_lossy())
                && let Ok(metadata) = path.metadata()
                && metadata.is_file()
            {
                let written = metadata.modified().unwrap_or(SystemTime::UNIX_EPOCH);
                files.push(Found {
                    path,
                    ending,
                    written,
                });
            }
        }
        files.sort_by(|a, b| (b.written, &b.path).cmp(&(a.written, &a.path)));
        files
    }

    fn ending_of(&self, file_name: &str) -> Option<String> {
        self.checksums.iter().find_map(|checksum| {
            let (_, ending) = file_name.split_once(&format!("-{checksum:08x}."))?;
            Some(ending.to_owned())
        })
    }
}

/// Whether a name is one that [`vm_core::Outbox::write_file`] allows.
fn is_own_name(name: &str) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'-';
    !name.is_empty() && name.bytes().all(is_plain)
}

fn read_own(path: &Path) -> Outcome<Vec<u8>> {
    let file = read::whole(path, SAVE_BYTES)?;
    match file.split_last_chunk() {
        Some((bytes, &checksum)) if crc32fast::hash(bytes) == u32::from_le_bytes(checksum) => {
            Ok(bytes.to_vec())
        }
        _ => Err(Failure::at(
            path,
            "this file is damaged, so the game goes on without it",
        )),
    }
}
