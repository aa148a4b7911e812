//! The user's own folders, where the command line keeps its files between runs.

use std::path::PathBuf;

/// Where files that may be deleted at any time go.
pub fn cache() -> PathBuf {
    let in_home = folder_in("HOME").map(|home| home.join(".cache"));
    let folder = folder_in("XDG_CACHE_HOME")
        .or(folder_in("LOCALAPPDATA"))
        .or(in_home);
    folder.unwrap_or_else(std::env::temp_dir)
}

/// Where files that the user would miss go.
#[cfg(feature = "cli")]
pub fn data() -> PathBuf {
    let below_home = if cfg!(target_os = "macos") {
        "Library/Application Support"
    } else {
        ".local/share"
    };
    let in_home = folder_in("HOME").map(|home| home.join(below_home));
    let folder = folder_in("XDG_DATA_HOME")
        .or(folder_in("APPDATA"))
        .or(in_home);
    folder.unwrap_or_default()
}

/// The folder that an environment variable names. XDG's rules say to ignore a relative path.
fn folder_in(variable: &str) -> Option<PathBuf> {
    let folder = PathBuf::from(std::env::var_os(variable)?);
    folder.is_absolute().then_some(folder)
}
