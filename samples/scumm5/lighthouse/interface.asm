; The interface. A click becomes a sentence (a verb and one or two objects), and a sentence runs
; the code that an object has for that verb.

; ---- The panel

.const POCKETS_LEFT = 152
.const POCKETS_TOP = 164
.const POCKET_WIDTH = 40
.const CHOICES_TOP = 148
.const CHOICE_HEIGHT = 12

.script MAKE_VERBS
.local id, x, y
    verbOps(PANEL, new, imageFromRoom(PANEL_PICTURE, SATCHEL), at(0, 160))
    verbOps(SENTENCE_LINE, new, name(" "), at(160, 147), center, dimColor(LILAC))
    verbOps(WALK, new, name("Walk to"))
    verbOps(GIVE, new, name("Give"),    at(13, 167),  key('g'))
    verbOps(TAKE, new, name("Pick up"), at(52, 167),  key('p'))
    verbOps(USE,  new, name("Use"),     at(104, 167), key('u'))
    verbOps(OPEN, new, name("Open"),    at(13, 182),  key('o'))
    verbOps(LOOK, new, name("Look at"), at(52, 182),  key('l'))
    verbOps(TALK, new, name("Talk to"), at(104, 182), key('t'))
    for (id = GIVE; id <= TALK; id++) {
        verbOps(id, color(TEAL), hiColor(CREAM), backColor(NAVY))
    }

    x = POCKETS_LEFT
    for (id = FIRST_POCKET; id <= LAST_POCKET; id++) {
        verbOps(id, new, at(x, POCKETS_TOP))
        x += POCKET_WIDTH
    }

    y = CHOICES_TOP
    for (id = CHOICE_1; id <= CHOICE_4; id++) {
        verbOps(id, new, name(" "), at(8, y), color(TEAL), hiColor(YELLOW))
        y += CHOICE_HEIGHT
    }
    stop()

.script SHOW_PANEL
.local id
    verbOps(PANEL, dim)                         ; dim: drawn, but not for clicking
    for (id = GIVE; id <= TALK; id++) {
        verbOps(id, on)
    }
    for (id = FIRST_POCKET; id <= LAST_POCKET; id++) {
        verbOps(id, on)
    }
    startScript(CHOOSE_VERB, [WALK])
    startScript(FOLLOW_MOUSE)
    stop()

.script HIDE_PANEL
.local id
    stopScript(FOLLOW_MOUSE)
    verbOps(SENTENCE_LINE, off)
    for (id = GIVE; id <= TALK; id++) {
        verbOps(id, off)
    }
    for (id = FIRST_POCKET; id <= LAST_POCKET; id++) {
        verbOps(id, off)
    }
    verbOps(PANEL, off)
    stop()

; The engine runs this whenever something changes hands. An item's image is its icon.
.script SHOW_INVENTORY
.local id, item
    for (id = FIRST_POCKET; id <= LAST_POCKET; id++) {
        item = findInventory(WREN, id - FIRST_POCKET + 1)
        if (!item) {
            item = EMPTY_POCKET
        }
        verbOps(id, imageFromRoom(item, SATCHEL))
    }
    stop()

; ---- The sentence line

; Sets pointed_at to the object under the mouse, in the room or in a pocket.
.script POINT
    if (mouse_y < ROOM_HEIGHT) {
        pointed_at = findObject(room_mouse_x, room_mouse_y)
    } else if (mouse_y >= POCKETS_TOP && mouse_x >= POCKETS_LEFT) {
        pointed_at = findInventory(WREN, (mouse_x - POCKETS_LEFT) / POCKET_WIDTH + 1)
    } else {
        pointed_at = NOTHING
    }
    stop()

.const STALE = -1                               ; matches no object, so the line is written again

; A background script: it looks once a frame, for as long as the panel shows.
.script FOLLOW_MOUSE
.local shown
    shown = STALE
    loop {
        breakHere()

        ; An order stays up while Wren walks to it.
        if (user_input <= 0 || isScriptRunning(ON_SENTENCE)) {
            shown = STALE
            continue
        }

        startScript(POINT)
        if (pointed_at != shown) {
            shown = pointed_at
            startScript(WRITE_SENTENCE)
        }
    }

