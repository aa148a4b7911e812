; The shore: two screens wide, so the camera scrolls.

.room SHORE
.picture "art/shore.png"
.zplane "art/shore-front.png"                   ; the posts, the dinghy, the nearest grass

; Nothing in the sea or the sky is redrawn. Their colours take turns in the palette.
.cycle GLITTER, GLITTER + 5, 12
.cycle SURF, SURF + 5, 16
.cycle STARS, STARS + 5, 20

; The floor, a box at a time, with corners clockwise from the top left.
.behind 1
.box  24,115,  244,115,  244,122,   20,122      ; the jetty
.box 244,115,  292,115,  292,136,  244,130
.box 292,131,  360,131,  360,140,  292,140      ; below the rock pool
.box 360,115,  380,115,  380,135,  360,140
.box 380,116,  466,122,  466,133,  380,133      ; behind the dinghy
.scale 72, 91, 255, 128                         ; Wren's size is 72 at y = 91, and whole at y = 128
.box 466,127,  520,120,  520,129,  466,135      ; the path
.box 520,118,  552,118,  534,126,  520,129
.box 536,110,  558,110,  552,118,  524,118
.box 530,102,  543,102,  558,110,  536,110
.box 542, 91,  548, 91,  543,102,  530,102

.const TITLE = 100
.const GULL_PERCH = 101
.const POST_BOAT = 102
.const NOTICES = 103
.const TEETH = 104
.const CRAB = 105
.const DINGHY = 106
.const SUN = 107
.const FRONT_DOOR = 108
.const TOWER = 109

.const SNAP = 200

.entry
    soundKludge(SET_HOOK, THEME, JUMP_HOOK, OUTDOORS)
    startScript(SNAP)
    stopObjectCode()

; The crab is not an actor, only an object with two images. Leaving the room ends this script.
.script SNAP
    loop {
        setState(CRAB, 2)
        delay(16)
        setState(CRAB, 1)
        delay(getRandomNumber(90) + 16)
    }

.object TITLE, "title"
.area 80, 16, 176, 32
.image "art/title.png"
.state 1
.class UNTOUCHABLE

; The gull is an actor. This object lies over him to take the clicks.
.object GULL_PERCH, "gull"
.area 104, 72, 24, 24
.stand 96, 118, east
.verb LOOK
    printEgo("He has a brass key, and no remorse.")
    stopObjectCode()
.verb TAKE, USE, OPEN
    printEgo("I need all ten fingers for sorting.")
    stopObjectCode()
.verb TALK
    cutscene {
        printEgo("Drop it.")
        wait.message()
        print(GULL, "Mmf.")
        wait.message()
        printEgo("He won't open that beak for less than dinner.")
    }
    stopObjectCode()
.verb RECEIVE
.local item
    switch (item) {
    case SARDINE:
        cutscene {
            printEgo("Special delivery. Sign here.")
            wait.message()
            animateActor(WREN, REACHING)
            setOwnerOf(SARDINE, GONE)
            animateActor(GULL, SQUAWKING)
            pickupObject(KEY, SATCHEL)
            startSound(SQUAWK)
            print(GULL, "KYAAA!")
            wait.message()
            setClass(GULL_PERCH, [SET + UNTOUCHABLE])
            walkActorTo(GULL, 340, 10)
            wait.actor(GULL)
            putActorInRoom(GULL, NOWHERE)
            printEgo("Caught it! A pleasure doing business.")
        }
        break
    case TIN:
        printEgo("He's interested, but he'd like it unwrapped.")
        break
    default:
        printEgo("He only deals in fish.")
    }
    stopObjectCode()

.object POST_BOAT, "post boat"
.area 8, 56, 88, 56
.stand 60, 116, north
.verb LOOK
    printEgo("The Second Class. She gets there eventually.")
    stopObjectCode()
.verb USE
    printEgo("Not with that light out.")
    stopObjectCode()

.object NOTICES, "notice board"
.area 176, 72, 40, 24
.stand 222, 118, west
.verb LOOK
    printEgo("\"Do not feed the gull.\"{wait}\"Do not shake hands with the crab.\"")
    stopObjectCode()

.object TEETH, "the Teeth"
.area 232, 64, 56, 24
.stand 262, 118, north
.verb LOOK
    printEgo("Eleven ships they've had, and never once been brushed.")
    stopObjectCode()

.object CRAB, "crab"
.area 320, 104, 24, 16
.stand 362, 126, west
.image "art/crab-1.png"
.image "art/crab-2.png"
.state 1
.verb LOOK
    printEgo("Those claws could go through sheet metal.")
    stopObjectCode()
.verb TAKE, USE
    printEgo("He'd be delighted. That's what worries me.")
    stopObjectCode()
.verb TALK
    printEgo("He's a bit snappy this evening.")
    stopObjectCode()
.verb RECEIVE
.local item
    if (item == TIN) {
        cutscene {
            printEgo("I bet you can't open this.")
            wait.message()
            animateActor(WREN, REACHING)
            setOwnerOf(TIN, GONE)
            startSound(SNIP)
            print(NOBODY, at(160, 60), color(PEACH), "Snip. Snip. Snipsnipsnip.")
            wait.message()
            animateActor(WREN, REACHING)
            pickupObject(OIL, SATCHEL)
            pickupObject(SARDINE, SATCHEL)
            printEgo("One sardine, and a great deal of oil.")
        }
    } else {
        printEgo("I'd get it back in two halves.")
    }
    stopObjectCode()

.object DINGHY, "dinghy"
.area 384, 120, 80, 24
.stand 408, 128, south
.verb LOOK, USE
    printEgo("It has met the Teeth.")
    stopObjectCode()

.object SUN, "sun"
.area 376, 56, 32, 24
.stand 372, 120, north
.verb LOOK
    printEgo("Clocking off, the lucky thing.")
    stopObjectCode()
.verb TAKE
    printEgo("It would solve everything, but no.")
    stopObjectCode()

; Where two objects overlap, the one that comes first takes the click.
.object FRONT_DOOR, "door"
.area 536, 72, 24, 24
.stand 545, 91, north
.verb WALK, OPEN, USE
    loadRoomWithEgo(WAY_OUT, KITCHEN, 70, 118)
    stopObjectCode()
.verb LOOK
    printEgo("Open, as ever. It smells of toast.")
    stopObjectCode()

.object TOWER, "lighthouse"
.area 528, 0, 80, 96
.stand 490, 128, east
.verb LOOK
    printEgo("Without the light, it's only a house.")
    stopObjectCode()
.verb WALK, OPEN, USE
    doSentence(WALK, FRONT_DOOR, NOTHING)
    stopObjectCode()
