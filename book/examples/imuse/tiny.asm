.machine scumm5
.const SET_HOOK = 268
.const JUMP_HOOK = 0
.const LOG = 253

; ANCHOR: script
.sound 1, "tiny.music"

.script 1
.local playing
        move timer_next, 4
        startSound 1
        delay 90
        soundKludge [SET_HOOK, 1, JUMP_HOOK, 1]
        print LOG, "The hook is set."
wait:   breakHere
        isSoundRunning playing, 1
        if playing goto wait
        print LOG, "The music has ended."
        quit
        stop
; ANCHOR_END: script
