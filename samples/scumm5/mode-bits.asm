; One instruction, several opcodes: a top bit says whether an operand is a literal or a variable.
.machine scumm5

.const LOG = 253
.var price = g100
.var total = g101

.script 1
    move price, 60              ; 1a 64 00 3c 00: bit 7 is clear, so 3c 00 is the number 60
    move total, price           ; 9a 65 00 64 00: bit 7 is set, so 64 00 names global 100
    print LOG, "total {int total}"

    ; The same bytes by hand, with the bit cleared: now 64 00 is just the number 100.
    .byte 0x1a, 0x65, 0x00, 0x64, 0x00
    print LOG, "total {int total}"

    ; A literal may be one byte, but a variable is always two. So the bit changes the length too.
    string.load 1, "abc"
    move l0, 2
    string.get total, 1, 2      ; 27 04 65 00 01 02
    string.get price, 1, l0     ; 27 44 64 00 01 00 40: the result takes no bit, so the index has bit 6
    print LOG, "{int total} and {int price}"
    stop

; expect: total 60
; expect: total 100
; expect: 99 and 99
