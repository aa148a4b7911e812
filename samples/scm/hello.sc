// The smallest script: a loop, a WAIT and a line of output.
//
// A script keeps the machine to itself until it WAITs, so each turn of this loop is one frame.
// WRITE_DEBUG is San Andreas's debugging output. The compiler stores its text in capitals.
//
// expect: HELLO, SAN ANDREAS
// expect: FRAME 0
// expect: FRAME 1
// expect: FRAME 2

VAR_INT turn

SCRIPT_NAME main
WRITE_DEBUG "Hello, San Andreas"
REPEAT 3 turn
    WRITE_DEBUG_WITH_INT frame turn
    WAIT 0
ENDREPEAT
TERMINATE_THIS_SCRIPT
