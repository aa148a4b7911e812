; The game saves itself, plays on, and loads. A save from the middle holds the game's own inside it,
; with an array, which v6 keeps outside the engine.
.machine scumm6
.room 1
.script 1
        push 1
        loadRoom
        push 1
        dim.words g201
        push 0, 7
        wordArrayWrite g201
        push 1, 1
        room.saveGame
        breakHere
        push game_loaded, 203                   ; 201 after the save, and 203 after the load
        eq
        if loaded
        push 0, 8
        wordArrayWrite g201
        push 60
        delay
        push 2, 1
        room.saveGame
        breakHere
loaded: push 0
        wordArrayRead g201
        store g200
        printDebug.begin
        printDebug.text "After the load it is {int g200}."
        stop
