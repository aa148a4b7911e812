; The camera pans, follows, jumps and keeps to its limits. Its x in every frame goes into a checksum.
; scummvm: 100=18 101=800 102=392 103=99 104=800 105=160 106=496 107=440 110=-149325636 111=103 112=45564
.machine scumm5
.room 1
.picture "wide.png"
.box 0,100, 959,100, 959,140, 0,140
.script 1
        move scroll_script, 3
        loadRoom 1
        startScript 2
        actorOps 1, init, speed(12, 2)
        putActorInRoom 1, 1
        putActor 1, 700, 120
        panCameraTo 301
        wait.camera
        move g100, timer_1
        setCameraAt 2000
        breakHere
        move g101, camera_x
        actorFollowCamera 1
        walkActorTo 1, 100, 120
        wait.actor 1
        move g102, camera_x
        wait.camera
        move g103, timer_1
        move camera_fast, 1
        walkActorTo 1, 900, 120
        wait.actor 1
        move g104, camera_x
        move camera_fast, 0
        room.scroll 10, 500
        move g105, camera_min_x
        delay 50
        move g106, camera_x
        move g107, room_mouse_x
        stop
.script 2
more:   expression g110, g110 * 31 + camera_x
        breakHere
        jump more
.script 3
        increment g111
        add g112, camera_x
        stop
