; The game saves itself, changes its stack, an array and its chosen actor, and loads again.
; v6.sav is a host's save of frame 10, between the game's save and its load.
.machine scumm6
.room 1
.script 1
        push 1
        loadRoom
        push 3
        dim.words g201
        push 2
        push 7
        wordArrayWrite g201
        push 42
        push 1
        actor.select
        push 1, 1
        room.saveGame
        breakHere
        breakHere
        push game_loaded, 203
        eq
        if back
        pop
        push 2
        push 99
        wordArrayWrite g201
        push 2
        actor.select
        push 20
        delay
        push 2, 1
        room.saveGame
        breakHere
        push -1
        store g101
        stop
back:   store g102
        push 2
        wordArrayRead g201
        store g100
        push 77
        actor.width
        push 1
        getActorWidth
        store g103
        stop
