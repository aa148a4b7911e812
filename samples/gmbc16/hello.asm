; Prints a greeting: a push, a conversion, a call, and the result thrown away.
; expect: Hello from GameMaker!
; expect: 6 * 7 = 42
.machine gmbc16

    ; show_debug_message("Hello from GameMaker!");
    push.s "Hello from GameMaker!"
    conv.s.v                        ; Arguments are always of type v: any GML value.
    call.i show_debug_message(argc=1)
    popz.v                          ; Every call leaves a result, wanted or not.

    ; global.answer = 6 * 7;
    pushi.e 6
    pushi.e 7
    mul.i.i
    pop.v.i global.answer

    ; show_debug_message("6 * 7 = " + string(global.answer));
    push.s "6 * 7 = "
    pushglb.v global.answer
    call.i string(argc=1)
    add.v.s                         ; The first type is that of the value on top.
    call.i show_debug_message(argc=1)
    popz.v
