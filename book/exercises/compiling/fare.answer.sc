VAR_INT coins price pass spare
coins = 40 // the purse
price = 4 // the price
pass = 0 // the pass

spare = price * -2
spare += coins
IF spare > 20
AND price < 6
    spare = 1
ELSE
    spare = 0
ENDIF

IF pass = 1
OR spare = 1
    WRITE_DEBUG "buy"
ELSE
    WRITE_DEBUG "leave"
ENDIF
TERMINATE_THIS_SCRIPT
