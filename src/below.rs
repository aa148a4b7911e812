//! Looks below a folder that holds no game, since an installed game often keeps its data further down.

use std::collections::VecDeque;

use vm_core::source::Source;

/// How many folders are looked in. The one that was named may be a whole disk.
const FOLDERS: usize = 200;
const NAMES: [&str; 6] = [
    "data.win",
    "game.unx",
    "game.ios",
    "game.droid",
    "main.scm",
    Source::MANIFEST,
];
const ENDINGS: [&str; 2] = [".000", ".sm0"];

/// The nearest file that is named as a game's are.
pub(crate) fn game_file(source: &Source) -> Option<String> {
    let mut folders = VecDeque::from([String::new()]);
    for _ in 0..FOLDERS {
        let folder = folders.pop_front()?;
        for entry in source
            .list(&folder)
            .into_iter()
            .filter(|entry| !entry.name.starts_with('.'))
        {
            let name = entry.name.to_lowercase();
            let path = if folder.is_empty() {
                entry.name
            } else {
                format!("{folder}/{}", entry.name)
            };
            if entry.is_folder {
                folders.push_back(path);
            } else if NAMES.contains(&name.as_str())
                || ENDINGS.iter().any(|ending| name.ends_with(ending))
            {
                return Some(path);
            }
        }
    }
    None
}
