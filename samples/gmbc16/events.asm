; The scheduler: the order of a step's events, an inherited event, an alarm and a nested Create.
; expect: rocket: create, y = 100
; expect: thing: create, y = 100
; expect: begin step, y = 100
; expect: end step, y = 90
; expect: draw, y = 90
; expect: begin step, y = 90
; expect: alarm, y = 90
; expect: thing: create, y = 0
; expect: back in the alarm, y = 90
; expect: end step, y = 80
; expect: game end, y = 80
.machine gmbc16

; show_debug_message(argument0 + ", y = " + string(y));
.script say
    pushbltn.v self.argument0
    push.s ", y = "
    add.s.v
    push.v self.y
    call.i string(argc=1)
    add.v.v
    call.i show_debug_message(argc=1)
    popz.v

.object obj_thing
.event create
    push.s "thing: create"
    conv.s.v
    call.i say(argc=1)
    popz.v

.object obj_rocket parent=obj_thing
.event create
    push.s "rocket: create"
    conv.s.v
    call.i say(argc=1)
    popz.v
    call.i event_inherited(argc=0)
    popz.v
    ; vspeed = -10; alarm[0] = 2;
    pushi.e -10
    pop.v.i self.vspeed
    pushi.e 2
    pushi.e self
    pushi.e 0
    pop.v.i [array]self.alarm

.event begin_step
    push.s "begin step"
    conv.s.v
    call.i say(argc=1)
    popz.v

.event alarm 0
    push.s "alarm"
    conv.s.v
    call.i say(argc=1)
    popz.v
    ; instance_create(0, 0, obj_thing); Its Create event runs before the call returns.
    pushi.e obj_thing
    conv.i.v
    pushi.e 0
    conv.i.v
    pushi.e 0
    conv.i.v
    call.i instance_create(argc=3)
    popz.v
    push.s "back in the alarm"
    conv.s.v
    call.i say(argc=1)
    popz.v
    call.i game_end(argc=0)         ; The step still runs to its end.
    popz.v

; Instances move between Step and End Step.
.event end_step
    push.s "end step"
    conv.s.v
    call.i say(argc=1)
    popz.v

.event draw
    push.s "draw"
    conv.s.v
    call.i say(argc=1)
    popz.v

.event game_end
    push.s "game end"
    conv.s.v
    call.i say(argc=1)
    popz.v

.room rm_sky 200 200
.instance obj_rocket 50 100
