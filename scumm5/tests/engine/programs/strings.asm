; Strings, verbs on shelves, and the game's own save and load.
; input: 20 key 97, 30 key 97, 40 key 97, 50 key 97
; scummvm: 100=120 101=98 102=200 103=98 104=3 105=1 106=203 109=95 110=62 111=3 112=6 119=4 120=1005 121=1006 122=1005
; scummvm: 123=4097
.machine scumm5
.room 1
.script 1
        string.load 5, "abc"
        string.copy 6, 5
        string.set 5, 1, 120
        string.get g100, 5, 1
        string.get g101, 6, 1
        string.new 7, 10
        string.set 7, 9, 200
        string.get g102, 7, 9
        room.saveString 6, "kept"
        room.loadString 5, "kept"
        string.get g103, 5, 1
        move jiffies_per_letter, 5              ; dropped while there is no room
        move g111, jiffies_per_letter
        loadRoom 1
        move jiffies_per_letter, 6
        move g112, jiffies_per_letter
        lights 3, 0, 0
        move g104, lights
        lights 11, 0, 0
        move input_script, 2
        userput.on
        verbOps 5, new, key(97), on
        delay 24
        verbs.save 1, 9, 2
        verbOps 6, new, key(97), on
        delay 9
        verbs.restore 1, 9, 2
        delay 9
        verbs.save 5, 5, 3
        verbs.delete 5, 5, 3
        verbs.restore 5, 5, 3
        verbOps 6, dim
        delay 15
        move g105, 1
        room.saveGame 1, 1
        breakHere
        move g106, game_loaded
        isEqual game_loaded, 201, loaded
        move g105, 2                            ; the load undoes this
        getRandomNumber g107, 200
        delay 5
        room.saveGame 2, 1
        breakHere
        move g108, 1
loaded: getRandomNumber g109, 200               ; but not the draws, nor the frame count
        move g110, timer_1
        stop
.script 2
        expression g120[g119], l0 * 1000 + l1
        increment g119
        stop
