//! The adventure-game engine that SCUMM v5 and v6 share.

mod author;
pub mod container;
pub mod geometry;
pub mod limits;
mod serde_array;
pub mod source;
pub mod variables;
