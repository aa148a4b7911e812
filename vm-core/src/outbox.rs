//! Everything that a machine tells the world.

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::limits::{EVENT_BYTES_PER_FRAME, EVENTS_PER_FRAME};
use crate::{Fault, fault, printable};

/// Something that happened.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Happening {
    /// A room was entered.
    Room {
        /// Its number.
        room: i32,
        /// Its name, on a machine whose rooms have names.
        #[serde(skip_serializing_if = "Option::is_none")]
        name: Option<String>,
    },
    /// An actor spoke.
    Say {
        /// The speaker's number.
        actor: i32,
        /// The line.
        text: String,
    },
    /// The program printed a line.
    Print {
        /// The line.
        text: String,
    },
    /// The program asked something of a world that is not modelled.
    Command {
        /// The command's name.
        name: String,
        /// Its arguments' values.
        args: Vec<serde_json::Value>,
    },
}

impl Happening {
    /// About how many bytes it holds.
    fn size(&self) -> usize {
        let size_of_argument =
            |arg: &serde_json::Value| arg.as_str().map_or(size_of::<f64>(), str::len);
        match self {
            Self::Command { args, .. } => args.iter().map(size_of_argument).sum(),
            other => other.text().map_or(0, str::len),
        }
    }

    /// The words of a `Say` or a `Print`.
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Say { text, .. } | Self::Print { text } => Some(text),
            Self::Room { .. } | Self::Command { .. } => None,
        }
    }
}

impl Display for Happening {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Room { room, name: None } => write!(f, "[room {room}]"),
            Self::Room {
                room,
                name: Some(name),
            } => write!(f, "[room {room}: {}]", printable(name)),
            Self::Say { actor, text } => write!(f, "actor {actor}: {}", printable(text)),
            Self::Print { text } => f.write_str(&printable(text)),
            Self::Command { name, args } => {
                write!(f, "[{}", printable(name))?;
                args.iter()
                    .try_for_each(|arg| write!(f, " {}", printable(&arg.to_string())))?;
                f.write_str("]")
            }
        }
    }
}

/// A [`Happening`] and its frame.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Event {
    /// When.
    pub frame: u32,
    /// What.
    #[serde(flatten)]
    pub what: Happening,
}

/// What a machine has to tell its host, which takes it out between frames.
///
/// Machines keep this in their saves, and those with the older `Inspect` trait do so without
/// names. So its saved fields and their order must stay as they are.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Outbox {
    pub(crate) frame: u32,
    /// How often each thing that is not modelled was asked for.
    pub(crate) unmodelled: BTreeMap<String, u64>,
    #[serde(skip)]
    pub(crate) strict: bool,
    #[serde(skip)]
    pub(crate) events: Vec<Event>,
    /// The files that have been written since the host last asked, by name.
    #[serde(skip)]
    pub(crate) files: BTreeMap<String, Arc<[u8]>>,
    /// How many events there have been since the program began.
    pub(crate) reported: u64,
    /// How many have been posted in this frame, and the bytes of their text.
    posted: usize,
    posted_bytes: usize,
}

impl Outbox {
    /// The current frame's number. The run loop counts them, from 0.
    #[inline]
    pub fn frame(&self) -> u32 {
        self.frame
    }

    /// Reports an event. Past a frame's limits, events are counted as not modelled instead.
    pub fn post(&mut self, what: Happening) {
        self.posted = self.posted.saturating_add(1);
        self.posted_bytes = self.posted_bytes.saturating_add(what.size());
        if self.posted <= EVENTS_PER_FRAME && self.posted_bytes <= EVENT_BYTES_PER_FRAME {
            self.reported = self.reported.saturating_add(1);
            self.events.push(Event {
                frame: self.frame,
                what,
            });
        } else {
            self.count("events past a frame's limit");
        }
    }

    /// Reports a printed line.
    pub fn print(&mut self, text: impl Into<String>) {
        self.post(Happening::Print { text: text.into() });
    }

    /// Offers the host a file to keep. The machine keeps its own copy, and touches no disk. A host
    /// that keeps the file gives it to a later run with the action `file NAME HEX`, so a name is
    /// made of ASCII letters, digits and `-`.
    pub fn write_file(&mut self, name: String, bytes: &[u8]) {
        self.files.insert(name, bytes.into());
    }

    // ANCHOR: unmodelled
    /// Counts a use of something that is not modelled. A strict run halts instead.
    pub fn unmodelled(&mut self, name: &str) -> Result<(), Fault> {
        self.count(name);
        if self.strict {
            Err(fault!("{name} is not modelled, and the run is strict"))
        } else {
            Ok(())
        }
    }
    // ANCHOR_END: unmodelled

    /// Counts further uses of something that [`unmodelled`](Self::unmodelled) has been told of, for
    /// a machine that would rather add them up itself than have each looked up by name.
    pub fn unmodelled_again(&mut self, name: &str, uses: u64) {
        if let Some(count) = self.unmodelled.get_mut(name) {
            *count = count.saturating_add(uses);
        }
    }

    /// Counts a mistake that the machine absorbs, such as "global out of range". A strict run halts
    /// instead, with the detail.
    #[cold]
    pub fn absorb(&mut self, kind: &str, detail: impl Display) -> Result<(), Fault> {
        self.count(kind);
        if self.strict {
            Err(fault!("{kind}: {detail}"))
        } else {
            Ok(())
        }
    }

    /// Counts something that the user should hear of, but that halts not even a strict run.
    pub fn count(&mut self, name: &str) {
        // The name is copied only the first time.
        if let Some(count) = self.unmodelled.get_mut(name) {
            *count = count.saturating_add(1);
        } else {
            self.unmodelled.insert(name.to_owned(), 1);
        }
    }

    pub(crate) fn open_next_frame(&mut self) {
        self.frame = self.frame.saturating_add(1);
        self.posted = 0;
        self.posted_bytes = 0;
    }
}
