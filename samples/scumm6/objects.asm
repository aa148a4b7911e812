; Code lives in rooms and objects too: entry and exit scripts, and a script for each verb.
.machine scumm6

.const CELLAR = 1
.const GARDEN = 2
.const LAMP = 100
.const LOOK = 1
.const LIGHT = 2
.const EAT = 3
.const ANY = 255
.const PLAIN = 0                ; no flags

.script 1
    push CELLAR
    loadRoom
    push PLAIN, LAMP, LOOK, []
    startObject
    push PLAIN, LAMP, LIGHT, []
    startObject
    push PLAIN, LAMP, LOOK, []
    startObject
    push PLAIN, LAMP, EAT, []
    startObject
    push GARDEN
    loadRoom
    stop

.room CELLAR
.entry
    printDebug.text "You climb down into the cellar."
    stopObject
.exit
    printDebug.text "You climb back up."
    stopObject

.object LAMP, "brass lamp"
.verb LOOK
    push LAMP
    store l0
    push LAMP
    getState                    ; the result goes straight to the branch, through no variable
    if lit
    printDebug.text "The {name l0} is dark."
    stopObject
lit:
    printDebug.text "The {name l0} glows."
    stopObject
.verb LIGHT
    push LAMP, 1
    setState
    stopObject
.verb ANY
    printDebug.text "That does not work."
    stopObject

.room GARDEN
.entry
    printDebug.text "This is room {int room}."
    stopObject

; expect: You climb down into the cellar.
; expect: The brass lamp is dark.
; expect: The brass lamp glows.
; expect: That does not work.
; expect: You climb back up.
; expect: This is room 2.
