//! GameMaker's bytecode 16 virtual machine, with a headless runner.
