//! What the back ends for SCUMM v5 and v6 share: a procedure is a script, and so are their names.

use std::ops::RangeInclusive;

use scumm_engine::limits::{FIRST_LOCAL_SCRIPT, LOCALS};

use super::operands::Operands;
use super::output::Output;
use crate::tree::{Action, Expr, Item, Name, Operator, Place, Routine, Step};
use crate::{FRAMES_PER_SECOND, JIFFIES_PER_SECOND};

pub(super) const WORDS: RangeInclusive<i32> = i16::MIN as i32..=i16::MAX as i32;
/// The global through which a procedure gives its value.
pub(super) const RESULT: &str = "_result";
/// The engine's global for the length of a frame.
pub(super) const FRAME_LENGTH: &str = "timer_next";
pub(super) const JIFFIES_PER_FRAME: u32 = JIFFIES_PER_SECOND / FRAMES_PER_SECOND;
/// It holds [`RESULT`], and the program's globals follow it. The engine has its own at the start, and
/// ScummVM, which takes a v5 game for Monkey Island 2, reads global 518 whenever it is asked for 490.
const FIRST_GLOBAL: usize = 500;
/// How many globals a game has unless it asks for more.
const USUAL_GLOBALS: usize = 800;
/// A variable's word has 13 bits for its number.
const MOST_GLOBALS: usize = 0x2000;
/// The elements of each array that the debugger knows by name.
const NAMED_ELEMENTS: usize = 256;

/// The source's own name, unless the assembler has a use for it.
pub(super) fn spelled(name: &Name) -> String {
    let numbered = name
        .text
        .strip_prefix(['g', 'l', 'b'])
        .is_some_and(|rest| rest.parse::<u16>().is_ok());
    if numbered || name.text == FRAME_LENGTH {
        format!("_{}", name.text)
    } else {
        name.text.clone()
    }
}

pub(super) fn name(out: &Output, place: &Place) -> String {
    match *place {
        Place::Global(global) | Place::Element(global, _) => {
            spelled(&out.module.globals[global].name)
        }
        Place::Local(local) => spelled(&out.routine().locals[local]),
        Place::Temporary(number) => format!("_t{number}"),
    }
}

/// Numbers the scripts and the globals, and gives each global's number. An array takes `span` of them.
pub(super) fn declare(out: &mut Output, machine: &str, span: fn(usize) -> usize) -> Vec<usize> {
    out.directive(format_args!(".machine {machine}"));
    for (number, routine) in (1..).zip(&out.module.routines) {
        out.directive(format_args!(".const {} = {number}", spelled(&routine.name)));
        if number == FIRST_LOCAL_SCRIPT {
            let why = format!(
                "{machine} numbers its global scripts up to {}, and each procedure is one",
                number - 1
            );
            out.refuse(routine.name.span, why);
        }
    }
    out.directive(format_args!(".var {RESULT} = g{FIRST_GLOBAL}"));
    let (mut numbers, mut next) = (Vec::new(), FIRST_GLOBAL + 1);
    for global in &out.module.globals {
        out.directive(format_args!(".var {} = g{next}", spelled(&global.name)));
        numbers.push(next);
        next += global.length.map_or(1, span);
        if next > MOST_GLOBALS {
            let room = MOST_GLOBALS - FIRST_GLOBAL - 1;
            let why = format!(
                "{machine} names a global in 13 bits, which leaves room for {room} values in all"
            );
            out.refuse(global.name.span, why);
        }
    }
    if next > USUAL_GLOBALS {
        out.directive(format_args!(".limit variables, {next}"));
    }
    numbers
}

/// Gives the debugger the source's names. `element` is the machine's name for one of an array's.
pub(super) fn name_globals(
    out: &mut Output,
    numbers: &[usize],
    element: fn(usize, usize) -> String,
) {
    for (global, &number) in out.module.globals.iter().zip(numbers) {
        let name = &global.name.text;
        if global.length.is_none() {
            out.name_global(name, format!("g{number}"));
        }
        for index in 0..global.length.unwrap_or(0).min(NAMED_ELEMENTS) {
            out.name_global(format_args!("{name}[{index}]"), element(number, index));
        }
    }
}

