//! What the back ends for SCUMM v5 and v6 share. In both, every routine becomes a numbered script,
//! and both assemblers declare scripts and variables in the same way.

use std::ops::RangeInclusive;

use scumm_engine::limits::{FIRST_LOCAL_SCRIPT, LOCALS};

use super::operands::Operands;
use super::output::Output;
use crate::tree::{Action, Call, Expr, MAIN, Name, Operator, Place, PrintItem, Routine, Statement};
use crate::{JIFFIES_PER_SECOND, MILLISECONDS_PER_SECOND};

/// The numbers that fit in a 16-bit word, which is the widest literal.
pub(super) const WORDS: RangeInclusive<i32> = i16::MIN as i32..=i16::MAX as i32;
/// The global through which a procedure gives its value.
pub(super) const RESULT: &str = "_result";
/// The engine's global for the length of a frame.
pub(super) const FRAME_LENGTH: &str = "timer_next";
/// How both machines make up for having no call instruction.
pub(super) const NO_CALLS: &str =
    "no calls: a procedure is a script that never waits, and a global carries its value";

/// The global that holds [`RESULT`]. The program's own follow it. The engine has its globals at the
/// start, and ScummVM, which takes a v5 game for Monkey Island 2, reads 518 when it is asked for
/// 490.
const FIRST_GLOBAL: usize = 500;
/// How many globals a game has unless it asks for more.
const USUAL_GLOBALS: usize = 800;
/// A variable's word has 13 bits for its number.
const MOST_GLOBALS: usize = 0x2000;
/// How many elements of each array the debugger knows by name.
const NAMED_ELEMENTS: usize = 256;

/// Where a machine keeps an array's elements.
#[derive(Clone, Copy)]
pub(super) enum Arrays {
    /// In a run of globals, as v5 must.
    InGlobals,
    /// On v6's heap. The array's one global holds only its number there.
    OnHeap,
}

/// The source's own name, unless the assembler has a use for it, as it has for `g5`.
fn assembly_name(name: &Name) -> String {
    let after_letter = name.text.strip_prefix(['g', 'l', 'b']);
    let is_numbered_variable = after_letter.is_some_and(|rest| rest.parse::<u16>().is_ok());
    if is_numbered_variable || name.text == FRAME_LENGTH {
        format!("_{}", name.text)
    } else {
        name.text.clone()
    }
}

/// What the assembly calls a variable, or the array that an element is in.
pub(super) fn variable_name(out: &Output, place: &Place) -> String {
    match *place {
        Place::Global(global) | Place::Element(global, _) => {
            assembly_name(&out.module.globals[global].name)
        }
        Place::Local(local) => assembly_name(&out.routine().locals[local]),
        Place::Temporary(number) => format!("_t{number}"),
    }
}

/// What the assembly calls the script that a call starts.
pub(super) fn script_name(out: &Output, call: &Call) -> String {
    assembly_name(&out.module.routines[call.routine].name)
}

/// Opens the assembly, and numbers the scripts and the globals. It gives each global's number.
pub(super) fn declare(out: &mut Output, machine: &str, arrays: Arrays) -> Vec<usize> {
    out.directive(format_args!(".machine {machine}"));
    declare_scripts(out, machine);
    let numbers = declare_globals(out, machine, arrays);
    name_globals(out, &numbers, arrays);
    numbers
}

fn declare_scripts(out: &mut Output, machine: &str) {
    for (number, routine) in (1..).zip(&out.module.routines) {
        let name = assembly_name(&routine.name);
        out.directive(format_args!(".const {name} = {number}"));

        if number == FIRST_LOCAL_SCRIPT {
            let last = number - 1;
            let why = format!(
                "{machine} numbers its global scripts up to {last}, and each procedure is one"
            );
            out.refuse(routine.name.span, why);
        }
    }
}

