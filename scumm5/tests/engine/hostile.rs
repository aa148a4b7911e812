//! Wild operands and forged saves may halt the machine, but never panic or hang it.

use std::fmt::Write;

use scumm_engine::random::Random;
use vm_core::source::Source;
use vm_core::{Frontend, Input, InputPlan, Opcode, Options, Pause, Program};

use crate::{lighthouse, silent};

/// The values from `g700` up, which the operands `g790` up are drawn from: mostly plausible, so
/// that an instruction gets past its first check, and then the edges of 8, 16 and 32 bits.
const PRELUDE: &str = "
.script 199
        setVarRange.words g700, [0, 1, 1, 1, 2, 3, 5, 100, 103, 200]
        setVarRange.words g710, [255, 256, -1, 4000, 32767, -32768]
        expression g716, g715 * g715 * 2
        expression g717, g716 - 1
wait:   breakHere
        isLessEqual mouse_y, 100, wait          ; waits until the mouse is low on the screen
        expression l0, mouse_y - 100
stir:   getRandomNumber l1, 1
        decrement l0
        isGreaterEqual l0, 0, stir
        move l0, 0
draw:   getRandomNumber l1, 17
        move g790[l0], g700[l1]
        increment l0
        isEqual l0, 8, draw
";

/// An instruction of this kind, with a variable for every operand that can be one.
fn wild_line(opcode: &Opcode) -> Option<String> {
    let mut variables = (791..).map(|number| format!("g{number}"));
    let mut operands = Vec::new();
    for shape in opcode.operands.split(", ") {
        let is_list = shape.starts_with('[');
        let operand = match shape.rsplit(':').next()? {
            "" | "...]" => continue,
            _ if shape.starts_with('"') => "\"Hello\"".to_owned(),
            "label" => "wait".to_owned(),
            "var" | "p8" | "p16" if !is_list => variables.next()?,
            "p16" => {
                let items: Vec<_> = variables.by_ref().take(5).collect();
                format!("[{}]", items.join(", "))
            }
            "8" | "16" if !is_list => "1".to_owned(),
            _ => return None,
        };
        operands.push(operand);
    }

    let operands = operands.join(", ");
    Some(match opcode.mnemonic.split_once(':') {
        None => format!("{} {operands}", opcode.mnemonic),
        Some(("print", "text")) => format!("print g790, {operands}"),
        Some((name, clause)) if operands.is_empty() => format!("{name} g790, {clause}"),
        Some((name, clause)) => format!("{name} g790, {clause}({operands})"),
    })
}

/// The lighthouse, with a script that runs the instruction which the mouse's x chooses.
fn haunted_lighthouse() -> (Box<dyn Program>, u32) {
    let lines: Vec<_> = scumm5::Loader
        .opcodes(None)
        .iter()
        .filter_map(wild_line)
        .collect();
    let mut files = testkit::read_folder(&testkit::repository().join("samples/scumm5/lighthouse"));
    let text = String::from_utf8(Source::folder(&files).read("game.asm").unwrap()).unwrap();
    let mut text =
        text.replace(".script BOOT", ".script BOOT\nstartScript.resistant 199") + PRELUDE;
    for (number, line) in lines.iter().enumerate() {
        writeln!(
            text,
            "isEqual mouse_x, {number}, not{number}\n{line}\njump wait\nnot{number}:"
        )
        .unwrap();
    }
    files.insert("game.asm", text + "jump wait\n");
    let game = scumm5::Loader.load(&Source::file(&files, "game.asm"), None);
    (
        game.unwrap_or_else(|error| panic!("{error}")),
        lines.len() as u32,
    )
}

#[test]
fn no_operand_panics_the_engine() {
    let (game, kinds) = haunted_lighthouse();
    let mut random = Random::new(7);
    let mut survived = 0;
    let options = Options::default().with_max_steps(20_000);
    let start = testkit::run(&*game, &options, 30);
    assert_eq!(start.halt(), None);
    for _ in 0..40 {
        let mut session = start.fork();
        for _ in 0..60 {
            let mut trial = session.fork();
            trial
                .input(&Input::Move(
                    random.up_to(kinds) as i32,
                    100 + random.up_to(50) as i32,
                ))
                .unwrap();
            trial.run(u64::MAX, None);
            let goes_on = trial
                .view()
                .threads()
                .iter()
                .any(|thread| thread.name == "SCRP-199");
            if trial.pause() == Pause::BetweenFrames && goes_on {
                session = trial;
                survived += 1;
            }
        }
    }
    assert!(
        (1000..2400).contains(&survived),
        "{survived} frames of 2400 ended without a halt"
    );
}

/// How many bytes at the start of a save are left alone.
const SAVE_HEADER: usize = 40;
/// CBOR writes a number up to this one as a single byte, just after its field's name.
const SMALL_NUMBER: u8 = 23;

#[test]
fn no_forged_save_panics_the_engine() {
    let game = lighthouse();
    let honest = testkit::run(&*game, &silent(), 40).save();
    let mut random = Random::new(3);
    let mut accepted = 0;
    let body = &honest[..honest.len() - size_of::<u32>()];

    // A change to a name or a length only gets the save refused, so most go to fields' values.
    let mut values = Vec::new();
    for at in SAVE_HEADER..body.len() {
        if body[at - 1].is_ascii_lowercase() && body[at] <= SMALL_NUMBER {
            values.push(at);
        }
    }

    for _ in 0..300 {
        let mut forged = body.to_vec();
        for _ in 0..8 {
            let at = values[random.up_to(values.len() as u32 - 1) as usize];
            forged[at] = random.up_to(SMALL_NUMBER.into()) as u8;
        }
        if random.up_to(1) == 0 {
            let anywhere = SAVE_HEADER + random.up_to(12_000) as usize % (body.len() - SAVE_HEADER);
            forged[anywhere] = random.up_to(127) as u8;
        }
        forged.extend(crc32fast::hash(&forged).to_le_bytes());
        let mut session = game.start(&silent().with_max_steps(20_000));
        if session.load(&forged).is_ok() {
            accepted += 1;
            for _ in 0..3 {
                session.run_frame(&InputPlan::default(), None);
            }
            session.view().threads();
        }
    }
    assert!(
        (1..300).contains(&accepted),
        "{accepted} of 300 were accepted"
    );
}
