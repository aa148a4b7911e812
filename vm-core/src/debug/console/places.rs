//! Reads a place in the code, as the user types it after `break`, `list` or `explain`.

use std::collections::BTreeSet;

use crate::debug::{Debugger, Location};
use crate::source::nearest;
use crate::{Fault, Position, fault};

/// The places that the user means: at least one. With no text, that is the next instruction.
pub(super) fn find(debugger: &dyn Debugger, text: &str) -> Result<Vec<Position>, Fault> {
    if text.is_empty() {
        return match debugger.session().position() {
            Some(at) => Ok(vec![at]),
            None => Err(fault!("no instruction is about to run; name a place")),
        };
    }

    // `SCRP-1 1a`, `SCRP-1+1a`, `main.sc:12` and `op move` all have two parts.
    let (head, tail) = text.rsplit_once([':', ' ', '+']).unwrap_or((text, ""));
    let head = head.trim();
    for location in readings(text, head, tail) {
        let places = debugger.locate(&location);
        if !places.is_empty() {
            return Ok(places);
        }
    }

    if !debugger.locate(&Location::Script(head.into())).is_empty() {
        return Err(fault!(
            "no instruction of {head} starts at hex offset {tail}; `list {head}` shows some"
        ));
    }
    Err(match nearest(head, names(debugger)) {
        Some(near) => fault!("nothing is called `{head}`; did you mean `{near}`?"),
        None => fault!("`{text}` is no script, label, source line or opcode of this program"),
    })
}

/// All that a text could mean, the likeliest first.
fn readings(text: &str, head: &str, tail: &str) -> Vec<Location> {
    let mut readings = vec![Location::Label(text.into()), Location::Script(text.into())];

    if head == "op" || head == "opcode" {
        readings.push(Location::Mnemonic(tail.into()));
        readings.extend(parse_hex(tail).map(Location::Opcode));
    }
    if let Some(offset) = parse_hex(tail) {
        readings.push(Location::Offset(head.into(), offset));
    }

    let (file, number) = if tail.is_empty() {
        ("", text)
    } else {
        (head, tail)
    };
    if let Ok(number) = number.parse() {
        let file = match file {
            "" | "line" => None,
            named => Some(named.to_owned()),
        };
        readings.push(Location::Line { file, number });
    }

    readings.push(Location::Mnemonic(text.into()));
    if text.starts_with("0x") {
        readings.extend(parse_hex(text).map(Location::Opcode));
    }
    readings
}

fn parse_hex(text: &str) -> Option<u32> {
    u32::from_str_radix(text.trim_start_matches("0x"), 16).ok()
}

/// The names of the program's scripts and labels.
pub(super) fn names(debugger: &dyn Debugger) -> BTreeSet<&str> {
    let listing = debugger.listing();
    let scripts = listing.lines().iter().map(|line| line.script.as_str());
    scripts
        .chain(listing.labels().map(|(name, _)| name))
        .collect()
}
