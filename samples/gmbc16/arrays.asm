; Copy on write: an array's owner writes in place, and anybody else gets a copy first.
; expect: b sees 2
; expect: a keeps 2
; expect: a now has 9
; expect: rows: 4
.machine gmbc16

    ; a[0] = 1; b = a;
    pushi.e 1
    pushi.e self
    pushi.e 0
    pop.v.i [array]self.a           ; The first store makes the array, and a its owner.
    push.v self.a
    pop.v.v self.b                  ; Assignment shares it.

    ; a[0] = 2; report("b sees ", b);
    pushi.e 2
    pushi.e self
    pushi.e 0
    pop.v.i [array]self.a
    push.v self.b
    push.s "b sees "
    conv.s.v
    call.i report(argc=2)
    popz.v

    ; b[0] = 5; report("a keeps ", a);
    pushi.e 5
    pushi.e self
    pushi.e 0
    pop.v.i [array]self.b           ; b is not the owner, so this goes to a copy.
    push.v self.a
    push.s "a keeps "
    conv.s.v
    call.i report(argc=2)
    popz.v

    ; overwrite(a); report("a now has ", a);
    push.v self.a
    call.i overwrite(argc=1)
    popz.v
    push.v self.a
    push.s "a now has "
    conv.s.v
    call.i report(argc=2)
    popz.v

    ; a[3, 1] = 7; Both indices travel as one number.
    pushi.e 7
    pushi.e self
    push.i 96001                    ; 3 * 32000 + 1
    pop.v.i [array]self.a
    push.s "rows: "
    push.v self.a
    call.i array_height_2d(argc=1)
    call.i string(argc=1)
    add.v.s
    call.i show_debug_message(argc=1)
    popz.v

; argument0[@ 0] = 9; The accessor is a call, which writes in place whoever the owner is.
.script overwrite
    pushi.e 9
    conv.i.v
    pushi.e 0
    conv.i.v
    pushbltn.v self.argument0
    call.i array_set(argc=3)
    popz.v

; show_debug_message(argument0 + string(argument1[0]));
.script report
    pushbltn.v self.argument0
    pushi.e self
    pushi.e 0
    push.v [array]self.argument1
    call.i string(argc=1)
    add.v.v
    call.i show_debug_message(argc=1)
    popz.v
