MISSION_START

// Death sends a mission to the statement after its outermost GOSUB, so the body is one.
GOSUB courier_body
IF HAS_DEATHARREST_BEEN_EXECUTED
    PRINT_STRING_NOW "Wasted. The mission unwinds from two GOSUBs deep." 3000
ENDIF
MARK_CAR_AS_NO_LONGER_NEEDED van
on_mission = 0
MISSION_HAS_FINISHED
MISSION_END

VAR_INT van

{
courier_body:
    LVAR_INT health pay
    SCRIPT_NAME courier
    REGISTER_MISSION_GIVEN
    CREATE_CAR PONY (90.0, -840.0, 9.5) van
    PRINT_FORMATTED_NOW "Try %d: get in the van." 3000 tries

    TIMERA = 0
    WHILE NOT IS_PLAYER_IN_CAR player van
        WAIT 200
        IF TIMERA > 2000
            PRINT_STRING_NOW "Too slow. Someone else takes the job." 3000
            RETURN
        ENDIF
    ENDWHILE
    GOSUB courier_drive
    RETURN

courier_drive:
    PRINT_STRING_NOW "Drive it to the docks." 3000
    WHILE NOT LOCATE_CAR_2D van (-700.0, -1400.0) (8.0, 8.0) TRUE
        WAIT 200
        IF IS_CAR_DEAD van
        OR TIMERA > 4000
            PRINT_STRING_NOW "The cargo is lost." 3000
            RETURN
        ENDIF
    ENDWHILE
    GET_CAR_HEALTH van health
    pay = health / 2
    ADD_SCORE player pay
    PRINT_FORMATTED_NOW "Delivered with %d health. The pay is $%d." 3000 health pay
    REGISTER_MISSION_PASSED courier
    delivered = 1
    RETURN
}
