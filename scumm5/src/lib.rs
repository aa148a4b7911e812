//! The SCUMM v5 virtual machine.
