; The game saves itself, changes all that it can, and loads again. g200 counts frames.
; v5.sav is a host's save of frame 10, between the game's save and its load.
.machine scumm5
.room 1
.script 1
        loadRoom 1
        actorOps 1, init, speed(4, 2)
        putActorInRoom 1, 1
        putActor 1, 20, 100
        walkActorTo 1, 300, 100
        move g100, 7
        startScript 2
        breakHere
        breakHere
        room.saveGame 1, 1
        breakHere
        isNotEqual game_loaded, 203, back
        move g100, 99
        putActor 1, 5, 5
        delay 20
        room.saveGame 2, 1
        breakHere
        move g101, -1
        stop
back:   getActorX g102, 1
        move g103, g200
        delay 10
        getActorX g104, 1
        stop
.script 2
more:   increment g200
        breakHere
        jump more
