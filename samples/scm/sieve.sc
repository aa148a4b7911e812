// San Andreas's arrays and SWITCH tables: a sieve for the primes below 100, sorted by last digit.
//
// expect: PRIMES 25
// expect: ENDING IN 1 OR 9: 10
// expect: ENDING IN 3 OR 7: 13
// expect: THE REST: 2

VAR_INT crossed_out[100] primes one_or_nine three_or_seven others

{
    LVAR_INT n multiple digit
    n = 2
    WHILE n < 100
        IF crossed_out[n] = 0
            ++ primes
            GOSUB sort_by_digit
            multiple = n * n
            WHILE multiple < 100
                crossed_out[multiple] = 1
                multiple += n
            ENDWHILE
        ENDIF
        ++ n
    ENDWHILE
    WRITE_DEBUG_WITH_INT "primes" primes
    WRITE_DEBUG_WITH_INT "ending in 1 or 9:" one_or_nine
    WRITE_DEBUG_WITH_INT "ending in 3 or 7:" three_or_seven
    WRITE_DEBUG_WITH_INT "the rest:" others
    TERMINATE_THIS_SCRIPT

sort_by_digit:
    digit = n / 10            // there is no remainder operator
    digit *= -10
    digit += n
    SWITCH digit
        CASE 1
        CASE 9
            ++ one_or_nine
            BREAK
        CASE 3
        CASE 7
            ++ three_or_seven
            BREAK
        DEFAULT
            ++ others
            BREAK
    ENDSWITCH
    RETURN
}
