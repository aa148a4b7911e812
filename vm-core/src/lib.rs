//! The [`Machine`] trait, and all that is written once against it: the run loop, five dispatch
//! strategies, halts, saves, the debugger and the assemblers' toolkit.
//!
//! A machine implements [`Machine`] to run, [`Predecode`] to run fast and [`Inspect`] to be looked
//! at. Its [`Frontend`] turns files into a [`Program`], which starts a [`Session`].
//!
//! Every decoder reads through a [`Cursor`], which can record what each byte was for:
//!
//! ```
//! use vm_core::Cursor;
//!
//! let mut fields = Vec::new();
//! let mut cursor = Cursor::recording(&[0x1a, 0x32, 0x00], 0, &mut fields);
//! assert_eq!(cursor.u8("opcode")?, 0x1a);
//! assert_eq!(cursor.u16("variable")?, 50);
//! assert_eq!(fields[1].bytes, [0x32, 0x00]);
//! # Ok::<(), vm_core::Fault>(())
//! ```

mod cursor;
pub mod debug;
mod dispatch;
mod escape;
mod explain;
mod fault;
pub mod flat;
mod frontend;
mod input;
mod inspect;
pub mod limits;
mod machine;
mod outbox;
mod picture;
mod run;
pub mod save;
pub mod source;
mod table;
pub mod watch;

pub use cursor::{Bits, Cursor, Field};
pub use dispatch::{Dispatch, Predecode, Receiver};
pub use escape::{hex, markup, printable};
pub use fault::{Fault, Halt};
pub use frontend::{Confidence, Container, File, Frontend, Line, ListingRequest, Opcode, Program};
pub use input::{Input, InputPlan};
pub use inspect::{Disassembly, Explanation, Inspect, Thread, ThreadState, View};
pub use machine::{CodeId, Decoded, Flow, Machine, Position, Step, Turn, decode_at};
pub use outbox::{Event, Happening, Outbox};
pub use picture::Picture;
pub use run::{Observer, Options, Pause, Runner, Session};
pub use table::table;