.script CHOOSE_VERB
.local new_verb
    chosen_verb = new_verb
    chosen_item = NOTHING
    startScript(WRITE_SENTENCE)
    stop()

; Text holds variables, not their values: the engine looks up the names each time that it draws.
.script WRITE_SENTENCE
    if (!chosen_item) {
        verbOps(SENTENCE_LINE, name("{verb chosen_verb} {name pointed_at}"), dim)
        stop()
    }

    if (pointed_at == chosen_item) {            ; a thing is not used with itself
        pointed_at = NOTHING
    }
    if (chosen_verb == GIVE) {
        verbOps(SENTENCE_LINE, name("Give {name chosen_item} to {name pointed_at}"), dim)
    } else {
        verbOps(SENTENCE_LINE, name("Use {name chosen_item} with {name pointed_at}"), dim)
    }
    stop()

; ---- From a click to a sentence

.script ON_INPUT
.local where, id, button
    if (where != CLICKED_ROOM && where != CLICKED_VERB) {
        stop()                                  ; a key that no verb has
    }
    if (where == CLICKED_VERB && id < FIRST_POCKET) {
        if (id) {                               ; 0 is the bare panel
            startScript(CHOOSE_VERB, [id])
        }
        stop()
    }

    ; The click was in the room, or on a pocket.
    startScript(POINT)
    stopSentence()                              ; a new order replaces the one under way
    if (!pointed_at) {
        if (where == CLICKED_ROOM) {
            walkActorTo(WREN, room_mouse_x, room_mouse_y)
        }
        startScript(CHOOSE_VERB, [WALK])
        stop()
    }

    if (button == RIGHT_BUTTON) {
        startScript(CHOOSE_VERB, [LOOK])
    } else if (pointed_at == chosen_item) {     ; a second click puts the item back
        startScript(CHOOSE_VERB, [WALK])
        stop()
    } else if (!chosen_item && getObjectOwner(pointed_at) == WREN) {
        if (chosen_verb == WALK) {              ; nobody walks to their own pocket
            chosen_verb = USE
        }
        if (chosen_verb == GIVE || chosen_verb == USE) {
            chosen_item = pointed_at            ; these need a second object
            startScript(WRITE_SENTENCE)
            stop()
        }
    }

    doSentence(chosen_verb, pointed_at, chosen_item)
    startScript(WRITE_SENTENCE)
    chosen_verb = WALK
    chosen_item = NOTHING
    startScript(FOLLOW_MOUSE)                   ; starting a script stops its old copy
    stop()

; ---- From a sentence to an object's code

; "Use the key with the door" and "Give the key to the door" both run the door's RECEIVE.
; ANCHOR: on_sentence
.script ON_SENTENCE
.local action, target, item
    if (getObjectOwner(target) != WREN) {
        walkActorToObject(WREN, target)
        wait.actor(WREN)
    }
    if (item) {
        action = RECEIVE
    }
    if (getVerbEntrypoint(target, action)) {
        startObject(target, action, [item])
    } else {
        startScript(SHRUG, [action])
    }
    stop()
; ANCHOR_END: on_sentence

; What Wren says when an object has no code for a verb.
.script SHRUG
.local action
    switch (action) {
    case WALK:
        break
    case LOOK:
        printEgo("Nothing to write home about.")
        break
    case TAKE:
        printEgo("I've enough to carry.")
        break
    case OPEN:
        printEgo("It doesn't open.")
        break
    case TALK:
        printEgo("Good evening.{wait}No reply. I get a lot of that.")
        break
    case GIVE:
        printEgo("It isn't mine to give.")
        break
    case USE:
        printEgo("I can't think how.")
        break
    default:
        printEgo("Right parcel, wrong address.")
    }
    stop()

; ---- Cutscenes and rooms

; The engine runs these two as a cutscene block begins and ends. Stopping a script in the middle of a
; cutscene is fatal, so no click may get through. The soft switches count, which lets scenes nest.
.script HANDS_OFF
    cursor.softOff()
    userput.softOff()
    verbOps(SENTENCE_LINE, off)
    stop()

.script HANDS_ON
    cursor.softOn()
    userput.softOn()
    stop()

.script ON_ENTRY
    room.shadow(150, 140, 170, 0, LAST_STILL_COLOUR)
    stop()
