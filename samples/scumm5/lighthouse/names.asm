; The machine has only numbers. These are their names.

; ---- Rooms

.const NOWHERE = 0              ; where an actor is put to take them off the stage
.const SHORE = 1
.const KITCHEN = 2
.const LAMP_ROOM = 3
.const FINALE = 4
.const SATCHEL = 5              ; never entered: it stores the icons

.const ROOM_HEIGHT = 144

; ---- Global scripts. Those from 200 up belong to a room, and are named there.

.const BOOT = 1
.const ON_INPUT = 2
.const ON_SENTENCE = 3
.const ON_CHOICE = 4
.const ON_ENTRY = 5
.const HANDS_OFF = 6
.const HANDS_ON = 7
.const MAKE_VERBS = 8
.const SHOW_PANEL = 9
.const HIDE_PANEL = 10
.const SHOW_INVENTORY = 11
.const POINT = 12
.const CHOOSE_VERB = 13
.const WRITE_SENTENCE = 14
.const FOLLOW_MOUSE = 15
.const SHRUG = 16
.const OPENING = 20
.const ENDING = 21

; ---- Actors and their looks

.const WREN = 1
.const TOLLIVER = 2
.const GULL = 3
.const NOBODY = 255             ; as a speaker: a line from no actor

.const WREN_COSTUME = 1
.const TOLLIVER_COSTUME = 2
.const GULL_COSTUME = 3
.const FONT = 1

; The engine starts animations 1 to 5 by itself. Scripts start the others with animateActor.
.const APPEARING = 1
.const WALKING = 2
.const STANDING = 3
.const TALKING = 4
.const FALLING_SILENT = 5
.const REACHING = 6
.const SNEEZING = 6
.const SQUAWKING = 6
.const FACE_EAST = 245          ; these three turn the actor instead
.const FACE_SOUTH = 246
.const FACE_NORTH = 247

; ---- Sounds, and the numbers that the scripts share with sound/theme.music

.const THEME = 1
.const FANFARE = 2
.const SQUAWK = 3
.const SNIP = 4
.const SNEEZE = 5
.const HORN = 6

.const OUTDOORS = 128           ; hooks from 128 up stay set after the music has taken them
.const INDOORS = 129
.const UPSTAIRS = 130
.const BAR_LINE = 1             ; a marker

; iMUSE's commands, for soundKludge
.const START_SOUND = 8
.const STOP_SOUND = 9
.const SET_HOOK = 268
.const JUMP_HOOK = 0            ; which of a piece's hooks to set
.const AT_MARKER = 270          ; begins a list of commands that wait for a marker
.const THEN = 271               ; adds one to the list
.const END_OF_LIST = -1

; ---- Verbs. To the engine a verb is anything on the panel that has a number.

.const GIVE = 1
.const TAKE = 2
.const USE = 3
.const OPEN = 4
.const LOOK = 5
.const TALK = 6
.const WALK = 7                 ; not shown: it is the verb when no other is chosen
.const RECEIVE = 8              ; not shown: an object is handed the item in l0
.const PANEL = 10
.const SENTENCE_LINE = 11
.const FIRST_POCKET = 21
.const LAST_POCKET = 24
.const CHOICE_1 = 31
.const CHOICE_2 = 32
.const CHOICE_3 = 33
.const CHOICE_4 = 34

; ---- What the engine's own numbers mean

.const CLICKED_VERB = 1         ; the input script's first argument
.const CLICKED_ROOM = 2
.const RIGHT_BUTTON = 2         ; and its third
.const KEY_ESCAPE = 27
.const NOTHING = 0              ; in place of an object or a verb
.const GONE = 0                 ; as an object's owner
.const UNTOUCHABLE = 32         ; the class that findObject overlooks
.const SET = 128                ; with a class: put the object in it
.const IRIS = 0x0101            ; the effect for leaving a room, and for entering one

; ---- Colours: places in art/palette.png

.const ICE = 14
.const WHITE = 15
.const LILAC = 20
.const PEACH = 33
.const CREAM = 35
.const NAVY = 36
.const TEAL = 42
.const YELLOW = 70
.const LAST_STILL_COLOUR = 82   ; the rest are in ranges that rooms cycle
.const GLITTER = 83
.const SURF = 89
.const FIRE = 95
.const LAMPLIGHT = 101
.const STARS = 109

; ---- Variables. The globals below 100 are left to the engine.

.var chosen_verb = g100         ; the sentence so far
.var chosen_item = g101
.var pointed_at = g102          ; the object under the mouse
.var choice = g103              ; the line of dialogue that was clicked

.var delivered = b1             ; Tolliver has read his postcard
.var asked_for_matches = b2
.var lamp_filled = b3
.var been_upstairs = b4
