//! Writes what `build`, `disasm`, `decompile` and `extract` make. Those are programs, sources and
//! art, which look the same as a user's own, so they replace only a file that vmzoo wrote and that
//! nobody has changed since.

use std::collections::BTreeSet;
use std::fs;
use std::io;
use std::path::{Component, Path, PathBuf};

use super::destination::sync_folder;
use super::guard::Guard;
use crate::cli::directories;
use crate::cli::failure::{Failure, Outcome};
use crate::cli::output::note;

/// A file that is about to be written.
pub struct OutputFile {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

/// Writes a source folder, and says so.
pub fn write_folder(folder: &Path, files: Vec<vm_core::File>, mut guard: Guard) -> Outcome {
    let files = place_in(folder, files)?;
    write_built(&mut guard, &files)?;

    let count = files.len();
    let files = if count == 1 { "file" } else { "files" };
    note(format!("wrote {count} {files} in {}", folder.display()));
    Ok(())
}

/// Where each of a folder's files goes. A name from a program cannot lead outside the folder.
pub fn place_in(folder: &Path, files: Vec<vm_core::File>) -> Outcome<Vec<OutputFile>> {
    let mut placed = Vec::new();
    for vm_core::File { name, bytes } in files {
        let mut path = folder.to_owned();
        for part in name.split('/') {
            path.push(part);
            if !is_plain_name(part) || path.is_symlink() {
                let why = format!("`{name}` would lead outside this folder");
                return Err(Failure::at(folder, why));
            }
        }
        placed.push(OutputFile { path, bytes });
    }
    Ok(placed)
}

/// Whether a name is one step down on every system: not `..`, a root or a drive.
fn is_plain_name(name: &str) -> bool {
    let one_step = [Component::Normal(name.as_ref())];
    Path::new(name).components().eq(one_step) && !name.contains(['\\', ':'])
}

/// Writes all of the files, or none if the guard or the stricter rule refuses one.
pub fn write_built(guard: &mut Guard, files: &[OutputFile]) -> Outcome {
    let mut changed = Vec::new();
    for file in files {
        let path = &file.path;
        let mut old = None;
        if path.is_file() {
            old = Some(fs::read(path).map_err(|error| Failure::unwritable(path, error))?);
        }
        if old.as_ref() == Some(&file.bytes) {
            continue;
        }

        let name = path.file_name().unwrap_or_default().to_string_lossy();
        changed.push((file, guard.claim(&format!("`{name}`"), path)?));

        let old = old.unwrap_or_default();
        if !guard.is_forced() && !old.is_empty() && !is_ours(path, &old) {
            let why = "vmzoo did not write this file, or it has been changed since; \
                       name another place, or pass --force";
            return Err(Failure::at(path, why));
        }
    }

    let mut folders = BTreeSet::new();
    for (file, destination) in changed {
        destination.replace_in_folder(&file.bytes)?;
        folders.insert(destination.folder());
        // If this fails, the next build asks for --force, which loses nothing.
        remember(file).ok();
    }
    for folder in folders {
        sync_folder(&folder);
    }
    Ok(())
}

/// Keeps a file's checksum, so that it can be known as ours.
fn remember(file: &OutputFile) -> io::Result<()> {
    fs::create_dir_all(checksum_folder())?;
    fs::write(checksum_file(&file.path)?, checksum(&file.bytes))
}

fn is_ours(path: &Path, contents: &[u8]) -> bool {
    let remembered = checksum_file(path).and_then(fs::read_to_string);
    remembered.is_ok_and(|remembered| remembered == checksum(contents))
}

fn checksum_folder() -> PathBuf {
    directories::cache().join("vmzoo/written")
}

/// The file that holds the checksum of what was last written at a path.
fn checksum_file(path: &Path) -> io::Result<PathBuf> {
    let real_path = fs::canonicalize(path)?;
    let name = checksum(real_path.as_os_str().as_encoded_bytes());
    Ok(checksum_folder().join(name))
}

fn checksum(bytes: &[u8]) -> String {
    format!("{:08x}-{}", crc32fast::hash(bytes), bytes.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn place(name: &str) -> Option<PathBuf> {
        let file = vm_core::File {
            name: name.into(),
            bytes: Vec::new(),
        };
        let mut placed = place_in(Path::new("out"), vec![file]).ok()?;
        Some(placed.remove(0).path)
    }

    #[test]
    fn a_name_cannot_lead_outside_its_folder() {
        let inside = Path::new("out").join("code").join("a.asm");
        assert_eq!(place("code/a.asm"), Some(inside));

        for name in ["../a", "/etc/a", "a/../../b", "..\\a", "C:a", "a//b", ""] {
            assert_eq!(place(name), None, "{name}");
        }
    }
}
