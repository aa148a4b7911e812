//! The SCUMM v6 virtual machine.