fn declare_globals(out: &mut Output, machine: &str, arrays: Arrays) -> Vec<usize> {
    out.directive(format_args!(".var {RESULT} = g{FIRST_GLOBAL}"));

    let mut numbers = Vec::new();
    let mut next = FIRST_GLOBAL + 1;
    for global in &out.module.globals {
        let name = assembly_name(&global.name);
        out.directive(format_args!(".var {name} = g{next}"));
        numbers.push(next);
        next += match arrays {
            Arrays::InGlobals => global.length.unwrap_or(1),
            Arrays::OnHeap => 1,
        };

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

/// Gives the debugger the source's names.
fn name_globals(out: &mut Output, numbers: &[usize], arrays: Arrays) {
    for (global, &number) in out.module.globals.iter().zip(numbers) {
        let name = &global.name.text;
        let Some(length) = global.length else {
            out.name_global(name, format!("g{number}"));
            continue;
        };

        for index in 0..length.min(NAMED_ELEMENTS) {
            let element = match arrays {
                Arrays::InGlobals => format!("g{}", number + index),
                Arrays::OnHeap => format!("g{number}[{index}]"),
            };
            out.name_global(format_args!("{name}[{index}]"), element);
        }
    }
}

/// Writes every script, with `statement` for each of its statements. In a program that waits for a
/// time, `main` opens with the instructions of `set_frame_length`.
pub(super) fn scripts<'m, B: Operands<'m>>(
    backend: &mut B,
    set_frame_length: &[String],
    statement: fn(&mut B, &Action),
) {
    let routines = &backend.out().module.routines;
    let locals_rule = format!("a SCUMM script's slot holds {LOCALS}");

    for number in 0..routines.len() {
        let out = backend.out();
        let routine = out.begin_routine(number);
        out.open_code(format_args!(".script {}", assembly_name(&routine.name)));
        let first_line = out.lines.len();

        if number == MAIN && routines.iter().any(Routine::waits_for_time) {
            for instruction in set_frame_length {
                out.instruction(instruction.clone());
            }
        }
        for Statement { span, action } in &routine.statements {
            backend.out().begin_statement(*span);
            statement(backend, action);
            backend.out().check_locals(LOCALS, &locals_rule);
        }
        declare_locals(backend.out(), first_line);
    }
}

/// Inserts a script's `.local` line at its `first_line`. That can be written only once the body has
/// been, when the number of temporaries is known.
fn declare_locals(out: &mut Output, first_line: usize) {
    let mut names = Vec::new();
    for local in &out.routine().locals {
        out.name_local(&local.text, format!("l{}", names.len()));
        names.push(assembly_name(local));
    }
    for number in 0..out.most_temporaries {
        let name = variable_name(out, &Place::Temporary(number));
        out.name_local(&name, format!("l{}", names.len()));
        names.push(name);
    }

    if !names.is_empty() {
        let body = out.lines.split_off(first_line);
        out.directive(format_args!(".local {}", names.join(", ")));
        out.lines.extend(body);
    }
}

/// Milliseconds as sixtieths of a second.
pub(super) fn jiffies(milliseconds: &Expr) -> Expr {
    if let Expr::Number(literal) = *milliseconds {
        let scaled = i64::from(literal.max(0)) * i64::from(JIFFIES_PER_SECOND);
        return Expr::Number((scaled / i64::from(MILLISECONDS_PER_SECOND)) as i32);
    }

    // This is 60 / 1000 in its lowest terms, so that the product overflows as late as it can.
    let tripled = Expr::binary(Operator::Multiply, milliseconds.clone(), Expr::Number(3));
    Expr::binary(Operator::Divide, tripled, Expr::Number(50))
}

/// A number that needs more than 16 bits, as `high * 10000 + low`.
pub(super) fn wide_number(out: &mut Output, number: i32) -> Expr {
    const BASE: i32 = 10_000;
    out.note_lowering(
        "literals have 16 bits: a wider number is multiplied out as the program runs",
    );

    let high = Expr::Number(number / BASE);
    let product = Expr::binary(Operator::Multiply, high, Expr::Number(BASE));
    match number % BASE {
        0 => product,
        low => Expr::binary(Operator::Add, product, Expr::Number(low)),
    }
}

/// A line to print, given a variable for each of its values. The engine fills in each
/// `{int VARIABLE}` as it shows the message.
pub(super) fn message(out: &mut Output, items: &[PrintItem], variables: &[Expr]) -> String {
    refuse_mark(out, items, '@', "padding, and drops it");
    refuse_mark(out, items, '^', "an ellipsis, and shows `...`");

    let mut variables = variables.iter();
    let mut pieces = Vec::new();
    for item in items {
        if let PrintItem::Text(text) = item {
            pieces.push(text.replace('{', "\\{"));
        } else if let Some(Expr::Read(place)) = variables.next() {
            pieces.push(format!("{{int {}}}", variable_name(out, place)));
        }
    }
    format!("\"{}\"", pieces.join(" "))
}

/// Refuses text with a character that means something else to the engine.
fn refuse_mark(out: &mut Output, items: &[PrintItem], mark: char, meaning: &str) {
    let has_mark = |item: &PrintItem| matches!(item, PrintItem::Text(text) if text.contains(mark));
    if items.iter().any(has_mark) {
        let why = format!("SCUMM cannot print `{mark}`: it takes that for {meaning}");
        out.refuse(out.span, why);
    }
}
