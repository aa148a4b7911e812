//! Which game a compiled file is for.

use super::header::Header;
use super::{Form, Image};
use crate::Game;
use crate::text::trace::{self, Reached};

/// Sets the game to the one that was asked for, or else to the one that the bytes say.
pub(crate) fn detect_game(image: &mut Image, asked: Option<Game>) -> Result<(), String> {
    let possible: &[Game] = match image.found().map(|found| &found.header) {
        Some(header) if header.is_stories => &[Game::LibertyCityStories, Game::ViceCityStories],
        Some(header) if header.is_san_andreas() => &[Game::SanAndreas],
        Some(_) if asked.is_some() => &[Game::ViceCity, Game::Gta3, Game::SanAndreas],
        Some(_) => &[Game::ViceCity, Game::Gta3],
        None if asked.is_some() => &Game::ALL,
        None => &[Game::SanAndreas, Game::ViceCity, Game::Gta3],
    };
    image.game = match (asked, possible) {
        (Some(game), _) if possible.contains(&game) => game,
        (Some(game), _) => {
            return Err(format!(
                "this header is not {game}'s; try {}",
                flags(possible)
            ));
        }
        (None, &[only]) => only,
        (None, _) => best_reading(image, possible)?,
    };
    Ok(())
}

/// Tools write what tags they like, so the code decides first, and the first tag only breaks a tie.
fn best_reading(image: &mut Image, possible: &[Game]) -> Result<Game, String> {
    let mut readings: Vec<(Game, Reached)> = Vec::new();
    for &game in possible {
        image.game = game;
        readings.push((game, trace::follow(image)));
    }
    let tag = image.found().map(|found| found.header.tags[0]);
    let rank = |(game, reached): &(Game, Reached)| {
        let is_tagged = tag == Some(Header::new(*game).tags[0]);
        (
            reached.is_sound(),
            reached.is_sound() && is_tagged,
            !reached.runs_off,
            reached.sound_bytes(),
            is_tagged,
        )
    };
    let best = readings.iter().map(rank).max();
    readings.retain(|reading| Some(rank(reading)) == best);
    let (first, reading) = &readings[0];
    if matches!(image.form, Form::Bare) || readings.iter().all(|(_, other)| other.reads_as(reading))
    {
        return Ok(*first);
    }
    let tied: Vec<_> = readings.iter().map(|(game, _)| *game).collect();
    Err(format!(
        "the bytes do not say which game this is for; pass {}",
        flags(&tied)
    ))
}

fn flags(games: &[Game]) -> String {
    games
        .iter()
        .map(|game| format!("--game {}", game.name()))
        .collect::<Vec<_>>()
        .join(" or ")
}
