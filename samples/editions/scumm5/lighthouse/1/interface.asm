; The interface. A click becomes a sentence (a verb and one or two objects), and a sentence runs
; the code that an object has for that verb.

; ---- The panel

.const POCKETS_LEFT = 152
.const POCKETS_TOP = 164
.const POCKET_WIDTH = 40

.script MAKE_VERBS
.local id, x, y
        verbOps PANEL, new, imageFromRoom(PANEL_PICTURE, SATCHEL), at(0, 160)
        verbOps SENTENCE_LINE, new, name(" "), at(160, 147), center, dimColor(LILAC)
        verbOps WALK, new, name("Walk to")
        verbOps GIVE, new, name("Give"),    at(13, 167),  key('g')
        verbOps TAKE, new, name("Pick up"), at(52, 167),  key('p')
        verbOps USE,  new, name("Use"),     at(104, 167), key('u')
        verbOps OPEN, new, name("Open"),    at(13, 182),  key('o')
        verbOps LOOK, new, name("Look at"), at(52, 182),  key('l')
        verbOps TALK, new, name("Talk to"), at(104, 182), key('t')
        move id, GIVE
colour: verbOps id, color(TEAL), hiColor(CREAM), backColor(NAVY)
        increment id
        if id <= TALK goto colour

        move id, FIRST_POCKET
        move x, POCKETS_LEFT
pocket: verbOps id, new, at(x, POCKETS_TOP)
        add x, POCKET_WIDTH
        increment id
        if id <= LAST_POCKET goto pocket

        move id, CHOICE_1
        move y, 148
line:   verbOps id, new, name(" "), at(8, y), color(TEAL), hiColor(YELLOW)
        add y, 12
        increment id
        if id <= CHOICE_4 goto line
        stop

.script SHOW_PANEL
.local id
        verbOps PANEL, dim                      ; dim: drawn, but not for clicking
        move id, GIVE
word:   verbOps id, on
        increment id
        if id <= TALK goto word
        move id, FIRST_POCKET
pocket: verbOps id, on
        increment id
        if id <= LAST_POCKET goto pocket
        startScript CHOOSE_VERB, [WALK]
        startScript FOLLOW_MOUSE
        stop

.script HIDE_PANEL
.local id
        stopScript FOLLOW_MOUSE
        verbOps SENTENCE_LINE, off
        move id, GIVE
word:   verbOps id, off
        increment id
        if id <= TALK goto word
        move id, FIRST_POCKET
pocket: verbOps id, off
        increment id
        if id <= LAST_POCKET goto pocket
        verbOps PANEL, off
        stop

; The engine runs this whenever something changes hands. An item's image is its icon.
.script SHOW_INVENTORY
.local id, nth, item
        move id, FIRST_POCKET
        move nth, 1
pocket: findInventory item, WREN, nth
        if item goto draw
        move item, EMPTY_POCKET
draw:   verbOps id, imageFromRoom(item, SATCHEL)
        increment nth
        increment id
        if id <= LAST_POCKET goto pocket
        stop

; ---- The sentence line

; Sets pointed_at to the object under the mouse, in the room or in a pocket, or to 0.
.script POINT
.local nth
        move pointed_at, 0
        if mouse_y >= ROOM_HEIGHT goto panel
        findObject pointed_at, room_mouse_x, room_mouse_y
        stop
panel:  if mouse_y < POCKETS_TOP goto done
        if mouse_x < POCKETS_LEFT goto done
        expression nth, (mouse_x - POCKETS_LEFT) / POCKET_WIDTH + 1
        findInventory pointed_at, WREN, nth
done:   stop

; A background script: it looks once a frame, for as long as the panel shows.
.script FOLLOW_MOUSE
.local shown, busy
forget: move shown, -1                          ; no object: the line must be written again
again:  breakHere
        if user_input <= 0 goto forget
        isScriptRunning busy, ON_SENTENCE       ; an order stays up while Wren walks to it
        if busy goto forget
        startScript POINT
        if pointed_at == shown goto again
        move shown, pointed_at
        startScript WRITE_SENTENCE
        jump again

