.machine scumm6
.script 1
top:    pushByteVar g200
        pushByte 5
        lt
        ifNot done
        pushByteVar g201
        pushByte 6
        lt
        ifNot done
        byteVarInc g200
        pushByteVar g200
        pushByte 3
        eq
        ifNot poor
        pushByteVar g201
        pushByte 5
        add
        writeByteVar g201
        jump next
poor:   byteVarInc g201
next:   jump top
done:   printDebug.text "{int g201} coins"
        stop
