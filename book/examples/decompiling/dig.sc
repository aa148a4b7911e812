VAR_INT holes coins
WHILE holes < 5
AND coins < 6
    holes += 1
    IF holes = 3
        coins += 5
    ELSE
        coins += 1
    ENDIF
ENDWHILE
TERMINATE_THIS_SCRIPT