.script CHOOSE_VERB
.local new_verb
        move chosen_verb, new_verb
        move chosen_item, 0
        startScript WRITE_SENTENCE
        stop

; Text holds variables, not their values: the engine looks up the names each time that it draws.
.script WRITE_SENTENCE
        if chosen_item goto two
        verbOps SENTENCE_LINE, name("{verb chosen_verb} {name pointed_at}"), dim
        stop
two:    if pointed_at != chosen_item goto join
        move pointed_at, 0
join:   if chosen_verb == GIVE goto give
        verbOps SENTENCE_LINE, name("Use {name chosen_item} with {name pointed_at}"), dim
        stop
give:   verbOps SENTENCE_LINE, name("Give {name chosen_item} to {name pointed_at}"), dim
        stop

; ---- From a click to a sentence

.script ON_INPUT
.local where, id, button, owner
        if where == CLICKED_ROOM goto thing
        if where != CLICKED_VERB goto done
        if id >= FIRST_POCKET goto thing
        unless id goto done                     ; the bare panel
        startScript CHOOSE_VERB, [id]
done:   stop

thing:  startScript POINT
        doSentence CANCEL                       ; a new order replaces the one under way
        unless pointed_at goto ground
        if button == RIGHT_BUTTON goto look
        if pointed_at == chosen_item goto afresh
        if chosen_item goto order
        getObjectOwner owner, pointed_at
        if owner != WREN goto order
        if chosen_verb == GIVE goto hold        ; these need a second object
        if chosen_verb == USE goto hold
        if chosen_verb != WALK goto order
        move chosen_verb, USE                   ; nobody walks to their own pocket
hold:   move chosen_item, pointed_at
        startScript WRITE_SENTENCE
        stop

look:   startScript CHOOSE_VERB, [LOOK]
order:  doSentence chosen_verb, pointed_at, chosen_item
        startScript WRITE_SENTENCE
        move chosen_verb, WALK
        move chosen_item, 0
        startScript FOLLOW_MOUSE                ; starting a script stops its old copy
        stop

ground: if where != CLICKED_ROOM goto afresh
        walkActorTo WREN, room_mouse_x, room_mouse_y
afresh: startScript CHOOSE_VERB, [WALK]
        stop

; ---- From a sentence to an object's code

; "Use the key with the door" and "Give the key to the door" both run the door's RECEIVE.
.script ON_SENTENCE
.local action, target, item, found
        getObjectOwner found, target
        if found == WREN goto arrived
        walkActorToObject WREN, target
        wait.actor WREN
arrived:
        unless item goto run
        move action, RECEIVE
run:    getVerbEntrypoint found, target, action
        unless found goto no_code
        startObject target, action, [item]
        stop
no_code:
        startScript SHRUG, [action]
        stop

; What Wren says when an object has no code for a verb.
.script SHRUG
.local action
        if action == WALK goto done
        if action == LOOK goto look
        if action == TAKE goto take
        if action == OPEN goto open
        if action == TALK goto talk
        if action == GIVE goto give
        if action == USE goto use
        printEgo "Right parcel, wrong address."
done:   stop
look:   printEgo "Nothing to write home about."
        stop
take:   printEgo "I've enough to carry."
        stop
open:   printEgo "It doesn't open."
        stop
talk:   printEgo "Good evening.{wait}No reply. I get a lot of that."
        stop
give:   printEgo "It isn't mine to give."
        stop
use:    printEgo "I can't think how."
        stop

; ---- Cutscenes and rooms

; The engine runs these two at every cutscene and endCutscene. Stopping a script in the middle of a
; cutscene is fatal, so no click may get through. The soft switches count, which lets scenes nest.
.script HANDS_OFF
        cursor.softOff
        userput.softOff
        verbOps SENTENCE_LINE, off
        stop

.script HANDS_ON
        cursor.softOn
        userput.softOn
        stop

.script ON_ENTRY
        room.shadow 150, 140, 170, 0, LAST_STILL_COLOUR
        stop
