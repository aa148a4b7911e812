; Branches jump when their test fails, read their operands backwards, and see only 16 bits.
.machine scumm5

.const LOG = 253

.script 1
.local n
    ; `isLess n, 0` asks whether 0 is less than n, and skips the body unless it is.
    move n, 3
again:
    isLess n, 0, lift_off
    print LOG, "{int n}"
    decrement n
    jump again
lift_off:
    print LOG, "Lift off."

    ; `if` and `unless` let the assembler choose the opcode.
    move n, 256
    multiply n, 256             ; 65536 fits in a variable...
    unless n == 0 goto whole    ; ...but isEqual cuts it to 16 bits
    print LOG, "isEqual takes 65536 for zero."
whole:
    unless n goto done          ; notEqualZero looks at all 32
    print LOG, "notEqualZero does not."
done:
    stop

; expect: 3
; expect: 2
; expect: 1
; expect: Lift off.
; expect: isEqual takes 65536 for zero.
; expect: notEqualZero does not.
