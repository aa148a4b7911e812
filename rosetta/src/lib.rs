//! Rosetta: one small language, compiled to four game-script machines, so that their differences
//! can be measured. Read it in this order:
//!
//! 1. `tree` is a program once it has been checked, and `parse` makes one from text.
//! 2. `evaluate` says what a program means, by running the tree itself.
//! 3. `backend` writes each machine's assembly, and `compile` has that assembled.
//! 4. `compare` runs all four, and finds out why their outputs differ.
//!
//! ```
//! use rosetta::{Module, Target};
//! use vm_core::source::TextFile;
//!
//! let text = "script main {\n  var n = 50000\n  print n * n\n}";
//! let module = Module::parse(&TextFile::new("square.ros", text))?;
//! assert_eq!(module.evaluate().lines, ["2500000000"]);
//! assert!(module.compile(Target::Scm)?.assembly().contains("MULT_INT_LVAR_BY_INT_LVAR"));
//!
//! // Three of the machines have 32-bit integers, and GameMaker has floats.
//! let comparison = module.compare();
//! assert!(!comparison.agree());
//! let scm = comparison.machines[3].run.as_ref().unwrap();
//! assert_eq!(scm.transcript.lines, ["-1794967296"]);
//! assert_eq!(scm.causes[0].finding, "50000 * 50000 gives -1794967296, not 2500000000");
//! # Ok::<(), vm_core::source::Error>(())
//! ```

mod backend;
mod compare;
mod compile;
mod evaluate;
mod limits;
mod parse;
mod transcript;
mod tree;

pub use self::backend::Target;
pub use self::compare::{Cause, Code, Comparison, Lowering, Report, Run};
pub use self::compile::Compiled;
pub use self::evaluate::Quirk;
pub use self::transcript::{Ending, Transcript};
pub use self::tree::Module;

/// The pace of the plain rules. The back ends ask SCUMM and GameMaker for it too.
const FRAMES_PER_SECOND: u32 = 30;
/// SCUMM's unit of time is the *jiffy*.
const JIFFIES_PER_SECOND: u32 = 60;
const JIFFIES_PER_FRAME: u32 = JIFFIES_PER_SECOND / FRAMES_PER_SECOND;
const MILLISECONDS_PER_SECOND: u32 = 1000;
