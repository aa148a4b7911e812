//! Where the sequencer's notes go. It says what to play, and knows nothing of how that sounds.

use crate::resources::Resources;
use crate::resources::sound::Content;
use crate::resources::sound::instrument::Instrument;
use crate::resources::sound::message::PartEvent;
use crate::resources::sound::midi::{Reader, Score, Settings};

/// What the sequencer tells its output about one piece.
pub(in crate::sound) enum Order {
    /// The piece starts.
    Begin {
        for_adlib: bool,
    },
    /// Its settings may have changed.
    Settings(Settings),
    /// The volume of its group times the master volume, out of 128.
    GroupVolume(u8),
    /// Something happens on one of its channels.
    Part(u8, PartEvent),
    /// It defines an instrument for all pieces.
    Share {
        slot: u8,
        instrument: Instrument,
    },
    /// It jumps, and leaves the rest of a track unplayed. The ends of its held notes are there.
    Leave(Unplayed),
    /// What follows is being skipped through, and is not to be heard.
    Hush,
    /// The skipping is over, and the notes that it left held should sound.
    Resume,
    End,
    /// It was asked for, and some or all of it cannot be read.
    Damaged,
}

/// The rest of a track that a piece has jumped out of.
#[derive(Default)]
pub(in crate::sound) struct Unplayed {
    pub(crate) rest: Reader,
    pub(crate) micros_a_tick: u32,
    /// How much of the wait for its first event had gone by.
    pub(crate) micros_waited: u64,
}

/// Whatever follows the sequencer.
pub(in crate::sound) trait Output {
    /// Whether it makes a sound, and so needs the AdLib's rendition of each piece.
    fn is_heard(&self) -> bool;

    fn obey(&mut self, piece: u16, order: Order);
}

/// The output of the machine's own sequencer, which only keeps time.
#[derive(Default)]
pub(in crate::sound) struct Silence {
    /// How many damaged pieces were asked for.
    pub(crate) damaged: u32,
}

impl Output for Silence {
    fn is_heard(&self) -> bool {
        false
    }

    fn obey(&mut self, _: u16, order: Order) {
        if let Order::Damaged = order {
            self.damaged += 1;
        }
    }
}

/// What the sequencer reads from and writes to.
pub(in crate::sound) struct Context<'data, 'output> {
    pub(crate) data: &'data Resources,
    pub(crate) output: &'output mut dyn Output,
}

impl<'data, 'output> Context<'data, 'output> {
    pub(crate) fn new(data: &'data Resources, output: &'output mut dyn Output) -> Self {
        Context { data, output }
    }

    /// The data file, in which the tracks lie.
    pub(super) fn file(&self) -> &'data [u8] {
        self.data.container.data()
    }

    /// Whether the game has the later iMUSE.
    pub(super) fn is_later(&self) -> bool {
        self.data.release.later_imuse
    }

    /// The rendition of a piece that suits the output.
    pub(super) fn score(&self, id: u16) -> Option<&'data Score> {
        match &self.data.sound(id)?.content {
            Content::Piece { heard, .. } if self.output.is_heard() => heard.as_ref(),
            Content::Piece { timed, .. } => Some(timed),
            _ => None,
        }
    }
}
