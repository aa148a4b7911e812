//! The container, the decoder, the text form, and each opcode against ScummVM.

mod container;
mod corpus;
mod generated;
mod handlers;
mod opcodes;
mod text;
