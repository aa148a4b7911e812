; A started script runs at once, inside its caller; after that, scripts take turns in slot order.
.machine scumm6

.const WORKER = 2

.script 1
    printDebug.text "boot: starting two workers"
    push WORKER, [1]            ; a list is its values, then their count: this pushes 2, 1, 1
    startScriptRecursive        ; with `startScriptQuick`, the second start would stop the first
    push WORKER, [2]
    startScriptRecursive
    printDebug.text "boot: both have had a turn"
    breakHere
    printDebug.text "boot: slot 1 goes first"
    stop

.script WORKER
.local id                       ; arguments arrive in the first locals
    printDebug.text "worker {int id}: started"
    breakHere
    printDebug.text "worker {int id}: next frame"
    stop

; expect: boot: starting two workers
; expect: worker 1: started
; expect: worker 2: started
; expect: boot: both have had a turn
; expect: boot: slot 1 goes first
; expect: worker 1: next frame
; expect: worker 2: next frame
