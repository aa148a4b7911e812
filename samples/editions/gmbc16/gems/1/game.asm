; A small game: steer with the arrow keys, take every gem, and reach the door before time runs out.
; expect: a gem in step 5
; expect: a gem in step 13
; expect: the door opens in step 13
; expect: a bump in step 21
; expect: escaped in step 30
; expect: score: 20
.machine gmbc16

.sprite spr_tile 16 16

; show_debug_message(argument0 + " in step " + string(global.steps));
.script announce
    pushbltn.v self.argument0
    push.s " in step "
    add.s.v
    pushglb.v global.steps
    call.i string(argc=1)
    add.v.v
    call.i show_debug_message(argc=1)
    popz.v

; return (keyboard_check(argument1) - keyboard_check(argument0)) * 4;
.script axis
    pushbltn.v self.argument1
    call.i keyboard_check(argc=1)
    pushbltn.v self.argument0
    call.i keyboard_check(argc=1)
    sub.v.v
    pushi.e 4
    mul.i.v
    ret.v

.object obj_wall sprite=spr_tile solid
.object obj_door sprite=spr_tile

.object obj_gem sprite=spr_tile
; An instance still counts during its own Destroy event, so the last gem sees one.
.event destroy
    pushi.e obj_gem
    conv.i.v
    call.i instance_number(argc=1)
    pushi.e 1
    cmp.i.v EQ
    bf [end]
    ; instance_create(96, 64, obj_door);
    pushi.e obj_door
    conv.i.v
    pushi.e 64
    conv.i.v
    pushi.e 96
    conv.i.v
    call.i instance_create(argc=3)
    popz.v
    push.s "the door opens"
    conv.s.v
    call.i announce(argc=1)
    popz.v

.object obj_player sprite=spr_tile
.event create
    ; global.steps = 0; alarm[0] = 5 * room_speed;
    pushi.e 0
    pop.v.i global.steps
    pushi.e 5
    pushbltn.v self.room_speed
    mul.v.i
    pushi.e self
    pushi.e 0
    pop.v.v [array]self.alarm

.event step
    pushglb.v global.steps
    pushi.e 1
    add.i.v
    pop.v.v global.steps
    ; hspeed = axis(vk_left, vk_right); vspeed = axis(vk_up, vk_down);
    pushi.e 39
    conv.i.v
    pushi.e 37
    conv.i.v
    call.i axis(argc=2)
    pop.v.v self.hspeed
    pushi.e 40
    conv.i.v
    pushi.e 38
    conv.i.v
    call.i axis(argc=2)
    pop.v.v self.vspeed

.event collision obj_gem
    push.s "a gem"
    conv.s.v
    call.i announce(argc=1)
    popz.v
    ; score += 10; with (other) instance_destroy();
    pushbltn.v self.score
    pushi.e 10
    add.i.v
    pop.v.v self.score
    pushi.e other
    pushenv [next]
:[gem]
    call.i instance_destroy(argc=0)
    popz.v
:[next]
    popenv [gem]

; The wall is solid, so the runner has put the player back already.
.event collision obj_wall
    pushi.e 0
    pop.v.i self.speed
    push.s "a bump"
    conv.s.v
    call.i announce(argc=1)
    popz.v

.event collision obj_door
    call.i room_goto_next(argc=0)
    popz.v

.event alarm 0
    push.s "out of time"
    conv.s.v
    call.i announce(argc=1)
    popz.v
    call.i game_end(argc=0)
    popz.v

.room rm_cave 128 96
.instance obj_wall 0 0 scale=8,1
.instance obj_wall 0 80 scale=8,1
.instance obj_wall 0 16 scale=1,4
.instance obj_wall 112 16 scale=1,4
.instance obj_player 16 16
.instance obj_gem 48 16
.instance obj_gem 80 16

.room rm_daylight 128 96
.creation
    push.s "escaped"
    conv.s.v
    call.i announce(argc=1)
    popz.v
    push.s "score: "
    pushbltn.v self.score
    call.i string(argc=1)
    add.v.s
    call.i show_debug_message(argc=1)
    popz.v
    call.i game_end(argc=0)
    popz.v
