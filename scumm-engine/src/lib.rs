//! The adventure-game engine that SCUMM v5 and v6 share.

mod author;
pub mod container;
