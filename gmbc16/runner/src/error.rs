//! GML's run-time errors. Each becomes a halt, to which the run loop adds the place and the
//! callers.

/// The result of anything that a game can get wrong.
pub type Result<T> = std::result::Result<T, vm_core::Fault>;

/// Returns a run-time error, with a message from a format string.
#[macro_export]
macro_rules! fail {
    ($($format:tt)*) => { return Err(vm_core::fault!($($format)*)) };
}
pub use fail;
