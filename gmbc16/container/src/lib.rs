//! `data.win`: from its bytes to a [`Game`](crate::game::Game), and back.

pub(crate) mod read;
pub(crate) mod write;
