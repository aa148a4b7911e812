//! Counts what the real games execute.

use bench::Replay;
use vm_core::watch::Profile;
use vm_core::{Dispatch, Session};

use crate::tables::markdown;

/// How many of each game's commonest instructions are listed.
const COMMONEST: usize = 12;

/// A game that has been replayed, and its counts by opcode.
pub struct Counted {
    name: String,
    session: Box<dyn Session>,
    opcodes: Vec<(String, u64)>,
}

/// Replays each game. Nothing, without the corpus.
pub fn count() -> Option<Vec<Counted>> {
    let mut games = Vec::new();
    for replay in Replay::games() {
        let mut session = replay.start(Dispatch::default());
        let mut profile = Profile::default();
        replay.run(&mut *session, Some(&mut profile));

        games.push(Counted {
            name: replay.title(),
            opcodes: profile.by_opcode(session.view()),
            session,
        });
    }
    (!games.is_empty()).then_some(games)
}

/// How many instructions each game runs, and how many kinds.
pub fn work(games: &[Counted]) -> String {
    let mut rows = Vec::new();
    for game in games {
        let frames = u64::from(game.session.frame());
        let instructions = game.session.instructions();
        let cells = vec![
            frames.to_string(),
            instructions.to_string(),
            (instructions / frames).to_string(),
            game.opcodes.len().to_string(),
        ];
        rows.push((game.name.clone(), cells));
    }

    let heading = ["frames", "instructions", "in a frame", "kinds used"];
    markdown("game", heading, rows)
}

/// Each game's commonest instructions.
pub fn opcodes(games: &[Counted]) -> String {
    let mut rows = Vec::new();
    for rank in 0..COMMONEST {
        let mut cells = Vec::new();
        for game in games {
            let (name, count) = &game.opcodes[rank];
            let share = 100.0 * *count as f64 / game.session.instructions() as f64;
            cells.push(format!("`{name}` {share:.1}%"));
        }
        rows.push(((rank + 1).to_string(), cells));
    }
    markdown("rank", games.iter().map(|game| &game.name), rows)
}
