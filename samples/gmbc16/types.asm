; Typed stack slots: integer and real division, truth, epsilon, and a dup that counts bytes.
; expect: 3
; expect: 3.50
; expect: 0
; expect: 1
; expect: 1099511627776
; expect: 11
.machine gmbc16

    ; The types in the instruction decide what it does: two int32s divide as integers.
    pushi.e 7
    pushi.e 2
    div.i.i
    conv.i.v
    call.i show_debug_message(argc=1)
    popz.v

    ; That is why the compiler converts one side of 7 / 2 first.
    pushi.e 7
    pushi.e 2
    conv.i.d
    div.d.i
    conv.d.v
    call.i show_debug_message(argc=1)
    popz.v

    ; A number is true above 0.5, so noone (-4) is false.
    pushi.e noone
    conv.i.b
    conv.b.v
    call.i show_debug_message(argc=1)
    popz.v

    ; 0.1 + 0.2 == 0.3, because numbers within 0.00001 are equal.
    push.d 0.1
    push.d 0.2
    add.d.d
    push.d 0.3
    cmp.d.d EQ
    conv.b.v
    call.i show_debug_message(argc=1)
    popz.v

    ; Shifts work on int64s: 1 << 40.
    push.l 1
    push.l 40
    shl.l.l
    conv.l.v
    call.i show_debug_message(argc=1)
    popz.v

    ; a[0] = 10; a[0]++;
    pushi.e 10
    pushi.e self
    pushi.e 0
    pop.v.i [array]self.a
    pushi.e self
    pushi.e 0
    dup.l 0                         ; Eight bytes, which here are two int32s: the owner and the index.
    push.v [array]self.a
    push.e 1
    add.i.v
    pop.i.v [array]self.a           ; The i says that the value is on top of them.

    pushi.e self
    pushi.e 0
    push.v [array]self.a
    call.i show_debug_message(argc=1)
    popz.v
