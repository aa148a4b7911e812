//! A run's state as a save file.

use super::{Phase, State};
use crate::save::{self, SaveError};
use crate::{Inspect, Position};

impl<M: Inspect> State<M> {
    /// Equal states give equal files, whichever strategy reached them.
    pub(super) fn saved(&self) -> Vec<u8> {
        let mut progress = self.progress.clone();
        progress.core.ring = progress.core.ring.canonical(&self.machine);
        if progress.phase != Phase::Running {
            progress.core.at = Position::default();
        }
        save::seal(
            M::NAME,
            &self.machine.identity(),
            &save::encode(&(progress, self.machine.save())),
        )
    }

    /// The state that a save of this program holds.
    pub(super) fn loaded(&self, file: &[u8]) -> Result<Self, SaveError> {
        let (progress, saved): (_, &[u8]) =
            save::decode(save::open(file, M::NAME, &self.machine.identity())?)?;
        let mut machine = self.machine.clone();
        machine.restore(saved)?;
        Ok(Self { machine, progress })
    }
}
