//! Loads a save into a program that has been edited since.
//!
//! A save holds each script's position as an offset. After an edit that offset may lie in the middle
//! of an instruction, or at the start of a different one. The old code is gone by then, so a save
//! carries a [`Landmark`] for each position, by which the place can be recognised.

use serde::{Deserialize, Serialize};

use super::save_file::{self, Encoding};
use super::{Core, Phase, Runner, State};
use crate::describe::Describe;
use crate::save::{Resumption, SaveError};
use crate::{Position, decode_at};

/// What the code was like at a place where a saved script goes on.
#[derive(Serialize, Deserialize)]
pub(crate) struct Landmark {
    script: String,
    offset: u32,
    /// The checksum of the whole script. If that is the same, there is nothing more to check.
    checksum: u32,
    /// The opcode of the instruction before, which is usually the one that the script yielded at.
    follows: Option<u32>,
}

impl Landmark {
    pub(super) fn of<M: Describe>(machine: &M, place: Resumption) -> Self {
        let before = instruction_before(machine, place).ok().flatten();
        Self {
            script: machine.script_name(place.at),
            offset: place.at.offset,
            checksum: crc32fast::hash(machine.code(place.at.code)),
            follows: before.map(|at| machine.opcode(at)),
        }
    }
}

impl<M: Describe> Runner<M> {
    /// The state that a save of another build of this program holds, fitted to this build.
    pub(super) fn transplanted_state(&self, save: &[u8]) -> Result<State<M>, SaveError> {
        let (header, state) = save_file::read(save)?;
        let Some(saver) = self.saver.as_ref().filter(|_| header.machine == M::NAME) else {
            return self.state_in(save);
        };

        let mut progress = header.progress;
        let too_late = match progress.phase {
            Phase::BetweenFrames => None,
            Phase::Schedule | Phase::Running => Some("it was made in the middle of a frame"),
            Phase::Finished | Phase::Halted(_) => Some("its run had ended"),
        };
        if let Some(why) = too_late {
            return Err(SaveError::Unfit(why.into()));
        }

        let edited = self.machine();
        let check = |place| check_place(edited, place, &header.landmarks);
        let mut machine = edited.clone();
        (saver.transplant)(&mut machine, header.encoding, state, &check)?;

        // The last instructions that ran were those of the old code.
        progress.core = Core::default();
        Ok(State { machine, progress })
    }
}

/// [`Save::transplant`](crate::save::Save::transplant), from a state's bytes.
pub(crate) type Transplant<M> = fn(
    &mut M,
    Encoding,
    &[u8],
    &dyn Fn(Resumption) -> Result<(), SaveError>,
) -> Result<(), SaveError>;

/// Fails unless a script can go on from a place in the edited code. A save that has no landmark for
/// the place is only held to the start of an instruction.
fn check_place<M: Describe>(
    machine: &M,
    place: Resumption,
    landmarks: &[Landmark],
) -> Result<(), SaveError> {
    let today = Landmark::of(machine, place);
    let is_here = |saved: &&Landmark| saved.script == today.script && saved.offset == today.offset;
    let saved = landmarks.iter().find(is_here);
    if saved.is_some_and(|saved| saved.checksum == today.checksum) {
        return Ok(());
    }

    let why = match instruction_before(machine, place) {
        Err(why) => why,
        Ok(_) if saved.is_some_and(|saved| saved.follows != today.follows) => {
            "which comes after a different instruction".into()
        }
        Ok(_) => return Ok(()),
    };
    let Landmark { script, offset, .. } = today;
    Err(SaveError::Unfit(format!(
        "{script} is to go on at offset {offset:04x}, {why}"
    )))
}

/// Decodes a script from its start as far as a place, and gives the last instruction on the way.
/// The error ends a sentence about the place.
fn instruction_before<M: Describe>(
    machine: &M,
    place: Resumption,
) -> Result<Option<Position>, String> {
    let goal = place.at.offset;
    let length = machine.code(place.at.code).len();
    if goal as usize > length {
        return Err(format!("past its end at {length:04x}"));
    }
    if goal < place.start {
        return Err(format!(
            "before its first instruction at {:04x}",
            place.start
        ));
    }

    let mut before = None;
    let mut at = Position {
        offset: place.start,
        ..place.at
    };
    while at.offset < goal {
        let next = decode_at(machine, at).map(|decoded| decoded.next);
        match next {
            Ok(next) if next > at.offset && next <= goal => {
                before = Some(at);
                at.offset = next;
            }
            Ok(_) => return Err(format!("inside the instruction at {:04x}", at.offset)),
            Err(_) => {
                return Err(format!(
                    "beyond bytes at {:04x} that are no code",
                    at.offset
                ));
            }
        }
    }
    Ok(before)
}
