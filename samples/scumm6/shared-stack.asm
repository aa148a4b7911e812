; All scripts share one stack. That gives recursion a way to return values, and makes yielding a trap.
.machine scumm6

.const FACTORIAL = 2
.const CARELESS = 3
.var answer = g200

.script 1
    push FACTORIAL, [10]
    startScriptRecursive
    store answer
    printDebug.text "10! is {int answer}."

    push CARELESS, [1]
    startScriptRecursive
    push CARELESS, [2]
    startScriptRecursive
    stop

.script FACTORIAL
.local n
    push n
    if deeper
    push 1
    stop
deeper:
    push n                      ; waits on the stack while the inner run goes on above it
    push FACTORIAL, n, 1
    sub
    push 1                      ; the count of the list, whose one value has just been worked out
    startScriptRecursive
    mul
    stop

.script CARELESS
.local mine, found
    push mine
    breakHere                   ; the other run pushes too, and the first to wake pops the top
    store found
    printDebug.text "I pushed {int mine} and popped {int found}."
    stop

; expect: 10! is 3628800.
; expect: I pushed 1 and popped 2.
; expect: I pushed 2 and popped 1.
