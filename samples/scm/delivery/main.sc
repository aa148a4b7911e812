// A small mission, played twice: the player is wasted on the first try, and delivers the van on the second.
//
// Nothing here models a van or a street. walkthrough.txt says what the world answers, and when.
// Change it to try the other ways through main/courier.sc.
//
// game: vc
// expect: Try 1: get in the van.
// expect: Drive it to the docks.
// expect: Wasted. The mission unwinds from two GOSUBs deep.
// expect: Try 2: get in the van.
// expect: Drive it to the docks.
// expect: Delivered with 850 health. The pay is $425.

VAR_INT player on_mission tries delivered

SCRIPT_NAME main
DECLARE_MISSION_FLAG on_mission
SET_TOTAL_NUMBER_OF_MISSIONS 0                // the compiler counts them
CREATE_PLAYER 0 (83.0, -849.5, 9.5) player

WHILE delivered = 0
AND tries < 2
    ++ tries
    on_mission = 1
    LOAD_AND_LAUNCH_MISSION courier.sc
    WHILE on_mission = 1
        WAIT 250
    ENDWHILE
ENDWHILE
TERMINATE_THIS_SCRIPT
