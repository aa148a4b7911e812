//! Writes files whole or not at all, and never over someone's work.

use std::fs;
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use super::directories;
use super::failure::{Failure, Outcome};

/// A file that is about to be written.
pub struct OutputFile {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

/// Refuses to go on if one of the outputs is one of the inputs.
pub fn check_distinct<'a>(
    inputs: impl IntoIterator<Item = &'a PathBuf>,
    outputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Outcome {
    let real_file = |path: &PathBuf| fs::canonicalize(path).ok().filter(|path| path.is_file());
    let inputs: Vec<_> = inputs.into_iter().filter_map(real_file).collect();

    for output in outputs {
        if real_file(output).is_some_and(|file| inputs.contains(&file)) {
            let why = "this run reads that file, so it cannot write it too; name another";
            return Err(Failure::at(output, why));
        }
    }
    Ok(())
}

/// Opens a file that is written as a run goes, such as a trace.
pub fn stream(path: &Path) -> Outcome<fs::File> {
    fs::File::create(path).map_err(|error| Failure::unwritable(path, error))
}

/// Writes a file by renaming a complete copy over it, so that a failure leaves the old one whole.
pub fn atomically(path: &Path, bytes: &[u8]) -> Outcome {
    replace(path, bytes).map_err(|error| Failure::unwritable(path, error))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if let Some(metadata) = &existing {
        // A rename would put an ordinary file in the place of a device or a pipe.
        if !metadata.is_file() {
            return fs::write(path, bytes);
        }
        // A rename needs only the folder's permission, so the file's own is checked here.
        if metadata.permissions().readonly() {
            return Err(io::Error::other("it is read-only"));
        }
    }

    // The copy goes beside the real file, since a rename cannot cross from one disk to another.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let folder = match path.parent() {
        Some(parent) if !parent.as_os_str().is_empty() => parent,
        _ => Path::new("."),
    };
    fs::create_dir_all(folder)?;

    let mut copy = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    if let Some(metadata) = existing {
        copy.as_file().set_permissions(metadata.permissions())?;
    }
    copy.write_all(bytes)?;
    copy.as_file().sync_data()?;

    copy.persist(&path)?;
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

/// Writes what `build` or `disasm` made. Unless forced, it writes nothing if that would replace a
/// file that vmzoo did not write, or that has been changed since.
pub fn without_clobbering(files: &[OutputFile], force: bool) -> Outcome {
    let mut changed = Vec::new();
    for file in files {
        let path = &file.path;
        if path.is_file() {
            let old = fs::read(path).map_err(|error| Failure::unwritable(path, error))?;
            if old == file.bytes {
                continue;
            }
            if !force && !old.is_empty() && !is_ours(path, &old) {
                let why = "vmzoo did not write this file, or it has been changed since; \
                           name another place, or pass --force";
                return Err(Failure::at(path, why));
            }
        }
        changed.push(file);
    }

    for file in changed {
        atomically(&file.path, &file.bytes)?;
        // If this fails, the next build asks for --force, which loses nothing.
        remember(file).ok();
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
