//! What `info` says about a program.

use std::collections::BTreeSet;

use vm_core::CodeId;

use crate::Game;
use crate::container::header::Found;
use crate::load::Loaded;
use crate::operation::Operation;
use crate::text::trace;

pub(crate) fn facts(program: &Loaded) -> Vec<(String, String)> {
    let (image, reached) = (&program.image, trace::find_code(&program.image));
    let commands = || {
        reached
            .code
            .values()
            .map(|(statement, _)| statement.command)
    };
    let world: BTreeSet<_> = commands()
        .filter(|command| matches!(command.operation, Operation::World))
        .map(|command| command.id)
        .collect();
    let different = commands()
        .map(|command| command.id)
        .collect::<BTreeSet<_>>()
        .len();
    let code: usize = reached
        .code
        .values()
        .map(|&(_, length)| length as usize)
        .sum();
    let data = image.blocks.iter().map(|block| block.len()).sum::<usize>() - code;

    let mut rows = vec![
        ("game", format!("{} ({})", image.game, image.game.name())),
        (
            "container",
            if image.found().is_some() {
                "main.scm"
            } else {
                "CLEO script, with no header"
            }
            .into(),
        ),
        ("size", format!("{} bytes", image.file.len())),
    ];
    rows.extend(
        image
            .found()
            .into_iter()
            .flat_map(|found| header_facts(program, found)),
    );
    rows.push(("instructions", reached.code.len().to_string()));
    rows.push((
        "commands",
        format!(
            "{different} different, of which {} need the game's world",
            world.len()
        ),
    ));
    rows.extend((data > 0).then(|| ("data", format!("{data} bytes among the code"))));
    rows.extend(
        (!image.trailer().is_empty())
            .then(|| ("trailer", format!("{} bytes", image.trailer().len()))),
    );
    let failure = reached.failures.first_key_value();
    rows.extend(failure.map(|(at, fault)| {
        (
            "warning",
            format!("control reaches offset {}: {fault}", at.offset),
        )
    }));
    rows.extend(
        too_big(program).map(|what| ("warning", format!("the game itself has no room for {what}"))),
    );
    rows.into_iter()
        .map(|(label, text)| (label.to_string(), text))
        .collect()
}

fn header_facts(program: &Loaded, found: &Found) -> Vec<(&'static str, String)> {
    let blocks = &program.image.blocks;
    let models: Vec<_> = found.model_names().map(String::from_utf8_lossy).collect();
    let mut rows = vec![
        (
            "header",
            format!("{} segments, {} bytes", found.bodies.len(), blocks[0].start),
        ),
        ("globals", format!("{} bytes", found.header.globals)),
        (
            "models",
            if models.is_empty() {
                "none".into()
            } else {
                models.join(", ")
            },
        ),
        ("main block", format!("{} bytes", blocks[0].end)),
        ("missions", (blocks.len() - 1).to_string()),
    ];
    let mission = |(code, block): (u32, &std::ops::Range<usize>)| {
        (
            "mission",
            format!(
                "{}: {}, {} bytes at {}",
                code - 1,
                program.block_name(CodeId(code)),
                block.len(),
                block.start
            ),
        )
    };
    rows.extend((1..).zip(&blocks[1..]).map(mission));
    rows
}

/// This machine runs programs that would overflow the game's fixed buffers, so it says when one would.
fn too_big(program: &Loaded) -> Option<String> {
    let (image, found) = (&program.image, program.image.found()?);
    let room = match image.game {
        Game::Gta3 => [131_072, 32_768, 120, 200],
        Game::ViceCity => [225_512, 35_000, 120, 220],
        Game::SanAndreas => [200_000, 69_000, 200, 395],
        Game::LibertyCityStories | Game::ViceCityStories => return None,
    };
    let largest = image.blocks[1..]
        .iter()
        .map(|block| block.len())
        .max()
        .unwrap_or(0);
    let needed = [
        image.blocks[0].end,
        largest,
        image.blocks.len() - 1,
        found.header.models.len(),
    ];
    let names = [
        "bytes of main block",
        "bytes of mission",
        "missions",
        "model names",
    ];
    let over = (0..room.len()).find(|&index| needed[index] > room[index])?;
    Some(format!("more than {} {}", room[over], names[over]))
}
