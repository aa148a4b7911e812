//! A run's state as a save file, and the slots that a program's own saves go to.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Phase, Runner, State};
use crate::save::{self, SaveError};
use crate::{Inspect, Position, Request};

/// Save files by slot number. They are part of the state, so a replay finds the same ones.
pub(super) type Slots = BTreeMap<u8, Arc<[u8]>>;

impl<M: Inspect> State<M> {
    /// Equal states give equal files, whichever strategy reached them.
    pub(super) fn saved(&self, slots: Slots) -> Vec<u8> {
        let mut progress = self.progress.clone();
        progress.slots = slots;
        progress.core.ring = progress.core.ring.canonical(&self.machine);
        if progress.phase != Phase::Running {
            progress.core.at = Position::default();
        }
        save::seal(M::NAME, &self.machine.identity(), &save::encode(&(progress, self.machine.save())))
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

impl<M: Inspect> Runner<M> {
    /// When a program loads a save of its own, only the machine goes back. The frame count goes
    /// on, or scripted input would repeat for ever.
    pub(super) fn serve_requests(&mut self) {
        for request in std::mem::take(&mut self.state.machine.outbox().requests) {
            match request {
                Request::Save(slot) => {
                    let file = self.state.saved(Slots::new());
                    self.state.progress.slots.insert(slot, file.into());
                }
                Request::Load(slot) => {
                    let saved = self.state.progress.slots.get(&slot).map(|file| self.state.loaded(file));
                    let Some(Ok(State { mut machine, .. })) = saved else { continue };
                    std::mem::swap(machine.outbox(), self.state.machine.outbox());
                    self.replace_state(State { machine, progress: self.state.progress.clone() });
                }
            }
            self.served.retain(|earlier| *earlier != request);
            self.served.push(request);
        }
    }
}
