; Statements in place of jumps. Change the next line to scumm6, and it compiles for that machine.
.machine scumm5

.const DEBUG_LOG = 253
.const DESCRIBE = 2
.var steps = g200

.script 1
.local start, n
    for (start = 1; start <= 7; start += 2) {
        ; Halve an even number; triple an odd one and add 1. How long until it is 1?
        steps = 0
        n = start
        while (n != 1) {
            if (n - n / 2 * 2 == 0) {
                n /= 2
            } else {
                n = n * 3 + 1
            }
            steps++
        }
        startScript(DESCRIBE, [start])
    }
    stop()

.script DESCRIBE
.local start
    switch (steps) {
    case 0:
        print(DEBUG_LOG, "{int start} is there already.")
        break
    case 5, 7:
        print(DEBUG_LOG, "{int start} takes only {int steps} steps.")
        break
    default:
        if (steps > 10 && start < 10) {
            print(DEBUG_LOG, "{int start} is small, but takes {int steps}.")
        }
    }
    stop()

; expect: 1 is there already.
; expect: 3 takes only 7 steps.
; expect: 5 takes only 5 steps.
; expect: 7 is small, but takes 16.
