VAR_INT coins price arrows cost
coins = 40
price = 4
WHILE arrows < 10
    IF coins > 20
    AND price < 6
        cost = price * 2
        coins = coins - cost
        arrows += 2
    ELSE
        BREAK
    ENDIF
ENDWHILE
WRITE_DEBUG_WITH_INT "arrows" arrows
TERMINATE_THIS_SCRIPT
