; Lighthouse's front door, with nothing but its music. Each of three keys goes through the door, in
; or out: C cuts, F cross-fades, and H sets the hook, as the game does.

.machine scumm5

.const OUTDOORS = 128           ; the hooks that door.music looks for
.const INDOORS = 129
.const SHORE_BEAT = 1           ; where its two tunes begin
.const KITCHEN_BEAT = 28

.const START = 8                ; iMUSE's commands
.const STOP = 9
.const ASK = 256
.const SET_VOLUME = 258
.const WIND_TO = 264
.const SET_HOOK = 268
.const FADE = 269
.const NOW = -1                 ; obeys what is queued, and leaves the last answer in sound_result
.const JUMP_HOOK = 0
.const WHICH_BEAT = 7           ; what ASK can ask
.const WHICH_TICK = 8
.const WHICH_HOOK = 18

.const LOG = 253
.const TWO_SECONDS = 200

.var piece = g100               ; the sound that is playing
.var spare = g101
.var place = g102               ; OUTDOORS or INDOORS

.sound 1, "door.music"
.sound 2, "door.music"          ; a cross-fade needs a second player

.script 1
.local beat, tick, hook
        move timer_next, 4
        move input_script, 2
        userput.on
        move piece, 1
        move spare, 2
        move place, OUTDOORS
        load.sound spare
        startSound piece

watch:  breakHere
        soundKludge [ASK, piece, WHICH_BEAT]
        soundKludge [NOW]
        move beat, sound_result
        soundKludge [ASK, piece, WHICH_TICK]
        soundKludge [NOW]
        move tick, sound_result
        soundKludge [ASK, piece, WHICH_HOOK]
        soundKludge [NOW]
        move hook, sound_result
        print LOG, "beat {int beat}, tick {int tick}, hook {int hook}"
        jump watch

; The engine starts this for each key.
.script 2
.local kind, key, beat, old
        if key == 'c' goto door
        if key == 'f' goto door
        if key != 'h' goto done
door:   if place == INDOORS goto leave
        move place, INDOORS
        move beat, KITCHEN_BEAT
        jump choose
leave:  move place, OUTDOORS
        move beat, SHORE_BEAT
choose: if key != 'h' goto swap
        soundKludge [SET_HOOK, piece, JUMP_HOOK, place]
done:   stop

swap:   move old, piece
        move piece, spare
        move spare, old
        soundKludge [START, piece]
        soundKludge [WIND_TO, piece, 0, beat, 1]
        if key == 'f' goto fade
        soundKludge [STOP, old]
        stop

fade:   soundKludge [SET_VOLUME, piece, 1]
        soundKludge [FADE, piece, 127, TWO_SECONDS]
        soundKludge [FADE, old, 0, TWO_SECONDS]
        stop
