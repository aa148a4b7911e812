//! Names the files that people bring in place of a game's data.

use vm_core::source::{Diagnostic, Source};

const UNPACK: &str = "unpack it, and name the folder that it gives";
const BESIDE: &str =
    "name the game's folder or its data file instead (if it is an installer, unpack it first)";
const NO_PROGRAM: &str = "it holds no bytecode";

/// An offset, the bytes there, what they mark, and what to do about it.
const SIGNATURES: &[(usize, &[u8], &str, &str)] = &[
    (
        0,
        b"version https://git-lfs",
        "a Git LFS pointer, not the file that it stands for",
        "run `git lfs pull`",
    ),
    (0, b"PK\x03\x04", "a ZIP archive", UNPACK),
    (0, b"PK\x05\x06", "an empty ZIP archive", NO_PROGRAM),
    (0, b"Rar!\x1a\x07", "a RAR archive", UNPACK),
    (0, b"7z\xbc\xaf\x27\x1c", "a 7-Zip archive", UNPACK),
    (0, b"\x1f\x8b\x08", "a gzip archive", UNPACK),
    (0, b"\xfd7zXZ\0", "an xz archive", UNPACK),
    (0, b"\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK),
    (4, b"1AY&SY", "a bzip2 archive", UNPACK),
    (0, b"MSCF\0", "a cabinet archive", UNPACK),
    (257, b"ustar", "a tar archive", UNPACK),
    (0x8001, b"CD001", "a CD image", UNPACK),
    (0, b"MZ", "a DOS or Windows executable", BESIDE),
    (0, b"\x7fELF", "a Linux executable", BESIDE),
    (0, b"\xcf\xfa\xed\xfe", "a macOS executable", BESIDE),
    (
        0,
        b"\xca\xfe\xba\xbe",
        "a macOS executable or a Java class",
        BESIDE,
    ),
    (0, b"\x89PNG", "a PNG picture", NO_PROGRAM),
    (0, b"%PDF", "a PDF document", NO_PROGRAM),
    (
        0,
        b"VMZOOSAV",
        "a vmzoo save",
        "name its game, and pass this file to --load",
    ),
];

/// What the source is, if it is something well known that no machine runs.
pub(crate) fn identify(source: &Source) -> Option<Diagnostic> {
    let mut candidates = source.candidates().into_iter().take(100);
    candidates.find_map(|path| {
        let head = source.head(&path, 0x8010);
        let marks =
            |at: usize, bytes: &[u8]| head.get(at..).is_some_and(|rest| rest.starts_with(bytes));
        let signed = SIGNATURES.iter().find(|(at, bytes, ..)| marks(*at, bytes));
        let page = || is_web_page(&head).then_some(("a web page", "download the raw file instead"));
        let (what, advice) = signed
            .map(|&(.., what, advice)| (what, advice))
            .or_else(page)?;
        // In a folder, only what may stand for the game is worth naming.
        let matters = source.entry().is_some() || ![NO_PROGRAM, BESIDE].contains(&advice);
        matters
            .then(|| Diagnostic::new(&source.display(&path), format!("this is {what}; {advice}")))
    })
}

/// A page may open with blank lines, and its tags may be in either letter case.
fn is_web_page(head: &[u8]) -> bool {
    let text = head
        .strip_prefix("\u{feff}".as_bytes())
        .unwrap_or(head)
        .trim_ascii_start()
        .to_ascii_lowercase();
    text.starts_with(b"<!doctype html") || text.starts_with(b"<html")
}
