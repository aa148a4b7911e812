// A CLEO script: no header and no globals, but functions with locals of their own, so it can recurse.
//
// expect: gcd(1071, 462) = 21
// expect: as bits: 0x0015

SCRIPT_START
{
    LVAR_INT divisor
    CLEO_CALL gcd 0 (1071, 462) (divisor)     // the compiler fills in the count of inputs
    PRINT_FORMATTED_NOW "gcd(1071, 462) = %d" 2000 divisor
    PRINT_FORMATTED_NOW "as bits: 0x%04X" 2000 divisor
}
SCRIPT_END

{
gcd:
    LVAR_INT a b remainder
    IF NOT b = 0
        MOD a b remainder
        CLEO_CALL gcd 0 (b, remainder) (a)
    ENDIF
    CLEO_RETURN 0 a
}
