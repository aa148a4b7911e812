VAR_INT coins price pass spare
coins = 40 // the purse
price = 4 // the price
pass = 0 // the pass

// Wanted: pass = 1 || (coins - price * 2 > 20 && price < 6)
IF pass = 1
    WRITE_DEBUG "buy"
ELSE
    WRITE_DEBUG "leave"
ENDIF
TERMINATE_THIS_SCRIPT
