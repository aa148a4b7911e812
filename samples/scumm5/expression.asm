; A stack machine inside one opcode, and how it lets a script be called as a function.
.machine scumm5

.const LOG = 253
.const SQUARE = 2
.var answer = g100

.script 1
.local celsius
    ; push celsius, push 9, multiply, push 5, divide, push 32, add
    move celsius, 37
    expression answer, celsius * 9 / 5 + 32
    print LOG, "{int celsius} C is {int answer} F."

    ; A step in braces runs a whole instruction, then pushes global 0, which is named `result`.
    string.load 1, "7"
    expression answer, {string.get result, 1, 0} - '0'
    print LOG, "The digit is {int answer}."

    ; That instruction may start a script, which runs before the expression goes on.
    expression answer, {startScript SQUARE, [3]} + {startScript SQUARE, [4]}
    print LOG, "3 squared and 4 squared make {int answer}."
    stop

.script SQUARE
.local n
    move result, n
    multiply result, n
    stop

; expect: 37 C is 98 F.
; expect: The digit is 7.
; expect: 3 squared and 4 squared make 25.
