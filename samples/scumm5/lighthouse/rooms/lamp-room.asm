; The top of the tower.

.room LAMP_ROOM
.picture "art/lamp-room.png"
.zplane "art/lamp-room-front.png"               ; the lamp
.cycle SURF, SURF + 5, 16
.cycle LAMPLIGHT, LAMPLIGHT + 7, 4
.cycle STARS, STARS + 5, 20

; A ring of boxes round the lamp. Only in the far one does the z-plane hide Wren.
.box  84,116,  132,113,  132,140,   74,138
.box 132,133,  204,133,  204,141,  132,141
.box 204,113,  256,117,  262,138,  204,141
.behind 1
.box 132,112,  204,112,  204,117,  132,117

.const HATCH = 300
.const LOGBOOK = 301
.const LAMP = 302
.const TELESCOPE = 303
.const FERRY = 304
.const BLAZE = 305

.entry
    soundKludge(SET_HOOK, THEME, JUMP_HOOK, UPSTAIRS)
    if (!been_upstairs) {
        been_upstairs = 1
        printEgo("...ninety-eight, ninety-nine. Phew.")
    }
    stopObjectCode()

.object HATCH, "stairs"
.area 24, 96, 56, 40
.stand 80, 128, west
.verb WALK, USE, OPEN
    loadRoomWithEgo(TOWER_DOOR, KITCHEN, 268, 124)
    stopObjectCode()

.object LOGBOOK, "logbook"
.area 80, 80, 40, 16
.stand 120, 117, west
.verb LOOK, OPEN, USE
    printEgo("\"Monday: fog. No word from M.\"{wait}\"Tuesday: gull. No word from M.\"{wait}It goes back a long way.")
    stopObjectCode()

.object LAMP, "lamp"
.area 136, 8, 64, 120
.stand 131, 128, east
.verb LOOK, USE, OPEN
    if (lamp_filled) {
        printEgo("Oiled and ready. All it wants is a flame.")
    } else {
        printEgo("Two tons of crystal, and not a drop of oil.")
    }
    stopObjectCode()
.verb RECEIVE
.local item
    switch (item) {
    case OIL:
        cutscene {
            animateActor(WREN, REACHING)
            setOwnerOf(OIL, GONE)
            lamp_filled = 1
            printEgo("Glug, glug. Captain's Choice.")
            wait.message()
        }
        break
    case MATCHES:
        if (lamp_filled) {
            cutscene {
                printEgo("Here goes.")
                wait.message()
                animateActor(WREN, REACHING)
                delay(24)
                setState(BLAZE, 1)
            }
            startScript(ENDING)
        } else {
            printEgo("The wick is dry. Oil first.")
        }
        break
    case DAMP_MATCHES:
        printEgo("They just bend. I'll have to dry them.")
        break
    default:
        startScript(SHRUG, [RECEIVE])
    }
    stopObjectCode()

.object TELESCOPE, "telescope"
.area 264, 64, 40, 56
.stand 254, 120, east
.verb LOOK, USE
    printEgo("There's a lady at the ferry's wheel, in her best hat.")
    stopObjectCode()

.object FERRY, "ferry"
.area 240, 56, 24, 16
.stand 222, 118, north
.verb LOOK
    printEgo("Heading straight for the Teeth.")
    stopObjectCode()
.verb TALK
    printEgo("LEFT A BIT!{wait}No good. It'll have to be the lamp.")
    stopObjectCode()

; The whole room again, lit: an object may be as big as its room.
.object BLAZE, "light"
.image "art/lamp-room-lit.png"
.class UNTOUCHABLE
