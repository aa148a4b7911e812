; A list is some values under their count, so one byte of code can take any number of arguments.
.machine scumm6

.const DESCRIBE = 2

.script 1
.local month
    push 1
    store month
again:
    push DESCRIBE, [month]
    startScriptQuick
    inc month
    push month, 4
    le
    if again
    stop

.script DESCRIBE
.local month, days
    ; The index lies under the list, and the default on top of it.
    push month, [0, 31, 28], 31
    pickOneOfDefault
    store days
    push month, [4, 6, 9, 11]
    isAnyOf
    ifNot known
    dec days
known:
    ; A switch keeps its value on the stack, and each case tests a copy.
    push days
    dup
    push 28
    eq
    ifNot other
    pop
    printDebug.text "Month {int month} is the short one."
    stop
other:
    pop
    printDebug.text "Month {int month} has {int days} days."
    stop

; expect: Month 1 has 31 days.
; expect: Month 2 is the short one.
; expect: Month 3 has 31 days.
; expect: Month 4 has 30 days.
