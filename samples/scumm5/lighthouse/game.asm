; Leave a Light On: a five-minute point-and-click adventure.
;
; The engine knows nothing of verbs, puzzles or winning. It runs script 1, and from then on it runs
; whichever scripts that one has named for a click, a sentence, a cutscene or a change of inventory.
; Read the files in the order in which they are included.

.machine scumm5

.include "names.asm"            ; every number and variable, by name
.include "cast.asm"             ; the palette, the font and the costumes
.include "sounds.asm"           ; the music and the effects

.include "rooms/satchel.asm"    ; what Wren can carry
.include "interface.asm"        ; verbs, inventory, and from a click to an object's code
.include "story.asm"            ; the opening and the ending

.include "rooms/shore.asm"
.include "rooms/kitchen.asm"
.include "tolliver.asm"         ; the dialogue tree
.include "rooms/lamp-room.asm"
.include "rooms/finale.asm"

; ANCHOR: boot
.script BOOT
    timer_next = 4                              ; a frame is 4 sixtieths of a second
    skip_key = KEY_ESCAPE
    next_line_key = '.'

    input_script = ON_INPUT
    sentence_script = ON_SENTENCE
    inventory_script = SHOW_INVENTORY
    cutscene_start_script = HANDS_OFF
    cutscene_end_script = HANDS_ON
    entry_script_2 = ON_ENTRY
; ANCHOR_END: boot

    room.screen(0, ROOM_HEIGHT)                 ; the verbs get the rows below
    room.fade(IRIS)
    load.charset(FONT)
    charset.set(FONT)
    print(NOBODY, center, overhead)             ; with no text, this sets how all talk looks
    talk_string_y = -88

    actorOps(WREN, init, costume(WREN_COSTUME), name("Wren"), talkColor(YELLOW), speed(5, 2))
    actorOps(TOLLIVER, init, costume(TOLLIVER_COSTUME), name("Tolliver"), talkColor(ICE), ignoreBoxes)
    actorOps(GULL, init, costume(GULL_COSTUME), name("gull"), talkColor(WHITE), speed(6, 3), ignoreBoxes)
    putActorInRoom(TOLLIVER, KITCHEN)
    putActor(TOLLIVER, 220, 116)
    putActorInRoom(GULL, SHORE)
    putActor(GULL, 115, 92)
    putActorInRoom(WREN, SHORE)
    putActor(WREN, 64, 119)
    ego = WREN

    startScript(MAKE_VERBS)
    pickupObject(POSTCARD, SATCHEL)
    cursor.on()
    userput.on()
    startSound(THEME)
    startScript(OPENING)
    stop()
