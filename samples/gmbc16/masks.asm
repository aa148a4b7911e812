; Collision by pixels: a drop falls through a cup's box, and lands only where its mask is set.
; expect: inside the box at y = 20
; expect: splash at y = 23
.machine gmbc16

.sprite spr_drop 1 1
.sprite spr_cup 5 4
    .mask "#...#"
    .mask "#...#"
    .mask "#...#"
    .mask "#####"

.object obj_cup sprite=spr_cup

.object obj_drop sprite=spr_drop
.event create
    pushi.e 1
    pop.v.i self.vspeed

; if (y == obj_cup.bbox_top) show_debug_message("inside the box at y = " + string(y));
.event end_step
    push.v self.y
    push.v obj_cup.bbox_top
    cmp.v.v EQ
    bf [end]
    push.s "inside the box at y = "
    push.v self.y
    call.i string(argc=1)
    add.v.s
    call.i show_debug_message(argc=1)
    popz.v

.event collision obj_cup
    push.s "splash at y = "
    push.v self.y
    call.i string(argc=1)
    add.v.s
    call.i show_debug_message(argc=1)
    popz.v
    call.i game_end(argc=0)
    popz.v

.room rm_table 32 32
.instance obj_cup 10 20
.instance obj_drop 12 15
