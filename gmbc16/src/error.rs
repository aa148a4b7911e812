//! GML's run-time errors. Each becomes a halt, to which the run loop adds the place and the callers.

pub(crate) type Result<T> = std::result::Result<T, vm_core::Fault>;

/// Returns a run-time error.
macro_rules! fail {
    ($($format:tt)*) => { return Err(vm_core::fault!($($format)*)) };
}
pub(crate) use fail;
