.machine scumm5

.script 1
    if (getActorRoom(2) == room) {
        walkActorTo(ego, getActorX(2) + 30, getActorY(2))
    }
    stop()
