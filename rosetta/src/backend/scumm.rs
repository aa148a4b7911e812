//! What the back ends for SCUMM v5 and v6 share: a procedure is a script, and so are their names.

use std::ops::RangeInclusive;

use scumm_engine::limits::{FIRST_LOCAL_SCRIPT, LOCALS};

use super::output::Output;
use crate::tree::{Expr, Item, Name, Operator, Place, Routine};
use crate::{FRAMES_PER_SECOND, JIFFIES_PER_SECOND};

pub(super) const WORDS: RangeInclusive<i32> = i16::MIN as i32..=i16::MAX as i32;
/// The global through which a procedure gives its value.
pub(super) const RESULT: &str = "_result";
/// The engine's global for the length of a frame.
pub(super) const FRAME_LENGTH: &str = "timer_next";
pub(super) const JIFFIES_PER_FRAME: u32 = JIFFIES_PER_SECOND / FRAMES_PER_SECOND;
/// The engine keeps the globals below this one. It holds [`RESULT`], and the program's follow it.
const FIRST_GLOBAL: usize = 150;
/// How many globals a game has unless it asks for more.
const USUAL_GLOBALS: usize = 800;
/// A variable's word has 13 bits for its number.
const MOST_GLOBALS: usize = 0x2000;

/// The source's own name, unless the assembler has a use for it.
pub(super) fn spelled(name: &Name) -> String {
    let numbered = name.text.strip_prefix(['g', 'l', 'b']).is_some_and(|rest| rest.parse::<u16>().is_ok());
    if numbered || name.text == FRAME_LENGTH { format!("_{}", name.text) } else { name.text.clone() }
}

pub(super) fn name(out: &Output, place: &Place) -> String {
    match *place {
        Place::Global(global) | Place::Element(global, _) => spelled(&out.module.globals[global].name),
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
            let why =
                format!("{machine} names a global in 13 bits, which leaves room for {room} values in all");
            out.refuse(global.name.span, why);
        }
    }
    if next > USUAL_GLOBALS {
        out.directive(format_args!(".limit variables, {next}"));
    }
    numbers
}

pub(super) fn begin_script<'m>(out: &mut Output<'m>, number: usize) -> &'m Routine {
    let routine = out.begin_routine(number);
    out.open_code(format_args!(".script {}", spelled(&routine.name)));
    routine
}

/// Names the locals. That comes last, when the number of temporaries is known, and goes in at the
/// script's `first_line`.
pub(super) fn end_script(out: &mut Output, first_line: usize) {
    let (locals, body) = (&out.routine().locals, out.lines.split_off(first_line));
    let temporaries = (0..out.most_temporaries).map(|number| name(out, &Place::Temporary(number)));
    let names: Vec<_> = locals.iter().map(spelled).chain(temporaries).collect();
    if !names.is_empty() {
        out.directive(format_args!(".local {}", names.join(", ")));
    }
    for (number, spelling) in names.iter().enumerate() {
        out.name_local(locals.get(number).map_or(spelling, |local| &local.text), format!("l{number}"));
    }
    out.lines.extend(body);
}

pub(super) fn check_locals(out: &mut Output) {
    out.check_locals(LOCALS, &format!("a SCUMM script's slot holds {LOCALS}"));
}

/// Whether the program needs frames of a known length.
pub(super) fn keeps_time(out: &Output) -> bool {
    out.module.routines.iter().any(Routine::waits_for_time)
}

/// Milliseconds as sixtieths of a second.
pub(super) fn jiffies(time: &Expr) -> Expr {
    match *time {
        Expr::Number(time) => {
            Expr::Number((i64::from(time.max(0)) * i64::from(JIFFIES_PER_SECOND) / 1000) as i32)
        }
        _ => Operator::Divide.of(Operator::Multiply.of(time.clone(), Expr::Number(3)), Expr::Number(50)),
    }
}

/// A number that needs more than 16 bits, as a sum of products of those that do not.
pub(super) fn wide_number(out: &mut Output, number: i32) -> Expr {
    const BASE: i32 = 10_000;
    out.lower("literals have 16 bits: a wider number is multiplied out as the program runs");
    let product = Operator::Multiply.of(Expr::Number(number / BASE), Expr::Number(BASE));
    if number % BASE == 0 { product } else { Operator::Add.of(product, Expr::Number(number % BASE)) }
}

/// A line to print. The engine fills in each `{int VARIABLE}` as it shows the message.
pub(super) fn message(out: &mut Output, items: &[Item], variables: Vec<Expr>) -> String {
    for (mark, meaning) in [('@', "padding, and drops it"), ('^', "an ellipsis, and shows `...`")] {
        if items.iter().any(|item| matches!(item, Item::Text(text) if text.contains(mark))) {
            out.refuse(out.span, format!("SCUMM cannot print `{mark}`: it takes that for {meaning}"));
        }
    }
    let mut places =
        variables.iter().filter_map(|value| if let Expr::Read(place) = value { Some(place) } else { None });
    let piece = |item: &Item| match item {
        Item::Text(text) => Some(text.replace('{', "\\{")),
        Item::Value(_) => places.next().map(|place| format!("{{int {}}}", name(out, place))),
    };
    format!("\"{}\"", items.iter().filter_map(piece).collect::<Vec<_>>().join(" "))
}
