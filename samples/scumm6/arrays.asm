; Arrays are made as the game runs, and a variable holds each one's number: a sieve, a grid and a string.
.machine scumm6

.const LIMIT = 100
.var crossed = g200
.var grid = g201
.var word = g202

.script 1
.local n, multiple, value
    push LIMIT                  ; the greatest index, so there are 101 elements
    dim.words crossed
    push 2
    store n
candidate:
    push n
    wordArrayRead crossed
    if next
    inc value
    push n
    store multiple
cross:
    push multiple, 1
    wordArrayWrite crossed
    push multiple, n
    add
    store multiple
    push multiple, LIMIT
    le
    if cross
next:
    inc n
    push n, LIMIT
    le
    if candidate
    printDebug.text "Array {int crossed} found {int value} primes up to 100."

    push 1, 2                   ; two rows of three
    dim2.words grid
    push 1, [40, 50, 60], 0     ; row 1, from column 0
    array.row grid
    push 4                      ; rows lie end to end, so this is row 1, column 1
    wordArrayRead grid
    store value
    printDebug.text "Element 4 of array {int grid} is {int value}."

    dim.free crossed            ; its number is the lowest free one again
    push 0
    array.string word, "cat"
    push 0, 'b'
    wordArrayWrite word         ; "word" is the size of the operand, not of the element
    printDebug.text "Array {int word} spells {string word}."
    stop

; expect: Array 1 found 25 primes up to 100.
; expect: Element 4 of array 2 is 50.
; expect: Array 1 spells bat.
