//! Finds the files that stand in for a game's CD.

use vm_core::source::Source;

use crate::container::{Container, TrackFile};
use crate::limits::TRACK_BYTES;
use crate::resources::sound::track::{track_names, track_problem, wanted_tracks};

/// Reads the tracks that a game's sounds ask for from beside it. The game runs without them, so one
/// that cannot be played is only worth a warning, and those are what this gives.
pub(super) fn add_tracks(game: &mut Container, source: &Source) -> Vec<String> {
    let mut wanted = wanted_tracks(game);
    wanted.sort_unstable();
    wanted.dedup();

    let mut warnings = Vec::new();
    for number in wanted {
        let names = track_names(number);
        let Some(name) = names.iter().find_map(|name| source.find(name)) else {
            continue;
        };
        let file = match source.read_within(&name, TRACK_BYTES) {
            Ok(bytes) => TrackFile {
                bytes: bytes.into(),
            },
            Err(error) => {
                warnings.push(error.to_string());
                continue;
            }
        };

        match track_problem(&file) {
            Some(problem) => {
                let name = source.display(&name);
                warnings.push(format!("{name}: this CD track stays silent: {problem}"));
            }
            None => game.add_track(number, file),
        }
    }
    warnings
}
