; The kitchen, at the foot of the tower.

.room KITCHEN
.picture "art/kitchen.png"
.zplane "art/kitchen-front.png"                 ; the table and the barrel
.cycle FIRE, FIRE + 5, 8, backward
.cycle LAMPLIGHT, LAMPLIGHT + 7, 12

.behind 1
.box  24,110,   54,110,   54,124,   18,124      ; inside the door
.box  54,114,  132,114,  132,124,   54,124      ; behind the table
.box 132,115,  190,115,  190,138,  132,138
.box 190,122,  250,122,  250,138,  190,138      ; round the armchair
.box 250,114,  288,114,  284,138,  250,138
.box 270,107,  288,107,  288,114,  262,114

.const WAY_OUT = 200
.const ARMCHAIR = 201
.const TIN_ON_DRESSER = 202
.const DRESSER = 203
.const STOVE = 204
.const MODEL_SHIP = 205
.const PORTRAIT = 206
.const BAROMETER = 207
.const TEAPOT = 208
.const TOWER_DOOR = 209

.const SNIFFLE = 200

.entry
    soundKludge(SET_HOOK, THEME, JUMP_HOOK, INDOORS) ; the jig, from the next bar line
    startScript(SNIFFLE)
    stopObjectCode()

; A background script. There is one line of talk on the screen at a time, so it waits its turn.
.script SNIFFLE
    loop {
        delay(getRandomNumber(240) + 600)
        if (!have_message && input_script == ON_INPUT && user_input > 0) {
            startSound(SNEEZE)
            print(TOLLIVER, "Aaa-TCHOO!")
            animateActor(TOLLIVER, SNEEZING)
        }
    }

.object WAY_OUT, "shore"
.area 8, 48, 40, 64
.stand 30, 111, west
.verb WALK, USE, OPEN
    loadRoomWithEgo(FRONT_DOOR, SHORE, 538, 102)
    stopObjectCode()

.object ARMCHAIR, "Mr Tolliver"
.area 200, 56, 40, 64
.stand 184, 120, east
.verb LOOK
    printEgo("Keeper of the light, and of a tremendous cold.")
    stopObjectCode()
.verb TAKE, USE
    printEgo("He's over the weight limit for parcels.")
    stopObjectCode()
.verb TALK
    startScript(CONVERSE)
    stopObjectCode()
.verb RECEIVE
.local item
    switch (item) {
    case POSTCARD:
        startScript(CONVERSE)
        break
    case TIN:
        print(TOLLIVER, "I've no opener. I generally take them down to the crab.")
        break
    default:
        print(TOLLIVER, "You keep it, Wren. I'd only sneeze on it.")
    }
    stopObjectCode()

.object TIN_ON_DRESSER, "tin of sardines"
.area 88, 72, 16, 16
.stand 88, 114, north
.image "art/kitchen-tin.png"
.state 1
.verb LOOK
    printEgo("Sardines in oil. The last tin in the house.")
    stopObjectCode()
.verb TAKE, USE, OPEN
    cutscene {
        animateActor(WREN, REACHING)
        delay(16)
        setState(TIN_ON_DRESSER, 0)             ; state 0 has no image: the room shows through
        setClass(TIN_ON_DRESSER, [SET + UNTOUCHABLE])
        pickupObject(TIN, SATCHEL)
        printEgo("Borrowed, on Post Office business.")
    }
    stopObjectCode()

.object DRESSER, "dresser"
.area 56, 40, 64, 72
.stand 76, 114, north
.verb LOOK
    printEgo("Three plates, and five books about fog.")
    stopObjectCode()
.verb OPEN
    printEgo("Handkerchiefs. Hundreds of them.")
    stopObjectCode()

.object STOVE, "stove"
.area 136, 64, 48, 48
.stand 136, 116, east
.verb LOOK, USE, OPEN
    printEgo("Hot enough to dry anything.")
    stopObjectCode()
.verb TAKE
    printEgo("Not up ninety-nine steps.")
    stopObjectCode()
.verb RECEIVE
.local item
    if (item == DAMP_MATCHES) {
        cutscene {
            animateActor(WREN, REACHING)
            setOwnerOf(DAMP_MATCHES, GONE)
            printEgo("Matches, on a hot stove.{wait}Nobody tell the Postmaster.")
            wait.message()
            animateActor(WREN, REACHING)
            pickupObject(MATCHES, SATCHEL)
            printEgo("Done to a turn.")
        }
    } else {
        printEgo("Cooking won't improve it.")
    }
    stopObjectCode()

.object MODEL_SHIP, "model ship"
.area 152, 24, 40, 24
.stand 168, 118, north
.verb LOOK
    printEgo("He's still looking for a big enough bottle.")
    stopObjectCode()

.object PORTRAIT, "portrait"
.area 200, 24, 24, 32
.stand 188, 118, north
.verb LOOK
    printEgo("\"Marigold.\" The only thing in here that gets dusted.")
    stopObjectCode()

.object BAROMETER, "barometer"
.area 224, 24, 16, 32
.stand 254, 118, north
.verb LOOK, USE
    printEgo("It says \"Change\".")
    stopObjectCode()

.object TEAPOT, "teapot"
.area 64, 112, 32, 16
.stand 100, 120, south
.verb LOOK, USE, OPEN, TAKE
    printEgo("Work first, tea after.")
    stopObjectCode()

; The room's picture shows the stairs. While this object is in state 1, its image hides them.
.object TOWER_DOOR, "tower door"
.area 256, 32, 48, 80
.stand 278, 109, north
.image "art/kitchen-door.png"
.state 1
.verb WALK, USE, OPEN
    if (getObjectState(TOWER_DOOR)) {
        printEgo("Locked.")
    } else {
        loadRoomWithEgo(HATCH, LAMP_ROOM, 100, 128)
    }
    stopObjectCode()
.verb LOOK
    printEgo("The way up to the lamp.")
    stopObjectCode()
.verb RECEIVE
.local item
    if (item == KEY) {
        cutscene {
            animateActor(WREN, REACHING)
            delay(24)
            setOwnerOf(KEY, GONE)
            setState(TOWER_DOOR, 0)
            setObjectName(TOWER_DOOR, "stairs")
            print(TOLLIVER, "Mind the forty-first step! It isn't there!")
        }
    } else {
        printEgo("It's a keyhole, not a letter box.")
    }
    stopObjectCode()
