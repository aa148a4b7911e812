.machine tally

; Adds up 4 + 3 + 2 + 1, one number in each frame.
    lit 1
    store c0        ; c0 = 1
    lit 4
    store c1        ; c1 = 4
again:
    load c2
    add c1
    store c2        ; c2 = c2 + c1
    print
    wait
    load c1
    sub c0
    store c1        ; c1 = c1 - c0
    jnz again
