//! Finds a game's files among those of a folder, and names the SCUMM games that we do not run.

use super::{Error, Problem};

pub(super) const HUMONGOUS: &str = "a Humongous Entertainment game";
const V3: &str = "a SCUMM v3 or older game";
const V4: &str = "a SCUMM v4 game";
const V7: &str = "a SCUMM v7 or v8 game";

/// The endings of an index file and of its data file.
const PAIRS: [(&str, &str); 2] = [("000", "001"), ("sm0", "sm1")];
/// The ending of a second data file. The first alone would look like a whole game with few rooms.
const SECOND_DISK: &str = "002";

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

fn split(name: &str) -> (String, String) {
    let (stem, ending) = name.rsplit_once('.').unwrap_or((name, ""));
    (stem.to_lowercase(), ending.to_lowercase())
}

/// Finds the game among a folder's file `names`. `chosen` is the file that the user named, if any.
/// `Ok(None)` means that these are not a SCUMM game's files.
pub(crate) fn locate(names: &[String], chosen: Option<&str>) -> Result<Option<FileNames>, Error> {
    // The speech file does not say which game it belongs to, so it stands for its folder.
    let chosen = chosen.filter(|name| split(name).1 != "sou");
    let mut candidates: Vec<&str> =
        chosen.map_or_else(|| names.iter().map(String::as_str).collect(), |it| vec![it]);
    candidates.sort_unstable();
    let mut games: Vec<FileNames> = vec![];
    let mut incomplete = None;
    for &name in &candidates {
        match pair(names, name) {
            Some(Ok(game)) if !games.contains(&game) => games.push(game),
            Some(Err(error)) => incomplete = incomplete.or(Some(error)),
            _ => {}
        }
    }
    if let [first, second, ..] = &games[..] {
        return Err(Error::new(
            &first.index,
            Problem::Ambiguous(second.index.clone()),
        ));
    }
    let refusal = || {
        candidates
            .iter()
            .find_map(|name| Some(Error::new(name, Problem::Unsupported(by_name(name)?))))
    };
    match games.pop() {
        Some(game) => Ok(Some(game)),
        None => refusal().or(incomplete).map_or(Ok(None), Err),
    }
}

/// The game that `name` is the index or data file of.
fn pair(names: &[String], name: &str) -> Option<Result<FileNames, Error>> {
    let (stem, ending) = split(name);
    let (index, data) = PAIRS
        .into_iter()
        .find(|(index, data)| ending == *index || ending == *data)?;
    let find = |stem: &str, ending: &str| {
        let wanted = format!("{stem}.{ending}");
        let found = names.iter().find(|other| other.to_lowercase() == wanted);
        found
            .cloned()
            .ok_or_else(|| Error::new(name, Problem::Missing(wanted)))
    };
    if let Ok(second) = find(&stem, SECOND_DISK) {
        return Some(Err(Error::new(name, Problem::Split(second))));
    }
    let speech = find(&stem, "sou").or_else(|_| find("monster", "sou")).ok();
    Some(find(&stem, index).and_then(|index| {
        Ok(FileNames {
            index,
            data: find(&stem, data)?,
            speech,
        })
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
    let opens_with = |tag: &[u8], mask: u8| {
        file.iter()
            .map(|byte| byte ^ mask)
            .take(tag.len())
            .eq(tag.iter().copied())
    };
    if file.len() < 4 || tags.iter().any(|tag| opens_with(*tag, 0)) {
        Ok(())
    } else if tags.iter().any(|tag| opens_with(*tag, 0x69)) {
        // From v7 on the files are not masked, and a few games kept the endings .000 and .001.
        Err(Problem::Unsupported(V7))
    } else if opens_with(b"version https://git-lfs", 0x69) {
        Err(Problem::Unsupported(
            "a Git LFS pointer, not the file that it stands for",
        ))
    } else {
        Err(Problem::NotScumm(role))
    }
}
