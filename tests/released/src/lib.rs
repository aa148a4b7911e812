//! The doc examples of the first release. They run as this crate's doc tests.
#![doc = include_str!("examples.md")]
