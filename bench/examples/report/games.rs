//! What the real games execute.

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

pub fn count() -> Option<Vec<Counted>> {
    let count = |replay: Replay| {
        let (mut session, mut profile) = (replay.start(Dispatch::default()), Profile::default());
        replay.run(&mut *session, Some(&mut profile));
        Counted {
            name: replay.title(),
            opcodes: profile.by_opcode(session.view()),
            session,
        }
    };
    Some(Replay::games().into_iter().map(count).collect())
        .filter(|games: &Vec<_>| !games.is_empty())
}

pub fn work(games: &[Counted]) -> String {
    let row = |game: &Counted| {
        let (frames, instructions) = (u64::from(game.session.frame()), game.session.instructions());
        let cells = [
            frames,
            instructions,
            instructions / frames,
            game.opcodes.len() as u64,
        ];
        (game.name.clone(), cells.map(|cell| cell.to_string()).into())
    };
    markdown(
        "game",
        ["frames", "instructions", "in a frame", "kinds used"],
        games.iter().map(row).collect(),
    )
}

pub fn opcodes(games: &[Counted]) -> String {
    let cell = |game: &Counted, rank: usize| {
        let (name, count) = &game.opcodes[rank];
        format!(
            "`{name}` {:.1}%",
            100.0 * *count as f64 / game.session.instructions() as f64
        )
    };
    let row = |rank: usize| {
        (
            (rank + 1).to_string(),
            games.iter().map(|game| cell(game, rank)).collect(),
        )
    };
    markdown(
        "rank",
        games.iter().map(|game| &game.name),
        (0..COMMONEST).map(row).collect(),
    )
}
