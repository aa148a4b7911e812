.machine scumm5
.const LOG = 253
.const WREN = 1

.script 1
.local x
    actorOps(WREN, init, speed(5, 2))
    putActorInRoom(WREN, 1)
    putActor(WREN, 150, 118)
    loadRoom(1)

    walkActorTo(WREN, 130, 118)
    do {
        x = getActorX(WREN)
        print(LOG, "Wren is at {int x}")
        breakHere()
    } while (x > 130)
    quit()
    stop()

.room 1
