//! The v6 machine against ScummVM, real games and its own rules.

mod games;
