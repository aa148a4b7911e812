//! Input that is known in advance, and the `FRAME ACTION` files that hold it.

use std::fmt::{self, Display};

use crate::source::{Error, TextFile, collect_lines};
use crate::{Input, Pause, Session};

/// Actions in the order of their frames. Each acts after its frame has ended.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct InputPlan(Vec<Planned>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Planned {
    /// The frame that the action follows. `None` is the start, before frame 0.
    after: Option<u32>,
    input: Input,
}

impl InputPlan {
    /// Reads lines of `FRAME ACTION`, where `#` starts a comment and the frame `start` comes before
    /// frame 0. `accepts` says whether the machine knows an action, so that a mistake is found at
    /// its line and before the run.
    pub fn parse<E: Display>(
        file: &TextFile,
        mut accepts: impl FnMut(&Input) -> Result<(), E>,
    ) -> Result<Self, Error> {
        let mut actions = Vec::new();
        collect_lines(file.lines('#'), |line| {
            let after = if line.eat_word("start") {
                None
            } else {
                Some(line.integer("a frame number")?)
            };

            let start = line.here();
            let input = Input::scan(line)?;
            accepts(&input).map_err(|why| file.error(line.since(start), why))?;
            actions.push(Planned { after, input });
            Ok(())
        })?;
        Ok(Self::sorted(actions))
    }

    fn sorted(mut actions: Vec<Planned>) -> Self {
        actions.sort_by_key(|action| action.after);
        Self(actions)
    }

    /// Adds an action after any others of its frame.
    pub fn push(&mut self, frame: u32, input: Input) {
        let after = Some(frame);
        let place = self.0.partition_point(|action| action.after <= after);
        self.0.insert(place, Planned { after, input });
    }

    /// The actions that follow a frame.
    pub fn after(&self, frame: u32) -> impl Iterator<Item = &Input> {
        self.due(Some(frame))
    }

    /// The actions that come before frame 0.
    pub fn at_start(&self) -> impl Iterator<Item = &Input> {
        self.due(None)
    }

    fn due(&self, after: Option<u32>) -> impl Iterator<Item = &Input> {
        let first = self.0.partition_point(|action| action.after < after);
        self.0[first..]
            .iter()
            .take_while(move |action| action.after == after)
            .map(|action| &action.input)
    }

    /// Hands a session the actions that are due, if it stands at its start or between two frames.
    pub fn act(&self, session: &mut (impl Session + ?Sized)) {
        let after = match session.pause() {
            Pause::BetweenFrames => Some(session.frame()),
            Pause::InFrame if session.position().is_none() => None,
            _ => return,
        };
        for input in self.due(after) {
            // A refusal is reported when the plan is read, and not again here.
            session.input(input).ok();
        }
    }

    /// The frames that have a `shot` after them, in order.
    pub fn shots(&self) -> Vec<u32> {
        let shots = self.0.iter().filter(|action| action.input == Input::Shot);
        let mut frames: Vec<u32> = shots.filter_map(|action| action.after).collect();
        frames.dedup();
        frames
    }

    /// The frame of the last action.
    pub fn last_frame(&self) -> Option<u32> {
        self.0.last()?.after
    }
}

impl FromIterator<(u32, Input)> for InputPlan {
    fn from_iter<I: IntoIterator<Item = (u32, Input)>>(actions: I) -> Self {
        let planned = actions.into_iter().map(|(frame, input)| Planned {
            after: Some(frame),
            input,
        });
        Self::sorted(planned.collect())
    }
}

/// The plan as a file that [`InputPlan::parse`] reads.
impl Display for InputPlan {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for Planned { after, input } in &self.0 {
            match after {
                Some(frame) => writeln!(f, "{frame} {input}")?,
                None => writeln!(f, "start {input}")?,
            }
        }
        Ok(())
    }
}
