//! A shorthand that keeps tests readable. Among assembly, a line that starts with `>` holds
//! statements, parted by ` | `: `call(…)`, `variable = value`, or `? value` to print.

use gmbc16::Loader;
use testkit::{assert_strategies_agree, load_text, output, plan};
use vm_core::{Options, Program};

/// The parts of `text` between the commas that are outside brackets and quotes.
fn arguments(text: &str) -> Vec<&str> {
    let (mut parts, mut start, mut depth, mut quoted) = (Vec::new(), 0, 0, false);
    for (index, c) in text.char_indices() {
        match c {
            '\'' => quoted = !quoted,
            '(' | ')' if !quoted => depth += if c == '(' { 1 } else { -1 },
            ',' if !quoted && depth == 0 => {
                parts.push(&text[std::mem::replace(&mut start, index + 1)..index])
            }
            _ => {}
        }
    }
    parts
        .into_iter()
        .chain([&text[start..]])
        .map(str::trim)
        .filter(|part| !part.is_empty())
        .collect()
}

/// The instructions before a variable's `push` or `pop`, and its operand.
fn variable(text: &str) -> (String, String) {
    let (owner, name) = text.split_once('.').unwrap_or(("self", text));
    match name.strip_suffix(']').and_then(|name| name.split_once('[')) {
        Some((name, index)) => (
            format!("pushi.e {owner}\npush.i {index}\n"),
            format!("[array]{owner}.{name}"),
        ),
        None => (String::new(), format!("{owner}.{name}")),
    }
}

/// A number, a `'string'`, an `@asset`, a call or a variable.
fn value(text: &str) -> String {
    if let Some(string) = text
        .strip_prefix('\'')
        .and_then(|rest| rest.strip_suffix('\''))
    {
        format!("push.s \"{}\"\nconv.s.v\n", string.replace('"', "\\\""))
    } else if let Some((name, inside)) =
        text.strip_suffix(')').and_then(|call| call.split_once('('))
    {
        let arguments = arguments(inside);
        arguments
            .iter()
            .rev()
            .map(|it| value(it))
            .collect::<String>()
            + &format!("call.i {name}(argc={})\n", arguments.len())
    } else if let Some(asset) = text.strip_prefix('@') {
        format!("push.i {asset}\nconv.i.v\n")
    } else if text.parse::<f64>().is_ok() {
        format!("push.d {text}\nconv.d.v\n")
    } else {
        let (before, operand) = variable(text);
        format!("{before}push.v {operand}\n")
    }
}

fn statement(text: &str) -> String {
    match (text.strip_prefix("? "), text.split_once(" = ")) {
        (Some(printed), _) => value(printed) + "call.i show_debug_message(argc=1)\npopz.v\n",
        (_, Some((target, stored))) => {
            let (before, operand) = variable(target);
            format!("{}{before}pop.v.v {operand}\n", value(stored))
        }
        _ => value(text) + "popz.v\n",
    }
}

pub fn program(text: &str) -> Box<dyn Program> {
    let expand = |line: &str| match line.trim().strip_prefix('>') {
        Some(statements) => statements
            .split(" | ")
            .map(|it| statement(it.trim()))
            .collect(),
        None => line.replace(" | ", "\n") + "\n",
    };
    let source = format!(
        ".machine gmbc16\n{}",
        text.lines().map(expand).collect::<String>()
    );
    load_text(&Loader, "test.asm", &source).unwrap_or_else(|error| panic!("{error}"))
}

/// What a program prints through a frame, with a space between the lines. It must not halt, and
/// every strategy must agree.
#[track_caller]
pub fn played(text: &str, input: &str, frames: u32) -> String {
    let (program, plan) = (program(text), plan(input));
    assert_strategies_agree(&*program, &Options::default(), &plan, frames);
    let mut session = program.start(&Options::default());
    session.run_through(frames, &plan, None);
    assert!(session.halt().is_none(), "{}", session.halt().unwrap());
    output(&mut *session).join(" ")
}

#[track_caller]
pub fn printed(text: &str) -> String {
    played(text, "", 0)
}
