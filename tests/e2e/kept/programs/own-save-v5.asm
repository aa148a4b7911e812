; The game saves itself, plays on, and loads. A save from the middle holds the game's own inside it.
.machine scumm5
.room 1
.script 1
        loadRoom 1
        move g100, 7
        room.saveGame 1, 1
        breakHere
        isEqual game_loaded, 201, loaded        ; 201 after the save, and 203 after the load
        move g100, 8
        delay 60
        print 253, "Before the load it is {int g100}."
        room.saveGame 2, 1
        breakHere
        print 253, "The load has failed."
loaded: print 253, "After the load it is {int g100}."
        stop
