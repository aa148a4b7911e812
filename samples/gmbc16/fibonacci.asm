; Scripts, arguments and recursion, called from a repeat loop whose counter lives on the stack.
; expect: 5
; expect: 55
; expect: 610
.machine gmbc16

    ; var n = 0; repeat (3) { n += 5; show_debug_message(fibonacci(n)); }
    pushi.e 0
    pop.v.i local.n
    pushi.e 3
:[again]
    pushloc.v local.n
    pushi.e 5
    add.i.v
    pop.v.v local.n
    pushloc.v local.n
    call.i fibonacci(argc=1)
    call.i show_debug_message(argc=1)
    popz.v
    push.i 1
    sub.i.i
    dup.i 0
    conv.i.b
    bt [again]
    popz.i

; if (argument0 < 2) return argument0;
; return fibonacci(argument0 - 1) + fibonacci(argument0 - 2);
.script fibonacci
    pushbltn.v self.argument0
    pushi.e 2
    cmp.i.v LT
    bf [recurse]
    pushbltn.v self.argument0
    ret.v
:[recurse]
    pushbltn.v self.argument0
    pushi.e 1
    sub.i.v
    call.i fibonacci(argc=1)
    pushbltn.v self.argument0
    pushi.e 2
    sub.i.v
    call.i fibonacci(argc=1)
    add.v.v
    ret.v
