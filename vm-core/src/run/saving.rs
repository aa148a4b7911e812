//! A run's state as a save file, and back.

use super::save_file::{self, Encoding, Header};
use super::transplant::{Landmark, Transplant};
use super::{Phase, Runner, State};
use crate::Position;
use crate::describe::Describe;
use crate::save::{self, Resumption, Save, SaveError};

/// How one kind of machine is saved. These are plain functions, so that a [`Runner`] can hold
/// them without asking for [`Save`] of every machine.
#[derive(Clone)]
pub(crate) struct Saver<M> {
    /// How `save` writes.
    pub encoding: Encoding,
    pub save: fn(&M) -> Vec<u8>,
    pub restore: fn(&mut M, Encoding, &[u8]) -> Result<(), SaveError>,
    pub resumptions: fn(&M) -> Vec<Resumption>,
    pub transplant: Transplant<M>,
}

impl<M: Save> Saver<M> {
    pub(super) fn named() -> Self {
        Saver {
            encoding: Encoding::Named,
            save: |machine| save::to_bytes(&machine.save()),
            restore: |machine, encoding, bytes| machine.restore(Self::read(encoding, bytes)?),
            resumptions: M::resumptions,
            transplant: |machine, encoding, bytes, check| {
                machine.transplant(Self::read(encoding, bytes)?, check)
            },
        }
    }

    fn read(encoding: Encoding, bytes: &[u8]) -> Result<M::State, SaveError> {
        match encoding {
            Encoding::Named => save::from_bytes(bytes),
            Encoding::Positional => save::from_format_1(M::FORMAT_1, bytes),
        }
    }
}

impl<M: Describe> Runner<M> {
    /// Equal states give equal files, whichever strategy reached them.
    pub(super) fn save_file(&self) -> Vec<u8> {
        let Some(saver) = &self.saver else {
            return Vec::new();
        };
        let machine = self.machine();

        let mut progress = self.state.progress.clone();
        progress.core.ring.settle(machine);
        if progress.phase != Phase::Running {
            progress.core.at = Position::default();
        }

        let mut landmarks = Vec::new();
        if progress.phase == Phase::BetweenFrames {
            let places = (saver.resumptions)(machine).into_iter();
            landmarks.extend(places.map(|place| Landmark::of(machine, place)));
        }

        let header = Header {
            machine: M::NAME.into(),
            program: machine.identity(),
            progress,
            encoding: saver.encoding,
            landmarks,
        };
        save_file::write(&header, &(saver.save)(machine))
    }

    /// The state that a save of this program holds.
    pub(super) fn state_in(&self, save: &[u8]) -> Result<State<M>, SaveError> {
        let Some(saver) = &self.saver else {
            let reason = format!("the machine {} has no saves", M::NAME);
            return Err(SaveError::Unsupported(reason));
        };
        let (header, state) = save_file::read(save)?;
        header.check_owner(M::NAME, &self.machine().identity())?;

        // A copy is restored, so that a refused save changes nothing.
        let mut machine = self.machine().clone();
        (saver.restore)(&mut machine, header.encoding, state)?;
        Ok(State {
            machine,
            progress: header.progress,
        })
    }
}

/// About how many bytes a state takes in memory. Its values are counted without their names.
pub(super) fn size_of_state<M: Save>(machine: &M) -> usize {
    let counter = postcard::ser_flavors::Size::default();
    postcard::serialize_with_flavor(&machine.save(), counter).unwrap_or(0)
}
