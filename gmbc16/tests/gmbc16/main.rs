//! The tests of the GameMaker machine, as one binary.

mod builtins;
mod corpus;
mod debugger;
mod errors;
mod properties;
mod runner;
mod shorthand;
mod state;
mod text;
