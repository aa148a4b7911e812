.machine scumm6
.script 1
        pushByteVar g201
        if tock
tick:   printDebug.text "tick"
tock:   printDebug.text "tock"
        byteVarInc g200
        pushByteVar g200
        pushByte 2
        eq
        ifNot tick
        stop