/// Writes every script. `set_pace` sets the length of a frame, for a program that waits for a time.
pub(super) fn scripts<'m, B: Operands<'m>>(
    backend: &mut B,
    set_pace: &[String],
    step: fn(&mut B, &Action),
) {
    let routines = &backend.out().module.routines;
    for (number, routine) in routines.iter().enumerate() {
        let out = backend.out();
        out.begin_routine(number);
        out.open_code(format_args!(".script {}", spelled(&routine.name)));
        let first_line = out.lines.len();
        if number == 0 && routines.iter().any(Routine::waits_for_time) {
            set_pace
                .iter()
                .for_each(|instruction| out.instruction(instruction.clone()));
        }
        for Step { span, action } in &routine.steps {
            backend.out().begin_step(*span);
            step(backend, action);
            backend
                .out()
                .check_locals(LOCALS, &format!("a SCUMM script's slot holds {LOCALS}"));
        }
        name_locals(backend.out(), first_line);
    }
}

/// This comes last, when the number of temporaries is known, and goes in at the
/// script's `first_line`.
fn name_locals(out: &mut Output, first_line: usize) {
    let (locals, body) = (&out.routine().locals, out.lines.split_off(first_line));
    let temporaries = (0..out.most_temporaries).map(|number| name(out, &Place::Temporary(number)));
    let names: Vec<_> = locals.iter().map(spelled).chain(temporaries).collect();
    if !names.is_empty() {
        out.directive(format_args!(".local {}", names.join(", ")));
    }
    for (number, spelling) in names.iter().enumerate() {
        out.name_local(
            locals.get(number).map_or(spelling, |local| &local.text),
            format!("l{number}"),
        );
    }
    out.lines.extend(body);
}

/// Milliseconds as sixtieths of a second.
pub(super) fn jiffies(time: &Expr) -> Expr {
    match *time {
        Expr::Number(time) => {
            Expr::Number((i64::from(time.max(0)) * i64::from(JIFFIES_PER_SECOND) / 1000) as i32)
        }
        _ => Operator::Divide.of(
            Operator::Multiply.of(time.clone(), Expr::Number(3)),
            Expr::Number(50),
        ),
    }
}

/// A number that needs more than 16 bits, as a sum of products of those that do not.
pub(super) fn wide_number(out: &mut Output, number: i32) -> Expr {
    const BASE: i32 = 10_000;
    out.lower("literals have 16 bits: a wider number is multiplied out as the program runs");
    let product = Operator::Multiply.of(Expr::Number(number / BASE), Expr::Number(BASE));
    if number % BASE == 0 {
        product
    } else {
        Operator::Add.of(product, Expr::Number(number % BASE))
    }
}

/// A line to print. The engine fills in each `{int VARIABLE}` as it shows the message.
pub(super) fn message(out: &mut Output, items: &[Item], variables: Vec<Expr>) -> String {
    for (mark, meaning) in [
        ('@', "padding, and drops it"),
        ('^', "an ellipsis, and shows `...`"),
    ] {
        if items
            .iter()
            .any(|item| matches!(item, Item::Text(text) if text.contains(mark)))
        {
            out.refuse(
                out.span,
                format!("SCUMM cannot print `{mark}`: it takes that for {meaning}"),
            );
        }
    }
    let mut places = variables.iter().filter_map(|value| {
        if let Expr::Read(place) = value {
            Some(place)
        } else {
            None
        }
    });
    let piece = |item: &Item| match item {
        Item::Text(text) => Some(text.replace('{', "\\{")),
        Item::Value(_) => places
            .next()
            .map(|place| format!("{{int {}}}", name(out, place))),
    };
    format!(
        "\"{}\"",
        items.iter().filter_map(piece).collect::<Vec<_>>().join(" ")
    )
}
