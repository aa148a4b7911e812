//! Writes files whole or not at all, and never over someone's work.

use std::fs;
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use super::{Failure, Outcome};

fn unwritable(path: &Path, error: io::Error) -> Failure {
    Failure::at(path, format!("cannot be written: {error}"))
}

/// Refuses to go on if one of the outputs is one of the inputs.
pub fn spare<'a>(
    inputs: impl IntoIterator<Item = &'a PathBuf>,
    outputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Outcome {
    let file = |path: &PathBuf| fs::canonicalize(path).ok().filter(|path| path.is_file());
    let inputs: Vec<_> = inputs.into_iter().filter_map(file).collect();
    match outputs
        .into_iter()
        .find(|output| file(output).is_some_and(|output| inputs.contains(&output)))
    {
        Some(both) => Err(Failure::at(
            both,
            "this run reads that file, so it cannot write it too; name another",
        )),
        None => Ok(()),
    }
}

/// Opens a file that is written as a run goes, such as a trace.
pub fn stream(path: &Path) -> Outcome<fs::File> {
    fs::File::create(path).map_err(|error| unwritable(path, error))
}

/// Writes a file by renaming a complete copy over it, so that a failure leaves the old one whole.
pub fn atomically(path: &Path, bytes: &[u8]) -> Outcome {
    let write = || {
        let existing = fs::metadata(path).ok();
        if existing
            .as_ref()
            .is_some_and(|metadata| !metadata.is_file())
        {
            // A device or a pipe, which a rename would replace.
            return fs::write(path, bytes);
        }
        // A rename asks only the folder's leave, so the file's own is asked here.
        if existing
            .as_ref()
            .is_some_and(|metadata| metadata.permissions().readonly())
        {
            return Err(io::Error::other("it is read-only"));
        }
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let folder = path
            .parent()
            .filter(|parent| !parent.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        fs::create_dir_all(folder)?;
        let mut copy =
            tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
        if let Some(metadata) = existing {
            copy.as_file().set_permissions(metadata.permissions())?;
        }
        copy.write_all(bytes)?;
        copy.as_file().sync_data()?;
        copy.persist(&path)
            .map(drop)
            .map_err(|refusal| refusal.error)
    };
    write().map_err(|error| unwritable(path, error))
}

/// Where each of a folder's files goes. A name from a program cannot lead outside the folder.
pub fn in_folder(folder: &Path, files: Vec<vm_core::File>) -> Outcome<Vec<(PathBuf, Vec<u8>)>> {
    let place = |file: vm_core::File| {
        let mut path = folder.to_owned();
        for part in file.name.split('/') {
            let is_plain = Path::new(part)
                .components()
                .eq([Component::Normal(part.as_ref())]);
            path.push(part);
            if !is_plain || part.contains(['\\', ':']) || path.is_symlink() {
                return Err(Failure::at(
                    folder,
                    format!("`{}` would lead outside this folder", file.name),
                ));
            }
        }
        Ok((path, file.bytes))
    };
    files.into_iter().map(place).collect()
}

/// Writes what `build` or `disasm` made. Unless forced, it writes nothing if that would replace a
/// file that vmzoo did not write, or that has been changed since.
pub fn carefully(files: &[(PathBuf, Vec<u8>)], force: bool) -> Outcome {
    let mut needed = Vec::new();
    for (path, bytes) in files {
        let old = if path.is_file() {
            Some(fs::read(path).map_err(|error| unwritable(path, error))?)
        } else {
            None
        };
        match old {
            Some(old) if old == *bytes => {}
            Some(old) if !force && !old.is_empty() && !is_ours(path, &old) => {
                let why = "vmzoo did not write this file, or it has been changed since; name another place, or pass --force";
                return Err(Failure::at(path, why));
            }
            _ => needed.push((path, bytes)),
        }
    }
    for (path, bytes) in needed {
        atomically(path, bytes)?;
        // Without a receipt the next build asks for --force, which loses nothing.
        if let Some(receipt) = receipt(path) {
            receipt.parent().map(fs::create_dir_all);
            fs::write(receipt, fingerprint(bytes)).ok();
        }
    }
    Ok(())
}

fn is_ours(path: &Path, contents: &[u8]) -> bool {
    receipt(path).and_then(|receipt| fs::read_to_string(receipt).ok())
        == Some(fingerprint(contents))
}

/// The file in the user's cache that remembers what was last written at a path.
fn receipt(path: &Path) -> Option<PathBuf> {
    let variable = |name| {
        std::env::var_os(name)
            .map(PathBuf::from)
            .filter(|folder| folder.is_absolute())
    };
    let cache = variable("XDG_CACHE_HOME")
        .or(variable("LOCALAPPDATA"))
        .or(variable("HOME").map(|home| home.join(".cache")));
    let name = fingerprint(fs::canonicalize(path).ok()?.as_os_str().as_encoded_bytes());
    Some(
        cache
            .unwrap_or_else(std::env::temp_dir)
            .join("vmzoo/written")
            .join(name),
    )
}

fn fingerprint(bytes: &[u8]) -> String {
    format!("{:08x}-{}", crc32fast::hash(bytes), bytes.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_cannot_lead_outside_its_folder() {
        let place = |name: &str| {
            in_folder(
                Path::new("out"),
                vec![vm_core::File {
                    name: name.into(),
                    bytes: Vec::new(),
                }],
            )
            .ok()
        };
        assert_eq!(
            place("code/a.asm"),
            Some(vec![(
                Path::new("out").join("code").join("a.asm"),
                Vec::new()
            )])
        );
        for name in ["../a", "/etc/a", "a/../../b", "..\\a", "C:a", "a//b", ""] {
            assert_eq!(place(name), None, "{name}");
        }
    }
}
