//! Finds a game's files among those of a folder, and names the SCUMM games that we do not run.

use super::block::MASK;
use super::{Error, Problem};

pub(super) const HUMONGOUS: &str = "a Humongous Entertainment game";
const V3: &str = "a SCUMM v3 or older game";
const V4: &str = "a SCUMM v4 game";
const V7: &str = "a SCUMM v7 or v8 game";

/// The endings of an index file and of its data file.
const PAIRS: [(&str, &str); 2] = [("000", "001"), ("sm0", "sm1")];
/// The ending of a second data file. The first alone would look like a whole game with few rooms.
const SECOND_DISK: &str = "002";
/// The ending of a speech file.
const SPEECH: &str = "sou";

/// The names of a game's files, spelled as in their folder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FileNames {
    /// The index file.
    pub(crate) index: String,
    /// The data file.
    pub(crate) data: String,
    /// The speech file, if there is one.
    pub(crate) speech: Option<String>,
}

/// A file's name before and after its last dot, in lower case.
fn split(name: &str) -> (String, String) {
    let (stem, ending) = name.rsplit_once('.').unwrap_or((name, ""));
    (stem.to_lowercase(), ending.to_lowercase())
}

/// Finds the game among a folder's file `names`. `chosen` is the file that the user named, if any.
/// `Ok(None)` means that these are not a SCUMM game's files.
pub(crate) fn locate(names: &[String], chosen: Option<&str>) -> Result<Option<FileNames>, Error> {
    let mut candidates: Vec<&str> = match chosen {
        // The speech file does not say which game it belongs to, so it stands for its folder.
        Some(name) if !is_speech(name) => vec![name],
        _ => names.iter().map(String::as_str).collect(),
    };
    candidates.sort_unstable();

    let mut games: Vec<FileNames> = vec![];
    let mut first_error = None;
    for &name in &candidates {
        match game_of(name, names) {
            Ok(Some(game)) if !games.contains(&game) => games.push(game),
            Ok(_) => {}
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    if let [first, second, ..] = &games[..] {
        return Err(Error::new(
            &first.index,
            Problem::Ambiguous(second.index.clone()),
        ));
    }
    if let Some(game) = games.pop() {
        return Ok(Some(game));
    }

    for name in candidates {
        if let Some(what) = by_name(name) {
            return Err(Error::new(name, Problem::Unsupported(what)));
        }
    }
    match first_error {
        Some(error) => Err(error),
        None => Ok(None),
    }
}

fn is_speech(name: &str) -> bool {
    let (_, ending) = split(name);
    ending == SPEECH
}

/// The game that `name` is the index or data file of, if its ending says that it is one.
fn game_of(name: &str, names: &[String]) -> Result<Option<FileNames>, Error> {
    let (stem, ending) = split(name);
    let pair = PAIRS
        .into_iter()
        .find(|&(index, data)| ending == index || ending == data);
    let Some((index, data)) = pair else {
        return Ok(None);
    };

    let find = |stem: &str, ending: &str| {
        let wanted = format!("{stem}.{ending}");
        match names.iter().find(|other| other.to_lowercase() == wanted) {
            Some(found) => Ok(found.clone()),
            None => Err(Error::new(name, Problem::Missing(wanted))),
        }
    };
    if let Ok(second) = find(&stem, SECOND_DISK) {
        return Err(Error::new(name, Problem::Split(second)));
    }
    Ok(Some(FileNames {
        index: find(&stem, index)?,
        data: find(&stem, data)?,
        speech: find(&stem, SPEECH)
            .or_else(|_| find("monster", SPEECH))
            .ok(),
    }))
}

/// The other generations of SCUMM give their files names of their own.
fn by_name(name: &str) -> Option<&'static str> {
    let (stem, ending) = split(name);
    match ending.as_str() {
        "lfl" if stem.len() == 3 => Some(V4),
        "lec" => Some(V4),
        "lfl" => Some(V3),
        "la0" | "la1" | "la2" => Some(V7),
        "he0" | "he1" | "he2" | "he3" | "he4" | "(a)" | "(b)" => Some(HUMONGOUS),
        _ => None,
    }
}

/// Checks how an unmasked file opens. `tags` are those that it may open with.
pub(super) fn check_opening(
    file: &[u8],
    tags: &[&[u8; 4]],
    role: &'static str,
) -> Result<(), Problem> {
    // Unmasking a file that never had the mask has put one on.
    let was_unmasked = |opening: &[u8]| {
        let masked: Vec<u8> = opening.iter().map(|byte| byte ^ MASK).collect();
        file.starts_with(&masked)
    };

    if file.len() < 4 || tags.iter().any(|tag| file.starts_with(*tag)) {
        Ok(())
    } else if tags.iter().any(|tag| was_unmasked(*tag)) {
        // From v7 on the files are not masked, and a few games kept the endings .000 and .001.
        Err(Problem::Unsupported(V7))
    } else if was_unmasked(b"version https://git-lfs") {
        Err(Problem::Unsupported(
            "a Git LFS pointer, not the file that it stands for",
        ))
    } else {
        Err(Problem::NotScumm(role))
    }
}
