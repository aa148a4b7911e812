//! The tests of the GameMaker machine, as one binary.

mod corpus;
