; Code lives in rooms and objects too: entry and exit scripts, and a script for each verb.
.machine scumm5

.const LOG = 253
.const CELLAR = 1
.const GARDEN = 2
.const LAMP = 100
.const LOOK = 1
.const LIGHT = 2
.const EAT = 3
.const ANY = 255

.script 1
    loadRoom CELLAR
    startObject LAMP, LOOK
    startObject LAMP, LIGHT
    startObject LAMP, LOOK
    startObject LAMP, EAT
    loadRoom GARDEN
    quit                        ; a game that is in a room runs on when its scripts have ended
    stop

.room CELLAR
.entry
    print LOG, "You climb down into the cellar."
    stop
.exit
    print LOG, "You climb back up."
    stop

.object LAMP, "brass lamp"
.verb LOOK
    move l0, LAMP
    getObjectState l1, LAMP
    if l1 goto lit
    print LOG, "The {name l0} is dark."
    stop
lit:
    print LOG, "The {name l0} glows."
    stop
.verb LIGHT
    setState LAMP, 1
    stop
.verb ANY
    print LOG, "That does not work."
    stop

.room GARDEN
.entry
    print LOG, "This is room {int room}."
    stop

; expect: You climb down into the cellar.
; expect: The brass lamp is dark.
; expect: The brass lamp glows.
; expect: That does not work.
; expect: You climb back up.
; expect: This is room 2.
