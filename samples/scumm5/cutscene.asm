; A cutscene is two hooks: the game's own scripts freeze the world, and thaw it afterwards.
.machine scumm5

.const LOG = 253
.const CLOCK = 2
.const CURTAIN_UP = 3
.const CURTAIN_DOWN = 4
.var ticks = g100

.script 1
    move cutscene_start_script, CURTAIN_UP
    move cutscene_end_script, CURTAIN_DOWN
    startScript CLOCK           ; its first tick comes at once

    cutscene [7]
    beginOverride               ; steps over the next jump, and keeps it for when Escape is pressed
    jump skipped
    breakHere
    breakHere
    print LOG, "Two frames on, the clock still says {int ticks}."
skipped:
    endOverride
    endCutscene

    breakHere                   ; the clock's slot comes after this one, so it ticks in between
    print LOG, "Now it says {int ticks}."
    stopScript CLOCK
    stop

.script CLOCK
tick:
    increment ticks
    breakHere
    jump tick

.script CURTAIN_UP
    print LOG, "Cutscene {int l0} begins."
    freezeScripts 1             ; spares the script that opened the cutscene
    stop

.script CURTAIN_DOWN
    print LOG, "Cutscene {int l0} ends."
    freezeScripts 0
    stop

; expect: Cutscene 7 begins.
; expect: Two frames on, the clock still says 1.
; expect: Cutscene 7 ends.
; expect: Now it says 2.
