//! The adventure-game engine that SCUMM v5 and v6 share.
//!
//! It is the inside of the `scumm5` and `scumm6` crates, and is public as far as those need it. To
//! run a game, use one of them.
//!
//! An [`Engine`] is a running game less its instruction set. A front-end asks it who runs next,
//! decodes that script, and calls the engine for each instruction. The two versions also write
//! variables and messages alike, so those are read here:
//!
//! ```
//! use scumm_engine::container::Version;
//! use scumm_engine::source::{Spelling, message};
//! use scumm_engine::variables::Var;
//!
//! assert_eq!(Var::from_word(0x4003), Var::Local(3));
//!
//! // The byte ff opens an escape, and code 4 prints a variable.
//! let spelling = Spelling { version: Version::V5, globals: &[] };
//! assert_eq!(message::quote(b"\xff\x04\x03\x40 coins", spelling), r#""{int l3} coins""#);
//! ```
//!
//! # Reading order
//!
//! 1. `engine/mod.rs` lists the parts of a running game, and `engine/frame.rs` says what a frame
//!    does with them.
//! 2. [`variables`], [`scripts`] and `tasks`, then `engine/schedule.rs` and `engine/scripts.rs`,
//!    are how scripts take turns.
//! 3. The world is `room`, [`objects`], [`boxes`], [`actors`], `camera`, [`verbs`] and [`input`].
//!    Each is data, with what can be worked out from it alone. The file of the same topic in
//!    `engine/` has what takes several parts.
//! 4. [`screen`], `costume` and [`talk`] make the picture, and `sound` the sound.
//! 5. [`container`] and [`resources`] read a game's files. [`source`] and `author` make them from
//!    text and art, and `extract` gives the art back. The running game uses none of the three.
//! 6. `release` says how each game's own build of the engine differs, and [`patches`] repairs the
//!    bugs in its scripts.

pub mod actors;
mod author;
pub mod boxes;
mod camera;
pub mod container;
mod costume;
mod draw_errors;
mod engine;
mod extract;
mod font;
pub mod geometry;
mod ids;
pub mod input;
pub mod inspect;
pub mod limits;
mod message;
pub mod objects;
pub mod patches;
pub mod random;
mod release;
pub mod resources;
mod room;
pub mod save;
mod scene;
pub mod screen;
pub mod scripts;
mod serde_array;
mod sound;
pub mod source;
pub mod strings;
pub mod talk;
mod tasks;
pub mod variables;
pub mod verbs;

pub use engine::{Engine, HasEngine, attach_speaker};
