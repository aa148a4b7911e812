//! What the world tells a machine, and the `FRAME ACTION` files that script it.

use std::fmt::{self, Display};

use crate::source::{Diagnostic, Error, Scanner, Span, TextFile, collect_lines};
use crate::{Pause, Session};

/// One action. It takes effect between two frames.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input {
    /// The mouse moves to (x, y).
    Move(i32, i32),
    /// The mouse moves, and its left button is pressed and released.
    Click(i32, i32),
    /// The same with the right button.
    RightClick(i32, i32),
    /// A key is pressed and released.
    Key(i32),
    /// A key is pressed and held.
    Down(i32),
    /// A key is released.
    Up(i32),
    /// The host takes a screenshot. Machines ignore it.
    Shot,
    /// The player is wasted.
    Wasted,
    /// An action that only some machine knows, as its words. Any other machine refuses it.
    Other(Vec<String>),
}

impl Input {
    /// Reads one action, such as `click 10 20`, to the end of the line.
    pub(crate) fn scan(line: &mut Scanner) -> Result<Self, Diagnostic> {
        let number = |line: &mut Scanner, what| line.integer::<i32>(what);
        let (verb, _) = line.word("an action, such as `click` or `key`")?;
        let input = match verb.to_ascii_lowercase().as_str() {
            "move" => Self::Move(number(line, "x")?, number(line, "y")?),
            "click" => Self::Click(number(line, "x")?, number(line, "y")?),
            "rclick" => Self::RightClick(number(line, "x")?, number(line, "y")?),
            "key" => Self::Key(number(line, "a key code")?),
            "down" => Self::Down(number(line, "a key code")?),
            "up" => Self::Up(number(line, "a key code")?),
            "shot" => Self::Shot,
            "wasted" => Self::Wasted,
            other => {
                let rest = line.take_while(|c| c != '#').0.split_whitespace();
                Self::Other(
                    std::iter::once(other)
                        .chain(rest)
                        .map(str::to_owned)
                        .collect(),
                )
            }
        };
        line.finish().map(|()| input)
    }
}

impl Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Move(x, y) => write!(f, "move {x} {y}"),
            Self::Click(x, y) => write!(f, "click {x} {y}"),
            Self::RightClick(x, y) => write!(f, "rclick {x} {y}"),
            Self::Key(code) => write!(f, "key {code}"),
            Self::Down(code) => write!(f, "down {code}"),
            Self::Up(code) => write!(f, "up {code}"),
            Self::Shot => f.write_str("shot"),
            Self::Wasted => f.write_str("wasted"),
            Self::Other(words) => f.write_str(&words.join(" ")),
        }
    }
}

/// Actions in the order of their frames. Each acts after its frame has ended.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct InputPlan(Vec<(When, Input)>);

/// The frame that an action follows. `None` is the start, before frame 0.
type When = Option<u32>;

impl InputPlan {
    /// Reads lines of `FRAME ACTION`, where `#` starts a comment and the frame `start` comes before
    /// frame 0. `accepts` says whether the machine knows an action, so that a mistake is found at
    /// its line and before the run.
    pub fn parse<E: Display>(
        file: &TextFile,
        mut accepts: impl FnMut(&Input) -> Result<(), E>,
    ) -> Result<Self, Error> {
        let mut plan = Vec::new();
        collect_lines(file.lines('#'), |line| {
            let frame = if line.eat_word("start") {
                None
            } else {
                Some(line.integer("a frame number")?)
            };
            let start = line.here();
            let input = Input::scan(line)?;
            let refused = |span: Span, why: E| file.error(span, why);
            accepts(&input).map_err(|why| refused(line.since(start), why))?;
            plan.push((frame, input));
            Ok(())
        })?;
        plan.sort_by_key(|(frame, _)| *frame);
        Ok(Self(plan))
    }

    /// Adds an action after any others of its frame.
    pub fn push(&mut self, frame: u32, input: Input) {
        self.0.insert(
            self.0.partition_point(|(at, _)| *at <= Some(frame)),
            (Some(frame), input),
        );
    }

    /// The actions that follow a frame.
    pub fn after(&self, frame: u32) -> impl Iterator<Item = &Input> {
        self.due(Some(frame))
    }

    fn due(&self, frame: When) -> impl Iterator<Item = &Input> {
        let first = self.0.partition_point(|(at, _)| *at < frame);
        self.0[first..]
            .iter()
            .take_while(move |(at, _)| *at == frame)
            .map(|(_, input)| input)
    }

    /// Hands a session the actions that are due, if it stands at its start or between two frames.
    pub fn act(&self, session: &mut (impl Session + ?Sized)) {
        let when = match session.pause() {
            Pause::BetweenFrames => Some(session.frame()),
            Pause::InFrame if session.position().is_none() => None,
            _ => return,
        };
        for input in self.due(when) {
            session.input(input).ok();
        }
    }

    /// The frame of the last action.
    pub fn last_frame(&self) -> Option<u32> {
        self.0.last().and_then(|(frame, _)| *frame)
    }
}

impl FromIterator<(u32, Input)> for InputPlan {
    fn from_iter<I: IntoIterator<Item = (u32, Input)>>(actions: I) -> Self {
        let mut actions: Vec<_> = actions
            .into_iter()
            .map(|(frame, input)| (Some(frame), input))
            .collect();
        actions.sort_by_key(|(frame, _)| *frame);
        Self(actions)
    }
}

impl Display for InputPlan {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|(frame, input)| match frame {
            Some(frame) => writeln!(f, "{frame} {input}"),
            None => writeln!(f, "start {input}"),
        })
    }
}
