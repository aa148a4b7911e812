//! The adventure-game engine that SCUMM v5 and v6 share.

pub mod actors;
mod author;
pub mod boxes;
pub mod camera;
pub mod container;
pub mod costume;
mod engine;
mod frame;
pub mod geometry;
pub mod input;
pub mod inspect;
pub mod limits;
pub mod objects;
pub mod random;
pub mod resources;
pub mod room;
pub mod save;
mod schedule;
pub mod screen;
pub mod scripts;
mod serde_array;
pub mod sound;
pub mod source;
pub mod strings;
pub mod talk;
pub mod traits;
pub mod variables;
pub mod verbs;

pub use engine::Engine;
