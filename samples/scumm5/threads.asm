; A started script runs at once, inside its caller; after that, scripts take turns in slot order.
.machine scumm5

.const LOG = 253
.const WORKER = 2

.script 1
    print LOG, "boot: starting two workers"
    startScript.recursive WORKER, [1]   ; without `recursive`, the second start would stop the first
    startScript.recursive WORKER, [2]
    print LOG, "boot: both have had a turn"
    breakHere
    print LOG, "boot: slot 1 goes first"
    stop

.script WORKER
.local id                               ; arguments arrive in the first locals
    print LOG, "worker {int id}: started"
    breakHere
    print LOG, "worker {int id}: next frame"
    stop

; expect: boot: starting two workers
; expect: worker 1: started
; expect: worker 2: started
; expect: boot: both have had a turn
; expect: boot: slot 1 goes first
; expect: worker 1: next frame
; expect: worker 2: next frame
