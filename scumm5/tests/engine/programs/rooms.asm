; Changing rooms: the order of the scripts, what survives, where the ego lands, and the camera.
; scummvm: 100=57 101=57234 102=100 103=567248 106=18 107=150 108=131 109=1 110=2 111=2 114=150 115=1 116=2
; scummvm: 117=567248
.machine scumm5
.room 1
.box 0,100, 319,100, 319,140, 0,140
.entry
        startScript 9, [3]
        startScript 200
        stop
.exit
        startScript 9, [6]
        move g110, new_room
        stop
.script 200
more:   increment g111
        breakHere
        jump more
.object 30, "door"
.area 280, 40, 32, 64
.stand 290, 110, east
.verb 1
        loadRoomWithEgo 31, 2, 150, 130
        move g112, 1                            ; a room's script does not outlive its room
        stop
.room 2
.box 0,100, 319,100, 319,140, 0,140
.entry
        move g113, walk_to_object
        getActorX g114, 1
        getActorFacing g115, 1
        stop
.object 31, "door"
.area 8, 40, 32, 64
.stand 20, 120, west
.script 1
        move entry_script, 2
        move entry_script_2, 4
        move exit_script, 5
        move exit_script_2, 7
        move inventory_script, 8
        move ego, 1
        loadRoom 1
        move g101, g100
        move g100, 0
        putActorInRoom 1, 1
        putActor 1, 100, 90
        getActorY g102, 1
        breakHere
        startObject 30, 1
        move g103, g100
        move g100, 0
        isScriptRunning g104, 200
        move g105, walk_to_object
        wait.actor 1
        move g106, timer_1
        getActorX g107, 1
        pseudoRoom 1, [130, 131]
        loadRoom 131
        move g108, room
        move g109, room_resource
        move g100, 0
        actorFollowCamera 1                     ; the camera goes to the actor's room
        move g116, room
        move g117, g100
        move g100, 0
        loadRoom 0
        stop
.script 2
        chainScript 9, [2]
.script 4
        chainScript 9, [4]
.script 5
        chainScript 9, [5]
.script 7
        chainScript 9, [7]
.script 8
        chainScript 9, [8]
.script 9
        expression g100, g100 * 10 + l0
        stop
