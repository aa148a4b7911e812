; Scopes: with runs code as other instances, and a store through an object reaches all of them.
; expect: sheep at 30 hears shepherd at 5
; expect: sheep at 20 hears shepherd at 5
; expect: sheep at 10 hears shepherd at 5
; expect: wool: 12
; expect: the oldest sheep is at 10
.machine gmbc16

.object obj_sheep

.object obj_shepherd
.event room_start
    ; obj_sheep.wool = 4; var total = 0;
    pushi.e 4
    pop.v.i obj_sheep.wool
    pushi.e 0
    pop.v.i local.total

    ; with (obj_sheep) { ... } goes from the newest instance to the oldest.
    pushi.e obj_sheep
    pushenv [next]
:[body]
    push.s "sheep at "
    push.v self.x
    call.i string(argc=1)
    add.v.s
    push.s " hears shepherd at "
    add.s.v
    push.v other.x                  ; other is whoever ran the with.
    call.i string(argc=1)
    add.v.v
    call.i show_debug_message(argc=1)
    popz.v
    pushloc.v local.total           ; Locals stay in sight.
    push.v self.wool
    add.v.v
    pop.v.v local.total
:[next]
    popenv [body]

    push.s "wool: "
    pushloc.v local.total
    call.i string(argc=1)
    add.v.s
    call.i show_debug_message(argc=1)
    popz.v

    ; A read through an object asks just one instance.
    push.s "the oldest sheep is at "
    push.v obj_sheep.x
    call.i string(argc=1)
    add.v.s
    call.i show_debug_message(argc=1)
    popz.v

    call.i game_end(argc=0)
    popz.v

.room rm_meadow 64 64
.instance obj_sheep 10 0
.instance obj_sheep 20 0
.instance obj_sheep 30 0
.instance obj_shepherd 5 0
