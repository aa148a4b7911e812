; What v5 does inside one opcode is the whole machine here. Try `disasm --fold` on it.
.machine scumm6

.const SQUARE = 2
.var answer = g200
.var digits = g201

.script 1
.local celsius
    push 37
    store celsius
    push celsius, 9
    mul
    push 5
    div
    push 32
    add
    store answer
    printDebug.text "{int celsius} C is {int answer} F."

    ; Any instruction with a result is an operand: it needs no braces, and no global to go through.
    push 0
    array.string digits, "7"
    push 0
    wordArrayRead digits
    push '0'
    sub
    store answer
    printDebug.text "The digit is {int answer}."

    ; A started script runs at once, so what it leaves on the stack is its result.
    push SQUARE, [3]
    startScriptQuick
    push SQUARE, [4]
    startScriptQuick
    add
    store answer
    printDebug.text "3 squared and 4 squared make {int answer}."
    stop

.script SQUARE
.local n
    push n
    dup
    mul
    stop

; expect: 37 C is 98 F.
; expect: The digit is 7.
; expect: 3 squared and 4 squared make 25.
