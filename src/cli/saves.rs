//! Mirrors a game's own save slots in a folder.

use std::path::{Path, PathBuf};

use vm_core::{Request, Session};

use super::{Failure, Outcome, program, write};

/// The size of a save file.
pub const SAVE_BYTES: usize = 512 << 20;

pub struct SlotFolder(pub PathBuf);

impl SlotFolder {
    fn path(&self, slot: u8) -> PathBuf {
        Path::new(&self.0).join(format!("slot{slot:03}.sav"))
    }

    /// Fills the session's slots from the folder.
    pub fn read(&self, session: &mut dyn Session) -> Outcome {
        for (slot, path) in
            (0..=u8::MAX).map(|slot| (slot, self.path(slot))).filter(|(_, path)| path.exists())
        {
            session
                .fill_slot(slot, &program::read(&path, SAVE_BYTES)?)
                .map_err(|refusal| Failure::at(&path, refusal))?;
        }
        Ok(())
    }

    /// Writes whatever the game has saved since the last call.
    pub fn update(&self, session: &mut dyn Session) -> Outcome {
        for request in session.take_requests() {
            if let Request::Save(slot) = request
                && let Some(save) = session.slot(slot)
            {
                write::atomically(&self.path(slot), save)?;
            }
        }
        Ok(())
    }
}
