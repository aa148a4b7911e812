; Objects: classes, states, the inventory, names, floating objects and distances.
; scummvm: 100=20 101=21 102=1 105=2 106=164 107=128 108=22 109=44 110=60 112=150 113=150 114=255 115=160
; scummvm: 116=20 117=1 118=50 119=2 120=23 121=22 122=23 123=-1 140=42 141=1 143=2 144=715
.machine scumm5
.room 1
.box 0,100, 319,100, 319,140, 0,140
.object 20, "key"
.area 16, 16, 32, 32
.stand 30, 110, north
.verb 1
        expression g140, g140 * 100 + l0
        stop
.verb 255
        increment g141
        breakHere
        increment g142
        stop
.object 21, "lid"
.area 16, 16, 32, 32
.stand 200, 60, south
.object 22, "coin"
.area 96, 16, 16, 16
.stand 100, 120, west
.verb 2
        stop
.room 2
.object 23, "ghost"
.area 200, 16, 16, 16
.stand 210, 105, east
.image "dot.png"
.verb 1
        increment g143
        stop
.script 1
        move ego, 1
        move inventory_script, 2
        loadRoom 1
        putActorInRoom 1, 1
        putActor 1, 50, 120
        findObject g100, 20, 20
        setClass 20, [160, 133]
        findObject g101, 20, 20
        ifClassOfIs 20, [133, 6], no
        move g102, 1
no:     setClass 20, [0]
        ifClassOfIs 20, [133], never
        move g103, 1
never:  drawObject 20
        drawObject.state 21, 2                  ; the same rectangle, so the key is cleared
        getObjectState g104, 20
        getObjectState g105, 21
        drawObject.at 22, 20, 3
        getActorX g106, 22
        getActorY g107, 22
        findObject g108, 165, 30
        getVerbEntrypoint g109, 20, 1
        getVerbEntrypoint g110, 20, 77
        getVerbEntrypoint g111, 22, 77
        startObject 20, 1, [42]
        startObject 20, 9
        stopObjectScript 20
        getDist g112, 1, 21                     ; to the nearest spot on the floor
        getDist g113, 21, 1
        getDist g114, 1, 23
        load.object 2, 23
        getDist g115, 1, 23
        startObject 23, 1
        move actor_range_min, 20
        move actor_range_max, 23
        getClosestObjActor g116, 1
        pickupObject 20, 0
        pickupObject 22, 1
        pickupObject 23, 2
        getObjectOwner g117, 20
        getActorX g118, 20                      ; where its owner is
        setOwnerOf 22, 2
        getInventoryCount g119, 1
        findInventory g120, 1, 2
        findInventory g121, 2, 1
        setOwnerOf 20, 0
        findInventory g122, 1, 1
        getActorX g123, 20
        setObjectName 22, "penny"
        loadRoom 0
        startObject 23, 1
        stop
.script 2
        expression g144, g144 * 3 + l0 + 1
        stop
