//! The GTA3script compiler and the SCM virtual machine.
