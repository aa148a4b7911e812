//! Searches the subfolders of a folder that holds no game, since an installed game often keeps its
//! data further down.

use std::collections::VecDeque;

use vm_core::source::Source;

/// How many folders are searched. The one that was named may be a whole disk.
const FOLDER_LIMIT: usize = 200;

/// The usual names of a game's files, and their usual endings.
const GAME_NAMES: [&str; 6] = [
    "data.win",
    "game.unx",
    "game.ios",
    "game.droid",
    "main.scm",
    Source::MANIFEST,
];
const GAME_ENDINGS: [&str; 2] = [".000", ".sm0"];

/// The nearest file that is named as a game's are. The search is breadth-first.
pub(crate) fn find_game_file(source: &Source) -> Option<String> {
    let mut folders = VecDeque::from([String::new()]);

    for _ in 0..FOLDER_LIMIT {
        let folder = folders.pop_front()?;
        for entry in source.list(&folder) {
            if entry.name.starts_with('.') {
                continue;
            }
            let path = if folder.is_empty() {
                entry.name.clone()
            } else {
                format!("{folder}/{}", entry.name)
            };

            if entry.is_folder {
                folders.push_back(path);
            } else if is_game_file(&entry.name) {
                return Some(path);
            }
        }
    }
    None
}

fn is_game_file(name: &str) -> bool {
    let name = name.to_lowercase();
    GAME_NAMES.contains(&name.as_str()) || GAME_ENDINGS.iter().any(|end| name.ends_with(end))
}
