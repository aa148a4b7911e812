; A cutscene is two hooks: the game's own scripts freeze the world, and thaw it afterwards.
.machine scumm6

.const CLOCK = 2
.const CURTAIN_UP = 3
.const CURTAIN_DOWN = 4
.var ticks = g200

.script 1
    push CURTAIN_UP
    store cutscene_start_script
    push CURTAIN_DOWN
    store cutscene_end_script
    push CLOCK, []
    startScriptQuick            ; its first tick comes at once

    push [7]
    cutscene
    beginOverride               ; steps over the next jump, and keeps it for when Escape is pressed
    jump skipped
    push 2
    delayFrames
    printDebug.text "Two frames on, the clock still says {int ticks}."
skipped:
    endOverride
    endCutscene

    breakHere                   ; the clock's slot comes after this one, so it ticks in between
    printDebug.text "Now it says {int ticks}."
    push CLOCK
    stopScript
    stop

.script CLOCK
tick:
    inc ticks
    breakHere
    jump tick

.script CURTAIN_UP
    printDebug.text "Cutscene {int l0} begins."
    push 1
    freezeScripts               ; spares the script that opened the cutscene
    stop

.script CURTAIN_DOWN
    printDebug.text "Cutscene {int l0} ends."
    push 0
    freezeScripts
    stop

; expect: Cutscene 7 begins.
; expect: Two frames on, the clock still says 1.
; expect: Cutscene 7 ends.
; expect: Now it says 2.
