//! Detects a program and opens it on its machine.
