// GTA III stores a float literal in sixteenths, so five tenths add up to 0.3125.
//
// The compiler cuts 0.1 down to 1/16. Variables are full floats, so a tenth that is worked out at
// run time keeps its precision. With `--game vc` both lines say 0.5000.
//
// game: gta3
// expect: five literal tenths: 0.3125
// expect: five computed tenths: 0.5000

VAR_FLOAT literal computed tenth
VAR_INT turn

tenth = 1.0 / 10.0
REPEAT 5 turn
    literal += 0.1
    computed += tenth
ENDREPEAT
PRINT_FORMATTED_NOW "five literal tenths: %.4f" 0 literal
PRINT_FORMATTED_NOW "five computed tenths: %.4f" 0 computed
TERMINATE_THIS_SCRIPT
