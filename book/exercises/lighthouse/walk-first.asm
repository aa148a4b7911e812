.machine scumm5
.const LOG = 253
.const WREN = 1
.const LOOK = 5
.const GULL = 101

.script 2                       ; the sentence script
.local action, target
    startObject(target, action)
    quit()
    stop()

.script 1
    sentence_script = 2
    actorOps(WREN, init)
    putActorInRoom(WREN, 1)
    putActor(WREN, 150, 118)
    loadRoom(1)
    doSentence(LOOK, GULL, 0)
    stop()

.room 1
.object GULL, "gull"
.area 104, 72, 24, 24
.stand 96, 118, east
.verb LOOK
.local x
    x = getActorX(WREN)
    print(LOG, "She looks at the gull from {int x}.")
    stopObjectCode()
