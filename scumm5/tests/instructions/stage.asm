; What every case of opcodes.txt runs in. The test draws sheet.png.
.machine scumm5
.palette "sheet.png"
.font 1, "sheet.png", 8, 8, 3, 0
.costume 1, "sheet.png", 16, 16, 8, 15
.animation 1, 0, once, 0
.animation 2, 0, loop, 0, 1
.animation 3, 0, once, 0

.const DOOR = 100
.const KEY = 101
.const GATE = 102
.const COUNTER = 20
.const RECORDER = 21
.const STAGE = 22

.include "case.asm"

.script COUNTER
again:
    increment g109
    breakHere
    jump again

.script RECORDER
    move g106, l0
    move g107, l1
    move g108, l2
    stop

; Two actors in room 1.
.script STAGE
    move ego, 1
    room.screen 0, 200
    actorOps 1, init, costume(1)
    actorOps 2, init, costume(1)
    putActorInRoom 1, 1
    putActorInRoom 2, 1
    putActor 1, 50, 120
    putActor 2, 200, 130
    loadRoom 1
    stop

.room 1
.box 0,100, 150,100, 150,140, 0,140
.box 150,100, 319,100, 319,140, 150,140
.object DOOR, "door"
.area 80, 40, 24, 48
.stand 90, 110, north
.verb 1
    move g108, l0
wait:
    increment g109
    breakHere
    jump wait
.object KEY, "key"
.area 160, 80, 8, 8
.stand 164, 104, north
.class 5
.verb 2, 3
    stop

.room 2
.box 0,100, 319,100, 319,140, 0,140
.object GATE, "gate"
.area 240, 40, 32, 56
.stand 256, 112, north
.verb 255
    move g108, 55
    stop
