// Three scripts share the machine: the newest runs first, and none runs in the frame that starts it.
//
// A frame is 40 ms. A WAIT ends in the first later frame whose clock has reached it, so the hare
// (50 ms) moves every second frame and the tortoise (100 ms) every third. In frame 7 both are due.
//
// expect: frame 0: main starts two runners
// expect: frame 1: runner 2 takes step 1
// expect: frame 1: runner 1 takes step 1
// expect: frame 3: runner 1 takes step 2
// expect: frame 4: runner 2 takes step 2
// expect: frame 5: runner 1 takes step 3
// expect: frame 7: runner 2 takes step 3
// expect: frame 7: runner 1 is home after 280 ms
// expect: frame 7: main stops the race

VAR_INT frame winner

SCRIPT_NAME main
START_NEW_SCRIPT runner 1 50
START_NEW_SCRIPT runner 2 100
PRINT_FORMATTED_NOW "frame %d: main starts two runners" 0 frame
WHILE winner = 0
    WAIT 0
ENDWHILE
TERMINATE_ALL_SCRIPTS_WITH_THIS_NAME runner
PRINT_FORMATTED_NOW "frame %d: main stops the race" 0 frame
TERMINATE_THIS_SCRIPT

{
runner:
    LVAR_INT number pace      // the arguments arrive in the first locals
    LVAR_INT step
    SCRIPT_NAME runner
    WHILE step < 3
        ++ step
        GOSUB read_clock
        PRINT_FORMATTED_NOW "frame %d: runner %d takes step %d" 0 frame number step
        WAIT pace
    ENDWHILE
    GOSUB read_clock
    PRINT_FORMATTED_NOW "frame %d: runner %d is home after %d ms" 0 frame number TIMERA
    winner = number
    TERMINATE_THIS_SCRIPT
}

read_clock:
GET_GAME_TIMER frame
frame /= 40
RETURN
