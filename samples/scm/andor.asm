; The compare flag: ANDOR opens a list, each test feeds it, and one jump reads it.
;
; These are the commands behind IF, AND, OR and NOT. They pick the leap years among four.
;
; expect: common 1900
; expect: leap 2000
; expect: common 2001
; expect: leap 2004

.machine scm
.game sa
.var year

    SET_VAR_INT $year 1900
    GOSUB @classify
    SET_VAR_INT $year 2000
    GOSUB @classify
    SET_VAR_INT $year 2001
    GOSUB @classify
    SET_VAR_INT $year 2004
    GOSUB @classify
    TERMINATE_THIS_SCRIPT

classify:
    MOD $year 4 0@
    MOD $year 100 1@
    MOD $year 400 2@
    ANDOR 21                                ; two tests, joined by OR
    NOT IS_INT_LVAR_EQUAL_TO_NUMBER 1@ 0    ; NOT is the command word's top bit
    IS_INT_LVAR_EQUAL_TO_NUMBER 2@ 0
    GOTO_IF_FALSE @common
    ANDOR 0                                 ; one test: AND and OR cannot share a list
    IS_INT_LVAR_EQUAL_TO_NUMBER 0@ 0
    GOTO_IF_FALSE @common
    WRITE_DEBUG_WITH_INT "leap" $year
    RETURN
common:
    WRITE_DEBUG_WITH_INT "common" $year
    RETURN
