; Random walks over slanted, scaled and flagged boxes. Every frame's pose goes into a checksum.
; scummvm: 101=-1511944559 102=-1644080532 103=1361326827 104=469055354 105=231453396 111=15 112=62
; scummvm: 113=49 114=71 115=16 120=200 121=40 122=-3
.machine scumm5
.room 1
.box  10,100,  80,100,  80,140,   4,150
.box  80,110, 150, 90, 150,130,  80,135
.box 150, 95, 200, 95, 210,120, 150,120
.box 170, 40, 170, 40, 180, 95, 180, 95         ; a ladder: a box with no width
.box 120, 20, 260, 20, 260, 40, 120, 40
.box 160,120, 205,120, 300,170, 100,170
.box  30, 50,  60, 50,  60, 70,  30, 70         ; an island
.object 20, "post"
.area 8, 8, 8, 8
.stand 250, 30, west
.script 1
        loadRoom 1
        room.scale 60, 20, 255, 150, 2          ; this opcode counts the slots from 2
        box.scaleSlot 2, 1
        box.scaleSlot 4, 1
        box.scale 5, 128
        box.flags 4, 5
        box.flags 3, 1
        box.flags 6, 8
        setClass 2, [159]
        startScript.recursive 2, [1, 8, 2]
        startScript.recursive 2, [2, 23, 11]
        startScript.recursive 2, [3, 40, 30]
        startScript.recursive 2, [4, 17, 19]
        startScript.recursive 2, [5, 30, 9]
        actorOps 5, ignoreBoxes, scale(200, 100), width(40), elevation(-3)
        getActorScale g120, 5
        getActorWidth g121, 5
        getActorElevation g122, 5
        delay 150
        box.flags 2, 128
        box.flags 6, 160
        box.rebuild
        stop
.script 2
.local actor, across, down, x, y, choice
        actorOps actor, init, speed(across, down)
        putActorInRoom actor, 1
        putActor actor, 40, 120
        startScript.recursive 3, [actor]
again:  getRandomNumber x, 255
        getRandomNumber y, 190
        getRandomNumber choice, 11
        isEqual choice, 0, not0
        walkActorToObject actor, 20
not0:   isEqual choice, 1, not1
        walkActorToActor actor, 1, 255
not1:   isEqual choice, 2, not2
        faceActor actor, 2
not2:   isEqual choice, 3, not3
        getRandomNumber x, 11
        add x, 244
        animateActor actor, x
not3:   isEqual choice, 4, not4
        putActor actor, x, y
not4:   isLess choice, 4, rest
        walkActorTo actor, x, y
rest:   getRandomNumber x, 16
        delayVariable x
        jump again
.script 3
.local actor, sum
more:   expression sum, sum * 31 + {getActorX result, actor}
        expression sum, sum * 31 + {getActorY result, actor}
        expression sum, sum * 31 + {getActorFacing result, actor}
        expression sum, sum * 31 + {getActorMoving result, actor}
        expression sum, sum * 31 + {getActorWalkBox result, actor}
        expression sum, sum * 31 + {getActorScale result, actor}
        isActorInBox actor, 3, outside
        increment g110[actor]
outside: move g100[actor], sum
        breakHere
        jump more
